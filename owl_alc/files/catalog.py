"""OASIS XML catalogs, as Protégé and ROBOT keep them beside an ontology."""

import os

from owl_alc.errors import ParseError
from owl_alc.files.decoding import decode
from owl_alc.files.locations import file_iri, local_path, printable
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.xml.safe_expat import new_parser, parse_xml

# Element to the attributes that hold what it matches and what it gives.
_EXACT = {"uri": ("name", "uri"), "system": ("systemId", "uri")}
_REWRITING = {
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "rewriteSystem": ("systemIdStartString", "rewritePrefix"),
}


class Catalog:
    """The entries of a catalog file and of those that it chains to. A missing file has none.

    A broken one gets a warning, as the imports may well be found without it.
    """

    def __init__(self, path: str, options: LoadOptions, control: Control) -> None:
        self._exact: dict[str, list[str]] = {}
        self._rewrites: list[tuple[str, str]] = []
        self._paths = [path]
        self._bases: list[str] = []
        seen: set[str] = set()
        for current in self._paths:  # which grows
            if os.path.isfile(current) and os.path.realpath(current) not in seen:
                seen.add(os.path.realpath(current))
                try:
                    self._read(current, options.limits, control)
                except ParseError as error:
                    options.warn(f"a catalog is not used in full: {error}")
        self._rewrites.sort(key=lambda rewrite: -len(rewrite[0]))

    def lookup(self, iri: str) -> list[str]:
        """The absolute IRIs of the places where `iri` is said to be, best first."""
        # Protégé marks the entries for an IRI that several files of the folder claim.
        names = [iri.rstrip("#/"), "duplicate:" + iri.rstrip("#/")]
        found = [address for name in names for address in self._exact.get(name, [])]
        return found + [to + iri[len(old) :] for old, to in self._rewrites if iri.startswith(old)]

    def _read(self, path: str, limits: Limits, control: Control) -> None:
        source = printable(path)
        try:
            with open(path, "rb") as file:
                text = decode(file.read(), source, limits, control)
        except OSError as error:
            raise ParseError(source, None, f"cannot be read: {error.strerror}") from None
        if not text.strip():
            raise ParseError(source, 1, "the file is empty")
        self._bases = [file_iri(path)]
        parser = new_parser(" ")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = lambda _name: self._bases.pop()
        parse_xml(parser, text, source, limits, control)

    def _start(self, qualified_name: str, attributes: dict[str, str]) -> None:
        name = qualified_name.rpartition(" ")[2]
        own_base = attributes.get("http://www.w3.org/XML/1998/namespace base", "")
        base = resolve(self._bases[-1], own_base)
        self._bases.append(base)
        if name == "nextCatalog" and "catalog" in attributes:
            self._paths.append(local_path(resolve(base, attributes["catalog"])))
        key, value = _EXACT.get(name) or _REWRITING.get(name) or ("", "")
        if key in attributes and value in attributes:
            address = resolve(base, attributes[value].replace("\\", "/"))
            if name in _EXACT:
                self._exact.setdefault(attributes[key].rstrip("#/"), []).append(address)
            else:
                self._rewrites.append((attributes[key], address))
