"""`retract=True`, and what a repeated call notices, reads, writes and keeps."""

import gc
import io
import re
import sqlite3
import weakref
from contextlib import nullcontext

import owlready2
import pytest
from owlready2 import (
    ConstrainedDatatype,
    DataProperty,
    FunctionalProperty,
    Imp,
    ObjectProperty,
    World,
    destroy_entity,
    locstr,
)

from owl_alc import IncompleteWarning, InconsistentOntologyError, Reasoner, sync_reasoner_pellet
from owl_alc.adapters.owlready import tracking
from owl_alc.adapters.owlready.live import LiveObjects
from owl_alc.session.session import Session
from tests.support.edits import reachable

BASE = "http://example.org/plant#"


def sync(x, **options):
    sync_reasoner_pellet(x, True, True, **{"debug": 0, "retract": True} | options)


@pytest.fixture
def build(new):
    def build(world, rooms=0):
        with (plant := world.get_ontology(BASE)):
            room, near = new("Room"), new("near", ObjectProperty)
            new("door", near)
            temp = new("temp", DataProperty, FunctionalProperty)
            new("state", DataProperty, FunctionalProperty)
            hot = room & temp.some(ConstrainedDatatype(int, min_exclusive=30))
            hot = new("Hot", room, equivalent_to=[hot])
            new("AtRisk", room, equivalent_to=[room & near.some(hot)])
            Imp().set_as_rule('Hot(?r) -> state(?r, "hot")')
            last = room("hall", door=[room("kiln", temp=40)])
            for number in range(rooms):
                last = room(f"r{number}", temp=number % 50, door=[last])
        return plant

    return build


@pytest.fixture
def plant(world, build):
    return build(world)


@pytest.fixture
def work(monkeypatch):
    """The number of axioms of each kernel that is made, and of each reading of a world."""
    from owl_alc.adapters.owlready import host

    sizes, make, read = [], Session.new_kernel, host.read_triples

    def made(self, axioms):
        sizes.append(len(axioms))
        return make(self, axioms)

    def mapped(*arguments):
        ontology = read(*arguments)
        sizes.append(len(ontology.axioms))
        return ontology

    monkeypatch.setattr(Session, "new_kernel", made)
    monkeypatch.setattr(host, "read_triples", mapped)
    return sizes


def is_hot(plant):
    """By the objects and by the store alike."""
    signs = {
        plant.kiln.is_a == [plant.Hot],
        plant.kiln.is_a != [plant.Room],
        isinstance(plant.hall, plant.AtRisk),
        plant.kiln.state == "hot",
        plant.kiln in plant.Hot.instances(),
        bool(list(plant.state.get_relations())),
    }
    assert len(signs) == 1
    return signs.pop()


@pytest.mark.parametrize("in_block", [False, True])
def test_what_no_longer_follows_goes(world, plant, in_block):
    with plant if in_block else nullcontext():
        sync(world, retract=False)
        assert is_hot(plant) and plant.hall.near == [plant.kiln]
        plant.kiln.temp, plant.hall.door = 10, []
        sync(world)
    assert not is_hot(plant) and plant.hall.near == [] == plant.kiln.INVERSE_near


def test_parents_and_equivalents_go_too(world, plant, new):
    with plant:
        oven = new("Oven", plant.Room, is_a=[plant.temp.value(90)])
        twin = new("Twin", equivalent_to=[plant.Room & plant.temp.value(90)])
        void = new("Void", plant.Room, is_a=[plant.temp.value(50), plant.temp.value(60)])
    sync(world)
    assert oven.__bases__ == (twin,) and void.equivalent_to == [owlready2.Nothing]
    oven.is_a.remove(plant.temp.value(90))
    void.is_a.remove(plant.temp.value(60))
    sync(world)
    assert oven.__bases__ == (plant.Room,) and void.__bases__ == (plant.Hot,)
    assert void.equivalent_to == [] == list(void.INDIRECT_equivalent_to)
    void.is_a.append(plant.temp.value(60))
    sync(world)
    assert void.__bases__ == (plant.Room,)


def test_an_inference_that_the_user_states_too_is_the_users(world, plant):
    with plant:
        sync(world)
        plant._add_obj_triple_spo(plant.kiln.storid, owlready2.rdf_type, plant.Hot.storid)
        plant.kiln.temp = None
        sync(world)
    assert is_hot(plant)


def test_declarations_and_annotations_among_the_inferences_stay(world, plant):
    with world.get_ontology("http://inferrences/"):
        plant.kiln.comment = ["inferred by night"]
    sync(world)
    assert list(world.search(comment="inferred by night")) == [plant.kiln]


def by_sql(world, plant):
    world.graph.execute("UPDATE datas SET o=10 WHERE o=40")


