"""A time-out names the phase where the time went, and only choices that took it."""

import pytest

from owl_alc import Reasoner, ReasoningTimeoutError
from owl_alc.owl.ontology import Ontology
from owl_alc.session.blame import blame, spent
from tests.support import notation as n


def message(seconds, **counts):
    error = ReasoningTimeoutError("no answer in 9 s (phase: search)")
    error.busiest = n.parse("SubClassOf(:A ObjectUnionOf(:B :C))")
    error.testing = error.busiest[0].args[0]
    earlier = {"seconds": {"search": 50.0}, "counts": {"branches": 9000}}
    now = {
        "seconds": seconds | {"search": 50.0 + seconds["search"]},
        "counts": counts | {"branches": 9000 + counts["branches"]},
    }
    return blame(error, Ontology(), spent(now, earlier))


def test_a_search_that_had_only_just_begun_is_not_blamed():
    said = message({"saturate": 8.5, "search": 0.5}, branches=50, facts=100)
    assert "(phase: saturate)" in said and "testing" not in said and "choices" not in said


@pytest.mark.parametrize(("branches", "is_named"), [(0, False), (3, False), (40_000, True)])
def test_an_axiom_is_named_only_if_this_call_was_busy_with_choices(branches, is_named):
    said = message({"search": 9.0}, branches=branches, facts=700_000)
    assert "(phase: search) while testing A" in said and ("B or C" in said) == is_named


def test_the_phase_is_that_of_the_whole_call(ofn, monkeypatch):
    now = [0.0]
    monkeypatch.setattr("owl_alc.runtime.control.perf_counter", lambda: now[0])

    def slow_reading(phase, done, total):
        now[0] += 9.0 * (phase == "read" and not now[0]) + 2.0 * (phase == "map")

    path = ofn()
    path.write_text("".join(f"<t:A{number}> a <t:B> .\n" for number in range(3000)))
    with pytest.raises(ReasoningTimeoutError, match=r"\(phase: read\)"):
        Reasoner(path, timeout=10, progress=slow_reading).is_consistent()
