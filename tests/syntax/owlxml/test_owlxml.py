import pytest

from owl_alc.errors import LimitError, OwlAlcError, ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import OWL, RDF, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.writer import functional
from owl_alc.syntax.owlxml.elements import Elements
from owl_alc.syntax.owlxml.expat_feed import read_elements
from owl_alc.syntax.owlxml.reader import read_owlxml
from owl_alc.syntax.owlxml.scanner import Scanner
from owl_alc.syntax.owlxml.writer import write_owlxml
from owl_alc.syntax.structural.builder import Builder
from owl_alc.syntax.xml.references import IrregularError
from tests.syntax.random_terms import SOURCE, Generator, contents

DECLARATION = '<Declaration><Class IRI="x:A"/></Declaration>'


def document(body, attributes="", prolog=""):
    return f'{prolog}<Ontology xmlns="{OWL}" {attributes}>\n{body}\n</Ontology>'


def read(text, **options):
    return read_owlxml(text, "f.owx", LoadOptions(**options), Control(), "file:///dir/f.owx")


def read_by(parser, text):
    builder = Builder(SOURCE, LoadOptions(annotations=True), Control())
    if parser == "scanner":
        Scanner(text, Elements(builder, "")).document()
    else:
        read_elements(text, Elements(builder, ""), Limits(), Control())
    return contents(builder.ontology), [axiom.line for axiom in builder.ontology.axioms]


def assertion(literal):
    names = '<DataProperty IRI="x:d"/><NamedIndividual IRI="x:a"/>'
    return f"<DataPropertyAssertion>{names}{literal}</DataPropertyAssertion>"


def test_the_scanner_takes_what_tools_write_and_agrees_with_expat():
    prolog = '?>\n<!DOCTYPE Ontology [\n <!ENTITY xsd "' + XSD + '" >\n]>\n<!-- a\nb -->'
    for seed in range(10):
        text = write_owlxml(Generator(seed).ontology())
        protege_4 = text.replace(XSD, "&xsd;").replace("?>", prolog, 1)
        expected = read_by("expat", text)
        assert (
            read_by("scanner", text) == read_by("scanner", text.replace("\n", "\r\n")) == expected
        )
        assert read_by("scanner", protege_4) == read_by("expat", protege_4)
        assert read_by("scanner", protege_4)[0] == expected[0]


def test_whatever_the_scanner_accepts_after_damage_expat_reads_alike():
    accepted = 0
    for seed in range(1500):
        generator = Generator(seed)
        if seed % 50 == 0:
            ontology = generator.ontology()
            ontology.axioms, ontology.annotation_axioms = ontology.axioms[-3:-1], []
            declaration, _, text = write_owlxml(ontology).partition("\n")
        marks = [*"<>\"'/&;=\n\r\t ", "&#10;", "&lt;", "<!-- -->", "<![CDATA[<]]>", "<?p q?>"]
        damaged = declaration + generator.damaged(text, marks)
        try:
            scanned = read_by("scanner", damaged)
        except (IrregularError, ParseError):
            continue
        assert scanned[0] == read_by("expat", damaged)[0], seed
        accepted += 1
    assert accepted > 100


@pytest.mark.parametrize(
    "text",
    [
        document("<Declaration ><Class\n IRI = 'x:A' ></Class></Declaration >"),
        document(DECLARATION.replace("x:A", "x:&#x41;"), prolog='\n\n<?xml version="1.0"?>'),
        document(DECLARATION.replace("x:", "&x;"), prolog="<!DOCTYPE Ontology [<!ENTITY x 'x:'>]>"),
        document(
            '<Prefix name="" IRI="x:"/><Declaration><Class abbreviatedIRI=":A"/></Declaration>'
        ),
        document('<Declaration xml:base="x:B"><Class IRI="A"/></Declaration>'),
        f'<o:Ontology xmlns:o="{OWL}">'
        '<o:Declaration><o:Class IRI="x:A"/></o:Declaration></o:Ontology>',
        f"<Ontology>{DECLARATION}</Ontology>",
    ],
)
def test_the_spellings_that_xml_allows(text):
    assert [functional(axiom) for axiom in read(text).axioms] == ["Declaration(Class(<x:A>))"]


def test_a_prefix_that_is_declared_again_changes_its_meaning():
    use = '<Declaration><Class abbreviatedIRI="p:A"/></Declaration>'
    body = "".join(f'<Prefix name="p" IRI="{iri}"/>{use}' for iri in ("x:", "y:", "x:"))
    assert [axiom.args[0].text for axiom in read(document(body)).axioms] == ["x:A", "y:A", "x:A"]


