"""A call that is cut short at any poll leaves the kernel as good as new."""

from itertools import combinations
from random import Random

import pytest

from owl_alc.engine.settings import Settings
from owl_alc.errors import ReasoningTimeoutError
from owl_alc.runtime.control import Control
from owl_alc.tasks.kernel import Kernel
from tests.support import answers
from tests.support import notation as n
from tests.support.generators import ontology

BY_TABLEAU = Settings(saturation=False)  # so that the first polls come from the search
TASKS = [
    answers.classification,
    answers.realisation,
    answers.property_hierarchies,
    answers.object_values,
    answers.same_individuals,
]


class Tripwire(Control):
    """Raises an error at one chosen poll."""

    def __init__(self, error):
        super().__init__()
        self.error = error
        self.polls = 0
        self.fatal_poll = 0

    def poll(self):
        self.polls += 1
        if self.polls == self.fatal_poll:
            raise self.error("cut short")


def pigeonhole(holes):
    """`Crowded` puts one pigeon too many into the holes."""
    seats = [[n.cls(f"P{bird}H{hole}") for hole in range(holes)] for bird in range(holes + 1)]
    axioms = [n.subclass(n.cls("Crowded"), n.or_(*row)) for row in seats]
    columns = zip(*seats, strict=True)
    return axioms + [n.disjoint(*pair) for column in columns for pair in combinations(column, 2)]


@pytest.mark.parametrize("error", [ReasoningTimeoutError, KeyboardInterrupt])
@pytest.mark.parametrize("profile", ["definitions", "saved_models", "chains", "keys_and_rules"])
def test_the_answers_are_the_same_after_interruptions(profile, error):
    rng, interruptions = Random(profile), 0
    for seed in range(4):
        axioms = ontology(profile, seed)
        counter = Tripwire(error)
        expected = answers.verdicts(Kernel(axioms, control=counter), axioms, TASKS)
        control = Tripwire(error)
        kernel = Kernel(axioms, control=control)
        for _ in range(4):
            control.fatal_poll = control.polls + rng.randint(1, 1 + counter.polls // 2)
            try:
                assert answers.verdicts(kernel, axioms, TASKS) == expected
            except error:
                interruptions += 1
        control.fatal_poll = 0
        assert answers.verdicts(kernel, axioms, TASKS) == expected
    assert interruptions >= 4


@pytest.mark.parametrize("error", [ReasoningTimeoutError, KeyboardInterrupt])
def test_a_search_that_is_cut_short_can_be_asked_again(error):
    control = Tripwire(error)
    kernel = Kernel(pigeonhole(5), control=control, settings=BY_TABLEAU)
    assert kernel.is_consistent()
    control.fatal_poll = control.polls + 1
    with pytest.raises(error):
        kernel.is_satisfiable(n.cls("Crowded"))
    assert kernel.statistics()["clashes"] > 0
    assert kernel.unsatisfiable_classes() == ["t:Crowded"]


def test_a_time_out_names_the_class_and_the_axioms_behind_the_choices():
    axioms = pigeonhole(12)
    control = Tripwire(ReasoningTimeoutError)
    kernel = Kernel(axioms, control=control, settings=BY_TABLEAU)
    assert kernel.is_consistent()
    control.fatal_poll = control.polls + 3
    with pytest.raises(ReasoningTimeoutError) as caught:
        kernel.is_satisfiable(n.cls("Crowded"))
    assert caught.value.testing == n.cls("Crowded")
    assert set(axioms[:13]) >= set(caught.value.busiest) != set()
    assert kernel.is_satisfiable(n.cls("P0H0"))


def test_a_deadline_that_has_passed_is_no_answer():
    kernel = answers.kernel_for(pigeonhole(3))
    kernel.control.start(-1)
    with pytest.raises(ReasoningTimeoutError):
        kernel.taxonomy()
    kernel.control.start(None)
    assert kernel.unsatisfiable_classes() == ["t:Crowded"]
