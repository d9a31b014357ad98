"""An inconsistency says why, and after any failure the world is as it was."""

import pickle

import owlready2
import pytest
from owlready2 import AllDisjoint, ConstrainedDatatype, DataProperty, FunctionalProperty, Thing

import owl_alc
from owl_alc import sync_reasoner, sync_reasoner_pellet
from owl_alc.adapters.owlready import live
from owl_alc.evidence import inconsistency


def message(world):
    with pytest.raises(owlready2.OwlReadyInconsistentOntologyError) as caught:
        sync_reasoner(world, debug=0)
    return str(caught.value)


@pytest.fixture
def broken(farm):
    with farm:
        AllDisjoint([farm.Animal, farm.Grass])
        farm.clover.is_a.append(farm.Sheep)
    return farm


@pytest.mark.parametrize("sync", [sync_reasoner, sync_reasoner_pellet])
def test_the_error_is_ours_and_owlready2s_and_pickles(sync, world, broken, state):
    before = state()
    with broken, pytest.raises(owl_alc.InconsistentOntologyError) as caught:
        sync(world, debug=0)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, owlready2.OwlReadyInconsistentOntologyError)
    assert str(copy) == str(caught.value)
    assert state()[1:] == before[1:]
    assert state()[0][:3] == before[0][:3]


def test_the_message_holds_just_the_axioms_at_fault_with_labels(world, broken):
    broken.Grass.label = ["green stuff"]
    first, second, *axioms = message(world).splitlines()
    assert (first, second) == ("the ontology is inconsistent", "These axioms cannot all hold:")
    assert len(axioms) == 4
    assert "  Sheep SubClassOf Animal" in axioms
    assert "  clover Type Sheep" in axioms
    assert sum("green" in axiom for axiom in axioms) == 2


@pytest.mark.parametrize(
    ("data_range", "value", "cause"),
    [
        (int, "12", "the value '12' is an xsd:string, and age takes xsd:integer"),
        (int, 1.5, "the value '1.5' is an xsd:decimal, and age takes xsd:integer"),
        (
            str,
            owlready2.locstr("x", "en"),
            "is text in the language 'en', and age takes xsd:string",
        ),
        (ConstrainedDatatype(int, max_inclusive=30), 31, "'31' is out of range: age takes xsd:int"),
    ],
)
def test_a_value_outside_its_range_is_said_plainly(data_range, value, cause, world, farm, new):
    with farm:
        new("age_in_years", new("age", DataProperty, range=[data_range]))
        farm.dolly.age_in_years = [value]
    assert cause in message(world).splitlines()[0]


def test_two_values_of_a_functional_property_are_said_plainly(world, farm, new):
    with farm:
        age = new("age", DataProperty, FunctionalProperty)
        for value in (3, 4):
            farm._add_data_triple_spod(farm.dolly.storid, age.storid, *world._to_rdf(value))
    assert "age takes one value at most, and dolly has both '3' and '4'" in message(world)


def test_without_time_for_a_justification_it_is_still_an_inconsistency(
    world, farm, new, monkeypatch
):
    monkeypatch.setattr(inconsistency, "MOST_SECONDS", 0.0)
    with farm:
        new("age", DataProperty, range=[int])
        farm.dolly.age = ["12"]
    first, second = message(world).splitlines()
    assert first.endswith("the value '12' is an xsd:string, and age takes xsd:integer")
    assert "explain()" in second


def test_a_time_out_changes_nothing(world, farm, state):
    before = state()
    with pytest.raises(owl_alc.ReasoningTimeoutError):
        sync_reasoner(world, debug=0, timeout=0)
    assert state() == before


def test_an_unknown_option_changes_nothing(world, farm, state):
    before = state()
    with pytest.raises(TypeError, match="timeuot"):
        sync_reasoner(world, debug=0, timeuot=1)
    assert state() == before


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize("calls_before", [0, 1, 2])
def test_an_interrupt_while_writing_is_undone(
    calls_before, saved, world, farm, new, state, monkeypatch, inferred
):
    with farm:
        new("Browser", equivalent_to=[farm.Animal & farm.eats.some(farm.Grass)])
        unloaded = new("Eater", equivalent_to=[farm.eats.some(Thing)])
    world.forget_reference(unloaded)
    if saved:
        world.save()
    before = state()
    calls, set_is_a = iter(range(1000)), live._set_is_a

    def interrupted(entity, is_a):
        set_is_a(entity, is_a)
        if next(calls) == calls_before:
            raise KeyboardInterrupt

    monkeypatch.setattr(live, "_set_is_a", interrupted)
    with pytest.raises(KeyboardInterrupt):
        sync_reasoner(world, debug=0)
    assert state() == before
    sync_reasoner(world, debug=0)
    assert "dolly type Grazer" in inferred()
