"""Justifications, and the diagnosis of a broken ontology."""

import pytest
import rdflib

from owl_alc import IncompleteWarning, Reasoner, UnknownNameError, UnsupportedAxiomError

TWO_ROUTES = [
    "SubClassOf(:A :B)",
    "SubClassOf(:B :D)",
    "SubClassOf(:X :Y)",
    "SubClassOf(:A ObjectIntersectionOf(:D :E))",
]


def lines_of(explanation):
    return [sorted(int(axiom.location.rpartition(":")[2]) for axiom in own) for own in explanation]


def test_justifications_are_source_axioms_with_their_lines(ofn):
    path = ofn(*TWO_ROUTES)
    reasoner = Reasoner(path)
    assert len(reasoner.explain("A SubClassOf D")) == 1
    assert lines_of(reasoner.explain("A SubClassOf D", limit=5)) == [[5], [2, 3]]
    ((axiom,),) = reasoner.explain("X SubClassOf Y")
    assert (axiom.axiom, axiom.location) == ("SubClassOf(<t:X> <t:Y>)", f"{path}:4")
    assert str(axiom) == "X SubClassOf Y"


def test_what_does_not_follow_has_none_and_a_tautology_an_empty_one(ofn):
    reasoner = Reasoner(ofn(*TWO_ROUTES))
    assert reasoner.explain("D SubClassOf A") == []
    assert str(reasoner.explain("D SubClassOf A")) == "D SubClassOf A does not follow."
    assert reasoner.explain("A and X SubClassOf A", limit=3) == [[]]


def test_an_axiom_said_twice_is_one_reason(ofn):
    reasoner = Reasoner(ofn("DisjointClasses(:A :B)", "DisjointClasses(:B :A)"))
    assert lines_of(reasoner.explain("A SubClassOf not B", limit=2)) == [[2]]


def test_an_axiom_can_join_the_module_through_its_right_side(ofn):
    path = ofn(
        "SubClassOf(:A ObjectAllValuesFrom(:r owl:Nothing))",
        "SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))",
    )
    assert lines_of(Reasoner(path).explain("A SubClassOf Nothing")) == [[2, 3]]


def test_an_inconsistency_is_explained_and_named_as_the_cause_of_anything(ofn):
    reasoner = Reasoner(
        ofn(*TWO_ROUTES, "ClassAssertion(ObjectComplementOf(:E) :a)", "ClassAssertion(:A :a)")
    )
    assert lines_of(reasoner.explain()) == [[5, 6, 7]]
    assert "These axioms are inconsistent" in str(reasoner.explain("Y SubClassOf X"))
    assert "inconsistent" not in str(reasoner.explain("X SubClassOf Y", limit=2))


def test_roots_come_first_and_the_rest_are_counted(ofn):
    path = ofn(
        "SubClassOf(:Root ObjectIntersectionOf(:A :B))",
        "DisjointClasses(:A :B)",
        "SubClassOf(:Child :Root)",
        "SubClassOf(:Owner ObjectSomeValuesFrom(:r :Child))",
        "SubClassOf(:Either ObjectUnionOf(:Root :Other))",
        "SubClassOf(:Other ObjectComplementOf(:Other))",
    )
    diagnosis = Reasoner(path).explain()
    assert diagnosis == []
    assert {iri: lines_of(own) for iri, own in diagnosis.roots.items()} == {
        "t:Other": [[7]],
        "t:Root": [[2, 3]],
    }
    assert diagnosis.derived == ["t:Child", "t:Either", "t:Owner"]
    assert "5 unsatisfiable classes: 2 roots and 3 derived" in str(diagnosis)


def test_a_cycle_of_unsatisfiable_classes_has_a_root(ofn):
    path = ofn("SubClassOf(:A :B)", "SubClassOf(:B :A)", "DisjointClasses(:A :B)")
    assert Reasoner(path).explain().roots


def test_a_weakened_axiom_is_shown_as_written_and_marked(ofn):
    path = ofn("SubClassOf(:A ObjectIntersectionOf(:B ObjectMaxCardinality(1 :r)))")
    reasoner = Reasoner(path, logic="alc")
    with pytest.warns(IncompleteWarning):
        explanation = reasoner.explain("A SubClassOf B")
    assert "ObjectMaxCardinality" in explanation[0][0].axiom
    assert "(used in part)" in str(explanation)
    assert "from the axioms in use" in str(reasoner.explain("B SubClassOf A"))
    assert reasoner.prove("A SubClassOf B").check()
    assert "for the axioms in use" in str(reasoner.counter_model("B SubClassOf A"))
    with pytest.raises(UnsupportedAxiomError):
        reasoner.explain("A SubClassOf r max 1")


def test_a_graph_has_no_lines():
    graph = rdflib.Graph()
    graph.add((rdflib.URIRef("t:A"), rdflib.RDFS.subClassOf, rdflib.URIRef("t:B")))
    assert Reasoner(graph).explain("A SubClassOf B")[0][0].location is None


def test_bad_arguments_are_refused(ofn):
    reasoner = Reasoner(ofn(*TWO_ROUTES))
    for limit in (0, 1.5, True):
        with pytest.raises(ValueError, match="limit"):
            reasoner.explain("A SubClassOf B", limit)
    with pytest.raises(TypeError, match="an axiom as text"):
        reasoner.counter_model(None)
    with pytest.raises(UnknownNameError):
        reasoner.prove("A SubClassOf Absent")


def test_a_large_abox_has_its_contradiction_explained(ofn):
    others = [f"ClassAssertion(:A :i{number})" for number in range(600)]
    path = ofn(*others, "ClassAssertion(:B :i500)", "DisjointClasses(:A :B)")
    reasoner = Reasoner(path)
    assert lines_of(reasoner.explain()) == [[502, 602, 603]]
    assert lines_of(reasoner.explain("i3 Type B")) == [[502, 602, 603]]


def test_a_long_justification_outgrows_every_guess(ofn):
    steps = [f"SubClassOf(:C{number} :C{number + 1})" for number in range(20)]
    noise = [f"SubClassOf(:C0 :N{number})" for number in range(300)]
    reasoner = Reasoner(ofn(*steps, *noise, "Declaration(Class(:Z))"))
    assert lines_of(reasoner.explain("C0 SubClassOf C20")) == [list(range(2, 22))]
    assert reasoner.explain("C0 SubClassOf Z") == []


def test_a_subset_that_is_too_hard_is_put_off(pigeonhole, ofn):
    """Without the last two axioms, `Crowded` takes too long to refute."""
    shortcut = ["SubClassOf(:Crowded :Empty)", "SubClassOf(:Empty owl:Nothing)"]
    reasoner = Reasoner([pigeonhole, ofn(*shortcut)], timeout=60)
    assert lines_of(reasoner.explain("Crowded SubClassOf Nothing")) == [[2, 3]]
