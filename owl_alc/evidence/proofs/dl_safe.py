"""Keys and DL-safe rules for a proof, which match the user's own classes and properties."""

import sys

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine import rules as r
from owl_alc.engine.tables import NONE
from owl_alc.evidence.checking.dl_safe import body_and_head
from owl_alc.evidence.checking.forms import TOP, Role, role_of
from owl_alc.evidence.checking.meaning import Meaning
from owl_alc.evidence.proofs.numbering import Numbering
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.prepare.builtins import builtin
from owl_alc.prepare.literals import value_of


class PlainRules:
    """Rules only read labels and edges, so what a body asks for must be made to show there.

    Each individual decides every class expression of a body, and each chain becomes a rule. That
    misses only a chain through an element that has no name.
    """

    def __init__(self, axioms: list[Meaning], numbering: Numbering) -> None:
        self.axioms = [each for each in axioms if each.axiom.kind in (k.HAS_KEY, k.RULE)]
        self._numbering = numbering
        self._kb = kb = numbering.kb
        self.is_named = kb.concepts.new_atom()
        self._undecided: dict[int, None] = {}
        self._rule = r.Rule(0)
        self._slots: dict[Term, int] = {}
        if not self.axioms:
            return
        kb.inventions_left = sys.maxsize  # the reasoner has seen these rules come to an end
        for axiom in self.axioms:
            self._add_rule(*body_and_head(axiom.axiom))
        for axiom in axioms:
            for links, role in axiom.chains:
                if len(links) > 1:
                    self._add_chain(links, role)
        for number, individual in enumerate(numbering.individuals):
            if individual.kind == k.NAMED_INDIVIDUAL:
                kb.assert_class(number, self.is_named)

    def goals(self) -> vec[i64]:
        """Individual, concept, ...: to ask for both C and ¬C puts one of them in the label."""
        goals = vec[i64]()
        for individual in range(len(self._numbering.individuals)):
            for concept in self._undecided:
                goals = append(append(goals, individual), concept)
                goals = append(append(goals, individual), concept ^ 1)
        return goals

    def _begin(self) -> r.Rule:
        self._rule, self._slots = r.Rule(0), {}
        self._kb.rules.append(self._rule)
        return self._rule

    def _add_chain(self, links: tuple[Role, ...], role: Role) -> None:
        rule, number = self._begin(), self._numbering.role_number
        rule.slots = vec[i64]([NONE] * (len(links) + 1))
        rule.body = [r.Atom(r.LINK, number(link), at, at + 1) for at, link in enumerate(links)]
        rule.head = [r.Atom(r.LINK, number(role), 0, len(links))]

    def _add_rule(self, body: tuple[Term, ...], head: tuple[Term, ...]) -> None:
        rule = self._begin()
        self._unify([set(atom.args) for atom in body if atom.kind == k.SAME_INDIVIDUAL_ATOM])
        for atom in body:
            if atom.kind == k.BUILT_IN_ATOM:
                relation = builtin(atom.text)
                assert relation is not None, "the fragment keeps no rule with an unknown built-in"
                slots = vec[i64]([self._value(arg) for arg in atom.args])
                rule.calls.append(r.Call(slots, relation.can_run, relation.solve))
            elif atom.kind in (k.DATA_RANGE_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM):
                rule.conditions.append(self._atom(atom))
            elif atom.kind != k.SAME_INDIVIDUAL_ATOM:
                self._require(self._atom(atom))
        rule.head = [self._atom(atom) for atom in head]
        for conclusion in rule.head:
            if conclusion.kind == r.INSTANCE:
                self._kb.admit(conclusion.predicate)
        if not rule.body:  # it needs some fact to begin at
            self._individual(named(k.ANONYMOUS_INDIVIDUAL, "any"))

    def _unify(self, groups: list[set[Term]]) -> None:
        """Individuals that the body says are the same share a slot."""
        while groups:
            group = groups.pop()
            overlapping = next((other for other in groups if other & group), None)
            if overlapping is not None:
                overlapping |= group
                continue
            slot = self._new_slot(NONE)
            for term in sorted(group, key=repr):
                self._bind(term, slot)

    def _require(self, atom: r.Atom) -> None:
        if atom.kind == r.INSTANCE:
            form = self._numbering.form(atom.predicate)
            if form == TOP:
                return
            if form is not None and not self._numbering.is_class(form):
                self._undecided[atom.predicate] = None
                self._kb.admit(atom.predicate)
                self._kb.admit(atom.predicate ^ 1)
        self._rule.body.append(atom)

    def _atom(self, atom: Term) -> r.Atom:
        numbering, args = self._numbering, atom.args
        if atom.kind in (k.CLASS_ATOM, k.DATA_RANGE_ATOM):
            is_class = atom.kind == k.CLASS_ATOM
            slot = self._individual(args[1]) if is_class else self._value(args[1])
            concept = numbering.concept(numbering.forms.of(args[0]))
            return r.Atom(r.INSTANCE if is_class else r.IN_RANGE, concept, slot, slot)
        left = self._individual(args[-2])
        if atom.kind == k.DATA_PROPERTY_ATOM:
            role = numbering.role_number(role_of(args[0]))
            return r.Atom(r.VALUE, role, left, self._value(args[2]))
        right = self._individual(args[-1])
        if atom.kind == k.OBJECT_PROPERTY_ATOM:
            return r.Atom(r.LINK, numbering.role_number(role_of(args[0])), left, right)
        return r.Atom(r.EQUAL if atom.kind == k.SAME_INDIVIDUAL_ATOM else r.UNEQUAL, 0, left, right)

    def _individual(self, term: Term) -> int:
        if term not in self._slots:
            self._bind(term, self._new_slot(NONE))
        return self._slots[term]

    def _bind(self, term: Term, slot: int) -> None:
        """A variable ranges over the named individuals, and a constant over its own nominal."""
        self._slots[term] = slot
        concept = self.is_named
        if term.kind != k.VARIABLE:
            concept = self._numbering.concept(self._numbering.forms.nominal(term))
        self._rule.body.append(r.Atom(r.INSTANCE, concept, slot, slot))

    def _value(self, term: Term) -> int:
        if term not in self._slots:
            value = NONE if term.kind == k.VARIABLE else self._kb.concepts.value(value_of(term))
            self._slots[term] = self._new_slot(value)
        return self._slots[term]

    def _new_slot(self, content: int) -> int:
        self._rule.slots = append(self._rule.slots, content)
        return len(self._rule.slots) - 1
