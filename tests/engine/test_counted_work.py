"""Inputs that are exponential or quadratic for a naive engine. Work is counted, never timed."""

from itertools import pairwise

import pytest

import owl_alc
from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.tasks.taxonomy import TOP
from tests.support import notation as n
from tests.support.answers import classification, kernel_for
from tests.support.generators import ontology

A, B, U, V = map(n.cls, "ABUV")
r, s = map(n.role, "rs")
LONG = 20_000 if owl_alc.COMPILED else 1_500  # either is beyond Python's limit on recursion

with_and_without_saturation = pytest.mark.parametrize("off", [[], ["saturation"]])


def work(kernel):
    counts = kernel.statistics()
    return sum(counts[name] for name in ["saturated_facts", "facts", "branches", "clashes"])


def numbered(count):
    return [n.cls(f"L{index}") for index in range(count)]


def ladder(depth):
    """Two ways down from each rung, and a last rung that fails only by case analysis."""
    rungs = numbered(depth + 1)
    axioms = [
        n.subclass(upper, n.or_(n.some(r, n.and_(U, lower)), n.some(s, n.and_(V, lower))))
        for upper, lower in pairwise(rungs)
    ]
    cases = [n.or_(left, right) for left in (A, n.not_(A)) for right in (B, n.not_(B))]
    return [*axioms, n.subclass(rungs[-1], n.and_(*cases))]


def tree(depth):
    """A full binary tree with a choice at every node."""
    return [
        n.subclass(upper, n.and_(n.some(r, n.and_(U, lower)), n.some(s, lower), n.or_(A, B)))
        for upper, lower in pairwise(numbered(depth + 1))
    ]


@with_and_without_saturation
@pytest.mark.parametrize(("family", "satisfiable"), [(ladder, False), (tree, True)])
def test_repeated_subproblems_are_solved_once(family, satisfiable, off):
    small, large = kernel_for(family(100), off), kernel_for(family(200), off)
    assert small.is_satisfiable(n.cls("L0")) == large.is_satisfiable(n.cls("L0")) == satisfiable
    assert work(large) <= 5 * work(small)


def test_the_ladder_is_exponential_if_nothing_is_learnt():
    kernel = kernel_for(ladder(8), ["saturation", "unsat_cache", "learning"])
    assert not kernel.is_satisfiable(n.cls("L0"))
    assert kernel.statistics()["nodes"] >= 2**8


@pytest.mark.parametrize(("family", "unsatisfiable"), [(ladder, 51), (tree, 0)])
def test_the_caches_last_through_a_classification(family, unsatisfiable):
    kernel = kernel_for(family(50), ["saturation"])
    assert len(kernel.unsatisfiable_classes()) == unsatisfiable
    assert kernel.statistics()["nodes"] <= 10 * 50


@with_and_without_saturation
@pytest.mark.parametrize(("bound", "satisfiable"), [(999_999, False), (1_000_000, True)])
def test_a_million_successors_are_counted_and_not_made(bound, satisfiable, off):
    axioms = [n.subclass(A, n.and_(n.at_least(1_000_000, r, B), n.at_most(bound, r)))]
    kernel = kernel_for(axioms, off)
    assert kernel.is_satisfiable(A) == satisfiable
    assert work(kernel) < 100


@with_and_without_saturation
def test_one_of_a_million_successors_shows_that_all_are_counted(off):
    crowd = n.and_(n.at_least(1_000_000, r, B), n.at_most(999_999, r, U))
    kernel = kernel_for([n.subclass(A, crowd), n.subclass(B, U)], off)
    assert not kernel.is_satisfiable(A)
    assert work(kernel) < 100


@with_and_without_saturation
def test_one_of_a_million_successors_can_serve_an_existential(off):
    crowd = n.and_(n.at_least(1_000_000, r, B), n.at_most(1_000_000, r, B))
    kernel = kernel_for([n.subclass(A, crowd), n.subclass(A, n.some(r, n.and_(B, U)))], off)
    assert kernel.is_satisfiable(A)
    assert work(kernel) < 100


