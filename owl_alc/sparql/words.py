"""What the words of RDF and OWL ask for in a triple pattern."""

from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import OWL, RDF, RDFS

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"
SUB_CLASS_OF = RDFS + "subClassOf"
EQUIVALENT_CLASS = OWL + "equivalentClass"
INVERSE_OF = OWL + "inverseOf"
ON_PROPERTY = OWL + "onProperty"

# The axioms that a triple between two names may state, those that are cheap to list first.
AXIOMS: dict[str, tuple[int, ...]] = {
    TYPE: (k.CLASS_ASSERTION,),
    OWL + "sameAs": (k.SAME_INDIVIDUAL,),
    SUB_CLASS_OF: (k.SUB_CLASS_OF,),
    EQUIVALENT_CLASS: (k.EQUIVALENT_CLASSES, k.DATATYPE_DEFINITION),
    RDFS + "subPropertyOf": (
        k.SUB_OBJECT_PROPERTY_OF,
        k.SUB_DATA_PROPERTY_OF,
        k.SUB_ANNOTATION_PROPERTY_OF,
    ),
    OWL + "equivalentProperty": (k.EQUIVALENT_OBJECT_PROPERTIES, k.EQUIVALENT_DATA_PROPERTIES),
    INVERSE_OF: (k.INVERSE_OBJECT_PROPERTIES,),
    RDFS + "domain": (
        k.OBJECT_PROPERTY_DOMAIN,
        k.DATA_PROPERTY_DOMAIN,
        k.ANNOTATION_PROPERTY_DOMAIN,
    ),
    RDFS + "range": (k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_RANGE, k.ANNOTATION_PROPERTY_RANGE),
    OWL + "disjointWith": (k.DISJOINT_CLASSES,),
    OWL + "propertyDisjointWith": (k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES),
    OWL + "differentFrom": (k.DIFFERENT_INDIVIDUALS,),
}
PREDICATE_OF = {kind: predicate for predicate, kinds in AXIOMS.items() for kind in kinds}

# The axioms whose object is a list, with the sort of their subject.
LIST_AXIOMS = {
    OWL + "propertyChainAxiom": (k.SUB_OBJECT_PROPERTY_OF, k.OBJECT_PROPERTY),
    OWL + "disjointUnionOf": (k.DISJOINT_UNION, k.CLASS),
    OWL + "hasKey": (k.HAS_KEY, k.CLASS),
}

# The types that declare an entity.
DECLARATIONS = {
    OWL + "Class": k.CLASS,
    OWL + "ObjectProperty": k.OBJECT_PROPERTY,
    OWL + "DatatypeProperty": k.DATA_PROPERTY,
    OWL + "AnnotationProperty": k.ANNOTATION_PROPERTY,
    OWL + "NamedIndividual": k.NAMED_INDIVIDUAL,
    RDFS + "Datatype": k.DATATYPE,
}
# Those that RDFS has for the same. They can be asked for, but are not listed.
RDFS_TYPES = {
    RDFS + "Class": (k.CLASS,),
    RDF + "Property": (k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY),
}
# The types that state a characteristic, with the axiom for each sort of property.
CHARACTERISTICS = {
    OWL + "FunctionalProperty": {
        k.OBJECT_PROPERTY: k.FUNCTIONAL_OBJECT_PROPERTY,
        k.DATA_PROPERTY: k.FUNCTIONAL_DATA_PROPERTY,
    },
    OWL + "InverseFunctionalProperty": {k.OBJECT_PROPERTY: k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY},
    OWL + "ReflexiveProperty": {k.OBJECT_PROPERTY: k.REFLEXIVE_OBJECT_PROPERTY},
    OWL + "IrreflexiveProperty": {k.OBJECT_PROPERTY: k.IRREFLEXIVE_OBJECT_PROPERTY},
    OWL + "SymmetricProperty": {k.OBJECT_PROPERTY: k.SYMMETRIC_OBJECT_PROPERTY},
    OWL + "AsymmetricProperty": {k.OBJECT_PROPERTY: k.ASYMMETRIC_OBJECT_PROPERTY},
    OWL + "TransitiveProperty": {k.OBJECT_PROPERTY: k.TRANSITIVE_OBJECT_PROPERTY},
}
# The types of nodes that only carry annotations.
STATED_TYPES = (OWL + "Ontology", OWL + "Axiom", OWL + "Annotation")
