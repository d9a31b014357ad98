"""What a call of owlready2's reasoners is about, and where its inferences go."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import owlready2

from owl_alc.adapters.inferences import Inferences
from owl_alc.adapters.owlready.follower import follower_of
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.adapters.owlready.live import LiveObjects
from owl_alc.adapters.owlready.rounding import INFERENCES_IRI
from owl_alc.adapters.owlready.store import Difference, is_watched, savepoint
from owl_alc.errors import LimitError

_TOO_DEEP = (
    "a loaded entity gets a parent that is too deep in the hierarchy for owlready2 to load; "
    "raise Python's limit with sys.setrecursionlimit, or reason before loading the entity"
)


class Call:
    """`x` is a world; an ontology, for its whole world; a list of ontologies, for just those; or
    anything else, for the default world."""

    def __init__(self, x: Any, retract: bool, debug: bool) -> None:
        self._ontology = x if isinstance(x, owlready2.Ontology) else None
        if isinstance(x, list):
            self.world = _world_of(x)
        elif isinstance(x, owlready2.World | owlready2.Ontology):
            self.world = x.world
        else:
            self.world = owlready2.default_world
        self.ontologies = x if isinstance(x, list) and self.world not in x else None
        self.retract = retract
        self.follower = follower_of(self.world)
        self._debug = debug

    @contextmanager
    def unlocked(self) -> Iterator[None]:
        """Give up one level of the write lock, if it is held, while reasoning."""
        graph = self.world.graph
        locked = graph.has_write_lock()
        if locked:
            graph.release_write_lock()
        try:
            yield
        finally:
            if locked:
                graph.acquire_write_lock()

    def write(self, host: WorldHost, inferences: Inferences, subjects: set[int] | None) -> None:
        """Update the store and the live objects: both in full, or on any exception neither.

        The inferences are all that there are about the `subjects`, or if that is None, about all.
        """
        follower, world = self.follower, self.world
        difference = Difference(follower, host, inferences, subjects, self.retract)
        live = LiveObjects(difference, subjects, self.retract, self._debug)
        try:
            with (
                follower.tracker.writing(is_muted=not is_watched(world)),
                savepoint(world.graph.db),
                self._target() as target,
            ):
                added = difference.apply(target)
                live.update(inferences.parents)
                live.forget_values(follower.outdated_values())
        except BaseException as error:
            live.restore()
            if isinstance(error, RecursionError):
                raise LimitError(_TOO_DEEP) from None
            raise
        follower.wrote(added)
        live.print_changes()

    @contextmanager
    def _target(self) -> Iterator[Any]:
        """The innermost open `with` block of this world, or else `x`, or else a separate ontology.

        Blocks of other worlds are hidden meanwhile, since owlready2 would redirect triples there.
        """
        world, created = self.world, None
        blocks = [b for b in owlready2.CURRENT_NAMESPACES.get() or () if b.world is world]
        token = owlready2.CURRENT_NAMESPACES.set(blocks)
        try:
            target = blocks[-1].ontology if blocks else self._ontology
            if target is None:
                target = world.ontologies.get(INFERENCES_IRI)
            if target is None:
                target = created = world.get_ontology(INFERENCES_IRI)
            yield target
        except BaseException:
            if created is not None:
                created.destroy()
            raise
        finally:
            owlready2.CURRENT_NAMESPACES.reset(token)


def stock_function(name: str) -> Any:
    """One of owlready2's own reasoner functions, or whatever has been put in its place."""
    return getattr(owlready2.reasoning, name)


def _world_of(ontologies: list[Any]) -> Any:
    if not ontologies:
        raise IndexError("the list of ontologies is empty")
    for ontology in ontologies:
        if not isinstance(ontology, owlready2.World | owlready2.Ontology):
            raise TypeError(f"the list must hold ontologies, not {type(ontology).__name__}")
        if ontology.world is not ontologies[0].world:
            raise ValueError(f"{ontologies[0]} and {ontology} belong to different worlds")
    return ontologies[0].world
