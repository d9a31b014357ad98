"""Bringing the Python objects of a world into line with its store, without adding triples.

Only objects that exist need this: owlready2 builds the others from the store on first use.
"""

import sys
from collections.abc import Iterable
from typing import Any

import owlready2
from owlready2 import EntityClass, PropertyClass, ThingClass
from owlready2.prop import _FUNCTIONAL_FOR_CACHE, _TYPE_PROPS

from owl_alc.adapters.inferences import SUB_CLASS_OF, SUB_PROPERTY_OF, TYPE, Links
from owl_alc.adapters.owlready.store import Difference
from owl_alc.adapters.owlready.tracking import LINK, Row

_LAST_BUILT_IN = 300  # owlready2 keeps the storids up to this for itself
_EQUIVALENCES = (owlready2.owl_equivalentclass, owlready2.owl_equivalentproperty)


class LiveObjects:
    """The entities that are loaded when the inferences arrive: the `subjects`, or all."""

    def __init__(
        self, difference: Difference, subjects: set[int] | None, retract: bool, debug: bool
    ) -> None:
        world = self._world = difference.world
        self._difference = difference
        self._retract = retract
        self._debug = debug
        self._loaded = world._entities.data.copy()
        # Thing, Nothing and the bottom properties are shared by all worlds, and are left alone.
        self._entities: dict[int, Any] = {
            storid: entity
            for storid in (self._loaded if subjects is None else sorted(subjects))
            if (entity := world._entities.get(storid)) is not None
            and entity.namespace.world is world
        }
        self._fusion_classes = dict(world._fusion_class_cache)
        self._old_is_a: list[tuple[Any, list[Any]]] = []
        self._old_equivalents: list[tuple[Any, list[Any] | None]] = []
        self._changes: list[str] = []
        self._relations: list[str] = []

    def update(self, parents: dict[str, Links]) -> None:
        """Call this once the store is up to date."""
        classes, properties, individuals = [], [], []
        for entity in self._entities.values():
            if isinstance(entity, ThingClass):
                classes.append(entity)
            elif isinstance(entity, PropertyClass):
                properties.append(entity)
            elif not isinstance(entity, type):
                individuals.append(entity)
        with owlready2.LOADING:
            self._update_equivalents(classes + properties)
            self._reparent(classes, SUB_CLASS_OF, parents[SUB_CLASS_OF])
            self._reparent(properties, SUB_PROPERTY_OF, parents.get(SUB_PROPERTY_OF, {}))
            self._reparent(individuals, TYPE, parents[TYPE])
            self._drop_cached_values()
            self.forget_values(self._difference.deleted)
        _FUNCTIONAL_FOR_CACHE.clear()

    def restore(self) -> None:
        """Undo `update`, however far it got. Call this once the store is as it was."""
        for storid, entity in list(self._world._entities.items()):
            if storid not in self._loaded and entity.namespace.world is self._world:
                self._world._entities.pop(storid, None)  # it was built from triples now gone
        self._world._fusion_class_cache = self._fusion_classes
        with owlready2.LOADING:
            for entity, is_a in reversed(self._old_is_a):
                _set_is_a(entity, is_a)
        for entity, equivalents in self._old_equivalents:
            if equivalents is None:
                entity._equivalent_to = None
            else:
                entity._equivalent_to._set(equivalents)
                entity._equivalent_to._indirect = None
        _FUNCTIONAL_FOR_CACHE.clear()

    def print_changes(self) -> None:
        """As owlready2 does: property values to stdout, and the rest to stderr."""
        for lines, stream in ((self._changes, sys.stderr), (self._relations, sys.stdout)):
            if lines:
                print("\n".join(f"* Owlready * {line}" for line in lines), file=stream)

    def _update_equivalents(self, entities: list[Any]) -> None:
        added: dict[int, list[int]] = {}
        for subject, predicate, value in self._difference.links:
            if predicate in _EQUIVALENCES and subject in self._entities:
                added.setdefault(subject, []).append(value)
        for entity in entities:
            known = entity._equivalent_to  # None until it is first read
            self._old_equivalents.append((entity, None if known is None else list(known)))
        for entity, known in self._old_equivalents:
            new = self._load(added[entity.storid], entity) if entity.storid in added else []
            if new and self._debug:
                self._changes += [f"Equivalenting: {entity} {other}" for other in new]
            if known is not None:
                kept = [other for other in known if not self._is_stale_equivalent(entity, other)]
                entity._equivalent_to._set(kept + [other for other in new if other not in kept])
                entity._equivalent_to._indirect = None

    def _is_stale_equivalent(self, entity: Any, other: Any) -> bool:
        """An inference whose ontology has been destroyed lingers in the list."""
        return isinstance(other, EntityClass) and not self._world._has_obj_triple_spo(
            entity.storid, entity._owl_equivalent, other.storid
        )

    def _is_stale_parent(self, entity: Any, predicate: int, parent: Any) -> bool:
        """Likewise in `is_a`. Built-in parents, such as Thing, are there without a triple."""
        return (
            parent.namespace.world is self._world
            and isinstance(parent, type(_root(entity)))
            and not self._world._has_obj_triple_spo(entity.storid, predicate, parent.storid)
        )

    def _reparent(self, entities: list[Any], predicate: str, parents: Links) -> None:
        """Replace the named entries of each `is_a` with the most specific inferred ones."""
        storids, iris = self._difference.storids, self._difference.iris
        todo: list[tuple[Any, list[Any], bool]] = []
        for entity in entities:
            # None if it is unsatisfiable, or not among the ontologies of this call.
            inferred = parents.get(iris.get(entity.storid) or str(entity.storid))
            old = _named_parents(entity)
            if inferred:
                wanted = [storids[iri] for iri in inferred]
                if {parent.storid for parent in old} != set(wanted):
                    todo.append((entity, self._load(wanted, entity) or old, True))
            elif inferred is not None or self._retract:
                new = self._stored_parents(entity, storids[predicate], old)
                if new != old:
                    todo.append((entity, new or [_root(entity)], False))

        # Python refuses a cycle of bases, so a class waits for any that must first let go of it.
        while todo:
            waiting = []
            for entity, new, is_inferred in todo:
                if any(entity in parent.__mro__ for parent in new):
                    waiting.append((entity, new, is_inferred))
                else:
                    self._replace_parents(entity, _most_specific(new) if is_inferred else new)
            todo = waiting if len(waiting) < len(todo) else []

    def _stored_parents(self, entity: Any, predicate: int, old: list[Any]) -> list[Any]:
        """With `retract`, they include those that an inferred parent has hidden."""
        kept = [parent for parent in old if not self._is_stale_parent(entity, predicate, parent)]
        if not self._retract:
            return kept
        stored = self._world._get_obj_triples_sp_o(entity.storid, predicate)
        hidden = [
            parent
            for parent in self._load([each for each in stored if each > _LAST_BUILT_IN], entity)
            if parent not in kept and entity not in parent.__mro__
        ]
        return [parent for parent in kept if not hidden or parent is not _root(entity)] + hidden

    def _replace_parents(self, entity: Any, new: list[Any]) -> None:
        old = _named_parents(entity)
        if set(old) == set(new):
            return
        if self._debug:
            self._changes.append(f"Reparenting {entity}: {set(old)} => {set(new)}")
        removed = set(old).difference(new)
        kept = [e for e in entity.is_a if not (isinstance(e, type) and e in removed)]
        self._old_is_a.append((entity, list(entity.is_a)))
        _set_is_a(entity, kept + [parent for parent in new if parent not in old])

    def _load(self, storids: list[int], entity: Any) -> list[Any]:
        """The objects that can be the entity's parents or equivalents.

        owlready2 has one object for each IRI, so that of a punned name may be of another kind.
        """
        kind = type(_root(entity))
        found = [self._world._get_by_storid(storid, None, kind) for storid in storids]
        return [other for other in found if isinstance(other, kind)]

    def _drop_cached_values(self) -> None:
        world, entities = self._world, self._world._entities
        for subject, predicate, value in self._difference.object_values:
            prop = world._get_by_storid(predicate)
            if not isinstance(prop, owlready2.ObjectPropertyClass):
                continue
            _forget_link(prop, entities.get(subject), entities.get(value))
            if self._debug and subject in self._entities and value in self._loaded:
                line = f"Adding relation {entities[subject]} {prop.name} {entities.get(value)}"
                self._relations.append(line)
        for subject, predicate, stored, _ in self._difference.data_values:
            prop = world._get_by_storid(predicate)
            if subject in self._entities and isinstance(prop, PropertyClass):
                _forget(entities[subject], prop._python_name)
                if self._debug:
                    line = f"Adding relation {entities[subject]} {prop.name} {stored}"
                    self._relations.append(line)

    def forget_values(self, rows: Iterable[Row] | None) -> None:
        """Make the objects read the properties of these rows afresh; or else all properties."""
        entities = self._world._entities
        if rows is None:
            props = list(self._world._reasoning_props)
            names = {*props, *(f"INVERSE_{name}" for name in props)}
            for entity in self._entities.values():
                for name in names.intersection(vars(entity)):
                    _forget(entity, name)
        for subject, predicate, value, tag, _ in rows or ():
            prop = entities.get(predicate)
            if isinstance(prop, owlready2.ObjectPropertyClass) and tag == LINK:
                _forget_link(prop, entities.get(subject), entities.get(value))
            elif isinstance(prop, owlready2.DataPropertyClass):
                _forget(entities.get(subject), prop._python_name)


