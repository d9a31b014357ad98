"""Keys and DL-safe rules take part in the search, and apply to named individuals alone."""

from itertools import pairwise

import pytest

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from tests.support import notation as n
from tests.support.answers import kernel_for

A, B, C, D = map(n.cls, "ABCD")
r, s, t = map(n.role, "rst")
a, b, c = map(n.individual, "abc")
x, y, z, w = (named(k.VARIABLE, f"t:{name}") for name in "xyzw")
p = n.data_property("p")


@pytest.fixture(params=[[], ["saturation"], ["learning", "backjumping"]], ids=str)
def reason(request):
    return lambda *axioms: kernel_for(list(axioms), request.param)


def atom(predicate, *args):
    kinds = {k.OBJECT_PROPERTY: k.OBJECT_PROPERTY_ATOM, k.DATA_PROPERTY: k.DATA_PROPERTY_ATOM}
    return Term(kinds.get(predicate.kind, k.CLASS_ATOM), (predicate, *args))


def rule(body, *head):
    return n.axiom(k.RULE, Term(k.BODY, tuple(body)), Term(k.HEAD, head))


def key(cls, *properties):
    return n.axiom(k.HAS_KEY, cls, *properties)


def different(*members):
    return n.axiom(k.DIFFERENT_INDIVIDUALS, *members)


def test_rules_fire_in_each_case_of_a_disjunction(reason):
    either = n.instance(a, n.or_(B, C))
    rules = [rule([atom(B, x)], atom(D, x)), rule([atom(C, x)], atom(D, x))]
    assert reason(either, *rules).instances(D) == [a.text]
    assert reason(either, rules[0]).instances(D) == []


def test_a_head_that_clashes_refutes_the_choice_behind_the_body(reason):
    kernel = reason(
        n.instance(a, n.some(r, n.one_of(b, c))),
        n.instance(b, n.not_(D)),
        rule([atom(r, x, y)], atom(D, y)),
    )
    assert kernel.object_values(r) == {a.text: [c.text]}


def test_a_rule_skips_unnamed_elements(reason):
    kernel = reason(n.instance(a, n.some(r, A)), rule([atom(r, x, y), atom(A, y)], atom(B, x)))
    assert kernel.instances(B) == []
    assert not reason(rule([atom(A, x)], atom(B, x))).entails([n.subclass(A, B)])


def test_a_class_expression_in_a_body_sees_unnamed_elements(reason):
    kernel = reason(n.instance(a, n.some(r, A)), rule([atom(n.some(r, A), x)], atom(B, x)))
    assert kernel.instances(B) == [a.text]


def test_a_body_follows_a_transitive_path_through_an_unnamed_element(reason):
    kernel = reason(
        n.axiom(k.TRANSITIVE_OBJECT_PROPERTY, r),
        n.instance(a, n.some(r, n.some(r, n.one_of(b)))),
        rule([atom(r, x, y)], atom(s, y, x)),
    )
    assert kernel.object_values(s) == {b.text: [a.text]}


def test_a_difference_in_a_body_may_be_one_that_only_follows(reason):
    unequal = Term(k.DIFFERENT_INDIVIDUALS_ATOM, (y, z))
    axioms = [
        n.related(a, r, b),
        n.related(a, r, c),
        n.instance(b, A),
        rule([atom(r, x, y), atom(r, x, z), unequal], atom(D, x)),
    ]
    assert reason(*axioms).instances(D) == []
    assert reason(*axioms, n.instance(c, n.not_(A))).instances(D) == [a.text]


def test_a_body_matches_a_value_that_is_only_known_to_exist(reason):
    has_value = n.instance(a, n.parse_class("DataSomeValuesFrom(:p xsd:integer)"))
    assert reason(has_value, rule([atom(p, x, w)], atom(B, x))).instances(B) == [a.text]


def test_a_rule_with_no_head_forbids_its_body(reason):
    forbidden = rule([atom(r, x, y), atom(r, y, x)])
    assert reason(forbidden, n.related(a, r, b)).is_consistent()
    assert not reason(forbidden, n.related(a, r, b), n.related(b, r, a)).is_consistent()


def test_a_join_finds_each_match_once():
    def facts(count):
        line = [n.individual(f"i{index}") for index in range(count)]
        joined = rule([atom(r, x, y), atom(r, y, z), atom(r, z, w)], atom(t, x, w))
        kernel = kernel_for([joined, *(n.related(i, r, j) for i, j in pairwise(line))])
        assert kernel.object_values(t) == {
            start.text: [end.text] for start, end in zip(line, line[3:], strict=False)
        }
        return kernel.statistics()["facts"]

    assert facts(500) <= 11 * facts(50)


def test_a_key_needs_the_class_and_a_named_value(reason):
    members = [key(A, r), n.instance(a, A), n.instance(b, A)]
    shared = [n.related(a, r, c), n.related(b, r, c)]
    unnamed = [n.related(each, r, named(k.ANONYMOUS_INDIVIDUAL, "v")) for each in (a, b)]
    assert reason(*members, *shared).same_individuals() == [[a.text, b.text]]
    assert reason(*members[:2], *shared).same_individuals() == []
    assert reason(*members, *unnamed).same_individuals() == []


def test_a_key_rules_out_a_case(reason):
    kernel = reason(
        key(A, r),
        different(a, b),
        n.instance(a, A),
        n.instance(b, n.or_(A, B)),
        n.related(a, r, c),
        n.related(b, r, c),
    )
    assert kernel.instances(B) == [b.text]


@pytest.mark.parametrize(("count", "consistent"), [(2, True), (3, False)])
def test_a_key_runs_out_of_values(reason, count, consistent):
    members = [a, b, c][:count]
    kernel = reason(
        key(A, p),
        different(*members),
        n.subclass(A, n.parse_class("DataSomeValuesFrom(:p xsd:boolean)")),
        *(n.instance(member, A) for member in members),
    )
    assert kernel.is_consistent() == consistent
