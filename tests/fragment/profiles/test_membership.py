"""Each rule of the profiles, with a case on either side of it."""

import pytest

from owl_alc.fragment.profiles.membership import violations
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render

DECLARED = " ".join(
    f"Declaration({kind}(:{name}))"
    for kind, names in [
        ("Class", "ABC"),
        ("ObjectProperty", "rstu"),
        ("DataProperty", "de"),
        ("AnnotationProperty", "n"),
    ]
    for name in names
)
TURTLE = """@prefix : <t:> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . :A a owl:Class .
"""


def faults(path, profile="DL"):
    session = Session(path, annotations=True)
    found = violations(
        session.ontology,
        session.reading.own,
        profile,
        lambda t: render(t, session.names),
        session.control,
    )
    return [(item.location and item.location.rpartition(":")[2], item.reason) for item in found]


def chain(links, sup):
    links = " ".join(f"ObjectInverseOf(:{x.lower()})" if x.isupper() else f":{x}" for x in links)
    return f"SubObjectPropertyOf(ObjectPropertyChain({links}) :{sup})"


def datatype(name, definition):
    return f"Declaration(Datatype(:{name})) DatatypeDefinition(:{name} {definition})"


def restricted(base, facet, value):
    return f"DataPropertyRange(:d DatatypeRestriction({base} xsd:{facet} {value}))"


def related(*pairs):
    ends = [[f"_:{x}" if x in "xyz" else f":{x}" for x in pair] for pair in pairs]
    return " ".join(f"ObjectPropertyAssertion(:r {a} {b})" for a, b in ends)


@pytest.mark.parametrize(
    ("axioms", "profiles"),
    [
        ("SubClassOf(:A :B) ClassAssertion(:A :undeclared)", "EL QL RL"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "EL QL"),
        ("SubClassOf(:A ObjectSomeValuesFrom(:r ObjectIntersectionOf(:B :C)))", "EL"),
        ("SubClassOf(ObjectSomeValuesFrom(:r :B) :A)", "EL RL"),
        ("SubClassOf(ObjectSomeValuesFrom(ObjectInverseOf(:r) owl:Thing) :A)", "QL RL"),
        ("SubClassOf(:A ObjectAllValuesFrom(:r :B))", "RL"),
        ("SubClassOf(ObjectAllValuesFrom(:r :B) :A)", ""),
        ("SubClassOf(:A ObjectComplementOf(:B))", "QL RL"),
        ("SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B :C)))", "RL"),
        ("SubClassOf(:A ObjectUnionOf(:B :C))", ""),
        ("SubClassOf(owl:Thing :A)", "EL QL"),
        ("SubClassOf(:A owl:Nothing)", "EL QL RL"),
        ("SubClassOf(ObjectOneOf(:a) :A)", "EL RL"),
        ("SubClassOf(ObjectOneOf(:a :b) :A)", "RL"),
        ("SubClassOf(:A ObjectHasSelf(:r))", "EL"),
        ("SubClassOf(:A ObjectMaxCardinality(1 :r))", "RL"),
        ("SubClassOf(:A ObjectMaxCardinality(2 :r))", ""),
        ("SubClassOf(:A DataMaxCardinality(0 :d xsd:int))", "RL"),
        ("SubClassOf(:A DataSomeValuesFrom(:d xsd:integer))", "EL QL"),
        ("EquivalentClasses(:A ObjectIntersectionOf(:B ObjectHasValue(:r :a)))", "EL RL"),
        ("EquivalentClasses(:A ObjectSomeValuesFrom(:r owl:Thing))", "EL QL"),
        ("DisjointUnion(:A :B :C)", ""),
        ("ClassAssertion(ObjectIntersectionOf(:A :B) :a)", "EL RL"),
        ("ClassAssertion(:A _:x)", "RL"),
        ("SameIndividual(:a :b) HasKey(:A (:r) (:d)) FunctionalDataProperty(:d)", "EL RL"),
        ("ReflexiveObjectProperty(:r)", "EL QL"),
        ("IrreflexiveObjectProperty(:r) DisjointDataProperties(:d :e)", "QL RL"),
        ("FunctionalObjectProperty(:r)", "RL"),
        ("SubObjectPropertyOf(:r owl:topObjectProperty)", "EL QL"),
        ("SubDataPropertyOf(:d owl:topDataProperty)", "EL QL"),
        ("DataPropertyRange(:d owl:real)", "EL QL"),
        ('DataPropertyRange(:d DataOneOf("a"))', "EL"),
        ('DataPropertyAssertion(:d :a "true"^^xsd:boolean)', "RL"),
        ('AnnotationAssertion(:n :A "1"^^xsd:int)', "RL"),
        ('AnnotationAssertion(:n _:x "a"@en) DataPropertyAssertion(:d :a "b"@en)', "EL QL RL"),
        (restricted("xsd:string", "pattern", '"(a|b)*a(a|b){40}"'), ""),
        (datatype("D", "xsd:integer") + "DataPropertyRange(:d :D)", "EL QL RL"),
        (f"{chain('rs', 'r')} {chain('tt', 't')} {chain('ru', 'u')}", "EL RL"),
        (f"{chain('rs', 't')} SubObjectPropertyOf(:t :u) ObjectPropertyRange(:u :A)", "RL"),
        (f"{chain('rs', 't')} ObjectPropertyRange(:t :A) ObjectPropertyRange(:s :A)", "EL RL"),
        (
            "TransitiveObjectProperty(:r) SubObjectPropertyOf(:s :r) FunctionalObjectProperty(:s)",
            "RL",
        ),
        ("Declaration(ObjectProperty(:A)) ClassAssertion(:A :A)", "EL QL RL"),
        (related("ax", "xy", "yb", "yc", "xz"), "RL"),
    ],
)
def test_what_is_in_owl_dl_and_in_which_profiles(ofn, axioms, profiles):
    path = ofn(DECLARED, axioms)
    assert faults(path) == []
    found = {profile: faults(path, profile) for profile in ("EL", "QL", "RL")}
    assert [profile for profile in found if not found[profile]] == profiles.split()
    assert {line for own in found.values() for line, _ in own} <= {"3"}


