"""No optimisation changes an answer: each is compared on and off, and with the textbook."""

from functools import cache
from random import Random

import pytest

from owl_alc.owl import kinds as k
from tests.support import notation as n
from tests.support.answers import SWITCHES, disagreements, kernel_for, verdicts
from tests.support.generators import PROFILES, ontology
from tests.support.textbook import Textbook, TooHardError

ALC_PROFILES = ["alc", "definitions", "triggers", "cache", "bottom_sets"]
MIXES = {
    "all on": [],
    "all off": SWITCHES,
    **{f"no {switch}": [switch] for switch in SWITCHES},
    **{f"only {switch}": [each for each in SWITCHES if each != switch] for switch in SWITCHES},
}


def follows_by_textbook(textbook, claim):
    first, second = claim.args
    if claim.kind == k.CLASS_ASSERTION:
        return not textbook.is_satisfiable(n.not_(first), second)
    return not textbook.is_satisfiable(n.and_(first, n.not_(second)))


@cache
def textbook_cases():
    """Of each profile, the first ontologies that the textbook's tableau answers in few steps."""
    cases = []
    for profile in ALC_PROFILES:
        wanted, seed = len(cases) + 5, 0
        while len(cases) < wanted:
            axioms, seed = ontology(profile, seed)[:7], seed + 1
            textbook = Textbook(axioms, budget=150)
            try:
                claims = verdicts(kernel_for(axioms), axioms)
                cases.append((axioms, {c: follows_by_textbook(textbook, c) for c in claims}))
            except TooHardError:
                continue
    return cases


@pytest.mark.parametrize("mix", MIXES)
def test_alc_answers_are_the_textbook_s(mix):
    for axioms, expected in textbook_cases():
        found = verdicts(kernel_for(axioms, MIXES[mix]), axioms)
        assert not disagreements(found, expected.get), n.show(*axioms)


@pytest.mark.parametrize("profile", PROFILES)
def test_each_switch_alone_keeps_the_answers(profile):
    """Each profile takes every other switch."""
    first = list(PROFILES).index(profile) % 2
    for seed, switch in list(enumerate(SWITCHES))[first::2]:
        axioms = ontology(profile, seed)
        expected = verdicts(kernel_for(axioms), axioms)
        found = verdicts(kernel_for(axioms, [switch]), axioms)
        assert not disagreements(found, expected.get), f"no {switch}:\n{n.show(*axioms)}"


@pytest.mark.parametrize("profile", PROFILES)
def test_mixes_of_switches_keep_the_answers(profile):
    """Backjumping stays on, since a search with no help at all soon grows long."""
    rng, switches = Random(profile), [each for each in SWITCHES if each != "backjumping"]
    for seed in range(100, 106):
        axioms = ontology(profile, seed)[:8]
        expected = verdicts(kernel_for(axioms), axioms)
        for off in rng.sample(switches, len(switches) - 1), rng.sample(switches, rng.randint(2, 6)):
            found = verdicts(kernel_for(axioms, off), axioms)
            assert not disagreements(found, expected.get), f"off: {off}\n{n.show(*axioms)}"


@pytest.mark.parametrize("profile", PROFILES)
def test_what_waits_for_hard_cases_keeps_the_answers_of_easy_ones(profile):
    """Without shared models, plans and puzzles get the small cases that those would settle."""
    for seed in range(300, 303):
        axioms = ontology(profile, seed)
        expected = verdicts(kernel_for(axioms, ["arithmetic", "nogoods", "grounding"]), axioms)
        found = verdicts(kernel_for(axioms, ["sharing"], eager=True), axioms)
        assert not disagreements(found, expected.get), n.show(*axioms)
