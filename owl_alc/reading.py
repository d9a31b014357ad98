"""From whatever the user gives as a source to one ontology."""

import os
from typing import TYPE_CHECKING, cast

from owl_alc.control import Control
from owl_alc.owl.ontology import Ontology
from owl_alc.syntax.loading import load
from owl_alc.syntax.options import LoadOptions

if TYPE_CHECKING:
    from owl_alc.adapters.sources import Host


def read(
    source: object, options: LoadOptions, control: Control, known: Ontology | None = None
) -> "tuple[Ontology, Host | None]":
    """The source's ontology, and the host whose kind of names its answers are given in.

    There is no host for files, nor for a list that mixes kinds. `known` lends its declarations.
    """
    parts = list(source) if isinstance(source, list | tuple) else [source]
    if not parts:
        raise ValueError("the list of sources is empty")
    paths = [os.fsdecode(part) for part in parts if isinstance(part, str | os.PathLike)]
    if len(paths) == len(parts):
        return load(paths, options, control, known), None

    host = _host(source, options, control, known)
    if host is not None:
        return host.ontology, host

    # Each part may use names that another declares, so a first reading finds the declarations.
    others = [part for part in parts if not isinstance(part, str | os.PathLike)]
    if len(parts) > 1 and known is None:
        known = _read_each(paths, others, options, control, None)[0]
    return _read_each(paths, others, options, control, known)


def _read_each(
    paths: list[str],
    others: list[object],
    options: LoadOptions,
    control: Control,
    known: Ontology | None,
) -> "tuple[Ontology, Host | None]":
    hosts = []
    for part in others:
        host = _host(part, options, control, known)
        if host is None:
            raise TypeError(
                "a source is a path, an rdflib Graph or Dataset, an owlready2 World or Ontology, "
                f"or a list of those, not {type(part).__name__}"
            )
        hosts.append(host)
    merged = load(paths, options, control, known) if paths else Ontology()
    for host in hosts:
        _add(merged, host.ontology)
    merged.axioms = list(dict.fromkeys(merged.axioms))
    alike = not paths and len({(type(h), id(getattr(h, "world", None))) for h in hosts}) == 1
    return merged, hosts[0] if alike else None


def _host(
    source: object, options: LoadOptions, control: Control, known: Ontology | None
) -> "Host | None":
    from owl_alc.adapters.sources import read_host

    if isinstance(getattr(source, "__dict__", {}).get("ontology"), Ontology):
        return cast("Host", source)
    return read_host(source, options, control, known)


def _add(merged: Ontology, part: Ontology) -> None:
    merged.prefixes = part.prefixes | merged.prefixes
    merged.axioms += part.axioms
    merged.omissions += part.omissions
    for iri, labels in part.labels.items():
        merged.labels[iri] = merged.labels.get(iri, []) + labels
