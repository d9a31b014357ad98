"""The kernels for one state of the ontology, and the count of their work."""

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from owl_alc.errors import LimitError, ReasoningTimeoutError
from owl_alc.fragment.selection import Fragment
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom
from owl_alc.runtime.control import Control
from owl_alc.tasks.incremental.statements import Statements
from owl_alc.tasks.kernel import Kernel

Answer = TypeVar("Answer")
KernelMaker = Callable[[list[Axiom]], Kernel]

_OVERHEAD = 200  # of a kernel, in axioms
_ALWAYS_AFFORDABLE = 5000


class Workshop:
    """`counts` is shared by all states. In it, `parts` and `rebuilds` count the kernels."""

    def __init__(
        self, statements: Statements, make: KernelMaker, control: Control, counts: Counter[str]
    ) -> None:
        self.control = control
        self._statements = statements
        self._make = make
        self._counts = counts
        self._whole: Kernel | None = None
        self._is_whole_in_use = False
        self._spent = 0
        self._origin: Callable[[Axiom], Axiom] = lambda axiom: axiom

    def select(self) -> Fragment:
        """Choosing the axioms in use is only the first step of a rebuild."""
        if self._whole is None:
            self._whole = self._make(self._statements.axioms())
        return self._whole.fragment

    def trace_with(self, fragment: Fragment) -> None:
        """Errors from a part are to name the source's axioms, not their weakened forms."""
        self._origin = fragment.origin

    def whole(self) -> Kernel:
        self.select()
        assert self._whole is not None
        if not self._is_whole_in_use:
            self._is_whole_in_use = True
            self._counts["rebuilds"] += 1
        return self._whole

    def is_part_cheaper(self, size: int) -> bool:
        """Many questions without an edit are better put to one kernel than each to its own."""
        return not self._is_whole_in_use and self._spent < max(size, _ALWAYS_AFFORDABLE)

    def part(self, axioms: list[Axiom] | None) -> Kernel | None:
        if axioms is None:
            return None
        self._spent += len(axioms) + _OVERHEAD
        self._counts.update(parts=1, axioms_in_parts=len(axioms))
        return self._make(axioms)

    def ask(self, part: Kernel, question: Callable[[Kernel], Answer]) -> Answer:
        before = _work(part)
        try:
            return question(part)
        except ReasoningTimeoutError as error:
            error.busiest = [self._origin(axiom) for axiom in error.busiest]
            raise
        except LimitError as error:
            error.rule = error.rule and self._origin(error.rule)
            raise
        finally:
            self._counts.update(_work(part) - before)

    def size(self) -> int:
        return sum(k.is_logical_axiom(axiom.kind) for axiom in self.select().axioms)

    def statistics(self) -> dict[str, int]:
        counts = Counter(self._counts)
        if self._whole is not None:
            counts.update(_work(self._whole))
        return dict(counts)

    def close(self) -> None:
        if self._whole is not None and self._is_whole_in_use:
            self._counts.update(_work(self._whole))
        self._whole, self._is_whole_in_use = None, False


def _work(kernel: Kernel) -> Counter[str]:
    return Counter({name: n for name, n in kernel.statistics().items() if name != "axioms"})
