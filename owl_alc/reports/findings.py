"""What a check finds, and all that a report can hold."""

from typing import TYPE_CHECKING, Any

from owl_alc.files.locations import printable
from owl_alc.session.left_out import LeftOut

if TYPE_CHECKING:
    from owl_alc.evidence.explanation import Justification
    from owl_alc.evidence.models.model import Model
    from owl_alc.reports.changes import Cause

# By kind, in the order in which they are shown.
TITLES = {
    "inconsistent": "Inconsistency",
    "unsatisfiable": "Unsatisfiable classes",
    "equivalence": "Equivalent classes",
    "missing": "Missing inferences",
    "forbidden": "Forbidden inferences",
    "profile": "Outside the profile",
}

_ELEMENTS_SHOWN = 6  # of a counter-model


class Finding:
    """One reason why a check fails. `name` is what was tested, and `subject` a class's IRI."""

    def __init__(
        self, kind: str, name: str, text: str, location: str | None, subject: str = ""
    ) -> None:
        self.kind = kind
        self.name = name
        self.text = text
        self.location = location
        self.subject = subject
        self.justification: Justification | None = None
        self.model: Model | None = None
        self.remark = ""

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = {"kind": self.kind, "text": self.text, "location": self.location}
        if self.justification is not None:
            data["justification"] = [axiom.to_dict() for axiom in self.justification]
        if self.model is not None:
            data["model"] = self.model.to_dict()
        return data

    def headline(self) -> str:
        return f"{self.location}: {self.text}" if self.location else self.text

    def model_lines(self) -> list[str]:
        """The witness and the nearest elements that it leads to, which a model lists first."""
        if self.model is None:
            return []
        near = {self.model.witness}
        pairs = [pair for own in self.model.properties.values() for pair in own]
        for _ in range(_ELEMENTS_SHOWN):
            near |= {target for source, target in pairs if source in near}
        return self.model.lines(
            _ELEMENTS_SHOWN if None in near else min(len(near), _ELEMENTS_SHOWN)
        )

    def lines(self) -> list[str]:
        evidence = [] if self.justification is None else self.justification.lines()
        evidence += [f"  {line}" for line in (*self.model_lines(), self.remark) if line]
        return [self.headline(), *evidence]


class Report:
    """The outcome of one command. That of a collection has a part for each file.

    `passed` and `skipped` hold the kind and the name of each test that gave no finding.
    """

    def __init__(self, command: str, paths: list[str], summary: str = "") -> None:
        self.command = command
        self.sources = list(map(printable, paths))
        self.title = (" → " if command == "diff" else ", ").join(self.sources)
        self.summary = summary
        self.is_error = False  # there is no answer, and the summary says why
        self.findings: list[Finding] = []
        self.passed: list[tuple[str, str]] = []
        self.skipped: list[tuple[str, str]] = []
        self.empty_properties: list[str] = []
        self.inferences: list[str] = []  # the first of the new ones
        self.inference_count = 0
        self.causes: list[Cause] = []
        self.left_out: list[LeftOut] = []
        self.parts: list[Report] = []

    @property
    def outcome(self) -> str:
        """passed, failed or error; of a difference, changed or unchanged."""
        if self.command == "diff":
            return "changed" if self.causes else "unchanged"
        if self.is_error:
            return "error"
        has_failed = self.findings or any(part.outcome != "passed" for part in self.parts)
        return "failed" if has_failed else "passed"

    def sections(self) -> dict[str, list[Finding]]:
        """The findings of each kind that has any."""
        by_kind = {kind: [each for each in self.findings if each.kind == kind] for kind in TITLES}
        return {kind: findings for kind, findings in by_kind.items() if findings}
