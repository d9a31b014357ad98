"""Reasoners over a few lines of Turtle, and their answers in short names."""

import pytest
from rdflib import BNode, Literal

from owl_alc import Reasoner

PREFIXES = """\
@prefix : <t:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""

HARBOUR = """
<t:harbour> a owl:Ontology ; rdfs:comment "Boats and their berths" .
:Vessel a owl:Class ; rdfs:label "vessel"@en ; rdfs:comment "It floats" .
:Tug a owl:Class ; rdfs:subClassOf :Vessel ; rdfs:label "tug boat"@en .
:Barge a owl:Class ; rdfs:subClassOf :Vessel ; owl:disjointWith :Tug ;
    rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :carries ; owl:someValuesFrom :Cargo ] .
:Cargo a owl:Class .
:Towed a owl:Class ; owl:equivalentClass
    [ a owl:Restriction ; owl:onProperty :towedBy ; owl:someValuesFrom :Tug ] .
:tows a owl:ObjectProperty ; owl:inverseOf :towedBy ; rdfs:domain :Tug ;
    rdfs:subPropertyOf :ahead .
:towedBy a owl:ObjectProperty .
:ahead a owl:ObjectProperty, owl:TransitiveProperty .
:carries a owl:ObjectProperty .
:length a owl:DatatypeProperty, owl:FunctionalProperty ; rdfs:range xsd:integer .
:callSign a owl:DatatypeProperty .
:source a owl:AnnotationProperty .
:ada :tows :bea ; :length 30 ; :callSign "ADA" .
:bea a :Barge ; :length 80 ; :ahead :cleo ; rdfs:label "Beatrice" .
:cleo a :Barge ; :length 80 .
[] a owl:Axiom ; owl:annotatedSource :Tug ; owl:annotatedProperty rdfs:subClassOf ;
    owl:annotatedTarget :Vessel ; :source "the register" .
"""


def short(term):
    if term is None or isinstance(term, BNode):
        return "-" if term is None else "[]"
    return str(term) if isinstance(term, Literal) else str(term).replace("t:", "#").split("#")[-1]


@pytest.fixture
def turtle(tmp_path):
    def write(text=HARBOUR, name="data.ttl"):
        (tmp_path / name).write_text(PREFIXES + text, encoding="utf-8")
        return tmp_path / name

    return write


@pytest.fixture
def harbour(turtle):
    return Reasoner(turtle())


@pytest.fixture
def rows():
    """A result's rows, sorted, with spaces between the terms and commas between the rows."""
    return lambda result: ", ".join(
        sorted(" ".join(short(row.get(v)) for v in result.vars) for row in result.bindings)
    )
