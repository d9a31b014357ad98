"""Many sets of values, indexed so that those which hold a value are found without a scan.

Listed values are found by hash, and intervals in an interval tree over their ends as floats.
Rounding keeps the order, so the tree misses nothing. Near an end, each set has the last word.
"""

from math import gcd
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import precedes
from owl_alc.datatypes.intervals import Intervals
from owl_alc.datatypes.sets import ValueSet
from owl_alc.datatypes.value_index import ValueIndex, hull, place_of
from owl_alc.datatypes.values import Value

_INFINITY: Final = float("inf")
_RETREATS: Final = 8
_DEEPEST: Final = 24
_MOST_REMEMBERED: Final = 4_000_000  # numbers of ranges


@final
class _IntervalTree:
    """The intervals by their lower ends. The middle of each stretch knows its highest upper end."""

    def __init__(self, spans: list[tuple[float, float, int, bool]]) -> None:
        """A span is two ends, the number of its range, and whether that has no gap in it."""
        spans = sorted(spans)
        self._lows: Final = vec[float]([span[0] for span in spans])
        self._highs: Final = vec[float]([span[1] for span in spans])
        self._numbers: Final = vec[i64]([span[2] for span in spans])
        self._is_solid: Final = vec[bool]([span[3] for span in spans])
        self._highest: Final = self._highs[:]
        self._fill(0, len(spans))

    def _fill(self, start: i64, end: i64) -> float:
        if start == end:
            return -_INFINITY
        middle = (start + end) >> 1
        below = max(self._fill(start, middle), self._fill(middle + 1, end))
        self._highest[middle] = max(self._highest[middle], below)
        return self._highest[middle]

    def meeting(self, low: float, high: float) -> vec[i64]:
        """The numbers of those that may meet a span; inverted for each that surely holds it."""
        return self._collect(0, len(self._lows), low, high, vec[i64]())

    def _collect(self, start: i64, end: i64, low: float, high: float, into: vec[i64]) -> vec[i64]:
        middle = (start + end) >> 1
        if start == end or self._highest[middle] < low:
            return into
        into = self._collect(start, middle, low, high, into)
        first, last, number = self._lows[middle], self._highs[middle], self._numbers[middle]
        if first > high:
            return into
        if last >= low:
            is_sure = first < low and high < last and self._is_solid[middle]
            into = append(into, ~number if is_sure else number)
        return self._collect(middle + 1, end, low, high, into)


