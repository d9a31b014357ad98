"""What a basic graph pattern matches."""

import pytest

from owl_alc import Reasoner, UnsupportedAxiomError

SOME = "[ owl:onProperty {} ; owl:someValuesFrom {} ]".format
LONG = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ([ xsd:minExclusive 50 ]) ]"


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("?x a :Vessel", "ada, bea, cleo"),
        (":bea a ?c", "Barge, Thing, Towed, Vessel"),
        (":ada :ahead ?y", "bea, cleo"),
        ("?x :length 80.0", "bea, cleo"),
        ("?x :length ?n . :cleo :length ?n", "bea 80, cleo 80"),
        ("?x :carries ?y", ""),
        ("?x :carries []", ""),
        (f"?x a {SOME(':carries', ':Cargo')}", "bea, cleo"),
        (f"?x a {SOME(':length', LONG)}", "bea, cleo"),
        (f":bea a {SOME('?p', ':Tug')}", "towedBy"),
        (f":ada a {SOME('?p', 'xsd:integer')}", "length"),
        (f"?x a {SOME('[ owl:inverseOf :tows ]', 'owl:Thing')}", "bea"),
        ("?x a [ owl:onProperty ?p ; owl:hasValue 30 ]", "ada length"),
        (":ada a [ owl:onProperty ?p ; owl:hasValue ?v ]",
         "ahead bea, ahead cleo, callSign ADA, length 30, tows bea"),
        (":cleo a [ owl:onProperty ?p ; owl:maxCardinality 1 ]", "length, tows"),
        (f":Barge rdfs:subClassOf {SOME('?p', '?d')}", "carries Cargo, carries Thing"),
        (f"?c rdfs:subClassOf {SOME(':carries', '?d')} FILTER(?c != owl:Nothing)",
         "Barge Cargo, Barge Thing"),
        (":Barge rdfs:subClassOf ?r . ?r owl:onProperty :carries ; owl:someValuesFrom ?d",
         "[] Cargo, [] Thing"),
        ("?c rdfs:subClassOf :Vessel", "Barge, Nothing, Tug, Vessel"),
        (":Tug owl:disjointWith ?c", "Barge, Nothing"),
        (":ada owl:differentFrom ?y", "bea, cleo"),
        ("?p rdfs:subPropertyOf :ahead", "ahead, tows"),
        (":towedBy rdfs:range ?c", "Thing, Tug, Vessel"),
        (":length rdfs:range ?d", "Literal, decimal, integer, rational, real"),
        ("?p a owl:FunctionalProperty", "length"),
        ("?p a owl:DatatypeProperty", "callSign, length"),
        ("?p owl:propertyChainAxiom (:tows :ahead)", "ahead"),
        ("?c owl:intersectionOf (:Tug :Vessel)", "Tug"),
        ("[ a owl:AllDisjointClasses ; owl:members (:Tug ?c) ]", "Barge, Nothing"),
        ("[ a owl:NegativePropertyAssertion ; owl:sourceIndividual :ada ;"
         " owl:assertionProperty :length ; owl:targetValue ?n ]", "80, ADA"),
        (":ada ?p :bea", "ahead, differentFrom, tows"),
        (":Cargo ?p ?o",
         "disjointWith Nothing, equivalentClass Cargo, subClassOf Cargo, subClassOf Thing, "
         "type Class"),
        ("?x a :Unheard", ""),
        ("?x :unheard ?y", ""),
    ],
)  # fmt: skip
def test_entailed_triples(harbour, rows, pattern, expected):
    assert rows(harbour.sparql(f"SELECT * {{ {pattern} }}")) == expected


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("?c rdfs:comment ?text", "Vessel It floats, harbour Boats and their berths"),
        ('?c rdfs:label "tug boat"@EN', "Tug"),
        (":bea a/rdfs:label ?text", "vessel"),
        ("?o a owl:Ontology", "harbour"),
        ("?p a owl:AnnotationProperty", "comment, label, source"),
        ("[ owl:annotatedSource ?c ; owl:annotatedTarget ?d ; :source ?text ]",
         "Tug Vessel the register"),
    ],
)  # fmt: skip
def test_annotations(harbour, rows, pattern, expected):
    assert rows(harbour.sparql(f"SELECT * {{ {pattern} }}")) == expected


