"""A tableau for models that are worth having only if they come cheaply.

What makes one dear may be search, arithmetic or sheer size, so the measure is processor time. It
decides only how the work is divided, and never an answer.
"""

from collections.abc import Callable
from math import inf
from time import thread_time

from owl_alc.engine.tableau.tableau import Tableau
from owl_alc.runtime.compiled import COMPILED
from owl_alc.runtime.control import Control
from owl_alc.tasks.oracle import Oracle

_SECONDS = 5e-5 if COMPILED else 2.5e-3  # that each goal may take
_SPARE_GOALS = 200


class _TooDearError(Exception):
    pass


class _Allowance(Control):
    """Passes each poll on, and ends an attempt that has gone on too long."""

    def __init__(self, whole: Control) -> None:
        super().__init__()
        self._whole = whole
        self.end = inf

    def poll(self) -> None:
        self._whole.poll()
        if thread_time() > self.end:
            raise _TooDearError


class Attempts:
    """The oracle's own tableau would not survive being stopped, nor keep its saved model."""

    def __init__(self, oracle: Oracle, with_individuals: bool) -> None:
        self.oracle = oracle
        self.with_individuals = with_individuals
        self._allowance = _Allowance(oracle.control)
        self._start()
        oracle.tableaux.append(self.tableau)

    def _start(self) -> None:
        oracle, start = self.oracle, thread_time()
        oracle.tableau()  # which makes the shared models
        shared = oracle.shared.get(oracle.saturation) if oracle.saturation else None
        self.tableau = Tableau(
            oracle.kb, oracle.saturation, shared, oracle.settings, self._allowance
        )
        if self.with_individuals:
            self.tableau.load_individuals()
            self.tableau.is_consistent()
        self._base = thread_time() - start  # which any attempt may have to spend again

    def attempt(self, find_model: Callable[[Tableau], object], goals: int) -> bool:
        """Whether `tableau` now holds the model. With one goal it does, whatever that costs."""
        if goals > 1:
            self._allowance.end = thread_time() + 2 * self._base + (goals + _SPARE_GOALS) * _SECONDS
        try:
            find_model(self.tableau)
        except _TooDearError:
            self._allowance.end = inf
            place = self.oracle.tableaux.index(self.tableau)
            self._start()
            self.oracle.tableaux[place] = self.tableau
            return False
        finally:
            self._allowance.end = inf
        return True
