"""Completes the label of one witness, given what is known of the others so far.

It is a tableau on a single node, with dependency-directed backtracking. Its decisions are the
disjuncts that it takes, and the wishes of its successors that it grants. A wish that fails is
refused, and the successor replaced by a variant that is barred from sending it.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AT_MOST, NOMINAL, NOT_NOMINAL, NOT_SELF, OR, SELF
from owl_alc.engine.sharing.edges import Edge, bits_of
from owl_alc.engine.sharing.label import GUESS, Label
from owl_alc.engine.sharing.seating import Seat, Seating, seat_for
from owl_alc.engine.sharing.witness import NOTHING, Pool, Witness
from owl_alc.engine.tables import NONE

_MOST_CONFLICTS: Final = 24
_DISJUNCTS_COMPARED: Final = 12


@final
class Solver:
    def __init__(self, pool: Pool, first: Witness) -> None:
        self.pool: Final = pool
        self.saturation: Final = pool.saturation
        self.label: Final = Label(pool.saturation, first)
        self.kb: Final = self.label.kb
        self.concepts: Final = self.label.concepts
        self.links: dict[Witness, int] = {}  # the successors, each with its demands
        self._decisions = vec[i64]()
        self._marks: list[vec[i64]] = []
        self._first_decision = 0  # its place among the grounds
        self._refused: dict[int, int] = {}  # concept to grounds

    def solve(self, witness: Witness) -> None:
        """Afterwards the label has a `conflict`, or `culprits`, or else is complete."""
        label = self.label
        label.begin(witness, self.pool.needed_generators(witness.context))
        self._decisions, self._marks, self._refused = vec[i64](), [], {}
        self._first_decision = witness.inputs.bit_length() + 1
        self.links = {}
        if not self._is_ours(witness):
            label.fail(GUESS)
        for concept in witness.given:
            label.add(concept, 0)
        conflicts: i64 = 0
        while True:
            if not label.close():
                conflicts += 1
                if not self._backjump(conflicts > _MOST_CONFLICTS):
                    return
            elif label.culprits != 0 or not self._advance():
                return

    def _advance(self) -> bool:
        return self._branch() or self._link_all() or self._take_inputs()

    def _is_ours(self, witness: Witness) -> bool:
        """Whether it can be repeated at will, or else is an individual that may be pointed at."""
        context = witness.context
        if context.is_individual:
            ports = [self.saturation.port(context, role) for role in witness.edge.roles]
            return len(ports) > 0 and not any(port.crowded for port in ports)
        return not any(self.concepts.kind[each] == NOMINAL for each in context.constraints)

    def _take_inputs(self) -> bool:
        label = self.label
        witness = label.witness
        if label.inputs != 0 or witness.inputs == 0:
            return False
        label.allow_sends()
        label.inputs = witness.inputs << 1
        label.first_late_decision = self._next_decision()
        size: i64 = len(label.facts)
        for bit in bits_of(witness.inputs):
            concept = witness.edge.concept_at(bit)
            if not label.has(concept):
                label.add(concept, 2 << int(bit))
        return len(label.facts) > size

    # Decisions

    def _next_decision(self) -> int:
        return 1 << (self._first_decision + len(self._marks))

    def _decide(self, concept: i64, grounds: int) -> None:
        grounds |= self._next_decision()
        self._marks.append(self.label.mark())
        self._decisions = append(self._decisions, concept)
        self.label.add(concept, grounds)

    def _backjump(self, is_weary: bool) -> bool:
        """Refuse the last decision that the conflict rests on. False if there is none."""
        label = self.label
        grounds = label.conflict or 0
        level = grounds.bit_length() - 1 - self._first_decision
        if level < 0:
            return False
        if is_weary:
            if label.inputs != 0:  # without any inputs it was complete
                label.conflict, label.culprits = None, grounds & label.inputs or label.inputs
            return False
        bit = 1 << (self._first_decision + level)
        self._refused = {each: why for each, why in self._refused.items() if why < bit}
        self._refused[self._decisions[level]] = grounds ^ bit
        if label.inputs != 0 and bit < label.first_late_decision:
            label.drop_inputs()
        label.undo(self._marks[level])
        del self._marks[level:]
        self._decisions = self._decisions[:level]
        return True

    def _why_not(self, concept: i64) -> int | None:
        """The grounds on which it cannot be added, if any are known."""
        if self.label.has(concept ^ 1):
            return self.label.why(concept ^ 1)
        return self._refused.get(concept) if self._refused else None

    def _branch(self) -> bool:
        """Satisfy each disjunction, and say whether any needed it."""
        label = self.label
        is_changed = False
        index: i64 = 0
        while index < len(label.constraints):
            constraint = label.constraints[index]
            index += 1
            if self.concepts.kind[constraint] == OR and not self._holds(constraint):
                is_changed = True
                self._choose(constraint)
                if not label.close():
                    break
        return is_changed

    def _holds(self, disjunction: i64) -> bool:
        label, concepts = self.label, self.concepts
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            part = concepts.operands[index]
            if label.has(part) or (self.kb.is_primitive(part ^ 1) and not label.has(part ^ 1)):
                return True
        return False

    def _choose(self, disjunction: i64) -> None:
        label, concepts = self.label, self.concepts
        grounds = refusals = label.why(disjunction)
        left = vec[i64]()
        for index in range(concepts.start(disjunction), concepts.end(disjunction)):
            why_not = self._why_not(concepts.operands[index])
            if why_not is not None:
                refusals |= why_not
            elif concepts.kind[concepts.operands[index]] == NOMINAL:
                refusals |= GUESS
            elif len(left) < _DISJUNCTS_COMPARED:
                left = append(left, concepts.operands[index])
        if len(left) == 0:
            label.fail(refusals)
        elif len(left) == 1:
            label.add(left[0], refusals)
        else:
            self._decide(min([(self._cost(part), int(part)) for part in left])[1], grounds)

    def _cost(self, disjunct: i64) -> int:
        """About how much it would add to the label."""
        label, concepts = self.label, self.concepts
        if concepts.kind[disjunct] in (ALL, AT_MOST, NOT_NOMINAL, NOT_SELF):
            return 1
        if not concepts.generates(disjunct):
            return 3 + len([c for c in self.kb.implied.items(disjunct) if not label.has(c)])
        if self.kb.roles.is_data[concepts.role[disjunct]]:
            return 2
        sent = self.saturation.successor(disjunct).sent
        return 2 + len([lemma for lemma in sent if not label.has(lemma)])

    # Successors

    def _link_all(self) -> bool:
        """Find a successor for each ∃ and ≥. Say whether the label changed, or has a conflict."""
        label, concepts = self.label, self.concepts
        size: i64 = len(label.facts)
        self.links = {}
        kinds = concepts.kind
        at_mosts = vec[i64]([each for each in label.constraints if kinds[each] == AT_MOST])
        for has_self in vec[i64]([each for each in label.constraints if kinds[each] == SELF]):
            self._close_loop(has_self, at_mosts)
        counted = vec[i64]()
        for generator in label.generators[:]:
            role = concepts.role[generator]
            if not label.close():
                return True
            stand_ins = self.pool.stand_ins(generator) if self.kb.has_nominals else NONE
            if stand_ins != NONE:
                label.add(stand_ins, label.why(generator) | GUESS)
            elif self._is_counted(role, at_mosts):
                counted = append(counted, generator)
            elif self.kb.roles.is_data[role]:
                self._find_values(seat_for(label, generator))
            elif (
                concepts.number[generator] > 1
                and self.pool.of_generator(generator).context.is_individual
            ):
                label.fail(label.why(generator))  # an individual is only one
            else:
                self._link(self.pool.of_generator(generator), label.why(generator), True)
        if len(counted) > 0 and label.close():
            for seat in Seating(label, at_mosts, counted).arrange():
                if label.close():
                    self._fill(seat)
        return len(label.facts) > size or label.conflict is not None or label.culprits != 0

    def _is_counted(self, role: i64, at_mosts: vec[i64]) -> bool:
        roles = self.kb.roles
        return any(roles.includes(role, self.concepts.role[each]) for each in at_mosts)

    def _close_loop(self, has_self: i64, at_mosts: vec[i64]) -> None:
        """∃R.Self makes the witness its own successor along R and R⁻."""
        label = self.label
        grounds = label.why(has_self)
        for inverse in range(2):
            role = self.concepts.role[has_self] ^ inverse
            edge = self.pool.edges.single(role)
            label.trigger(role, grounds)
            for looping in self.kb.loops.items(role):
                label.add(looping, grounds)
            for demand in edge.decode(label.demands(edge)):
                if not label.has(demand):
                    label.add(demand, grounds | label.why_demanded(edge, demand))
            if self.kb.roles.disjoint.first(role) != NONE:
                label.fail(grounds | GUESS)
            for at_most in at_mosts:
                if self.kb.roles.includes(role, self.concepts.role[at_most]):
                    label.fail(grounds | label.why(at_most) | GUESS)

    def _fill(self, seat: Seat) -> None:
        label, context = self.label, seat.context
        if context is None:
            self._find_values(seat)
            return
        is_crowd = context.is_individual and seat.count > 1
        if is_crowd or self.saturation.refinement.may_break_disjointness(seat.roles):
            label.fail(seat.grounds | GUESS)
            return
        for role in seat.roles:
            for lemma in self.saturation.port(context, role).sent:
                label.add(lemma, seat.grounds)
        if label.close():
            edge = self.pool.edges.of(seat.roles)
            target = self.pool.get(context, edge, seat.uncounted)
            self._link(target, seat.grounds, len(seat.fillers) == 1)

    def _find_values(self, seat: Seat) -> None:
        label, refinement = self.label, self.saturation.refinement
        edge = self.pool.edges.of(seat.roles)
        demands = edge.decode(label.demands(edge))
        grounds = seat.grounds | self._why_demanded(edge, demands)
        ranges = extend(refinement.with_ranges(seat.fillers, seat.roles), demands)
        ranges = extend(ranges, seat.uncounted)
        watch = self.kb.on_value.on(seat.roles)
        if self.concepts.common_values(ranges).count(seat.count) < seat.count:
            label.fail(grounds)
        elif refinement.may_break_disjointness(seat.roles):
            label.fail(grounds | GUESS)
        elif watch is not None:
            for trigger in watch.implied(ranges, seat.count):
                label.add(trigger, grounds)
            fired = watch.fired_by_some(ranges, seat.count)
            if fired is None:
                label.fail(grounds | GUESS)
            for each in NOTHING if fired is None else fired:
                label.add(each, grounds | GUESS)

    def _why_demanded(self, edge: Edge, demands: vec[i64]) -> int:
        grounds = 0
        for demand in demands:
            grounds |= self.label.why_demanded(edge, demand)
        return grounds

    def _link(self, target: Witness, grounds: int, is_unmerged: bool) -> None:
        """Use a witness, or the variant of it that this label calls for, and take what it sends."""
        label, edge = self.label, target.edge
        demands = label.demands(edge)
        if is_unmerged and demands == 0 and len(target.given) == 0 and self._is_sufficient(target):
            return
        while True:
            variant = self.pool.for_demands(target, demands)
            if variant is not target:
                target = variant
                grounds |= self._why_demanded(edge, target.given)
            if target.failed:
                label.fail(grounds if target.refuted else grounds | GUESS)
                return
            refused = NOTHING
            for wish in target.wishes:
                why_not = None if label.has(wish) else self._why_not(wish)
                if why_not is not None:
                    refused = append(refused[:], wish)
                    grounds |= why_not
            if len(refused) == 0:
                break
            target = self.pool.without(target, refused)
        self.links[target] = demands
        for lemma in target.lemmas:
            label.add(lemma, grounds)
        for wish in target.wishes:
            if label.close() and not label.has(wish):
                self._decide(wish, grounds)

    def _is_sufficient(self, witness: Witness) -> bool:
        saturation = self.saturation
        if witness.context.insufficient or len(witness.edge.roles) > 1:
            return False
        return saturation.is_model(saturation.closure.port(witness.context, witness.edge.roles[0]))
