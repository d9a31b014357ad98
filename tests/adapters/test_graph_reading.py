"""Every kind of rdflib graph gives its triples, and its literals mean what they do in a file."""

import pytest
from rdflib import XSD, Dataset, Graph, Literal, URIRef
from rdflib.graph import ReadOnlyGraphAggregate
from rdflib.plugins.stores.auditable import AuditableStore
from rdflib.plugins.stores.memory import Memory

from owl_alc import Reasoner, infer
from tests.syntax.rdf.snippets import TURTLE_HEAD

SCHEMA, DATA = ":Oak owl:disjointWith :Elm .", ":tree a :Oak, :Elm ."


def parsed(text, graph=None):
    return (Graph() if graph is None else graph).parse(data=TURTLE_HEAD + text, format="turtle")


class DefaultGraphOnly(Memory):
    """As a SPARQL endpoint may: asked about no graph in particular, it gives the default one."""

    def triples(self, pattern, context=None):
        default = Graph(self, URIRef("urn:x-rdflib:default"))
        return super().triples(pattern, default if context is None else context)


def dataset(store="default", **options):
    whole = Dataset(store, **options)
    parsed(SCHEMA, whole.graph(URIRef("t:schema")))
    parsed(DATA, whole.graph(URIRef("t:data")))
    return whole


SOURCES = {
    "aggregate": lambda: ReadOnlyGraphAggregate([parsed(SCHEMA), parsed(DATA)]),
    "nested": lambda: ReadOnlyGraphAggregate([ReadOnlyGraphAggregate([dataset()]), Graph()]),
    "union": lambda: dataset(default_union=True),
    "endpoint": lambda: dataset(DefaultGraphOnly()),
    "simple store": lambda: parsed(SCHEMA + DATA, Graph("SimpleMemory")),
    "wrapped store": lambda: parsed(SCHEMA + DATA, Graph(AuditableStore(Memory()))),
}


@pytest.mark.parametrize("kind", SOURCES)
def test_each_kind_of_graph_gives_its_triples(kind):
    assert not Reasoner(SOURCES[kind](), strict=True).is_consistent()


def test_an_aggregate_lends_its_prefixes_and_what_it_holds_is_not_new():
    whole = ReadOnlyGraphAggregate([parsed(":A rdfs:subClassOf :B ."), parsed(":a a :A .")])
    assert Reasoner(whole).entails(":a Type :B") and len(infer(whole, into=Graph())) == 0


@pytest.mark.parametrize(
    "value",
    [
        Literal("INF", datatype=XSD.double),
        Literal("-INF", datatype=XSD.float),
        Literal(float("nan")),
        Literal("text", datatype=XSD.string),
        Literal("text"),
        Literal("01", datatype=XSD.int, normalize=False),
    ],
    ids=repr,
)
def test_a_value_is_inferred_as_the_graph_has_it(value):
    graph = parsed(":p a owl:DatatypeProperty; rdfs:subPropertyOf :q . :other :q 'text' .")
    graph.add((URIRef("t:a"), URIRef("t:p"), value))
    new = infer(graph, property_values=True, strict=True)
    assert set(new) == {(URIRef("t:a"), URIRef("t:q"), value)}
