"""The solutions of one basic graph pattern, for rdflib's evaluator."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from rdflib import BNode, Graph, Variable
from rdflib.paths import InvPath, MulPath, NegatedPath, Path, SequencePath
from rdflib.term import Identifier

from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.sparql.expressions import Triple
from owl_alc.sparql.joins import VARIABLE, Atom, Row, Table, join
from owl_alc.sparql.patterns import Link
from owl_alc.sparql.predicates import Predicates
from owl_alc.sparql.templates import UNNAMED, Template, check_predicate
from owl_alc.sparql.terms import RdfTerms
from owl_alc.tasks.queries.relation import SUBJECT, Matches, Pair, Relation
from owl_alc.tasks.queries.vocabulary import BLANK, Node

Solution = dict[Identifier, Identifier]
Given = tuple[Identifier | None, ...]  # a value for each variable of the pattern, if it has one


class Matcher:
    def __init__(
        self,
        triples: list[tuple[Any, Any, Any]],
        predicates: Predicates,
        terms: RdfTerms,
        graph: Graph,
        limits: Limits,
    ) -> None:
        self._terms = terms
        self._control = predicates.source.kernel.control
        self.triples = [step for triple in triples for step in _steps(*triple)]
        found = (part for triple in self.triples for part in triple if isinstance(part, Variable))
        self.variables: list[Variable] = list(dict.fromkeys(found))
        plain: list[Triple] = []
        paths: list[Atom] = []
        for subject, predicate, value in self.triples:
            ends = self._node(subject), self._node(value)
            if isinstance(predicate, Path):
                paths.append(Link(_PathRelation(predicate, predicates, terms, graph), ends))
            else:
                plain.append((ends[0], self._node(predicate), ends[1]))
        template = Template(plain, predicates, limits)
        self._atoms = template.atoms + paths
        self._expressions = template.expressions
        self._ready: dict[Given, list[Solution]] = {}

    def solutions(self, given: Given) -> Iterable[Solution]:
        """The values of the variables that are not given."""
        if given in self._ready:
            return self._ready[given]
        return (solution for _, solution in self._solve([given]))

    def prepare(self, batch: Iterable[Given]) -> None:
        """Solve for many at once, so that they share their tests. The batch before is dropped."""
        ready: dict[Given, list[Solution]] = {given: [] for given in batch}
        alike: dict[tuple[bool, ...], list[Given]] = {}
        for given in ready:
            alike.setdefault(tuple([value is None for value in given]), []).append(given)
        for shape, group in alike.items():
            if all(shape):
                del ready[group[0]]  # it may be large, and only its first solution be wanted
                continue
            for given, solution in self._solve(group):
                ready[given].append(solution)
        self._ready = ready

    def forget(self) -> None:
        self._ready = {}

    def _solve(self, group: list[Given]) -> Iterator[tuple[Given, Solution]]:
        """Each of the group gives the same variables. A row begins with its place in the group."""
        bound = [n for n, value in enumerate(group[0]) if value is not None]
        free = [variable for n, variable in enumerate(self.variables) if n not in bound]
        columns = (VARIABLE, *(self._node(self.variables[n]) for n in bound))
        rows: list[Row] = [
            (str(place), *(self._terms.node(given[n]) for n in bound))
            for place, given in enumerate(group)
        ]
        term_of = self._terms.__getitem__
        for table in join(Table(columns, rows), self._atoms, [], self._control):
            table = self._with_expressions(table)
            values = [map(term_of, map(table.reader(self._node(v)), table.rows)) for v in free]
            for count, (row, *found) in enumerate(zip(table.rows, *values, strict=True)):
                yield group[int(str(row[0]))], dict(zip(free, found, strict=True))
                if count % 256 == 255:
                    self._control.poll()

    def _with_expressions(self, table: Table) -> Table:
        """A variable that stands for an expression gets a blank node for each instance of it."""
        for variable, within in self._expressions.items():
            readers = [table.reader(part) for part in within]
            labels = [f"{BLANK}{variable}{[read(row) for read in readers]}" for row in table.rows]
            if variable in table.columns:
                given = map(table.reader(variable), table.rows)
                table = table.where(a == b for a, b in zip(given, labels, strict=True))
            else:
                rows = [(*row, label) for row, label in zip(table.rows, labels, strict=True)]
                table = Table((*table.columns, variable), rows)
        return table

    def _node(self, term: Identifier) -> Node:
        if isinstance(term, Variable):
            return VARIABLE + str(term)
        return UNNAMED + str(term) if isinstance(term, BNode) else self._terms.node(term)


def _steps(subject: Any, predicate: Any, value: Any) -> Iterator[tuple[Any, Any, Any]]:
    """An inverse or a sequence is plain triples, which the join can order as it likes."""
    if isinstance(predicate, InvPath):
        yield from _steps(value, predicate.arg, subject)
    elif isinstance(predicate, SequencePath):
        stops = [subject, *(BNode() for _ in predicate.args[1:]), value]
        for place, step in enumerate(predicate.args):
            yield from _steps(stops[place], step, stops[place + 1])
    else:
        yield subject, predicate, value


class _PathRelation(Relation):
    """rdflib follows the path through the entailed triples."""

    def __init__(self, path: Path, predicates: Predicates, terms: RdfTerms, graph: Graph) -> None:
        super().__init__(predicates.source, k.IRI, (k.IRI, k.IRI))
        self._path = path
        self._predicates = predicates
        self._terms = terms
        self._graph = graph
        parts: list[Any] = [path]
        for part in parts:
            if not isinstance(part, Path):
                check_predicate(str(part), predicates)
            elif not isinstance(part, NegatedPath):
                parts += getattr(part, "args", None) or [getattr(part, "arg", None) or part.path]  # type: ignore[attr-defined]

    def names(self, end: int) -> Collection[Node]:
        return self._predicates.nodes()

    def size(self) -> float:
        return 16 * sum(map(len, self.source.vocabulary.names))

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        return list(nodes)

    def counts(self, pairs: Collection[Pair]) -> Mapping[Pair, int]:
        ends = [dict.fromkeys(pair[end] for pair in pairs) for end in (0, 1)]
        end = min((0, 1), key=lambda each: len(ends[each]))
        found = self.lookup(end, ends[end])
        counted = {node: Counter(map(self._terms.__getitem__, found[node])) for node in ends[end]}
        return {pair: counted[pair[end]][self._terms[pair[1 - end]]] for pair in pairs}

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        found: dict[Node, Collection[Node]] = {}
        for node in nodes:
            start = self._terms[node]
            ends = (start, None) if end == SUBJECT else (None, start)
            others = [
                self._terms.node(pair[1 - end]) for pair in self._path.eval(self._graph, *ends)
            ]
            # rdflib gives the start twice if it is on a loop, as every class is of rdfs:subClassOf.
            found[node] = dict.fromkeys(others) if isinstance(self._path, MulPath) else others
        return found
