"""A world as the source of a `Reasoner`: names in, names out, literals and imports."""

import datetime
import io

import owlready2
import pytest
from owlready2 import (
    ConstrainedDatatype,
    DataProperty,
    Inverse,
    Not,
    ObjectProperty,
    OneOf,
    Thing,
    locstr,
)

from owl_alc import IncompleteWarning, Reasoner, UnknownNameError, sync_reasoner_pellet
from owl_alc.adapters.owlready.literals import from_stored, to_stored
from owl_alc.adapters.sources import host_term, read_host
from owl_alc.owl import kinds as k
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

XSD = "http://www.w3.org/2001/XMLSchema#"


def test_answers_are_entities_and_the_world_is_unchanged(world, farm, state):
    before = state()
    reasoner = Reasoner(world)
    assert reasoner.superclasses(farm.Sheep) == [farm.Animal, farm.Grazer]
    assert reasoner.instances(farm.Animal & farm.eats.some(farm.Grass)) == [farm.dolly]
    assert reasoner.types("farm:dolly", direct=True) == [farm.Grazer]
    assert reasoner.property_values(farm.clover, Inverse(farm.eats)) == [farm.dolly]
    assert state() == before


def test_an_entity_of_the_wrong_kind_is_refused(world, farm):
    with pytest.raises(UnknownNameError, match=r"farm\.dolly is not a class"):
        Reasoner(world).subclasses(farm.eats.some(farm.dolly))


def test_constructs_mean_what_their_triples_mean(world, farm, new):
    with farm:
        eats, age = farm.eats, new("age", DataProperty)
        constructs = [
            farm.Grass | Not(farm.Animal),
            OneOf([farm.dolly, farm.clover]),
            eats.only(farm.Grass & farm.Animal),
            eats.value(farm.clover),
            eats.has_self(),
            eats.min(2),
            eats.max(3, farm.Grass),
            Inverse(eats).exactly(1, farm.Sheep),
            age.some(int),
            age.only(OneOf([1, 2.5, "x"])),
            age.only(owlready2.Or([int, str])),
            age.some(Not(ConstrainedDatatype(int, min_inclusive=3))),
            age.value(locstr("vieux", "fr")),
            age.value(True),
            age.max(1),
            age.min(2, ConstrainedDatatype(int, min_inclusive=0, max_exclusive=9)),
            age.some(ConstrainedDatatype(str, pattern="a+")),
            age > 2.5,
            age <= datetime.date(2020, 1, 2),
        ]
        classes = [new(f"C{i}", equivalent_to=[c]) for i, c in enumerate(constructs)]
    ontology = read_host(world, LoadOptions(), Control()).ontology
    assert not ontology.omissions
    definitions = dict(a.args for a in ontology.axioms if a.kind == k.EQUIVALENT_CLASSES)
    for cls, construct in zip(classes, constructs, strict=True):
        assert host_term(construct, (k.CLASS,)) == definitions[host_term(cls, (k.CLASS,))]


def test_other_objects_are_not_hosts_or_names():
    assert read_host("farm.owl", LoadOptions(), Control()) is None
    assert host_term("Sheep", (k.CLASS,)) is None


def test_data_values_come_back_as_python_values(world, farm, new):
    values = [3, 2.5, True, "x", locstr("y", "en"), datetime.datetime(2020, 1, 2, 3, 4, 5)]
    with farm:
        new("remark", new("note", DataProperty))
        farm.dolly.remark = values
    found = Reasoner(world).property_values(farm.dolly, farm.note)
    assert sorted(map(repr, found)) == sorted(map(repr, values))


@pytest.mark.parametrize(
    ("stored", "datatype", "expected"),
    [
        (1e-7, "decimal", ("0.0000001", "decimal")),
        (1e22, "decimal", ("10000000000000000000000", "decimal")),
        (float("-inf"), "double", ("-INF", "double")),
        (None, "float", ("NaN", "float")),
        (2.0, "integer", ("2", "integer")),
        (2.5, "integer", ("2.5", "decimal")),
        ("2020-01-02 03:04:05", "dateTime", ("2020-01-02T03:04:05", "dateTime")),
        ("P1D5.0S", "duration", ("P1DT5.000000S", "duration")),
        ("P-1D86399.5S", "duration", ("-P0DT0.500000S", "duration")),
        ("P1DT5S", "duration", ("P1DT5S", "duration")),
    ],
)
def test_stored_values_become_well_formed_literals(stored, datatype, expected):
    assert from_stored(stored, XSD + datatype) == (expected[0], XSD + expected[1])


