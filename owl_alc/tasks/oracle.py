"""The engine over one knowledge base: saturation first, and the tableau for what is left."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AT_MOST, NOMINAL, TOP
from owl_alc.engine.knowledge import ADMITTED
from owl_alc.engine.saturation.context import Context
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.settings import Settings
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tableau.graph import Graph
from owl_alc.engine.tableau.search import UNDECIDED, UNSATISFIABLE
from owl_alc.engine.tableau.tableau import Tableau
from owl_alc.engine.tables import NONE
from owl_alc.owl.terms import Axiom, Term
from owl_alc.prepare.builder import Builder
from owl_alc.runtime.control import Control

_FEW_TESTS: Final = 4  # on the saved model; more are cheaper together, in new models


@final
class Oracle:
    """Every method but `is_consistent` assumes that the knowledge base is consistent.

    After an exception its state is undefined: make another.
    """

    def __init__(
        self, axioms: list[Axiom], builder: Builder, settings: Settings, control: Control
    ) -> None:
        self.axioms: Final = axioms
        self.settings: Final = settings
        self.control: Final = control
        self.kb: Final = builder.kb
        self.translator: Final = builder.translator
        self.candidates: Final = builder.absorber.candidates
        self.lacks_values: Final = builder.lacks_values
        self.saturation: Final = (
            Saturation(self.kb, {}, settings, control) if settings.saturation else None
        )
        self.shared: Final[dict[Saturation, SharedModels]] = {}
        self.testing: i64 = NONE  # the concept of the latest test
        self.tableaux: list[Tableau] = []
        self._names_individuals: Final = self.kb.has_nominals  # apart from any question
        self._class_saturation: Saturation | None = None
        self._with_individuals: Tableau | None = None
        self._without_individuals: Tableau | None = None

    def concept(self, cls: Term) -> i64:
        """Translate a class, and admit it."""
        concept = self.translator.concept(cls)
        self.kb.admit(concept)
        return concept

    def abox(self) -> Tableau:
        if self._with_individuals is None:
            self._with_individuals = self._new_tableau(True)
        return self._with_individuals

    def tableau(self) -> Tableau:
        """Unless a label can name one, the individuals have no bearing on concepts."""
        if self.kb.has_nominals or len(self.kb.nominals) == 0:
            return self.abox()
        if self._without_individuals is None:
            self._without_individuals = self._new_tableau(False)
        return self._without_individuals

    def _new_tableau(self, with_individuals: bool) -> Tableau:
        tableau = Tableau(
            self.kb,
            self.saturation,
            self._shared_over(self.saturation),
            self.settings,
            self.control,
        )
        self.tableaux.append(tableau)
        if with_individuals:
            tableau.load_individuals()
        return tableau

    def class_saturation(self) -> Saturation | None:
        """The saturation for questions about classes. It knows the individuals that they name."""
        if self.saturation is None or not self._names_individuals:
            return self.saturation
        if self._class_saturation is None:
            self.is_consistent()
            self._class_saturation = Saturation(
                self.kb, self._settled_individuals(), self.settings, self.control
            )
        return self._class_saturation

    def _shared_over(self, saturation: Saturation | None) -> SharedModels | None:
        if saturation is None or not self.settings.sharing:
            return None
        if saturation not in self.shared:
            self.shared[saturation] = SharedModels(saturation)
        return self.shared[saturation]

    def witnesses(self, concepts: vec[i64]) -> list[Witness | None]:
        """For each concept an instance in a shared model, or a refuted witness, if one is found."""
        shared = self._shared_over(self.class_saturation())
        roots: list[Witness | None] = []
        for concept in concepts:
            context = self.context(concept)
            roots.append(shared.root(context, vec[i64]()) if shared and context else None)
        if shared is not None:
            shared.settle()
        return [
            root if root is not None and (root.refuted or not root.failed) else None
            for root in roots
        ]

    def tests(self) -> int:
        return sum([tableau.tests for tableau in self.tableaux])

    def saturations(self) -> list[Saturation]:
        return [each for each in (self.saturation, self._class_saturation) if each is not None]

    def _settled_individuals(self) -> dict[int, Context]:
        """The certain labels of the individuals whose demands on neighbours are all certain."""
        kb, graph = self.kb, self.abox().graph
        found: dict[int, Context] = {}
        for individual in range(len(kb.nominals)):
            if not kb.has_flag(kb.nominals[individual], ADMITTED):
                continue
            context = Context(NONE)
            is_settled = True
            for concept in graph.label(graph.representative(individual + 1)):
                if graph.is_certain(individual + 1, concept):
                    context.insert(concept)
                elif kb.concepts.kind[concept] in (ALL, AT_MOST, NOMINAL):
                    is_settled = False
            if is_settled:
                found[kb.nominals[individual]] = context
        return found

    def context(self, concept: i64) -> Context | None:
        if self.kb.concepts.kind[concept] == NOMINAL:
            return None  # an individual's context lacks what the ABox's model chose
        saturation = self.class_saturation()
        return None if saturation is None else saturation.context(concept)

    def is_consistent(self) -> bool:
        self.testing = NONE
        if len(self.kb.nominals) > 0:
            return self.abox().is_consistent()
        return self.is_satisfiable(TOP)

    def is_satisfiable(self, concept: i64) -> bool:
        self.testing = concept
        self.kb.admit(concept)
        context = self.context(concept)
        if context is not None and (context.clashed or not context.insufficient):
            return not context.clashed
        witness = self.witnesses(vec[i64]([concept]))[0]
        if witness is not None:
            return not witness.refuted
        return self.tableau().model_concept(concept, vec[i64](), True)

    def subsumers_among(self, concept: i64, possible: vec[i64]) -> vec[i64]:
        """Those of some concepts that subsume a satisfiable one.

        Each model is asked to avoid them all. What it holds for certain is known, what it avoids is
        out, and the first of the rest cannot stay undecided (see `Search.add_goal`).
        """
        self.testing = concept
        for candidate in possible:
            self.kb.admit(self.kb.shown(candidate) ^ 1)
        known, possible = self._sift(concept, possible)
        on_saved = True
        while len(possible) > 0:
            tableau = self.tableau()
            tableau.model_concept(
                concept, vec[i64]([self.kb.shown(each) ^ 1 for each in possible]), on_saved
            )
            left = vec[i64]()
            for candidate in possible:
                if tableau.graph.is_certain(tableau.root, self.kb.shown(candidate)):
                    known = append(known, candidate)
                elif not self._is_false(tableau.graph, tableau.root, candidate):
                    left = append(left, candidate)
            on_saved = on_saved and len(left) < len(possible)
            possible = left
        return known

    def _sift(self, concept: i64, possible: vec[i64]) -> tuple[vec[i64], vec[i64]]:
        """The candidates that shared models show to be subsumers, and those that they leave open.

        A batch of candidates is denied at once, and halved if that fails.
        """
        shared, context = self._shared_over(self.class_saturation()), self.context(concept)
        known, left = vec[i64](), vec[i64]()
        if shared is None or context is None or len(possible) == 0:
            return known, possible
        if len(possible) > 1 and self.witnesses(vec[i64]([concept]))[0] is None:
            return known, possible
        batches = [possible]
        while batches:
            batch = batches.pop()
            root = shared.root(context, vec[i64]([self.kb.shown(each) ^ 1 for each in batch]))
            shared.settle()
            if not root.failed:
                continue
            if len(batch) > 1:
                batches += [batch[len(batch) // 2 :], batch[: len(batch) // 2]]
            elif root.refuted:
                known = append(known, batch[0])
            else:
                left = append(left, batch[0])
        return known, left

    def entailed_among(self, possible: vec[i64], given: vec[i64]) -> vec[i64]:
        """Those of some assertions that follow, in the same way. Each is individual, concept.

        `given` assertions are added first, and must not make the knowledge base inconsistent.
        """
        self.testing = NONE
        tableau = self.abox()
        for index in range(1, len(possible), 2):
            self.kb.admit(self.kb.shown(possible[index]) ^ 1)
        known = vec[i64]()
        if self.settings.model_reading and len(given) == 0 and len(possible) <= 2 * _FEW_TESTS:
            known, possible = self._test_on_saved(possible)
        while len(possible) > 0:
            goals = possible[:]
            for index in range(1, len(goals), 2):
                goals[index] = self.kb.shown(goals[index]) ^ 1
            tableau.model_individuals(given, goals)
            left = vec[i64]()
            for index in range(0, len(possible), 2):
                individual, candidate = possible[index], possible[index + 1]
                if tableau.graph.is_certain(individual + 1, self.kb.shown(candidate)):
                    known = append(append(known, individual), candidate)
                elif not self._is_false(tableau.graph, individual + 1, candidate):
                    left = append(append(left, individual), candidate)
            possible = left
            self.control.poll()
        return known

    def _test_on_saved(self, possible: vec[i64]) -> tuple[vec[i64], vec[i64]]:
        """The assertions that follow, and those that a saved choice leaves open."""
        known, left = vec[i64](), vec[i64]()
        for index in range(0, len(possible), 2):
            individual, candidate = possible[index], possible[index + 1]
            denial = vec[i64]([individual, self.kb.shown(candidate) ^ 1])
            outcome = self.abox().test_assertions(denial)
            if outcome == UNSATISFIABLE:
                known = append(append(known, individual), candidate)
            elif outcome == UNDECIDED:
                left = append(append(left, individual), candidate)
        return known, left

    def _is_false(self, graph: Graph, node: i64, concept: i64) -> bool:
        """Whether the model of a complete graph is seen to make node : concept false."""
        node, concept = graph.representative(node), self.kb.shown(concept)
        if self.kb.is_primitive(concept) or self.kb.concepts.kind[concept] == NOMINAL:
            return not graph.has(node, concept)
        return graph.has(node, concept ^ 1)
