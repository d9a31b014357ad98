"""What a step of a proof can state, and how that is written as an assertion.

A fact is about individuals and variables. A variable whose name begins with `v` stands for a data
value, and any other for an element.
"""

from dataclasses import dataclass

from owl_alc.evidence.checking.forms import Forms, Role, Sort, role_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named


@dataclass(frozen=True)
class Member:
    node: Term
    form: int


@dataclass(frozen=True)
class Edge:
    source: Term
    name: Term
    target: Term


@dataclass(frozen=True)
class Same:
    left: Term
    right: Term


@dataclass(frozen=True)
class Different:
    nodes: tuple[Term, ...]


Fact = Member | Edge | Same | Different


def variable(name: str) -> Term:
    return named(k.VARIABLE, name)


def sort_of(node: Term) -> Sort:
    is_value = node.kind == k.VARIABLE and node.text.startswith("v")
    return Sort.VALUE if is_value else Sort.ELEMENT


def edge(source: Term, role: Role, target: Term) -> Edge:
    return Edge(target, role.name, source) if role.is_inverse else Edge(source, role.name, target)


def negation(fact: Member | Same) -> Fact:
    if isinstance(fact, Member):
        return Member(fact.node, -fact.form)
    return Different((fact.left, fact.right))


def statement_of(fact: Fact, forms: Forms) -> Axiom:
    if isinstance(fact, Member):
        return Axiom(k.CLASS_ASSERTION, (forms.term(fact.form, sort_of(fact.node)), fact.node))
    if isinstance(fact, Edge):
        is_data = fact.name.kind == k.DATA_PROPERTY
        kind = k.DATA_PROPERTY_ASSERTION if is_data else k.OBJECT_PROPERTY_ASSERTION
        return Axiom(kind, (fact.name, fact.source, fact.target))
    if isinstance(fact, Same):
        return Axiom(k.SAME_INDIVIDUAL, (fact.left, fact.right))
    return Axiom(k.DIFFERENT_INDIVIDUALS, fact.nodes)


def fact_of(statement: Term, forms: Forms) -> Fact | None:
    """None if it is no such assertion, or takes an element for a data value."""
    kind, args = statement.kind, statement.args
    if kind == k.CLASS_ASSERTION:
        is_range = k.DATATYPE <= args[0].kind <= k.DATATYPE_RESTRICTION
        fits = is_range == (sort_of(args[1]) is Sort.VALUE)
        return Member(args[1], forms.of(args[0])) if fits else None
    if kind in (k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION):
        role = role_of(args[0])
        fits = sort_of(args[1]) is Sort.ELEMENT and role.is_data == (sort_of(args[2]) is Sort.VALUE)
        return edge(args[1], role, args[2]) if fits else None
    if len({sort_of(arg) for arg in args}) != 1:
        return None
    if kind == k.SAME_INDIVIDUAL and len(args) == 2:
        return Same(*args)
    return Different(args) if kind == k.DIFFERENT_INDIVIDUALS else None
