"""Class axioms and assertions, weakened by polarity or rewritten exactly."""

from collections import Counter
from collections.abc import Sequence
from itertools import permutations

from owl_alc.fragment.weakening.bounds import CLASSES, Bounds, flatten
from owl_alc.fragment.weakening.classes import ClassBounds, inverse, plain
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import BOTTOM_OBJECT_PROPERTY, NOTHING, THING, TOP_OBJECT_PROPERTY


class Consequences:
    """Gathers what one axiom implies within the logic, and the causes of any loss."""

    def __init__(self, classes: ClassBounds) -> None:
        self.classes = classes
        self.parts: list[Term] = []
        self.causes: list[str] = []

    def keep(self, kind: int, *args: Term) -> None:
        self.parts.append(Term(kind, args))

    def upper(self, bounds: Bounds) -> Term:
        self.causes += bounds.causes
        return bounds.upper

    def lower(self, bounds: Bounds) -> Term:
        self.causes += bounds.causes
        return bounds.lower

    def inclusion(self, sub: Term, sup: Term) -> None:
        if not self.classes.is_alc or not self.classes.of(sub).causes + self.classes.of(sup).causes:
            self._bound_inclusion(sub, sup)
            return
        conjuncts = flatten(k.OBJECT_INTERSECTION_OF, sup)
        for case in flatten(k.OBJECT_UNION_OF, sub):
            rest = [conjunct for conjunct in conjuncts if not self._turn_round(case, conjunct)]
            self._bound_inclusion(case, CLASSES.conjunction(rest))

    def equivalence(self, operands: Sequence[Term]) -> None:
        exact = [cls for cls in operands if not self.classes.of(cls).causes]
        others = [cls for cls in operands if self.classes.of(cls).causes]
        forms = dict.fromkeys(self.classes.of(cls).upper for cls in exact)
        if len(forms) > 1:
            self.keep(k.EQUIVALENT_CLASSES, *forms)
        # Inclusions to and from one exact operand imply those among the others.
        groups = [[exact[0], other] for other in others] if exact else [others]
        for group in groups:
            for sub, sup in permutations(group, 2):
                self.inclusion(sub, sup)

    def disjointness(self, operands: Sequence[Term]) -> None:
        operands = list(dict.fromkeys(operands))
        if len(operands) == 2 and any(self.classes.of(cls).causes for cls in operands):
            self.inclusion(Term(k.OBJECT_INTERSECTION_OF, tuple(operands)), NOTHING)
        elif len(operands) > 1:
            lowers = Counter(self.lower(self.classes.of(cls)) for cls in operands)
            del lowers[NOTHING]
            if len(lowers) > 1:
                self.keep(k.DISJOINT_CLASSES, *lowers)
            for cls, uses in lowers.items():
                if uses > 1:
                    self.keep(k.SUB_CLASS_OF, cls, NOTHING)

    def membership(self, cls: Term, individual: Term) -> None:
        rest = []
        for conjunct in flatten(k.OBJECT_INTERSECTION_OF, cls):
            if not self.classes.of(conjunct).causes or not self._as_facts(conjunct, individual):
                rest.append(conjunct)
        upper = self.upper(self.classes.of(CLASSES.conjunction(rest)))
        if upper != THING:
            self.keep(k.CLASS_ASSERTION, upper, individual)

    def edge(self, prop: Term, subject: Term, target: Term) -> None:
        prop = plain(prop)
        if prop.kind == k.OBJECT_INVERSE_OF:
            self.keep(k.OBJECT_PROPERTY_ASSERTION, prop.args[0], target, subject)
        elif prop == BOTTOM_OBJECT_PROPERTY:
            self.keep(k.CLASS_ASSERTION, NOTHING, subject)
        elif prop != TOP_OBJECT_PROPERTY:
            self.keep(k.OBJECT_PROPERTY_ASSERTION, prop, subject, target)

    def _bound_inclusion(self, sub: Term, sup: Term) -> None:
        left, right = self.classes.of(sub), self.classes.of(sup)
        if _is_trivial(sub, sup) or _is_trivial(left.upper, right.lower):
            return
        if not _is_trivial(self.lower(left), self.upper(right)):
            self.keep(k.SUB_CLASS_OF, left.lower, right.upper)

    def _turn_round(self, sub: Term, sup: Term) -> bool:
        """State an inclusion from the side of a nominal, or of an inverse's far end, if it has one.

        {a} ⊓ C ⊑ D is a : ¬C ⊔ D, and ∃r⁻.B ⊓ C ⊑ D is B ⊑ ∀r.(¬C ⊔ D).
        """
        if _is_trivial(sub, sup):
            return True
        clause = [CLASSES.negation(cls) for cls in flatten(k.OBJECT_INTERSECTION_OF, sub)]
        clause += flatten(k.OBJECT_UNION_OF, sup)
        for index, disjunct in enumerate(clause):
            premise = CLASSES.negation(disjunct)
            prop, filler = _as_existential(premise) or (None, premise)
            if prop is not None and prop.kind == k.OBJECT_INVERSE_OF:
                rest = CLASSES.disjunction(clause[:index] + clause[index + 1 :])
                self.inclusion(filler, Term(k.OBJECT_ALL_VALUES_FROM, (inverse(prop), rest)))
                return True
            if premise.kind == k.OBJECT_ONE_OF:
                rest = CLASSES.disjunction(clause[:index] + clause[index + 1 :])
                for individual in premise.args:
                    self.membership(rest, individual)
                return True
            if prop == TOP_OBJECT_PROPERTY and CLASSES.disjunction(clause) == disjunct:
                self.inclusion(THING, CLASSES.negation(filler))
                return True
        return False

    def _as_facts(self, cls: Term, individual: Term) -> bool:
        """State a : C by other axioms, if that can be done exactly."""
        if cls.kind == k.OBJECT_ONE_OF:
            return individual in cls.args
        if cls.kind == k.OBJECT_HAS_SELF:
            self.edge(cls.args[0], individual, individual)
            return True
        some, no = _as_existential(cls), _as_existential(CLASSES.negation(cls))
        if some and some[1].kind == k.OBJECT_ONE_OF and len(some[1].args) == 1:
            self.edge(some[0], individual, some[1].args[0])
            return True
        if no and no[0] == TOP_OBJECT_PROPERTY:
            self.inclusion(THING, CLASSES.negation(no[1]))
            return True
        return False


