"""Weakening against the Direct Semantics, on random axioms in random small interpretations."""

from itertools import combinations, product
from random import Random

import pytest

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.fragment.selection import question_class, select
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as owl
from owl_alc.owl.terms import Axiom, Term, named, subterms, typed_literal
from owl_alc.runtime.control import Control

CLASSES = [named(k.CLASS, f"urn:{name}") for name in "ABC"]
ROLES = [named(k.OBJECT_PROPERTY, f"urn:{name}") for name in "rst"]
DATA = [named(k.DATA_PROPERTY, f"urn:{name}") for name in "de"]
INDIVIDUALS = [named(k.NAMED_INDIVIDUAL, f"urn:{name}") for name in "ab"]
BOOLEAN = named(k.DATATYPE, owl.XSD + "boolean")
LITERALS = [typed_literal(text, BOOLEAN.text) for text in ("true", "false", "perhaps")]
BAD_FACET = Term(k.DATATYPE_RESTRICTION, (BOOLEAN, Term(k.FACET, (LITERALS[0],), "urn:facet")))
VALUES = frozenset(["true", "false", 1, 2, 3, 4])  # more others than any restriction counts
TRANSITIVE = Axiom(k.TRANSITIVE_OBJECT_PROPERTY, (ROLES[2],))

# c class, r role, d data property, D data range, i individual, l literal, n a number
SHAPES = {
    k.DATA_INTERSECTION_OF: "DD",
    k.DATA_UNION_OF: "DD",
    k.DATA_COMPLEMENT_OF: "D",
    k.DATA_ONE_OF: "ll",
    k.OBJECT_PROPERTY_CHAIN: "rrr",
    k.OBJECT_INTERSECTION_OF: "cc",
    k.OBJECT_UNION_OF: "cc",
    k.OBJECT_COMPLEMENT_OF: "c",
    k.OBJECT_ONE_OF: "i",
    k.OBJECT_SOME_VALUES_FROM: "rc",
    k.OBJECT_ALL_VALUES_FROM: "rc",
    k.OBJECT_HAS_VALUE: "ri",
    k.OBJECT_HAS_SELF: "r",
    **dict.fromkeys(range(k.OBJECT_MIN_CARDINALITY, k.OBJECT_EXACT_CARDINALITY + 1), "nrc"),
    k.DATA_SOME_VALUES_FROM: "dD",
    k.DATA_ALL_VALUES_FROM: "dD",
    k.DATA_HAS_VALUE: "dl",
    **dict.fromkeys(range(k.DATA_MIN_CARDINALITY, k.DATA_EXACT_CARDINALITY + 1), "ndD"),
    k.SUB_CLASS_OF: "cc",
    **dict.fromkeys(range(k.EQUIVALENT_CLASSES, k.DISJOINT_UNION + 1), "ccc"),
    **dict.fromkeys(range(k.SUB_OBJECT_PROPERTY_OF, k.INVERSE_OBJECT_PROPERTIES + 1), "rr"),
    k.OBJECT_PROPERTY_DOMAIN: "rc",
    k.OBJECT_PROPERTY_RANGE: "rc",
    **dict.fromkeys(range(k.FUNCTIONAL_OBJECT_PROPERTY, k.TRANSITIVE_OBJECT_PROPERTY + 1), "r"),
    **dict.fromkeys(range(k.SUB_DATA_PROPERTY_OF, k.DISJOINT_DATA_PROPERTIES + 1), "dd"),
    k.DATA_PROPERTY_DOMAIN: "dc",
    k.DATA_PROPERTY_RANGE: "dD",
    k.FUNCTIONAL_DATA_PROPERTY: "d",
    k.HAS_KEY: "crd",
    k.SAME_INDIVIDUAL: "ii",
    k.DIFFERENT_INDIVIDUALS: "ii",
    k.CLASS_ASSERTION: "ci",
    k.OBJECT_PROPERTY_ASSERTION: "rii",
    k.NEGATIVE_OBJECT_PROPERTY_ASSERTION: "rii",
    k.DATA_PROPERTY_ASSERTION: "dil",
    k.NEGATIVE_DATA_PROPERTY_ASSERTION: "dil",
}
AXIOM_KINDS = [kind for kind in SHAPES if k.is_logical_axiom(kind)]
CLASS_KINDS = range(k.OBJECT_INTERSECTION_OF, k.DATA_EXACT_CARDINALITY + 1)
LEAVES = {
    "c": [*CLASSES * 3, owl.THING, owl.NOTHING],
    "r": [
        *ROLES * 2,
        *(Term(k.OBJECT_INVERSE_OF, (role,)) for role in ROLES),
        owl.TOP_OBJECT_PROPERTY,
        owl.BOTTOM_OBJECT_PROPERTY,
    ],
    "d": [*DATA * 2, owl.TOP_DATA_PROPERTY, owl.BOTTOM_DATA_PROPERTY],
    "D": [BOOLEAN, owl.ANY_LITERAL, BAD_FACET],
    "i": INDIVIDUALS,
    "l": LITERALS,
}
COMPOUNDS = {
    "c": [*CLASS_KINDS, *range(k.OBJECT_INTERSECTION_OF, k.OBJECT_HAS_VALUE)],
    "D": range(k.DATA_INTERSECTION_OF, k.DATA_ONE_OF + 1),
}


