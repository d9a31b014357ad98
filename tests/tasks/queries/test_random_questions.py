"""Each question gives just the candidates of which `entails` says yes."""

import os

import pytest

from owl_alc.datatypes.known_datatypes import KNOWN_DATATYPES
from owl_alc.datatypes.literals import value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING
from owl_alc.syntax.manchester.renderer import render
from tests.support import notation as n
from tests.support.generators import PROFILES as ALL_PROFILES
from tests.support.grammar import LITERALS
from tests.support.questions import cases

SEEDS = range(int(os.environ.get("OWL_ALC_SEEDS", "3")))
PROFILES = ["el_plus_plus", "shiq", "sroiq", "sroiq_d", "keys_and_rules", "chains", "merging"]


def iris(terms):
    return sorted(term.text for term in terms)


def lowest(terms, is_below):
    return [a for a in terms if not any(is_below(b, a) and not is_below(a, b) for b in terms)]


def text(case, term):
    return render(term, case.reasoner._session.names)


def roles(case):
    return [each for p in case.names[k.OBJECT_PROPERTY] for each in (p, n.inverse(p))]


def individuals(case):
    own = case.reasoner.individuals()
    return [a for a in case.names[k.NAMED_INDIVIDUAL] if a.text in own]


@pytest.mark.parametrize("profile", [*PROFILES, "definitions", "named_successors"])
def test_disjoint_classes_and_different_individuals(profile, tmp_path):
    for case in cases(profile, SEEDS, tmp_path):
        classes, follows = case.names[k.CLASS], case.follows
        assert case.reasoner.classes() == iris(classes)
        satisfiable = [c for c in classes if not follows(k.SUB_CLASS_OF, c, NOTHING)]
        for c in [*classes, *map(n.not_, classes[:1]), *map(n.some, roles(case)[:2])]:
            expected = [d for d in satisfiable if follows(k.DISJOINT_CLASSES, c, d)]
            assert case.reasoner.disjoint_classes(text(case, c)) == iris(expected), (c, case)
        for a in individuals(case):
            expected = [b for b in individuals(case) if follows(k.DIFFERENT_INDIVIDUALS, a, b)]
            assert case.reasoner.different_individuals(a.text) == iris(expected), (a, case)


@pytest.mark.parametrize("profile", PROFILES)
def test_questions_about_object_properties(profile, tmp_path):
    for case in cases(profile, SEEDS, tmp_path):
        for p in roles(case):
            check_object_property(case, p)


def check_object_property(case, p):
    reasoner, follows, asked = case.reasoner, case.follows, text(case, p)
    names = case.names[k.OBJECT_PROPERTY]
    for ask, kind in [
        (reasoner.disjoint_properties, k.DISJOINT_OBJECT_PROPERTIES),
        (reasoner.inverse_properties, k.INVERSE_OBJECT_PROPERTIES),
    ]:
        assert ask(asked) == iris(q for q in names if follows(kind, p, q)), (ask, p, case)
    check_classes(case, reasoner.domains, k.OBJECT_PROPERTY_DOMAIN, p)
    check_classes(case, reasoner.ranges, k.OBJECT_PROPERTY_RANGE, p)
    members = individuals(case)
    pairs = [(a, b) for a in members for b in members]
    expected = [(a.text, b.text) for a, b in pairs if follows(k.OBJECT_PROPERTY_ASSERTION, p, a, b)]
    assert reasoner.property_pairs(asked) == expected, (p, case)

    def is_below(sub, sup):
        return follows(k.SUB_OBJECT_PROPERTY_OF, sub, sup)

    extreme = reasoner.equivalent_properties("topObjectProperty") + reasoner.empty_properties()
    usual = [q for q in names if q.text not in extreme]
    above = [q for q in usual if is_below(p, q) and not is_below(q, p)]
    below = [q for q in usual if is_below(q, p) and not is_below(p, q)]
    same = [q for q in names if q != p and is_below(q, p) and is_below(p, q)]
    assert reasoner.superproperties(asked) == iris(above), (p, case)
    assert reasoner.superproperties(asked, direct=True) == iris(lowest(above, is_below)), (p, case)
    assert reasoner.subproperties(asked) == iris(below), (p, case)
    highest = lowest(below, lambda a, b: is_below(b, a))
    assert reasoner.subproperties(asked, direct=True) == iris(highest), (p, case)
    assert [q for q in reasoner.equivalent_properties(asked) if q[:2] == "t:"] == iris(same), case