def _root(entity: Any) -> Any:
    if isinstance(entity, owlready2.ObjectPropertyClass):
        return owlready2.ObjectProperty
    return owlready2.DataProperty if isinstance(entity, PropertyClass) else owlready2.Thing


def _named_parents(entity: Any) -> list[Any]:
    """`is_a` without its class expressions and property characteristics."""
    return [e for e in entity.is_a if isinstance(e, EntityClass) and e not in _TYPE_PROPS]


def _most_specific(classes: list[Any]) -> list[Any]:
    """Of equivalent classes, one may inherit from another in Python."""
    if len(classes) == 1:
        return classes
    inherited = {base for cls in classes for base in cls.__mro__[1:]}
    return [cls for cls in classes if cls not in inherited]


def _set_is_a(entity: Any, is_a: list[Any]) -> None:
    """Under `LOADING`. For a class, `is_a.reinit` would also search the store for descendants."""
    if isinstance(entity, type):
        entity.is_a._set(is_a)  # type: ignore[attr-defined]
        entity.__bases__ = ThingClass._find_base_classes(is_a) or (_root(entity),)
    else:
        entity.is_a.reinit(is_a)


def _forget_link(prop: Any, subject: Any, value: Any) -> None:
    _forget(subject, prop._python_name)
    _forget(value, f"INVERSE_{prop._python_name}")
    if prop._inverse_property:
        _forget(value, prop._inverse_property._python_name)


def _forget(entity: Any, name: str) -> None:
    if entity is not None and not isinstance(entity, type):
        vars(entity).pop(name, None)
