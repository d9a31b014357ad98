from contextlib import suppress

import pytest

from owl_alc.errors import LimitError, ParseError, UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import subterms
from owl_alc.owl.vocabulary import OWL, SWRLB, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.functional.writer import functional
from owl_alc.syntax.manchester.parser import parse_axiom, parse_class, parse_property
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names
from tests.syntax.random_terms import Generator

TEXT = """Prefix(:=<x:>) Ontology(
  DisjointClasses(:A :B :C :Range :Value :K1) DisjointObjectProperties(:r :s :t :type)
  DisjointDataProperties(:age :size) DifferentIndividuals(:a :b :c) Declaration(Datatype(:T))
  AnnotationAssertion(rdfs:label :K1 "salt and pepper")
)"""
NAMES = Names(read_functional(TEXT, "names", LoadOptions(), Control()))


def brief(term):
    text = functional(term)
    for namespace in ("x:", OWL, XSD, SWRLB, "urn:swrl:var#"):
        text = text.replace("<" + namespace, "")
    return text.replace(">", "")


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("A or (B and not C)", "ObjectUnionOf(A ObjectIntersectionOf(B ObjectComplementOf(C)))"),
        ("(A or B) and C", "ObjectIntersectionOf(ObjectUnionOf(A B) C)"),
        ("A and (B and C)", "ObjectIntersectionOf(A ObjectIntersectionOf(B C))"),
        ("r some A and B", "ObjectIntersectionOf(ObjectSomeValuesFrom(r A) B)"),
        ("not (r only (s Self))", "ObjectComplementOf(ObjectAllValuesFrom(r ObjectHasSelf(s)))"),
        ("inverse r value a", "ObjectHasValue(ObjectInverseOf(r) a)"),
        ("r min 2 or {a, b}", "ObjectUnionOf(ObjectMinCardinality(2 r) ObjectOneOf(a b))"),
        ("r exactly 1 (A or B)", "ObjectExactCardinality(1 r ObjectUnionOf(A B))"),
        ("age max 1 not T", "DataMaxCardinality(1 age DataComplementOf(T))"),
        ("age some T and A", "ObjectIntersectionOf(DataSomeValuesFrom(age T) A)"),
        (
            "age only (T or {true})",
            'DataAllValuesFrom(age DataUnionOf(T DataOneOf("true"^^boolean)))',
        ),
        (
            "age some xsd:int[< 5, >= -1.0]",
            "DataSomeValuesFrom(age DatatypeRestriction(int "
            'maxExclusive "5"^^integer minInclusive "-1.0"^^decimal))',
        ),
        (
            "age some xsd:double[> 1]",
            'DataSomeValuesFrom(age DatatypeRestriction(double minExclusive "1"^^double))',
        ),
        ("age value 1.5f", 'DataHasValue(age "1.5"^^float)'),
        ('age value "\\"a\\""@en', 'DataHasValue(age "\\"a\\""@en)'),
        ('age value "7"^^xsd:byte', 'DataHasValue(age "7"^^byte)'),
        ("'salt and pepper' or Thing", "ObjectUnionOf(K1 Thing)"),
    ],
)
def test_expressions_are_parsed_and_rendered(text, meaning):
    term = parse_class(text, NAMES)
    assert brief(term) == meaning
    assert render(term, NAMES) == text


@pytest.mark.parametrize("text", ["A or (B and not C)", "not (r only (s Self))"])
def test_some_brackets_are_only_for_the_reader(text):
    bare = text.replace("(", "").replace(")", "")
    assert render(parse_class(bare, NAMES), NAMES) == text


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("r some A SubClassOf B", "SubClassOf(ObjectSomeValuesFrom(r A) B)"),
        ("r min 1 EquivalentTo B", "EquivalentClasses(ObjectMinCardinality(1 r) B)"),
        ("A DisjointWith B", "DisjointClasses(A B)"),
        ("DisjointClasses: A, B, C", "DisjointClasses(A B C)"),
        ("A DisjointUnionOf B, C", "DisjointUnion(A B C)"),
        ("A HasKey r, age", "HasKey(A (r) (age))"),
        ("a Type not A", "ClassAssertion(ObjectComplementOf(A) a)"),
        ("a r b", "ObjectPropertyAssertion(r a b)"),
        ("a type b", "ObjectPropertyAssertion(type a b)"),
        ("_:x inverse r b", "ObjectPropertyAssertion(ObjectInverseOf(r) _:x b)"),
        ("a not r b", "NegativeObjectPropertyAssertion(r a b)"),
        ("a age 12", 'DataPropertyAssertion(age a "12"^^integer)'),
        ('a not age "x"', 'NegativeDataPropertyAssertion(age a "x")'),
        ("a SameAs b", "SameIndividual(a b)"),
        ("a DifferentFrom b", "DifferentIndividuals(a b)"),
        ("inverse r SubPropertyOf s", "SubObjectPropertyOf(ObjectInverseOf(r) s)"),
        ("r o s SubPropertyOf t", "SubObjectPropertyOf(ObjectPropertyChain(r s) t)"),
        ("age SubPropertyOf size", "SubDataPropertyOf(age size)"),
        ("r EquivalentTo s", "EquivalentObjectProperties(r s)"),
        ("age DisjointWith size", "DisjointDataProperties(age size)"),
        ("r InverseOf s", "InverseObjectProperties(r s)"),
        ("age Domain A", "DataPropertyDomain(age A)"),
        ("r Range 'Range'", "ObjectPropertyRange(r Range)"),
        ("T EquivalentTo xsd:int", "DatatypeDefinition(T int)"),
        ("Transitive: r", "TransitiveObjectProperty(r)"),
        ("Functional: age", "FunctionalDataProperty(age)"),
        ("Class: A", "Declaration(Class(A))"),
        (
            "age(?x, ?n), swrlb:lessThan(?n, 3) -> (not A)(?x)",
            "DLSafeRule(Body(DataPropertyAtom(age Variable(x) Variable(n)) "
            'BuiltInAtom(lessThan Variable(n) "3"^^integer)) '
            "Head(ClassAtom(ObjectComplementOf(A) Variable(x))))",
        ),
    ],
)
def test_axioms_are_parsed_and_rendered(text, meaning):
    axiom = parse_axiom(text, NAMES)
    assert brief(axiom) == meaning
    assert render(axiom, NAMES) == text


