"""The rules of saturation that look at one new concept (Kazakov, Krötzsch and Simančík, 2014).

Nothing is ever written into a successor's context, since other predecessors share it. So no ∀ is
carried down: a context with a ∀ that reaches a successor is insufficient.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    BOTTOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    TOP,
)
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.saturation.context import Context, Port
from owl_alc.engine.saturation.rulebook import (
    FEW_PARTNERS,
    HEADER,
    IMPLIED_END,
    KIND,
    LOOKS_DOWN,
    PAIRS_END,
    PARTNERS,
    UPWARD_END,
    Rulebook,
)
from owl_alc.engine.tables import FREE, NONE, padded
from owl_alc.runtime.control import Control

_LOW: Final = (1 << 30) - 1
_POLL_MASK: Final = (1 << 13) - 1


@final
class Closure:
    def __init__(
        self, kb: KnowledgeBase, individuals: dict[int, Context], control: Control
    ) -> None:
        """`individuals` has, by nominal, what a model of the ABox holds there for sure."""
        self.individuals: Final = individuals
        self.kb: Final = kb
        self.concepts: Final = kb.concepts
        self.roles: Final = kb.roles
        self.control: Final = control
        self.contexts = vec[Context]()
        self.unsettled = vec[i64]()  # contexts
        self.facts: i64 = 0
        self._context_of = vec[i64]()  # by concept
        self._pending = vec[i64]()  # context << 30 | concept
        self._unpaired = vec[i64]()  # contexts
        self.rules: Final = Rulebook(kb)

    def has_context(self, core: i64) -> bool:
        return core < len(self._context_of) and self._context_of[core] != NONE

    def context(self, core: i64) -> Context:
        if not self.has_context(core):
            context = Context(len(self.contexts))
            self._context_of = padded(self._context_of, core + 1, NONE)
            self._context_of[core] = context.number
            self.contexts = append(self.contexts, context)
            if self.concepts.kind[core] == NOMINAL and core in self.individuals:
                context.freeze(self.individuals[core])
            else:
                self.add(context, TOP)
                self.add(context, core)
        return self.contexts[self._context_of[core]]

    def add(self, context: Context, concept: i64) -> None:
        if context.insert(concept):
            self._pending = append(self._pending, context.number << 30 | concept)

    def run(self) -> None:
        self.rules.refresh()
        self._apply_pending()
        while len(self._unpaired) > 0:
            self._unpaired, number = pop(self._unpaired)
            self._pair_all(self.contexts[number])
            self._apply_pending()

    def _apply_pending(self) -> None:
        while len(self._pending) > 0:
            self._pending, packed = pop(self._pending)
            context = self.contexts[packed >> 30]
            if not context.clashed:
                self._apply(context, packed & _LOW)
            self.facts += 1
            if self.facts & _POLL_MASK == 0:
                self.control.poll()

    def _apply(self, context: Context, concept: i64) -> None:
        if concept == BOTTOM or context.has(concept ^ 1):
            self._clash(context)
            return
        record = self.rules.record(concept)
        self._unfold(context, record)
        if self.rules.get(record + PARTNERS) > 0:
            self._pair(context, record)
        concepts = self.concepts
        kind = self.rules.get(record + KIND)
        if kind == AND:
            for index in range(concepts.start(concept), concepts.end(concept)):
                self.add(context, concepts.operands[index])
        elif kind in (SOME, AT_LEAST):
            self._generate(context, concept)
        elif kind == ALL:
            self._send_up(context, concept)
            context.looks_down |= self.rules.looks_down(concept)
            if self.roles.is_data[concepts.role[concept]]:
                self._constrain(context, concept)
        elif kind in (OR, AT_MOST, SELF):
            self._constrain(context, concept)
        elif kind == NOMINAL:
            context.constraints = append(context.constraints, concept)
            context.insufficient = True

    def _clash(self, context: Context) -> None:
        """∃R.⊥ ⊑ ⊥"""
        context.clashed = True
        for port in context.ports:
            self.send(port, BOTTOM)

    def _unfold(self, context: Context, record: i64) -> None:
        """C and C ⊑ D give D. Most ∀ stay out of the label, for its size."""
        rules = self.rules
        context.looks_down |= rules.get(record + LOOKS_DOWN)
        for place in range(record + HEADER, rules.get(record + IMPLIED_END)):
            self.add(context, rules.get(place))
        for index in range(len(context.ports)):
            self._send_implied(context.ports[index], record)

    def _pair(self, context: Context, record: i64) -> None:
        """C₁, C₂ and C₁ ⊓ C₂ ⊑ D give D. A concept with many partners waits for `_pair_all`."""
        if self.rules.get(record + PARTNERS) <= FEW_PARTNERS:
            self._apply_pairs(context, record)
        elif not context.unpaired:
            context.unpaired = True
            self._unpaired = append(self._unpaired, context.number)

    def _pair_all(self, context: Context) -> None:
        """Look at each pair from the side that has fewer partners, as in counting triangles."""
        context.unpaired = False
        for held in context.label:
            if held != FREE and not context.clashed:
                self._apply_pairs(context, self.rules.record(i64(held)))

    def _apply_pairs(self, context: Context, record: i64) -> None:
        rules = self.rules
        for place in range(rules.get(record + UPWARD_END), rules.get(record + PAIRS_END), 2):
            if context.has(rules.get(place)):
                self.add(context, rules.get(place + 1))

    def _generate(self, context: Context, generator: i64) -> None:
        """∃R.C gives what R's edges trigger, and makes the context of C a successor."""
        role = self.concepts.role[generator]
        self.trigger(context, role)
        context.generators = append(context.generators, generator)
        is_data = self.roles.is_data[role]
        if not is_data:
            successor = self.context(self.concepts.filler[generator])
            self.link(context, self.port(successor, role))
            if successor.is_individual and self.concepts.kind[generator] == AT_LEAST:
                self.add(context, BOTTOM)
        if is_data or len(context.constraints) > 0 or self.kb.on_edge.first(role ^ 1) != NONE:
            self._unsettle(context)

    def trigger(self, context: Context, role: i64) -> None:
        on_edge = self.kb.on_edge
        entry = on_edge.first(role)
        while entry != NONE:
            self.add(context, on_edge.item[entry])
            entry = on_edge.next[entry]

    def _constrain(self, context: Context, concept: i64) -> None:
        context.constraints = append(context.constraints, concept)
        self._unsettle(context)

    def _unsettle(self, context: Context) -> None:
        if not context.unsettled:
            context.unsettled = True
            self.unsettled = append(self.unsettled, context.number)

    def _send_up(self, context: Context, forall: i64) -> None:
        """∀S.C at an R-successor, with R⁻ ⊑ S, gives C at its predecessors."""
        for index in range(len(context.ports)):
            self._send_through(context.ports[index], forall)

    def _send_through(self, port: Port, forall: i64) -> None:
        if self.roles.includes(port.role ^ 1, self.concepts.role[forall]):
            self.send(port, self.concepts.filler[forall])

    def _send_implied(self, port: Port, record: i64) -> None:
        rules = self.rules
        for place in range(rules.get(record + IMPLIED_END), rules.get(record + UPWARD_END), 2):
            if self.roles.includes(port.role ^ 1, rules.get(place)):
                self.send(port, rules.get(place + 1))

    def send(self, port: Port, concept: i64) -> None:
        if len(port.sent) < 16 and concept in port.sent:
            return
        port.sent = append(port.sent, concept)
        for predecessor in port.predecessors:
            self.add(self.contexts[predecessor], concept)

    def link(self, context: Context, port: Port) -> None:
        port.predecessors = append(port.predecessors, context.number)
        if port.crowded or self.contexts[port.context].insufficient:
            context.insufficient = True
        for concept in port.sent:
            self.add(context, concept)

    def port(self, context: Context, role: i64) -> Port:
        for port in context.ports:
            if port.role == role:
                return port
        port = Port(context.number, role)
        context.ports = append(context.ports, port)
        if context.clashed:
            self.send(port, BOTTOM)
            return port
        self.rules.refresh()
        for concept in context.concepts():
            record = self.rules.record(concept)
            kind = self.rules.get(record + KIND)
            if kind == ALL:
                self._send_through(port, concept)
            elif context.is_individual and kind == AT_MOST:
                port.crowded |= self.roles.includes(role ^ 1, self.concepts.role[concept])
            self._send_implied(port, record)
        if context.is_individual and self.roles.disjoint.first(role) != NONE:
            port.crowded = True
        if len(context.constraints) > 0:
            self._unsettle(context)
        return port
