"""The lexical spaces of the datatypes that `literals` does not read itself."""

import re
from collections.abc import Callable
from functools import partial

from owl_alc.datatypes import values as v
from owl_alc.datatypes.known_datatypes import SPACES, STRING_TYPES
from owl_alc.datatypes.lexical_basics import WHITE_SPACE, is_string, read_integer, tagged
from owl_alc.datatypes.value_spaces import datatype_set
from owl_alc.datatypes.values import Value
from owl_alc.owl.vocabulary import OWL, RDF

Reader = Callable[[str], Value | None]  # None for an ill-typed text

_FLOATING = r"[+-]?(?:(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|INF)|NaN"


def reader(datatype: str) -> Reader:
    """For a known datatype. Each loads what it needs when it is first asked for."""
    if datatype in STRING_TYPES:
        strings = datatype_set(datatype)
        return lambda text: text if is_string(text) and strings.contains(text) else None
    if datatype == RDF + "PlainLiteral":
        return _read_plain
    if datatype == OWL + "rational":
        return _read_rational
    space = SPACES[datatype][0]
    if space == v.XML:
        return _read_xml
    if space == v.URI:
        return lambda text: (v.URI, text) if is_string(text) else None
    if space in (v.FLOAT, v.DOUBLE):
        return _floating_reader(space)
    if space in (v.HEX, v.BASE64):
        return partial(_read_binary, space)
    if space >= v.DATE_TIME:
        from owl_alc.datatypes.lexical_times import read_temporal

        return partial(read_temporal, SPACES[datatype])
    return lambda text: None  # rdfs:Literal, owl:real and rdf:langString have no lexical forms


def _floating_reader(space: int) -> Reader:
    from owl_alc.datatypes.floats import from_numeral

    is_numeral = re.compile(_FLOATING).fullmatch
    return lambda text: from_numeral(space, text) if is_numeral(text.strip(WHITE_SPACE)) else None


def _read_plain(text: str) -> Value | None:
    text, at, tag = text.rpartition("@")
    return tagged(text, tag) if at else None


def _read_rational(text: str) -> Value | None:
    above, _, below = text.strip(WHITE_SPACE).partition("/")
    numerator, denominator = read_integer(above), read_integer(below)
    if numerator is None or not denominator or not below.isdigit():
        return None
    return v.rational(numerator, denominator)


def _read_binary(space: int, text: str) -> Value | None:
    from binascii import a2b_base64, a2b_hex, b2a_base64

    try:
        if space == v.HEX:
            return space, a2b_hex(text.strip(WHITE_SPACE))
        text = re.sub(f"[{WHITE_SPACE}]", "", text)
        data = a2b_base64(text)
    except ValueError:
        return None
    return (space, data) if b2a_base64(data, newline=False).decode() == text else None


def _read_xml(text: str) -> Value | None:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        canonical = canonicalize(f"<x>{text}</x>", with_comments=True)
    except (ParseError, ValueError):
        return None
    return v.XML, canonical[len("<x>") : -len("</x>")]
