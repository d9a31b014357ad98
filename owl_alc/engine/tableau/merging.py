"""Equality: merging nodes, pruning what hung below the loser, and telling nodes apart."""

from typing import Final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AT_LEAST, NOMINAL, SOME
from owl_alc.engine.knowledge import ADMITTED
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    EDGES,
    FATE,
    GENERATORS,
    GROUPS,
    LABEL,
    LAST_MERGE,
    LAST_PROMOTION,
    LEANS_ON_NEIGHBOURS,
    LEANS_ON_PARENT,
    OPEN,
    PARENT,
    PRUNED,
    SERIAL,
    STATUS,
    WEIGHT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.trail import (
    APART_RULE,
    GROUP,
    MERGE_RULE,
    NOMINAL_RULE,
    PASSIVE,
    UNNAMED,
)
from owl_alc.engine.tables import NONE

_LARGEST_GROUP_TOLD: Final = 256


def merge_with_individual(graph: Graph, node: i64, individual: i64, fact: i64) -> None:
    """x : {a} gives x = a."""
    if graph.representative(individual + 1) != node:
        graph.add_same(node, individual + 1, NOMINAL_RULE, fact, NONE)


def merge(graph: Graph, same: i64, tells_groups: bool) -> None:
    """x = y moves all that is known of one to the other.

    A root survives a blockable node, and otherwise the older survives, so that the blockable
    nodes stay a forest. The loser's subtree is pruned: the survivor grows its own.
    """
    trail = graph.trail
    left, right = trail.node(same), trail.what(same)
    if left == right or graph.get(left, FATE) == PRUNED or graph.get(right, FATE) == PRUNED:
        return
    if not graph.is_alive(left):
        left, right = right, left
    if not graph.is_alive(right):
        earlier = graph.get(right, FATE)
        graph.add_same(left, graph.survivor(earlier, right), MERGE_RULE, same, earlier)
        return
    if graph.has_trait(left, BLOCKABLE) != graph.has_trait(right, BLOCKABLE):
        loser = left if graph.has_trait(left, BLOCKABLE) else right
    else:
        loser = max(left, right)
    winner = left + right - loser
    unnamed = trail.find(loser, 0, UNNAMED) if winner <= graph.individuals else NONE
    if unnamed != NONE:  # from now on its parent's plans reckon with this individual
        serial = graph.get(trail.node(trail.first(unnamed)), SERIAL)
        graph.named_for.setdefault(serial, {})[winner] = None
        graph.clash(unnamed, same)
        return
    if tells_groups and graph.kb.has_nominals and _lacks_common_group(graph, loser, winner):
        _tell_groups(graph, loser, winner, same)
        _tell_groups(graph, winner, loser, same)
    graph.set(loser, FATE, same)
    graph.set(WHOLE, LAST_MERGE, same)
    _prune_children(graph, loser)
    _recount_around(graph, loser)
    _move_facts(graph, loser, winner, same)
    parent = graph.get(loser, PARENT)
    if parent != NONE:
        graph.give_trait(parent, LEANS_ON_PARENT)
        if graph.get(loser, WEIGHT) > 1:
            regenerate(graph, parent)


def _lacks_common_group(graph: Graph, left: i64, right: i64) -> bool:
    return max(left, right) <= graph.individuals and difference(graph, left, right) == NONE


def _tell_groups(graph: Graph, node: i64, other: i64, same: i64) -> None:
    """x ≠ y, y = z and z : {a} give x : ¬{a}."""
    trail, kb = graph.trail, graph.kb
    for concept in graph.label(other) if graph.get(node, GROUPS) != NONE else vec[i64]():
        if graph.concepts.kind[concept] != NOMINAL or not kb.has_flag(concept, ADMITTED):
            continue
        own = graph.get(node, GROUPS)
        while own != NONE:
            for member in members(graph, trail.what(own), _LARGEST_GROUP_TOLD):
                apart = trail.find(member, trail.what(own), GROUP)
                if member != node and apart != NONE and graph.known(member, concept ^ 1) == NONE:
                    reason = trail.citation(vec[i64]([apart, own, graph.fact(other, concept)]))
                    graph.add(member, concept ^ 1, APART_RULE | PASSIVE, same, reason)
            own = trail.previous(own)


def rule_out_individuals(graph: Graph, node: i64, disjunction: i64) -> bool:
    """x ≠ y and y : {a} give x : ¬{a}. Say whether that was news for any disjunct."""
    trail, concepts = graph.trail, graph.concepts
    if graph.get(node, GROUPS) == NONE or not graph.kb.has_nominals:
        return False
    size = trail.size
    for index in range(concepts.start(disjunction), concepts.end(disjunction)):
        nominal = concepts.operands[index]
        if concepts.kind[nominal] != NOMINAL or graph.known(node, nominal ^ 1) != NONE:
            continue
        other = graph.representative(concepts.number[nominal] + 1)
        own = NONE if other == node else difference(graph, node, other)
        if own != NONE:
            facts = [own, trail.find(other, trail.what(own), GROUP), graph.fact(other, nominal)]
            graph.add(
                node, nominal ^ 1, APART_RULE | PASSIVE, trail.citation(vec[i64](facts)), NONE
            )
    return trail.size > size


