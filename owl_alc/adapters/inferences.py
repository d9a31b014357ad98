"""What there is to write back, in IRIs, whether or not the source has it already."""

from typing import Final

from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS

TYPE: Final = RDF + "type"
SUB_CLASS_OF: Final = RDFS + "subClassOf"
SUB_PROPERTY_OF: Final = RDFS + "subPropertyOf"
EQUIVALENT_CLASS: Final = OWL + "equivalentClass"
EQUIVALENT_PROPERTY: Final = OWL + "equivalentProperty"
SAME_AS: Final = OWL + "sameAs"

BLANK: Final = "_:"  # before the label of a blank node, in the place of an IRI

Links = dict[str, list[str]]  # from a subject to its objects


class Inferences:
    """Each table goes from a predicate to its subjects, and from those to their objects."""

    def __init__(self) -> None:
        self.links: dict[str, Links] = {}  # by the predicates above
        self.object_values: dict[str, Links] = {}
        self.data_values: dict[str, dict[str, list[Term]]] = {}
        # The most specific superclasses, superproperties and types, for a host that keeps objects.
        # Unlike `links` they cover every member of a group of equivalents, and blank nodes.
        self.parents: dict[str, Links] = {}

    def lines(self) -> list[str]:
        """A line for each inference, in the manner of N-Triples."""
        lines = [
            f"<{subject}> <{predicate}> <{value}> ."
            for predicate, links in (*self.links.items(), *self.object_values.items())
            for subject, objects in links.items()
            for value in objects
        ]
        return lines + [
            f"<{subject}> <{predicate}> {literal.text!r} ."
            for predicate, values in self.data_values.items()
            for subject, literals in values.items()
            for literal in literals
        ]
