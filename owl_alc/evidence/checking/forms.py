"""Class expressions and data ranges in a normal form, in which proofs compare them.

A form is a number, and `-form` is its complement. Every expression is built from names, nominals,
`Self`, `and` and `min`, so De Morgan's laws and the order of operands need no step of a proof.
"""

from collections.abc import Iterable
from enum import Enum, auto
from typing import Final, NamedTuple

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING

TOP: Final = 1  # the conjunction of nothing; of a data value, rdfs:Literal
BOTTOM: Final = -TOP


class Role(NamedTuple):
    """A named property, read forwards or backwards."""

    name: Term
    is_inverse: bool = False

    @property
    def inverse(self) -> "Role":
        return Role(self.name, not self.is_inverse)

    @property
    def is_data(self) -> bool:
        return self.name.kind == k.DATA_PROPERTY

    @property
    def term(self) -> Term:
        return Term(k.OBJECT_INVERSE_OF, (self.name,)) if self.is_inverse else self.name


def role_of(prop: Term) -> Role:
    return role_of(prop.args[0]).inverse if prop.kind == k.OBJECT_INVERSE_OF else Role(prop)


class Name(NamedTuple):
    """A named class, or a data range that is no complement."""

    term: Term


class Nominal(NamedTuple):
    individual: Term


class Loop(NamedTuple):
    role: Role


class And(NamedTuple):
    parts: tuple[int, ...]


class AtLeast(NamedTuple):
    number: int
    role: Role
    filler: int


Shape = Name | Nominal | Loop | And | AtLeast


class Sort(Enum):
    ELEMENT = auto()
    VALUE = auto()


_CONSTANTS: Final = {THING: TOP, NOTHING: BOTTOM, ANY_LITERAL: TOP}


