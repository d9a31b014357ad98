"""The hierarchies as each of owlready2's two reasoners writes them."""

from owl_alc.adapters.inferences import (
    EQUIVALENT_CLASS,
    EQUIVALENT_PROPERTY,
    SUB_CLASS_OF,
    SUB_PROPERTY_OF,
    Inferences,
    Links,
)
from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import TOP_DATA_PROPERTY, TOP_OBJECT_PROPERTY
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy
from owl_alc.writeback.links import equivalent_classes, equivalents, superclasses

# owlready2 has no objects for these, and would put None into `equivalent_to`.
_TOP_PROPERTIES = (TOP_OBJECT_PROPERTY.text, TOP_DATA_PROPERTY.text)


def as_hermit(kernel: Kernel) -> Inferences:
    """Classes and properties; one member of each group is linked to one of each group above."""
    classes = kernel.taxonomy()
    properties = [kernel.property_taxonomy(kind) for kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY)]
    inferences = Inferences()
    for predicate, taxonomies in ((SUB_CLASS_OF, [classes]), (SUB_PROPERTY_OF, properties)):
        parents = inferences.parents[predicate] = {}
        links = inferences.links[predicate] = {}
        for taxonomy in taxonomies:
            _link_first_members(taxonomy, parents, links)
    inferences.links[EQUIVALENT_CLASS] = equivalent_classes(classes)
    inferences.links[EQUIVALENT_PROPERTY] = equivalents(
        [name for name in group if name not in _TOP_PROPERTIES]
        for taxonomy in properties
        for group in taxonomy.groups
    )
    return inferences


def _link_first_members(taxonomy: Taxonomy, parents: Links, links: Links) -> None:
    groups = taxonomy.groups
    for node, group in enumerate(groups):
        if node != BOTTOM:
            above = [groups[parent][0] for parent in taxonomy.parents[node] if parent != TOP]
            if above:
                links[group[0]] = above
            for name in group:
                parents[name] = above


def as_pellet(kernel: Kernel) -> Inferences:
    """Classes alone; all members of groups are linked, those of owl:Nothing's group too."""
    classes = kernel.taxonomy()
    inferences = Inferences()
    inferences.links[SUB_CLASS_OF] = superclasses(classes)
    inferences.links[EQUIVALENT_CLASS] = equivalents(classes.groups)
    inferences.parents[SUB_CLASS_OF] = inferences.links[SUB_CLASS_OF]
    return inferences
