"""Triples out of an rdflib graph or dataset, and inferences back in."""

from collections.abc import Iterable, Iterator

from rdflib import OWL, RDF, BNode, ConjunctiveGraph, Graph, Literal, URIRef
from rdflib.term import Node

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.control import Control
from owl_alc.errors import ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import STRING
from owl_alc.syntax.options import LoadOptions
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.rdf.triples import Triples

Triple = tuple[Node, Node, Node]
Pattern = tuple[Node | None, Node | None, Node | None]

_POLL_INTERVAL = 1024


class GraphHost:
    """A snapshot of a graph, or of the union of a dataset's graphs."""

    def __init__(
        self, graph: Graph, options: LoadOptions, control: Control, known: Ontology | None = None
    ) -> None:
        self.graph = graph
        self.ontology = read_triples(_read(graph, control), "", options, control, known)
        self.ontology.omissions += missing_imports(
            (str(iri) for _, _, iri in _matches(graph, (None, OWL.imports, None))),
            {bare(str(iri)) for iri in _ontology_names(graph)},
            "graph",
        )

    def entity(self, term: Term) -> Node:
        if term.kind == k.ANONYMOUS_INDIVIDUAL:
            return BNode(term.text)
        if term.kind != k.LITERAL:
            return URIRef(term.text)
        tag = term.args[0]
        if tag.kind == k.LANGUAGE:
            return Literal(term.text, lang=tag.text)
        return Literal(term.text, datatype=None if tag == STRING else tag.text, normalize=False)

    def add_new(self, triples: Iterable[Triple], into: Graph) -> Graph:
        """Add the triples that neither graph has to `into`, all or none, and return them."""
        holders = [self.graph] if into is self.graph else [self.graph, into]
        new = Graph(bind_namespaces="none")
        for prefix, namespace in self.graph.namespaces():
            new.bind(prefix, namespace)
        for triple in triples:
            if not any(_holds(holder, triple) for holder in holders):
                new.add(triple)

        begun: list[Triple] = []
        try:
            for triple in new:
                begun.append(triple)
                into.add(triple)
        except BaseException:
            for triple in begun:
                if _holds(into, triple):  # a store that refuses to add may refuse to remove
                    into.remove(triple)
            raise
        return new


def _read(graph: Graph, control: Control) -> Triples:
    control.enter("read")
    triples = Triples()
    triples.prefixes = {prefix: str(namespace) for prefix, namespace in graph.namespaces()}
    # Keyed by plain strings, since rdflib's terms compare in Python, and slowly.
    iri, blank = triples.iri, triples.blank

    def node(term: Node) -> int:
        if isinstance(term, URIRef):
            return iri(str(term))
        if isinstance(term, BNode):
            return blank(str(term))
        if isinstance(term, Literal):
            return triples.literal(str(term), str(term.datatype or ""), term.language)
        raise ParseError(None, None, f"the graph holds {term!r}, which is not an RDF term")

    for count, (subject, predicate, value) in enumerate(_matches(graph, (None, None, None))):
        triples.add(node(subject), node(predicate), node(value))
        if count % _POLL_INTERVAL == 0:
            control.done = count
            control.poll()
    return triples


def _matches(graph: Graph, pattern: Pattern) -> Iterator[Triple]:
    """A dataset's own `triples` looks only at its default graph, unless told otherwise."""
    if isinstance(graph, ConjunctiveGraph):
        return (triple for triple, _ in graph.store.triples(pattern, None))
    return graph.triples(pattern)


def _holds(graph: Graph, triple: Triple) -> bool:
    return next(_matches(graph, triple), None) is not None


def _ontology_names(graph: Graph) -> list[Node]:
    names = [name for name, _, _ in _matches(graph, (None, RDF.type, OWL.Ontology))]
    return names + [name for _, _, name in _matches(graph, (None, OWL.versionIRI, None))]
