"""The rules of inference. Each says whether a conclusion, or with None a clash, follows."""

from collections.abc import Callable
from enum import StrEnum
from itertools import combinations
from typing import Final, NamedTuple

from owl_alc.evidence.checking.facts import (
    Different,
    Edge,
    Fact,
    Member,
    Same,
    edge,
    sort_of,
    variable,
)
from owl_alc.evidence.checking.forms import TOP, AtLeast, Loop, Nominal, Role, Sort
from owl_alc.evidence.checking.matching import is_match
from owl_alc.evidence.checking.premises import Premises
from owl_alc.owl.terms import Term


class Rule(StrEnum):
    # These depend on their place in the proof, and `checking.proofs` sees to them.
    DENIAL = "denial"
    SUPPOSE = "suppose"
    SOME = "some"
    WITNESS = "witness"
    # These depend only on what they cite.
    AXIOM = "axiom"
    AND = "and"
    OR = "or"
    ONLY = "only"
    VALUE = "value"
    PROPERTY = "property"
    SELF = "self"
    NOMINAL = "nominal"
    SAME = "same"
    MAX = "max"
    REFUTED = "refuted"
    OPPOSITES = "opposites"
    DATA = "data"
    MATCH = "match"


def _axiom(given: Premises, conclusion: Fact | None) -> bool:
    """An assertion holds. So does x : D if, without it, x would break an inclusion."""
    if conclusion is None:
        return False
    asserted = [fact for axiom in given.axioms for fact in axiom.facts]
    if asserted:
        return conclusion in asserted or given.with_facts(asserted).holds(conclusion)
    if not isinstance(conclusion, Member) or sort_of(conclusion.node) is not Sort.ELEMENT:
        return False
    node = conclusion.node
    denied = given.with_facts([Member(node, -conclusion.form)])
    return any(
        any(denied.truth(node, sub) and denied.truth(node, -sup) for sub, sup in axiom.inclusions)
        or sum(denied.truth(node, member) is True for member in axiom.disjoint_classes) > 1
        for axiom in given.axioms
    )


def _and(given: Premises, conclusion: Fact | None) -> bool:
    """x : C ⊓ D gives x : C."""
    return any(
        conclusion == Member(member.node, part)
        for member in given.members
        for part in given.forms.conjuncts(member.form)
    )


def _or(given: Premises, conclusion: Fact | None) -> bool:
    """x : C ⊔ D and x : ¬C give x : D. With x : ¬D too, they clash."""
    return any(
        len(parts := given.forms.disjuncts(member.form)) > 1
        and all(
            conclusion == Member(member.node, part) or given.truth(member.node, -part)
            for part in parts
        )
        for member in given.members
    )


def _only(given: Premises, conclusion: Fact | None) -> bool:
    """x : ∀R.C and R(x, y) give y : C.

    They give y : ∀S₁ … ∀Sₙ.C if the axioms make the end of every such path an R-neighbour of x.
    """
    if not isinstance(conclusion, Member):
        return False
    node, form = conclusion.node, conclusion.form
    while True:
        for source, some in given.restrictions(-1):
            reaches = some.number == 1 and given.relates(source, some.role, node)
            if reaches and given.implies(-some.filler, form):
                return True
        step = given.forms.shape(-form)
        if not isinstance(step, AtLeast) or step.number > 1:
            return False
        further = variable(f" {len(given.facts)}")
        given = given.with_facts([edge(node, step.role, further)])
        node, form = further, -step.filler


def _value(given: Premises, conclusion: Fact | None) -> bool:
    """x : ∃R.{a} gives R(x, a)."""
    return isinstance(conclusion, Edge) and any(
        isinstance(given.forms.shape(some.filler), Nominal)
        and conclusion == edge(node, some.role, target)
        and given.truth(target, some.filler)
        for node, some in given.restrictions(1)
        for target in (conclusion.source, conclusion.target)
    )


def _property(given: Premises, conclusion: Fact | None) -> bool:
    """R₁(x, y), …, Rₙ(y, z) and R₁ ∘ … ∘ Rₙ ⊑ S give S(x, z)."""
    return isinstance(conclusion, Edge) and given.holds(conclusion)


def _self(given: Premises, conclusion: Fact | None) -> bool:
    """x : ∃R.Self says the same as R(x, x)."""
    if isinstance(conclusion, Edge):
        loop = Member(conclusion.source, given.forms.loop(Role(conclusion.name)))
        return conclusion.source == conclusion.target and given.holds(loop)
    return isinstance(conclusion, Member) and _has_loop(given, conclusion.node, conclusion.form)


def _has_loop(given: Premises, node: Term, form: int) -> bool:
    shape = given.forms.shape(form)
    return isinstance(shape, Loop) and given.relates(node, shape.role, node)


