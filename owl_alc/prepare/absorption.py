"""Absorption: inclusions become triggered rules, so that hardly a disjunction is on every node."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    ATOM,
    BOTTOM,
    NOT_ATOM,
    OR,
    SOME,
    TOP,
)
from owl_alc.engine.knowledge import DEFINED, MARKED, KnowledgeBase
from owl_alc.engine.settings import Settings
from owl_alc.engine.tables import NONE, Lists, PairMap, filled
from owl_alc.prepare.triggers import EXACT, GUARD, Triggers
from owl_alc.runtime.control import Control

_FEW: Final = 40  # disjoint classes that are worth a rule for each pair


@final
class Absorber:
    """Collects the TBox, and then turns it into rules in one go."""

    def __init__(self, kb: KnowledgeBase, settings: Settings, control: Control) -> None:
        self.kb: Final = kb
        self.concepts: Final = kb.concepts
        self.settings: Final = settings
        self.control: Final = control
        self.triggers: Final = Triggers(kb, settings.value_triggers)
        # By guard: the atoms that unfold both ways, and so may hold there outside the label.
        self.candidates: Final = Lists()
        self._inclusions = vec[i64]()  # sub, sup, source, ...
        self._definitions = vec[i64]()  # atom, concept, source, ...

    def add_inclusion(self, sub: i64, sup: i64) -> None:
        self._inclusions = append(append(append(self._inclusions, sub), sup), self.kb.source)

    def add_equivalence(self, left: i64, right: i64) -> None:
        if self.concepts.kind[right] == ATOM:
            left, right = right, left
        if self.concepts.kind[left] == ATOM and right != BOTTOM:
            self._definitions = append(append(self._definitions, left), right)
            self._definitions = append(self._definitions, self.kb.source)
        else:
            self.add_inclusion(left, right)
            self.add_inclusion(right, left)

    def add_disjoint(self, members: vec[i64]) -> None:
        """Many classes are kept apart by giving each its number in binary, in fresh atoms."""
        concepts = self.concepts
        if len(members) <= _FEW or not self.settings.absorption:
            for index in range(len(members)):
                for earlier in range(index):
                    self.add_inclusion(concepts.both(members[earlier], members[index]), BOTTOM)
            return
        digit: i64 = 1
        while digit < len(members):
            atom = concepts.new_atom()
            for index in range(len(members)):
                self.add_inclusion(members[index], atom if index & digit != 0 else atom ^ 1)
            digit *= 2

    def absorb(self) -> None:
        """The role box must be closed."""
        kb = self.kb
        if self.settings.lazy_unfolding:
            self._choose_lazy_definitions()
        if self.settings.composition and self.settings.absorption:
            self._mark_definitions()
        for atom in self.triggers.definitions:
            self.candidates.add(self.triggers.of(atom), atom)
        for index in range(0, len(self._definitions), 3):
            atom, definition = self._definitions[index], self._definitions[index + 1]
            kb.source = self._definitions[index + 2]
            if kb.has_flag(atom, MARKED):
                self._define_with_mark(atom, definition)
            elif kb.has_flag(atom, DEFINED):
                kb.add_rule(atom, definition)
                kb.add_rule(atom ^ 1, definition ^ 1)
            else:
                self._include(atom, definition)
                self._include(definition, atom)
            if index & 1023 == 0:
                self.control.poll()
        for index in range(0, len(self._inclusions), 3):
            kb.source = self._inclusions[index + 2]
            self._include(self._inclusions[index], self._inclusions[index + 1])
            if index & 1023 == 0:
                self.control.poll()
        self._inclusions, self._definitions = vec[i64](), vec[i64]()

    def _include(self, sub: i64, sup: i64) -> None:
        concepts, triggers = self.concepts, self.triggers
        if sub in (BOTTOM, sup) or sup == TOP:
            return
        sub = self.kb.shown(sub)
        is_name = self.kb.is_primitive(sub)
        if not self.settings.absorption:
            if is_name and self.settings.lazy_unfolding:
                self.kb.add_rule(sub, sup)
            else:
                self.kb.add_rule(TOP, concepts.both(sub, sup ^ 1) ^ 1)
        elif concepts.kind[sub] == OR:
            for part in concepts.parts(sub):
                self._include(part, sup)
        elif concepts.kind[sup] == AND and (is_name or sub == TOP):
            for part in concepts.parts(sup):
                self._include(sub, part)
        elif is_name and concepts.kind[sup] != OR:
            self.kb.add_rule(sub, sup)
        elif sub == TOP and concepts.kind[sup] == ALL:
            triggers.add_domain(concepts.role[sup] ^ 1, concepts.filler[sup])
        elif sub != TOP and concepts.kind[sup] != OR and triggers.grade(sub) == EXACT:
            triggers.add_rule(self._conjuncts(sub, vec[i64]()), sup)
        else:
            self._exclude(self._conjuncts(sup ^ 1, self._conjuncts(sub, vec[i64]())))

    def _exclude(self, conjuncts: vec[i64]) -> None:
        """C₁ ⊓ … ⊓ Cₙ ⊑ ⊥: where all the triggers are, some Cᵢ with no exact trigger is false."""
        exact, guarded, rest = vec[i64](), vec[i64](), vec[i64]()
        for conjunct in conjuncts:
            grade = self.triggers.grade(conjunct)
            if grade == EXACT:
                exact = append(exact, conjunct)
                continue
            rest = append(rest, conjunct ^ 1)
            if grade == GUARD:
                guarded = append(guarded, conjunct)
        conclusion = self.concepts.disjunction(rest)
        if len(exact) == 0 or self.concepts.kind[conclusion] == OR or self._unfolds(conclusion):
            for conjunct in self.triggers.with_witnesses(conjuncts, guarded):
                exact = append(exact, conjunct)
        if conclusion != TOP:
            self.triggers.add_rule(exact, conclusion)

    def _unfolds(self, concept: i64) -> bool:
        return self.concepts.kind[concept] == NOT_ATOM and self.kb.has_flag(concept ^ 1, DEFINED)

    def _conjuncts(self, concept: i64, into: vec[i64]) -> vec[i64]:
        if self.concepts.kind[concept] != AND:
            return into if concept == TOP else append(into, concept)
        for index in range(self.concepts.start(concept), self.concepts.end(concept)):
            into = append(into, self.concepts.operands[index])
        return into

    def _mark_definitions(self) -> None:
        """Keep A ≡ C from being taken apart again where C has just been put together.

        C gives only the mark of A, and all else that is told of A hangs on the mark. A model takes
        A to be whatever C is, which needs C to be its only definition. A qualifier stays primitive,
        as counting it then needs no choice.
        """
        concepts, definitions = self.concepts, self._definitions
        uses = filled(len(concepts.kind), 0)
        for concept in range(0, len(concepts.kind), 2):
            if concepts.kind[concept] == AT_LEAST:
                uses[concepts.filler[concept]] += 2
        for index in range(0, len(definitions), 3):
            uses[definitions[index]] += 1
        for index in range(0, len(definitions), 3):
            atom, definition = definitions[index], definitions[index + 1]
            parts = self._conjuncts(definition, vec[i64]())
            if (
                uses[atom] == 1
                and any(concepts.kind[part] == SOME for part in parts)
                and self.kb.is_primitive(atom)
                and self.triggers.grade(definition) == EXACT
            ):
                self.kb.give_mark(atom)

    def _define_with_mark(self, atom: i64, definition: i64) -> None:
        kb, mark = self.kb, self.kb.shown(atom)
        kb.add_rule(atom, mark)
        kb.add_rule(atom ^ 1, mark ^ 1)
        kb.add_rule(atom, definition)
        self._include(definition, mark)

    def _choose_lazy_definitions(self) -> None:
        """Let A ≡ C unfold both ways where C has no exact trigger (Horrocks and Tobies, KR 2000).

        A model then takes A to be whatever C is. That needs the definition to be the only thing
        told of A, and not to depend on itself, and it bars A from being an exact trigger.
        """
        triggers = self.triggers
        definitions = self._sole_definitions()
        if self.settings.absorption and self._all_exact(definitions):
            return
        triggers.forget_grades()
        for atom in self._in_order_of_use(definitions):
            definition: i64 = definitions[atom]
            if not self.settings.absorption:
                self.kb.set_flag(atom, DEFINED)
                self.candidates.add(TOP, atom)
            elif triggers.grade(definition) != EXACT:
                self.kb.set_flag(atom, DEFINED)
                triggers.definitions[atom] = definition

    def _all_exact(self, definitions: dict[int, int]) -> bool:
        return all(self.triggers.grade(definition) == EXACT for definition in definitions.values())

    def _sole_definitions(self) -> dict[int, int]:
        told = filled(len(self.concepts.kind), 0)
        for index in range(0, len(self._inclusions), 3):
            told[self._inclusions[index]] += 1
        for index in range(0, len(self._definitions), 3):
            told[self._definitions[index]] += 1
        definitions: dict[int, int] = {}
        for index in range(0, len(self._definitions), 3):
            if told[self._definitions[index]] == 1:
                definitions[self._definitions[index]] = self._definitions[index + 1]
        return definitions

    def _in_order_of_use(self, definitions: dict[int, int]) -> vec[i64]:
        """The defined atoms, each after those in its definition; none that a cycle leads to."""
        waiting = filled(len(self.concepts.kind), 0)
        users = Lists()
        ordered = vec[i64]()
        for atom, definition in definitions.items():
            for used in self._atoms(definition):
                if used in definitions:
                    users.add(used, atom)
                    waiting[atom] += 1
            if waiting[atom] == 0:
                ordered = append(ordered, atom)
        index: i64 = 0
        while index < len(ordered):
            for user in users.items(ordered[index]):
                waiting[user] -= 1
                if waiting[user] == 0:
                    ordered = append(ordered, user)
            index += 1
        return ordered

    def _atoms(self, concept: i64) -> vec[i64]:
        concepts = self.concepts
        seen = PairMap()
        atoms, parts = vec[i64](), vec[i64]([concept])
        index: i64 = 0
        while index < len(parts):
            part = parts[index]
            index += 1
            if seen.get(part, 0) != NONE:
                continue
            seen.put(part, 0, 1)
            kind = concepts.kind[part]
            if kind in (ATOM, NOT_ATOM):
                atoms = append(atoms, part & ~1)
            elif kind in (AND, OR):
                for operand in concepts.parts(part):
                    parts = append(parts, operand)
            elif SOME <= kind <= AT_MOST:
                parts = append(parts, concepts.filler[part])
        return atoms