def random_term(random, kind, depth):
    shape = SHAPES[kind]
    if shape[-3:] in ("ccc", "rrr") and kind != k.DISJOINT_UNION:
        shape = shape[: random.randint(2, 3)]
    args = []
    while len(args) < len(shape.lstrip("n")):
        sort = shape.lstrip("n")[len(args)]
        is_named = kind == k.DISJOINT_UNION and not args
        if sort in COMPOUNDS and depth and not is_named and random.random() < 0.7:
            arg = random_term(random, random.choice(COMPOUNDS[sort]), depth - 1)
        elif kind == k.SUB_OBJECT_PROPERTY_OF and not args and random.random() < 0.6:
            arg = random_term(random, k.OBJECT_PROPERTY_CHAIN, 0)
        else:
            arg = random.choice(LEAVES[sort])
        args += [arg] * (arg not in args)
    if k.is_logical_axiom(kind):
        return Axiom(kind, tuple(args))
    return Term(kind, tuple(args), str(random.randrange(4)) if shape[0] == "n" else "")


class Interpretation:
    """The ill-typed literal and the bad facet get some meaning, as any must do."""

    def __init__(self, random):
        self.domain = domain = frozenset(range(random.randint(1, 3)))
        values = sorted(VALUES, key=str)

        def some(items):
            density = random.choice([0, 0.3, 0.6, 1])
            return frozenset(item for item in items if random.random() < density)

        self.known = {
            **{cls: some(domain) for cls in CLASSES},
            **{role: some(product(domain, domain)) for role in ROLES},
            **{prop: some(product(domain, values)) for prop in DATA},
            **{name: random.randrange(len(domain)) for name in INDIVIDUALS},
            **dict(zip(LITERALS, ["true", "false", random.choice(values)], strict=True)),
            owl.THING: domain,
            owl.TOP_OBJECT_PROPERTY: frozenset(product(domain, domain)),
            owl.TOP_DATA_PROPERTY: frozenset(product(domain, values)),
            owl.NOTHING: frozenset(),
            owl.BOTTOM_OBJECT_PROPERTY: frozenset(),
            owl.BOTTOM_DATA_PROPERTY: frozenset(),
            owl.ANY_LITERAL: VALUES,
            BOOLEAN: frozenset(["true", "false"]),
            BAD_FACET: some(["true", "false"]),
        }

    def meaning(self, term):
        if term in self.known:
            return self.known[term]
        args = [self.meaning(arg) for arg in term.args]
        kind, first, last = term.kind, args[0], args[-1]
        match k.NAMES[kind].removeprefix("Object").removeprefix("Data"):
            case "InverseOf":
                return flip(first)
            case "PropertyChain":
                return compose(*args)
            case "IntersectionOf":
                return first.intersection(*args)
            case "UnionOf":
                return first.union(*args)
            case "ComplementOf":
                return (VALUES if kind == k.DATA_COMPLEMENT_OF else self.domain) - first
            case "OneOf":
                return frozenset(args)
            case restriction:
                number = int(term.text or 0)
                test = {
                    "SomeValuesFrom": lambda x, ends: ends & last,
                    "AllValuesFrom": lambda x, ends: ends <= last,
                    "HasValue": lambda x, ends: last in ends,
                    "HasSelf": lambda x, ends: x in ends,
                    "MinCardinality": lambda x, ends: len(ends & last) >= number,
                    "MaxCardinality": lambda x, ends: len(ends & last) <= number,
                    "ExactCardinality": lambda x, ends: len(ends & last) == number,
                }[restriction]
                return frozenset(x for x in self.domain if test(x, successors(first, x)))

    def satisfies(self, axiom):
        args = [self.meaning(arg) for arg in axiom.args]
        first, last = args[0], args[-1]
        loops = {(x, x) for x in self.domain}
        names = {self.known[name] for name in INDIVIDUALS}
        return {
            "SubClassOf": lambda: first <= last,
            "SubPropertyOf": lambda: first <= last,
            "EquivalentClasses": lambda: len(set(args)) == 1,
            "EquivalentProperties": lambda: len(set(args)) == 1,
            "DisjointClasses": lambda: disjoint(args),
            "DisjointProperties": lambda: disjoint(args),
            "DisjointUnion": lambda: first == last.union(*args[1:]) and disjoint(args[1:]),
            "InverseProperties": lambda: first == flip(last),
            "PropertyDomain": lambda: all(x in last for x, _ in first),
            "PropertyRange": lambda: all(y in last for _, y in first),
            "FunctionalProperty": lambda: len(dict(first)) == len(first),
            "InverseFunctionalProperty": lambda: len(dict(flip(first))) == len(first),
            "ReflexiveProperty": lambda: loops <= first,
            "IrreflexiveProperty": lambda: not loops & first,
            "SymmetricProperty": lambda: first == flip(first),
            "AsymmetricProperty": lambda: not first & flip(first),
            "TransitiveProperty": lambda: compose(first, first) <= first,
            "HasKey": lambda: (
                not any(
                    all(successors(prop, x) & successors(prop, y) for prop in args[1:])
                    for x, y in combinations(first & names, 2)
                )
            ),
            "SameIndividual": lambda: first == last,
            "DifferentIndividuals": lambda: first != last,
            "ClassAssertion": lambda: last in first,
            "PropertyAssertion": lambda: (args[1], last) in first,
            "NegativePropertyAssertion": lambda: (args[1], last) not in first,
        }[k.NAMES[axiom.kind].replace("Object", "").replace("Data", "")]()


