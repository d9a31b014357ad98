"""The errors and the warning that users can catch. All of them pickle."""

from typing import TYPE_CHECKING, Any, Self

from owl_alc.owl.escapes import printable, printable_lines
from owl_alc.owl.plain_data import stored

if TYPE_CHECKING:
    from collections.abc import Sequence

    from owl_alc.owl.terms import Axiom, Term


_TERMS = ("rule", "testing", "busiest")  # attributes that the message already tells of


class _Storable(Exception):
    def __str__(self) -> str:
        return printable_lines(super().__str__())

    def _to_plain(self) -> dict[str, Any]:
        attributes = {name: value for name, value in vars(self).items() if name not in _TERMS}
        return {"args": self.args, "attributes": attributes}

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> Self:
        error = cls(*data["args"])
        vars(error).update(data["attributes"])
        return error


@stored
class OwlAlcError(_Storable):
    """The base of every error of this package."""


@stored
class ParseError(OwlAlcError):
    """Input that cannot be read."""

    def __init__(self, file: str | None, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return printable(f"{place}: {self.cause}" if place else self.cause)


@stored
class LimitError(OwlAlcError):
    """A stated limit was passed. The message names it and says how to raise it."""

    rule: "Axiom | None" = None  # the rule that passed it, if one did


@stored
class UnknownNameError(OwlAlcError):
    """A name that stands for no entity, or for several."""


@stored
class UnsupportedAxiomError(OwlAlcError):
    """An axiom in strict mode, or a question, that the logic in use cannot express."""


@stored
class InconsistentOntologyError(OwlAlcError):
    """The ontology has no model, so questions about its classes and individuals are void."""


@stored
class ReasoningTimeoutError(OwlAlcError):
    """The time ran out. The message says where it went."""

    testing: "Term | None" = None  # the class under test
    busiest: "Sequence[Axiom]" = ()  # the source axioms behind most choices


@stored
class NoEvidenceError(OwlAlcError):
    """There is no proof or finite model that checks. The message says why."""


@stored
class IncompleteWarning(_Storable, UserWarning):
    """Some axioms are left out, so inferences may be missing."""
