"""An RDF graph is in OWL 2 DL only if the mapping to axioms leaves none of its triples over."""

from collections.abc import Iterator

from owl_alc.datatypes.known_datatypes import short_name
from owl_alc.fragment.profiles.fault import Show
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS

Triple = tuple[Term, Term, Term]

_PROPERTIES = (k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY)
_OF_PROPERTIES = {
    RDFS + "subPropertyOf",
    RDFS + "domain",
    RDFS + "range",
    OWL + "equivalentProperty",
}


def leftover_triples(triples: list[Triple], ontology: Ontology, show: Show) -> Iterator[Omission]:
    """Those that the reader passes over in silence, as they have no bearing on any answer."""
    declared = {
        axiom.args[0].text
        for axiom in (ontology.axioms if triples else [])
        if axiom.kind == k.DECLARATION and axiom.args[0].kind in _PROPERTIES
    }
    for triple in triples:
        subject, predicate, value = triple
        rdf_type = value.text if predicate.text == RDF + "type" else ""
        if subject.kind != k.IRI:
            continue
        if rdf_type == RDF + "Property" and subject.text not in declared:
            yield Omission(_text(triple, show), "it is no object, data or annotation property")
        elif rdf_type == OWL + "FunctionalProperty" or predicate.text in _OF_PROPERTIES:
            yield Omission(
                _text(triple, show), "OWL 2 has no such axiom for an annotation property"
            )


def _text(triple: Triple, show: Show) -> str:
    subject, predicate, value = triple
    return f"{show(subject)} {short_name(predicate.text)} {show(value)}"
