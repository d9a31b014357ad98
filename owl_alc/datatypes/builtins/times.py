"""Dates, times and durations. A time with a zone and one without have no known difference."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from owl_alc.datatypes import values as v
from owl_alc.datatypes.builtins.arithmetic import as_decimal, check_size, exact, round_half_up
from owl_alc.datatypes.builtins.forms import ANY_NUMBER, Builtin, Function, UndefinedError, require
from owl_alc.datatypes.canonical_forms import zone_text
from owl_alc.datatypes.lexical_times import ZONE, read_zone
from owl_alc.datatypes.timeline import (
    DAY,
    Clock,
    calendar_date,
    clock,
    day_number,
    month_length,
)
from owl_alc.datatypes.values import Value

Amount = int | Fraction


def _whole(value: Value) -> int:
    number = exact(value)
    require(number.denominator == 1)
    return int(number)


def _number(amount: Amount) -> Value:
    return v.rational(amount.numerator, amount.denominator)


# Durations. Each kind has one amount, months or seconds.


def _months(duration: Value) -> int:
    if not isinstance(duration, tuple) or duration[0] not in (v.NO_DURATION, v.YEAR_MONTH_DURATION):
        raise UndefinedError
    return int(duration[3])


def _seconds(duration: Value) -> Fraction:
    require(v.space_of(duration) in (v.NO_DURATION, v.DAY_TIME_DURATION))
    return Fraction(*v.ratio(duration))


def _of_months(months: Amount) -> Value:
    check_size(months)
    return v.duration(round_half_up(Fraction(months)), 0, 1)


def _of_seconds(seconds: Amount) -> Value:
    check_size(seconds)
    return v.duration(0, *as_decimal(seconds).as_integer_ratio())


def _split(amount: Amount, *units: int) -> list[Value]:
    """So many of each unit, and the remainder, all with the amount's sign."""
    parts: list[Value] = []
    for unit in units:
        times = int(Fraction(amount, unit))
        parts.append(times)
        amount -= times * unit
    return [*parts, _number(amount)]


def _join_day_time(days: Value, hours: Value, minutes: Value, seconds: Value) -> Value:
    return _of_seconds(
        exact(days) * DAY + exact(hours) * 3600 + exact(minutes) * 60 + exact(seconds)
    )


def _duration_arithmetic(
    kind: str, amount: Callable[[Value], Amount], build: Callable[[Amount], Value]
) -> dict[str, Builtin]:
    def divide(duration: Value, divisor: Value) -> Value:
        require(exact(divisor))
        return build(Fraction(amount(duration), exact(divisor)))

    multiplying = Function(lambda duration, factor: build(amount(duration) * exact(factor)), 3)
    # SWRL has some of these in the singular and some in the plural, so both are taken.
    return {
        f"add{kind}s": Function(lambda *terms: build(sum(map(amount, terms))), 2, ANY_NUMBER),
        f"subtract{kind}s": Function(lambda left, right: build(amount(left) - amount(right)), 3),
        **dict.fromkeys((f"multiply{kind}", f"multiply{kind}s"), multiplying),
        **dict.fromkeys((f"divide{kind}", f"divide{kind}s"), Function(divide, 3)),
    }


# Points in time, as the seconds that their own clock shows, and a zone.


def _read(kind: int, value: Value) -> tuple[Fraction, int | None]:
    require(v.space_of(value) in (kind, kind + 1))
    reading = clock(value)
    return Fraction(reading.numerator, reading.denominator), reading.zone


def _point(kind: int, seconds: Amount, zone: int | None) -> Value:
    check_size(seconds)
    seconds = seconds // DAY * DAY if kind == v.DATE else as_decimal(seconds)
    return Clock(kind, seconds.numerator, seconds.denominator, zone).value()


def _join_point(kind: int, *parts: Value) -> Value:
    """From year, month and day, or hour, minute and second, or both; and perhaps a zone."""
    seconds: Amount = 0
    if kind != v.TIME:
        year, month, day = map(_whole, parts[:3])
        require(1 <= month <= 12 and 1 <= day <= month_length(year, month))
        seconds, parts = day_number(year, month, day) * DAY, parts[3:]
    if kind != v.DATE:
        hour, minute, second = _whole(parts[0]), _whole(parts[1]), exact(parts[2])
        require(0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < 60)
        seconds, parts = seconds + hour * 3600 + minute * 60 + second, parts[3:]
    zone = parts[0] if parts else ""
    if not isinstance(zone, str) or not re.fullmatch(ZONE, zone):
        raise UndefinedError
    return _point(kind, seconds, read_zone(zone))


