import pytest

from owl_alc.errors import ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import ANY_LITERAL, THING, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.functional.writer import functional


def read_document(text, base=""):
    return read_functional(text, "f.ofn", LoadOptions(annotations=True), Control(), base)


def read(body):
    return read_document(f"Prefix(:=<x:>)\nOntology(\n{body}\n)").axioms


def test_a_name_has_the_kind_of_its_place():
    (axiom,) = read("SubClassOf(:n ObjectHasValue(:n :n))")
    value = (named(k.OBJECT_PROPERTY, "x:n"), named(k.NAMED_INDIVIDUAL, "x:n"))
    assert axiom == Term(k.SUB_CLASS_OF, (named(k.CLASS, "x:n"), Term(k.OBJECT_HAS_VALUE, value)))


@pytest.mark.parametrize(
    "text",
    [
        "Declaration(NamedIndividual(<x:a>))",
        "SubClassOf(ObjectMinCardinality(2 <x:r>) DataMaxCardinality(0 <x:d> <x:T>))",
        "HasKey(<x:A> (<x:r> ObjectInverseOf(<x:s>)) (<x:d>))",
        "HasKey(<x:A> () (<x:d>))",
        "SubObjectPropertyOf(ObjectPropertyChain(<x:r> <x:s>) <x:t>)",
        'DataPropertyRange(<x:d> DatatypeRestriction(<x:T> <x:min> "1"^^<x:T> <x:max> "b"@en))',
        'DataPropertyAssertion(<x:d> _:b "say \\"\\\\\\"")',
        'DLSafeRule(Body(BuiltInAtom(<x:f> Variable(<x:v>) "1")) Head(ClassAtom(<x:A> <x:a>)))',
        "DLSafeRule(Body(SameIndividualAtom(<x:a> Variable(<x:v>))) Head())",
        "ClassAssertion(<x:two words> <x:a>)",
    ],
)
def test_functional_gives_the_standard_spelling(text):
    assert [functional(axiom) for axiom in read(text)] == [text]


def test_functional_leaves_annotations_out():
    (axiom,) = read('SubClassOf(Annotation(rdfs:comment "why") :A :B)')
    assert len(axiom.annotations) == 1
    assert functional(axiom) == "SubClassOf(<x:A> <x:B>)"


def test_a_cardinality_gets_its_filler_and_loses_its_leading_zeros():
    (axiom,) = read("SubClassOf(ObjectMaxCardinality(007 :r) DataMinCardinality(00 :d))")
    assert [(side.text, side.args[1]) for side in axiom.args] == [("7", THING), ("0", ANY_LITERAL)]


@pytest.mark.parametrize(
    ("text", "literal"),
    [
        ('"a"', typed_literal("a", XSD + "string")),
        ('"a"^^xsd:string', typed_literal("a", XSD + "string")),
        ('"a@"^^rdf:PlainLiteral', typed_literal("a", XSD + "string")),
        ('"a"@', typed_literal("a", XSD + "string")),
        ('"a@b@EN"^^rdf:PlainLiteral', tagged_literal("a@b", "en")),
        ('"a"@en_GB', tagged_literal("a", "en-gb")),
        ('"a"@en--US!', tagged_literal("a", "x-en-us")),
        ('"\\d # (not a comment)"', typed_literal("\\d # (not a comment)", XSD + "string")),
    ],
)
def test_literals_have_one_form(text, literal):
    assert read(f"DataPropertyAssertion(:d :a {text})")[0].args[2] == literal


def test_lines_count_comments_and_strings_and_crlf_changes_nothing():
    text = 'Ontology(\n# (\nDataPropertyAssertion(<x:d> <x:a> "1\n2")\n\nSubClassOf (<x:A>\n<x:B>))'
    unix, windows = read_document(text), read_document(text.replace("\n", "\r\n"))
    assert unix.axioms == windows.axioms
    assert [axiom.location for axiom in windows.axioms] == ["f.ofn:3", "f.ofn:6"]


@pytest.mark.parametrize(
    ("name", "iri"), [("", "file:///dir/f.ofn#A"), ("<http://e.org/o>", "http://e.org/o#A")]
)
def test_relative_iris_and_namespaces_have_the_same_base(name, iri):
    text = f"Prefix(:=<#>) Ontology({name} SubClassOf(:A <#A>))"
    assert read_document(text, "file:///dir/f.ofn").axioms[0].args == (named(k.CLASS, iri),) * 2


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("SubClassOf(:A)", "SubClassOf has too few arguments: a class expression is missing"),
        ("SubClassOf(:A :B :C)", "SubClassOf has too many arguments: ':C'"),
        ('SubClassOf(:A "b")', "SubClassOf needs a class expression here, not Literal"),
        ("SubClassOf(:A DataOneOf(:b))", "DataOneOf needs a literal here, not ':b'"),
        ("SubClassOf(:A SubClassOf(:A :B))", "needs a class expression here, not SubClassOf"),
        ('SubClassOf(:A Annotation(:p "v") :B)', "needs a class expression here, not Annotation"),
        ("SubClassOf(:A _:b)", "only individuals can be anonymous"),
        ("SubClassOf(:A B)", "expected an <IRI> or a prefixed name, not 'B'"),
        ("SubClassOf(:A ex:B)", "the prefix 'ex:' of 'ex:B' is not declared"),
        ("SubClassOf(<x:A <x:B>)", "lacks its closing '>'"),
        ("SubclassOf(:A :B)", "'SubclassOf' is not a constructor"),
        ("ObjectUnionOf(:A :B)", "Ontology needs an axiom here, not ObjectUnionOf"),
        ("Declaration(:A)", "Declaration needs an entity with its kind"),
        ("SubClassOf(:A ObjectMinCardinality(-1 :r))", "a cardinality is a whole number"),
        ("HasKey(:A :r)", "two pairs of brackets"),
        ("HasKey(:A () () ())", "'(' has no constructor before it"),
        ('DataPropertyAssertion(:d :a "b)', "the file ends inside the string"),
        (") SubClassOf(:A :B)", "'SubClassOf' follows the ontology's closing bracket"),
    ],
)
def test_errors_name_the_line_and_the_cause(body, cause):
    with pytest.raises(ParseError) as caught:
        read(body)
    assert (caught.value.file, caught.value.line) == ("f.ofn", 3)
    assert cause in caught.value.cause


def test_a_truncated_file_names_what_is_open():
    with pytest.raises(ParseError, match="3: the file ends inside the SubClassOf of line 2"):
        read_document("Ontology(\nSubClassOf(\n<x:A>")
