"""The questions in users' names, and the work that they take."""

import owlready2
import pytest
from rdflib import Graph, Namespace

from owl_alc import InconsistentOntologyError, Reasoner, UnknownNameError

FAMILY = Namespace("http://example.org/family#")


def with_work(reasoner, ask):
    reasoner.classify()
    before = reasoner.statistics()["counts"]["tests"]
    return ask(), reasoner.statistics()["counts"]["tests"] - before


def test_a_graph_gets_its_own_terms(examples):
    reasoner = Reasoner(Graph().parse(examples / "family.ttl"))
    assert reasoner.properties()[:2] == [FAMILY.age, FAMILY.hasAncestor]
    assert reasoner.inverse_properties(FAMILY.hasChild) == [FAMILY.hasParent]
    assert reasoner.subproperties("inverse hasChild") == [FAMILY.hasMother]
    assert reasoner.ranges("hasMother", direct=True) == [FAMILY.Parent]
    assert [age.toPython() for _, age in reasoner.property_pairs("age")] == [71, 44, 9, 71, 12]
    assert (FAMILY.Parent, FAMILY.hasChild, FAMILY.Person) in reasoner.relations(FAMILY.hasChild)
    with pytest.raises(UnknownNameError, match="age is a data property"):
        reasoner.relations(["age"])


def test_a_world_gets_its_own_entities():
    onto = owlready2.World().get_ontology("http://example.org/kit#")
    with onto:
        wheel, cart = (type(name, (owlready2.Thing,), {}) for name in ("Wheel", "Cart"))
        has = type("has", (cart >> wheel,), {})
        size = type("size", (wheel >> int,), {})
        cart.is_a.append(has.some(owlready2.Thing))
        owlready2.AllDisjoint([wheel, cart])
        mine = cart("mine", has=[wheel("front", size=[26])])
    reasoner = Reasoner(onto)
    assert (reasoner.classes(), reasoner.properties()) == ([cart, wheel], [has, size])
    assert reasoner.relations(has) == reasoner.relations() == [(cart, has, wheel)]
    assert reasoner.domains(owlready2.Inverse(has)) == reasoner.disjoint_classes(cart) == [wheel]
    assert reasoner.different_individuals(mine) == [onto.front]
    assert reasoner.property_pairs(size) == [(onto.front, 26)]
    assert reasoner.ranges(size, direct=True) == ["http://www.w3.org/2001/XMLSchema#integer"]


def test_an_inconsistent_ontology_still_has_its_names(ofn):
    reasoner = Reasoner(ofn("ClassAssertion(owl:Nothing :a) ObjectPropertyDomain(:r :A)"))
    assert (reasoner.classes(), reasoner.individuals()) == (["t:A"], ["t:a"])
    for ask in (reasoner.relations, lambda: reasoner.domains("r")):
        with pytest.raises(InconsistentOntologyError):
            ask()


def test_a_few_models_tell_what_is_disjoint_or_different(ofn):
    axioms = [f"SubClassOf(:{top}{n} :{top})" for top in "AB" for n in range(100)]
    axioms += [f"ClassAssertion(:{top}{n} :{top.lower()}{n})" for top in "AB" for n in range(20)]
    reasoner = Reasoner(ofn("DisjointClasses(:A :B)", *axioms))
    found, tests = with_work(reasoner, lambda: reasoner.disjoint_classes("A7"))
    assert len(found) == 101 and tests <= 4
    query = "SELECT * { ?c owl:disjointWith ?d }"
    found, tests = with_work(reasoner, lambda: reasoner.sparql(query))
    assert len(found) == 2 * 101 * 101 + 2 * 204 - 1 and tests <= 12
    found, tests = with_work(reasoner, lambda: reasoner.different_individuals("a7"))
    assert len(found) == 20 and tests <= 4


def test_relations_in_el_take_no_test(ofn):
    axioms = [f"SubClassOf(:P{n} ObjectSomeValuesFrom(:in :P{n + 1}))" for n in range(40)]
    reasoner = Reasoner(ofn("TransitiveObjectProperty(:in)", *axioms))
    found, tests = with_work(reasoner, reasoner.relations)
    assert (len(found), tests) == (40 * 41 // 2, 0)


@pytest.mark.parametrize(
    ("axioms", "expected"),
    [
        (  # down one edge, back up, and down another
            "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r) :s) :p)"
            " SubClassOf(:C ObjectSomeValuesFrom(:r :A))"
            " SubClassOf(:C ObjectSomeValuesFrom(:s :D))",
            ["t:D"],
        ),
        (  # down one edge, and up another that is merged with it
            "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s)) :p)"
            " SubObjectPropertyOf(:r :f) SubObjectPropertyOf(:s :f) FunctionalObjectProperty(:f)"
            " SubClassOf(:C ObjectSomeValuesFrom(:r :A))"
            " SubClassOf(:C ObjectSomeValuesFrom(:s :B))",
            ["t:C"],
        ),
        (  # merged successors, below a class that needs a choice
            "EquivalentClasses(:D ObjectIntersectionOf(:A :B)) FunctionalObjectProperty(:p)"
            " SubClassOf(:C ObjectSomeValuesFrom(:p :A)) SubClassOf(:C ObjectUnionOf("
            "ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B :E))"
            " ObjectSomeValuesFrom(:p ObjectIntersectionOf(:B :F))))",
            ["t:D"],
        ),
        (  # on through an individual
            "TransitiveObjectProperty(:p) SubClassOf(:C ObjectHasValue(:p :a))"
            " ObjectPropertyAssertion(:p :a :b) ClassAssertion(:D :b)",
            ["t:D"],
        ),
        (  # the successor learns from its predecessor
            "SubClassOf(:C ObjectSomeValuesFrom(:p :A)) EquivalentClasses(:D"
            " ObjectIntersectionOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:p) :C)))",
            ["t:D"],
        ),
    ],
)
def test_fillers_that_no_single_link_shows(ofn, axioms, expected):
    assert [d for c, _, d in Reasoner(ofn(axioms)).relations("p") if c == "t:C"] == expected


def test_classes_that_are_hard_to_have_all_at_once(ofn):
    """Any two pigeons can sit in 11 holes. That all 12 cannot takes very long to see."""
    seats = [[f":P{pigeon}H{hole}" for hole in range(11)] for pigeon in range(12)]
    axioms = [f"SubClassOf(:P{n} ObjectUnionOf({' '.join(row)}))" for n, row in enumerate(seats)]
    axioms += [f"DisjointClasses({' '.join(column)})" for column in zip(*seats, strict=True)]
    reasoner = Reasoner(ofn(*axioms, "DisjointClasses(:Loft :P3)"), timeout=60)
    assert reasoner.disjoint_classes("Loft") == ["t:P3"]
