from decimal import Decimal

import owlready2
import pytest
import rdflib

from owl_alc import (
    IncompleteWarning,
    InconsistentOntologyError,
    Literal,
    Reasoner,
    UnknownNameError,
    UnsupportedAxiomError,
)

OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
BICYCLES = rdflib.Namespace("http://example.org/bicycles#")


def short(iris):
    return " ".join(iri.replace("#", ":").rpartition(":")[2] for iri in iris)


def graph(turtle):
    return rdflib.Graph().parse(data=f"@prefix : <t:> . @prefix owl: <{OWL}> . {turtle}")


@pytest.fixture(scope="module")
def pets(examples):
    return Reasoner(examples / "pets.ofn")


@pytest.fixture(scope="module")
def family(examples):
    return Reasoner(str(examples / "family.ttl"))


def test_yes_or_no(pets):
    assert pets.is_consistent() and pets.complete and pets.left_out == []
    assert pets.is_satisfiable("CatOwner and DogOwner")
    assert not pets.is_satisfiable("CatPurist and DogOwner")
    assert pets.is_subclass("CatPurist", "CatOwner")
    assert not pets.is_subclass("CatOwner", "CatPurist")
    assert pets.is_instance("miso", "not Dog")
    assert not pets.is_instance("ben", "not CatOwner")


def test_classes(pets):
    assert short(pets.superclasses("CatPurist")) == "CatOwner Person PetOwner"
    assert short(pets.superclasses("CatPurist", direct=True)) == "CatOwner"
    assert short(pets.subclasses("PetOwner")) == "CatOwner CatPurist DogOwner"
    assert short(pets.subclasses("Thing", direct=True)) == "Animal Person"
    assert short(pets.equivalents("owns some Animal")) == "PetOwner"
    assert pets.equivalents("PetOwner") == []


def test_the_top_and_the_bottom_stay_out_of_the_lists(ofn):
    reasoner = Reasoner(
        ofn("SubClassOf(owl:Thing :All) SubClassOf(:Empty owl:Nothing) ClassAssertion(:A :a)")
    )
    assert reasoner.superclasses("A") == reasoner.subclasses("A") == []
    assert reasoner.subclasses("Thing") == reasoner.types("a") == ["t:A"]
    assert reasoner.superclasses("Empty") == ["t:A"]
    assert reasoner.unsatisfiable_classes() == ["t:Empty"]
    assert reasoner.equivalents("All") == [OWL + "Thing"]
    assert reasoner.equivalents("A and not A") == [OWL + "Nothing", "t:Empty"]


def test_individuals(pets, family):
    assert short(pets.types("ben")) == "DogOwner Person PetOwner"
    assert short(pets.types("ben", direct=True)) == "DogOwner"
    assert short(pets.instances("Person")) == "ada ben"
    assert pets.instances("Person", direct=True) == []
    assert short(pets.instances("owns some Dog", direct=True)) == "ben"
    assert short(family.same_individuals("nana")) == "ines"
    assert family.same_individuals("lia") == []


def test_property_values(family):
    assert short(family.property_values("lia", "hasGrandparent")) == "ines nana"
    assert short(family.property_values("joao", "inverse hasParent")) == "lia rui"
    assert family.property_values("nana", "age") == [71]
    assert family.property_values("ines", "hasParent") == []


@pytest.mark.parametrize(
    ("literal", "value"),
    [
        ('"text"', "text"),
        ('"+07"^^xsd:byte', 7),
        ('"0.1"^^xsd:decimal', Decimal("0.1")),
        ('"-INF"^^xsd:double', float("-inf")),
        ('"1"^^xsd:boolean', True),
        ('"chat"@fr', Literal("chat", str(rdflib.RDF.langString), "fr")),
        ('"2020-02-29"^^xsd:date', Literal("2020-02-29", XSD + "date")),
    ],
)
def test_literals_of_files_are_python_values(ofn, literal, value):
    (found,) = Reasoner(ofn(f"DataPropertyAssertion(:p :a {literal})")).property_values("a", "p")
    assert repr(found) == repr(value)


def test_properties(ofn):
    reasoner = Reasoner(
        ofn(
            "SubObjectPropertyOf(:r :s) SubObjectPropertyOf(:s :t)",
            "InverseObjectProperties(:r :i) InverseObjectProperties(:i :again)",
            "SubObjectPropertyOf(:none :t) ObjectPropertyDomain(:none owl:Nothing)",
            "SubDataPropertyOf(:p :q) DataPropertyDomain(:void owl:Nothing)",
        )
    )
    assert short(reasoner.superproperties("again")) == "s t"
    assert short(reasoner.superproperties("again", direct=True)) == "s"
    assert short(reasoner.subproperties("t")) == "again r s"
    assert short(reasoner.subproperties("q")) == "p"
    assert short(reasoner.superproperties("none")) == "again i r s t"
    assert short(reasoner.equivalent_properties("r")) == "again"
    assert short(reasoner.empty_properties()) == "none void"


def test_entails_takes_text_or_a_source(ofn):
    reasoner = Reasoner(ofn("SubClassOf(:A :B) SubClassOf(:B :C) ClassAssertion(:A :a)"))
    assert reasoner.entails("A SubClassOf C")
    assert reasoner.entails(["A SubClassOf C", "a Type B"])
    assert not reasoner.entails(["A SubClassOf C", "C SubClassOf A"])
    assert reasoner.entails(ofn("SubClassOf(:A :C)", name="asked.ofn"))
    assert reasoner.entails([str(ofn("SubClassOf(:A :C)", name="two words.ofn"))])
    assert reasoner.entails(graph(":a a :C ."))
    assert not reasoner.entails(graph(":b a :C ."))


