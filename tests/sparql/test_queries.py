"""Whole queries: the operators, the errors, the bindings and the sources."""

import pickle
import threading
from datetime import date
from http.server import BaseHTTPRequestHandler, HTTPServer

import owlready2
import pytest
from rdflib import OWL, RDF, RDFS, Dataset, Graph, Literal, Namespace
from rdflib.plugins.sparql import prepareQuery

from owl_alc import (
    IncompleteWarning,
    InconsistentOntologyError,
    OwlAlcError,
    ParseError,
    Reasoner,
    ReasoningTimeoutError,
    UnknownNameError,
    UnsupportedAxiomError,
)

T = Namespace("t:")


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("?x ?y { ?x a :Vessel OPTIONAL { ?x :towedBy ?y } }", "ada -, bea ada, cleo -"),
        ("?x ?l { ?x :length ?n OPTIONAL { ?x rdfs:label ?l FILTER(?n > 50) } }",
         "ada -, bea Beatrice, cleo -"),
        ("?x { ?x a :Vessel FILTER NOT EXISTS { ?x a :Towed } }", "ada, cleo"),
        ("?x { ?x a :Vessel MINUS { ?x :length 80 } }", "ada"),
        ("?x { ?x a :Tug MINUS { ?y :length 80 } }", "ada"),
        ("?x { ?x a :Barge { ?x a :Towed } UNION { ?x :length 80 } }", "bea, bea, cleo"),
        ("?x { ?x a :Tug { SELECT ?x { ?x :ahead ?y } } { SELECT ?x { ?x :ahead ?y } } }",
         "ada, ada, ada, ada"),
        ("?y { BIND(1 AS ?x) { SELECT ?y { ?x :tows ?y } } }", "bea"),
        ("* { ?x a :Barge OPTIONAL { SELECT ?y { ?x :tows ?y } } }", "bea bea, cleo bea"),
        ("?x { ?x a :Barge FILTER EXISTS { ?t a :Tug MINUS { ?b a :Barge } } }", "bea, cleo"),
        ("?x { ?x a :Barge FILTER EXISTS { ?x a :Vessel MINUS { ?x a :Towed } } }", "cleo"),
        ("?x { ?x a ?c } VALUES ?c { :Tug :Towed }", "ada, bea"),
        ("?x { VALUES ?x { } ?x a :Tug }", ""),
        ("?c (COUNT(?x) AS ?n) { ?x a ?c . ?c rdfs:subClassOf :Vessel } GROUP BY ?c",
         "Barge 2, Tug 1, Vessel 3"),
        ("?c (COUNT(?x) AS ?n) { ?x a :Cargo, ?c } GROUP BY ?c", ""),
        ("(SUM(?n) AS ?all) { [] a :Barge ; :length ?n }", "160"),
        ("?x (EXISTS { ?x a :Towed } AS ?is) { ?x a :Barge }", "bea true, cleo false"),
        ("?x { ?x :length ?n } ORDER BY ?n LIMIT 1", "ada"),
        ("?y { :cleo ^:ahead/:length ?y }", "30, 80"),
        ("?y { :ada :tows|:ahead ?y }", "bea, bea, cleo"),
        ("?x { ?x a :Tug ; (:tows|:ahead) :bea }", "ada, ada"),
        ("?d { :Tug rdfs:subClassOf* ?d }", "Thing, Tug, Vessel"),
        ("* { ?x (:towedBy|:carries)+ ?y }", "bea ada"),
        ("?y { :bea !(rdf:type|owl:sameAs|owl:differentFrom) ?y }", "80, Beatrice, ada, cleo"),
    ],
)  # fmt: skip
def test_operators(harbour, rows, query, expected):
    assert rows(harbour.sparql(f"SELECT {query}")) == expected


def test_ask_construct_and_describe(harbour):
    assert harbour.sparql("ASK { :ada :ahead :cleo }").askAnswer is True
    assert harbour.sparql("ASK { :cleo a :Towed }").askAnswer is False
    made = harbour.sparql("CONSTRUCT { ?y :behind ?x } { ?x :ahead ?y ; a :Tug }").graph
    assert set(made) == {(T.bea, T.behind, T.ada), (T.cleo, T.behind, T.ada)}
    assert set(harbour.sparql("CONSTRUCT WHERE { ?x a :Tug }")) == {(T.ada, RDF.type, T.Tug)}
    assert len(harbour.sparql("CONSTRUCT { } WHERE { ?x a :Tug }")) == 0
    assert (T.bea, T.towedBy, T.ada) in harbour.sparql("DESCRIBE :bea").graph


def test_prefixes_come_from_the_query_the_caller_or_the_ontology(harbour, rows):
    twice = "PREFIX a: <t:> PREFIX b: <t:> SELECT ?x { ?x a a:Tug, b:Vessel, :Vessel }"
    assert rows(harbour.sparql(twice)) == "ada"
    assert rows(harbour.sparql("SELECT ?x { ?x a h:Tug }", namespaces={"h": T})) == "ada"
    assert rows(harbour.sparql("PREFIX : <u:> SELECT ?x { ?x a :Tug }")) == ""


