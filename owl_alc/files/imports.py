"""Finds the documents that an ontology imports."""

import os

from owl_alc.errors import LimitError, ParseError
from owl_alc.files.catalog import Catalog
from owl_alc.files.documents import Document
from owl_alc.files.locations import (
    STDIN,
    file_iri,
    is_url,
    local_path,
    origin,
    printable,
    split_credentials,
)
from owl_alc.files.neighbours import Neighbourhood, bare
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL, SWRLB, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions


class _NotFoundError(Exception):
    """Says what was tried, and what the user can do."""


def imports_closure(
    given: list[Document], options: LoadOptions, control: Control, known: Ontology | None
) -> tuple[list[Document], list[Omission], list[str]]:
    """The given documents with all that they import, an omission for each missing import, and a
    note for each that was found in another folder.
    """
    finder = _Finder(given, options, control)
    if known is not None:  # a question may import the ontology that it is put to
        finder.held.update(bare(iri) for iri in (known.iri, known.version_iri) if iri)
    missing: dict[str, Omission] = {}
    for document in finder.documents:  # which grows
        for iri in document.ontology.imports:
            try:
                finder.follow(iri, document)
            except _NotFoundError as error:
                reason = f"the imported ontology {printable(iri)} {error}"
                omission = Omission(f"Import(<{printable(iri)}>)", reason, document.source)
                missing.setdefault(bare(iri), omission)
    omissions = [missing[name] for name in missing if name not in finder.held]
    return finder.documents, omissions, finder.notes


def _identity(location: str) -> str:
    return location if location == STDIN or is_url(location) else os.path.realpath(location)


class _Finder:
    def __init__(self, given: list[Document], options: LoadOptions, control: Control) -> None:
        self.options = options
        self.control = control
        self.documents: list[Document] = []
        self.notes: list[str] = []
        # The standard vocabularies are built in, so importing one adds nothing.
        self.held = {bare(iri) for iri in (OWL, RDF, RDFS, XSD, SWRL, SWRLB)}
        self._mapping = {bare(iri): os.fspath(to) for iri, to in options.imports.items()}
        self._opened = {_identity(document.location): document for document in given}
        self._unreadable: dict[str, ParseError | LimitError] = {}
        self._taken: set[Document] = set()
        self._neighbourhood = Neighbourhood(self._open, options, control)
        self._catalogs: dict[str, Catalog] = {}
        self._given_folders = [folder for d in given if (folder := _folder(d)) is not None]
        for document in given:
            self._take(document)

    def follow(self, iri: str, importer: Document) -> None:
        if bare(iri) not in self.held:
            self._take(self._find(iri, importer))
            self.held.add(bare(iri))

    def _take(self, document: Document) -> None:
        if document not in self._taken:
            self._taken.add(document)
            self.documents.append(document)
            self.held.update(map(bare, document.names))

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
        """By the user's mapping, a catalog, the import's own path, a search, or the network."""
        if bare(iri) in self._mapping:
            return self._open(local_path(self._mapping[bare(iri)]))
        own = _folder(importer)
        folders = list(dict.fromkeys(([] if own is None else [own]) + self._given_folders))
        addresses = [to for folder in folders for to in self._catalog(folder).lookup(iri)]
        if own is not None and iri.startswith("file:"):  # a download may not name local files
            addresses.append(iri)
        for path in map(local_path, addresses):
            if not is_url(path) and os.path.isfile(path):
                return self._open(_shortened(path, importer))
        if found := self._search(iri, folders):
            return found
        urls = [address for address in (*addresses, iri) if is_url(address)]
        if urls and self.options.fetch_imports:
            return self._download(_with_credentials(urls[0], importer))
        if broken := self._neighbourhood.broken.get(bare(iri)):
            raise _NotFoundError(f"was not found, and the file for it is unreadable: {broken}")
        bound = " before the search reached its bound" * self._neighbourhood.is_cut_short
        advice = ", or allow downloads with --fetch-imports" if urls else ""
        raise _NotFoundError(f"was not found{bound}: give its file with --import IRI=PATH{advice}")

    def _search(self, iri: str, folders: list[str]) -> Document | None:
        for folder in folders:
            if found := self._neighbourhood.beside(iri, folder):
                return found
        for folder in folders:
            if found := self._neighbourhood.around(iri, folder):
                self.notes.append(f"the import <{printable(iri)}> is read from {found.source}")
                return found
        return None

    def _catalog(self, folder: str) -> Catalog:
        if folder not in self._catalogs:
            path = os.path.join(folder, "catalog-v001.xml")
            self._catalogs[folder] = Catalog(path, self.options, self.control)
        return self._catalogs[folder]

    def _download(self, url: str) -> Document:
        try:
            return self._open(url)
        except ParseError as error:
            raise _NotFoundError(f"is not to be had from the network: {error}") from None


def _with_credentials(url: str, importer: Document) -> str:
    """Those that the importing document was fetched with hold for the rest of its server."""
    credentials = split_credentials(importer.location)[1]
    if credentials and origin(url) == origin(importer.location) and not split_credentials(url)[1]:
        return url.replace("//", f"//{credentials}@", 1)
    return url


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
