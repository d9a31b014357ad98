"""Each triple is used in an axiom, is an annotation, is harmless, or is reported."""

import pytest

from tests.syntax.rdf.snippets import from_turtle, logical
from tests.syntax.rdf.test_mapping import DECLARED, ONE

MORE = "@prefix old: <http://www.w3.org/2006/12/owl11#> . :x a swrl:Variable . "
AT_MOST = ":A rdfs:subClassOf [a owl:Restriction; owl:onProperty :r; owl:maxCardinality 1; {}]"
RULE = (
    "[] a swrl:Imp; swrl:body ({}); "
    "swrl:head ([a swrl:ClassAtom; swrl:classPredicate :A; swrl:argument1 {}])"
)
LINK = (
    "[a swrl:IndividualPropertyAtom; swrl:propertyPredicate {}; "
    "swrl:argument1 :x; swrl:argument2 :b]"
)


def read(triples, **options):
    return from_turtle(f"{DECLARED}{MORE}\n{triples} .", **options)


DRAFTS = {
    AT_MOST.format("old:onClass :B"): "SubClassOf(:A ObjectMaxCardinality(1 :r :B))",
    AT_MOST.format("owl:valuesFrom :B"): "SubClassOf(:A ObjectMaxCardinality(1 :r :B))",
    AT_MOST.format("<http://www.w3.org/2006/12/owl2#onClass> :B"): (
        "SubClassOf(:A ObjectMaxCardinality(1 :r :B))"
    ),
    ":r a old:ReflexiveProperty": "ReflexiveObjectProperty(:r)",
    ":r a old:AntisymmetricProperty": "AsymmetricObjectProperty(:r)",
    ":d a owl:FunctionalDataProperty": "FunctionalDataProperty(:d)",
    ":r old:disjointObjectProperties :s": "DisjointObjectProperties(:r :s)",
    ":A old:disjointUnionOf (:B :C)": "DisjointUnion(:A :B :C)",
    ":p old:declaredAs owl:DatatypeProperty . :a :p 1": f"DataPropertyAssertion(:p :a {ONE})",
    ":a a [a old:SelfRestriction; owl:onProperty :r]": "ClassAssertion(ObjectHasSelf(:r) :a)",
    "(:r :s) rdfs:subPropertyOf :s": "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)",
    "[owl:propertyChain (:r :s)] rdfs:subPropertyOf :s": (
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s)"
    ),
    ":d rdfs:range [a owl:DataRange; old:onDataRange xsd:int; old:minInclusive 1]": (
        f"DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:minInclusive {ONE}))"
    ),
    ":d rdfs:range [owl:onDatatype xsd:int; xsd:maxInclusive 1]": (
        f"DataPropertyRange(:d DatatypeRestriction(xsd:int xsd:maxInclusive {ONE}))"
    ),
    ":d rdfs:range [old:dataComplementOf xsd:int]": (
        "DataPropertyRange(:d DataComplementOf(xsd:int))"
    ),
    "[] a old:NegativeDataPropertyAssertion; rdf:subject :a; rdf:predicate :d; rdf:object 1": (
        f"NegativeDataPropertyAssertion(:d :a {ONE})"
    ),
    "[] a owl:Axiom; owl:subject :A; owl:predicate rdfs:subClassOf; owl:object :B": (
        "SubClassOf(:A :B)"
    ),
}
READ = {
    ":o a owl:Ontology; :r :a": "ObjectPropertyAssertion(:r :o :a)",
    ":d a owl:AnnotationProperty . :o a owl:Ontology; :d 1": f"DataPropertyAssertion(:d :o {ONE})",
    RULE.format(LINK.format("owl:differentFrom"), ":x"): (
        "DLSafeRule(Body(DifferentIndividualsAtom(Variable(:x) :b)) "
        "Head(ClassAtom(:A Variable(:x))))"
    ),
    AT_MOST.format(":source :book; :note :B"): "SubClassOf(:A ObjectMaxCardinality(1 :r))",
    ":a a [owl:onProperty :r; owl:cardinality '1'^^rdfs:integer]": (
        "ClassAssertion(ObjectExactCardinality(1 :r) :a)"
    ),
    ":A owl:unionOf [rdf:first :B; rdf:rest rdf:]": "EquivalentClasses(:A :B)",
    "owl:Pet a owl:Class . :a a owl:Pet": "ClassAssertion(owl:Pet :a)",
}


@pytest.mark.parametrize(("triples", "axiom"), [*DRAFTS.items(), *READ.items()])
def test_what_is_read_in_full(triples, axiom):
    ontology = read(triples)
    assert (logical(ontology), ontology.omissions) == ([axiom], [])


def test_the_words_of_a_draft_are_listed():
    [word] = read(":r a old:ReflexiveProperty").draft_words
    assert word.subject.endswith("owl11#ReflexiveProperty>") and word.location == "t.ttl:2"


