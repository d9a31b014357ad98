"""Writes an ontology to a file. The same ontology gives the same bytes."""

import os
import sys

from owl_alc.errors import OwlAlcError
from owl_alc.files.atomic import replace_file
from owl_alc.files.locations import printable
from owl_alc.files.portability import portable
from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control

FORMATS = ("rdfxml", "turtle", "ntriples", "owlxml", "functional")

_EXTENSIONS = {
    ".owl": "rdfxml",
    ".rdf": "rdfxml",
    ".ttl": "turtle",
    ".nt": "ntriples",
    ".owx": "owlxml",
    ".ofn": "functional",
}


def format_for(path: str) -> str:
    """The syntax that the path's extension stands for, before any `.gz`."""
    extension = os.path.splitext(path.lower().removesuffix(".gz"))[1]
    if extension not in _EXTENSIONS:
        raise OwlAlcError(
            f"{printable(path)}: the extension names no syntax; use one of "
            f"{', '.join(_EXTENSIONS)}, or give --format"
        )
    return _EXTENSIONS[extension]


def save(
    ontology: Ontology, path: str, format: str | None, control: Control | None = None
) -> list[str]:
    """Write in one of the `FORMATS`, or by the extension. "-" is standard output.

    Returns the warnings about what other tools may refuse, and what the syntax cannot hold.
    """
    format = format or format_for(path)
    ontology, warnings = portable(ontology, format, control)
    text = serialize(ontology, format, control)
    try:
        data = text.encode("utf-8")
    except UnicodeEncodeError as error:
        context = text[max(error.start - 20, 0) : error.end + 20]
        raise OwlAlcError(f"half of a surrogate pair cannot be written: {context!a}") from None
    if path.lower().endswith(".gz"):
        import gzip

        data = gzip.compress(data, 6, mtime=0)
    if path == "-":
        if sys.stdout is None:
            raise OwlAlcError("cannot write to standard output: it is closed")
        sys.stdout.flush()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return warnings
    try:
        replace_file(path, data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise OwlAlcError(f"cannot write {printable(path)}: {error.strerror or error}") from None
    return warnings


def serialize(ontology: Ontology, format: str, control: Control | None = None) -> str:
    if format == "rdfxml":
        from owl_alc.syntax.rdfxml.writer import write_rdfxml

        return write_rdfxml(ontology, control)
    if format in ("turtle", "ntriples"):
        from owl_alc.syntax.turtle.writer import write_ntriples, write_turtle

        return (write_turtle if format == "turtle" else write_ntriples)(ontology, control)
    if format == "owlxml":
        from owl_alc.syntax.owlxml.writer import write_owlxml

        return write_owlxml(ontology, control)
    if format == "functional":
        from owl_alc.syntax.functional.writer import write_functional

        return write_functional(ontology, control)
    raise OwlAlcError(f"{format!r} is not one of the formats {', '.join(FORMATS)}")
