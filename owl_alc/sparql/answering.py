"""Queries and triples over a session's ontology, as it is at the time of each call."""

import traceback
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

from rdflib import Graph
from rdflib.plugins.sparql.evaluate import evalQuery
from rdflib.plugins.sparql.sparql import Query
from rdflib.query import Result

from owl_alc.errors import InconsistentOntologyError, OwlAlcError
from owl_alc.session.annotations import Annotations
from owl_alc.session.session import Session
from owl_alc.sparql.algebra import Rewriter
from owl_alc.sparql.bindings import as_terms
from owl_alc.sparql.graph import EntailedGraph
from owl_alc.sparql.joins import VARIABLE, Table, confirm_link, link
from owl_alc.sparql.matching import Matcher
from owl_alc.sparql.parsing import parse
from owl_alc.sparql.predicates import Predicates
from owl_alc.sparql.terms import RdfTerms
from owl_alc.tasks.queries.vocabulary import Node

_KEPT_QUERIES = 64


class _Prepared(NamedTuple):
    query: Query
    steps: Rewriter
    graph: Graph
    prefixes: dict[str, str]


class _State:
    """What holds until the next edit."""

    def __init__(self, session: Session, annotations: Annotations) -> None:
        if not session.kernel.is_consistent():
            from owl_alc.evidence.inconsistency import why_inconsistent

            raise InconsistentOntologyError(why_inconsistent(session))
        ontology = session.ontology
        self.predicates = Predicates(
            session.entailments, ontology, lambda: annotations.added_to(ontology, session.control)
        )
        self.terms = RdfTerms()
        self.prepared: dict[object, _Prepared] = {}


class Answering:
    def __init__(self, session: Session, annotations: Annotations) -> None:
        self._session = session
        self._annotations = annotations

    def graph(self) -> Graph:
        self._session.run(self._state)
        return EntailedGraph(self, self._session.ontology.prefixes)

    def query(
        self,
        query: object,
        bindings: Mapping[str, object] | None,
        namespaces: Mapping[str, object] | None,
        *,
        base: str = "",
        file: str = "query",
    ) -> Result:
        """All of the work is done before this returns."""
        prefixes = {prefix: str(iri) for prefix, iri in dict(namespaces or {}).items()}
        if isinstance(query, Query) and hasattr(query, "_original_args"):  # from `prepareQuery`
            query, own, own_base = query._original_args
            base = own_base or base
            prefixes |= {prefix: str(iri) for prefix, iri in dict(own or {}).items()}
        if not isinstance(query, str):
            raise TypeError(f"expected a SPARQL query as text, not {type(query).__name__}")
        text = query
        return self._session.run(
            lambda: self._answer(self._prepare(text, prefixes, file, base), bindings or {})
        )

    def triples(self, pattern: tuple[Any, Any, Any]) -> Iterator[tuple[Any, Any, Any]]:
        """One call of the session for each predicate."""
        run, (subject, predicate, value) = self._session.run, pattern
        every = predicate is None
        for each in run(lambda: self._state().predicates.all()) if every else [str(predicate)]:
            yield from run(lambda: self._triples(subject, each, value))  # noqa: B023

    def _triples(self, subject: Any, predicate: Node, value: Any) -> list[tuple[Any, Any, Any]]:
        state = self._state()
        terms, relation = state.terms, state.predicates.relation(predicate, True)
        self._session.control.poll()
        ends = (VARIABLE + "s", VARIABLE + "o")
        given = {
            end: term for end, term in zip(ends, (subject, value), strict=True) if term is not None
        }
        table = Table(tuple(given), [tuple(map(terms.node, given.values()))])
        pairs = confirm_link(relation, ends, link(relation, ends, table)).pairs(ends)
        return [
            (terms[left], terms[predicate], terms[right] if value is None else value)
            for left, right in pairs
        ]

    def _state(self) -> _State:
        derived = self._session.derived
        if _State not in derived:
            derived[_State] = _State(self._session, self._annotations)
        state: _State = derived[_State]
        return state

    def _prepare(self, text: str, namespaces: dict[str, str], file: str, base: str) -> _Prepared:
        session, key = self._session, (text, base, *namespaces.items())
        if _State in session.derived and key in self._state().prepared:
            return self._state().prepared[key]
        session.control.enter("query")
        known = {**_usual_prefixes(), **session.ontology.prefixes, **namespaces}
        query, prefixes = parse(text, known, file, base)  # a slip is told before any reasoning
        state, graph = self._state(), EntailedGraph(self, {})
        rewriter = Rewriter(
            lambda triples: Matcher(triples, state.predicates, state.terms, graph, session.limits),
            session.control,
        )
        query.algebra = rewriter.rewritten(query.algebra)
        if len(state.prepared) == _KEPT_QUERIES:
            del state.prepared[next(iter(state.prepared))]
        state.prepared[key] = _Prepared(query, rewriter, graph, prefixes)
        return state.prepared[key]

    def _answer(self, prepared: _Prepared, bindings: Mapping[str, object]) -> Result:
        session = self._session
        given = as_terms(bindings, prepared.steps.matchers, session.entailments.vocabulary, session)
        session.control.enter("query")
        try:
            found = evalQuery(prepared.graph, prepared.query, given)
            result = Result(found["type_"])
            result.vars = list(found["vars_"]) if "vars_" in found else None
            result.askAnswer, result.graph = found.get("askAnswer"), found.get("graph")
            if "bindings" in found:
                result.bindings = [dict(solution._d) for solution in found["bindings"]]
        except (OwlAlcError, RecursionError, MemoryError):
            raise
        except Exception as error:
            if not _is_from_rdflib(error):
                raise
            raise OwlAlcError(f"rdflib cannot evaluate the query: {error}") from error
        finally:
            prepared.steps.forget()
        if result.graph is not None:
            for prefix, namespace in prepared.prefixes.items():
                result.graph.bind(prefix, namespace)
        return result


@cache
def _usual_prefixes() -> dict[str, str]:
    """Those that any query of rdflib's may use."""
    return {prefix: str(namespace) for prefix, namespace in Graph().namespaces()}


def _is_from_rdflib(error: Exception) -> bool:
    """Such as a regular expression that is none, or a sum of strings."""
    frames = traceback.walk_tb(error.__traceback__)
    packages = [str(frame.f_globals.get("__name__")).partition(".")[0] for frame, _ in frames]
    return [name for name in packages if name in ("rdflib", "owl_alc")][-1] == "rdflib"
