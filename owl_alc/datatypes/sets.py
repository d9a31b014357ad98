"""Sets of data values, closed under intersection, union and complement.

A set is a region, with finitely many values added and finitely many taken away. A region holds a
part of each space. Enumerations thus never touch a space, and a space that is wholly in or out
needs no code of its own.
"""

from collections.abc import Iterator
from typing import Any, Final, Protocol, final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.values import Value as Value


class Part(Protocol):
    """A subset of one space."""

    def intersection(self, other: Any) -> "Part":
        """`other` is a part of the same space."""

    def complement(self) -> "Part": ...

    def contains(self, value: Any) -> bool: ...

    def count(self, cap: int) -> int:
        """The size, or `cap` if that is less."""

    def members(self) -> Iterator[Value]:
        """Distinct members: all of them, if the part is finite."""


Region = dict[int, Part | None]  # by space; None is the whole of it; no part is empty

_ZONES: Final = 2 * 14 * 60 + 1  # each minute from -14:00 to +14:00
_FINITE_SPACES: Final = {
    v.NO_DURATION: 1,
    v.BOOLEAN: 2,
    v.DAY_OF_MONTH: 31,
    v.ZONED_DAY_OF_MONTH: 31 * _ZONES,
    v.MONTH_DAY: 366,
    v.ZONED_MONTH_DAY: 366 * _ZONES,
    v.MONTH: 12,
    v.ZONED_MONTH: 12 * _ZONES,
    v.FLOAT: 2 * v.FLOAT_INFINITY + 3,
    v.DOUBLE: 2 * v.DOUBLE_INFINITY + 3,
}


@final
class ValueSet:
    """An immutable set of data values. Complements are relative to all data values."""

    def __init__(
        self, region: Region, added: dict[Value, None], removed: dict[Value, None]
    ) -> None:
        """`added` lies outside the region and `removed` inside. Dictionaries keep the order."""
        self.region: Final = region
        self.added: Final = added
        self.removed: Final = removed
        self._counted = 0  # the set has at least this many members
        self._exact = False  # and no more

    def contains(self, value: Value) -> bool:
        if _in_region(self.region, value):
            return value not in self.removed
        return value in self.added

    def is_empty(self) -> bool:
        if self.added:
            return False
        return self.count(1) == 0 if self.removed else not self.region

    def count(self, cap: int) -> int:
        """The size, or `cap` if that is less."""
        if cap > self._counted and not self._exact:
            wanted = cap + len(self.removed)
            found = _count_region(self.region, wanted)
            self._counted = found - len(self.removed) + len(self.added)
            self._exact = found < wanted
        return min(cap, self._counted)

    def complement(self) -> "ValueSet":
        region: Region = {}
        for space in range(v.SPACES):
            if space not in self.region:
                region[space] = None
                continue
            part = self.region[space]
            if part is not None:
                _put(region, space, part.complement())
        return ValueSet(region, self.removed, self.added)

    def intersection(self, other: "ValueSet") -> "ValueSet":
        if other is ALL or other is self:
            return self
        if self is ALL:
            return other
        if not other.region and (self.region or len(other.added) < len(self.added)):
            return other._within(self)
        if not self.region:
            return self._within(other)
        region = _intersect_regions(self.region, other.region)
        added = self._within(other).added | other._within(self).added
        removed = {
            value: None for value in self.removed | other.removed if _in_region(region, value)
        }
        return ValueSet(region, added, removed)

    def union(self, other: "ValueSet") -> "ValueSet":
        if not self.region and not other.region:
            return ValueSet(_NOWHERE, self.added | other.added, _NO_VALUES)
        return self.complement().intersection(other.complement()).complement()

    def members(self) -> Iterator[Value]:
        """Distinct members, in a fixed order: all of them, if the set is finite."""
        yield from self.added
        for space in sorted(self.region):
            part = self.region[space]
            for value in _whole(space) if part is None else part.members():
                if value not in self.removed:
                    yield value

    def values(self, limit: int) -> list[Value]:
        """The first `limit` members."""
        if limit <= len(self.added) or not self.region:
            return list(self.added)[:limit]
        found: list[Value] = []
        for value in self.members():
            found.append(value)
            if len(found) == limit:
                break
        return found

    def _within(self, other: "ValueSet") -> "ValueSet":
        """Those of the added values that `other` holds."""
        kept = [value for value in self.added if other.contains(value)]
        return self if len(kept) == len(self.added) and not self.region else finite(kept)


_NOWHERE: Final[Region] = {}
_NO_VALUES: Final[dict[Value, None]] = {}

EMPTY: Final = ValueSet(_NOWHERE, _NO_VALUES, _NO_VALUES)
ALL: Final = EMPTY.complement()


def singleton(value: Value) -> ValueSet:
    return ValueSet(_NOWHERE, {value: None}, _NO_VALUES)


def finite(values: list[Value]) -> ValueSet:
    return ValueSet(_NOWHERE, dict.fromkeys(values), _NO_VALUES) if values else EMPTY


def whole_spaces(*spaces: int) -> ValueSet:
    return ValueSet(dict.fromkeys(spaces), _NO_VALUES, _NO_VALUES)


def of_parts(parts: dict[int, Part]) -> ValueSet:
    """The union of one part from each of some spaces."""
    region: Region = {}
    for space, part in parts.items():
        _put(region, space, part)
    return ValueSet(region, _NO_VALUES, _NO_VALUES)


def _put(region: Region, space: int, part: Part) -> None:
    if part.count(1):
        region[space] = part


def _in_region(region: Region, value: Value) -> bool:
    space = v.space_of(value)
    if space not in region:
        return False
    part = region[space]
    return part is None or part.contains(value)


def _intersect_regions(left: Region, right: Region) -> Region:
    region: Region = {}
    for space, part in left.items():
        if space in right:
            other = right[space]
            if other is None or other is part:
                region[space] = part
            elif part is None:
                region[space] = other
            else:
                _put(region, space, part.intersection(other))
    return region


def _count_region(region: Region, cap: int) -> int:
    found = 0
    for space, part in region.items():
        found += _FINITE_SPACES.get(space, cap) if part is None else part.count(cap - found)
        if found >= cap:
            return cap
    return found


def _whole(space: int) -> Iterator[Value]:
    from owl_alc.datatypes.spaces import members

    return members(space)
