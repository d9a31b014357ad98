"""The rules of saturation that look at a whole context, and the test of whether it is a model.

A context is *sufficient* if its label and those of its successors are a model. `refine` lists
what it can show to be satisfied, and calls everything else insufficient.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.datatypes.sets import ValueSet
from owl_alc.engine.concepts import ALL, AT_MOST, BOTTOM, NOMINAL, OR, SELF, SOME, TOP
from owl_alc.engine.saturation.closure import Closure
from owl_alc.engine.saturation.context import Context, Port
from owl_alc.engine.tables import NONE, padded

_SPARE_CONTEXTS: Final = 500


@final
class Refinement:
    def __init__(self, closure: Closure) -> None:
        self.closure: Final = closure
        self.kb: Final = closure.kb
        self.concepts: Final = closure.concepts
        self.roles: Final = closure.roles
        self._refined: i64 = 0  # contexts made for merged successors
        self._cores = vec[i64]()  # by generator

    def refine(self, context: Context) -> None:
        """Apply the rules. Each concept added to the label may call for another round."""
        for constraint in context.constraints:
            if self.concepts.kind[constraint] == SELF:
                self._close_loop(context, constraint)
        leader = self._merge_successors(context)
        for index in range(len(leader)):
            if leader[index] == index:
                self._refine_successor(context, leader, index)
        self._count_all(context, leader)

    def count_again(self, context: Context) -> None:
        """The part of `refine` that bears on the ports. It adds nothing to a finished label."""
        if not context.clashed:
            self._count_all(context, self._merge_successors(context))

    def _count_all(self, context: Context, leader: vec[i64]) -> None:
        for constraint in context.constraints:
            if self.concepts.kind[constraint] == AT_MOST:
                self._count(context, leader, constraint)

    def resolve(self, context: Context) -> None:
        """C₁ ⊔ … ⊔ Cₙ, with all but one disjunct refuted, gives that one."""
        concepts = self.concepts
        for disjunction in context.constraints:
            if concepts.kind[disjunction] != OR:
                continue
            left: i64 = 0
            last: i64 = BOTTOM
            for index in range(concepts.start(disjunction), concepts.end(disjunction)):
                if not self._is_refuted(context, concepts.operands[index]):
                    left += 1
                    last = concepts.operands[index]
                    if left > 1:
                        break
            if left <= 1:
                self.closure.add(context, last)

    def has_open_disjunction(self, context: Context) -> bool:
        for disjunction in context.constraints:
            if self.concepts.kind[disjunction] == OR and not self._holds(context, disjunction):
                return True
        return False

    def _holds(self, context: Context, disjunction: i64) -> bool:
        concepts = self.concepts
        start, end = concepts.start(disjunction), concepts.end(disjunction)
        is_long = end - start > 8 * context.size
        if is_long and concepts.has_disjunct_among(disjunction, context.concepts()):
            return True
        for index in range(start, end):
            disjunct = concepts.operands[index]
            if context.has(disjunct):
                return True
            if self.kb.is_primitive(disjunct ^ 1) and not context.has(disjunct ^ 1):
                return True
        return False

    def _is_refuted(self, context: Context, disjunct: i64) -> bool:
        """∃P.D refutes ∀P.E if no value of D is in E."""
        if context.has(disjunct ^ 1):
            return True
        return self._is_data_forall(disjunct) and any(
            values.is_empty() for values in self._values_within(context, disjunct)
        )

    def _is_data_forall(self, concept: i64) -> bool:
        concepts = self.concepts
        return concepts.kind[concept] == ALL and self.roles.is_data[concepts.role[concept]]

    def _values_within(self, context: Context, forall: i64) -> list[ValueSet]:
        """For each generator that a ∀ reaches, its values in the filler."""
        concepts = self.concepts
        filler = concepts.filler[forall]
        return [
            concepts.common_values(vec[i64]([concepts.filler[generator], filler]))
            for generator in context.generators
            if self.roles.includes(concepts.role[generator], concepts.role[forall])
        ]

    def _close_loop(self, context: Context, has_self: i64) -> None:
        """∃R.Self makes the context its own successor along R and R⁻."""
        concepts, roles = self.concepts, self.roles
        for inverse in range(2):
            role = concepts.role[has_self] ^ inverse
            self.closure.trigger(context, role)
            for looping in self.kb.loops.items(role):
                self.closure.add(context, looping)
            if roles.disjoint.first(role) != NONE:
                context.insufficient = True
            port = self.closure.port(context, role)
            if context.number not in port.predecessors:
                self.closure.link(context, port)
            for constraint in context.constraints:
                is_at_most = concepts.kind[constraint] == AT_MOST
                if is_at_most and roles.includes(role, concepts.role[constraint]):
                    context.insufficient = True

    def _merge_successors(self, context: Context) -> vec[i64]:
        """≤1 S.⊤ makes all S-successors one. Give each generator the first that shares its own."""
        concepts, generators = self.concepts, context.generators
        leader = vec[i64]([index for index in range(len(generators))])  # noqa: C416
        for constraint in context.constraints:
            if not self.is_functional(constraint):
                continue
            first: i64 = NONE
            for index in range(len(generators)):
                if not self.roles.includes(
                    concepts.role[generators[index]], concepts.role[constraint]
                ):
                    continue
                if concepts.kind[generators[index]] != SOME:
                    self.closure.add(context, BOTTOM)
                if first == NONE:
                    first = index
                kept = min(leader[first], leader[index])
                dropped = max(leader[first], leader[index])
                for other in range(len(leader) if kept != dropped else 0):
                    if leader[other] == dropped:
                        leader[other] = kept
        return leader

    def is_functional(self, concept: i64) -> bool:
        return (
            self.concepts.kind[concept] == AT_MOST
            and self.concepts.number[concept] == 1
            and self.concepts.filler[concept] == TOP
        )

    def _refine_successor(self, context: Context, leader: vec[i64], first: i64) -> None:
        """∃R.C gives ∃R.(C ⊓ D) for R's range D, and merged successors have all their fillers."""
        concepts, generator = self.concepts, context.generators[first]
        fillers, roles = vec[i64](), vec[i64]()
        for index in range(first, len(leader)):
            if leader[index] == first:
                fillers = append(fillers, concepts.filler[context.generators[index]])
                if concepts.role[context.generators[index]] not in roles:
                    roles = append(roles, concepts.role[context.generators[index]])
        if self.may_break_disjointness(roles):
            context.insufficient = True
        if self.roles.is_data[roles[0]]:
            self._check_values(context, fillers, roles, concepts.number[generator])
            return
        core = self.core_of(generator) if len(fillers) == 1 else self.merged_core(fillers, roles)
        if core == NONE:
            context.insufficient = True
            return
        successor = self.closure.context(core)
        if successor.is_individual and concepts.kind[generator] != SOME:
            self.closure.add(context, BOTTOM)
        for role in roles:
            port = self.closure.port(successor, role)
            is_linked = core == concepts.filler[generator] and role == concepts.role[generator]
            if not is_linked and not _is_recent(port, context.number):
                self.closure.link(context, port)

    def may_break_disjointness(self, roles: vec[i64]) -> bool:
        """Whether a successor along these roles needs a look at the disjoint roles."""
        is_plain = len(roles) == 1 and not self.roles.is_data[roles[0]]
        return not is_plain and any(self.roles.disjoint.first(role) != NONE for role in roles)

    def with_ranges(self, fillers: vec[i64], roles: vec[i64]) -> vec[i64]:
        found = fillers[:]
        for role in roles:
            found = extend(found, self.kb.on_edge.items(role ^ 1))
        return found

    def core_of(self, generator: i64) -> i64:
        """The core of the context that ∃R.C leads to."""
        self._cores = padded(self._cores, generator + 1, NONE)
        if self._cores[generator] == NONE:
            fillers = vec[i64]([self.concepts.filler[generator]])
            roles = vec[i64]([self.concepts.role[generator]])
            core = self._core(self.with_ranges(fillers, roles))
            self._cores[generator] = core
        return self._cores[generator]

    def merged_core(self, fillers: vec[i64], roles: vec[i64]) -> i64:
        """Likewise for merged successors; `NONE` if the budget is spent."""
        core = self._core(self.with_ranges(fillers, roles))
        if not self.closure.has_context(core):
            # Such contexts can be exponentially many, so they get a share of the whole.
            if self._refined > _SPARE_CONTEXTS + 3 * (len(self.closure.contexts) - self._refined):
                return NONE
            self._refined += 1
        return core

    def _core(self, wanted: vec[i64]) -> i64:
        """An individual among the concepts, or else the first, with those that it may lack."""
        first = wanted[0]
        for concept in wanted:
            if self.concepts.kind[concept] == NOMINAL:
                first = concept
        known = self.closure.context(first)
        missing = vec[i64]([concept for concept in wanted if not known.has(concept)])
        return first if len(missing) == 0 else self.concepts.conjunction(append(missing, first))

    def _check_values(
        self, context: Context, fillers: vec[i64], roles: vec[i64], wanted: i64
    ) -> None:
        """Too few values clash, and ∃P.V gives the trigger of each watched range that holds V."""
        concepts, ranges = self.concepts, self.with_ranges(fillers, roles)
        for constraint in context.constraints:
            if concepts.kind[constraint] == ALL and any(
                self.roles.includes(role, concepts.role[constraint]) for role in roles
            ):
                ranges = append(ranges, concepts.filler[constraint])
        if concepts.common_values(ranges).count(wanted) < wanted:
            self.closure.add(context, BOTTOM)
            return
        watch = self.kb.on_value.on(roles)
        if watch is not None:
            for trigger in watch.implied(ranges, wanted):
                self.closure.add(context, trigger)
            fired = watch.fired_by_some(ranges, wanted)
            if fired is None or not all(context.has(trigger) for trigger in fired):
                context.insufficient = True

    def _count(self, context: Context, leader: vec[i64], at_most: i64) -> None:
        """≤n S.C holds with at most n S-neighbours of any kind, the predecessor included."""
        concepts, generators = self.concepts, context.generators
        role = concepts.role[at_most]
        counted = vec[i64]()
        total: i64 = 0
        for index in range(len(leader)):
            if leader[index] not in counted and self.roles.includes(
                concepts.role[generators[index]], role
            ):
                counted = append(counted, leader[index])
                total += concepts.number[generators[index]]
        if total > concepts.number[at_most]:
            context.insufficient = True
        if total < concepts.number[at_most]:
            return
        for port in context.ports:
            if not self.roles.includes(port.role ^ 1, role):
                continue
            if self.is_functional(at_most):
                self._merge_into_predecessor(context, leader, counted[0], port)
            else:
                port.crowded = True

    def _merge_into_predecessor(
        self, context: Context, leader: vec[i64], first: i64, port: Port
    ) -> None:
        """≤1 S.⊤ and ∃S.C give C at an S⁻-predecessor, which then stands in for the successor."""
        for index in range(len(leader)):
            if leader[index] == first:
                generator = context.generators[index]
                self.closure.send(port, self.concepts.filler[generator])
                if not self.roles.includes(port.role ^ 1, self.concepts.role[generator]):
                    port.crowded = True


def _is_recent(port: Port, predecessor: i64) -> bool:
    """A cheap test that spares most repeated links. Those that it misses do no harm."""
    count: i64 = len(port.predecessors)
    return any(port.predecessors[index] == predecessor for index in range(max(0, count - 8), count))
