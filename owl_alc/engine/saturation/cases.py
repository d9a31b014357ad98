"""C₁ ⊔ … ⊔ Cₙ gives every name that is in the context of each satisfiable Cᵢ."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AND, AT_LEAST, ATOM, BOTTOM, NOMINAL, OR, SOME
from owl_alc.engine.saturation.closure import Closure
from owl_alc.engine.saturation.context import Context, Port
from owl_alc.engine.tables import NONE, PairMap


@final
class Cases:
    """A disjunction has a port, through which the contexts that hold it get those names."""

    def __init__(self, closure: Closure) -> None:
        self.closure: Final = closure
        self.concepts: Final = closure.concepts
        self._ports: Final[dict[int, Port | None]] = {}
        self._linked: Final = PairMap()  # context, disjunction
        self._sent: Final = PairMap()  # disjunction, name
        self._growing = vec[i64]()  # disjunctions whose disjuncts' contexts are not finished

    def note(self, context: Context) -> None:
        for constraint in context.constraints:
            if self.concepts.kind[constraint] != OR:
                continue
            port = self.port(constraint)
            if port is not None and self._linked.get(context.number, constraint) == NONE:
                self._linked.put(context.number, constraint, 1)
                port.predecessors = append(port.predecessors, context.number)
                for name in port.sent:
                    self.closure.add(context, name)

    def send_common(self) -> bool:
        """Say whether there was anything new. If not, the contexts are taken to be finished."""
        before = self._sent.size
        for disjunction in self._growing:
            self.closure.control.poll()
            port = self.port(disjunction)
            assert port is not None
            for name in self._common(disjunction):
                if self._sent.get(disjunction, name) == NONE:
                    self._sent.put(disjunction, name, 1)
                    self.closure.send(port, name)
        if self._sent.size == before:
            self._growing = vec[i64]()
        return self._sent.size > before

    def port(self, disjunction: i64) -> Port | None:
        """None if a disjunct is of a kind that implies no more than ⊤ does, as a rule."""
        if disjunction not in self._ports:
            self._ports[disjunction] = None
            kinds, parts = self.concepts.kind, self.concepts.parts(disjunction)
            if all(kinds[part] in (ATOM, AND, SOME, AT_LEAST, NOMINAL) for part in parts):
                self._ports[disjunction] = Port(NONE, NONE)
                self._growing = append(self._growing, disjunction)
                for part in parts:
                    self.closure.context(part)
        return self._ports[disjunction]

    def _common(self, disjunction: i64) -> vec[i64]:
        common, is_first = vec[i64]([BOTTOM]), True
        for part in self.concepts.parts(disjunction):
            context = self.closure.context(part)
            if context.clashed:
                continue
            if is_first:
                kinds = self.concepts.kind
                common = vec[i64]([held for held in context.concepts() if kinds[held] == ATOM])
            else:
                common = vec[i64]([name for name in common if context.has(name)])
            is_first = False
        return common