@pytest.mark.parametrize(
    ("axioms", "reason"),
    [
        ("SubClassOf(:A :Z) SubClassOf(:B :Z)", "Z is not declared as a class"),
        ("ObjectPropertyAssertion(:A :a :b)", "A is not declared as an object property"),
        ('AnnotationAssertion(:z :A "a")', "not declared as an annotation property"),
        ('SubClassOf(Annotation(:z "a") :A :B)', "not declared as an annotation property"),
        ("Declaration(DataProperty(:r))", "both a data property and an object property ("),
        ('AnnotationAssertion(:d :A "a")', "both an annotation property and a data property"),
        (datatype("A", "xsd:integer"), "both a datatype and a class"),
        ("Declaration(Class(rdf:List))", "reserved vocabulary"),
        ("ClassAssertion(:A owl:Thing)", "reserved vocabulary, and cannot be an individual"),
        ("DataPropertyRange(:d xsd:date)", "xsd:date is not in the OWL 2 datatype map"),
        ("Declaration(Datatype(:D))", "D has no definition"),
        ('DataPropertyAssertion(:d :a "one"^^xsd:integer)', "not a valid xsd:integer"),
        (datatype("D", "xsd:int") + 'DataPropertyAssertion(:d :a "1"^^:D)', "has no literals"),
        (datatype("D", "xsd:int") + restricted(":D", "length", '"1"^^xsd:int'), "has no facets"),
        (restricted("xsd:integer", "pattern", '"1"'), "has no facet xsd:pattern"),
        (restricted("xsd:string", "minInclusive", '"a"'), "the facet xsd:minInclusive"),
        ("DatatypeDefinition(xsd:int xsd:long)", "built in"),
        (datatype("D", "xsd:int") + "DatatypeDefinition(:D xsd:long)", "a definition already"),
        (datatype("D", ":E") + datatype("E", "DataComplementOf(:D)"), "in terms of itself"),
        ("DataPropertyDomain(owl:topDataProperty :A)", "may only be the superproperty"),
        ("SubDataPropertyOf(owl:topDataProperty :d)", "may only be the superproperty"),
        ("TransitiveObjectProperty(:r) SubClassOf(:A ObjectHasSelf(:r))", "r is transitive ("),
        (
            f"{chain('rs', 't')} InverseObjectProperties(:t :u) DisjointObjectProperties(:r :u)",
            "u includes t, or its inverse, which is implied by a chain",
        ),
        ("AsymmetricObjectProperty(owl:bottomObjectProperty)", "needs a simple property"),
        (chain("rsr", "r"), "only at one end"),
        (chain("Rs", "r"), "not regular"),
        (f"{chain('rs', 't')} {chain('tu', 's')}", "defined by each other"),
        (f"{chain('rs', 't')} SubObjectPropertyOf(:t :s)", "defined by each other"),
        (f"{chain('rs', 't')} EquivalentObjectProperties(:t :r)", "not regular"),
        ("SameIndividual(:a _:x)", "cannot hold an anonymous individual"),
        ("SubClassOf(:A ObjectHasValue(:r _:x))", "cannot hold an anonymous individual"),
        (related("xy", "yz", "zx"), "cycle"),
        (related("xy", "yx"), "cycle"),
        (related("xx"), "cycle"),
        (related("ax", "xb"), "two links with named ones"),
        ("SubClassOf(:A ObjectUnionOf(:B))", "at least two operands"),
        ("DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))", "SWRL"),
    ],
)
def test_what_is_outside_owl_dl_is_outside_every_profile(ofn, axioms, reason):
    path = ofn(DECLARED, axioms)
    for profile in ("DL", "RL"):
        found = faults(path, profile)
        assert {line for line, _ in found} == {"3"}
        assert any(reason in text for _, text in found), found


