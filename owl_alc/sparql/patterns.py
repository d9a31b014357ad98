"""Triple patterns as atoms of a join.

A variable in the place of the predicate, or within an expression, is a *parameter*: the pattern
is a plain relation only once it has a value, so an unbound one is tried with each in turn.
"""

from collections.abc import Iterator
from math import prod

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, subterms
from owl_alc.owl.vocabulary import RDFS
from owl_alc.sparql import words as w
from owl_alc.sparql.joins import Row, Table, confirm_link, is_variable, link, link_growth
from owl_alc.sparql.predicates import Predicates
from owl_alc.tasks.queries.existentials.antichains import top_down
from owl_alc.tasks.queries.relation import Pair, Relation
from owl_alc.tasks.queries.vocabulary import Node, sort_of, term_of
from owl_alc.tasks.taxonomy import BOTTOM

_ANY_PREDICATE = k.IRI
_OTHER_PREDICATES = 1_000  # what they are taken to cost, beside one for each property
# Where a larger class as the object leaves the triple true.
_MONOTONE = (w.TYPE, w.SUB_CLASS_OF, RDFS + "domain", RDFS + "range")
_KEEPS_SIGN = (
    k.OBJECT_INTERSECTION_OF,
    k.OBJECT_UNION_OF,
    k.OBJECT_SOME_VALUES_FROM,
    k.OBJECT_ALL_VALUES_FROM,
    k.OBJECT_MIN_CARDINALITY,
)


class Link:
    """A relation between two nodes."""

    def __init__(self, relation: Relation, ends: Pair) -> None:
        self._relation = relation
        self._ends = ends

    def growth(self, sample: Table, may_scan: bool) -> float:
        return link_growth(self._relation, self._ends, sample, may_scan)

    def extend(self, table: Table) -> Iterator[Table]:
        yield link(self._relation, self._ends, table)

    def confirm(self, table: Table) -> Table:
        return confirm_link(self._relation, self._ends, table)


