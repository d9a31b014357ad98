"""Triples out of rdflib graphs and datasets."""

from collections.abc import Iterator

from rdflib import XSD, BNode, ConjunctiveGraph, Dataset, Graph, Literal, URIRef
from rdflib.graph import ReadOnlyGraphAggregate
from rdflib.plugins.stores.memory import Memory
from rdflib.term import Node

from owl_alc.adapters.imports import bare, missing_imports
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

Triple = tuple[Node, Node, Node]
Pattern = tuple[Node | None, Node | None, Node | None]

_POLL_INTERVAL = 1024
_FLOATING = (XSD.double, XSD.float)
_SPECIAL_NUMBERS = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}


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
    for graph in _with_members(graphs):
        if isinstance(graph, ConjunctiveGraph):
            yield from _in_dataset(graph, pattern)
        else:
            yield from graph.triples(pattern)


def _in_dataset(dataset: ConjunctiveGraph, pattern: Pattern) -> Iterator[Triple]:
    store = dataset.store
    yield from (triple for triple, _ in store.triples(pattern, None))
    if type(dataset).triples not in (ConjunctiveGraph.triples, Dataset.triples):
        yield from dataset.triples(pattern)  # a subclass may have triples from elsewhere
    if type(store) is not Memory:
        # Given no graph, some stores take all, and others, as at a SPARQL endpoint, the default.
        for context in list(store.contexts()):
            name = context.identifier if isinstance(context, Graph) else context
            yield from Graph(store, name, bind_namespaces="none").triples(pattern)


def literal_in(graphs: list[Graph], literal: Term, subject: Node | None = None) -> Literal:
    """rdflib tells apart spellings of one literal. This is the subject's, or else the graphs'."""
    text, tag = literal.text, literal.args[0]
    if tag.kind == k.LANGUAGE:
        return Literal(text, lang=tag.text)
    usual = Literal(text, datatype=None if tag == STRING else tag.text)
    verbatim = Literal(text, datatype=tag.text, normalize=False)
    if verbatim != usual:
        for holder in (subject, None):
            for spelling in (usual, verbatim):
                if any(matches(graphs, (holder, None, spelling))):
                    return spelling
    return usual


def _lexical_form(literal: Literal) -> str:
    """rdflib respells the special floating-point numbers as Python does, which XSD forbids."""
    text = str(literal)
    return _SPECIAL_NUMBERS.get(text, text) if literal.datatype in _FLOATING else text


def _with_members(graphs: list[Graph]) -> Iterator[Graph]:
    """The graphs, with each aggregate, whose own store is empty, replaced by its members."""
    for graph in graphs:
        if isinstance(graph, ReadOnlyGraphAggregate):
            yield from _with_members(list(graph.graphs))
        else:
            yield graph


def _read(graphs: list[Graph], control: Control) -> Triples:
    control.enter("read")
    triples = Triples()
    for graph in reversed(list(_with_members(graphs))):
        triples.prefixes |= {prefix: str(namespace) for prefix, namespace in graph.namespaces()}

    def node(term: Node) -> int:
        if isinstance(term, URIRef):
            return triples.iri(str(term))
        if isinstance(term, BNode):
            return triples.blank(str(term))
        if isinstance(term, Literal):
            return triples.literal(_lexical_form(term), str(term.datatype or ""), term.language)
        raise ParseError(None, None, f"the graph holds {term!r}, which is not an RDF term")

    for count, (subject, predicate, value) in enumerate(matches(graphs, (None, None, None))):
        triples.add(node(subject), node(predicate), node(value))
        if count % _POLL_INTERVAL == 0:
            control.done = count
            control.poll()
    return triples
