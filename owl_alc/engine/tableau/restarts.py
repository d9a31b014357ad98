"""When to undo choices that have not failed, in order to make them differently.

The stretches between restarts grow without bound, so the search still ends.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.engine.tables import NONE

_UNIT: Final = 100  # troubles
_STREAK: Final = 8  # clashes in a row that make a node contested
_FIRST_STRETCH: Final = 500  # clashes


@final
class Contest:
    """The node where clashes keep coming. Its choices restart, in two orders by turns.

    Activity finds models and short refutations. A fixed order does far better on a symmetric
    problem, where it keeps meeting the sets that it has learnt.
    """

    def __init__(self) -> None:
        self.by_activity = True
        self._node: i64 = NONE
        self._clashes: i64 = 0
        self._restarts: i64 = 0
        self._next_restart: i64 = 0

    def reset(self) -> None:
        self._node = NONE

    def is_at(self, node: i64) -> bool:
        return node == self._node and self._clashes > _STREAK

    def note_clash(self, node: i64) -> None:
        if node != self._node:
            self._node, self._clashes, self._restarts = node, 0, 0
            self._next_restart, self.by_activity = _FIRST_STRETCH, True
        self._clashes += 1

    def is_restart_due(self) -> bool:
        """If so, the restart is taken to be done."""
        if self._clashes < self._next_restart:
            return False
        self._restarts += 1
        self._next_restart = self._clashes + (_FIRST_STRETCH << self._restarts // 2)
        self.by_activity = not self.by_activity
        return True


@final
class Attempts:
    """Restarts of a whole test, by Luby's sequence. A trouble is work that taught nothing."""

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
