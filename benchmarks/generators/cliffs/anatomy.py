"""A plant of `size` structures, with parts and wholes both ways, and the veins that feed them.

What feeds a part feeds the whole, by a chain. A few structures are shoots or roots, without its
being known which. Either way all their parts are `Growing`, which takes the inverse to see.
"""

from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem
from benchmarks.generators.owl import Node

PART_OF, HAS_PART, FEEDS = map(owl.role, ["partOf", "hasPart", "feeds"])
STRUCTURE, VEIN, GROWING = map(owl.cls, ["Structure", "Vein", "Growing"])
AXIS, SHOOT, ROOT = map(owl.cls, ["Axis", "Shoot", "Root"])
AXES = range(5, 200, 40)  # the structures that are shoots or roots


def anatomy(size: int, random: Random) -> Problem:
    problem = Problem()
    problem.state(owl.transitive(PART_OF), owl.inverse(PART_OF, HAS_PART))
    problem.state(owl.subrole(owl.chain(FEEDS, PART_OF), FEEDS), owl.disjoint(SHOOT, ROOT))
    for case in (SHOOT, ROOT):
        problem.place(case, AXIS)
        problem.state(owl.subclass(case, owl.only(HAS_PART, GROWING)))
    lines: list[list[int]] = []  # each structure, and then its wholes from the nearest
    for n in range(size):
        lines.append([n, *(lines[random.randrange(n // 6, n // 3 + 1)] if n else [])])
        _add_structure(problem, lines[n], random)
        if n % 3 == 0:
            _add_vein(problem, lines[n])
    return problem


def _structure(n: int) -> Node:
    return owl.cls(f"Structure{n}")


def _landmarks(stem: str, structures: list[int]) -> list[Node]:
    """Every second structure has classes that are defined by it."""
    return [owl.cls(f"{stem}{n}") for n in structures if n % 2 == 0]


def _add_structure(problem: Problem, line: list[int], random: Random) -> None:
    n, wholes = line[0], line[1:]
    structure = _structure(n)
    problem.place(structure, STRUCTURE)
    if wholes:
        problem.state(owl.subclass(structure, owl.some(PART_OF, _structure(wholes[0]))))
        if random.random() < 0.7:
            problem.state(owl.subclass(_structure(wholes[0]), owl.some(HAS_PART, structure)))
    if n in AXES:
        problem.state(owl.subclass(structure, owl.or_(SHOOT, ROOT)))
        problem.expect(structure, AXIS)
    problem.expect(structure, *_landmarks("Within", wholes))
    problem.expect(structure, *(GROWING for whole in wholes if whole in AXES))
    for within in _landmarks("Within", [n]):
        problem.define(within, STRUCTURE, owl.some(PART_OF, structure))
        problem.expect(within, *_landmarks("Within", wholes))
        problem.expect(within, *(GROWING for whole in line if whole in AXES))
    for feeder in _landmarks("Feeder", [n]):
        problem.define(feeder, VEIN, owl.some(FEEDS, structure))
        problem.expect(feeder, *_landmarks("Feeder", wholes))


def _add_vein(problem: Problem, line: list[int]) -> None:
    vein = owl.cls(f"Vein{line[0]}")
    problem.place(vein, VEIN)
    problem.state(owl.subclass(vein, owl.some(FEEDS, _structure(line[0]))))
    problem.expect(vein, *_landmarks("Feeder", line))
