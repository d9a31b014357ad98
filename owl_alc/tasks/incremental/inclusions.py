"""Every axiom as inclusions, for the analyses that ask only what can depend on what.

Some are cruder than the axiom: they fire at least as often, on the same things, and conclude
`MARK` where the axiom would look for a clash.
"""

from typing import Final

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, cardinality, named, subterms
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING, TOP_OBJECT_PROPERTY

Inclusion = tuple[Term, Term]  # of classes, or of properties

MARK: Final = named(k.CLASS, " mark")  # no IRI begins with a space
SOMEONE: Final = Term(k.OBJECT_ONE_OF)  # ∃r.SOMEONE asks who the r-neighbours are
SOME_VALUE: Final = Term(k.DATA_ONE_OF)  # ∃p.SOME_VALUE asks what the values are

_EQUIVALENCES: Final = (
    k.EQUIVALENT_CLASSES,
    k.EQUIVALENT_OBJECT_PROPERTIES,
    k.EQUIVALENT_DATA_PROPERTIES,
)


def is_assertion(axiom: Axiom) -> bool:
    return k.SAME_INDIVIDUAL <= axiom.kind <= k.NEGATIVE_DATA_PROPERTY_ASSERTION


def is_for_named(axiom: Axiom) -> bool:
    """Rules and keys apply to named individuals alone, and so say nothing about classes."""
    return axiom.kind == k.RULE or axiom.kind == k.HAS_KEY


def is_individual(term: Term) -> bool:
    return term.kind == k.NAMED_INDIVIDUAL or term.kind == k.ANONYMOUS_INDIVIDUAL


def mentions_individuals(term: Term) -> bool:
    return any(is_individual(part) for part in subterms(term))


def is_universal(term: Term) -> bool:
    return TOP_OBJECT_PROPERTY in subterms(term)


def inclusions(axiom: Axiom) -> list[Inclusion]:
    """Of any logical axiom but an assertion. A datatype's definition has none."""
    kind, args = axiom.kind, axiom.args
    if kind in (k.SUB_CLASS_OF, k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
        return [(args[0], args[1])]
    if kind in _EQUIVALENCES:
        return [pair for other in args[1:] for pair in ((args[0], other), (other, args[0]))]
    if kind == k.DISJOINT_CLASSES:
        return _disjoint(args)
    if kind == k.DISJOINT_UNION:
        union = Term(k.OBJECT_UNION_OF, args[1:])
        return [(args[0], union), (union, args[0]), *_disjoint(args[1:])]
    if kind <= k.TRANSITIVE_OBJECT_PROPERTY:
        return _of_object_properties(kind, args)
    if kind <= k.FUNCTIONAL_DATA_PROPERTY:
        return _of_data_properties(kind, args)
    if kind == k.HAS_KEY:
        return [(both([args[0], *[some(prop) for prop in args[1:]]]), MARK)]
    if kind == k.RULE:
        return [(both([_needed_by(atom) for atom in args[0].args]), MARK)]
    return []


def _disjoint(classes: tuple[Term, ...]) -> list[Inclusion]:
    if len(classes) == 2:
        return [(both(list(classes)), NOTHING)]
    return [(cls, MARK) for cls in classes]


def _of_object_properties(kind: int, args: tuple[Term, ...]) -> list[Inclusion]:
    prop = args[0]
    if kind == k.DISJOINT_OBJECT_PROPERTIES:
        return [(some(each, SOMEONE), MARK) for each in args]
    if kind == k.ASYMMETRIC_OBJECT_PROPERTY:
        return [(some(each, SOMEONE), MARK) for each in (prop, inverse(prop))]
    if kind == k.INVERSE_OBJECT_PROPERTIES or kind == k.SYMMETRIC_OBJECT_PROPERTY:
        return [(prop, inverse(args[-1])), (args[-1], inverse(prop))]
    if kind == k.TRANSITIVE_OBJECT_PROPERTY:
        return [(Term(k.OBJECT_PROPERTY_CHAIN, (prop, prop)), prop)]
    if kind == k.REFLEXIVE_OBJECT_PROPERTY:
        return [(THING, Term(k.OBJECT_HAS_SELF, (prop,)))]
    if kind == k.IRREFLEXIVE_OBJECT_PROPERTY:
        return [(Term(k.OBJECT_HAS_SELF, (prop,)), NOTHING)]
    if kind == k.OBJECT_PROPERTY_RANGE or kind == k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY:
        prop = inverse(prop)
    if kind == k.OBJECT_PROPERTY_DOMAIN or kind == k.OBJECT_PROPERTY_RANGE:
        return [(some(prop), args[1])]
    return [(some(prop), cardinality(k.OBJECT_MAX_CARDINALITY, 1, prop, THING))]


def _of_data_properties(kind: int, args: tuple[Term, ...]) -> list[Inclusion]:
    if kind == k.DATA_PROPERTY_DOMAIN:
        return [(some(args[0]), args[1])]
    if kind == k.DATA_PROPERTY_RANGE:
        return [(some(args[0]), Term(k.DATA_ALL_VALUES_FROM, args))]
    return [(some(prop), Term(k.DATA_ALL_VALUES_FROM, (prop, SOME_VALUE))) for prop in args]


def _needed_by(atom: Term) -> Term:
    """A class that has an instance wherever the atom holds."""
    if atom.kind == k.OBJECT_PROPERTY_ATOM or atom.kind == k.DATA_PROPERTY_ATOM:
        return some(atom.args[0])
    return atom.args[0] if atom.kind == k.CLASS_ATOM else THING


def membership(assertion: Axiom) -> tuple[Term, Term]:
    """The subject and the class of a class assertion, or of a property assertion of any kind."""
    kind, args = assertion.kind, assertion.args
    if kind == k.CLASS_ASSERTION:
        return args[1], args[0]
    is_data = kind >= k.DATA_PROPERTY_ASSERTION
    has = Term(k.DATA_HAS_VALUE if is_data else k.OBJECT_HAS_VALUE, (args[0], args[2]))
    is_positive = kind == k.OBJECT_PROPERTY_ASSERTION or kind == k.DATA_PROPERTY_ASSERTION
    return args[1], has if is_positive else Term(k.OBJECT_COMPLEMENT_OF, (has,))


def some(prop: Term, filler: Term | None = None) -> Term:
    if prop.kind == k.DATA_PROPERTY:
        return Term(k.DATA_SOME_VALUES_FROM, (prop, filler or ANY_LITERAL))
    return Term(k.OBJECT_SOME_VALUES_FROM, (prop, filler or THING))


def both(classes: list[Term]) -> Term:
    return Term(k.OBJECT_INTERSECTION_OF, tuple(classes))


def inverse(prop: Term) -> Term:
    return prop.args[0] if prop.kind == k.OBJECT_INVERSE_OF else Term(k.OBJECT_INVERSE_OF, (prop,))
