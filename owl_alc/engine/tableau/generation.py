"""The ∃ and ≥ rules."""

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.concepts import SOME, TOP
from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.deferral import Deferral
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    BLOCKABLE,
    DATA_VALUE,
    EDGES,
    GENERATORS,
    HAS_NO_PLAN,
    LEANS_ON_NEIGHBOURS,
    LEANS_ON_PARENT,
    PARENT,
    PLANNING,
    UNMADE,
    WEIGHT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.trail import AT_MOST_RULE, GROUP, SOME_RULE
from owl_alc.engine.tables import NONE


def calls_for_a_plan(graph: Graph, node: i64, role: i64, count: i64, settings: Settings) -> bool:
    """Whether so many neighbours are better counted by arithmetic than by merging them."""
    return (
        settings.arithmetic
        and (count > graph.few_to_merge or settings.eager)
        and not graph.roles.is_data[role]
        and not graph.has_trait(node, HAS_NO_PLAN)
    )


def generate(graph: Graph, node: i64, deferral: Deferral | None, settings: Settings) -> None:
    """Satisfy the generator on top of the node's stack."""
    fact = graph.item[graph.get(node, GENERATORS)]
    generator = graph.trail.what(fact)
    role, filler = graph.concepts.role[generator], graph.concepts.filler[generator]
    graph.drop(node, GENERATORS)
    if graph.concepts.kind[generator] == SOME:
        is_spare_harmless = graph.roles.is_data[role] and graph.get(node, AT_MOSTS) == NONE
        if not is_spare_harmless and _has_witness(graph, node, role, filler):
            return
        if _reuse_neighbour(graph, node, fact):
            return
        if deferral is None or not deferral.apply(node, fact):
            _new_child(graph, node, fact)
        return
    wanted = graph.concepts.number[generator]
    if settings.arithmetic and (
        graph.has_stronger(node, generator) or _has_enough(graph, node, generator)
    ):
        return
    missing = wanted - _members(graph, node, fact)
    if missing <= 0 or (deferral is not None and deferral.apply(node, fact)):
        return
    if graph.kb.has_nominals and calls_for_a_plan(graph, node, role, wanted, settings):
        graph.set(node, PLANNING, generator)  # the successors may have to be individuals
        return
    graph.set(_new_child(graph, node, fact), WEIGHT, missing)
    graph.set(WHOLE, UNMADE, min(graph.get(WHOLE, UNMADE) + missing, 1 << 60))


def _has_enough(graph: Graph, node: i64, at_least: i64) -> bool:
    """Different nodes are different elements of the model, so any n neighbours satisfy ≥n."""
    concepts, trail = graph.concepts, graph.trail
    role, filler = concepts.role[at_least], concepts.filler[at_least]
    if graph.roles.is_data[role]:
        return _told_values(graph, node, role, filler) >= concepts.number[at_least]
    weights: dict[int, int] = {}
    for edge in graph.edges(node):
        target = trail.other(edge)
        if (
            graph.leads_along(edge, role)
            and graph.has(target, filler)
            and is_safe(graph, node, target)
        ):
            weights[target] = graph.weight(node, target)
    if sum(weights.values()) < concepts.number[at_least]:
        return False
    graph.give_trait(node, LEANS_ON_NEIGHBOURS)
    if graph.get(node, PARENT) in weights:
        graph.give_trait(node, LEANS_ON_PARENT)
    return True


def _told_values(graph: Graph, node: i64, role: i64, wanted: i64) -> i64:
    """How many different values in a range the label has an ∃ for."""
    concepts = graph.concepts
    return len(
        {
            int(concepts.filler[held])
            for held in graph.label(node)
            if concepts.kind[held] == SOME
            and graph.roles.includes(concepts.role[held], role)
            and concepts.is_value(concepts.filler[held])
            and not concepts.common_values(vec[i64]([concepts.filler[held], wanted])).is_empty()
        }
    )


def _new_child(graph: Graph, node: i64, fact: i64) -> i64:
    """x : ∃R.C gives a new y with R(x, y) and y : C.

    For x : ≥n R.C, y is one member of the group named after that fact, and stands for all the
    members that are not yet made: they are like nodes blocked by y.
    """
    generator = graph.trail.what(fact)
    role, filler = graph.concepts.role[generator], graph.concepts.filler[generator]
    traits = BLOCKABLE | DATA_VALUE if graph.roles.is_data[role] else BLOCKABLE
    child = graph.new_node(node, traits, filler)
    graph.add_edge(node, role, child, SOME_RULE, fact, NONE)
    if graph.concepts.kind[generator] != SOME:
        graph.add_to_group(child, fact, SOME_RULE, fact, NONE)
    graph.add(child, filler, SOME_RULE, fact, NONE)  # last: `analysis` relies on it
    return child


def is_safe(graph: Graph, node: i64, neighbour: i64) -> bool:
    """Whether the neighbour is in the model if the node is. One below a blocked node is not."""
    return (
        graph.has_trait(node, BLOCKABLE)
        or not graph.has_trait(neighbour, BLOCKABLE)
        or graph.get(neighbour, PARENT) == node
    )


def _has_witness(graph: Graph, node: i64, role: i64, filler: i64) -> bool:
    trail = graph.trail
    by_parent = False
    edge = graph.get(node, EDGES)
    while edge != NONE:
        target = trail.other(edge)
        if graph.leads_along(edge, role) and graph.has(target, filler):
            if target == graph.get(node, PARENT):
                by_parent = True
            elif is_safe(graph, node, target):
                return True
        edge = trail.previous(edge)
    if by_parent:
        graph.give_trait(node, LEANS_ON_PARENT)
    return by_parent


def _members(graph: Graph, node: i64, at_least: i64) -> i64:
    """How many members the group of a ≥ fact has, with those that they stand for."""
    trail = graph.trail
    role = graph.concepts.role[trail.what(at_least)]
    count: i64 = 0
    edge = graph.get(node, EDGES)
    while edge != NONE:
        target = trail.other(edge)
        if (
            trail.what(edge) == role
            and graph.is_alive(target)
            and trail.find(target, at_least, GROUP) != NONE
        ):
            count += graph.weight(node, target)
        edge = trail.previous(edge)
    return count


def _reuse_neighbour(graph: Graph, node: i64, fact: i64) -> bool:
    """x : ∃R.C, x : ≤1 S.⊤, S(x, y) and R ⊑ S give R(x, y) and y : C, with no node to merge."""
    trail, concepts = graph.trail, graph.concepts
    role, filler = concepts.role[trail.what(fact)], concepts.filler[trail.what(fact)]
    entry = graph.get(node, AT_MOSTS)
    while entry != NONE:
        at_most = trail.what(graph.item[entry])
        counted = concepts.role[at_most]
        if (
            concepts.number[at_most] == 1
            and concepts.filler[at_most] == TOP
            and graph.roles.includes(role, counted)
        ):
            edge = graph.get(node, EDGES)
            while edge != NONE:
                target = trail.other(edge)
                if graph.leads_along(edge, counted) and is_safe(graph, node, target):
                    reason = trail.citation(vec[i64]([graph.item[entry], edge]))
                    graph.add_edge(node, role, target, AT_MOST_RULE, fact, reason)
                    graph.add(target, filler, AT_MOST_RULE, fact, reason)
                    if target == graph.get(node, PARENT):
                        graph.give_trait(node, LEANS_ON_PARENT)
                    return True
                edge = trail.previous(edge)
        entry = graph.below[entry]
    return False
