"""`diff`: from two ontologies to their difference."""

from collections.abc import Callable
from copy import copy
from typing import Any

from owl_alc.evidence.budget import Budget
from owl_alc.files.loading import merge
from owl_alc.owl.terms import Term
from owl_alc.reasoner import Reasoner
from owl_alc.reports.changes import Cause, Change
from owl_alc.reports.difference import Difference
from owl_alc.reports.versions import JUSTIFIED, Edits, Version
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names
from owl_alc.tasks.comparison import EQUIVALENCE, SUBCLASS, Inferences
from owl_alc.tasks.kernel import Kernel


def diff(old: object, new: object, **options: Any) -> Difference:
    """The direct subsumptions, equivalences and direct types that `new` has gained and lost.

    Each of the two is a source or a `Reasoner`. The options are those of `Reasoner`, and apply to
    the sources; `timeout` covers the whole comparison, and then each search for justifications.
    A reasoner does its own part under its own options, and may be edited afterwards.
    """
    reasoners = [each for each in (old, new) if isinstance(each, Reasoner)]
    if len(reasoners) == 2 and options.keys() - {"timeout", "progress"}:
        raise TypeError("two reasoners have their own options, apart from timeout and progress")
    if reasoners:
        own = reasoners[-1]._session
        options = {"timeout": own.timeout, "limits": own.limits, **options}
    whole = Session(None, **options)

    def side(source: object) -> Side:
        if isinstance(source, Reasoner):
            return Side(source._session, whole)
        session = Session(source, **options)
        session.join(whole)
        return Side(session, whole)

    return whole.run(lambda: Comparison(whole, side(old), side(new)).difference())


class Side:
    """An ontology as it is now, classified. Nothing here changes if the session is edited.

    Without `has_names` its axioms get no text, which spares indexing the labels.
    """

    def __init__(self, session: Session, whole: Session, has_names: bool = True) -> None:
        self.inferences = session.run(lambda: Inferences(session.kernel))
        self.left_out = session.left_out
        self.kernel: Callable[[], Kernel] = lambda: session.kernel
        self.axioms, names = session.ontology.axioms, session.names
        if session.control is not whole.control:  # it is the user's own
            snapshot, options = merge([session.ontology]), copy(session)
            options.join(whole)
            self.axioms, names = snapshot.axioms, Names(snapshot)
            self.kernel = lambda: options.new_kernel(snapshot.axioms)
        self.show: Callable[[Term], str] = lambda term: render(term, names) if has_names else ""


class Comparison:
    """Make it inside a call of `whole`."""

    def __init__(self, whole: Session, old: Side, new: Side) -> None:
        self._whole = whole
        self._sides = old, new
        edits = Edits(old.axioms, new.axioms)
        self.gained = new.inferences.beyond(old.inferences, whole.control)
        self.lost = old.inferences.beyond(new.inferences, whole.control)
        self._old = Version(whole, old.kernel, old.show, edits, "-")
        self._new = Version(whole, new.kernel, new.show, edits, "+")

    def difference(self, budget: Budget | None = None) -> Difference:
        old, new = self._sides
        return Difference(
            [Change(link, self._new) for link in self.gained],
            [Change(link, self._old) for link in self.lost],
            (old.inferences.consistent, new.inferences.consistent),
            list(dict.fromkeys(old.left_out + new.left_out)),
            lambda: self._whole.run(lambda: self.causes(budget or Budget(self._whole.control))),
        )

    def causes(self, budget: Budget, justified: int = JUSTIFIED) -> list[Cause]:
        """Those of new contradictions and equivalences first, and then those with most effects."""
        causes = self._new.causes(self.gained, budget, justified)
        causes += self._old.causes(self.lost, budget, justified)
        return sorted(causes, key=_urgency)


def _urgency(cause: Cause) -> tuple[int, bool, int]:
    gravest = min(change._link.kind for change, _ in cause.effects)
    is_grave = cause.is_gain and gravest <= EQUIVALENCE
    return gravest if is_grave else SUBCLASS, cause.axioms is None, -len(cause.effects)
