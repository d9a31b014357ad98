"""Two expressions within the logic that enclose one outside it, and the Boolean algebra of those.

Putting the upper bound for a positive occurrence, and the lower for a negative one, gives an
axiom that the original implies.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING


class Bounds(NamedTuple):
    """lower ⊑ the expression ⊑ upper. Without `causes`, the three are equivalent."""

    lower: Term
    upper: Term
    causes: tuple[str, ...] = ()


def exactly(term: Term) -> Bounds:
    return Bounds(term, term)


def between(lower: Term, upper: Term, causes: Iterable[str]) -> Bounds:
    causes = tuple(dict.fromkeys(causes))
    return Bounds(lower, upper, causes) if causes and lower != upper else exactly(upper)


class Algebra(NamedTuple):
    """The connectives of classes, or of data ranges. They simplify away top and bottom."""

    top: Term
    bottom: Term
    and_kind: int
    or_kind: int
    not_kind: int

    def negation(self, term: Term) -> Term:
        if term in (self.top, self.bottom):
            return self.bottom if term == self.top else self.top
        return term.args[0] if term.kind == self.not_kind else Term(self.not_kind, (term,))

    def conjunction(self, terms: Iterable[Term]) -> Term:
        return _join(self.and_kind, terms, self.top, self.bottom)

    def disjunction(self, terms: Iterable[Term]) -> Term:
        return _join(self.or_kind, terms, self.bottom, self.top)

    def unknown(self, cause: str) -> Bounds:
        return Bounds(self.bottom, self.top, (cause,))

    def connect(self, kind: int, operands: Sequence[Bounds]) -> Bounds:
        """The bounds of a connective, from those of its operands."""
        if kind == self.not_kind:
            lower, upper, causes = operands[0]
            return between(self.negation(upper), self.negation(lower), causes)
        join = self.conjunction if kind == self.and_kind else self.disjunction
        return between(
            join([operand.lower for operand in operands]),
            join([operand.upper for operand in operands]),
            [cause for operand in operands for cause in operand.causes],
        )


NO_LITERAL = Term(k.DATA_COMPLEMENT_OF, (ANY_LITERAL,))

CLASSES = Algebra(
    THING, NOTHING, k.OBJECT_INTERSECTION_OF, k.OBJECT_UNION_OF, k.OBJECT_COMPLEMENT_OF
)
RANGES = Algebra(
    ANY_LITERAL, NO_LITERAL, k.DATA_INTERSECTION_OF, k.DATA_UNION_OF, k.DATA_COMPLEMENT_OF
)


def flatten(kind: int, term: Term) -> list[Term]:
    """The operands of nested uses of one connective."""
    found, todo = [], [term]
    while todo:
        term = todo.pop()
        if term.kind == kind:
            todo += reversed(term.args)
        else:
            found.append(term)
    return found


def _join(kind: int, terms: Iterable[Term], neutral: Term, absorbing: Term) -> Term:
    operands = dict.fromkeys(term for term in terms if term != neutral)
    if absorbing in operands:
        return absorbing
    return Term(kind, tuple(operands)) if len(operands) > 1 else next(iter(operands), neutral)
