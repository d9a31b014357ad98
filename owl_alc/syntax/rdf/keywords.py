"""The words of the mapping, numbered. Every triple store gives them these numbers.

Words of one group are adjacent, so that membership of a group is a comparison.
"""

from typing import Final

from mypy_extensions import i64

from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SKOS, SWRL, XSD

IRIS: Final[list[str]] = []


def _node(iri: str) -> i64:
    IRIS.append(iri)
    return len(IRIS) - 1


# Predicates that state an axiom.
TYPE: Final = _node(RDF + "type")
SUB_CLASS_OF: Final = _node(RDFS + "subClassOf")
SUB_PROPERTY_OF: Final = _node(RDFS + "subPropertyOf")
DOMAIN: Final = _node(RDFS + "domain")
RANGE: Final = _node(RDFS + "range")
EQUIVALENT_CLASS: Final = _node(OWL + "equivalentClass")
DISJOINT_WITH: Final = _node(OWL + "disjointWith")
DISJOINT_UNION_OF: Final = _node(OWL + "disjointUnionOf")
HAS_KEY: Final = _node(OWL + "hasKey")
EQUIVALENT_PROPERTY: Final = _node(OWL + "equivalentProperty")
PROPERTY_DISJOINT_WITH: Final = _node(OWL + "propertyDisjointWith")
PROPERTY_CHAIN_AXIOM: Final = _node(OWL + "propertyChainAxiom")
INVERSE_OF: Final = _node(OWL + "inverseOf")
SAME_AS: Final = _node(OWL + "sameAs")
DIFFERENT_FROM: Final = _node(OWL + "differentFrom")

# Predicates that build an expression.
INTERSECTION_OF: Final = _node(OWL + "intersectionOf")
UNION_OF: Final = _node(OWL + "unionOf")
COMPLEMENT_OF: Final = _node(OWL + "complementOf")
ONE_OF: Final = _node(OWL + "oneOf")
DATATYPE_COMPLEMENT_OF: Final = _node(OWL + "datatypeComplementOf")
ON_DATATYPE: Final = _node(OWL + "onDatatype")
SOME_VALUES_FROM: Final = _node(OWL + "someValuesFrom")
ALL_VALUES_FROM: Final = _node(OWL + "allValuesFrom")
HAS_VALUE: Final = _node(OWL + "hasValue")
HAS_SELF: Final = _node(OWL + "hasSelf")
MIN_CARDINALITY: Final = _node(OWL + "minCardinality")
MAX_CARDINALITY: Final = _node(OWL + "maxCardinality")
CARDINALITY: Final = _node(OWL + "cardinality")
MIN_QUALIFIED_CARDINALITY: Final = _node(OWL + "minQualifiedCardinality")
MAX_QUALIFIED_CARDINALITY: Final = _node(OWL + "maxQualifiedCardinality")
QUALIFIED_CARDINALITY: Final = _node(OWL + "qualifiedCardinality")

# Predicates that complete an expression.
ON_PROPERTY: Final = _node(OWL + "onProperty")
ON_PROPERTIES: Final = _node(OWL + "onProperties")
ON_CLASS: Final = _node(OWL + "onClass")
ON_DATA_RANGE: Final = _node(OWL + "onDataRange")
WITH_RESTRICTIONS: Final = _node(OWL + "withRestrictions")

# Facets.
LENGTH: Final = _node(XSD + "length")
MIN_LENGTH: Final = _node(XSD + "minLength")
MAX_LENGTH: Final = _node(XSD + "maxLength")
PATTERN: Final = _node(XSD + "pattern")
MIN_INCLUSIVE: Final = _node(XSD + "minInclusive")
MIN_EXCLUSIVE: Final = _node(XSD + "minExclusive")
MAX_INCLUSIVE: Final = _node(XSD + "maxInclusive")
MAX_EXCLUSIVE: Final = _node(XSD + "maxExclusive")
TOTAL_DIGITS: Final = _node(XSD + "totalDigits")
FRACTION_DIGITS: Final = _node(XSD + "fractionDigits")
LANG_RANGE: Final = _node(RDF + "langRange")

