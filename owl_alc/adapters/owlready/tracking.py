"""Which rows of a quadstore have changed, and which of them a reasoner call has written.

Temporary triggers see every write on the world's connection, whoever makes it, and leave nothing
in its file. They report to a Python list, which a rollback does not touch, so a report is only a
reason to look at a row. What the calls have written is listed in a temporary table, which a
rollback restores along with the rows themselves.
"""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from typing import Any, Final

from owl_alc.adapters.owlready.literals import Stored
from owl_alc.adapters.owlready.reader import sql_list

Row = tuple[int, int, Stored, int | str, int]  # s, p, o, d and c

LINK: Final = "o"  # the `d` of a row of `objs`
TABLES: Final = {"objs": f"'{LINK}'", "datas": "{0}.d"}  # with the SQL for a row's `d`

# What a row is. `ROUNDED` is written, and only near to the value that was inferred.
ABSENT, STATED, WRITTEN, ROUNDED = range(4)

MOST_REPORTS = 20_000  # after more, reading the whole world is faster

_NAME: Final = "name"  # the `d` of a report from `resources`
_FIELDS: Final = 6
_OBJECTS: Final = 11  # two tables and nine triggers
_STAMPS: Final = count(1)


class Report:
    """What each row that may have changed was before, and the storids whose IRI may have."""

    def __init__(self) -> None:
        self.rows: dict[Row, int] = {}
        self.names: set[int] = set()


