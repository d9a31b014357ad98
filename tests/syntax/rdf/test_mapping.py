import pytest

from owl_alc.errors import LimitError, ParseError, ReasoningTimeoutError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.runtime.headroom import headroom
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.rdf.triples import Triples
from tests.syntax.rdf.snippets import from_turtle, logical, short

DECLARED = (
    ":r a owl:ObjectProperty . :s a owl:ObjectProperty . :A a owl:Class . :B a owl:Class . "
    ":d a owl:DatatypeProperty . :e a owl:DatatypeProperty . :note a owl:AnnotationProperty . "
)
ONE = '"1"^^xsd:integer'

EXPRESSIONS = {
    "owl:intersectionOf (:A :B)": "ObjectIntersectionOf(:A :B)",
    "owl:unionOf (:A :B)": "ObjectUnionOf(:A :B)",
    "owl:complementOf :A": "ObjectComplementOf(:A)",
    "owl:oneOf (:a :b)": "ObjectOneOf(:a :b)",
    "owl:onProperty :r; owl:someValuesFrom :A": "ObjectSomeValuesFrom(:r :A)",
    "owl:onProperty [owl:inverseOf :r]; owl:allValuesFrom :A": (
        "ObjectAllValuesFrom(ObjectInverseOf(:r) :A)"
    ),
    "owl:onProperty :r; owl:hasValue :a": "ObjectHasValue(:r :a)",
    "owl:onProperty :r; owl:hasSelf true": "ObjectHasSelf(:r)",
    "owl:onProperty :r; owl:minCardinality 1": "ObjectMinCardinality(1 :r)",
    "owl:onProperty :r; owl:maxQualifiedCardinality 2; owl:onClass :A": (
        "ObjectMaxCardinality(2 :r :A)"
    ),
    "owl:onProperty :d; owl:cardinality 3": "DataExactCardinality(3 :d)",
    "owl:onProperty :d; owl:minQualifiedCardinality 2; owl:onDataRange xsd:int": (
        "DataMinCardinality(2 :d xsd:int)"
    ),
    "owl:onProperty :d; owl:hasValue 1": f"DataHasValue(:d {ONE})",
    "owl:onProperties (:d :e); owl:allValuesFrom :T": "DataAllValuesFrom(:d :e :T)",
    "owl:onProperty :d; owl:someValuesFrom [owl:onDatatype xsd:int; "
    "owl:withRestrictions ([xsd:minInclusive 1])]": (
        f"DataSomeValuesFrom(:d DatatypeRestriction(xsd:int xsd:minInclusive {ONE}))"
    ),
    "owl:onProperty :d; owl:allValuesFrom [owl:datatypeComplementOf [owl:unionOf "
    "(xsd:int [owl:oneOf (1)])]]": (
        f"DataAllValuesFrom(:d DataComplementOf(DataUnionOf(xsd:int DataOneOf({ONE}))))"
    ),
    # The habits of OWL 1, and of hand-written files.
    "owl:intersectionOf ()": "owl:Thing",
    "owl:unionOf ()": "owl:Nothing",
    "owl:oneOf ()": "owl:Nothing",
    "owl:unionOf (:A)": ":A",
    'owl:onProperty :r; owl:cardinality " +01 "': "ObjectExactCardinality(1 :r)",
    "owl:onProperty :r; owl:minCardinality 2; owl:onClass :A": "ObjectMinCardinality(2 :r :A)",
    "owl:onProperty :r, :r; owl:maxCardinality 1, 1": "ObjectMaxCardinality(1 :r)",
    "owl:onProperty :d; owl:allValuesFrom [a owl:DataRange; owl:oneOf (1)]": (
        f"DataAllValuesFrom(:d DataOneOf({ONE}))"
    ),
    "owl:unionOf [rdf:first :A; rdf:rest [rdf:first :B; rdf:rest rdf:Nil]]": "ObjectUnionOf(:A :B)",
}

