"""Cuts the header from the start of a file, so that its names are known without the rest."""

import re

from owl_alc.errors import ParseError
from owl_alc.files.archives import packing, pieces
from owl_alc.files.detection import detect
from owl_alc.runtime.control import Control

SEARCHED = 1 << 22  # bytes at the start of a file

# By syntax: where the header has ended, and what closes a document there.
_ENDS = {
    "obo": (rb"\n(?=\[)", b"format-version: 1.4"),
    "manchester": (rb"\n(?=(?:Class|\w+Property|Individual|Datatype):)", b""),
    "functional": (rb"\n(?=\s*(?:Declaration|SubClassOf|AnnotationAssertion)\()", b")"),
    "owlxml": (rb"(?=<(?:Declaration|SubClassOf|AnnotationAssertion)>)", b"</Ontology>"),
    "rdfxml": (rb"</owl:Ontology>|</rdf:Description>|<owl:Ontology\s[^<>]*/>", b"</rdf:RDF>"),
    "turtle": (rb"\.[ \t]*\r?\n", b""),
}
_RDF_MARKS = (b":Ontology", b"#Ontology", b"versionIRI")


def start_of(path: str, control: Control) -> bytes:
    """Up to `SEARCHED` bytes, unpacked; none if the file cannot be read."""
    found: list[bytes] = []
    try:
        with open(path, "rb") as file:
            start = file.read(SEARCHED)
            if not packing(start):
                return start
            if packing(start) == "zip":  # whose list of contents is at its end
                start += file.read(64 * SEARCHED)
        size = 0
        for piece, _ in pieces(start, path, control):
            found.append(piece)
            size += len(piece)
            if size >= SEARCHED:
                break
    except (OSError, ParseError):
        pass
    return b"".join(found)[:SEARCHED]


def opening(start: bytes, path: str) -> bytes | None:
    """A short document with the header; None if only the whole file will tell."""
    syntax = detect(start[: 1 << 16].decode("utf-8-sig", "replace"), path)
    if syntax not in _ENDS:
        return None
    pattern, closer = _ENDS[syntax]
    at = 0
    if syntax in ("rdfxml", "turtle"):  # whose header may be anywhere, and in several parts
        at = max(start.rfind(mark) for mark in _RDF_MARKS)
        if at < 0:
            return None
        at = max(at - len(b"</owl"), 0)
    end = re.search(pattern, start[at:])
    return None if end is None else start[: at + end.end()] + closer
