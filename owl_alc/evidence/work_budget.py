"""A bound on the work of one attempt, in polls, which unlike seconds are the same on every run."""

from owl_alc.runtime.control import Control


class OutOfWorkError(Exception):
    """An attempt has used up its ration."""


class Ration(Control):
    """A part of a call: it keeps the call's deadline, and leaves its phase as it is."""

    def __init__(self, whole: Control, polls: float = float("inf")) -> None:
        super().__init__()
        self._whole = whole
        self._polls_left = polls

    def enter(self, phase: str, total: int = 0) -> None:
        """The time stays booked to the call's phase."""

    def poll(self) -> None:
        self._whole.poll()
        self._polls_left -= 1
        if self._polls_left < 0:
            raise OutOfWorkError
