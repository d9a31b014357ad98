"""The progress bar on standard error."""

import sys
from time import perf_counter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

DELAY = 1.0  # seconds of a call before anything is shown
_LOG_INTERVAL = 5.0  # seconds between lines where no bar can be drawn


class ProgressBar:
    """A progress callback. It stays silent on a short call, and leaves no trace on a terminal."""

    def __init__(self) -> None:
        self._started = self._next_line = 0.0
        self._bar: Progress | None = None
        self._phase = ""

    def begin(self) -> None:
        self._started = self._next_line = perf_counter()

    def __call__(self, phase: str, done: int, total: int) -> None:
        now = perf_counter()
        if now - self._started < DELAY:
            return
        counts = f"{done:,}/{total:,}" if total else f"{done:,}" if done else ""
        status = f"{counts}  {now - self._started:.0f} s".lstrip()
        if is_terminal(sys.stderr):
            self._draw(phase, done, total, status)
        elif now >= self._next_line:
            self._next_line = now + _LOG_INTERVAL
            print(f"owl-alc: {phase} {status}", file=sys.stderr)

    def clear(self) -> None:
        if self._bar is not None:
            self._bar.stop()
            self._bar = None

    def _draw(self, phase: str, done: int, total: int, status: str) -> None:
        if self._bar is None:
            self._bar = _new_bar()
            self._bar.start()
        bar = self._bar
        if phase != self._phase or not bar.task_ids:
            self._phase = phase
            for task in bar.task_ids:
                bar.remove_task(task)
            bar.add_task(phase, total=total or None, status=status)
        bar.update(bar.task_ids[0], completed=done, total=total or None, status=status)
        bar.refresh()


def is_terminal(stream: object) -> bool:
    """False as well for a stream that is absent or closed."""
    isatty = getattr(stream, "isatty", None)
    return isatty is not None and not getattr(stream, "closed", False) and bool(isatty())


def _new_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn

    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        TextColumn("{task.fields[status]}", markup=False),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
