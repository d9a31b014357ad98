"""Arguments, where inferences go, locks, output and worlds on disk."""

import inspect
import sqlite3
import warnings

import owlready2
import pytest
from owlready2 import ObjectProperty, World

import owl_alc
from owl_alc import sync_reasoner, sync_reasoner_hermit, sync_reasoner_pellet

FARM = ["Sheep subClassOf Grazer", "dolly type Grazer"]
both = pytest.mark.parametrize("sync", [sync_reasoner_hermit, sync_reasoner_pellet])


@both
def test_the_parameters_begin_as_the_stock_ones(sync):
    stock = list(inspect.signature(getattr(owlready2, sync.__name__)).parameters.values())
    ours = list(inspect.signature(sync).parameters.values())[: len(stock)]
    assert [(p.name, p.default) for p in ours] == [(p.name, p.default) for p in stock]
    assert sync_reasoner is sync_reasoner_hermit


@both
def test_a_world_gets_a_separate_ontology_and_a_second_call_adds_nothing(
    sync, world, farm, inferred, state
):
    before = inferred(farm)
    assert sync(world, debug=0) is None
    assert (inferred(), inferred(farm)) == (FARM, before)
    after = state()
    sync(world, debug=0)
    assert state() == after


@pytest.mark.parametrize("x", [None, (), "farm"])
def test_anything_else_means_the_default_world_of_the_moment(x, world, farm, inferred, monkeypatch):
    monkeypatch.setattr(owlready2, "default_world", world)
    sync_reasoner(x, debug=0)
    assert inferred() == FARM


def test_an_ontology_means_its_whole_world_and_takes_the_inferences(world, farm, inferred):
    other = world.get_ontology("http://example.org/other#")
    sync_reasoner(other, debug=0)
    assert inferred(other) == FARM
    assert "http://inferrences/" not in world.ontologies


def test_the_innermost_block_outweighs_the_argument(world, farm, inferred):
    outer, inner = (world.get_ontology(f"http://example.org/{name}#") for name in "ab")
    with outer, inner.get_namespace("http://example.org/elsewhere/"):
        sync_reasoner(farm, debug=0)
    assert (inferred(outer), inferred(inner)) == ([], FARM)


def test_a_block_of_another_world_takes_nothing(world, farm, inferred):
    stranger = World().get_ontology("http://example.org/stranger#")
    with stranger:
        sync_reasoner(world, debug=0)
        assert owlready2.CURRENT_NAMESPACES.get() == [stranger]
    assert inferred() == FARM
    assert len(stranger.get_triples()) == 1


def test_a_list_means_its_ontologies_without_their_imports(world, farm, new, inferred):
    flock = world.get_ontology("http://example.org/flock#")
    flock.imported_ontologies.append(farm)
    with flock:
        farm.Animal("shaun", eats=[farm.clover])
        new("Cow", farm.Animal, is_a=[farm.eats.some(farm.Grass)])
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        sync_reasoner([flock], debug=0)
        assert inferred() == []
        sync_reasoner([farm], debug=0)
        assert inferred() == FARM
        sync_reasoner([farm, flock], debug=0)
    assert inferred() == sorted([*FARM, "shaun type Grazer", "Cow subClassOf Grazer"])


def test_bad_lists_are_refused(farm):
    with pytest.raises(IndexError, match="empty"):
        sync_reasoner([])
    with pytest.raises(TypeError, match="ontologies, not str"):
        sync_reasoner([farm, "other.owl"])
    with pytest.raises(ValueError, match="different worlds"):
        sync_reasoner([farm, World().get_ontology("http://example.org/stranger#")])


def test_an_import_that_the_world_lacks_is_named_and_not_fetched(world, farm, inferred):
    farm.imported_ontologies.append(world.get_ontology("http://example.invalid/gone"))
    with pytest.raises(owl_alc.UnsupportedAxiomError, match=r"example\.invalid/gone"):
        sync_reasoner(world, debug=0, strict=True)
    with pytest.warns(owl_alc.IncompleteWarning, match=r"example\.invalid/gone") as caught:
        sync_reasoner(world, debug=0)
    assert [warning.filename for warning in caught] == [__file__]
    assert inferred() == FARM


def test_one_level_of_the_lock_is_given_up_while_reasoning(world, farm):
    levels = set()
    with farm, farm:
        sync_reasoner(farm, debug=0, progress=lambda *_: levels.add(world.graph.lock_level))
        assert world.graph.lock_level == 2
    assert levels == {1}


@both
def test_debug_0_is_silent(sync, world, farm, capfd):
    sync(world, debug=0, infer_property_values=True)
    assert capfd.readouterr() == ("", "")


def test_debug_lists_changes_on_stderr_and_values_on_stdout(world, farm, new, capsys):
    with farm:
        farm.eats.is_a.append(new("needs", ObjectProperty))
        new("Browser", equivalent_to=[farm.Animal & farm.eats.some(farm.Grass)])
    sync_reasoner(world, infer_property_values=True)
    out, err = capsys.readouterr()
    assert out == "* Owlready * Adding relation farm.dolly needs farm.clover\n"
    assert "* Owlready * Equivalenting: farm.Grazer farm.Browser\n" in err
    assert "* Owlready * Reparenting farm.Sheep: {farm.Animal} => {farm.Browser}\n" in err
    assert all(line.startswith(("* Owlready2 *", "* Owlready *")) for line in err.splitlines())


def test_debug_2_adds_the_whole_output(world, farm, capsys):
    sync_reasoner(world, debug=2)
    assert f"<{farm.Grazer.iri}> <http://www.w3.org/2000/01/rdf-schema#subClassOf>" in (
        capsys.readouterr().err
    )


@pytest.fixture
def quadstore(tmp_path, build_farm):
    path = str(tmp_path / "farm.sqlite3")
    world = World(filename=path)
    build_farm(world.get_ontology("http://example.org/farm#"))
    world.get_ontology("http://inferrences/")
    world.save()
    world.close()
    return path


@pytest.mark.parametrize(("saved", "parents"), [(False, ["Animal"]), (True, ["Animal", "Grazer"])])
def test_on_disk_the_inferences_last_only_if_saved(quadstore, saved, parents):
    world = World(filename=quadstore)
    world.save()
    sync_reasoner(world, debug=0)
    if saved:
        world.save()
    world.close()
    world = World(filename=quadstore)
    assert sorted(cls.name for cls in world["http://example.org/farm#dolly"].is_a) == parents
    world.close()


def test_a_call_that_adds_nothing_leaves_no_transaction_open(world, farm):
    sync_reasoner(world, debug=0)
    world.save()
    sync_reasoner(world, debug=0)
    assert not world.graph.db.in_transaction


def test_a_read_only_world_refuses(quadstore):
    world = World(filename=quadstore, read_only=True)
    dolly = world["http://example.org/farm#dolly"]
    with pytest.raises(sqlite3.OperationalError, match="readonly"):
        sync_reasoner(world, debug=0)
    assert [cls.name for cls in dolly.is_a] == ["Animal"]
    world.close()


def test_observers_hear_of_the_new_triples(world, farm):
    from owlready2.observe import observe, start_observing

    heard = []
    start_observing(farm)
    observe(farm.dolly, lambda _, predicates: heard.extend(predicates))
    sync_reasoner(farm, debug=0)
    assert heard == [owlready2.rdf_type]
