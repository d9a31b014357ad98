"""Makes `benchmarks` importable without putting the checkout's `owl_alc` on the path."""

import importlib.util
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).resolve().parents[2] / "benchmarks"

spec = importlib.util.spec_from_file_location("benchmarks", PACKAGE / "__init__.py")
sys.modules["benchmarks"] = importlib.util.module_from_spec(spec)


@pytest.fixture
def programs(tmp_path, monkeypatch):
    """An empty folder that is the whole PATH, so that neither Konclude nor Java is found."""
    folder = tmp_path / "bin"
    folder.mkdir()
    monkeypatch.setenv("PATH", str(folder))
    return folder


collect_ignore_glob = ["*"] if sys.platform == "win32" else []  # measuring needs wait4
