"""Floating-point values, held as ranks so that an interval of them is an interval of integers.

+0 has rank 0 and -0 rank -1. Each next number has the next rank, and NaN follows infinity.
"""

from math import copysign, isinf, isnan, nan
from struct import pack, unpack

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import AFTER, BEFORE
from owl_alc.datatypes.intervals import interval
from owl_alc.datatypes.sets import EMPTY, ValueSet, of_parts
from owl_alc.datatypes.values import Value

_INFINITY = {v.FLOAT: v.FLOAT_INFINITY, v.DOUBLE: v.DOUBLE_INFINITY}
_OVERFLOW = 2.0**128
_LAYOUT = {v.FLOAT: (">f", ">I"), v.DOUBLE: (">d", ">Q")}


def from_float(space: int, number: float) -> Value:
    """The nearest value of the space."""
    return space, _rank(space, number)


def to_float(value: Value) -> float:
    assert isinstance(value, tuple)
    space, rank = value
    if rank > _INFINITY[space]:
        return nan
    as_float, as_bits = _LAYOUT[space]
    size: float = unpack(as_float, pack(as_bits, max(rank, ~rank)))[0]
    return size if rank >= 0 else -size


def from_numeral(space: int, numeral: str) -> Value:
    """The value nearest to a decimal numeral, with ties to even."""
    number = float(numeral)
    rank = _rank(space, number)
    if space == v.DOUBLE or isnan(number) or abs(number) >= _OVERFLOW:
        return space, rank
    # Rounding twice errs only if the double is halfway between two floats and the numeral is not.
    rounded = _unbounded(rank)
    other = rank + (1 if rounded < number else -1)
    if rounded != number and rounded + _unbounded(other) == 2 * number:
        from decimal import Decimal

        exact, halfway = Decimal(numeral), Decimal.from_float(number)
        if exact != halfway:
            return space, max(rank, other) if exact > halfway else min(rank, other)
    return space, rank


def bounded(bound: Value, is_lower: bool, inclusive: bool) -> ValueSet:
    """The values on one side of a bound. The zeros compare equal, and NaN with nothing."""
    assert isinstance(bound, tuple)
    space, rank = bound
    if rank > _INFINITY[space]:
        return EMPTY
    least, greatest = (-1, 0) if rank in (-1, 0) else (rank, rank)
    cut = (least, 1, BEFORE) if is_lower == inclusive else (greatest, 1, AFTER)
    if is_lower:
        return of_parts({space: interval(space, cut, (_INFINITY[space], 1, AFTER))})
    return of_parts({space: interval(space, (~_INFINITY[space], 1, BEFORE), cut)})


def _rank(space: int, number: float) -> int:
    if isnan(number):
        return _INFINITY[space] + 1
    as_float, as_bits = _LAYOUT[space]
    try:
        size: int = unpack(as_bits, pack(as_float, abs(number)))[0]
    except OverflowError:
        size = _INFINITY[space]
    return size if copysign(1, number) > 0 else ~size


def _unbounded(rank: int) -> float:
    """A single-precision number, with infinity where the next number would be."""
    number = to_float((v.FLOAT, rank))
    return copysign(_OVERFLOW, number) if isinf(number) else number
