"""The value sets of datatype restrictions, and of the datatypes that XML Schema derives by them."""

from owl_alc.datatypes import values as v
from owl_alc.datatypes.intervals import AFTER, BEFORE, BOTTOM, TOP, interval
from owl_alc.datatypes.literals import (
    INTEGER_TYPES,
    KNOWN_DATATYPES,
    STRING_TYPES,
    DatatypeError,
    datatype_set,
    short_name,
    tagged,
    value_of,
)
from owl_alc.datatypes.sets import ValueSet, of_parts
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


def derived_set(iri: str) -> ValueSet:
    """An integer type, a string type, or the stand-in for an opaque datatype."""
    if iri in INTEGER_TYPES:
        least, greatest = INTEGER_TYPES[iri]
        low = BOTTOM if least is None else (least, 1, BEFORE)
        high = TOP if greatest is None else (greatest, 1, AFTER)
        return of_parts({v.INTEGER: interval(v.INTEGER, low, high)})
    if iri in STRING_TYPES:
        return _matching({v.STRING}, STRING_TYPES[iri])
    from owl_alc.datatypes.opaque import Sorts

    return of_parts({v.OPAQUE: Sorts(frozenset([iri]))})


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
        return _matching(spaces, _text(value))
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
            return timeline.bounded(bound, is_lower, inclusive)
    raise DatatypeError("its value is of another datatype")


def _at_least(spaces: set[int], length: int) -> ValueSet:
    if not spaces <= _TEXTS:
        return of_parts({space: interval(space, (length, 1, BEFORE), TOP) for space in spaces})
    from owl_alc.datatypes import texts

    return texts.at_least(spaces, length)


def _matching(spaces: set[int], pattern: str) -> ValueSet:
    from owl_alc.datatypes import patterns, texts

    try:
        return texts.matching(spaces, pattern)
    except patterns.PatternError as error:
        raise DatatypeError(f"{pattern!r} is no pattern: {error}") from None


def _in_language(language_range: str) -> ValueSet:
    if not language_range or (language_range != "*" and tagged("", language_range) is None):
        raise DatatypeError(f"{language_range!r} is no basic language range")
    from owl_alc.datatypes import texts

    return texts.in_language(language_range.lower())
