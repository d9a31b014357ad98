"""What follows about individuals: their types, which are the same, and their property values.

Each begins with one model of the ABox. What it lacks does not follow, what it has without a choice
does, and `Oracle.entailed_among` decides the rest.
"""

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.graph import DEFERRED, EDGES, FATE, LABEL, Graph
from owl_alc.engine.tables import NONE, Lists, PairMap
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Reducer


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
    possible = vec[i64]()
    for individual in individuals:
        possible = append(append(possible, individual), concept)
    entailed = oracle.entailed_among(possible, vec[i64]())
    return vec[i64]([entailed[index] for index in range(0, len(entailed), 2)])


def same_groups(oracle: Oracle, individuals: vec[i64]) -> list[list[int]]:
    """The groups of two or more that are the same in every model."""
    graph = model(oracle)
    certain: dict[int, list[int]] = {}  # by the node that they become without a choice
    for individual in individuals:
        certain.setdefault(certain_representative(graph, individual + 1), []).append(individual)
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


def certain_representative(graph: Graph, node: i64) -> i64:
    while graph.get(node, FATE) >= 0 and graph.trail.is_certain(graph.get(node, FATE)):
        node = graph.survivor(graph.get(node, FATE), node)
    return node


def related(oracle: Oracle, role: i64, subjects: vec[i64], individuals: vec[i64]) -> vec[i64]:
    """The pairs subject, individual that are in the role in every model.

    Edges answer for a simple role where no choice was involved. Otherwise a subject is given ∀R.M
    with a fresh M, which then follows for just its R-neighbours, by whatever path.
    """
    graph = model(oracle)
    members = Lists()
    for individual in individuals:
        members.add(graph.representative(individual + 1), individual)
    pairs, marked = vec[i64](), vec[i64]()
    first_links = _first_links(oracle, role)
    for subject in subjects:
        if subject & 255 == 0:
            oracle.control.poll()
        if not oracle.kb.roles.is_simple[role]:
            if _has_edge_among(graph, graph.representative(subject + 1), first_links):
                marked = append(marked, subject)
            continue
        targets = _certain_targets(graph, members, subject, role)
        if NONE in targets:
            marked = append(marked, subject)
        else:
            for target in targets:
                pairs = append(append(pairs, subject), target)
    if len(marked) > 0:
        for each in _related_by_markers(oracle, role, marked, individuals):
            pairs = append(pairs, each)
    return pairs


def _certain_targets(graph: Graph, members: Lists, subject: i64, role: i64) -> vec[i64]:
    """The named neighbours, maybe repeated, with `NONE` for each that depends on a choice."""
    trail = graph.trail
    node = graph.representative(subject + 1)
    is_sure = certain_representative(graph, subject + 1) == node
    targets = vec[i64]()
    edge = graph.get(node, EDGES)
    while edge != NONE:
        if graph.leads_along(edge, role):
            for target in members.items(trail.other(edge)):
                is_same = certain_representative(graph, target + 1) == trail.other(edge)
                targets = append(
                    targets, target if is_sure and is_same and trail.is_certain(edge) else NONE
                )
        edge = trail.previous(edge)
    return targets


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
    oracle.abox().model_individuals(given, vec[i64]())
    graph = oracle.abox().graph
    pairs, possible = vec[i64](), vec[i64]()
    for individual in individuals:
        fact = graph.get(graph.representative(individual + 1), LABEL)
        while fact != NONE:
            concept = graph.trail.what(fact)
            if subject_of.get(concept, 0) == NONE:
                pass
            elif graph.is_certain(individual + 1, concept):
                pairs = append(append(pairs, subject_of.get(concept, 0)), individual)
            else:
                possible = append(append(possible, individual), concept)
            fact = graph.trail.previous(fact)
    entailed = oracle.entailed_among(possible, given)
    for index in range(0, len(entailed), 2):
        pairs = append(append(pairs, subject_of.get(entailed[index + 1], 0)), entailed[index])
    return pairs
