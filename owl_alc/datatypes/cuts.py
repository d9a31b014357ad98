"""Cuts, between which an interval runs. A cut lies just before or just after a rational position.

So open and closed ends are one case, and a complement has the same cuts as its original.
"""

from collections.abc import Iterator
from typing import Final, Protocol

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


def is_point(low: Cut, high: Cut) -> bool:
    return low[1] != 0 and high[1] != 0 and low[0] * high[1] == high[0] * low[1]
