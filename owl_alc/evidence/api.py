"""Evidence for the claims about a session's ontology."""

from functools import cached_property
from typing import TYPE_CHECKING

from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.datatype_causes import datatype_causes
from owl_alc.evidence.explanation import Explanation, Justification, SourceAxiom
from owl_alc.evidence.justification import Justifier
from owl_alc.evidence.locality import Premise
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.runtime.text import alphabetical, counted
from owl_alc.session.session import Session
from owl_alc.syntax.functional.writer import functional
from owl_alc.syntax.manchester.renderer import render

if TYPE_CHECKING:
    from owl_alc.evidence.models.model import Model
    from owl_alc.evidence.proofs.proof import Proof

_CLASHES_SHOWN = 3
_DERIVED_SHOWN = 10
_VOID = "These axioms are inconsistent, so everything follows from them."


class Evidence:
    """Use it inside a call of its session. A claim of None is that the ontology is inconsistent."""

    def __init__(self, session: Session) -> None:
        self._session = session

    @cached_property
    def _justifier(self) -> Justifier:
        return Justifier(self._session.kernel)

    def explain(self, claim: Axiom | None, limit: int) -> Explanation:
        if isinstance(limit, bool) or not isinstance(limit, int) or limit < 1:
            raise ValueError(f"limit is a whole number from 1, not {limit!r}")
        if claim is None and self._session.kernel.is_consistent():
            return self._diagnosis(limit)
        found = self._justifier.justify(claim, limit)
        if claim is None:
            return self._explanation(found, "The ontology is inconsistent", self._clash(found))
        if not found:
            return Explanation([], f"{self._text(claim)} does not follow{self._caveat()}")
        is_void = all(self._justifier.within(premises, None) for premises in found)
        return self._explanation(found, f"{self._text(claim)} follows", _VOID if is_void else "")

    def prove(self, claim: Axiom | None) -> "Proof":
        from owl_alc.evidence.proofs.proof import Proof
        from owl_alc.evidence.proofs.prover import refute

        session, justifier = self._session, self._justifier
        found = justifier.justify(claim, 1)
        if not found and claim is None:
            raise NoEvidenceError(f"the ontology is consistent{self._caveat()}; model() shows how")
        if not found:
            raise NoEvidenceError(
                f"the axiom does not follow{self._caveat()}; counter_model() shows why not"
            )
        axioms = justifier.axioms_of(found[0], justifier.goal(claim))
        session.control.enter("prove")
        steps = refute(claim, axioms, session.control)
        return Proof(claim, axioms, steps, self._text, session.limits.nesting)

    def model(self, cls: Term | None) -> "Model | None":
        kernel = self._session.kernel
        if cls is None:
            return self._model(None, "A model") if kernel.is_consistent() else None
        if not kernel.is_satisfiable(cls):
            return None
        return self._model(Axiom(k.SUB_CLASS_OF, (cls, NOTHING)), f"A model of {self._text(cls)}")

    def counter_model(self, claim: Axiom) -> "Model | None":
        if self._session.kernel.entails([claim]):
            return None
        return self._model(claim, f"A counter-model of {self._text(claim)}")

    def _model(self, claim: Axiom | None, title: str) -> "Model":
        from owl_alc.evidence.models.finder import find_model
        from owl_alc.evidence.models.model import Model

        session = self._session
        session.control.enter("model")
        interpretation, witness = find_model(session.kernel, claim)
        title += " (for the axioms in use)" if session.omissions else ""
        axioms, nesting = session.kernel.fragment.axioms, session.limits.nesting
        return Model(interpretation, axioms, claim, witness, title, self._text, nesting)

    def _diagnosis(self, limit: int) -> Explanation:
        """What is wrong with a consistent ontology."""
        from owl_alc.evidence.roots import emptiness, find_roots

        roots, display = find_roots(self._justifier), self._session.names.display
        derived = sorted(set(self._session.kernel.unsatisfiable_classes()) - roots.keys())
        count = counted(len(roots) + len(derived), "unsatisfiable class", "unsatisfiable classes")
        verdict = f"The ontology is consistent and has {count}{self._caveat()}"
        if derived:
            verdict += f": {counted(len(roots), 'root')} and {len(derived):,} derived"
        names = sorted(map(display, derived), key=alphabetical)
        if len(names) > _DERIVED_SHOWN:
            names[_DERIVED_SHOWN:] = [f"and {len(names) - _DERIVED_SHOWN:,} more"]
        remark = f"Unsatisfiable because a root is: {', '.join(names)}." if names else ""
        diagnosis = Explanation([], verdict, remark)
        diagnosis.derived = derived
        for iri, own in roots.items():
            others = self._justifier.justify(emptiness(iri), limit) if limit > 1 else []
            found = [own, *(each for each in others if set(each) != set(own))][:limit]
            title = f"{display(iri)} is unsatisfiable"
            diagnosis.roots[iri] = self._explanation(found, title, self._clash(found))
        return diagnosis

    def _explanation(
        self, found: list[list[Premise]], verdict: str, remark: str = ""
    ) -> Explanation:
        weakened = {omission.subject for omission in self._session.kernel.fragment.omissions}

        def shown(axiom: Axiom) -> SourceAxiom:
            text = self._text(axiom)
            return SourceAxiom(functional(axiom), axiom.location, text, axiom in weakened)

        sets = [Justification(shown(each.source) for each in premises) for premises in found]
        return Explanation(sets, verdict, remark)

    def _clash(self, found: list[list[Premise]]) -> str:
        """In plain words, the values of the first justification that their property cannot take."""
        axioms = [each.source for premises in found[:1] for each in premises]
        causes = datatype_causes(axioms, self._session.names, True)[:_CLASHES_SHOWN]
        return f"In short: {'; '.join(causes)}." if causes else ""

    def _text(self, term: Term) -> str:
        self._session.control.poll()
        return render(term, self._session.names)

    def _caveat(self) -> str:
        count = len(self._session.omissions)
        return f" (from the axioms in use; {counted(count, 'is', 'are')} left out)" if count else ""
