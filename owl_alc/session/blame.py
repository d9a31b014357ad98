"""What was to blame for a time-out or a passed limit, in the user's names."""

from owl_alc.errors import ReasoningTimeoutError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import THING
from owl_alc.runtime.compiled import COMPILED, notice
from owl_alc.session.left_out import excerpt, placed
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names

_AXIOMS_NAMED = 3


def blame(error: ReasoningTimeoutError, ontology: Ontology) -> str:
    """The error's message, with the class being tested and the axioms behind most choices."""
    testing = None if error.testing == THING else error.testing  # that test is of consistency
    busiest = error.busiest[:_AXIOMS_NAMED]
    names = _names_in([*busiest, testing] if testing is not None else [*busiest], ontology)
    message = str(error)
    if testing is not None:
        message += f" while testing {excerpt(render(testing, names))}"
    if busiest:
        axioms = [placed(excerpt(render(axiom, names)), axiom.location) for axiom in busiest]
        message += f"; most choices came from {' | '.join(axioms)}"
    return message if COMPILED else f"{message}; {notice()}"


def with_rule(message: str, rule: Axiom, ontology: Ontology) -> str:
    text = placed(excerpt(render(rule, _names_in([rule], ontology))), rule.location)
    return f"in the rule {text}: {message}"


def _names_in(terms: list[Term], ontology: Ontology) -> Names:
    """Names for just these terms: the time is up, and indexing a large ontology takes long."""
    entities = {part for term in terms for part in subterms(term) if k.is_entity(part.kind)}
    few = Ontology()
    few.iri, few.prefixes = ontology.iri, ontology.prefixes
    few.axioms = [Axiom(k.DECLARATION, (entity,)) for entity in entities]
    few.labels = {e.text: ontology.labels[e.text] for e in entities if e.text in ontology.labels}
    return Names(few)
