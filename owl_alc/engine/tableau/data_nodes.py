"""Data values. A data node is a leaf whose label holds sets of values."""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.datatypes.sets import ValueSet, singleton
from owl_alc.datatypes.values import Value
from owl_alc.engine.concepts import TOP
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.graph import (
    DATA_VALUE,
    EDGES,
    GROUPS,
    HAS_UNEQUAL_VALUES,
    HAS_WATCHED_VALUES,
    LABEL,
    OPEN_VALUES,
    PARENT,
    UNMADE,
    WEIGHT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.merging import difference, regenerate
from owl_alc.engine.tableau.trail import ALL_RULE, EDGE_RULE, GROUP, SOME_RULE, VALUE_RULE
from owl_alc.engine.tables import NONE
from owl_alc.engine.value_triggers import Watch
from owl_alc.runtime.control import Control

_FEW_VALUES: Final = 256  # beyond one for each node


def few_values(graph: Graph, values: ValueSet) -> bool:
    """Whether a node with these values may be unable to take one that is no one else's."""
    few = graph.node_count + graph.get(WHOLE, UNMADE) + _FEW_VALUES
    return values.count(few + 1) <= few


def range_facts(graph: Graph, node: i64) -> vec[i64]:
    facts = vec[i64]()
    fact = graph.get(node, LABEL)
    while fact != NONE:
        if graph.trail.what(fact) != TOP:
            facts = append(facts, fact)
        fact = graph.trail.previous(fact)
    return facts


def common_values(graph: Graph, facts: vec[i64]) -> ValueSet:
    return graph.concepts.common_values(_ranges(graph, facts))


def check_value(graph: Graph, node: i64, fact: i64) -> None:
    """Data ranges with no value in common clash. The last fact of the label checks them all."""
    parent = graph.get(node, PARENT)
    if graph.has_trait(parent, HAS_UNEQUAL_VALUES):
        graph.wake(parent)
    if fact != graph.get(node, LABEL):
        return
    facts = range_facts(graph, node)
    if not common_values(graph, facts).is_empty():
        fire_triggers(graph, node)
        return
    needed = vec[i64]()
    for index in range(len(facts)):
        rest = common_values(graph, needed).intersection(common_values(graph, facts[index + 1 :]))
        if not rest.is_empty():
            needed = append(needed, facts[index])
    graph.clash(graph.trail.citation(needed), NONE)


def fire_triggers(graph: Graph, node: i64) -> None:
    """P(x, v), with v in the range W, gives x the trigger of ∃P.W."""
    watch = _watch_on(graph, node)
    if watch is None:
        return
    facts, parent = range_facts(graph, node), graph.get(node, PARENT)
    values = common_values(graph, facts)
    if values.is_empty():
        return
    if values.count(2) > 1:
        graph.give_trait(parent, HAS_WATCHED_VALUES)
        graph.wake(parent)
    reason: i64 = NONE
    for trigger in watch.implied(_ranges(graph, facts), 1):
        if not graph.has(parent, trigger):
            if reason == NONE:
                reason = graph.trail.citation(extend(facts, graph.edges(node)))
            graph.add(parent, trigger, VALUE_RULE, reason, NONE)


def narrow_values(graph: Graph, node: i64, choices: Choices) -> bool:
    """A watched value is in some cell, or it is not. Say whether one needed that choice."""
    for child in data_children(graph, node):
        watch = _watch_on(graph, child)
        if watch is None or _waits_for_a_value(graph, child):
            continue
        cell = watch.cell(_ranges(graph, range_facts(graph, child)))
        if cell != TOP:
            if not _avoid_ranges(graph, child, watch.around(cell)):
                choices.decide_either(child, cell, 0)
            return True
    graph.take_trait(node, HAS_WATCHED_VALUES)
    return False


def _avoid_ranges(graph: Graph, child: i64, watched: vec[i64]) -> bool:
    """P(x, v), where the trigger of ∃P.W would clash at x, gives v : ¬W. Say whether any did."""
    size, parent = graph.trail.size, graph.get(child, PARENT)
    for index in range(0, len(watched), 2):
        reasons = _why_refused(graph, parent, watched[index + 1])
        if len(reasons) > 0:
            reason = graph.trail.citation(extend(reasons, graph.edges(child)))
            graph.add(child, watched[index] ^ 1, VALUE_RULE, reason, NONE)
    return graph.trail.size > size


def _why_refused(graph: Graph, node: i64, trigger: i64) -> vec[i64]:
    """The facts that deny a trigger, or what one rule makes of it; none if there are no such."""
    kb = graph.kb
    for concept in append(kb.implied.items(trigger), trigger):
        if graph.known(node, concept ^ 1) != NONE:
            return vec[i64]([graph.known(node, concept ^ 1)])
    for partner in kb.partners.items(trigger):
        denial = graph.known(node, kb.conclusion(trigger, partner) ^ 1)
        if denial != NONE and graph.has(node, partner):
            return vec[i64]([denial, graph.fact(node, partner)])
    return vec[i64]()


def cell_around(graph: Graph, node: i64, single: i64) -> i64:
    """The values of a data node that fire just what one of them does; ⊤ if that is all."""
    watch = _watch_on(graph, node)
    return TOP if watch is None else watch.cell_of(_ranges(graph, range_facts(graph, node)), single)


def _waits_for_a_value(graph: Graph, node: i64) -> bool:
    """Whether rules will have one value chosen for it, which is a cell too."""
    roles = [graph.trail.what(edge) ^ 1 for edge in graph.edges(node)]
    return (
        graph.get(node, PARENT) <= graph.individuals
        and any(graph.kb.is_read_by_rules(role) for role in roles)
        and few_values(graph, common_values(graph, range_facts(graph, node)))
        and node in graph.stack(WHOLE, OPEN_VALUES)
    )


def _watch_on(graph: Graph, node: i64) -> Watch | None:
    on_value, trail = graph.kb.on_value, graph.trail
    edge = graph.get(node, EDGES)
    while edge != NONE and not on_value.is_watched(trail.what(edge) ^ 1):
        edge = trail.previous(edge)
    if edge == NONE:
        return None
    return on_value.on(vec[i64]([trail.what(each) ^ 1 for each in graph.edges(node)]))


def _ranges(graph: Graph, facts: vec[i64]) -> vec[i64]:
    return vec[i64]([graph.trail.what(fact) for fact in facts])


def clash_by_values(graph: Graph, at_most: i64, counted: vec[i64], reasons: vec[i64]) -> bool:
    """Too many counted nodes clash if each is one value of its own, or differs from all others.

    `reasons` has two facts for each of the edges.
    """
    trail = graph.trail
    known: dict[Value, i64] = {}
    vague: list[tuple[i64, ValueSet]] = []
    facts = vec[i64]()
    for place in range(len(counted)):
        node = trail.other(counted[place])
        values = common_values(graph, range_facts(graph, node))
        if values.count(2) > 1:
            vague.append((place, values))
        elif not values.is_empty():
            known.setdefault(values.values(1)[0], place)
    places, taken = (
        list(known.values()),
        [(node, singleton(value)) for value, node in known.items()],
    )
    for place, values in vague:
        node = trail.other(counted[place])
        more = vec[i64]()
        for other_place, others in taken:
            if not values.intersection(others).is_empty():
                unequal = _why_unequal(graph, node, trail.other(counted[other_place]))
                if len(unequal) == 0:
                    break
                more = extend(more, unequal)
        else:
            places.append(place)
            taken.append((place, values))
            facts = extend(facts, more)
    if len(places) <= graph.concepts.number[trail.what(at_most)]:
        return False
    for place in places:
        facts = extend(facts, reasons[2 * place : 2 * place + 2])
        facts = extend(facts, range_facts(graph, trail.other(counted[place])))
    graph.clash(at_most, trail.citation(facts))
    return True


def may_be_equal(graph: Graph, nodes: vec[i64]) -> vec[i64]:
    """Two data nodes that nothing keeps apart; none if there are no such."""
    sets = [common_values(graph, range_facts(graph, node)) for node in nodes]
    widest_first = sorted([(-sets[place].count(2), place) for place in range(len(sets))])
    for _, left in widest_first:
        for right in range(len(sets)):
            if (
                left != right
                and not sets[left].intersection(sets[right]).is_empty()
                and difference(graph, nodes[left], nodes[right]) == NONE
            ):
                return vec[i64]([nodes[left], nodes[right]])
    return vec[i64]()


def data_children(graph: Graph, node: i64) -> vec[i64]:
    children = vec[i64]()
    edge = graph.get(node, EDGES)
    while edge != NONE:
        child = graph.trail.other(edge)
        if (
            graph.has_trait(child, DATA_VALUE)
            and graph.is_alive(child)
            and graph.trail.previous(graph.trail.find(child, graph.trail.what(edge) ^ 1, node))
            == NONE
        ):
            children = append(children, child)
        edge = graph.trail.previous(edge)
    return children


def unequal_pairs(graph: Graph, children: vec[i64]) -> list[tuple[int, int]]:
    """The places of the children that a group, or disjoint properties, keep apart."""
    bound = [index for index in range(len(children)) if _may_differ(graph, children[index])]
    return [
        (left, right)
        for left in bound
        for right in bound
        if left < right and len(_why_unequal(graph, children[left], children[right])) > 0
    ]


def check_unequal_values(graph: Graph, node: i64, control: Control) -> bool:
    """Clash if the node's values cannot all be told apart. Say whether anything was done."""
    from owl_alc.datatypes.solver import conflict

    children = data_children(graph, node)
    sets = [common_values(graph, range_facts(graph, child)) for child in children]
    counts = [int(graph.get(child, WEIGHT)) for child in children]
    core = conflict(sets, counts, unequal_pairs(graph, children), control.poll)
    if core is None:
        return False
    reasons = vec[i64]()
    for index in core:
        child = children[index]
        if graph.get(child, WEIGHT) > 1 and not _is_typical(graph, child):
            graph.set(child, WEIGHT, 1)
            regenerate(graph, node)
            return True
        for fact in range_facts(graph, child):
            reasons = append(reasons, fact)
        if graph.get(child, WEIGHT) > 1:
            reasons = append(reasons, graph.get(child, GROUPS))
        for other in core:
            if other < index:
                for fact in _why_unequal(graph, child, children[other]):
                    reasons = append(reasons, fact)
    graph.clash(graph.trail.citation(reasons), NONE)
    return True


def _is_typical(graph: Graph, child: i64) -> bool:
    """Whether all that is known of a child holds as well of the others that it stands for."""
    trail = graph.trail
    if trail.previous(graph.get(child, GROUPS)) != NONE:
        return False
    if trail.previous(graph.get(child, EDGES)) != NONE:
        return False
    for fact in range_facts(graph, child):
        rule = trail.rule(fact)
        if rule != SOME_RULE and rule != ALL_RULE and rule != EDGE_RULE:
            return False
    return True


def _may_differ(graph: Graph, child: i64) -> bool:
    edge = graph.get(child, EDGES)
    while edge != NONE and graph.roles.disjoint.first(graph.trail.what(edge)) == NONE:
        edge = graph.trail.previous(edge)
    return edge != NONE or graph.get(child, GROUPS) != NONE


def _why_unequal(graph: Graph, left: i64, right: i64) -> vec[i64]:
    trail = graph.trail
    member = difference(graph, left, right)
    if member != NONE:
        return vec[i64]([member, trail.find(right, trail.what(member), GROUP)])
    edge = graph.get(left, EDGES)
    while edge != NONE:
        other = graph.get(right, EDGES)
        while other != NONE:
            if graph.roles.excludes(trail.what(edge), trail.what(other)):
                return vec[i64]([edge, other])
            other = trail.previous(other)
        edge = trail.previous(edge)
    return vec[i64]()
