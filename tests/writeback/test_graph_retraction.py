"""`infer(..., retract=True)`."""

import pytest
from rdflib import RDF, RDFS, Dataset, Graph, Namespace
from rdflib.graph import ReadOnlyGraphAggregate

from owl_alc import infer

T = Namespace("t:")
SCHEMA, DOLLY, POLLY = (T.Sheep, RDFS.subClassOf, T.Animal), T.dolly, T.polly

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")


def sheep(name):
    return name, RDF.type, T.Sheep


def separate():
    graph = Graph()
    return graph, graph, Graph()


def in_a_dataset():
    dataset = Dataset()
    return dataset, dataset.graph(T.stated), dataset.graph(T.inferred)


def in_an_aggregate():
    stated, into = Graph(), Graph()
    return ReadOnlyGraphAggregate([stated, into]), stated, into


@pytest.mark.parametrize("layout", [separate, in_a_dataset, in_an_aggregate])
def test_the_other_graph_ends_up_with_what_follows_now(layout):
    source, stated, into = layout()
    stated += [SCHEMA, sheep(DOLLY)]
    infer(source, into=into, direct=False, retract=True)
    assert (DOLLY, RDF.type, T.Animal) in into
    stated.remove(sheep(DOLLY)).add(sheep(POLLY))
    new = infer(source, into=into, direct=False, retract=True)
    assert set(into) == set(infer(stated, into=Graph(), direct=False))
    assert set(new) == {(POLLY, RDF.type, T.Animal)} and (DOLLY, None, None) not in into
    assert len(infer(source, into=into, direct=False, retract=True)) == 0


def test_the_source_is_never_the_graph_to_retract_from():
    graph, dataset = Graph().add(sheep(DOLLY)), Dataset().add(sheep(DOLLY))
    alias = Graph(graph.store, graph.identifier)
    cases = [(graph, None), (graph, graph), (graph, alias), (dataset, Dataset(dataset.store))]
    cases += [(dataset, dataset.default_context), (dataset.graph(T.stated), dataset)]
    for source, into in cases:
        with pytest.raises(ValueError, match="separate"):
            infer(source, into=into, retract=True)
    assert len(graph) == len(dataset) == 1


def test_a_failure_while_removing_is_undone():
    class Stubborn(Graph):
        def remove(self, triple):
            if triple[0] == T.last:
                raise KeyboardInterrupt
            return super().remove(triple)

    source, into = Graph().add(SCHEMA).add(sheep(DOLLY)), Stubborn()
    before = {sheep(T[name]) for name in ("a", "b", "c", "last")}
    into += before
    with pytest.raises(KeyboardInterrupt):
        infer(source, into=into, direct=False, retract=True)
    assert set(into) == before