@pytest.mark.parametrize(
    ("typed", "standard"),
    [
        ("A SubClassOf: B", "A SubClassOf B"),
        ("Class: A subclassof B THAT r Some Value", "A SubClassOf B and r some Value"),
        ("B SuperClassOf ((A))", "A SubClassOf B"),
        ("<x:A> SubClassOf inverse(:r) some Self", "A SubClassOf inverse r Self"),
        ('x:A SubClassOf "salt and pepper"', "A SubClassOf 'salt and pepper'"),
        ("A SubClassOf age some integer[<5,>1]", "A SubClassOf age some xsd:integer[< 5, > 1]"),
        ("r some Range SubClassOf Range", "r some 'Range' SubClassOf 'Range'"),
        ("r Range Range", "r Range 'Range'"),
        ("a Types: A", "a Type A"),
        ("not a r b", "a not r b"),
        ("a Facts: not r b", "a not r b"),
        ("Symmetric r", "Symmetric: r"),
        ("r Characteristics: Reflexive", "Reflexive: r"),
        ("t SubPropertyChain: r o s", "r o s SubPropertyOf t"),
        ("A HasKey: age r", "A HasKey r, age"),
        ("Rule: A(?x) ^ equal(1, 1) -> SameAs(?x, a)", "A(?x), swrlb:equal(1, 1) -> sameAs(?x, a)"),
    ],
)
def test_other_ways_to_type_an_axiom(typed, standard):
    assert render(parse_axiom(typed, NAMES), NAMES) == standard


def test_a_property_or_a_label_alone():
    assert brief(parse_property("inverse (r)", NAMES)) == "ObjectInverseOf(r)"
    assert parse_property("age", NAMES).kind == k.DATA_PROPERTY
    assert brief(parse_class("salt and pepper", NAMES)) == "K1"


@pytest.mark.parametrize(
    ("text", "error", "message"),
    [
        ("", ParseError, "expected an axiom, such as"),
        ("A and B", ParseError, "expected an axiom, such as"),
        ("A SubClassOf", ParseError, "expected a class expression, but the text ends"),
        ("A SubClassOf (B", ParseError, "expected ')'"),
        ("A SubClassOf B C", ParseError, "at character 16 of 'A SubClassOf B C': expected the end"),
        ("A SubClassOf B, C", ParseError, "one at a time"),
        ("A SubClasOf B", ParseError, "at character 3 of 'A SubClasOf B': expected a keyword"),
        ("A SubClassOf r min A", ParseError, "expected a whole number, not 'A'"),
        ("A SubClassOf 'salt", ParseError, "never closed"),
        ("a age b", ParseError, "expected a literal"),
        ("Transitive: age", ParseError, "a data property can be Functional, but not Transitive"),
        ("A(1) -> B(?x)", ParseError, "takes an individual or a variable, not Literal"),
        ("A SubClassOf Valeu", UnknownNameError, "did you mean Value?"),
        ("A SubClassOf r", UnknownNameError, "'r' is an object property, not a class"),
        ("A SubClassOf age some B", UnknownNameError, "'B' is a class, not a datatype"),
    ],
)
def test_errors_say_where_and_why(text, error, message):
    with pytest.raises(error) as caught:
        parse_axiom(text, NAMES)
    assert message in str(caught.value)


def test_every_rendered_axiom_reads_back():
    for seed in range(40):
        ontology = Generator(seed).ontology()
        ontology.axioms += ontology.annotation_axioms  # so that their properties have names
        names = Names(ontology)
        for axiom in ontology.axioms:
            text = render(axiom, names)
            assert functional(parse_axiom(text, names)) == functional(axiom), (seed, text)


def test_damage_gives_an_axiom_or_one_of_our_errors():
    marks = [*"()[]{},<>\"'^?:# ", " not ", " some ", " o ", " inverse ", " Type ", "->", "_:"]
    answers = 0
    for seed in range(40):
        generator = Generator(seed)
        ontology = generator.ontology()
        names = Names(ontology)
        for axiom in ontology.axioms:
            with suppress(ParseError, UnknownNameError):
                damaged = parse_axiom(generator.damaged(render(axiom, names), marks), names)
                answers += bool(render(damaged, names))
    assert answers > 50


@pytest.mark.parametrize(("opening", "closing"), [("not ", ""), ("A and (B or ", ")"), ("(", ")")])
def test_nesting_is_parsed_up_to_the_limit(opening, closing):
    depth = Limits().nesting // 2 - 1
    term = parse_class(opening * depth + "A" + closing * depth, NAMES)
    assert len(subterms(parse_class(render(term, NAMES), NAMES))) == len(subterms(term))
    with pytest.raises(LimitError, match="nesting"):
        parse_class(opening * depth * 3 + "A" + closing * depth * 3, NAMES)


def test_the_limit_is_on_the_depth_of_the_result_as_well_as_on_brackets():
    with pytest.raises(LimitError):
        parse_class("A or B and (" * 6 + "A" + ")" * 6, NAMES, Limits(nesting=10))
