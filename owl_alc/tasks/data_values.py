"""The literals that individuals must have."""

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.sets import ALL as ALL_VALUES
from owl_alc.datatypes.sets import ValueSet
from owl_alc.datatypes.values import Value
from owl_alc.engine.concepts import ALL, AT_LEAST, SOME, TOP
from owl_alc.engine.tableau.data_nodes import common_values, data_children, range_facts
from owl_alc.engine.tableau.graph import WEIGHT, Graph
from owl_alc.engine.tables import NONE
from owl_alc.tasks.individuals import model
from owl_alc.tasks.oracle import Oracle


def entailed_values(oracle: Oracle, role: i64, subjects: vec[i64]) -> dict[int, list[Value]]:
    """A value can only be forced if one model leaves it too few others to choose from."""
    graph, concepts = model(oracle), oracle.kb.concepts
    found: dict[int, list[Value]] = {}
    possible = vec[i64]()
    value_of: dict[int, Value] = {}
    for subject in subjects:
        told = _told_values(graph, subject + 1, role)
        if told:
            found[subject] = list(told)
        for value in _scarce_values(graph, graph.representative(subject + 1), role):
            if value not in told:
                candidate = concepts.some(role, concepts.value(value))
                value_of[candidate] = value
                possible = append(append(possible, subject), candidate)
        if subject & 255 == 0:
            oracle.control.poll()
    entailed = oracle.entailed_among(possible, vec[i64]())
    for index in range(0, len(entailed), 2):
        found.setdefault(entailed[index], []).append(value_of[entailed[index + 1]])
    return found


def _generators(graph: Graph, node: i64, role: i64) -> vec[i64]:
    concepts = graph.concepts
    found = vec[i64]()
    for concept in graph.label(node):
        kind = concepts.kind[concept]
        if (kind in (SOME, AT_LEAST)) and graph.roles.includes(concepts.role[concept], role):
            found = append(found, concept)
    return found


def _told_values(graph: Graph, node: i64, role: i64) -> dict[Value, None]:
    told: dict[Value, None] = {}
    for generator in _generators(graph, graph.representative(node), role):
        values = _values(graph, graph.concepts.filler[generator])
        if values.count(2) == 1 and graph.is_certain(node, generator):
            told[values.values(1)[0]] = None
    return told


def _scarce_values(graph: Graph, node: i64, role: i64) -> dict[Value, None]:
    children = data_children(graph, node)
    needed: i64 = 0
    sets: list[ValueSet] = []
    for child in children:
        needed += graph.get(child, WEIGHT)
        if graph.edge_between(node, role, child) != NONE:
            sets.append(common_values(graph, range_facts(graph, child)))
    for generator in _generators(graph, node, role):  # its successor may have been left unmade
        needed = max(needed, graph.concepts.number[generator])
        sets.append(_allowed_values(graph, node, generator))
    return {
        value: None
        for values in sets
        if values.count(needed + 1) <= needed
        for value in values.values(needed)
    }


def _allowed_values(graph: Graph, node: i64, generator: i64) -> ValueSet:
    concepts, role = graph.concepts, graph.concepts.role[generator]
    values = _values(graph, concepts.filler[generator])
    for data in graph.kb.on_edge.items(role ^ 1):
        values = values.intersection(_values(graph, data))
    for concept in graph.label(node):
        if concepts.kind[concept] == ALL and graph.roles.includes(role, concepts.role[concept]):
            values = values.intersection(_values(graph, concepts.filler[concept]))
    return values


def _values(graph: Graph, data: i64) -> ValueSet:
    return ALL_VALUES if data == TOP else graph.concepts.values(data)
