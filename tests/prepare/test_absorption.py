"""Absorption leaves no disjunction on every node, and keeps the meaning of the axioms."""

import pytest

from owl_alc.owl import kinds as k
from tests.support import notation as n
from tests.support.answers import INCONSISTENT, classification, disagreements, kernel_for, verdicts
from tests.support.tiny_models import follows_in_small_models

A, B, C, D, E = map(n.cls, "ABCDE")
r, s, t = map(n.role, "rst")
a, b = map(n.individual, "ab")

LEFT_SIDES = {
    "conjunction": n.and_(A, B, C),
    "union": n.or_(A, n.and_(B, C)),
    "existential": n.some(r, A),
    "nested existential": n.some(r, n.and_(A, n.some(n.inverse(s), n.or_(B, C)))),
    "domain": n.some(r),
    "enumeration": n.one_of(a, b),
    "value": n.some(r, n.one_of(a)),
    "loop": n.parse_class("ObjectHasSelf(:r)"),
    "data": n.parse_class("DataSomeValuesFrom(:p xsd:integer)"),
    "guarded universal": n.and_(A, n.only(r, B)),
    "guarded negation": n.some(r, n.not_(A)),
    "guarded count": n.at_least(2, r, A),
    "guarded bound": n.and_(n.some(s, A), n.at_most(1, r)),
}


def unabsorbed(axioms, off=()):
    kernel = kernel_for(axioms, off)
    assert kernel.is_consistent()
    return kernel.statistics()["unabsorbed"]


@pytest.mark.parametrize("left", LEFT_SIDES.values(), ids=LEFT_SIDES)
def test_an_inclusion_is_absorbed_and_still_applies(left):
    axioms = [n.subclass(left, D), n.subclass(E, left)]
    assert unabsorbed(axioms) == 0
    assert unabsorbed(axioms, ["absorption"]) == 1
    for off in [], ["saturation"]:
        found = classification(kernel_for(axioms, off), axioms)
        assert found[n.subclass(E, D)]
        assert not found[n.subclass(D, E)]


def test_an_inclusion_with_no_trigger_stays_on_every_node():
    axioms = [n.subclass(n.only(r, A), B)]
    assert unabsorbed(axioms) == 1
    assert kernel_for(axioms).entails([n.subclass(n.not_(n.some(r)), B)])


def test_a_sole_definition_with_no_trigger_unfolds_both_ways():
    axioms = [n.equivalent(A, n.only(r, B))]
    assert unabsorbed(axioms) == 0
    assert unabsorbed(axioms, ["lazy_unfolding"]) == 1


def chain(sup, *links):
    return n.parse(f"SubObjectPropertyOf(ObjectPropertyChain({n.show(*links)}) {n.show(sup)})")[0]


# Axioms that a careless absorption would weaken, and what must still follow from them.
TRAPS = {
    "a definition holds where its name is in no label": (
        [n.equivalent(A, n.only(r, B)), n.subclass(C, n.only(r, n.and_(B, D)))],
        n.subclass(C, A),
    ),
    "a defined name is no trigger": (
        [n.equivalent(A, n.only(r, B)), n.subclass(n.and_(A, C), D), n.subclass(C, n.only(r, B))],
        n.subclass(C, D),
    ),
    "a defined name is no trigger below an existential": (
        [
            n.equivalent(A, n.not_(B)),
            n.subclass(n.some(r, A), D),
            n.subclass(n.some(r, B), D),
            n.subclass(C, n.some(r)),
        ],
        n.subclass(C, D),
    ),
    "a name with a second axiom": (
        [n.equivalent(A, n.only(r, B)), n.subclass(A, D), n.subclass(C, n.only(r, B))],
        n.subclass(C, D),
    ),
    "a name with two definitions": (
        [
            n.equivalent(A, n.only(r, B)),
            n.equivalent(A, n.not_(D)),
            n.disjoint(C, n.some(r)),
            n.subclass(C, D),
        ],
        n.subclass(C, E),
    ),
    "a definition by its own negation": ([n.equivalent(A, n.not_(A))], INCONSISTENT),
    "a cycle of definitions": (
        [n.equivalent(A, n.not_(B)), n.equivalent(B, n.not_(C)), n.equivalent(C, n.not_(A))],
        INCONSISTENT,
    ),
    "a domain through a chain": (
        [chain(t, r, s), n.subclass(n.some(t), D), n.subclass(C, n.some(r, n.some(s)))],
        n.subclass(C, D),
    ),
    "a range through a chain": (
        [
            chain(t, r, s),
            n.axiom(k.OBJECT_PROPERTY_RANGE, t, A),
            n.subclass(C, n.some(r, n.some(s))),
            n.subclass(n.some(r, n.some(s, A)), D),
        ],
        n.subclass(C, D),
    ),
    "a trigger through a transitive role": (
        [chain(t, t, t), n.subclass(n.some(t, A), D), n.subclass(C, n.some(t, n.some(t, A)))],
        n.subclass(C, D),
    ),
}


@pytest.mark.parametrize("off", [[], ["saturation"], ["absorption"], ["lazy_unfolding"]])
@pytest.mark.parametrize("trap", TRAPS)
def test_absorption_keeps_the_meaning(trap, off):
    axioms, consequence = TRAPS[trap]
    axioms = [*axioms, n.axiom(k.DECLARATION, E)]
    found = verdicts(kernel_for(axioms, off), axioms)
    assert found[consequence]
    assert not disagreements(found, follows_in_small_models(axioms, found))


@pytest.mark.parametrize("count", [40, 41, 64, 65])
def test_many_disjoint_classes_exclude_just_each_other(count):
    names = [n.cls(f"L{index}") for index in range(count)]
    kernel = kernel_for([n.disjoint(*names, n.some(r, A))])
    assert kernel.unsatisfiable_classes() == []
    assert kernel.is_satisfiable(n.and_(*map(n.not_, names), n.only(r, n.not_(A))))
    for other in [*names[1:], n.some(r, A)]:
        assert not kernel.is_satisfiable(n.and_(names[0], other))
    assert not kernel.is_satisfiable(n.and_(names[-2], names[-1]))
