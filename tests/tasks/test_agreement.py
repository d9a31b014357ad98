"""Every task agrees with the single questions that it sums up, which another kernel answers."""

from functools import partial

import pytest

from owl_alc.owl import kinds as k
from owl_alc.tasks.taxonomy import BOTTOM
from tests.support import answers
from tests.support import notation as n
from tests.support.answers import disagreements, kernel_for, verdicts
from tests.support.generators import PROFILES, generate, ontology


def check(axioms, *tasks):
    found = verdicts(kernel_for(axioms), axioms, tasks)
    asked = kernel_for(axioms)
    assert not disagreements(found, lambda claim: asked.entails([claim])), n.show(*axioms)


@pytest.mark.parametrize("profile", PROFILES)
def test_classification_and_realisation(profile):
    for seed in range(300, 304):
        check(ontology(profile, seed), answers.classification, answers.realisation)


@pytest.mark.parametrize("profile", ["alc", "el_plus_plus", "rich_definitions", "saved_models"])
@pytest.mark.parametrize("task", [answers.location, answers.retrieval])
def test_queries_by_expression(task, profile):
    for seed in range(8):
        axioms, grammar = generate(profile, seed)
        check(axioms, *(partial(task, concept=grammar.concept(depth)) for depth in (1, 2)))


@pytest.mark.parametrize(
    ("task", "profiles"),
    [
        (answers.property_hierarchies, ["sroiq", "chains", "small_domains", "data"]),
        (answers.object_values, ["chains", "merging", "saved_models", "keys_and_rules"]),
        (answers.data_values, ["data", "keys_and_rules"]),
        (answers.same_individuals, ["merging", "small_domains", "keys_and_rules"]),
    ],
)
def test_tasks_about_properties_and_equality(task, profiles):
    for profile in profiles:
        for seed in range(8):
            check(ontology(profile, seed), task)


@pytest.mark.parametrize("profile", ["el", "definitions", "sufficiency"])
def test_parents_and_types_are_direct(profile):
    for seed in range(15):
        kernel = kernel_for(ontology(profile, seed))
        if not kernel.is_consistent():
            continue
        taxonomy = kernel.taxonomy()
        for nodes in [*taxonomy.parents[BOTTOM + 1 :], *kernel.types().values()]:
            higher = taxonomy.above([parent for node in nodes for parent in taxonomy.parents[node]])
            assert len(set(nodes)) == len(nodes) > 0
            assert higher.isdisjoint([*nodes, BOTTOM])


@pytest.mark.parametrize("profile", ["alc", "sufficiency", "named_successors", "chains"])
def test_an_answer_does_not_depend_on_the_questions_before_it(profile):
    for seed in range(10):
        axioms, grammar = generate(profile, seed)
        axioms = axioms[:4]  # so that the questions are the first to ask for some edges
        kernel = kernel_for(axioms)
        for _ in range(8):
            claim = n.subclass(grammar.concept(), grammar.concept(1))
            fresh = kernel_for(axioms).entails([claim])
            assert kernel.entails([claim]) == fresh, n.show(*axioms, claim)


def test_names_that_only_a_question_used_stay_out_of_the_answers():
    kernel = kernel_for("ClassAssertion(:A :a) ObjectPropertyDomain(:r :A)")
    assert kernel.is_satisfiable(n.parse_class("ObjectIntersectionOf(:New ObjectHasValue(:s :b))"))
    assert "t:New" not in kernel.taxonomy().node_of
    assert "t:s" not in kernel.property_taxonomy(k.OBJECT_PROPERTY).node_of
    assert list(kernel.types()) == ["t:a"]
