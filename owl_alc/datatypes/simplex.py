"""Integer feasibility by branch and bound over the dual simplex method.

The arithmetic is exact, which the floating-point solvers on offer are not, and a wrong
"infeasible" here would be a wrong inference.
"""

from collections.abc import Callable
from fractions import Fraction
from math import floor

Row = list[Fraction]  # a variable's value, then how it grows with each non-basic variable


def integer_point(
    rows: list[list[int]], bounds: list[int], poll: Callable[[], None]
) -> list[int] | None:
    """Non-negative integers x with row · x ≤ bound for each row. The rows must bound x."""
    width = len(rows[0])
    unknowns = [[Fraction(column == x + 1) for column in range(width + 1)] for x in range(width)]
    slacks = [
        [Fraction(bound), *(Fraction(-factor) for factor in row)]
        for row, bound in zip(rows, bounds, strict=True)
    ]
    stack = [_Dictionary(unknowns + slacks, list(range(width)))]
    while stack:
        node = stack.pop()
        if not node.make_feasible(poll):
            continue
        split = next((row for row in node.rows[:width] if row[0].denominator != 1), None)
        if split is None:
            return [int(row[0]) for row in node.rows[:width]]
        below = floor(split[0])
        stack.append(node.with_row([below - split[0], *(-factor for factor in split[1:])]))
        stack.append(node.with_row([split[0] - below - 1, *split[1:]]))
    return None


class _Dictionary:
    """Every variable in terms of the non-basic ones, which are zero. None may be negative."""

    def __init__(self, rows: list[Row], non_basic: list[int]) -> None:
        self.rows = rows
        self.non_basic = non_basic

    def with_row(self, row: Row) -> "_Dictionary":
        return _Dictionary([*self.rows, row], list(self.non_basic))

    def make_feasible(self, poll: Callable[[], None]) -> bool:
        """Pivot by Bland's rule, the least index first, which never cycles."""
        while True:
            poll()
            leaving = next((index for index, row in enumerate(self.rows) if row[0] < 0), None)
            if leaving is None:
                return True
            helpful = [c for c, factor in enumerate(self.rows[leaving]) if c and factor > 0]
            if not helpful:
                return False
            self._pivot(leaving, min(helpful, key=lambda column: self.non_basic[column - 1]))

    def _pivot(self, leaving: int, column: int) -> None:
        pivot = self.rows[leaving]
        used = [index for index, factor in enumerate(pivot) if factor]
        for index, row in enumerate(self.rows):
            if row[column]:
                share = row[column] / pivot[column]
                changed = self.rows[index] = list(row)
                for position in used:
                    changed[position] -= share * pivot[position]
                changed[column] = share
        self.non_basic[column - 1] = leaving
