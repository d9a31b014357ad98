"""Guards: ⊥-locality (Cuenca Grau, Horrocks, Kazakov and Sattler, JAIR 2008), with its reason.

Take every class and property outside a signature to be empty. If an inclusion then holds trivially,
its guards are names of which one must join the signature before that can change. So they are all
that needs watching, as with the watched literals of a clause.
"""

from typing import Final

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, subterms
from owl_alc.owl.vocabulary import NOTHING, THING, TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY

_FULL: Final = frozenset([THING.text, TOP_OBJECT_PROPERTY.text, TOP_DATA_PROPERTY.text])
_NOTHING: Final = NOTHING.text


def guards(sub: Term, sup: Term, signature: set[str]) -> list[str] | None:
    """None if the inclusion is not local."""
    found = _while_empty(sub, signature)
    if found == [] or sup.text in _FULL:
        return []
    return _while_full(sup, signature) if found is None else found


def _while_empty(term: Term, signature: set[str]) -> list[str] | None:
    kind, args = term.kind, term.args
    if kind <= k.DATA_PROPERTY:
        if term.text == _NOTHING:
            return []
        return None if term.text in signature or term.text in _FULL else [term.text]
    if kind == k.OBJECT_COMPLEMENT_OF:
        return _while_full(args[0], signature)
    if kind == k.OBJECT_UNION_OF:
        return _of_all([_while_empty(arg, signature) for arg in args])
    if kind == k.OBJECT_INTERSECTION_OF or kind == k.OBJECT_PROPERTY_CHAIN:
        # Many definitions share a genus, and few a filler.
        for arg in [arg for arg in args if arg.args] + [arg for arg in args if not arg.args]:
            if (found := _while_empty(arg, signature)) is not None:
                return found
        return None
    if kind in (k.OBJECT_INVERSE_OF, k.OBJECT_HAS_SELF, k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE):
        return _while_empty(args[0], signature)
    if kind == k.OBJECT_SOME_VALUES_FROM or kind == k.DATA_SOME_VALUES_FROM:
        return _while_none(term, signature)
    is_counted = kind > k.OBJECT_HAS_SELF and not is_at_most(kind) and term.text.lstrip("0") != ""
    return _while_none(term, signature) if is_counted else None


def _while_full(term: Term, signature: set[str]) -> list[str] | None:
    kind, args = term.kind, term.args
    if kind == k.OBJECT_COMPLEMENT_OF:
        return _while_empty(args[0], signature)
    if kind == k.OBJECT_INTERSECTION_OF:
        return _of_all([_while_full(arg, signature) for arg in args])
    if kind == k.OBJECT_UNION_OF:
        options = [_while_full(arg, signature) for arg in args]
        return next((found for found in options if found is not None), None)
    if kind == k.OBJECT_ALL_VALUES_FROM or kind == k.DATA_ALL_VALUES_FROM:
        return _while_empty(args[0], signature)
    if is_at_most(kind):
        return _while_none(term, signature)
    return [] if term.text in _FULL else None


def _while_none(restriction: Term, signature: set[str]) -> list[str] | None:
    """While the restriction has nothing to count."""
    found = _while_empty(restriction.args[1], signature)
    return _while_empty(restriction.args[0], signature) if found is None else found


def _of_all(parts: list[list[str] | None]) -> list[str] | None:
    found: list[str] = []
    for part in parts:
        if part is None:
            return None
        found += part
    return found


def is_at_most(kind: int) -> bool:
    return kind == k.OBJECT_MAX_CARDINALITY or kind == k.DATA_MAX_CARDINALITY


def add_positive(term: Term, is_positive: bool, found: list[str]) -> None:
    """The classes and properties that occur positively: only those can an axiom fill."""
    kind, args = term.kind, term.args
    if kind <= k.DATA_PROPERTY:
        if is_positive:
            found.append(term.text)
    elif kind == k.OBJECT_EXACT_CARDINALITY or kind == k.DATA_EXACT_CARDINALITY:
        found += [part.text for part in subterms(term) if part.kind <= k.DATA_PROPERTY]
    elif kind == k.OBJECT_ALL_VALUES_FROM or kind == k.DATA_ALL_VALUES_FROM:
        add_positive(args[0], not is_positive, found)
        add_positive(args[1], is_positive, found)
    else:
        is_reversed = kind == k.OBJECT_COMPLEMENT_OF or is_at_most(kind)
        for arg in args:
            add_positive(arg, is_positive != is_reversed, found)
