"""The generators and the oracles are tested too: a blind oracle would let every fault pass."""

import pytest

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import subterms
from tests.support import notation as n
from tests.support.answers import INCONSISTENT, kernel_for
from tests.support.generators import PROFILES, ontology
from tests.support.semantics import Semantics
from tests.support.shrinking import shrink
from tests.support.textbook import Textbook
from tests.support.tiny_models import TinyModels


def test_the_generators_use_every_logical_construct():
    axioms = [axiom for seed in range(150) for axiom in ontology("keys_and_rules", seed)]
    used = {part.kind for axiom in axioms for part in subterms(axiom)}
    logical = {kind for kind in k.NAMES if not k.ANNOTATION <= kind < k.SUB_CLASS_OF}
    assert logical - used == {k.ANNOTATION_PROPERTY, k.IRI, k.LANGUAGE, k.BUILT_IN_ATOM}


@pytest.mark.parametrize("profile", PROFILES)
def test_generated_ontologies_are_seeded_and_within_owl_2_dl(profile):
    for seed in range(10):
        axioms = ontology(profile, seed)
        assert axioms == ontology(profile, seed) != ontology(profile, seed + 1)
        assert not kernel_for(axioms).fragment.omissions


@pytest.mark.parametrize("profile", ["sroiq", "sroiq_d", "keys_and_rules"])
def test_the_models_that_the_solver_finds_satisfy_the_axioms(profile):
    ontologies = [ontology(profile, seed) for seed in range(10)]
    models = [(each, TinyModels(each, 3).counter_model(INCONSISTENT)) for each in ontologies]
    models = [(axioms, model) for axioms, model in models if model is not None]
    assert len(models) >= 5
    for axioms, model in models:
        semantics = Semantics(model, axioms)
        assert all(map(semantics.holds, axioms))
        assert not semantics.holds(INCONSISTENT)


@pytest.mark.parametrize(("size", "found"), [(2, False), (3, True)])
def test_the_search_is_bounded_by_its_size(size, found):
    axioms = n.parse("DifferentIndividuals(:a :b :c)")
    assert TinyModels(axioms, size).refutes(INCONSISTENT) == found


def test_the_textbook_blocks_and_branches():
    textbook = Textbook(
        n.parse(
            "SubClassOf(:A ObjectSomeValuesFrom(:r :A)) SubClassOf(:A ObjectUnionOf(:B :C))"
            "SubClassOf(:B :D) SubClassOf(:C :D)"
        )
    )
    assert textbook.is_satisfiable(n.cls("A"))
    assert not textbook.is_satisfiable(n.and_(n.cls("A"), n.only(n.role("r"), n.not_(n.cls("D")))))


def test_shrinking_keeps_only_what_the_failure_needs():
    axioms = n.parse(
        "SubClassOf(:A :B) ClassAssertion(ObjectIntersectionOf(:A ObjectMinCardinality(2 :r)) :a)"
        "FunctionalObjectProperty(:r) SubClassOf(:C ObjectSomeValuesFrom(:r :A))"
    )
    shrunk = shrink(axioms, lambda kept: not TinyModels(kept, 3).refutes(INCONSISTENT))
    assert shrunk == n.parse("ClassAssertion(owl:Nothing :a)")
