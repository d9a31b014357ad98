"""Values of no known datatype. They come in infinitely many sorts, each of them infinite."""

from collections.abc import Iterator
from itertools import count
from typing import Any

from owl_alc.datatypes.values import OPAQUE, Value


class Sorts:
    """All values of the named sorts or, if inverted, of all other sorts."""

    def __init__(self, names: frozenset[str], inverted: bool = False) -> None:
        self.names = names
        self.inverted = inverted

    def intersection(self, other: "Sorts") -> "Sorts":
        if self.inverted and other.inverted:
            return Sorts(self.names | other.names, inverted=True)
        names = self.names | other.names
        return Sorts(frozenset(name for name in names if self._has(name) and other._has(name)))

    def complement(self) -> "Sorts":
        return Sorts(self.names, not self.inverted)

    def contains(self, value: tuple[Any, ...]) -> bool:
        return self._has(value[1])

    def count(self, cap: int) -> int:
        return cap if self.names or self.inverted else 0

    def members(self) -> Iterator[Value]:
        candidates = ("?" * length for length in count()) if self.inverted else sorted(self.names)
        for sort in filter(self._has, candidates):
            yield from ((OPAQUE, sort, f"v{number}") for number in count(1))

    def _has(self, sort: str) -> bool:
        return (sort in self.names) != self.inverted
