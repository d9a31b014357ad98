"""One source and one kernel, and the rules that every call on them follows."""

import os
import sys
import warnings
from _thread import allocate_lock, get_ident
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from owl_alc.errors import (
    IncompleteWarning,
    LimitError,
    ReasoningTimeoutError,
    UnsupportedAxiomError,
)
from owl_alc.owl.escapes import printable_lines
from owl_alc.owl.limits import Limits
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import Axiom
from owl_alc.runtime import compiled
from owl_alc.runtime.control import Control, ProgressCallback
from owl_alc.runtime.headroom import headroom, with_stack_for
from owl_alc.runtime.progress import ProgressBar, is_terminal
from owl_alc.session.left_out import LeftOut, left_out
from owl_alc.session.reading import Reading, read
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.tasks.kernel import Kernel

if TYPE_CHECKING:
    from owl_alc.adapters.sources import Host
    from owl_alc.engine.settings import Settings
    from owl_alc.syntax.naming.names import Names
    from owl_alc.tasks.queries.entailments import Entailments

Result = TypeVar("Result")

LOGICS = ("full", "alc", "el")

_WAY_OUT = (
    'for an answer in bounded time use --logic el (logic="el"), or classify --partial '
    "(partial=True) for what is established by then"
)


def _warn(message: str, category: type[Warning]) -> None:
    """Issue the warning from the first line of the stack that is the user's own."""
    package = os.path.dirname(os.path.dirname(__file__)) + os.sep
    frame, level = sys._getframe(), 1
    while frame.f_back is not None and (
        frame.f_code.co_filename.startswith(package)
        or frame.f_globals.get("__name__") == "contextlib"
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


class Session:
    """What `Reasoner`, the command line and the write-back functions share.

    The source is read, and the kernel built, on first use. All use of the kernel belongs inside
    `call` or `run`. Calls nest: the outermost one sets the deadline.
    """

    def __init__(
        self,
        source: object,
        *,
        logic: str = "full",
        strict: bool = False,
        timeout: float | None = None,
        progress: bool | ProgressCallback | None = None,
        imports: Mapping[str, str | os.PathLike[str]] | None = None,
        fetch_imports: bool = False,
        limits: Limits | None = None,
        builtins: Mapping[str, Callable[..., object]] | None = None,
        labels: bool = True,
        annotations: bool = False,
        settings: "Settings | None" = None,
        warn: Callable[[str, type[Warning]], None] = _warn,
    ) -> None:
        if logic not in LOGICS:
            raise ValueError(f"logic is 'full', 'alc' or 'el', not {logic!r}")
        if timeout is not None and not timeout >= 0:
            raise ValueError(f"timeout is a number of seconds or None, not {timeout!r}")
        self.logic = logic
        self.strict = strict
        self.timeout = timeout
        self.limits = limits or Limits()
        self.settings = settings
        self.options = LoadOptions(
            limits=self.limits,
            annotations=annotations,
            labels=labels,
            imports={iri: os.fsdecode(path) for iri, path in (imports or {}).items()},
            fetch_imports=fetch_imports,
            warn=self.warn,
        )
        self._builtins = None
        if builtins is not None:
            from owl_alc.session.builtins import UserBuiltins

            self._builtins = UserBuiltins(builtins)
        shows_bar = progress is True or (progress is None and is_terminal(sys.stderr))
        self._bar = ProgressBar() if shows_bar else None
        self.control = Control(progress if callable(progress) else self._bar)
        self.source = source
        self.derived: dict[object, Any] = {}  # what others compute from the kernel, until an edit
        self._revised: Callable[[], Kernel] | None = None  # gives the kernel, after an edit
        self._reading: Reading | None = None
        self._kernel: Kernel | None = None
        self._names: Names | None = None
        self._warn = warn
        self._warned = False
        self._lock = allocate_lock()
        self._caller: int | None = None  # the thread that is inside a call
        self._is_part = False
        self._before: dict[str, Any] = {"seconds": {}, "counts": {}}  # work before this call

    def join(self, whole: "Session") -> None:
        """Be used only within the calls of `whole`: under its deadline, and on its progress bar."""
        self.control, self._bar, self._is_part = whole.control, whole._bar, True

    @property
    def reading(self) -> Reading:
        if self._reading is None:
            with self.call():
                self._reading = read(self.source, self.options, self.control)
        return self._reading

    @property
    def is_read(self) -> bool:
        return self._reading is not None

    @property
    def ontology(self) -> Ontology:
        return self.reading.ontology

    @property
    def notes(self) -> list[str]:
        """What there is to say about where the imports were found, if the source has been read."""
        return [] if self._reading is None else self._reading.ontology.notes

    @property
    def host(self) -> "Host | None":
        return self.reading.host

    @property
    def names(self) -> "Names":
        if self._names is None:
            from owl_alc.syntax.naming.names import Names

            self._names = Names(self.ontology)
        return self._names

    @property
    def kernel(self) -> Kernel:
        """The kernel. No one gets it without the warning, or the error, about what is left out."""
        if self._kernel is None:
            with self.call():
                revised = self._revised
                self._kernel = revised() if revised else self.new_kernel(self.ontology.axioms)
        self._report_omissions(self._kernel)
        return self._kernel

    @property
    def entailments(self) -> "Entailments":
        """The relations between the ontology's names. It must be consistent."""
        if "entailments" not in self.derived:
            from owl_alc.tasks.queries.entailments import Entailments

            self.derived["entailments"] = Entailments(self.kernel)
        entailments: Entailments = self.derived["entailments"]
        return entailments

    def new_kernel(self, axioms: list[Axiom]) -> Kernel:
        """A kernel over any axioms, with the session's options."""
        if self._builtins is not None:
            axioms = self._builtins.bound(axioms, self.ontology)
        return Kernel(axioms, self.logic, self.control, self.settings, self.limits)

    def revise(self, reading: Reading, kernel: Callable[[], Kernel]) -> Kernel | None:
        """Go on with a changed ontology. Returns the kernel so far, if one was built."""
        earlier = self._kernel
        if reading is not self._reading:
            self._reading, self._names = reading, None
        self._kernel, self._revised, self.derived = None, kernel, {}
        return earlier

    def forget_names(self) -> None:
        """Labels or prefixes have changed."""
        self._names = None

    def warn_again(self) -> None:
        """More is left out than the one warning told of."""
        self._warned = False

    @property
    def omissions(self) -> list[Omission]:
        return self.ontology.omissions + self.kernel.omissions

    @property
    def left_out(self) -> list[LeftOut]:
        with headroom(self.limits.nesting):
            return [left_out(omission) for omission in self.omissions]

    def statistics(self) -> dict[str, Any]:
        """Seconds by phase, and the engine's counts of work so far."""
        counts = self.kernel.statistics() if self._kernel or self._revised else {}
        return {"seconds": dict(self.control.seconds), "counts": counts}

    def report(self, omissions: list[Omission]) -> None:
        """Refuse the omissions if strict, and otherwise warn of them, once."""
        if omissions and (self.strict or not self._warned):
            self._warned = not self.strict
            self.tell_of(omissions, "inferences may be missing")

    def tell_of(self, omissions: list[Omission], heading: str) -> None:
        """Refuse the omissions if strict, and otherwise warn of them."""
        from owl_alc.session.warning import in_lines, in_one_line

        if self.strict:
            refusal = in_one_line("strict mode leaves nothing out", omissions, self.ontology)
            raise UnsupportedAxiomError(refusal)
        self.warn(in_lines(heading, omissions, self.ontology), IncompleteWarning)

    def warn(self, message: str, category: type[Warning] = RuntimeWarning) -> None:
        """Issue a Python warning, or on the command line write a line to standard error."""
        if self._bar is not None:
            self._bar.clear()
        self._warn(printable_lines(message), category)

    @contextmanager
    def call(self) -> Iterator[None]:
        """One call: its deadline, its progress bar, and room for deep expressions."""
        if self._in_call_here():
            yield
            return
        with self._lock, headroom(self.limits.nesting):
            try:
                self._begin()
                yield
                if self._kernel is not None:  # reasoning can come upon more that it must leave out
                    self._report_omissions(self._kernel)
            except ReasoningTimeoutError as error:
                self.add_blame(error)
                if self._reading is not None and self.logic != "el" and _WAY_OUT not in str(error):
                    error.args = (f"{error}; {_WAY_OUT}",)
                raise
            except LimitError as error:
                self._name_rule(error)
                raise
            except RecursionError:
                raise LimitError(
                    "an expression nests more deeply than this Python lets code recurse; "
                    "split it by naming its parts"
                ) from None
            finally:
                self._end()

    def run(self, work: Callable[[], Result]) -> Result:
        """Do `work` as one `call`, on a stack that is deep enough for a raised nesting limit."""

        def called() -> Result:
            with self.call():
                return work()

        if self._in_call_here():
            return work()
        return with_stack_for(self.limits.nesting, called, lambda: self.control.start(0))

    def _in_call_here(self) -> bool:
        return self._caller == get_ident()

    def _begin(self) -> None:
        self._caller = get_ident()
        if self._is_part:
            return
        if self.timeout is not None:
            self._before = self._work_so_far()
        self.control.start(self.timeout)
        if not compiled.is_noticed:
            self.control.remind(compiled.PATIENCE, lambda: compiled.notice_once(self.warn))
        if self._bar is not None:
            self._bar.begin()

    def _end(self) -> None:
        self._caller = None
        if self._is_part:
            return
        self.control.start(None)
        self.control.enter("")
        if self._bar is not None:
            self._bar.clear()

    def _report_omissions(self, kernel: Kernel) -> None:
        if not self._warned:
            self.report(self.ontology.omissions + kernel.omissions)

    def _name_rule(self, error: LimitError) -> None:
        if error.rule is not None:
            from owl_alc.session.blame import with_rule

            error.args = (with_rule(str(error), error.rule, self.ontology),)

    def add_blame(self, error: ReasoningTimeoutError) -> None:
        """Have the message say where the time of this call went."""
        from owl_alc.session.blame import blame, spent

        self.control.enter("")
        ontology = None if self._reading is None else self.ontology
        error.args = (blame(error, ontology, spent(self._work_so_far(), self._before)),)

    def _work_so_far(self) -> dict[str, Any]:
        counts = {} if self._kernel is None else self._kernel.statistics()
        return {"seconds": dict(self.control.seconds), "counts": counts}
