"""Bounds of class expressions. Every restriction is brought down to ≥n and negation."""

from collections.abc import Callable

from owl_alc.datatypes.lexical_basics import read_integer
from owl_alc.fragment.global_restrictions import LONGEST_COUNT, RoleStructure, role_of
from owl_alc.fragment.weakening import reasons
from owl_alc.fragment.weakening.bounds import CLASSES, NO_LITERAL, RANGES, Bounds, between, exactly
from owl_alc.fragment.weakening.ranges import RangeBounds
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality
from owl_alc.owl.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)

TOP_PROPERTIES = (TOP_OBJECT_PROPERTY, TOP_DATA_PROPERTY)
BOTTOM_PROPERTIES = (BOTTOM_OBJECT_PROPERTY, BOTTOM_DATA_PROPERTY)

_LARGEST_COUNT = 10**LONGEST_COUNT - 1
_TOO_LARGE = f"a cardinality may have at most {LONGEST_COUNT} digits"

# The object restriction that each data restriction mirrors.
_OBJECT_KIND = {
    k.DATA_SOME_VALUES_FROM: k.OBJECT_SOME_VALUES_FROM,
    k.DATA_ALL_VALUES_FROM: k.OBJECT_ALL_VALUES_FROM,
    k.DATA_HAS_VALUE: k.OBJECT_HAS_VALUE,
    k.DATA_MIN_CARDINALITY: k.OBJECT_MIN_CARDINALITY,
    k.DATA_MAX_CARDINALITY: k.OBJECT_MAX_CARDINALITY,
    k.DATA_EXACT_CARDINALITY: k.OBJECT_EXACT_CARDINALITY,
}


def plain(prop: Term) -> Term:
    """With no double inverse, and no inverse of the top or bottom property."""
    if prop.kind != k.OBJECT_INVERSE_OF:
        return prop
    name, inverted = role_of(prop)
    named = Term(k.OBJECT_PROPERTY, (), name)
    is_own_inverse = named in (TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY)
    return Term(k.OBJECT_INVERSE_OF, (named,)) if inverted and not is_own_inverse else named


def inverse(prop: Term) -> Term:
    return plain(Term(k.OBJECT_INVERSE_OF, (prop,)))


def at_least(number: int, prop: Term, filler: Term) -> Term:
    """For a positive number."""
    is_data = prop.kind == k.DATA_PROPERTY
    if filler in (NOTHING, NO_LITERAL):
        return NOTHING
    if number == 1:
        return Term(
            k.DATA_SOME_VALUES_FROM if is_data else k.OBJECT_SOME_VALUES_FROM, (prop, filler)
        )
    kind = k.DATA_MIN_CARDINALITY if is_data else k.OBJECT_MIN_CARDINALITY
    return cardinality(kind, number, prop, filler)


def _fewer(bound: Term) -> Term:
    """The complement of a bound of ≥n, as a restriction where it is one."""
    if bound.kind == k.OBJECT_SOME_VALUES_FROM:
        return Term(k.OBJECT_ALL_VALUES_FROM, (bound.args[0], CLASSES.negation(bound.args[1])))
    if bound.kind == k.DATA_SOME_VALUES_FROM:
        return Term(k.DATA_ALL_VALUES_FROM, (bound.args[0], RANGES.negation(bound.args[1])))
    if bound.kind in (k.OBJECT_MIN_CARDINALITY, k.DATA_MIN_CARDINALITY):
        is_data = bound.kind == k.DATA_MIN_CARDINALITY
        kind = k.DATA_MAX_CARDINALITY if is_data else k.OBJECT_MAX_CARDINALITY
        return cardinality(kind, int(bound.text) - 1, *bound.args)
    return CLASSES.negation(bound)


