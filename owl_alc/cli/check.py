"""`owl-alc check`."""

from owl_alc.cli.answer import Answer, caveat, inconsistent, listing
from owl_alc.cli.parsing import Arguments
from owl_alc.runtime.text import counted
from owl_alc.session.session import Session
from owl_alc.tasks.questions import empty_properties


def answer(session: Session, arguments: Arguments) -> Answer:
    """An empty property is listed, but does not fail the check."""
    kernel = session.kernel
    consistent = kernel.is_consistent()
    classes = sorted(kernel.unsatisfiable_classes()) if consistent else []
    properties = empty_properties(kernel) if consistent else []
    data = {"consistent": consistent, "unsatisfiable": classes, "empty_properties": properties}
    if not consistent:
        return Answer(False, data, inconsistent(arguments))
    return Answer(not classes, data, [] if arguments.json else _lines(session, classes, properties))


def _lines(session: Session, classes: list[str], properties: list[str]) -> list[str]:
    lines = listing(session, "Unsatisfiable classes", classes) if classes else []
    lines += listing(session, "Empty properties", properties) if properties else []
    counts = [
        counted(len(classes), "unsatisfiable class", "unsatisfiable classes"),
        counted(len(properties), "empty property", "empty properties"),
    ]
    return [*lines, f"consistent, {', '.join(counts)}{caveat(session)}"]
