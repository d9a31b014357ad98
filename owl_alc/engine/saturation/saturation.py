"""Saturation on demand: contexts are made when they are asked for, and never change after."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import NOMINAL, OR, SELF
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.saturation.cases import Cases
from owl_alc.engine.saturation.closure import Closure
from owl_alc.engine.saturation.context import Context, Port
from owl_alc.engine.saturation.refinement import Refinement
from owl_alc.engine.saturation.rulebook import role_bit
from owl_alc.engine.settings import Settings
from owl_alc.engine.tables import padded
from owl_alc.runtime.control import Control


@final
class Saturation:
    def __init__(
        self,
        kb: KnowledgeBase,
        individuals: dict[int, Context],
        settings: Settings,
        control: Control,
    ) -> None:
        self.closure: Final = Closure(kb, individuals, control)
        self.refinement: Final = Refinement(self.closure)
        self._cases: Final = Cases(self.closure) if settings.common_subsumers else None
        self._finished: i64 = 0  # contexts
        self._successors = vec[Port | None]()  # by generator
        self._edge_bits = vec[i64]()  # by role: it and its super-roles, as a Bloom filter

    def context(self, concept: i64) -> Context:
        """The finished context of an admitted concept."""
        context = self.closure.context(concept)
        if context.number >= self._finished:
            self._finish()
        return context

    def successor(self, generator: i64) -> Port:
        """The port that ∃R.C leads to. What it sends holds wherever ∃R.C does."""
        while len(self._successors) <= generator:
            self._successors = append(self._successors, None)
        port = self._successors[generator]
        if port is None:
            context = self.closure.context(self._ready_core(generator))
            port = self.port(context, self.closure.concepts.role[generator])
            self._successors[generator] = port
        return port

    def named_successors(self, generator: i64) -> vec[i64]:
        """The fewest nominals of which the successor is seen to be one; none if it may be any."""
        concepts, fewest = self.closure.concepts, vec[i64]()
        for each in self.target(self.successor(generator)).constraints:
            parts = concepts.parts(each) if concepts.kind[each] == OR else vec[i64]([each])
            is_closed = all(concepts.kind[part] == NOMINAL for part in parts)
            if is_closed and not 0 < len(fewest) <= len(parts):
                fewest = parts
        return fewest

    def _ready_core(self, generator: i64) -> i64:
        """With the filler's context finished, the core leaves out the ranges that it has."""
        self.context(self.closure.concepts.filler[generator])
        return self.refinement.core_of(generator)

    def common_subsumers(self, disjunction: i64) -> vec[i64]:
        """Names that hold wherever the disjunction does."""
        port = None if self._cases is None else self._cases.port(disjunction)
        if port is None:
            return vec[i64]()
        self._finish()
        return port.sent

    def target(self, port: Port) -> Context:
        return self.closure.contexts[port.context]

    def is_model(self, port: Port) -> bool:
        """Whether its context can hang, as it is, below a node that has all that it sends."""
        context = self.target(port)
        return not (port.crowded or context.clashed or context.insufficient)

    def port(self, context: Context, role: i64) -> Port:
        port = self.closure.port(context, role)
        self._finish()
        return port

    def _finish(self) -> None:
        closure, cases = self.closure, self._cases
        settled = vec[i64]()
        while True:
            closure.run()
            if len(closure.unsettled) == 0:
                if cases is None or not cases.send_common():
                    break
                continue
            closure.unsettled, number = pop(closure.unsettled)
            context = closure.contexts[number]
            context.unsettled = False
            if number < self._finished:  # it has a new port; witnesses rely on its label as it is
                self.refinement.count_again(context)
                settled = append(settled, number)
            elif not context.clashed:
                self.refinement.refine(context)
                self.refinement.resolve(context)
                if cases is not None:
                    cases.note(context)
                settled = append(settled, number)
                if len(settled) & 255 == 0:
                    closure.control.poll()
        for number in range(self._finished, len(closure.contexts)):
            context = closure.contexts[number]
            if context.looks_down != 0 and self._may_reach_a_successor(context):
                context.insufficient = True
        for number in settled:
            context = closure.contexts[number]
            if not context.insufficient and self.refinement.has_open_disjunction(context):
                context.insufficient = True
        self._spread_insufficiency(settled)
        self._finished = len(closure.contexts)

    def _may_reach_a_successor(self, context: Context) -> bool:
        """Whether a ∀ of the context may look along one of its edges."""
        concepts = self.closure.concepts
        edges: i64 = 0
        for generator in context.generators:
            edges |= self._bits_of(concepts.role[generator])
        for constraint in context.constraints:
            if concepts.kind[constraint] == SELF:
                role = concepts.role[constraint]
                edges |= self._bits_of(role) | self._bits_of(role ^ 1)
        return edges & context.looks_down != 0

    def _bits_of(self, role: i64) -> i64:
        self._edge_bits = padded(self._edge_bits, role + 1, 0)
        if self._edge_bits[role] == 0:
            for sup in self.closure.roles.supers.items(role):
                self._edge_bits[role] |= role_bit(sup)
        return self._edge_bits[role]

    def _spread_insufficiency(self, settled: vec[i64]) -> None:
        """A context is no model if one of its successors is none."""
        closure = self.closure
        todo = vec[i64]()
        for number in range(self._finished, len(closure.contexts)):
            todo = append(todo, number)
        for number in settled:
            todo = append(todo, number)  # an old one may have a new, crowded port
        while len(todo) > 0:
            todo, number = pop(todo)
            context = closure.contexts[number]
            for port in context.ports:
                if not (context.insufficient or port.crowded):
                    continue
                for predecessor in port.predecessors:
                    if not closure.contexts[predecessor].insufficient:
                        closure.contexts[predecessor].insufficient = True
                        todo = append(todo, predecessor)
