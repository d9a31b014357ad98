"""Branch and price, against a search of all small solutions."""

from itertools import product
from random import Random

from owl_alc.engine.arithmetic.problem import ANY_SORT, Bound, Kind, Problem
from owl_alc.engine.arithmetic.program import solve

KINDS = [Kind(0, true) for true in range(8)]


def meets(bounds, counts):
    totals = [sum(n for kind, n in counts.items() if bound.counts(kind)) for bound in bounds]
    return all(
        total <= bound.number if bound.is_upper else total >= bound.number
        for bound, total in zip(bounds, totals, strict=True)
    )


def is_barred(kind, nogoods):
    return any(Bound(ANY_SORT, cube, True, 0).counts(kind) for cube in nogoods)


def test_a_solution_meets_the_bounds_and_a_core_has_none():
    outcomes = set()
    for seed in range(60):
        rng = Random(seed)

        def cube(rng=rng):
            true = rng.randrange(8)
            return true, rng.randrange(8) & ~true

        bounds = [Bound(ANY_SORT, cube(), bool(n % 2), rng.choice([1, 1, 2])) for n in range(7)]
        nogoods = tuple(rng.choice([cube(), (3, 0), (6, 0)]) for _ in range(2))
        counts, core = solve(Problem(tuple(bounds), nogoods, ((),)), lambda: None)
        outcomes.add(core is None)
        if core is None:
            assert meets(bounds, counts) and not any(is_barred(kind, nogoods) for kind in counts)
            continue
        kinds, needed = [k for k in KINDS if not is_barred(k, nogoods)], [bounds[r] for r in core]
        for numbers in product(range(3), repeat=len(kinds)):  # no lower bound asks for more
            assert not meets(needed, dict(zip(kinds, numbers, strict=True)))
    assert outcomes == {True, False}