class Tracker:
    """Changing the schema would abort the user's open cursors. While there are any, it waits."""

    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self._log: list[Any] = []
        self._muted: list[bool] = []
        self._mark: tuple[int, ...] | None = None  # of the store, as last seen
        self._is_listening = False
        self._has_table = False
        self._unlisted: dict[Row, int] = {}  # written while there is no table

    def succeed(self, earlier: "Tracker", least: int = WRITTEN) -> None:
        """Take over what another knows to be written, as when the world moves to a new store."""
        self.assume(earlier._unlisted)
        with suppress(sqlite3.Error):  # it is closed, or has no table
            self.assume(earlier._listed(f"status>={least}"))

    def assume(self, written: dict[Row, int]) -> None:
        """These were written before tracking began."""
        self._unlisted |= written

    def take(self) -> Report | None:
        """The changes since the last call; None if they are not known. Tracking starts anew."""
        mark, self._mark = self._mark, None
        log = self._log[:]
        del self._log[: len(log)]
        now = self._look()
        self._has_table = now is not None
        if now is None:
            self._install()
        elif log or now != mark:
            self._stamp()
        if self._unlisted:
            self._list_the_unlisted()
        self._mark = self._look()
        if now is None or now != mark or len(log) >= MOST_REPORTS * _FIELDS:
            return None
        report = Report()
        for start in range(0, len(log), _FIELDS):
            s, p, o, d, c, status = log[start : start + _FIELDS]
            if d == _NAME:
                report.names.add(s)
            else:
                report.rows.setdefault((s, p, o, d, c), status)
        return report

    @contextmanager
    def writing(self, is_muted: bool) -> Iterator[None]:
        """Around the writes of a call, which are not reported if `is_muted`."""
        unlisted = dict(self._unlisted)
        try:
            self._muted[:] = [True] * is_muted
            yield
        except BaseException:
            self._unlisted = unlisted
            raise
        finally:
            self._muted.clear()

    def record(self, written: dict[Row, int], deleted: Iterable[Row]) -> None:
        """Call this in the transaction that has changed the store, to be undone with it."""
        if not self._has_table:
            gone = set(deleted)
            self._unlisted = {r: s for r, s in self._unlisted.items() if r not in gone} | written
            return
        db = self.graph.db
        db.executemany("DELETE FROM owl_alc_written WHERE (s,p,o,d,c)=(?,?,?,?,?)", deleted)
        rows = [(*row, status) for row, status in written.items()]
        db.executemany("INSERT OR REPLACE INTO owl_alc_written VALUES (?,?,?,?,?,?)", rows)
        self._stamp()

    def settle(self) -> None:
        """After `record`, once its savepoint is released."""
        now = self._look()
        if self._mark is not None and now is not None:
            self._mark = (now[0], *self._mark[1:])

    def rows(self, column: str, storids: Iterable[int]) -> dict[Row, int]:
        """The rows whose subject (`s`) or object (`o`) is one of these, and what each is."""
        listed, found = sql_list(list(storids)), {}
        for table in TABLES if column == "s" else ["objs"]:
            query = (
                f"SELECT s, p, o, {TABLES[table].format(table)}, c, {self._status(table, table)}"
                f" FROM {table} INDEXED BY index_{table}_{column}p WHERE {column} IN ({listed})"
            )
            for row in self.graph.execute(query):
                found[row[:5]] = self._unlisted.get(row[:5], row[5])
        return found

    def written(self) -> dict[Row, int]:
        return self._unlisted | (self._listed("1") if self._has_table else {})

    def other_than(self, least: int, table: str) -> str:
        """A condition on a table's rows: that their status is below `least`."""
        conditions = ["1"]
        if self._has_table and self._listed(f"status>={least} LIMIT 1"):
            conditions.append(f"{self._status(table, table)}<{least}")
        if rowids := [
            rowid
            for row, status in self._unlisted.items()
            if status >= least and (row[3] == LINK) == (table == "objs")
            for rowid in self._rowids(row)
        ]:
            conditions.append(f"rowid NOT IN ({sql_list(rowids)})")
        return " AND ".join(conditions)

    def _rowids(self, row: Row) -> list[int]:
        table = "objs" if row[3] == LINK else "datas"
        query = (
            f"SELECT rowid FROM {table} WHERE (s,p,o,{TABLES[table].format(table)},c)=(?,?,?,?,?)"
        )
        return [rowid for (rowid,) in self.graph.execute(query, row)]

    def _listed(self, condition: str) -> dict[Row, int]:
        rows = self.graph.execute(f"SELECT * FROM owl_alc_written WHERE {condition}")
        return {row[:5]: row[5] for row in rows}

    def _status(self, table: str, row: str) -> str:
        if not self._has_table:
            return str(STATED)
        listed = f"SELECT status FROM owl_alc_written w WHERE {_is(table, row, 'w.')}"
        return f"coalesce(({listed}), {STATED})"

    def _look(self) -> tuple[int, ...] | None:
        """What shows a rollback, another connection's commit, or a change of the schema."""
        queries = [
            "SELECT stamp FROM owl_alc_stamp",
            "SELECT count() FROM sqlite_temp_master WHERE name GLOB 'owl_alc_*'",
            "PRAGMA data_version",
            "PRAGMA schema_version",
        ]
        try:
            mark = tuple(self.graph.db.execute(query).fetchall()[0][0] for query in queries)
        except sqlite3.OperationalError:
            return None
        return mark if self._is_listening and mark[1] == _OBJECTS else None

    def _stamp(self) -> None:
        """Outside a transaction there is nothing that could be rolled back."""
        if self.graph.db.in_transaction:
            self.graph.db.execute("UPDATE owl_alc_stamp SET stamp=?", (next(_STAMPS),))

    def _list_the_unlisted(self) -> None:
        self._unlisted = {
            row: status for row, status in self._unlisted.items() if self._rowids(row)
        }
        if self._has_table:
            db = self.graph.db
            is_alone = not db.in_transaction
            if is_alone:
                db.execute("BEGIN")  # the implicit one would lock the file
            self.record(self._unlisted, ())
            if is_alone:
                db.commit()
            self._unlisted = {}

    def _install(self) -> None:
        db = self.graph.db
        functions = [
            ("owl_alc_report", 1, self._log.append),
            ("owl_alc_reported", 0, self._log.__len__),
            ("owl_alc_muted", 0, self._muted.__len__),
        ]
        try:
            for function in functions * 2:  # replacing one fails if a cursor is open
                db.create_function(*function)
        except sqlite3.OperationalError:
            return
        self._is_listening = self._has_table = True
        db.execute(
            "CREATE TEMP TABLE IF NOT EXISTS owl_alc_written"
            " (s, p, o, d, c, status, PRIMARY KEY (s, p, o, d, c)) WITHOUT ROWID"
        )
        for event, rows in (("INSERT", ["NEW"]), ("DELETE", ["OLD"]), ("UPDATE", ["OLD", "NEW"])):
            start = (
                f"CREATE TEMP TRIGGER IF NOT EXISTS owl_alc_{{0}}_{event} BEFORE {event} ON {{0}}"
            )
            for table in TABLES:
                body = "".join(self._on_write(table, row) for row in rows)
                db.execute(f"{start.format(table)} WHEN NOT owl_alc_muted() BEGIN {body} END")
            body = "".join(_report([f"{r}.storid", "0", "0", f"'{_NAME}'", "0", "0"]) for r in rows)
            db.execute(f"{start.format('resources')} BEGIN {body} END")
        db.execute("DROP TABLE IF EXISTS temp.owl_alc_stamp")
        db.execute(f"CREATE TEMP TABLE owl_alc_stamp AS SELECT {next(_STAMPS)} AS stamp")

    def _on_write(self, table: str, row: str) -> str:
        """Whoever writes a row, or tries to, has stated it."""
        own = f"{table} INDEXED BY index_{table}_op WHERE {_is(table, row, '', table == 'datas')}"
        status = f"{self._status(table, row)} * EXISTS (SELECT 1 FROM {own})"
        fields = [*(f"{row}.{name}" for name in "spo"), TABLES[table].format(row), f"{row}.c"]
        return (
            f"{_report([*fields, status])} DELETE FROM owl_alc_written WHERE {_is(table, row, '')};"
        )


def object_of(row: Row) -> int:
    """The storid of the row's object, or 0 if that is a value."""
    return row[2] if row[3] == LINK and isinstance(row[2], int) else 0


def _is(table: str, row: str, prefix: str, with_d: bool = True) -> str:
    """A unary plus drops a column's affinity, which would keep SQLite from using an index."""
    same = [f"{prefix}{name} IS +{row}.{name}" for name in "spoc"]
    return " AND ".join(same + [f"{prefix}d IS +{TABLES[table].format(row)}"] * with_d)


def _report(fields: list[str]) -> str:
    calls = ", ".join(f"owl_alc_report({field})" for field in fields)
    return f"SELECT {calls} WHERE owl_alc_reported() < {MOST_REPORTS * _FIELDS};"