@pytest.mark.parametrize(
    ("query", "line", "column", "cause"),
    [
        ("SELCT ?x { }", 1, 1, "unexpected 'SELCT'"),
        ("SELECT ?x {\n  ?x a Tug }", 2, 8, "unexpected 'Tug'"),
        ("SELECT ?x {\n  ?x a :Tug\n\t?y a :Barge }", 3, 2, "unexpected '\\?y'"),
        ("SELECT ?x {\n  OPTIONAL { ?x :length ?n\n    FILTER(?n > ) } }", 3, 17, "unexpected"),
        ("SELECT ?x {\n  ?x a :Tug .\n", 2, 14, "ends too soon"),
        ('# no:t\nSELECT ?x { ?x :callSign "no:t" ;\n a no:Tug }', 3, 4, "prefix no: is not"),
        ("", 1, 1, "ends too soon"),
    ],
)
def test_a_syntax_error_has_its_line_and_column(harbour, query, line, column, cause):
    with pytest.raises(ParseError, match=f"{cause}.*line {line}, column {column}\\)") as caught:
        harbour.sparql(query)
    assert caught.value.line == line


@pytest.fixture
def server():
    """The address of a server on this machine, and the requests that it has had."""
    requests = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

        do_POST = do_GET

    with HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, args=(0.01,), daemon=True).start()
        yield f"<http://127.0.0.1:{listening.server_port}/>", requests
        listening.shutdown()


@pytest.mark.parametrize(
    ("query", "word"),
    [
        ("SELECT * { SERVICE URL { ?s ?p ?o } }", "SERVICE"),
        ("ASK { ?x a :Tug FILTER EXISTS { SERVICE SILENT URL { ?x ?p ?o } } }", "SERVICE"),
        ("SELECT * FROM URL { ?s ?p ?o }", "FROM"),
        ("CONSTRUCT FROM NAMED URL WHERE { ?s ?p ?o }", "FROM"),
        ("SELECT * { GRAPH URL { ?s ?p ?o } }", "GRAPH"),
        ("LOAD URL", "LOAD"),
        ("PREFIX u: <u:>\n# more\ninsert data { :a a :Tug }", "INSERT"),
        ("DELETE WHERE { ?s ?p ?o }", "DELETE"),
    ],
)
def test_updates_and_other_sources_are_refused_by_name(harbour, server, query, word):
    url, requests = server
    for ask in (harbour.sparql, harbour.graph().query):
        with pytest.raises(UnsupportedAxiomError, match=f"^{word} is refused"):
            ask(query.replace("URL", url))
    assert requests == []


def test_a_failure_in_rdflib_is_one_of_our_errors(harbour):
    with pytest.raises(OwlAlcError, match="rdflib cannot evaluate the query"):
        harbour.sparql('SELECT ?x { ?x :callSign ?s FILTER regex(?s, "(") }')


def test_an_inconsistent_ontology_says_why(turtle):
    reasoner = Reasoner(turtle(":A owl:disjointWith :B . :a a :A, :B ."))
    for call in (lambda: reasoner.sparql("ASK { }"), reasoner.graph):
        with pytest.raises(InconsistentOntologyError, match=r"cannot all hold(?s:.*)a Type B"):
            call()


def test_what_is_left_out_is_told(turtle, rows):
    reasoner = Reasoner(turtle(), logic="alc")
    with pytest.warns(IncompleteWarning):
        assert rows(reasoner.sparql("SELECT ?x { ?x a :Vessel }")) == "ada, bea, cleo"
    triples = set(reasoner.graph())
    assert (T.tows, RDFS.domain, T.Vessel) in triples and (T.ada, T.ahead, T.cleo) not in triples


def test_a_vast_product_obeys_the_timeout_and_a_limit(turtle):
    reasoner = Reasoner(turtle(" ".join(f":a{n} a :A ." for n in range(300))))
    product = "{ ?a a :A . ?b a :A . ?c a :A . ?d a :A }"
    assert len(reasoner.sparql(f"SELECT * {product} LIMIT 3")) == 3
    reasoner.timeout = 0.2
    with pytest.raises(ReasoningTimeoutError):
        reasoner.sparql(f"SELECT (COUNT(*) AS ?n) {product}")
    reasoner.timeout = None
    assert len(reasoner.sparql("SELECT * { ?a a :A }")) == 300


