"""`owl-alc repair`."""

from owl_alc.cli.answer import Answer, caveat
from owl_alc.cli.parsing import Arguments
from owl_alc.evidence.repair import Repair, repairs
from owl_alc.owl.terms import Axiom
from owl_alc.runtime.text import counted
from owl_alc.session import user_terms
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render


def answer(session: Session, arguments: Arguments) -> Answer:
    claim = None if arguments.axiom is None else user_terms.axiom(session, arguments.axiom)
    found = repairs(session, claim, arguments.repairs)
    data = {"repairs": [[axiom.to_dict() for axiom in repair] for repair in found]}
    return Answer(True, data, [] if arguments.json else _lines(session, claim, found))


def _lines(session: Session, claim: Axiom | None, found: list[Repair]) -> list[str]:
    text = "" if claim is None else render(claim, session.names)
    if not found:
        return [f"No removal helps: {text} follows whatever the axioms are."]
    if not found[0]:
        state = f"{text} does not follow" if text else "no class is unsatisfiable"
        return [f"Nothing to remove: {state}{caveat(session)}."]
    goal = f"{text} no longer follows" if text else "every class is satisfiable"
    is_consistent = session.kernel.is_consistent()
    if not text and not is_consistent:
        goal = f"the ontology is consistent and {goal}"
    lines = [f"After any one of these repairs, {goal}{caveat(session)}."]
    for number, repair in enumerate(found, 1):
        price = f"keeps {counted(repair.kept, 'subsumption or type', 'subsumptions and types')}"
        if is_consistent:
            price = f"loses {counted(repair.lost, 'inference')}, {price}"
        lines += ["", f"{number}. Remove {counted(len(repair), 'axiom')} ({price}):"]
        lines += repair.lines()
    return lines
