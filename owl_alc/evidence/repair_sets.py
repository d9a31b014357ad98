"""Minimal hitting sets of a family of conflicts (Reiter, Artificial Intelligence 1987)."""

from collections.abc import Iterator

from owl_alc.runtime.control import Control

Conflict = list[int]


class HittingSets:
    """Members are numbers. Each has a weight, and the size of a set is the sum of those."""

    def __init__(self, control: Control) -> None:
        self.conflicts: list[Conflict] = []
        self.weights: list[int] = []
        self.next_size: int | None = None  # after `of_size`: none lies between; None if none above
        self._control = control

    def of_size(self, size: int) -> Iterator[frozenset[int]]:
        """Each minimal hitting set of this size, once.

        The search branches on the members of a smallest conflict that is not yet hit, and bars
        each from the branches after its own. A branch ends when some chosen member is no longer
        alone in hitting any conflict. Sets of members, and of conflicts, are bits of an integer.
        """
        self.next_size = None
        hits = [0] * len(self.weights)
        for place, conflict in enumerate(self.conflicts):
            for member in conflict:
                hits[member] |= 1 << place
        heavy = sum(1 << member for member, weight in enumerate(self.weights) if weight > 1)
        conflicts = [sum(1 << member for member in conflict) for conflict in self.conflicts]
        # The size so far, the unhit conflicts, the hit ones, and what each member hits alone.
        stack: list[tuple[int, list[int], int, dict[int, int]]] = [(0, conflicts, 0, {})]
        while stack:
            self._control.poll()
            weight, unhit, hit, alone = stack.pop()
            if not all(unhit):
                continue
            unhit.sort(key=int.bit_count)
            least = weight + _lower_bound(unhit, heavy)
            if least > size:
                self.next_size = min(least, self.next_size or least)
            elif not unhit and weight == size:
                yield frozenset(alone)
            elif unhit:
                branches, allowed = [], -1
                for member in _bits(unhit[0]):
                    own, bit = hits[member], 1 << member
                    still = {other: theirs & ~own for other, theirs in alone.items()}
                    if all(still.values()):
                        rest = [each & allowed for each in unhit if not each & bit]
                        still[member] = own & ~hit
                        branches.append((weight + self.weights[member], rest, hit | own, still))
                    allowed &= ~bit
                stack += reversed(branches)

    def swaps(self, chosen: frozenset[int], member: int) -> Iterator[frozenset[int]]:
        """The minimal hitting sets of the same size that have another in this member's place."""
        rest = chosen - {member}
        unhit = [conflict for conflict in self.conflicts if rest.isdisjoint(conflict)]
        for other in unhit[0] if unhit else []:
            fits = self.weights[other] == self.weights[member] and other != member
            if (
                fits
                and all(other in each for each in unhit)
                and self._is_irredundant(rest | {other})
            ):
                yield rest | {other}

    def _is_irredundant(self, chosen: frozenset[int]) -> bool:
        """Whether each member is alone in hitting some conflict."""
        hits = (chosen.intersection(conflict) for conflict in self.conflicts)
        return len({hit for hit in hits if len(hit) == 1}) == len(chosen)


def _bits(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def _lower_bound(conflicts: list[int], heavy: int) -> int:
    """Conflicts that share no member each need one of their own. A heavy one weighs at least 2."""
    taken = bound = 0
    for conflict in conflicts:
        if not conflict & taken:
            taken |= conflict
            bound += 1 if conflict & ~heavy else 2
    return bound