@with_and_without_saturation
@pytest.mark.parametrize(("count", "consistent"), [(2, True), (3, False)])
def test_individuals_cannot_share_an_inverse_functional_value(count, consistent, off):
    members = [n.individual(name) for name in "abc"[:count]]
    seat = n.some(r, n.one_of(n.individual("left"), n.individual("right")))
    axioms = [
        n.axiom(k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, r),
        n.axiom(k.DIFFERENT_INDIVIDUALS, *members),
        *(n.instance(member, seat) for member in members),
    ]
    kernel = kernel_for(axioms, off)
    assert kernel.is_consistent() == consistent
    assert kernel.statistics()["branches"] <= 10


@pytest.mark.parametrize("seed", range(30))
def test_saturation_settles_el_alone(seed):
    """With chains, domains, ranges, disjointness and assertions. The one test is of the ABox."""
    axioms = ontology("el", seed)
    kernel = kernel_for(axioms)
    if kernel.is_consistent():
        assert classification(kernel, axioms)
    counts = kernel.statistics()
    assert counts["tests"] <= 1
    assert counts["classes_left_open"] == counts["branches"] == 0


@pytest.mark.parametrize(
    "axioms",
    [
        "ReflexiveObjectProperty(:r) SubClassOf(:A :C) SubClassOf(ObjectSomeValuesFrom(:r :C) :B)",
        "SubClassOf(:A ObjectHasSelf(:r)) ObjectPropertyRange(:r :B)",
        "SubClassOf(:A ObjectHasValue(:r :a)) SubClassOf(ObjectHasValue(:r :a) :B)",
        "SubClassOf(:A ObjectHasValue(:r :a)) ClassAssertion(:C :a)"
        "SubClassOf(ObjectSomeValuesFrom(:r :C) :B)",
        "SubClassOf(:A DataSomeValuesFrom(:p xsd:integer)) DataPropertyDomain(:p :B)",
        'SubClassOf(:A DataHasValue(:p "1"^^xsd:integer))'
        "SubClassOf(DataSomeValuesFrom(:p xsd:integer) :B)",
    ],
    ids=["reflexive", "self", "value", "value with a type", "data domain", "data value"],
)
def test_saturation_settles_loops_values_and_data_alone(axioms):
    kernel = kernel_for(axioms)
    taxonomy = kernel.taxonomy()
    assert taxonomy.node_of[B.text] in taxonomy.above([taxonomy.node_of[A.text]])
    assert kernel.statistics()["classes_left_open"] == 0


@with_and_without_saturation
def test_a_long_chain_of_existentials_takes_linear_work(off):
    names = numbered(LONG)
    axioms = [n.subclass(upper, n.some(r, lower)) for upper, lower in pairwise(names)]
    kernel = kernel_for([*axioms, n.subclass(names[-1], NOTHING)], off)
    assert not kernel.is_satisfiable(names[0])
    assert work(kernel) <= 15 * len(names)
    kernel = kernel_for(axioms, off)
    assert kernel.is_satisfiable(names[0])
    assert kernel.unsatisfiable_classes() == []
    assert work(kernel) <= 25 * len(names)


def test_a_deep_hierarchy_takes_linear_work():
    names = numbered(LONG)
    kernel = kernel_for([n.subclass(lower, upper) for upper, lower in pairwise(names)])
    taxonomy = kernel.taxonomy()
    nodes = [taxonomy.node_of[name.text] for name in names]
    assert [taxonomy.parents[node] for node in nodes] == [[node] for node in [TOP, *nodes[:-1]]]
    assert work(kernel) <= 5 * len(names)


