"""How many numbers, or byte strings, lie between two cuts, and which."""

from collections.abc import Iterator
from itertools import count
from math import isqrt

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import (
    AFTER,
    BEFORE,
    Cut,
    Scale,
    count_integers,
    earlier,
    is_point,
    later,
    next_integer,
)
from owl_alc.datatypes.values import Value


def integers(low: Cut, high: Cut) -> Iterator[int]:
    """The integers between two cuts: from zero upwards, then downwards."""
    first = next_integer(later(low, (0, 1, BEFORE)))
    yield from range(first, next_integer(high)) if high[1] else count(first)
    first = next_integer(earlier(high, (0, 1, BEFORE))) - 1
    yield from range(first, next_integer(low) - 1, -1) if low[1] else count(first, -1)


def fractions(low: Cut, high: Cut, base: int) -> Iterator[tuple[int, int]]:
    """Fractions between two cuts whose denominator is a power of `base` above the 0th."""
    for exponent in count(1):
        unit = base**exponent
        for numerator in integers(_times(low, unit), _times(high, unit)):
            if numerator % base:
                yield numerator, unit


def _times(cut: Cut, factor: int) -> Cut:
    return (cut[0] * factor, cut[1], cut[2]) if cut[1] else cut


class Integers:
    def count(self, low: Cut, high: Cut, cap: int) -> int:
        return count_integers(low, high, cap)

    def members(self, low: Cut, high: Cut) -> Iterator[Value]:
        return integers(low, high)


class Dense:
    """Decimals, other rationals, or irrationals: an interval with any width has no end of them."""

    def __init__(self, space: int) -> None:
        self.space = space

    def count(self, low: Cut, high: Cut, cap: int) -> int:
        if is_point(low, high):
            return int(v.space_of(v.rational(low[0], low[1])) == self.space)
        return cap

    def members(self, low: Cut, high: Cut) -> Iterator[Value]:
        if is_point(low, high):
            yield from [v.rational(low[0], low[1])] * self.count(low, high, 1)
        elif self.space == v.IRRATIONAL:
            yield from _multiples_of_root_two(low, high)
        else:
            base = 10 if self.space == v.DECIMAL else 3
            yield from (v.rational(*fraction) for fraction in fractions(low, high, base))


def _multiples_of_root_two(low: Cut, high: Cut) -> Iterator[Value]:
    def over_root_two(cut: Cut, unit: int) -> Cut:
        """A cut that has the same integers before it as `cut` · `unit` / √2, zero aside."""
        if not cut[1]:
            return cut
        whole = isqrt((cut[0] * unit) ** 2 // (2 * cut[1] ** 2))
        return (whole, 1, AFTER) if cut[0] >= 0 else (-whole, 1, BEFORE)

    for exponent in count(1):
        unit = 2**exponent
        for numerator in integers(over_root_two(low, unit), over_root_two(high, unit)):
            if numerator % 2:
                yield v.IRRATIONAL, numerator, unit


class Ranks:
    """Floating-point numbers, from negative infinity to NaN."""

    def __init__(self, space: int) -> None:
        self.space = space
        infinity = v.FLOAT_INFINITY if space == v.FLOAT else v.DOUBLE_INFINITY
        self.first: Cut = (~infinity, 1, BEFORE)
        self.last: Cut = (infinity + 1, 1, AFTER)

    def count(self, low: Cut, high: Cut, cap: int) -> int:
        return count_integers(later(low, self.first), earlier(high, self.last), cap)

    def members(self, low: Cut, high: Cut) -> Iterator[Value]:
        ranks = integers(later(low, self.first), earlier(high, self.last))
        return ((self.space, rank) for rank in ranks)


class Octets:
    """Byte strings, whose position is their length."""

    def __init__(self, space: int) -> None:
        self.space = space

    def count(self, low: Cut, high: Cut, cap: int) -> int:
        found = 0
        for length in integers(later(low, (0, 1, BEFORE)), high):
            found += 1 << 8 * min(length, cap.bit_length())
            if found >= cap:
                return cap
        return found

    def members(self, low: Cut, high: Cut) -> Iterator[Value]:
        for length in integers(later(low, (0, 1, BEFORE)), high):
            for number in range(1 << 8 * length):
                yield self.space, number.to_bytes(length, "big")


def scale(space: int) -> Scale:
    if space == v.INTEGER:
        return Integers()
    if space in (v.FLOAT, v.DOUBLE):
        return Ranks(space)
    return Octets(space) if space in (v.HEX, v.BASE64) else Dense(space)
