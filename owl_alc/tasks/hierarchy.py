"""A taxonomy's nodes as sorted IRIs, the form in which every answer is given."""

from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


def members(taxonomy: Taxonomy, nodes: list[int]) -> list[str]:
    """The names in the nodes, apart from those equivalent to the top or the bottom."""
    groups = taxonomy.groups
    names: list[str] = []
    for node in nodes:
        if node != TOP and node != BOTTOM:
            names.extend(groups[node])
    if len(names) > 1:
        names.sort()
    return names


def unsatisfiable(taxonomy: Taxonomy) -> list[str]:
    return [iri for iri in taxonomy.groups[BOTTOM] if iri != NOTHING.text]


def equivalence_groups(taxonomy: Taxonomy) -> list[list[str]]:
    """The groups of two or more equivalent, satisfiable classes."""
    groups = taxonomy.groups
    return sorted([list(g) for node, g in enumerate(groups) if len(g) > 1 and node != BOTTOM])


def direct_parents(taxonomy: Taxonomy) -> dict[str, list[str]]:
    """Every satisfiable class but owl:Thing, with its direct superclasses.

    The keys come in the order of the nodes: going by sorted IRIs takes twice as long.
    """
    parents = taxonomy.parents
    found: dict[str, list[str]] = {}
    for node, group in enumerate(taxonomy.groups):
        if node != BOTTOM:
            for iri in group:
                found[iri] = members(taxonomy, parents[node])
    found.pop(THING.text, None)
    return found


def direct_types(taxonomy: Taxonomy, types: dict[str, list[int]]) -> dict[str, list[str]]:
    return {iri: members(taxonomy, nodes) for iri, nodes in types.items()}
