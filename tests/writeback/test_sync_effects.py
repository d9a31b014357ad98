"""The triples that are added, and what becomes of the live objects."""

import owlready2
import pytest
from owlready2 import (
    AllDisjoint,
    DataProperty,
    FunctionalProperty,
    Imp,
    Nothing,
    ObjectProperty,
    OneOf,
    SymmetricProperty,
    Thing,
    TransitiveProperty,
    locstr,
)

from owl_alc import sync_reasoner, sync_reasoner_hermit, sync_reasoner_pellet

both = pytest.mark.parametrize("sync", [sync_reasoner_hermit, sync_reasoner_pellet])


@both
def test_named_parents_are_replaced_and_methods_follow(sync, world, farm):
    dolly, sheep = farm.dolly, farm.Sheep
    sync(world, debug=0)
    assert (farm.dolly, farm.Sheep) == (dolly, sheep)
    assert sheep.is_a == [farm.eats.some(farm.Grass), farm.Grazer]
    assert (sheep.__bases__, dolly.is_a, type(dolly)) == (
        (farm.Grazer,),
        [farm.Grazer],
        farm.Grazer,
    )
    assert dolly.sound() == "munch"
    assert list(farm.Grazer.instances()) == [dolly]
    assert world._has_obj_triple_spo(dolly.storid, owlready2.rdf_type, farm.Animal.storid)


def test_several_types_make_a_fusion_class(world, farm, new):
    with farm:
        farm.dolly.is_a.append(new("Clone", copies=lambda self: 2))
    sync_reasoner(world, debug=0)
    assert farm.dolly.is_a == [farm.Clone, farm.Grazer]
    assert (farm.dolly.sound(), farm.dolly.copies()) == ("munch", 2)


def test_an_unchanged_is_a_keeps_its_order(world, farm, new):
    with farm:
        is_a = [new("Z"), farm.eats.only(farm.Grass), new("A"), new("M")]
        item = Thing("item")
        item.is_a = is_a
    sync_reasoner(world, debug=0)
    assert item.is_a == is_a


def test_entities_that_are_not_loaded_are_not_loaded(world, farm):
    storid = farm.dolly.storid
    world.forget_reference(farm.dolly)
    sync_reasoner(world, debug=0)
    assert storid not in world._entities
    assert set(farm.dolly.is_a) == {farm.Animal, farm.Grazer}


@pytest.fixture
def groups(onto, new):
    """A ≡ B below P ≡ Q, with an instance."""
    with onto:
        p, a = new("P"), new("A")
        new("B", equivalent_to=[a])
        a.is_a.append(new("Q", equivalent_to=[p]) & new("Other"))
        a("x")
    return onto


LINKS = ["A equivalentClass B", "P equivalentClass Q", "x type B", "A subClassOf Other"]


def test_hermit_links_one_member_of_each_group(world, groups, inferred):
    sync_reasoner_hermit(world, debug=0)
    assert inferred() == sorted([*LINKS, "A subClassOf P"])
    assert set(groups.B.is_a) == {groups.P, groups.Other}


def test_pellet_links_all_members(world, groups, inferred):
    sync_reasoner_pellet(world, debug=0)
    pairs = [f"{low} subClassOf {high}" for low in "AB" for high in "PQ"]
    assert inferred() == sorted([*LINKS, *pairs, "B subClassOf Other"])


@both
def test_equivalents_that_were_read_before_are_renewed(sync, world, farm, new):
    with farm:
        browser = new("Browser", equivalent_to=[farm.eats.some(farm.Grass) & farm.Animal])
    listed = browser.equivalent_to
    assert farm.Grazer not in browser.INDIRECT_equivalent_to
    sync(world, debug=0)
    assert listed[1:] == [farm.Grazer]
    assert farm.Grazer in browser.INDIRECT_equivalent_to
    assert browser in farm.Grazer.equivalent_to


@pytest.mark.parametrize(
    ("sync", "more"),
    [
        (sync_reasoner_hermit, []),
        (sync_reasoner_pellet, ["Nothing X", "Nothing Y", "X Y", "Y X"]),
    ],
)
def test_unsatisfiable_classes_keep_their_parents(sync, more, world, onto, new, inferred):
    with onto:
        a, b = new("A"), new("B")
        AllDisjoint([a, b])
        x = new("X", a, b)
        y = new("Y", x)
    sync(world, debug=0)
    pairs = ["X Nothing", "Y Nothing", *more]
    assert inferred() == sorted(pair.replace(" ", " equivalentClass ") for pair in pairs)
    assert (set(x.is_a), y.is_a) == ({a, b}, [x])
    assert Nothing in y.equivalent_to
    assert set(world.inconsistent_classes()) == {x, y, Nothing}
    assert Nothing.equivalent_to == []