def check_classes(case, ask, kind, p):
    expected = [c for c in [*case.names[k.CLASS], NOTHING] if case.follows(kind, p, c)]
    direct = lowest(expected, lambda a, b: case.follows(k.SUB_CLASS_OF, a, b))
    assert ask(text(case, p)) == iris(expected), (ask, p, case)
    assert ask(text(case, p), direct=True) == iris(direct), (ask, p, case)


@pytest.mark.parametrize("profile", ["sroiq_d", "data", "keys_and_rules"])
def test_questions_about_data_properties(profile, tmp_path):
    for case in cases(profile, SEEDS, tmp_path):
        for p in case.names[k.DATA_PROPERTY]:
            check_data_property(case, p)


def check_data_property(case, p):
    reasoner, follows = case.reasoner, case.follows
    disjoint = [q for q in case.names[k.DATA_PROPERTY] if follows(k.DISJOINT_DATA_PROPERTIES, p, q)]
    assert reasoner.disjoint_properties(p.text) == iris(disjoint), (p, case)
    assert reasoner.inverse_properties(p.text) == []
    check_classes(case, reasoner.domains, k.DATA_PROPERTY_DOMAIN, p)

    known = [named(k.DATATYPE, iri) for iri in KNOWN_DATATYPES - {ANY_LITERAL.text}]
    ranges = [d for d in known + case.names[k.DATATYPE] if follows(k.DATA_PROPERTY_RANGE, p, d)]
    assert reasoner.ranges(p.text) == iris(ranges), (p, case)

    def is_within(inner, outer):
        return follows(k.DATATYPE_DEFINITION, outer, Term(k.DATA_UNION_OF, (inner, outer)))

    if len(ranges) < 10:  # an empty property has every range
        assert reasoner.ranges(p.text, direct=True) == iris(lowest(ranges, is_within)), (p, case)
    pairs = reasoner.property_pairs(p.text)
    for a in individuals(case):
        values = [value for subject, value in pairs if subject == a.text]
        assert values == reasoner.property_values(a.text, p.text)
        stated = {value_of(x) for x in LITERALS if follows(k.DATA_PROPERTY_ASSERTION, p, a, x)}
        assert len(values) >= len(stated), (a, p, case)


@pytest.mark.parametrize("profile", sorted(set(ALL_PROFILES) - {"data"}))
def test_relations(profile, tmp_path):
    for case in cases(profile, SEEDS, tmp_path):
        check_relations(case)


def check_relations(case):
    follows = case.follows
    classes = [c for c in case.names[k.CLASS] if not follows(k.SUB_CLASS_OF, c, NOTHING)]
    asked = {p: text(case, p) if p.args else p.text for p in roles(case)}
    every, direct = [], []
    for c in classes:
        for p, shown in asked.items():
            fillers = [d for d in classes if follows(k.SUB_CLASS_OF, c, n.some(p, d))]
            every += [(c.text, shown, d.text) for d in fillers]
            fillers = lowest(fillers, lambda a, b: follows(k.SUB_CLASS_OF, a, b))
            direct += [(c.text, shown, d.text) for d in fillers]
    assert case.reasoner.relations() == [each for each in direct if each[1][:2] == "t:"], case
    assert case.reasoner.relations(list(asked.values())) == direct, case
    assert case.reasoner.relations(list(asked.values()), direct=False) == every, case
