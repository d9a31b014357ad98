"""Axioms that are not used in full, as users see them."""

from typing import Any

from owl_alc.owl.ontology import Omission
from owl_alc.owl.plain_data import stored
from owl_alc.runtime.text import printable

_NAMED = 3
_EXCERPT = 200


@stored
class LeftOut:
    """An axiom that is dropped or weakened, a missing import, or malformed triples.

    `axiom` is in functional syntax with full IRIs, or else describes what is missing.
    `location` is `file:line`, the file alone, or None.
    """

    __slots__ = ("axiom", "location", "reason")

    def __init__(self, axiom: str, reason: str, location: str | None) -> None:
        self.axiom = axiom
        self.reason = reason
        self.location = location

    def to_dict(self) -> dict[str, str | None]:
        return {"axiom": self.axiom, "reason": self.reason, "location": self.location}

    def _to_plain(self) -> dict[str, Any]:
        return self.to_dict()

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "LeftOut":
        return cls(**data)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LeftOut) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash((self.axiom, self.reason, self.location))

    def __repr__(self) -> str:
        return f"LeftOut({self.axiom!r}, {self.reason!r}, {self.location!r})"

    def __str__(self) -> str:
        return printable(placed(f"{self.axiom}: {self.reason}", self.location))


def left_out(omission: Omission) -> LeftOut:
    from owl_alc.syntax.functional.writer import functional

    subject = omission.subject
    text = subject if isinstance(subject, str) else functional(subject)
    return LeftOut(text, omission.reason, omission.location)


def summary(omissions: list[Omission]) -> str:
    """The first few, on one line, for an error about a question or an edit."""
    parts = [excerpt(str(left_out(omission)), 2 * _EXCERPT) for omission in omissions[:_NAMED]]
    more = [f"and {len(omissions) - _NAMED:,} more"] if omissions[_NAMED:] else []
    return "; ".join(parts + more)


def placed(text: str, location: str | None) -> str:
    return f"{text} ({location})" if location else text


def excerpt(text: str, length: int = _EXCERPT) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."
