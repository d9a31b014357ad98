"""After any edits, questions and time-outs, every answer is that of a fresh kernel."""

import pytest

from owl_alc.tasks.incremental import index
from tests.support.edits import SPARSE, WALKS, walk


@pytest.mark.parametrize("profile", WALKS)
def test_a_walk_of_edits_agrees_with_fresh_kernels(profile):
    counts = [walk(profile, seed, 25) for seed in range(2 if profile in SPARSE else 1)]
    assert sum(each["parts"] + each["rebuilds"] for each in counts) > 0


@pytest.mark.parametrize("logic", ["alc", "el"])
@pytest.mark.parametrize("profile", ["sparse sroiq", "keys_and_rules"])
def test_so_it_does_where_axioms_are_weakened(profile, logic):
    assert sum(walk(profile, seed, 20, logic)["parts"] for seed in range(2)) > 0


@pytest.mark.parametrize("profile", ["sparse el", "sparse horn", "sparse rules"])
def test_so_it_does_where_parts_and_rebuilds_alternate(profile, monkeypatch):
    monkeypatch.setattr(index, "SMALL", 9)
    counts = walk(profile, 5, 60)
    assert counts["parts"] > 5 and counts["rebuilds"] > 5
