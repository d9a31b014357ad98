"""The short forms of literals and facets."""

import re

from owl_alc.owl.vocabulary import RDF, XSD

FACETS = {
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
    "length": XSD + "length",
    "minLength": XSD + "minLength",
    "maxLength": XSD + "maxLength",
    "pattern": XSD + "pattern",
    "totalDigits": XSD + "totalDigits",
    "fractionDigits": XSD + "fractionDigits",
    "langRange": RDF + "langRange",
}
_FLOATING = (XSD + "float", XSD + "double")
_NUMBER = r"[+-]?(?:[0-9]+|(?P<point>[0-9]*\.[0-9]+))(?P<exponent>[eE][+-]?[0-9]+)?(?P<f>[fF])?"


def bare_literal(word: str, restricted: str = "") -> tuple[str, str] | None:
    """The lexical form and datatype of a number or truth value, or None if it is neither.

    As in Protégé, a number in a facet of xsd:float or xsd:double is of that `restricted` type:
    their values are not comparable with decimals.
    """
    if word in ("true", "false"):
        return word, XSD + "boolean"
    match = re.fullmatch(_NUMBER, word) if word[:1] in "+-.0123456789" else None
    if match is None:
        return None
    if match["f"]:
        return word[:-1], XSD + "float"
    if restricted in _FLOATING:
        return word, restricted
    if match["exponent"]:
        return word, XSD + "double"
    return word, XSD + ("decimal" if match["point"] else "integer")
