"""Models from the tableau, for the classes that have no shared one, copied before they are undone.

This tableau uses neither witnesses nor the cache, as they would hide what a successor holds. It
leaves unmade only what a sufficient context stands for.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.graph import BLOCKABLE, BLOCKED, BLOCKER, EDGES, PARENT, STATUS, Graph
from owl_alc.engine.tableau.tableau import Tableau
from owl_alc.engine.tables import NONE
from owl_alc.tasks.oracle import Oracle


@final
class TreeNode:
    """Each list has first what is certain, up to its `_sure` place, and then the rest."""

    def __init__(self) -> None:
        self.is_individual = False  # or some other root, of which nothing is copied
        self.blocker: TreeNode | None = None
        self.label = vec[i64]()
        self.label_sure: i64 = 0
        self.roles = vec[i64]()
        self.successors: list[TreeNode] = []  # one for each of the roles; itself for a loop
        self.roles_sure: i64 = 0


@final
class Trees:
    def __init__(self, oracle: Oracle) -> None:
        self.oracle: Final = oracle
        settings = Settings(sat_cache=False)
        self._tableau: Final = Tableau(oracle.kb, oracle.saturation, None, settings, oracle.control)
        oracle.tableaux.append(self._tableau)
        if oracle.kb.has_nominals:
            self._tableau.load_individuals()

    def of(self, concept: i64) -> TreeNode:
        """The root of a model of a satisfiable concept."""
        self.oracle.testing = concept
        self._tableau.model_concept(concept, vec[i64](), True)
        graph = self._tableau.graph
        nodes = [int(graph.representative(self._tableau.root))]
        copies = {nodes[0]: TreeNode()}
        for node in nodes:
            copy = copies[node]
            if not graph.has_trait(node, BLOCKABLE):
                copy.is_individual = True
                continue
            self._copy_label(graph, node, copy)
            targets = self._copy_roles(graph, node, copy)
            if graph.get(node, STATUS) == BLOCKED:
                targets.append(graph.get(node, BLOCKER))
            for target in targets:
                if target not in copies:
                    copies[target] = TreeNode()
                    nodes.append(target)
                copy.successors.append(copies[target])
            if graph.get(node, STATUS) == BLOCKED:
                copy.blocker = copy.successors.pop()
        return copies[nodes[0]]

    def _copy_label(self, graph: Graph, node: i64, copy: TreeNode) -> None:
        chosen = vec[i64]()
        for concept in graph.label(node):
            if graph.is_certain(node, concept):
                copy.label = append(copy.label, concept)
            else:
                chosen = append(chosen, concept)
            if graph.concepts.generates(concept):
                self._prepare_successor(graph, concept)
        copy.label_sure = len(copy.label)
        for concept in chosen:
            copy.label = append(copy.label, concept)

    def _prepare_successor(self, graph: Graph, generator: i64) -> None:
        """Its context must be there before the links between contexts are read."""
        saturation = self.oracle.class_saturation()
        if saturation is not None and not graph.roles.is_data[graph.concepts.role[generator]]:
            saturation.successor(generator)

    def _copy_roles(self, graph: Graph, node: i64, copy: TreeNode) -> list[int]:
        """Returns the nodes that they lead to."""
        trail = graph.trail
        parent = graph.get(node, PARENT)
        sure: list[int] = []
        chosen: list[int] = []
        edge = graph.get(node, EDGES)
        while edge != NONE:
            target = trail.other(edge)
            if (
                target != parent
                and graph.is_alive(target)
                and not graph.roles.is_data[trail.what(edge)]
            ):
                (sure if trail.is_certain(edge) else chosen).append(edge)
            edge = trail.previous(edge)
        copy.roles = vec[i64]([trail.what(each) for each in sure + chosen])
        copy.roles_sure = len(sure)
        return [trail.other(each) for each in sure + chosen]
