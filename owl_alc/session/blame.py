"""What was to blame for a time-out or a passed limit, in the user's names."""

from typing import Any

from owl_alc.errors import ReasoningTimeoutError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import THING
from owl_alc.runtime.compiled import COMPILED, notice
from owl_alc.session.left_out import excerpt, placed
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names

Statistics = dict[str, Any]  # as `Session.statistics` gives them

_AXIOMS_NAMED = 3
_WITHOUT_TESTS = ("read", "map", "prepare", "saturate", "write")
_FACTS_PER_CHOICE = 1_000  # with more, it is not the choices that take the time


def spent(now: Statistics, before: Statistics) -> Statistics:
    """The seconds and the work of one call."""
    return {
        part: {name: amount - before[part].get(name, 0) for name, amount in now[part].items()}
        for part in ("seconds", "counts")
    }


def blame(error: ReasoningTimeoutError, ontology: Ontology | None, call: Statistics) -> str:
    """The error's message, with the phase that took longest in this call.

    If that was a search, also the class being tested, and the axioms behind most choices.
    """
    seconds, counts = call["seconds"], call["counts"]
    phase = max(seconds, key=seconds.__getitem__, default="")
    message = str(error)
    if phase and "(phase: " in message:
        message = f"{message.partition('(phase: ')[0]}(phase: {phase})"
    if ontology is None:
        return message
    is_search = phase not in _WITHOUT_TESTS
    testing = error.testing if is_search and error.testing != THING else None  # or of consistency
    has_chosen = counts.get("branches", 0) * _FACTS_PER_CHOICE > counts.get("facts", 0)
    busiest = error.busiest[:_AXIOMS_NAMED] if is_search and has_chosen else []
    names = names_in([*busiest, testing] if testing is not None else [*busiest], ontology)
    if testing is not None:
        message += f" while testing {excerpt(render(testing, names))}"
    if busiest:
        axioms = [placed(excerpt(render(axiom, names)), axiom.location) for axiom in busiest]
        message += f"; most choices came from {' | '.join(axioms)}"
    return message if COMPILED else f"{message}; {notice()}"


def with_rule(message: str, rule: Axiom, ontology: Ontology) -> str:
    text = placed(excerpt(render(rule, names_in([rule], ontology))), rule.location)
    return f"in the rule {text}: {message}"


def names_in(terms: list[Term], ontology: Ontology) -> Names:
    """Names for just these terms: indexing a large ontology takes long."""
    entities = {part for term in terms for part in subterms(term) if k.is_entity(part.kind)}
    few = Ontology()
    few.iri, few.prefixes = ontology.iri, ontology.prefixes
    few.axioms = [Axiom(k.DECLARATION, (entity,)) for entity in entities]
    few.labels = {e.text: ontology.labels[e.text] for e in entities if e.text in ontology.labels}
    preferred = ontology.preferred_labels
    few.preferred_labels = {e.text: preferred[e.text] for e in entities if e.text in preferred}
    return Names(few)
