"""The atoms of one SWRL rule over numbered slots, which is how the engine reads a rule."""

from typing import Protocol

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine import safe_rules as r
from owl_alc.engine.concepts import TOP
from owl_alc.engine.tables import NONE
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.owl.vocabulary import SWRLB


class Numbers(Protocol):
    """The engine's number for each kind of term."""

    def concept(self, term: Term, /) -> i64: ...
    def data_range(self, term: Term, /) -> i64: ...
    def role(self, term: Term, /) -> i64: ...
    def nominal(self, term: Term, /) -> i64: ...
    def value(self, literal: Term, /) -> i64: ...


class RuleLayout:
    """The rule's body only binds its individuals. The caller adds what `premises` need."""

    def __init__(
        self, body: list[Term], head: list[Term], source: int, numbers: Numbers, is_named: int
    ) -> None:
        self.rule = r.Rule(source)
        self.premises: list[r.Atom] = []  # the class and property atoms of the body
        self._numbers = numbers
        self._is_named = is_named
        self._slots: dict[Term, int] = {}
        self._unify([atom.args for atom in body if atom.kind == k.SAME_INDIVIDUAL_ATOM])
        for atom in body:
            self._add_to_body(atom)
        self.rule.head = [self._atom(atom) for atom in head]
        if not self.rule.body:  # it needs some fact to begin at
            self._individual(named(k.ANONYMOUS_INDIVIDUAL, " anchor"))

    def _unify(self, pairs: list[tuple[Term, ...]]) -> None:
        """Individuals that the body says are the same share a slot."""
        groups: list[list[Term]] = []
        for pair in pairs:
            joined = [group for group in groups if any(term in group for term in pair)]
            groups = [group for group in groups if group not in joined]
            groups.append([*pair, *(term for group in joined for term in group)])
        for group in groups:
            slot = self._new_slot(NONE)
            for term in dict.fromkeys(group):
                self._bind(term, slot)

    def _add_to_body(self, atom: Term) -> None:
        if atom.kind == k.BUILT_IN_ATOM:
            from owl_alc.datatypes.builtins import builtin

            known = builtin(atom.text)
            assert known is not None, "the fragment keeps no rule with an unknown built-in"
            slots = vec[i64]([self._value(arg) for arg in atom.args])
            call = r.Call(slots, known.can_run, known.solve)
            if known is builtin(str(atom.text)):  # and not a user's function in its place
                call.name = str(atom.text).removeprefix(SWRLB)
            self.rule.calls.append(call)
        elif atom.kind in (k.DATA_RANGE_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM):
            self.rule.conditions.append(self._atom(atom))
        elif atom.kind != k.SAME_INDIVIDUAL_ATOM:
            premise = self._atom(atom)
            if premise.kind != r.INSTANCE or premise.predicate != TOP:
                self.premises.append(premise)

    def _atom(self, atom: Term) -> r.Atom:
        numbers, args = self._numbers, atom.args
        if atom.kind == k.CLASS_ATOM:
            slot = self._individual(args[1])
            return r.Atom(r.INSTANCE, numbers.concept(args[0]), slot, slot)
        if atom.kind == k.DATA_RANGE_ATOM:
            slot = self._value(args[1])
            return r.Atom(r.IN_RANGE, numbers.data_range(args[0]), slot, slot)
        left = self._individual(args[-2])
        if atom.kind == k.DATA_PROPERTY_ATOM:
            return r.Atom(r.VALUE, numbers.role(args[0]), left, self._value(args[2]))
        right = self._individual(args[-1])
        if atom.kind == k.OBJECT_PROPERTY_ATOM:
            return r.Atom(r.LINK, numbers.role(args[0]), left, right)
        return r.Atom(r.EQUAL if atom.kind == k.SAME_INDIVIDUAL_ATOM else r.UNEQUAL, 0, left, right)

    def _individual(self, term: Term) -> int:
        if term not in self._slots:
            self._bind(term, self._new_slot(NONE))
        return self._slots[term]

    def _bind(self, term: Term, slot: int) -> None:
        """A variable ranges over the named individuals, and a constant over its own nominal."""
        self._slots[term] = slot
        concept = self._is_named if term.kind == k.VARIABLE else self._numbers.nominal(term)
        self.rule.body.append(r.Atom(r.INSTANCE, concept, slot, slot))

    def _value(self, term: Term) -> int:
        if term not in self._slots:
            is_variable = term.kind == k.VARIABLE
            self._slots[term] = self._new_slot(NONE if is_variable else self._numbers.value(term))
        return self._slots[term]

    def _new_slot(self, content: int) -> int:
        self.rule.slots = append(self.rule.slots, content)
        return len(self.rule.slots) - 1
