"""Class expressions as the clauses of `flows` see them."""

from typing import Final

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term

_OBSERVABLE: Final = (
    k.CLASS,
    k.OBJECT_ONE_OF,
    k.OBJECT_HAS_VALUE,
    k.OBJECT_HAS_SELF,
    k.DATA_SOME_VALUES_FROM,
    k.DATA_HAS_VALUE,
)


def is_observable(term: Term) -> bool:
    """Whether membership can be read off the facts, and stays when more are added."""
    kind = term.kind
    if kind == k.OBJECT_INTERSECTION_OF or kind == k.OBJECT_UNION_OF:
        return all(is_observable(arg) for arg in term.args)
    if kind == k.OBJECT_SOME_VALUES_FROM or (kind == k.OBJECT_MIN_CARDINALITY and term.text == "1"):
        return is_observable(term.args[1])
    if kind == k.DATA_MIN_CARDINALITY:
        return term.text == "1"
    return kind in _OBSERVABLE


def as_bound(restriction: Term, sign: bool) -> tuple[bool, int, Term]:
    """Whether it is an upper bound, the number, and the class of the neighbours that count."""
    kind, filler = restriction.kind, restriction.args[1]
    if kind == k.OBJECT_ALL_VALUES_FROM:
        is_most, number, filler = True, 0, Term(k.OBJECT_COMPLEMENT_OF, (filler,))
    else:
        is_most, number = kind == k.OBJECT_MAX_CARDINALITY, int(restriction.text or "1")
    if sign:
        return is_most, number, filler
    return not is_most, number + 1 if is_most else max(number - 1, 0), filler