@pytest.mark.parametrize(
    ("triples", "reason"),
    [
        (":r a owl:TransitiveProperty ; rdfs:domain :A .", ""),
        (":r a rdf:Property, owl:ObjectProperty . [] a owl:Class ; owl:unionOf (:A :A) .", ""),
        (":r rdfs:range :A .", "r is not declared as an object property"),
        (':a a :A ; :d "1" .', "not declared as an annotation property"),
        (":r a rdf:Property .", "no object, data or annotation property"),
        (":n a owl:AnnotationProperty, owl:FunctionalProperty .", "for an annotation property"),
        (":A rdfs:subClassOf [ a owl:Restriction ] .", "malformed"),
        (":r a owl:ObjectProperty ; owl:objectPropertyRange :A .", "draft"),
        ("owl:o a owl:Ontology .", "reserved vocabulary"),
    ],
)
def test_what_the_reader_of_rdf_forgives_counts(tmp_path, triples, reason):
    (tmp_path / "o.ttl").write_text(TURTLE + triples)
    found = faults(tmp_path / "o.ttl")
    assert any(reason in text for _, text in found) if reason else found == []


def test_an_import_lends_its_declarations_and_a_missing_one_is_no_fault(ofn):
    path = ofn("Import(<t:base>)", "SubClassOf(:A :B) Declaration(Class(:A))")
    assert faults(path) == [("3", "B is not declared as a class, unless a missing import does so")]
    ofn("<t:base>", "Declaration(Class(:B))", name="base.ofn")
    assert faults(path) == []


def test_the_tags_of_obo_need_no_declaration(tmp_path):
    (tmp_path / "o.obo").write_text('format-version: 1.4\n\n[Term]\nid: X:1\ndef: "A pot." []\n')
    assert faults(tmp_path / "o.obo", "EL") == []
