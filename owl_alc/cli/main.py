"""The entry point: from the words of a command line to an exit status."""

import gc
import os
import sys

from owl_alc.cli.console import tell, write_lines
from owl_alc.cli.parsing import HelpRequest, UsageError, parse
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


def start() -> None:
    """Be the whole process: collect no garbage, and exit without freeing what was built."""
    gc.disable()
    kept: list[object] = []
    status = main(sys.argv[1:], kept)
    if "cProfile" in sys.modules or "coverage" in sys.modules:  # they report at a regular exit
        sys.exit(status)
    os._exit(status)


def main(words: list[str], kept: list[object] | None = None) -> int:
    """Run one command and return its exit status. Large structures are left in `kept`."""
    try:
        if words == ["--version"]:
            from owl_alc.cli.help import version

            write_lines([version()])
            return YES
        command, arguments = parse(words)
        if command.name != "run":
            from owl_alc.cli.reasoning import respond

            return YES if respond(command, arguments, [] if kept is None else kept) else NO
        from owl_alc.cli.run import Script

        script = Script(arguments.script, arguments.script_arguments)
    except HelpRequest as request:
        from owl_alc.cli.help import help_text

        write_lines(help_text(request.command).splitlines())
        return YES
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader of `-o -` has seen enough
        return YES
    except Exception as error:
        return _fail(error)
    script.run()  # outside the handlers: the script's errors are its own


def _fail(error: Exception) -> int:
    """Say what went wrong in one line, and return the exit status for it."""
    if isinstance(error, OwlAlcError | UsageError):
        tell(f"error: {error}")
        return next((s for kind, s in _STATUSES.items() if isinstance(error, kind)), BAD_INPUT)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        tell(f"error: {place}{error.strerror or error}")
        return BAD_INPUT
    if isinstance(error, MemoryError):
        tell("error: out of memory")
        return BAD_INPUT
    if sys.flags.dev_mode:
        raise error
    # Python's own status for a crash is 1, which would be taken for the answer "no".
    tell(f"internal error: {error!r}; run with PYTHONDEVMODE=1 for the traceback, and report it")
    return INTERNAL_ERROR
