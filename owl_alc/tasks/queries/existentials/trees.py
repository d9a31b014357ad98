"""Models from the tableau, for the classes that have no shared one, copied before they are undone.

This tableau has no cache, which would hide what a successor holds. What it leaves unmade is a
sufficient context or a witness. A later test can take a witness's inputs away, so the witnesses
are looked up at the end, when the demands of all the trees are known.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.settings import Settings
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tableau.fitting import counted_atoms, upward_roles
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    BLOCKED,
    BLOCKER,
    BY_WITNESS,
    DEFERRED,
    FORALLS,
    KEY,
    PARENT,
    STATUS,
)
from owl_alc.engine.tableau.tableau import Tableau
from owl_alc.engine.tables import sorted_set
from owl_alc.tasks.oracle import Oracle


@final
class TreeNode:
    """Each list has first what is certain, up to its `_sure` place, and then the rest."""

    def __init__(self) -> None:
        self.is_unknown = False  # an individual or another root; or no witness fits its place
        self.stand_in: TreeNode | Witness | None = None  # what the model has in its place
        self.label = vec[i64]()
        self.label_sure: i64 = 0
        self.roles = vec[i64]()
        self.successors: list[TreeNode] = []  # one for each of the roles; itself for a loop
        self.roles_sure: i64 = 0


@final
class _Place:
    """Where some variant of a witness is wanted."""

    def __init__(self, node: TreeNode, parent: TreeNode, first: Witness, demands: vec[i64]) -> None:
        self.node: Final = node
        self.parent: Final = parent
        self.first: Final = first
        self.demands: Final = demands


@final
class Trees:
    def __init__(self, oracle: Oracle, saturation: Saturation) -> None:
        """The saturation is the one that the oracle gives its own tableaux."""
        oracle.tableau()
        self.oracle: Final = oracle
        self.saturation: Final = saturation
        self._shared: Final = oracle.shared.get(saturation)
        settings = Settings(sat_cache=False)
        self._tableau: Final = Tableau(
            oracle.kb, saturation, self._shared, settings, oracle.control
        )
        self._graph: Final = self._tableau.graph
        self._places: Final[list[_Place]] = []
        oracle.tableaux.append(self._tableau)
        if oracle.kb.has_nominals:
            self._tableau.load_individuals()

    def of(self, concepts: vec[i64]) -> list[TreeNode]:
        """The root of a model of each satisfiable concept."""
        roots = [self._copy_model(concept) for concept in concepts]
        shared, solves = self._shared, -1
        while shared is not None and solves != shared.solves:
            solves = shared.solves
            for place in self._places:
                self._fill(shared, place)
        return roots

    def _copy_model(self, concept: i64) -> TreeNode:
        self.oracle.control.poll()
        self.oracle.testing = concept
        self._tableau.model_concept(concept, vec[i64](), True)
        graph = self._graph
        nodes = [int(graph.representative(self._tableau.root))]
        copies = {nodes[0]: TreeNode()}
        for node in nodes:
            copy = copies[node]
            if not graph.has_trait(node, BLOCKABLE):
                copy.is_unknown = True
                continue
            self._copy_label(node, copy)
            targets = self._copy_roles(node, copy)
            blocker = graph.get(node, BLOCKER) if graph.get(node, STATUS) == BLOCKED else -1
            for target in [*targets, blocker] if blocker > 0 else targets:
                if target not in copies:
                    copies[target] = TreeNode()
                    nodes.append(target)
            copy.successors = [copies[target] for target in targets]
            if blocker == BY_WITNESS:
                self._note_blocked(node, copy, copies[graph.get(node, PARENT)])
            elif blocker > 0:
                copy.stand_in = copies[blocker]
            else:
                self._note_unmade(node, copy)
        return copies[nodes[0]]

    def _copy_label(self, node: i64, copy: TreeNode) -> None:
        graph, chosen = self._graph, vec[i64]()
        for concept in graph.label(node):
            if graph.is_certain(node, concept):
                copy.label = append(copy.label, concept)
            else:
                chosen = append(chosen, concept)
            if graph.concepts.generates(concept) and not self._is_data(concept):
                self.saturation.successor(concept)  # before the links between contexts are read
        copy.label_sure = len(copy.label)
        copy.label = extend(copy.label, chosen)

    def _is_data(self, generator: i64) -> bool:
        return self._graph.roles.is_data[self._graph.concepts.role[generator]]

    def _copy_roles(self, node: i64, copy: TreeNode) -> list[int]:
        """Returns the nodes that they lead to."""
        graph, trail = self._graph, self._graph.trail
        sure: list[int] = []
        chosen: list[int] = []
        for edge in graph.edges(node):
            target = trail.other(edge)
            is_down = target != graph.get(node, PARENT) and graph.is_alive(target)
            if is_down and not graph.roles.is_data[trail.what(edge)]:
                (sure if trail.is_certain(edge) else chosen).append(edge)
        copy.roles = vec[i64]([trail.what(each) for each in sure + chosen])
        copy.roles_sure = len(sure)
        return [trail.other(each) for each in sure + chosen]

    # Witnesses, for the same demands as in `Deferral`

    def _note_unmade(self, node: i64, copy: TreeNode) -> None:
        graph, shared, saturation = self._graph, self._shared, self.saturation
        for fact in graph.stack(node, DEFERRED):
            generator = graph.trail.what(fact)
            if shared is None or self._is_data(generator):
                continue
            role = graph.concepts.role[generator]
            foralls = graph.reaching(node, FORALLS, role)
            if len(foralls) > 0 or not saturation.is_model(saturation.successor(generator)):
                demands = vec[i64]([graph.concepts.filler[graph.trail.what(f)] for f in foralls])
                copy.roles = append(copy.roles, role)
                copy.successors.append(TreeNode())
                first = shared.pool.of_generator(generator)
                self._places.append(_Place(copy.successors[-1], copy, first, demands))

    def _note_blocked(self, node: i64, copy: TreeNode, parent: TreeNode) -> None:
        graph, shared = self._graph, self._shared
        roles = sorted_set(vec[i64]([role ^ 1 for role in upward_roles(graph, node)]))
        first = None if shared is None else shared.pool.of_filler(graph.get(node, KEY), roles)
        copy.is_unknown = True
        if first is not None:
            absent = vec[i64]([atom ^ 1 for atom in counted_atoms(graph, node)])
            self._places.append(_Place(copy, parent, first, extend(absent, copy.label)))

    def _fill(self, shared: SharedModels, place: _Place) -> None:
        """A witness fits if the parent has all that it sends."""
        first, held = place.first, place.parent.label
        while True:
            witness = shared.with_demands(first, place.demands)
            refused = vec[i64]([wish for wish in witness.wishes if wish not in held])
            if witness.failed or len(refused) == 0:
                break
            first = shared.pool.without(first, refused)
        sent = witness.lemmas[:]
        for role in witness.edge.roles:
            sent = extend(sent, self.saturation.port(witness.context, role).sent)
        place.node.is_unknown = witness.failed or any(each not in held for each in sent)
        place.node.stand_in = None if place.node.is_unknown else witness
