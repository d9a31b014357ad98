"""What follows about individuals: their types, which are the same, and their property values.

Each begins with one model of the ABox. What it lacks does not follow, what it has without a choice
does, and `Oracle.entailed_among` decides the rest.
"""

from typing import Final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import NOMINAL
from owl_alc.engine.tableau.graph import DEFERRED, EDGES, LAST_MERGE, WHOLE, Graph
from owl_alc.engine.tableau.search import SATISFIABLE
from owl_alc.engine.tableau.trail import CONCEPT
from owl_alc.engine.tables import NONE, PairMap, is_among_sorted
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Reducer

_FEW: Final = 32  # individuals, which are looked at without an index
_NO_ONE: Final = vec[i64]()


def model(oracle: Oracle) -> Graph:
    oracle.is_consistent()
    return oracle.abox().graph


def realise(classifier: Classifier, reducer: Reducer, individuals: vec[i64]) -> list[list[int]]:
    """The direct types of each, as nodes of the taxonomy."""
    oracle, translator = classifier.oracle, classifier.translator
    oracle.control.enter("realise", len(individuals))
    graph = model(oracle)
    types: list[list[int]] = []
    possible = vec[i64]()
    unsure: dict[int, list[int]] = {}  # by individual: all its known types, then its place
    for individual in individuals:
        known = vec[i64]()
        undecided: i64 = len(possible)
        for candidate in classifier.possible_at(graph, individual + 1):
            if graph.is_certain(individual + 1, candidate):
                known = append(known, translator.class_number(candidate))
            else:
                possible = append(append(possible, individual), candidate)
        if len(possible) == undecided:
            types.append([int(node) for node in reducer.lowest(known, NONE)])
            if classifier.keeps_progress:
                classifier.settled_types[individual] = known
        else:
            types.append([int(name) for name in known])
            unsure[individual] = types[-1]
        if individual & 1023 == 0:
            oracle.control.done = len(types)
            oracle.control.poll()
    entailed = oracle.entailed_among(possible, vec[i64]())
    for index in range(0, len(entailed), 2):
        unsure[entailed[index]].append(translator.class_number(entailed[index + 1]))
    for names in unsure.values():
        names[:] = [int(node) for node in reducer.lowest(vec[i64](names), NONE)]
    return types


def instances(oracle: Oracle, concept: i64, individuals: vec[i64]) -> vec[i64]:
    found, possible = vec[i64](), vec[i64]()
    saved = oracle.abox().saved_model() if oracle.settings.model_reading else None
    candidates = saved.candidates(concept) if saved and len(individuals) > _FEW else None
    for individual in individuals:
        if saved is not None:
            node = saved.graph.representative(individual + 1)
            if candidates is not None and node not in candidates:
                continue
            if individual & 1023 == 0:
                oracle.control.poll()
            if not saved.is_possible(node, concept):
                continue
            if saved.is_known(individual + 1, concept):
                found = append(found, individual)
                continue
        possible = append(append(possible, individual), concept)
    entailed = oracle.entailed_among(possible, vec[i64]())
    return extend(found, vec[i64]([entailed[index] for index in range(0, len(entailed), 2)]))


def same_groups(oracle: Oracle, individuals: vec[i64]) -> list[list[int]]:
    """The groups of two or more that are the same in every model."""
    graph = model(oracle)
    certain: dict[int, list[int]] = {}  # by the node that they become without a choice
    for individual in individuals:
        certain.setdefault(graph.certain_representative(individual + 1), []).append(individual)
    merged: dict[int, list[int]] = {}
    possible = vec[i64]()
    for node, group in certain.items():
        others = merged.setdefault(graph.representative(node), [])
        for other in others:
            possible = append(append(possible, group[0]), oracle.kb.nominals[other])
        others.append(group[0])
    groups = {group[0]: group for group in certain.values()}
    entailed = oracle.entailed_among(possible, vec[i64]())
    leader: dict[int, int] = {}
    for index in range(0, len(entailed), 2):
        first = oracle.kb.concepts.number[entailed[index + 1]]
        leader[entailed[index]] = min(first, leader.get(entailed[index], first))
    for member, head in leader.items():
        groups[head] += groups.pop(member)
    return [group for group in groups.values() if len(group) > 1]


