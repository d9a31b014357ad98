"""Picks the files of a folder that may hold an ontology, so that few have to be parsed."""

import os
import re
import zlib

from owl_alc.files.decoding import GZIP_MAGIC
from owl_alc.files.detection import detect
from owl_alc.runtime.control import Control

_EXTENSIONS = {".owl", ".rdf", ".rdfs", ".xml", ".owx", ".ofn", ".fss", ".omn", ".obo", ".txt"}
_EXTENSIONS |= {".ttl", ".n3", ".nt", ".nq", ".trig", ".jsonld", ".json"}
_SEARCHED = 1 << 22  # bytes at the start of a file

# By syntax: the start of a file up to the end of its header, and what closes a document there.
_OPENINGS = {
    "obo": (rb"(?s).*?\n(?=\[)", b"format-version: 1.4"),
    "manchester": (rb"(?s).*?\n(?=(?:Class|\w+Property|Individual|Datatype):)", b""),
    "functional": (rb"(?s).*?\n(?=\s*Declaration\()", b")"),
    "owlxml": (rb"(?s).*?(?=<Declaration>)", b"</Ontology>"),
    "rdfxml": (rb"(?s).*(?:</owl:Ontology>|<owl:Ontology\s[^<>]*/>)", b"</rdf:RDF>"),
    "turtle": (rb"(?s).*\.\r?\n", b""),
}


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
            if is_namesake or _mentions(_start(path), stem):
                found.append((path, is_namesake))
    return sorted(found, key=lambda candidate: not candidate[1])


def opening(path: str) -> bytes | None:
    """A short document with the header of this file; None if only the whole file will tell."""
    start = _start(path)
    syntax = detect(start.decode("utf-8-sig", "replace"), path)
    is_rdf = syntax in ("rdfxml", "turtle")  # whose header may be anywhere, and in several parts
    if syntax not in _OPENINGS or (is_rdf and len(start) < _SEARCHED):
        return None
    pattern, closer = _OPENINGS[syntax]
    header = re.match(pattern, start)
    return None if header is None else header[0] + closer


def _split(name: str) -> tuple[str, str]:
    stem, extension = os.path.splitext(name.removesuffix(".gz"))
    return stem, extension.lower()


def _start(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            start = file.read(_SEARCHED)
        if start.startswith(GZIP_MAGIC):
            return zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(start, _SEARCHED)
    except (OSError, zlib.error):
        return b""
    return start


def _mentions(start: bytes, word: str) -> bool:
    # Without its zeros, the ASCII of UTF-16 and UTF-32 reads as that of any other encoding.
    start = start.replace(b"\0", b"")
    return b"ntology" in start and (not word.isascii() or word.encode() in start)
