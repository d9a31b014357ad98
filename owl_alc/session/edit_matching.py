"""Finds an axiom among the stated ones, however its sets are ordered."""

from collections.abc import Hashable

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.syntax.naming.names import short_name
from owl_alc.tasks.incremental.statements import Statements

# The constructors that take a set, each with the place where that begins.
_SETS = dict.fromkeys(
    (
        *(k.DATA_INTERSECTION_OF, k.DATA_UNION_OF, k.DATA_ONE_OF),
        *(k.OBJECT_INTERSECTION_OF, k.OBJECT_UNION_OF, k.OBJECT_ONE_OF),
        *(k.EQUIVALENT_CLASSES, k.DISJOINT_CLASSES, k.SAME_INDIVIDUAL, k.DIFFERENT_INDIVIDUALS),
        *(k.EQUIVALENT_OBJECT_PROPERTIES, k.DISJOINT_OBJECT_PROPERTIES),
        *(k.EQUIVALENT_DATA_PROPERTIES, k.DISJOINT_DATA_PROPERTIES),
        *(k.INVERSE_OBJECT_PROPERTIES, k.BODY, k.HEAD),
    ),
    0,
) | dict.fromkeys((k.DATATYPE_RESTRICTION, k.DISJOINT_UNION, k.HAS_KEY), 1)


class Matcher:
    """Most axioms have one form. The others of a kind are indexed when one is first looked for."""

    def __init__(self, statements: Statements) -> None:
        self._statements = statements
        self._forms: dict[int, dict[Hashable, dict[Axiom, None]]] = {}

    def stated_forms(self, axiom: Axiom) -> list[Axiom]:
        if not _has_set(axiom):
            return [axiom] if self._statements.has(axiom) else []
        if axiom.kind not in self._forms:
            forms: dict[Hashable, dict[Axiom, None]] = {}
            for stated in self._statements.axioms():
                if stated.kind == axiom.kind and _has_set(stated):
                    forms.setdefault(structure(stated), {})[stated] = None
            self._forms[axiom.kind] = forms
        return list(self._forms[axiom.kind].get(structure(axiom), ()))

    def follow(self, added: list[Axiom], removed: list[Axiom]) -> None:
        for axiom in added + removed:
            if axiom.kind in self._forms and _has_set(axiom):
                forms, key = self._forms[axiom.kind], structure(axiom)
                if self._statements.has(axiom):
                    forms.setdefault(key, {})[axiom] = None
                else:
                    forms[key].pop(axiom)
                    if not forms[key]:
                        del forms[key]


def structure(term: Term) -> Hashable:
    """Equal for terms that differ only in the order of sets and the namespaces of variables."""
    if term.kind == k.VARIABLE:
        return short_name(term.text)
    if not term.args:
        return term
    parts = [structure(arg) for arg in term.args]
    start = _SETS.get(term.kind, len(parts))
    return term.kind, term.text, *parts[:start], frozenset(parts[start:])


def _has_set(term: Term) -> bool:
    return term.kind in _SETS or any(_has_set(arg) for arg in term.args if arg.args)
