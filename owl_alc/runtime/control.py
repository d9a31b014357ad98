"""Deadlines, interrupts, progress and counts of work.

This module is never compiled. Python delivers Ctrl-C, and lets other threads run, only while it
interprets, so a compiled loop stays responsive by calling `Control.poll` every few milliseconds.
"""

from collections.abc import Callable
from time import perf_counter

from owl_alc.errors import ReasoningTimeoutError

ProgressCallback = Callable[[str, int, int], None]  # phase, done, total (0 if unknown)

_REPORT_INTERVAL = 0.1


class OutOfPatienceError(Exception):
    """Work that the answer can do without has passed `Control.patience`."""


class Control:
    """Shared by every phase of one reasoner."""

    def __init__(self, progress: ProgressCallback | None = None) -> None:
        self.progress = progress
        self.timeout: float | None = None
        self.phase = ""
        self.done = 0
        self.total = 0
        self.seconds: dict[str, float] = {}  # by phase
        self.patience = float("inf")  # when, by `perf_counter`, to give up optional work
        self._deadline = float("inf")
        self._phase_start = perf_counter()
        self._next_report = 0.0
        self._reminder: tuple[float, Callable[[], None]] | None = None

    def start(self, timeout: float | None) -> None:
        """Begin a call that may take `timeout` seconds."""
        self.timeout = timeout
        self._reminder = None
        self._deadline = float("inf") if timeout is None else perf_counter() + timeout

    def seconds_left(self) -> float:
        return self._deadline - perf_counter()

    def remind(self, seconds: float, action: Callable[[], None]) -> None:
        """Do `action` once, if the call that has just begun lasts that long."""
        self._reminder = (perf_counter() + seconds, action)

    def enter(self, phase: str, total: int = 0) -> None:
        """Book the time so far to the current phase, and begin another ("" for none)."""
        now = perf_counter()
        if self.phase:
            self.seconds[self.phase] = self.seconds.get(self.phase, 0.0) + now - self._phase_start
        self.phase, self.done, self.total, self._phase_start = phase, 0, total, now

    def poll(self) -> None:
        """Raise if the time is up, and report progress now and then."""
        now = perf_counter()
        if now > self._deadline:
            raise ReasoningTimeoutError(f"no answer in {self.timeout:g} s (phase: {self.phase})")
        if now > self.patience:
            raise OutOfPatienceError
        if self._reminder is not None and now >= self._reminder[0]:
            action, self._reminder = self._reminder[1], None
            action()
        if self.progress is not None and now >= self._next_report:
            self._next_report = now + _REPORT_INTERVAL
            self.progress(self.phase, self.done, self.total)
