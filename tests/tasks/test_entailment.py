"""`entails`, for every kind of axiom."""

import pytest

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from tests.support import notation as n
from tests.support.answers import kernel_for
from tests.support.generators import generate
from tests.support.negation import negations

ONE, TWO = '"1"^^xsd:integer', '"2"^^xsd:integer'

# A conclusion, and premises of which it needs every one.
CASES = {
    "SubClassOf(:A :C)": "SubClassOf(:A :B) SubClassOf(:B :C)",
    "EquivalentClasses(:A :B :C)": "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :A)",
    "DisjointClasses(:A :B :C)": """DisjointClasses(:A :B)
        SubClassOf(:C ObjectComplementOf(:A)) SubClassOf(:B ObjectComplementOf(:C))""",
    "DisjointUnion(:A :B :C)": """DisjointClasses(:B :C)
        SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :A) SubClassOf(:C :A)""",
    "SubObjectPropertyOf(:r :s)": """FunctionalObjectProperty(:t)
        SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t)
        ObjectPropertyDomain(:r ObjectSomeValuesFrom(:s owl:Thing))""",
    "SubObjectPropertyOf(ObjectPropertyChain(:r :s :r) :t)": """TransitiveObjectProperty(:t)
        SubObjectPropertyOf(:r :t) SubObjectPropertyOf(:s :t)""",
    "SubObjectPropertyOf(owl:topObjectProperty :r)": """ReflexiveObjectProperty(:r)
        SubClassOf(owl:Thing ObjectOneOf(:a))""",
    "EquivalentObjectProperties(:r :t)": """InverseObjectProperties(:r :s)
        InverseObjectProperties(:s :t)""",
    "DisjointObjectProperties(:r :s)": """DisjointClasses(:A :B)
        ObjectPropertyRange(:r :A) ObjectPropertyRange(:s :B)""",
    "InverseObjectProperties(:r :s)": """SubObjectPropertyOf(:r ObjectInverseOf(:s))
        SubObjectPropertyOf(:s ObjectInverseOf(:r))""",
    "ObjectPropertyDomain(:r :A)": "InverseObjectProperties(:r :s) ObjectPropertyRange(:s :A)",
    "ObjectPropertyRange(:r :A)": "SubObjectPropertyOf(:r :s) ObjectPropertyRange(:s :A)",
    "FunctionalObjectProperty(:r)": "ObjectPropertyRange(:r :A) SubClassOf(:A ObjectOneOf(:a))",
    "InverseFunctionalObjectProperty(:r)": """InverseObjectProperties(:r :s)
        FunctionalObjectProperty(:s)""",
    "ReflexiveObjectProperty(:t)": """SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))
        SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r)) :t)""",
    "IrreflexiveObjectProperty(:r)": "AsymmetricObjectProperty(:r)",
    "SymmetricObjectProperty(:r)": """ObjectPropertyDomain(:r ObjectOneOf(:a))
        ObjectPropertyRange(:r ObjectOneOf(:a))""",
    "AsymmetricObjectProperty(:r)": """ObjectPropertyDomain(:r :A)
        ObjectPropertyRange(:r ObjectComplementOf(:A))""",
    "TransitiveObjectProperty(:r)": """InverseObjectProperties(:r :t)
        SubObjectPropertyOf(ObjectPropertyChain(:t :t) :t)""",
    "SubDataPropertyOf(:p :q)": f"""DataPropertyRange(:p DataOneOf({ONE}))
        DataPropertyDomain(:p DataHasValue(:q {ONE}))""",
    "EquivalentDataProperties(:p :q)": "SubDataPropertyOf(:p :q) SubDataPropertyOf(:q :p)",
    "DisjointDataProperties(:p :q)": """DataPropertyRange(:p xsd:string)
        DataPropertyRange(:q xsd:integer)""",
    "DataPropertyDomain(:p :A)": "SubDataPropertyOf(:p :q) DataPropertyDomain(:q :A)",
    "DataPropertyRange(:p xsd:unsignedByte)": """DataPropertyRange(:p xsd:byte)
        DataPropertyRange(:p xsd:nonNegativeInteger)""",
    "FunctionalDataProperty(:p)": """DataPropertyRange(:p xsd:nonPositiveInteger)
        DataPropertyRange(:p xsd:nonNegativeInteger)""",
    "HasKey(:A (:r) ())": "SubClassOf(:A :B) SubObjectPropertyOf(:r :s) HasKey(:B (:s) ())",
    "HasKey(:A (:r) (:p))": "InverseFunctionalObjectProperty(:r)",
    "HasKey(:A () (:p))": "SubDataPropertyOf(:p :q) HasKey(owl:Thing () (:q))",
    "SameIndividual(:a :b)": f"""HasKey(owl:Thing () (:p))
        DataPropertyAssertion(:p :a {ONE}) DataPropertyAssertion(:p :b "01"^^xsd:int)""",
    "DifferentIndividuals(:a :b)": f"""FunctionalDataProperty(:p)
        DataPropertyAssertion(:p :a {ONE}) DataPropertyAssertion(:p :b {TWO})""",
    "ClassAssertion(:D :a)": """ClassAssertion(ObjectUnionOf(:B :C) :a)
        DLSafeRule(Body(ClassAtom(:B Variable(:x))) Head(ClassAtom(:D Variable(:x))))
        DLSafeRule(Body(ClassAtom(:C Variable(:x))) Head(ClassAtom(:D Variable(:x))))""",
    "ObjectPropertyAssertion(:r :a :b)": """TransitiveObjectProperty(:r)
        ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) SubClassOf(:A ObjectHasValue(:r :b))""",
    "NegativeObjectPropertyAssertion(:r :a :b)": """AsymmetricObjectProperty(:r)
        ObjectPropertyAssertion(:r :b :a)""",
    f"DataPropertyAssertion(:p :a {TWO})": f"""DataPropertyRange(:p DataOneOf({ONE} {TWO}))
        ClassAssertion(DataMinCardinality(2 :p) :a)""",
    f"NegativeDataPropertyAssertion(:p :a {ONE})": f"""DisjointDataProperties(:p :q)
        DataPropertyAssertion(:q :a {ONE})""",
    # Anonymous individuals in a conclusion only claim that something exists.
    "ClassAssertion(:B _:x)": "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r :B))",
    "ObjectPropertyAssertion(:r :a _:x) ObjectPropertyAssertion(:r _:x _:y)"
    "ClassAssertion(:A _:y)": "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r :A))",
    "ObjectPropertyAssertion(:r _:x :a) ObjectPropertyAssertion(:s _:x :b)": """
        ObjectPropertyAssertion(:r :c :a) ObjectPropertyAssertion(:s :d :b)
        SameIndividual(:c :d)""",
    f"DataPropertyAssertion(:p _:x {ONE}) ClassAssertion(:A _:x)": f"""DataPropertyDomain(:p :A)
        ClassAssertion(ObjectSomeValuesFrom(:r DataHasValue(:p {ONE})) :a)""",
    "ClassAssertion(:A _:x)": """SubClassOf(:B ObjectSomeValuesFrom(:r :A))
        ClassAssertion(ObjectUnionOf(:A :B) _:x)""",
}