class ClassBounds:
    """`keeps_opaque` tells the data properties on which opaque datatypes may stay."""

    def __init__(
        self,
        is_alc: bool,
        roles: RoleStructure,
        ranges: RangeBounds,
        keeps_opaque: Callable[[Term], bool],
    ) -> None:
        self.is_alc = is_alc
        self.roles = roles
        self.ranges = ranges
        self.keeps_opaque = keeps_opaque
        self._known: dict[Term, Bounds] = {}

    def of(self, cls: Term) -> Bounds:
        todo = [cls]
        while todo:
            term = todo.pop()
            if term not in self._known:
                missing = [arg for arg in _operands(term) if arg not in self._known]
                if missing:
                    todo += [term, *missing]
                else:
                    self._known[term] = self._compute(term)
        return self._known[cls]

    def _compute(self, cls: Term) -> Bounds:
        if cls.kind == k.CLASS:
            return exactly(cls)
        if cls.kind == k.OBJECT_ONE_OF:
            return CLASSES.unknown(reasons.beyond_alc(cls.kind)) if self.is_alc else exactly(cls)
        if cls.kind == k.OBJECT_HAS_SELF:
            return self._has_self(cls)
        if cls.kind <= k.OBJECT_COMPLEMENT_OF:
            operands = [self._known[arg] for arg in cls.args]
            is_unchanged = not self.is_alc and operands == [exactly(arg) for arg in cls.args]
            return exactly(cls) if is_unchanged else CLASSES.connect(cls.kind, operands)
        if len(cls.args) != 2:
            return CLASSES.unknown("a data range over several properties is not supported")
        return self._restriction(cls)

    def _has_self(self, cls: Term) -> Bounds:
        prop = plain(cls.args[0])
        if prop in TOP_PROPERTIES + BOTTOM_PROPERTIES:
            return exactly(THING if prop in TOP_PROPERTIES else NOTHING)
        ends = [at_least(1, each, THING) for each in (prop, inverse(prop))]
        if self.is_alc:
            forward = ends[prop.kind == k.OBJECT_INVERSE_OF]
            return Bounds(NOTHING, forward, (reasons.beyond_alc(cls.kind),))
        if self.roles.is_simple(prop):
            return exactly(cls)
        cause = reasons.not_simple(cls.kind, prop, self.roles)
        return Bounds(NOTHING, CLASSES.conjunction(ends), (cause,))

    def _restriction(self, cls: Term) -> Bounds:
        prop, filler = plain(cls.args[0]), cls.args[1]
        kind, is_data = _OBJECT_KIND.get(cls.kind, cls.kind), cls.kind in _OBJECT_KIND
        if kind == k.OBJECT_HAS_VALUE:
            filler = Term(k.DATA_ONE_OF if is_data else k.OBJECT_ONE_OF, (filler,))
        bounds = self.ranges.of(filler, self.keeps_opaque(prop)) if is_data else self.of(filler)
        if not self.is_alc and bounds == exactly(filler) and self._allows(cls, prop):
            return exactly(cls)
        number = read_integer(cls.text or "1") or 0
        if kind == k.OBJECT_ALL_VALUES_FROM:
            algebra = RANGES if is_data else CLASSES
            kind, number = k.OBJECT_MAX_CARDINALITY, 0
            bounds = algebra.connect(algebra.not_kind, [bounds])
        limit = self._at_least_data if is_data else self._at_least
        halves = []
        if kind != k.OBJECT_MAX_CARDINALITY and number:
            halves.append(limit(cls.kind, number, prop, bounds))
        if kind in (k.OBJECT_MAX_CARDINALITY, k.OBJECT_EXACT_CARDINALITY):
            lower, upper, causes = limit(cls.kind, number + 1, prop, bounds)
            if halves and upper.kind == k.OBJECT_SOME_VALUES_FROM:
                upper = THING  # =n would be bounded from below by "some, and none"
            halves.append(between(_fewer(upper), _fewer(lower), causes))
        return CLASSES.connect(k.OBJECT_INTERSECTION_OF, halves)

    def _allows(self, restriction: Term, prop: Term) -> bool:
        if len(restriction.text) > LONGEST_COUNT or prop == TOP_DATA_PROPERTY:
            return False
        return prop.kind == k.DATA_PROPERTY or not restriction.text or self.roles.is_simple(prop)

    def _at_least(self, kind: int, number: int, prop: Term, filler: Bounds) -> Bounds:
        if prop == BOTTOM_OBJECT_PROPERTY:
            return exactly(NOTHING)
        if self.is_alc and (prop == TOP_OBJECT_PROPERTY or prop.kind == k.OBJECT_INVERSE_OF):
            # What is in the filler reaches itself by the top property.
            is_top = prop == TOP_OBJECT_PROPERTY
            cause = (
                "owl:topObjectProperty is outside ALC" if is_top else reasons.beyond_alc(prop.kind)
            )
            lower = filler.lower if is_top and number == 1 else NOTHING
            return between(lower, NOTHING if filler.upper == NOTHING else THING, [cause])
        if number > 1 and (self.is_alc or not self.roles.is_simple(prop)):
            cause = (
                reasons.beyond_alc(kind)
                if self.is_alc
                else reasons.not_simple(kind, prop, self.roles)
            )
            return between(NOTHING, at_least(1, prop, filler.upper), [cause, *filler.causes])
        return _counting(number, prop, filler)

    def _at_least_data(self, kind: int, number: int, prop: Term, filler: Bounds) -> Bounds:
        if prop == BOTTOM_DATA_PROPERTY:
            return exactly(NOTHING)
        if not self.is_alc and prop != TOP_DATA_PROPERTY:
            return _counting(number, prop, filler)
        # The top property has every value, and no property has more.
        lower, upper = (
            THING if self.ranges.count(bound, number) == number else NOTHING
            for bound in (filler.lower, filler.upper)
        )
        if prop == TOP_DATA_PROPERTY:
            return between(lower, upper, filler.causes)
        return between(NOTHING, upper, [reasons.beyond_alc(kind)])


def _counting(number: int, prop: Term, filler: Bounds) -> Bounds:
    upper = at_least(min(number, _LARGEST_COUNT), prop, filler.upper)
    if number > _LARGEST_COUNT:
        return between(NOTHING, upper, [_TOO_LARGE, *filler.causes])
    return between(at_least(number, prop, filler.lower), upper, filler.causes)


def _operands(cls: Term) -> tuple[Term, ...]:
    """The arguments that are classes."""
    if k.OBJECT_INTERSECTION_OF <= cls.kind <= k.OBJECT_COMPLEMENT_OF:
        return cls.args
    is_restriction = k.OBJECT_SOME_VALUES_FROM <= cls.kind <= k.OBJECT_EXACT_CARDINALITY
    return cls.args[1:] if is_restriction and cls.kind != k.OBJECT_HAS_VALUE else ()