@pytest.mark.parametrize(
    ("triples", "reason"),
    [
        (AT_MOST.format("owl:onKlass :B"), "is owl:onClass meant?"),
        (AT_MOST.format("rdfs:onClass :B"), "is owl:onClass meant?"),
        (AT_MOST.format("owl:zzz 1"), "owl:zzz is no word of OWL"),
        (AT_MOST.format("old:zzz 1"), "is no word of OWL"),
        (AT_MOST.format(":onClass :Undeclared"), "owl:onClass or owl:onDataRange meant?"),
        (AT_MOST.format(":of :B"), "owl:onClass or owl:onDataRange meant?"),
        (AT_MOST.format("owl:onClass :B; owl:onDataRange xsd:int"), "both"),
        (":C owl:onProperty :r; owl:maxCardinality 1; :onClass :B", "owl:onClass"),
        (":A rdfs:subClassOf [owl:unionOf [rdf:frist :B; rdf:rest ()]]", "is rdf:first meant?"),
        (":A owl:hasKey [rdf:first :r; rdf:rest owl:nil]", "is rdf:nil meant?"),
        (":A rdfs:subClassOf [owl:onProperty [owl:inversOf :r]; owl:hasSelf true]", "inverseOf"),
        ("[owl:complementOf :A] rdfs:subclassOf :B", "is rdfs:subClassOf meant?"),
        ("[] a owl:AllDisjointClases; owl:members (:A :B)", "is owl:AllDisjointClasses meant?"),
        ("[] a owl:AllDifferent; owl:membres (:a :b)", "is owl:members meant?"),
        (":r a owl:symmetricProperty", "is owl:SymmetricProperty meant?"),
        (":A <https://www.w3.org/2002/07/owl#disjointWith> :B", "<http://www.w3.org/2002/07/owl#>"),
        (":A <rdfs:subClassOf> :B", "the prefix rdfs: is not expanded"),
        (":A rdfs:lable 'a'", "is rdfs:label meant?"),
        (":note owl:equivalentProperty :r", "<t:note> is an annotation property"),
        (":note rdfs:subPropertyOf :r . :a :note :b", "<t:note> is an annotation property"),
        (":note a owl:FunctionalProperty . :a :note :b, :c", "cannot be functional"),
        (":isa rdfs:subPropertyOf rdfs:subClassOf . :A :isa :B", "OWL Full"),
    ],
)
def test_what_is_left_out_whole_and_reported_once(triples, reason):
    ontology = read(triples)
    [omission] = ontology.omissions
    assert reason in omission.reason and omission.location == "t.ttl:2"
    assert logical(ontology) == []


@pytest.mark.parametrize(
    ("triples", "kept", "reason"),
    [
        (":A rdfs:subClassOf owl:nothing", "SubClassOf(:A owl:nothing)", "owl:Nothing meant"),
        (":a a [owl:complementOf owl:Thng]", "ObjectComplementOf(owl:Thng)", "owl:Thing meant"),
        (AT_MOST.format("rdf:comment 'c'"), "ObjectMaxCardinality(1 :r)", "rdfs:comment meant"),
        (":a a [a owl:class; owl:complementOf :A]", "ObjectComplementOf(:A)", "owl:Class meant"),
        (":d a owl:InverseFunctionalProperty", "HasKey(owl:Thing () (:d))", "owl:hasKey"),
        (":p a owl:InverseFunctionalProperty . :a :p 1", "HasKey(owl:Thing () (:p))", "owl:hasKey"),
        (":a a [owl:onProperty :r; owl:someValuesFrom :A; owl:onClass :B]", "(:r :A)", "onClass"),
        (":a a [owl:onProperty rdf:type; owl:hasValue :A]", "ObjectHasValue", "OWL Full"),
        (":s owl:propertyChainAxiom (:r rdf:type)", "ObjectPropertyChain", "OWL Full"),
        ("owl:sameAs rdfs:subPropertyOf :r", "SubObjectPropertyOf", "OWL Full"),
        (":a :d '1/2'^^owl:rationl", "DataPropertyAssertion", "owl:rational meant"),
        (":Path rdfs:subClassOf owl:TransitiveProperty", "SubClassOf(:Path", "OWL Full"),
    ],
)
def test_what_is_used_in_part_and_reported(triples, kept, reason):
    ontology = read(triples)
    [omission] = ontology.omissions
    assert reason in omission.reason and kept in logical(ontology)[0]


def test_a_variable_whose_type_is_misspelt_does_not_become_an_individual():
    ontology = read(":y a swrl:Varaible . " + RULE.format("", ":y"))
    assert logical(ontology) == [] and "swrl:Variable meant" in ontology.omissions[0].reason


@pytest.mark.parametrize(
    "triples",
    [
        ":A rdfs:seeAlso owl:Thng; :note owl:Thng; :undeclared old:onClass",
        ":A rdfs:label 'a'^^rdf:String",
        ":A :note :B . [] a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty :note; "
        "owl:annotatedTarget owl:Thng",
        ":note rdfs:range rdfs:literal",
        "owl:author a owl:AnnotationProperty . :A owl:author 'me'",
        "rdfs:author a rdf:Property . :A rdfs:author 'me'",
        ":isa rdfs:subPropertyOf rdf:type",
        ":r rdfs:subPropertyOf :note",
        ":note a owl:FunctionalProperty . :a :note :b . :c :note :b",
        ":A :shape [owl:onProperty :r; owl:someValueFrom :B]",
        ":d xsd:maxLength 5",
        "[] rdf:subject :a; rdf:predicate :r; rdf:object :b",
    ],
)
def test_what_is_harmless(triples):
    ontology = read(triples)
    assert (logical(ontology), ontology.omissions) == ([], [])


def test_a_declaration_in_another_document_counts():
    known = from_turtle("owl:author a owl:AnnotationProperty .")
    assert from_turtle(":A owl:author 'me' .", known).omissions == []
