"""`owl-alc explain`."""

from owl_alc.cli.answer import Answer
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.api import Evidence
from owl_alc.evidence.explanation import Explanation
from owl_alc.owl.terms import Axiom
from owl_alc.session import user_terms
from owl_alc.session.session import Session


def answer(session: Session, arguments: Arguments) -> Answer:
    """With an axiom, yes means that it follows; with none, that the ontology is consistent."""
    if arguments.dot and (arguments.json or arguments.proof or arguments.axiom is None):
        raise UsageError("--dot needs an AXIOM, and goes with neither --json nor --proof")
    evidence = Evidence(session)
    claim = None if arguments.axiom is None else user_terms.axiom(session, arguments.axiom)
    explanation = evidence.explain(claim, arguments.justifications)
    entailed = bool(explanation)
    data = {"entailed": entailed, "justifications": explanation.to_list(), "model": None}
    result = Answer(entailed != (claim is None), data, explanation.lines())
    if claim is None:
        _add_diagnosis(result, explanation)
    if arguments.proof:
        result.data["proof"] = None
    try:
        if entailed and arguments.proof:
            _add_proof(result, evidence, claim, len(explanation) == 1)
        elif explanation.roots and arguments.proof:
            _add_root_proofs(result, evidence, list(explanation.roots))
        elif claim is not None and not entailed:
            _add_model(result, evidence, claim, arguments)
    except NoEvidenceError as error:
        missing = "proof" if entailed or claim is None else "counter-model"
        result.data["no_evidence"] = str(error)
        result.lines += ["", f"No {missing} is shown: {error}."]
    if arguments.dot and result.data["model"] is None:  # a drawing of nothing, and the reason
        result.lines = [*(f"// {line}" for line in result.lines), "digraph {}"]
    return result


def _add_diagnosis(result: Answer, explanation: Explanation) -> None:
    result.data["roots"] = {iri: own.to_list() for iri, own in explanation.roots.items()}
    result.data["derived"] = explanation.derived


def _add_proof(result: Answer, evidence: Evidence, claim: Axiom | None, is_alone: bool) -> None:
    """A proof lists its axioms, so it takes the place of a lone justification."""
    proof = evidence.prove(claim)
    result.data["proof"] = proof.to_dict()
    result.lines = proof.lines() if is_alone else [*result.lines, "", *proof.lines()]


def _add_root_proofs(result: Answer, evidence: Evidence, roots: list[str]) -> None:
    from owl_alc.evidence.roots import emptiness

    proofs: dict[str, object] = {}
    result.data["root_proofs"] = proofs
    for iri in roots:
        proof = evidence.prove(emptiness(iri))
        proofs[iri] = proof.to_dict()
        result.lines += ["", *proof.lines()]


def _add_model(result: Answer, evidence: Evidence, claim: Axiom, arguments: Arguments) -> None:
    model = evidence.counter_model(claim)
    assert model is not None, "the claim has no justification"
    result.data["model"] = model.to_dict()
    if arguments.dot:
        result.lines = model.to_dot().splitlines()
    elif not arguments.json:
        result.lines += ["", *model.lines()]
