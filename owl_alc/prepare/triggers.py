"""Triggers: concepts that are sure to be in a label wherever some other concept holds.

An *exact* trigger comes only where its concept holds, and so can stand for it on the left of an
inclusion. A *guard* may come elsewhere too: it only spares the nodes that lack it.
(Hudek and Weddell, DL 2006; Steigmiller, Glimm and Liebig, DL 2014.)
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AND, AT_LEAST, ATOM, NOMINAL, OR, SELF, SOME, TOP
from owl_alc.engine.knowledge import MARKED, KnowledgeBase
from owl_alc.engine.tables import NONE, padded, sorted_set

NO_TRIGGER: Final = 0
GUARD: Final = 1
EXACT: Final = 2


@final
class Triggers:
    def __init__(self, kb: KnowledgeBase, watches_values: bool) -> None:
        self.kb: Final = kb
        self.concepts: Final = kb.concepts
        self.definitions: dict[int, int] = {}  # of the atoms that unfold both ways
        self._watches_values: Final = watches_values
        self._grades = vec[i64]()
        self._triggers = vec[i64]()

    def forget_grades(self) -> None:
        self._grades = vec[i64]()

    def grade(self, concept: i64) -> i64:
        """The best kind of trigger that the concept has."""
        if concept >= len(self._grades):
            self._grades = padded(self._grades, len(self.concepts.kind), NONE)
        if self._grades[concept] == NONE:
            grade = self._work_out_grade(concept)
            self._grades[concept] = grade
        return self._grades[concept]

    def _work_out_grade(self, concept: i64) -> i64:
        concepts = self.concepts
        kind = concepts.kind[concept]
        if kind == ATOM:
            if self.kb.is_primitive(self.kb.shown(concept)):
                return EXACT
            return min(GUARD, self.grade(self.definitions[concept]))
        if kind in (AND, OR):
            worst: i64 = EXACT
            best: i64 = NO_TRIGGER
            for index in range(concepts.start(concept), concepts.end(concept)):
                grade = self.grade(concepts.operands[index])
                worst, best = min(worst, grade), max(best, grade)
            return GUARD if kind == AND and worst < best else worst
        if kind == SOME and self._is_watchable(concept):
            return EXACT
        if kind == SOME:
            return max(GUARD, self.grade(concepts.filler[concept]))
        if kind == AT_LEAST:
            return GUARD
        return EXACT if kind in (TOP, NOMINAL, SELF) else NO_TRIGGER

    def _is_watchable(self, generator: i64) -> bool:
        """Whether it asks for data values in a range, which then is their trigger."""
        is_data = self.kb.roles.is_data[self.concepts.role[generator]]
        return self._watches_values and is_data and self.concepts.filler[generator] != TOP

    def _of_filler(self, generator: i64) -> i64:
        filler = self.concepts.filler[generator]
        return filler if self._is_watchable(generator) else self.of(filler)

    def of(self, concept: i64) -> i64:
        """The trigger of a concept, with the rules that bring it. ⊤ if it has none."""
        if self.grade(concept) == NO_TRIGGER:
            return TOP
        if concept >= len(self._triggers):
            self._triggers = padded(self._triggers, len(self.concepts.kind), NONE)
        if self._triggers[concept] == NONE:
            trigger = self._build(concept)
            self._triggers[concept] = trigger
        return self._triggers[concept]

    def _build(self, concept: i64) -> i64:
        kb, concepts = self.kb, self.concepts
        kind = concepts.kind[concept]
        if kb.has_flag(concept, MARKED):
            return kb.shown(concept)
        if kind == ATOM and not kb.is_primitive(concept):
            return self.of(self.definitions[concept])
        if kind == AND:
            parts = concepts.parts(concept)
            return self._join(self._each(self.with_witnesses(parts, parts[:])))
        if kind == OR:
            trigger = concepts.new_atom()
            for part in concepts.parts(concept):
                kb.add_rule(self.of(part), trigger)
            return trigger
        if kind in (SOME, AT_LEAST):
            return self._build_for_successor(concept)
        if kind == SELF:
            kb.watch_loops(concept)
        return concept

    def with_witnesses(self, conjuncts: vec[i64], conditions: vec[i64]) -> vec[i64]:
        """`conditions`, with ∃S.C for each ∀R.C and ∃S.D among the conjuncts that has S ⊑ R.

        They imply it, so it gives a closer guard than ∀R.C does, which gives none.
        """
        concepts = self.concepts
        for forall in conjuncts:
            if concepts.kind[forall] != ALL or self.grade(concepts.filler[forall]) == NO_TRIGGER:
                continue
            for generator in conjuncts:
                role = concepts.role[generator]
                if concepts.generates(generator) and self.kb.roles.includes(
                    role, concepts.role[forall]
                ):
                    conditions = append(conditions, concepts.some(role, concepts.filler[forall]))
                    break
        return conditions

    def _build_for_successor(self, generator: i64) -> i64:
        """∃R.C ⊑ T is T_C ⊑ ∀R⁻.T, where T_C is the trigger of C."""
        kb, concepts = self.kb, self.concepts
        role, inner = concepts.role[generator], self._of_filler(generator)
        if generator != concepts.some(role, inner):
            return self.of(concepts.some(role, inner))
        trigger = concepts.new_atom()
        if inner == TOP:
            self._triggers[generator] = trigger  # a chain may lead back to this role
            self.add_domain(role, trigger)
        elif kb.roles.is_data[role]:
            kb.on_value.add(role, inner, trigger)
            kb.admit(trigger)
        else:
            kb.mark_final_state(trigger, role ^ 1)
            kb.add_rule(inner, concepts.all(role ^ 1, trigger))
        return trigger

    def add_domain(self, role: i64, conclusion: i64) -> None:
        """∃R.⊤ ⊑ D fires on an edge of R, and at the start of every chain that implies R."""
        kb, roles = self.kb, self.kb.roles
        kb.add_edge_rule(role, conclusion)
        if roles.is_simple[role]:
            return
        for sub in roles.subs.items(role):
            for chain in roles.chains.get(sub, []):
                if not roles.includes(chain.links[0], role):
                    path: i64 = TOP
                    for index in range(len(chain.links) - 1, -1, -1):
                        path = self.concepts.some(chain.links[index], path)
                    kb.add_rule(self.of(path), conclusion)

    def add_rule(self, conditions: vec[i64], conclusion: i64) -> None:
        """Have the conclusion come wherever the triggers of all the conditions are."""
        concepts = self.concepts
        if len(conditions) == 1:
            only = conditions[0]
            kind = concepts.kind[only]
            if (kind in (SOME, AT_LEAST)) and self._of_filler(only) == TOP:
                self.add_domain(concepts.role[only], conclusion)
                return
        triggers = self._each(conditions)
        last: i64 = len(triggers) - 1
        if last < 1:
            self.kb.add_rule(self._join(triggers), conclusion)
        else:
            self.kb.add_pair_rule(self._join(triggers[:last]), triggers[last], conclusion)

    def _each(self, conditions: vec[i64]) -> vec[i64]:
        triggers = vec[i64]()
        for condition in conditions:
            trigger = self.of(condition)
            if trigger != TOP:
                triggers = append(triggers, trigger)
        return sorted_set(triggers)

    def _join(self, triggers: vec[i64]) -> i64:
        joint: i64 = TOP
        for trigger in triggers:
            joint = trigger if joint in (TOP, trigger) else self.kb.joint(joint, trigger)
        return joint
