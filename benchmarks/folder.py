"""The ontologies of a folder. Files with the same stem are one ontology in several syntaxes."""

import re
from dataclasses import dataclass, field
from pathlib import Path

SUFFIXES = {".owl", ".owx", ".ofn", ".rdf", ".xml", ".ttl", ".nt", ".omn", ".obo"}
OWL_XML, FUNCTIONAL, RDF_XML, OTHER = "OWL/XML", "functional", "RDF/XML", "other"
SIGNS = {
    RDF_XML: rb"<(\w+:)?RDF\b",
    OWL_XML: rb"<(\w+:)?Ontology\s",
    FUNCTIONAL: rb"(?m)^\s*(Prefix|Ontology)\s*\(",
}


@dataclass
class Entry:
    name: str
    files: dict[str, Path] = field(default_factory=dict)  # by syntax

    @property
    def path(self) -> Path:
        """The file to measure: in a syntax that Konclude reads, if there is one."""
        return next(self.files[s] for s in (OWL_XML, FUNCTIONAL, RDF_XML, OTHER) if s in self.files)


def syntax(path: Path) -> str:
    with path.open("rb") as file:
        head = file.read(2**16)
    return next((name for name, sign in SIGNS.items() if re.search(sign, head)), OTHER)


def entries(folders: list[Path], only: str = "") -> list[Entry]:
    """Search the folders at any depth, for the stems that match `only`."""
    found: dict[str, Entry] = {}
    for folder in folders:
        if not folder.is_dir():
            raise ValueError(f"{folder} is not a folder")
        for path in sorted(folder.resolve().rglob("*")):
            if path.suffix in SUFFIXES and path.is_file() and re.search(only, path.stem):
                entry, kind = found.setdefault(path.stem, Entry(path.stem)), syntax(path)
                if entry.files.setdefault(kind, path) != path and kind != OTHER:
                    raise ValueError(f"{entry.files[kind]} and {path} have one name and one syntax")
    if folders and not found:
        raise ValueError(f"found no ontology in {', '.join(map(str, folders))}")
    return [found[name] for name in sorted(found)]
