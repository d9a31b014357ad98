"""Walking back from a clash, to find the choice to undo and the ⊥-sets to keep.

The *cut* is a set of facts that cannot all hold. Its latest fact is replaced by its premises again
and again, until that fact is the only one of its level and can be negated at a lower one: the
first unique implication point.

Whenever the cut lies within one label, its concepts are a ⊥-set for every node. The steps from
the cut to the clash use nothing else about that node: the facts that make it its parent's successor
are older than its label, so none has been replaced yet. The facts of level 0, which are left out,
follow from the knowledge base and are about individuals alone. So for an individual the set holds
of it only, and is kept among the nogoods.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import OR, TOP
from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.bottom_sets import BottomSets
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.graph import BORN, DATA_VALUE, WHOLE, Graph
from owl_alc.engine.tableau.nogoods import Nogoods
from owl_alc.engine.tableau.trail import (
    ACTIVATION,
    ALL_RULE,
    AND_RULE,
    ASSUMED,
    CERTAIN,
    CHOICE,
    CONCEPT,
    PART,
    PART_RULE,
    SOME_RULE,
    UNFOLDING,
)
from owl_alc.engine.tableau.unabsorption import Unabsorption
from owl_alc.engine.tables import NONE, padded, sorted_set, truncated

_FEW_DISJUNCTIONS: Final = 6


@final
class Analysis:
    def __init__(
        self,
        graph: Graph,
        bottom_sets: BottomSets,
        nogoods: Nogoods,
        choices: Choices,
        settings: Settings,
    ) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.bottom_sets: Final = bottom_sets
        self.nogoods: Final = nogoods
        self.choices: Final = choices
        self.settings: Final = settings
        self.unabsorption: Final = Unabsorption(graph)
        self.cut = vec[i64]()  # a heap, latest first
        self.stored = False  # the cut, as it stands, has been offered as a ⊥-set
        self._round: i64 = 0
        self._seen = vec[i64]()  # by fact: the last round in which it was in the cut
        self._held = vec[i64]()  # by node: its concept facts in the cut; `WHOLE` has all others
        self._holders: i64 = 0  # nodes that hold any
        self._ever_held = vec[i64]()  # the nodes that have held any
        self.part = vec[i64]()  # if the culprit is a PART, those of its facts that were in the cut
        self.notes_assertions = False  # whether their activity is of use

    def find_culprit(self, floor: i64) -> i64:
        """The fact to negate, taken out of the cut; `NONE` if there is none above `floor`."""
        graph, trail = self.graph, self.trail
        self._reset()
        self._include(graph.clash_first)
        self._include(graph.clash_second)
        if not self.settings.backjumping:
            return self._last_choice(floor)
        self.stored = not self._is_worth_propagating()  # the clash itself is found again at once
        was_local = self._is_local()
        while len(self.cut) > 0:
            fact = self.cut[0]
            rule = trail.rule(fact)
            if rule == ASSUMED or trail.level(fact) < floor:
                break
            if rule == CHOICE or self._is_implication_point(fact, floor):
                if self.settings.learning:
                    self._gather_disjunctions()
                    self._minimise()
                    self._store()
                return self._take()
            if rule == PART_RULE:
                return self._take_part(graph.choices[trail.level(fact)])
            if self.settings.unsat_cache and (rule in (SOME_RULE, ALL_RULE)):
                self._store()  # the core of a successor
            self._take()
            self._include(trail.first(fact))
            self._include(trail.second(fact))
            self.stored = False
            if self.settings.unsat_cache and self._is_local() and not was_local:
                self._store()  # what gave a successor that core
            was_local = self._is_local()
        if self.settings.unsat_cache:
            self._store()
        return NONE

    def _take_part(self, choice: i64) -> i64:
        if self.settings.unsat_cache:
            self._store()
        self.part = vec[i64]()
        while len(self.cut) > 0 and self.cut[0] > choice:
            self.part = append(self.part, self._take())
        return choice

    def is_certain(self) -> bool:
        return all(self.trail.flags(fact) & CERTAIN != 0 for fact in self.cut)

    def _is_worth_propagating(self) -> bool:
        """Whether the clash is of a rule A ⊓ B ⊑ ⊥ at a hard node. As a ⊥-set, A would give ¬B."""
        trail, first, second = self.trail, self.graph.clash_first, self.graph.clash_second
        return (
            min(first, second) > NONE
            and self.choices.contest.is_at(trail.node(first))
            and trail.what(first) != trail.what(second) ^ 1
        )

    def _is_implication_point(self, fact: i64, floor: i64) -> bool:
        trail = self.trail
        level = trail.level(fact)
        return (
            self.settings.learning
            and self.settings.semantic_branching
            and level > floor
            and trail.other(fact) == CONCEPT
            and trail.flags(fact) & CERTAIN == 0
            and trail.rule(fact) != ACTIVATION
            and self.graph.get(trail.node(fact), BORN) < level
            and not (self.notes_assertions and self.graph.has_trait(trail.node(fact), DATA_VALUE))
            and (len(self.cut) < 2 or trail.level(self.cut[1]) < level)
            and (len(self.cut) < 3 or trail.level(self.cut[2]) < level)
            and not self._is_negated_below(fact)
        )

    def _is_negated_below(self, fact: i64) -> bool:
        """Whether its negation is known from a lower level, so that asserting it is no progress."""
        trail = self.trail
        opposite = self.graph.known(trail.node(fact), trail.what(fact) ^ 1)
        if opposite != NONE and trail.rule(opposite) == ACTIVATION:
            opposite = trail.first(opposite)
        return opposite != NONE and trail.level(opposite) < trail.level(fact)

    def _last_choice(self, floor: i64) -> i64:
        """Chronological backtracking: blame every choice and assumption."""
        self._reset()
        for fact in range(self.graph.facts_through(0), self.trail.size):
            if self.trail.rule(fact) == CHOICE or self.trail.rule(fact) == ASSUMED:
                self._include(fact)
        self.stored = False
        if len(self.cut) == 0 or self.trail.level(self.cut[0]) <= floor:
            return NONE
        choice = self._take()
        self.part = vec[i64]()
        for fact in range(choice + 1, self.trail.size if self.trail.other(choice) == PART else 0):
            if self.trail.first(fact) == choice:
                self.part = append(self.part, fact)
        return choice

    def _is_local(self) -> bool:
        return self._holders == 1 and self._held[WHOLE] == 0

    def _store(self) -> None:
        if self.stored or not self._is_local():
            return
        graph, trail = self.graph, self.trail
        node = trail.node(self.cut[0])
        if graph.has_trait(node, DATA_VALUE):
            return
        self.stored = True
        if node <= graph.individuals:
            return
        if len(self.cut) > 2 and self.cut[2] > self.cut[1]:
            facts = vec[i64]([self.cut[0], self.cut[2], self.cut[1]])
        else:
            facts = self.cut[:3]
        for index in range(3, len(self.cut)):
            facts = append(facts, self.cut[index])
        members = vec[i64]()
        for fact in facts:
            # A passive fact and its activation are one member.
            if trail.rule(fact) != ACTIVATION or not self._is_in_cut(trail.first(fact)):
                members = append(members, trail.what(fact))
        self.bottom_sets.store(members)

    def _gather_disjunctions(self) -> None:
        """Put a conjunction or a name in the place of the many disjunctions that came from it.

        They play the part of a SAT solver's input clauses, and would swell every learnt set.
        """
        if len(self.cut) <= _FEW_DISJUNCTIONS:
            return
        gathered = vec[i64]([self._source(self.cut[index]) for index in range(len(self.cut))])
        gathered[0] = self.cut[0]
        gathered = sorted_set(gathered)
        if len(gathered) + _FEW_DISJUNCTIONS <= len(self.cut):
            self._replace_cut(gathered)

    def _source(self, fact: i64) -> i64:
        trail = self.trail
        is_part = trail.rule(fact) in (AND_RULE, UNFOLDING) and trail.second(fact) == NONE
        if is_part and self.graph.concepts.kind[trail.what(fact)] == OR:
            return fact if self._is_free(trail.first(fact)) else trail.first(fact)
        return fact

    def _replace_cut(self, facts: vec[i64]) -> None:
        self._reset()
        for fact in facts:
            self._insert(fact)
        self.stored = False

    def _minimise(self) -> None:
        """Drop each fact that follows from the rest of the cut."""
        cut = self.cut[:]
        kept = vec[i64]([cut[0]])
        for index in range(1, len(cut)):
            if not self._follows(cut[index], 4):
                kept = append(kept, cut[index])
        if len(kept) < len(cut):
            self._replace_cut(kept)

    def _follows(self, fact: i64, depth: i64) -> bool:
        trail = self.trail
        if trail.rule(fact) in (CHOICE, ASSUMED, SOME_RULE, PART_RULE):
            return False
        return self._is_covered(trail.first(fact), depth) and self._is_covered(
            trail.second(fact), depth
        )

    def _is_covered(self, premise: i64, depth: i64) -> bool:
        if premise < NONE:
            index = -2 - premise
            while self.trail.cited[index] != NONE:
                if not self._is_covered(self.trail.cited[index], depth):
                    return False
                index += 1
            return True
        if premise == NONE or self._is_in_cut(premise) or self._is_free(premise):
            return True
        return depth > 0 and self._follows(premise, depth - 1)

    def _is_in_cut(self, fact: i64) -> bool:
        return self._seen[fact] == self._round

    def _is_free(self, fact: i64) -> bool:
        trail = self.trail
        return trail.level(fact) == 0 or (trail.what(fact) == TOP and trail.other(fact) == CONCEPT)

    def _include(self, premise: i64) -> None:
        trail = self.trail
        if premise < NONE:
            index = -2 - premise
            while trail.cited[index] != NONE:
                self._include(trail.cited[index])
                index += 1
        elif premise != NONE and not self._is_in_cut(premise) and not self._is_free(premise):
            self._insert(premise)
            if trail.other(premise) == CONCEPT:
                self.choices.note_involved(trail.what(premise))
                if self.notes_assertions and trail.node(premise) <= self.graph.individuals:
                    self.nogoods.note_involved(trail.node(premise), trail.what(premise))
            if trail.rule(premise) == ALL_RULE and self.settings.unsat_cache:
                self.unabsorption.note(premise)

    # The heap

    def _reset(self) -> None:
        for holder in self._ever_held:
            self._held[holder] = 0
        self._ever_held = truncated(self._ever_held, 0)
        self.cut = truncated(self.cut, 0)
        self._holders = 0
        self._round += 1
        self._seen = padded(self._seen, self.trail.size, 0)
        self._held = padded(self._held, self.graph.node_count, 0)

    def _holder(self, fact: i64) -> i64:
        return self.trail.node(fact) if self.trail.other(fact) == CONCEPT else WHOLE

    def _insert(self, fact: i64) -> None:
        self._seen[fact] = self._round
        holder = self._holder(fact)
        self._held[holder] += 1
        if self._held[holder] == 1:
            self._holders += 1
            self._ever_held = append(self._ever_held, holder)
        self.cut = cut = append(self.cut, fact)
        place: i64 = len(cut) - 1
        while place > 0 and cut[(place - 1) >> 1] < fact:
            cut[place] = cut[(place - 1) >> 1]
            place = (place - 1) >> 1
        cut[place] = fact

    def _take(self) -> i64:
        latest = self.cut[0]
        holder = self._holder(latest)
        self._held[holder] -= 1
        self._holders -= 1 if self._held[holder] == 0 else 0
        self.cut, moved = pop(self.cut)
        cut = self.cut
        place: i64 = 0
        while (child := 2 * place + 1) < len(cut):
            if child + 1 < len(cut) and cut[child + 1] > cut[child]:
                child += 1
            if cut[child] < moved:
                break
            cut[place] = cut[child]
            place = child
        if len(cut) > 0:
            cut[place] = moved
        return latest
