"""Fixtures that build owlready2 worlds."""

import owlready2
import pytest


@pytest.fixture
def world():
    world = owlready2.World()
    yield world
    world.close()


@pytest.fixture
def onto(world):
    return world.get_ontology("http://example.org/farm#")


@pytest.fixture
def build_farm():
    """Adds a small ontology: Sheep is inferred below Grazer, and so is dolly."""

    def build(onto):
        with onto:

            class Animal(owlready2.Thing):
                def sound(self):
                    return "?"

            class Grass(owlready2.Thing):
                pass

            class eats(owlready2.ObjectProperty):
                pass

            class Grazer(Animal):
                equivalent_to = [Animal & eats.some(Grass)]  # noqa: RUF012

                def sound(self):
                    return "munch"

            class Sheep(Animal):
                is_a = [eats.some(Grass)]  # noqa: RUF012

            Animal("dolly", eats=[Grass("clover")])
        return onto

    return build


@pytest.fixture
def farm(onto, build_farm):
    return build_farm(onto)


@pytest.fixture
def new():
    """Declares an entity in the open `with` block: `new("Lamb", Sheep, equivalent_to=[...])`."""

    def declare(name, *bases, **attributes):
        bases = bases or (owlready2.Thing,)
        metaclass = max((type(base) for base in bases), key=lambda meta: len(meta.__mro__))
        return metaclass(name, bases, attributes)

    return declare


@pytest.fixture
def inferred(world):
    """The triples between names in an ontology, by default that of the inferences, as text."""

    def short(storid):
        return world._unabbreviate(storid).rpartition("#")[2]

    def triples(ontology=None):
        ontology = ontology or world.ontologies["http://inferrences/"]
        rows = world.graph.execute("SELECT s, p, o FROM objs WHERE c=?", (ontology.graph.c,))
        return sorted(
            " ".join(map(short, row)) for row in rows if min(row) > 0 and row[0] != ontology.storid
        )

    return triples


@pytest.fixture
def state(world):
    """Everything about the world that a failed call must leave as it was."""

    def snapshot():
        tables = [
            sorted(world.graph.execute(f"SELECT * FROM {table}"), key=repr)
            for table in ("objs", "datas", "resources", "ontologies")
        ]
        live = {
            storid: (list(e.is_a), list(e.equivalent_to), getattr(e, "__bases__", type(e)))
            for storid, e in list(world._entities.items())
            if e.namespace.world is world and storid > 0
        }
        return tables, live, sorted(world.ontologies), world.graph.lock_level

    return snapshot
