"""Triples out of rdflib graphs and datasets."""

from collections.abc import Iterator

from rdflib import BNode, ConjunctiveGraph, Graph, Literal, URIRef
from rdflib.term import Node

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.errors import ParseError
from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.signature import Signature, add_entities
from owl_alc.syntax.rdf.mapping import RdfDocument
from owl_alc.syntax.rdf.triples import Triples

Triple = tuple[Node, Node, Node]
Pattern = tuple[Node | None, Node | None, Node | None]

_POLL_INTERVAL = 1024


def read_graphs(
    graphs: list[Graph], options: LoadOptions, control: Control, known: Ontology | None = None
) -> Ontology:
    """The ontology in the union of some graphs. A dataset stands for all of its graphs."""
    document = RdfDocument(_read(graphs, control), "")
    signature: Signature = {}
    if known is not None:
        add_entities(known, signature)
    document.map(signature, options, control)
    ontology = document.ontology
    held = {bare(name) for name in document.names}
    ontology.omissions += missing_imports(ontology.imports, held, "graph")
    return ontology


def matches(graphs: list[Graph], pattern: Pattern) -> Iterator[Triple]:
    for graph in graphs:
        if isinstance(graph, ConjunctiveGraph) and not graph.default_union:
            yield from (triple for triple, _ in graph.store.triples(pattern, None))
        else:
            yield from graph.triples(pattern)


def _read(graphs: list[Graph], control: Control) -> Triples:
    control.enter("read")
    triples = Triples()
    for graph in reversed(graphs):
        triples.prefixes |= {prefix: str(namespace) for prefix, namespace in graph.namespaces()}

    def node(term: Node) -> int:
        if isinstance(term, URIRef):
            return triples.iri(str(term))
        if isinstance(term, BNode):
            return triples.blank(str(term))
        if isinstance(term, Literal):
            return triples.literal(str(term), str(term.datatype or ""), term.language)
        raise ParseError(None, None, f"the graph holds {term!r}, which is not an RDF term")

    for count, (subject, predicate, value) in enumerate(matches(graphs, (None, None, None))):
        triples.add(node(subject), node(predicate), node(value))
        if count % _POLL_INTERVAL == 0:
            control.done = count
            control.poll()
    return triples
