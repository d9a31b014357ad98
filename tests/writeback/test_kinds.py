import pytest
from rdflib import OWL, RDF, RDFS, Graph, Namespace

from owl_alc import Reasoner, infer
from owl_alc.results.inferences.kinds import KINDS

T = Namespace("t:")
TURTLE = """
@prefix : <t:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Fretsaw rdfs:subClassOf :Saw . :Saw owl:equivalentClass :Cutter ; rdfs:subClassOf :Tool ,
    [ a owl:Restriction ; owl:onProperty :holds ; owl:someValuesFrom :Blade ] .
:Tool owl:disjointWith :Blade .
:holds a owl:ObjectProperty ; owl:inverseOf :heldBy ; rdfs:domain :Tool .
:heldBy a owl:ObjectProperty .
:mine :holds :blade ; owl:sameAs :old .
"""


@pytest.fixture
def graph():
    return Graph().parse(data=TURTLE)


@pytest.mark.parametrize(
    ("kind", "expected"),
    [
        ("types", {(T.mine, RDF.type, T.Tool), (T.old, RDF.type, T.Tool)}),
        ("properties", {(T.heldBy, OWL.inverseOf, T.holds)}),
        ("same", {(T.old, OWL.sameAs, T.mine)}),
        ("values", {(T.old, T.holds, T.blade), *((T.blade, T.heldBy, a) for a in (T.mine, T.old))}),
        ("disjoint", {(T.Blade, OWL.disjointWith, T.Tool)}),
        ("domains", {(T.heldBy, RDFS.range, T.Tool)}),
        ("none", set()),
    ],
)
def test_each_kind(graph, kind, expected):
    assert set(infer(graph, kinds=[kind])) == expected


def test_relations_are_restrictions(graph):
    query = """SELECT ?c ?p ?d {
        ?c rdfs:subClassOf [ a owl:Restriction ; owl:onProperty ?p ; owl:someValuesFrom ?d ] }"""
    found = sorted(map(tuple, infer(graph, kinds="relations").query(query)))
    assert found == [(T.Cutter, T.holds, T.Blade), (T.Fretsaw, T.holds, T.Blade)]


@pytest.mark.parametrize("direct", [True, False])
@pytest.mark.parametrize("is_apart", [True, False])
def test_all_that_is_written_follows_and_a_second_call_adds_nothing(graph, direct, is_apart):
    judge, into = Reasoner(graph), Graph() if is_apart else graph
    assert judge.entails(infer(graph, into=into, kinds=KINDS, direct=direct))
    assert len(infer(graph, into=into, kinds=KINDS, direct=direct)) == 0


def test_an_unknown_kind_is_refused(graph):
    with pytest.raises(ValueError, match=r"kinds takes any of classes, .*not \['typos'\]"):
        infer(graph, kinds=["typos"])
