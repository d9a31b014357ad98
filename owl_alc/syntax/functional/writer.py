"""Writes OWL 2's functional syntax."""

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import STRING
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.writing import Spelling, annotations_of, polled, written_arguments
from owl_alc.syntax.naming.quoting import quote

# These would end an IRI early.
_IRI_ESCAPES = {ord(char): f"%{ord(char):02X}" for char in "<>\n\r"}


def functional(term: Term) -> str:
    """A term on one line, with full IRIs and without its annotations."""
    return _Writer(Spelling({}), annotated=False).text(term)


def write_functional(ontology: Ontology, control: Control | None = None) -> str:
    spelling = Spelling(ontology.prefixes)
    writer = _Writer(spelling, annotated=True)
    lines = [f"Prefix({name}:={_full_iri(iri)})" for name, iri in spelling.prefixes.items()]
    header = [
        _full_iri(iri) for iri in (ontology.iri, ontology.version_iri) if iri and ontology.iri
    ]
    lines.append("Ontology(" + " ".join(header))
    lines += [f"Import({_full_iri(iri)})" for iri in ontology.imports]
    for terms in (ontology.annotations, ontology.axioms, ontology.annotation_axioms):
        lines += map(writer.text, polled(terms, control))
    lines.append(")\n")
    return "\n".join(lines)


def _full_iri(iri: str) -> str:
    return f"<{iri.translate(_IRI_ESCAPES)}>"


class _Writer:
    def __init__(self, spelling: Spelling, annotated: bool) -> None:
        self.spelling = spelling
        self.annotated = annotated
        self.names: dict[str, str] = {}

    def text(self, term: Term) -> str:
        words: list[str] = []
        pending: list[Term | str] = [term]
        while pending:
            item = pending.pop()
            if isinstance(item, Term):
                if item.kind > k.LITERAL:
                    pending += reversed(self.parts(item))
                    continue
                item = self.leaf(item)
            if words and item != ")" and not words[-1].endswith("("):
                words.append(" ")
            words.append(item)
        return "".join(words)

    def parts(self, term: Term) -> list[Term | str]:
        kind, args = term.kind, written_arguments(term)
        if kind == k.FACET:
            return [self.name(term.text), *args]
        parts: list[Term | str] = [k.NAMES[kind] + "("]
        if self.annotated:
            parts += annotations_of(term)
        if kind == k.DECLARATION:
            parts += [k.NAMES[args[0].kind] + "(", args[0], ")"]
        elif kind == k.HAS_KEY:
            parts += [args[0], "(", *(key for key in args[1:] if key.kind != k.DATA_PROPERTY), ")"]
            parts += ["(", *(key for key in args[1:] if key.kind == k.DATA_PROPERTY), ")"]
        elif term.text:
            parts += [self.name(term.text) if kind == k.BUILT_IN_ATOM else term.text, *args]
        else:
            parts += args
        parts.append(")")
        return parts

    def leaf(self, term: Term) -> str:
        if term.kind == k.LITERAL:
            string, qualifier = quote(term.text, '"'), term.args[0]
            if qualifier.kind == k.LANGUAGE:
                return f"{string}@{qualifier.text}"
            if qualifier.text == STRING.text:
                return string
            return f"{string}^^{self.name(qualifier.text)}"
        if term.kind == k.ANONYMOUS_INDIVIDUAL:
            return "_:" + self.spelling.node_id(term)
        if term.kind == k.VARIABLE:
            return f"Variable({self.name(term.text)})"
        return self.name(term.text)

    def name(self, iri: str) -> str:
        name = self.names.get(iri)
        if name is None:
            name = self.names[iri] = self.spelling.abbreviate(iri) or _full_iri(iri)
        return name
