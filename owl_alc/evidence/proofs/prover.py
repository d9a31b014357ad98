"""Runs the tableau once more on a few axioms, with nothing that would hide a step."""

from typing import Final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.tableau import Tableau
from owl_alc.engine.tables import NONE
from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.checking.forms import Forms
from owl_alc.evidence.checking.meaning import BUILT_IN, Meaning, denials
from owl_alc.evidence.checking.proofs import Step, proof_fault
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.evidence.proofs.citing import Citer
from owl_alc.evidence.proofs.knowledge import PlainKnowledge
from owl_alc.evidence.proofs.layout import Layout
from owl_alc.evidence.proofs.lines import Line
from owl_alc.evidence.proofs.recorder import Recorder
from owl_alc.owl.terms import Axiom, subterms
from owl_alc.runtime.control import Control

_PLAIN: Final = Settings(
    learning=False,
    unsat_cache=False,
    sat_cache=False,
    saturation=False,
    arithmetic=False,
    nogoods=False,
    grounding=False,
    all_different=False,
    selective_joins=False,
)


def refute(claim: Axiom | None, axioms: list[Axiom], control: Control) -> list[Step]:
    """A proof that checks, of a claim that follows from the axioms or of their inconsistency."""
    forms, datatypes = Forms(), DatatypeMap(axioms)
    cases = denials(claim, forms)
    if cases is None:
        raise NoEvidenceError(
            "a proof cannot deny a key, a datatype definition, a relation between data properties "
            "or a claim about anonymous individuals"
        )
    names = {part for axiom in [*axioms, *filter(None, [claim])] for part in subterms(axiom)}
    built_in = [axiom for name, own in BUILT_IN.items() if name in names for axiom in own]
    meanings = [Meaning(axiom, forms) for axiom in axioms + built_in]
    steps: list[Step] = []
    for denial in cases:
        knowledge = PlainKnowledge(meanings, denial, forms, datatypes)
        last = _search(knowledge, control)
        if last is None:
            raise NoEvidenceError("no refutation was found with the rules that proofs have")
        Citer(knowledge, meanings, datatypes).settle(last, control)
        Layout(steps, forms, control).write(last)
    fault = proof_fault(steps, claim, axioms, datatypes, control.poll)
    if fault:
        raise NoEvidenceError(f"the proof that was found does not check: {fault}")
    return steps


def _search(knowledge: PlainKnowledge, control: Control) -> Line | None:
    tableau = Tableau(knowledge.kb, None, None, _PLAIN, control)
    recorder = Recorder(tableau.graph, knowledge)
    tableau.search.observer = recorder.observe
    tableau.load_individuals()
    if tableau.graph.clashed:
        recorder.observe(NONE)
    else:
        tableau.model_individuals(vec[i64](), knowledge.rules.goals())
    return recorder.last
