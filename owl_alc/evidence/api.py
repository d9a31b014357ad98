"""Evidence for the claims about a session's ontology. Call each inside a call of the session."""

from functools import partial
from typing import TYPE_CHECKING

from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.explanation import Explanation, Justification, SourceAxiom
from owl_alc.evidence.justification import Justifier
from owl_alc.evidence.locality import Premise
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.session import Session
from owl_alc.syntax.functional_writer import functional
from owl_alc.syntax.manchester.renderer import render
from owl_alc.text import alphabetical, counted

if TYPE_CHECKING:
    from owl_alc.evidence.models.model import Model
    from owl_alc.evidence.proofs.proof import Proof

_DERIVED_SHOWN = 10


def explain(session: Session, claim: Axiom | None, limit: int) -> Explanation:
    if isinstance(limit, bool) or not isinstance(limit, int) or limit < 1:
        raise ValueError(f"limit is a whole number from 1, not {limit!r}")
    justifier = Justifier(session.kernel)
    if claim is None and session.kernel.is_consistent():
        return _diagnosis(session, justifier, limit)
    found = justifier.justify(claim, limit)
    if claim is None:
        return _explanation(session, found, "The ontology is inconsistent")
    text = render(claim, session.names)
    if not found:
        return Explanation([], f"{text} does not follow{_caveat(session)}")
    is_void = all(justifier.is_contradictory(premises) for premises in found)
    remark = "These axioms are inconsistent, so everything follows from them." if is_void else ""
    return _explanation(session, found, f"{text} follows", remark)


def prove(session: Session, claim: Axiom | None) -> "Proof":
    from owl_alc.evidence.proofs.proof import Proof
    from owl_alc.evidence.proofs.prover import refute

    justifier = Justifier(session.kernel)
    found = justifier.justify(claim, 1)
    if not found and claim is None:
        raise NoEvidenceError(f"the ontology is consistent{_caveat(session)}; model() shows how")
    if not found:
        raise NoEvidenceError(
            f"the axiom does not follow{_caveat(session)}; counter_model() shows why not"
        )
    axioms = justifier.axioms_of(found[0], justifier.goal(claim))
    session.control.enter("prove")
    steps = refute(claim, axioms, session.control)
    return Proof(claim, axioms, steps, partial(render, names=session.names), session.limits.nesting)


def model(session: Session, cls: Term | None) -> "Model | None":
    if cls is None:
        return _model(session, None, "A model") if session.kernel.is_consistent() else None
    if not session.kernel.is_satisfiable(cls):
        return None
    emptiness = Axiom(k.SUB_CLASS_OF, (cls, NOTHING))
    return _model(session, emptiness, f"A model of {render(cls, session.names)}")


def counter_model(session: Session, claim: Axiom) -> "Model | None":
    if session.kernel.entails([claim]):
        return None
    return _model(session, claim, f"A counter-model of {render(claim, session.names)}")


def _model(session: Session, claim: Axiom | None, title: str) -> "Model":
    from owl_alc.evidence.models.finder import find_model
    from owl_alc.evidence.models.model import Model

    kernel, shown = session.kernel, partial(render, names=session.names)
    session.control.enter("model")
    interpretation, witness = find_model(kernel, claim)
    title += " (for the axioms in use)" if session.omissions else ""
    axioms = kernel.fragment.axioms
    return Model(interpretation, axioms, claim, witness, title, shown, session.limits.nesting)


def _diagnosis(session: Session, justifier: Justifier, limit: int) -> Explanation:
    """What is wrong with a consistent ontology."""
    from owl_alc.evidence.roots import emptiness, find_roots

    roots, display = find_roots(justifier), session.names.display
    derived = sorted(set(session.kernel.unsatisfiable_classes()) - roots.keys())
    count = counted(len(roots) + len(derived), "unsatisfiable class", "unsatisfiable classes")
    verdict = f"The ontology is consistent and has {count}{_caveat(session)}"
    verdict += f": {counted(len(roots), 'root')}, and {len(derived):,} derived" if roots else ""
    names = sorted(map(display, derived), key=alphabetical)
    if len(names) > _DERIVED_SHOWN:
        names[_DERIVED_SHOWN:] = [f"and {len(names) - _DERIVED_SHOWN:,} more"]
    remark = f"Unsatisfiable because a root is: {', '.join(names)}." if names else ""
    diagnosis = Explanation([], verdict, remark)
    diagnosis.derived = derived
    for iri, own in roots.items():
        others = justifier.justify(emptiness(iri), limit) if limit > 1 else []
        found = [own, *(each for each in others if set(each) != set(own))][:limit]
        diagnosis.roots[iri] = _explanation(session, found, f"{display(iri)} is unsatisfiable")
    return diagnosis


def _explanation(
    session: Session, found: list[list[Premise]], verdict: str, remark: str = ""
) -> Explanation:
    weakened = {omission.subject for omission in session.kernel.fragment.omissions}

    def shown(axiom: Axiom) -> SourceAxiom:
        text = render(axiom, session.names)
        return SourceAxiom(functional(axiom), axiom.location, text, axiom in weakened)

    justifications = [Justification(shown(each.source) for each in premises) for premises in found]
    return Explanation(justifications, verdict, remark)


def _caveat(session: Session) -> str:
    count = len(session.omissions)
    return f" (from the axioms in use; {counted(count, 'is', 'are')} left out)" if count else ""
