"""Keys and DL-safe rules for a proof, which match the user's own classes and properties."""

import sys

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.literals import value_of
from owl_alc.engine import safe_rules as r
from owl_alc.engine.tables import NONE
from owl_alc.evidence.checking.dl_safe import body_and_head
from owl_alc.evidence.checking.forms import Role, role_of
from owl_alc.evidence.checking.meaning import Meaning
from owl_alc.evidence.proofs.numbering import Numbering
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.prepare.swrl.layout import RuleLayout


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

    def _add_chain(self, links: tuple[Role, ...], role: Role) -> None:
        rule, number = r.Rule(0), self._numbering.role_number
        rule.slots = vec[i64]([NONE] * (len(links) + 1))
        rule.body = [r.Atom(r.LINK, number(link), at, at + 1) for at, link in enumerate(links)]
        rule.head = [r.Atom(r.LINK, number(role), 0, len(links))]
        self._kb.rules.append(rule)

    def _add_rule(self, body: tuple[Term, ...], head: tuple[Term, ...]) -> None:
        layout = RuleLayout(list(body), list(head), 0, _Numbers(self._numbering), self.is_named)
        layout.rule.body += layout.premises
        self._kb.rules.append(layout.rule)
        for premise in layout.premises:
            form = self._numbering.form(premise.predicate) if premise.kind == r.INSTANCE else None
            if form is not None and not self._numbering.is_class(form):
                self._undecided[premise.predicate] = None
                self._kb.admit(premise.predicate)
                self._kb.admit(premise.predicate ^ 1)
        for conclusion in layout.rule.head:
            if conclusion.kind == r.INSTANCE:
                self._kb.admit(conclusion.predicate)


class _Numbers:
    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering

    def concept(self, term: Term) -> i64:
        return self._numbering.concept(self._numbering.forms.of(term))

    def data_range(self, term: Term) -> i64:
        return self.concept(term)

    def role(self, term: Term) -> i64:
        return self._numbering.role_number(role_of(term))

    def nominal(self, term: Term) -> i64:
        return self._numbering.concept(self._numbering.forms.nominal(term))

    def value(self, literal: Term) -> i64:
        return self._numbering.kb.concepts.value(value_of(literal))
