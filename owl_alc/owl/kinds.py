"""The constructors of OWL 2 and SWRL. Arguments come in the order of the functional syntax."""

from typing import Final

# Entities and other leaves. `text` holds the IRI, node id or language tag.
CLASS: Final = 0
OBJECT_PROPERTY: Final = 1
DATA_PROPERTY: Final = 2
ANNOTATION_PROPERTY: Final = 3
NAMED_INDIVIDUAL: Final = 4
DATATYPE: Final = 5
ANONYMOUS_INDIVIDUAL: Final = 6
IRI: Final = 7
VARIABLE: Final = 8
LANGUAGE: Final = 9

# `text` is the lexical form; the one argument is a Datatype or a Language.
LITERAL: Final = 10

# Property expressions.
OBJECT_INVERSE_OF: Final = 11
OBJECT_PROPERTY_CHAIN: Final = 12

# Data ranges. A DatatypeRestriction is (datatype, Facet...); a Facet has its IRI in `text`
# and its literal as the one argument.
DATA_INTERSECTION_OF: Final = 13
DATA_UNION_OF: Final = 14
DATA_COMPLEMENT_OF: Final = 15
DATA_ONE_OF: Final = 16
DATATYPE_RESTRICTION: Final = 17
FACET: Final = 18

# Class expressions. A cardinality has its digits in `text`, and always (property, filler).
OBJECT_INTERSECTION_OF: Final = 19
OBJECT_UNION_OF: Final = 20
OBJECT_COMPLEMENT_OF: Final = 21
OBJECT_ONE_OF: Final = 22
OBJECT_SOME_VALUES_FROM: Final = 23
OBJECT_ALL_VALUES_FROM: Final = 24
OBJECT_HAS_VALUE: Final = 25
OBJECT_HAS_SELF: Final = 26
OBJECT_MIN_CARDINALITY: Final = 27
OBJECT_MAX_CARDINALITY: Final = 28
OBJECT_EXACT_CARDINALITY: Final = 29
DATA_SOME_VALUES_FROM: Final = 30
DATA_ALL_VALUES_FROM: Final = 31
DATA_HAS_VALUE: Final = 32
DATA_MIN_CARDINALITY: Final = 33
DATA_MAX_CARDINALITY: Final = 34
DATA_EXACT_CARDINALITY: Final = 35

# Parts of rules. A BuiltInAtom has its IRI in `text`.
BODY: Final = 36
HEAD: Final = 37
CLASS_ATOM: Final = 38
DATA_RANGE_ATOM: Final = 39
OBJECT_PROPERTY_ATOM: Final = 40
DATA_PROPERTY_ATOM: Final = 41
BUILT_IN_ATOM: Final = 42
SAME_INDIVIDUAL_ATOM: Final = 43
DIFFERENT_INDIVIDUALS_ATOM: Final = 44

# (property, value, Annotation...): an annotation's own annotations follow its value.
ANNOTATION: Final = 45

# Axioms without logical meaning.
DECLARATION: Final = 46
ANNOTATION_ASSERTION: Final = 47
SUB_ANNOTATION_PROPERTY_OF: Final = 48
ANNOTATION_PROPERTY_DOMAIN: Final = 49
ANNOTATION_PROPERTY_RANGE: Final = 50

