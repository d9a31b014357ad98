"""What other tools read though the grammars forbid it, and reserved words outside RDF."""

import pytest

from owl_alc.errors import ParseError
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.saving import serialize
from owl_alc.runtime.control import Control
from tests.syntax.rdf.snippets import logical

OFN = "Prefix(:=<t:>) Ontology({})".format
OMN = "Prefix: : <t:> Ontology: {}".format
TERM = "[Term]\nid:T:A\nis_a:T:B\n"


@pytest.fixture
def read(tmp_path):
    def write_and_load(text):
        (tmp_path / "f").write_text(text, encoding="utf-8")
        return load([str(tmp_path / "f")], LoadOptions(), Control())

    return write_and_load


@pytest.mark.parametrize(
    ("text", "axiom"),
    [
        (f"idspace:T t:\n{TERM}", "SubClassOf(:A :B)"),
        (f"remark: a list\nidspace: T t:\n{TERM}", "SubClassOf(:A :B)"),
        (f"remark: <draft>\nidspace: T t:\n{TERM}", "SubClassOf(:A :B)"),
        (f"!note\nidspace: T t:\n{TERM}", "SubClassOf(:A :B)"),
        ("@prefix : <t:> . :d rdfs:range xsd:int .", "DataPropertyRange(:d xsd:int)"),
        ("owl:Thing rdfs:subClassOf <t:A> .", "SubClassOf(owl:Thing :A)"),
        (
            OMN("Class: A SubClassOf: NOT (r Only B)"),
            "SubClassOf(:A ObjectComplementOf(ObjectAllValuesFrom(:r :B)))",
        ),
        (OMN("Class: Value Class: A SubClassOf: Value"), "SubClassOf(:A :Value)"),
        ("PREFIX: : <t:> ONTOLOGY: CLASS: A subclassof: B", "SubClassOf(:A :B)"),
        ("Prefix: class: <t:> Ontology: Class: class:A SubClassOf: class:B", "SubClassOf(:A :B)"),
        (OFN("ObjectPropertyAssertion(owl:sameAs :a :b)"), "SameIndividual(:a :b)"),
        (
            OFN("DLSafeRule(Body(ObjectPropertyAtom(owl:differentFrom :a :b)) Head())"),
            "DLSafeRule(Body(DifferentIndividualsAtom(:a :b)) Head())",
        ),
        (OFN("Declaration(Class(owl:Pet)) SubClassOf(:A owl:Pet)"), "SubClassOf(:A owl:Pet)"),
    ],
)
def test_what_is_read(read, text, axiom):
    ontology = read(text)
    assert (logical(ontology), ontology.omissions) == ([axiom], [])


def test_a_prefix_of_the_files_own_wins_over_the_standard_one(read):
    text = "<t:A> rdfs:subClassOf owl:B . @prefix owl: <t:> . <t:C> rdfs:subClassOf owl:B ."
    assert logical(read(text))[1] == "SubClassOf(:C :B)"
    with pytest.raises(ParseError, match="the prefix swrl: is not declared"):
        read("<t:a> a swrl:Imp .")


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (OFN("SubClassOf(:A owl:nothing)"), "is owl:Nothing meant?"),
        (OMN("Class: A SubClassOf: owl:Thng"), "is owl:Thing meant?"),
        (OFN("SubClassOf(:A <https://www.w3.org/2002/07/owl#Nothing>)"), "is not OWL's"),
        (OFN("ObjectPropertyAssertion(rdf:type :a :A)"), "OWL Full"),
        ('{"@id": "t:A", "rdfs:subClassOf": {"@id": "t:B"}}', "@context"),
        ('{"@id": "t:A", "@type": "t:C", "subClassOf": {"@id": "t:B"}}', "@context"),
    ],
)
def test_what_is_reported(read, text, reason):
    [omission] = read(text).omissions
    assert reason in omission.reason


def test_so_it_is_in_owl_xml(read):
    [omission] = read(serialize(read(OFN("SubClassOf(:A owl:Thng)")), "owlxml")).omissions
    assert "is owl:Thing meant?" in omission.reason


def test_rdf_xml_that_fails_for_its_namespace_says_so(read):
    text = serialize(read(OFN("SubClassOf(:A ObjectSomeValuesFrom(:r :B))")), "rdfxml")
    with pytest.raises(ParseError, match="the prefix rdf: stands for <https:"):
        read(text.replace("http://www.w3.org/1999", "https://www.w3.org/1999"))
