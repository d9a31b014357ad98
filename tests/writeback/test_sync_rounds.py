"""After any rounds of edits and calls, a world is as a new copy of its stated triples."""

import io
from random import Random

import owlready2
import pytest
from owlready2 import ConstrainedDatatype, FunctionalProperty, Thing, destroy_entity

from owl_alc import sync_reasoner_hermit, sync_reasoner_pellet
from owl_alc.errors import ReasoningTimeoutError

BASE = "http://example.org/yard#"
CALLS = {
    "hermit": lambda world, **more: sync_reasoner_hermit(world, debug=0, **more),
    "values": lambda world, **more: sync_reasoner_hermit(world, True, debug=0, **more),
    "pellet": lambda world, **more: sync_reasoner_pellet(world, True, True, debug=0, **more),
}


class Yard:
    """Edits a world in all the ways there are, and keeps its own list of the stated triples."""

    def __init__(self, seed, new):
        self.rng, self.new = Random(seed), new
        self.world = owlready2.World()
        self.onto = onto = self.world.get_ontology(BASE)
        self.count = 0
        with onto:
            self.classes = [new(name) for name in "ABCDEF"]
            r, s, t = self.roles = [new(name, owlready2.ObjectProperty) for name in "rst"]
            t.is_a.append(s)
            back = new("back", owlready2.ObjectProperty, inverse_property=r)
            self.load = new("weight", owlready2.DataProperty, FunctionalProperty)
            self.others = [back, new("state", owlready2.DataProperty)]
            a, b, c, d, e, f = self.classes
            a.equivalent_to = [self.load.some(ConstrainedDatatype(int, min_inclusive=5))]
            b.equivalent_to = [r.some(a)]
            c.is_a.append(s.only(d))
            owlready2.AllDisjoint([e, f])
            rule = "r(?x, ?y), weight(?y, ?w), divide(?z, ?w, 3) -> state(?x, ?z)"
            owlready2.Imp().set_as_rule(rule)
            self.things = [self.pick(self.classes[2:4])(f"i{n}") for n in range(6)]
        self.world.save()

    def pick(self, options):
        return self.rng.choice(options)

    def rows(self, table="quads"):
        return set(self.world.graph.execute(f"SELECT * FROM {table}"))

    def edit(self):
        edits = [getattr(self, name) for name in dir(self) if name.startswith("by_")]
        with self.onto:
            self.pick(edits + [self.by_value, self.by_link] * 3)()

    def by_value(self):
        self.pick(self.things).weight = self.pick([None, 1, 7, 9])

    def by_link(self):
        values, other = getattr(self.pick(self.things), self.pick("rrst")), self.pick(self.things)
        values.remove(self.pick(values)) if values and self.rng.random() < 0.5 else values.append(
            other
        )

    def by_type(self):
        thing, cls = self.pick(self.things), self.pick(self.classes)
        if cls not in thing.is_a:
            thing.is_a.append(cls)
        elif len(thing.is_a) > 1:
            thing.is_a.remove(cls)

    def by_parent(self):
        child, parent = self.rng.sample(self.classes, 2)
        link = (child.storid, owlready2.rdfs_subclassof, parent.storid)
        if self.world._has_obj_triple_spo(*link):
            self.world._del_obj_triple_spo(*link)
        elif child.storid > parent.storid:
            self.onto._add_obj_triple_spo(*link)

    def by_restriction(self):
        cls = self.pick(self.classes[2:])
        owned = self.pick([cls.is_a, cls.equivalent_to])
        if constructs := [each for each in owned if not isinstance(each, type)]:
            owned.remove(constructs[0])
        else:
            owned.append(self.pick(self.roles).some(self.pick(self.classes)))

    def by_newcomer(self):
        self.count += 1
        if self.rng.random() < 0.7:
            self.things.append(
                self.pick(self.classes)(f"n{self.count}", r=[self.pick(self.things)])
            )
        else:
            self.classes.append(self.new(f"N{self.count}", self.pick(self.classes)))

    def by_destruction(self):
        if len(self.things) > 4:
            destroy_entity(self.things.pop(self.rng.randrange(len(self.things))))

    def by_renaming(self):
        self.count += 1
        self.pick(self.things).name = f"m{self.count}"

    def by_label(self):
        self.pick(self.things).label.append(f"thing {self.rng.random()}")

    def by_sparql(self):
        self.world.sparql(
            "INSERT { ??1 a ??2 } WHERE {}", [self.pick(self.things), self.pick(self.classes)]
        )

    def by_sql(self):
        thing, execute = self.pick(self.things), self.world.graph.execute
        execute("UPDATE datas SET o=10-o WHERE s=? AND p=?", (thing.storid, self.load.storid))
        execute(
            "DELETE FROM objs WHERE s=? AND p=?",
            (thing.storid, self.roles[2].storid),
        )

    def copy(self, stated):
        """A new world with these rows, and an object for each entity that has one here."""
        world = owlready2.World()
        onto, lines = world.get_ontology(BASE), []
        for _, s, p, o, d in stated:
            if o == owlready2.owl_ontology and d is None:
                continue
            value = self.node(o) if d is None else f'"{o}"^^{self.node(d)}'
            lines.append(f"{self.node(s)} {self.node(p)} {value} .\n")
        onto.load(fileobj=io.BytesIO("".join(sorted(lines)).encode()), format="ntriples")
        return world, [
            world[entity.iri] for entity in self.classes + self.things + self.roles + self.others
        ]

    def node(self, storid):
        return f"_:b{-storid}" if storid < 0 else f"<{self.world._unabbreviate(storid)}>"


