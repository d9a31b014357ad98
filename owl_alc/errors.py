"""The errors and the warning that users can catch. All of them pickle."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Sequence

    from owl_alc.owl.terms import Axiom, Term


class OwlAlcError(Exception):
    """The base of every error of this package."""


class ParseError(OwlAlcError):
    """Input that cannot be read."""

    def __init__(self, file: str | None, line: int | None, cause: str) -> None:
        super().__init__(file, line, cause)
        self.file = file
        self.line = line
        self.cause = cause

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return f"{place}: {self.cause}" if place else self.cause


class LimitError(OwlAlcError):
    """A stated limit was passed. The message names it and says how to raise it."""

    rule: "Axiom | None" = None  # the rule that passed it, if one did


class UnknownNameError(OwlAlcError):
    """A name that stands for no entity, or for several."""


class UnsupportedAxiomError(OwlAlcError):
    """An axiom in strict mode, or a question, that the logic in use cannot express."""


class InconsistentOntologyError(OwlAlcError):
    """The ontology has no model, so questions about its classes and individuals are void."""


class ReasoningTimeoutError(OwlAlcError):
    """The time ran out. The message says where it went."""

    testing: "Term | None" = None  # the class under test
    busiest: "Sequence[Axiom]" = ()  # the source axioms behind most choices


class NoEvidenceError(OwlAlcError):
    """There is no proof or finite model that checks. The message says why."""


class IncompleteWarning(UserWarning):
    """Some axioms are left out, so inferences may be missing."""
