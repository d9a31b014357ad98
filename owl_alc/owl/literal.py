"""The data values that answers about files hold."""

from owl_alc.owl import kinds as k
from owl_alc.owl.plain_data import stored
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import RDF, XSD

_INTEGERS = {
    XSD + name
    for name in (
        *("integer", "long", "int", "short", "byte"),
        *("unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte"),
        *("nonNegativeInteger", "positiveInteger", "nonPositiveInteger", "negativeInteger"),
    )
}


@stored
class Literal(str):
    """A literal that is no plain string, number or Boolean: its lexical form, with its type."""

    datatype: str
    language: str | None

    def __new__(cls, lexical: str, datatype: str, language: str | None = None) -> "Literal":
        literal = super().__new__(cls, lexical)
        literal.datatype, literal.language = datatype, language
        return literal

    def _to_plain(self) -> tuple[str, str, str | None]:
        return str(self), self.datatype, self.language

    @classmethod
    def _from_plain(cls, data: tuple[str, str, str | None]) -> "Literal":
        return cls(*data)

    def __repr__(self) -> str:
        return f"Literal({str(self)!r}, {self.datatype!r}, {self.language!r})"


def python_value(literal: Term) -> object:
    """A well-typed literal as a `str`, `int`, `Decimal`, `float` or `bool`, or else a `Literal`."""
    from decimal import Decimal

    lexical, tag = literal.text, literal.args[0]
    if tag.kind == k.LANGUAGE:
        return Literal(lexical, RDF + "langString", tag.text)
    if tag.text == XSD + "string":
        return lexical
    if tag.text in _INTEGERS:
        return int(Decimal(lexical))  # `int` alone refuses a string of very many digits
    if tag.text == XSD + "decimal":
        return Decimal(lexical)
    if tag.text in (XSD + "double", XSD + "float"):
        return float(lexical)
    if tag.text == XSD + "boolean":
        return lexical.strip() in ("true", "1")
    return Literal(lexical, tag.text)
