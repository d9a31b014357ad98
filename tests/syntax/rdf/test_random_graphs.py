"""Graphs that no tool would write give an ontology, which can be written, or one of our errors."""

from random import Random

from owl_alc.errors import ParseError
from owl_alc.files.saving import serialize
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.rdf.triples import Triples
from owl_alc.syntax.turtle.reader import read_turtle
from tests.syntax.rdf.test_writers import random_ontology

OPTIONS = LoadOptions(annotations=True)


def scrambled(text, random):
    """The graph of the text, with some nodes swapped for others or for words of the mapping."""
    triples = read_turtle(text, "", "", Control())
    for _ in range(20):
        column = random.choice([triples.subjects, triples.predicates, triples.objects])
        row = random.randrange(len(column))
        if triples.predicates[row] not in (w.FIRST, w.REST) or random.random() < 0.1:
            column[row] = random.choice([random.choice(column), random.randrange(len(w.IRIS))])
    return triples


def invented(random):
    triples = Triples()
    nodes = [triples.iri(f"t:{n}") for n in "abc"] + [triples.fresh_blank() for _ in range(3)]
    nodes += [triples.literal("1"), w.NIL]
    for _ in range(random.randrange(30)):
        word = random.randrange(len(w.IRIS))
        row = random.choice(nodes), word, random.choice(nodes)
        if word >= w.CLASS:
            row = row[0], w.TYPE, word
        elif random.random() < 0.1:
            row = tuple(random.choices(nodes, k=3))
        triples.add(*row)
    return triples


def check(triples):
    """Whether there was an answer. The strict reader of another syntax judges its structure."""
    try:
        ontology = read_triples(triples, "random", OPTIONS, Control())
    except ParseError:
        return False
    again = read_functional(serialize(ontology, "functional"), "random", OPTIONS, Control())
    assert len(again.axioms) == len(ontology.axioms) and serialize(ontology, "turtle")
    return True


def test_scrambled_graphs():
    text = serialize(random_ontology(2), "turtle")
    assert sum(check(scrambled(text, Random(seed))) for seed in range(60)) > 20


def test_invented_graphs():
    assert sum(check(invented(Random(seed))) for seed in range(1500)) > 500