def test_an_annotation_does_not_pass_to_the_same_individual_as_a_value_does(turtle, rows):
    text = ':n a owl:DatatypeProperty . :a owl:sameAs :b ; rdfs:comment "c" ; :n "v" .'
    reasoner = Reasoner(turtle(text))
    assert rows(reasoner.sparql("SELECT ?x { ?x rdfs:comment ?c }")) == "a"
    assert rows(reasoner.sparql('SELECT ?x { ?x :n "v" }')) == "a, b"


def test_a_value_is_spelt_as_its_subject_has_it(turtle):
    text = ':n a owl:DatatypeProperty . :a :n 5 . :b :n 5.0 . :c :n "5"^^xsd:byte, 5 .'
    found = Reasoner(turtle(text)).sparql("SELECT ?v { ?x :n ?v } ORDER BY ?x")
    assert [row.v.datatype.fragment for row in found] == ["integer", "decimal", "byte"]


def test_an_anonymous_individual_is_an_answer_and_can_be_asked_about(turtle, rows):
    reasoner = Reasoner(turtle(":p a owl:ObjectProperty ; rdfs:range :B . :a :p [], [], :b ."))
    assert rows(reasoner.sparql("SELECT ?y { ?y a :B }")) == "[], [], b"
    assert rows(reasoner.sparql("SELECT ?x { ?x :p [] }")) == "a, a, a"
    for (blank,) in reasoner.sparql("SELECT ?y { :a :p ?y FILTER isBlank(?y) }"):
        assert rows(reasoner.sparql("SELECT ?c { ?y a ?c }", bindings={"y": blank})) == "B, Thing"


def test_a_punned_name_joins_its_two_roles(turtle, rows):
    reasoner = Reasoner(turtle(":Tug a owl:Class, :Design ; rdfs:subClassOf :Boat . :ada a :Tug ."))
    assert rows(reasoner.sparql("SELECT * { ?x a ?c . ?c a :Design }")) == "ada Tug"


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [
        ("?r owl:onProperty ?p", "owl:onProperty only serves to spell a whole expression"),
        ("?r a owl:Restriction", "owl:Restriction only serves"),
        ("?c rdfs:subClassOf/owl:someValuesFrom* ?d", "owl:someValuesFrom only serves"),
        ("?c rdfs:subClassOf [ owl:onProperty ?p ]", "no filler or cardinality"),
        ("?c owl:unionOf ?list", "owl:unionOf needs its list spelt out"),
        ("?p owl:propertyChainAxiom ?list", "needs its list spelt out"),
        ("?x a [ owl:onProperty :tows ; owl:minCardinality ?n ]", "takes no variable"),
        ("?x a [ owl:onProperty :ahead ; owl:maxCardinality 1 ]", "cannot be decided"),
        ("?x a _:c . _:c owl:complementOf _:c", "contains itself"),
    ],
)
def test_what_is_no_axiom_is_refused_and_not_left_unmatched(harbour, pattern, cause):
    with pytest.raises(UnsupportedAxiomError, match=cause):
        harbour.sparql(f"SELECT * {{ {pattern} }}")


def test_a_query_about_individuals_classifies_nothing(pigeonhole, ofn, rows):
    facts = ofn("ClassAssertion(:A :a) SubClassOf(:A :B) ObjectPropertyAssertion(:r :a :b)")
    reasoner = Reasoner([pigeonhole, facts], timeout=20)
    assert rows(reasoner.sparql("SELECT * { ?x a :B, ?c ; :r ?y }")) == "a A b, a B b, a Thing b"
    assert "hierarchy" not in reasoner.statistics()["seconds"]


def test_what_is_merely_possible_is_tested_only_if_the_join_keeps_it(ofn, rows):
    """Whether `hard` is a B is as hard as seating 20 pigeons in 19 holes."""
    seats = [[f":P{pigeon}H{hole}" for hole in range(19)] for pigeon in range(20)]
    rows_of_seats = [f"ObjectUnionOf(:B {' '.join(row)})" for row in seats]
    path = ofn(
        "SubClassOf(:Easy :B) ClassAssertion(:Easy :easy) ObjectPropertyAssertion(:r :easy :c)",
        *(f"ClassAssertion({union} :hard)" for union in rows_of_seats),
        *(f"DisjointClasses({' '.join(column)})" for column in zip(*seats, strict=True)),
    )
    reasoner = Reasoner(path, timeout=20)
    assert reasoner.is_consistent()
    tests = reasoner.statistics()["counts"]["tests"]
    assert rows(reasoner.sparql("SELECT ?x { ?x a :B ; :r ?y }")) == "easy"
    assert reasoner.statistics()["counts"]["tests"] == tests
