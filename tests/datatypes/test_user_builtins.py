import math
import pickle
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from fractions import Fraction

import pytest
from rdflib import Graph, URIRef

from owl_alc import IncompleteWarning, Literal, OwlAlcError, Reasoner, infer
from owl_alc.cli.main import main
from owl_alc.datatypes.builtins import SWRLM
from owl_alc.owl.vocabulary import RDF, XSD


@pytest.fixture
def computing(ofn):
    """A file whose rule gives `:a` the built-in's result on a literal, as its `:out`."""

    def write(literal, iri="t:f"):
        x, given, result = (f"Variable(:{name})" for name in ("x", "given", "result"))
        return ofn(
            f"DLSafeRule(Body(DataPropertyAtom(:in {x} {given}) BuiltInAtom(<{iri}> {result} "
            f"{given})) Head(DataPropertyAtom(:out {x} {result}) ClassAtom(:Done {x})))",
            f"DataPropertyAssertion(:in :a {literal})",
        )

    return write


@pytest.mark.parametrize(
    ("literal", "expected"),
    [
        ('"07"^^xsd:int', 7),
        ('"2.50"^^xsd:decimal', Decimal("2.5")),
        ('"1/3"^^owl:rational', Fraction(1, 3)),
        ('"0.1"^^xsd:double', 0.1),
        ('"1"^^xsd:boolean', True),
        ('"text"', "text"),
        ('"Boot"@de', Literal("Boot", RDF + "langString", "de")),
        ('"2001-02-03"^^xsd:date', date(2001, 2, 3)),
        ('"2001-02-03T04:05:06Z"^^xsd:dateTime', datetime(2001, 2, 3, 4, 5, 6, tzinfo=UTC)),
        ('"-PT1.5S"^^xsd:duration', timedelta(seconds=-1.5)),
        ('"-0044-03-15"^^xsd:date', Literal("-0044-03-15", XSD + "date")),
        ('"04:05:06.1234567"^^xsd:time', Literal("04:05:06.1234567", XSD + "time")),
    ],
)
def test_values_go_to_python_and_come_back(computing, literal, expected):
    calls = []
    path = computing(literal)
    reasoner = Reasoner(path, builtins={"t:f": lambda value: calls.append(value) or value})
    assert reasoner.property_values("a", "out") == reasoner.property_values("a", "in")
    assert list(map(repr, calls)) == [repr(expected)]


def test_none_is_no_result_and_false_is_one(computing):
    path = computing('"1"^^xsd:integer')
    assert Reasoner(path, builtins={"t:f": lambda n: None}).instances("Done") == []
    assert Reasoner(path, builtins={":f": lambda n: False}).property_values("a", "out") == [False]


def test_a_bound_first_argument_is_compared(ofn):
    path = ofn(
        "DLSafeRule(Body(DataPropertyAtom(:n Variable(:x) Variable(:n)) BuiltInAtom(:gcd "
        '"3"^^xsd:integer Variable(:n) "12"^^xsd:integer)) Head(ClassAtom(:Three Variable(:x))))',
        'DataPropertyAssertion(:n :a "9"^^xsd:integer) DataPropertyAssertion(:n :b "8"^^xsd:int)',
    )
    assert Reasoner(path, builtins={URIRef("t:gcd"): math.gcd}).instances("Three") == ["t:a"]


def test_a_function_serves_only_the_reasoner_that_was_given_it(computing):
    path = computing('"3"^^xsd:integer')
    doubling, squaring = (
        Reasoner(path, builtins={"t:f": f}) for f in ((2).__mul__, lambda n: n * n)
    )
    assert [each.property_values("a", "out") for each in (doubling, squaring)] == [[6], [9]]
    with pytest.warns(IncompleteWarning, match="built-in <t:f> is not supported"):
        assert Reasoner(path).instances("Done") == []


@pytest.mark.parametrize(
    ("function", "cause"),
    [(lambda n: 1 / n, ZeroDivisionError), (lambda n: [n], TypeError), (lambda: 1, TypeError)],
)
def test_a_failure_names_the_rule(computing, function, cause):
    reasoner = Reasoner(computing('"0"^^xsd:integer'), builtins={"t:f": function})
    for _ in range(2):
        with pytest.raises(
            OwlAlcError, match=r"in the rule .*test.ofn:2.*<t:f> failed on \(0\)"
        ) as e:
            reasoner.is_consistent()
        assert isinstance(e.value.__cause__, cause)


def test_evidence_and_infer_use_the_function(computing, tmp_path):
    path, builtins = computing('"3"^^xsd:integer'), {"t:f": lambda n: n + 1}
    reasoner = Reasoner(path, builtins=builtins)
    explanation = reasoner.explain("a Type Done")
    assert len(explanation[0]) == 2
    assert str(pickle.loads(pickle.dumps(explanation))) == str(explanation)
    assert reasoner.prove("a Type out value 4").check()
    assert reasoner.model().check()
    main(["classify", str(path), "--infer", "none", "-o", str(tmp_path / "rule.ttl")])
    new = infer(Graph().parse(tmp_path / "rule.ttl"), kinds=["values"], builtins=builtins)
    assert [value.toPython() for value in new.objects()] == [4]


@pytest.mark.parametrize("builtins", [[abs], {"t:f": 3}, {1: abs}])
def test_what_is_no_table_of_functions_is_refused(computing, builtins):
    with pytest.raises(TypeError, match="maps IRIs to functions"):
        Reasoner(computing('"a"'), builtins=builtins)


@pytest.mark.parametrize(
    ("name", "literal", "expected"),
    [
        ("sqrt", '"144"^^xsd:integer', [12]),
        ("sqrt", '"2.25"^^xsd:decimal', [Decimal("1.5")]),
        ("sqrt", '"2"^^xsd:integer', [Decimal(repr(math.sqrt(2)))]),
        ("sqrt", '"2"^^xsd:double', [math.sqrt(2)]),
        ("sqrt", '"-1"^^xsd:integer', []),
        ("sqrt", '"-1"^^xsd:double', []),
        ("sqrt", '"4"', []),
        ("log", '"1"^^xsd:integer', [0]),
        ("log", '"10"^^xsd:integer', [Decimal(repr(math.log(10)))]),
        ("log", '"10"^^xsd:double', [math.log(10)]),
        ("log", '"0"^^xsd:integer', []),
    ],
)
def test_proteges_mathematics(computing, name, literal, expected):
    assert Reasoner(computing(literal, SWRLM + name)).property_values("a", "out") == expected


def test_the_function_serves_after_edits(computing):
    reasoner = Reasoner(computing('"3"^^xsd:integer'), builtins={"t:f": lambda n: n + 1})
    assert reasoner.instances("Done") == ["t:a"]
    reasoner.add(":b Type :in value 5")
    assert (reasoner.property_pairs("out"), reasoner.complete) == ([("t:a", 4), ("t:b", 6)], True)
