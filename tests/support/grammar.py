"""Random expressions and axioms over a few names, always within OWL 2 DL."""

from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as v
from owl_alc.owl.terms import Term, cardinality, named, typed_literal
from tests.support import notation as n

# A logic is the weights of its class constructors and of its axioms. A kind that makes no class
# and no axiom, such as ObjectInverseOf, switches that construct on.
ALC = {
    k.OBJECT_INTERSECTION_OF: 5,
    k.OBJECT_UNION_OF: 4,
    k.OBJECT_COMPLEMENT_OF: 3,
    k.OBJECT_SOME_VALUES_FROM: 6,
    k.OBJECT_ALL_VALUES_FROM: 5,
    k.SUB_CLASS_OF: 24,
    k.EQUIVALENT_CLASSES: 8,
    k.DISJOINT_CLASSES: 2,
    k.DISJOINT_UNION: 1,
    k.OBJECT_PROPERTY_DOMAIN: 2,
    k.OBJECT_PROPERTY_RANGE: 2,
    k.CLASS_ASSERTION: 6,
    k.OBJECT_PROPERTY_ASSERTION: 5,
}
EL = ALC | {
    k.OBJECT_UNION_OF: 0,
    k.OBJECT_COMPLEMENT_OF: 0,
    k.OBJECT_ALL_VALUES_FROM: 0,
    k.DISJOINT_UNION: 0,
    k.DISJOINT_CLASSES: 1,
    k.SUB_OBJECT_PROPERTY_OF: 6,
    k.OBJECT_PROPERTY_CHAIN: 1,
    k.EQUIVALENT_OBJECT_PROPERTIES: 1,
    k.TRANSITIVE_OBJECT_PROPERTY: 2,
}
EL_PLUS_PLUS = EL | {
    k.OBJECT_ONE_OF: 1,
    k.OBJECT_HAS_VALUE: 2,
    k.OBJECT_HAS_SELF: 1,
    k.REFLEXIVE_OBJECT_PROPERTY: 1,
    k.SAME_INDIVIDUAL: 1,
    k.DIFFERENT_INDIVIDUALS: 1,
}
SHIQ = ALC | {
    k.OBJECT_INVERSE_OF: 1,
    k.OBJECT_MIN_CARDINALITY: 3,
    k.OBJECT_MAX_CARDINALITY: 4,
    k.OBJECT_EXACT_CARDINALITY: 1,
    k.SUB_OBJECT_PROPERTY_OF: 5,
    k.EQUIVALENT_OBJECT_PROPERTIES: 1,
    k.INVERSE_OBJECT_PROPERTIES: 1,
    k.SYMMETRIC_OBJECT_PROPERTY: 1,
    k.TRANSITIVE_OBJECT_PROPERTY: 2,
    k.FUNCTIONAL_OBJECT_PROPERTY: 2,
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY: 2,
    k.SAME_INDIVIDUAL: 1,
    k.DIFFERENT_INDIVIDUALS: 2,
}
SROIQ = SHIQ | {
    k.ANONYMOUS_INDIVIDUAL: 1,
    k.OBJECT_PROPERTY: 1,  # the top and the bottom property
    k.OBJECT_PROPERTY_CHAIN: 1,
    k.OBJECT_ONE_OF: 3,
    k.OBJECT_HAS_VALUE: 2,
    k.OBJECT_HAS_SELF: 1,
    k.REFLEXIVE_OBJECT_PROPERTY: 1,
    k.IRREFLEXIVE_OBJECT_PROPERTY: 1,
    k.ASYMMETRIC_OBJECT_PROPERTY: 1,
    k.DISJOINT_OBJECT_PROPERTIES: 1,
    k.NEGATIVE_OBJECT_PROPERTY_ASSERTION: 1,
}
DATA = {
    k.DATA_SOME_VALUES_FROM: 4,
    k.DATA_ALL_VALUES_FROM: 3,
    k.DATA_HAS_VALUE: 2,
    k.DATA_MIN_CARDINALITY: 2,
    k.DATA_MAX_CARDINALITY: 2,
    k.DATA_EXACT_CARDINALITY: 1,
    k.SUB_DATA_PROPERTY_OF: 2,
    k.EQUIVALENT_DATA_PROPERTIES: 1,
    k.DISJOINT_DATA_PROPERTIES: 2,
    k.DATA_PROPERTY_DOMAIN: 1,
    k.DATA_PROPERTY_RANGE: 3,
    k.FUNCTIONAL_DATA_PROPERTY: 2,
    k.DATATYPE_DEFINITION: 1,
    k.DATA_PROPERTY_ASSERTION: 5,
    k.NEGATIVE_DATA_PROPERTY_ASSERTION: 1,
}
KEYS_AND_RULES = {k.HAS_KEY: 4, k.RULE: 8, k.CLASS_ASSERTION: 10, k.OBJECT_PROPERTY_ASSERTION: 10}

