"""Finds the documents that an ontology imports."""

import os

from owl_alc.errors import LimitError, ParseError
from owl_alc.files.catalog import Catalog
from owl_alc.files.documents import STDIN, Document, file_iri, is_url, local_path
from owl_alc.files.neighbours import candidates, opening
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL, SWRLB, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions


class _NotFoundError(Exception):
    """Says what was tried, and what the user can do."""


def imports_closure(
    given: list[Document], options: LoadOptions, control: Control, known: Ontology | None
) -> tuple[list[Document], list[Omission]]:
    """The given documents with all that they import, and an omission for each missing import."""
    finder = _Finder(given, options, control)
    if known is not None:  # a question may import the ontology that it is put to
        finder.held.update(_bare(iri) for iri in (known.iri, known.version_iri) if iri)
    missing: dict[str, Omission] = {}
    for document in finder.documents:  # which grows
        for iri in document.ontology.imports:
            try:
                finder.follow(iri, document)
            except _NotFoundError as error:
                reason = f"the imported ontology {iri} {error}"
                omission = Omission(f"Import(<{iri}>)", reason, document.source)
                missing.setdefault(_bare(iri), omission)
    return finder.documents, [missing[name] for name in missing if name not in finder.held]


def _bare(iri: str) -> str:
    """People add and leave off a final `#` or `/` at will."""
    return iri.rstrip("#/")


def _identity(location: str) -> str:
    return location if location == STDIN or is_url(location) else os.path.realpath(location)


class _Finder:
    def __init__(self, given: list[Document], options: LoadOptions, control: Control) -> None:
        self.options = options
        self.control = control
        self.documents: list[Document] = []
        # The standard vocabularies are built in, so importing one adds nothing.
        self.held = {_bare(iri) for iri in (OWL, RDF, RDFS, XSD, SWRL, SWRLB)}
        self._mapping = {_bare(iri): os.fspath(to) for iri, to in options.imports.items()}
        self._opened = {_identity(document.location): document for document in given}
        self._unreadable: dict[str, ParseError | LimitError] = {}
        self._headers: dict[str, list[str] | None] = {}
        self._catalogs: dict[str, Catalog] = {}
        self._given_folders = [folder for d in given if (folder := _folder(d)) is not None]
        for document in given:
            self._take(document)

    def follow(self, iri: str, importer: Document) -> None:
        if _bare(iri) not in self.held:
            self._take(self._find(iri, importer))
            self.held.add(_bare(iri))

    def _take(self, document: Document) -> None:
        if document not in self.documents:
            self.documents.append(document)
            self.held.update(map(_bare, document.names))

    def _open(self, location: str) -> Document:
        identity = _identity(location)
        if identity in self._unreadable:
            raise self._unreadable[identity]
        if identity not in self._opened:
            try:
                self._opened[identity] = Document(location, self.options, self.control)
            except (ParseError, LimitError) as error:
                self._unreadable[identity] = error
                raise
        return self._opened[identity]

    def _find(self, iri: str, importer: Document) -> Document:
        """By the user's mapping, a catalog, the import's own path, the folder, or the network."""
        if _bare(iri) in self._mapping:
            return self._open(local_path(self._mapping[_bare(iri)]))
        own = _folder(importer)
        folders = list(dict.fromkeys(([] if own is None else [own]) + self._given_folders))
        addresses = [to for folder in folders for to in self._catalog(folder).lookup(iri)]
        if own is not None and iri.startswith("file:"):  # a download may not name local files
            addresses.append(iri)
        for path in map(local_path, addresses):
            if not is_url(path) and os.path.isfile(path):
                return self._open(_shortened(path, importer))
        for folder in folders:
            neighbour = self._in_folder(iri, folder)
            if neighbour is not None:
                return neighbour
        urls = [address for address in (*addresses, iri) if is_url(address)]
        if urls and self.options.fetch_imports:
            return self._download(urls[0])
        advice = ", or allow downloads with --fetch-imports" if urls else ""
        raise _NotFoundError(f"was not found: put its file in the same folder{advice}")

    def _catalog(self, folder: str) -> Catalog:
        if folder not in self._catalogs:
            path = os.path.join(folder, "catalog-v001.xml")
            self._catalogs[folder] = Catalog(path, self.options.limits, self.control)
        return self._catalogs[folder]

    def _in_folder(self, iri: str, folder: str) -> Document | None:
        broken: Exception | None = None
        for path, is_namesake in candidates(iri, folder, self.control):
            if not (is_namesake or self._may_be(iri, path)):
                continue
            try:
                document = self._open(path)
            except (ParseError, LimitError) as error:
                broken = broken or (error if is_namesake else None)
                continue
            if _bare(iri) in map(_bare, document.names):
                return document
        if broken is not None and not self.options.fetch_imports:
            raise _NotFoundError(f"was not found, and the file of its name is unreadable: {broken}")
        return None

    def _may_be(self, iri: str, path: str) -> bool:
        """By the file's header alone, since the rest may be huge."""
        if path not in self._headers:
            self._headers[path] = self._names_in_header(path)
        names = self._headers[path]
        return names is None or _bare(iri) in map(_bare, names)

    def _names_in_header(self, path: str) -> list[str] | None:
        """None if only the whole file will tell."""
        try:
            data = opening(path)
            header = None if data is None else Document(path, self.options, self.control, data)
        except (ParseError, LimitError):
            return None
        if header is None or (header.needs_signature and not header.names):
            return None
        return header.names

    def _download(self, url: str) -> Document:
        try:
            return self._open(url)
        except ParseError as error:
            raise _NotFoundError(f"is not to be had from the network: {error}") from None


def _folder(document: Document) -> str | None:
    """Standard input is taken to lie in the working directory, and a download nowhere."""
    return None if is_url(document.location) else os.path.dirname(document.location)


def _shortened(path: str, importer: Document) -> str:
    """The path as the user would give it, since it appears in the locations of axioms."""
    is_below = file_iri(path).startswith(file_iri(os.curdir).rstrip("/") + "/")
    if os.path.isabs(importer.location) or not is_below:
        return path
    relative = os.path.relpath(path)
    return path if relative == STDIN else relative
