"""A marina of `size` boats. Each jetty has as many as moorings, and no two boats share one.

A boat can use the moorings that are deep enough for it. Those that draw most fill the deepest, and
so on down: the depth at which each boat lies follows, though its mooring mostly does not.
"""

from math import ceil
from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem
from benchmarks.generators.owl import Node

LIES_AT = owl.role("liesAt")
MOORINGS = (1, 2, 3, 3)  # at each depth of one jetty, in some order


def puzzle(size: int, random: Random) -> Problem:
    problem = Problem()
    problem.state(("FunctionalObjectProperty", LIES_AT))
    problem.state(("InverseFunctionalObjectProperty", LIES_AT))
    for depth in range(len(MOORINGS)):
        problem.state(owl.equivalent(_lying(depth), owl.some(LIES_AT, _mooring(depth))))
    for jetty in range(ceil(size / sum(MOORINGS))):
        _add_jetty(problem, jetty, random)
    return problem


def _mooring(depth: int) -> Node:
    return owl.cls(f"MooringOfDepth{depth}")


def _lying(depth: int) -> Node:
    return owl.cls(f"LyingAtDepth{depth}")


def _add_jetty(problem: Problem, jetty: int, random: Random) -> None:
    counts = random.sample(MOORINGS, len(MOORINGS))
    depths = [depth for depth, count in enumerate(counts) for _ in range(count)]
    moorings, boats = (
        {
            owl.individual(f"{stem}{jetty}_{n}"): depth
            for n, depth in enumerate(random.sample(depths, len(depths)))
        }
        for stem in ("mooring", "boat")
    )
    problem.state(owl.different(*moorings), owl.different(*boats))
    for mooring, depth in moorings.items():
        problem.place(mooring, _mooring(depth))
    for boat, draught in boats.items():
        usable = [mooring for mooring, depth in moorings.items() if depth >= draught]
        problem.state(owl.instance(owl.some(LIES_AT, owl.one_of(*usable)), boat))
        problem.expect(boat, _lying(draught))