LITERALS = [
    *map(n.integer, [0, 1, 2, 0, 1, 2, 3]),
    typed_literal("01", v.XSD + "int"),
    typed_literal("2.0", v.XSD + "decimal"),
    typed_literal("0.5", v.XSD + "decimal"),
    typed_literal("true", v.XSD + "boolean"),
    typed_literal("false", v.XSD + "boolean"),
    typed_literal("a", v.XSD + "string"),
]
DATATYPES = [
    named(k.DATATYPE, v.XSD + name) for name in ["integer", "boolean", "string", "decimal"]
]

_NEEDS_SIMPLE_ROLES = {
    k.FUNCTIONAL_OBJECT_PROPERTY,
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
    k.IRREFLEXIVE_OBJECT_PROPERTY,
    k.ASYMMETRIC_OBJECT_PROPERTY,
}


class Grammar:
    """The first `simple` roles stay simple. Each other role depends only on earlier ones."""

    def __init__(self, rng, logic, classes=5, roles=3, simple=2, individuals=3, largest=3):
        self.rng = rng
        self.logic = {kind: weight for kind, weight in logic.items() if weight}
        self.classes = [n.cls(name) for name in "ABCDEFGHIJKL"[:classes]]
        self.roles = [n.role(name) for name in "rstuv"[:roles]]
        self.simple = self.roles[:simple]
        self.individuals = [n.individual(name) for name in "abcdef"[:individuals]]
        self.data_properties = [n.data_property(name) for name in "pq"]
        self.defined_datatypes = []
        self.largest = largest
        self.is_el = k.OBJECT_UNION_OF not in self.logic and k.OBJECT_INVERSE_OF not in self.logic

    def chance(self, probability):
        return self.rng.random() < probability

    def pick(self, *options):
        return self.rng.choice(options)

    def kinds(self, first, last):
        return [kind for kind in self.logic if first <= kind <= last]

    def _kind(self, first, last):
        kinds = self.kinds(first, last)
        return self.rng.choices(kinds, [self.logic[kind] for kind in kinds])[0]

    def _several(self, make, *args):
        return tuple(make(*args) for _ in range(self.pick(2, 2, 2, 3)))

    def _distinct(self, options):
        return self.rng.sample(options, min(len(options), self.pick(2, 2, 3)))

    # Expressions

    def name(self):
        return self.pick(*self.classes)

    def atom(self):
        """A name, now and then negated or built in."""
        if self.chance(0.08):
            return self.pick(v.THING, v.THING, v.THING, v.NOTHING)
        negated = k.OBJECT_COMPLEMENT_OF in self.logic and self.chance(0.25)
        return n.not_(self.name()) if negated else self.name()

    def individual(self):
        return self.pick(*self.individuals)

    def _subject(self):
        if k.ANONYMOUS_INDIVIDUAL in self.logic and self.chance(0.05):
            return named(k.ANONYMOUS_INDIVIDUAL, "x")
        return self.individual()

    def role(self, among=None):
        if among is None and k.OBJECT_PROPERTY in self.logic and self.chance(0.02):
            return self.pick(v.TOP_OBJECT_PROPERTY, v.TOP_OBJECT_PROPERTY, v.BOTTOM_OBJECT_PROPERTY)
        return self._maybe_inverse(self.pick(*(among or self.roles)))

    def _maybe_inverse(self, prop):
        return n.inverse(prop) if k.OBJECT_INVERSE_OF in self.logic and self.chance(0.35) else prop

    def simple_role(self):
        return self.role(self.simple)

    def data_property(self):
        return self.pick(*self.data_properties)

    def literal(self):
        return self.pick(*LITERALS)

    def data_range(self, depth=1):
        if depth > 0 and self.chance(0.3):
            if self.chance(0.5):
                return Term(k.DATA_COMPLEMENT_OF, (self.data_range(depth - 1),))
            kind = self.pick(k.DATA_UNION_OF, k.DATA_INTERSECTION_OF)
            return Term(kind, self._several(self.data_range, depth - 1))
        if self.chance(0.35):
            return self.pick(v.ANY_LITERAL, *DATATYPES, *self.defined_datatypes * 2)
        if self.chance(0.4):
            return Term(k.DATA_ONE_OF, self._several(self.literal)[self.pick(0, 1) :])
        low = Term(k.FACET, (n.integer(self.pick(0, 1)),), v.XSD + "minInclusive")
        high = Term(k.FACET, (n.integer(self.pick(2, 3)),), v.XSD + "maxExclusive")
        facets = self.pick((low,), (high,), (low, high), (low, high))
        return Term(k.DATATYPE_RESTRICTION, (DATATYPES[0], *facets))

    def concept(self, depth=2):
        if depth == 0 or self.chance(0.2):
            return self.atom()
        kind = self._kind(k.OBJECT_INTERSECTION_OF, k.DATA_EXACT_CARDINALITY)
        if kind in (k.OBJECT_INTERSECTION_OF, k.OBJECT_UNION_OF):
            return Term(kind, self._several(self.concept, depth - 1))
        if kind == k.OBJECT_COMPLEMENT_OF:
            return n.not_(self.concept(depth - 1))
        if kind == k.OBJECT_ONE_OF:
            return n.one_of(
                *self.rng.sample(self.individuals, 1 if self.is_el else self.pick(1, 2))
            )
        if kind in (k.OBJECT_SOME_VALUES_FROM, k.OBJECT_ALL_VALUES_FROM):
            return Term(kind, (self.role(), self.concept(depth - 1)))
        if kind == k.OBJECT_HAS_VALUE:
            return Term(kind, (self.role(), self.individual()))
        if kind == k.OBJECT_HAS_SELF:
            return Term(kind, (self.simple_role(),))
        if kind == k.DATA_HAS_VALUE:
            return Term(kind, (self.data_property(), self.literal()))
        if kind in (k.DATA_SOME_VALUES_FROM, k.DATA_ALL_VALUES_FROM):
            return Term(kind, (self.data_property(), self.data_range()))
        number = self.pick(1, 2, self.rng.randint(0, self.largest))
        if kind <= k.OBJECT_EXACT_CARDINALITY:
            filler = v.THING if self.chance(0.35) else self.concept(depth - 1)
            return cardinality(kind, number, self.simple_role(), filler)
        filler = v.ANY_LITERAL if self.chance(0.35) else self.data_range()
        return cardinality(kind, number, self.data_property(), filler)

    # Axioms

    def axioms(self, least, most, *kinds):
        count = self.rng.randint(least, most)
        return [self.axiom(self.pick(*kinds) if kinds else None) for _ in range(count)]

    def axiom(self, kind=None):
        kind = kind or self._kind(k.SUB_CLASS_OF, k.RULE)
        if kind <= k.DISJOINT_UNION:
            return self._class_axiom(kind)
        if kind <= k.TRANSITIVE_OBJECT_PROPERTY:
            return self._object_property_axiom(kind)
        if kind <= k.DATATYPE_DEFINITION:
            return self._data_axiom(kind)
        if kind == k.HAS_KEY:
            keys = [self.role(self.roles) for _ in range(self.pick(0, 1, 1, 2))]
            if k.DATA_HAS_VALUE in self.logic and self.chance(0.5):
                keys = [*keys[1:], self.data_property()]
            return n.axiom(kind, self.pick(v.THING, self.concept(1)), *keys or self.roles[:1])
        return self._rule() if kind == k.RULE else self._assertion(kind)

    def _class_axiom(self, kind):
        if kind == k.SUB_CLASS_OF:
            return n.subclass(self.name() if self.chance(0.55) else self.concept(), self.concept())
        if kind == k.EQUIVALENT_CLASSES:
            first = self.name() if self.chance(0.9) else self.concept(1)
            return n.equivalent(first, *[self.concept() for _ in range(1 + self.chance(0.1))])
        members = [
            each if self.chance(0.7) else self.concept(1) for each in self._distinct(self.classes)
        ]
        if len(set(members)) < len(members):
            members = self.classes[:2]
        return n.axiom(kind, *([self.name()] if kind == k.DISJOINT_UNION else []), *members)

    def _object_property_axiom(self, kind):
        composite = self.roles[len(self.simple) :]
        if kind in (k.OBJECT_PROPERTY_DOMAIN, k.OBJECT_PROPERTY_RANGE):
            return n.axiom(kind, self.role(), self.concept(1))
        if kind in _NEEDS_SIMPLE_ROLES:
            return n.axiom(kind, self.simple_role())
        if kind in (k.REFLEXIVE_OBJECT_PROPERTY, k.SYMMETRIC_OBJECT_PROPERTY):
            return n.axiom(kind, self.role(self.roles))
        if kind == k.TRANSITIVE_OBJECT_PROPERTY and composite:
            return n.axiom(kind, self.role(composite))
        if kind == k.INVERSE_OBJECT_PROPERTIES:
            return n.axiom(kind, self.simple_role(), self.simple_role())
        is_pair = kind in (k.EQUIVALENT_OBJECT_PROPERTIES, k.DISJOINT_OBJECT_PROPERTIES)
        if is_pair and len(self.simple) > 1:
            return n.axiom(kind, *map(self._maybe_inverse, self._distinct(self.simple)))
        if composite and k.OBJECT_PROPERTY_CHAIN in self.logic and self.chance(0.55):
            return self.chain(self.pick(*composite))
        sup = self.pick(*self.roles)
        below = self.simple if sup in self.simple else self.roles[: self.roles.index(sup)]
        below = [each for each in below if each != sup] or below
        return n.axiom(k.SUB_OBJECT_PROPERTY_OF, self.role(below), self._maybe_inverse(sup))

    def chain(self, sup):
        links = list(self._several(self.role, self.roles[: self.roles.index(sup)]))
        if self.chance(0.6):
            links[self.pick(0, -1)] = sup
        return n.axiom(k.SUB_OBJECT_PROPERTY_OF, Term(k.OBJECT_PROPERTY_CHAIN, tuple(links)), sup)

    def _data_axiom(self, kind):
        if kind <= k.DISJOINT_DATA_PROPERTIES:
            return n.axiom(kind, *self._distinct(self.data_properties))
        if kind == k.DATA_PROPERTY_DOMAIN:
            return n.axiom(kind, self.data_property(), self.concept(1))
        if kind == k.DATA_PROPERTY_RANGE:
            return n.axiom(kind, self.data_property(), self.data_range())
        if kind == k.FUNCTIONAL_DATA_PROPERTY:
            return n.axiom(kind, self.data_property())
        definition = self.data_range()
        self.defined_datatypes.append(named(k.DATATYPE, f"t:T{len(self.defined_datatypes)}"))
        return n.axiom(kind, self.defined_datatypes[-1], definition)

    def _assertion(self, kind):
        if kind in (k.SAME_INDIVIDUAL, k.DIFFERENT_INDIVIDUALS):
            return n.axiom(kind, *self._distinct(self.individuals))
        if kind == k.CLASS_ASSERTION:
            return n.instance(self._subject(), self.concept(self.pick(0, 1, 2)))
        if kind == k.OBJECT_PROPERTY_ASSERTION:
            return n.related(self.individual(), self.role(), self._subject())
        if kind == k.NEGATIVE_OBJECT_PROPERTY_ASSERTION:
            return n.axiom(kind, self.role(), self.individual(), self.individual())
        return n.axiom(kind, self.data_property(), self.individual(), self.literal())

    def _rule(self):
        """Every variable is bound by a class atom or a property atom of the body."""
        x, y, z, value = (named(k.VARIABLE, f"t:{name}") for name in "xyzw")
        bound, values = [x], []
        body = [Term(k.CLASS_ATOM, (self.concept(self.pick(0, 0, 1)), x))]
        for new in [y, z][: self.pick(0, 1, 1, 2)]:
            edge = (self.role(self.roles), self.pick(*bound), new)
            body.append(Term(k.OBJECT_PROPERTY_ATOM, edge))
            bound.append(new)
        if k.DATA_HAS_VALUE in self.logic and self.chance(0.4):
            body.append(
                Term(k.DATA_PROPERTY_ATOM, (self.data_property(), self.pick(*bound), value))
            )
            values.append(value)
            if self.chance(0.4):
                body.append(Term(k.DATA_RANGE_ATOM, (self.data_range(), value)))
        if len(body) > 1 and self.chance(0.6):
            del body[0]
        body += [self._rule_atom(bound, values) for _ in range(self.pick(0, 0, 1))]
        head = [self._rule_atom(bound, values) for _ in range(self.pick(0, *[1] * 12, 2, 2))]
        self.rng.shuffle(body)
        return n.axiom(k.RULE, Term(k.BODY, tuple(body)), Term(k.HEAD, tuple(head)))

    def _rule_atom(self, bound, values):
        left, right = (self.pick(*bound * 4, self.individual()) for _ in range(2))
        if k.DATA_HAS_VALUE in self.logic and self.chance(0.5 if values else 0.1):
            value = self.pick(*values * 3, self.literal())
            return Term(k.DATA_PROPERTY_ATOM, (self.data_property(), left, value))
        if self.chance(0.5):
            return Term(k.CLASS_ATOM, (self.concept(self.pick(0, 0, 1)), left))
        if self.chance(0.7):
            return Term(k.OBJECT_PROPERTY_ATOM, (self.role(self.roles), left, right))
        return Term(self.pick(k.SAME_INDIVIDUAL_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM), (left, right))
