"""All that a kind writes follows, and the direct inferences give the others."""

import os

import pytest

from owl_alc.owl import kinds as k
from owl_alc.results.inferences.kinds import KINDS
from owl_alc.results.inferences.unstated import new_axioms
from owl_alc.session.session import Session
from owl_alc.tasks.kernel import Kernel
from tests.support.questions import cases

SEEDS = range(int(os.environ.get("OWL_ALC_SEEDS", "4")))
PROFILES = ["el_plus_plus", "shiq", "sroiq", "sroiq_d", "keys_and_rules", "chains", "merging"]


def test_all_that_is_written_follows_and_is_new(tmp_path):
    seen = set()
    for case in (case for profile in PROFILES for case in cases(profile, SEEDS, tmp_path)):
        session = Session(case.path)
        for kind in KINDS:
            direct, every = (new_axioms(session, (kind,), each) for each in (True, False))
            for axioms in (direct, every):
                assert len(set(axioms)) == len(axioms), (kind, case)
                assert set(axioms).isdisjoint(case.axioms), (kind, case)
                assert [a for a in axioms if not case.follows(a.kind, *a.args)] == [], case
            seen.update([kind] * bool(direct))
    assert seen == set(KINDS)


@pytest.mark.parametrize("profile", ["shiq", "sroiq_d"])
def test_the_direct_inferences_and_the_statements_between_names_give_the_rest(profile, tmp_path):
    for case in cases(profile, SEEDS, tmp_path):
        session = Session(case.path)
        stated = [a for a in case.axioms if all(map(is_plain, a.args))]
        judge = Kernel(new_axioms(session, KINDS, True) + stated)
        assert [a for a in new_axioms(session, KINDS, False) if not judge.entails([a])] == [], case


def is_plain(term):
    is_relation = term.kind == k.OBJECT_SOME_VALUES_FROM and term.args[1].kind == k.CLASS
    return term.kind <= k.LITERAL or is_relation
