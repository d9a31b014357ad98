"""What `explain` returns: lists of axioms that print well."""

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from owl_alc.owl.plain_data import stored
from owl_alc.results.display import Shown, columns, html_block, html_table, html_text
from owl_alc.runtime.text import counted, printable


@stored
class SourceAxiom(NamedTuple):
    """One of the user's axioms. It prints as its `text`."""

    axiom: str  # in functional syntax, with full IRIs
    location: str | None
    text: str  # in Manchester syntax, with labels
    is_weakened: bool = False  # only a part of it is in use

    def __str__(self) -> str:
        return printable(self.text)

    def to_dict(self) -> dict[str, str | None]:
        return {"axiom": self.axiom, "location": self.location}

    def cells(self) -> tuple[str, str]:
        notes = [self.location, "(used in part)" if self.is_weakened else None]
        return self.text, " ".join(filter(None, notes))

    def _to_plain(self) -> dict[str, Any]:
        return self._asdict()

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "SourceAxiom":
        return cls(**data)


@stored
class Justification(Shown, list[SourceAxiom]):
    """Axioms from which a claim follows, though not if any one is taken away."""

    def lines(self) -> list[str]:
        return columns([axiom.cells() for axiom in self])

    def _repr_html_(self) -> str:
        return html_block([html_table(axiom.cells() for axiom in self)])

    def _to_plain(self) -> list[SourceAxiom]:
        return list(self)

    @classmethod
    def _from_plain(cls, data: list[SourceAxiom]) -> "Justification":
        return cls(data)


@stored
class Explanation(Shown, list[Justification]):
    """The justifications of a claim, smallest first; empty if it does not follow.

    Asked of a consistent ontology with no claim, it is empty, and has the unsatisfiable classes:
    `roots` maps each one that is a cause to its own explanation, and `derived` lists the others.
    """

    def __init__(
        self, justifications: Iterable[Justification], verdict: str, remark: str = ""
    ) -> None:
        super().__init__(justifications)
        self.roots: dict[str, Explanation] = {}
        self.derived: list[str] = []
        self._verdict = verdict
        self._remark = remark

    def to_list(self) -> list[list[dict[str, str | None]]]:
        """The `justifications` of `owl-alc explain --json`."""
        return [[axiom.to_dict() for axiom in justification] for justification in self]

    def __repr__(self) -> str:
        count = f", with {counted(len(self), 'justification')}" if self else ""
        return printable(f"<Explanation: {self._verdict}{count}>")

    def lines(self) -> list[str]:
        paragraphs = [[heading, *axioms.lines()] for heading, axioms in self._sections()]
        return [line for paragraph in paragraphs for line in ["", *paragraph]][1:]

    def _repr_html_(self) -> str:
        return html_block(
            html_text(heading) + (html_table(axiom.cells() for axiom in axioms) if axioms else "")
            for heading, axioms in self._sections()
        )

    def _to_plain(self) -> dict[str, Any]:
        return {
            "justifications": list(self),
            "verdict": self._verdict,
            "remark": self._remark,
            "roots": self.roots,
            "derived": self.derived,
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Explanation":
        explanation = cls(data["justifications"], data["verdict"], data["remark"])
        explanation.roots, explanation.derived = data["roots"], data["derived"]
        return explanation

    def _sections(self) -> Iterator[tuple[str, Justification]]:
        if not self:
            yield f"{self._verdict}.", Justification()
        for place, axioms in enumerate(self):
            because = f"because of {counted(len(axioms), 'axiom')}:"
            if not axioms:
                yield f"{self._verdict}, whatever the axioms are.", axioms
            else:
                yield f"And {because}" if place else f"{self._verdict}, {because}", axioms
        for root in self.roots.values():
            yield from root._sections()
        if self._remark:
            yield self._remark, Justification()
