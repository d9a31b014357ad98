"""Structural equivalence: two terms are the same if they differ only in the order of a set."""

from collections.abc import Hashable

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term

# The constructors that take a set of at least two members.
SETS = frozenset(
    [
        k.DATA_INTERSECTION_OF,
        k.DATA_UNION_OF,
        k.OBJECT_INTERSECTION_OF,
        k.OBJECT_UNION_OF,
        k.EQUIVALENT_CLASSES,
        k.DISJOINT_CLASSES,
        k.EQUIVALENT_OBJECT_PROPERTIES,
        k.DISJOINT_OBJECT_PROPERTIES,
        k.EQUIVALENT_DATA_PROPERTIES,
        k.DISJOINT_DATA_PROPERTIES,
        k.SAME_INDIVIDUAL,
        k.DIFFERENT_INDIVIDUALS,
    ]
)
_UNORDERED = SETS | {k.DATA_ONE_OF, k.OBJECT_ONE_OF, k.INVERSE_OBJECT_PROPERTIES, k.BODY, k.HEAD}
_UNORDERED_AFTER_FIRST = (k.DISJOINT_UNION, k.HAS_KEY, k.DATATYPE_RESTRICTION)


def structure(term: Term) -> Hashable:
    """Equal for equivalent terms. Anonymous individuals are alike: each reading names them anew."""
    if term.kind == k.ANONYMOUS_INDIVIDUAL:
        return term.kind
    if not term.args:
        return term
    args = tuple([structure(arg) for arg in term.args])
    if term.kind in _UNORDERED:
        return term.kind, len(args), frozenset(args)
    if term.kind in _UNORDERED_AFTER_FIRST:
        return term.kind, len(args), args[0], frozenset(args[1:])
    return term.kind, term.text, args
