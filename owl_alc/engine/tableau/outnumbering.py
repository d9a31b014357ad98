"""Clashes between ≥ and ≤ that need no merging, however large the numbers."""

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AND, AT_LEAST, TOP, Concepts
from owl_alc.engine.tableau.graph import GROUPS, LABEL, Graph
from owl_alc.engine.tableau.trail import (
    ACTIVATION,
    ALL_RULE,
    AND_RULE,
    BOTTOM_SET,
    CONCEPT,
    EDGE_RULE,
    OR_RULE,
    SOME_RULE,
    UNFOLDING,
)
from owl_alc.engine.tables import NONE, PairMap


def clash_plainly(graph: Graph, fact: i64) -> bool:
    """x : ≥m S.D and the fact x : ≤n R.C clash if m > n, S ⊑ R, and C is a conjunct of D."""
    trail, concepts = graph.trail, graph.concepts
    at_most = trail.what(fact)
    other = graph.get(trail.node(fact), LABEL)
    while other != NONE:
        at_least = trail.what(other)
        if _outnumbers(graph, at_least, at_most) and _is_conjunct(
            concepts, concepts.filler[at_most], concepts.filler[at_least]
        ):
            graph.clash(fact, other)
            return True
        other = trail.previous(other)
    return False


def clash_by_example(graph: Graph, fact: i64, child: i64) -> bool:
    """They clash too if the steps that gave C to one of the m successors would give it to any."""
    trail = graph.trail
    member = graph.get(child, GROUPS)
    while member != NONE and trail.previous(member) != NONE:
        member = trail.previous(member)
    if member == NONE or trail.rule(member) != SOME_RULE:  # it is a part of a plan
        return False
    at_least, parent = trail.what(member), trail.node(fact)
    if not _outnumbers(graph, trail.what(at_least), trail.what(fact)):
        return False
    reasons = vec[i64]([at_least])
    seen = PairMap()
    todo = vec[i64]([graph.fact(child, graph.concepts.filler[trail.what(fact)])])
    while len(todo) > 0:
        todo, step = pop(todo)
        if seen.get(step, 0) != NONE:
            continue
        seen.put(step, 0, 1)
        if trail.node(step) == parent and trail.other(step) == CONCEPT:
            reasons = append(reasons, step)
        elif trail.rule(step) == SOME_RULE and trail.first(step) == at_least:
            if child not in (trail.node(step), trail.other(step)):
                return False
        elif trail.node(step) == child and _is_local_step(graph, step):
            todo = trail.expand(trail.second(step), trail.expand(trail.first(step), todo))
        else:
            return False
    graph.clash(fact, trail.citation(reasons))
    return True


def _is_local_step(graph: Graph, step: i64) -> bool:
    rule = graph.trail.rule(step)
    return graph.trail.other(step) == CONCEPT and (
        graph.trail.what(step) == TOP
        or rule in (UNFOLDING, AND_RULE, OR_RULE, ALL_RULE, EDGE_RULE, BOTTOM_SET, ACTIVATION)
    )


def _outnumbers(graph: Graph, at_least: i64, at_most: i64) -> bool:
    concepts = graph.concepts
    return (
        concepts.kind[at_least] == AT_LEAST
        and concepts.number[at_least] > concepts.number[at_most]
        and graph.roles.includes(concepts.role[at_least], concepts.role[at_most])
    )


def _is_conjunct(concepts: Concepts, part: i64, whole: i64) -> bool:
    return part in (TOP, whole) or (concepts.kind[whole] == AND and part in concepts.parts(whole))
