import pytest

from owl_alc.owl.reserved_words import WORDS, prefixed, slip
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SKOS, SWRL, SWRLB, XSD
from owl_alc.syntax.rdf import keywords
from owl_alc.syntax.structural.leaves import may_be_reserved


def test_every_word_of_the_mapping_is_known():
    assert {iri for iri in keywords.IRIS if not iri.startswith((XSD, SKOS))} <= WORDS


@pytest.mark.parametrize(
    ("iri", "meant"),
    [
        (OWL + "someValueFrom", "owl:someValuesFrom"),
        (OWL + "symmetricProperty", "owl:SymmetricProperty"),
        (OWL + "subClassOf", "rdfs:subClassOf"),
        (OWL + "DataProperty", "owl:DatatypeProperty"),
        (RDFS + "type", "rdf:type"),
        (RDFS + "class", "rdfs:Class"),
        (RDFS + "lable", "rdfs:label"),
        (SWRL + "argumnet1", "swrl:argument1"),
        ("https://www.w3.org/2000/01/rdf-schema#domain", "rdfs:domain"),
        ("http://w3.org/2002/07/owl#Class", "owl:Class"),
        ("http://www.w3c.org/2002/07/OWL#Class", "owl:Class"),
        ("http://www.w3.org/2002/07/owl/hasKey", "owl:hasKey"),
        ("http://www.w3.org/2002/07/owlhasKey", "owl:hasKey"),
        ("http://www.w3.org/2002/7/owl#inverseOf", "owl:inverseOf"),
        ("http://www.w3.org/2004/02/owl#inverseOf", "owl:inverseOf"),
        ("http://www.w4.org/2002/07/owl#inverseOf", "owl:inverseOf"),
        ("http://www.w3.org/1999/02/22-rdf-syntax#type", "rdf:type"),
        ("http://www.w3.org/TR/1999/PR-rdf-schema-19990303#subClassOf", "rdfs:subClassOf"),
        ("http://www.daml.org/2001/03/daml+oil#UniqueProperty", "owl:FunctionalProperty"),
        ("rdfs:range", "rdfs:range"),
        ("disjointWith", "owl:disjointWith"),
    ],
)
def test_a_slip_and_what_was_meant(iri, meant):
    assert may_be_reserved(iri) and prefixed(slip(iri).meant) == meant


def test_a_word_like_no_other_is_a_slip_with_no_guess():
    assert slip(OWL + "zzz").reason == "owl:zzz is no word of OWL"


@pytest.mark.parametrize(
    "iri",
    [
        *[RDF + "_12", RDF + "value", RDFS + "Resource", OWL[:-1], SWRLB + "equal", SWRLB[:-1]],
        *[
            SKOS + "member",
            "http://www.w3.org/ns/prov#value",
            "http://www.w3.org/2002/07/ical#type",
        ],
        "http://www.w3.org/2002/03owlt/oneOf/premises001#first",
        "http://www.w3.org/TR/2003/PR-owl-guide-20031209/wine#body",
        *["http://example.org/owl#Class", "urn:x:type", "range", "Kettle"],
    ],
)
def test_other_vocabularies_are_left_alone(iri):
    assert slip(iri) is None
