"""Bytes to text: gzip, byte-order marks, declared and undeclared encodings, line ends."""

import codecs
from collections.abc import Iterator

from owl_alc.errors import ParseError
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.refusals import limit_error

GZIP_MAGIC = b"\x1f\x8b"

_MARKS = (  # the mark of UTF-32 begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ARCHIVES = (
    (b"PK\x03\x04", "zip"),
    (b"BZh", "bzip2"),
    (b"\xfd7zXZ", "xz"),
    (b"(\xb5/\xfd", "zstd"),
)
_PIECE = 1 << 22
_TRUSTED_SIZE = 1 << 26  # bytes that are kept before the whole size is known to be within limit
_SAMPLE_SIZE = 1 << 28  # bytes after which the whole size is projected from the ratio so far


def decode(data: bytes, source: str, limits: Limits, control: Control) -> str:
    if data.startswith(GZIP_MAGIC):
        data = _gunzip(data, source, limits, control)
    if data.startswith(GZIP_MAGIC):  # a .gz file that a web server compressed again
        data = _gunzip(data, source, limits, control)
    for magic, name in _ARCHIVES:
        if data.startswith(magic):
            raise ParseError(source, 1, f"this is a {name} archive: unpack it (only gzip is read)")
    text = _characters(data, source).lstrip("\ufeff").rstrip("\x1a")
    if "\0" in text[:1024]:
        raise ParseError(source, 1, "this is a binary file, not an ontology")
    return _with_plain_line_ends(text) if "\r" in text else text


def _with_plain_line_ends(text: str) -> str:
    """The first line tells. In a file of line feeds, a carriage return belongs to a literal."""
    first = text.find("\n")
    if first < 0:
        return text.replace("\r", "\n")
    return text.replace("\r\n", "\n") if text[first - 1] == "\r" else text


def _characters(data: bytes, source: str) -> str:
    encoding = _wide_encoding(data) or _declared_encoding(data, source)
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


def _gunzip(data: bytes, source: str, limits: Limits, control: Control) -> bytes:
    """A large file is measured before it is kept, so that a bomb costs little memory."""
    pieces: list[bytes] = []
    size = 0
    for piece, used in _inflate(data, source, control):
        size += len(piece)
        expected = size * len(data) // used if size > _SAMPLE_SIZE else size
        if expected > limits.decompressed_size:
            what = "the file is too large when decompressed"
            raise limit_error(source, 0, what, "decompressed_size", limits)
        if size <= _TRUSTED_SIZE:
            pieces.append(piece)
    if size > _TRUSTED_SIZE:
        pieces = [piece for piece, _ in _inflate(data, source, control)]
    return b"".join(pieces)


def _inflate(data: bytes, source: str, control: Control) -> Iterator[tuple[bytes, int]]:
    """The pieces of all the members, each with the number of compressed bytes used so far."""
    import zlib

    used = 0
    while data.startswith(GZIP_MAGIC, used):
        member = zlib.decompressobj(zlib.MAX_WBITS | 16)
        while not member.eof:
            control.poll()
            chunk = data[used : used + (1 << 16)]
            try:
                piece = member.decompress(chunk, _PIECE)
            except zlib.error as error:
                raise ParseError(source, None, f"the gzip data is damaged ({error})") from None
            if not chunk and not piece and not member.eof:
                raise ParseError(source, None, "the gzip data ends early: the file is truncated")
            used += len(chunk) - len(member.unused_data if member.eof else member.unconsumed_tail)
            yield piece, used
    if data[used:].strip(b"\0"):
        raise ParseError(source, None, "the gzip data is damaged (other bytes follow it)")
