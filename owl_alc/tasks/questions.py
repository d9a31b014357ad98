"""Questions about classes, properties and individuals, answered as sorted IRIs.

Each function is to be called inside a call of its session.
"""

from owl_alc.errors import InconsistentOntologyError
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary
from owl_alc.owl.terms import Axiom, Term
from owl_alc.tasks.hierarchy import members
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Position, Taxonomy

_BOTTOM_PROPERTIES = (vocabulary.BOTTOM_OBJECT_PROPERTY.text, vocabulary.BOTTOM_DATA_PROPERTY.text)


class Place:
    """A class expression or a property in its hierarchy."""

    def __init__(self, subject: Term, taxonomy: Taxonomy, position: Position) -> None:
        self._subject = subject
        self._taxonomy = taxonomy
        self._position = position
        self.is_empty = position.node == BOTTOM

    def equivalents(self) -> list[str]:
        node = self._position.node
        group = self._taxonomy.groups[node] if node >= 0 else []
        return [iri for iri in group if iri != self._subject.text]

    def above(self, direct: bool) -> list[str]:
        parents = self._position.parents
        return members(self._taxonomy, parents if direct else [*self._taxonomy.above(parents)])

    def below(self, direct: bool) -> list[str]:
        children = self._position.children
        return members(self._taxonomy, children if direct else [*self._taxonomy.below(children)])


def class_place(kernel: Kernel, cls: Term) -> Place:
    return Place(cls, kernel.taxonomy(), kernel.locate(cls))


def property_place(kernel: Kernel, prop: Term) -> Place:
    from owl_alc.tasks.properties import below_inverse, property_position

    taxonomy = kernel.property_taxonomy(property_kind(prop))
    return Place(prop, taxonomy, property_position(taxonomy, prop, lambda: below_inverse(kernel)))


def property_kind(prop: Term) -> int:
    return k.DATA_PROPERTY if prop.kind == k.DATA_PROPERTY else k.OBJECT_PROPERTY


def empty_properties(kernel: Kernel) -> list[str]:
    taxonomies = [kernel.property_taxonomy(kind) for kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY)]
    empty = {iri for taxonomy in taxonomies for iri in taxonomy.groups[BOTTOM]}
    return sorted(empty.difference(_BOTTOM_PROPERTIES))


def holds(kernel: Kernel, kind: int, *arguments: Term) -> bool:
    """Whether the axiom follows. Unlike `Kernel.entails`, it refuses an inconsistent ontology."""
    if not kernel.is_consistent():
        raise InconsistentOntologyError("the ontology is inconsistent; explain() says why")
    return kernel.entails([Axiom(kind, arguments)])


def types(kernel: Kernel, individual: Term, direct: bool) -> list[str]:
    taxonomy, nodes = kernel.taxonomy(), kernel.types().get(individual.text, [TOP])
    return members(taxonomy, nodes if direct else [*taxonomy.above(nodes)])


def instances(kernel: Kernel, cls: Term, direct: bool) -> list[str]:
    """The direct instances are those that belong to no named strict subclass."""
    found = sorted(kernel.instances(cls))
    if not direct:
        return found
    lower, types_of = kernel.taxonomy().below(kernel.locate(cls).children), kernel.types()
    return [iri for iri in found if lower.isdisjoint(types_of[iri])]


def same_individuals(kernel: Kernel, individual: Term) -> list[str]:
    return kernel.same_as(individual.text)
