"""Satisfiability tests on one graph, which keeps what it learns from each to the next."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.settings import Settings
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.tableau.graph import BLOCKABLE, EARLIER, EXAMINED, FATE, URGENT, WHOLE
from owl_alc.engine.tableau.merging import set_apart
from owl_alc.engine.tableau.nogoods import NO_ASSUMPTION
from owl_alc.engine.tableau.saved_model import SavedModel
from owl_alc.engine.tableau.search import SATISFIABLE, UNDECIDED, Search
from owl_alc.engine.tableau.trail import ASSERTED, ASSUMED
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control


@final
class Tableau:
    """Level 0 holds the ABox and what follows from it without a choice or a new node.

    Above it may lie a saved model of the ABox. A test of a concept runs on top of that, so it
    costs only what it touches. The saved choices are never facts: if one is in the way, the test
    starts again from level 0.
    """

    def __init__(
        self,
        kb: KnowledgeBase,
        saturation: Saturation | None,
        shared: SharedModels | None,
        settings: Settings,
        control: Control,
    ) -> None:
        self.search: Final = Search(kb, saturation, shared, settings, control)
        self.graph: Final = self.search.graph
        self.root: i64 = NONE  # of the last test of a concept
        self.tests: i64 = 0
        self._saved: i64 = 0  # the top level of the saved model, or 0
        self._saved_assumes = NO_ASSUMPTION  # its first fact that may rest on what was given
        self._refuted = False
        self._saturation: Final = saturation
        self._reading: SavedModel | None = None

    def load_individuals(self) -> None:
        """Fill level 0, before any test."""
        graph, kb = self.graph, self.graph.kb
        graph.individuals = len(kb.nominals)
        for nominal in kb.nominals:
            graph.add(graph.new_node(NONE, 0, nominal), nominal, ASSERTED, NONE, NONE)
            self._poll(graph.node_count)
        for group in kb.inequalities:
            set_apart(graph, vec[i64]([individual + 1 for individual in group]), ASSERTED, NONE)
        facts = kb.class_assertions
        for index in range(0, len(facts), 2):
            graph.add(facts[index] + 1, facts[index + 1], ASSERTED, NONE, NONE)
            self._poll(index)
        facts = kb.role_assertions
        for index in range(0, len(facts), 3):
            graph.add_edge(
                facts[index] + 1, facts[index + 1], facts[index + 2] + 1, ASSERTED, NONE, NONE
            )
            self._poll(index)
        facts = kb.equalities
        for index in range(0, len(facts), 2):
            graph.add_same(facts[index] + 1, facts[index + 1] + 1, ASSERTED, NONE, NONE)
        self.search.expansion.run()
        self._refuted = graph.clashed
        while graph.get(WHOLE, URGENT) != NONE:  # with no successor yet, each can wait its turn
            graph.drop_urgent()

    def _poll(self, count: i64) -> None:
        if count & 4095 == 4094:
            self.search.control.poll()

    def node_of(self, individual: i64) -> i64:
        return self.graph.representative(individual + 1)

    def is_consistent(self) -> bool:
        """Make the graph a model of the individuals, and of nothing else, if there is one."""
        if self._saved == 0:
            return self.model_individuals(vec[i64](), vec[i64]())
        self.search.backtrack(self._saved)
        return True

    def model_individuals(self, given: vec[i64], goals: vec[i64]) -> bool:
        """Find and save a new model, with the `given` assertions, and the goals if it can.

        Both are individual, concept, ... What is given must only speak of fresh atoms.
        """
        if self._refuted:
            return False
        self._saved, self._reading = 0, None
        self._begin(0)
        for index in range(0, len(given), 2):
            self.graph.add(self.node_of(given[index]), given[index + 1], ASSUMED, NONE, NONE)
        self._saved_assumes = self.search.nogoods.assumed_from if len(given) > 0 else NO_ASSUMPTION
        self.search.nogoods.assumed_from = self._saved_assumes
        for index in range(0, len(goals), 2):
            self.search.add_goal(self.node_of(goals[index]), goals[index + 1])
        if self.search.run() != SATISFIABLE:
            return False
        self._saved = self.graph.level
        return True

    def saved_model(self) -> SavedModel:
        """Go back to the saved model of a consistent ABox, or find one."""
        self.is_consistent()
        self._reading = self._reading or SavedModel(self.graph, self._saturation)
        self._reading.begin_question()
        return self._reading

    def test_assertions(self, assertions: vec[i64]) -> i64:
        """The outcome of adding individual, concept, ... on top of the saved model."""
        graph = self.graph
        self.is_consistent()
        self._begin(self._saved)
        for index in range(0, len(assertions), 2):
            node = graph.certain_representative(assertions[index] + 1)
            choice = graph.get(node, FATE)  # the merge that keeps a clash from being certain
            graph.add(graph.representative(node), assertions[index + 1], ASSUMED, choice, NONE)
        return self.search.run()

    def model_concept(self, concept: i64, goals: vec[i64], on_saved: bool) -> bool:
        """Find a model whose `root` has an admitted concept, and the goals if it can."""
        if self._refuted:
            return False
        if on_saved and self.graph.individuals > 0:
            if self._saved == 0 and not self.is_consistent():
                return False
            outcome = self._test(self._saved, concept, goals)
            if outcome != UNDECIDED:
                return outcome == SATISFIABLE
        self._saved = 0
        return self._test(0, concept, goals) == SATISFIABLE

    def model_concepts(self, first: i64, second: i64) -> bool:
        """Whether one model can have an instance of each of two admitted concepts."""
        self._saved = 0
        self._begin(0)
        self._assume(first)
        self._assume(second)
        return self.search.run() == SATISFIABLE

    def _assume(self, concept: i64) -> i64:
        root = self.graph.new_node(NONE, BLOCKABLE, concept)
        self.search.blocking.open_root(root)
        self.graph.add(root, concept, ASSUMED, NONE, NONE)
        return root

    def _test(self, level: i64, concept: i64, goals: vec[i64]) -> i64:
        self._begin(level)
        self.root = self.search.question = self._assume(concept)
        for goal in goals:
            self.search.add_goal(self.root, goal)
        return self.search.run()

    def _begin(self, level: i64) -> None:
        self.tests += 1
        self.search.backtrack(level)
        nogoods = self.search.nogoods
        if level == 0:
            nogoods.settle_units()
            self.search.settle()
            self._refuted = self.graph.clashed
        nogoods.assumed_from = min(
            self.graph.trail.size, NO_ASSUMPTION if level == 0 else self._saved_assumes
        )
        self.search.goals, self.search.question = vec[i64](), NONE
        self.graph.begin_level()
        self.graph.set(WHOLE, EARLIER, self.graph.get(WHOLE, EXAMINED))
