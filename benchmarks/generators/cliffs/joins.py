"""`size` trips of one operator. A rule finds the connections, and a key the trips listed twice.

    Service(?a), arrives(?a, ?t), add(?u, ?t, 5), departs(?b, ?u), Night(?b) → MeetsNight(?a)

Only the built-in joins the two trips. A trip is a bus or a tram, and so a `Service`, without its
being known which. The key is the operator, which tells nothing apart, and the number.
"""

from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem
from benchmarks.generators.owl import Node

OPERATOR = owl.role("operator")
NUMBER, ARRIVES, DEPARTS = map(owl.attribute, ["number", "arrives", "departs"])
SERVICE, BUS, TRAM = map(owl.cls, ["Service", "Bus", "Tram"])
NIGHT, MEETS_NIGHT = owl.cls("Night"), owl.cls("MeetsNight")
CHANGE = 5  # minutes


def joins(size: int, random: Random) -> Problem:
    problem, operator = Problem(), owl.individual("transit")
    problem.state(_rule(), ("HasKey", SERVICE, OPERATOR, NUMBER))
    problem.place(BUS, SERVICE)
    problem.place(TRAM, SERVICE)
    departures = random.sample(range(2 * size), size)
    at_night = set(departures[::2])
    for n, departure in enumerate(departures):
        arrival = departure + random.randint(1, 9)
        listings = [owl.individual(f"{stem}{n}") for stem in ("trip", "copy")[: 1 + (n % 4 == 0)]]
        problem.state(owl.valued(DEPARTS, listings[0], owl.literal(departure)))
        problem.state(owl.valued(ARRIVES, listings[-1], owl.literal(arrival)))
        if departure in at_night:
            problem.place(listings[0], NIGHT)
        for trip in listings:
            problem.state(owl.instance(owl.or_(BUS, TRAM), trip))
            problem.state(owl.related(OPERATOR, trip, operator))
            problem.state(owl.valued(NUMBER, trip, owl.literal(n)))
            problem.expect(trip, SERVICE)
            if departure in at_night:
                problem.expect(trip, NIGHT)
            if arrival + CHANGE in at_night:
                problem.expect(trip, MEETS_NIGHT)
    return problem


def _rule() -> Node:
    a, b, t, u = map(owl.variable, "abtu")
    body = [
        ("ClassAtom", SERVICE, a),
        ("DataPropertyAtom", ARRIVES, a, t),
        owl.built_in("add", u, t, owl.literal(CHANGE)),
        ("DataPropertyAtom", DEPARTS, b, u),
        ("ClassAtom", NIGHT, b),
    ]
    return ("DLSafeRule", ("Body", *body), ("Head", ("ClassAtom", MEETS_NIGHT, a)))
