"""The ⊔ rule, and every other choice. A choice is a fact with no premise that begins a level."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AND, AT_MOST, ATOM, NOT_ATOM, NOT_NOMINAL, NOT_SELF, OR
from owl_alc.engine.knowledge import DEFINED
from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.bottom_sets import BottomSets
from owl_alc.engine.tableau.graph import DISJUNCTIONS, GOALS, SIZE, Graph
from owl_alc.engine.tableau.merging import rule_out_individuals
from owl_alc.engine.tableau.restarts import Contest
from owl_alc.engine.tableau.trail import CHOICE, CONCEPT, FAILED, OR_RULE, PART, REFUTATION
from owl_alc.engine.tables import NONE, PairMap, mix, padded

_DECAY: Final = 1.02
_RESCALE_ABOVE: Final = 1e100
_LONG: Final = 16  # disjuncts
_NOISE: Final = 50  # failures


@final
class Choices:
    def __init__(self, graph: Graph, bottom_sets: BottomSets, settings: Settings) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.bottom_sets: Final = bottom_sets
        self.settings: Final = settings
        self.made: i64 = 0
        self.made_for = vec[i64]()  # by the concept that called for them
        self.contest: Final = Contest()
        self._activity = vec[float]()  # by pair of concepts: its recent share in clashes
        self._bump = 1.0
        self._causes = vec[i64]()  # by level
        self._failures = vec[i64]()  # by concept
        self._last_failure = PairMap()  # when a choice of a concept for an individual last failed

    def decide(self, node: i64, concept: i64, cause: i64) -> None:
        self._begin(cause)
        self.graph.add(node, concept, CHOICE, NONE, NONE)

    def decide_same(self, left: i64, right: i64, cause: i64) -> None:
        self._begin(cause)
        self.graph.add_same(left, right, CHOICE, NONE, NONE)

    def decide_part(self, node: i64, neighbour: i64, cause: i64) -> i64:
        self._begin(cause)
        return self.trail.push(node, neighbour, PART, CHOICE, self.graph.level, NONE, NONE)

    def decide_either(self, node: i64, preferred: i64, cause: i64) -> None:
        """Put a concept or its negation in the label: whichever is known, else the preferred."""
        refutation = self.refutation(node, preferred)
        if refutation != NONE or self.bottom_sets.is_empty(preferred):
            self.graph.add(node, preferred ^ 1, REFUTATION, refutation, NONE)
        elif self.graph.known(node, preferred) != NONE:
            self.graph.add(node, preferred, REFUTATION, NONE, NONE)  # this only activates it
        else:
            self.decide(node, preferred, cause)

    def pursue(self, node: i64, goal: i64) -> bool:
        """Try to make a goal hold, unless that is settled. Say whether anything was done."""
        if self.graph.has(node, goal) or self.graph.known(node, goal ^ 1) != NONE:
            return False
        self.decide_either(node, goal, goal)
        return True

    def pursue_goals(self, node: i64) -> bool:
        graph = self.graph
        while graph.get(node, GOALS) != NONE:
            if self.pursue(node, graph.item[graph.get(node, GOALS)]):
                return True
            graph.drop(node, GOALS)
        return False

    def branch(self, node: i64) -> bool:
        """x : C₁ ⊔ … ⊔ Cₙ gives some x : Cᵢ. Say whether the node had such a disjunction open."""
        graph = self.graph
        while graph.get(node, DISJUNCTIONS) != NONE:
            fact = graph.item[graph.get(node, DISJUNCTIONS)]
            if not self.is_satisfied(node, self.trail.what(fact)):
                if self._is_contested(node) and self.contest.by_activity:
                    fact = self._most_active(node, fact)
                if self._length(fact) > _LONG and self.settings.ordering:
                    fact = self._shorter(node, fact)
                self.branch_on(node, fact, NONE)
                return True
            graph.drop(node, DISJUNCTIONS)
        return False

    def is_satisfied(self, node: i64, disjunction: i64) -> bool:
        graph, concepts = self.graph, self.concepts
        if concepts.end(disjunction) - concepts.start(disjunction) > 8 * graph.get(node, SIZE):
            return concepts.has_disjunct_among(disjunction, graph.label(node))
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            if graph.has(node, concepts.operands[index]):
                return True
        return False

    def branch_on(self, node: i64, fact: i64, favourite: i64) -> None:
        graph, trail, concepts = self.graph, self.trail, self.concepts
        disjunction = trail.what(fact)
        if self.settings.all_different and rule_out_individuals(graph, node, disjunction):
            return
        best: i64 = NONE
        left: i64 = 0
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            disjunct = concepts.operands[index]
            if graph.known(node, disjunct) != NONE:
                graph.add(node, disjunct, OR_RULE, NONE, NONE)  # this only activates it
                return
            if not self.is_refuted(node, disjunct):
                left += 1
                if (
                    best == NONE
                    or disjunct == favourite
                    or (best != favourite and self._is_better(node, disjunct, best))
                ):
                    best = disjunct
        if left > 1:
            self.decide(node, best, disjunction)
            return
        refutations = trail.begin_citation()
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            trail.cite(self.refutation(node, concepts.operands[index]))
        trail.end_citation()
        if left == 1:
            graph.add(node, best, OR_RULE, fact, refutations)
        else:
            graph.clash(fact, refutations)

    def is_refuted(self, node: i64, concept: i64) -> bool:
        return self.refutation(node, concept) != NONE or self.bottom_sets.is_empty(concept)

    def refutation(self, node: i64, concept: i64) -> i64:
        fact = self.graph.known(node, concept ^ 1)
        if fact == NONE and not self.settings.semantic_branching:
            return self.trail.find(node, concept, FAILED)
        return fact

    # The order of choices

    def _is_contested(self, node: i64) -> bool:
        return self.contest.is_at(node) and self.settings.learning and self.settings.ordering

    def _is_better(self, node: i64, concept: i64, best: i64) -> bool:
        if not self.settings.ordering:
            return False
        if self._is_contested(node):
            return self.contest.by_activity and self._activity_of(concept) > self._activity_of(best)
        if node <= self.graph.individuals:  # so that the next model of the ABox comes easily
            lead = self._last_failure.get(node, best) - self._last_failure.get(node, concept)
            if lead != 0:
                return lead > 0
        return self._cost(concept) < self._cost(best)

    def _cost(self, concept: i64) -> i64:
        """Disjuncts that make no node and unfold nothing come first, and those that failed last."""
        kind = self.concepts.kind[concept]
        failures = self._failures_of(concept)
        if kind == NOT_ATOM:
            return failures + (3 if self.graph.kb.has_flag(concept ^ 1, DEFINED) else 0)
        if kind in (NOT_NOMINAL, NOT_SELF, ALL):
            return failures + 1
        if kind in (ATOM, AT_MOST):
            return failures + 2
        return failures + (3 if kind in (AND, OR) else 4)

    def _most_active(self, node: i64, best: i64) -> i64:
        """The open disjunction whose disjuncts had most to do with recent clashes."""
        graph, concepts = self.graph, self.concepts
        highest = 0.0
        entry = graph.get(node, DISJUNCTIONS)
        while entry != NONE:
            fact = graph.item[entry]
            disjunction = self.trail.what(fact)
            activity = 0.0
            for index in range(concepts.start(disjunction), concepts.end(disjunction)):
                disjunct = concepts.operands[index]
                own = self._activity_of(disjunct)
                if own > highest and own > activity and graph.known(node, disjunct ^ 1) == NONE:
                    activity = own
            if activity > highest and not self.is_satisfied(node, disjunction):
                best, highest = fact, activity
            entry = graph.below[entry]
        return best

    def _shorter(self, node: i64, best: i64) -> i64:
        """A short disjunction goes before a long one, which it may cut down or make needless."""
        graph = self.graph
        entry = graph.get(node, DISJUNCTIONS)
        while entry != NONE:
            fact = graph.item[entry]
            is_short = 2 * self._length(fact) < self._length(best)
            if is_short and not self.is_satisfied(node, self.trail.what(fact)):
                best = fact
            entry = graph.below[entry]
        return best

    def _length(self, fact: i64) -> i64:
        return self.concepts.end(self.trail.what(fact)) - self.concepts.start(self.trail.what(fact))

    def _activity_of(self, concept: i64) -> float:
        return self._activity[concept >> 1] if concept >> 1 < len(self._activity) else 0.0

    def note_involved(self, concept: i64) -> None:
        while len(self._activity) <= concept >> 1:
            self._activity = append(self._activity, 0.0)
        self._activity[concept >> 1] += self._bump

    def note_failure(self, culprit: i64) -> None:
        """The culprit is about to be negated, and the choice that led to it undone."""
        choice = self.graph.choices[self.trail.level(culprit)]
        node, concept = self.trail.node(choice), self.trail.what(choice)
        if self.trail.other(choice) != CONCEPT:
            return
        if node <= self.graph.individuals:
            self._last_failure.put(node, concept, self.made)
        if choice == culprit:
            self._failures = padded(self._failures, concept + 1, 0)
            self._failures[concept] += 1

    def shuffle(self) -> None:
        """Half forget what failed, and add noise. It is the same noise in every run."""
        self._last_failure = PairMap()
        self._failures = failures = padded(self._failures, len(self.concepts.kind), 0)
        for concept in range(len(failures)):
            noise = mix(mix(self.made & 0xFFFFFF, concept) & 0xFFFFFFF, 7) >> 8
            failures[concept] = failures[concept] // 2 + noise % _NOISE

    def preferred(self, concept: i64) -> i64:
        """The concept, or its negation if that has failed clearly less often."""
        is_worse = self._failures_of(concept) > self._failures_of(concept ^ 1) + 2
        return concept ^ 1 if is_worse and self.settings.ordering else concept

    def _failures_of(self, concept: i64) -> i64:
        if concept >= len(self._failures):
            return 0
        return self._failures[concept]

    def note_clash(self) -> None:
        self._bump *= _DECAY
        if self._bump > _RESCALE_ABOVE:
            for index in range(len(self._activity)):
                self._activity[index] /= _RESCALE_ABOVE
            self._bump /= _RESCALE_ABOVE

    def _begin(self, cause: i64) -> None:
        self.made += 1
        self.made_for = padded(self.made_for, cause + 1, 0)
        self.made_for[cause] += 1
        self.graph.begin_choice()
        self._causes = padded(self._causes, self.graph.level + 1, 0)
        self._causes[self.graph.level] = cause

    def cause_at(self, level: i64) -> i64:
        """The concept that called for the choice at a level."""
        return self._causes[level] if level < len(self._causes) else NONE
