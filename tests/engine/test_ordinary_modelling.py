"""Small, ordinary ontologies on which a plain tableau gives no answer. Work is counted."""

import pytest

from owl_alc import Reasoner


def listed(stem, count):
    return " ".join(f":{stem}{index}" for index in range(count))


def each(form, count):
    return [form.format(index) for index in range(count)]


def integers(low, high):
    limits = f'xsd:minInclusive "{low}"^^xsd:integer xsd:maxInclusive "{high}"^^xsd:integer'
    return f"DatatypeRestriction(xsd:integer {limits})"


@pytest.fixture
def reason(ofn):
    return lambda *axioms: Reasoner(ofn(*axioms), strict=True, timeout=120)


def count(reasoner, name):
    return reasoner.statistics()["counts"][name]


@pytest.mark.parametrize(
    ("limit", "room"),
    [
        ("InverseFunctionalObjectProperty(:at)", 1),
        ("HasKey(:Guest (:at) ())", 1),
        ("SubClassOf(:Room ObjectMaxCardinality(2 ObjectInverseOf(:at)))", 2),
    ],
)
@pytest.mark.parametrize("absent", [0, 1])
def test_every_room_is_taken_just_if_the_guests_need_them_all(reason, limit, room, absent):
    rooms, guests = 8, (8 - absent) * room
    reasoner = reason(
        limit,
        f"EquivalentClasses(:Room ObjectOneOf({listed('room', rooms)}))",
        f"DifferentIndividuals({listed('guest', guests)})",
        f"DifferentIndividuals({listed('room', rooms)})",
        "SubClassOf(:Guest ObjectSomeValuesFrom(:at :Room))",
        "EquivalentClasses(:Taken ObjectSomeValuesFrom(ObjectInverseOf(:at) :Guest))",
        *each("ClassAssertion(:Guest :guest{})", guests),
    )
    assert ("t:Taken" in reasoner.superclasses("Room")) == (not absent)
    assert count(reasoner, "clashes") < 2_000  # the orders of seven guests are 5,040


@pytest.mark.parametrize(
    ("rule", "fact"),
    [
        ("FunctionalDataProperty(:id)", 'DataPropertyAssertion(:id :m{0} "{0}")'),
        (f"DisjointClasses({listed('Kind', 45)})", "ClassAssertion(:Kind{0} :m{0})"),
    ],
)
def test_members_that_differ_only_by_what_is_known_of_them_are_counted(reason, rule, fact):
    reasoner = reason(
        rule,
        *each(fact, 45),
        *each("ObjectPropertyAssertion(:has :set :m{})", 45),
        "EquivalentClasses(:Full ObjectMinCardinality(45 :has))",
        "EquivalentClasses(:Overfull ObjectMinCardinality(46 :has))",
    )
    assert reasoner.types("set") == ["t:Full"]
    assert count(reasoner, "plans") < 45  # the pairs are 990


def test_parts_of_disjoint_kinds_add_up(reason):
    parts = " ".join(each("ObjectSomeValuesFrom(:has :Kind{})", 45))
    reasoner = reason(
        f"DisjointClasses({listed('Kind', 45)})",
        f"EquivalentClasses(:Kit ObjectIntersectionOf({parts}))",
        "EquivalentClasses(:Full ObjectMinCardinality(45 :has))",
        "EquivalentClasses(:Overfull ObjectMinCardinality(46 :has))",
    )
    assert reasoner.superclasses("Kit") == ["t:Full"]
    assert count(reasoner, "plans") < 10


def test_all_but_one_of_some_values_meet_any_two_of_them(reason):
    reasoner = reason(
        f"SubClassOf(:Most DataMinCardinality(999 :p {integers(1, 1000)}))",
        f"EquivalentClasses(:Low DataSomeValuesFrom(:p {integers(1, 2)}))",
        f"EquivalentClasses(:Lowest DataSomeValuesFrom(:p {integers(1, 1)}))",
    )
    assert reasoner.superclasses("Most") == ["t:Low"]
    assert count(reasoner, "nodes") < 20


def test_sharing_stops_where_it_would_feed_on_itself(reason):
    depth = 120
    deep = "ObjectUnionOf(:X ObjectAllValuesFrom(:r ObjectComplementOf(" * depth + ":B"
    reasoner = reason(f"SubClassOf({deep}{')))' * depth} :C)")
    assert reasoner.superclasses("X") == ["t:C"]
    assert count(reasoner, "witnesses_solved") < 15 * depth
