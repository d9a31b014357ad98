"""The results that outlive an edit, each with the changes that it has yet to catch up with."""

from typing import Any, NamedTuple

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import THING
from owl_alc.tasks.incremental.inclusions import SOMEONE, is_assertion, some
from owl_alc.tasks.incremental.reclassification import renumbered
from owl_alc.tasks.incremental.statements import Changes
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import Taxonomy

_CLASSES_KEPT = 8  # whose instances are kept up to date, at a small cost to every edit


class View(NamedTuple):
    """A question that is put to every individual: types, same, instances, objects or data."""

    question: str
    term: Term = THING

    def probes(self) -> list[Term]:
        """Classes, beside the named ones, that depend on all that the answers depend on."""
        if self.question == "objects":
            return [some(self.term, SOMEONE)]
        return [self.term] if self.question == "instances" and self.term.args else []

    def ask(self, kernel: Kernel) -> dict[str, Any]:
        """The answers by individual, in a dictionary of their own."""
        if self.question == "types":
            return dict(kernel.types())
        if self.question == "same":
            return {iri: group for group in kernel.same_individuals() for iri in group}
        if self.question == "instances":
            return dict.fromkeys(kernel.instances(self.term), True)
        if self.question == "objects":
            return dict(kernel.object_values(self.term))
        return dict(kernel.data_values(self.term))


TYPES = View("types")
SAME = View("same")


class Kept:
    """The views are of the ontology as it was `since_views`, which had a model if `has_model`."""

    def __init__(self) -> None:
        self.has_model = False
        self.views: dict[View, dict[str, Any]] = {}
        self.since_views = Changes()
        self.taxonomy: Taxonomy | None = None
        self.since_taxonomy = Changes()
        self.property_taxonomies: dict[int, Taxonomy] = {}
        # For whoever sets it to a set: the individuals that have been asked again. None for all.
        self.revisited: set[str] | None = None

    def adopt(self, kernel: Kernel) -> None:
        """Start from what a kernel has found out."""
        is_consistent, self.taxonomy, types = kernel.known()
        self.has_model = bool(is_consistent)
        if types is not None:
            self.views[TYPES] = dict(types)

    def note(self, changes: Changes, has_nominals: bool) -> None:
        """Without nominals, the hierarchies do not depend on the assertions."""
        if self.has_model:
            self.since_views.note(changes.added, changes.removed, changes.names)
        if self.taxonomy is not None:
            self.since_taxonomy.note(changes.added, changes.removed, changes.names)
        if (
            has_nominals
            or not all(map(is_assertion, changes.axioms()))
            or any(name.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY) for name in changes.names)
        ):
            self.property_taxonomies = {}

    def restart_views(self) -> None:
        """The ontology as it is now has a model, and nothing else is known of its individuals."""
        self.views, self.since_views, self.revisited, self.has_model = {}, Changes(), None, True

    def keep(self, view: View, answers: dict[str, Any]) -> None:
        classes = [other for other in self.views if other.question == "instances"]
        if view.question == "instances" and len(classes) >= _CLASSES_KEPT:
            del self.views[classes[0]]
        self.views[view] = answers

    def replace_taxonomy(self, new: Taxonomy) -> None:
        old, types = self.taxonomy, self.views.pop(TYPES, None)
        if old is not None and types and old.groups != new.groups[: len(old.groups)]:
            types = {iri: renumbered(nodes, old, new) for iri, nodes in types.items()}
        self.taxonomy, self.since_taxonomy = new, Changes()
        if types is not None:
            self.views[TYPES] = types
