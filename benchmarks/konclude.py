"""The peer: Konclude's command, what it may be given, and what it writes."""

import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, iterparse

from benchmarks import answers, folder
from benchmarks.answers import Fact
from benchmarks.process import Program, Run

NAME = "Konclude"
OUTPUT = "answer.xml"
ATTEMPTS = 4  # it now and then hangs at start-up

_IMPORT = re.compile(rb"<(\w+:)?Import[\s>]|\bImport\s*[(#]|[:#]imports\b")
_INDIVIDUAL = re.compile(rb"NamedIndividual|ClassAssertion|(Object|Data)PropertyAssertion")
_BASE = re.compile(rb"""xml:base=["'](.*?)["']""")


def version() -> str | None:
    """None if it is not installed."""
    if shutil.which(NAME) is None:
        return None
    try:
        banner = subprocess.run([NAME, "-h"], capture_output=True, timeout=5).stdout
    except subprocess.TimeoutExpired as error:
        banner = error.stdout or b""
    found = re.search(rb"Version v(\S+)", banner)
    return found[1].decode() if found else "of an unknown version"


def can_read(path: Path) -> bool:
    """Not a file with imports, which it would try to download."""
    readable = folder.syntax(path) in (folder.OWL_XML, folder.FUNCTIONAL)
    return readable and not _IMPORT.search(path.read_bytes())


def has_individuals(path: Path) -> bool:
    return _INDIVIDUAL.search(path.read_bytes()) is not None


def ignores_part(path: Path) -> bool:
    return b"DLSafeRule" in path.read_bytes()


def program(path: Path, *, realise: bool) -> Program:
    if not can_read(path):
        raise ValueError(f"{path} has imports, or a syntax that {NAME} does not read")
    task = "realization" if realise else "classification"
    return Program([NAME, task, "-w", "2", "-i", str(path), "-o", OUTPUT], attempts=ATTEMPTS)


def facts(source: Path, runs: list[Run]) -> set[Fact]:
    """The facts of a classification, a realisation or both. Each writes only its own part."""
    with source.open("rb") as file:
        stated = _BASE.search(file.read(2**16))
    base = stated[1].decode() if stated else ""
    groups, parents, types = [], [], []
    for run in runs:
        for tag, iris in _axioms(run.folder / OUTPUT, base):
            if tag == "EquivalentClasses":
                groups.append(iris)
            elif tag == "SubClassOf":
                parents.append((iris[0], iris[1]))
            elif tag == "ClassAssertion":
                types.append((iris[1], iris[0]))
    no_model = any({answers.THING, answers.NOTHING} <= set(group) for group in groups)
    if no_model or any(c == answers.NOTHING for _, c in types):
        return {answers.INCONSISTENT}
    return answers.facts(groups, parents, types)


def _axioms(path: Path, base: str) -> Iterator[tuple[str, list[str]]]:
    """Each axiom over names. Relative IRIs come back as they were in the input."""

    def iri(entity: Element) -> str:
        text = entity.get("IRI", "")
        if ":" in text.partition("#")[0]:
            return text
        return base + text if text.startswith("#") else urljoin(base, text)

    for _, element in iterparse(path):
        tag = element.tag.rpartition("}")[2]
        if tag in ("EquivalentClasses", "SubClassOf", "ClassAssertion", "Declaration"):
            if all("IRI" in entity.attrib for entity in element):  # none is anonymous
                yield tag, [iri(entity) for entity in element]
            element.clear()
