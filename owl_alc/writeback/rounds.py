"""One reasoner call on a world, which goes on from the last: it reads and writes the difference."""

from typing import Any, NamedTuple

from owl_alc.adapters.inferences import EQUIVALENT_CLASS, EQUIVALENT_PROPERTY, TYPE, Inferences
from owl_alc.adapters.owlready.call import Call
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import named
from owl_alc.owl.vocabulary import OWL, THING
from owl_alc.session.edited_ontology import EditedOntology
from owl_alc.session.reading import Reading
from owl_alc.session.session import Session
from owl_alc.tasks.incremental.revision import Revision
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, Taxonomy
from owl_alc.writeback import links, stock_hierarchies

_FOR_ONE_CALL = ("timeout", "progress")


class Wanted(NamedTuple):
    as_pellet: bool
    object_values: bool
    data_values: bool


class Written(NamedTuple):
    """What the last call that succeeded has left in the world, beside types and values."""

    kind: tuple[object, ...]  # the call's arguments
    taxonomies: list[Taxonomy]
    hierarchies: Inferences
    properties: dict[int, list[str]]  # whose values were wanted, by kind
    anonymous: set[int]


class Memory:
    """What the calls on a world keep."""

    def __init__(self, revision: Revision, options: dict[str, Any]) -> None:
        self.revision = revision
        self.options = options
        self.written: Written | None = None


class Round:
    """A context, at whose end the engine is freed. `is_verbose` asks for every inference."""

    def __init__(
        self,
        call: Call,
        session: Session,
        wanted: Wanted,
        options: dict[str, Any],
        is_verbose: bool,
    ) -> None:
        self._call = call
        self._session = session
        self._wanted = wanted
        self._options = {
            name: dict(value) if isinstance(value, dict) else value
            for name, value in options.items()
            if name not in _FOR_ONE_CALL
        }
        self._is_verbose = is_verbose
        self._subjects: set[int] | None = None  # of the inferences; None for all

    def __enter__(self) -> "Round":
        return self

    def __exit__(self, *_: object) -> None:
        if (memory := self._call.follower.memory) is not None:
            memory.revision.release()

    def reason(self) -> Inferences:
        """Call this inside a call of the session."""
        self._host, self._memory = self._read()
        self._session.control.poll()
        kernel = self._session.kernel
        if not kernel.is_consistent():
            from owl_alc.writeback.inconsistency import inconsistent_world

            as_pellet = self._wanted.as_pellet and self._is_verbose
            raise inconsistent_world(self._session, self._call.follower, self._host, as_pellet)
        kernel.types()
        written = self._written = self._schema(kernel)
        self._subjects = self._changed(written)
        iris = None if self._subjects is None else self._iris(self._subjects)

        inferences = Inferences()
        inferences.links = _only(written.hierarchies.links, iris)
        inferences.parents = _only(written.hierarchies.parents, iris)
        types = links.types(kernel) if iris is None else _types(kernel, iris)
        inferences.links[TYPE] = inferences.parents[TYPE] = types
        if written.anonymous and self._subjects != set():
            from owl_alc.writeback.anonymous import anonymous_types

            conditions = self._call.follower.conditions()
            found = anonymous_types(self._session, self._host, conditions, written.anonymous)
            inferences.parents[TYPE] = types | found
        self._add_values(inferences, kernel, iris)
        return inferences

    def write(self, inferences: Inferences) -> None:
        self._call.write(self._host, inferences, self._subjects)
        self._memory.written = self._written
        self._memory.revision.kept.revisited = set()

    def _read(self) -> tuple[WorldHost, Memory]:
        call, session, follower = self._call, self._session, self._call.follower
        memory: Memory | None = follower.memory
        follower.memory = None  # until it is in step with the world again
        # A user's built-in may give another result in each call.
        if memory is None or memory.options != self._options or self._options.get("builtins"):
            memory = follower.host = None
        try:
            host, changes = follower.read(
                call.ontologies, call.retract, session.options, session.control
            )
        except BaseException:
            follower.host, follower.memory = None, memory
            raise
        if memory is None:
            memory = Memory(Revision(host.ontology.axioms), self._options)
        elif changes is None:
            memory.revision.replace(host.ontology.axioms)
        elif changes[0] or changes[1]:
            stated = memory.revision.statements.has
            added = [axiom for axiom in changes[0] if not stated(axiom)]
            memory.revision.change(added, list(filter(stated, changes[1])))
        follower.memory, revision = memory, memory.revision
        reading = Reading(EditedOntology(host.ontology, revision), host)
        make, control = session.new_kernel, session.control
        session.revise(reading, lambda: revision.kernel(make, control))
        return host, memory

    def _schema(self, kernel: Kernel) -> Written:
        wanted, last = self._wanted, self._memory.written
        kind = (wanted, self._call.retract, self._call.ontologies and [*self._call.ontologies])
        kinds = [k.OBJECT_PROPERTY] * wanted.object_values + [k.DATA_PROPERTY] * wanted.data_values
        taxonomies = [kernel.taxonomy()]
        if not wanted.as_pellet:
            taxonomies += map(kernel.property_taxonomy, (k.OBJECT_PROPERTY, k.DATA_PROPERTY))
        if last is not None and last.kind == kind and last.taxonomies == taxonomies:
            hierarchies = last.hierarchies
        elif wanted.as_pellet:
            hierarchies = stock_hierarchies.as_pellet(kernel)
        else:
            hierarchies = stock_hierarchies.as_hermit(kernel)
        properties = {each: _with_values(kernel.property_taxonomy(each)) for each in kinds}
        touched = self._call.follower.to_update(False)
        among = None if last is None or touched is None else touched | last.anonymous
        anonymous = self._host.live_anonymous_individuals(among)
        return Written(kind, taxonomies, hierarchies, properties, anonymous)

    def _changed(self, now: Written) -> set[int] | None:
        """The storids whose rows or objects may not be as this call would leave them."""
        last, revisited = self._memory.written, self._memory.revision.kept.revisited
        found = self._call.follower.to_update(self._wanted.object_values)
        if last is None or revisited is None or found is None or self._is_verbose:
            return None
        if last.kind != now.kind or last.properties != now.properties:
            return None
        iris = revisited | _differing(last.hierarchies, now.hierarchies)
        storids = self._host.storids
        found |= {storids[iri] for iri in iris if iri in storids}
        return found | now.anonymous if found else found

    def _iris(self, storids: set[int]) -> list[str]:
        return [self._host.iris[storid] for storid in sorted(storids) if storid in self._host.iris]

    def _add_values(self, inferences: Inferences, kernel: Kernel, iris: list[str] | None) -> None:
        properties = self._written.properties
        objects = {
            iri: kernel.object_values(named(k.OBJECT_PROPERTY, iri))
            for iri in properties.get(k.OBJECT_PROPERTY, [])
        }
        inferences.object_values = _only(objects, iris)
        data = {
            iri: kernel.data_values(named(k.DATA_PROPERTY, iri))
            for iri in properties.get(k.DATA_PROPERTY, [])
        }
        data = _only(data, iris)
        if any(data.values()):
            from owl_alc.writeback.literal_forms import LiteralForms

            near = iris and self._memory.revision.axioms_near(iris, self._session.control)
            forms = LiteralForms(near or kernel.fragment.axioms)
            for iri, values in data.items():
                inferences.data_values[iri] = {
                    subject: forms.unasserted(subject, iri, literals)
                    for subject, literals in values.items()
                }


