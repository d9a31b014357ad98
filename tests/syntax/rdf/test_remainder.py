"""What is written as RDF has all that was stated, though it be part of no axiom."""

import pytest
import rdflib
from rdflib.compare import isomorphic

from owl_alc.files.saving import serialize
from tests.syntax.rdf.snippets import TURTLE_HEAD, from_turtle

HEAD = ":o a owl:Ontology . :r a owl:ObjectProperty . :note a owl:AnnotationProperty . "
ATOM = "[a swrl:ClassAtom; swrl:classPredicate :A; swrl:argument1 :a]"
SOME = "a owl:Restriction; owl:onProperty :r; owl:someValuesFrom"


@pytest.mark.parametrize(("syntax", "name"), [("turtle", "turtle"), ("rdfxml", "xml")])
@pytest.mark.parametrize(
    "triples",
    [
        ":A a rdfs:Class, owl:Class . :p a rdf:Property; rdfs:label 'p'",
        f":rule a swrl:Imp; rdfs:label 'one'; swrl:body (); swrl:head ({ATOM})",
        ":all a owl:AllDifferent; owl:distinctMembers (:a :b)",
        f":A rdfs:subClassOf [{SOME} [a owl:Class; owl:unionOf (:B :C)]]",
        ":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :r; owl:onclass [owl:oneOf (:a)]]",
        f"[] {SOME} :B . [] owl:qualifiedCardinality 2 . [] a owl:AllDifferent",
        ":note rdfs:domain [a owl:Class; owl:unionOf (:A :B)]; owl:equivalentProperty :r",
        ":A :note [a owl:Class; owl:unionOf (:B :C)], ('x' [:note 'y'])",
        ":a :r 'text'; a owl:Thng, :A; owl:sameas :b",
        ":o owl:imports :other . :other a owl:Ontology; rdfs:label 'other'",
        ":o :r :a; :note 'n'",
        "_:x a :A, owl:NamedIndividual; :r _:x",
        ":A rdfs:subClassOf :B . [] a owl:Axiom; owl:annotatedSource :A; "
        "owl:annotatedProperty rdfs:subClassOf; owl:annotatedTarget :B; :note 'why'",
        "[] a owl:Axiom; owl:annotatedSource :A; :note 'unfinished'",
        ":A :note '<b>1 &lt; 2</b>'^^rdf:XMLLiteral, '<b'^^rdf:XMLLiteral, '<b/>'^^rdf:XMLLiteral",
    ],
)
def test_the_same_graph_comes_out(triples, syntax, name):
    stated = rdflib.Graph().parse(data=f"{TURTLE_HEAD} {HEAD} {triples} .", format="turtle")
    text = serialize(from_turtle(f"{HEAD} {triples} .", annotations=True), syntax)
    assert isomorphic(rdflib.Graph().parse(data=text, format=name), stated), text


def test_an_expression_that_an_axiom_and_a_stray_triple_share_is_written_for_both():
    body = f"{HEAD} :A rdfs:subClassOf _:x . :note rdfs:range _:x . _:x {SOME} :B ."
    graph = rdflib.Graph().parse(data=serialize(from_turtle(body, annotations=True), "turtle"))
    for predicate in (rdflib.RDFS.subClassOf, rdflib.RDFS.range):
        [node] = graph.objects(None, predicate)
        assert graph.value(node, rdflib.OWL.someValuesFrom) == rdflib.URIRef("t:B")


def test_markup_is_written_in_place_and_outside_the_default_namespace():
    ontology = from_turtle(":A :note '<b>bold</b>'^^rdf:XMLLiteral .", annotations=True)
    assert 'xmlns="" rdf:parseType="Literal"><b>bold</b></' in serialize(ontology, "rdfxml")
