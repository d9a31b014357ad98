"""The entry point: from the words of a command line to an exit status."""

import gc
import os
import sys

from owl_alc.cli.console import tell, write_lines
from owl_alc.cli.parsing import HelpRequest, parse
from owl_alc.cli.statuses import INTERRUPTED, NO, YES, failure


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
        try:
            command, arguments = parse(words)
        except HelpRequest as request:
            from owl_alc.cli.help import help_text

            write_lines(help_text(request.command).splitlines())
            return YES
        if vars(arguments).get("each"):
            from owl_alc.cli.check_each import respond_each

            return respond_each(arguments)
        if command.name != "run":
            from owl_alc.cli.reasoning import respond

            return YES if respond(command, arguments, [] if kept is None else kept) else NO
        from owl_alc.cli.run import Script

        script = Script(arguments.script, arguments.script_arguments, arguments.retract)
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except BrokenPipeError:  # the reader of `-o -` has seen enough
        return YES
    except Exception as error:
        status, message = failure(error)
        tell(message)
        return status
    script.run()  # outside the handlers: the script's errors are its own