class Forms:
    """The table of forms."""

    def __init__(self) -> None:
        self._shapes: list[Shape] = [And(()), And(())]
        self._numbers: dict[object, int] = {}

    def shape(self, form: int) -> Shape | None:
        """None for a complement, whose shape is that of `-form`."""
        return self._shapes[form] if form > 0 else None

    def conjuncts(self, form: int) -> tuple[int, ...]:
        shape = self.shape(form)
        return shape.parts if isinstance(shape, And) else (form,)

    def disjuncts(self, form: int) -> tuple[int, ...]:
        return tuple(-part for part in self.conjuncts(-form))

    def conjunction(self, forms: Iterable[int]) -> int:
        parts = dict.fromkeys(part for form in forms for part in self.conjuncts(form))
        if BOTTOM in parts or any(-part in parts for part in parts):
            return BOTTOM
        if len(parts) < 2:
            return next(iter(parts), TOP)
        return self._intern(And(tuple(parts)), frozenset(parts))

    def disjunction(self, forms: Iterable[int]) -> int:
        return -self.conjunction(-form for form in forms)

    def at_least(self, number: int, role: Role, filler: int) -> int:
        if number == 0:
            return TOP
        return BOTTOM if filler == BOTTOM else self._intern(AtLeast(number, role, filler))

    def only(self, role: Role, filler: int) -> int:
        return -self.at_least(1, role, -filler)

    def nominal(self, individual: Term) -> int:
        return self._intern(Nominal(individual))

    def loop(self, role: Role) -> int:
        return self._intern(Loop(Role(role.name)))

    def _intern(self, shape: Shape, key: object = None) -> int:
        form = self._numbers.setdefault((type(shape), key or shape), len(self._shapes))
        if form == len(self._shapes):
            self._shapes.append(shape)
        return form

    # From expressions

    def of(self, term: Term) -> int:
        kind, args = term.kind, term.args
        if kind in (k.OBJECT_COMPLEMENT_OF, k.DATA_COMPLEMENT_OF):
            return -self.of(args[0])
        if kind < k.OBJECT_INTERSECTION_OF:
            return _CONSTANTS.get(term) or self._intern(Name(term))
        if kind == k.OBJECT_INTERSECTION_OF:
            return self.conjunction([self.of(arg) for arg in args])
        if kind == k.OBJECT_UNION_OF:
            return self.disjunction([self.of(arg) for arg in args])
        if kind == k.OBJECT_ONE_OF:
            return self.disjunction([self.nominal(arg) for arg in args])
        return self._of_restriction(term, role_of(args[0]))

    def _of_restriction(self, term: Term, role: Role) -> int:
        kind = term.kind
        if kind == k.OBJECT_HAS_SELF:
            return self.loop(role)
        if kind in (k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE):
            one_of = k.DATA_ONE_OF if role.is_data else k.OBJECT_ONE_OF
            return self.at_least(1, role, self.of(Term(one_of, term.args[1:])))
        filler = self.of(term.args[1])
        if kind in (k.OBJECT_SOME_VALUES_FROM, k.DATA_SOME_VALUES_FROM):
            return self.at_least(1, role, filler)
        if kind in (k.OBJECT_ALL_VALUES_FROM, k.DATA_ALL_VALUES_FROM):
            return self.only(role, filler)
        least = self.at_least(int(term.text), role, filler)
        most = -self.at_least(int(term.text) + 1, role, filler)
        if kind in (k.OBJECT_MIN_CARDINALITY, k.DATA_MIN_CARDINALITY):
            return least
        if kind in (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY):
            return most
        return self.conjunction([least, most])

    # And back, in negation normal form

    def term(self, form: int, sort: Sort = Sort.ELEMENT) -> Term:
        shape = self._shapes[abs(form)]
        if isinstance(shape, AtLeast):
            return self._restriction_term(shape, form > 0)
        if isinstance(shape, And) and sort is Sort.ELEMENT:
            return self._junction_term(shape, form > 0)
        if isinstance(shape, Nominal):
            term = Term(k.OBJECT_ONE_OF, (shape.individual,))
        elif isinstance(shape, Loop):
            term = Term(k.OBJECT_HAS_SELF, (shape.role.name,))
        else:
            term = shape.term if isinstance(shape, Name) else ANY_LITERAL
        complement = k.DATA_COMPLEMENT_OF if sort is Sort.VALUE else k.OBJECT_COMPLEMENT_OF
        return term if form > 0 else Term(complement, (term,))

    def _junction_term(self, shape: And, is_positive: bool) -> Term:
        if not shape.parts:
            return THING if is_positive else NOTHING
        terms = tuple([self.term(part if is_positive else -part) for part in shape.parts])
        if is_positive:
            return Term(k.OBJECT_INTERSECTION_OF, terms)
        if all(term.kind == k.OBJECT_ONE_OF for term in terms):
            return Term(k.OBJECT_ONE_OF, tuple(term.args[0] for term in terms))
        return Term(k.OBJECT_UNION_OF, terms)

    def _restriction_term(self, shape: AtLeast, is_positive: bool) -> Term:
        prop, is_data = shape.role.term, shape.role.is_data
        is_only = shape.number == 1 and not is_positive
        sort = Sort.VALUE if is_data else Sort.ELEMENT
        filler = self.term(-shape.filler if is_only else shape.filler, sort)
        if is_only:
            kind = k.DATA_ALL_VALUES_FROM if is_data else k.OBJECT_ALL_VALUES_FROM
        elif not is_positive:
            kind = k.DATA_MAX_CARDINALITY if is_data else k.OBJECT_MAX_CARDINALITY
            return cardinality(kind, shape.number - 1, prop, filler)
        elif shape.number > 1:
            kind = k.DATA_MIN_CARDINALITY if is_data else k.OBJECT_MIN_CARDINALITY
            return cardinality(kind, shape.number, prop, filler)
        elif filler.kind in (k.OBJECT_ONE_OF, k.DATA_ONE_OF) and len(filler.args) == 1:
            kind, filler = k.DATA_HAS_VALUE if is_data else k.OBJECT_HAS_VALUE, filler.args[0]
        else:
            kind = k.DATA_SOME_VALUES_FROM if is_data else k.OBJECT_SOME_VALUES_FROM
        return Term(kind, (prop, filler))
