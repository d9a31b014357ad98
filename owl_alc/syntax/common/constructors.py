"""What each constructor of OWL 2 and SWRL takes, for the readers that spell them by name.

A sort is a set of roles that a term can play, as bits: a term fits a place if the two share one.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k

CLASS_EXPRESSION: Final = 1 << 0
OBJECT_PROPERTY_EXPRESSION: Final = 1 << 1
DATA_PROPERTY: Final = 1 << 2
ANNOTATION_PROPERTY: Final = 1 << 3
INDIVIDUAL: Final = 1 << 4
DATA_RANGE: Final = 1 << 5
LITERAL: Final = 1 << 6
IRI: Final = 1 << 7
CLASS: Final = 1 << 8
OBJECT_PROPERTY: Final = 1 << 9
DATATYPE: Final = 1 << 10
ENTITY: Final = 1 << 11
ANONYMOUS: Final = 1 << 12
VARIABLE: Final = 1 << 13
CHAIN: Final = 1 << 14
FACET: Final = 1 << 15
ATOM: Final = 1 << 16
BODY: Final = 1 << 17
HEAD: Final = 1 << 18
ANNOTATION: Final = 1 << 19
AXIOM: Final = 1 << 20

_SORT_NAMES: Final = {
    CLASS_EXPRESSION: "a class expression",
    OBJECT_PROPERTY_EXPRESSION: "an object property",
    DATA_PROPERTY: "a data property",
    ANNOTATION_PROPERTY: "an annotation property",
    INDIVIDUAL: "an individual",
    DATA_RANGE: "a data range",
    LITERAL: "a literal",
    IRI: "an IRI",
    CLASS: "a named class",
    OBJECT_PROPERTY: "a named object property",
    DATATYPE: "a datatype",
    ENTITY: "an entity with its kind",
    ANONYMOUS: "an anonymous individual",
    VARIABLE: "a variable",
    CHAIN: "a property chain",
    FACET: "a facet",
    ATOM: "an atom",
    BODY: "a Body",
    HEAD: "a Head",
    AXIOM: "an axiom",
}


@final
class Constructor:
    """Takes an argument of each sort in `places`, then any number of the sort `rest`."""

    def __init__(self, kind: int, name: str, places: list[int], rest: int = 0) -> None:
        self.kind: Final[i64] = kind
        self.name: Final = name
        self.required: Final[i64] = len(places) - is_cardinality(kind)  # the filler is optional
        self.annotated: Final = kind >= k.ANNOTATION
        sorts = [*places, rest, rest, rest]
        self._first: Final[i64] = sorts[0]
        self._second: Final[i64] = sorts[1]
        self._third: Final[i64] = sorts[2]
        self._rest: Final[i64] = rest

    def sort_at(self, position: i64) -> i64:
        """What may stand at `position`; 0 if nothing may."""
        if position == 0:
            return self._first
        if position == 1:
            return self._second
        return self._third if position == 2 else self._rest


def is_cardinality(kind: i64) -> bool:
    return (
        k.OBJECT_MIN_CARDINALITY <= kind <= k.OBJECT_EXACT_CARDINALITY
        or k.DATA_MIN_CARDINALITY <= kind <= k.DATA_EXACT_CARDINALITY
    )


def describe(sort: int) -> str:
    return " or ".join([name for bit, name in _SORT_NAMES.items() if sort & bit])


def _constructors() -> dict[str, Constructor]:
    # The standard asks for two operands of a set. The OWL API writes one where two were equal.
    ce, ope, dp, dr = CLASS_EXPRESSION, OBJECT_PROPERTY_EXPRESSION, DATA_PROPERTY, DATA_RANGE
    individual_argument, data_argument = INDIVIDUAL | VARIABLE, LITERAL | VARIABLE
    annotation_value = IRI | ANONYMOUS | LITERAL
    signatures: list[tuple[int, list[int], int]] = [
        (k.OBJECT_INVERSE_OF, [OBJECT_PROPERTY], 0),
        (k.OBJECT_PROPERTY_CHAIN, [ope], ope),
        (k.DATA_INTERSECTION_OF, [dr], dr),
        (k.DATA_UNION_OF, [dr], dr),
        (k.DATA_COMPLEMENT_OF, [dr], 0),
        (k.DATA_ONE_OF, [LITERAL], LITERAL),
        (k.DATATYPE_RESTRICTION, [DATATYPE, FACET], FACET),
        (k.OBJECT_INTERSECTION_OF, [ce], ce),
        (k.OBJECT_UNION_OF, [ce], ce),
        (k.OBJECT_COMPLEMENT_OF, [ce], 0),
        (k.OBJECT_ONE_OF, [INDIVIDUAL], INDIVIDUAL),
        (k.OBJECT_SOME_VALUES_FROM, [ope, ce], 0),
        (k.OBJECT_ALL_VALUES_FROM, [ope, ce], 0),
        (k.OBJECT_HAS_VALUE, [ope, INDIVIDUAL], 0),
        (k.OBJECT_HAS_SELF, [ope], 0),
        (k.OBJECT_MIN_CARDINALITY, [ope, ce], 0),
        (k.OBJECT_MAX_CARDINALITY, [ope, ce], 0),
        (k.OBJECT_EXACT_CARDINALITY, [ope, ce], 0),
        (k.DATA_SOME_VALUES_FROM, [dp, dr], 0),
        (k.DATA_ALL_VALUES_FROM, [dp, dr], 0),
        (k.DATA_HAS_VALUE, [dp, LITERAL], 0),
        (k.DATA_MIN_CARDINALITY, [dp, dr], 0),
        (k.DATA_MAX_CARDINALITY, [dp, dr], 0),
        (k.DATA_EXACT_CARDINALITY, [dp, dr], 0),
        (k.BODY, [], ATOM),
        (k.HEAD, [], ATOM),
        (k.CLASS_ATOM, [ce, individual_argument], 0),
        (k.DATA_RANGE_ATOM, [dr, data_argument], 0),
        (k.OBJECT_PROPERTY_ATOM, [ope, individual_argument, individual_argument], 0),
        (k.DATA_PROPERTY_ATOM, [dp, individual_argument, data_argument], 0),
        (k.BUILT_IN_ATOM, [], data_argument),
        (k.SAME_INDIVIDUAL_ATOM, [individual_argument, individual_argument], 0),
        (k.DIFFERENT_INDIVIDUALS_ATOM, [individual_argument, individual_argument], 0),
        (k.ANNOTATION, [ANNOTATION_PROPERTY, annotation_value], 0),
        (k.DECLARATION, [ENTITY], 0),
        (k.ANNOTATION_ASSERTION, [ANNOTATION_PROPERTY, IRI | ANONYMOUS, annotation_value], 0),
        (k.SUB_ANNOTATION_PROPERTY_OF, [ANNOTATION_PROPERTY, ANNOTATION_PROPERTY], 0),
        (k.ANNOTATION_PROPERTY_DOMAIN, [ANNOTATION_PROPERTY, IRI], 0),
        (k.ANNOTATION_PROPERTY_RANGE, [ANNOTATION_PROPERTY, IRI], 0),
        (k.SUB_CLASS_OF, [ce, ce], 0),
        (k.EQUIVALENT_CLASSES, [ce], ce),
        (k.DISJOINT_CLASSES, [ce], ce),
        (k.DISJOINT_UNION, [CLASS, ce], ce),
        (k.SUB_OBJECT_PROPERTY_OF, [ope | CHAIN, ope], 0),
        (k.EQUIVALENT_OBJECT_PROPERTIES, [ope], ope),
        (k.DISJOINT_OBJECT_PROPERTIES, [ope], ope),
        (k.INVERSE_OBJECT_PROPERTIES, [ope, ope], 0),
        (k.OBJECT_PROPERTY_DOMAIN, [ope, ce], 0),
        (k.OBJECT_PROPERTY_RANGE, [ope, ce], 0),
        (k.FUNCTIONAL_OBJECT_PROPERTY, [ope], 0),
        (k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, [ope], 0),
        (k.REFLEXIVE_OBJECT_PROPERTY, [ope], 0),
        (k.IRREFLEXIVE_OBJECT_PROPERTY, [ope], 0),
        (k.SYMMETRIC_OBJECT_PROPERTY, [ope], 0),
        (k.ASYMMETRIC_OBJECT_PROPERTY, [ope], 0),
        (k.TRANSITIVE_OBJECT_PROPERTY, [ope], 0),
        (k.SUB_DATA_PROPERTY_OF, [dp, dp], 0),
        (k.EQUIVALENT_DATA_PROPERTIES, [dp], dp),
        (k.DISJOINT_DATA_PROPERTIES, [dp], dp),
        (k.DATA_PROPERTY_DOMAIN, [dp, ce], 0),
        (k.DATA_PROPERTY_RANGE, [dp, dr], 0),
        (k.FUNCTIONAL_DATA_PROPERTY, [dp], 0),
        (k.DATATYPE_DEFINITION, [DATATYPE, dr], 0),
        (k.HAS_KEY, [ce], ope | dp),
        (k.SAME_INDIVIDUAL, [INDIVIDUAL], INDIVIDUAL),
        (k.DIFFERENT_INDIVIDUALS, [INDIVIDUAL], INDIVIDUAL),
        (k.CLASS_ASSERTION, [ce, INDIVIDUAL], 0),
        (k.OBJECT_PROPERTY_ASSERTION, [ope, INDIVIDUAL, INDIVIDUAL], 0),
        (k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, [ope, INDIVIDUAL, INDIVIDUAL], 0),
        (k.DATA_PROPERTY_ASSERTION, [dp, INDIVIDUAL, LITERAL], 0),
        (k.NEGATIVE_DATA_PROPERTY_ASSERTION, [dp, INDIVIDUAL, LITERAL], 0),
        (k.RULE, [BODY, HEAD], 0),
    ]
    table = {
        k.NAMES[kind]: Constructor(kind, k.NAMES[kind], places, rest)
        for kind, places, rest in signatures
    }
    table["FacetRestriction"] = Constructor(k.FACET, "FacetRestriction", [LITERAL])
    # Spellings of the OWL API.
    for kind, name in [
        (k.SAME_INDIVIDUAL_ATOM, "SameAsAtom"),
        (k.DIFFERENT_INDIVIDUALS_ATOM, "DifferentFromAtom"),
    ]:
        table[name] = Constructor(kind, name, [individual_argument, individual_argument])
    return table


def _sorts() -> list[int]:
    sorts = [AXIOM] * (k.RULE + 1)
    for first, last, sort in [
        (k.DATA_INTERSECTION_OF, k.DATATYPE_RESTRICTION, DATA_RANGE),
        (k.OBJECT_INTERSECTION_OF, k.DATA_EXACT_CARDINALITY, CLASS_EXPRESSION),
        (k.CLASS_ATOM, k.DIFFERENT_INDIVIDUALS_ATOM, ATOM),
    ]:
        for kind in range(first, last + 1):
            sorts[kind] = sort
    sorts[k.CLASS] = ENTITY | CLASS | CLASS_EXPRESSION
    sorts[k.OBJECT_PROPERTY] = ENTITY | OBJECT_PROPERTY | OBJECT_PROPERTY_EXPRESSION
    sorts[k.DATA_PROPERTY] = ENTITY | DATA_PROPERTY
    sorts[k.ANNOTATION_PROPERTY] = ENTITY | ANNOTATION_PROPERTY
    sorts[k.NAMED_INDIVIDUAL] = ENTITY | INDIVIDUAL
    sorts[k.DATATYPE] = ENTITY | DATATYPE | DATA_RANGE
    sorts[k.ANONYMOUS_INDIVIDUAL] = ANONYMOUS | INDIVIDUAL
    sorts[k.IRI] = IRI
    sorts[k.VARIABLE] = VARIABLE
    sorts[k.LANGUAGE] = 0
    sorts[k.LITERAL] = LITERAL
    sorts[k.OBJECT_INVERSE_OF] = OBJECT_PROPERTY_EXPRESSION
    sorts[k.OBJECT_PROPERTY_CHAIN] = CHAIN
    sorts[k.FACET] = FACET
    sorts[k.BODY] = BODY
    sorts[k.HEAD] = HEAD
    sorts[k.ANNOTATION] = ANNOTATION
    return sorts


CONSTRUCTORS: Final = _constructors()  # by name
SORTS: Final = _sorts()  # by kind
DOCUMENT: Final = Constructor(-1, "Ontology", [], AXIOM)

# The leaves that are written with their kind, as in `Class(:A)` and `<Class IRI="#A"/>`.
NAMED_LEAVES: Final = {k.NAMES[kind]: kind for kind in [*range(k.DATATYPE + 1), k.VARIABLE]}