def facts(world):
    """The triples between names, and the values."""
    query = "SELECT s, p, o, d FROM quads WHERE s>0 AND (d IS NOT NULL OR o>0)"
    name = world._unabbreviate
    rows = {(name(s), name(p), o if d else name(o)) for s, p, o, d in world.graph.execute(query)}
    return {row for row in rows if not str(row[2]).endswith("#Ontology")}


def looks(entity):
    def names(items):
        return sorted(
            {
                getattr(each, "iri", each)
                for each in items
                if not isinstance(each, owlready2.Construct)
            }
        )

    if isinstance(entity, type):
        return entity.iri, names(entity.equivalent_to), names(_above(entity))
    values = [names(getattr(entity, name)) for name in ("r", "s", "t", "back", "state")]
    return entity.iri, names(_above(entity)), values


def _above(entity):
    """Of equivalent parents, Python can keep only one that inherits from the others."""
    parents = [each for each in entity.is_a if isinstance(each, type) and each is not Thing]
    found = parents + [other for each in parents for other in each.equivalent_to]
    return [each for each in found if each is not entity and each not in entity.equivalent_to]


def succeeds(call, world, **options):
    try:
        call(world, **options)
    except owlready2.OwlReadyInconsistentOntologyError:
        return False
    return True


def run_rounds(yard, call, retract, in_block, rounds):
    inferred, saved = set(), None
    for _ in range(rounds):
        for _ in range(yard.pick([0, 1, 1, 1, 2, 3])):
            yard.edit()
        rows = yard.rows()
        inferred &= rows
        if saved is not None and yard.rng.random() < 0.1 and saved[1] == yard.rows("resources"):
            yard.world.graph.db.rollback()
            rows, inferred = yard.rows(), set(saved[0])
        stated = rows - inferred if retract else {r for r in rows if not (r in inferred and r[4])}
        copy, entities = yard.copy(stated)
        if yard.rng.random() < 0.15:
            with pytest.raises(ReasoningTimeoutError):
                call(yard.world, retract=retract, timeout=0, logic="full")
        with yard.onto if in_block else yard.world:
            is_consistent = succeeds(call, yard.world, retract=retract, logic="full")
        assert is_consistent == succeeds(call, copy)
        after = yard.rows()
        assert rows - inferred <= after
        inferred = (inferred | (after - rows)) & after
        if not is_consistent:
            assert after == rows
            for thing in yard.things:
                for cls in yard.classes[4:]:
                    yard.world._del_obj_triple_spo(thing.storid, owlready2.rdf_type, cls.storid)
            yard.world._del_obj_triple_spo(None, yard.roles[0].storid, None)
        elif retract:
            assert facts(yard.world) == facts(copy)
            for ours, theirs in zip(yard.classes + yard.things, entities, strict=False):
                assert looks(ours) == looks(theirs)
        else:
            assert facts(yard.world) >= facts(copy)
        if is_consistent and yard.rng.random() < 0.3:
            yard.world.save()
            saved = set(inferred), yard.rows("resources")
        copy.close()


@pytest.mark.parametrize("in_block", [False, True])
@pytest.mark.parametrize("retract", [True, False])
@pytest.mark.parametrize("call", CALLS)
def test_random_rounds(call, retract, in_block, new):
    yard = Yard(f"{call} {retract} {in_block}", new)
    run_rounds(yard, CALLS[call], retract, in_block, 25 if retract else 8)
    yard.world.close()
