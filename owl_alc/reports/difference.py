"""What `diff` returns, and how it reads."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from owl_alc.evidence.explanation import Justification
from owl_alc.owl.plain_data import stored
from owl_alc.reports.changes import Cause, Change
from owl_alc.results.display import Shown, columns, html_block, html_lines
from owl_alc.runtime.text import counted
from owl_alc.session.left_out import LeftOut

IN_JSON = 100  # changes of each list that come with a justification

_LISTED = 20  # effects of one cause
_LINES_IN_A_NOTEBOOK = 300
_REMARKS = {
    (True, "inconsistent"): "now inconsistent",
    (False, "inconsistent"): "consistent again",
    (True, "unsatisfiable"): "now unsatisfiable",
    (False, "unsatisfiable"): "no longer unsatisfiable",
    (True, "equivalence"): "now equivalent",
    (False, "equivalence"): "no longer equivalent",
}


@stored
class Difference(Shown):
    """The inferences that a new version of an ontology has `gained` and `lost`. False if none.

    It prints the changes under the edits that cause them. Justifications are found when they are
    first needed; pickling finds them all. `consistent` is a pair, for the old and the new version.
    """

    def __init__(
        self,
        gained: list[Change],
        lost: list[Change],
        consistent: tuple[bool, bool],
        left_out: list[LeftOut],
        causes: Callable[[], list[Cause]],
    ) -> None:
        self.gained = gained
        self.lost = lost
        self.consistent = consistent
        self.left_out = left_out
        self._find_causes = causes

    @property
    def complete(self) -> bool:
        """Whether every logical axiom of both versions was used in full."""
        return not self.left_out

    @cached_property
    def _causes(self) -> list[Cause]:
        return self._find_causes()

    def __bool__(self) -> bool:
        return bool(self.gained or self.lost)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Difference):
            return NotImplemented
        return (self.gained, self.lost, self.left_out) == (other.gained, other.lost, other.left_out)

    def __repr__(self) -> str:
        return f"<Difference: {self.summary()}>"

    def to_dict(self) -> dict[str, Any]:
        """What `owl-alc diff --json` prints."""
        return {
            "gained": _entries(self.gained),
            "lost": _entries(self.lost),
            "complete": self.complete,
            "left_out": [item.to_dict() for item in self.left_out],
        }

    def summary(self) -> str:
        """One line of counts."""
        if self.consistent[0] != self.consistent[1]:
            text = f"the ontology is {_REMARKS[self.consistent[0], 'inconsistent']}"
        elif not self.consistent[0]:
            text = "no difference: both versions are inconsistent"
        elif not self:
            text = "no inference is gained or lost"
        else:
            text = f"{counted(len(self.gained), 'inference')} gained, {len(self.lost):,} lost"
            for kind, count in self._newly().items():
                text += f"; {counted(count, 'class is', 'classes are')} {_REMARKS[True, kind]}"
        if self.complete:
            return text
        return (
            f"{text} (from the axioms in use; {counted(len(self.left_out), 'is', 'are')} left out)"
        )

    def _newly(self) -> Counter[str]:
        """How many classes have become `unsatisfiable`, and how many enter an `equivalence`."""
        names = {
            (change.kind, iri): None
            for change in self.gained
            if change.kind in ("unsatisfiable", "equivalence")
            for iri in change._link[1 : 3 if change.kind == "equivalence" else 2]
        }
        return Counter(kind for kind, _ in names)

    def lines(self) -> list[str]:
        lines = [line for cause in self._causes for line in (*cause_lines(cause), "")]
        return [*lines, self.summary()]

    def _repr_html_(self) -> str:
        lines = self.lines()
        if len(lines) > _LINES_IN_A_NOTEBOOK:
            lines[_LINES_IN_A_NOTEBOOK:-1] = ["... print() shows the rest", ""]
        return html_block([html_lines(lines)])

    def _to_plain(self) -> dict[str, Any]:
        return {
            "gained": self.gained,
            "lost": self.lost,
            "consistent": self.consistent,
            "left_out": self.left_out,
            "causes": [tuple(cause) for cause in self._causes],
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Difference":
        causes = [Cause(*cause) for cause in data["causes"]]
        return cls(
            data["gained"], data["lost"], data["consistent"], data["left_out"], lambda: causes
        )


def remark(cause: Cause, change: Change) -> str:
    return _REMARKS.get((cause.is_gain, change.kind), "")


def heading(cause: Cause) -> str:
    count = counted(len(cause.effects), "inference")
    outcome = f"{count} {'gained' if cause.is_gain else 'lost'}"
    if cause.axioms is None:
        return f"{outcome}, with no time left to find the cause"
    if not cause.axioms:
        return f"{outcome} through a change in what is left out, or in what rules apply to"
    edit = "adding" if cause.is_gain else "removing"
    return f"{outcome} by {edit} {counted(len(cause.axioms), 'axiom')}"


def is_stated(change: Change, justification: Justification | None) -> bool:
    return justification is not None and [each.axiom for each in justification] == [change.axiom]


def cause_lines(cause: Cause, listed: int = _LISTED) -> Iterator[str]:
    """As in a patch, the axioms of the edit have their mark in the first column."""
    yield f"{heading(cause)}:"
    yield from (line[2:] for line in columns([axiom.cells() for axiom in cause.axioms or []]))
    for change, justification in cause.effects[:listed]:
        notes = [remark(cause, change), "as stated" * is_stated(change, justification)]
        note = ", ".join(filter(None, notes))
        line = f"  {'gains' if cause.is_gain else 'loses'} {change.text}" + f" ({note})" * bool(
            note
        )
        if justification is None or is_stated(change, justification):
            yield line
        else:
            yield f"{line}, {'which follows' if cause.is_gain else 'which followed'} from"
            yield from (f"  {row}" for row in justification.lines())
    if len(cause.effects) > listed:
        yield f"  and {len(cause.effects) - listed:,} more"


def _entries(changes: list[Change]) -> list[dict[str, Any]]:
    justifications: list[object] = [
        [axiom.to_dict() for axiom in change.justification()] for change in changes[:IN_JSON]
    ]
    justifications += [None] * (len(changes) - IN_JSON)
    pairs = zip(changes, justifications, strict=True)
    return [{"axiom": change.axiom, "justification": axioms} for change, axioms in pairs]
