"""`size` parcels, sorted by weight into nested tariffs and by time of posting into adjacent shifts.

There is a tariff and a shift for every tenth parcel. Some values lie exactly on a limit.
"""

from datetime import UTC, datetime, timedelta
from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem

WEIGHT, POSTED = map(owl.attribute, ["weight", "posted"])
PARCEL = owl.cls("Parcel")
GRAMS, HOURS = 250, 8  # the step between two tariffs, and the length of a shift


def data(size: int, random: Random) -> Problem:
    problem, count = Problem(), size // 10 + 2
    tariffs = [owl.cls(f"Tariff{n}") for n in range(count)]
    shifts = [owl.cls(f"Shift{n}") for n in range(count)]
    problem.state(("FunctionalDataProperty", WEIGHT), ("FunctionalDataProperty", POSTED))
    for n in range(count):
        light = owl.restricted("decimal", maxInclusive=_kilograms(GRAMS * n))
        start, end = _time(HOURS * n), _time(HOURS * (n + 1))
        during = owl.restricted("dateTime", minInclusive=start, maxExclusive=end)
        problem.define(tariffs[n], PARCEL, owl.some_value(WEIGHT, light))
        problem.expect(tariffs[n], *tariffs[n + 1 : n + 2])
        problem.define(shifts[n], PARCEL, owl.some_value(POSTED, during))
    for parcel in (owl.individual(f"parcel{n}") for n in range(size)):
        grams, hours = random.randrange(0, GRAMS * count, 25), random.randrange(HOURS * count)
        problem.place(parcel, PARCEL)
        problem.state(owl.valued(WEIGHT, parcel, owl.literal(_kilograms(grams), "decimal")))
        problem.state(owl.valued(POSTED, parcel, owl.literal(_time(hours), "dateTime")))
        cheapest = -(-grams // GRAMS)
        problem.expect(parcel, shifts[hours // HOURS], *tariffs[cheapest : cheapest + 1])
    return problem


def _kilograms(grams: int) -> str:
    return f"{grams // 1000}.{grams % 1000:03}"


def _time(hours: int) -> str:
    return (datetime(2024, 1, 1, tzinfo=UTC) + timedelta(hours=hours)).isoformat()
