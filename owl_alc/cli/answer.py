"""What a command gives back to be printed, and the wording that commands share."""

from collections.abc import Mapping

from owl_alc.cli.parsing import Arguments
from owl_alc.runtime.text import alphabetical, counted
from owl_alc.session.left_out import LeftOut
from owl_alc.session.session import Session


class Answer:
    """`yes` decides between the exit statuses 0 and 1.

    With --json, `data` is printed, with `complete` and `left_out` added; otherwise `lines`.
    `left_out` is the session's unless the command gives its own. A `document` is for another
    program, and is printed in the place of `lines`, as it is and in UTF-8.
    """

    def __init__(
        self,
        yes: bool,
        data: Mapping[str, object],
        lines: list[str],
        left_out: list[LeftOut] | None = None,
        document: str | None = None,
    ) -> None:
        self.yes = yes
        self.data = dict(data)
        self.lines = lines
        self.left_out = left_out
        self.document = document
        self.is_late = False  # the time ran out, and this is what there was by then


def caveat(session: Session) -> str:
    """What to append to a statement that the axioms left out could overturn."""
    omissions = len(session.omissions)
    if not omissions:
        return ""
    return f" (from the axioms in use; {counted(omissions, 'is', 'are')} left out)"


def inconsistent(arguments: Arguments) -> list[str]:
    unwritten = f", so {arguments.output} is not written" if vars(arguments).get("output") else ""
    return [f"inconsistent: the ontology has no model{unwritten}; owl-alc explain says why"]


def listing(session: Session, title: str, iris: list[str]) -> list[str]:
    names = sorted(map(session.names.display, iris), key=alphabetical)
    return [f"{title} ({len(names):,})", *(f"  {name}" for name in names)]
