"""One of the two ontologies of a difference: why its links hold, and the edits behind them."""

from collections import Counter
from collections.abc import Callable, Hashable
from functools import cached_property, partial

from owl_alc.evidence.budget import Budget
from owl_alc.evidence.citations import Citations
from owl_alc.evidence.explanation import Justification
from owl_alc.owl.equivalence import structure
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.reports.changes import Cause, Change, MarkedAxiom
from owl_alc.session.session import Session
from owl_alc.tasks.comparison import INCONSISTENT, Inferences, Link
from owl_alc.tasks.kernel import Kernel

JUSTIFIED = 5  # effects of each cause that come with a justification

_WORTH_A_SWEEP = 50  # links


class Edits:
    """The axioms that only one of two ontologies states, whatever the order of their operands."""

    def __init__(self, old: list[Axiom], new: list[Axiom]) -> None:
        self._axioms = old, new

    @cached_property
    def by_mark(self) -> dict[str, dict[Axiom, Axiom]]:
        """Each maps to itself, so that an equal axiom finds its place."""
        old, new = self._axioms
        removed, added = _unmatched(old, new), _unmatched(new, old)
        surplus = Counter(added.values())
        surplus.subtract(removed.values())
        return {
            "-": {axiom: axiom for axiom, shape in removed.items() if surplus[shape] < 0},
            "+": {axiom: axiom for axiom, shape in added.items() if surplus[shape] > 0},
        }


def _unmatched(own: list[Axiom], other: list[Axiom]) -> dict[Axiom, Hashable]:
    """Comparing hashes is five times as fast. A collision could cost a mark, but not a change."""
    hashes = set(map(hash, other))
    return {axiom: structure(axiom) for axiom in own if hash(axiom) not in hashes}


class Version:
    """Its work is done in calls of the session `whole`. `mark` is "-" for the old one, or "+"."""

    def __init__(
        self,
        whole: Session,
        kernel: Callable[[], Kernel],
        show: Callable[[Term], str],
        edits: Edits,
        mark: str,
    ) -> None:
        self._whole = whole
        self._kernel = kernel
        self._show = show
        self._edits = edits
        self._mark = mark
        self._justified: dict[Link, list[Axiom]] = {}

    @cached_property
    def _citations(self) -> Citations:
        return Citations(self._kernel(), self._show)

    @property
    def _changed(self) -> dict[Axiom, Axiom]:
        return self._edits.by_mark[self._mark]

    def text(self, link: Link) -> str:
        return self._show(link.axiom())

    def justification(self, link: Link) -> Justification:
        return self._whole.run(lambda: Justification(map(self._cite, self._premises(link))))

    def causes(self, links: list[Link], budget: Budget, justified: int) -> list[Cause]:
        """A link's cause is the changed axioms of a justification.

        A cause that keeps coming up is tried on all the remaining links at once.
        """
        groups: dict[frozenset[Axiom] | None, list[Link]] = {}
        waiting = links[::-1]
        while waiting:
            link = waiting.pop()
            premises = self._within(budget, link)
            cause = None if premises is None else frozenset(filter(self._changed.get, premises))
            group = groups.setdefault(cause, [])
            group.append(link)
            if cause and len(group) == JUSTIFIED and len(waiting) >= _WORTH_A_SWEEP:
                effects = budget.spend(partial(self._effects, cause, waiting)) or set()
                group += [each for each in reversed(waiting) if each in effects]
                waiting = [each for each in waiting if each not in effects]
        return [self._cause(cause, group, budget, justified) for cause, group in groups.items()]

    def _cause(
        self, axioms: frozenset[Axiom] | None, links: list[Link], budget: Budget, justified: int
    ) -> Cause:
        """Of each kind, the effects on the names in the edit come first: they are the plainest."""
        names = {part.text for axiom in axioms or [] for part in subterms(axiom)}
        links.sort(key=lambda link: (link.kind, link.subject not in names))
        effects: list[tuple[Change, Justification | None]] = []
        for place, link in enumerate(links):
            is_shown = axioms is not None and place < justified
            is_known = is_shown and self._within(budget, link) is not None
            effects.append((Change(link, self), self.justification(link) if is_known else None))
        if axioms is None:
            return Cause(self._mark == "+", None, effects)
        in_order = sorted(axioms, key=lambda axiom: (axiom.source, axiom.line, self._show(axiom)))
        return Cause(self._mark == "+", [self._cite(axiom) for axiom in in_order], effects)

    def _effects(self, cause: frozenset[Axiom], links: list[Link]) -> set[Link]:
        """The links that follow if these are the only changed axioms."""
        changed = self._changed
        part = self._citations.module(
            [link.axiom() for link in links], lambda axiom: axiom in cause or axiom not in changed
        )
        return set(filter(Inferences(part).entails, links))

    def _within(self, budget: Budget, link: Link) -> list[Axiom] | None:
        is_free = link in self._justified or link.axiom() in self._changed
        return self._premises(link) if is_free else budget.spend(lambda: self._premises(link))

    def _premises(self, link: Link) -> list[Axiom]:
        if link not in self._justified:
            claim = None if link.kind == INCONSISTENT else link.axiom()
            stated = self._changed.get(link.axiom())
            self._justified[link] = [stated] if stated else self._citations.premises(claim)
        return self._justified[link]

    def _cite(self, axiom: Axiom) -> MarkedAxiom:
        self._whole.control.poll()
        mark = self._mark if axiom in self._changed else " "
        return MarkedAxiom._of(self._citations.cite(axiom), mark)