def _is_trivial(sub: Term, sup: Term) -> bool:
    given = {THING, sub, *flatten(k.OBJECT_INTERSECTION_OF, sub)}
    return NOTHING in given or all(
        wanted in given or not given.isdisjoint(flatten(k.OBJECT_UNION_OF, wanted))
        for wanted in flatten(k.OBJECT_INTERSECTION_OF, sup)
    )


def _as_existential(cls: Term) -> tuple[Term, Term] | None:
    """The r and C of a class that is ∃r.C in some spelling."""
    if cls.kind == k.OBJECT_COMPLEMENT_OF:
        cls = cls.args[0]
        if cls.kind == k.OBJECT_ALL_VALUES_FROM:
            return plain(cls.args[0]), CLASSES.negation(cls.args[1])
        is_some = (cls.kind, cls.text) == (k.OBJECT_MAX_CARDINALITY, "0")
    elif cls.kind == k.OBJECT_HAS_VALUE:
        return plain(cls.args[0]), Term(k.OBJECT_ONE_OF, cls.args[1:])
    else:
        is_some = (cls.kind, cls.text) in (
            (k.OBJECT_SOME_VALUES_FROM, ""),
            (k.OBJECT_MIN_CARDINALITY, "1"),
        )
    return (plain(cls.args[0]), cls.args[1]) if is_some else None
