"""Saturation on demand: contexts are made when they are asked for, and never change after."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.saturation.closure import Closure
from owl_alc.engine.saturation.context import Context, Port
from owl_alc.engine.saturation.refinement import Refinement
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control


@final
class Saturation:
    def __init__(
        self, kb: KnowledgeBase, individuals: dict[int, Context], control: Control
    ) -> None:
        self.closure: Final = Closure(kb, individuals, control)
        self._refinement: Final = Refinement(self.closure)
        self._finished: i64 = 0  # contexts
        self._successors = vec[Port | None]()  # by generator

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
            port = self.refined_successor(generator, vec[i64]())
            if port is None:
                concepts = self.closure.concepts
                port = self._port(concepts.filler[generator], concepts.role[generator])
                port.crowded = True  # it lacks the range
            self._successors[generator] = port
        return port

    def refined_successor(self, generator: i64, demands: vec[i64]) -> Port | None:
        """The port that ∃R.C leads to, given ∀R.D for each demand D; None past the budget."""
        concepts = self.closure.concepts
        role, filler = concepts.role[generator], concepts.filler[generator]
        self.context(filler)
        core = self._refinement.core(filler, self._refinement.with_range(role, demands))
        return None if core == NONE else self._port(core, role)

    def target(self, port: Port) -> Context:
        return self.closure.contexts[port.context]

    def is_model(self, port: Port) -> bool:
        """Whether its context can hang, as it is, below a node that has all that it sends."""
        context = self.target(port)
        return not (port.crowded or context.clashed or context.insufficient)

    def _port(self, core: i64, role: i64) -> Port:
        port = self.closure.port(self.closure.context(core), role)
        self._finish()
        return port

    def _finish(self) -> None:
        closure = self.closure
        settled = vec[i64]()
        closure.run()
        while len(closure.unsettled) > 0:
            closure.unsettled, number = pop(closure.unsettled)
            context = closure.contexts[number]
            context.unsettled = False
            if not context.clashed:
                self._refinement.refine(context)
                self._refinement.resolve(context)
                settled = append(settled, number)
                closure.run()
                if len(settled) & 255 == 0:
                    closure.control.poll()
        for number in settled:
            context = closure.contexts[number]
            if not context.insufficient and self._refinement.has_open_disjunction(context):
                context.insufficient = True
        self._spread_insufficiency(settled)
        self._finished = len(closure.contexts)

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
