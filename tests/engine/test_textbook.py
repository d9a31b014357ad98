"""The standard examples of the ALC tableau, on the whole engine and on the tableau alone."""

import pytest

from owl_alc.owl import kinds as k
from tests.support.answers import SWITCHES, kernel_for
from tests.support.notation import (
    and_,
    axiom,
    cls,
    disjoint,
    equivalent,
    individual,
    instance,
    not_,
    only,
    or_,
    related,
    role,
    some,
    subclass,
)

A, B, C, D, E, F, P, U, X = map(cls, "ABCDEFPUX")
r, s = map(role, "rs")
a, b, c = map(individual, "abc")


@pytest.fixture(params=[[], ["saturation"], SWITCHES], ids=["default", "tableau", "plain"])
def reason(request):
    return lambda *axioms: kernel_for(list(axioms), request.param)


def test_two_successors_need_not_be_one(reason):
    good, smart, studious, attended = cls("Good"), cls("Smart"), cls("Studious"), role("attended")
    kernel = reason(equivalent(good, and_(smart, studious)))
    both = and_(some(attended, smart), some(attended, studious))
    assert not kernel.entails([subclass(both, some(attended, good))])
    assert kernel.entails([subclass(some(attended, good), both)])


def test_a_disjunction_is_resolved_at_each_successor_apart(reason):
    kernel = reason(
        instance(a, and_(A, some(s, F), only(s, or_(not_(F), not_(B))))),
        related(a, s, b),
        related(a, r, c),
        instance(b, B),
        instance(c, and_(C, some(s, D))),
    )
    assert kernel.is_consistent()
    assert kernel.instances(not_(F)) == [b.text]


def test_a_universal_reaches_a_successor_through_an_assertion(reason):
    facts = instance(a, and_(B, some(r, not_(F)))), instance(b, and_(A, only(s, only(r, F))))
    assert reason(*facts).is_consistent()
    assert not reason(*facts, related(b, s, a)).is_consistent()


def test_unfolded_names_clash_at_a_successor(reason):
    axioms = subclass(A, some(s, C)), subclass(B, only(r, only(s, D))), disjoint(C, D)
    assert reason(*axioms, instance(a, A), instance(b, B)).is_consistent()
    assert not reason(*axioms, instance(a, A), instance(b, B), related(b, r, a)).is_consistent()


def test_a_tautology_on_the_left_holds_of_every_individual(reason):
    axioms = subclass(C, D), subclass(D, F), subclass(or_(not_(C), F), X)
    kernel = reason(*axioms, related(a, r, b), axiom(k.DECLARATION, c))
    assert kernel.instances(X) == [a.text, b.text, c.text]
    assert not kernel.is_satisfiable(not_(X))


@pytest.mark.parametrize(("deepest", "satisfiable"), [(not_(A), False), (or_(not_(A), D), True)])
def test_a_clash_two_levels_down(reason, deepest, satisfiable):
    concept = and_(some(s, D), some(r, and_(some(r, B), some(s, A))), only(r, only(s, deepest)))
    assert reason().is_satisfiable(concept) == satisfiable


def test_the_second_branch_succeeds_at_two_levels(reason):
    everywhere = only(r, and_(not_(A), only(r, or_(not_(B), A))))
    assert reason().is_satisfiable(and_(some(r, or_(A, some(r, B))), some(r, not_(A)), everywhere))


def test_what_both_cases_share_follows(reason):
    kernel = reason(subclass(P, or_(and_(E, U), and_(E, not_(D)))))
    taxonomy = kernel.taxonomy()
    assert taxonomy.parents[taxonomy.node_of[P.text]] == [taxonomy.node_of[E.text]]
    assert kernel.entails([subclass(P, E)])
    assert not kernel.entails([subclass(P, U)])


def test_blocking_ends_an_endless_line_of_parents(reason):
    person = cls("Person")
    kernel = reason(subclass(person, some(role("hasParent"), person)), instance(b, person))
    assert kernel.is_consistent()
    assert kernel.statistics()["nodes"] <= 3


@pytest.mark.parametrize("off", [[], ["saturation"]])
def test_an_absorbed_inclusion_makes_no_branch(off):
    human, dog, owner, owns = cls("Human"), cls("Dog"), cls("PetOwner"), role("owns")
    axioms = [subclass(and_(human, some(owns, dog)), owner), instance(a, some(owns, dog))]
    kernel = kernel_for(axioms, off)
    assert kernel.is_consistent()
    assert kernel.statistics()["branches"] == 0
    assert kernel.entails([subclass(and_(human, some(owns, dog)), owner)])
    unabsorbed = kernel_for(axioms, [*off, "absorption"])
    assert unabsorbed.is_consistent()
    assert unabsorbed.statistics()["branches"] > 0


@pytest.mark.parametrize("off", [[], ["saturation"]])
def test_doubling_definitions_take_polynomial_work(off):
    def work(depth):
        names = [cls(f"A{index}") for index in range(depth + 1)]
        axioms = [
            equivalent(names[index + 1], and_(some(r, name), some(s, name)))
            for index, name in enumerate(names[:-1])
        ]
        kernel = kernel_for(axioms, off)
        assert kernel.is_satisfiable(names[-1])
        return kernel.statistics()["facts"] + kernel.statistics()["saturated_facts"]

    assert 0 < work(200) <= 5 * work(100)


def _thrashing(count, way_out):
    """(∃r.(A ⊓ B) ⊔ C₀) ⊓ (C₁ ⊔ D₁) ⊓ … ⊓ (Cₙ ⊔ Dₙ) ⊓ ∀r.¬A, or the same without C₀.

    Without `ordering`, the newest disjunction is taken first and its oldest disjunct is tried
    first. So the doomed choice comes before all the idle ones, and fails only after them.
    """
    idle = [or_(cls(f"C{index}"), cls(f"D{index}")) for index in range(1, count + 1)]
    doomed = some(r, and_(A, B))
    return and_(*idle, or_(doomed, cls("C0")) if way_out else doomed, only(r, not_(A)))


def _branches(count, way_out, off):
    kernel = kernel_for([], off)
    assert kernel.is_satisfiable(_thrashing(count, way_out)) == way_out
    return kernel.statistics()["branches"]


@pytest.mark.parametrize("way_out", [True, False])
@pytest.mark.parametrize("off", [[], ["saturation"]])
def test_idle_disjunctions_cost_one_branch_each(off, way_out):
    assert _branches(100, way_out, off) <= 101


@pytest.mark.parametrize("way_out", [True, False])
@pytest.mark.parametrize("count", [4, 8])
def test_in_a_bad_order_only_a_backjump_helps(count, way_out):
    off = ["saturation", "ordering", "learning", "unsat_cache"]
    assert count <= _branches(count, way_out, off) <= 2 * count + 1
    assert _branches(count, way_out, [*off, "backjumping"]) >= 2**count - 1
    assert _branches(25 * count, way_out, ["saturation", "ordering"]) <= 50 * count + 1
