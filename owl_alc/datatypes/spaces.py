"""Members of whole spaces."""

from collections.abc import Iterator
from itertools import count

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import BOTTOM, TOP
from owl_alc.datatypes.intervals import Intervals
from owl_alc.datatypes.opaque import Sorts
from owl_alc.datatypes.values import Value


def members(space: int) -> Iterator[Value]:
    if space == v.STRING:
        return _words()
    if space == v.BOOLEAN:
        return iter((v.FALSE, v.TRUE))
    if space == v.TAGGED:
        return ((space, word, "en") for word in _words())
    if space in (v.URI, v.XML):
        return ((space, word) for word in _words())
    if space == v.NO_DURATION:
        return iter([v.duration(0, 0, 1)])
    if v.NO_DURATION < space <= v.MIXED_DURATION:
        months, seconds = space != v.DAY_TIME_DURATION, space != v.YEAR_MONTH_DURATION
        return (v.duration(months * number, seconds * number, 1) for number in count(1))
    if space == v.OPAQUE:
        return Sorts(frozenset(), inverted=True).members()
    return Intervals(space, [BOTTOM, TOP]).members()


def _words() -> Iterator[str]:
    return (f"v{number}" for number in count(1))
