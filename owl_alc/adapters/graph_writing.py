"""Inferences into rdflib graphs, and those that no longer follow out of them."""

from collections.abc import Iterator
from functools import cache

from rdflib import BNode, ConjunctiveGraph, Graph, URIRef
from rdflib.graph import ReadOnlyGraphAggregate
from rdflib.term import Node

from owl_alc.adapters.graph_reading import Triple, literal_in, matches
from owl_alc.adapters.inferences import BLANK, Inferences
from owl_alc.runtime.control import Control

_POLL_INTERVAL = 1024


class GraphDifference:
    """The inferences that are in neither graph; with `retract`, also all else that `into` has."""

    def __init__(
        self, inferences: Inferences, graph: Graph, into: Graph, retract: bool, control: Control
    ) -> None:
        control.enter("write")
        self._into = into
        holders = [graph] if into is graph or retract else [graph, into]
        self._added = list(_absent(inferences, holders, control))
        self._removed: list[tuple[Graph, Triple]] = []
        if retract:
            wanted = set(self._added)
            held = [(part, triple) for part in _parts(into) for triple in part]
            self._removed = [(part, triple) for part, triple in held if triple not in wanted]
            wanted.difference_update(triple for _, triple in held)
            self._added = [triple for triple in self._added if triple in wanted]
        self.new = Graph(bind_namespaces="none")
        for prefix, namespace in graph.namespaces():
            self.new.bind(prefix, namespace)
        for count, triple in enumerate(self._added):
            self.new.store.add(triple, self.new)
            if count % _POLL_INTERVAL == 0:
                control.poll()

    def apply(self) -> None:
        """All of it, or on any exception none."""
        into, added, removed = self._into, 0, 0
        try:
            for triple in self._added:
                added += 1
                into.add(triple)
            for part, triple in self._removed:
                removed += 1
                part.remove(triple)
        except BaseException:
            # A store that refuses one change may refuse its opposite.
            for part, triple in self._removed[:removed]:
                if triple not in part:
                    part.add(triple)
            for triple in self._added[:added]:
                if any(matches([into], triple)):
                    into.remove(triple)
            raise


def apart_from(graph: Graph, into: Graph) -> Graph:
    """The source without `into`, which may be one of its named graphs or members."""
    own = {(id(part.store), part.identifier) for part in _parts(into)}
    if isinstance(into, ConjunctiveGraph):
        own |= {(id(p.store), p.identifier) for p in _parts(graph) if p.store is into.store}
    parts = list(_parts(graph))
    others = [part for part in parts if (id(part.store), part.identifier) not in own]
    is_default = (
        isinstance(graph, ConjunctiveGraph)
        and graph.store is into.store
        and (into.identifier == _default_graph(graph).identifier)
    )
    if into is graph or is_default or not others:
        raise ValueError("retract=True needs a separate graph as `into`, for inferences alone")
    return graph if len(others) == len(parts) else ReadOnlyGraphAggregate(others)


def _parts(graph: Graph) -> Iterator[Graph]:
    """The plain graphs that it is made of."""
    if isinstance(graph, ReadOnlyGraphAggregate):
        yield from (part for member in graph.graphs for part in _parts(member))
    elif isinstance(graph, ConjunctiveGraph):
        names = [_default_graph(graph), *graph.store.contexts()]
        for name in dict.fromkeys(n.identifier if isinstance(n, Graph) else n for n in names):
            yield Graph(graph.store, name, bind_namespaces="none")
    else:
        yield graph


def _default_graph(dataset: ConjunctiveGraph) -> Graph:
    """rdflib has renamed it."""
    default: Graph | None = getattr(dataset, "default_graph", None)
    return dataset.default_context if default is None else default


def _absent(inferences: Inferences, graphs: list[Graph], control: Control) -> Iterator[Triple]:
    """One scan for each predicate takes a fraction of the time of a look-up for each triple."""
    node = cache(_node)
    for iri, links in (*inferences.links.items(), *inferences.object_values.items()):
        predicate = node(iri)
        held = _pairs(graphs, predicate) if any(links.values()) else set()
        for count, (subject, objects) in enumerate(links.items()):
            for value in objects:
                if (pair := (node(subject), node(value))) not in held:
                    yield pair[0], predicate, pair[1]
            if count % _POLL_INTERVAL == 0:
                control.poll()
    for iri, values in inferences.data_values.items():
        predicate = node(iri)
        held = _pairs(graphs, predicate) if any(values.values()) else set()
        for count, (subject, literals) in enumerate(values.items()):
            for literal in (literal_in(graphs, each, node(subject)) for each in literals):
                if (node(subject), literal) not in held:
                    yield node(subject), predicate, literal
            if count % _POLL_INTERVAL == 0:
                control.poll()


def _node(name: str) -> Node:
    return BNode(name.removeprefix(BLANK)) if name.startswith(BLANK) else URIRef(name)


def _pairs(graphs: list[Graph], predicate: Node) -> set[tuple[Node, Node]]:
    return {(subject, value) for subject, _, value in matches(graphs, (None, predicate, None))}
