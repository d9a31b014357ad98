"""Whether data variables can have enough different values (after Motik and Horrocks, ISWC 2008).

Variable i needs `counts[i]` different values from `sets[i]`, and for each pair in `unequal` all
the values of one differ from all those of the other. Counting settles nearly every case here.
What is left goes to `colouring`.
"""

from collections.abc import Callable, Iterator
from typing import Final

from owl_alc.datatypes.sets import ValueSet
from owl_alc.datatypes.values import Value

_SHORT_ENUMERATION: Final = 16


def _never() -> None:
    """The default for `poll`, which a long search calls so that it can be stopped."""


def conflict(
    sets: list[ValueSet],
    counts: list[int],
    unequal: list[tuple[int, int]],
    poll: Callable[[], None] = _never,
) -> list[int] | None:
    """None if there is a solution, else a few variables that have none among themselves."""
    for variable in range(len(sets)):
        if sets[variable].count(counts[variable]) < counts[variable]:
            return [variable]
    if not unequal:
        return None
    for left, right in unequal:
        if counts[left] and counts[right] and _must_share(sets, counts, left, right):
            return [left] if left == right else [min(left, right), max(left, right)]
    neighbours = _neighbours(sets, counts, unequal)
    for component in _components(neighbours, _peel(sets, counts, neighbours)):
        from owl_alc.datatypes.colouring import Colouring

        core = Colouring(sets, counts, neighbours, poll).conflict(component)
        if core is not None:
            return core
    return None


def assign(
    sets: list[ValueSet],
    counts: list[int],
    unequal: list[tuple[int, int]],
    poll: Callable[[], None] = _never,
) -> list[list[Value]]:
    """A solution of a problem that has one.

    A value is shared only by variables whose sets have no value left that no variable has.
    """
    chosen: list[list[Value]] = [[] for _ in sets]
    neighbours = _neighbours(sets, counts, unequal)
    peeled = _peel(sets, counts, neighbours)
    for component in _components(neighbours, peeled):
        from owl_alc.datatypes.colouring import Colouring

        for variable, values in Colouring(sets, counts, neighbours, poll).assign(component).items():
            chosen[variable] = values
    supply = _Supply(chosen)
    for variable in reversed(peeled):
        values = chosen[variable]
        supply.draw(sets[variable], values, counts[variable])
        if len(values) < counts[variable]:
            taken = set(values)
            for neighbour in neighbours[variable]:
                taken.update(chosen[neighbour])
            for value in sets[variable].values(counts[variable] + len(taken)):
                if value not in taken and len(values) < counts[variable]:
                    values.append(value)
                    supply.users[value] += 1
    for variable in range(len(sets)):
        supply.separate(sets[variable], chosen[variable])
    return chosen


class _Supply:
    """Hands out values that no variable has."""

    def __init__(self, chosen: list[list[Value]]) -> None:
        self.users: dict[Value, int] = {}
        self.unseen: dict[ValueSet, Iterator[Value]] = {}
        for values in chosen:
            for value in values:
                self.users[value] = self.users.get(value, 0) + 1

    def draw(self, source: ValueSet, values: list[Value], wanted: int) -> None:
        """Lengthen `values` to `wanted`, or as far as the source allows."""
        if len(values) >= wanted:
            return
        if source not in self.unseen:
            self.unseen[source] = source.members()
        for value in self.unseen[source]:
            if value not in self.users:
                self.users[value] = 1
                values.append(value)
                if len(values) == wanted:
                    return

    def separate(self, source: ValueSet, values: list[Value]) -> None:
        """Exchange shared values for unused ones."""
        for index in range(len(values)):
            if self.users[values[index]] > 1:
                fresh: list[Value] = []
                self.draw(source, fresh, 1)
                if not fresh:
                    return
                self.users[values[index]] -= 1
                values[index] = fresh[0]


def _must_share(sets: list[ValueSet], counts: list[int], left: int, right: int) -> bool:
    """The commonest conflict: two variables with the same only value."""
    only = sets[left]
    if left == right:
        return True
    if only.region or len(only.added) != 1 or sets[right].count(counts[right] + 1) > counts[right]:
        return False
    return sets[right].contains(only.values(1)[0])


def _neighbours(
    sets: list[ValueSet], counts: list[int], unequal: list[tuple[int, int]]
) -> list[set[int]]:
    """The inequalities, less those that hold anyway since a short list misses the other set."""
    neighbours: list[set[int]] = [set() for _ in sets]
    for left, right in unequal:
        if not counts[left] or not counts[right]:
            continue
        if not _misses(sets[left], sets[right]) and not _misses(sets[right], sets[left]):
            neighbours[left].add(right)
            neighbours[right].add(left)
    return neighbours


def _misses(enumeration: ValueSet, other: ValueSet) -> bool:
    if enumeration.region or len(enumeration.added) > _SHORT_ENUMERATION:
        return False
    return not any(other.contains(value) for value in enumeration.added)


def _peel(sets: list[ValueSet], counts: list[int], neighbours: list[set[int]]) -> list[int]:
    """Set aside, in turn, each variable with enough values whatever its neighbours take."""
    demand = [counts[i] + sum([counts[j] for j in neighbours[i]]) for i in range(len(sets))]
    size = [sets[i].count(demand[i]) for i in range(len(sets))]
    peeled = [i for i in range(len(sets)) if size[i] >= demand[i]]
    for variable in peeled:
        for neighbour in neighbours[variable]:
            if size[neighbour] < demand[neighbour]:
                demand[neighbour] -= counts[variable]
                if size[neighbour] >= demand[neighbour]:
                    peeled.append(neighbour)
    return peeled


def _components(neighbours: list[set[int]], peeled: list[int]) -> list[list[int]]:
    """The connected groups of the remaining variables."""
    seen = set(peeled)
    components = []
    for first in range(len(neighbours)):
        if first not in seen:
            seen.add(first)
            component = [first]
            for variable in component:
                new = neighbours[variable] - seen
                seen |= new
                component.extend(new)
            components.append(sorted(component))
    return components
