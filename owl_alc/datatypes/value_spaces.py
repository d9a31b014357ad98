"""The value space of each datatype, as a set."""

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import (
    AFTER,
    BEFORE,
    BOTTOM,
    TOP,
)
from owl_alc.datatypes.intervals import interval
from owl_alc.datatypes.known_datatypes import (
    INTEGER_TYPES,
    SPACES,
    STRING_TYPES,
    UNIVERSAL,
    DatatypeError,
)
from owl_alc.datatypes.sets import ALL, ValueSet, of_parts, whole_spaces
from owl_alc.owl.vocabulary import XSD


def datatype_set(iri: str) -> ValueSet:
    """The value space of a datatype that has no definition."""
    if iri in SPACES:
        return ALL if len(SPACES[iri]) == v.SPACES else whole_spaces(*SPACES[iri])
    if iri in UNIVERSAL:
        return ALL
    if iri == XSD + "integer":
        return whole_spaces(v.INTEGER)
    return _derived_set(iri)


def _derived_set(iri: str) -> ValueSet:
    """An integer type, a string type, or the stand-in for an opaque datatype."""
    if iri in INTEGER_TYPES:
        least, greatest = INTEGER_TYPES[iri]
        low = BOTTOM if least is None else (least, 1, BEFORE)
        high = TOP if greatest is None else (greatest, 1, AFTER)
        return of_parts({v.INTEGER: interval(v.INTEGER, low, high)})
    if iri in STRING_TYPES:
        return matching({v.STRING}, STRING_TYPES[iri])
    from owl_alc.datatypes.opaque import Sorts

    return of_parts({v.OPAQUE: Sorts(frozenset([iri]))})


def matching(spaces: set[int], pattern: str) -> ValueSet:
    from owl_alc.datatypes import patterns, texts

    try:
        return texts.matching(spaces, pattern)
    except patterns.PatternError as error:
        raise DatatypeError(f"{pattern!r} is no pattern: {error}") from None
