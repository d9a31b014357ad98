"""Triggers for data: ∃P.W ⊑ T fires on a P-value that is known to lie in the range W.

A value that may lie on either side of a watched range is narrowed to a *cell*: a set that each
watched range holds wholly or not at all. In a complete graph every value is in one cell, so T is
wherever ∃P.W holds, whichever member of the cell is taken.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.range_index import RangeIndex
from owl_alc.datatypes.sets import ValueSet
from owl_alc.engine.concepts import TOP, Concepts
from owl_alc.engine.roles import Roles
from owl_alc.engine.tables import NONE, Lists, sorted_set


@final
class Watch:
    """The ranges that are watched on the values of some roles.

    Each method takes the data ranges of one value, which must have a member in common.
    """

    def __init__(self, concepts: Concepts, ranges: vec[i64], triggers: vec[i64]) -> None:
        self._concepts: Final = concepts
        self._index: Final = RangeIndex([concepts.values(data) for data in ranges])
        self._triggers: Final = triggers
        self._cells: Final[dict[tuple[int, ...], int]] = {}

    def implied(self, ranges: vec[i64]) -> vec[i64]:
        """The triggers that any such value fires."""
        values = self._concepts.common_values(ranges)
        if _is_single(values):
            return self._triggers_of(self._index.containing(values.values(1)[0]))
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

    def cell_of(self, ranges: vec[i64], single: i64) -> i64:
        """The cell of one value within the ranges; ⊤ if they lie in that cell already."""
        concepts = self._concepts
        member = concepts.only_value(single)
        key = (NONE, *[int(data) for data in sorted_set(ranges[:])], NONE)
        key += tuple(sorted(self._index.containing(member)))
        if key not in self._cells:
            values = concepts.common_values(ranges)
            cell = self._index.cell(values, member)
            self._cells[key] = TOP if cell is values else concepts.new_data(cell)
        return self._cells[key]

    def fired_by_some(self, ranges: vec[i64], count: i64) -> list[int] | None:
        """The triggers of some `count` such values; None if their cell has too few."""
        values = self._concepts.common_values(ranges)
        member = values.values(1)[0] if _is_single(values) else self._index.quiet_value(values)
        if count > 1 and self._index.cell(values, member).count(count) < count:
            return None
        return [self._triggers[number] for number in self._index.containing(member)]

    def _triggers_of(self, numbers: list[int]) -> vec[i64]:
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
