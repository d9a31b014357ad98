"""Successors for the ∃ and ≥ that some ≤ counts: as few as will do, found without any search.

Only the merges that ≤1 S.⊤ forces are known to follow. Where the plain way fails, the witness is
given up, and the tableau decides.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.saturation.context import Context
from owl_alc.engine.sharing.label import GUESS, Label
from owl_alc.engine.tables import NONE, sorted_set

_MOST_MERGED: Final = 16


@final
class Seat:
    """So many successors, all alike."""

    def __init__(self, role: i64, filler: i64, count: i64, grounds: int) -> None:
        self.roles = vec[i64]([role])
        self.fillers = vec[i64]([filler])
        self.count = count
        self.grounds = grounds
        self.context: Context | None = None  # none for data
        self.uncounted = vec[i64]()  # the negations of the qualifiers that they are to lack
        self.is_predecessor = False


@final
class Seating:
    def __init__(self, label: Label, at_mosts: vec[i64], generators: vec[i64]) -> None:
        concepts = label.concepts
        self.label: Final = label
        self.concepts: Final = concepts
        self.roles: Final = label.kb.roles
        self.refinement: Final = label.saturation.refinement
        self.at_mosts: Final = at_mosts
        self.generators: Final = generators
        self.seats = [seat_for(label, generator) for generator in generators]

    def arrange(self) -> list[Seat]:
        """The seats; none if there is a conflict, which the label is told of."""
        label = self.label
        if not self._merge_functional():
            return []
        if all(self._locate(seat) for seat in self.seats):
            self._spare()
            if self._fit() and all(self._is_met(generator) for generator in self.generators):
                return [seat for seat in self.seats if not seat.is_predecessor]
        grounds = GUESS
        for concept in extend(self.at_mosts[:], self.generators):
            grounds |= label.why(concept)
        label.fail(grounds)
        return []

    def _is_along(self, seat: Seat, restriction: i64) -> bool:
        role = self.concepts.role[restriction]
        return any(self.roles.includes(own, role) for own in seat.roles)

    def _merge_functional(self) -> bool:
        """≤1 S.⊤ makes all S-neighbours one, the predecessor included."""
        label = self.label
        functional = [each for each in self.at_mosts if self.refinement.is_functional(each)]
        for at_most in functional:
            along = [seat for seat in self.seats if self._is_along(seat, at_most)]
            for seat in along:
                if seat.count > 1:
                    label.fail(seat.grounds | label.why(at_most))
                    return False
                if seat is not along[0]:
                    self._merge(along[0], seat, label.why(at_most))
        for at_most in functional:
            if label.witness.edge.leads_back_along(self.concepts.role[at_most]):
                for seat in self.seats:
                    if self._is_along(seat, at_most) and self._suits_predecessor(seat):
                        self._give_to_predecessor(seat, label.why(at_most))
        return True

    def _merge(self, kept: Seat, dropped: Seat, grounds: int) -> None:
        kept.roles = sorted_set(extend(kept.roles, dropped.roles))
        kept.fillers = extend(kept.fillers, dropped.fillers)
        kept.grounds |= dropped.grounds | grounds
        self.seats.remove(dropped)

    def _suits_predecessor(self, seat: Seat) -> bool:
        witness = self.label.witness
        return (
            seat.count == 1
            and all(witness.edge.leads_back_along(role) for role in seat.roles)
            and not any(filler in witness.barred for filler in seat.fillers)
            and not any(other.is_predecessor and other is not seat for other in self.seats)
        )

    def _give_to_predecessor(self, seat: Seat, grounds: int) -> None:
        seat.is_predecessor = True
        for filler in seat.fillers:
            if filler != TOP:
                self.label.send(filler, seat.grounds | grounds)

    def _locate(self, seat: Seat) -> bool:
        if seat.is_predecessor or self.roles.is_data[seat.roles[0]]:
            return True
        core = self.refinement.merged_core(seat.fillers, seat.roles)
        if core != NONE:
            seat.context = self.label.saturation.context(core)
        return core != NONE

    def _spare(self) -> None:
        """A successor that is there anyway serves each ∃ and ≥ that it satisfies."""
        kept: list[Seat] = []
        order = sorted(
            [(-_size(seat), -int(seat.count), place) for place, seat in enumerate(self.seats)]
        )
        for _, _, place in order:
            seat = self.seats[place]
            for other in kept:
                if seat.count > 0 and self._serves(other, seat):
                    other.fillers = sorted_set(extend(other.fillers, seat.fillers))
                    seat.count -= other.count
            if seat.count > 0:
                kept.append(seat)
        self.seats = kept

    def _serves(self, other: Seat, seat: Seat) -> bool:
        context = other.context
        return (
            context is not None
            and seat.context is not None
            and not context.is_individual  # two of those may be the same
            and all(context.has(filler) for filler in seat.fillers)
            and all(any(self.roles.includes(a, b) for a in other.roles) for b in seat.roles)
        )

    def _fit(self) -> bool:
        """Bring each ≤ within its bound, which may take a merge and then another round."""
        while True:
            for seat in self.seats:
                seat.uncounted = vec[i64]()
            broken = [at_most for at_most in self.at_mosts if not self._keep_within(at_most)]
            if not broken:
                return True
            if len(self.seats) > _MOST_MERGED or not self._make_room(broken[0]):
                return False

    def _keep_within(self, at_most: i64) -> bool:
        """Deny the qualifier of as few neighbours as will do."""
        label, qualifier = self.label, self.concepts.filler[at_most]
        along = [s for s in self.seats if not s.is_predecessor and self._is_along(s, at_most)]
        looks_up = label.witness.edge.leads_back_along(self.concepts.role[at_most])
        excess = (1 if looks_up else 0) - self.concepts.number[at_most]
        for seat in along:
            excess += seat.count
        for seat in along:
            if excess > 0 and self._may_lack(seat, qualifier):
                seat.uncounted = append(seat.uncounted, qualifier ^ 1)
                seat.grounds |= GUESS | label.why(at_most)
                excess -= seat.count
        may_deny = qualifier != TOP and qualifier ^ 1 not in label.witness.barred
        if excess == 1 and looks_up and may_deny:
            label.send(qualifier ^ 1, GUESS | label.why(at_most))
            return True
        return excess <= 0

    def _may_lack(self, seat: Seat, qualifier: i64) -> bool:
        context = seat.context
        if context is None:
            ranges = append(seat.fillers[:], qualifier ^ 1)
            return self.concepts.common_values(ranges).count(seat.count) == seat.count
        return not context.has(qualifier)

    def _make_room(self, at_most: i64) -> bool:
        """Let the predecessor take a seat, or merge two."""
        grounds = GUESS | self.label.why(at_most)
        counted = [
            seat
            for seat in self.seats
            if not seat.is_predecessor
            and seat.count == 1
            and self._is_along(seat, at_most)
            and not self._may_lack(seat, self.concepts.filler[at_most])
        ]
        for seat in counted:
            if self._suits_predecessor(seat):
                self._give_to_predecessor(seat, grounds)
                return True
        for place, seat in enumerate(counted):
            for other in counted[:place]:
                if self._can_merge(other, seat):
                    self._merge(other, seat, grounds)
                    return self._locate(other)
        return False

    def _can_merge(self, left: Seat, right: Seat) -> bool:
        fillers = extend(left.fillers[:], right.fillers)
        if left.context is None:
            return not self.concepts.common_values(fillers).is_empty()
        core = self.refinement.merged_core(fillers, extend(left.roles[:], right.roles))
        return core != NONE and not self.label.saturation.context(core).clashed

    def _is_met(self, generator: i64) -> bool:
        """A merge may have left a ≥ short. Data values and individuals may coincide."""
        most: i64 = 0
        total: i64 = 0
        for seat in self.seats:
            if self.concepts.filler[generator] in seat.fillers and self._is_along(seat, generator):
                most = max(most, seat.count)
                context = seat.context
                if context is not None and not context.is_individual:
                    total += seat.count
        return max(most, total) >= self.concepts.number[generator]


def seat_for(label: Label, generator: i64) -> Seat:
    concepts = label.concepts
    role, filler = concepts.role[generator], concepts.filler[generator]
    return Seat(role, filler, concepts.number[generator], label.why(generator))


def _size(seat: Seat) -> int:
    context = seat.context
    return 0 if context is None else int(context.size)