@final
class RangeIndex:
    """A range is known by its place in the list. Every set that is asked about has a member."""

    def __init__(self, ranges: list[ValueSet]) -> None:
        self._ranges: Final = ranges
        self._listing: Final = ValueIndex()
        self._unordered: Final[dict[int, list[int]]] = {}  # by space
        self._including: dict[ValueSet, vec[i64]] = {}
        self._remembered: i64 = 0
        spans: dict[int, list[tuple[float, float, int, bool]]] = {}
        for number, values in enumerate(ranges):
            for value in values.added:
                self._listing.add(value, number)
            for space, part in values.region.items():
                if isinstance(part, Intervals) and space != v.IRRATIONAL:
                    low, high = hull(part)
                    is_solid = len(part.cuts) == 2 and not values.removed
                    spans.setdefault(space, []).append((low, high, number, is_solid))
                else:
                    self._unordered.setdefault(space, []).append(number)
        self._trees: Final = {space: _IntervalTree(own) for space, own in spans.items()}

    def containing(self, value: Value) -> vec[i64]:
        space, found = v.space_of(value), vec[i64]()
        for other in self._unordered.get(space, ()):
            if self._holds_unlisted(other, value):
                found = append(found, other)
        if space in self._trees:
            place = place_of(value, space)
            for number in self._trees[space].meeting(place, place):
                if number < 0:
                    found = append(found, ~number)
                elif self._holds_unlisted(number, value):
                    found = append(found, number)
        for other in self._listing.at(value):
            found = append(found, other)
        return found

    def _holds_unlisted(self, number: i64, value: Value) -> bool:
        return self._ranges[number].contains(value) and value not in self._ranges[number].added

    def including(self, values: ValueSet) -> vec[i64]:
        """The ranges that hold all the values."""
        if self._remembered > _MOST_REMEMBERED:
            self._including, self._remembered = {}, 0
        return self._above(values, 0)

    def _above(self, values: ValueSet, depth: i64) -> vec[i64]:
        """What includes one that includes them does too; a value that one lacks tries the rest."""
        if values in self._including:
            return self._including[values]
        found = vec[i64]()
        candidates = self.containing(_first(values))
        is_found: set[int] = set()
        missed: list[Value] = []
        for number in _scattered(candidates):
            outer = self._ranges[number]
            if _is_plainly_within(values, outer) or number in is_found:
                found = append(found, number)
            elif not _lacks_any(outer, missed):
                rest = _beyond(values, outer)
                if rest is not None:
                    missed = [_first(rest), *missed[:3]]
                    continue
                found = append(found, number)
                if depth < _DEEPEST:
                    is_found |= _as_set(self._above(outer, depth + 1))
        self._including[values] = found
        self._remembered += len(found) + 64
        return found

    def unavoidable(self, values: ValueSet, count: int) -> vec[i64]:
        """The ranges that leave fewer than `count` of the values, and so hold one of any such."""
        found = vec[i64]()
        for number in sorted(self._near(values)):
            rest = _beyond(values, self._ranges[number])
            if rest is None or rest.count(count) < count:
                found = append(found, number)
        return found

    def quiet_value(self, values: ValueSet) -> Value:
        """A member that few ranges hold, beside those that hold them all."""
        value, above = _first(values), _as_set(self.including(values))
        for _ in range(_RETREATS):
            before = value
            for number in _scattered(self.containing(value)):
                outer = self._ranges[number]
                if number not in above and outer.contains(value):
                    rest = _beyond(values, outer)
                    if rest is not None:
                        values, value = rest, _first(rest)
            if value == before:
                break
        return value

    def cell(self, values: ValueSet, member: Value) -> ValueSet:
        """The values that are in just the same ranges as a member; the same object if all are."""
        holders, above = self.containing(member), _as_set(self.including(values))
        for number in _scattered(holders):
            if number not in above and not _is_plainly_within(values, self._ranges[number]):
                values = values.intersection(self._ranges[number])
        others = self._near(values) - _as_set(holders)
        for number in _scattered(vec[i64](sorted(others))):
            outer = self._ranges[number]
            if not (_is_plainly_apart(values, outer) or values.intersection(outer).is_empty()):
                values = values.intersection(outer.complement())
        return values

    def _near(self, values: ValueSet) -> set[int]:
        """At least the ranges that share a value with the set."""
        found = set(self._listing.within(values))
        for value in values.added:
            found |= _as_set(self.containing(value))
        for space, part in values.region.items():
            found.update(self._unordered.get(space, ()))
            if space in self._trees:
                low, high = hull(part)
                for number in self._trees[space].meeting(low, high):
                    found.add(max(number, ~number))
        return found


def _first(values: ValueSet) -> Value:
    return values.values(1)[0]


def _as_set(numbers: vec[i64]) -> set[int]:
    return {int(number) for number in numbers}


def _lacks_any(outer: ValueSet, values: list[Value]) -> bool:
    return not all(outer.contains(value) for value in values)


def _scattered(numbers: vec[i64]) -> vec[i64]:
    """Out of order, so that of n nested ranges about log n are wider than all before them."""
    count: i64 = len(numbers)
    if count < 4:
        return numbers
    stride = count * 618 // 1000  # the golden section, whose multiples spread most evenly
    while gcd(stride, count) != 1:
        stride += 1
    return vec[i64]([numbers[(place + 1) * stride % count] for place in range(count)])


def _beyond(inner: ValueSet, outer: ValueSet) -> ValueSet | None:
    """The values of one set that another lacks, if there are any."""
    if _is_plainly_within(inner, outer):
        return None
    rest = inner.intersection(outer.complement())
    return None if rest.is_empty() else rest


def _is_plainly_within(inner: ValueSet, outer: ValueSet) -> bool:
    if outer.removed or not all(outer.contains(value) for value in inner.added):
        return False
    for space, part in inner.region.items():
        if space not in outer.region:
            return False
        around = outer.region[space]
        if around is None or around is part:
            continue
        if not isinstance(part, Intervals) or not isinstance(around, Intervals):
            return False
        if precedes(part.cuts[0], around.cuts[0]) or precedes(around.cuts[1], part.cuts[-1]):
            return False
    return True


def _is_plainly_apart(left: ValueSet, right: ValueSet) -> bool:
    if left.added or right.added:
        return False
    for space, part in left.region.items():
        if space not in right.region:
            continue
        other = right.region[space]
        if not isinstance(part, Intervals) or not isinstance(other, Intervals):
            return False
        if precedes(part.cuts[0], other.cuts[-1]) and precedes(other.cuts[0], part.cuts[-1]):
            return False
    return True
