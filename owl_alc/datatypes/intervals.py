"""Unions of intervals: the parts of ordered spaces, and of binary data by length."""

from collections.abc import Iterator
from typing import Any

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import (
    BOTTOM,
    TOP,
    Cut,
    Scale,
    earlier,
    later,
    precedes,
)
from owl_alc.datatypes.values import Value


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


def _scale(space: int) -> Scale:
    if v.DATE_TIME <= space <= v.ZONED_YEAR:
        from owl_alc.datatypes.timeline import Timeline

        return Timeline(space)
    from owl_alc.datatypes.scales import scale

    return scale(space)
