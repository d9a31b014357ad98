"""Times, dates and their parts on XML Schema's time line, in seconds from 1970.

Values that differ only in their zone are equal in order, but not identical. A value without a
zone is before or after one with a zone only if that holds in every zone. The calendar is the
proleptic Gregorian one with a year 0, for any year, which `datetime` cannot hold.
"""

from collections.abc import Iterator
from math import gcd
from typing import NamedTuple

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import (
    AFTER,
    BEFORE,
    Cut,
    count_integers,
    earlier,
    is_point,
    later,
    next_integer,
    precedes,
)
from owl_alc.datatypes.scales import fractions, integers
from owl_alc.datatypes.values import Value

DAY = 86_400
FARTHEST_ZONE = 14 * 60  # minutes

LEAP_YEAR = 1972  # where a value with no year lies; one with no month lies in its January

_DAYS_BEFORE_MONTH = (0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365)
_DAYS_BEFORE_1970 = 719_162

_CONTINUOUS = (v.DATE_TIME, v.TIME)  # the others count days, months or years
_MONTHS_LONG = {v.YEAR: 12, v.YEAR_MONTH: 1, v.MONTH: 1}
# The day numbers from which, and before which, the values lie that recur. 730 begins `LEAP_YEAR`.
_DAYS_SPANNED = {
    v.TIME: (0, 1),
    v.DAY_OF_MONTH: (730, 730 + 31),
    v.MONTH_DAY: (730, 730 + 366),
    v.MONTH: (730, 730 + 366),
}


def day_number(year: int, month: int, day: int) -> int:
    """Days from 1 January 1970. Month 13 is the next January."""
    past = year - 1
    is_leap = year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)
    days = past * 365 + past // 4 - past // 100 + past // 400 - _DAYS_BEFORE_1970
    return days + _DAYS_BEFORE_MONTH[month - 1] + (is_leap and month > 2) + day - 1


def month_length(year: int, month: int) -> int:
    return day_number(year, month + 1, 1) - day_number(year, month, 1)


def calendar_date(number: int) -> tuple[int, int, int]:
    """The year, month and day with this day number."""
    year = 1971 + number * 400 // 146_097
    while day_number(year, 1, 1) > number:
        year -= 1
    month = 12
    while day_number(year, month, 1) > number:
        month -= 1
    return year, month, number - day_number(year, month, 1) + 1


class Clock(NamedTuple):
    """A value as its own clock shows it."""

    kind: int  # the space without a zone
    numerator: int  # of the seconds
    denominator: int
    zone: int | None

    def value(self) -> Value:
        numerator, denominator = self.numerator, self.denominator
        if self.kind == v.TIME:
            numerator %= DAY * denominator
        numerator -= 60 * (self.zone or 0) * denominator
        common = gcd(numerator, denominator)
        space = self.kind + (self.zone is not None)
        return space, numerator // common, denominator // common, self.zone


def clock(value: Value) -> Clock:
    assert isinstance(value, tuple)
    space, numerator, denominator, zone = value
    return Clock(kind_of(space), numerator + 60 * (zone or 0) * denominator, denominator, zone)


def kind_of(space: int) -> int:
    return space - (space - v.DATE_TIME) % 2


class Timeline:
    """The scale of one of the spaces."""

    def __init__(self, space: int) -> None:
        self.kind = kind_of(space)
        self.is_zoned = space != self.kind

    def count(self, low: Cut, high: Cut, cap: int) -> int:
        found = 0
        for _, start, end in self._local_spans(low, high):
            if self.kind not in _CONTINUOUS:
                found += count_integers(self._in_periods(start), self._in_periods(end), cap)
            else:
                found += 1 if is_point(start, end) else cap
            if found >= cap:
                return cap
        return found

    def members(self, low: Cut, high: Cut) -> Iterator[Value]:
        for zone, start, end in self._local_spans(low, high):
            for numerator, denominator in self._readings(start, end):
                yield Clock(self.kind, numerator, denominator, zone).value()

    def _local_spans(self, low: Cut, high: Cut) -> Iterator[tuple[int | None, Cut, Cut]]:
        """For each zone, what its clock shows between two cuts."""
        zones = integers((-FARTHEST_ZONE, 1, BEFORE), (FARTHEST_ZONE, 1, AFTER))
        for zone in zones if self.is_zoned else [None]:
            start, end = shift(low, zone or 0), shift(high, zone or 0)
            if self.kind in _DAYS_SPANNED:
                first, last = _DAYS_SPANNED[self.kind]
                start = later(start, (first * DAY, 1, BEFORE))
                end = earlier(end, (last * DAY, 1, BEFORE))
            if precedes(start, end):
                yield zone, start, end

    def _readings(self, start: Cut, end: Cut) -> Iterator[tuple[int, int]]:
        if self.kind not in _CONTINUOUS:
            for period in integers(self._in_periods(start), self._in_periods(end)):
                yield DAY * self._first_day(period), 1
        elif is_point(start, end):
            yield start[0], start[1]
        else:
            yield from ((second, 1) for second in integers(start, end))
            yield from fractions(start, end, 10)

    def _in_periods(self, cut: Cut) -> Cut:
        """A cut just before the first day, month or year that starts after `cut`."""
        if not cut[1]:
            return cut
        day = next_integer((cut[0], cut[1] * DAY, cut[2]))
        if self.kind not in _MONTHS_LONG:
            return day, 1, BEFORE
        year, month, _ = calendar_date(day - 1)
        return (12 * year + month - 1) // _MONTHS_LONG[self.kind] + 1, 1, BEFORE

    def _first_day(self, period: int) -> int:
        if self.kind not in _MONTHS_LONG:
            return period
        year, months = divmod(period * _MONTHS_LONG[self.kind], 12)
        return day_number(year, months + 1, 1)


def shift(cut: Cut, minutes: int) -> Cut:
    return cut[0] + 60 * minutes * cut[1], cut[1], cut[2]
