"""The entities that one document lends to another, which may use them without declaring them."""

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term

Signature = dict[str, int]  # IRI to a set of bits, 1 << kind for each kind of entity that it names


def add_entities(ontology: Ontology, signature: Signature) -> None:
    """Add the entities that the ontology declares or uses."""
    pending: list[Term] = list(ontology.axioms)
    while pending:
        term = pending.pop()
        if k.is_entity(term.kind):
            signature[term.text] = signature.get(term.text, 0) | 1 << term.kind
        else:
            pending.extend(term.args)


def declarations(signature: Signature) -> Ontology:
    ontology = Ontology()
    for iri, bits in signature.items():
        for kind in range(k.DATATYPE + 1):
            if bits & 1 << kind:
                ontology.axioms.append(Axiom(k.DECLARATION, (Term(kind, (), iri),)))
    return ontology
