"""What is written in RDF reads back the same, here and in rdflib."""

from itertools import pairwise

import pytest
import rdflib
from rdflib.compare import isomorphic

from owl_alc.errors import OwlAlcError
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.saving import save, serialize
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named, typed_literal
from owl_alc.owl.vocabulary import LABEL, STRING
from owl_alc.runtime.control import Control
from owl_alc.runtime.headroom import headroom
from tests.syntax.random_terms import Generator
from tests.syntax.rdf.snippets import from_turtle

PAIRWISE = {k.EQUIVALENT_CLASSES, k.SAME_INDIVIDUAL}
PAIRWISE |= {k.EQUIVALENT_OBJECT_PROPERTIES, k.EQUIVALENT_DATA_PROPERTIES}
A = named(k.CLASS, "t:A")


@pytest.fixture(params=["rdfxml", "turtle", "ntriples"])
def again(request, tmp_path):
    def write_and_read(ontology):
        save(ontology, str(tmp_path / "out"), request.param)
        return load([str(tmp_path / "out")], LoadOptions(annotations=True), Control())

    return write_and_read


def shape(term):
    """Without the names of anonymous individuals, or the order of annotations."""
    if term.kind == k.ANNOTATION:
        return (*map(shape, term.args[:2]), frozenset(map(shape, term.args[2:])))
    text = "" if term.kind == k.ANONYMOUS_INDIVIDUAL else term.text
    return (term.kind, text, *map(shape, term.args))


def statements(ontology):
    """The axioms as far as RDF can tell them apart."""
    found = set()
    for axiom in ontology.axioms + ontology.annotation_axioms:
        args = axiom.args
        if axiom.kind == k.OBJECT_PROPERTY_ASSERTION and args[0].kind == k.OBJECT_INVERSE_OF:
            args = (args[0].args[0], args[2], args[1])
        for part in pairwise(args) if axiom.kind in PAIRWISE else [args]:
            found.add((axiom.kind, *map(shape, part), frozenset(map(shape, axiom.annotations))))
    return found


def nameable(term):
    """RDF/XML can write a property only if its IRI ends in an XML name."""
    is_property = k.OBJECT_PROPERTY <= term.kind <= k.ANNOTATION_PROPERTY
    is_property &= term != LABEL
    return Term(term.kind, tuple(map(nameable, term.args)), term.text + "p" * is_property)


def random_ontology(seed):
    ontology = Generator(seed).ontology()
    ontology.annotations = list(map(nameable, ontology.annotations))
    for axioms in (ontology.axioms, ontology.annotation_axioms):
        axioms[:] = [
            Axiom(axiom.kind, nameable(axiom).args, tuple(map(nameable, axiom.annotations)))
            for axiom in axioms
        ]
    return ontology


@pytest.mark.parametrize("seed", range(10))
def test_every_construct_reads_back(again, seed):
    before = random_ontology(seed)
    after = again(before)
    assert statements(before) <= statements(after)
    assert {added[0] for added in statements(after) - statements(before)} <= {k.DECLARATION}
    assert (after.iri, after.version_iri) == (before.iri, before.version_iri)
    assert after.imports == before.imports and len(after.omissions) == len(after.imports)
    assert set(map(shape, after.annotations)) == set(map(shape, before.annotations))


def test_rdflib_reads_one_graph_from_all_three(examples):
    ontology = load([str(examples / "pets.ofn")], LoadOptions(annotations=True), Control())
    formats = {"rdfxml": "xml", "turtle": "turtle", "ntriples": "nt"}
    graphs = [rdflib.Graph().parse(data=serialize(ontology, f), format=formats[f]) for f in formats]
    assert len(graphs[0]) > 20 and all(isomorphic(a, b) for a, b in pairwise(graphs))


@pytest.mark.parametrize("syntax", ["rdfxml", "turtle"])
def test_prefixes_are_kept_even_where_they_clash_with_the_usual_ones(syntax, tmp_path):
    ontology = from_turtle(":A rdfs:subClassOf :B .")
    ontology.prefixes = {"": "t:", "rdf": "urn:other:", "unused": "urn:unused:"}
    save(ontology, str(tmp_path / "out"), syntax)
    after = load([str(tmp_path / "out")], LoadOptions(), Control())
    assert ontology.prefixes.items() <= after.prefixes.items() and after.axioms == ontology.axioms


def test_a_list_in_an_annotation_is_kept(again):
    before = from_turtle(":A :authors ('Ann' 'Bo') .", annotations=True)
    assert len(before.annotation_axioms) == 5 and statements(again(before)) == statements(before)


def ontology_of(kind, *args):
    ontology = Ontology()
    ontology.axioms = [Axiom(kind, args)]
    return ontology


def test_a_long_list_of_literals(again):
    values = Term(k.DATA_ONE_OF, tuple(typed_literal(str(n), STRING.text) for n in range(5000)))
    ontology = ontology_of(k.DATA_PROPERTY_RANGE, named(k.DATA_PROPERTY, "t:d"), values)
    assert ontology.axioms[0] in again(ontology).axioms


def test_the_deepest_expression(again):
    expression = A
    for _ in range(Limits().nesting):
        expression = Term(k.OBJECT_UNION_OF, (A, expression))
    ontology = ontology_of(k.SUB_CLASS_OF, A, expression)
    with headroom(Limits().nesting):
        assert again(ontology).axioms == ontology.axioms


@pytest.mark.parametrize(
    ("triples", "cause"),
    [(":a <t:1> 'x' .", "no way to name the property <t:1>"), (r":a :p '\u0001' .", r"U\+0001")],
)
def test_what_xml_cannot_hold_is_refused(triples, cause):
    with pytest.raises(OwlAlcError, match=cause):
        serialize(from_turtle(triples, annotations=True), "rdfxml")
