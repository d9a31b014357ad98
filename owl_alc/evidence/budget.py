"""The time that an answer may spend on evidence which it can do without."""

from collections.abc import Callable
from time import perf_counter
from typing import TypeVar

from owl_alc.runtime.control import Control, OutOfPatienceError

Result = TypeVar("Result")

SECONDS = 10.0

_LEAST_SHARE = 0.25  # seconds


class Budget:
    """It takes at most half of what the call has left, so that it causes no time-out."""

    def __init__(self, control: Control, seconds: float | None = None) -> None:
        self.seconds = SECONDS if seconds is None else seconds
        self._control = control
        self._left: float | None = None

    def spend(self, work: Callable[[], Result]) -> Result | None:
        """The result, or None. Each piece of work gets half of what is left."""
        control, start = self._control, perf_counter()
        if self._left is None:
            self._left = self.seconds = min(self.seconds, control.seconds_left() / 2)
        if self._left > 0:
            control.patience = start + max(self._left / 2, min(self._left, _LEAST_SHARE))
            try:
                return work()
            except OutOfPatienceError:
                pass
            finally:
                control.patience = float("inf")
                self._left -= perf_counter() - start
        return None
