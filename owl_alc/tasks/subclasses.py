"""The place of a class expression in the taxonomy."""

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, filled
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Reducer
from owl_alc.tasks.taxonomy import BOTTOM, Position, Taxonomy


def place_among(
    classifier: Classifier, reducer: Reducer, taxonomy: Taxonomy, concept: i64
) -> Position:
    oracle = classifier.oracle
    above = classifier.named_subsumers(concept)
    if len(above) == 0:
        return taxonomy.position(BOTTOM)
    parents = [int(node) for node in reducer.lowest(above, NONE)]
    concept_of = filled(len(taxonomy.groups), NONE)
    for name in range(len(reducer.node_of)):
        concept_of[reducer.node_of[name]] = oracle.translator.class_concepts[name]
    if len(parents) == 1 and is_subsumed(oracle, concept_of[parents[0]], concept):
        return taxonomy.position(parents[0])
    return Position(NONE, parents, highest_below(oracle, taxonomy, concept_of, concept, parents))


def highest_below(
    oracle: Oracle, taxonomy: Taxonomy, concept_of: vec[i64], concept: i64, parents: list[int]
) -> list[int]:
    """The highest nodes below a satisfiable concept that is equivalent to none of its `parents`.

    Only a node below all the parents can be one. Nodes are tried from the leaves up, since a node
    with a child that is not below the concept is not below it either.
    """
    children = taxonomy.children
    candidates = taxonomy.below(parents[:1])
    for parent in parents[1:]:
        candidates &= taxonomy.below([parent])
    waiting = {node: len(children[node]) for node in candidates}
    ready = [node for node in candidates if waiting[node] == 0]
    below: set[int] = set()
    while ready:
        node = ready.pop()
        if node in parents or not is_subsumed(oracle, concept_of[node], concept):
            continue
        below.add(node)
        for parent in taxonomy.parents[node]:
            if parent in waiting:
                waiting[parent] -= 1
                if waiting[parent] == 0:
                    ready.append(parent)
    return [node for node in sorted(below) if below.isdisjoint(taxonomy.parents[node])]


def is_subsumed(oracle: Oracle, sub: i64, sup: i64) -> bool:
    oracle.control.poll()
    return len(oracle.subsumers_among(sub, vec[i64]([sup]))) > 0