def by_sparql(world, plant):
    world.sparql("DELETE { ?? ?? ?t } WHERE { ??1 ??2 ?t }", [plant.kiln, plant.temp])


def by_destruction(world, plant):
    destroy_entity(plant.temp)


def by_flood(world, plant):
    rows = [(plant.graph.c, plant.hall.storid, owlready2.comment.storid, n, 0) for n in range(30)]
    world.graph.db.executemany("INSERT INTO datas VALUES (?,?,?,?,?)", rows)
    by_sql(world, plant)


def by_moving(world, plant):
    world.set_backend(filename=":memory:")
    by_sql(world, plant)


def by_dropping_a_trigger(world, plant):
    world.graph.execute("DROP TRIGGER owl_alc_datas_UPDATE")
    by_sql(world, plant)


@pytest.mark.parametrize(
    "cool", [by_sql, by_sparql, by_destruction, by_flood, by_moving, by_dropping_a_trigger]
)
def test_every_way_of_changing_a_world_is_noticed(world, plant, cool, monkeypatch):
    monkeypatch.setattr(tracking, "MOST_REPORTS", 20)
    with plant:
        sync(world)
    world.save()
    cool(world, plant)
    sync(world)
    assert not is_hot(plant)


def test_so_is_reloading(world, plant):
    file = io.BytesIO()
    plant.save(file, format="ntriples")
    sync(world)
    plant.load(reload=True, fileobj=io.BytesIO(file.getvalue().replace(b'"40"', b'"10"')))
    sync(world)
    assert not is_hot(plant)


@pytest.mark.parametrize("in_block", [False, True])
def test_so_is_a_rollback_of_what_a_call_has_seen(world, plant, in_block):
    for temp, later in ((40, 10), (10, 40)):
        with plant if in_block else nullcontext():
            plant.kiln.temp = temp
            sync(world)
            world.save()
            plant.kiln.temp = later
            sync(world)
            world.graph.db.rollback()
            sync(world)
        assert is_hot(plant) == (temp == 40) and plant.kiln.temp == temp


def test_so_is_another_connection_and_the_file_holds_nothing_of_ours(build, tmp_path):
    world = World(filename=str(tmp_path / "plant.sqlite3"), exclusive=False)
    plant, other = build(world), sqlite3.connect(tmp_path / "plant.sqlite3")
    world.save()
    schema = other.execute("SELECT * FROM sqlite_master").fetchall()
    with plant:
        sync(world)
    sync(world)
    world.save()
    sync(world, logic="full")
    assert not world.graph.db.in_transaction and not world.graph.has_changes()
    world.save()
    other.execute("UPDATE datas SET o=10 WHERE o=40")
    other.commit()
    sync(world, logic="full")
    world.save()
    assert not is_hot(plant)
    assert other.execute("SELECT * FROM sqlite_master").fetchall() == schema
    other.close()
    world.close()


def test_an_open_cursor_goes_on(world, plant):
    query = "SELECT s FROM quads WHERE c=?"
    expected = len(world.graph.execute(query, (plant.graph.c,)).fetchall())
    cursor = world.graph.execute(query, (plant.graph.c,))
    with plant:
        for temp in (40, 10, 50):
            next(cursor)
            plant.kiln.temp = temp
            sync(world)
            assert is_hot(plant) == (temp > 30)
    assert len(cursor.fetchall()) >= expected - 3
    plant.kiln.temp = 10
    sync(world)
    assert not is_hot(plant)


@pytest.mark.parametrize("retract", [True, False])
def test_a_small_edit_costs_little(world, build, work, new, retract):
    plant = build(world, rooms=300)
    sync(world, retract=retract)
    plant.r5.temp = 6
    sync(world, retract=retract)
    work.clear()
    changes = world.graph.db.total_changes
    sync(world, retract=retract)
    assert work == [] and world.graph.db.total_changes == changes
    with plant:
        plant.r7.temp = 45
        plant.Room("annex", door=[plant.r7])
        new("Lab", plant.Room, is_a=[plant.temp.value(35)])
        destroy_entity(plant.r299)
    sync(world, retract=retract)
    assert plant.r8.is_a == plant.annex.is_a == [plant.AtRisk] and plant.Hot in plant.Lab.is_a
    assert max(work) < 60 and world.graph.db.total_changes - changes < 40


def test_an_object_loaded_since_the_last_call_is_brought_up_to_date(world, plant):
    sync(world)
    world.forget_reference(plant.kiln)
    assert len(plant.kiln.is_a) == 2
    sync(world)
    assert is_hot(plant)


def test_a_failed_call_leaves_its_work_to_the_next(world, plant, state, monkeypatch):
    with plant:
        sync(world)
        plant.kiln.temp = 10
        before = state()
        with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
            patch.setattr(LiveObjects, "forget_values", lambda *_: 1 / 0)
            sync(world)
        assert state() == before
        sync(world)
    assert not is_hot(plant)


