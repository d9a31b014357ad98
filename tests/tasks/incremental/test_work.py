"""Small edits of large ontologies are decided by small kernels."""

import pytest

from owl_alc import Reasoner

SIZE = 1200


def work(reasoner):
    counts = reasoner.statistics()["counts"]
    return counts["rebuilds"], counts["axioms_in_parts"]


def test_a_class_axiom_reclassifies_its_neighbourhood(ofn):
    axioms = [f"SubClassOf(:C{n} :C{n // 4})" for n in range(1, SIZE)] + [
        f"EquivalentClasses(:P{n} ObjectIntersectionOf(:Part ObjectSomeValuesFrom(:of :C{n})))"
        for n in range(SIZE)
    ]
    reasoner = Reasoner(ofn("TransitiveObjectProperty(:of)", *axioms))
    reasoner.classify()
    reasoner.add("C900 SubClassOf C800")
    assert reasoner.subclasses("P800") == ["t:P900"]
    reasoner.remove("C800 SubClassOf C200")
    assert reasoner.superclasses("P900", direct=True) == ["t:P225", "t:P800"]
    assert "t:P900" not in reasoner.subclasses("P200")
    rebuilds, axioms = work(reasoner)
    assert rebuilds == 0 and axioms < 150


@pytest.mark.parametrize(
    "schema",
    [
        "",
        "FunctionalObjectProperty(:in) AsymmetricObjectProperty(:next)",
        "SubClassOf(:Site ObjectUnionOf(:Indoor :Outdoor)) TransitiveObjectProperty(:in)",
        "DLSafeRule(Body(ObjectPropertyAtom(:next Variable(:x) Variable(:y))"
        " ClassAtom(:Warned Variable(:y))) Head(ClassAtom(:Told Variable(:x))))",
    ],
)
def test_an_assertion_reaches_no_further_than_the_axioms_pass_it_on(ofn, schema):
    axioms = ["EquivalentClasses(:Warned ObjectSomeValuesFrom(:next :Hot))"]
    for n in range(SIZE):  # one long chain, all of it at one site
        axioms += [f"ObjectPropertyAssertion(:next :r{n} :r{n + 1})"]
        axioms += [f"ObjectPropertyAssertion(:in :r{n} :site)"]
    reasoner = Reasoner(ofn(schema, *axioms))
    reasoner.classify()
    assert reasoner.instances("Warned") == []
    with reasoner.assuming(add="r500 Type Hot", remove="r7 in site"):
        assert reasoner.instances("Warned") == ["t:r499"]
        assert reasoner.is_instance("r498", "next some Warned")
        assert reasoner.property_values("r7", "in") == []
    assert reasoner.types("r499") == []
    rebuilds, axioms = work(reasoner)
    assert rebuilds == 0 and axioms < 200


def test_an_edit_that_reaches_everything_is_a_rebuild(ofn):
    chain = [f"ObjectPropertyAssertion(:next :r{n} :r{n + 1})" for n in range(2 * SIZE)]
    reasoner = Reasoner(ofn("SubClassOf(:Hot ObjectAllValuesFrom(:next :Hot))", *chain))
    reasoner.classify()
    reasoner.add("r0 Type Hot")
    assert len(reasoner.instances("Hot")) == 2 * SIZE + 1
    assert work(reasoner) == (1, 0)


def test_many_questions_after_one_edit_share_a_kernel(ofn):
    reasoner = Reasoner(ofn("SubClassOf(:A :B)", "ObjectPropertyAssertion(:r :a :b)"))
    reasoner.is_consistent()
    reasoner.add("b Type A")
    assert all(reasoner.is_instance("a", "r some B") for _ in range(100))
    assert reasoner.statistics()["counts"]["parts"] < 40


def test_nested_counting_is_analysed_in_linear_time(ofn):
    nested = "ObjectExactCardinality(1 :r " * 40 + ":A" + ")" * 40
    axioms = [f"SubClassOf(:B ObjectUnionOf(:C {nested}))", "SubClassOf(:B :C)"]
    reasoner = Reasoner(ofn(*axioms, "ClassAssertion(:B :b)"), timeout=60)
    assert reasoner.is_consistent()
    reasoner.add(":c Type :D")
    assert reasoner.is_consistent()
