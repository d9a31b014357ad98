"""rdflib's terms for ours, and inferences back into its graphs."""

from collections.abc import Iterator

from rdflib import Graph, URIRef
from rdflib.term import Node

from owl_alc.adapters.graph_reading import Triple, literal_in, matches, read_graphs
from owl_alc.adapters.inferences import Inferences
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

__all__ = ["Graph", "GraphHost", "add_all", "new_triples", "require_graph"]

_POLL_INTERVAL = 1024


class GraphHost:
    """A snapshot of the union of some graphs. A dataset stands for all of its graphs."""

    def __init__(
        self,
        graphs: list[Graph],
        options: LoadOptions,
        control: Control,
        known: Ontology | None = None,
    ) -> None:
        self._graphs = graphs
        self.ontology = read_graphs(graphs, options, control, known)

    def entity(self, term: Term) -> Node:
        return literal_in(self._graphs, term) if term.kind == k.LITERAL else URIRef(term.text)

    def question(self, term: Term) -> Term:
        return term


def require_graph(value: object, role: str) -> None:
    if not isinstance(value, Graph):
        raise TypeError(f"{role} must be an rdflib Graph or Dataset, not {type(value).__name__}")


def new_triples(inferences: Inferences, graph: Graph, into: Graph, control: Control) -> Graph:
    """The inferences that are in neither graph, under the prefixes of the first."""
    control.enter("write")
    holders = [graph] if into is graph else [graph, into]
    new = Graph(bind_namespaces="none")
    for prefix, namespace in graph.namespaces():
        new.bind(prefix, namespace)
    for count, triple in enumerate(_triples(inferences, holders)):
        if not _holds(holders, triple):
            new.add(triple)
        if count % _POLL_INTERVAL == 0:
            control.poll()
    return new


def add_all(new: Graph, into: Graph) -> None:
    """Add triples that `into` does not have: all of them, or on any exception none."""
    begun: list[Triple] = []
    try:
        for triple in new:
            begun.append(triple)
            into.add(triple)
    except BaseException:
        for triple in begun:
            if _holds([into], triple):  # a store that refuses to add may refuse to remove
                into.remove(triple)
        raise


def _triples(inferences: Inferences, graphs: list[Graph]) -> Iterator[Triple]:
    for iri, links in (*inferences.links.items(), *inferences.object_values.items()):
        predicate = URIRef(iri)
        for subject, objects in links.items():
            yield from ((URIRef(subject), predicate, URIRef(value)) for value in objects)
    for iri, values in inferences.data_values.items():
        predicate = URIRef(iri)
        for subject, literals in values.items():
            node = URIRef(subject)
            yield from ((node, predicate, literal_in(graphs, value, node)) for value in literals)


def _holds(graphs: list[Graph], triple: Triple) -> bool:
    return any(matches(graphs, triple))