def members(graph: Graph, group: i64, most: i64) -> vec[i64]:
    """The nodes that `set_apart` put in a group, as they are after any merges; none if too many."""
    trail, found = graph.trail, vec[i64]()
    beyond = group + most
    if beyond < trail.size and trail.what(beyond) == group and trail.other(beyond) == GROUP:
        return found
    fact = group
    while fact < trail.size and trail.other(fact) == GROUP and trail.what(fact) == group:
        node = graph.representative(trail.node(fact))
        if graph.is_alive(node):
            found = append(found, node)
        fact += 1
    return found


def _recount_around(graph: Graph, node: i64) -> None:
    """A neighbour whose ≥ counted the node may now have one too few."""
    edge = graph.get(node, EDGES)
    while edge != NONE:
        neighbour = graph.trail.other(edge)
        if graph.has_trait(neighbour, LEANS_ON_NEIGHBOURS) and graph.is_alive(neighbour):
            graph.take_trait(neighbour, LEANS_ON_NEIGHBOURS)
            regenerate(graph, neighbour)
        edge = graph.trail.previous(edge)


def prune(graph: Graph, node: i64) -> None:
    """Drop a child with all that is below it. Its parent must look at its ∃ and ≥ again."""
    graph.set(node, FATE, PRUNED)
    graph.set(WHOLE, LAST_MERGE, graph.trail.size)
    graph.review_from(node)  # it may be a blocker
    _prune_children(graph, node)


def _move_facts(graph: Graph, loser: i64, winner: i64, same: i64) -> None:
    trail = graph.trail
    fact = graph.get(loser, GROUPS)
    while fact != NONE:
        other = trail.find(winner, trail.what(fact), GROUP)
        if other != NONE:
            graph.clash(trail.citation(vec[i64]([fact, other])), same)
            return
        graph.add_to_group(winner, trail.what(fact), MERGE_RULE, fact, same)
        fact = trail.previous(fact)
    fact = graph.get(loser, LABEL)
    while fact != NONE and not graph.clashed:
        graph.add(winner, trail.what(fact), MERGE_RULE, fact, same)
        fact = trail.previous(fact)
    fact = graph.get(loser, EDGES)
    while fact != NONE:
        target = winner if trail.other(fact) == loser else trail.other(fact)
        if graph.is_alive(target):
            graph.add_edge(winner, trail.what(fact), target, MERGE_RULE, fact, same)
            if graph.get(target, PARENT) == winner:
                graph.give_trait(target, LEANS_ON_PARENT)
        fact = trail.previous(fact)


def _prune_children(graph: Graph, top: i64) -> None:
    trail = graph.trail
    todo = vec[i64]([top])
    while len(todo) > 0:
        todo, node = pop(todo)
        edge = graph.get(node, EDGES)
        while edge != NONE:
            child = trail.other(edge)
            if graph.get(child, PARENT) == node and graph.is_alive(child):
                graph.set(child, FATE, PRUNED)
                todo = append(todo, child)
            edge = trail.previous(edge)


def make_root(graph: Graph, node: i64) -> None:
    """The NI rule: a node that a root counts, and that is not its child, must not be repeated.

    Unravelling would give the root a neighbour for each copy. As a root the node is one element,
    and the at-most rule merges such roots when there are too many. Nothing is assumed, so no fact
    is made.
    """
    parent, weight = graph.get(node, PARENT), graph.get(node, WEIGHT)
    graph.take_trait(node, BLOCKABLE)
    graph.set(node, PARENT, NONE)
    graph.set(node, STATUS, OPEN)
    graph.set(node, WEIGHT, 1)
    graph.set(WHOLE, LAST_PROMOTION, graph.trail.size)
    regenerate(graph, node)
    graph.wake_to_count(node)
    if weight > 1:
        regenerate(graph, parent)


def regenerate(graph: Graph, node: i64) -> None:
    """Look at all the node's ∃ and ≥ again, since one may have lost its witness."""
    fact = graph.get(node, LABEL)
    while fact != NONE:
        kind = graph.concepts.kind[graph.trail.what(fact)]
        if kind in (SOME, AT_LEAST):
            graph.push(node, GENERATORS, fact)
        fact = graph.trail.previous(fact)
    graph.wake(node)


def difference(graph: Graph, left: i64, right: i64) -> i64:
    """A GROUP fact of `left` whose group holds `right` too, or `NONE`."""
    fact = graph.get(left, GROUPS)
    while fact != NONE and graph.trail.find(right, graph.trail.what(fact), GROUP) == NONE:
        fact = graph.trail.previous(fact)
    return fact


def set_apart(graph: Graph, nodes: vec[i64], rule: i64, reason: i64) -> None:
    """Record that the nodes are pairwise different. A group is named after a fact of its own."""
    group = graph.trail.size
    for node in nodes:
        other = graph.trail.find(node, group, GROUP)
        if other != NONE:
            graph.clash(other, NONE)
        graph.add_to_group(node, group, rule, reason, NONE)
