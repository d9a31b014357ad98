import csv
import io

import pytest
from rdflib import Graph, Literal, URIRef
from rdflib.query import Result

AWKWARD = 'a\ttab, "quotes",\na line, <b>\\ and ü'
NOTES = "SELECT ?x ?note ?none { ?x a :Animal ; :note ?note }"


@pytest.fixture
def zoo(ofn):
    escaped = AWKWARD.replace("\\", "\\\\").replace('"', '\\"')
    return ofn(
        'SubClassOf(:C17 :Animal) AnnotationAssertion(rdfs:label :C17 "snow leopard")',
        f'ClassAssertion(:C17 :irbis) DataPropertyAssertion(:note :irbis "{escaped}")',
        'DataPropertyAssertion(:age :irbis "7"^^xsd:integer) TransitiveObjectProperty(:r)',
    )


def test_the_table_shows_labels(cli, zoo):
    outcome = cli("sparql", zoo, "SELECT ?c ?age { :irbis a ?c ; :age ?age } ORDER BY DESC(?c)")
    assert outcome.out.splitlines() == [
        "c               age",
        "──────────────  ───",
        "'snow leopard'  7",
        "Animal          7",
        "Thing           7",
        "",
        "3 rows",
    ]
    assert len(cli("sparql", zoo, NOTES).out.splitlines()) == 5


@pytest.mark.parametrize("form", ["json", "xml", "tsv"])
def test_the_formats_read_back(cli, zoo, form):
    outcome = cli("sparql", zoo, NOTES, *(["--json"] if form == "json" else ["--format", form]))
    result = Result.parse(io.BytesIO(outcome.out.encode()), format=form)
    assert [tuple(row) for row in result] == [(URIRef("t:irbis"), Literal(AWKWARD), None)]


def test_csv(cli, zoo):
    text = cli("sparql", zoo, NOTES, "--format", "csv").out
    assert list(csv.reader(io.StringIO(text))) == [["x", "note", "none"], ["t:irbis", AWKWARD, ""]]


def test_ask_gives_the_status(cli, zoo):
    assert cli("sparql", zoo, "ASK { [] a :Animal }")[:2] == (0, "yes\n")
    assert cli("sparql", zoo, "ASK { [] :age 8 }", "--format", "csv")[:2] == (1, "false\n")
    outcome = cli("sparql", zoo, "ASK { [] :age 7 }", "--logic", "alc")
    assert outcome.status == 1 and outcome.out.startswith("no (from the axioms in use")
    answer = cli("sparql", zoo, "ASK { [] :age 7 }", "--logic", "alc", "--json").json
    assert (answer["boolean"], answer["complete"], len(answer["left_out"])) == (False, False, 3)


def test_construct_gives_turtle_or_rows(cli, zoo):
    query = "CONSTRUCT WHERE { ?x a :Animal }"
    assert list(Graph().parse(data=cli("sparql", zoo, query).out).objects()) == [URIRef("t:Animal")]
    (row,) = cli("sparql", zoo, query, "--json").json["results"]["bindings"]
    assert row["subject"] == {"type": "uri", "value": "t:irbis"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_query_in_a_file(cli, zoo, tmp_path, encoding):
    (tmp_path / "q.rq").write_bytes("# ü\r\nASK {\r\n [] a :Animal }\r\n".encode(encoding))
    assert cli("sparql", zoo, "--from", "q.rq").out == "yes\n"
    (tmp_path / "q.rq").write_bytes(b"ASK {\r\n [] a Animal }")
    assert "q.rq:2: syntax error: unexpected 'Animal' (line 2, column 7)" in (
        cli("sparql", zoo, "--from", "q.rq").error
    )


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        ([], 2, "either a QUERY or --from"),
        (["ASK {}", "--from", "q.rq"], 2, "either a QUERY or --from"),
        (["--from", "absent.rq"], 2, "absent.rq: No such file"),
        (["ASK {}", "--json", "--format", "csv"], 2, "do not go together"),
        (["CLEAR ALL"], 3, "CLEAR is refused"),
    ],
)
def test_errors(cli, zoo, words, status, message):
    outcome = cli("sparql", zoo, *words)
    assert outcome.status == status and message in outcome.error


def test_an_inconsistent_ontology_says_why(cli, ofn):
    path = ofn("DisjointClasses(:A :B) ClassAssertion(:A :a) ClassAssertion(:B :a)")
    outcome = cli("sparql", path, "ASK {}")
    assert (outcome.status, outcome.out) == (1, "")
    assert "    a Type B" in outcome.err.splitlines()