AXIOMS = {
    "[owl:complementOf :A] rdfs:subClassOf :B": "SubClassOf(ObjectComplementOf(:A) :B)",
    ":A owl:equivalentClass :B, :B": "EquivalentClasses(:A :B)",
    ":A owl:disjointWith :B": "DisjointClasses(:A :B)",
    "[] a owl:AllDisjointClasses; owl:members (:A :B :C)": "DisjointClasses(:A :B :C)",
    ":A owl:disjointUnionOf (:B :C)": "DisjointUnion(:A :B :C)",
    ":A owl:unionOf (:B :C)": "EquivalentClasses(:A ObjectUnionOf(:B :C))",
    ":A owl:onProperty :r; owl:hasValue :a": "EquivalentClasses(:A ObjectHasValue(:r :a))",
    ":A owl:hasKey (:d :r)": "HasKey(:A (:r) (:d))",
    ":r rdfs:subPropertyOf :s": "SubObjectPropertyOf(:r :s)",
    ":d rdfs:subPropertyOf :e": "SubDataPropertyOf(:d :e)",
    ":r owl:propertyChainAxiom (:r :s)": "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)",
    ":d owl:equivalentProperty :e": "EquivalentDataProperties(:d :e)",
    ":r owl:propertyDisjointWith :s": "DisjointObjectProperties(:r :s)",
    "[] a owl:AllDisjointProperties; owl:members (:d :e :f)": "DisjointDataProperties(:d :e :f)",
    ":r owl:inverseOf :s": "InverseObjectProperties(:r :s)",
    "[] owl:inverseOf :r, :s": "InverseObjectProperties(ObjectInverseOf(:r) :s)",
    ":r rdfs:domain :A": "ObjectPropertyDomain(:r :A)",
    ":d rdfs:range xsd:int": "DataPropertyRange(:d xsd:int)",
    ":d a owl:FunctionalProperty": "FunctionalDataProperty(:d)",
    ":r a owl:IrreflexiveProperty": "IrreflexiveObjectProperty(:r)",
    ":r a owl:TransitiveProperty": "TransitiveObjectProperty(:r)",
    ":T a rdfs:Datatype; owl:equivalentClass xsd:int": "DatatypeDefinition(:T xsd:int)",
    ":T a rdfs:Datatype; owl:oneOf (1)": f"DatatypeDefinition(:T DataOneOf({ONE}))",
    ":a owl:sameAs :b": "SameIndividual(:a :b)",
    "[] a owl:AllDifferent; owl:distinctMembers (:a :b :c)": "DifferentIndividuals(:a :b :c)",
    "[] a owl:AllDifferent; owl:members (:a :b)": "DifferentIndividuals(:a :b)",
    ":a a owl:Thing": "ClassAssertion(owl:Thing :a)",
    "xsd:int a owl:Datatype": "ClassAssertion(owl:Datatype xsd:int)",
    ":a :r []": "ObjectPropertyAssertion(:r :a _:b1)",
    ':a :d "x"@EN': 'DataPropertyAssertion(:d :a "x"@en)',
    ':a :d "x@de"^^rdf:PlainLiteral': 'DataPropertyAssertion(:d :a "x"@de)',
    "[] a owl:NegativePropertyAssertion; owl:sourceIndividual :a; owl:assertionProperty :d; "
    "owl:targetValue 1": f"NegativeDataPropertyAssertion(:d :a {ONE})",
    "[] a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf; "
    "owl:annotatedTarget :B": "SubClassOf(:A :B)",
    ":A :r :B": "ObjectPropertyAssertion(:r :A :B)",
    "rdf:_1 a owl:ObjectProperty . :a rdf:_1 :b": "ObjectPropertyAssertion(rdf:_1 :a :b)",
    ":x a swrl:Variable . [] a swrl:Imp; "
    "swrl:body ([a swrl:BuiltinAtom; swrl:builtin swrlb:equal; swrl:arguments (:x 1)]); "
    "swrl:head ([a swrl:ClassAtom; swrl:classPredicate :A; swrl:argument1 :a])": (
        f"DLSafeRule(Body(BuiltInAtom(swrlb:equal Variable(:x) {ONE})) Head(ClassAtom(:A :a)))"
    ),
}


@pytest.mark.parametrize(("triples", "expression"), EXPRESSIONS.items())
def test_expressions(triples, expression):
    ontology = from_turtle(f"{DECLARED} :X rdfs:subClassOf [{triples}] .")
    assert (logical(ontology), ontology.omissions) == ([f"SubClassOf(:X {expression})"], [])


@pytest.mark.parametrize(("triples", "axiom"), AXIOMS.items())
def test_axioms(triples, axiom):
    ontology = from_turtle(f"{DECLARED} {triples} .")
    assert (logical(ontology), ontology.omissions) == ([axiom], [])


