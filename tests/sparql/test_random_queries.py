"""A conjunctive query has just the solutions for which `entails` says yes to each of its axioms."""

import os
from collections import Counter
from itertools import product

import pytest
from rdflib import BNode, Literal

from owl_alc.datatypes.literals import value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named, subterms, typed_literal
from owl_alc.owl.vocabulary import NOTHING, STRING, THING
from tests.support import notation as n
from tests.support.grammar import LITERALS
from tests.support.questions import cases

SEEDS = range(int(os.environ.get("OWL_ALC_SEEDS", "5")))
PROFILES = [
    *("el_plus_plus", "shiq", "sroiq", "sroiq_d", "keys_and_rules", "chains", "merging"),
    *("rich_definitions", "named_successors", "saved_models", "data"),
]

VARIABLES = {
    k.NAMED_INDIVIDUAL: "xyz",
    k.CLASS: "cd",
    k.OBJECT_PROPERTY: "pq",
    k.DATA_PROPERTY: "f",
    k.LITERAL: "v",
}
DECLARED = {k.OBJECT_PROPERTY: "owl:ObjectProperty", k.DATA_PROPERTY: "owl:DatatypeProperty"}
PREDICATES = {
    k.SAME_INDIVIDUAL: "owl:sameAs",
    k.DIFFERENT_INDIVIDUALS: "owl:differentFrom",
    k.SUB_CLASS_OF: "rdfs:subClassOf",
    k.EQUIVALENT_CLASSES: "owl:equivalentClass",
    k.DISJOINT_CLASSES: "owl:disjointWith",
    k.SUB_OBJECT_PROPERTY_OF: "rdfs:subPropertyOf",
    k.SUB_DATA_PROPERTY_OF: "rdfs:subPropertyOf",
    k.EQUIVALENT_OBJECT_PROPERTIES: "owl:equivalentProperty",
    k.INVERSE_OBJECT_PROPERTIES: "owl:inverseOf",
    k.DISJOINT_OBJECT_PROPERTIES: "owl:propertyDisjointWith",
    k.OBJECT_PROPERTY_DOMAIN: "rdfs:domain",
    k.DATA_PROPERTY_DOMAIN: "rdfs:domain",
    k.OBJECT_PROPERTY_RANGE: "rdfs:range",
}
CHARACTERISTICS = {
    k.FUNCTIONAL_OBJECT_PROPERTY: "owl:FunctionalProperty",
    k.SYMMETRIC_OBJECT_PROPERTY: "owl:SymmetricProperty",
    k.TRANSITIVE_OBJECT_PROPERTY: "owl:TransitiveProperty",
    k.IRREFLEXIVE_OBJECT_PROPERTY: "owl:IrreflexiveProperty",
}
CONSTRUCTORS = {
    k.OBJECT_SOME_VALUES_FROM: "[ owl:onProperty {} ; owl:someValuesFrom {} ]",
    k.OBJECT_ALL_VALUES_FROM: "[ a owl:Restriction ; owl:onProperty {} ; owl:allValuesFrom {} ]",
    k.OBJECT_HAS_VALUE: "[ owl:onProperty {} ; owl:hasValue {} ]",
    k.OBJECT_INTERSECTION_OF: "[ a owl:Class ; owl:intersectionOf ({} {}) ]",
    k.OBJECT_UNION_OF: "[ owl:unionOf ({} {}) ]",
    k.OBJECT_COMPLEMENT_OF: "[ owl:complementOf {} ]",
    k.OBJECT_ONE_OF: "[ owl:oneOf ({}) ]",
    k.OBJECT_INVERSE_OF: "[ owl:inverseOf {} ]",
}


