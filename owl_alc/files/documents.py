"""One document, from its path or URL to its axioms. Each reader is imported when it is needed."""

import os
import sys
from typing import TYPE_CHECKING

from owl_alc.errors import ParseError
from owl_alc.files.archives import unpacked_name
from owl_alc.files.decoding import decode
from owl_alc.files.detection import detect
from owl_alc.files.locations import STDIN, file_iri, is_url, printable
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions

if TYPE_CHECKING:
    from owl_alc.files.fetching import Download
    from owl_alc.syntax.common.signature import Signature
    from owl_alc.syntax.rdf.mapping import RdfDocument
    from owl_alc.syntax.rdf.triples import Triples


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
        self._download: Download | None = None
        control.enter("read")
        try:
            text, self._base = self._text(data)
            self._parse(text, detect(text, self.source))
        except ParseError:
            if self._download is not None:
                self._download.reject()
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
        if self._download is not None:
            self._download.keep()
        self._rdf = self._manchester = self._download = None

    def _text(self, data: bytes | None) -> tuple[str, str]:
        """With the IRI that relative ones are resolved against."""
        charset = ""
        if is_url(self.location):
            from owl_alc.files.fetching import Download

            self._download = Download(self.location, self._options, self._control)
            copy = self._download.copy
            data, base, charset = copy.data, copy.url, copy.charset
        else:
            data = self._local_bytes() if data is None else data
            base = "file:///stdin" if self.location == STDIN else file_iri(self.location)
        text = decode(data, self.source, self._options.limits, self._control, charset)
        return text, unpacked_name(base)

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
