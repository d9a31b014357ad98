"""An archive of `size` letters in folders in boxes, and questions that have few answers each.

They go over a transitive property, its inverse, a negation and a range of values. Their number
does not grow with the archive.
"""

from random import Random

from benchmarks.generators import owl
from benchmarks.generators.cliffs.problem import Problem, Question
from benchmarks.generators.owl import Node

INSIDE, HOLDS, SERIAL = owl.role("inside"), owl.role("holds"), owl.attribute("serial")
SEALED, OPENED = owl.cls("Sealed"), owl.cls("Opened")
PER_FOLDER, PER_BOX = 3, 12  # letters
ASKED = 5  # letters, with four questions each


def questions(size: int, random: Random) -> Problem:
    problem = Problem()
    problem.state(owl.transitive(INSIDE), owl.inverse(INSIDE, HOLDS), owl.disjoint(SEALED, OPENED))
    states = [random.choice([SEALED, OPENED, None]) for _ in range(size)]
    for n, state in enumerate(states):
        problem.state(owl.related(INSIDE, _letter(n), _folder(n)))
        problem.state(owl.valued(SERIAL, _letter(n), owl.literal(n)))
        if n % PER_FOLDER == 0:
            problem.state(owl.related(HOLDS, _box(n), _folder(n)))
        if state:
            problem.place(_letter(n), state)
    for n in random.sample(range(size), min(ASKED, size)):
        problem.questions += _about(n, states)
    return problem


def _letter(n: int) -> Node:
    return owl.individual(f"letter{n}")


def _folder(letter: int) -> Node:
    return owl.individual(f"folder{letter // PER_FOLDER}")


def _box(letter: int) -> Node:
    return owl.individual(f"box{letter // PER_BOX}")


def _about(n: int, states: list[Node | None]) -> list[Question]:
    first = n - n % PER_BOX
    boxed = range(first, min(first + PER_BOX, len(states)))
    in_box, in_box_text = ("ObjectHasValue", INSIDE, _box(n)), f":inside value :{_box(n)[1]}"
    serials = owl.restricted("integer", minInclusive=first, maxExclusive=n + 1)
    return [
        Question(in_box_text, in_box, [*map(_letter, boxed), *map(_folder, boxed[::PER_FOLDER])]),
        Question(
            f":holds value :{_letter(n)[1]}",
            ("ObjectHasValue", HOLDS, _letter(n)),
            [_folder(n), _box(n)],
        ),
        Question(
            f"({in_box_text}) and not :Sealed",
            owl.and_(in_box, owl.not_(SEALED)),
            [_letter(each) for each in boxed if states[each] == OPENED],
        ),
        Question(
            f":serial some xsd:integer[>= {first}, < {n + 1}]",
            owl.some_value(SERIAL, serials),
            [*map(_letter, range(first, n + 1))],
        ),
    ]
