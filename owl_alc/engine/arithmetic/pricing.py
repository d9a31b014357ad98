"""The search for a kind of element that would help: the pricing step of column generation."""

from collections.abc import Callable

from owl_alc.engine.arithmetic.problem import ANY_SORT, Bound, Cube, Kind, Problem, TooHardError

_MOST_STEPS = 200_000


class _Nogoods:
    """Most say that two atoms exclude each other. Those are kept by atom, the rest in a list."""

    def __init__(self, cubes: tuple[Cube, ...]) -> None:
        self.others: list[Cube] = []
        self.excluded: dict[int, int] = {}
        for true, false in cubes:
            first = true & -true
            if false or true.bit_count() != 2:
                self.others.append((true, false))
                continue
            self.excluded[first] = self.excluded.get(first, 0) | true ^ first
            self.excluded[true ^ first] = self.excluded.get(true ^ first, 0) | first


class Pricing:
    def __init__(self, problem: Problem, poll: Callable[[], None]) -> None:
        self._nogoods = [_Nogoods(problem.nogoods + own) for own in problem.sorts]
        self._poll = poll
        self._steps = 0

    def least(self, sort: int, cube: Cube) -> Kind | None:
        """A kind that satisfies the cube, with few other atoms true."""
        true = self._search(self._nogoods[sort], cube, [], 1)
        return None if true is None else Kind(sort, true)

    def profitable(self, bounds: list[Bound], prices: list[int]) -> Kind | None:
        """A kind for which the prices of the bounds that count it have a positive sum."""
        for sort, nogoods in enumerate(self._nogoods):
            priced = [
                (price, *bound.cube)
                for bound, price in zip(bounds, prices, strict=True)
                if price and bound.sort in (ANY_SORT, sort)
            ]
            priced.sort(key=lambda row: -abs(row[0]))
            true = self._search(nogoods, (0, 0), priced, 0)
            if true is not None:
                return Kind(sort, true)
        return None

    def _search(
        self, nogoods: _Nogoods, start: Cube, priced: list[tuple[int, int, int]], base: int
    ) -> int | None:
        """Depth first, for as long as the best that is still possible is positive."""
        stack = [start]
        while stack:
            self._steps += 1
            if self._steps > _MOST_STEPS:
                raise TooHardError
            if self._steps % 64 == 0:
                self._poll()
            state = _propagate(nogoods, stack.pop())
            if state is None:
                continue
            true, false = state
            best, atom, wants_true = base, 0, False
            for price, row_true, row_false in priced:
                if row_true & false or row_false & true:
                    continue
                undecided = (row_true | row_false) & ~(true | false)
                best += price if price > 0 or not undecided else 0
                if undecided and not atom:
                    atom = undecided & -undecided
                    wants_true = (price > 0) == bool(atom & row_true)
            if best <= 0:
                continue
            atom = atom or _in_the_way(nogoods.others, true, false)
            if not atom:
                return true
            cases = [(true | atom, false), (true, false | atom)]
            stack += cases[::-1] if wants_true else cases
        return None


def _propagate(nogoods: _Nogoods, state: Cube) -> Cube | None:
    """A nogood that lacks one atom decides it. None if one is satisfied."""
    true, false = state
    is_changed = True
    while is_changed:
        is_changed = False
        atoms = true
        while atoms:
            false |= nogoods.excluded.get(atoms & -atoms, 0)
            atoms &= atoms - 1
        for own_true, own_false in nogoods.others:
            if own_true & false or own_false & true:
                continue
            undecided = (own_true | own_false) & ~(true | false)
            if not undecided:
                return None
            if not undecided & (undecided - 1):
                true, false = true | undecided & own_false, false | undecided & own_true
                is_changed = True
    return None if true & false else (true, false)


def _in_the_way(nogoods: list[Cube], true: int, false: int) -> int:
    """An open atom of a nogood that would be satisfied if all open atoms were false; or 0."""
    for own_true, own_false in nogoods:
        if own_true & true == own_true and not own_false & true:
            undecided = own_false & ~false
            return undecided & -undecided
    return 0
