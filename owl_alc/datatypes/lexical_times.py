"""The lexical spaces of dates, times and durations."""

import re
from functools import cache

from owl_alc.datatypes import values as v
from owl_alc.datatypes.lexical_basics import WHITE_SPACE, read_decimal, read_integer
from owl_alc.datatypes.timeline import DAY, LEAP_YEAR, Clock, day_number, kind_of, month_length
from owl_alc.datatypes.values import Value

ZONE = r"(Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"

# Every form has the same seven groups, which are empty where it has no such field.
_YEAR = r"(-?(?:[1-9][0-9]{4,500}|[0-9]{4}))"
_MONTH = r"(0[1-9]|1[0-2])"
_DAY = r"(0[1-9]|[1-3][0-9])"
_DATE = f"{_YEAR}-{_MONTH}-{_DAY}"
_TIME = r"([0-9]{2}):([0-5][0-9]):([0-5][0-9](?:\.[0-9]+)?)"
_FORMS = {
    v.DATE_TIME: f"{_DATE}T{_TIME}{ZONE}",
    v.DATE: f"{_DATE}()()(){ZONE}",
    v.TIME: f"()()(){_TIME}{ZONE}",
    v.YEAR: f"{_YEAR}()()()()(){ZONE}",
    v.YEAR_MONTH: f"{_YEAR}-{_MONTH}()()()(){ZONE}",
    v.MONTH: f"()--{_MONTH}(?:--)?()()()(){ZONE}",  # XSD's first edition had the last dashes
    v.MONTH_DAY: f"()--{_MONTH}-{_DAY}()()(){ZONE}",
    v.DAY_OF_MONTH: f"()()---{_DAY}()()(){ZONE}",
}
_DURATION = (
    r"(-?)P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
    r"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?"
)


def read_temporal(spaces: tuple[int, ...], text: str) -> Value | None:
    """The value in the spaces of one datatype, or None if the text is ill-typed."""
    text = text.strip(WHITE_SPACE)
    is_duration = spaces[0] == v.NO_DURATION
    value = _read_duration(text) if is_duration else _read_point(kind_of(spaces[0]), text)
    return value if value is not None and v.space_of(value) in spaces else None


def read_zone(text: str | None) -> int | None:
    """Minutes ahead of UTC, from a well-formed zone."""
    if not text:
        return None
    return 0 if text == "Z" else int(text[:3]) * 60 + int(text[0] + text[4:])


@cache
def _form(kind: int) -> re.Pattern[str]:
    return re.compile(_FORMS[kind])


def _read_point(kind: int, text: str) -> Value | None:
    match = _form(kind).fullmatch(text)
    if match is None:
        return None
    year, month, day = int(match[1] or LEAP_YEAR), int(match[2] or 1), int(match[3] or 1)
    minutes = 60 * int(match[4] or 0) + int(match[5] or 0)
    seconds, unit = v.ratio(read_decimal(match[6]) or 0)
    seconds += 60 * minutes * unit
    if seconds > DAY * unit or (day > 28 and day > month_length(year, month)):
        return None
    seconds += day_number(year, month, day) * DAY * unit
    return Clock(kind, seconds, unit, read_zone(match[7])).value()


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
