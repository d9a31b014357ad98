"""From whatever the user gives as a source to one ontology."""

import os
from typing import TYPE_CHECKING, cast

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

if TYPE_CHECKING:
    from owl_alc.adapters.sources import Host


class Reading:
    """A source's ontology, with its imports merged in.

    `host` gives answers the source's own kind of names; files have none, nor has a list that mixes
    kinds. `own` is the ontology without its imports, if files were read with their annotations.
    """

    def __init__(
        self, ontology: Ontology, host: "Host | None" = None, own: Ontology | None = None
    ) -> None:
        self.ontology = ontology
        self.host = host
        self.own = own or ontology


def read(
    source: object, options: LoadOptions, control: Control, known: Ontology | None = None
) -> Reading:
    """Read a source, a list of them, or a ready `Host`. `known` lends its declarations."""
    parts = list(source) if isinstance(source, list | tuple) else [source]
    if not parts:
        raise ValueError("the list of sources is empty")
    paths = [os.fsdecode(part) for part in parts if isinstance(part, str | os.PathLike)]
    others = [part for part in parts if not isinstance(part, str | os.PathLike)]
    if len(parts) == len(others) == 1:
        host = _host(parts[0], options, control, known)
        return Reading(host.ontology, host)

    from owl_alc.files.loading import load, load_with_main, merge

    if not others and options.annotations:
        merged, own = load_with_main(paths, options, control, known)
        return Reading(merged, None, own)
    if not others:
        return Reading(load(paths, options, control, known))

    # Each part may use names that another declares, so a first reading finds the declarations.
    first = _read_together(paths, others, options, control, known).ontology
    return _read_together(paths, others, options, control, merge([first, known or Ontology()]))


def read_question(
    source: object, options: LoadOptions, control: Control, premise: Ontology
) -> Ontology:
    """A source whose axioms are to be tested, with its `undeclared` triples listed."""
    from copy import copy

    asking = copy(options)
    asking.is_question = True
    return read(source, asking, control, premise).ontology


def _host(source: object, options: LoadOptions, control: Control, known: Ontology | None) -> "Host":
    from owl_alc.adapters.sources import read_host

    if isinstance(getattr(source, "__dict__", {}).get("ontology"), Ontology):
        return cast("Host", source)
    host = read_host(source, options, control, known)
    if host is None:
        raise TypeError(
            "a source is a path, an rdflib Graph or Dataset, an owlready2 World or Ontology, "
            f"or a list of those, not {type(source).__name__}"
        )
    return host


def _read_together(
    paths: list[str],
    others: list[object],
    options: LoadOptions,
    control: Control,
    known: Ontology | None,
) -> Reading:
    from owl_alc.adapters.imports import bare
    from owl_alc.files.loading import load, merge

    hosts = [_host(source, options, control, known) for source in others]
    parts = [host.ontology for host in hosts]
    for number, part in enumerate(parts):
        part.axioms = [_axiom_apart(axiom, str(number)) for axiom in part.axioms]
    parts += [load(paths, options, control, known)] if paths else []
    merged = merge(parts)
    merged.axioms = list(dict.fromkeys(merged.axioms))

    held = {bare(iri) for part in parts for iri in (part.iri, part.version_iri) if iri}
    found = {f"Import(<{iri}{end}>)" for iri in held for end in ("", "#", "/")}
    merged.omissions = [item for item in merged.omissions if item.subject not in found]
    kinds = {(type(host), id(getattr(host, "world", None))) for host in hosts}
    return Reading(merged, hosts[0] if len(kinds) == 1 and not paths else None)


def _axiom_apart(axiom: Axiom, suffix: str) -> Axiom:
    """Every graph numbers its anonymous individuals from 1, so merging must keep them apart."""
    args = tuple(_apart(arg, suffix) for arg in axiom.args)
    return Axiom(axiom.kind, args, axiom.annotations, axiom.source, axiom.line)


def _apart(term: Term, suffix: str) -> Term:
    if term.kind == k.ANONYMOUS_INDIVIDUAL:
        return Term(term.kind, (), term.text + suffix)
    if not term.args:
        return term
    return Term(term.kind, tuple([_apart(arg, suffix) for arg in term.args]), term.text)
