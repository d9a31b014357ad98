"""A counting problem: how many elements of each kind meet some bounds.

A *kind* is a sort, and a truth value for each of some atoms. A *cube* is a conjunction of such
values, held as the set of the true atoms and the set of the false ones, each as an integer.
"""

from typing import NamedTuple

Cube = tuple[int, int]

ANY_SORT = -1


class Bound(NamedTuple):
    """At least, or at most, so many elements of a sort satisfy the cube."""

    sort: int
    cube: Cube
    is_upper: bool
    number: int

    def counts(self, kind: "Kind") -> bool:
        true, false = self.cube
        is_of_sort = self.sort in (ANY_SORT, kind.sort)
        return is_of_sort and kind.true & true == true and kind.true & false == 0


class Kind(NamedTuple):
    sort: int
    true: int  # all other atoms are false


class Problem(NamedTuple):
    bounds: tuple[Bound, ...]
    nogoods: tuple[Cube, ...]  # what no element satisfies
    sorts: tuple[tuple[Cube, ...], ...]  # for each, what none of its elements does


class Outcome(NamedTuple):
    """A solution; or else the bounds that cannot all hold; or neither, if it was too hard."""

    counts: dict[Kind, int] | None = None
    core: frozenset[int] | None = None


class TooHardError(Exception):
    """The budget is spent."""