def _split_point(kind: int, value: Value) -> list[Value]:
    seconds, zone = _read(kind, value)
    date = calendar_date(seconds // DAY) if kind != v.TIME else ()
    time = _split(seconds % DAY, 3600, 60) if kind != v.DATE else []
    return [*date, *time, zone_text(zone)]


def _shift_by_seconds(kind: int, direction: int, point: Value, duration: Value) -> Value:
    seconds, zone = _read(kind, point)
    return _point(kind, seconds + direction * _seconds(duration), zone)


def _shift_by_months(kind: int, direction: int, point: Value, duration: Value) -> Value:
    seconds, zone = _read(kind, point)
    return _point(kind, _months_later(seconds, direction * _months(duration)), zone)


def _months_later(seconds: Fraction, months: int) -> Fraction:
    """A day that the new month lacks becomes its last."""
    year, month, day = calendar_date(seconds // DAY)
    year, past = divmod(12 * year + month - 1 + months, 12)
    return day_number(year, past + 1, min(day, month_length(year, past + 1))) * DAY + seconds % DAY


def _on_one_clock(kind: int, end: Value, start: Value) -> tuple[Fraction, Fraction]:
    """Both as the clock of the start shows them."""
    (last, last_zone), (first, first_zone) = _read(kind, end), _read(kind, start)
    require((last_zone is None) == (first_zone is None))
    return last + 60 * ((first_zone or 0) - (last_zone or 0)), first


def _seconds_between(kind: int, end: Value, start: Value) -> Value:
    last, first = _on_one_clock(kind, end, start)
    return _of_seconds(last - first)


def _months_between(end: Value, start: Value) -> Value:
    """The whole months that have passed."""
    last, first = _on_one_clock(v.DATE_TIME, end, start)
    early, late = sorted((first, last))
    before, after = calendar_date(early // DAY), calendar_date(late // DAY)
    months = 12 * (after[0] - before[0]) + after[1] - before[1]
    months -= _months_later(early, months) > late
    return _of_months(months if first <= last else -months)


def _point_builtins(name: str, kind: int, parts: int) -> dict[str, Builtin]:
    join, split = partial(_join_point, kind), partial(_split_point, kind)
    found: dict[str, Builtin] = {name: Function(join, parts + 1, parts + 2, inverse=split)}
    noun = name[0].upper() + name[1:]
    shifts = {"DayTime": _shift_by_seconds} | (
        {} if kind == v.TIME else {"YearMonth": _shift_by_months}
    )
    for duration, shift in shifts.items():
        found[f"add{duration}DurationTo{noun}"] = Function(partial(shift, kind, 1), 3)
        found[f"subtract{duration}DurationFrom{noun}"] = Function(partial(shift, kind, -1), 3)
    return found


BUILTINS: dict[str, Builtin] = {
    "yearMonthDuration": Function(
        lambda years, months: _of_months(12 * _whole(years) + _whole(months)),
        3,
        inverse=lambda duration: _split(_months(duration), 12),
    ),
    "dayTimeDuration": Function(
        _join_day_time, 5, inverse=lambda duration: _split(_seconds(duration), DAY, 3600, 60)
    ),
    **_duration_arithmetic("YearMonthDuration", _months, _of_months),
    **_duration_arithmetic("DayTimeDuration", _seconds, _of_seconds),
    **_point_builtins("dateTime", v.DATE_TIME, 6),
    **_point_builtins("date", v.DATE, 3),
    **_point_builtins("time", v.TIME, 3),
    "subtractDates": Function(partial(_seconds_between, v.DATE), 3),
    "subtractTimes": Function(partial(_seconds_between, v.TIME), 3),
    "subtractDateTimesYieldingDayTimeDuration": Function(partial(_seconds_between, v.DATE_TIME), 3),
    "subtractDateTimesYieldingYearMonthDuration": Function(_months_between, 3),
}
