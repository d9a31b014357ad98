from contextlib import suppress

import pytest

from owl_alc.errors import LimitError, ParseError
from owl_alc.owl import kinds as k
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.reader import read_functional
from owl_alc.syntax.manchester.document import read_manchester
from tests.syntax.random_terms import Generator, contents

DOCUMENT = """# A harbour.
Prefix: : <x:>
Ontology: <x:harbour> <x:harbour/2>
Import: <x:sea>
Annotations: rdfs:comment "two
lines", rdfs:seeAlso Ship

Class: Ship
    Annotations: rdfs:label "ship"@en, , Annotations: note 1 note "why"
    SubClassOf:
        Annotations: Annotations: note 2 note 3, note _:n length some Metres,
        carries min 1
    DisjointUnionOf: Ferry, Tug
    HasKey: length carries
Class: carries some Car
    SubClassOf: Ferry
    Individuals: _:n
ObjectProperty: carries
    Characteristics: Irreflexive, Transitive
    SubPropertyChain: carries o inverse (in)
    Domain: Ship
DataProperty: length
    Range: Metres
Datatype: Metres
    EquivalentTo: decimal[> 0]
AnnotationProperty: note
    Domain: Ship
Individual: ida
    Types: Ferry
    Facts: length 41.5, not carries _:n
DifferentIndividuals: Annotations: note 4 ida, eva, una
Rule:
    length(?<x:s>, ?<x:n>), greaterThan(?<x:n>, 99) -> DifferentFrom (?<x:s>, ida)
"""
MEANING = """Prefix(:=<x:>) Ontology(:harbour <x:harbour/2> Import(:sea)
Annotation(rdfs:comment "two\nlines") Annotation(rdfs:seeAlso :Ship)
Declaration(Class(:Ship))
AnnotationAssertion(rdfs:label :Ship "ship"@en)
AnnotationAssertion(Annotation(:note "1"^^xsd:integer) :note :Ship "why")
SubClassOf(Annotation(Annotation(:note "2"^^xsd:integer) :note "3"^^xsd:integer)
    Annotation(:note _:n) :Ship DataSomeValuesFrom(:length :Metres))
SubClassOf(:Ship ObjectMinCardinality(1 :carries))
DisjointUnion(:Ship :Ferry :Tug)
HasKey(:Ship (:carries) (:length))
SubClassOf(ObjectSomeValuesFrom(:carries :Car) :Ferry)
ClassAssertion(ObjectSomeValuesFrom(:carries :Car) _:n)
Declaration(ObjectProperty(:carries))
IrreflexiveObjectProperty(:carries) TransitiveObjectProperty(:carries)
SubObjectPropertyOf(ObjectPropertyChain(:carries ObjectInverseOf(:in)) :carries)
ObjectPropertyDomain(:carries :Ship)
Declaration(DataProperty(:length)) DataPropertyRange(:length :Metres)
Declaration(Datatype(:Metres))
DatatypeDefinition(:Metres DatatypeRestriction(xsd:decimal xsd:minExclusive "0"^^xsd:integer))
Declaration(AnnotationProperty(:note)) AnnotationPropertyDomain(:note :Ship)
Declaration(NamedIndividual(:ida)) ClassAssertion(:Ferry :ida)
DataPropertyAssertion(:length :ida "41.5"^^xsd:decimal)
NegativeObjectPropertyAssertion(:carries :ida _:n)
DifferentIndividuals(Annotation(:note "4"^^xsd:integer) :ida :eva :una)
DLSafeRule(Body(DataPropertyAtom(:length Variable(:s) Variable(:n))
    BuiltInAtom(<http://www.w3.org/2003/11/swrlb#greaterThan> Variable(:n) "99"^^xsd:integer))
    Head(DifferentIndividualsAtom(Variable(:s) :ida))))
"""


def read(text, known=None, **options):
    return read_manchester(text, "f.omn", LoadOptions(**options), Control(), known=known)


