"""Literals as owlready2 stores them: an SQLite value with a datatype or a language."""

from typing import Final

from owl_alc.owl.vocabulary import OWL, RDF, XSD

Stored = str | int | float | None

DECIMAL: Final = XSD + "decimal"
INTEGER: Final = XSD + "integer"
LANGUAGE_STRING: Final = RDF + "langString"
FLOATING: Final = frozenset({XSD + "float", XSD + "double"})

_BOOLEAN: Final = XSD + "boolean"
_DATE_TIME: Final = XSD + "dateTime"
_DURATION: Final = XSD + "duration"
_KINDS_OF_DURATION: Final = (_DURATION, XSD + "dayTimeDuration", XSD + "yearMonthDuration")
_REAL: Final = OWL + "real"
_STORED_AS_FLOAT: Final = FLOATING | {DECIMAL, _REAL}
_STORED_AS_INT: Final = frozenset(
    XSD + name
    for name in (
        *("integer", "negativeInteger", "nonNegativeInteger", "positiveInteger"),
        *("byte", "short", "int", "long"),
        *("unsignedByte", "unsignedShort", "unsignedInt", "unsignedLong"),
    )
)
_INT_BOUND: Final = 1 << 63


def from_stored(value: object, datatype: str) -> tuple[str, str]:
    """The lexical form and the datatype that a stored value stands for."""
    if datatype == _REAL:  # it has no lexical forms of its own
        datatype = DECIMAL
    elif datatype == LANGUAGE_STRING:  # a `locstr` without a language
        datatype = XSD + "string"
    if isinstance(value, str):
        if datatype == _DATE_TIME:  # a facet's value is written by sqlite3, with a space
            return value.replace(" ", "T"), datatype
        return (_duration(value) if datatype == _DURATION else value), datatype
    if isinstance(value, float):
        return _number(value, datatype)
    if value is None:  # SQLite turns NaN into NULL
        return "NaN", datatype
    return str(value), datatype


def to_stored(lexical: str, datatype: str) -> tuple[Stored, str]:
    """The value and the datatype that owlready2 reads back as the literal's value.

    What SQLite cannot hold as a number stays text, which owlready2 parses when it is read.
    """
    try:
        if datatype in _STORED_AS_INT and -_INT_BOUND <= int(lexical) < _INT_BOUND:
            return int(lexical), datatype
        if datatype in _STORED_AS_FLOAT and lexical != "NaN":
            return float(lexical), datatype
        if datatype == OWL + "rational":  # owlready2 cannot read this datatype
            numerator, denominator = lexical.split("/")
            return int(numerator) / int(denominator), DECIMAL
    except (ValueError, ArithmeticError):
        return lexical, datatype
    if datatype in _KINDS_OF_DURATION:  # owlready2 knows only one, and reads `PT5M` as months
        return lexical.replace("PT", "P0DT"), _DURATION
    if datatype == _BOOLEAN:  # owlready2 reads "1" as False
        return ("true" if lexical in ("true", "1") else "false"), datatype
    return lexical, datatype


def _number(value: float, datatype: str) -> tuple[str, str]:
    lexical = repr(value)
    if lexical.endswith("inf"):
        return lexical.upper(), datatype
    if datatype in _STORED_AS_INT:  # a bound of `ConstrainedDatatype(int, ...)` given as a float
        if value.is_integer():
            return str(int(value)), datatype
        datatype = DECIMAL
    if datatype == DECIMAL and "e" in lexical:
        from decimal import Decimal

        lexical = format(Decimal(lexical), "f")
    return lexical, datatype


def _duration(lexical: str) -> str:
    """owlready2 writes a `timedelta` without the `T`, and with its sign on the days: `P-1D5.0S`."""
    days, separator, seconds = lexical[1:-1].partition("D")
    if not separator or not lexical.endswith("S") or "T" in lexical:
        return lexical
    try:
        microseconds = int(days) * 86_400_000_000 + round(float(seconds) * 1_000_000)
    except (ValueError, OverflowError):
        return lexical
    whole, fraction = divmod(abs(microseconds), 1_000_000)
    sign = "-" if microseconds < 0 else ""
    return f"{sign}P{whole // 86_400}DT{whole % 86_400}.{fraction:06}S"