@pytest.mark.parametrize(
    "name", ["ElectricBicycle", "'electric bicycle'", str(BICYCLES.ElectricBicycle)]
)
def test_ways_to_name_a_class(examples, name):
    assert Reasoner(examples / "bicycles.owl").instances(name) == [str(BICYCLES.commuter)]


def test_mistakes_are_named(pets, examples):
    with pytest.raises(UnknownNameError, match="CatOwner"):
        pets.subclasses("CatOwnr")
    with pytest.raises(UnknownNameError, match="Cat"):
        pets.types("Cat")
    with pytest.raises(TypeError, match="expected a class"):
        pets.subclasses(3)
    with pytest.raises(TypeError, match="not dict"):
        Reasoner({})
    with pytest.raises(ValueError, match="empty"):
        Reasoner([])
    with pytest.raises(ValueError, match="logic"):
        Reasoner(examples / "pets.ofn", logic="rl")
    with pytest.raises(ValueError, match="timeout"):
        Reasoner(examples / "pets.ofn", timeout=-1)


def test_a_graph_gets_urirefs_and_is_only_read(examples):
    source = rdflib.Graph().parse(examples / "bicycles.owl")
    before = set(source)
    reasoner = Reasoner(source)
    assert set(source) == before
    source.remove((None, None, None))
    assert reasoner.instances(BICYCLES.ElectricBicycle) == [BICYCLES.commuter]


def test_a_world_gets_its_entities(examples):
    onto = owlready2.World().get_ontology((examples / "bicycles.owl").as_uri()).load()
    reasoner = Reasoner(onto.world)
    assert reasoner.types(onto.commuter) == [onto.Bicycle, onto.ElectricBicycle]
    assert reasoner.instances(onto.hasPart.some(onto.Motor)) == [onto.commuter, onto.rearWheel]
    assert reasoner.property_values(onto.commuter, onto.hasPart) == [onto.rearWheel]
    assert onto.commuter.is_a == [onto.Bicycle]


def test_the_parts_of_a_list_lend_each_other_declarations_and_imports(ofn):
    data = graph(":data a owl:Ontology ; owl:imports :schema . :a :r :b .")
    reasoner = Reasoner([data, ofn("<t:schema> ObjectPropertyDomain(:r :A)")])
    assert reasoner.complete
    assert reasoner.types("a") == ["t:A"]


def test_the_blank_nodes_of_two_graphs_stay_apart():
    first = graph(":A a owl:Class ; owl:disjointWith :B . [] a :A . :b a :B .")
    reasoner = Reasoner([first, graph("[] a :B .")])
    assert reasoner.instances("B") == [rdflib.URIRef("t:b")]


@pytest.mark.parametrize(
    "question",
    [
        *(("is_satisfiable", "A"), ("is_subclass", "A", "A"), ("is_instance", "a", "A")),
        *(("unsatisfiable_classes",), ("equivalents", "A"), ("superclasses", "A")),
        *(("subclasses", "A"), ("types", "a"), ("instances", "A"), ("same_individuals", "a")),
        *(("property_values", "a", "r"), ("subproperties", "r"), ("empty_properties",)),
    ],
    ids=lambda question: question[0],
)
def test_an_inconsistent_ontology_refuses_questions(ofn, question):
    reasoner = Reasoner(
        ofn("SubClassOf(:A ObjectSomeValuesFrom(:r owl:Nothing)) ClassAssertion(:A :a)")
    )
    assert not reasoner.is_consistent() and reasoner.entails("Thing SubClassOf A")
    with pytest.raises(InconsistentOntologyError):
        getattr(reasoner, question[0])(*question[1:])


def test_what_is_left_out_warns_once_from_the_caller_s_line(ofn):
    path = ofn("SubClassOf(:A :B)", "TransitiveObjectProperty(:r)")
    with pytest.warns(IncompleteWarning, match="1 axiom is not used in full") as caught:
        reasoner = Reasoner(path, logic="alc")
        assert reasoner.is_subclass("A", "B")
        assert not reasoner.classify().complete
    assert [warning.filename for warning in caught] == [__file__]
    (item,) = reasoner.left_out
    assert (item.axiom, item.location) == ("TransitiveObjectProperty(<t:r>)", f"{path}:3")
    assert not reasoner.complete


def test_strict_refuses_an_axiom_or_a_missing_import(ofn):
    with pytest.raises(UnsupportedAxiomError, match="TransitiveObjectProperty"):
        Reasoner(ofn("TransitiveObjectProperty(:r)"), logic="alc", strict=True)
    with pytest.raises(UnsupportedAxiomError, match="t:absent"):
        Reasoner(ofn("Import(<t:absent>)"), strict=True)


def test_work_is_kept(examples):
    reasoner = Reasoner(examples / "pets.ofn")
    assert reasoner.statistics()["counts"] == {}
    reasoner.classify()
    counts = reasoner.statistics()["counts"]
    reasoner.classify(), reasoner.subclasses("Person"), reasoner.types("ada")
    assert reasoner.statistics()["counts"] == counts != {}
