"""Picks the files of a folder that may hold an ontology, so that few have to be parsed."""

import os
import zlib

from owl_alc.control import Control
from owl_alc.syntax.decoding import GZIP_MAGIC

_EXTENSIONS = {".owl", ".rdf", ".rdfs", ".xml", ".owx", ".ofn", ".fss", ".omn", ".obo", ".txt"}
_EXTENSIONS |= {".ttl", ".n3", ".nt", ".nq", ".trig", ".jsonld", ".json"}
_SEARCHED = 1 << 22  # bytes at the start of a file


def candidates(iri: str, folder: str, control: Control) -> list[tuple[str, bool]]:
    """Paths, each with whether its name is that of the IRI. Those come first.

    Any other file is a candidate only if it mentions the last word of the IRI.
    """
    last = iri.rstrip("#/").replace(":", "/").replace("#", "/").rpartition("/")[2]
    stem = _split(last)[0]
    try:
        names = sorted(os.listdir(folder or os.curdir))
    except OSError:
        return []
    found: list[tuple[str, bool]] = []
    for name in names:
        control.poll()
        path = os.path.join(folder or (os.curdir if name == "-" else ""), name)
        own_stem, extension = _split(name)
        if os.path.isfile(path) and (not extension or extension in _EXTENSIONS or name == last):
            is_namesake = own_stem.lower() == stem.lower()
            if is_namesake or _mentions(path, stem):
                found.append((path, is_namesake))
    return sorted(found, key=lambda candidate: not candidate[1])


def _split(name: str) -> tuple[str, str]:
    stem, extension = os.path.splitext(name.removesuffix(".gz"))
    return stem, extension.lower()


def _mentions(path: str, word: str) -> bool:
    try:
        with open(path, "rb") as file:
            start = file.read(_SEARCHED)
        if start.startswith(GZIP_MAGIC):
            start = zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(start, _SEARCHED)
    except (OSError, zlib.error):
        return False
    # Without its zeros, the ASCII of UTF-16 and UTF-32 reads as that of any other encoding.
    start = start.replace(b"\0", b"")
    return b"ntology" in start and (not word.isascii() or word.encode() in start)
