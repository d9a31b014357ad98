"""Assertions that can be added to an ontology just if an axiom does not follow from it."""

from itertools import combinations, pairwise, permutations

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality, named, typed_literal
from owl_alc.owl.vocabulary import ANY_LITERAL, XSD
from tests.support import notation as n
from tests.support.grammar import LITERALS

# Anonymous, so that no key or rule applies to them.
X, Y, Z, W = (named(k.ANONYMOUS_INDIVIDUAL, f"witness{index}") for index in range(4))

# A value from each set that the generators can tell apart.
_VALUES = [*dict.fromkeys(LITERALS), n.integer(-1), n.integer(9)]
_VALUES += [typed_literal(*each) for each in [("z", XSD + "string"), ("7.5", XSD + "decimal")]]
_VALUES += [typed_literal("00", XSD + "hexBinary")]

_OPPOSITE = {
    k.OBJECT_PROPERTY_ASSERTION: k.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
    k.DATA_PROPERTY_ASSERTION: k.NEGATIVE_DATA_PROPERTY_ASSERTION,
    k.SAME_INDIVIDUAL: k.DIFFERENT_INDIVIDUALS,
}
_OPPOSITE |= {negative: positive for positive, negative in _OPPOSITE.items()}


def negations(axiom):
    """Lists of assertions. The axiom is false just where one of the lists is true."""
    kind, args = axiom.kind, axiom.args
    if kind in (k.SAME_INDIVIDUAL, k.DIFFERENT_INDIVIDUALS):
        return [[n.axiom(_OPPOSITE[kind], *pair)] for pair in combinations(args, 2)]
    if kind in _OPPOSITE:
        return [[n.axiom(_OPPOSITE[kind], *args)]]
    if kind == k.CLASS_ASSERTION:
        return [[n.instance(args[1], n.not_(args[0]))]]
    if kind == k.HAS_KEY:
        return [_sharing(args[0], args[1:])]
    if k.SUB_OBJECT_PROPERTY_OF <= kind <= k.TRANSITIVE_OBJECT_PROPERTY:
        return _object_property_cases(kind, args)
    return [[n.instance(X, n.or_(*_witnesses(kind, args)))]]


def _has(prop, literal):
    return Term(k.DATA_HAS_VALUE, (prop, literal))


def _witnesses(kind, args):
    if kind == k.SUB_CLASS_OF:
        return [n.and_(args[0], n.not_(args[1]))]
    if kind == k.EQUIVALENT_CLASSES:
        return [n.and_(inside, n.not_(outside)) for inside, outside in permutations(args, 2)]
    if kind == k.DISJOINT_CLASSES:
        return [n.and_(*pair) for pair in combinations(args, 2)]
    if kind == k.DISJOINT_UNION:
        uncovered = _witnesses(k.EQUIVALENT_CLASSES, (args[0], n.or_(*args[1:])))
        return uncovered + _witnesses(k.DISJOINT_CLASSES, args[1:])
    if kind == k.DATA_PROPERTY_DOMAIN:
        return [n.and_(Term(k.DATA_SOME_VALUES_FROM, (args[0], ANY_LITERAL)), n.not_(args[1]))]
    if kind == k.DATA_PROPERTY_RANGE:
        return [n.not_(Term(k.DATA_ALL_VALUES_FROM, args))]
    if kind == k.FUNCTIONAL_DATA_PROPERTY:
        return [n.not_(cardinality(k.DATA_MAX_CARDINALITY, 1, args[0], ANY_LITERAL))]
    of_classes = {
        k.SUB_DATA_PROPERTY_OF: k.SUB_CLASS_OF,
        k.EQUIVALENT_DATA_PROPERTIES: k.EQUIVALENT_CLASSES,
        k.DISJOINT_DATA_PROPERTIES: k.DISJOINT_CLASSES,
    }[kind]
    return [
        witness
        for value in _VALUES
        for witness in _witnesses(of_classes, [_has(prop, value) for prop in args])
    ]


def _unrelated(subject, prop, target):
    return n.axiom(k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, prop, subject, target)


def _path_outside(links, prop):
    stops = [X, Y, Z, W][: len(links) + 1]
    steps = [n.related(a, link, b) for link, (a, b) in zip(links, pairwise(stops), strict=True)]
    return [*steps, _unrelated(X, prop, stops[-1])]


def _object_property_cases(kind, args):
    prop, last = args[0], args[-1]
    if kind == k.SUB_OBJECT_PROPERTY_OF:
        return [_path_outside(prop.args if prop.kind == k.OBJECT_PROPERTY_CHAIN else [prop], last)]
    if kind == k.EQUIVALENT_OBJECT_PROPERTIES:
        return [_path_outside([sub], sup) for sub, sup in permutations(args, 2)]
    if kind == k.DISJOINT_OBJECT_PROPERTIES:
        return [[n.related(X, each, Y) for each in pair] for pair in combinations(args, 2)]
    if kind in (k.INVERSE_OBJECT_PROPERTIES, k.SYMMETRIC_OBJECT_PROPERTY):
        return _object_property_cases(k.EQUIVALENT_OBJECT_PROPERTIES, (prop, n.inverse(last)))
    edge, apart = n.related(X, prop, Y), n.axiom(k.DIFFERENT_INDIVIDUALS, Y, Z)
    cases = {
        k.OBJECT_PROPERTY_DOMAIN: [edge, n.instance(X, n.not_(last))],
        k.OBJECT_PROPERTY_RANGE: [edge, n.instance(Y, n.not_(last))],
        k.FUNCTIONAL_OBJECT_PROPERTY: [edge, n.related(X, prop, Z), apart],
        k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY: [n.related(Y, prop, X), n.related(Z, prop, X), apart],
        k.REFLEXIVE_OBJECT_PROPERTY: [_unrelated(X, prop, X)],
        k.IRREFLEXIVE_OBJECT_PROPERTY: [n.related(X, prop, X)],
        k.ASYMMETRIC_OBJECT_PROPERTY: [edge, n.related(Y, prop, X)],
        k.TRANSITIVE_OBJECT_PROPERTY: _path_outside([prop, prop], prop),
    }
    return [cases[kind]]


def _sharing(cls, properties):
    """Two different named instances with a named value of each property in common."""
    pair, link = (n.individual("first"), n.individual("second")), n.role("link")
    facts = [n.axiom(k.DIFFERENT_INDIVIDUALS, *pair), n.related(pair[0], link, pair[1])]
    facts += [n.instance(each, cls) for each in pair]
    for index, prop in enumerate(properties):
        if prop.kind == k.DATA_PROPERTY:
            shared = [n.and_(_has(prop, each), n.only(link, _has(prop, each))) for each in _VALUES]
            facts.append(n.instance(pair[0], n.or_(*shared)))
        else:
            facts += [n.related(each, prop, n.individual(f"value{index}")) for each in pair]
    return facts
