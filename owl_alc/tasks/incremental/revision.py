"""An ontology that changes: edits go in, and a kernel for the present state comes out."""

from collections import Counter
from collections.abc import Collection
from typing import TYPE_CHECKING, cast

from owl_alc.fragment.selection import Fragment
from owl_alc.owl.terms import Axiom, Term
from owl_alc.runtime.control import Control
from owl_alc.tasks.incremental.kept import Kept
from owl_alc.tasks.incremental.kernel import RevisedKernel
from owl_alc.tasks.incremental.statements import Changes, Statements
from owl_alc.tasks.incremental.workshop import KernelMaker, Workshop
from owl_alc.tasks.kernel import Kernel

if TYPE_CHECKING:
    from owl_alc.tasks.incremental.index import Index


class Revision:
    """An edit only changes the statements, and cannot time out. `kernel` does the rest.

    Whatever is cut short while the index or the results are being changed is dropped whole.
    """

    def __init__(self, axioms: list[Axiom]) -> None:
        self.statements = Statements(axioms)
        self.kept = Kept()
        self._unseen = Changes()  # by `kernel`
        self._is_reordered = False  # what is left out, and its place, can hang on the order
        self._selected: tuple[list[Axiom], Fragment] | None = None  # the last, with its source
        self._index: Index | None = None
        self._workshop: Workshop | None = None
        self._counts = Counter(rebuilds=0, parts=0, axioms_in_parts=0)

    def adopt(self, kernel: Kernel) -> None:
        """Start from the work of a kernel over the axioms, before any edit."""
        self._selected = self.statements.axioms(), kernel.fragment
        self._counts.update(
            {name: n for name, n in kernel.statistics().items() if name != "axioms"}
        )
        self.kept.adopt(kernel)

    def change(self, added: list[Axiom], removed: list[Axiom]) -> set[Term]:
        """As `Statements.change`."""
        try:
            names = self.statements.change(added, removed)
            self._unseen.note(added, removed, names)
        except BaseException:
            self._forget()
            raise
        return names

    def replace(self, axioms: list[Axiom]) -> None:
        """Go over to a new reading of the source."""
        try:
            changes = self.statements.replace(axioms)
            self._unseen.note(changes.added, changes.removed, changes.names)
            self._is_reordered = True
        except BaseException:
            self._forget()
            raise

    def kernel(self, make: KernelMaker, control: Control) -> Kernel:
        if self._workshop is not None:
            self._workshop.close()
        workshop = self._workshop = Workshop(self.statements, make, control, self._counts)
        if self._index is None and not self.kept.has_model:
            self._forget()
        if self._selected is None:
            self._selected = self.statements.axioms(), workshop.select()
        elif self._is_reordered or not self._unseen.is_empty():
            self._catch_up(workshop, *self._selected)
        index, fragment = self._index, self._selected[1]
        if index is not None and not index.has_parts():
            index = None
        workshop.trace_with(fragment)
        return cast(Kernel, RevisedKernel(self.statements, fragment, index, self.kept, workshop))

    def release(self) -> None:
        """Free the last kernel and its engine, uncounted. Its results stay."""
        self._workshop = None

    def axioms_near(self, individuals: Collection[str], control: Control) -> list[Axiom] | None:
        """A few axioms in use from which the individuals' values follow, if there are such."""
        if self._index is None or not self._index.has_parts():
            return None
        return self._index.about_individuals(individuals, [], control)

    def _catch_up(self, workshop: Workshop, source: list[Axiom], fragment: Fragment) -> None:
        control, index = workshop.control, self._index
        control.enter("prepare")
        if index is None:
            from owl_alc.tasks.incremental.index import Index

            index = Index(self.statements)
            index.reload(source, fragment, control)
        try:
            had_parts, had_nominals = index.has_parts(), bool(index.terminology.with_nominals)
            used = None if self._is_reordered else index.follow(self._unseen, fragment)
            if used is None:
                self._selected = self.statements.axioms(), workshop.select()
                used = index.reload(*self._selected, control)
            used.names = self._unseen.names
            if had_parts and index.has_parts():
                self.kept.note(used, had_nominals or bool(index.terminology.with_nominals))
            elif not used.is_empty():
                self.kept = Kept()
            self._index, self._unseen, self._is_reordered = index, Changes(), False
        except BaseException:
            self._forget()
            raise

    def _forget(self) -> None:
        self._selected = self._index = None
        self.kept, self._unseen, self._is_reordered = Kept(), Changes(), False
