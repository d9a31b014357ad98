"""What is given to `add` or `remove`, read into axioms and what comes with them."""

from collections.abc import Iterable
from hashlib import sha256
from typing import Any, NamedTuple

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import LABEL
from owl_alc.session import user_terms
from owl_alc.session.edit_text import NewNames
from owl_alc.session.left_out import summary
from owl_alc.session.reading import _axiom_apart, read
from owl_alc.session.session import Session
from owl_alc.tasks.incremental.statements import entities_in

_LABELS = ("labels", "preferred_labels")


class Extra(NamedTuple):
    """Something of an ontology beside its axioms: an item of one of its fields."""

    field: str
    key: str
    item: Any


class Material(NamedTuple):
    axioms: list[Axiom]
    extras: list[Extra]


def to_add(session: Session, given: object) -> Material:
    if (texts := _texts(given)) is not None:
        names = NewNames(session.names, session.ontology.prefixes, session.limits)
        parsed = [user_terms._as_source_means(session, names.axiom(text)) for text in texts]
        return _of_texts([Axiom(axiom.kind, axiom.args) for axiom in parsed])
    source = _read(session, given)
    prefixes = [Extra("prefixes", name, iri) for name, iri in source.prefixes.items()]
    return Material(_apart(source.axioms), prefixes + _extras(source))


def to_remove(session: Session, given: object) -> Material:
    """A source's declarations serve only to read it."""
    if (texts := _texts(given)) is not None:
        return _of_texts([user_terms.axiom(session, text) for text in texts])
    source = _read(session, given)
    known = [_plain(omission) for omission in session.ontology.omissions]
    if unread := [omission for omission in source.omissions if _plain(omission) not in known]:
        raise UnsupportedAxiomError(f"what is to be removed is not read in full: {summary(unread)}")
    axioms = _apart(source.axioms)
    if axioms is not source.axioms and set(axioms).isdisjoint(
        set(session.ontology.axioms).difference(source.axioms)
    ):  # its anonymous individuals did not come in by `add`
        axioms = source.axioms
    return Material([axiom for axiom in axioms if axiom.kind != k.DECLARATION], _extras(source))


def change_extras(ontology: Ontology, extras: Iterable[Extra], is_added: bool) -> list[Extra]:
    """Returns those that were not so already. Lists are replaced, as others share them."""
    changed: list[Extra] = []
    groups: dict[tuple[str, str], dict[object, Extra]] = {}
    for extra in extras:
        groups.setdefault((extra.field, extra.key), {})[_plain(extra.item)] = extra
    for (field, key), group in groups.items():
        table = getattr(ontology, field) if key or field == "prefixes" else vars(ontology)
        if field == "prefixes":
            if (key in table) != is_added:
                changed += group.values()
                table.update({key: changed[-1].item}) if is_added else table.pop(key)
            continue
        old = table.get(key or field, [])
        present = {_plain(item) for item in old}
        own = [extra for item, extra in group.items() if (item in present) != is_added]
        kept = [item for item in old if is_added or _plain(item) not in group]
        table[key or field] = kept + [extra.item for extra in own if is_added]
        changed += own
    return changed


def _texts(given: object) -> list[str] | None:
    if isinstance(given, str):
        return [given]
    is_list = isinstance(given, list | tuple) and all(map(user_terms._is_axiom_text, given))
    return list(given) if is_list else None  # type: ignore[call-overload]


def _of_texts(axioms: list[Axiom]) -> Material:
    remarks = [axiom for axiom in axioms if k.DECLARATION < axiom.kind < k.SUB_CLASS_OF]
    extras = [Extra("annotation_axioms", "", axiom) for axiom in remarks]
    extras += [
        Extra("labels", axiom.args[1].text, axiom.args[2])
        for axiom in remarks
        if axiom.kind == k.ANNOTATION_ASSERTION
        and axiom.args[0] == LABEL
        and axiom.args[2].kind == k.LITERAL
    ]
    return Material([axiom for axiom in axioms if axiom not in remarks], extras)


def _read(session: Session, source: object) -> Ontology:
    ontology = read(source, session.options, session.control, session.ontology).ontology
    meant = [user_terms._as_source_means(session, axiom) for axiom in ontology.axioms]
    ontology.axioms = [
        axiom if term is axiom else Axiom(term.kind, term.args, (), axiom.source, axiom.line)
        for axiom, term in zip(ontology.axioms, meant, strict=True)
    ]
    return ontology


def _extras(source: Ontology) -> list[Extra]:
    return [
        *(Extra("omissions", "", omission) for omission in source.omissions),
        *(Extra("annotation_axioms", "", axiom) for axiom in source.annotation_axioms),
        *(
            Extra(field, iri, label)
            for field in _LABELS
            for iri, labels in getattr(source, field).items()
            for label in labels
        ),
    ]


def _plain(item: object) -> object:
    return (item.subject, item.reason) if isinstance(item, Omission) else item


def _apart(axioms: list[Axiom]) -> list[Axiom]:
    """Anonymous individuals belong to their source, and get the same labels at each reading."""
    own: list[Term] = [
        axiom
        for axiom in axioms
        if any(name.kind == k.ANONYMOUS_INDIVIDUAL for name in entities_in([axiom]))
    ]
    if not own:
        return axioms
    digest = sha256("".join(sorted(map(repr, own))).encode(errors="replace")).hexdigest()
    return [_axiom_apart(axiom, "_" + digest[:8]) for axiom in axioms]
