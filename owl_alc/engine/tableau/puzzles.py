"""The order of choices among individuals whose clashes keep coming, as in a SAT solver.

Those individuals choose before all other nodes. Each time the disjunction goes first that has
most activity for the fewest disjuncts left, and it takes the disjunct that it had last. Puzzles
with no individual in common are solved one after another, and a backjump stays within one.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.graph import DISJUNCTIONS, GENERATORS, GROUPS, Graph
from owl_alc.engine.tableau.grounding import Grounding
from owl_alc.engine.tableau.hall import check_group
from owl_alc.engine.tableau.nogoods import Nogoods
from owl_alc.engine.tableau.restarts import Attempts
from owl_alc.engine.tables import NONE, PairMap, padded

_MOST_PIECES: Final = 512
_LONGEST_PAUSE: Final = 256  # nogoods between two checks of Hall's condition


@final
class Puzzle:
    def __init__(
        self, graph: Graph, choices: Choices, nogoods: Nogoods, grounding: Grounding | None
    ) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.choices: Final = choices
        self.nogoods: Final = nogoods
        self.grounding: Final = grounding
        self.is_on = False
        self.pieces = vec[i64]()  # the individuals of the latest nogoods
        self.restarts: Final = Attempts()
        self._last_seen = vec[i64]()  # by individual: the last nogood that had it, or 0
        self._favourites: Final = PairMap()  # by individual and disjunction
        self._next_check: i64 = 0
        self._pause: i64 = 1
        self._has_been_broken = False  # Hall's condition, which is then checked after each goal
        self._is_encoded = False

    def note_nogood(self, is_at_rest: bool) -> None:
        """`is_at_rest` says that the pieces had no choice left to make."""
        nogoods = self.nogoods
        self._last_seen = padded(self._last_seen, self.graph.individuals + 1, 0)
        if is_at_rest and not any(self._has(nogoods.nodes[each >> 1]) for each in nogoods.latest):
            for piece in self.pieces:
                self._last_seen[piece] = 0
            self.pieces, self._pause = vec[i64](), 1
            self.restarts.begin(0)
            self.begin_again()
        for literal in nogoods.latest:
            self._enlist(nogoods.nodes[literal >> 1])
        if len(self.pieces) > 2 * _MOST_PIECES:
            by_age = sorted([(int(self._last_seen[node]), int(node)) for node in self.pieces])
            for _, old in by_age[:-_MOST_PIECES]:
                self._last_seen[old] = 0
            self.pieces = vec[i64]([recent for _, recent in by_age[-_MOST_PIECES:]])
        self.restarts.troubles += 1

    def start(self, level: i64, floor: i64) -> i64:
        """The level below the run of the pieces' choices that ends with this level."""
        choices = self.graph.choices
        while level > floor and self._has(self.trail.node(choices[level])):
            level -= 1
        return level

    def has_begun(self) -> bool:
        """Whether the latest choice is a piece's."""
        choice = self.graph.choices[self.graph.level]
        return choice != NONE and self._has(self.trail.node(choice))

    def _has(self, node: i64) -> bool:
        return node < len(self._last_seen) and self._last_seen[node] != 0

    def _enlist(self, node: i64) -> None:
        if self._last_seen[node] == 0:
            self.pieces = append(self.pieces, node)
        self._last_seen[node] = self.nogoods.learnt

    def begin_again(self) -> None:
        """The pieces are about to make their first choice."""
        self._is_encoded, self._next_check = False, 0

    def due_to_generate(self) -> i64:
        """An individual that should make its successors before the next choice, or `NONE`."""
        for node in self.pieces:
            if self.graph.get(node, GENERATORS) != NONE and self.graph.is_alive(node):
                return node
        return NONE

    def step(self) -> bool:
        """Make one choice, or add what follows. False if all the pieces have chosen."""
        graph, size = self.graph, self.trail.size
        if not self._is_encoded and self.grounding is not None:
            self._is_encoded = True
            for node in self.pieces:
                self.grounding.encode(node)
            if graph.clashed or self.trail.size > size:
                return True
        if self.choices.settings.all_different and self._breaks_hall():
            return True
        best: i64 = NONE
        highest = 0.0
        for node in self.pieces:
            if not graph.is_alive(node):
                continue
            if self.choices.pursue_goals(node):
                self._next_check = 0 if self._has_been_broken else self._next_check
                return True
            entry = graph.get(node, DISJUNCTIONS)
            while entry != NONE:
                urgency = self._urgency(node, self.trail.what(graph.item[entry]))
                if urgency > highest:
                    best, highest = graph.item[entry], urgency
                entry = graph.below[entry]
        if best == NONE:
            return False
        node = self.trail.node(best)
        self.choices.branch_on(node, best, self._favourites.get(node, self.trail.what(best)))
        return True

    def _urgency(self, node: i64, disjunction: i64) -> float:
        """Zero if it is satisfied."""
        graph, concepts = self.graph, self.concepts
        if self.choices.is_satisfied(node, disjunction):
            return 0.0
        left, activity = 0.0, 1e-3
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            disjunct = concepts.operands[index]
            if graph.known(node, disjunct) != NONE:
                return 1e200
            if graph.known(node, disjunct ^ 1) == NONE:
                left += 1.0
                activity += self.nogoods.activity(node, disjunct)
        return 1e200 if left <= 1.0 else activity / (left * left)

    def remember(self, first: i64) -> None:
        """Phase saving: a choice that is undone is the favourite of its disjunction."""
        graph, trail = self.graph, self.trail
        for level in range(first, graph.level + 1):
            fact, cause = graph.choices[level], self.choices.cause_at(level)
            if fact != NONE and trail.node(fact) <= graph.individuals and trail.what(fact) >= 0:
                self._favourites.put(trail.node(fact), cause, trail.what(fact))

    def _breaks_hall(self) -> bool:
        """The check is made less and less often, for as long as it finds nothing."""
        if self.nogoods.learnt < self._next_check:
            return False
        groups: dict[int, None] = {}
        for node in self.pieces:
            fact = self.graph.get(node, GROUPS)
            while fact != NONE:
                if self.trail.level(self.trail.what(fact)) == 0:
                    groups[self.trail.what(fact)] = None
                fact = self.trail.previous(fact)
        claimants: list[int] = []
        is_broken = any(
            check_group(self.graph, group, self._favourites, claimants) for group in groups
        )
        for claimant in claimants[:_MOST_PIECES]:  # a matching is of use only if all follow it
            if claimant <= self.graph.individuals:
                self._enlist(claimant)
        self._has_been_broken = self._has_been_broken or is_broken
        self._pause = 1 if is_broken else min(2 * self._pause, _LONGEST_PAUSE)
        self._next_check = self.nogoods.learnt + (0 if is_broken else self._pause)
        return is_broken