def test_a_class_of_everything_types_every_individual(world, onto, new, inferred):
    with onto:
        a = new("A")
        everything = new("All", equivalent_to=[a | ~a])
        item = Thing("item")
    sync_reasoner(world, debug=0)
    assert inferred() == ["All equivalentClass Thing", "Thing equivalentClass All", "item type All"]
    assert (item.is_a, a.is_a, Thing.equivalent_to) == ([everything], [Thing], [])


@both
def test_nothing_is_typed_thing(sync, world, onto, inferred):
    with onto:
        item = Thing("item")
    world._del_obj_triple_spo(item.storid, owlready2.rdf_type, Thing.storid)
    sync(world, debug=0)
    assert (inferred(), item.is_a) == ([], [Thing])


def test_only_hermit_adds_the_property_hierarchy(world, onto, new, inferred):
    with onto:
        near = new("near", ObjectProperty, SymmetricProperty)
        held_by = new("held_by", near)
        holds = new("holds", ObjectProperty, FunctionalProperty, inverse_property=held_by)
        new("size", DataProperty, equivalent_to=[new("bulk", DataProperty)])
    sync_reasoner_pellet(world, debug=0)
    assert inferred() == []
    sync_reasoner_hermit(world, debug=0)
    assert inferred() == ["bulk equivalentProperty size", "holds subPropertyOf near"]
    assert holds.is_a == [FunctionalProperty, near]
    assert issubclass(holds, near)


def test_an_empty_property_is_equivalent_to_the_bottom_one(world, onto, new):
    with onto:
        never = new("never", ObjectProperty, domain=[Nothing])
        new("undone", ObjectProperty, inverse_property=never)
    sync_reasoner(world, debug=0)
    assert owlready2.bottomObjectProperty in never.equivalent_to
    assert owlready2.bottomObjectProperty in onto.undone.equivalent_to
    assert owlready2.bottomObjectProperty.equivalent_to == []


@both
def test_a_punned_name_keeps_its_two_roles_apart(sync, world, farm, new, inferred):
    with farm:
        breed = new("Breed", new("Concept"))
        new("Known", equivalent_to=[breed & OneOf([farm.Sheep])])
        farm._add_obj_triple_spo(farm.Sheep.storid, owlready2.rdf_type, breed.storid)
    sync(world, debug=0)
    about_sheep = [triple for triple in inferred() if triple.startswith("Sheep")]
    assert about_sheep == ["Sheep subClassOf Grazer", "Sheep type Known"]
    assert farm.Sheep.__bases__ == (farm.Grazer,)


def test_an_anonymous_individual_is_reclassified_without_a_triple(world, farm, new):
    with farm:
        stray = farm.Animal(0, eats=[farm.clover])
        new("Named")
        Imp().set_as_rule("Animal(?x) -> Named(?x)")
    sync_reasoner(world, debug=0)
    assert stray.is_a == [farm.Grazer]
    assert farm.Named in farm.dolly.is_a
    assert not world.ontologies["http://inferrences/"].get_triples(s=stray.storid)


def test_old_inferences_stay_until_their_ontology_is_destroyed(world, farm, new):
    with farm:
        odd = new("Odd", is_a=[farm.Grass & ~farm.Grass])
        loose = new("Loose", is_a=[farm.Grass & Thing])
    sync_reasoner(world, debug=0)
    assert (odd.equivalent_to, loose.__bases__) == ([Nothing], (farm.Grass,))
    farm.dolly.eats = []
    odd.is_a.remove(farm.Grass & ~farm.Grass)
    loose.is_a.remove(farm.Grass & Thing)
    sync_reasoner(world, debug=0)
    assert farm.dolly.is_a == [farm.Grazer]
    world.ontologies["http://inferrences/"].destroy()
    sync_reasoner(world, debug=0)
    assert (farm.dolly.is_a, odd.equivalent_to, loose.is_a) == ([farm.Animal], [], [Thing])


