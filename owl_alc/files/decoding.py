"""Bytes to text: archives, byte-order marks, declared and undeclared encodings, line ends."""

import codecs

from owl_alc.errors import ParseError
from owl_alc.files.archives import packing, unpack
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control

_MARKS = (  # the mark of UTF-32 begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, source: str, limits: Limits, control: Control, charset: str = "") -> str:
    """`charset` is the encoding that a web server has named."""
    for _ in range(2):  # a web server may compress an archive again
        if packing(data):
            data = unpack(data, source, limits, control)
    refused = "zstd" if data.startswith(b"(\xb5/\xfd") else packing(data)
    if refused or data.startswith((b"ustar\0", b"ustar  \0"), 257):
        raise ParseError(source, 1, f"this is a {refused or 'tar'} archive: unpack it")
    text = _characters(data, source, charset).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text[:1024]:
        raise ParseError(source, 1, "this is a binary file, not an ontology")
    return _with_plain_line_ends(text) if "\r" in text else text


def _with_plain_line_ends(text: str) -> str:
    """The first line tells. In a file of line feeds, a carriage return belongs to a literal."""
    first = text.find("\n")
    if first < 0:
        return text.replace("\r", "\n")
    return text.replace("\r\n", "\n") if text[first - 1] == "\r" else text


def _characters(data: bytes, source: str, charset: str) -> str:
    encoding = _wide_encoding(data)
    if encoding is None and not data.startswith(codecs.BOM_UTF8):
        encoding = _served_encoding(charset)
    encoding = encoding or _declared_encoding(data, source)
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding is None:
            return _western(data)
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ParseError(source, line, f"the text is not {encoding}: {error.reason}") from None
    except (LookupError, UnicodeError):  # one of Python's codecs that is no character encoding
        raise ParseError(source, 1, f"the encoding {encoding!r} is unknown") from None


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, the zeros in the first characters tell: every syntax starts in ASCII.
    zeros = "".join("x" if byte else "0" for byte in data[:4])
    patterns = {"x0x0": "utf-16-le", "0x0x": "utf-16-be", "x000": "utf-32-le", "000x": "utf-32-be"}
    return patterns.get(zeros)


def _served_encoding(charset: str) -> str | None:
    """Servers name a charset for every file, and some a nonsensical one such as `binary`."""
    try:
        return _unless_evident(codecs.lookup(charset).name) if charset else None
    except (LookupError, ValueError):
        return None


def _declared_encoding(data: bytes, source: str) -> str | None:
    """What an XML declaration names, unless the bytes themselves are the better witness.

    An editor that saves in another encoding leaves the declaration as it was, so the Unicode and
    Western encodings are told apart by the bytes.
    """
    head = data[:1024].lstrip()
    if not head.startswith(b"<?xml"):
        return None
    after = head.partition(b"?>")[0].partition(b"encoding")[2].replace(b"'", b'"').split(b'"')
    name = after[1].decode("ascii", "replace") if len(after) > 2 else "utf-8"
    if name.lower() in ("utf-8", "iso-8859-1"):
        return None
    try:
        encoding = codecs.lookup(name).name
    except (LookupError, ValueError):
        if data.isascii():
            return None
        raise ParseError(source, 1, f"the encoding {name!r} is unknown") from None
    return _unless_evident(encoding)


def _unless_evident(encoding: str) -> str | None:
    is_evident = encoding.startswith("utf-") or encoding in ("ascii", "iso8859-1", "cp1252")
    return None if is_evident else encoding


def _western(data: bytes) -> str:
    """UTF-8 where it is valid, and elsewhere Windows-1252, which takes in Latin-1's letters."""
    stray = {
        0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte)
        for byte in range(0x80, 0x100)
    }
    text = data.decode("utf-8", "surrogateescape")
    for code, character in stray.items():
        text = text.replace(chr(code), character)
    return text