@pytest.mark.parametrize(
    ("base", "reference", "iri"),
    [
        (None, "#A", "file:///dir/f.owx#A"),
        (None, "A", "file:///dir/A"),
        ("http://e.org/o", "#A", "http://e.org/o#A"),
        ("http://e.org/o", "#two words", "http://e.org/o#two words"),
        ("http://e.org/o/", "A", "http://e.org/o/A"),
        ("http://e.org/o#", "A", "http://e.org/o#A"),
        ("http://e.org/o", "/A", "http://e.org/o/A"),
    ],
)
def test_relative_iris_are_read_as_protege_means_them(base, reference, iri):
    attributes = f'xml:base="{base}" ontologyIRI="{base}"' if base else ""
    text = document(DECLARATION.replace("x:A", reference), attributes)
    assert read(text).axioms[0].args[0].text == iri


@pytest.mark.parametrize(
    ("element", "literal"),
    [
        ("<Literal/>", typed_literal("", XSD + "string")),
        ("<Literal> a<!-- -->b<![CDATA[<]]></Literal>", typed_literal(" ab<", XSD + "string")),
        (
            f'<Literal datatypeIRI="{RDF}PlainLiteral">a@b</Literal>',
            typed_literal("a@b", XSD + "string"),
        ),
        (
            f'<Literal datatypeIRI="{RDF}langString" xml:lang="EN">a</Literal>',
            tagged_literal("a", "en"),
        ),
        ('<Literal xml:lang="en GB">a</Literal>', tagged_literal("a", "en-gb")),
        ('<Literal xml:lang="">a</Literal>', typed_literal("a", XSD + "string")),
    ],
)
def test_literals_have_one_form(element, literal):
    assert read(document(assertion(element))).axioms[0].args[2] == literal


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<SubClassOf/>", "SubClassOf has too few arguments"),
        ('<SubClassOf><DataProperty IRI="x:d"/></SubClassOf>', "class expression here, not DataP"),
        ("<Declaration><Class/></Declaration>", "<Class> lacks its attribute IRI"),
        ('<Declaration><Class abbreviatedIRI="p:A"/></Declaration>', "prefix 'p:'"),
        ("<Declaration>A</Declaration>", "<Declaration> holds no text, but has 'A'"),
        ("<Subclass/>", "'Subclass' is not an element of OWL/XML"),
        ('<Declaration xmlns="urn:other"/>', "not of OWL's namespace"),
        ("<Declaration><Import>x:o</Import></Declaration>", "not Import"),
        ('<SubClassOf><ObjectMinCardinality cardinality="two"/>', "whole number, not 'two'"),
        ('<Declaration><Class IRI="x:A"/></SubClassOf>', "mismatched tag"),
        (assertion("<Literal><b/></Literal>"), "<Literal> holds no elements"),
        (assertion("<Literal>&nbsp;</Literal>"), "undefined entity"),
    ],
)
def test_errors_name_the_line_and_the_cause(body, cause):
    with pytest.raises(ParseError) as caught:
        read(document(body))
    assert (caught.value.file, caught.value.line) == ("f.owx", 2)
    assert cause in caught.value.cause


def test_an_external_entity_is_not_read(tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("text")
    prolog = f'<!DOCTYPE Ontology [<!ENTITY e SYSTEM "{other.as_uri()}">]>'
    with pytest.raises(ParseError, match="external entity"):
        read(document(assertion("<Literal>&e;</Literal>"), prolog=prolog))


def test_entities_expand_only_up_to_the_limit():
    prolog = f'<!DOCTYPE Ontology [<!ENTITY e "{"x" * 100}">]>'
    text = document(assertion(f"<Literal>{'&e;' * 100}</Literal>"), prolog=prolog)
    assert read(text).axioms[0].args[2].text == "x" * 10_000
    with pytest.raises(LimitError, match="--limit entity_expansion=N"):
        read(text, limits=Limits(entity_expansion=9_000))


def test_a_character_that_xml_cannot_hold_is_not_written():
    ontology = Ontology()
    args = (named(k.DATA_PROPERTY, "x:d"), named(k.NAMED_INDIVIDUAL, "x:a"))
    ontology.axioms = [Axiom(k.DATA_PROPERTY_ASSERTION, (*args, tagged_literal("\b", "en")))]
    with pytest.raises(OwlAlcError, match=r"U\+0008"):
        write_owlxml(ontology)