@pytest.mark.parametrize(
    ("triples", "last"),
    [
        (":a :p :b . :p a owl:SymmetricProperty", "SymmetricObjectProperty(:p)"),
        (":p a owl:SymmetricProperty . :a :p :b", "ObjectPropertyAssertion(:p :a :b)"),
        (":p rdfs:range xsd:int . :a :p 1", f"DataPropertyAssertion(:p :a {ONE})"),
        (":a :p :b . :p rdfs:domain :A", "ObjectPropertyDomain(:p :A)"),
        (":a :p 1 . :p rdfs:domain :A", "DataPropertyDomain(:p :A)"),
        (":a :p 1 . :p a owl:FunctionalProperty", "FunctionalDataProperty(:p)"),
        (
            ":q rdfs:subPropertyOf :p . :p rdfs:subPropertyOf :d . :a :q 1",
            f"DataPropertyAssertion(:q :a {ONE})",
        ),
        (
            ":a a [owl:onProperty :p; owl:maxCardinality 1]",
            "ClassAssertion(ObjectMaxCardinality(1 :p) :a)",
        ),
        (":a a [owl:onProperty :p; owl:hasValue 1]", f"ClassAssertion(DataHasValue(:p {ONE}) :a)"),
        (":r a owl:AnnotationProperty . :a :r :b", "ObjectPropertyAssertion(:r :a :b)"),
        (":p rdfs:range xsd:int . :A :p 'a note'", "DataPropertyRange(:p xsd:int)"),
        (":p rdfs:range :Elsewhere", "ObjectPropertyRange(:p :Elsewhere)"),
        (":a :p 1 . :p rdfs:range :Elsewhere", "DataPropertyRange(:p :Elsewhere)"),
        (":p a owl:TransitiveProperty . :A :p :B", "ObjectPropertyAssertion(:p :A :B)"),
        (
            ":p rdfs:range xsd:int . :A :note _:x . _:x a :B; :p 1",
            f"DataPropertyAssertion(:p _:b1 {ONE})",
        ),
        (":p rdfs:range xsd:int . :A :r _:x . _:x :p 1", f"DataPropertyAssertion(:p _:b1 {ONE})"),
    ],
)
def test_undeclared_and_punned_properties_are_sorted_by_their_use(triples, last):
    ontology = from_turtle(f"{DECLARED} {triples} .")
    assert (logical(ontology)[-1], ontology.omissions) == (last, [])


@pytest.mark.parametrize(
    "remark",
    [
        ":o a owl:Ontology; :declares [:address 'text']",
        ":A :shape [:any ([:address 'text'] [:inner [:address 'text']])]",
    ],
)
def test_blank_nodes_in_an_annotation_are_no_individuals_to_an_undeclared_property(remark):
    ontology = from_turtle(
        f"{DECLARED} :address rdfs:range xsd:anyURI . {remark} .", annotations=True
    )
    assert logical(ontology) == ["DataPropertyRange(:address xsd:anyURI)"]
    assert any(":address _:" in short(axiom) for axiom in ontology.annotation_axioms)


def test_a_name_for_both_an_object_and_a_data_property_has_its_axioms_as_both():
    both = "a owl:ObjectProperty, owl:DatatypeProperty"
    ontology = from_turtle(f":q {both} . :p {both}; rdfs:domain :A; rdfs:subPropertyOf :q .")
    assert logical(ontology) == [
        "DataPropertyDomain(:p :A)",
        "ObjectPropertyDomain(:p :A)",
        "SubDataPropertyOf(:p :q)",
        "SubObjectPropertyOf(:p :q)",
    ]


@pytest.mark.parametrize(
    "triples",
    [
        ":a :unknown :b, 1",
        ":A :note (1 2), [:note 1]",
        ":note rdfs:domain [owl:unionOf (:A :B)]; rdfs:subPropertyOf rdfs:label",
        ":p rdfs:domain :A . :B :p 1",
        ":r a owl:AnnotationProperty . :A :r :B",
        "[] a owl:Restriction; owl:onProperty :r; owl:someValuesFrom [owl:unionOf (:A :B)]",
        "[] owl:onDatatype xsd:int; owl:withRestrictions ([xsd:minInclusive 1])",
        "[] rdf:first :A; rdf:rest (:B)",
        "[] a owl:Axiom; :note 1",
        "[] a owl:AllDifferent; owl:members (:a)",
        ":o a owl:Ontology; :d :a; :r 1; :note 1",
        "[] owl:onProperty :r",
        "[] owl:qualifiedCardinality 2",
        "[] rdf:first :A",
        "_:l rdf:first :A; rdf:rest _:l",
        "[] a owl:AllDifferent",
        "[] a swrl:ClassAtom; swrl:argument1 :a",
        "[] a owl:restriction; owl:onProperty :r; owl:maxCardinality 1; owl:onclass owl:Thng",
    ],
)
def test_annotations_and_unused_expressions_say_nothing_and_lose_nothing(triples):
    ontology = from_turtle(f"{DECLARED} {triples} .")
    assert (logical(ontology), ontology.omissions) == ([], [])


