"""Equality and order as XPath has them, which unlike identity let 1 equal 1.0e0."""

from owl_alc.datatypes import values as v
from owl_alc.datatypes.floats import from_float, to_float
from owl_alc.datatypes.values import Value

EXACT = (v.INTEGER, v.DECIMAL, v.RATIONAL)
NUMBERS = (*EXACT, v.FLOAT, v.DOUBLE)


def floating_space(*numbers: Value) -> int | None:
    """The type that numbers are promoted to, or None if all are exact."""
    spaces = set(map(v.space_of, numbers))
    return v.DOUBLE if v.DOUBLE in spaces else v.FLOAT if v.FLOAT in spaces else None


def promote(number: Value, space: int) -> float:
    if v.space_of(number) not in EXACT:
        return to_float(number)
    numerator, denominator = v.ratio(number)
    try:
        return to_float(from_float(space, numerator / denominator))
    except OverflowError:
        return float("inf" if numerator > 0 else "-inf")


def equal(left: Value, right: Value) -> bool:
    return compare(left, right) == 0


def compare(left: Value, right: Value) -> int | None:
    """-1, 0 or 1; None if they are unequal and neither comes first."""
    if isinstance(left, int) and isinstance(right, int):
        return _sign(left - right)
    spaces = {v.space_of(left), v.space_of(right)}
    if spaces.issubset(NUMBERS):
        space = floating_space(left, right)
        if space is None:
            return _sign(_gap(left, right))
        first, second = promote(left, space), promote(right, space)
        return 0 if first == second else -1 if first < second else 1 if first > second else None
    if spaces <= {v.STRING, v.URI}:
        return _compare_texts(left, right)
    if not isinstance(left, tuple) or not isinstance(right, tuple):
        return None
    if spaces == {v.TAGGED} and left[2] == right[2]:
        return _compare_texts(left, right)
    if spaces == {v.BOOLEAN}:
        return _sign(left[1] - right[1])
    if spaces <= {v.NO_DURATION, v.DAY_TIME_DURATION}:
        return _sign(_gap(left, right))
    if spaces <= {v.NO_DURATION, v.YEAR_MONTH_DURATION}:
        return _sign(left[3] - right[3])
    if min(spaces) >= v.DATE_TIME and max(spaces) <= v.ZONED_YEAR:
        from owl_alc.datatypes.timeline import FARTHEST_ZONE, kind_of

        gap = _gap(left, right)
        is_sure = len(spaces) == 1 or abs(gap) > 60 * FARTHEST_ZONE * left[2] * right[2]
        return _sign(gap) if is_sure and kind_of(left[0]) == kind_of(right[0]) else None
    return 0 if left == right else None


def _compare_texts(*values: Value) -> int:
    first, second = (value[1] if isinstance(value, tuple) else str(value) for value in values)
    return 0 if first == second else -1 if first < second else 1


def _gap(left: Value, right: Value) -> int:
    """The difference, times both denominators."""
    first, second = v.ratio(left), v.ratio(right)
    return first[0] * second[1] - second[0] * first[1]


def _sign(number: int) -> int:
    return (number > 0) - (number < 0)