# Logical axioms. HasKey is (class expression, property...); DLSafeRule is (Body, Head).
SUB_CLASS_OF: Final = 51
EQUIVALENT_CLASSES: Final = 52
DISJOINT_CLASSES: Final = 53
DISJOINT_UNION: Final = 54
SUB_OBJECT_PROPERTY_OF: Final = 55
EQUIVALENT_OBJECT_PROPERTIES: Final = 56
DISJOINT_OBJECT_PROPERTIES: Final = 57
INVERSE_OBJECT_PROPERTIES: Final = 58
OBJECT_PROPERTY_DOMAIN: Final = 59
OBJECT_PROPERTY_RANGE: Final = 60
FUNCTIONAL_OBJECT_PROPERTY: Final = 61
INVERSE_FUNCTIONAL_OBJECT_PROPERTY: Final = 62
REFLEXIVE_OBJECT_PROPERTY: Final = 63
IRREFLEXIVE_OBJECT_PROPERTY: Final = 64
SYMMETRIC_OBJECT_PROPERTY: Final = 65
ASYMMETRIC_OBJECT_PROPERTY: Final = 66
TRANSITIVE_OBJECT_PROPERTY: Final = 67
SUB_DATA_PROPERTY_OF: Final = 68
EQUIVALENT_DATA_PROPERTIES: Final = 69
DISJOINT_DATA_PROPERTIES: Final = 70
DATA_PROPERTY_DOMAIN: Final = 71
DATA_PROPERTY_RANGE: Final = 72
FUNCTIONAL_DATA_PROPERTY: Final = 73
DATATYPE_DEFINITION: Final = 74
HAS_KEY: Final = 75
SAME_INDIVIDUAL: Final = 76
DIFFERENT_INDIVIDUALS: Final = 77
CLASS_ASSERTION: Final = 78
OBJECT_PROPERTY_ASSERTION: Final = 79
NEGATIVE_OBJECT_PROPERTY_ASSERTION: Final = 80
DATA_PROPERTY_ASSERTION: Final = 81
NEGATIVE_DATA_PROPERTY_ASSERTION: Final = 82
RULE: Final = 83

