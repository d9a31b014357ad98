"""The engine against a search of all tiny interpretations."""

import pytest

from tests.support import notation as n
from tests.support.answers import disagreements, kernel_for, verdicts
from tests.support.generators import PROFILES, ontology
from tests.support.tiny_models import follows_in_small_models

# With an inverse-functional property, some of the counter-models of these cannot be finite.
INFINITE = [("seats", 244), ("puzzles", 245)]


@pytest.mark.parametrize("profile", PROFILES)
def test_an_axiom_follows_just_if_it_has_no_small_counter_model(profile):
    for seed in [each for each in range(240, 246) if (profile, each) not in INFINITE]:
        axioms = ontology(profile, seed)
        found = verdicts(kernel_for(axioms), axioms)
        assert not disagreements(found, follows_in_small_models(axioms, found)), n.show(*axioms)
        assert verdicts(kernel_for(axioms, ["saturation"]), axioms) == found, n.show(*axioms)