def read_body(body, known=None):
    return read("Prefix: : <x:>\nOntology:\n" + body, known)


@pytest.mark.parametrize("annotations", [True, False])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_document_means_what_the_functional_syntax_says(annotations, line_end):
    expected = read_functional(MEANING, "f.omn", LoadOptions(annotations=annotations), Control())
    found = read(DOCUMENT.replace("\n", line_end), annotations=annotations)
    assert contents(found) == contents(expected)


def test_an_axiom_has_the_line_of_its_item():
    assert [axiom.line for axiom in read(DOCUMENT).axioms[:4]] == [8, 11, 12, 13]


@pytest.mark.parametrize(
    ("restriction", "kind"),
    [
        ("p some B", k.OBJECT_SOME_VALUES_FROM),
        ("p some (not xsd:int)", k.DATA_SOME_VALUES_FROM),
        ("p value 1", k.DATA_HAS_VALUE),
        ("p max 1 {true}", k.DATA_MAX_CARDINALITY),
        ("p max 1\nDataProperty: p", k.DATA_MAX_CARDINALITY),
        ("value max 1\nDataProperty: value", k.DATA_MAX_CARDINALITY),
        ("p some string\nClass: string", k.OBJECT_SOME_VALUES_FROM),
    ],
)
def test_a_property_has_the_kind_of_its_frame_or_else_of_its_filler(restriction, kind):
    assert read_body("Class: A SubClassOf: " + restriction).axioms[1].args[1].kind == kind


def test_another_document_lends_its_declarations():
    known = read_body("DataProperty: p")
    axiom = read_body("Class: A SubClassOf: p min 1", known).axioms[1]
    assert axiom.args[1].kind == k.DATA_MIN_CARDINALITY


def test_an_undeclared_predicate_with_a_namespace_is_a_built_in():
    rule = read_body("Rule: A(?x), <y:near>(?x, ?y) -> B(?x)").axioms[0]
    assert [atom.kind for atom in rule.args[0].args] == [k.CLASS_ATOM, k.BUILT_IN_ATOM]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("Class: A SubClassOf:\n", "expected a class expression, but the file ends"),
        ("Class: A SubClassOf: B,", "expected a class expression, but the file ends"),
        ("Class: A SubClassOf: r some", "expected a class expression, but the file ends"),
        ("Class: A SubClassOf: Class: B", "expected a class expression, not 'Class:'"),
        ("Class: A SubClassOf B", "not 'SubClassOf'"),
        ("Class: A Domain: B", "'Domain:' does not belong in a frame of Class"),
        ("Class: ex:A\nClass: B", "the prefix 'ex:' of 'ex:A' is not declared"),
        ('Class: A Annotations: rdfs:label "a', "never closed"),
        ("ObjectProperty: r Characteristics: Tall", "expected one of Functional"),
        ("Rule: A(?x)", "expected '->'"),
        ("Rule: A(?x) ->", "expected an atom, but the file ends"),
    ],
)
def test_errors_name_the_line_and_the_cause(body, cause):
    with pytest.raises(ParseError) as caught:
        read_body(body)
    assert (caught.value.file, caught.value.line) == ("f.omn", 3)
    assert cause in caught.value.cause


def test_annotations_nest_only_up_to_the_limit():
    with pytest.raises(LimitError, match=r"f\.omn:3: .*nesting"):
        read_body("Annotations: " * 5000)


def test_damage_gives_an_answer_or_a_parse_error():
    marks = [*"()[]{},<>\"'^?:#\n ", " not ", " inverse ", " Annotations: ", " Class: ", "->", "_:"]
    answers = 0
    for seed in range(1000):
        with suppress(ParseError):
            damaged = Generator(seed).damaged(DOCUMENT, marks)
            answers += bool(read(damaged, annotations=True).axioms)
    assert 50 < answers < 950
