"""Triples out of rdflib graphs and datasets, and inferences back in."""

from collections.abc import Iterator

from rdflib import BNode, ConjunctiveGraph, Graph, Literal, URIRef
from rdflib.term import Node

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.adapters.inferences import Inferences
from owl_alc.errors import ParseError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import STRING
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.signature import Signature, add_entities
from owl_alc.syntax.rdf.mapping import RdfDocument
from owl_alc.syntax.rdf.triples import Triples

__all__ = ["Graph", "GraphHost", "add_all", "new_triples", "require_graph"]

Triple = tuple[Node, Node, Node]
Pattern = tuple[Node | None, Node | None, Node | None]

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
        document = RdfDocument(_read(graphs, control), "")
        signature: Signature = {}
        if known is not None:
            add_entities(known, signature)
        document.map(signature, options, control)
        self.ontology = document.ontology
        held = {bare(name) for name in document.names}
        self.ontology.omissions += missing_imports(self.ontology.imports, held, "graph")

    def entity(self, term: Term) -> Node:
        return _literal(term) if term.kind == k.LITERAL else URIRef(term.text)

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
    for count, triple in enumerate(_triples(inferences)):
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

    for count, (subject, predicate, value) in enumerate(_matches(graphs, (None, None, None))):
        triples.add(node(subject), node(predicate), node(value))
        if count % _POLL_INTERVAL == 0:
            control.done = count
            control.poll()
    return triples


def _triples(inferences: Inferences) -> Iterator[Triple]:
    for iri, links in (*inferences.links.items(), *inferences.object_values.items()):
        predicate = URIRef(iri)
        for subject, objects in links.items():
            yield from ((URIRef(subject), predicate, URIRef(value)) for value in objects)
    for iri, values in inferences.data_values.items():
        predicate = URIRef(iri)
        for subject, literals in values.items():
            yield from ((URIRef(subject), predicate, _literal(value)) for value in literals)


def _literal(literal: Term) -> Literal:
    tag = literal.args[0]
    if tag.kind == k.LANGUAGE:
        return Literal(literal.text, lang=tag.text)
    return Literal(literal.text, datatype=None if tag == STRING else tag.text)


def _matches(graphs: list[Graph], pattern: Pattern) -> Iterator[Triple]:
    for graph in graphs:
        if isinstance(graph, ConjunctiveGraph) and not graph.default_union:
            yield from (triple for triple, _ in graph.store.triples(pattern, None))
        else:
            yield from graph.triples(pattern)


def _holds(graphs: list[Graph], triple: Triple) -> bool:
    return any(_matches(graphs, triple))
