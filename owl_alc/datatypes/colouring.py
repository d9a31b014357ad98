"""The hard core of a data problem: connected variables, each with too few values to be safe.

This is list multicolouring. Values that the same variables may take are interchangeable, so they
are only counted, as one cell of the sets' Venn diagram. A solution is a list of lots: so many
values of one cell, each given to all of a group of variables, no two of which must differ.
Variables are bits of an integer here.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from owl_alc.datatypes.sets import ValueSet, finite
from owl_alc.datatypes.values import Value

Lots = dict[tuple[int, int], int]  # (cell, group) to a number of values

_FEW_VALUES = 64  # a set this small is split by its members, and a larger one by set algebra
_SMALL_COUNT = 3  # up to this, choosing values one by one beats integer programming
_MOST_TO_SHRINK = 24


class Colouring:
    """The sets of the variables in a component are finite."""

    def __init__(
        self,
        sets: list[ValueSet],
        counts: list[int],
        neighbours: list[set[int]],
        poll: Callable[[], None],
    ) -> None:
        self.sets = sets
        self.counts = counts
        self.neighbours = neighbours
        self.poll = poll

    def conflict(self, component: list[int]) -> list[int] | None:
        problem = self._problem(component, self._cells(component))
        core = problem.solve((1 << len(component)) - 1)
        if not isinstance(core, int):
            return None
        if core.bit_count() <= _MOST_TO_SHRINK:
            for variable in _bits(core):
                if core >> variable & 1:
                    smaller = problem.solve(core & ~(1 << variable))
                    core = smaller if isinstance(smaller, int) else core
        return [component[variable] for variable in _bits(core)]

    def assign(self, component: list[int]) -> dict[int, list[Value]]:
        cells = self._cells(component)
        lots = self._problem(component, cells).solve((1 << len(component)) - 1)
        assert not isinstance(lots, int)
        members = {cell: values.members() for cell, values in cells.items()}
        chosen: dict[int, list[Value]] = {variable: [] for variable in component}
        for (cell, group), number in lots.items():
            values = list(islice(members[cell], number))
            for variable in _bits(group):
                chosen[component[variable]] += values
        return {variable: values[: self.counts[variable]] for variable, values in chosen.items()}

    def _cells(self, component: list[int]) -> dict[int, ValueSet]:
        """The Venn diagram: from variables to the values that just they may take."""
        owners: dict[ValueSet, int] = {}
        for bit, variable in enumerate(component):
            owners[self.sets[variable]] = owners.get(self.sets[variable], 0) | 1 << bit
        large = [values for values in owners if values.count(_FEW_VALUES + 1) > _FEW_VALUES]
        listed: dict[Value, int] = {}
        for values, group in owners.items():
            if values not in large:
                for value in values.members():
                    listed[value] = listed.get(value, 0) | group
        members: dict[int, list[Value]] = {}
        for value, group in listed.items():
            group |= sum(owners[values] for values in large if values.contains(value))
            members.setdefault(group, []).append(value)
        cells: dict[int, ValueSet] = {0: finite(list(listed)).complement()}
        for values in large:
            self.poll()
            outside = values.complement()
            halves = [(g | owners[values], cell.intersection(values)) for g, cell in cells.items()]
            halves += [(group, cell.intersection(outside)) for group, cell in cells.items()]
            cells = {group: cell for group, cell in halves if not cell.is_empty()}
        cells.pop(0, None)
        return cells | {group: finite(values) for group, values in members.items()}

    def _problem(self, component: list[int], cells: dict[int, ValueSet]) -> "_Problem":
        bit = {variable: 1 << index for index, variable in enumerate(component)}
        counts = [self.counts[variable] for variable in component]
        adjacent = [sum(bit.get(other, 0) for other in self.neighbours[v]) for v in component]
        total = sum(counts)
        sizes = {cell: values.count(total) for cell, values in cells.items()}
        return _Problem(sizes, counts, adjacent, self.poll)


class _Problem:
    def __init__(
        self,
        sizes: dict[int, int],
        counts: list[int],
        adjacent: list[int],
        poll: Callable[[], None],
    ) -> None:
        self.sizes = sizes
        self.counts = counts
        self.adjacent = adjacent
        self.poll = poll
        self.cells_of: list[list[int]] = [[] for _ in counts]
        for cell in sizes:
            for variable in _bits(cell):
                self.cells_of[variable].append(cell)

    def solve(self, variables: int) -> Lots | int:
        """A solution for these variables, or some of them that have none."""
        if not variables:
            return {}
        for clique in self._cliques(variables):
            result = self._match(clique)
            if clique == variables or isinstance(result, int):
                return result
        is_small = all(self.counts[variable] <= _SMALL_COUNT for variable in _bits(variables))
        lots = self._search(variables) if is_small else self._programme(variables)
        return variables if lots is None else lots

    def _cliques(self, variables: int) -> Iterator[int]:
        """Maximal cliques, grown greedily, that cover the variables."""
        uncovered = variables
        while uncovered:
            clique, candidates = 0, variables
            while candidates:
                variable = next(_bits(candidates & uncovered or candidates))
                clique |= 1 << variable
                candidates &= self.adjacent[variable]
            uncovered &= ~clique
            yield clique

    def _match(self, clique: int) -> Lots | int:
        """Give no value twice, by augmenting paths. A failed search has found a Hall violator."""
        free = dict(self.sizes)
        held: dict[int, Counter[int]] = {cell: Counter() for cell in free}
        for variable in _bits(clique):
            missing = self.counts[variable]
            while missing:
                self.poll()
                path = self._augmenting_path(variable, free, held)
                if isinstance(path, int):
                    return path
                # Each variable on the path takes from its cell, and gives up the one before.
                yielded = [(path[i][0], path[i - 1][1]) for i in range(1, len(path))]
                amount = min(missing, free[path[-1][1]], *(held[c][v] for v, c in yielded))
                for taker, cell in path:
                    held[cell][taker] += amount
                for giver, cell in yielded:
                    held[cell][giver] -= amount
                free[path[-1][1]] -= amount
                missing -= amount
        return {(cell, 1 << v): number for cell in held for v, number in held[cell].items()}

    def _augmenting_path(
        self, start: int, free: dict[int, int], held: dict[int, Counter[int]]
    ) -> list[tuple[int, int]] | int:
        came_from: dict[int, tuple[int, int] | None] = {start: None}
        queue, seen = [start], set()
        for variable in queue:
            for cell in self.cells_of[variable]:
                if free[cell]:
                    path = [(variable, cell)]
                    while (step := came_from[path[-1][0]]) is not None:
                        path.append(step)
                    return path[::-1]
                if cell not in seen:
                    seen.add(cell)
                    for holder, number in held[cell].items():
                        if number and holder not in came_from:
                            came_from[holder] = variable, cell
                            queue.append(holder)
        return sum(1 << variable for variable in queue)

    def _search(self, variables: int) -> Lots | None:
        """Backtrack, always giving one more value to the variable with the least to spare."""
        missing = {variable: self.counts[variable] for variable in _bits(variables)}
        lots = Counter({(cell, 0): size for cell, size in self.sizes.items()})
        stack = [iter([(lots, missing)])]
        failed: set[frozenset[tuple[tuple[int, int], int]]] = set()
        while stack:
            self.poll()
            state = next(stack[-1], None)
            if state is None:
                stack.pop()
            elif not any(state[1].values()):
                return dict(state[0])
            elif (key := frozenset(state[0].items())) not in failed:
                failed.add(key)
                stack.append(self._choices(*state))
        return None

    def _choices(
        self, lots: Counter[tuple[int, int]], missing: dict[int, int]
    ) -> Iterator[tuple[Counter[tuple[int, int]], dict[int, int]]]:
        def options(variable: int) -> list[tuple[int, int]]:
            barred = self.adjacent[variable] | 1 << variable
            return [lot for lot in lots if lot[0] >> variable & 1 and not lot[1] & barred]

        spare = {v: sum(lots[lot] for lot in options(v)) - n for v, n in missing.items() if n}
        variable = min(spare, key=spare.__getitem__)
        if spare[variable] >= 0:
            for cell, group in sorted(options(variable), key=lambda lot: -lot[1].bit_count()):
                moved = lots - Counter([(cell, group)]) + Counter([(cell, group | 1 << variable)])
                yield moved, missing | {variable: missing[variable] - 1}

    def _programme(self, variables: int) -> Lots | None:
        """The lots of a cell must fit in it, and the lots of a variable must give it enough."""
        from owl_alc.datatypes.simplex import integer_point

        lots = [(cell, group) for cell in self.sizes for group in self._groups(cell & variables)]
        rows = [[int(cell == lot[0]) for lot in lots] for cell in self.sizes]
        rows += [[-(group >> variable & 1) for _, group in lots] for variable in _bits(variables)]
        bounds = [*self.sizes.values(), *(-self.counts[variable] for variable in _bits(variables))]
        numbers = integer_point(rows, bounds, self.poll)
        return None if numbers is None else dict(zip(lots, numbers, strict=True))

    def _groups(self, variables: int) -> Iterator[int]:
        """The maximal independent sets, by Bron and Kerbosch's search with a pivot."""
        stack = [(0, variables, 0)]
        while stack:
            self.poll()
            group, candidates, excluded = stack.pop()
            if not candidates | excluded:
                yield group
                continue
            pivot = next(_bits(candidates | excluded))
            for variable in _bits(candidates & (self.adjacent[pivot] | 1 << pivot)):
                bit = 1 << variable
                compatible = ~(self.adjacent[variable] | bit)
                stack.append((group | bit, candidates & compatible, excluded & compatible))
                candidates &= ~bit
                excluded |= bit


def _bits(group: int) -> Iterator[int]:
    while group:
        lowest = group & -group
        yield lowest.bit_length() - 1
        group ^= lowest
