"""The peer for the logic "el": ELK behind the OWL API, from a folder of jars."""

import os
import shutil
import subprocess
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from benchmarks import konclude
from benchmarks.answers import INCONSISTENT, NOTHING, THING, Fact
from benchmarks.process import HERE, Program, Run

NAME = "ELK"
IMPLIED = "ours implies the peer's"


def version(jars: Path | None) -> str | None:
    """None if the folder does not have it."""
    found = sorted(jars.glob("elk-reasoner-*.jar")) if jars else []
    return found[0].stem.removeprefix("elk-reasoner-") if found else None


def why_missing(jars: Path | None) -> str:
    if version(jars) is None:
        return f"{jars} has no elk-reasoner jar" if jars else "ELK needs --elk FOLDER"
    return "" if shutil.which("java") and shutil.which("javac") else "ELK needs a JDK"


def program(path: Path, jars: Path, scratch: Path) -> Program:
    """The driver is compiled here, so that the peer's time does not include that."""
    if not konclude.can_read(path):
        raise ValueError(f"{path} has imports, or is in neither OWL/XML nor functional syntax")
    class_path = os.pathsep.join(map(str, [scratch, *sorted(jars.resolve().glob("*.jar"))]))
    compiler = ["javac", "-proc:none", "-cp", class_path, "-d", str(scratch)]
    subprocess.run([*compiler, str(HERE / "Elk.java")], check=True)
    quiet = "-Dorg.slf4j.simpleLogger.defaultLogLevel=error"
    return Program(["java", quiet, "-cp", class_path, "Elk", str(path)])


def links(run: Run) -> Iterator[Fact]:
    """An equivalence comes as two inclusions."""
    for line in run.output.read_text(encoding="utf-8").splitlines():
        kind, *names = line.split("\t")
        if kind == "equivalent":
            yield from [("parent", *names), ("parent", *reversed(names))]
        else:
            yield (kind, *names)


def verdict(ours: dict[str, Any], theirs: list[Fact]) -> str:
    """Whether what `classify --json` printed implies each link. It may well say more."""
    if not ours["consistent"]:
        return IMPLIED if INCONSISTENT in theirs else "DIFFER: only we find it inconsistent"
    steps: dict[str, list[str]] = dict(ours["parents"])
    for group in ours["equivalent"]:
        steps |= {cls: steps.get(cls, []) + group for cls in group}
    empty = {NOTHING, *ours["unsatisfiable"]}

    @cache
    def reached(*start: str) -> set[str]:
        found, pending = {THING, *start}, [THING, *start]
        while pending:
            new = set(steps.get(pending.pop(), [])) - found
            found |= new
            pending += new
        return found

    def is_implied(kind: str, name: str, cls: str) -> bool:
        if kind == "parent" and name in empty:
            return True
        direct = ours["types"].get(name, []) if kind == "type" else steps.get(name, [])
        return cls in direct or cls in reached(*direct)

    missed = [link for link in theirs if link == INCONSISTENT or not is_implied(*link)]
    if missed:
        return f"DIFFER: {len(missed)} only theirs, such as {' '.join(min(missed))}"
    return f"{IMPLIED} {len(theirs):,} links"
