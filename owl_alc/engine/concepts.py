"""Concepts in negation normal form, interned as integers.

A concept and its negation are made together: `c ^ 1` is ¬c, and its kind is `kind[c] ^ 1`.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.sets import ALL as ALL_VALUES
from owl_alc.datatypes.sets import ValueSet, finite, singleton
from owl_alc.datatypes.values import Value
from owl_alc.engine.tables import NONE, PairMap, is_among_sorted, mix, sorted_set

# These two are concepts as well as kinds. On a data value, TOP is rdfs:Literal.
TOP: Final[i64] = 0
BOTTOM: Final[i64] = 1

ATOM: Final = 2
NOT_ATOM: Final = 3
AND: Final = 4
OR: Final = 5
SOME: Final = 6
ALL: Final = 7
AT_LEAST: Final = 8  # of two or more: ≥1 is SOME
AT_MOST: Final = 9  # of one or more: ≤0 is ALL
NOMINAL: Final = 10
NOT_NOMINAL: Final = 11
SELF: Final = 12
NOT_SELF: Final = 13
DATA: Final = 14  # a set of data values
NOT_DATA: Final = 15

_HASH_MASK: Final = (1 << 30) - 1
_MOST_MEETS: Final = 20_000
_NO_VALUES: Final = ALL_VALUES.complement()


@final
class Concepts:
    """The table of concepts.

    A restriction has a `role`, a `filler` and a `number`. The `number` of a nominal is its
    individual. The operands of AND and OR are `operands[start(c):end(c)]`, flat and sorted.
    """

    def __init__(self) -> None:
        self.kind = vec[i64]([TOP, BOTTOM])
        self.role = vec[i64]([0, 0])
        self.filler = vec[i64]([0, 0])
        self.number = vec[i64]([0, 0])
        self.operands = vec[i64]()
        self._value_sets: list[ValueSet] = []
        self._only_values: list[Value | None] = []  # of those sets that `value` made
        self._complements: dict[int, ValueSet] = {}
        self._singletons: dict[Value, int] = {}
        self._meets = [ALL_VALUES]  # intersections of data ranges that have been worked out
        self._meet_of = PairMap()  # by such a one and a further range
        self._index = PairMap()  # (hash, how many had that hash before) to concept

    def start(self, junction: i64) -> i64:
        return self.role[junction]

    def end(self, junction: i64) -> i64:
        return self.filler[junction]

    def parts(self, junction: i64) -> vec[i64]:
        return self.operands[self.start(junction) : self.end(junction)]

    def has_disjunct_among(self, disjunction: i64, concepts: vec[i64]) -> bool:
        """For a long disjunction this is faster than a walk over its operands."""
        start, end = self.start(disjunction ^ 1), self.end(disjunction ^ 1)
        return any(is_among_sorted(concept ^ 1, self.operands, start, end) for concept in concepts)

    def generates(self, concept: i64) -> bool:
        return self.kind[concept] == SOME or self.kind[concept] == AT_LEAST

    def nominal_in(self, concept: i64) -> i64:
        """The concept, or a conjunct of it, that is a nominal; or `NONE`."""
        if self.kind[concept] == AND:
            for index in range(self.start(concept), self.end(concept)):
                if self.kind[self.operands[index]] == NOMINAL:
                    return self.operands[index]
        return concept if self.kind[concept] == NOMINAL else NONE

    def values(self, data: i64) -> ValueSet:
        values = self._value_sets[self.number[data]]
        if self.kind[data] == DATA:
            return values
        if data not in self._complements:
            self._complements[data] = values.complement()
        return self._complements[data]

    def common_values(self, ranges: vec[i64]) -> ValueSet:
        """The values in all of some data ranges, which may include ⊤ and ⊥."""
        for data in ranges:
            if self.is_value(data):
                fits = all(self._has_value(other, data) for other in ranges)
                return self.values(data) if fits else _NO_VALUES
        if len(self._meets) > _MOST_MEETS:
            self._meets, self._meet_of = [ALL_VALUES], PairMap()
        meet: i64 = 0
        excluded: list[Value] = []
        for index in range(len(ranges) - 1, -1, -1):  # the oldest first, as labels share those
            data = ranges[index]
            if data == BOTTOM:
                return _NO_VALUES
            if self.kind[data] == NOT_DATA and self._is_singleton(data):
                excluded.append(self.only_value(data))
            elif data != TOP:
                meet = self._meet(meet, data)
        values = self._meets[meet]
        return values.intersection(finite(excluded).complement()) if excluded else values

    def _meet(self, meet: i64, data: i64) -> i64:
        if self._meet_of.get(meet, data) == NONE:
            self._meets.append(self._meets[meet].intersection(self.values(data)))
            self._meet_of.put(meet, data, len(self._meets) - 1)
        return self._meet_of.get(meet, data)

    def is_value(self, data: i64) -> bool:
        """Whether it is a data range that `value` made."""
        return self.kind[data] == DATA and self._is_singleton(data)

    def _is_singleton(self, data: i64) -> bool:
        return self._only_values[self.number[data]] is not None

    def _has_value(self, data: i64, single: i64) -> bool:
        if data in (TOP, BOTTOM):
            return data == TOP
        if self._is_singleton(data):
            is_in = data & ~1 == single
        else:
            is_in = self.values(data & ~1).contains(self.only_value(single))
        return is_in == (self.kind[data] == DATA)

    def new_atom(self) -> i64:
        return self._new(ATOM, 0, 0, 0, 0, 0, 0)

    def new_nominal(self, individual: i64) -> i64:
        return self._new(NOMINAL, 0, 0, individual, 0, 0, individual)

    def new_data(self, values: ValueSet) -> i64:
        self._value_sets.append(values)
        self._only_values.append(None)
        number: i64 = len(self._value_sets) - 1
        return self._new(DATA, 0, 0, number, 0, 0, number)

    def value(self, value: Value) -> i64:
        """The data range of just this value."""
        known = self._singletons.get(value)
        if known is None:
            known = self._singletons[value] = self.new_data(singleton(value))
            self._only_values[-1] = value
        return known

    def is_one_value(self, concept: i64) -> bool:
        """Whether `value` gave it."""
        return self.kind[concept] == DATA and self._only_values[self.number[concept]] is not None

    def only_value(self, single: i64) -> Value:
        """The opposite of `value`."""
        value = self._only_values[self.number[single]]
        assert value is not None
        return value

    def some(self, role: i64, filler: i64) -> i64:
        return self.at_least(1, role, filler)

    def all(self, role: i64, filler: i64) -> i64:
        return self.at_least(1, role, filler ^ 1) ^ 1

    def at_most(self, number: i64, role: i64, filler: i64) -> i64:
        return self.at_least(number + 1, role, filler) ^ 1

    def at_least(self, number: i64, role: i64, filler: i64) -> i64:
        if number == 0:
            return TOP
        if filler == BOTTOM:
            return BOTTOM
        return self._restriction(SOME if number == 1 else AT_LEAST, role, filler, number)

    def has_self(self, role: i64) -> i64:
        """A loop is its own inverse, so R and R⁻ share the concept."""
        return self._restriction(SELF, role & ~1, TOP, 0)

    def both(self, left: i64, right: i64) -> i64:
        return self.conjunction(vec[i64]([left, right]))

    def disjunction(self, disjuncts: vec[i64]) -> i64:
        return self.conjunction(vec[i64]([disjunct ^ 1 for disjunct in disjuncts])) ^ 1

    def conjunction(self, conjuncts: vec[i64]) -> i64:
        flat = vec[i64]()
        for conjunct in conjuncts:
            if self.kind[conjunct] == AND:
                for index in range(self.start(conjunct), self.end(conjunct)):
                    flat = append(flat, self.operands[index])
            elif conjunct == BOTTOM:
                return BOTTOM
            elif conjunct != TOP:
                flat = append(flat, conjunct)
        flat = sorted_set(flat)
        if len(flat) < 2:
            return flat[0] if len(flat) == 1 else TOP
        hashed: i64 = 0
        for index in range(len(flat)):
            if index > 0 and flat[index] == flat[index - 1] ^ 1:
                return BOTTOM
            hashed = mix(hashed, flat[index]) & _HASH_MASK
        attempt: i64 = 0
        while (known := self._index.get(hashed, attempt)) != NONE:
            if self.kind[known] == AND and self._has_operands(known, flat):
                return known
            attempt += 1
        start: i64 = len(self.operands)
        for conjunct in flat:
            self.operands = append(self.operands, conjunct)
        middle: i64 = len(self.operands)
        for conjunct in flat:
            self.operands = append(self.operands, conjunct ^ 1)
        concept = self._new(AND, start, middle, 0, middle, len(self.operands), 0)
        self._index.put(hashed, attempt, concept)
        return concept

    def _has_operands(self, junction: i64, operands: vec[i64]) -> bool:
        start = self.start(junction)
        if self.end(junction) - start != len(operands):
            return False
        for index in range(len(operands)):
            if self.operands[start + index] != operands[index]:
                return False
        return True

    def _restriction(self, kind: i64, role: i64, filler: i64, number: i64) -> i64:
        hashed = mix(mix(role, filler) & _HASH_MASK, number & _HASH_MASK) & _HASH_MASK
        attempt: i64 = 0
        while (known := self._index.get(hashed, attempt)) != NONE:
            if (
                self.kind[known] == kind
                and self.role[known] == role
                and self.filler[known] == filler
                and self.number[known] == number
            ):
                return known
            attempt += 1
        negated_filler = filler ^ 1 if kind == SOME else filler
        concept = self._new(kind, role, filler, number, role, negated_filler, number - 1)
        self._index.put(hashed, attempt, concept)
        return concept

    def _new(
        self,
        kind: i64,
        role: i64,
        filler: i64,
        number: i64,
        negated_role: i64,
        negated_filler: i64,
        negated_number: i64,
    ) -> i64:
        concept: i64 = len(self.kind)
        self.kind = append(append(self.kind, kind), kind ^ 1)
        self.role = append(append(self.role, role), negated_role)
        self.filler = append(append(self.filler, filler), negated_filler)
        self.number = append(append(self.number, number), negated_number)
        return concept
