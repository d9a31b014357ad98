import sys

import pytest


@pytest.fixture
def programs(tmp_path, monkeypatch):
    """An empty folder that is the whole PATH, so that neither Konclude nor Java is found."""
    folder = tmp_path / "bin"
    folder.mkdir()
    monkeypatch.setenv("PATH", str(folder))
    return folder


collect_ignore_glob = ["*"] if sys.platform == "win32" else []  # measuring needs wait4