class Pattern:
    """In an expression, a variable is a leaf of its sort, with the variable for its text."""

    def __init__(self, predicates: Predicates, subject: Node, predicate: Node, value: Node) -> None:
        self._predicates = predicates
        self._source = predicates.source
        self._triple = subject, predicate, value
        self._sorts: dict[Node, int] = {predicate: _ANY_PREDICATE} if is_variable(predicate) else {}
        self._counted: set[Node] = set()  # properties that OWL 2 DL needs to be simple
        for term in (t for node in self._triple if isinstance(node, Term) for t in subterms(node)):
            if is_placeholder(term):
                self._sorts[term.text] = term.kind
            elif k.OBJECT_HAS_SELF <= term.kind <= k.OBJECT_EXACT_CARDINALITY:
                self._counted.add(subterms(term.args[0])[-1].text)

    def growth(self, sample: Table, may_scan: bool) -> float:
        free = [sort for variable, sort in self._sorts.items() if not sample.knows(variable)]
        if not free:
            found = [link_growth(*each, may_scan) for each in self._instances(sample)]
            return max(found, default=0)
        sizes = [max(2, self._size(sort)) for sort in free]
        is_anchored = any(isinstance(end, str) and sample.knows(end) for end in self._triple[::2])
        return prod(sizes) * (1 if is_anchored else max(2, self._size(k.NAMED_INDIVIDUAL)))

    def extend(self, table: Table) -> Iterator[Table]:
        free = next((variable for variable in self._sorts if not table.knows(variable)), None)
        if free is None:
            for instance in self._instances(table):
                yield link(*instance)
            return
        failed: set[Node] = set()
        for value, needed in self._values(free):
            self._source.kernel.control.poll()
            failed.add(value)
            if failed.isdisjoint(needed):
                rows = [(*row, value) for row in table.rows]
                for found in self.extend(Table((*table.columns, free), rows)):
                    if found.rows:
                        failed.discard(value)
                        yield found

    def confirm(self, table: Table) -> Table:
        parts = [confirm_link(*instance) for instance in self._instances(table)]
        return Table(table.columns, [row for part in parts for row in part.rows])

    def _size(self, sort: int) -> int:
        if sort == _ANY_PREDICATE:
            return _OTHER_PREDICATES + self._size(k.OBJECT_PROPERTY) + self._size(k.DATA_PROPERTY)
        return len(self._source.names(sort))

    def _values(self, variable: Node) -> list[tuple[Node, list[str]]]:
        """Each value of a parameter, after some that must have had a match for it to have one."""
        sort, (subject, predicate, value) = self._sorts[variable], self._triple
        if sort == _ANY_PREDICATE:
            return [(each, []) for each in self._predicates.all()]
        is_monotone = predicate in _MONOTONE and not _mentions(subject, variable)
        if sort != k.CLASS or not (is_monotone and _is_positive(value, variable)):
            return [(name, []) for name in self._source.names(sort)]
        taxonomy = self._source.kernel.taxonomy()
        return [
            (name, [taxonomy.groups[parent][0] for parent in taxonomy.parents[node]])
            for node in (*top_down(taxonomy), BOTTOM)
            for name in taxonomy.groups[node]
        ]

    def _instances(self, table: Table) -> Iterator[tuple[Relation, Pair, Table]]:
        """The rows by the values of the parameters, with what those make of the pattern."""
        readers = [table.reader(variable) for variable in self._sorts]
        groups: dict[Row, list[Row]] = {}
        for row in table.rows:
            groups.setdefault(tuple([read(row) for read in readers]), []).append(row)
        for key, rows in groups.items():
            self._source.kernel.control.poll()
            values = dict(zip(self._sorts, key, strict=True))
            if all(self._allows(variable, value) for variable, value in values.items()):
                subject, predicate, value = (_filled(node, values) for node in self._triple)
                lists_all = is_variable(predicate)
                relation = self._predicates.relation(values.get(predicate, predicate), lists_all)
                yield relation, (subject, value), Table(table.columns, rows)

    def _allows(self, variable: Node, value: Node) -> bool:
        sort = self._sorts[variable]
        if isinstance(value, Term):
            return sort_of(value) == sort
        if sort != _ANY_PREDICATE and value not in self._source.names(sort):
            return False
        return variable not in self._counted or self._source.is_simple(term_of(value, sort))


class Readings:
    """A pattern whose variables may be of several sorts, such as object or data properties."""

    def __init__(self, patterns: list[Pattern]) -> None:
        self._patterns = patterns

    def growth(self, sample: Table, may_scan: bool) -> float:
        return sum(pattern.growth(sample, may_scan) for pattern in self._patterns)

    def extend(self, table: Table) -> Iterator[Table]:
        """A row that stands twice in the table does so in each reading's result as well."""
        columns: tuple[Node, ...] = ()
        found: list[Row] = []
        for pattern in self._patterns:
            earlier = set(found)
            for part in map(pattern.confirm, pattern.extend(table)):
                columns = columns or part.columns
                readers = [part.reader(column) for column in columns]
                rows = [tuple([read(row) for read in readers]) for row in part.rows]
                found += [row for row in rows if row not in earlier]
        yield Table(columns, found)

    def confirm(self, table: Table) -> Table:
        return table


def is_placeholder(term: Term) -> bool:
    return not term.args and is_variable(term.text)


def _filled(node: Node, values: dict[Node, Node]) -> Node:
    return node if isinstance(node, str) else _filled_term(node, values)


def _filled_term(term: Term, values: dict[Node, Node]) -> Term:
    if is_placeholder(term):
        return term_of(values[term.text], term.kind)
    return Term(term.kind, tuple([_filled_term(arg, values) for arg in term.args]), term.text)


def _mentions(node: Node, variable: Node) -> bool:
    if isinstance(node, str):
        return node == variable
    return any(part.text == variable for part in subterms(node))


def _is_positive(node: Node, variable: Node) -> bool:
    """Whether an expression can only grow with the variable's class."""
    if isinstance(node, str):
        return False
    if node.kind in _KEEPS_SIGN:
        return all(_is_positive(arg, variable) for arg in node.args)
    return node.kind == k.CLASS or not _mentions(node, variable)