def test_literals_are_stored_so_that_they_read_back():
    assert to_stored("1", XSD + "boolean")[0] == "true"
    assert to_stored("+07", XSD + "int")[0] == 7
    assert to_stored(str(2**70), XSD + "integer")[0] == str(2**70)
    assert to_stored("1/4", "http://www.w3.org/2002/07/owl#rational") == (0.25, XSD + "decimal")


def test_annotations_are_skipped_but_labels_name_things(world, farm):
    farm.Sheep.label = ["woolly one"]
    farm.Sheep.comment = ["a note"]
    owlready2.comment[farm.Sheep, owlready2.label, "woolly one"] = ["on a label"]
    owlready2.comment[farm.Sheep, owlready2.rdfs_subclassof, farm.Animal] = ["on an axiom"]
    reasoner = Reasoner(world, strict=True)
    assert reasoner.is_subclass("'woolly one'", farm.Grazer)


def test_an_ontology_brings_the_imports_that_its_world_holds(world, farm, new):
    flock, wolves = (world.get_ontology(f"http://example.org/{n}#") for n in ("flock", "wolves"))
    flock.imported_ontologies.append(farm)
    farm.imported_ontologies.append(flock)
    with flock:
        lamb = new("Lamb", farm.Sheep)
    with wolves:
        wolf = new("Wolf", farm.Animal)
    assert Reasoner(flock, strict=True).subclasses(farm.Animal) == [farm.Grazer, farm.Sheep, lamb]
    assert wolf in Reasoner([flock, wolves], strict=True).subclasses(farm.Animal)
    flock.imported_ontologies.append(world.get_ontology("http://example.invalid/gone"))
    with pytest.warns(IncompleteWarning, match=r"example\.invalid/gone"):
        assert not Reasoner(flock).complete


def test_an_import_may_go_by_its_version(world, farm):
    owl = "http://www.w3.org/2002/07/owl#"
    text = f"""
<http://example.org/base> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <{owl}Ontology> .
<http://example.org/base> <{owl}versionIRI> <http://example.org/base/2> .
<{farm.Animal.iri}> <{owl}disjointWith> <{farm.Grass.iri}> .
"""
    file = io.BytesIO(text.lstrip().encode())
    world.get_ontology("http://example.org/base").load(fileobj=file, format="ntriples")
    farm.imported_ontologies.append(world.get_ontology("http://example.org/base/2"))
    assert not Reasoner(farm, strict=True).is_satisfiable(farm.Animal & farm.Grass)


@pytest.mark.parametrize("datatype", ["float", "double"])
def test_python_numbers_take_the_type_of_a_floating_range(datatype, world, farm, new):
    with farm:
        weight = new("weight", DataProperty)
        weight.range_iri = [XSD + datatype]
        new("shorn_weight", weight)
        heavy = new("Heavy", equivalent_to=[weight > 50.0])
        exact = new("Exact", equivalent_to=[weight.value(60.123456789012)])
        farm.dolly.shorn_weight = [60.123456789012]
        farm.Animal("lamb", weight=[7])
    reasoner = Reasoner(world, strict=True)
    assert reasoner.instances(heavy) == reasoner.instances(exact) == [farm.dolly]
    assert reasoner.instances(weight < 10.0) == [farm.lamb]
    sync_reasoner_pellet(world, infer_data_property_values=True, debug=0)
    assert farm.dolly.weight == farm.dolly.shorn_weight == [60.123456789012]
    assert farm.lamb.weight == [7]


def test_a_floating_range_may_be_local_and_takes_no_text(world, farm, new):
    with farm:
        weight = new("weight", DataProperty)
        farm.Animal.is_a.append(only := weight.only(float))
        farm._set_obj_triple_spo(only.storid, owlready2.ONLY, world._abbreviate(XSD + "float"))
    farm.dolly.weight = [1.5]
    assert Reasoner(world).is_consistent()
    farm.dolly.weight = ["1.5"]
    assert not Reasoner(world).is_consistent()


def test_a_property_named_as_annotation_and_object_property_is_read(world, farm, new):
    with farm:
        likes = new("likes", ObjectProperty, range=[farm.Grass])
        annotation = owlready2.owl_annotation_property
        farm._add_obj_triple_spo(likes.storid, owlready2.rdf_type, annotation)
        farm.dolly.likes = [Thing("hay")]
    assert Reasoner(world).is_instance(farm.hay, farm.Grass)


def test_declaring_rdf_type_an_annotation_property_hides_nothing(world, farm):
    rdf_type = owlready2.rdf_type
    farm._add_obj_triple_spo(rdf_type, rdf_type, owlready2.owl_annotation_property)
    assert Reasoner(world).is_instance(farm.dolly, farm.Grazer)
