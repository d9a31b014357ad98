"""Data values as literals."""

from owl_alc.datatypes import values as v
from owl_alc.datatypes.values import Value
from owl_alc.owl.terms import Term, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import OWL, RDF, XSD

# A model may need values that no literal names. These stand for them, and read back as opaque.
_UNNAMED = "urn:owl-alc:unnamed-value"

_DATATYPES = {
    v.STRING: XSD + "string",
    v.INTEGER: XSD + "integer",
    v.DECIMAL: XSD + "decimal",
    v.RATIONAL: OWL + "rational",
    v.IRRATIONAL: "urn:owl-alc:irrational",
    v.BOOLEAN: XSD + "boolean",
    v.FLOAT: XSD + "float",
    v.DOUBLE: XSD + "double",
    v.URI: XSD + "anyURI",
    v.HEX: XSD + "hexBinary",
    v.BASE64: XSD + "base64Binary",
    v.XML: RDF + "XMLLiteral",
    **dict.fromkeys((v.DATE_TIME, v.ZONED_DATE_TIME), XSD + "dateTime"),
    **dict.fromkeys((v.DATE, v.ZONED_DATE), XSD + "date"),
    **dict.fromkeys((v.TIME, v.ZONED_TIME), XSD + "time"),
    **dict.fromkeys((v.YEAR, v.ZONED_YEAR), XSD + "gYear"),
    **dict.fromkeys((v.YEAR_MONTH, v.ZONED_YEAR_MONTH), XSD + "gYearMonth"),
    **dict.fromkeys((v.MONTH, v.ZONED_MONTH), XSD + "gMonth"),
    **dict.fromkeys((v.MONTH_DAY, v.ZONED_MONTH_DAY), XSD + "gMonthDay"),
    **dict.fromkeys((v.DAY_OF_MONTH, v.ZONED_DAY_OF_MONTH), XSD + "gDay"),
    **dict.fromkeys((v.NO_DURATION, v.DAY_TIME_DURATION), XSD + "dayTimeDuration"),
    v.YEAR_MONTH_DURATION: XSD + "yearMonthDuration",
    v.MIXED_DURATION: XSD + "duration",
}


def literal(value: Value) -> Term:
    if isinstance(value, tuple) and value[0] == v.TAGGED:
        return tagged_literal(value[1], value[2])
    if isinstance(value, tuple) and value[0] == v.OPAQUE:
        return typed_literal(value[2], value[1] if value[1].strip("?") else _UNNAMED + value[1])
    return typed_literal(lexical_form(value), _DATATYPES[v.space_of(value)])


def lexical_form(value: Value) -> str:
    """The text of a value's literal, without a language tag."""
    if isinstance(value, str):
        return value
    if isinstance(value, int):
        return _numeral(value)
    space = value[0]
    if space == v.DECIMAL:
        return decimal_numeral(value[1], value[2])
    if space in (v.RATIONAL, v.IRRATIONAL):
        factor = "·√2" if space == v.IRRATIONAL else ""
        return f"{_numeral(value[1])}/{_numeral(value[2])}{factor}"
    if space == v.BOOLEAN:
        return "true" if value == v.TRUE else "false"
    if space in (v.FLOAT, v.DOUBLE):
        return _floating_numeral(value)
    if space == v.HEX:
        return bytes(value[1]).hex().upper()
    if space == v.BASE64:
        from binascii import b2a_base64

        return b2a_base64(value[1], newline=False).decode()
    if v.DATE_TIME <= space <= v.ZONED_YEAR:
        return _time_text(value)
    if v.NO_DURATION <= space <= v.MIXED_DURATION:
        return _duration_text(*value[1:])
    return str(value[2] if space == v.OPAQUE else value[1])


def decimal_numeral(numerator: int, denominator: int) -> str:
    """The exact digits of a decimal fraction, with no point if it is whole."""
    places = denominator.bit_length()
    digits = _numeral(abs(numerator) * 10**places // denominator).zfill(places + 1)
    numeral = f"{digits[:-places]}.{digits[-places:].rstrip('0')}".rstrip(".")
    return "-" + numeral if numerator < 0 else numeral


def zone_text(zone: int | None) -> str:
    if not zone:
        return "" if zone is None else "Z"
    return f"{'-' if zone < 0 else '+'}{abs(zone) // 60:02}:{abs(zone) % 60:02}"


def _numeral(number: int) -> str:
    if number.bit_length() < 2000:
        return str(number)
    from decimal import Decimal  # Python can be set to refuse `str` of longer ones

    return format(Decimal(number), "f")


def _floating_numeral(value: Value) -> str:
    """The shortest numeral that reads back as the value."""
    from owl_alc.datatypes.floats import from_numeral, to_float

    number = to_float(value)
    if v.space_of(value) == v.FLOAT:
        roundings = (f"{number:.{digits}e}" for digits in range(9))
        number = float(next(text for text in roundings if from_numeral(v.FLOAT, text) == value))
    return repr(number).replace("inf", "INF").replace("nan", "NaN")


def _duration_text(numerator: int, unit: int, months: int) -> str:
    def fields(*amounts: tuple[int, str]) -> str:
        return "".join(_numeral(amount) + letter for amount, letter in amounts if amount)

    minutes, seconds = divmod(abs(numerator), 60 * unit)
    date = fields((abs(months) // 12, "Y"), (abs(months) % 12, "M"), (minutes // 1440, "D"))
    time = fields((minutes // 60 % 24, "H"), (minutes % 60, "M"))
    if seconds or not date + time:
        time += decimal_numeral(seconds, unit) + "S"
    return f"{'-' if numerator < 0 or months < 0 else ''}P{date}{'T' if time else ''}{time}"


def _time_text(value: Value) -> str:
    from owl_alc.datatypes.timeline import DAY, calendar_date, clock

    kind, numerator, unit, zone = clock(value)
    whole, fraction = divmod(numerator, unit)
    year, month, day = calendar_date(whole // DAY)
    year_text = f"{'-' if year < 0 else ''}{abs(year):04}"
    date = f"{year_text}-{month:02}-{day:02}"
    time = f"{whole // 3600 % 24:02}:{whole // 60 % 60:02}:{whole % 60:02}"
    time += decimal_numeral(fraction, unit)[1:]
    forms = {v.DATE_TIME: f"{date}T{time}", v.DATE: date, v.TIME: time, v.YEAR: year_text}
    forms |= {v.YEAR_MONTH: date[:-3], v.MONTH: f"--{month:02}", v.DAY_OF_MONTH: f"---{day:02}"}
    forms[v.MONTH_DAY] = f"--{month:02}-{day:02}"
    return forms[kind] + zone_text(zone)
