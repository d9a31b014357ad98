"""The lexical spaces of the datatypes that `literals` does not read itself."""

import re

from owl_alc.engine.datatypes import values as v
from owl_alc.engine.datatypes.sets import ValueSet
from owl_alc.engine.datatypes.values import Value
from owl_alc.owl.vocabulary import OWL, RDF, XSD
from owl_alc.prepare.literals import (
    SPACES,
    STRING_TYPES,
    WHITE_SPACE,
    datatype_set,
    is_string,
    read_decimal,
    read_integer,
    tagged,
)

_FLOATING = r"[+-]?(([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?|INF)|NaN"
_YEAR = r"(?P<year>-?(?:[1-9][0-9]{4,500}|[0-9]{4}))"
_DATE = _YEAR + r"-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})"
_TIME = r"(?P<hour>[0-9]{2}):(?P<minute>[0-5][0-9]):(?P<second>[0-5][0-9](?:\.[0-9]+)?)"
ZONE = r"(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
_TIME_FORMS = {v.DATE_TIME: f"{_DATE}T{_TIME}", v.DATE: _DATE, v.TIME: _TIME, v.YEAR: _YEAR}

_DURATION = (
    r"(-?)P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
    r"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?"
)

_string_sets: dict[str, ValueSet] = {}


def read(text: str, datatype: str) -> Value | None:
    """The value of a literal of a known datatype, or None if it is ill-typed."""
    if datatype in STRING_TYPES:
        if datatype not in _string_sets:
            _string_sets[datatype] = datatype_set(datatype)
        return text if is_string(text) and _string_sets[datatype].contains(text) else None
    if datatype == RDF + "PlainLiteral":
        text, at, tag = text.rpartition("@")
        return tagged(text, tag) if at else None
    if datatype == RDF + "XMLLiteral":
        return _read_xml(text)
    if datatype == XSD + "anyURI":
        return (v.URI, text) if is_string(text) else None
    text = text.strip(WHITE_SPACE)
    if datatype == OWL + "rational":
        return _read_rational(text)
    space = SPACES[datatype][0]
    if space in (v.FLOAT, v.DOUBLE):
        from owl_alc.engine.datatypes.floats import from_numeral

        return from_numeral(space, text) if re.fullmatch(_FLOATING, text) else None
    if space in (v.HEX, v.BASE64):
        return _read_binary(space, text)
    if space >= v.DATE_TIME:
        value = _read_duration(text) if space == v.NO_DURATION else _read_time(space, text)
        return value if value is not None and v.space_of(value) in SPACES[datatype] else None
    return None  # rdfs:Literal, owl:real and rdf:langString have no lexical forms


def _read_rational(text: str) -> Value | None:
    above, _, below = text.partition("/")
    numerator, denominator = read_integer(above), read_integer(below)
    if numerator is None or not denominator or not below.isdigit():
        return None
    return v.rational(numerator, denominator)


def _read_binary(space: int, text: str) -> Value | None:
    from binascii import a2b_base64, a2b_hex, b2a_base64

    try:
        if space == v.HEX:
            return space, a2b_hex(text)
        text = re.sub(f"[{WHITE_SPACE}]", "", text)
        data = a2b_base64(text)
    except ValueError:
        return None
    return (space, data) if b2a_base64(data, newline=False).decode() == text else None


def _read_xml(text: str) -> Value | None:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        canonical = canonicalize(f"<x>{text}</x>", with_comments=True)
    except (ParseError, ValueError):
        return None
    return v.XML, canonical[len("<x>") : -len("</x>")]


def _read_time(space: int, text: str) -> Value | None:
    from owl_alc.engine.datatypes.timeline import DAY, Clock, day_number, kind_of, month_length

    match = re.fullmatch(_TIME_FORMS[kind_of(space)] + ZONE, text)
    if match is None:
        return None
    parts = match.groupdict()
    year, month = int(parts.get("year", 1970)), int(parts.get("month", 1))
    day, hour = int(parts.get("day", 1)), int(parts.get("hour", 0))
    minute = int(parts.get("minute", 0))
    seconds, unit = v.ratio(read_decimal(parts.get("second", "0")) or 0)
    if not 1 <= month <= 12 or not 1 <= day <= month_length(year, month):
        return None
    if (hour, minute, seconds) > (24, 0, 0):
        return None
    seconds += (day_number(year, month, day) * DAY + hour * 3600 + minute * 60) * unit
    return Clock(kind_of(space), seconds, unit, read_zone(parts["zone"])).value()


def _read_duration(text: str) -> Value | None:
    match = re.fullmatch(_DURATION, text)
    if match is None:
        return None
    sign, *whole, last = match.groups("0")
    years, months, days, hours, minutes = (read_integer(numeral) or 0 for numeral in whole)
    seconds, unit = v.ratio(read_decimal(last) or 0)
    seconds += ((days * 24 + hours) * 60 + minutes) * 60 * unit
    direction = -1 if sign else 1
    return v.duration(direction * (12 * years + months), direction * seconds, unit)


def read_zone(text: str | None) -> int | None:
    """Minutes ahead of UTC, from a well-formed zone."""
    if not text:
        return None
    return 0 if text == "Z" else int(text[:3]) * 60 + int(text[0] + text[4:])
