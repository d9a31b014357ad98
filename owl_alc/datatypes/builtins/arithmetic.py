"""Arithmetic: exact on integers, decimals and rationals, and IEEE once a float takes part."""

import math
import operator
from collections.abc import Callable
from decimal import Context, Decimal
from fractions import Fraction
from functools import reduce
from typing import Any

from owl_alc.datatypes import values as v
from owl_alc.datatypes.builtins.forms import ANY_NUMBER, Builtin, Function, UndefinedError, require
from owl_alc.datatypes.builtins.order import EXACT, NUMBERS, floating_space, promote
from owl_alc.datatypes.floats import from_float
from owl_alc.datatypes.values import Value
from owl_alc.errors import LimitError

Number = int | Fraction | float

# A rule that squares for ever would fill the memory long before it had made many values.
MOST_DIGITS = 3_000

_MOST_BITS = math.ceil(MOST_DIGITS * math.log2(10))
_DECIMAL128 = Context(prec=34)


def exact(number: Value) -> int | Fraction:
    """Any finite number, without rounding."""
    if isinstance(number, int):
        return number
    if v.space_of(number) in EXACT:
        return Fraction(*v.ratio(number))
    require(v.space_of(number) in NUMBERS and math.isfinite(promote(number, v.DOUBLE)))
    return Fraction(promote(number, v.DOUBLE))


def as_decimal(number: int | Fraction) -> Fraction:
    """The number itself if it is a decimal, or else its first 34 digits."""
    if v.space_of(v.rational(number.numerator, number.denominator)) != v.RATIONAL:
        return Fraction(number)
    return Fraction(_decimal(number))


def check_size(number: int | Fraction, power: int = 1) -> None:
    if (max(abs(number.numerator), number.denominator).bit_length() - 1) * power > _MOST_BITS:
        raise LimitError(f"a built-in would compute a number of more than {MOST_DIGITS:,} digits")


def _apply(operation: Callable[..., Number], *operands: Value) -> Value:
    """The operation on operands promoted to one type, as a value of that type."""
    spaces = set(map(v.space_of, operands))
    require(spaces.issubset(NUMBERS))
    space = floating_space(*operands)
    numbers = [exact(each) if space is None else promote(each, space) for each in operands]
    try:
        result = operation(*numbers)
    except (ArithmeticError, ValueError):
        raise UndefinedError from None
    if isinstance(result, float):
        return from_float(space or v.DOUBLE, result)
    check_size(result)
    if not isinstance(result, int) and v.RATIONAL not in spaces:
        result = as_decimal(result)
    return v.rational(result.numerator, result.denominator)


def _divide(dividend: Any, divisor: Any) -> Number:
    if not isinstance(divisor, float):
        return Fraction(dividend, divisor)
    return float(dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor))


def _integer_divide(dividend: Any, divisor: Any) -> int:
    return math.trunc(_divide(dividend, divisor))


def _mod(dividend: Any, divisor: Any) -> Any:
    """With the sign of the dividend."""
    if not isinstance(divisor, float):
        return dividend - divisor * _integer_divide(dividend, divisor)
    return math.fmod(dividend, divisor) if divisor and math.isfinite(dividend) else math.nan


def _power(base: Any, exponent: Any) -> Number:
    if isinstance(exponent, int):
        check_size(base, abs(exponent))
        return Fraction(base) ** exponent
    result = math.pow(base, exponent)
    return result if isinstance(exponent, float) else Fraction(repr(result))


def _rounding(to_integer: Callable[[Fraction], int]) -> Callable[[Any], Number]:
    """Floats stay floats, and keep their sign even at zero."""

    def operation(number: Any) -> Number:
        if not isinstance(number, float):
            return to_integer(number)
        return (
            math.copysign(to_integer(Fraction(number)), number) if math.isfinite(number) else number
        )

    return operation


def round_half_up(number: Fraction) -> int:
    return math.floor(number + Fraction(1, 2))


def _round_half_to_even(number: Value, places: Value = 0) -> Value:
    if not isinstance(places, int):
        raise UndefinedError
    check_size(10, abs(places))
    return _apply(lambda operand: round(operand, places), number)


def _trigonometric(function: Callable[[float], float]) -> Callable[[Any], Number]:
    """An exact operand gives a decimal, which is what ranges of Python floats expect."""

    def operation(angle: Any) -> Number:
        if not isinstance(angle, float):
            return Fraction(repr(function(angle)))
        return function(angle) if math.isfinite(angle) else math.nan

    return operation


def _square_root(number: Any) -> Number:
    """That of an exact square is exact. A negative number has none."""
    if isinstance(number, float):
        return math.sqrt(number)
    root = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
    return (
        root if root * root == number else Fraction(repr(float(_decimal(number).sqrt(_DECIMAL128))))
    )


def _logarithm(number: Any) -> Number:
    """The natural one, of a positive number."""
    require(not number <= 0)
    if isinstance(number, float):
        return math.log(number)
    return Fraction(repr(float(_decimal(number).ln(_DECIMAL128))))


def _decimal(number: int | Fraction) -> Decimal:
    return _DECIMAL128.divide(Decimal(number.numerator), Decimal(number.denominator))


def _operator(operation: Callable[..., Number], operands: int) -> Builtin:
    return Function(lambda *values: _apply(operation, *values), operands + 1)


def _fold(operation: Callable[[Any, Any], Number]) -> Builtin:
    def compute(*values: Value) -> Value:
        require(v.space_of(values[0]) in NUMBERS)
        return reduce(lambda left, right: _apply(operation, left, right), values)

    return Function(compute, 2, ANY_NUMBER)


BUILTINS: dict[str, Builtin] = {
    "add": _fold(operator.add),
    "multiply": _fold(operator.mul),
    "subtract": _operator(operator.sub, 2),
    "divide": _operator(_divide, 2),
    "integerDivide": _operator(_integer_divide, 2),
    "mod": _operator(_mod, 2),
    "pow": _operator(_power, 2),
    "unaryPlus": _operator(operator.pos, 1),
    "unaryMinus": _operator(operator.neg, 1),
    "abs": _operator(abs, 1),
    "ceiling": _operator(_rounding(math.ceil), 1),
    "floor": _operator(_rounding(math.floor), 1),
    "round": _operator(_rounding(round_half_up), 1),
    "roundHalfToEven": Function(_round_half_to_even, 2, 3),
    "sin": _operator(_trigonometric(math.sin), 1),
    "cos": _operator(_trigonometric(math.cos), 1),
    "tan": _operator(_trigonometric(math.tan), 1),
}
PROTEGE_BUILTINS: dict[str, Builtin] = {
    "sqrt": _operator(_square_root, 1),
    "log": _operator(_logarithm, 1),
}
