"""The logic "el" beside the full one on generated ontologies, and what it leaves out or refuses."""

import pytest

from owl_alc import IncompleteWarning, Reasoner, UnsupportedAxiomError
from owl_alc.fragment.el import to_el
from owl_alc.owl import kinds as k
from tests.support import notation as n
from tests.support.answers import INCONSISTENT, kernel_for, verdicts
from tests.support.generators import PROFILES, ontology

SEEDS = range(6)


def follows(kernel, axioms):
    return {claim for claim, holds in verdicts(kernel, axioms).items() if holds}


@pytest.mark.parametrize("profile", PROFILES)
def test_it_is_sound_and_complete_unless_it_says_otherwise(profile):
    for seed in SEEDS:
        axioms = ontology(profile, seed)
        bounded = kernel_for(axioms, logic="el")
        found, right = follows(bounded, axioms), follows(kernel_for(axioms), axioms)
        assert found <= right or INCONSISTENT in right, n.show(*axioms)
        assert found == right or bounded.omissions, n.show(*axioms)


@pytest.mark.parametrize("profile", [each for each in PROFILES if each != "keyed_values"])
def test_it_makes_no_choice_but_of_a_value_under_a_key(profile):
    for seed in SEEDS:
        axioms = ontology(profile, seed)
        bounded = kernel_for(axioms, logic="el")
        verdicts(bounded, axioms)
        assert bounded.statistics()["branches"] == 0, n.show(*axioms)


@pytest.mark.parametrize("profile", ["el", "el_plus_plus"])
def test_it_loses_nothing_of_an_el_ontology(profile):
    for seed in range(5 * len(SEEDS)):
        axioms = ontology(profile, seed)
        bounded = kernel_for(axioms, logic="el")
        assert follows(bounded, axioms) == follows(kernel_for(axioms), axioms), n.show(*axioms)
        assert not bounded.omissions, n.show(*axioms)


@pytest.mark.parametrize("profile", ["alc", "sroiq", "sroiq_d", "keys_and_rules"])
def test_an_axiom_implies_its_parts_and_without_a_reason_they_imply_it(profile):
    for seed in SEEDS:
        axioms = ontology(profile, seed)
        datatypes = [axiom for axiom in axioms if axiom.kind == k.DATATYPE_DEFINITION]
        for axiom in axioms:
            parts, reason = to_el(axiom)
            parts = [n.axiom(part.kind, *part.args) for part in parts]
            if parts != [axiom]:
                assert entails([axiom, *datatypes], parts), n.show(axiom)
                assert reason or entails(parts + datatypes, [axiom]), n.show(axiom)


def entails(premises, conclusions):
    kernel = kernel_for(premises)
    return not kernel.is_consistent() or kernel.entails(conclusions)


@pytest.mark.parametrize(
    ("axiom", "cause"),
    [
        (
            "SubClassOf(:A ObjectIntersectionOf(:B ObjectAllValuesFrom(:r :C)))",
            "ObjectAllValuesFrom",
        ),
        ("SubClassOf(:A ObjectIntersectionOf(:B ObjectUnionOf(:C :D)))", "ObjectUnionOf"),
        ("EquivalentClasses(:B ObjectUnionOf(:A :C))", "ObjectUnionOf"),
        ("EquivalentClasses(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))", "Complement"),
        ("SubClassOf(:A ObjectMinCardinality(2 :s :C))", "ObjectMinCardinality"),
        ("SubClassOf(:A ObjectExactCardinality(1 :s))", "ObjectExactCardinality"),
        ('SubClassOf(:A DataSomeValuesFrom(:d DataOneOf("x" "y")))', "DataOneOf"),
    ],
)
def test_a_weakened_axiom_is_reported_and_its_rest_is_used(axiom, cause, ofn):
    path = ofn(axiom, "ObjectPropertyDomain(:s :B)", "DataPropertyDomain(:d :B)")
    with pytest.warns(IncompleteWarning):
        result = Reasoner(path, logic="el").classify()
    (row,) = result.left_out
    assert (result.parents["t:A"], result.complete) == (["t:B"], False)
    assert cause in row.reason and row.location.endswith(":2")
    with pytest.raises(UnsupportedAxiomError, match=cause):
        Reasoner(path, logic="el", strict=True).classify()


@pytest.mark.parametrize(
    "axiom",
    [
        "InverseObjectProperties(:r :s)",
        "SymmetricObjectProperty(:r)",
        "FunctionalObjectProperty(:r)",
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))",
    ],
)
def test_an_axiom_of_another_kind_is_reported(axiom):
    (omission,) = kernel_for(axiom, logic="el").omissions
    assert "outside EL" in omission.reason


@pytest.mark.parametrize(
    "axiom",
    [
        "SubClassOf(ObjectUnionOf(:A :C) :B)",
        "SubClassOf(:A ObjectIntersectionOf(:B ObjectComplementOf(:C)))",
        "SubClassOf(:A ObjectMinCardinality(1 :s))",
    ],
)
def test_what_can_be_said_in_other_words_is_not_reported(axiom, ofn):
    path = ofn(axiom, "ObjectPropertyDomain(:s :B)")
    result = Reasoner(path, logic="el", strict=True).classify()
    assert (result.parents["t:A"], result.complete) == (["t:B"], True)


@pytest.mark.parametrize(
    "twin", ["ObjectUnionOf(:A owl:Nothing)", "ObjectIntersectionOf(:A ObjectMinCardinality(0 :r))"]
)
def test_a_class_that_is_disjoint_from_itself_in_other_words_is_empty(twin, ofn):
    result = Reasoner(ofn(f"DisjointClasses(:A {twin})"), logic="el").classify()
    assert result.unsatisfiable == ["t:A"]


@pytest.fixture
def reasoner(ofn):
    axioms = ["SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "ClassAssertion(:A :a)"]
    return Reasoner(ofn(*axioms), logic="el")


@pytest.mark.parametrize(
    ("method", "question"),
    [
        ("is_satisfiable", "A or B"),
        ("instances", "r only B"),
        ("subclasses", "r min 2 B"),
        ("superclasses", "inverse r some A"),
        ("entails", "A SubClassOf r max 1 B"),
        ("entails", "A SubClassOf (A or B)"),
        ("entails", "(not A) SubClassOf B"),
    ],
)
def test_a_question_outside_it_is_refused(method, question, reasoner):
    with pytest.raises(UnsupportedAxiomError, match="outside EL"):
        getattr(reasoner, method)(question)
    assert reasoner.instances("r some B") == ["t:a"]
