"""Turtle and its kin, checked against pyoxigraph."""

import pyoxigraph
import pytest
import rdflib
from rdflib.compare import isomorphic

from owl_alc.errors import ParseError
from owl_alc.runtime.control import Control
from owl_alc.syntax.rdf.triples import Triples
from owl_alc.syntax.turtle.reader import read_turtle
from tests.syntax.random_terms import Generator
from tests.syntax.rdfxml.test_rdfxml import BASE, rows

HEAD = "@prefix : <t:> . "
BODIES = [
    ":a :p :b, :c; :q :d;; a :C; .",
    ":a.b :p-1 :c.d. :é :9 :x:y, :, :a%20b, :a\\, .",
    ":a :p :b\\.c .",
    "<a> <#p> <../b>, <>, <//host/x>, <?q>, <t:\\u00e9\\U0001F600> .",
    "BASE <http://other.example/x/> <a> :p :b . @base <y/> . <a> :p :b .",
    "prefix n: <u:> n:a :p :b . @prefix n: <v:> . n:a :p :b . PREFIX base: <w:> base:a :p :b .",
    ":a :p 1, -2, +3.5, .5, 1e3, 1.E-2, true, false, 4.",
    ':a :p \'\', "", \'x"\', "y\'", "\\"\\\\", \'\\t\\n\\u00e9\', "#" . # :not :a :triple .',
    ':a :p """two\n"lines"\\"""", \'\'\'it\'s\'\'\', """""" .',
    ":a :p 'x'@en, 'y'@de-CH, 'z'^^:T, 'w'^^<t:U> .",
    "_:x :p _:y. _:y :p [], [ :q [ :r _:x ; ] ] .",
    "[] :p :a . [ :p :b ] . [ :p :c ] :q :d .",
    ":a :p (), (1 (:b) [ :q () ]) . (:c :d) :p :e .",
    ":a:p:b :p<t:c>;:q[:r(1)].",
    "{ :a :p :b } :g { :a :p :c . } GRAPH :h { [ :p :d ] } [] { :a :p :e ; } :i {}",
]


def read(text):
    return read_turtle(text, "t.ttl", BASE, Control())


def by_pyoxigraph(text):
    triples = Triples()

    def node(term):
        if isinstance(term, pyoxigraph.Literal):
            return triples.literal(term.value, term.datatype.value, term.language)
        return (triples.iri if isinstance(term, pyoxigraph.NamedNode) else triples.blank)(
            term.value
        )

    for *triple, _ in pyoxigraph.parse(text, pyoxigraph.RdfFormat.TRIG, base_iri=BASE):
        triples.add(*map(node, triple))
    return triples


def graph(triples):
    result = rdflib.Graph()
    for row in rows(triples):
        result.add(row)
    return result


@pytest.mark.parametrize("body", BODIES)
def test_the_grammar(body):
    assert isomorphic(graph(read(HEAD + body)), graph(by_pyoxigraph(HEAD + body)))


def test_whatever_pyoxigraph_accepts_is_read_alike():
    compared = 0
    for seed in range(1000):
        generator = Generator(seed)
        text = HEAD + generator.damaged(generator.random.choice(BODIES), [*"[]()\"'.,;#:1e\\\n "])
        if "\\." in text:  # pyoxigraph takes an escaped dot at the end of a name for a full stop
            continue
        try:
            expected = by_pyoxigraph(text)
        except SyntaxError:
            continue
        compared += 1
        assert isomorphic(graph(read(text)), graph(expected)), text
    assert compared > 100


def test_a_triple_has_the_line_where_its_object_starts():
    text = HEAD + '\n:a :p """x\ny""",\n# comment\n[\n:q :b ] .'
    assert list(read(text).lines) == [2, 5, 6]


def test_a_surrogate_pair_is_one_character():
    assert read(HEAD + r":a :p '\uD83D\uDE00' .").texts[-1] == "😀"


def test_brackets_may_nest_without_end():
    assert len(read(HEAD + ":a :p " + "[:p " * 20_000 + "1" + "]" * 20_000 + ".").lines) == 20_001


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (":a :p :b :c .", "expected ',', ';' or '.', not ':c'"),
        (":a :p [ :q :b .", "expected ',', ';' or ']'"),
        (":a :p word .", "expected an object, not 'word'"),
        (":a .", "expected a predicate"),
        ("1 :p :b .", "a literal cannot be a subject"),
        (":a _:p :b .", "a predicate must be an IRI"),
        (":a :p 'x\n' .", "not closed on its line"),
        (":a :p <x .\n<y> :p :b .", "never closed"),
        (r":a :p 'C:\docs' .", "not an escape"),
        (r":a :p '\uD83D' .", "half of a character"),
        ("@prefix x <t:> .", "a prefix and its colon"),
        (":g { :a :p :b .\n", "truncated"),
        (":a :p '''x\ny", "truncated"),
        (":a :p (1 2", "truncated"),
    ],
)
def test_errors(body, cause):
    with pytest.raises(ParseError) as raised:
        read(f"{HEAD}\n{body}")
    assert raised.value.line == 2 and cause in raised.value.cause
