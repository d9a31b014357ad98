"""Unpacks gzip, bzip2, xz and zip, a piece at a time, so that a bomb costs little."""

import io
import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from owl_alc.errors import ParseError
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.refusals import limit_error

if TYPE_CHECKING:
    from zipfile import ZipFile, ZipInfo

Pieces = Iterator[tuple[bytes, int]]  # each with the number of packed bytes used so far

ENDINGS = (".gz", ".bz2", ".xz", ".zip")
EXTENSIONS = {".owl", ".rdf", ".rdfs", ".xml", ".owx", ".ofn", ".fss", ".omn", ".obo"}
EXTENSIONS |= {".ttl", ".n3", ".nt", ".nq", ".trig", ".jsonld"}

_MAGIC = {"gzip": b"\x1f\x8b", "bzip2": b"BZh", "xz": b"\xfd7zXZ", "zip": b"PK\x03\x04"}
_PIECE = 1 << 22
_TRUSTED_SIZE = 1 << 26  # bytes that are kept before the whole size is known to be within limit
_SAMPLE_SIZE = 1 << 28  # bytes after which the whole size is projected from the ratio so far


def packing(data: bytes) -> str:
    """The name of the format, or empty for bytes that are not packed."""
    return next((name for name, magic in _MAGIC.items() if data.startswith(magic)), "")


def unpacked_name(name: str) -> str:
    return os.path.splitext(name)[0] if name.lower().endswith(ENDINGS) else name


def unpack(data: bytes, source: str, limits: Limits, control: Control) -> bytes:
    """A large file is measured before it is kept."""
    kept = io.BytesIO()  # which grows in place, and gives up its bytes without a copy
    size = 0
    for piece, used in pieces(data, source, control):
        size += len(piece)
        expected = size * len(data) // used if size > _SAMPLE_SIZE else size
        if expected > limits.decompressed_size:
            what = "the file is too large when decompressed"
            raise limit_error(source, 0, what, "decompressed_size", limits)
        if size <= _TRUSTED_SIZE:
            kept.write(piece)
    if size > _TRUSTED_SIZE:
        kept = io.BytesIO()
        kept.writelines(piece for piece, _ in pieces(data, source, control))
    return kept.getvalue()


def pieces(data: bytes, source: str, control: Control) -> Pieces:
    name = packing(data)
    return _unzip(data, source, control) if name == "zip" else _streams(data, name, source, control)


def _streams(data: bytes, name: str, source: str, control: Control) -> Pieces:
    """Several streams may follow one another."""
    used = 0
    while data.startswith(_MAGIC[name], used):
        stream, damage = _decompressor(name, source)
        while not stream.eof:
            control.poll()
            # zlib hands back the input that it has not used, and the others keep it.
            is_hungry = getattr(stream, "needs_input", True)
            chunk = data[used : used + (1 << 16 if name == "gzip" else 1 << 12)] * is_hungry
            try:
                piece = stream.decompress(chunk, _PIECE)
            except damage as error:
                raise ParseError(source, None, f"the {name} data is damaged ({error})") from None
            if is_hungry and not (chunk or piece or stream.eof):
                raise ParseError(source, None, f"the {name} data ends early: the file is truncated")
            rest = stream.unused_data if stream.eof else getattr(stream, "unconsumed_tail", b"")
            used += len(chunk) - len(rest)
            yield piece, used
        while name == "xz" and data.startswith(b"\0\0\0\0", used):  # padding between streams
            used += 4
    if data[used:].strip(b"\0"):
        raise ParseError(source, None, f"the {name} data is damaged (other bytes follow it)")


def _decompressor(name: str, source: str) -> tuple[Any, type[Exception]]:
    """With the error that it raises."""
    try:
        if name == "gzip":
            import zlib

            return zlib.decompressobj(zlib.MAX_WBITS | 16), zlib.error
        if name == "bzip2":
            import bz2

            return bz2.BZ2Decompressor(), OSError
        import lzma

        return lzma.LZMADecompressor(), lzma.LZMAError
    except ImportError:
        raise ParseError(source, None, f"this Python cannot read {name}: unpack it") from None


def _unzip(data: bytes, source: str, control: Control) -> Pieces:
    import zipfile

    file = io.BytesIO(data)
    try:
        archive = zipfile.ZipFile(file)
        entry = _sole_ontology(archive, source)
        if entry.flag_bits & 1:
            raise ParseError(source, None, "the zip archive needs a password: unpack it")
        with archive.open(entry) as member:
            if entry.compress_type == zipfile.ZIP_BZIP2:  # zipfile sets it no bound
                packed = file.read(entry.compress_size)
                for piece, used in _streams(packed, "bzip2", source, control):
                    yield piece, len(data) - len(packed) + used
                return
            end = file.tell() + entry.compress_size
            size = _PIECE if entry.compress_type != zipfile.ZIP_LZMA else 1 << 12
            while piece := member.read1(size):  # type: ignore[attr-defined]
                control.poll()
                yield piece, max(len(data) - max(end - file.tell(), 0), 1)
    except NotImplementedError as error:
        raise ParseError(source, None, f"the zip archive cannot be read ({error})") from None
    except _zip_damage() as error:
        cause = f"the zip archive is damaged or truncated ({error})"
        raise ParseError(source, None, cause) from None


def _zip_damage() -> tuple[type[Exception], ...]:
    import lzma
    import zipfile
    import zlib

    return zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError


def _sole_ontology(archive: "ZipFile", source: str) -> "ZipInfo":
    """A licence or a catalog may lie beside it. To choose among several would lose the others."""
    files = [
        entry
        for entry in archive.infolist()
        if not entry.filename.endswith("/") and not entry.filename.startswith("__MACOSX/")
        if not os.path.basename(entry.filename).startswith((".", "catalog-v"))
    ]
    usual = [
        e for e in files if os.path.splitext(unpacked_name(e.filename))[1].lower() in EXTENSIONS
    ]
    found = usual or files
    if len(found) == 1:
        return found[0]
    if not found:
        raise ParseError(source, None, "the zip archive holds no ontology")
    names = ", ".join(entry.filename for entry in found[:3]) + (", ..." if found[3:] else "")
    cause = f"the zip archive holds {len(found):,} files ({names}): unpack it, and name one"
    raise ParseError(source, None, cause)
