"""The entailed triples as a read-only rdflib graph."""

from collections.abc import Iterator, Mapping
from typing import Any, NoReturn, Protocol

from rdflib import Graph
from rdflib.plugins.stores.memory import SimpleMemory
from rdflib.query import Result


class Source(Protocol):
    def triples(self, pattern: tuple[Any, Any, Any]) -> Iterator[tuple[Any, Any, Any]]: ...

    def query(
        self, query: Any, bindings: Any, namespaces: Any, *, base: str = ..., file: str = ...
    ) -> Result: ...


def _refuse(*arguments: object, **options: object) -> NoReturn:
    raise TypeError("the entailed graph is read-only; use Reasoner.add and Reasoner.remove")


class _Store(SimpleMemory):
    """It holds the prefixes, and nothing else."""

    def __init__(self, source: Source) -> None:
        super().__init__()
        self._source = source

    def triples(self, triple_pattern: Any, context: Any = None) -> Iterator[Any]:
        return ((triple, iter(())) for triple in self._source.triples(triple_pattern))

    def __len__(self, context: Any = None) -> int:
        return sum(1 for _ in self._source.triples((None, None, None)))

    add = addN = remove = _refuse


class EntailedGraph(Graph):
    """A view: triples are worked out when they are asked for, from the ontology as it is then."""

    def __init__(self, source: Source, prefixes: Mapping[str, str]) -> None:
        super().__init__(_Store(source), bind_namespaces="core")
        self._source = source
        for prefix, namespace in prefixes.items():
            self.bind(prefix, namespace)

    def query(
        self,
        query_object: Any,
        processor: Any = "sparql",
        result: Any = "sparql",
        initNs: Mapping[str, Any] | None = None,
        initBindings: Mapping[str, Any] | None = None,
        use_store_provided: bool = True,
        **kwargs: Any,
    ) -> Result:
        namespaces = {**dict(self.namespaces()), **(initNs or {})}
        base = kwargs.get("base") or ""
        return self._source.query(query_object, initBindings, namespaces, base=base)

    update = _refuse

    def __bool__(self) -> bool:
        return True  # without counting

    def __reduce__(self) -> Any:
        """It pickles as a plain graph of what follows now."""
        plain = Graph()
        for prefix, namespace in self.namespaces():
            plain.bind(prefix, namespace)
        plain += self
        return plain.__reduce__()
