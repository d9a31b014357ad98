"""What a measurement was taken on and with, and the options that both commands share."""

import argparse
import os
import platform
import re
from pathlib import Path
from typing import Any

from benchmarks import folder
from benchmarks.process import DONE, Bench, probe
from benchmarks.report import Report

SETTING = "Setting"


def positive(text: str) -> float:
    if not float(text) > 0:
        raise argparse.ArgumentTypeError(f"{text} is not above zero")
    return float(text)


def count(text: str) -> int:
    positive(text)
    return int(text)


def new_parser(name: str, description: str | None, repeats: int) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"python -m benchmarks.{name}", description=description)
    add = parser.add_argument
    add("folders", nargs="*", type=Path, metavar="FOLDER", help="searched at any depth")
    add("--only", default="", metavar="REGEX", help="the ontologies whose names match")
    add("--repeats", type=count, default=repeats, help="runs for each median (%(default)s)")
    add("--scale", type=positive, default=1.0, help="multiplies the generated sizes (1)")
    stem = Path("build", name)
    add("-o", "--output", type=Path, default=stem, metavar="STEM", help=f"of the files ({stem})")
    return parser


def ontologies(parser: argparse.ArgumentParser, given: argparse.Namespace) -> list[folder.Entry]:
    try:
        return folder.entries(given.folders, given.only)
    except (ValueError, re.error) as error:
        parser.error(str(error))


def describe(bench: Bench, report: Report, more: dict[str, str]) -> dict[str, Any]:
    """Report the machine and the versions, and return what the reasoner says of itself."""
    run = Bench(bench.scratch).run(probe("about"))
    if run.outcome != DONE:
        raise SystemExit(f"owl-alc must be installed for this Python: {run.outcome}")
    about: dict[str, Any] = run.json()
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    items = {
        "Machine": f"{_processor()}, {os.cpu_count()} cores, {memory:.0f} GiB, {platform.system()}",
        "Python": f"{platform.python_implementation()} {platform.python_version()}",
        "owl-alc": f"{about['version']}, {'compiled' if about['compiled'] else 'NOT COMPILED'}",
        "Runs for each median": str(bench.repeats),
    }
    for item, value in (items | more).items():
        report.add(SETTING, {"Item": item, "Value": value})
    return about


def _processor() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    return model[1] if model else platform.machine()
