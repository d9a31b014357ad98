"""Proofs and models of chosen examples."""

import pytest

from owl_alc import InconsistentOntologyError, NoEvidenceError, Reasoner, ReasoningTimeoutError
from owl_alc.evidence.models import finder

BY_RULE = {
    "only": ("SubClassOf(:A ObjectAllValuesFrom(:r :B))", "A and r some C SubClassOf r some B"),
    "property": (
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
        "r some (s some (s some A)) SubClassOf r some A",
    ),
    "max": (
        "FunctionalObjectProperty(:r) "
        "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)",
        "b SameAs c",
    ),
    "same": ("SameIndividual(:a :b) ClassAssertion(:A :a)", "b Type A"),
    "nominal": ("SubClassOf(:A ObjectOneOf(:a)) ClassAssertion(:B :a)", "A SubClassOf B"),
    "value": (
        "SubClassOf(:A ObjectHasValue(:r :a)) ClassAssertion(:B :a)",
        "A SubClassOf r some B",
    ),
    "self": ("ReflexiveObjectProperty(:r)", "A SubClassOf r some A"),
    "data": ("DataPropertyRange(:p xsd:boolean)", "A SubClassOf p max 2"),
    "match": (
        'HasKey(owl:Thing () (:p)) DataPropertyAssertion(:p :a "1"^^xsd:integer) '
        'DataPropertyAssertion(:p :b "1.0"^^xsd:decimal)',
        "a SameAs b",
    ),
}
NAMES = "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))"


def test_a_case_analysis_takes_about_ten_lines(ofn):
    cases = "ObjectIntersectionOf(:E :U) ObjectIntersectionOf(:E ObjectComplementOf(:D))"
    path = ofn(f"SubClassOf(:P ObjectUnionOf({cases}))", "SubClassOf(:U :D)")
    proof = Reasoner(path).prove("P SubClassOf E")
    rules = " ".join(step.rule for step in proof.steps)
    assert rules == "denial denial axiom suppose and opposites or and opposites"
    assert proof.check() and len(proof.axioms) == 1
    assert "│ clash" in str(proof) and "or: 3, 4-6" in str(proof)


@pytest.mark.parametrize("rule", BY_RULE)
def test_each_rule_is_used_where_it_is_needed(rule, ofn):
    axioms, claim = BY_RULE[rule]
    proof = Reasoner(ofn(axioms, NAMES)).prove(claim)
    assert proof.check() and rule in {step.rule for step in proof.steps}


def test_counting_needs_no_line_for_each_neighbour(ofn):
    path = ofn(
        "SubClassOf(:A ObjectMinCardinality(1000000 :r :B))",
        "SubClassOf(:A ObjectMaxCardinality(999999 :r))",
    )
    assert len(Reasoner(path).prove("A SubClassOf Nothing").steps) < 6


def test_there_is_no_proof_of_what_does_not_follow(ofn):
    reasoner = Reasoner(ofn(NAMES))
    with pytest.raises(NoEvidenceError, match="does not follow"):
        reasoner.prove("A SubClassOf B")
    with pytest.raises(NoEvidenceError, match="consistent"):
        reasoner.prove()


def test_an_inconsistent_ontology_has_a_proof_and_no_model(ofn):
    reasoner = Reasoner(ofn("DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :a)"))
    assert reasoner.prove().check()
    assert reasoner.model() is None and reasoner.counter_model("A SubClassOf B") is None
    with pytest.raises(InconsistentOntologyError):
        reasoner.model("A")


def test_an_endless_chain_folds_into_a_cycle(ofn):
    model = Reasoner(ofn("SubClassOf(:A ObjectSomeValuesFrom(:r :A))")).model("A")
    assert model.check() and model.witness in model.classes["t:A"]
    assert {source for source, _ in model.properties["t:r"]} == set(model.classes["t:A"])


def test_a_definition_is_evaluated(ofn):
    path = ofn("EquivalentClasses(:D ObjectAllValuesFrom(:r :B))", NAMES)
    model = Reasoner(path).counter_model("A SubClassOf B")
    assert model.classes == {"t:A": [0], "t:B": [], "t:C": [], "t:D": [0]}


def test_what_follows_has_no_counter_model(ofn):
    reasoner = Reasoner(ofn("SubClassOf(:A :B)"))
    assert reasoner.counter_model("A SubClassOf B") is None
    assert reasoner.model("A and not B") is None


def test_an_empty_ontology_has_a_model(ofn):
    assert Reasoner(ofn()).model().elements == [0]


def test_a_class_with_only_infinite_models_has_no_evidence(ofn, monkeypatch):
    monkeypatch.setattr(finder, "LARGEST_SEARCHED", 3)
    path = ofn(
        "InverseFunctionalObjectProperty(:next)",
        "SubClassOf(owl:Thing ObjectSomeValuesFrom(:next owl:Thing))",
        "SubClassOf(:Zero ObjectAllValuesFrom(ObjectInverseOf(:next) owl:Nothing))",
    )
    reasoner = Reasoner(path)
    assert reasoner.is_satisfiable("Zero") and reasoner.model().check()
    with pytest.raises(NoEvidenceError, match="infinite"):
        reasoner.model("Zero")


@pytest.mark.parametrize("method", ["explain", "prove", "counter_model"])
def test_a_time_out_or_an_interrupt_is_no_answer(method, pigeonhole):
    armed = []

    def interrupt(phase, done, total):
        if armed:
            raise armed.pop()

    reasoner = Reasoner(pigeonhole, progress=interrupt)
    ask, reasoner.timeout = getattr(reasoner, method), 0.2
    with pytest.raises(ReasoningTimeoutError):
        ask("Crowded SubClassOf Nothing")
    reasoner.timeout = None
    armed.append(KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        ask("Crowded SubClassOf Nothing")
    assert reasoner.prove("P0H0 SubClassOf not P1H0").check()