@pytest.mark.parametrize("conclusion", CASES)
def test_a_conclusion_follows_from_its_premises_and_from_no_fewer(conclusion):
    premises, claims = n.parse(CASES[conclusion]), n.parse(conclusion)
    assert kernel_for(premises).entails(claims)
    for index in range(len(premises)):
        assert not kernel_for(premises[:index] + premises[index + 1 :]).entails(claims)


def test_a_datatype_definition_is_compared_by_its_values():
    kernel = kernel_for(
        "DatatypeDefinition(:T DataIntersectionOf(xsd:nonNegativeInteger xsd:nonPositiveInteger))"
    )
    assert kernel.entails(n.parse('DatatypeDefinition(:T DataOneOf("0"^^xsd:integer))'))
    assert not kernel.entails(n.parse("DatatypeDefinition(:T xsd:nonNegativeInteger)"))


def test_the_cases_cover_every_other_kind_of_axiom():
    kinds = {claim.kind for conclusion in CASES for claim in n.parse(conclusion)}
    assert set(range(k.SUB_CLASS_OF, k.RULE)) - kinds == {k.DATATYPE_DEFINITION}


def test_everything_follows_from_an_inconsistency_and_nothing_needs_no_premise():
    assert kernel_for("ClassAssertion(owl:Nothing :a)").entails(n.parse("SubClassOf(:A :B)"))
    assert kernel_for("").entails(n.parse("Declaration(Class(:A))"))


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:r _:y _:x)", "cycle"),
        ("ObjectPropertyAssertion(:r _:x _:x)", "cycle"),
        ("SameIndividual(:a _:x)", "anonymous individual"),
        ("DLSafeRule(Body(ClassAtom(:A :a)) Head(ClassAtom(:B :a)))", "rule"),
    ],
)
def test_a_question_that_cannot_be_decided_is_refused(question, cause):
    with pytest.raises(UnsupportedAxiomError, match=cause):
        kernel_for("SubClassOf(:A :B)").entails(n.parse(question))


@pytest.mark.parametrize(
    "kind",
    [kind for kind in range(k.SUB_CLASS_OF, k.RULE) if kind != k.DATATYPE_DEFINITION],
    ids=k.NAMES.get,
)
def test_an_axiom_follows_just_if_its_negation_is_inconsistent(kind):
    """Each ontology holds two axioms of the kind, so that some claims follow."""
    outcomes = set()
    for seed in range(5):
        axioms, grammar = generate("sroiq_d", 100 * kind + seed)
        grammar.logic.pop(k.ANONYMOUS_INDIVIDUAL)
        told = [grammar.axiom(kind), grammar.axiom(kind)]
        defining = [each for each in axioms if each.kind == k.DATATYPE_DEFINITION]
        axioms = list(dict.fromkeys([*defining, *axioms[:5], *told]))
        kernel = kernel_for(axioms)
        for claim in told[0], grammar.axiom(kind), grammar.axiom(kind):
            follows = not any(
                kernel_for(axioms + each).is_consistent() for each in negations(claim)
            )
            assert kernel.entails([claim]) == follows, n.show(*axioms, claim)
            outcomes.add(follows)
    assert True in outcomes
