"""Where a new concept holds among the finished contexts, without changing any of them."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AND, OR, SOME
from owl_alc.engine.saturation.closure import Closure


@final
class Evaluation:
    """A lower or an upper bound, with a flag for each context.

    A concept follows from every context in its lower bound. It is false in the model of each
    sufficient context outside its upper bound.
    """

    def __init__(self, closure: Closure, is_upper: bool) -> None:
        self.closure: Final = closure
        self.kb: Final = closure.kb
        self.concepts: Final = closure.concepts
        self.is_upper: Final = is_upper

    def of(self, concept: i64, is_root: bool) -> vec[bool]:
        """With `is_root`, the contexts are taken on their own and not as successors."""
        concepts, concept = self.concepts, self.kb.shown(concept)
        kind = concepts.kind[concept]
        if kind in (AND, OR):
            return self._combined(concept, is_root)
        if self._follows_links(concept):
            filler = self.of(concepts.filler[concept], False)
            return self._with_labels(concept, self._before(concepts.role[concept], filler, is_root))
        flags = self._nowhere()
        if not self.is_upper or self.kb.is_primitive(concept):
            return self._with_labels(concept, flags)
        for context in self.closure.contexts:
            flags[context.number] = not context.has(concept ^ 1)
        return flags

    def _follows_links(self, concept: i64) -> bool:
        concepts = self.concepts
        if not concepts.generates(concept) or self.kb.roles.is_data[concepts.role[concept]]:
            return False
        if self.is_upper:  # neither loops nor the edges of individuals are links
            return len(self.kb.loops.item) == 0 and not self.closure.individuals
        return concepts.kind[concept] == SOME

    def _nowhere(self) -> vec[bool]:
        return vec[bool]([False] * len(self.closure.contexts))

    def _with_labels(self, concept: i64, flags: vec[bool]) -> vec[bool]:
        for context in self.closure.contexts:
            if context.has(concept):
                flags[context.number] = True
        return flags

    def _combined(self, junction: i64, is_root: bool) -> vec[bool]:
        is_union = self.concepts.kind[junction] == OR
        parts = self.concepts.parts(junction)
        flags = self.of(parts[0], is_root)
        for part in parts[1:]:
            more = self.of(part, is_root)
            for index in range(len(flags)):
                if more[index] == is_union:
                    flags[index] = is_union
        return self._with_labels(junction, flags) if is_union else flags

    def _before(self, role: i64, ends: vec[bool], is_root: bool) -> vec[bool]:
        """The contexts from which a path that implies the role leads to one of the ends."""
        roles = self.kb.roles
        starts = self._one_step_before(role, ends, is_root and roles.is_simple[role])
        for sub in vec[i64]() if roles.is_simple[role] else roles.subs.items(role):
            if sub in roles.chains and not roles.includes(role, sub):
                self._add(starts, self._before(sub, ends, False))
        grown = role in roles.chains
        while grown:
            self.closure.control.poll()
            grown = False
            for chain in roles.chains[role]:
                grown = (
                    self._add(starts, self._before_chain(role, chain.links, ends, starts)) or grown
                )
        return starts

    def _before_chain(
        self, role: i64, links: vec[i64], ends: vec[bool], starts: vec[bool]
    ) -> vec[bool]:
        roles = self.kb.roles
        last: i64 = len(links) - 1
        flags = (
            starts
            if roles.equivalent(links[last], role)
            else self._before(links[last], ends, False)
        )
        for index in range(last - 1, 0, -1):
            flags = self._before(links[index], flags, False)
        if not roles.equivalent(links[0], role):
            return self._before(links[0], flags, False)
        if self.is_upper and not (
            last == 1 and roles.equivalent(links[1], role) and self._is_plain(role)
        ):
            return vec[bool]([True] * len(ends))
        return self._one_step_before(role, flags, False)

    def _is_plain(self, role: i64) -> bool:
        """Whether every path that implies the role is made of its own edges."""
        roles = self.kb.roles
        return all(roles.is_only_transitive(sub) for sub in roles.subs.items(role))

    def _one_step_before(self, role: i64, ends: vec[bool], is_root: bool) -> vec[bool]:
        roles, starts = self.kb.roles, self._nowhere()
        may_go_up = self.is_upper and not is_root and self.kb.is_generated(role ^ 1)
        for context in self.closure.contexts:
            if not (may_go_up or ends[context.number]):
                continue
            for port in context.ports:
                if ends[context.number] and roles.includes(port.role, role):
                    for predecessor in port.predecessors:
                        starts[predecessor] = True
                if may_go_up and roles.includes(port.role ^ 1, role):
                    for predecessor in port.predecessors:
                        if ends[predecessor]:
                            starts[context.number] = True
        return starts

    def _add(self, flags: vec[bool], more: vec[bool]) -> bool:
        grown = False
        for index in range(len(flags)):
            if more[index] and not flags[index]:
                flags[index] = grown = True
        return grown
