"""The facts about individuals that rules can match, indexed for joins and undone in order."""

from bisect import bisect_left, bisect_right
from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.number_bounds import NOWHERE
from owl_alc.engine.tableau.text_joins import Derivation
from owl_alc.engine.tables import NONE, PairMap, truncated

# The indexes. A predicate has a number for each.
BY_LEFT: Final = 0
BY_RIGHT: Final = 1
WHOLLY: Final = 2  # its key is always 0
INDEXES: Final = 3


@final
class Ordered:
    """The rows of one data property by the places of their values, those with none last."""

    def __init__(self) -> None:
        self.places: list[float] = []
        self.rows: list[int] = []

    def add(self, place: float, row: i64) -> None:
        index = bisect_right(self.places, place)
        self.places.insert(index, place)
        self.rows.insert(index, row)

    def drop_latest(self, place: float) -> None:
        index = bisect_right(self.places, place) - 1
        del self.places[index]
        del self.rows[index]

    def count_between(self, low: float, high: float) -> i64:
        start, end, rest = self._stretches(low, high)
        return end - start + len(self.rows) - rest

    def between(self, low: float, high: float) -> list[int]:
        """The rows whose values may lie within the bounds."""
        start, end, rest = self._stretches(low, high)
        return self.rows[start:end] + self.rows[rest:]

    def _stretches(self, low: float, high: float) -> tuple[int, int, int]:
        rest = bisect_left(self.places, NOWHERE)
        return (
            bisect_left(self.places, low, 0, rest),
            bisect_right(self.places, high, 0, rest),
            rest,
        )


@final
class Relations:
    """A row is a predicate with two arguments, and the fact behind it."""

    def __init__(self) -> None:
        self.left = vec[i64]()
        self.right = vec[i64]()
        self.fact = vec[i64]()
        self.ordered: dict[int, Ordered] = {}  # by predicate, for those that built-ins bound
        self.place = vec[float]()  # of the value, in those
        self.derivations: dict[int, list[Derivation]] = {}  # by predicate
        self._predicate = vec[i64]()
        self._seen_at = vec[i64]()  # the place on the trail that brought it
        self._earlier = vec[i64]()  # by row and index: the row before it with the same key
        self._count = vec[i64]()  # likewise: how many have that key, up to this row
        self._latest = PairMap()

    def add(
        self, predicate: i64, left: i64, right: i64, fact: i64, seen_at: i64, place: float
    ) -> i64:
        row: i64 = len(self.fact)
        self.left = append(self.left, left)
        self.right = append(self.right, right)
        self.fact = append(self.fact, fact)
        self._predicate = append(self._predicate, predicate)
        self._seen_at = append(self._seen_at, seen_at)
        self.place = append(self.place, place)
        if self.ordered and predicate in self.ordered:
            self.ordered[predicate].add(place, row)
        if self.derivations and predicate in self.derivations:
            for derivation in self.derivations[predicate]:
                derivation.add(right, row)
        for index in range(INDEXES):
            key = self._key(row, index)
            self._count = append(self._count, self.count(predicate, index, key) + 1)
            self._earlier = append(self._earlier, self.first(predicate, index, key))
            self._latest.put(predicate * INDEXES + index, key, row)
        return row

    def first(self, predicate: i64, index: i64, key: i64) -> i64:
        return self._latest.get(predicate * INDEXES + index, key)

    def count(self, predicate: i64, index: i64, key: i64) -> i64:
        row = self.first(predicate, index, key)
        if row == NONE:
            return 0
        return self._count[row * INDEXES + index]

    def next(self, row: i64, index: i64) -> i64:
        return self._earlier[row * INDEXES + index]

    def forget_from(self, place: i64) -> None:
        """Undo the rows that came from this place on the trail, or later."""
        while len(self.fact) > 0 and self._seen_at[len(self.fact) - 1] >= place:
            row: i64 = len(self.fact) - 1
            self._predicate, predicate = pop(self._predicate)
            self.place, value_place = pop(self.place)
            if self.ordered and predicate in self.ordered:
                self.ordered[predicate].drop_latest(value_place)
            if self.derivations and predicate in self.derivations:
                for derivation in self.derivations[predicate]:
                    derivation.drop_latest(self.right[row])
            for index in range(INDEXES):
                key = self._key(row, index)
                self._latest.put(predicate * INDEXES + index, key, self.next(row, index))
            self.left, self.right = truncated(self.left, row), truncated(self.right, row)
            self.fact, self._seen_at = truncated(self.fact, row), truncated(self._seen_at, row)
            self._earlier = truncated(self._earlier, row * INDEXES)
            self._count = truncated(self._count, row * INDEXES)

    def _key(self, row: i64, index: i64) -> i64:
        if index == WHOLLY:
            return 0
        return self.left[row] if index == BY_LEFT else self.right[row]