def test_two_classes_can_change_places(world, onto, new):
    with onto:
        a, b = new("A"), new("B")
        b.is_a.append(a & Thing)
    sync_reasoner(world, debug=0)
    b.is_a.remove(a & Thing)
    a.is_a.append(b & Thing)
    world.ontologies["http://inferrences/"].destroy()
    sync_reasoner(world, debug=0)
    assert (a.__bases__, b.__bases__) == ((b,), (Thing,))


@both
def test_object_values_are_added_and_their_caches_dropped(sync, world, onto, new, inferred):
    with onto:
        inside = new("inside", ObjectProperty, TransitiveProperty, python_name="within")
        touches = new("touches", ObjectProperty)
        new("holds", ObjectProperty, inverse_property=inside)
        new("rests_on", touches)
        barn, pen, lamb = Thing("barn"), Thing("pen"), Thing("lamb")
        lamb.within, pen.within, lamb.rests_on = [pen], [barn], [pen]
    earlier = lamb.within
    assert (barn.holds, pen.INVERSE_touches, lamb.touches) == ([pen], [], [])
    sync(world, debug=0)
    assert inferred() == []
    sync(world, True, debug=0)
    assert inferred() == ["barn holds lamb", "lamb inside barn", "lamb touches pen"]
    assert (set(lamb.within), set(barn.holds), earlier) == ({pen, barn}, {pen, lamb}, [pen])
    assert (pen.INVERSE_touches, lamb.touches) == ([lamb], [pen])


def test_equal_individuals_share_types_and_values_but_get_no_same_as(world, farm, inferred):
    with farm:
        farm.Animal("twin").equivalent_to.append(farm.dolly)
    sync_reasoner(world, infer_property_values=True, debug=0)
    assert [t for t in inferred() if "twin" in t] == ["twin eats clover", "twin type Grazer"]


def test_data_values_keep_their_types(world, onto, new, state):
    values = [1.0, True, 7, 0.1, 1e-9, 'a "b"\n\\ 🐑', locstr("mouton", "fr")]
    with onto:
        note = new("note", DataProperty)
        new("remark", note)
        item = new("Tagged", is_a=[note.value(2.5)])("item")
        for value in values:
            onto._add_data_triple_spod(item.storid, onto.remark.storid, *world._to_rdf(value))
    assert item.note == []
    sync_reasoner_pellet(world, True, debug=0)
    assert item.note == []
    sync_reasoner_pellet(world, False, True, debug=0)
    assert sorted(map(repr, item.note)) == sorted(map(repr, [*values, 2.5]))
    after = state()
    sync_reasoner_pellet(world, False, True, debug=0)
    assert state() == after


def test_a_number_is_not_added_again_under_another_datatype(world, onto, new):
    double = world._abbreviate("http://www.w3.org/2001/XMLSchema#double")
    with onto:
        size = new("size", DataProperty)
        width = new("width", size)
        item = Thing("item", size=[1.0, locstr("petit", "fr")], width=[locstr("petit", "ca")])
        onto._add_data_triple_spod(item.storid, width.storid, 1.0, double)
    sync_reasoner_pellet(world, infer_data_property_values=True, debug=0)
    assert item.size == [1.0, locstr("petit", "fr"), locstr("petit", "ca")]


def test_a_computed_value_has_the_type_of_its_range(world, onto, new):
    with onto:
        for name in ("price", "count", "cost"):
            new(name, DataProperty, FunctionalProperty, range=[float])
        Imp().set_as_rule("price(?x, ?p), count(?x, ?n), multiply(?c, ?p, ?n) -> cost(?x, ?c)")
        order = Thing("order", price=2.5, count=4)
    assert order.cost is None
    sync_reasoner_pellet(world, infer_data_property_values=True, debug=0)
    assert (repr(order.cost), repr(order.count)) == ("10.0", "4")


def test_a_rule_without_a_body_holds(world, farm):
    with farm:
        rule = Imp().set_as_rule("Animal(dolly) -> Sheep(dolly)")
        rule.body = []
    sync_reasoner(world, debug=0, strict=True)
    assert farm.dolly.is_a == [farm.Sheep]


def test_a_property_that_relates_everything_gets_no_equivalent(world, onto, new):
    with onto:
        only = Thing("only")
        knows = new("knows", ObjectProperty)
        new("All", equivalent_to=[OneOf([only]), onto.knows.some(Thing) | knows.only(Nothing)])
        only.knows = [only]
    sync_reasoner(world, debug=0)
    assert knows.equivalent_to == []
    assert only.is_a == [onto.All]
