"""What all the commands that read an ontology share: the session, the deadline, the printing."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from owl_alc.cli.answer import Answer
from owl_alc.cli.commands import Command
from owl_alc.cli.console import tell, write_json, write_lines
from owl_alc.cli.parsing import Arguments
from owl_alc.errors import ReasoningTimeoutError
from owl_alc.owl.limits import Limits
from owl_alc.runtime.compiled import COMPILED
from owl_alc.session.session import Session

_GRACE = 0.2  # seconds past the deadline before the alarm
_LONGEST_ALARM = 1e8  # seconds; timers refuse far larger values


def respond(command: Command, arguments: Arguments, kept: list[object]) -> bool:
    """Print the command's answer, and return whether it is a yes."""
    module = __import__(f"owl_alc.cli.{command.name}", fromlist=["answer"])
    if vars(arguments).get("output") or vars(arguments).get("format"):
        from owl_alc.cli.writing import check_target

        check_target(arguments)
    session = open_session(command, arguments)
    kept.append(session)

    def work() -> Answer:
        answer: Answer = module.answer(session, arguments)
        if arguments.json and "left_out" not in answer.data:
            left_out = session.left_out if answer.left_out is None else answer.left_out
            answer.data["complete"] = not left_out
            answer.data["left_out"] = [item.to_dict() for item in left_out]
        return answer

    try:
        with _alarm(session):
            answer = session.run(work)
    except ReasoningTimeoutError:
        if arguments.stats:
            _tell_statistics(session)
        raise
    kept.append(answer)
    if arguments.json:
        write_json(answer.data | ({"statistics": session.statistics()} if arguments.stats else {}))
    elif _takes_standard_output(arguments):
        for line in session.notes + answer.lines:
            tell(line)
    elif command.name in ("classify", "check"):
        write_lines(session.notes + answer.lines)
    else:  # whose output is for other programs, too
        for note in session.notes:
            tell(note)
        if answer.document is not None:
            sys.stdout.buffer.write(answer.document.encode(errors="backslashreplace"))
            sys.stdout.buffer.flush()
        write_lines(answer.lines)
    if arguments.stats:
        _tell_statistics(session)
    if answer.is_late:
        raise ReasoningTimeoutError(f"no full answer in {session.timeout:g} s; this one is partial")
    return answer.yes


def _takes_standard_output(arguments: Arguments) -> bool:
    if not vars(arguments).get("output"):
        return False
    from owl_alc.files.atomic import is_standard_output

    return is_standard_output(arguments.output)


def open_session(command: Command, arguments: Arguments, told: list[str] | None = None) -> Session:
    """With `told`, warnings go there and no progress is shown."""
    say = tell if told is None else told.append
    names_given = command.reads_names and not vars(arguments).get("asked")
    return Session(
        arguments.files,
        logic=arguments.logic,
        strict=arguments.strict,
        timeout=arguments.timeout,
        imports=dict(arguments.imports),
        fetch_imports=arguments.fetch_imports,
        limits=Limits(**dict(arguments.limits)),
        labels=names_given or not arguments.json,
        annotations=bool(vars(arguments).get("output")),
        progress=None if told is None else False,
        warn=lambda message, category: say(f"warning: {message}"),
    )


@contextmanager
def _alarm(session: Session) -> Iterator[None]:
    """Make the deadline hold where nothing polls, as in a read from a silent pipe."""
    if session.timeout is None or sys.platform == "win32":
        yield
        return

    import signal

    def ring(number: int, frame: object) -> None:
        if not isinstance(sys.exception(), ReasoningTimeoutError):  # one is being reported
            session.control.poll()

    usual = signal.signal(signal.SIGALRM, ring)
    signal.setitimer(signal.ITIMER_REAL, min(session.timeout + _GRACE, _LONGEST_ALARM))
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, usual)


def _tell_statistics(session: Session) -> None:
    statistics = session.statistics()
    rows = [(phase, f"{seconds:.3f} s") for phase, seconds in statistics["seconds"].items()]
    rows += [(name.replace("_", " "), f"{count:,}") for name, count in statistics["counts"].items()]
    rows += [("engine", "compiled" if COMPILED else "plain Python")]
    width = max(len(name) for name, _ in rows)
    for name, value in rows:
        tell(f"{name:<{width}}  {value:>12}")
