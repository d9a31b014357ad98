"""Unions of intervals: the parts of ordered spaces, and of binary data by length.

An interval runs between two cuts, and a cut lies just before or just after a rational position.
So open and closed ends are one case, and a complement has the same cuts as its original.
"""

from collections.abc import Iterator
from typing import Any, Final, Protocol

from owl_alc.datatypes import values as v
from owl_alc.datatypes.values import Value

Cut = tuple[int, int, int]  # numerator, denominator, side

BEFORE: Final = -1
AFTER: Final = 1
BOTTOM: Final[Cut] = (-1, 0, 0)
TOP: Final[Cut] = (1, 0, 0)


def precedes(left: Cut, right: Cut) -> bool:
    gap = left[0] - right[0] if left[1] == right[1] else left[0] * right[1] - right[0] * left[1]
    return gap < 0 or (gap == 0 and left[2] < right[2])


def later(left: Cut, right: Cut) -> Cut:
    return right if precedes(left, right) else left


def earlier(left: Cut, right: Cut) -> Cut:
    return left if precedes(left, right) else right


def next_integer(cut: Cut) -> int:
    """The least integer after a finite cut."""
    whole = cut[0] // cut[1]
    return whole if cut[2] == BEFORE and whole * cut[1] == cut[0] else whole + 1


def count_integers(low: Cut, high: Cut, cap: int) -> int:
    if low[1] == 0 or high[1] == 0:
        return cap
    return max(0, min(cap, next_integer(high) - next_integer(low)))


class Scale(Protocol):
    """Where the values of one space lie."""

    def count(self, low: Cut, high: Cut, cap: int) -> int:
        """How many lie between two cuts, or `cap` if that is less."""

    def members(self, low: Cut, high: Cut) -> Iterator[Value]: ...


class Intervals:
    """The values of a space that lie after an odd number of the ascending cuts."""

    def __init__(self, space: int, cuts: list[Cut]) -> None:
        self.space = space
        self.cuts = cuts

    def intersection(self, other: "Intervals") -> "Intervals":
        cuts: list[Cut] = []
        mine = theirs = 0
        while mine < len(self.cuts) and theirs < len(other.cuts):
            low = later(self.cuts[mine], other.cuts[theirs])
            high = earlier(self.cuts[mine + 1], other.cuts[theirs + 1])
            if precedes(low, high):
                cuts += (low, high)
            if precedes(high, other.cuts[theirs + 1]):
                mine += 2
            else:
                theirs += 2
        return Intervals(self.space, cuts)

    def complement(self) -> "Intervals":
        cuts = self.cuts[1:] if self.cuts[:1] == [BOTTOM] else [BOTTOM, *self.cuts]
        return Intervals(self.space, cuts[:-1] if cuts[-1] == TOP else [*cuts, TOP])

    def contains(self, value: Any) -> bool:
        cuts = self.cuts
        if self.space == v.INTEGER:
            point: Cut = (value, 1, 0)
        elif self.space in (v.FLOAT, v.DOUBLE):
            point = (value[1], 1, 0)
        elif self.space in (v.HEX, v.BASE64):
            point = (len(value[1]), 1, 0)
        elif self.space == v.IRRATIONAL:
            # x ↦ x·|x| keeps the order, and takes multiples of √2 to rationals.
            point = (2 * value[1] * abs(value[1]), value[2] * value[2], 0)
            cuts = [(cut[0] * abs(cut[0]), cut[1] * cut[1], cut[2]) for cut in cuts]
        else:
            point = (value[1], value[2], 0)
        low, high = 0, len(cuts)
        while low < high:
            middle = (low + high) // 2
            if precedes(cuts[middle], point):
                low = middle + 1
            else:
                high = middle
        return low % 2 == 1

    def count(self, cap: int) -> int:
        scale = _scale(self.space)
        found = 0
        for index in range(0, len(self.cuts), 2):
            if found < cap:
                found += scale.count(self.cuts[index], self.cuts[index + 1], cap - found)
        return found

    def members(self) -> Iterator[Value]:
        scale = _scale(self.space)
        for index in range(0, len(self.cuts), 2):
            yield from scale.members(self.cuts[index], self.cuts[index + 1])


def interval(space: int, low: Cut, high: Cut) -> Intervals:
    return Intervals(space, [low, high] if precedes(low, high) else [])


def is_point(low: Cut, high: Cut) -> bool:
    return low[1] != 0 and high[1] != 0 and low[0] * high[1] == high[0] * low[1]


def _scale(space: int) -> Scale:
    if v.DATE_TIME <= space <= v.ZONED_YEAR:
        from owl_alc.datatypes.timeline import Timeline

        return Timeline(space)
    from owl_alc.datatypes.scales import scale

    return scale(space)
