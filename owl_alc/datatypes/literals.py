"""Literals as data values, and data ranges as sets of them.

Strings, integers, decimals and Booleans are read here. The other datatypes and the facets are in
modules that load when first needed.
"""

from collections.abc import Callable
from typing import Final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.sets import ALL, EMPTY, ValueSet, finite, whole_spaces
from owl_alc.datatypes.values import Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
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
    XSD + "duration": tuple(range(v.NO_DURATION, v.MIXED_DURATION + 1)),
    XSD + "dayTimeDuration": (v.NO_DURATION, v.DAY_TIME_DURATION),
    XSD + "yearMonthDuration": (v.NO_DURATION, v.YEAR_MONTH_DURATION),
}

KNOWN_DATATYPES: Final = frozenset([*INTEGER_TYPES, *STRING_TYPES, *SPACES])

WHITE_SPACE: Final = " \t\n\r"

_BOOLEANS: Final = {"true": v.TRUE, "1": v.TRUE, "false": v.FALSE, "0": v.FALSE}
_DIGITS_AT_ONCE: Final = 600  # Python can be set to refuse longer numerals

_readers: Final[dict[str, Callable[[str], Value | None]]] = {}


class DatatypeError(ValueError):
    """An ill-typed literal, or a restriction that its datatype does not have."""


def value_of(literal: Term) -> Value:
    """The value of a literal. That of an unknown datatype is a token for its spelling."""
    value = try_value_of(literal)
    if value is None:
        raise DatatypeError(describe_ill_typed(literal))
    return value


def try_value_of(literal: Term) -> Value | None:
    """The value of a literal, or None if it is ill-typed."""
    text, datatype = literal.text, literal.args[0].text
    if literal.args[0].kind == k.LANGUAGE:
        return tagged(text, datatype)
    if datatype == STRING:
        return text if is_string(text) else None
    if datatype in INTEGER_TYPES:
        number = read_integer(text.strip(WHITE_SPACE))
        least, greatest = INTEGER_TYPES[datatype]
        if number is None or (least is not None and number < least):
            return None
        return number if greatest is None or number <= greatest else None
    if datatype == DECIMAL:
        return read_decimal(text.strip(WHITE_SPACE))
    if datatype == BOOLEAN:
        return _BOOLEANS.get(text.strip(WHITE_SPACE))
    if datatype not in KNOWN_DATATYPES:
        return (v.OPAQUE, datatype, text)
    if datatype not in _readers:
        from owl_alc.datatypes.lexical import reader

        _readers[datatype] = reader(datatype)
    return _readers[datatype](text)


def literal_of(value: Value) -> Term:
    """A literal for a value, in the canonical form of the widest usual datatype."""
    from owl_alc.datatypes import canonical_forms

    return canonical_forms.literal(value)


def describe_ill_typed(literal: Term) -> str:
    text = repr(literal.text if len(literal.text) <= 60 else literal.text[:57] + "...")
    if literal.args[0].kind == k.LANGUAGE:
        return f"{text}@{literal.args[0].text} is not a string with a well-formed language tag"
    return f"{text} is not a valid {short_name(literal.args[0].text)}"


def short_name(iri: str) -> str:
    for prefix, namespace in (("xsd:", XSD), ("owl:", OWL), ("rdf:", RDF), ("rdfs:", RDFS)):
        if iri.startswith(namespace):
            return prefix + iri[len(namespace) :]
    return f"<{iri}>"


def is_string(text: str) -> bool:
    """Whether it has only the characters of XML 1.1."""
    if not text.isascii() and not text.isprintable():
        for character in text:
            if 0xD800 <= ord(character) <= 0xDFFF or 0xFFFE <= ord(character) <= 0xFFFF:
                return False
    return "\0" not in text


def tagged(text: str, tag: str) -> Value | None:
    """A string with its language tag, or alone if the tag is empty."""
    if not is_string(text):
        return None
    if not tag:
        return text
    subtags = tag.split("-")
    for subtag in subtags:
        if not subtag.isalnum() or len(subtag) > 8:
            return None
    return (v.TAGGED, text, tag.lower()) if tag.isascii() and subtags[0].isalpha() else None


def read_integer(numeral: str) -> int | None:
    digits = numeral[1:] if numeral.startswith(("+", "-")) else numeral
    if not digits.isascii() or not digits.isdigit():
        return None
    if len(digits) <= _DIGITS_AT_ONCE:
        return int(numeral)
    from decimal import Decimal

    return int(Decimal(numeral))


def read_decimal(numeral: str) -> Value | None:
    whole, _, fraction = numeral.partition(".")
    scaled = None if fraction.startswith(("+", "-")) else read_integer(whole + fraction)
    return None if scaled is None else v.rational(scaled, 10 ** len(fraction))


class DataRanges:
    """The value sets of data ranges, given datatype definitions that have no cycle."""

    def __init__(self, definitions: list[Axiom]) -> None:
        self._definitions = {axiom.args[0]: axiom.args[1] for axiom in definitions}
        self._sets: dict[Term, ValueSet] = {}

    def value_set(self, data_range: Term) -> ValueSet:
        known = self._sets.get(data_range)
        if known is not None:
            return known
        todo = [data_range]  # a loop, since definitions can form a chain of any length
        while todo:
            operands = self._operands(todo[-1])
            missing = [operand for operand in operands if operand not in self._sets]
            if missing:
                todo.extend(missing)
            elif (term := todo.pop()) not in self._sets:
                self._sets[term] = _evaluate(term, [self._sets[operand] for operand in operands])
        return self._sets[data_range]

    def _operands(self, data_range: Term) -> tuple[Term, ...]:
        if data_range in self._definitions:
            return (self._definitions[data_range],)
        return () if data_range.kind in (k.DATA_ONE_OF, k.DATATYPE_RESTRICTION) else data_range.args


def _evaluate(data_range: Term, operands: list[ValueSet]) -> ValueSet:
    kind = data_range.kind
    if kind == k.DATATYPE:
        return operands[0] if operands else datatype_set(data_range.text)
    if kind == k.DATA_ONE_OF:
        return finite([value_of(literal) for literal in data_range.args])
    if kind == k.DATA_COMPLEMENT_OF:
        return operands[0].complement()
    if kind == k.DATATYPE_RESTRICTION:
        from owl_alc.datatypes import facets

        return facets.restriction_set(data_range)
    result = ALL if kind == k.DATA_INTERSECTION_OF else EMPTY
    for operand in operands:
        result = result.union(operand) if kind == k.DATA_UNION_OF else result.intersection(operand)
    return result


def datatype_set(iri: str) -> ValueSet:
    """The value space of a datatype that has no definition."""
    if iri in SPACES:
        return ALL if len(SPACES[iri]) == v.SPACES else whole_spaces(*SPACES[iri])
    if iri == XSD + "integer":
        return whole_spaces(v.INTEGER)
    from owl_alc.datatypes import facets

    return facets.derived_set(iri)
