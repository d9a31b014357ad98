"""The kernel's answers as the links and values that `infer` and `sync_reasoner` write back."""

from collections.abc import Iterable

from owl_alc.adapters.inferences import Inferences, Links
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import named
from owl_alc.owl.vocabulary import NOTHING, OWL, THING
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


def superclasses(taxonomy: Taxonomy, direct: bool = True) -> Links:
    """For each satisfiable name, every member of the groups above its own.

    The top group is above everything, so only the closure lists its members.
    """
    links: Links = {}
    for node, group in enumerate(taxonomy.groups):
        if node != BOTTOM:
            parents = taxonomy.parents[node]
            nodes = [p for p in parents if p != TOP] if direct else sorted(taxonomy.above(parents))
            links |= dict.fromkeys(group, _members(taxonomy, nodes))
    return links


def equivalents(groups: Iterable[list[str]]) -> Links:
    """Each member of a group, linked to all the others."""
    return {
        name: [other for other in group if other != name]
        for group in groups
        if len(group) > 1
        for name in group
    }


def equivalent_classes(taxonomy: Taxonomy) -> Links:
    """An unsatisfiable class is linked to owl:Nothing alone."""
    links = equivalents(taxonomy.groups[:BOTTOM] + taxonomy.groups[BOTTOM + 1 :])
    return links | {iri: [NOTHING.text] for iri in taxonomy.groups[BOTTOM] if iri != NOTHING.text}


def types(kernel: Kernel, direct: bool = True) -> Links:
    """For each named individual, every member of the groups that it belongs to, but owl:Thing."""
    taxonomy = kernel.taxonomy()
    names: dict[tuple[int, ...], list[str]] = {}  # most individuals have the types of many others
    links: Links = {}
    for individual, nodes in kernel.types().items():
        key = tuple(nodes)
        if key not in names:
            names[key] = _members(taxonomy, nodes if direct else sorted(taxonomy.above(nodes)))
        links[individual] = names[key]
    return links


def add_object_values(inferences: Inferences, kernel: Kernel) -> None:
    for iri in _properties(kernel, k.OBJECT_PROPERTY):
        inferences.object_values[iri] = kernel.object_values(named(k.OBJECT_PROPERTY, iri))


def add_data_values(inferences: Inferences, kernel: Kernel) -> None:
    """Those that are not asserted, in any spelling."""
    from owl_alc.writeback.literal_forms import LiteralForms

    forms = LiteralForms(kernel.fragment.axioms)
    for iri in _properties(kernel, k.DATA_PROPERTY):
        inferences.data_values[iri] = {
            subject: forms.unasserted(subject, iri, literals)
            for subject, literals in kernel.data_values(named(k.DATA_PROPERTY, iri)).items()
        }


def _members(taxonomy: Taxonomy, nodes: list[int]) -> list[str]:
    return [iri for node in nodes for iri in taxonomy.groups[node] if iri != THING.text]


def _properties(kernel: Kernel, kind: int) -> list[str]:
    """The ontology's own properties that can have values."""
    node_of = kernel.property_taxonomy(kind).node_of
    return [iri for iri, node in node_of.items() if node != BOTTOM and not iri.startswith(OWL)]
