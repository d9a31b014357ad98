"""Users' text, made fit for any file."""

import re

from owl_alc.runtime.text import printable

_NO_CHARACTERS = re.compile("[\ud800-\udfff\ufffe\uffff]")  # to UTF-8, or to XML


def plain(text: str) -> str:
    """One line, with escapes for control characters and for what is no character at all."""
    if text.isprintable():
        return text
    return _NO_CHARACTERS.sub(lambda match: ascii(match[0])[1:-1], printable(text))
