"""Joins of triple patterns, a table of rows at a time.

The next pattern is always the one that is expected to add the fewest rows, judged on a sample of
those at hand. Rows may rest on possible pairs, which are tested only if they get to the end.
"""

from collections.abc import Callable, Iterable, Iterator
from operator import itemgetter
from typing import NamedTuple, Protocol

from owl_alc.runtime.control import Control
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Pair, Relation
from owl_alc.tasks.queries.vocabulary import Node

Row = tuple[Node, ...]

VARIABLE = " ?"  # how the name of one begins; no IRI begins with a space

_SAMPLE = 4  # rows
_FEW = 64  # new rows, which are cheaper to make than it is to look for a better plan
_BATCH = 1_000  # rows that are worth a plan of their own
_MOST = 200_000  # rows to make at once, so that a query with a limit can stop early


def is_variable(node: Node) -> bool:
    return isinstance(node, str) and node.startswith(VARIABLE)


class Table(NamedTuple):
    columns: tuple[Node, ...]  # variables
    rows: list[Row]

    def knows(self, node: Node) -> bool:
        return node in self.columns or not is_variable(node)

    def reader(self, node: Node) -> Callable[[Row], Node]:
        """What gives a known node's value in each row."""
        return itemgetter(self.columns.index(node)) if is_variable(node) else lambda _: node

    def pairs(self, ends: Pair) -> list[Pair]:
        return list(zip(*(map(self.reader(end), self.rows) for end in ends), strict=True))

    def where(self, keep: Iterable[bool]) -> "Table":
        return Table(self.columns, [row for row, kept in zip(self.rows, keep, strict=True) if kept])


class Atom(Protocol):
    def growth(self, sample: Table, may_scan: bool) -> float:
        """About how many rows each one would become."""

    def extend(self, table: Table) -> Iterator[Table]:
        """The rows joined with the known and possible matches, in tables with like columns."""

    def confirm(self, table: Table) -> Table:
        """The rows whose match follows."""


def join(table: Table, todo: list[Atom], done: list[Atom], control: Control) -> Iterator[Table]:
    control.poll()
    if not todo:
        for atom in done:
            table = atom.confirm(table)
        yield table
        return
    growth, atom = _cheapest(table, todo)
    rest = [other for other in todo if other is not atom]
    step = max(1, int(_MOST / max(growth, 1)))
    for start in range(0, len(table.rows), step):
        part = Table(table.columns, table.rows[start : start + step])
        for extended in _batches(atom.extend(part)):
            yield from join(extended, rest, [*done, atom], control)


def _cheapest(table: Table, atoms: list[Atom]) -> tuple[float, Atom]:
    if len(atoms) == len(table.rows) == 1:
        return 1, atoms[0]
    sample = Table(table.columns, table.rows[:: max(1, len(table.rows) // _SAMPLE)])
    for may_scan in (False, True):
        growths = [atom.growth(sample, may_scan) for atom in atoms]
        if min(growths) <= _FEW:
            break
    return min(growths), atoms[growths.index(min(growths))]


def _batches(tables: Iterator[Table]) -> Iterator[Table]:
    rows: list[Row] = []
    for table in tables:
        rows += table.rows
        if len(rows) >= _BATCH:
            yield Table(table.columns, rows)
            rows = []
    if rows:
        yield Table(table.columns, rows)


# One relation, between two nodes that may be variables


def link_growth(relation: Relation, ends: Pair, sample: Table, may_scan: bool) -> float:
    known = [end for end in (SUBJECT, OBJECT) if sample.knows(ends[end])]
    if len(known) != 1:
        return 0.5 if known else relation.size()
    nodes = relation.fitting(
        known[0], dict.fromkeys(map(sample.reader(ends[known[0]]), sample.rows))
    )
    return relation.fan_out(known[0], nodes, may_scan) if nodes else 0


def link(relation: Relation, ends: Pair, table: Table) -> Table:
    """The columns gain the subject, then the object, if those are new."""
    if not (table.knows(ends[SUBJECT]) or table.knows(ends[OBJECT])):
        rows = [(*row, name) for name in relation.names(SUBJECT) for row in table.rows]
        table = Table((*table.columns, ends[SUBJECT]), rows)
    if table.knows(ends[SUBJECT]) and table.knows(ends[OBJECT]):
        pairs = table.pairs(ends)
        counts = relation.counts(dict.fromkeys(pairs))
        matched = zip(table.rows, pairs, strict=True)
        rows = [row for row, pair in matched if pair in counts for _ in range(counts[pair])]
        return Table(table.columns, rows)
    end = SUBJECT if table.knows(ends[SUBJECT]) else OBJECT
    nodes = list(map(table.reader(ends[end]), table.rows))
    found = relation.lookup(end, dict.fromkeys(nodes))
    rows = [
        (*row, other)
        for row, node in zip(table.rows, nodes, strict=True)
        for other in found.get(node, ())
    ]
    return Table((*table.columns, ends[1 - end]), rows)


def confirm_link(relation: Relation, ends: Pair, table: Table) -> Table:
    if not relation.has_doubts():
        return table
    pairs = table.pairs(ends)
    wrong = relation.refuted(pairs)
    return table.where(pair not in wrong for pair in pairs) if wrong else table
