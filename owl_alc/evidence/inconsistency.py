"""The message of an inconsistency: axioms that contradict each other, in the user's names."""

from collections.abc import Callable

from owl_alc.errors import LimitError, ReasoningTimeoutError
from owl_alc.evidence.datatype_causes import datatype_causes
from owl_alc.evidence.justification import justifications
from owl_alc.owl.terms import Axiom
from owl_alc.runtime.text import printable
from owl_alc.session.left_out import excerpt
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render

# The search for a justification gets as long as the call has taken so far, within these bounds.
LEAST_SECONDS = 2.0
MOST_SECONDS = 10.0

_AXIOMS_SHOWN = 25
_CAUSES_SHOWN = 3
_LINE = 400
_ASK = "owl_alc.Reasoner(...).explain()"


def why_inconsistent(session: Session) -> str:
    """Call this inside a call of the session, whose deadline it uses up."""
    return diagnose(session, lambda _: "")[0]


def diagnose(session: Session, remark: Callable[[Axiom], str]) -> tuple[str, list[Axiom]]:
    """The message, with a remark after each axiom; and the axioms, if they were found."""
    session.control.enter("explain")
    spent = sum(session.control.seconds.values())
    budget = min(max(spent, LEAST_SECONDS), MOST_SECONDS)
    if session.timeout is not None:
        budget = min(budget, max(session.timeout - spent, 0.0))
    axioms = _justification(session, budget)

    causes = datatype_causes(axioms or session.kernel.fragment.axioms, session.names, bool(axioms))
    said = "; ".join(excerpt(cause, _LINE) for cause in causes[:_CAUSES_SHOWN])
    lines = [f"the ontology is inconsistent: {said}" if said else "the ontology is inconsistent"]
    if not axioms:
        lines.append(f"The axioms at fault were not found in {budget:.2g} s; {_ASK} tries longer.")
    else:
        lines.append("These axioms cannot all hold:" if axioms[1:] else "This axiom cannot hold:")
        for axiom in axioms[:_AXIOMS_SHOWN]:
            lines.append(f"  {excerpt(render(axiom, session.names), _LINE)}{remark(axiom)}")
        if len(axioms) > _AXIOMS_SHOWN:
            lines.append(f"  and {len(axioms) - _AXIOMS_SHOWN:,} more, which {_ASK} lists")
    return "\n".join(printable(line) for line in lines), axioms


def _justification(session: Session, seconds: float) -> list[Axiom]:
    """A minimal inconsistent set of axioms, or none if the time runs out.

    Without the axiom that stops it, a rule may go on to its limit. That is not the user's error.
    """
    session.control.start(seconds)
    try:
        return justifications(session.kernel, None, 1)[0]
    except (ReasoningTimeoutError, LimitError):
        return []
    finally:
        session.control.start(None)