def successors(pairs, start):
    return {y for x, y in pairs if x == start}


def flip(pairs):
    return frozenset((y, x) for x, y in pairs)


def compose(first, *rest):
    for pairs in rest:
        first = frozenset((x, z) for x, y in first for z in successors(pairs, y))
    return first


def disjoint(sets):
    return not any(left & right for left, right in combinations(sets, 2))


INTERPRETATIONS = [Interpretation(Random(seed)) for seed in range(300)]


def check(axiom, logic, interpretations):
    fragment = select([TRANSITIVE, axiom], logic, Control())
    used = [each for each in fragment.axioms if fragment.origin(each) is axiom]
    parts = [part for part in used if part.kind != k.DECLARATION]
    is_exact = all(omission.subject is not axiom for omission in fragment.omissions)
    for interpretation in interpretations if parts != [axiom] else []:
        before, after = interpretation.satisfies(axiom), all(map(interpretation.satisfies, parts))
        assert after == before or (after and not is_exact), (axiom, parts)
    again = select(fragment.axioms, logic, Control())
    assert not again.omissions and again.axioms == fragment.axioms, (axiom, parts)
    names = {*CLASSES, *ROLES, *DATA, *INDIVIDUALS}
    assert names & {*subterms(axiom)} <= {
        term for each in fragment.axioms for term in subterms(each)
    }
    assert all(
        term.kind > k.NAMED_INDIVIDUAL or term in subterms(axiom) or term.text.startswith(owl.OWL)
        for part in parts
        for term in subterms(part)
    )


@pytest.mark.parametrize("logic", ["alc", "full"])
@pytest.mark.parametrize("kind", AXIOM_KINDS, ids=k.NAMES.get)
def test_what_is_kept_follows_and_is_equivalent_unless_reported(kind, logic):
    random = Random(kind)
    for _ in range(120 if "c" in SHAPES[kind] else 40):
        axiom = random_term(random, kind, random.randint(1, 3))
        check(axiom, logic, random.sample(INTERPRETATIONS, 12))


@pytest.mark.parametrize("logic", ["alc", "full"])
def test_a_class_in_a_question_keeps_its_meaning(logic):
    random = Random(logic)
    fragment = select([TRANSITIVE], logic, Control())
    rewritten = 0
    for _ in range(600):
        cls = random_term(random, random.choice(CLASS_KINDS), 2)
        try:
            asked = question_class(cls, fragment, logic)
        except UnsupportedAxiomError:
            continue
        rewritten += asked != cls
        assert fragment.passes(asked)
        for interpretation in random.sample(INTERPRETATIONS, 10):
            assert interpretation.meaning(asked) == interpretation.meaning(cls)
    assert rewritten > 50
