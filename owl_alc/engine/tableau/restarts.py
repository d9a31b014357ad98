"""When to undo choices that have not failed, in order to make them differently.

Both kinds of restart follow Luby's sequence, which grows without bound, so the search still ends.
"""

from typing import Final, final

from mypy_extensions import i64

_UNIT: Final = 100


@final
class Restarts:
    """A count of troubles, and how many of them call for the next restart."""

    def __init__(self) -> None:
        self.made: i64 = 0
        self.troubles: i64 = 0
        self._patience: i64 = _UNIT
        self._unit: i64 = _UNIT

    def begin(self, cost: i64) -> None:
        """Start the sequence anew. The more that a restart costs, the longer it is put off."""
        self.made = self.troubles = 0
        self._patience = self._unit = _UNIT + cost

    def is_due(self) -> bool:
        """Whether to restart now. If so, that is taken to be done."""
        if self.troubles < self._patience:
            return False
        self.made += 1
        self.troubles = 0
        self._patience = self._unit * _luby(self.made + 1)
        return True


def _luby(index: i64) -> i64:
    """1, 1, 2, 1, 1, 2, 4, ..."""
    while True:
        power: i64 = 1
        while 2 * power - 1 < index:
            power *= 2
        if 2 * power - 1 == index:
            return power
        index -= power - 1