def test_observers_see_the_deletions(world, plant):
    from owlready2 import observe

    sync(world)
    plant.kiln.temp = 10
    seen = []
    observe.start_observing(world)
    observe.observe(plant.hall, lambda entity, predicates: seen.extend(predicates))
    sync(world)
    observe.stop_observing(world)
    assert seen == [owlready2.rdf_type] and not is_hot(plant)


def test_no_world_is_kept_alive(build):
    world = World()
    build(world)
    sync(world)
    world.close()
    world = weakref.ref(world)
    owlready2.prop._FUNCTIONAL_FOR_CACHE.clear()
    gc.collect()
    assert world() is None


def test_memory_stays_level(world, plant):
    def size_after(temps):
        for temp in temps:
            plant.kiln.temp = temp if temp % 2 else -temp
            with plant:
                sync(world)
        return len(reachable(vars(world)["_owl_alc"]))

    assert size_after(range(40, 50)) >= size_after(range(50, 110)) - 25


# Without `retract`


def test_values_go_with_the_ontology_that_held_them(world, plant):
    sync(world, retract=False)
    assert is_hot(plant) and plant.hall.near
    plant.kiln.temp, plant.hall.door = 10, []
    world.get_ontology("http://inferrences/").destroy()
    sync(world, retract=False)
    assert not is_hot(plant) and plant.hall.near == []


@pytest.mark.parametrize("in_block", [False, True])
def test_an_inconsistency_marks_the_earlier_inferences(world, plant, in_block):
    with plant if in_block else nullcontext():
        sync_reasoner_pellet(world, debug=0)
    plant.kiln.temp = 10
    with pytest.raises(InconsistentOntologyError, match="retract=True") as error:
        sync_reasoner_pellet(world, debug=0)
    marked = [line for line in str(error.value).splitlines() if "an earlier inference" in line]
    assert marked == ["  kiln Type Hot  (an earlier inference)"]
    sync(world)
    assert not is_hot(plant)


def test_pellets_explanation_is_where_programs_look_for_it(world, plant):
    plant.hall.is_a.append(owlready2.Not(plant.AtRisk))
    plant.hall.label = ["great hall"]
    with pytest.raises(InconsistentOntologyError) as error:
        sync(world, debug=2)
    [block] = re.findall(r"Explanation\(s\): \n(.*?)\n\n", str(error.value), re.DOTALL)
    assert {"hall", "AtRisk", "kiln"} <= {line[5:].split()[0] for line in block.split("\n")}
    assert "retract" not in str(error.value)


@pytest.mark.parametrize("how", ["apart", "in a block", "reopened"])
def test_a_rounded_value_does_not_clash_with_the_exact_one(build, new, tmp_path, how):
    world = World(filename=str(tmp_path / "plant.sqlite3"))
    with (plant := build(world)):
        new("third", DataProperty, FunctionalProperty)
        Imp().set_as_rule("temp(?r, ?t), divide(?x, ?t, 3) -> third(?r, ?x)")
    with plant if how == "in a block" else nullcontext():
        sync(world, retract=False)
    if how == "reopened":
        world.save()
        world.close()
        world = World(filename=str(tmp_path / "plant.sqlite3"))
    for temp in (None, 21):
        assert Reasoner(world).is_consistent()
        world[BASE + "hall"].temp = temp
        sync(world, retract=False)
        assert (
            [world[BASE + "kiln"].third] == world[BASE + "third"][world[BASE + "kiln"]] == [40 / 3]
        )
    world.close()


def test_a_rule_that_has_lost_an_entity_is_named(world, plant):
    with plant:
        rule = Imp()
        rule.set_as_rule("door(?r, hall), temp(?r, ?t), lessThan(?t, 5) -> AtRisk(?r)")
        rule.label = ["draught"]
    destroy_entity(plant.hall)
    with pytest.warns(IncompleteWarning, match="draught"):
        sync(world)
    with pytest.warns(IncompleteWarning):
        [left_out] = Reasoner(world).left_out
    assert left_out.axiom == (
        "the rule 'draught', door(?r, ???), temp(?r, ?t), lessThan(?t, 5) -> AtRisk(?r)"
    )


def test_a_range_of_locstr_takes_any_text(world, plant, new):
    with plant:
        new("title", DataProperty, range=[locstr])
    plant.hall.title = ["Hall", locstr("Halle", "de"), locstr("Aula")]
    plant.kiln.is_a.append(plant.state.only(locstr))
    sync(world, strict=True)
    plant.hall.title.append(1)
    with pytest.raises(InconsistentOntologyError):
        sync(world)
