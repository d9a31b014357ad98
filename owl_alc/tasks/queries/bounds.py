"""Known and possible assertions, read off the saved model of the ABox.

What the model lacks does not follow, and what it has without a choice does. Each method gives
numbers, of which a possible one n is written as ~n.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.tableau.graph import EDGES, Graph
from owl_alc.engine.tables import NONE
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.individuals import model


@final
class Bounds:
    def __init__(self, classifier: Classifier) -> None:
        self.classifier: Final = classifier
        self.oracle: Final = classifier.oracle
        self._merged: dict[int, list[int]] = {}  # by node: the other individuals that it stands for
        self._tests: i64 = NONE  # how many the tableau had run when that was read

    def members(self, concept: i64, individuals: vec[i64]) -> list[int]:
        """Those of some individuals that may belong to an admitted concept."""
        kb, saved = self.oracle.kb, self.oracle.abox().saved_model()
        graph, shown = saved.graph, kb.shown(concept)
        is_named = 0 <= self.oracle.translator.class_number(concept) < self.classifier.count
        is_guarded = is_named and not kb.is_primitive(shown)
        found: list[int] = []
        for individual in individuals:
            node = graph.representative(individual + 1)
            if not saved.is_possible(node, concept):
                continue
            if saved.is_known(individual + 1, concept):
                found.append(individual)
            elif not is_guarded or shown in self.classifier.possible_at(graph, node):
                found.append(~individual)
        return found

    def candidates(self, concept: i64, everyone: vec[i64]) -> vec[i64]:
        """Individuals, in order, among them all that may belong to the concept."""
        graph = self._model()
        nodes = self.oracle.abox().saved_model().candidates(concept)
        if nodes is None:
            return everyone
        found: list[int] = []
        for node in nodes:
            if node <= graph.individuals:
                found.append(node - 1)
            found.extend(self._merged.get(node, ()))
        return vec[i64](sorted(found))

    def types(self, individual: i64) -> list[int]:
        """The numbers of its classes."""
        graph = model(self.oracle)
        found: list[int] = []
        for concept in self.classifier.possible_at(graph, individual + 1):
            number = self.oracle.translator.class_number(concept)
            found.append(number if graph.is_certain(individual + 1, concept) else ~number)
        return found

    def neighbours(self, role: i64, individuals: vec[i64]) -> list[list[int]]:
        """Those of each individual along a simple role, some maybe twice."""
        graph = self._model()
        trail = graph.trail
        lists: list[list[int]] = []
        for individual in individuals:
            node = graph.representative(individual + 1)
            is_sure = graph.certain_representative(individual + 1) == node
            found: list[int] = []
            edge = graph.get(node, EDGES)
            while edge != NONE:
                if graph.leads_along(edge, role):
                    self._add_all(
                        graph, trail.other(edge), is_sure and trail.is_certain(edge), found
                    )
                edge = trail.previous(edge)
            lists.append(found)
        return lists

    def same(self, individuals: vec[i64]) -> list[list[int]]:
        """For each individual, those that share its node."""
        graph = self._model()
        lists: list[list[int]] = []
        for individual in individuals:
            node = graph.representative(individual + 1)
            found: list[int] = [individual]
            self._add_all(graph, node, graph.certain_representative(individual + 1) == node, found)
            lists.append(found)
        return lists

    def has_merges(self) -> bool:
        """Whether any two individuals may be the same."""
        self._model()
        return len(self._merged) > 0

    def _add_all(self, graph: Graph, node: i64, is_sure: bool, found: list[int]) -> None:
        """Add the individuals that a node stands for."""
        if node <= graph.individuals:
            found.append(node - 1 if is_sure else ~(node - 1))
        if len(self._merged) > 0 and node in self._merged:
            for other in self._merged[node]:
                is_known = is_sure and graph.certain_representative(other + 1) == node
                found.append(other if is_known else ~other)

    def _model(self) -> Graph:
        graph = model(self.oracle)
        if self._tests != self.oracle.abox().tests:
            self._merged = {}
            for individual in range(graph.individuals):
                if not graph.is_alive(individual + 1):
                    node = graph.representative(individual + 1)
                    self._merged.setdefault(node, []).append(individual)
            self._tests = self.oracle.abox().tests
        return graph
