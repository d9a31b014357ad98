"""The standard namespaces, and the entities whose meaning OWL fixes."""

from typing import Final

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import named

OWL: Final = "http://www.w3.org/2002/07/owl#"
RDF: Final = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS: Final = "http://www.w3.org/2000/01/rdf-schema#"
XSD: Final = "http://www.w3.org/2001/XMLSchema#"
SWRL: Final = "http://www.w3.org/2003/11/swrl#"
SWRLB: Final = "http://www.w3.org/2003/11/swrlb#"
SKOS: Final = "http://www.w3.org/2004/02/skos/core#"

STANDARD_PREFIXES: Final = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

THING: Final = named(k.CLASS, OWL + "Thing")
NOTHING: Final = named(k.CLASS, OWL + "Nothing")
TOP_OBJECT_PROPERTY: Final = named(k.OBJECT_PROPERTY, OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY: Final = named(k.OBJECT_PROPERTY, OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY: Final = named(k.DATA_PROPERTY, OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY: Final = named(k.DATA_PROPERTY, OWL + "bottomDataProperty")
ANY_LITERAL: Final = named(k.DATATYPE, RDFS + "Literal")
STRING: Final = named(k.DATATYPE, XSD + "string")
LABEL: Final = named(k.ANNOTATION_PROPERTY, RDFS + "label")
PREFERRED_LABEL: Final = named(k.ANNOTATION_PROPERTY, SKOS + "prefLabel")
