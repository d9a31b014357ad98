"""Many sets of values, indexed so that those which hold a value are found without a scan.

Listed values are found by hash, and intervals in an interval tree over their ends as floats. The
tree only proposes: rounding keeps the order, so it misses nothing, and each set has the last word.
"""

from typing import Any, Final, final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import Cut, precedes
from owl_alc.datatypes.intervals import Intervals
from owl_alc.datatypes.sets import ValueSet
from owl_alc.datatypes.values import Value

_INFINITY: Final = float("inf")
_RETREATS: Final = 8
_STRIDE: Final = 1_000_003  # a prime


@final
class _IntervalTree:
    """The intervals by their lower ends. The middle of each stretch knows its highest upper end."""

    def __init__(self, spans: list[tuple[float, float, int]]) -> None:
        self._spans: Final = sorted(spans)
        self._highest: Final = [span[1] for span in self._spans]
        self._fill(0, len(spans))

    def _fill(self, start: int, end: int) -> float:
        if start == end:
            return -_INFINITY
        middle = (start + end) // 2
        below = max(self._fill(start, middle), self._fill(middle + 1, end))
        self._highest[middle] = max(self._highest[middle], below)
        return self._highest[middle]

    def meeting(self, low: float, high: float, into: list[int]) -> None:
        self._collect(0, len(self._spans), low, high, into)

    def _collect(self, start: int, end: int, low: float, high: float, into: list[int]) -> None:
        middle = (start + end) // 2
        if start == end or self._highest[middle] < low:
            return
        self._collect(start, middle, low, high, into)
        first, last, number = self._spans[middle]
        if first <= high:
            if last >= low:
                into.append(number)
            self._collect(middle + 1, end, low, high, into)


@final
class RangeIndex:
    """A range is known by its place in the list. Every set that is asked about has a member."""

    def __init__(self, ranges: list[ValueSet]) -> None:
        self._ranges: Final = ranges
        self._listing: Final[dict[Value, list[int]]] = {}
        self._unordered: Final[dict[int, list[int]]] = {}  # by space
        spans: dict[int, list[tuple[float, float, int]]] = {}
        for number, values in enumerate(ranges):
            for value in values.added:
                self._listing.setdefault(value, []).append(number)
            for space, part in values.region.items():
                if isinstance(part, Intervals) and space != v.IRRATIONAL:
                    span = (_place(part.cuts[0]), _place(part.cuts[-1]), number)
                    spans.setdefault(space, []).append(span)
                else:
                    self._unordered.setdefault(space, []).append(number)
        self._trees: Final = {space: _IntervalTree(own) for space, own in spans.items()}

    def containing(self, value: Value) -> list[int]:
        space = v.space_of(value)
        proposed = list(self._unordered.get(space, ()))
        if space in self._trees:
            place = _place_of(value, space)
            self._trees[space].meeting(place, place, proposed)
        found = [number for number in proposed if self._ranges[number].contains(value)]
        return found + self._listing[value] if value in self._listing else found

    def including(self, values: ValueSet) -> list[int]:
        """The ranges that hold all the values. A value that one lacks is tried on the others."""
        found: list[int] = []
        missed: list[Value] = []
        for number in _scattered(self.containing(_first(values))):
            outer = self._ranges[number]
            if not all(outer.contains(value) for value in missed):
                continue
            rest = _beyond(values, outer)
            if rest is None:
                found.append(number)
            else:
                missed = [_first(rest), *missed[:3]]
        return found

    def quiet_value(self, values: ValueSet) -> Value:
        """A member that few ranges hold, beside those that hold them all."""
        value, unavoidable = _first(values), set(self.including(values))
        for _ in range(_RETREATS):
            before = value
            for number in _scattered(self.containing(value)):
                if number not in unavoidable and self._ranges[number].contains(value):
                    rest = _beyond(values, self._ranges[number])
                    if rest is not None:
                        values, value = rest, _first(rest)
            if value == before:
                break
        return value

    def cell(self, values: ValueSet, member: Value) -> ValueSet:
        """The values that are in just the same ranges as a member; the same object if all are."""
        holders = self.containing(member)
        for number in holders:
            if _beyond(values, self._ranges[number]) is not None:
                values = values.intersection(self._ranges[number])
        for number in sorted(self._near(values).difference(holders)):
            if not values.intersection(self._ranges[number]).is_empty():
                values = values.intersection(self._ranges[number].complement())
        return values

    def _near(self, values: ValueSet) -> set[int]:
        """At least the ranges that share a value with the set."""
        found: list[int] = []
        for value in values.added:
            found += self.containing(value)
        for space, part in values.region.items():
            found += self._unordered.get(space, ())
            if space in self._trees and isinstance(part, Intervals):
                self._trees[space].meeting(_place(part.cuts[0]), _place(part.cuts[-1]), found)
            elif space in self._trees:
                self._trees[space].meeting(-_INFINITY, _INFINITY, found)
        if values.region:
            for value, numbers in self._listing.items():
                if values.contains(value):
                    found += numbers
        return set(found)


def _first(values: ValueSet) -> Value:
    return values.values(1)[0]


def _scattered(numbers: list[int]) -> list[int]:
    """Out of order, so that of n nested ranges about log n are wider than all before them."""
    count = len(numbers)
    if count < 4 or count % _STRIDE == 0:
        return numbers
    return [numbers[place * _STRIDE % count] for place in range(count)]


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


def _place(cut: Cut) -> float:
    return _quotient(cut[0], cut[1])


def _place_of(value: Any, space: int) -> float:
    """Where `Intervals.contains` puts the value."""
    if space == v.INTEGER:
        return _quotient(value, 1)
    if space in (v.FLOAT, v.DOUBLE):
        return _quotient(value[1], 1)
    if space in (v.HEX, v.BASE64):
        return _quotient(len(value[1]), 1)
    return _quotient(value[1], value[2])


def _quotient(numerator: int, denominator: int) -> float:
    exact: Any = numerator  # compiled, a division of small integers would round them first
    try:
        return float(exact / denominator)
    except (OverflowError, ZeroDivisionError):
        return _INFINITY if numerator > 0 else -_INFINITY
