"""The datatypes whose meaning is known, and the error for what breaks one."""

from typing import Final

from owl_alc.datatypes import values as v
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, XSD

STRING: Final = XSD + "string"
DECIMAL: Final = XSD + "decimal"
BOOLEAN: Final = XSD + "boolean"

# The least and the greatest value of each integer type.
INTEGER_TYPES: Final[dict[str, tuple[int | None, int | None]]] = {
    XSD + "integer": (None, None),
    XSD + "nonNegativeInteger": (0, None),
    XSD + "positiveInteger": (1, None),
    XSD + "nonPositiveInteger": (None, 0),
    XSD + "negativeInteger": (None, -1),
    XSD + "long": (-(2**63), 2**63 - 1),
    XSD + "int": (-(2**31), 2**31 - 1),
    XSD + "short": (-(2**15), 2**15 - 1),
    XSD + "byte": (-(2**7), 2**7 - 1),
    XSD + "unsignedLong": (0, 2**64 - 1),
    XSD + "unsignedInt": (0, 2**32 - 1),
    XSD + "unsignedShort": (0, 2**16 - 1),
    XSD + "unsignedByte": (0, 2**8 - 1),
}

# The pattern of each subtype of xsd:string.
STRING_TYPES: Final[dict[str, str]] = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(\S+( \S+)*)?",
    XSD + "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    XSD + "Name": r"\i\c*",
    XSD + "NCName": r"[\i-[:]][\c-[:]]*",
    XSD + "NMTOKEN": r"\c+",
}

# The spaces that each other datatype fills.
SPACES: Final[dict[str, tuple[int, ...]]] = {
    RDFS + "Literal": tuple(range(v.SPACES)),
    OWL + "real": (v.INTEGER, v.DECIMAL, v.RATIONAL, v.IRRATIONAL),
    OWL + "rational": (v.INTEGER, v.DECIMAL, v.RATIONAL),
    DECIMAL: (v.INTEGER, v.DECIMAL),
    XSD + "float": (v.FLOAT,),
    XSD + "double": (v.DOUBLE,),
    STRING: (v.STRING,),
    RDF + "PlainLiteral": (v.STRING, v.TAGGED),
    RDF + "langString": (v.TAGGED,),
    BOOLEAN: (v.BOOLEAN,),
    XSD + "hexBinary": (v.HEX,),
    XSD + "base64Binary": (v.BASE64,),
    XSD + "anyURI": (v.URI,),
    RDF + "XMLLiteral": (v.XML,),
    XSD + "dateTime": (v.DATE_TIME, v.ZONED_DATE_TIME),
    XSD + "dateTimeStamp": (v.ZONED_DATE_TIME,),
    XSD + "date": (v.DATE, v.ZONED_DATE),
    XSD + "time": (v.TIME, v.ZONED_TIME),
    XSD + "gYear": (v.YEAR, v.ZONED_YEAR),
    XSD + "gYearMonth": (v.YEAR_MONTH, v.ZONED_YEAR_MONTH),
    XSD + "gMonth": (v.MONTH, v.ZONED_MONTH),
    XSD + "gMonthDay": (v.MONTH_DAY, v.ZONED_MONTH_DAY),
    XSD + "gDay": (v.DAY_OF_MONTH, v.ZONED_DAY_OF_MONTH),
    XSD + "duration": tuple(range(v.NO_DURATION, v.MIXED_DURATION + 1)),
    XSD + "dayTimeDuration": (v.NO_DURATION, v.DAY_TIME_DURATION),
    XSD + "yearMonthDuration": (v.NO_DURATION, v.YEAR_MONTH_DURATION),
}

KNOWN_DATATYPES: Final = frozenset([*INTEGER_TYPES, *STRING_TYPES, *SPACES])

# The values of the next two groups are known, but not which of them a literal stands for.
# These hold every value.
UNIVERSAL: Final = frozenset([XSD + "anyType", XSD + "anySimpleType", XSD + "anyAtomicType"])
# These hold infinitely many of their own, each of which has many spellings.
DOCUMENTS: Final = frozenset([RDF + "JSON", RDF + "HTML"])


class DatatypeError(ValueError):
    """An ill-typed literal, or a restriction that its datatype does not have."""


def short_name(iri: str) -> str:
    for prefix, namespace in (("xsd:", XSD), ("owl:", OWL), ("rdf:", RDF), ("rdfs:", RDFS)):
        if iri.startswith(namespace):
            return prefix + iri[len(namespace) :]
    return f"<{iri}>"
