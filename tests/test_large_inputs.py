"""Inputs that are long, deep or wide, but within the limits, through every entry point.

Plain Python gets them at a twentieth of the size, which is still past its recursion limit.
"""

import io
import json

import owlready2
import pytest
import rdflib

import owl_alc
from owl_alc import Limits, Reasoner
from owl_alc.cli.main import main

SCALE = 1 if owl_alc.COMPILED else 20
DEPTH, LENGTH, WIDTH = 50_000 // SCALE, 100_000 // SCALE, 10_000 // SCALE
SYNTAXES = ["owl", "ttl", "nt", "owx", "ofn"]


@pytest.fixture
def classify(capsys):
    def run(*words):
        assert main(["classify", *map(str, words)]) == 0
        return capsys.readouterr().out

    return run


def names(count):
    return " ".join(f":C{n}" for n in range(count))


def deep_triples(depth):
    """A hierarchy, and an individual that a domain puts at the bottom of it."""
    owl, rdf, rdfs = rdflib.OWL, rdflib.RDF, rdflib.RDFS
    triples = [(f"t:C{n}", rdf.type, owl.Class) for n in range(depth + 1)]
    triples += [(f"t:C{n + 1}", rdfs.subClassOf, f"t:C{n}") for n in range(depth)]
    triples += [("t:r", rdf.type, owl.ObjectProperty), ("t:r", rdfs.domain, f"t:C{depth}")]
    return [*triples, ("t:a", rdf.type, owl.NamedIndividual), ("t:a", "t:r", "t:a")]


def deep_world(depth):
    text = "".join(f"<{s}> <{p}> <{o}> .\n" for s, p, o in deep_triples(depth))
    world = owlready2.World()
    world.get_ontology("http://t/").load(fileobj=io.BytesIO(text.encode()), format="ntriples")
    return world


def existential_chain(length):
    return [f"SubClassOf(:C{n} ObjectSomeValuesFrom(:r :C{n + 1}))" for n in range(length)]


def test_a_clash_comes_back_up_a_long_chain(ofn, classify):
    path = ofn(*existential_chain(DEPTH), f"SubClassOf(:C{DEPTH} owl:Nothing)")
    assert len(json.loads(classify(path, "--json"))["unsatisfiable"]) == DEPTH + 1


def test_a_choice_at_the_end_of_a_long_chain(ofn):
    ends = [f"SubClassOf(:C{DEPTH} ObjectUnionOf(:A :B))", "ClassAssertion(:C0 :a)"]
    reasoner = Reasoner(ofn(*existential_chain(DEPTH), *ends))
    assert reasoner.types("a") == ["t:C0"]
    assert not reasoner.is_subclass("C0", "r only A")


def test_a_deep_hierarchy_is_drawn_and_asked_about(ofn, classify):
    links = [f"SubClassOf(:C{n + 1} :C{n})" for n in range(DEPTH)]
    path = ofn(*links, f"ClassAssertion(:C{DEPTH} :a)")
    lines = classify(path).splitlines()
    assert lines[DEPTH + 1].endswith(f"[{DEPTH + 1}] C{DEPTH}") and max(map(len, lines)) < 200
    reasoner = Reasoner(path)
    assert len(reasoner.types("a")) == len(reasoner.subclasses("C0")) + 1 == DEPTH + 1


def test_a_deep_hierarchy_is_written_back_to_a_graph():
    graph = rdflib.Graph()
    for triple in deep_triples(DEPTH // 5):  # rdflib itself is slow
        graph.add(tuple(map(rdflib.URIRef, triple)))
    assert [(str(s), str(o)) for s, _, o in owl_alc.infer(graph)] == [("t:a", f"t:C{DEPTH // 5}")]


def test_a_deep_hierarchy_is_written_back_to_a_world():
    world = deep_world(DEPTH)
    owl_alc.sync_reasoner(world, debug=0)
    individual, bottom = world._abbreviate("t:a"), world._abbreviate(f"t:C{DEPTH}")
    assert world._has_obj_triple_spo(individual, owlready2.rdf_type, bottom)


def test_a_parent_too_deep_for_owlready2_is_refused_and_changes_nothing():
    world = deep_world(2_500)
    individual, size = world["t:a"], len(world.graph)
    with pytest.raises(owl_alc.LimitError, match="setrecursionlimit"):
        owl_alc.sync_reasoner(world, debug=0)
    assert (individual.is_a, len(world.graph)) == ([owlready2.Thing], size)


def test_a_long_rdf_list(tmp_path, classify):
    path = tmp_path / "list.ttl"
    path.write_text(
        f"@prefix : <t:> . :U a <{rdflib.OWL.Class}> ; <{rdflib.OWL.unionOf}> ({names(LENGTH)}) ."
    )
    parents = json.loads(classify(path, "--json"))["parents"]
    assert list(parents.values()).count(["t:U"]) == LENGTH


def test_a_wide_disjointness_does_not_cost_its_square(ofn):
    both = f"SubClassOf(:Both ObjectIntersectionOf(:C5 :C{WIDTH - 1}))"
    reasoner = Reasoner(ofn(f"DisjointClasses({names(WIDTH)})", both))
    assert reasoner.unsatisfiable_classes() == ["t:Both"]
    counts = reasoner.statistics()["counts"]
    assert 0 < counts["saturated_facts"] + counts["facts"] < 20 * WIDTH


@pytest.mark.parametrize("syntax", SYNTAXES)
def test_nesting_near_the_limit_is_classified_written_and_read(syntax, ofn, classify, tmp_path):
    rounds = Limits().nesting // 3 - 2
    opening = "ObjectUnionOf(:X ObjectAllValuesFrom(:r ObjectComplementOf("
    deep = f"{opening * rounds}:B{')))' * rounds}"
    output = tmp_path / f"out.{syntax}"
    classify(ofn(f"SubClassOf(:A {deep})", f"SubClassOf({deep} :C)"), "-o", output)
    reasoner = Reasoner(output, strict=True)
    assert reasoner.superclasses("A") == reasoner.superclasses("X") == ["t:C"]
