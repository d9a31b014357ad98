"""The value sets of datatype restrictions."""

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import (
    AFTER,
    BEFORE,
    BOTTOM,
    TOP,
)
from owl_alc.datatypes.intervals import interval
from owl_alc.datatypes.known_datatypes import (
    KNOWN_DATATYPES,
    DatatypeError,
    short_name,
)
from owl_alc.datatypes.lexical_basics import tagged
from owl_alc.datatypes.literals import value_of
from owl_alc.datatypes.sets import ValueSet, of_parts
from owl_alc.datatypes.value_spaces import datatype_set, matching
from owl_alc.datatypes.values import Value
from owl_alc.errors import LimitError
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import RDF, XSD

# Whether each is a lower bound, and whether it is inclusive.
_BOUNDS = {
    XSD + "minInclusive": (True, True),
    XSD + "minExclusive": (True, False),
    XSD + "maxInclusive": (False, True),
    XSD + "maxExclusive": (False, False),
}
_LENGTHS = (XSD + "length", XSD + "minLength", XSD + "maxLength")

_REALS = {v.INTEGER, v.DECIMAL, v.RATIONAL, v.IRRATIONAL}
_TIMES = set(range(v.DATE_TIME, v.ZONED_YEAR + 1))
_TEXTS = {v.STRING, v.TAGGED, v.URI}


def restriction_set(restriction: Term) -> ValueSet:
    """The values of a DatatypeRestriction, or `DatatypeError` if it has no meaning."""
    base = restriction.args[0].text
    if base not in KNOWN_DATATYPES:
        raise DatatypeError(f"{short_name(base)} has no facets that are supported")
    result = datatype_set(base)
    spaces = set(result.region)
    for facet in restriction.args[1:]:
        try:
            result = result.intersection(_facet_set(spaces, facet.text, value_of(facet.args[0])))
        except (DatatypeError, LimitError) as error:
            where = f"the facet {short_name(facet.text)} of {short_name(base)}"
            raise DatatypeError(f"{where}: {error}") from None
    return result


def _facet_set(spaces: set[int], facet: str, value: Value) -> ValueSet:
    is_ordered = spaces <= _REALS or spaces <= _TIMES or spaces <= {v.FLOAT, v.DOUBLE}
    if facet in _BOUNDS and is_ordered:
        return _bounded(spaces, value, *_BOUNDS[facet])
    if facet in _LENGTHS and spaces <= _TEXTS | {v.HEX, v.BASE64}:
        if not isinstance(value, int) or value < 0:
            raise DatatypeError("its value must be a non-negative integer")
        if facet == XSD + "minLength":
            return _at_least(spaces, value)
        at_most = _at_least(spaces, value + 1).complement()
        return at_most.intersection(_at_least(spaces, value if facet == XSD + "length" else 0))
    if facet == XSD + "pattern" and spaces <= _TEXTS:
        return matching(spaces, _text(value))
    if facet == RDF + "langRange" and spaces <= _TEXTS and v.TAGGED in spaces:
        return _in_language(_text(value))
    raise DatatypeError("no such facet is supported")


def _text(value: Value) -> str:
    if not isinstance(value, str):
        raise DatatypeError("its value must be a string")
    return value


def _bounded(spaces: set[int], bound: Value, is_lower: bool, inclusive: bool) -> ValueSet:
    space = v.space_of(bound)
    if space in _REALS and spaces <= _REALS:
        cut = (*v.ratio(bound), BEFORE if is_lower == inclusive else AFTER)
        low, high = (cut, TOP) if is_lower else (BOTTOM, cut)
        return of_parts({each: interval(each, low, high) for each in spaces})
    if space in (v.FLOAT, v.DOUBLE) and space in spaces:
        from owl_alc.datatypes import floats

        return floats.bounded(bound, is_lower, inclusive)
    if space in _TIMES:
        from owl_alc.datatypes import timeline

        if timeline.kind_of(space) in map(timeline.kind_of, spaces & _TIMES):
            return _times_beyond(bound, is_lower, inclusive)
    raise DatatypeError("its value is of another datatype")


def _at_least(spaces: set[int], length: int) -> ValueSet:
    if not spaces <= _TEXTS:
        return of_parts({space: interval(space, (length, 1, BEFORE), TOP) for space in spaces})
    from owl_alc.datatypes import texts

    return texts.at_least(spaces, length)


def _in_language(language_range: str) -> ValueSet:
    if not language_range or (language_range != "*" and tagged("", language_range) is None):
        raise DatatypeError(f"{language_range!r} is no basic language range")
    from owl_alc.datatypes import texts

    return texts.in_language(language_range.lower())


def _times_beyond(bound: Value, is_lower: bool, inclusive: bool) -> ValueSet:
    """The values of the bound's kind, with a zone or without, that are surely on one side of it."""
    from owl_alc.datatypes.timeline import FARTHEST_ZONE, kind_of, shift

    space = v.space_of(bound)
    other = space + 1 if space == kind_of(space) else space - 1
    cut = (*v.ratio(bound), BEFORE if is_lower == inclusive else AFTER)
    if is_lower:
        sure = shift((cut[0], cut[1], AFTER), FARTHEST_ZONE)
        return of_parts({space: interval(space, cut, TOP), other: interval(other, sure, TOP)})
    sure = shift((cut[0], cut[1], BEFORE), -FARTHEST_ZONE)
    return of_parts({space: interval(space, BOTTOM, cut), other: interval(other, BOTTOM, sure)})
