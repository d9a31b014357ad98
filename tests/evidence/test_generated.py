"""Evidence for generated ontologies, judged by the tests' own semantics as well as by `check`."""

from collections import Counter
from functools import cache
from itertools import combinations

import pytest

from owl_alc import NoEvidenceError, UnsupportedAxiomError
from owl_alc.evidence.justification import Justifier, justifications
from owl_alc.evidence.locality import Premise, star_module
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import subterms
from owl_alc.runtime.control import Control
from tests.evidence.cases import entailed, evidence_for
from tests.support import notation as n
from tests.support.answers import classification, kernel_for, verdicts
from tests.support.generators import PROFILES, generate, ontology

ALC_PROFILES = ["alc", "el", "definitions", "triggers", "cache", "bottom_sets"]
WITHOUT_PROOFS = {
    k.HAS_KEY,
    k.DATATYPE_DEFINITION,
    k.SUB_DATA_PROPERTY_OF,
    k.EQUIVALENT_DATA_PROPERTIES,
    k.DISJOINT_DATA_PROPERTIES,
}


def declarations(axioms):
    """Keys and rules see every named individual, whichever axioms are left."""
    return [n.axiom(k.DECLARATION, name) for name in n.names(axioms, k.NAMED_INDIVIDUAL)]


def follows(claim, some, axioms):
    return kernel_for([*some, *declarations(axioms)]).entails([claim])


def is_askable(claim, kernel):
    if claim.kind in WITHOUT_PROOFS or claim.kind == k.RULE:
        return False
    try:
        kernel.entails([claim])
    except UnsupportedAxiomError:
        return False
    return all(part.kind != k.ANONYMOUS_INDIVIDUAL for part in subterms(claim))


@pytest.mark.parametrize("profile", ALC_PROFILES)
def test_in_alc_every_subsumption_has_a_proof_and_every_other_pair_a_model(profile, ofn):
    for seed in range(2):
        axioms = ontology(profile, seed)
        evidence = evidence_for(ofn, axioms)
        for claim, verdict in verdicts(kernel_for(axioms), axioms, [classification]).items():
            assert bool(evidence.explain(claim, 1)) == verdict, n.show(*axioms, claim)
            shown = evidence.prove(claim) if verdict else evidence.counter_model(claim)
            assert shown.fault() is None, n.show(*axioms, claim)


@pytest.mark.parametrize("profile", PROFILES)
def test_every_answer_has_evidence_but_for_a_rare_model(profile, ofn):
    outcomes = Counter()
    for seed in range(5):
        axioms, grammar = generate(profile, seed)
        evidence, kernel = evidence_for(ofn, axioms), kernel_for(axioms)
        known = entailed(axioms)
        claims = [*grammar.rng.sample(known, min(2, len(known))), *grammar.axioms(2, 2), axioms[0]]
        for claim in (claim for claim in claims if is_askable(claim, kernel)):
            verdict = kernel.entails([claim])
            assert bool(evidence.explain(claim, 1)) == verdict, n.show(*axioms, claim)
            try:
                shown = evidence.prove(claim) if verdict else evidence.counter_model(claim)
            except NoEvidenceError:
                assert not verdict, n.show(*axioms, claim)
                outcomes["none"] += 1
            else:
                assert shown.fault() is None, n.show(*axioms, claim)
                outcomes["checked"] += 1
    assert outcomes["checked"] >= 15 and outcomes["none"] <= 2


@pytest.mark.parametrize("profile", PROFILES)
def test_justifications_entail_the_claim_and_have_nothing_to_spare(profile):
    for seed in range(10, 14):
        axioms = ontology(profile, seed)
        for claim in entailed(axioms)[-2:]:
            found = justifications(kernel_for(axioms), claim, 2)
            assert len(set(map(frozenset, found))) == len(found) > 0
            for own in found:
                assert set(own) <= set(axioms) and follows(claim, own, axioms)
                for fewer in combinations(own, len(own) - 1) if own else ():
                    assert not follows(claim, fewer, axioms), n.show(*own, claim)


@pytest.mark.parametrize("profile", ["alc", "el", "sroiq", "small_domains"])
def test_a_high_limit_finds_every_justification(profile):
    for seed in range(6):
        axioms = ontology(profile, seed)[:6]
        subsets = [frozenset(each) for size in range(7) for each in combinations(axioms, size)]
        kernels = cache(lambda subset: kernel_for(list(subset)))
        for claim in entailed(axioms)[:2]:
            enough = [subset for subset in subsets if kernels(subset).entails([claim])]
            minimal = {each for each in enough if not any(other < each for other in enough)}
            assert set(map(frozenset, justifications(kernel_for(axioms), claim, 100))) == minimal


@pytest.mark.parametrize("profile", PROFILES)
def test_a_module_keeps_every_consequence_over_its_signature(profile):
    for seed in range(20, 24):
        axioms = ontology(profile, seed)
        justifier = Justifier(kernel_for(axioms))
        premises = [Premise(axiom, [axiom]) for axiom in axioms]
        for claim in entailed(axioms)[:4]:
            module = star_module(premises, justifier.goal(claim), Control())
            assert follows(claim, [each.source for each in module], axioms), n.show(*axioms, claim)