# Predicates of lists.
FIRST: Final = _node(RDF + "first")
REST: Final = _node(RDF + "rest")

# Predicates of atoms.
CLASS_PREDICATE: Final = _node(SWRL + "classPredicate")
PROPERTY_PREDICATE: Final = _node(SWRL + "propertyPredicate")
ATOM_DATA_RANGE: Final = _node(SWRL + "dataRange")
BUILTIN: Final = _node(SWRL + "builtin")
ARGUMENTS: Final = _node(SWRL + "arguments")
ARGUMENT_1: Final = _node(SWRL + "argument1")
ARGUMENT_2: Final = _node(SWRL + "argument2")

# Predicates of a node that stands for an axiom or an annotation.
MEMBERS: Final = _node(OWL + "members")
DISTINCT_MEMBERS: Final = _node(OWL + "distinctMembers")
SOURCE_INDIVIDUAL: Final = _node(OWL + "sourceIndividual")
ASSERTION_PROPERTY: Final = _node(OWL + "assertionProperty")
TARGET_INDIVIDUAL: Final = _node(OWL + "targetIndividual")
TARGET_VALUE: Final = _node(OWL + "targetValue")
ANNOTATED_SOURCE: Final = _node(OWL + "annotatedSource")
ANNOTATED_PROPERTY: Final = _node(OWL + "annotatedProperty")
ANNOTATED_TARGET: Final = _node(OWL + "annotatedTarget")
BODY: Final = _node(SWRL + "body")
HEAD: Final = _node(SWRL + "head")

# Predicates of the ontology's header.
IMPORTS: Final = _node(OWL + "imports")
VERSION_IRI: Final = _node(OWL + "versionIRI")

# Built-in annotation properties.
LABEL: Final = _node(RDFS + "label")
COMMENT: Final = _node(RDFS + "comment")
SEE_ALSO: Final = _node(RDFS + "seeAlso")
IS_DEFINED_BY: Final = _node(RDFS + "isDefinedBy")
DEPRECATED: Final = _node(OWL + "deprecated")
VERSION_INFO: Final = _node(OWL + "versionInfo")
PRIOR_VERSION: Final = _node(OWL + "priorVersion")
BACKWARD_COMPATIBLE_WITH: Final = _node(OWL + "backwardCompatibleWith")
INCOMPATIBLE_WITH: Final = _node(OWL + "incompatibleWith")

# Types that declare an entity.
CLASS: Final = _node(OWL + "Class")
OBJECT_PROPERTY: Final = _node(OWL + "ObjectProperty")
DATATYPE_PROPERTY: Final = _node(OWL + "DatatypeProperty")
ANNOTATION_PROPERTY: Final = _node(OWL + "AnnotationProperty")
NAMED_INDIVIDUAL: Final = _node(OWL + "NamedIndividual")
ONTOLOGY_PROPERTY: Final = _node(OWL + "OntologyProperty")
DATATYPE: Final = _node(RDFS + "Datatype")
RDFS_CLASS: Final = _node(RDFS + "Class")
DATA_RANGE: Final = _node(OWL + "DataRange")
DEPRECATED_CLASS: Final = _node(OWL + "DeprecatedClass")

# Types that state a characteristic of a property.
FUNCTIONAL_PROPERTY: Final = _node(OWL + "FunctionalProperty")
INVERSE_FUNCTIONAL_PROPERTY: Final = _node(OWL + "InverseFunctionalProperty")
REFLEXIVE_PROPERTY: Final = _node(OWL + "ReflexiveProperty")
IRREFLEXIVE_PROPERTY: Final = _node(OWL + "IrreflexiveProperty")
SYMMETRIC_PROPERTY: Final = _node(OWL + "SymmetricProperty")
ASYMMETRIC_PROPERTY: Final = _node(OWL + "AsymmetricProperty")
TRANSITIVE_PROPERTY: Final = _node(OWL + "TransitiveProperty")

