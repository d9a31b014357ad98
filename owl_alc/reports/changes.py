"""One inference that is gained or lost, and a group of those with their cause."""

from typing import Any, NamedTuple, Protocol, Self

from owl_alc.evidence.explanation import Justification, SourceAxiom
from owl_alc.owl.plain_data import stored
from owl_alc.runtime.text import printable
from owl_alc.syntax.functional.writer import functional
from owl_alc.tasks.comparison import Link

KINDS = ("inconsistent", "unsatisfiable", "equivalence", "subclass", "type")


@stored
class MarkedAxiom(SourceAxiom):
    """A member of a change's justification. It is `changed` if the other version lacks it."""

    mark: str  # "+" if added, "-" if removed, and otherwise a space

    @classmethod
    def _of(cls, axiom: SourceAxiom, mark: str) -> Self:
        marked = cls(*axiom)
        marked.mark = mark
        return marked

    @property
    def changed(self) -> bool:
        return self.mark != " "

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), "changed": self.changed}

    def cells(self) -> tuple[str, str]:
        text, note = super().cells()
        return f"{self.mark} {text}", note

    def _to_plain(self) -> dict[str, Any]:
        return {**self._asdict(), "mark": self.mark}

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> Self:
        return cls._of(SourceAxiom(*(data[name] for name in cls._fields)), data["mark"])


class Witness(Protocol):
    """The version of the ontology in which a link holds."""

    def text(self, link: Link) -> str: ...

    def justification(self, link: Link) -> Justification: ...


class _Record(NamedTuple):
    """What is left of a witness in a pickle."""

    words: str
    axioms: Justification

    def text(self, link: Link) -> str:
        return self.words

    def justification(self, link: Link) -> Justification:
        return self.axioms


@stored
class Change:
    """A link that one version has and the other does not entail. It prints as its `text`."""

    __slots__ = ("_link", "_witness")

    def __init__(self, link: Link, witness: Witness) -> None:
        self._link = link
        self._witness = witness

    @property
    def axiom(self) -> str:
        """In functional syntax, with full IRIs."""
        return functional(self._link.axiom())

    @property
    def text(self) -> str:
        """In Manchester syntax, with labels."""
        return self._witness.text(self._link)

    @property
    def kind(self) -> str:
        """inconsistent, unsatisfiable, equivalence (one direction of it), subclass or type."""
        return KINDS[self._link.kind]

    @property
    def subject(self) -> str:
        """The IRI of the subclass, or of the individual."""
        return self._link.subject

    def justification(self) -> Justification:
        """From the version in which it holds. Each axiom says whether it is `changed`."""
        return self._witness.justification(self._link)

    def __str__(self) -> str:
        return printable(self.text)

    def __repr__(self) -> str:
        return f"<Change: {self}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Change) and self._link == other._link

    def __hash__(self) -> int:
        return hash(self._link)

    def _to_plain(self) -> dict[str, Any]:
        names = {"kind": self.kind, "subject": self.subject, "class": self._link.cls}
        return names | {"text": self.text, "justification": self.justification()}

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Change":
        link = Link(KINDS.index(data["kind"]), data["subject"], data["class"])
        return cls(link, _Record(data["text"], data["justification"]))


class Cause(NamedTuple):
    """Changes that follow from the same changed axioms, and the justifications at hand.

    `axioms` is None for the changes that there was no time to look into.
    """

    is_gain: bool
    axioms: list[SourceAxiom] | None
    effects: list[tuple[Change, Justification | None]]