@pytest.mark.parametrize(
    ("triples", "reason"),
    [
        (":A rdfs:subClassOf [owl:onProperty :r]", "no filler"),
        (":A rdfs:subClassOf [owl:someValuesFrom :B]", "lacks its owl:onProperty"),
        (":A rdfs:subClassOf [owl:onProperty :r, :s; owl:hasSelf true]", "more than one"),
        (":A rdfs:subClassOf [owl:onProperty :r; owl:cardinality -1]", "non-negative integer"),
        (":A rdfs:subClassOf [owl:onProperty :r; owl:qualifiedCardinality 1]", "owl:onClass"),
        (":A rdfs:subClassOf [owl:onProperty :r; owl:hasSelf false]", "only the value true"),
        (":A rdfs:subClassOf [owl:onProperty :d; owl:someValuesFrom :B]", "the class <t:B>"),
        (":A rdfs:subClassOf [owl:unionOf :B]", "where a list is needed"),
        (":A rdfs:subClassOf []", "describes none"),
        (":A rdfs:subClassOf 'B'", "where a class is needed"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x", "contains itself"),
        (":A owl:subClassOf :B", "rdfs:subClassOf meant"),
        (":r rdfs:subPropertyOf :d", "the object property <t:r>"),
        (":a :r 1", "the object property <t:r>"),
        (":a :d :b", "the data property <t:d>"),
        (":A owl:onProperty :r", "no filler"),
        ("[] owl:members (:A :B)", "lacks the rdf:type"),
        ("[] a owl:Axiom; owl:members (:A :B)", "lacks the rdf:type"),
        (":T a rdfs:Datatype; xsd:minInclusive 1", "no owl:onDatatype"),
        ("[] a swrl:Imp; swrl:body ([]); swrl:head ()", "lacks its type"),
    ],
)
def test_malformed_triples_are_left_out_and_named_once(triples, reason):
    ontology = from_turtle(f"{DECLARED}\n{triples} .\n:B rdfs:subClassOf :C .")
    [omission] = ontology.omissions
    assert reason in omission.reason and omission.location == "t.ttl:2"
    assert logical(ontology) == ["SubClassOf(:B :C)"]


def test_a_conflict_over_an_undeclared_property_says_that_its_kind_is_a_guess():
    [omission] = from_turtle(f"{DECLARED} :p rdfs:range :A . :a :p 'text' .").omissions
    assert "the object property <t:p> is used as a data property (it has no" in omission.reason


def test_a_restriction_with_two_bounds_is_used_and_reported():
    body = ":A rdfs:subClassOf [owl:onProperty :r; owl:minCardinality 1; owl:maxCardinality 2] ."
    ontology = from_turtle(body)
    both = "ObjectIntersectionOf(ObjectMinCardinality(1 :r) ObjectMaxCardinality(2 :r))"
    assert logical(ontology) == [f"SubClassOf(:A {both})"] and len(ontology.omissions) == 1


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("rdf:first :B; rdf:rest _:l", "cyclic"),
        ("rdf:first :B", "unfinished"),
        ("rdf:first :B; rdf:rest :elsewhere", "unfinished"),
        ("rdf:first :B, :C; rdf:rest ()", "forked"),
    ],
)
def test_a_broken_list_is_an_error(cell, cause):
    with pytest.raises(ParseError, match=rf"t\.ttl:2: .*{cause}"):
        from_turtle(f":A owl:unionOf _:l .\n_:l {cell} .")


def test_the_header():
    ontology = from_turtle(
        ":other a owl:Ontology . :o a owl:Ontology; owl:versionIRI :v; owl:imports :other; "
        "rdfs:comment 'c' .",
        annotations=True,
    )
    assert (ontology.iri, ontology.version_iri, ontology.imports) == ("t:o", "t:v", ["t:other"])
    assert list(map(short, ontology.annotations)) == ['Annotation(rdfs:comment "c")']
    assert ontology.prefixes[""] == "t:"


