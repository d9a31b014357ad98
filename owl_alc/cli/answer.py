"""What a command gives back to be printed."""

from collections.abc import Iterable

from owl_alc.left_out import LeftOut
from owl_alc.session import Session
from owl_alc.text import alphabetical, counted


class Answer:
    """`yes` decides between the exit statuses 0 and 1.

    With --json, `data` is printed, with `complete` and `left_out` added; otherwise `lines`, which
    may be a generator. `left_out` is the session's unless the command gives its own.
    """

    def __init__(
        self,
        yes: bool,
        data: dict[str, object],
        lines: Iterable[str],
        left_out: list[LeftOut] | None = None,
    ) -> None:
        self.yes = yes
        self.data = data
        self.lines = lines
        self.left_out = left_out


def caveat(session: Session) -> str:
    """What to append to a statement that more axioms could overturn."""
    omissions = len(session.omissions)
    if not omissions:
        return ""
    return f" (from the axioms in use; {counted(omissions, 'is', 'are')} left out)"


def listing(title: str, names: list[str]) -> list[str]:
    return [f"{title} ({len(names):,})", *(f"  {name}" for name in names)]


def displayed(session: Session, iris: list[str]) -> list[str]:
    return sorted(map(session.names.display, iris), key=alphabetical)