def test_a_wide_disjointness_takes_no_work_for_each_pair():
    names = numbered(LONG // 3)
    kernel = kernel_for([n.disjoint(*names), n.subclass(A, n.and_(names[7], names[-1]))])
    assert kernel.unsatisfiable_classes() == [A.text]
    assert work(kernel) <= 20 * len(names)


@pytest.mark.parametrize(
    "definition",
    [
        [n.subclass(A, n.or_(U, V)), n.subclass(U, B), n.subclass(V, B)],
        [n.equivalent(B, n.only(r, U)), n.subclass(A, n.only(r, n.and_(U, V)))],
    ],
    ids=["by cases", "by a universal"],
)
def test_types_that_need_a_test_take_linear_work(definition):
    def realise(count):
        members = [n.individual(f"i{index}") for index in range(count)]
        kernel = kernel_for([*definition, *(n.instance(member, A) for member in members)])
        assert len(kernel.instances(B)) == count
        return work(kernel)

    assert realise(300) <= 13 * realise(30)


def rising_ladder(depth):
    """Every way down ends in B, which absorption then sends back up, one edge at a time."""
    rungs = ladder(depth)[:-1]
    bottom = n.subclass(n.cls(f"L{depth}"), n.or_(U, V))
    rising = [n.subclass(n.some(role, B), B) for role in (r, s)]
    ends = [n.subclass(n.and_(n.cls(f"L{depth}"), end), B) for end in (U, V)]
    return [*rungs, bottom, *ends, *rising]


@with_and_without_saturation
def test_clashes_that_come_up_through_triggers_are_solved_once(off):
    counter_example = n.and_(n.cls("L0"), n.not_(B))
    small, large = kernel_for(rising_ladder(30), off), kernel_for(rising_ladder(60), off)
    assert not small.is_satisfiable(counter_example)
    assert not large.is_satisfiable(counter_example)
    assert work(large) <= 5 * work(small)


def test_clashes_between_neighbours_do_not_undo_the_other_individuals():
    """Each dish has a heat that is mild or hot. That it is hot shows only once they are merged."""
    dish, heat, mild, hot = map(n.cls, ["Dish", "Heat", "Mild", "Hot"])
    schema = [
        n.subclass(dish, n.some(r, n.and_(hot, U))),
        n.subclass(heat, n.or_(mild, hot)),
        n.disjoint(mild, hot),
        n.axiom(k.FUNCTIONAL_OBJECT_PROPERTY, r),
        n.subclass(dish, n.or_(A, V)),
        n.subclass(n.or_(A, V), B),
    ]

    def realise(count):
        dishes = [n.individual(f"dish{index}") for index in range(count)]
        heats = [n.individual(f"heat{index}") for index in range(count)]
        facts = [n.instance(each, dish) for each in dishes]
        facts += [n.instance(each, heat) for each in heats]
        facts += [n.related(each, r, its) for each, its in zip(dishes, heats, strict=True)]
        kernel = kernel_for(schema + facts)
        assert len(kernel.instances(n.and_(heat, n.not_(mild)))) == count
        assert len(kernel.instances(B)) == count
        return work(kernel)

    assert realise(200) <= 13 * realise(20)


def test_a_definition_by_only_and_exactly_one_spares_other_individuals():
    closed = n.and_(n.only(r, B), n.at_least(1, r), n.at_most(1, r))
    members = [n.individual(f"i{index}") for index in range(20)]
    links = [n.related(left, r, right) for left, right in pairwise(members)]
    kernel = kernel_for([n.equivalent(A, closed), n.subclass(A, U), *links])
    assert kernel.is_consistent()
    assert kernel.statistics()["branches"] == 0


def test_a_successor_that_many_parents_rebuild_is_cached_once():
    """Each new parent lacks what the successor sends up, so no entry fits before it is built."""
    parents = numbered(200)
    axioms = [n.subclass(parent, n.some(r, n.and_(U, n.or_(A, B)))) for parent in parents]
    kernel = kernel_for([*axioms, n.subclass(n.some(r, n.or_(A, B)), V)], ["saturation"])
    assert all(kernel.is_satisfiable(parent) for parent in parents)
    assert kernel.statistics()["nodes"] >= 2 * len(parents)
    assert len(kernel._oracle.tableau().search.blocking.cache.entries) <= len(parents) + 2