ANNOTATED = """:A rdfs:subClassOf :B; rdfs:label "a"; rdfs:comment "c" .
    _:x a owl:Axiom; owl:annotatedSource :A; owl:annotatedProperty rdfs:subClassOf;
        owl:annotatedTarget :B; :by "me" .
    [] a owl:Annotation; owl:annotatedSource _:x; owl:annotatedProperty :by;
        owl:annotatedTarget "me"; :on "Monday" ."""


def test_annotations_are_kept_on_request():
    ontology = from_turtle(ANNOTATED, annotations=True)
    [axiom] = ontology.axioms
    [note] = axiom.annotations
    assert (axiom.location, short(note)) == ("t.ttl:1", 'Annotation(:by "me")')
    assert short(note.args[2]) == 'Annotation(:on "Monday")'
    assert len(ontology.annotation_axioms) == 2


def test_otherwise_only_labels_are():
    ontology = from_turtle(ANNOTATED)
    assert [axiom.annotations for axiom in ontology.axioms] == [()]
    assert not ontology.annotation_axioms and [x.text for x in ontology.labels["t:A"]] == ["a"]
    assert not from_turtle(ANNOTATED, labels=False).labels


def test_a_known_ontology_lends_its_entities():
    assert logical(from_turtle(":a :r :b .")) == []
    assert logical(from_turtle(":a :r :b .", from_turtle(DECLARED))) == [
        "ObjectPropertyAssertion(:r :a :b)"
    ]


def test_many_axioms_stated_twice_are_read_once():
    body = " ".join(f":C{i} rdfs:subClassOf :C{i + 1} ." for i in range(3000))
    assert len(from_turtle(body + body).axioms) == 3000


def mapped(triples, control=None, **options):
    return read_triples(triples, "", LoadOptions(**options), control or Control())


def test_unnamed_graphs_keep_their_anonymous_individuals_apart():
    triples = Triples()
    triples.add(triples.blank("x"), w.TYPE, triples.iri("t:A"))
    assert mapped(triples).axioms != mapped(triples).axioms


def test_a_list_of_100_000_members():
    triples, rest = Triples(), w.NIL
    for number in range(100_000):
        cell = triples.fresh_blank()
        triples.add(cell, w.FIRST, triples.iri(f"t:a{number}"))
        triples.add(cell, w.REST, rest)
        rest = cell
    triples.add(triples.iri("t:A"), w.ONE_OF, rest)
    [axiom] = mapped(triples).axioms
    assert len(axiom.args[1].args) == 100_000


def complements(depth, order):
    steps = [f"_:n{i} owl:complementOf {f'_:n{i - 1}' if i else ':B'} ." for i in range(depth)]
    uses = [f":A{i} rdfs:subClassOf _:n{i} ." for i in range(depth)][::order]
    return " ".join(steps + uses)


@pytest.mark.parametrize("order", [1, -1])
def test_nesting_is_limited_in_whatever_order_it_is_met(order):
    assert len(from_turtle(complements(20, order), limits=Limits(nesting=20)).axioms) == 20
    with pytest.raises(LimitError, match=r"--limit nesting=N.*Limits\(nesting=N\)"):
        from_turtle(complements(21, order), limits=Limits(nesting=20))


def test_the_default_nesting_is_reached_without_a_crash():
    def nested(depth):
        return ":A rdfs:subClassOf " + "[owl:unionOf (:C " * depth + ":B" + ")]" * depth + "."

    with headroom(Limits().nesting):
        assert from_turtle(nested(Limits().nesting)).axioms[0].args[1].kind == k.OBJECT_UNION_OF
        with pytest.raises(LimitError):
            from_turtle(nested(Limits().nesting + 1))


def doubling(depth):
    steps = [f"_:n{i + 1} owl:unionOf (_:n{i} _:n{i}) ." for i in range(depth)]
    return f"_:n0 owl:complementOf :B . {' '.join(steps)} :A rdfs:subClassOf _:n{depth} ."


def test_a_shared_expression_is_built_once():
    left, right = from_turtle(doubling(12)).axioms[0].args[1].args
    assert left is right


def test_sharing_that_stands_for_an_enormous_expression_is_refused():
    with pytest.raises(LimitError, match="entity_expansion"):
        from_turtle(doubling(100))


def test_mapping_obeys_the_deadline():
    triples, control = Triples(), Control()
    triples.add(triples.iri("t:A"), w.TYPE, w.CLASS)
    control.start(-1)
    with pytest.raises(ReasoningTimeoutError, match="map"):
        mapped(triples, control)
