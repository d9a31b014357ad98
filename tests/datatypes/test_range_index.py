"""The indexes of ranges and of values, against a look at every member of a small universe."""

from functools import reduce
from random import Random

import pytest

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import AFTER, BEFORE
from owl_alc.datatypes.intervals import interval
from owl_alc.datatypes.range_index import RangeIndex
from owl_alc.datatypes.sets import ValueSet, finite, of_parts, whole_spaces
from owl_alc.datatypes.value_index import ValueIndex

SEEDS = range(40)
# Beyond 2⁵³, neighbouring integers are the same float.
offsets = pytest.mark.parametrize("offset", [0, 2**60])


def universe(offset):
    return [*range(offset, offset + 12), "a", "b", *whole_spaces(v.BOOLEAN).values(2)]


def some_set(rng, offset):
    def part():
        low, high = sorted(rng.choices(range(offset, offset + 12), k=2))
        span = of_parts({v.INTEGER: interval(v.INTEGER, (low, 1, BEFORE), (high, 1, AFTER))})
        listed = finite(rng.sample(universe(offset), 2))
        holed = span.intersection(listed.complement())
        return rng.choice([span, span, span, listed, holed, whole_spaces(v.BOOLEAN)])

    found = reduce(ValueSet.union, [part() for _ in range(rng.choice([1, 1, 2, 3]))])
    return some_set(rng, offset) if found.is_empty() else found


def members(values, offset):
    return {value for value in universe(offset) if values.contains(value)}


def cases(offset):
    for seed in SEEDS:
        rng = Random(seed)
        ranges = [some_set(rng, offset) for _ in range(10)]
        index, sets = RangeIndex(ranges), [members(each, offset) for each in ranges]
        for asked in [*ranges[:3], *(some_set(rng, offset) for _ in range(4))]:
            yield index, sets, asked, members(asked, offset)


def holders(sets, value):
    return [number for number, held in enumerate(sets) if value in held]


@offsets
def test_the_ranges_that_hold_one_all_or_one_of_several(offset):
    for index, sets, asked, own in cases(offset):
        assert all(sorted(index.containing(value)) == holders(sets, value) for value in own)
        left = [len(own - held) for held in sets]
        assert sorted(index.including(asked)) == [n for n, rest in enumerate(left) if rest == 0]
        for count in range(1, min(len(own), 3) + 1):
            expected = [n for n, rest in enumerate(left) if rest < count]
            assert sorted(index.unavoidable(asked, count)) == expected


@offsets
def test_a_cell_has_the_values_in_just_the_same_ranges(offset):
    for index, sets, asked, own in cases(offset):
        quiet = index.quiet_value(asked)
        assert quiet in own
        alike = {value for value in own if holders(sets, value) == holders(sets, quiet)}
        cell = index.cell(asked, quiet)
        assert (members(cell, offset), cell is asked) == (alike, alike == own)


@offsets
def test_the_values_within_a_set(offset):
    for seed in SEEDS:
        rng, index = Random(seed), ValueIndex()
        values, asked = rng.choices(universe(offset), k=20), some_set(rng, offset)
        for number, value in enumerate(values):
            index.add(value, number)
        for each in asked, asked.complement():
            expected = [number for number, value in enumerate(values) if each.contains(value)]
            assert sorted(index.within(each)) == expected
