"""Property hierarchies and property values, by example."""

import pytest

from owl_alc.errors import InconsistentOntologyError
from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import THING
from owl_alc.tasks.taxonomy import BOTTOM, TOP
from tests.support import notation as n
from tests.support.answers import kernel_for


def own_names(kernel, kind, node):
    return [iri for iri in kernel.property_taxonomy(kind).groups[node] if iri.startswith("t:")]


@pytest.mark.parametrize(
    "axioms",
    [
        "ObjectPropertyDomain(:r owl:Nothing)",
        "ObjectPropertyRange(:r :A) ObjectPropertyRange(:r ObjectComplementOf(:A))",
        "SubObjectPropertyOf(:r owl:bottomObjectProperty)",
        "SymmetricObjectProperty(:r) AsymmetricObjectProperty(:r)",
        "SubObjectPropertyOf(:r :s) DisjointObjectProperties(:r :s)",
        "ObjectPropertyDomain(:r ObjectOneOf(:a)) ObjectPropertyRange(:r ObjectOneOf(:a))"
        "IrreflexiveObjectProperty(:r)",
    ],
)
def test_an_empty_object_property(axioms):
    kernel = kernel_for(axioms + "Declaration(ObjectProperty(:s))")
    assert own_names(kernel, k.OBJECT_PROPERTY, BOTTOM) == ["t:r"]
    assert kernel.entails(n.parse("SubObjectPropertyOf(:r owl:bottomObjectProperty)"))
    assert not kernel.is_satisfiable(n.some(n.role("r")))


@pytest.mark.parametrize(
    "axioms",
    [
        "DataPropertyDomain(:p owl:Nothing)",
        "DataPropertyRange(:p xsd:string) DataPropertyRange(:p xsd:integer)",
        "SubDataPropertyOf(:p owl:bottomDataProperty)",
        "SubDataPropertyOf(:p :q) DisjointDataProperties(:p :q)",
    ],
)
def test_an_empty_data_property(axioms):
    kernel = kernel_for(axioms + "Declaration(DataProperty(:q))")
    assert own_names(kernel, k.DATA_PROPERTY, BOTTOM) == ["t:p"]
    assert kernel.entails(n.parse("SubDataPropertyOf(:p owl:bottomDataProperty)"))


def test_a_property_that_joins_everything_through_a_hub_is_the_top_one():
    kernel = kernel_for(
        "SubClassOf(owl:Thing ObjectHasValue(:r :hub))"
        "SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:r)) :s)"
    )
    assert own_names(kernel, k.OBJECT_PROPERTY, TOP) == ["t:s"]


def test_a_path_through_an_unnamed_element_relates_two_individuals():
    kernel = kernel_for(
        "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)"
        "ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:s :b)) :a) SameIndividual(:b :c)"
    )
    assert kernel.object_values(n.role("t")) == {"t:a": ["t:b", "t:c"]}
    assert kernel.object_values(n.inverse(n.role("t")), "t:c") == {"t:c": ["t:a"]}
    assert kernel.object_values(n.role("r")) == {}


def test_a_value_in_only_some_models_is_no_value():
    kernel = kernel_for(
        "ClassAssertion(ObjectSomeValuesFrom(:r ObjectOneOf(:b :c)) :a)"
        "ClassAssertion(DataSomeValuesFrom(:p xsd:boolean) :a)"
        "ClassAssertion(ObjectOneOf(:b :c) :d)"
    )
    assert kernel.object_values(n.role("r")) == kernel.data_values(n.data_property("p")) == {}
    assert kernel.same_individuals() == []


@pytest.mark.parametrize(
    "ask",
    [
        lambda kernel: kernel.is_satisfiable(THING),
        lambda kernel: kernel.taxonomy(),
        lambda kernel: kernel.locate(THING),
        lambda kernel: kernel.types(),
        lambda kernel: kernel.instances(THING),
        lambda kernel: kernel.property_taxonomy(k.OBJECT_PROPERTY),
        lambda kernel: kernel.object_values(n.role("r")),
        lambda kernel: kernel.data_values(n.data_property("p")),
        lambda kernel: kernel.same_individuals(),
    ],
)
def test_an_inconsistent_ontology_has_no_hierarchy_and_no_values(ask):
    with pytest.raises(InconsistentOntologyError):
        ask(kernel_for("ClassAssertion(owl:Nothing :a)"))
