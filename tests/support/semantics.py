"""The Direct Semantics over a small domain, sharing no code with the engine.

The meaning of each construct is written once, over an algebra of truth values. With Python's own
truth values it evaluates one interpretation; with the gates of a circuit it describes them all.
"""

from functools import cache
from itertools import combinations, pairwise, product

from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as v
from owl_alc.owl.terms import subterms
from tests.support.notation import names

# The data values that a property may take. Any choice is sound; this one has a few values in each
# set that the generators can tell apart.
VALUES = [
    *(("number", halves / 2) for halves in [-6, -4, -2, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12]),
    *(("boolean", truth) for truth in ["true", "false"]),
    *(("string", letter) for letter in "abcd"),
    *(("other", index) for index in range(3)),
]


def value_of(literal):
    datatype = literal.args[0].text.removeprefix(v.XSD)
    if datatype in ("boolean", "string"):
        return datatype, literal.text
    return "number", float(literal.text)


def _is_of_datatype(value, datatype):
    space, member = value
    if datatype == v.XSD + "integer":
        return space == "number" and member.is_integer()
    spaces = {v.XSD + "decimal": "number", v.XSD + "boolean": "boolean", v.XSD + "string": "string"}
    return datatype == v.ANY_LITERAL.text or space == spaces[datatype]