# Types of a node that stands for an axiom or an annotation.
ALL_DIFFERENT: Final = _node(OWL + "AllDifferent")
ALL_DISJOINT_CLASSES: Final = _node(OWL + "AllDisjointClasses")
ALL_DISJOINT_PROPERTIES: Final = _node(OWL + "AllDisjointProperties")
NEGATIVE_PROPERTY_ASSERTION: Final = _node(OWL + "NegativePropertyAssertion")
AXIOM: Final = _node(OWL + "Axiom")
ANNOTATION: Final = _node(OWL + "Annotation")
IMP: Final = _node(SWRL + "Imp")

# Types of atoms.
CLASS_ATOM: Final = _node(SWRL + "ClassAtom")
DATA_RANGE_ATOM: Final = _node(SWRL + "DataRangeAtom")
INDIVIDUAL_PROPERTY_ATOM: Final = _node(SWRL + "IndividualPropertyAtom")
DATAVALUED_PROPERTY_ATOM: Final = _node(SWRL + "DatavaluedPropertyAtom")
BUILTIN_ATOM: Final = _node(SWRL + "BuiltinAtom")
SAME_INDIVIDUAL_ATOM: Final = _node(SWRL + "SameIndividualAtom")
DIFFERENT_INDIVIDUALS_ATOM: Final = _node(SWRL + "DifferentIndividualsAtom")

# Types that state nothing by themselves.
ONTOLOGY: Final = _node(OWL + "Ontology")
RESTRICTION: Final = _node(OWL + "Restriction")
DEPRECATED_PROPERTY: Final = _node(OWL + "DeprecatedProperty")
PROPERTY: Final = _node(RDF + "Property")
LIST: Final = _node(RDF + "List")
VARIABLE: Final = _node(SWRL + "Variable")
ATOM_LIST: Final = _node(SWRL + "AtomList")
BUILTIN_TYPE: Final = _node(SWRL + "Builtin")

# Other words.
NIL: Final = _node(RDF + "nil")
THING: Final = _node(OWL + "Thing")
NOTHING: Final = _node(OWL + "Nothing")
TOP_OBJECT_PROPERTY: Final = _node(OWL + "topObjectProperty")
BOTTOM_OBJECT_PROPERTY: Final = _node(OWL + "bottomObjectProperty")
TOP_DATA_PROPERTY: Final = _node(OWL + "topDataProperty")
BOTTOM_DATA_PROPERTY: Final = _node(OWL + "bottomDataProperty")
PREFERRED_LABEL: Final = _node(SKOS + "prefLabel")


def is_constructor(node: i64) -> bool:
    return INTERSECTION_OF <= node <= QUALIFIED_CARDINALITY


def is_expression_part(node: i64) -> bool:
    return INTERSECTION_OF <= node <= WITH_RESTRICTIONS


def is_facet(node: i64) -> bool:
    return LENGTH <= node <= LANG_RANGE


def is_structural(node: i64) -> bool:
    """Whether it is a predicate of an expression, a list or an atom, which state nothing alone."""
    return INTERSECTION_OF <= node <= ARGUMENT_2


def is_reserved_predicate(node: i64) -> bool:
    """Whether a triple with this predicate is something other than an assertion."""
    return node <= VERSION_IRI


def is_builtin_annotation(node: i64) -> bool:
    return LABEL <= node <= INCOMPATIBLE_WITH


def is_characteristic(node: i64) -> bool:
    return FUNCTIONAL_PROPERTY <= node <= TRANSITIVE_PROPERTY


def is_axiom_type(node: i64) -> bool:
    return ALL_DIFFERENT <= node <= IMP


def is_atom_type(node: i64) -> bool:
    return CLASS_ATOM <= node <= DIFFERENT_INDIVIDUALS_ATOM


def is_reserved_type(node: i64) -> bool:
    """Whether `x rdf:type node` is something other than a class assertion."""
    return CLASS <= node <= BUILTIN_TYPE
