"""Triggers for data: ∃P.W ⊑ T fires on a P-value that is known to lie in the range W.

A value that may lie on either side of a watched range is narrowed to a *cell*: a set that each
watched range holds wholly or not at all. In a complete graph every value is in one cell, so T is
wherever ∃P.W holds, whichever member of the cell is taken.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.datatypes.range_index import RangeIndex
from owl_alc.datatypes.sets import ValueSet
from owl_alc.engine.concepts import TOP, Concepts
from owl_alc.engine.roles import Roles
from owl_alc.engine.tables import NONE, Lists, sorted_set

_MOST_CELLS: Final = 16
_MOST_REMEMBERED: Final = 2_000


@final
class Watch:
    """The ranges that are watched on the values of some roles.

    Each method takes the data ranges of some values, which must have enough members in common.
    """

    def __init__(self, concepts: Concepts, ranges: vec[i64], triggers: vec[i64]) -> None:
        self._concepts: Final = concepts
        self._index: Final = RangeIndex([concepts.values(data) for data in ranges])
        self._ranges: Final = ranges
        self._triggers: Final = triggers
        self._cells: Final[dict[tuple[int, ...], int]] = {}
        self._fired: Final[dict[tuple[ValueSet, int], vec[i64] | None]] = {}

    def implied(self, ranges: vec[i64], count: i64) -> vec[i64]:
        """The triggers that one of any `count` different such values fires."""
        values = self._concepts.common_values(ranges)
        if _is_single(values):
            return self._triggers_of(self._index.containing(values.values(1)[0]))
        if count > 1:
            return self._triggers_of(self._index.unavoidable(values, count))
        return self._triggers_of(self._index.including(values))

    def cell(self, ranges: vec[i64]) -> i64:
        """A cell within the ranges that fires few triggers; ⊤ if they lie in one cell already."""
        values = self._concepts.common_values(ranges)
        if _is_single(values):
            return TOP
        key = tuple([int(data) for data in sorted_set(ranges[:])])
        if key not in self._cells:
            cell = self._index.cell(values, self._index.quiet_value(values))
            self._cells[key] = TOP if cell is values else self._concepts.new_data(cell)
        return self._cells[key]

    def around(self, cell: i64) -> vec[i64]:
        """Range, trigger, ... for the ranges that hold a cell."""
        found = vec[i64]()
        for number in self._index.containing(self._concepts.values(cell).values(1)[0]):
            found = append(append(found, self._ranges[number]), self._triggers[number])
        return found

    def cell_of(self, ranges: vec[i64], single: i64) -> i64:
        """The cell of one value within the ranges; ⊤ if they lie in that cell already."""
        concepts = self._concepts
        member = concepts.only_value(single)
        key = (NONE, *[int(data) for data in sorted_set(ranges[:])], NONE)
        key += tuple(sorted([int(number) for number in self._index.containing(member)]))
        if key not in self._cells:
            values = concepts.common_values(ranges)
            cell = self._index.cell(values, member)
            self._cells[key] = TOP if cell is values else concepts.new_data(cell)
        return self._cells[key]

    def fired_by_some(self, ranges: vec[i64], count: i64) -> vec[i64] | None:
        """The triggers of some `count` such values; None if a few cells do not have so many."""
        values = self._concepts.common_values(ranges)
        if _is_single(values):
            return self.implied(ranges, 1)
        if len(self._fired) > _MOST_REMEMBERED:
            self._fired.clear()
        if (values, count) not in self._fired:
            self._fired[values, count] = self._fire(values, count)
        return self._fired[values, count]

    def _fire(self, values: ValueSet, count: i64) -> vec[i64] | None:
        fired = vec[i64]()
        for _ in range(_MOST_CELLS):
            member = self._index.quiet_value(values)
            fired = extend(fired, self._triggers_of(self._index.containing(member)))
            if count == 1:
                return fired
            cell = self._index.cell(values, member)
            count -= cell.count(count)
            if count == 0:
                return fired
            values = values.intersection(cell.complement())
        return None

    def _triggers_of(self, numbers: vec[i64]) -> vec[i64]:
        return vec[i64]([self._triggers[number] for number in numbers])


@final
class ValueTriggers:
    """All are added before the first is looked up."""

    def __init__(self, concepts: Concepts, roles: Roles) -> None:
        self._concepts: Final = concepts
        self._roles: Final = roles
        self._watched: Final = Lists()  # by role, closed under sub-roles: places in the next two
        self._ranges = vec[i64]()
        self._triggers = vec[i64]()
        self._watches: Final[dict[tuple[int, ...], Watch]] = {}

    def add(self, role: i64, data: i64, trigger: i64) -> None:
        for sub in self._roles.subs.items(role):
            self._watched.add(sub, len(self._ranges))
        self._ranges, self._triggers = append(self._ranges, data), append(self._triggers, trigger)

    def is_watched(self, role: i64) -> bool:
        return self._watched.first(role) != NONE

    def on(self, roles: vec[i64]) -> Watch | None:
        """What watches a value that has all these roles."""
        if len(self._ranges) == 0:
            return None
        key = tuple(sorted({int(role) for role in roles if self.is_watched(role)}))
        if key and key not in self._watches:
            places = sorted({place for role in key for place in self._watched.items(role)})
            self._watches[key] = Watch(
                self._concepts,
                vec[i64]([self._ranges[place] for place in places]),
                vec[i64]([self._triggers[place] for place in places]),
            )
        return self._watches.get(key)


def _is_single(values: ValueSet) -> bool:
    return not values.region and len(values.added) == 1
