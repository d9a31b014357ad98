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
        each from the branches after its own.
        """
        self.next_size = None
        stack = [(frozenset[int](), 0, self.conflicts, -1, frozenset[int]())]
        while stack:
            self._control.poll()
            chosen, weight, before, member, barred = stack.pop()
            unhit = [[m for m in each if m not in barred] for each in before if member not in each]
            if not all(unhit) or not self._is_irredundant(chosen):
                continue
            unhit.sort(key=len)
            least = weight + self._lower_bound(unhit)
            if least > size:
                self.next_size = min(least, self.next_size or least)
            elif unhit:
                members = unhit[0]
                for place, each in reversed(list(enumerate(members))):
                    heavier = weight + self.weights[each]
                    stack.append(
                        (chosen | {each}, heavier, unhit, each, frozenset(members[:place]))
                    )
            elif weight == size:
                yield chosen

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
        """Whether each member is alone in hitting some conflict. No superset is if this is not."""
        hits = (chosen.intersection(conflict) for conflict in self.conflicts)
        return len({hit for hit in hits if len(hit) == 1}) == len(chosen)

    def _lower_bound(self, conflicts: list[Conflict]) -> int:
        """Conflicts that share no member each need one of their own."""
        taken: set[int] = set()
        bound = 0
        for conflict in conflicts:
            if taken.isdisjoint(conflict):
                taken.update(conflict)
                bound += min(self.weights[member] for member in conflict)
        return bound