def related(oracle: Oracle, role: i64, subjects: vec[i64], individuals: vec[i64]) -> vec[i64]:
    """The pairs subject, individual that are in the role in every model. `individuals` ascend.

    A simple role's are among the model's edges. Otherwise a subject is given ∀R.M with a fresh M,
    which then follows for just its R-neighbours, by whatever path.
    """
    graph, concepts = model(oracle), oracle.kb.concepts
    if not oracle.kb.roles.is_simple[role]:
        first_links = _first_links(oracle, role)
        marked = vec[i64](
            [
                s
                for s in subjects
                if _has_edge_among(graph, graph.representative(s + 1), first_links)
            ]
        )
        return _related_by_markers(oracle, role, marked, individuals) if len(marked) > 0 else marked
    pairs, possible = vec[i64](), vec[i64]()
    for subject in subjects:
        if subject & 255 == 0:
            oracle.control.poll()
        node = graph.representative(subject + 1)
        is_sure = graph.certain_representative(subject + 1) == node
        for edge in graph.edges(node):
            end = graph.trail.other(edge)
            for target in (
                _named_at(graph, end, individuals) if graph.leads_along(edge, role) else _NO_ONE
            ):
                is_same = graph.certain_representative(target + 1) == end
                if is_sure and is_same and graph.trail.is_certain(edge):
                    pairs = append(append(pairs, subject), target)
                else:
                    has_value = concepts.some(role, oracle.kb.nominals[target])
                    possible = append(append(possible, subject), has_value)
    entailed = oracle.entailed_among(possible, vec[i64]())
    for index in range(0, len(entailed), 2):
        target = concepts.number[concepts.filler[entailed[index + 1]]]
        pairs = append(append(pairs, entailed[index]), target)
    return pairs


def _named_at(graph: Graph, node: i64, individuals: vec[i64]) -> vec[i64]:
    """Those of some individuals, which ascend, that the node stands for."""
    concepts, found = graph.concepts, vec[i64]()
    if node > graph.individuals:
        return found
    is_alone = graph.get(WHOLE, LAST_MERGE) == NONE
    for concept in vec[i64]([graph.kb.nominals[node - 1]]) if is_alone else graph.label(node):
        is_name = concepts.kind[concept] == NOMINAL
        if is_name and is_among_sorted(concepts.number[concept], individuals, 0, len(individuals)):
            found = append(found, concepts.number[concept])
    return found


def _first_links(oracle: Oracle, role: i64) -> PairMap:
    """The roles with which a path that implies this one can begin."""
    roles = oracle.kb.roles
    found = PairMap()
    todo = [int(role)]
    while todo:
        for sub in roles.subs.items(todo.pop()):
            if found.get(sub, 0) == NONE:
                found.put(sub, 0, 1)
                todo += [int(chain.links[0]) for chain in roles.chains.get(sub, [])]
    return found


def _has_edge_among(graph: Graph, node: i64, roles: PairMap) -> bool:
    edge = graph.get(node, EDGES)
    while edge != NONE and roles.get(graph.trail.what(edge), 0) == NONE:
        edge = graph.trail.previous(edge)
    entry = graph.get(node, DEFERRED)
    while entry != NONE:
        if roles.get(graph.concepts.role[graph.trail.what(graph.item[entry])], 0) != NONE:
            return True
        entry = graph.below[entry]
    return edge != NONE


def _related_by_markers(
    oracle: Oracle, role: i64, subjects: vec[i64], individuals: vec[i64]
) -> vec[i64]:
    concepts = oracle.kb.concepts
    subject_of = PairMap()
    given = vec[i64]()
    for subject in subjects:
        marker = concepts.new_atom()
        subject_of.put(marker, 0, subject)
        given = append(append(given, subject), concepts.all(role, marker))
        oracle.kb.admit(given[len(given) - 1])
    tableau = oracle.abox()
    graph = tableau.graph
    start = graph.trail.size
    if not oracle.settings.model_reading or tableau.test_assertions(given) != SATISFIABLE:
        start = 0
        tableau.model_individuals(given, vec[i64]())
    pairs, possible = vec[i64](), vec[i64]()
    for fact in range(start, graph.trail.size):
        node, marker = graph.trail.node(fact), graph.trail.what(fact)
        if graph.trail.other(fact) != CONCEPT or subject_of.get(marker, 0) == NONE:
            continue
        for individual in _named_at(graph, node, individuals) if graph.is_alive(node) else _NO_ONE:
            if graph.is_certain(individual + 1, marker):
                pairs = append(append(pairs, subject_of.get(marker, 0)), individual)
            else:
                possible = append(append(possible, individual), marker)
    entailed = oracle.entailed_among(possible, given)
    for index in range(0, len(entailed), 2):
        pairs = append(append(pairs, subject_of.get(entailed[index + 1], 0)), entailed[index])
    return pairs
