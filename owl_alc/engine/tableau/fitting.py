"""When a copy of one node can take the place of another (Horrocks and Sattler, KR 2002).

A copy of the blocker w, with its subtree, goes below the parent x of the blocked node y. It fits if

- w's label has all of y's, so x gets what it asked for;
- x counts the copy just where it counted y; and
- x meets the *demands* of w: each ∀ that looks at x, each ≤ that has no room for x, and each ∃ or
  ≥ that w's own parent helps to satisfy.
"""

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AT_LEAST, AT_MOST, SOME
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    BLOCKABLE,
    EDGES,
    FORALLS,
    LABEL,
    LEANS_ON_PARENT,
    PARENT,
    Graph,
)
from owl_alc.engine.tables import NONE


def upward_roles(graph: Graph, node: i64) -> vec[i64]:
    """The roles of the edges from the node to its parent."""
    roles = vec[i64]()
    edge = graph.get(node, EDGES)
    while edge != NONE:
        if graph.trail.other(edge) == graph.get(node, PARENT):
            roles = append(roles, graph.trail.what(edge))
        edge = graph.trail.previous(edge)
    return roles


def counted_atoms(graph: Graph, node: i64) -> vec[i64]:
    """The primitive qualifiers that the parent would count, and that the node does not have."""
    concepts, parent = graph.concepts, graph.get(node, PARENT)
    atoms = vec[i64]()
    entry = graph.get(parent, AT_MOSTS)
    while entry != NONE:
        filler = concepts.filler[graph.trail.what(graph.item[entry])]
        if graph.kb.is_primitive(filler) and not graph.has(node, filler):
            atoms = append(atoms, filler)
        entry = graph.below[entry]
    return atoms


def demands(graph: Graph, blocker: i64) -> vec[i64]:
    trail, concepts = graph.trail, graph.concepts
    found = vec[i64]()
    entry = graph.get(blocker, FORALLS)
    while entry != NONE:
        found = append(found, trail.what(graph.item[entry]))
        entry = graph.below[entry]
    entry = graph.get(blocker, AT_MOSTS)
    while entry != NONE:
        at_most = trail.what(graph.item[entry])
        if _count_below(graph, blocker, at_most) >= concepts.number[at_most]:
            found = append(found, at_most)
        entry = graph.below[entry]
    if graph.has_trait(blocker, LEANS_ON_PARENT) and graph.get(blocker, PARENT) != NONE:
        upward = upward_roles(graph, blocker)
        fact = graph.get(blocker, LABEL)
        while fact != NONE:
            concept = trail.what(fact)
            if (
                (concepts.kind[concept] == SOME or concepts.kind[concept] == AT_LEAST)
                and _looks_up(graph, upward, concept)
                and graph.has(graph.get(blocker, PARENT), concepts.filler[concept])
                and _count_below(graph, blocker, concept) < concepts.number[concept]
            ):
                found = append(found, concept)
            fact = trail.previous(fact)
    return found


def meets(graph: Graph, node: i64, wanted: vec[i64]) -> bool:
    """Whether the node's parent meets a blocker's demands."""
    concepts, parent = graph.concepts, graph.get(node, PARENT)
    upward = upward_roles(graph, node)
    for demand in wanted:
        kind, filler = concepts.kind[demand], concepts.filler[demand]
        if not _looks_up(graph, upward, demand):
            if kind != ALL and kind != AT_MOST:
                return False
        elif kind != AT_MOST:
            if not graph.has(parent, filler):
                return False
        elif graph.kb.is_primitive(filler):
            if graph.has(parent, filler):
                return False
        elif not graph.has(parent, filler ^ 1):
            return False
    return True


def fits(graph: Graph, node: i64, blocker: i64) -> bool:
    trail = graph.trail
    fact = graph.get(node, LABEL)
    while fact != NONE:
        concept = trail.what(fact)
        if not graph.has(blocker, concept) and (
            not graph.kb.is_primitive(concept ^ 1) or graph.has(blocker, concept ^ 1)
        ):
            return False
        fact = trail.previous(fact)
    for atom in counted_atoms(graph, node):
        if graph.has(blocker, atom):
            return False
    return meets(graph, node, demands(graph, blocker)) and not _meets_twice(graph, node, blocker)


def _meets_twice(graph: Graph, node: i64, blocker: i64) -> bool:
    """Whether the copy would bring edges of its own to the parent, which is then a root."""
    parent = graph.get(node, PARENT)
    if graph.has_trait(parent, BLOCKABLE) or graph.get(blocker, PARENT) == parent:
        return False
    edge = graph.get(blocker, EDGES)
    while edge != NONE and graph.trail.other(edge) != parent:
        edge = graph.trail.previous(edge)
    return edge != NONE


def _looks_up(graph: Graph, upward: vec[i64], restriction: i64) -> bool:
    return any(graph.roles.includes(role, graph.concepts.role[restriction]) for role in upward)


def _count_below(graph: Graph, node: i64, restriction: i64) -> i64:
    """The neighbours other than the parent that a restriction counts."""
    trail = graph.trail
    role, filler = graph.concepts.role[restriction], graph.concepts.filler[restriction]
    counted = vec[i64]()
    total: i64 = 0
    edge = graph.get(node, EDGES)
    while edge != NONE:
        target = trail.other(edge)
        if (
            target != graph.get(node, PARENT)
            and graph.leads_along(edge, role)
            and graph.has(target, filler)
            and target not in counted
        ):
            counted = append(counted, target)
            total += graph.weight(node, target)
        edge = trail.previous(edge)
    return total
