from itertools import combinations, product
from random import Random

import pytest

from owl_alc.datatypes import values as v
from owl_alc.datatypes.cuts import AFTER, BEFORE
from owl_alc.datatypes.intervals import interval
from owl_alc.datatypes.sets import ALL, finite, of_parts, singleton, whole_spaces
from owl_alc.datatypes.simplex import integer_point
from owl_alc.datatypes.solver import assign, conflict

MILLION = 1_000_000


def between(least, greatest):
    return of_parts({v.INTEGER: interval(v.INTEGER, (least, 1, BEFORE), (greatest, 1, AFTER))})


def ring(size):
    return [(index, (index + 1) % size) for index in range(size)]


def solvable(members, counts, unequal, variables, chosen=None):
    chosen = chosen or {}
    if not variables:
        return True
    first, *rest = variables
    taken = {
        x
        for other, xs in chosen.items()
        if {(first, other), (other, first)} & {*unequal}
        for x in xs
    }
    return any(
        solvable(members, counts, unequal, rest, chosen | {first: values})
        for values in combinations(set(members[first]) - taken, counts[first])
    )


def check_solution(sets, counts, unequal):
    solution = assign(sets, counts, unequal)
    for values, allowed, count in zip(solution, sets, counts, strict=True):
        assert len(values) == len(set(values)) == count
        assert all(allowed.contains(value) for value in values)
    for left, right in unequal:
        assert not set(solution[left]) & set(solution[right])
    return solution


@pytest.mark.parametrize(("universe", "largest_count"), [(3, 1), (5, 2), (8, 4)])
def test_agrees_with_brute_force(universe, largest_count):
    random = Random(universe)
    outcomes = set()
    for _ in range(400):
        size = random.randint(2, 7 if largest_count < 4 else 5)
        members = [
            random.sample(range(universe), random.randint(universe // 2 + 1, universe))
            for _ in range(size)
        ]
        counts = [random.randint(1, largest_count) for _ in range(size)]
        unequal = [pair for pair in combinations(range(size), 2) if random.random() < 0.6]
        sets = [finite(values) for values in members]
        core = conflict(sets, counts, unequal)
        outcomes.add(core is None)
        if core is None:
            check_solution(sets, counts, unequal)
        else:
            assert not solvable(members, counts, unequal, core)
            for spared in core:
                assert solvable(members, counts, unequal, [x for x in core if x != spared])
    assert outcomes == {True, False}


def test_large_sets_are_split_as_their_enumerations_are():
    random = Random(1)
    outcomes = set()
    for _ in range(100):
        starts = [random.randrange(40) for _ in range(4)]
        ends = [start + random.choice([30, 70, 90]) for start in starts]
        sets = [between(*span) for span in zip(starts, ends, strict=True)]
        counts = [random.randint(10, 30) for _ in sets]
        unequal = list(combinations(range(4), 2))
        hall = all(
            len({x for i in group for x in range(starts[i], ends[i] + 1)})
            >= sum(counts[i] for i in group)
            for size in range(1, 5)
            for group in combinations(range(4), size)
        )
        assert (conflict(sets, counts, unequal) is None) == hall
        outcomes.add(hall)
        if hall:
            check_solution(sets, counts, unequal)
    assert outcomes == {True, False}


def test_millions_are_counted():
    two_million = between(1, 2 * MILLION)
    assert conflict([two_million], [2 * MILLION + 1], []) == [0]
    assert conflict([two_million] * 2, [MILLION, MILLION], [(0, 1)]) is None
    assert conflict([ALL, two_million, two_million], [5, MILLION, MILLION + 1], ring(3)) == [1, 2]


def test_an_odd_ring_needs_more_than_any_of_its_cliques():
    counts = [2 * MILLION] * 5
    assert conflict([between(1, 5 * MILLION)] * 5, counts, ring(5)) is None
    assert conflict([between(2, 5 * MILLION)] * 5, counts, ring(5)) == [0, 1, 2, 3, 4]
    check_solution([between(1, 50)] * 5, [20] * 5, ring(5))


def test_pigeonhole():
    unequal = list(combinations(range(129), 2))
    assert conflict([between(0, 127)] * 129, [1] * 129, unequal) == list(range(129))
    check_solution([between(0, 128)] * 128 + [between(0, 5)], [1] * 129, unequal)


def test_a_variable_cannot_differ_from_itself():
    assert conflict([ALL], [1], [(0, 0)]) == [0]


def test_only_two_booleans():
    assert conflict([whole_spaces(v.BOOLEAN)] * 3, [1] * 3, ring(3)) == [0, 1, 2]


def test_unrelated_variables_are_kept_apart():
    sets = [singleton(0), between(0, 2), singleton(1), ALL, whole_spaces(v.INTEGER)]
    solution = check_solution(sets, [1] * 5, [])
    assert len({value for (value,) in solution}) == 5


def test_a_search_can_be_stopped():
    def stop():
        raise TimeoutError

    with pytest.raises(TimeoutError):
        conflict([between(1, 2)] * 5, [1] * 5, ring(5), stop)


def test_integer_points_agree_with_enumeration():
    random = Random(2)
    outcomes = set()
    for _ in range(200):
        rows = [[1, 1, 1]] + [[random.randint(-4, 4) for _ in range(3)] for _ in range(4)]
        bounds = [6] + [random.randint(-5, 5) for _ in range(4)]
        points = [
            list(point)
            for point in product(range(7), repeat=3)
            if all(
                sum(map(int.__mul__, row, point)) <= b for row, b in zip(rows, bounds, strict=True)
            )
        ]
        found = integer_point(rows, bounds, lambda: None)
        assert found in points if points else found is None
        outcomes.add(found is None)
    assert outcomes == {True, False}