class Maker:
    """Random axioms over a case's names, in which a leaf whose text begins with ? is a variable."""

    def __init__(self, case):
        self.case, self.g = case, case.grammar

    def leaf(self, kind, chance=0.6):
        names = LITERALS if kind == k.LITERAL else self.case.names[kind]
        names = [name for name in names if "anonymous" not in name.text]
        if names and not self.g.chance(chance):
            return self.g.pick(*names)
        return named(kind, "?" + self.g.pick(*VARIABLES[kind]))

    def role(self, chance=0.2):
        prop = self.leaf(k.OBJECT_PROPERTY, chance)
        return n.inverse(prop) if self.g.chance(0.2) else prop

    def cls(self, chance):
        if self.g.chance(0.65):
            return self.leaf(k.CLASS, chance)
        left, right = self.cls(0.3), self.leaf(k.CLASS, 0.1)
        member, role = self.leaf(k.NAMED_INDIVIDUAL, 0.4), self.role()
        return self.g.pick(
            *(n.some(role, left), n.some(role, left), n.only(role, left), n.not_(left)),
            *(n.and_(left, right), n.or_(left, right), n.one_of(member)),
            Term(k.OBJECT_HAS_VALUE, (role, member)),
        )

    def axiom(self):
        a, b = self.leaf(k.NAMED_INDIVIDUAL, 0.8), self.leaf(k.NAMED_INDIVIDUAL, 0.8)
        link, data = self.leaf(k.OBJECT_PROPERTY, 0.2), self.leaf(k.DATA_PROPERTY, 0.3)
        p, q, c, d = self.role(0.6), self.role(0.6), self.cls(0.6), self.cls(0.6)
        of_properties = [
            kind
            for kind in PREDICATES
            if kind in range(k.SUB_OBJECT_PROPERTY_OF, k.OBJECT_PROPERTY_DOMAIN)
        ]
        choices = [
            *[n.instance(a, self.cls(0.3)), n.related(a, link, b)] * 4,
            n.axiom(self.g.pick(k.SAME_INDIVIDUAL, k.DIFFERENT_INDIVIDUALS), a, b),
            n.axiom(k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, link, a, b),
            *[n.subclass(c, d)] * 2,
            self.g.pick(n.equivalent, n.disjoint)(c, d),
            n.axiom(self.g.pick(*of_properties), p, q),
            n.axiom(self.g.pick(k.OBJECT_PROPERTY_DOMAIN, k.OBJECT_PROPERTY_RANGE), p, c),
            n.axiom(self.g.pick(*CHARACTERISTICS), p),
        ]
        if self.case.names[k.DATA_PROPERTY]:
            choices += [n.axiom(k.DATA_PROPERTY_ASSERTION, data, a, self.leaf(k.LITERAL))] * 4
            choices += [n.axiom(k.DATA_PROPERTY_DOMAIN, data, c)]
            choices += [n.axiom(k.SUB_DATA_PROPERTY_OF, data, self.leaf(k.DATA_PROPERTY))]
        return self.g.pick(*choices)


def is_variable(term):
    return not term.args and term.text.startswith("?")


def spelt(term):
    if is_variable(term):
        return term.text
    if term.kind == k.LITERAL:
        return f'"{term.text}"^^<{term.args[0].text}>'
    parts = list(map(spelt, term.args))
    if term.kind in CONSTRUCTORS:
        return CONSTRUCTORS[term.kind].format(*parts)
    if term.kind in PREDICATES:
        return f"{parts[0]} {PREDICATES[term.kind]} {parts[1]}"
    if term.kind in CHARACTERISTICS:
        return f"{parts[0]} a {CHARACTERISTICS[term.kind]}"
    if term.kind == k.CLASS_ASSERTION:
        return f"{parts[1]} a {parts[0]}"
    if term.kind == k.NEGATIVE_OBJECT_PROPERTY_ASSERTION:
        return (
            "[ a owl:NegativePropertyAssertion ; owl:assertionProperty {} ;"
            " owl:sourceIndividual {} ; owl:targetIndividual {} ]"
        ).format(*parts)
    return f"{parts[1]} {parts[0]} {parts[2]}" if parts else f"<{term.text}>"


def filled(term, values):
    return values.get(term) or Term(
        term.kind, tuple(filled(a, values) for a in term.args), term.text
    )


def expected_rows(case, axioms, variables):
    literals = list({value_of(literal): literal for literal in LITERALS}.values())
    domains = case.names | {k.CLASS: [THING, NOTHING, *case.names[k.CLASS]], k.LITERAL: literals}
    rows = Counter()
    for row in product(*(domains[variable.kind] for variable in variables)):
        values = dict(zip(variables, row, strict=True))
        if all(case.follows(each.kind, *filled(each, values).args) for each in axioms):
            rows[tuple(map(plain, row))] += 1
    return rows


def plain(value):
    if isinstance(value, Literal):
        value = typed_literal(str(value), str(value.datatype or STRING.text))
    if isinstance(value, Term) and value.kind == k.LITERAL:
        return "value", value_of(value)
    iri = value.text if isinstance(value, Term) else str(value)
    return "anonymous" if isinstance(value, BNode) or "anonymous" in iri else iri


@pytest.mark.parametrize("profile", PROFILES)
def test_conjunctive_queries(profile, tmp_path):
    answered, listed = 0, set(map(plain, LITERALS))
    for case in cases(profile, SEEDS, tmp_path):
        for _ in range(6):
            axioms = [Maker(case).axiom() for _ in range(case.grammar.pick(1, 1, 2, 2, 3))]
            variables = list({t: None for each in axioms for t in subterms(each) if is_variable(t)})
            # [ owl:inverseOf p ] owl:inverseOf p is one triple, said twice.
            says_less = any(each.args[:1] == (n.inverse(each.args[-1]),) for each in axioms)
            if says_less or not 0 < len(variables) <= 3:
                continue
            triples = [*map(spelt, axioms)]
            triples += [f"{v.text} a {DECLARED[v.kind]}" for v in variables if v.kind in DECLARED]
            query = f"SELECT {' '.join(v.text for v in variables)} {{ {' . '.join(triples)} }}"
            rows = [tuple(map(plain, row)) for row in case.reasoner.sparql(query)]
            found = [row for row in rows if all(isinstance(x, str) or x in listed for x in row)]
            assert Counter(found) == expected_rows(case, axioms, variables), (query, case)
            answered += bool(rows)
    assert answered > 0
