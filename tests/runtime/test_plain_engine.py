"""The warning that a long call runs on the plain engine."""

import warnings

import pytest

import owl_alc
from owl_alc import Reasoner, ReasoningTimeoutError
from owl_alc.runtime import compiled


@pytest.fixture
def unwarned(monkeypatch):
    monkeypatch.setattr(compiled, "is_noticed", False)


def warnings_of(call):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        call()
    return caught


def test_a_long_call_warns_once_in_a_process(unwarned, monkeypatch, pigeonhole):
    monkeypatch.setattr(compiled, "PATIENCE", 0.05)

    def twice():
        for _ in range(2):
            with pytest.raises(ReasoningTimeoutError):
                Reasoner(pigeonhole, timeout=0.5).classify()

    (warning,) = warnings_of(twice)
    assert (warning.category, warning.filename) == (RuntimeWarning, __file__)
    assert str(warning.message) == compiled.notice()


def test_a_short_call_does_not(unwarned, monkeypatch, examples):
    monkeypatch.setattr(compiled, "PATIENCE", 1000)
    assert warnings_of(Reasoner(examples / "pets.ofn").classify) == []


def test_only_the_plain_engine_has_anything_to_tell(python_process):
    script = "from owl_alc.runtime import compiled; print(compiled.is_noticed)"
    assert python_process("-c", script).stdout == f"{owl_alc.COMPILED}\n"


def test_the_cure_fits_the_cause(monkeypatch, tmp_path):
    monkeypatch.setattr(compiled, "__file__", str(tmp_path / "owl_alc/runtime/compiled.py"))
    assert "C compiler" in compiled.notice()
    (tmp_path / "setup.py").touch()
    assert f"imported the source in {tmp_path}" in compiled.notice()