def _nominal(given: Premises, conclusion: Fact | None) -> bool:
    """x : {a} gives x = a."""
    return isinstance(conclusion, Same) and given.holds(
        Member(conclusion.left, given.forms.nominal(conclusion.right))
    )


def _same(given: Premises, conclusion: Fact | None) -> bool:
    """x = y gives of y what holds of x."""
    is_equated = any(isinstance(fact, Same) for fact in given.facts)
    return is_equated and conclusion is not None and given.holds(conclusion)


def _refuted(given: Premises, conclusion: Fact | None) -> bool:
    """A closed branch gives the opposite of what it supposed, which is how it is cited."""
    return conclusion in given.facts


def _max(given: Premises, conclusion: Fact | None) -> bool:
    """x : ≤n R.C clashes with more than n R-neighbours in C. If n is 1, any two are the same."""
    for node, limit in given.restrictions(-1):
        neighbours = given.neighbours(node, limit.role)
        counted = [each for each in neighbours if given.truth(each, limit.filler)]
        needed = [
            some
            for source, some in given.restrictions(1)
            if source == node
            and given.includes(some.role, limit.role)
            and given.implies(some.filler, limit.filler)
        ]
        if conclusion is None:
            is_crowded = len(counted) >= limit.number and given.differ(counted)
            if is_crowded or any(some.number >= limit.number for some in needed):
                return True
        elif limit.number == 2:
            follow: list[Fact] = [Same(left, right) for left in counted for right in counted]
            follow += [edge(node, some.role, each) for some in needed for each in counted]
            follow += [Member(each, some.filler) for some in needed for each in counted]
            if conclusion in follow:
                return True
    return False


def _opposites(given: Premises, conclusion: Fact | None) -> bool:
    """C and ¬C; x = y and x ≠ y; a loop and ¬∃R.Self; edges of disjoint properties."""
    groups = [fact.nodes for fact in given.facts if isinstance(fact, Different)]
    return conclusion is None and (
        any(-member.form in given.label(member.node) for member in given.members)
        or any(len({given.one(node) for node in nodes}) < len(nodes) for nodes in groups)
        or any(_has_loop(given, member.node, -member.form) for member in given.members)
        or given.has_excluded_edges()
    )


class _Unknown(NamedTuple):
    """So many different data values of these forms, and whose values they are."""

    node: Term | None
    number: int
    forms: set[int]
    owners: list[tuple[Term, Role]]


def _data(given: Premises, conclusion: Fact | None) -> bool:
    """A clash, if the data ranges have too few values for all that must differ."""
    unknowns = _unknown_values(given)
    ranges = [
        [given.forms.term(form, Sort.VALUE) for form in each.forms if form != TOP]
        for each in unknowns
    ]
    unequal = [
        (left, right)
        for left, right in combinations(range(len(unknowns)), 2)
        if _must_differ(given, unknowns[left], unknowns[right])
    ]
    counts = [each.number for each in unknowns]
    return conclusion is None and not given.datatypes.can_choose(ranges, counts, unequal)


def _unknown_values(given: Premises) -> list[_Unknown]:
    edges = [fact for fact in given.facts if isinstance(fact, Edge)]
    nodes = [member.node for member in given.members] + [each.target for each in edges]
    nodes += [node for fact in given.facts if isinstance(fact, Different) for node in fact.nodes]
    unknowns = []
    for node in dict.fromkeys(given.one(node) for node in nodes if sort_of(node) is Sort.VALUE):
        forms = {member.form for member in given.members if given.are_same(member.node, node)}
        owners = [(e.source, Role(e.name)) for e in edges if given.are_same(e.target, node)]
        unknowns.append(_Unknown(node, 1, forms, owners))
    for node, some in given.restrictions(1):
        if some.role.is_data:
            forms = {
                -only.filler
                for source, only in given.restrictions(-1)
                if source == node and only.number == 1 and given.includes(some.role, only.role)
            }
            unknowns.append(_Unknown(None, some.number, {some.filler, *forms}, [(node, some.role)]))
    return unknowns


def _must_differ(given: Premises, left: _Unknown, right: _Unknown) -> bool:
    if left.node and right.node and given.differ([left.node, right.node]):
        return True
    return any(
        given.are_same(source, other) and given.excludes(role, other_role)
        for source, role in left.owners
        for other, other_role in right.owners
    )


LOCAL_RULES: Final[dict[Rule, Callable[[Premises, Fact | None], bool]]] = {
    Rule.AXIOM: _axiom,
    Rule.AND: _and,
    Rule.OR: _or,
    Rule.ONLY: _only,
    Rule.VALUE: _value,
    Rule.PROPERTY: _property,
    Rule.SELF: _self,
    Rule.NOMINAL: _nominal,
    Rule.SAME: _same,
    Rule.MAX: _max,
    Rule.REFUTED: _refuted,
    Rule.OPPOSITES: _opposites,
    Rule.DATA: _data,
    Rule.MATCH: is_match,
}
