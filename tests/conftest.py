"""What all tests share: the choice of engine, and small ontologies in files."""

import importlib.util
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import owl_alc
from owl_alc.runtime import compiled

ROOT = Path(__file__).resolve().parent.parent

# This makes `benchmarks` importable without putting the checkout's `owl_alc` on the path.
spec = importlib.util.spec_from_file_location("benchmarks", ROOT / "benchmarks" / "__init__.py")
sys.modules["benchmarks"] = importlib.util.module_from_spec(spec)


def pytest_addoption(parser):
    parser.addoption(
        "--engine",
        choices=["compiled", "plain"],
        help="stop at once unless this is the engine that the tests import",
    )


def pytest_configure(config):
    found = "compiled" if owl_alc.COMPILED else "plain"
    if config.getoption("--engine", None) not in (None, found):
        raise pytest.UsageError(f"the engine at {Path(owl_alc.__file__).parent} is {found}")
    compiled.is_noticed = True  # or whichever test first took two seconds would get a warning
    # A shell makes a job in the background ignore Ctrl-C, which some tests need to end.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # A process that a test starts imports the same copy of the package as the test does.
    inherited = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    paths = [str(Path(owl_alc.__file__).resolve().parent.parent), *filter(None, inherited)]
    os.environ["PYTHONPATH"] = os.pathsep.join(paths)


def pytest_report_header():
    return f"owl_alc: {Path(owl_alc.__file__).parent} (compiled: {owl_alc.COMPILED})"


@pytest.fixture(scope="session")
def examples():
    """The folder of example ontologies."""
    return ROOT / "ontologies"


@pytest.fixture
def ofn(tmp_path):
    """Writes axioms in functional syntax to a file, the first of them on line 2. `:A` is `t:A`."""

    def write(*axioms, name="test.ofn"):
        path = tmp_path / name
        path.write_text("\n".join(["Prefix(:=<t:>) Ontology(", *axioms, ")"]), encoding="utf-8")
        return path

    return write


@pytest.fixture
def pigeonhole(ofn):
    """A file whose class `Crowded` puts 20 pigeons in 19 holes, too many to refute by search."""
    pigeons, holes = range(20), range(19)
    seats = [[f":P{pigeon}H{hole}" for hole in holes] for pigeon in pigeons]
    axioms = [f"SubClassOf(:Crowded ObjectUnionOf({' '.join(row)}))" for row in seats]
    axioms += [f"DisjointClasses({' '.join(column)})" for column in zip(*seats, strict=True)]
    return ofn(*axioms, name="pigeons.ofn")


@pytest.fixture
def python_process(tmp_path):
    """Runs Python with the given arguments in the test's own folder."""

    def run(*arguments, env=None, **options):
        options = {"capture_output": True, "encoding": "utf-8", "timeout": 120} | options
        command = [sys.executable, *map(str, arguments)]
        return subprocess.run(command, cwd=tmp_path, env=os.environ | (env or {}), **options)

    return run
