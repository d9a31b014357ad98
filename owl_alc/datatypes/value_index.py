"""Many single values, indexed so that those in a set are found without a scan."""

from typing import Any, Final, final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.intervals import Intervals
from owl_alc.datatypes.sets import Part, ValueSet
from owl_alc.datatypes.values import Value

_INFINITY: Final = float("inf")
_NO_NUMBERS: Final[list[int]] = []


@final
class ValueIndex:
    """Each value has some numbers. All are added before the first is looked up."""

    def __init__(self) -> None:
        self._numbers: Final[dict[Value, list[int]]] = {}
        self._spaces: Final[dict[int, list[Value]]] = {}
        self._places: Final[dict[int, list[float]]] = {}  # for the spaces that have been sorted

    def add(self, value: Value, number: int) -> None:
        if value not in self._numbers:
            self._numbers[value] = []
            self._spaces.setdefault(v.space_of(value), []).append(value)
        self._numbers[value].append(number)

    def at(self, value: Value) -> list[int]:
        return self._numbers.get(value, _NO_NUMBERS)

    def within(self, values: ValueSet) -> list[int]:
        """The numbers of the values in a set."""
        found = [number for value in values.added for number in self.at(value)]
        for space, part in values.region.items():
            for value in self._near(space, part) if space in self._spaces else []:
                if value not in values.added and values.contains(value):
                    found += self._numbers[value]
        return found

    def _near(self, space: int, part: Part | None) -> list[Value]:
        from bisect import bisect_left, bisect_right

        members = self._spaces[space]
        if not isinstance(part, Intervals) or space == v.IRRATIONAL:
            return members
        if space not in self._places:
            members.sort(key=lambda value: place_of(value, space))
            self._places[space] = [place_of(value, space) for value in members]
        places, (low, high) = self._places[space], hull(part)
        return members[bisect_left(places, low) : bisect_right(places, high)]


def hull(part: Part | None) -> tuple[float, float]:
    """The places between which a part lies."""
    if not isinstance(part, Intervals):
        return -_INFINITY, _INFINITY
    first, last = part.cuts[0], part.cuts[-1]
    return _quotient(first[0], first[1]), _quotient(last[0], last[1])


def place_of(value: Any, space: int) -> float:
    """Where `Intervals.contains` puts the value, rounded."""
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
