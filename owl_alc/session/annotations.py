"""A source's annotations, which only SPARQL needs.

Keeping them doubles the time to read a large file, so such a file is read again when they are
first asked for. Any other source may be gone or changed by then, and keeps them at once.
"""

import os
from copy import copy

from owl_alc.errors import OwlAlcError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

LARGE = 1_000_000  # bytes


class Annotations:
    """Make it just before the source is read: it tells `options` whether to keep annotations."""

    def __init__(self, source: object, options: LoadOptions) -> None:
        self._paths = [os.path.abspath(path) for path in _large(source, options)]
        imports = {iri: os.path.abspath(path) for iri, path in options.imports.items()}
        self._options = LoadOptions(limits=options.limits, annotations=True, imports=imports)
        options.annotations = not self._paths
        self.renew()

    def renew(self) -> None:
        """The source is about to be read, or has just been read again."""
        self._stamps = {path: _stamp(path) for path in self._paths}
        self._found: Ontology | None = None

    def added_to(self, ontology: Ontology, control: Control) -> Ontology:
        """The ontology, which edits may have changed, with the annotations of its source."""
        if not self._stamps:
            return ontology
        found = self._found = self._found or self._read(ontology, control)
        annotated, present = copy(found), set(ontology.axioms if found.axioms else ())
        annotated.annotation_axioms = found.annotation_axioms + ontology.annotation_axioms
        annotated.axioms = ontology.axioms + [a for a in found.axioms if a in present]
        return annotated

    def _read(self, ontology: Ontology, control: Control) -> Ontology:
        from owl_alc.files.loading import load

        for path, stamp in self._stamps.items():
            if _stamp(path) != stamp:
                raise OwlAlcError(
                    f"{path} has changed since it was read, and the annotations of a large file "
                    "are read only when a query needs them; call refresh() first"
                )
        found = load(list(self._stamps), self._options, control)
        if any(map(_blanks, found.annotation_axioms)):
            _align(found, ontology)
        found.axioms = [axiom for axiom in found.axioms if axiom.annotations]
        return found


def _large(source: object, options: LoadOptions) -> list[str]:
    """The source's paths, if it is large and reading it again would need only local files."""
    parts = source if isinstance(source, list | tuple) else [source]
    paths = [os.fsdecode(part) for part in parts if isinstance(part, str | os.PathLike)]
    if options.fetch_imports or len(paths) < len(parts):
        return []
    if "-" in paths or not all(map(os.path.isfile, [*paths, *options.imports.values()])):
        return []
    return paths if sum(map(os.path.getsize, paths)) > LARGE else []


def _stamp(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


def _align(found: Ontology, ontology: Ontology) -> None:
    """Blank nodes are numbered by first use, so annotations shift their labels."""
    earlier = _blanks_by_place(ontology.axioms)
    label_of: dict[Term, Term] = {}
    for place, blanks in _blanks_by_place(found.axioms).items():
        if len(earlier.get(place, ())) == len(blanks):
            label_of.update(zip(blanks, earlier[place], strict=True))

    def renamed(term: Term) -> Term:
        if term.kind != k.ANONYMOUS_INDIVIDUAL:
            return term
        return label_of.get(term) or Term(term.kind, (), f"{term.text} in annotations")

    found.annotation_axioms = [
        Axiom(axiom.kind, tuple(map(renamed, axiom.args)), axiom.annotations)
        for axiom in found.annotation_axioms
    ]


def _blanks_by_place(axioms: list[Axiom]) -> dict[tuple[str, int], list[Term]]:
    places: dict[tuple[str, int], list[Term]] = {}
    for axiom in dict.fromkeys(axioms):
        if blanks := _blanks(axiom):
            places.setdefault((os.path.basename(axiom.source), axiom.line), []).extend(blanks)
    return places


def _blanks(axiom: Axiom) -> list[Term]:
    return [part for part in subterms(axiom) if part.kind == k.ANONYMOUS_INDIVIDUAL]
