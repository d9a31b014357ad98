"""Reserved words, and slips for them, as the entities of a syntax other than RDF."""

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.reserved_words import LOGICAL_PREDICATES, OLD_DATATYPE, prefixed, slip
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import OWL

# What an assertion or an atom is, if its object property is one of OWL's own two.
_EQUALITIES = {
    (k.OBJECT_PROPERTY_ATOM, OWL + "sameAs"): k.SAME_INDIVIDUAL_ATOM,
    (k.OBJECT_PROPERTY_ATOM, OWL + "differentFrom"): k.DIFFERENT_INDIVIDUALS_ATOM,
    (k.OBJECT_PROPERTY_ASSERTION, OWL + "sameAs"): k.SAME_INDIVIDUAL,
    (k.OBJECT_PROPERTY_ASSERTION, OWL + "differentFrom"): k.DIFFERENT_INDIVIDUALS,
    (k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, OWL + "sameAs"): k.DIFFERENT_INDIVIDUALS,
    (k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, OWL + "differentFrom"): k.SAME_INDIVIDUAL,
}


def review(ontology: Ontology, doubtful: list[Term]) -> None:
    """Report each axiom with such an entity. It stays in use, with the word as a mere name.

    That is sound: any model of what was meant is one of what is read, once the name is given the
    meaning of the word.
    """
    reasons = {entity: reason for entity in doubtful if (reason := _fault(entity))}
    if not reasons:
        return
    for axiom in ontology.axioms:
        if axiom.kind == k.DECLARATION and axiom.args[0].text not in LOGICAL_PREDICATES:
            reasons.pop(axiom.args[0], None)
    for position, axiom in enumerate(ontology.axioms):
        if k.is_logical_axiom(axiom.kind) and not reasons.keys().isdisjoint(subterms(axiom)):
            read = _with_equalities(axiom)
            axiom = Axiom(read.kind, read.args, axiom.annotations, axiom.source, axiom.line)
            ontology.axioms[position] = axiom
            faults = dict.fromkeys(reasons[part] for part in subterms(axiom) if part in reasons)
            if faults:
                ontology.omissions.append(Omission(axiom, "; ".join(faults)))


def full_reason(iri: str) -> str:
    return f"{prefixed(iri)} is OWL's own word; only OWL Full lets an axiom treat it as a property"


def _fault(entity: Term) -> str:
    if entity.text in LOGICAL_PREDICATES:
        is_property = entity.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY)
        return full_reason(entity.text) if is_property else ""
    found = None if entity.text == OLD_DATATYPE else slip(entity.text)
    return "" if found is None else found.reason


def _with_equalities(term: Term) -> Term:
    if term.kind in (k.RULE, k.BODY, k.HEAD):
        return Term(term.kind, tuple(map(_with_equalities, term.args)))
    kind = _EQUALITIES.get((term.kind, term.args[0].text if term.args else ""))
    return term if kind is None else Term(kind, term.args[1:])