def test_bindings_are_terms(harbour, rows):
    def subjects(pattern, value):
        return rows(harbour.sparql(f"SELECT ?x {{ {pattern} }}", bindings={"v": value}))

    for value in (T.Tug, "t:Tug", ":Tug", "Tug", "'tug boat'"):
        assert subjects("?x a ?v", value) == "ada"
    assert subjects("?x :length ?v", 30) == subjects("?x :length ?v", Literal(30)) == "ada"
    assert subjects("?x :callSign ?v", "ADA") == "ada"
    assert subjects("?x :length ?n FILTER(?n > ?v)", 50) == "bea, cleo"
    assert subjects("?x :callSign ?v", '"ADA" } UNION { ?x ?p ?o') == ""
    assert subjects("?x :length ?v", date(2001, 2, 3)) == ""
    assert subjects("?x a ?v", OWL.DatatypeProperty) == "callSign, length"
    with pytest.raises(UnknownNameError, match="Tgu"):
        subjects("?x a ?v", "Tgu")
    with pytest.raises(TypeError, match="no name and no data value"):
        subjects("?x a ?v", [1])


def test_graphs_datasets_and_worlds_are_sources(turtle, rows):
    graph, dataset, world = Graph().parse(turtle()), Dataset(), owlready2.World()
    for triple in graph:
        dataset.graph(T.named).add(triple)
    path = turtle().with_suffix(".owl")
    graph.serialize(path, format="xml")
    with path.open("rb") as file:
        world.get_ontology("t:harbour").load(fileobj=file)
    query = "SELECT ?x ?text { ?x a ?c . ?c rdfs:comment ?text . ?x h:towedBy [] }"
    for source in (graph, dataset, world, [graph, turtle(":z a :Z .", "more.ttl")]):
        assert rows(Reasoner(source).sparql(query, namespaces={"h": T})) == "bea It floats"
    found = Reasoner(world).sparql("SELECT ?x { ?x a ?c }", bindings={"c": world["t:Tug"]})
    assert rows(found) == "ada"


def test_other_graphs_are_not_affected(turtle, rows):
    graph = Graph().parse(turtle())
    size, reasoner = len(graph), Reasoner(graph)
    query = "SELECT ?x { ?x a <t:Vessel> }"
    assert rows(reasoner.sparql(query)) == "ada, bea, cleo"
    assert (rows(graph.query(query)), len(graph)) == ("", size)


def test_the_graph_holds_what_follows(harbour, rows):
    graph = harbour.graph()
    assert (T.ada, RDF.type, T.Vessel) in graph
    assert (T.cleo, RDF.type, T.Towed) not in graph
    assert set(graph.objects(T.ada, T.ahead)) == {T.bea, T.cleo}
    assert set(graph.subjects(T["length"], Literal(80))) == {T.bea, T.cleo}
    assert graph.value(T.Tug, RDFS.label) == Literal("tug boat", lang="en")
    assert set(graph.objects(T.bea, T.towedBy / T.callSign)) == {Literal("ADA")}
    triples = list(graph)
    assert len(triples) == len(set(triples)) == len(graph)
    assert set(triples) == {tuple(row) for row in graph.query("SELECT * { ?s ?p ?o }")}
    assert all(triple in graph for triple in triples)
    for node in (T.bea, T.Tug, T.tows):
        assert set(graph.triples((node, None, None))) == {t for t in triples if t[0] == node}
        assert set(graph.triples((None, None, node))) == {t for t in triples if t[2] == node}
    assert len(Graph().parse(data=graph.serialize())) == len(triples)
    assert set(pickle.loads(pickle.dumps(graph))) == set(triples)
    prepared = prepareQuery("SELECT ?x { ?x a ?c, h:Vessel }", initNs={"h": T})
    assert rows(graph.query(prepared, initBindings={"c": T.Towed})) == "bea"


def test_the_graph_is_read_only(harbour):
    graph, triple = harbour.graph(), (T.a, T.b, T.c)
    for change in (graph.add, graph.remove, graph.set, lambda _: graph.update("CLEAR ALL")):
        with pytest.raises(TypeError, match="read-only"):
            change(triple)


def test_answers_follow_edits(harbour, rows):
    def state():
        query = "SELECT ?x ?l { ?x a :Towed OPTIONAL { ?x rdfs:label ?l } }"
        return rows(harbour.sparql(query)), (T.dora, RDF.type, T.Tug) in graph

    graph = harbour.graph()
    assert state() == ("bea Beatrice", False)
    with harbour.assuming(add=":dora tows cleo", remove="ada tows bea"):
        assert state() == ("cleo -", True)
        assert harbour.individuals() == ["t:ada", "t:bea", "t:cleo", "t:dora"]
        assert harbour.different_individuals("dora") == ["t:bea", "t:cleo"]
        assert ("t:Barge", "t:carries", "t:Cargo") in harbour.relations()
    assert state() == ("bea Beatrice", False)
    assert rows(harbour.sparql("SELECT ?x { ?x a owl:Thing }")) == "ada, bea, cleo"
    harbour.add(Graph().add((T.cleo, RDFS.comment, Literal("rusty"))))
    assert rows(harbour.sparql("SELECT ?c { [] a :Barge ; rdfs:comment ?c }")) == "rusty"
