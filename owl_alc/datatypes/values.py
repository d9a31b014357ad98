"""Data values, equal in Python exactly when OWL 2 takes them to be identical.

The data domain is cut into disjoint spaces, each of which is either discrete or dense throughout.
An integer is an `int` and a string a `str`. Any other value is a tuple that starts with its space,
which keeps 1, 1.0 and true apart, and +0 from -0, and makes NaN equal to itself.
"""

from math import gcd
from typing import Any, Final

Value = int | str | tuple[Any, ...]

STRING: Final = 0
INTEGER: Final = 1
DECIMAL: Final = 2  # (space, numerator, denominator): the decimals that are not integers
RATIONAL: Final = 3  # (space, numerator, denominator): the rationals that are not decimals
BOOLEAN: Final = 4  # (space, 0 or 1)
FLOAT: Final = 5  # (space, rank): see `floats`
DOUBLE: Final = 6
TAGGED: Final = 7  # (space, text, language tag in lower case)
URI: Final = 8  # (space, text)
HEX: Final = 9  # (space, bytes)
BASE64: Final = 10
XML: Final = 11  # (space, canonical XML)

# (space, numerator, denominator, zone): seconds on the time line, and the zone in minutes.
# The space of each with a zone follows that of the same without one.
DATE_TIME: Final = 12
ZONED_DATE_TIME: Final = 13
DATE: Final = 14
ZONED_DATE: Final = 15
TIME: Final = 16
ZONED_TIME: Final = 17
DAY_OF_MONTH: Final = 18
ZONED_DAY_OF_MONTH: Final = 19
MONTH_DAY: Final = 20
ZONED_MONTH_DAY: Final = 21
MONTH: Final = 22
ZONED_MONTH: Final = 23
YEAR_MONTH: Final = 24
ZONED_YEAR_MONTH: Final = 25
YEAR: Final = 26
ZONED_YEAR: Final = 27

# (space, numerator, denominator, months): the fraction is seconds.
NO_DURATION: Final = 28  # the one value that both kinds of duration have
DAY_TIME_DURATION: Final = 29
YEAR_MONTH_DURATION: Final = 30
MIXED_DURATION: Final = 31

IRRATIONAL: Final = 32  # (space, numerator, denominator), times √2. No literal names one.
OPAQUE: Final = 33  # (space, sort, text): the values of no known datatype

SPACES: Final = 34

FALSE: Final[Value] = (BOOLEAN, 0)
TRUE: Final[Value] = (BOOLEAN, 1)

# The ranks of positive infinity. Negative infinity has the complement, and NaN the next rank.
FLOAT_INFINITY: Final = 0x7F800000
DOUBLE_INFINITY: Final = 0x7FF0000000000000


def space_of(value: Value) -> int:
    if isinstance(value, str):
        return STRING
    if isinstance(value, int):
        return INTEGER
    space: int = value[0]
    return space


def rational(numerator: int, denominator: int) -> Value:
    """The quotient, for a positive denominator."""
    common = gcd(numerator, denominator)
    numerator //= common
    denominator //= common
    if denominator == 1:
        return numerator
    is_decimal = pow(10, denominator.bit_length(), denominator) == 0
    return (DECIMAL if is_decimal else RATIONAL, numerator, denominator)


def duration(months: int, numerator: int, denominator: int) -> Value:
    """So many months, and a fraction of seconds with the same sign."""
    common = gcd(numerator, denominator)
    space = NO_DURATION + int(numerator != 0) + 2 * int(months != 0)
    return (space, numerator // common, denominator // common, months)


def ratio(value: Value) -> tuple[int, int]:
    """The numerator and denominator of a rational number, or of a time in seconds."""
    if isinstance(value, int):
        return value, 1
    assert isinstance(value, tuple)
    return value[1], value[2]