class Semantics:
    """`world` gives the truth values `exists(x)` and `fact(name, *elements)`, and combines them by
    `neg(truth)` and `at_least(number, truths)`. The fact of an individual is that it denotes x.
    """

    def __init__(self, world, axioms):
        self.world = world
        self.neg = world.neg
        self.domain = range(world.size)
        self.individuals = names(axioms, k.NAMED_INDIVIDUAL)
        self.definitions = dict(each.args for each in axioms if each.kind == k.DATATYPE_DEFINITION)
        self.member = cache(self._member)
        self.edge = cache(self._edge)

    def any(self, truths):
        return self.world.at_least(1, list(truths))

    def all(self, truths):
        return self.neg(self.any(map(self.neg, truths)))

    def constant(self, truth):
        return self.all([]) if truth else self.any([])

    def implies(self, premises, conclusion):
        return self.any([*map(self.neg, premises), conclusion])

    # Expressions

    def in_range(self, term, value):
        kind, args = term.kind, term.args
        if term in self.definitions:
            return self.in_range(self.definitions[term], value)
        if kind == k.DATATYPE:
            return _is_of_datatype(value, term.text)
        if kind == k.LITERAL:
            return value == value_of(term)
        if kind == k.DATA_COMPLEMENT_OF:
            return not self.in_range(args[0], value)
        if kind == k.FACET:
            is_minimum = {v.XSD + "minInclusive": True, v.XSD + "maxExclusive": False}[term.text]
            return (value >= value_of(args[0])) == is_minimum
        combine = any if kind in (k.DATA_UNION_OF, k.DATA_ONE_OF) else all
        return combine(self.in_range(arg, value) for arg in args)

    def targets(self, prop):
        return VALUES if prop.kind == k.DATA_PROPERTY else self.domain

    def _edge(self, prop, x, y):
        if prop.kind == k.OBJECT_INVERSE_OF:
            return self.edge(prop.args[0], y, x)
        if prop.kind == k.OBJECT_PROPERTY_CHAIN:
            return self._path(prop.args, x, y)
        if prop == v.TOP_OBJECT_PROPERTY:
            return self.all([self.world.exists(x), self.world.exists(y)])
        if prop in (v.BOTTOM_OBJECT_PROPERTY, v.BOTTOM_DATA_PROPERTY):
            return self.constant(False)
        return self.world.fact(prop, x, y)

    def _path(self, links, x, y):
        if len(links) == 1:
            return self.edge(links[0], x, y)
        return self.any(
            self.all([self.edge(links[0], x, z), self._path(links[1:], z, y)]) for z in self.domain
        )

    def _member(self, term, x):
        """Whether x is in a class or a data range, or is an individual or a literal."""
        kind, args = term.kind, term.args
        if isinstance(x, tuple):
            return self.constant(self.in_range(term, x))
        if term in (v.THING, v.NOTHING):
            return self.constant(term == v.THING)
        if not args:
            return self.world.fact(term, x)
        if kind == k.OBJECT_INTERSECTION_OF:
            return self.all(self.member(arg, x) for arg in args)
        if kind in (k.OBJECT_UNION_OF, k.OBJECT_ONE_OF):
            return self.any(self.member(arg, x) for arg in args)
        if kind == k.OBJECT_COMPLEMENT_OF:
            return self.neg(self.member(args[0], x))
        if kind == k.OBJECT_HAS_SELF:
            return self.edge(args[0], x, x)
        pairs = [(self.edge(args[0], x, y), self.member(args[1], y)) for y in self.targets(args[0])]
        if kind in (k.OBJECT_ALL_VALUES_FROM, k.DATA_ALL_VALUES_FROM):
            return self.all(self.implies([edge], fits) for edge, fits in pairs)
        counted, number = [self.all(pair) for pair in pairs], int(term.text or 1)
        bounds = []
        if kind not in (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY):
            bounds.append(self.world.at_least(number, counted))
        if "Max" in k.NAMES[kind] or "Exact" in k.NAMES[kind]:
            bounds.append(self.neg(self.world.at_least(number + 1, counted)))
        return self.all(bounds)

    # Axioms

    def holds(self, axiom):
        kind, args = axiom.kind, axiom.args
        if kind == k.DECLARATION:
            return self.constant(True)
        if kind == k.DATATYPE_DEFINITION:
            return self.constant(all(len({self.in_range(a, x) for a in args}) == 1 for x in VALUES))
        if kind == k.HAS_KEY:
            return self.all(self._key(args, x, y) for x, y in combinations(self.domain, 2))
        if kind == k.RULE:
            return self.all(self._instances(axiom))
        if kind >= k.CLASS_ASSERTION:
            stated = self._atom(kind, *args)
            return self.neg(stated) if k.NAMES[kind].startswith("Negative") else stated
        return self.all(
            self.implies([self.world.exists(x)], self._holds_at(kind, args, x)) for x in self.domain
        )

    def _holds_at(self, kind, args, x):
        if kind <= k.DISJOINT_UNION or kind in (k.SAME_INDIVIDUAL, k.DIFFERENT_INDIVIDUALS):
            return self._compare(kind, [self.member(arg, x) for arg in args])
        if kind in (k.REFLEXIVE_OBJECT_PROPERTY, k.IRREFLEXIVE_OBJECT_PROPERTY):
            loop = self.edge(args[0], x, x)
            return loop if kind == k.REFLEXIVE_OBJECT_PROPERTY else self.neg(loop)
        targets = self.targets(args[0])
        if kind in (k.FUNCTIONAL_OBJECT_PROPERTY, k.FUNCTIONAL_DATA_PROPERTY):
            return self._at_most_one([self.edge(args[0], x, y) for y in targets])
        if kind == k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY:
            return self._at_most_one([self.edge(args[0], y, x) for y in targets])
        return self.all(self._holds_between(kind, args, x, y) for y in targets)

    def _holds_between(self, kind, args, x, y):
        edge = self.edge(args[0], x, y)
        if kind in (k.OBJECT_PROPERTY_DOMAIN, k.DATA_PROPERTY_DOMAIN):
            return self.implies([edge], self.member(args[1], x))
        if kind in (k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_RANGE):
            return self.implies([edge], self.member(args[1], y))
        if kind in (k.INVERSE_OBJECT_PROPERTIES, k.SYMMETRIC_OBJECT_PROPERTY):
            return self._alike([edge, self.edge(args[-1], y, x)])
        if kind == k.ASYMMETRIC_OBJECT_PROPERTY:
            return self._at_most_one([edge, self.edge(args[0], y, x)])
        if kind == k.TRANSITIVE_OBJECT_PROPERTY:
            return self.implies([self._path(args * 2, x, y)], edge)
        return self._compare(kind, [self.edge(arg, x, y) for arg in args])

    def _compare(self, kind, truths):
        """Inclusion, equivalence and disjointness, at one element or one pair."""
        if kind == k.DISJOINT_UNION:
            whole, *parts = truths
            return self.all([self._alike([whole, self.any(parts)]), self._at_most_one(parts)])
        if k.NAMES[kind].startswith("Sub"):
            return self.implies(truths[:1], truths[1])
        is_equivalence = k.NAMES[kind].startswith(("Equivalent", "Same"))
        return self._alike(truths) if is_equivalence else self._at_most_one(truths)

    def _alike(self, truths):
        return self.all(self.implies([a], b) for a, b in pairwise([*truths, truths[0]]))

    def _at_most_one(self, truths):
        return self.neg(self.world.at_least(2, truths))

    # Keys and rules, which only see named individuals

    def _is_named(self, x):
        if isinstance(x, tuple):
            return self.constant(True)
        return self.any(self.member(each, x) for each in self.individuals)

    def _key(self, args, x, y):
        def shared(prop, z):
            return self.all([self.edge(prop, x, z), self.edge(prop, y, z), self._is_named(z)])

        facts = [self._is_named(x), self._is_named(y), *(self.member(args[0], z) for z in (x, y))]
        facts += [self.any(shared(prop, z) for z in self.targets(prop)) for prop in args[1:]]
        return self.neg(self.all(facts))

    def _instances(self, rule):
        body, head = (part.args for part in rule.args)
        data = {atom.args[-1] for atom in body + head if k.NAMES[atom.kind].startswith("Data")}
        variables = list(dict.fromkeys(each for each in subterms(rule) if each.kind == k.VARIABLE))
        choices = [VALUES if each in data else self.individuals for each in variables]
        atom_holds = cache(self._atom)

        def truths(atoms, bound):
            return [atom_holds(a.kind, *(bound.get(arg, arg) for arg in a.args)) for a in atoms]

        for chosen in product(*choices):
            bound = dict(zip(variables, chosen, strict=True))
            conclusion = self.all(truths(head, bound)) if head else self.constant(False)
            yield self.implies(truths(body, bound), conclusion)

    def _atom(self, kind, first, *rest):
        """Each of `rest` is an individual, a literal or a data value."""
        if kind in (k.SAME_INDIVIDUAL_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM):
            same = self._atom(k.CLASS_ATOM, first, *rest)
            return same if kind == k.SAME_INDIVIDUAL_ATOM else self.neg(same)
        test = self.member if len(rest) == 1 else self.edge
        return self.any(
            self.all([test(first, *(x for x, _ in ends)), *(truth for _, truth in ends)])
            for ends in product(*map(self._denotations, rest))
        )

    def _denotations(self, argument):
        if isinstance(argument, tuple):
            return [(argument, self.constant(True))]
        if argument.kind == k.LITERAL:
            return self._denotations(value_of(argument))
        return [(x, self.member(argument, x)) for x in self.domain]
