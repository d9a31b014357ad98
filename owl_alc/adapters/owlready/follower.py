"""A world from one reasoner call to the next: what the calls have read, and what has changed."""

from threading import RLock
from typing import Any, cast

from owl_alc.adapters.owlready.changes import NotLocalError, Rereading
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.adapters.owlready.rounding import ATTRIBUTE, INFERENCES_IRI, rounded_earlier
from owl_alc.adapters.owlready.tracking import (
    ABSENT,
    ROUNDED,
    STATED,
    TABLES,
    WRITTEN,
    Report,
    Row,
    Tracker,
    object_of,
)
from owl_alc.owl.terms import Axiom
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

MOST_ROWS = 2000  # that are read one subject at a time


class Follower:
    """It hangs on its world, and so keeps it no longer alive than the world keeps itself.

    What has changed adds up until a call has written its inferences, so a call may fail anywhere.
    """

    def __init__(self, world: Any) -> None:
        self.world = world
        self.lock = RLock()  # for one call at a time
        self.tracker = Tracker(world.graph)
        self.host: WorldHost | None = None
        self.memory: Any = None  # the caller's
        # The rows that have changed since the last write, and whether each was an inference.
        self.touched: dict[Row, bool] | None = None  # None if they are not known
        self.loaded: dict[int, Any] = {}  # weak references to the objects at the last write
        self._has_written = False
        self._scope: tuple[list[int] | None, bool] = (None, False)
        self._inferences: int | None = None  # the context of that ontology
        self._unread: list[Row] = []  # the calls' own writes
        self._is_new = True

    def read(
        self, ontologies: list[Any] | None, retract: bool, options: LoadOptions, control: Control
    ) -> tuple[WorldHost, tuple[list[Axiom], list[Axiom]] | None]:
        """The host, and the axioms added and removed. None if it is a new host, with all axioms."""
        host, self.host = self.host, None
        touched, self.touched = self.touched, None
        control.enter("read")
        report = self._take()
        scope = None if ontologies is None else [onto.graph.c for onto in ontologies], retract
        is_same = scope == self._scope and self._inferences == self.inferences_context()
        if report is not None and touched is not None:
            self.touched = {row: self.is_inferred(row, was) for row, was in report.rows.items()}
            self.touched |= touched
        self._scope, self._inferences = scope, self.inferences_context()
        difference = None
        if host is not None and report is not None and is_same:
            host.use(options, control)
            difference = self._difference(host, report)
        if host is None or difference is None:
            self._unread = []
            host = WorldHost(self.world, ontologies, options, control, None, self.conditions())
        self.host = host
        return host, difference

    def _take(self) -> Report | None:
        if self.tracker.graph is not self.world.graph:
            earlier, self.tracker = self.tracker, Tracker(self.world.graph)
            self.tracker.succeed(earlier)
        if self._is_new:
            self.tracker.assume(rounded_earlier(self.world))
            self._is_new = False
        return self.tracker.take()

    def _difference(
        self, host: WorldHost, report: Report
    ) -> tuple[list[Axiom], list[Axiom]] | None:
        """The calls' own writes follow from the rest, so they can wait until something changes."""
        if report.rows:
            if len(report.rows) + len(self._unread) > MOST_ROWS:
                return None
            report.rows |= dict.fromkeys(self._unread, ABSENT)
            self._unread = []
        elif not report.names:
            return [], []
        try:
            difference = Rereading(host, self.tracker, report, self.is_premise).difference()
        except NotLocalError:
            return None
        host.check_imports()
        return difference

    def is_premise(self, row: Row, status: int) -> bool:
        contexts, retract = self._scope
        if contexts is not None and row[4] not in contexts:
            return False
        return not self.is_inferred(row, status) if retract else status != ROUNDED

    def is_inferred(self, row: Row, status: int) -> bool:
        return status > STATED or row[4] == self._inferences

    def conditions(self) -> list[str]:
        """For each table, `is_premise` in SQL, apart from the ontologies."""
        if not self._scope[1]:
            return [self.tracker.other_than(ROUNDED, table) for table in TABLES]
        outside = f"+c<>{self._inferences or 0}"
        return [f"{outside} AND {self.tracker.other_than(WRITTEN, table)}" for table in TABLES]

    def inferences_context(self) -> int | None:
        ontology = self.world.ontologies.get(INFERENCES_IRI)
        return None if ontology is None else ontology.graph.c

    def wrote(self, added: list[Row]) -> None:
        """A call has brought the world up to date."""
        if not self._scope[1]:
            self._unread += added[: MOST_ROWS + 1 - min(len(self._unread), MOST_ROWS)]
        self.tracker.settle()
        self._inferences = self.inferences_context()
        self.touched, self._has_written = {}, True
        self.loaded = self.world._entities.data.copy()

    def outdated_values(self) -> list[Row] | None:
        """The rows that others have changed, and that objects may still hold. None for any.

        Without `retract`, only the inferred ones are this call's business.
        """
        if self.touched is None:
            return None if self._has_written else []
        return [row for row, was_inferred in self.touched.items() if was_inferred or self._scope[1]]

    def to_update(self, with_objects: bool) -> set[int] | None:
        """The entities whose rows have changed or that have been loaded since the last write."""
        if self.touched is None:
            return None
        found = {row[0] for row in self.touched}
        if with_objects:
            found.update(filter(None, map(object_of, self.touched)))
        for storid, reference in reversed(self.world._entities.data.copy().items()):
            if self.loaded.get(storid) is reference:
                break
            if isinstance(storid, int):  # that of a fusion class is text
                found.add(storid)
        return found


def follower_of(world: Any) -> Follower:
    follower: Follower = vars(world).get(ATTRIBUTE) or Follower(world)
    return cast(Follower, vars(world).setdefault(ATTRIBUTE, follower))
