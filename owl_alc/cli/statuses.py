"""The exit statuses, and the one that each error gets."""

import sys

from owl_alc.cli.parsing import UsageError
from owl_alc.errors import (
    InconsistentOntologyError,
    OwlAlcError,
    ReasoningTimeoutError,
    UnsupportedAxiomError,
)

YES, NO, BAD_INPUT, UNSUPPORTED, TIMED_OUT, INTERNAL_ERROR, INTERRUPTED = 0, 1, 2, 3, 4, 70, 130

_STATUSES = {
    InconsistentOntologyError: NO,
    UnsupportedAxiomError: UNSUPPORTED,
    ReasoningTimeoutError: TIMED_OUT,
}


def failure(error: Exception) -> tuple[int, str]:
    """The exit status for an error, and one line that says what went wrong."""
    if isinstance(error, OwlAlcError | UsageError):
        status = next((s for kind, s in _STATUSES.items() if isinstance(error, kind)), BAD_INPUT)
        return status, f"error: {error}"
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return BAD_INPUT, f"error: {place}{error.strerror or error}"
    if isinstance(error, MemoryError):
        return BAD_INPUT, "error: out of memory"
    if sys.flags.dev_mode:
        raise error
    # Python's own status for a crash is 1, which would be taken for the answer "no".
    advice = "run with PYTHONDEVMODE=1 for the traceback, and report it"
    return INTERNAL_ERROR, f"internal error: {error!r}; {advice}"
