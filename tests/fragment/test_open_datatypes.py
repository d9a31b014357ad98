"""Datatypes beyond OWL 2's that published ontologies use: decided wherever they can be."""

import warnings

import pytest

from owl_alc import Reasoner, UnsupportedAxiomError
from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.literals import literal_of, try_value_of, value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named, typed_literal
from owl_alc.owl.vocabulary import XSD


def between(name, low, high):
    facets = [
        Term(k.FACET, (typed_literal(text, XSD + name),), XSD + facet)
        for facet, text in (("minExclusive", low), ("maxInclusive", high))
    ]
    restriction = Term(k.DATATYPE_RESTRICTION, (named(k.DATATYPE, XSD + name), *facets))
    return DataRanges([]).value_set(restriction)


@pytest.mark.parametrize(
    ("name", "low", "high", "members"),
    [
        ("gMonth", "--10", "--12", ["--11", "--12"]),
        ("gDay", "---29", "---31", ["---30", "---31"]),
        ("gMonthDay", "--02-28", "--03-01", ["--02-29", "--03-01"]),
        ("gYearMonth", "-0001-11", "0000-01", ["-0001-12", "0000-01"]),
    ],
)
def test_the_members_of_an_interval_of_the_calendar(name, low, high, members):
    texts = [literal_of(value).text for value in between(name, low, high).members()]
    unzoned = [text for text in texts if text[-1] != "Z" and text[-3] != ":"]
    assert sorted(unzoned) == sorted(members) and f"{members[0]}+01:00" in texts


@pytest.mark.parametrize(("name", "size"), [("gMonth", 12), ("gDay", 31), ("gMonthDay", 366)])
def test_a_datatype_that_recurs_is_finite(name, size):
    values = DataRanges([]).value_set(named(k.DATATYPE, XSD + name))
    assert values.count(10**9) == size * (1 + 1681)
    some = values.values(2 * size + 1)
    assert len(set(some)) == len(some) and all(value_of(literal_of(v)) == v for v in some)


@pytest.mark.parametrize(
    ("name", "text"),
    [("gMonth", "--13"), ("gMonth", "01"), ("gDay", "---32"), ("gMonthDay", "--02-30")],
)
def test_what_no_calendar_has_is_ill_typed(name, text):
    assert try_value_of(typed_literal(text, XSD + name)) is None


ONE, OTHER = '"[1]"^^rdf:JSON', '"[ 1 ]"^^rdf:JSON'


@pytest.mark.parametrize(
    ("axioms", "is_satisfiable"),
    [
        ('DataPropertyRange(:d xsd:gMonth) SubClassOf(:A DataHasValue(:d "--01"))', False),
        ("DataPropertyRange(:d xsd:gDay) SubClassOf(:A DataSomeValuesFrom(:d xsd:gMonth))", False),
        ("SubClassOf(:A DataMinCardinality(3 :d xsd:gYearMonth))", True),
        ("SubClassOf(:A DataSomeValuesFrom(:d DataComplementOf(xsd:anySimpleType)))", False),
        (
            "DataPropertyRange(:d xsd:anyType) FunctionalDataProperty(:d) "
            'SubClassOf(:A ObjectIntersectionOf(DataHasValue(:d "x") DataHasValue(:d "y")))',
            False,
        ),
        (
            'DataPropertyRange(:d xsd:anyType) SubClassOf(:A DataHasValue(:d "x"^^xsd:anyType))',
            True,
        ),
        (f"DataPropertyRange(:d xsd:string) SubClassOf(:A DataHasValue(:d {ONE}))", False),
        ("DataPropertyRange(:d rdf:HTML) SubClassOf(:A DataSomeValuesFrom(:d rdf:JSON))", False),
        ("SubClassOf(:A DataExactCardinality(2 :d rdf:JSON)) HasKey(:A () (:d))", True),
        (
            'EquivalentClasses(:A DataSomeValuesFrom(:d rdf:JSON)) DataPropertyAssertion(:d :b "") '
            f"DataPropertyAssertion(:d :a {ONE}) DataPropertyAssertion(:d :a {OTHER})",
            True,
        ),
    ],
)
def test_what_is_decided(ofn, axioms, is_satisfiable):
    assert Reasoner(ofn(axioms), strict=True).is_satisfiable("A") == is_satisfiable


@pytest.mark.parametrize(
    "axioms",
    [
        f"FunctionalDataProperty(:d) DataPropertyAssertion(:d :a {OTHER})",
        f"NegativeDataPropertyAssertion(:d :a {OTHER})",
        f"DisjointDataProperties(:d :e) DataPropertyAssertion(:e :a {OTHER})",
        'DataPropertyRange(:e xsd:int) DataPropertyAssertion(:e :a "1"^^xsd:anySimpleType)',
    ],
)
def test_what_hangs_on_the_value_of_a_spelling_is_partial(ofn, axioms):
    with warnings.catch_warnings(action="ignore"):
        reasoner = Reasoner(ofn(f"DataPropertyAssertion(:d :a {ONE})", axioms))
        assert reasoner.is_consistent() and not reasoner.complete


def test_so_a_question_about_another_spelling_is_refused(ofn):
    reasoner = Reasoner(ofn(f"DataPropertyAssertion(:d :a {ONE})"), strict=True)
    assert reasoner.entails(f"a Type d value {ONE}") and reasoner.entails("a Type d some rdf:JSON")
    with pytest.raises(UnsupportedAxiomError, match="rdf:JSON"):
        reasoner.entails(f"a Type d value {OTHER}")
