"""The lexical spaces of strings, integers and decimals, on which the others build."""

from typing import Final

from owl_alc.datatypes import values as v
from owl_alc.datatypes.values import Value

WHITE_SPACE: Final = " \t\n\r"
_DIGITS_AT_ONCE: Final = 600  # Python can be set to refuse longer numerals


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
