"""Each hard kind of modelling at two sizes: the answer is right, and the work keeps in step."""

from random import Random

import pytest

from benchmarks import answers
from benchmarks.generators import cliffs, owl
from owl_alc import Reasoner

STEPS = [
    "saturated_facts",
    "witnesses_solved",
    "nodes",
    "facts",
    "branches",
    "clashes",
    "plans",
    "rows_joined",
]
FACTOR = 4  # between the two sizes, so that quadratic work grows 16 times
FORMS = 4  # of question


@pytest.fixture
def solve(tmp_path):
    """Checks a generated problem. Gives the counts of classifying it, and of its later questions.

    The first question of each form may build what the others use.
    """

    def run(kind, size):
        problem, path = cliffs.KINDS[kind](size, Random(0)), tmp_path / f"{size}.ofn"
        owl.write(problem.axioms, path)
        reasoner = Reasoner(path, strict=True, timeout=120)
        assert answers.our_facts(reasoner.classify().to_dict()) == problem.facts()
        classifying = reasoner.statistics()["counts"]
        found = [reasoner.instances(each.text) for each in problem.questions[:FORMS]]
        before = reasoner.statistics()["counts"]
        found += [reasoner.instances(each.text) for each in problem.questions[FORMS:]]
        after = reasoner.statistics()["counts"]
        assert found == problem.members()
        return classifying, {name: after[name] - before[name] for name in before}

    return run


def work(counts):
    return sum(counts[name] for name in STEPS)


@pytest.mark.parametrize(
    ("kind", "size", "growth"),
    [
        ("anatomy", 60, 7),  # a larger plant is deeper, too
        ("counting", 4, 5),
        ("puzzle", 9, 8),
        ("data", 40, 8),  # a parcel is in half of the tariffs, whose number grows as well
        ("joins", 50, 5),
        ("questions", 100, 5),
    ],
)
def test_work_grows_with_the_input(kind, size, growth, solve):
    (small, _), (large, _) = solve(kind, size), solve(kind, FACTOR * size)
    assert 0 < work(large) <= growth * work(small)


def test_a_few_unions_leave_most_of_an_anatomy_to_saturation(solve):
    counts, _ = solve("anatomy", 240)
    assert counts["classes_left_open"] <= 240 / 4


def test_known_values_need_no_choice(solve):
    counts, _ = solve("data", 100)
    assert counts["branches"] == 0


def test_a_question_costs_what_it_touches(solve):
    (_, small), (_, large) = solve("questions", 120), solve("questions", 960)
    assert work(large) <= 2 * work(small)
