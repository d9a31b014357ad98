"""Small ontologies on which one side condition decides the answer, or whether the search ends."""

import pytest

from tests.support import notation as n
from tests.support.answers import classification, kernel_for

with_and_without_saturation = pytest.mark.parametrize("off", [[], ["saturation"]])

A_IS_EMPTY = "SubClassOf(:A owl:Nothing)"

# A conclusion, and premises of which it needs every one.
CONSEQUENCES = {
    "two successors in a range of one individual": (
        A_IS_EMPTY,
        "SubClassOf(:A ObjectMinCardinality(2 :r)) ObjectPropertyRange(:r ObjectOneOf(:a))",
    ),
    "an individual counts the class that points at it": (
        "SubClassOf(:A :B)",
        """SubClassOf(:A ObjectHasValue(:r :a)) InverseFunctionalObjectProperty(:r)
        ObjectPropertyAssertion(:r :b :a) ClassAssertion(:B :b)""",
    ),
    "disjoint properties lead to one individual": (
        A_IS_EMPTY,
        """SubClassOf(:A ObjectHasValue(:r :a)) SubClassOf(:A ObjectSomeValuesFrom(:s owl:Thing))
        ObjectPropertyRange(:s ObjectOneOf(:a)) DisjointObjectProperties(:r :s)""",
    ),
    "an individual has a type only by cases": (
        "SubClassOf(:A :D)",
        """SubClassOf(:A ObjectHasValue(:r :a)) ClassAssertion(ObjectUnionOf(:B :C) :a)
        SubClassOf(ObjectSomeValuesFrom(:r :B) :D) SubClassOf(ObjectSomeValuesFrom(:r :C) :D)""",
    ),
    "a guard is the joint of the triggers beside it": (
        "ClassAssertion(:E :a)",
        """EquivalentClasses(:D ObjectIntersectionOf(:A :B ObjectAllValuesFrom(:r :C)))
        SubClassOf(ObjectIntersectionOf(:A :B :D) :E) ClassAssertion(:D :a)""",
    ),
    "an endless line cannot fit below a bound": (
        A_IS_EMPTY,
        """SubClassOf(:A :B) ObjectPropertyRange(:r ObjectComplementOf(:A))
        SubClassOf(:B ObjectSomeValuesFrom(:r :B)) InverseFunctionalObjectProperty(:r)
        SubClassOf(:B ObjectHasValue(:s :a))
        ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:s)) :a)""",
    ),
}

