"""Literals as data values.

Strings, integers, decimals and Booleans are read at once. The readers of the other datatypes load
when first needed.
"""

from collections.abc import Callable
from typing import Final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.known_datatypes import (
    BOOLEAN,
    DECIMAL,
    INTEGER_TYPES,
    KNOWN_DATATYPES,
    STRING,
    DatatypeError,
    short_name,
)
from owl_alc.datatypes.lexical_basics import (
    WHITE_SPACE,
    is_string,
    read_decimal,
    read_integer,
    tagged,
)
from owl_alc.datatypes.values import Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term

_BOOLEANS: Final = {"true": v.TRUE, "1": v.TRUE, "false": v.FALSE, "0": v.FALSE}

_readers: Final[dict[str, Callable[[str], Value | None]]] = {}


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
