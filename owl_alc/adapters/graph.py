"""An rdflib graph as a source, and rdflib's terms for ours."""

from rdflib import Graph, URIRef
from rdflib.term import Node

from owl_alc.adapters.graph_reading import literal_in, read_graphs
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

__all__ = ["Graph", "GraphHost", "require_graph"]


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