def _types(kernel: Kernel, iris: list[str]) -> dict[str, list[str]]:
    groups, types = kernel.taxonomy().groups, kernel.types()
    return {
        iri: [cls for node in types[iri] for cls in groups[node] if cls != THING.text]
        for iri in iris
        if iri in types
    }


def _with_values(properties: Taxonomy) -> list[str]:
    """The ontology's own properties that can have values."""
    nodes = properties.node_of
    return sorted(iri for iri in nodes if nodes[iri] != BOTTOM and not iri.startswith(OWL))


def _only(tables: dict[str, dict[str, Any]], iris: list[str] | None) -> dict[str, dict[str, Any]]:
    if iris is None:
        return dict(tables)
    return {
        predicate: {iri: table[iri] for iri in iris if iri in table}
        for predicate, table in tables.items()
    }


def _differing(old: Inferences, new: Inferences) -> set[str]:
    """The classes and properties that stand elsewhere in their hierarchies."""
    found: set[str] = set()
    for before, after in ((old.links, new.links), (old.parents, new.parents)):
        for predicate in after if old is not new else ():
            was, now = before[predicate], after[predicate]
            own = [iri for iri, value in now.items() if was.get(iri) != value] + [*was.keys() - now]
            is_equivalence = predicate in (EQUIVALENT_CLASS, EQUIVALENT_PROPERTY)
            # An object also lists what is equivalent to it by way of others.
            found.update([*was, *now] if own and is_equivalence else own)
    return found
