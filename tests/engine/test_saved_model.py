"""Instances among many individuals, which are looked up in the indexes of the saved model."""

import pytest

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from tests.support import notation as n
from tests.support.answers import kernel_for, retrieval
from tests.support.generators import generate

BYSTANDERS = [n.axiom(k.DECLARATION, n.individual(f"other{index}")) for index in range(33)]
PROFILES = ["sroiq_d", "data", "watched_values", "keyed_values", "chains", "covered_chains"]


def disagreement(profile, seed):
    axioms, g = generate(profile, seed)
    axioms += g.axioms(2, 4, k.DATA_PROPERTY_ASSERTION, k.OBJECT_PROPERTY_ASSERTION) + BYSTANDERS
    indexed, plain = kernel_for(axioms), kernel_for(axioms, ["model_reading"])
    for _ in range(4 if indexed.is_consistent() else 0):
        within = Term(k.DATA_SOME_VALUES_FROM, (g.data_property(), g.data_range()))
        end = g.pick(within, g.name(), n.one_of(g.individual()))
        asked = g.pick(within, n.some(g.role(), end), n.some(g.role(), n.some(g.role(), end)))
        if retrieval(indexed, axioms, asked) != retrieval(plain, axioms, asked):
            return n.show(*axioms, asked)
    return None


@pytest.mark.parametrize("profile", PROFILES)
def test_the_indexes_lose_no_instance(profile):
    for seed in range(8):
        assert disagreement(profile, seed) is None