# Every class of these is satisfiable.
ENDLESS = {
    "a chain below a property that is the top one": """
        EquivalentObjectProperties(:r owl:topObjectProperty)
        SubObjectPropertyOf(ObjectPropertyChain(:s owl:topObjectProperty :s) :r)
        SubClassOf(:A ObjectAllValuesFrom(:r :B))""",
    "a part of a plan fails before the next is made": """
        ClassAssertion(:B :a) SubClassOf(:B ObjectMaxCardinality(4 :r ObjectOneOf(:d :b)))
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :c)
        SubClassOf(:B ObjectMinCardinality(3 :r :C)) SubClassOf(:C ObjectOneOf(:e :d :c))""",
    "sums that can be rounded up for ever": """
        SubClassOf(:A ObjectIntersectionOf(ObjectHasValue(ObjectInverseOf(:r) :d) :C))
        ObjectPropertyAssertion(:r :a :a) ObjectPropertyAssertion(:r :a :b)
        SubClassOf(:D ObjectMinCardinality(3 ObjectInverseOf(:r) ObjectComplementOf(:D)))
        SubClassOf(:C ObjectMaxCardinality(2 ObjectInverseOf(:r) ObjectOneOf(:a :e)))
        EquivalentClasses(:D ObjectMaxCardinality(3 ObjectInverseOf(:r) ObjectComplementOf(:A)))
        SubClassOf(:A ObjectMinCardinality(3 ObjectInverseOf(:r) :D))""",
    "only infinite models": """
        SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B ObjectSomeValuesFrom(:r :B))
        DisjointClasses(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing))
        InverseFunctionalObjectProperty(:r)""",
    "new roots merge and make room for more": """
        SubClassOf(owl:Thing ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))
        SubClassOf(owl:Thing ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing))
        SubClassOf(owl:Thing ObjectHasValue(:s :c))
        SubClassOf(owl:Thing ObjectMaxCardinality(3 ObjectInverseOf(:s)))
        FunctionalObjectProperty(:r)""",
    "new roots merge and make room, without a choice": """
        ClassAssertion(ObjectMaxCardinality(3 :r) :a) InverseFunctionalObjectProperty(:r)
        SubClassOf(:A ObjectSomeValuesFrom(:r :A))
        SubClassOf(:A ObjectHasValue(ObjectInverseOf(:r) :a))""",
    "a choice at the parent breaks each block": """
        SubClassOf(:B ObjectUnionOf(:C :E))
        SubClassOf(owl:Thing ObjectSomeValuesFrom(ObjectInverseOf(:s) owl:Thing))
        SubClassOf(:C ObjectAllValuesFrom(:s ObjectSomeValuesFrom(:r owl:Thing)))
        SubClassOf(:D ObjectAllValuesFrom(ObjectInverseOf(:s) :D))
        SubClassOf(:D ObjectAllValuesFrom(:s :B))""",
    "the choose rule breaks each block": """
        SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))
        SubClassOf(owl:Thing ObjectExactCardinality(2 ObjectInverseOf(:r)
            DataMaxCardinality(1 :p DataOneOf("1"^^xsd:integer))))""",
    "a clash at every node undoes its twins": """
        EquivalentClasses(:D ObjectComplementOf(:C)
            ObjectAllValuesFrom(:s ObjectMinCardinality(2 :r)))
        SymmetricObjectProperty(:r) SubClassOf(owl:Thing ObjectMaxCardinality(4 :r))
        SubObjectPropertyOf(:s :r) SubClassOf(:A ObjectMinCardinality(4 :r :A))""",
}


@with_and_without_saturation
@pytest.mark.parametrize("case", CONSEQUENCES)
def test_a_conclusion_follows_from_its_premises_and_from_no_fewer(case, off):
    (claim,), premises = map(n.parse, CONSEQUENCES[case])
    kernel = kernel_for(premises, off)
    assert classification(kernel, premises).get(claim, True)
    assert kernel.entails([claim])
    for index in range(len(premises)):
        assert not kernel_for(premises[:index] + premises[index + 1 :], off).entails([claim])


@with_and_without_saturation
@pytest.mark.parametrize("case", ENDLESS)
def test_the_search_ends(case, off):
    kernel = kernel_for(ENDLESS[case], off, seconds=20)
    assert kernel.unsatisfiable_classes() == []
    assert kernel.statistics()["nodes"] < 2_000


def test_a_finished_context_serves_questions_that_ask_for_new_edges():
    sender, link = n.cls("C"), n.role("r")
    kernel = kernel_for([n.subclass(sender, n.only(link, n.cls("B")))])
    assert kernel.is_satisfiable(sender)
    assert kernel.is_satisfiable(n.some(link))
    assert kernel.entails([n.subclass(n.some(n.inverse(link), sender), n.cls("B"))])


def test_a_node_that_gives_up_planning_still_makes_its_successors():
    text = """SubClassOf(:A ObjectMinCardinality(2 :r :C)) SubClassOf(:C ObjectHasValue(:s :b))
        SubClassOf(owl:Thing ObjectMaxCardinality(1 :r ObjectComplementOf(:B)))
        InverseFunctionalObjectProperty(:s)"""
    assert kernel_for(text, eager=True).unsatisfiable_classes() == ["t:A"]


@pytest.mark.parametrize("off", [[], ["sharing", "arithmetic", "nogoods", "all_different"]])
def test_a_node_whose_child_was_merged_into_a_clash_is_not_cached(off):
    text = """ClassAssertion(:C :a) ObjectPropertyAssertion(:r :a :a)
        ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :a :d)
        EquivalentClasses(:C ObjectMaxCardinality(1 :r ObjectOneOf(:b :d)))
        SubClassOf(:C ObjectMinCardinality(2 :r)) SubClassOf(:C ObjectOneOf(:b :d))"""
    assert not kernel_for(text, off).is_consistent()
