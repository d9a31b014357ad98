"""Ferries, with about `size` in every number: of named vehicles, and of unnamed ones.

Beside each conclusion there is one that fails by a single vehicle.
"""

from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem

CARRIES = owl.role("carries")
FERRY, VEHICLE, TICKETED = map(owl.cls, ["Ferry", "Vehicle", "Ticketed"])
CAR, VAN, LORRY, SMALL = map(owl.cls, ["Car", "Van", "Lorry", "Small"])


def counting(size: int, random: Random) -> Problem:
    problem = Problem()
    problem.state(owl.disjoint(CAR, VAN, LORRY), owl.range_(CARRIES, VEHICLE))
    problem.state(owl.equivalent(VEHICLE, owl.or_(SMALL, LORRY)))
    problem.state(owl.equivalent(SMALL, owl.or_(CAR, VAN)))
    for kind, wider in [(CAR, SMALL), (VAN, SMALL), (SMALL, VEHICLE), (LORRY, VEHICLE)]:
        problem.expect(kind, wider)
    _add_unnamed(problem, size)
    _add_named(problem, size, random)
    return problem


def _add_unnamed(problem: Problem, size: int) -> None:
    """Of 3n vehicles, with at most n cars and n vans, n are lorries."""
    freighter, heavy = owl.cls("Freighter"), owl.cls("HeavyFreighter")
    problem.define(freighter, FERRY, owl.at_least(size, CARRIES, LORRY))
    problem.define(heavy, FERRY, owl.at_least(size + 1, CARRIES, LORRY))
    problem.expect(heavy, freighter)
    quotas = [owl.at_most(size, CARRIES, kind) for kind in (CAR, VAN)]
    full, nearly_full = owl.cls("Full"), owl.cls("NearlyFull")
    problem.define(full, FERRY, owl.at_least(3 * size, CARRIES), *quotas)
    problem.define(nearly_full, FERRY, owl.at_least(3 * size - 1, CARRIES), *quotas)
    problem.expect(full, nearly_full, freighter)


def _add_named(problem: Problem, size: int, random: Random) -> None:
    """The list fills the boat, and its lorries fill their quota: so the others are small."""
    checked = owl.cls("Checked")
    problem.define(checked, FERRY, owl.only(CARRIES, TICKETED))
    for name, spare in [("packed", 0), ("roomy", 1)]:
        boat = owl.individual(name)
        vehicles = [owl.individual(f"{name}Vehicle{n}") for n in range(size + 1)]
        lorries = set(random.sample(vehicles, size // 3))
        problem.place(boat, FERRY)
        problem.state(owl.different(*vehicles))
        problem.state(owl.instance(owl.at_most(len(vehicles) + spare, CARRIES), boat))
        problem.state(owl.instance(owl.at_most(len(lorries) + spare, CARRIES, LORRY), boat))
        if not spare:
            problem.expect(boat, checked)
        for vehicle in vehicles:
            problem.state(owl.related(CARRIES, boat, vehicle))
            problem.place(vehicle, TICKETED)
            if vehicle in lorries:
                problem.place(vehicle, LORRY)
            else:
                problem.expect(vehicle, VEHICLE if spare else SMALL)
