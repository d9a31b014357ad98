"""One document, from its path or URL to its axioms. Each reader is imported when it is needed."""

import os
import sys
from typing import TYPE_CHECKING

from owl_alc.errors import ParseError
from owl_alc.files.decoding import decode
from owl_alc.files.detection import detect
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

if TYPE_CHECKING:
    from owl_alc.syntax.common.signature import Signature
    from owl_alc.syntax.rdf.mapping import RdfDocument
    from owl_alc.syntax.rdf.triples import Triples

STDIN = "-"

_URI_CHARACTERS = "/:abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.~-"


def is_url(location: str) -> bool:
    return location[:8].lower().startswith(("http://", "https://"))


def file_iri(path: str) -> str:
    full = "/" + os.path.abspath(path).replace(os.sep, "/").lstrip("/")
    if full.strip(_URI_CHARACTERS):
        from urllib.parse import quote

        full = quote(os.fsencode(full), safe="/:")
    return "file://" + full


def local_path(location: str) -> str:
    """The path of a `file:` IRI. Anything else stays as it is."""
    if not location.startswith("file:") or os.path.exists(location):
        return location
    from urllib.parse import unquote

    path = location.removeprefix("file:").removeprefix("//localhost").partition("#")[0]
    if path.startswith("//") and (not path.startswith("///") or path.startswith("////")):
        return location  # it names another machine
    path = unquote(path.removeprefix("//"), errors="surrogateescape")
    return path[1:] if os.name == "nt" and path[2:3] == ":" else path


def printable(location: str) -> str:
    """The name for messages, which a byte that is not text would make fail."""
    if location == STDIN:
        return "<stdin>"
    return location.encode("utf-8", "backslashreplace").decode("utf-8")


class Document:
    """The header is known once it is made, and the axioms after `finish`.

    RDF and the Manchester syntax need the declarations of other documents to be understood, and
    which those are depends on the imports in the header.

    `data`, if given, is read in the place of a local file's own bytes.
    """

    def __init__(
        self, location: str, options: LoadOptions, control: Control, data: bytes | None = None
    ) -> None:
        self.location = location
        self.source = printable(location)
        self.is_given = False  # by the user, and not just imported
        self.ontology = Ontology()
        self._options = options
        self._control = control
        self._rdf: RdfDocument | None = None
        self._manchester: str | None = None
        control.enter("read")
        try:
            text, self._base = self._text(data)
            self._parse(text, detect(text, self.source))
        except ParseError:
            if is_url(location):
                from owl_alc.files.fetching import forget

                forget(location)
            raise
        self.names = [iri for iri in (self.ontology.iri, self.ontology.version_iri) if iri]
        if self._rdf is not None:
            self.names = self._rdf.names

    @property
    def needs_signature(self) -> bool:
        return self._rdf is not None or self._manchester is not None

    def lend(self, signature: "Signature") -> None:
        """Add this document's entities to `signature`."""
        if self._rdf is not None:
            self._rdf.roles.lend(signature)
            return
        from owl_alc.syntax.common.signature import add_entities

        lender = self.ontology
        if self._manchester is not None:  # whose undeclared entities are only guesses so far
            lender = Ontology()
            lender.axioms = [axiom for axiom in self.ontology.axioms if axiom.kind == k.DECLARATION]
        add_entities(lender, signature)

    def finish(self, signature: "Signature") -> None:
        if self._rdf is not None:
            self._rdf.map(signature, self._options, self._control)
        elif self._manchester is not None and signature:
            from owl_alc.syntax.common.signature import declarations

            self._read_manchester(self._manchester, declarations(signature))
        self._rdf = self._manchester = None

    def _text(self, data: bytes | None) -> tuple[str, str]:
        """With the IRI that relative ones are resolved against."""
        limits = self._options.limits
        if is_url(self.location):
            from owl_alc.files.fetching import fetch

            data, base, _ = fetch(self.location, limits, self._control)
        else:
            data = self._local_bytes() if data is None else data
            base = "file:///stdin" if self.location == STDIN else file_iri(self.location)
        return decode(data, self.source, limits, self._control), base.removesuffix(".gz")

    def _local_bytes(self) -> bytes:
        try:
            if self.location != STDIN:
                with open(self.location, "rb") as file:
                    return file.read()
            if sys.stdin is None:
                raise ParseError(self.source, None, "standard input is closed")
            stream = getattr(sys.stdin, "buffer", None)
            return sys.stdin.read().encode() if stream is None else bytes(stream.read())
        except FileNotFoundError:
            cause = "no such file"
        except OSError as error:
            is_folder = os.path.isdir(self.location)
            cause = "this is a folder" if is_folder else f"cannot be read: {error.strerror}"
        except ValueError as error:
            cause = f"cannot be read: {error}"
        raise ParseError(self.source, None, cause)

    def _parse(self, text: str, syntax: str) -> None:
        source, options, control, base = self.source, self._options, self._control, self._base
        if syntax == "functional":
            from owl_alc.syntax.functional.reader import read_functional

            self.ontology = read_functional(text, source, options, control, base)
        elif syntax == "owlxml":
            from owl_alc.syntax.owlxml.reader import read_owlxml

            self.ontology = read_owlxml(text, source, options, control, base)
        elif syntax == "obo":
            from owl_alc.syntax.obo.translation import read_obo

            self.ontology = read_obo(text, source, options, control, base)
        elif syntax == "manchester":
            self._manchester = text
            self._read_manchester(text, None)
        else:
            from owl_alc.syntax.rdf.mapping import RdfDocument

            self._rdf = RdfDocument(self._triples(text, syntax), source)
            self.ontology = self._rdf.ontology

    def _read_manchester(self, text: str, known: Ontology | None) -> None:
        from owl_alc.syntax.manchester.document import read_manchester

        self.ontology = read_manchester(
            text, self.source, self._options, self._control, self._base, known
        )

    def _triples(self, text: str, syntax: str) -> "Triples":
        if syntax == "rdfxml":
            from owl_alc.syntax.rdfxml.scanner import read_rdfxml

            return read_rdfxml(text, self.source, self._base, self._options, self._control)
        if syntax == "turtle":
            from owl_alc.syntax.turtle.reader import read_turtle

            return read_turtle(text, self.source, self._base, self._control)
        from owl_alc.syntax.jsonld.reader import read_jsonld

        return read_jsonld(text, self.source, self._base, self._options.limits, self._control)