# Each constructor's name in the functional syntax.
NAMES: Final[dict[int, str]] = {
    CLASS: "Class",
    OBJECT_PROPERTY: "ObjectProperty",
    DATA_PROPERTY: "DataProperty",
    ANNOTATION_PROPERTY: "AnnotationProperty",
    NAMED_INDIVIDUAL: "NamedIndividual",
    DATATYPE: "Datatype",
    ANONYMOUS_INDIVIDUAL: "AnonymousIndividual",
    IRI: "IRI",
    VARIABLE: "Variable",
    LANGUAGE: "Language",
    LITERAL: "Literal",
    OBJECT_INVERSE_OF: "ObjectInverseOf",
    OBJECT_PROPERTY_CHAIN: "ObjectPropertyChain",
    DATA_INTERSECTION_OF: "DataIntersectionOf",
    DATA_UNION_OF: "DataUnionOf",
    DATA_COMPLEMENT_OF: "DataComplementOf",
    DATA_ONE_OF: "DataOneOf",
    DATATYPE_RESTRICTION: "DatatypeRestriction",
    FACET: "Facet",
    OBJECT_INTERSECTION_OF: "ObjectIntersectionOf",
    OBJECT_UNION_OF: "ObjectUnionOf",
    OBJECT_COMPLEMENT_OF: "ObjectComplementOf",
    OBJECT_ONE_OF: "ObjectOneOf",
    OBJECT_SOME_VALUES_FROM: "ObjectSomeValuesFrom",
    OBJECT_ALL_VALUES_FROM: "ObjectAllValuesFrom",
    OBJECT_HAS_VALUE: "ObjectHasValue",
    OBJECT_HAS_SELF: "ObjectHasSelf",
    OBJECT_MIN_CARDINALITY: "ObjectMinCardinality",
    OBJECT_MAX_CARDINALITY: "ObjectMaxCardinality",
    OBJECT_EXACT_CARDINALITY: "ObjectExactCardinality",
    DATA_SOME_VALUES_FROM: "DataSomeValuesFrom",
    DATA_ALL_VALUES_FROM: "DataAllValuesFrom",
    DATA_HAS_VALUE: "DataHasValue",
    DATA_MIN_CARDINALITY: "DataMinCardinality",
    DATA_MAX_CARDINALITY: "DataMaxCardinality",
    DATA_EXACT_CARDINALITY: "DataExactCardinality",
    BODY: "Body",
    HEAD: "Head",
    CLASS_ATOM: "ClassAtom",
    DATA_RANGE_ATOM: "DataRangeAtom",
    OBJECT_PROPERTY_ATOM: "ObjectPropertyAtom",
    DATA_PROPERTY_ATOM: "DataPropertyAtom",
    BUILT_IN_ATOM: "BuiltInAtom",
    SAME_INDIVIDUAL_ATOM: "SameIndividualAtom",
    DIFFERENT_INDIVIDUALS_ATOM: "DifferentIndividualsAtom",
    ANNOTATION: "Annotation",
    DECLARATION: "Declaration",
    ANNOTATION_ASSERTION: "AnnotationAssertion",
    SUB_ANNOTATION_PROPERTY_OF: "SubAnnotationPropertyOf",
    ANNOTATION_PROPERTY_DOMAIN: "AnnotationPropertyDomain",
    ANNOTATION_PROPERTY_RANGE: "AnnotationPropertyRange",
    SUB_CLASS_OF: "SubClassOf",
    EQUIVALENT_CLASSES: "EquivalentClasses",
    DISJOINT_CLASSES: "DisjointClasses",
    DISJOINT_UNION: "DisjointUnion",
    SUB_OBJECT_PROPERTY_OF: "SubObjectPropertyOf",
    EQUIVALENT_OBJECT_PROPERTIES: "EquivalentObjectProperties",
    DISJOINT_OBJECT_PROPERTIES: "DisjointObjectProperties",
    INVERSE_OBJECT_PROPERTIES: "InverseObjectProperties",
    OBJECT_PROPERTY_DOMAIN: "ObjectPropertyDomain",
    OBJECT_PROPERTY_RANGE: "ObjectPropertyRange",
    FUNCTIONAL_OBJECT_PROPERTY: "FunctionalObjectProperty",
    INVERSE_FUNCTIONAL_OBJECT_PROPERTY: "InverseFunctionalObjectProperty",
    REFLEXIVE_OBJECT_PROPERTY: "ReflexiveObjectProperty",
    IRREFLEXIVE_OBJECT_PROPERTY: "IrreflexiveObjectProperty",
    SYMMETRIC_OBJECT_PROPERTY: "SymmetricObjectProperty",
    ASYMMETRIC_OBJECT_PROPERTY: "AsymmetricObjectProperty",
    TRANSITIVE_OBJECT_PROPERTY: "TransitiveObjectProperty",
    SUB_DATA_PROPERTY_OF: "SubDataPropertyOf",
    EQUIVALENT_DATA_PROPERTIES: "EquivalentDataProperties",
    DISJOINT_DATA_PROPERTIES: "DisjointDataProperties",
    DATA_PROPERTY_DOMAIN: "DataPropertyDomain",
    DATA_PROPERTY_RANGE: "DataPropertyRange",
    FUNCTIONAL_DATA_PROPERTY: "FunctionalDataProperty",
    DATATYPE_DEFINITION: "DatatypeDefinition",
    HAS_KEY: "HasKey",
    SAME_INDIVIDUAL: "SameIndividual",
    DIFFERENT_INDIVIDUALS: "DifferentIndividuals",
    CLASS_ASSERTION: "ClassAssertion",
    OBJECT_PROPERTY_ASSERTION: "ObjectPropertyAssertion",
    NEGATIVE_OBJECT_PROPERTY_ASSERTION: "NegativeObjectPropertyAssertion",
    DATA_PROPERTY_ASSERTION: "DataPropertyAssertion",
    NEGATIVE_DATA_PROPERTY_ASSERTION: "NegativeDataPropertyAssertion",
    RULE: "DLSafeRule",
}


def is_entity(kind: int) -> bool:
    return kind <= DATATYPE


def is_logical_axiom(kind: int) -> bool:
    return kind >= SUB_CLASS_OF
