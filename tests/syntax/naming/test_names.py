import pytest

from owl_alc.errors import UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, named, subterms
from owl_alc.owl.vocabulary import OWL, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.naming.names import Names
from tests.syntax.random_terms import Generator

E, F, G = "http://e.org/e#", "http://e.org/f/", "http://e.org/g/"
TEXT = f"""Prefix(:=<{E}>) Prefix(f:=<{F}>) Ontology(
  DisjointClasses(:Oak :Birch :Bank f:Bank <{G}Bank> f:T_01 f:T_02 f:T_03 f:Nothing :Elm :Ash)
  ObjectPropertyAssertion(:shades :Oak f:shades)
  AnnotationAssertion(rdfs:label f:T_01 "Rotbuche"@de)
  AnnotationAssertion(rdfs:label f:T_01 "copper beech"@en)
  AnnotationAssertion(rdfs:label f:T_02 "Birch")
  AnnotationAssertion(rdfs:label f:T_03 "cat's claw")
  AnnotationAssertion(rdfs:label :Elm "two\nlines")
  AnnotationAssertion(rdfs:label :Ash "some")
)"""


@pytest.fixture(scope="module")
def names():
    return Names(read_functional(TEXT, "trees", LoadOptions(), Control()))


@pytest.mark.parametrize(
    ("text", "iri"),
    [
        (E + "Oak", E + "Oak"),
        (f"<{E}Oak>", E + "Oak"),
        (":Oak", E + "Oak"),
        ("Oak", E + "Oak"),
        ("f:Bank", F + "Bank"),
        ("T:01", F + "T_01"),
        ("Rotbuche", F + "T_01"),
        ("'copper beech'", F + "T_01"),
        ('"copper beech"', F + "T_01"),
        ("copper beech", F + "T_01"),
        ("'Birch'", F + "T_02"),
        ("'cat\\'s claw'", F + "T_03"),
        ("Thing", OWL + "Thing"),
        ("Nothing", F + "Nothing"),
        ("owl:Nothing", OWL + "Nothing"),
    ],
)
def test_the_ways_to_name_a_class(names, text, iri):
    assert names.resolve(text, (k.CLASS,)) == named(k.CLASS, iri)


def test_the_kind_that_is_asked_for_settles_a_shared_name(names):
    assert names.resolve("Oak", (k.NAMED_INDIVIDUAL, k.CLASS)).kind == k.NAMED_INDIVIDUAL
    assert names.resolve("shades", (k.NAMED_INDIVIDUAL,)).text == F + "shades"
    assert names.resolve("shades", (k.OBJECT_PROPERTY,)).text == E + "shades"
    assert names.resolve("integer", (k.DATATYPE,)).text == XSD + "integer"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Bank", f"the name 'Bank' is ambiguous: write one of :Bank, f:Bank, <{G}Bank>"),
        ("Birch", "the name 'Birch' is ambiguous: write one of :Birch, f:T_02"),
        ("oak", "the ontology has no class named 'oak'; did you mean Oak?"),
        ("f:Oak", "the ontology has no class named 'f:Oak'; did you mean :Oak?"),
        (
            "'coper beech'",
            "the ontology has no class named 'coper beech'; did you mean 'copper beech'?",
        ),
        ("<x:zzz>", "the ontology has no class named <x:zzz>"),
        ("", "the ontology has no class named ''"),
        (":shades", "':shades' is an object property, not a class"),
    ],
)
def test_a_refusal_says_what_to_write(names, text, message):
    with pytest.raises(UnknownNameError) as caught:
        names.resolve(text, (k.CLASS,))
    assert str(caught.value) == message


@pytest.mark.parametrize(
    ("iri", "shown"),
    [
        (E + "Oak", "Oak"),
        (F + "T_01", "'copper beech'"),
        (F + "T_02", "T_02"),
        (E + "Birch", ":Birch"),
        (G + "Bank", f"<{G}Bank>"),
        (E + "Elm", "Elm"),
        (E + "Ash", "'some'"),
        (OWL + "Thing", "Thing"),
        (OWL + "Nothing", "owl:Nothing"),
        (XSD + "integer", "xsd:integer"),
        (G + "Oak", f"<{G}Oak>"),
    ],
)
def test_display_is_the_friendliest_name_that_is_unambiguous(names, iri, shown):
    assert names.display(iri) == shown


def test_display_reads_back():
    for seed in range(10):
        ontology = Generator(seed).ontology()
        names = Names(ontology)
        for entity in {part for axiom in ontology.axioms for part in subterms(axiom)}:
            if k.is_entity(entity.kind):
                assert names.resolve(names.display(entity.text), (entity.kind,)) == entity


def test_the_nearest_match_is_found_among_many_alike():
    ontology = Ontology()
    for number in range(20_000):
        entity = named(k.CLASS, f"{E}Structure{number * 7919}OfBone")
        ontology.axioms.append(Axiom(k.DECLARATION, (entity,)))
    with pytest.raises(UnknownNameError, match=f"mean Structure{19_000 * 7919}OfBone "):
        Names(ontology).resolve(f"Strcture{19_000 * 7919}ofBone", (k.CLASS,))


def test_a_translation_is_shown_only_for_a_numbered_name():
    text = f"""Prefix(:=<{E}>) Ontology(SubClassOf(:Lime :T_04)
      AnnotationAssertion(rdfs:label :Lime "Linde"@de)
      AnnotationAssertion(rdfs:label :T_04 "Baum"@de))"""
    names = Names(read_functional(text, "trees", LoadOptions(), Control()))
    assert [names.display(E + "Lime"), names.display(E + "T_04")] == ["Lime", "Baum"]
    assert names.resolve("Linde", (k.CLASS,)).text == E + "Lime"
