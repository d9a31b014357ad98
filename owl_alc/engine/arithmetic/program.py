"""Branch and price (Vlasenko, Daryalal, Haarslev and Jaumard, 2017).

There are exponentially many kinds, so the simplex method asks for them one at a time. All
arithmetic is on integers, since a wrong "infeasible" would be a wrong inference.
"""

from collections.abc import Callable, Iterator
from itertools import combinations

from owl_alc.engine.arithmetic.pricing import Pricing
from owl_alc.engine.arithmetic.problem import (
    ANY_SORT,
    Bound,
    Cube,
    Kind,
    Outcome,
    Problem,
    TooHardError,
)

_MOST_BRANCHES = 300


def solve(problem: Problem, poll: Callable[[], None]) -> Outcome:
    try:
        return _branch_and_price(problem, Pricing(problem, poll), poll)
    except TooHardError:
        return Outcome()


def _branch_and_price(problem: Problem, pricing: Pricing, poll: Callable[[], None]) -> Outcome:
    # The kinds that serve one bound alone come first, so that little is merged without need.
    lower = sorted((b for b in problem.bounds if not b.is_upper), key=lambda b: b.sort == ANY_SORT)
    seeds = [pricing.least(max(bound.sort, 0), bound.cube) for bound in lower]
    kinds = list(dict.fromkeys(kind for kind in seeds if kind is not None))
    own = len(problem.bounds)
    stack, core = [list(problem.bounds)], set[int]()
    for _ in range(_MOST_BRANCHES):
        bounds = stack.pop()
        relaxation = _Relaxation(bounds)
        if relaxation.is_feasible(kinds, pricing, poll):
            shares, unit = relaxation.shares(), relaxation.unit
            split = _split(shares, unit, _atoms(problem))
            if split is None:
                return Outcome(counts={kind: share // unit for kind, share in shares.items()})
            stack += _branches(bounds, own, split)
        else:
            core |= {row for row, price in enumerate(relaxation.prices()[:own]) if price}
        if not stack:
            return Outcome(core=frozenset(core))
    raise TooHardError


def _branches(bounds: list[Bound], own: int, below: Bound) -> list[list[Bound]]:
    """The two, the likelier last. Rounding a sum up mostly helps, but can go on for ever."""
    above = below._replace(is_upper=False, number=below.number + 1)
    down, up = [
        bounds[:own] + [old for old in bounds[own:] if old[:3] != new[:3]] + [new]
        for new in (below, above)
    ]
    return [up, down] if len(up) == len(bounds) else [down, up]


def _atoms(problem: Problem) -> int:
    cubes = [bound.cube for bound in problem.bounds] + list(problem.nogoods)
    atoms = 0
    for true, false in cubes + [cube for own in problem.sorts for cube in own]:
        atoms |= true | false
    return atoms


def _split(shares: dict[Kind, int], unit: int, atoms: int) -> Bound | None:
    """An upper bound just below a fractional sum, over as short a cube as has one."""
    fractional = [kind for kind, share in shares.items() if share % unit]
    if not fractional:
        return None
    kind = fractional[0]
    cubes = [(ANY_SORT, cube) for cube in _short_cubes(kind, atoms)]
    for sort, cube in [*cubes, (kind.sort, (kind.true, atoms & ~kind.true))]:
        bound = Bound(sort, cube, True, 0)
        total = sum(share for other, share in shares.items() if bound.counts(other))
        if total % unit:
            return bound._replace(number=total // unit)
    raise AssertionError("the last cube counts just that kind")


def _short_cubes(kind: Kind, atoms: int) -> Iterator[Cube]:
    singles = [1 << place for place in range(atoms.bit_length()) if atoms >> place & 1]
    for chosen in [0, *singles, *(left | right for left, right in combinations(singles, 2))]:
        yield chosen & kind.true, chosen & ~kind.true


class _Relaxation:
    """Phase one of the revised simplex method: make the shortfall of the lower bounds zero.

    `_rows` is the basis's values and inverse, times `unit`, which keeps them integers (Bareiss).
    """

    def __init__(self, bounds: list[Bound]) -> None:
        self.unit = 1
        self._bounds = bounds
        places = range(len(bounds))
        self._rows = [[bounds[r].number, *(int(r == c) for c in places)] for r in places]
        self._basis: list[Kind | None] = [None] * len(bounds)
        self._is_shortfall = [not bound.is_upper for bound in bounds]

    def prices(self) -> list[int]:
        short = [row for row, flag in zip(self._rows, self._is_shortfall, strict=True) if flag]
        return [sum(column) for column in zip(*short, strict=True)][1:]

    def shares(self) -> dict[Kind, int]:
        basic = zip(self._basis, self._rows, strict=True)
        return {kind: row[0] for kind, row in basic if kind is not None and row[0]}

    def is_feasible(self, kinds: list[Kind], pricing: Pricing, poll: Callable[[], None]) -> bool:
        """`kinds` has those met so far, and grows."""
        columns = {kind: self._column(kind) for kind in kinds}
        while any(
            flag and row[0] for row, flag in zip(self._rows, self._is_shortfall, strict=True)
        ):
            poll()
            prices = self.prices()
            signs = [1 if bound.is_upper else -1 for bound in self._bounds]
            slack = next((r for r, price in enumerate(prices) if price * signs[r] > 0), None)
            if slack is not None:
                self._pivot([signs[slack] * row[slack + 1] for row in self._rows], None)
                continue
            kind = next(
                (k for k, rows in columns.items() if sum(prices[r] for r in rows) > 0), None
            )
            if kind is None:
                kind = pricing.profitable(self._bounds, prices)
                if kind is None:
                    return False
                kinds.append(kind)
                columns[kind] = self._column(kind)
            self._pivot([sum(row[r + 1] for r in columns[kind]) for row in self._rows], kind)
        return True

    def _column(self, kind: Kind) -> list[int]:
        return [row for row, bound in enumerate(self._bounds) if bound.counts(kind)]

    def _pivot(self, column: list[int], kind: Kind | None) -> None:
        """The least row leaves, in lexicographic order, which never cycles."""
        rows, leaving = self._rows, -1
        for place, factor in enumerate(column):
            if factor > 0 and (
                leaving < 0
                or [cell * column[leaving] for cell in rows[place]]
                < [cell * factor for cell in rows[leaving]]
            ):
                leaving = place
        pivot, unit = column[leaving], self.unit
        for place, factor in enumerate(column):
            if place != leaving and (factor or pivot != unit):
                cells = zip(rows[place], rows[leaving], strict=True)
                rows[place] = [(own * pivot - factor * other) // unit for own, other in cells]
        self.unit = pivot
        self._basis[leaving], self._is_shortfall[leaving] = kind, False
