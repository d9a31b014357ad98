"""The search for a complete, clash-free graph."""

from collections.abc import Callable
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.settings import Settings
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.tableau.analysis import Analysis
from owl_alc.engine.tableau.blocking import Blocking
from owl_alc.engine.tableau.bottom_sets import BottomSets, passivity
from owl_alc.engine.tableau.cache import Cache
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.counting import Counting
from owl_alc.engine.tableau.data_nodes import check_unequal_values, narrow_values
from owl_alc.engine.tableau.deferral import FAILS, FITS, Deferral
from owl_alc.engine.tableau.expansion import Expansion
from owl_alc.engine.tableau.generation import generate
from owl_alc.engine.tableau.graph import (
    AGENDA,
    AT_MOSTS,
    BLOCKABLE,
    BORN,
    DISJUNCTIONS,
    EDGES,
    FRESH,
    GENERATORS,
    GOALS,
    HAS_UNEQUAL_VALUES,
    HAS_WATCHED_VALUES,
    LED_THE_WAY,
    OPEN,
    PARENT,
    PLANNING,
    QUEUED,
    STATUS,
    URGENT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.matching import Matching
from owl_alc.engine.tableau.merging import set_apart
from owl_alc.engine.tableau.nogoods import Nogoods
from owl_alc.engine.tableau.planning import Planner
from owl_alc.engine.tableau.puzzles import Puzzle
from owl_alc.engine.tableau.restarts import Attempts
from owl_alc.engine.tableau.trail import FAILED, PART, REFUTATION, SAME
from owl_alc.engine.tableau.units import Units
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control

SATISFIABLE: Final = 0
UNSATISFIABLE: Final = 1
UNDECIDED: Final = 2  # a choice below the floor is in the way, or seems to be

_ATTEMPTS_ON_A_MODEL: Final = 6
_FEW_TO_MERGE: Final = 4
_MOST_TO_MERGE: Final = 8
_NEAR: Final = 64  # nodes after the root of a test


@final
class Search:
    def __init__(
        self,
        kb: KnowledgeBase,
        saturation: Saturation | None,
        shared: SharedModels | None,
        settings: Settings,
        control: Control,
    ) -> None:
        graph = Graph(kb)
        self.graph: Final = graph
        self.settings: Final = settings
        self.control: Final = control
        self.bottom_sets: Final = BottomSets(graph)
        self.nogoods: Final = Nogoods(graph)
        self.expansion: Final = Expansion(
            graph, self.bottom_sets, saturation, self.nogoods, settings, control
        )
        self.choices: Final = Choices(graph, self.bottom_sets, settings)
        self.deferral: Final = (
            None if saturation is None else Deferral(graph, self.choices, saturation, shared)
        )
        self.counting: Final = Counting(graph, self.choices)
        self.analysis: Final = Analysis(
            graph, self.bottom_sets, self.nogoods, self.choices, settings
        )
        self.planner: Final = Planner(graph, self.choices, saturation, control)
        self.puzzle: Final = Puzzle(graph, self.choices, self.nogoods, self.expansion.grounding)
        self.cache: Final = Cache(graph) if settings.sat_cache else None
        self.attempts: Final = Attempts()
        self.blocking: Final = Blocking(graph, self.cache, self.attempts, control)
        self.matching: Final = Matching(graph, self.choices, control) if kb.rules else None
        # Told of each clash before it is undone, with the fact to be negated or `NONE`.
        self.observer: Callable[[int], None] | None = None
        self.goals = vec[i64]()  # node, concept, ...
        self.question: i64 = NONE  # the root of the test, if it has one
        self.clashes: i64 = 0
        self._floor: i64 = 0
        self._next_goal: i64 = 0
        self._stable: i64 = 0  # the size of the trail when it was last expanded with no clash
        self._steps: i64 = 0
        self._solved_at: i64 = NONE  # the count of backtracks when the puzzle had no choice left
        self._nogoods_before: i64 = 0  # this run
        self._clashes_before: i64 = 0
        self._units: Final = Units(graph)

    def add_goal(self, node: i64, concept: i64) -> None:
        """Ask that node : concept hold in the next graph, if it can.

        The first goal that is not refuted outright is the first choice, and so is sure to hold.
        """
        self.goals = append(append(self.goals, node), concept)
        self.graph.push(node, GOALS, concept)
        self.graph.wake(node)

    def run(self) -> i64:
        """Complete the graph. The current level is the floor: it and those below are not undone."""
        graph = self.graph
        self._floor = graph.level
        self._next_goal = 0
        self.attempts.begin(2 * graph.node_count + len(self.goals))
        self.blocking.breadth_first = False
        graph.few_to_merge = _FEW_TO_MERGE
        self.analysis.unabsorption.reset()
        self._units.reset()
        self.choices.contest.reset()
        self.puzzle.restarts.begin(0)
        self.puzzle.begin_again()
        self._nogoods_before, self._solved_at = self.nogoods.learnt, NONE
        self._clashes_before = self.clashes
        while True:
            self.expansion.run()
            if graph.clashed:
                if not self._recover():
                    return UNSATISFIABLE if self.analysis.is_certain() else UNDECIDED
                continue
            self._stable = graph.trail.size
            if self.attempts.is_due():
                if self._floor > 1 and self.attempts.made > _ATTEMPTS_ON_A_MODEL:
                    return UNDECIDED
                self._try_afresh()
                continue
            if graph.level == self._floor and (self._match(False) or self._pursue_first_goal()):
                continue
            if self._match(True):
                continue
            if graph.get(WHOLE, URGENT) != NONE:
                self._count_first()
            elif self.planner.under_way() != NONE:
                self.planner.step(self.planner.under_way())
            elif graph.get(WHOLE, AGENDA) != NONE:
                if not (self._lead() or self._work_on_puzzle()):
                    self._step()
            elif self.matching is None or not self.matching.open_values.choose():
                self.blocking.review()
                if graph.get(WHOLE, AGENDA) == NONE:
                    return SATISFIABLE
            self._steps += 1
            if self._steps & 255 == 0:
                self.control.poll()

    def settle(self) -> None:
        """Apply the rules that need no choice and no new node, up to a clash."""
        self.expansion.run()
        while not self.graph.clashed and self._match(False):
            self.expansion.run()

    def _match(self, may_choose: bool) -> bool:
        return self.matching is not None and self.matching.apply(may_choose)

    def backtrack(self, level: i64) -> None:
        if self.cache is not None:
            self.cache.harvest(self.graph.nodes_through(level), self._stable)
        self.graph.backtrack(level)
        self._stable = min(self._stable, self.graph.trail.size)

    def _try_afresh(self) -> None:
        """Many clashes have taught nothing. Begin again, if there is another way to go about it.

        Where nodes merge, one early choice can decide between a small model and a huge one, so
        other preferences, another order of nodes, and merging in place of plans are worth a try.
        """
        shuffles = self.settings.learning and self.graph.kb.can_merge()
        is_new_puzzle = not self.puzzle.is_on and self._is_puzzle()
        if is_new_puzzle:
            self.puzzle.is_on = self.analysis.notes_assertions = True
        if self.analysis.unabsorption.undo_noted() or shuffles or is_new_puzzle:
            self._jump_to(self._floor)
            self.puzzle.begin_again()
        if shuffles:
            self.choices.shuffle()
            self.blocking.breadth_first = not self.blocking.breadth_first
            self.graph.few_to_merge = _MOST_TO_MERGE if self.attempts.made & 2 else _FEW_TO_MERGE

    def _is_puzzle(self) -> bool:
        """Whether a good share of this run's clashes were among individuals alone."""
        learnt = self.nogoods.learnt - self._nogoods_before
        return self.settings.ordering and 3 * learnt > self.clashes - self._clashes_before

    def _lead(self) -> bool:
        """Let an individual plan its neighbours before they choose for themselves."""
        graph = self.graph
        for node in self.planner.leaders:
            if graph.is_alive(node) and (
                graph.get(node, PLANNING) != 0 or self.counting.lead(node)
            ):
                self._plan(node)
                return True
        return False

    def _plan(self, node: i64) -> None:
        """A merge on trial may fail in its successors, so those come before the next plan."""
        graph, merged = self.graph, self.planner.merges.survivor(node)
        is_due = merged != NONE and graph.get(merged, GENERATORS) != NONE
        if is_due and graph.get(merged, PLANNING) == 0:
            self._generate_all(merged)
        else:
            self.planner.step(node)

    def _work_on_puzzle(self) -> bool:
        """Once the pieces have all chosen, they are left alone until something is undone."""
        graph, puzzle = self.graph, self.puzzle
        if not puzzle.is_on or self._solved_at == graph.backtracks:
            return False
        if puzzle.restarts.is_due():
            self._jump_to(puzzle.start(graph.level, self._floor))
            puzzle.begin_again()
            return True
        if not puzzle.has_begun() and self._work_on_question():
            return True
        node = puzzle.due_to_generate()
        if node != NONE and graph.get(node, PLANNING) != 0:
            self._plan(node)
        elif node != NONE:
            self._generate_all(node)
        elif not puzzle.step():
            self._solved_at = graph.backtracks
            return False
        return True

    def _work_on_question(self) -> bool:
        """The nodes of a test go before the pieces, so that what they ask of those is known."""
        graph, first = self.graph, self.question
        for node in range(first, min(graph.node_count, first + _NEAR) if first != NONE else first):
            top = node
            while graph.get(top, PARENT) != NONE:
                top = graph.get(top, PARENT)
            is_due = top == first and graph.get(node, QUEUED) != NONE and graph.is_alive(node)
            if is_due and self._work_on(node):
                return True
        return False

    def _pursue_first_goal(self) -> bool:
        while self._next_goal < len(self.goals):
            node = self.graph.representative(self.goals[self._next_goal])
            if self.choices.pursue(node, self.goals[self._next_goal + 1]):
                self.graph.wake(node)
                return True
            self._next_goal += 2
        return False

    def _count_first(self) -> None:
        """A node that has made its successors counts them before any of them is expanded.

        A root does not wait even for that: the NI rule ends only if new roots are merged at once.
        """
        graph = self.graph
        node = graph.item[graph.get(WHOLE, URGENT)]
        is_due = (
            graph.get(node, GENERATORS) == NONE and graph.get(node, DISJUNCTIONS) == NONE
        ) or (graph.kb.has_nominals and not graph.has_trait(node, BLOCKABLE))
        is_open = graph.is_alive(node) and graph.get(node, STATUS) == OPEN
        if not (
            is_due and is_open and graph.get(node, PLANNING) == 0 and self.counting.apply(node)
        ):
            graph.drop_urgent()

    def _step(self) -> None:
        """Apply one rule that chooses or generates at the node on top of the agenda, or drop it."""
        graph = self.graph
        entry = graph.get(WHOLE, AGENDA)
        node = graph.item[entry]
        if graph.get(node, QUEUED) != entry:
            graph.drop(WHOLE, AGENDA)
            return
        leads = self._leads_the_way(node)
        if graph.is_alive(node) and self._work_on(node):
            return
        if leads and self.blocking.review_recent():
            return
        graph.set(node, QUEUED, NONE)
        graph.drop(WHOLE, AGENDA)
        if leads:
            self._take_neighbours_next(node)

    def _leads_the_way(self, node: i64) -> bool:
        """Choices that may clash should lie close together, so that a backjump undoes little."""
        graph = self.graph
        return (
            node <= graph.individuals
            and graph.level > self._floor
            and self.settings.ordering
            and not graph.has_trait(node, LED_THE_WAY)
        )

    def _take_neighbours_next(self, individual: i64) -> None:
        graph = self.graph
        graph.give_trait(individual, LED_THE_WAY)
        edge = graph.get(individual, EDGES)
        while edge != NONE:
            if graph.get(graph.trail.other(edge), QUEUED) != NONE:
                graph.wake(graph.trail.other(edge))
            edge = graph.trail.previous(edge)

    def _work_on(self, node: i64) -> bool:
        graph = self.graph
        if graph.get(node, STATUS) == FRESH:
            if self.bottom_sets.recheck(node):
                return True
            self.blocking.examine(node)
        if graph.get(node, STATUS) != OPEN:
            return False
        outcome = FAILS if self.deferral is None else self.deferral.block(node)
        if outcome == FITS:
            self.blocking.block_by_witness(node)
        if outcome != FAILS:
            return outcome != FITS
        if self.choices.pursue_goals(node) or self.choices.branch(node):
            return True
        if graph.get(node, PLANNING) != 0:
            self._plan(node)
            return True
        if graph.get(node, GENERATORS) != NONE:
            if not self.analysis.unabsorption.add_to(node):
                self._generate_all(node)
            return True
        if graph.get(node, AT_MOSTS) != NONE and self.counting.apply(node):
            return True
        if graph.has_trait(node, HAS_WATCHED_VALUES) and narrow_values(graph, node, self.choices):
            return True
        return graph.has_trait(node, HAS_UNEQUAL_VALUES) and check_unequal_values(
            graph, node, self.control
        )

    def _generate_all(self, node: i64) -> None:
        """Make every successor before a choice in any, so that a plain clash is met first."""
        graph = self.graph
        while (
            graph.get(node, GENERATORS) != NONE
            and graph.is_alive(node)
            and graph.get(node, PLANNING) == 0
        ):
            generate(graph, node, self.deferral, self.settings)
            self.expansion.run()
            if graph.clashed:
                return
            self._stable = graph.trail.size

    def _recover(self) -> bool:
        """Backjump from a clash and negate its culprit. False if there is nothing to undo."""
        graph, trail, analysis = self.graph, self.graph.trail, self.analysis
        self.clashes += 1
        self.bottom_sets.clock += 1
        self.choices.note_clash()
        if self.clashes & 63 == 0:
            self.control.poll()
        sightings = analysis.unabsorption.sightings
        culprit = analysis.find_culprit(self._floor)
        if self.observer is not None:
            self.observer(culprit)
        if culprit == NONE:
            return False
        node, what, form = trail.node(culprit), trail.what(culprit), trail.other(culprit)
        level = trail.level(culprit)
        if not analysis.stored and self.settings.unsat_cache:
            analysis.unabsorption.note_label(trail.node(graph.choices[level]))
        is_trouble = not analysis.stored or analysis.unabsorption.sightings > sightings
        self.choices.note_failure(culprit)
        start = self._start_of_run(level)
        if self._learn_nogood(culprit):
            if not self.puzzle.is_on:
                is_trouble = is_trouble or len(self.nogoods.latest) > 1
            elif self._solved_at != graph.backtracks:
                start = min(start, self.puzzle.start(level, self._floor))
        self.attempts.troubles += 1 if is_trouble else 0
        if self.planner.wants_restart:
            self.planner.wants_restart = False
            self._jump_to(self._floor)
            return True
        self.choices.contest.note_clash(node)
        if self.settings.learning and analysis.stored and self.choices.contest.is_restart_due():
            self._jump_to(start)
            return True
        support = graph.get(node, BORN)  # the level that the negation needs
        if form in (SAME, PART):
            support = max(support, graph.get(what, BORN))
        if len(analysis.cut) > 0:
            support = max(support, trail.level(analysis.cut[0]))
        record = self.planner.empty_part(culprit, analysis.part) if form == PART else NONE
        self._jump_to(max(start, support))
        reason = trail.citation(analysis.cut)
        if form == PART:
            self.planner.exclude(node, record, reason)
            return True
        if form == SAME:
            set_apart(graph, vec[i64]([node, what]), REFUTATION, reason)
        elif self.settings.semantic_branching:
            graph.add(node, what ^ 1, REFUTATION | passivity(graph, what ^ 1), reason, NONE)
            if self.settings.learning and support <= self._floor:
                self._units.keep(node, what ^ 1, analysis.cut)
        else:
            trail.push(node, what, FAILED, REFUTATION, graph.level, reason, NONE)
        return True

    def _learn_nogood(self, culprit: i64) -> bool:
        settings = self.settings
        if not (
            settings.nogoods
            and settings.learning
            and self.nogoods.learn(culprit, self.analysis.cut)
        ):
            return False
        if len(self.nogoods.latest) > 1:
            self.puzzle.note_nogood(
                not self.puzzle.is_on or self._solved_at == self.graph.backtracks
            )
            if settings.eager and settings.ordering:
                self.puzzle.is_on = self.analysis.notes_assertions = True
        return True

    def _jump_to(self, level: i64) -> None:
        if self.puzzle.is_on:
            self.puzzle.remember(level + 1)
        self.backtrack(level)
        self.nogoods.forget_if_full()
        self.bottom_sets.forget_if_full()
        self._units.restore()

    def _start_of_run(self, level: i64) -> i64:
        """The level below the run of choices at one node that ends with this level.

        No jump goes lower than it must and this allows: other nodes' work would be undone, only to
        be done again in the same way.
        """
        graph = self.graph
        if not self.settings.backjumping:
            return level - 1
        node = graph.trail.node(graph.choices[level])
        while level > self._floor and graph.trail.node(graph.choices[level]) == node:
            level -= 1
        return level
