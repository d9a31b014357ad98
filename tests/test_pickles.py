"""Stored results open in every later release, and new ones depend on public names only."""

import copy
import io
import pickle
from pathlib import Path

import pytest

import owl_alc
from owl_alc.owl import plain_data
from tests.stored.record import results, said

STORED = sorted(Path(__file__).with_name("stored").glob("*.pickle"))

# What pickles of version 1 import, apart from the errors. These must stay importable.
VERSION_1_NAMES = {
    "adapters.owlready.errors": "InconsistentWorldError",
    "classification": "Classification",
    "evidence.checking.proofs": "Step",
    "evidence.checking.rules": "Rule",
    "evidence.explanation": "Explanation Justification SourceAxiom",
    "evidence.models.model": "Model",
    "evidence.proofs.proof": "Proof",
    "left_out": "LeftOut",
    "owl.limits": "Limits",
    "owl.terms": "Axiom _unflatten",
    "tasks.taxonomy": "Taxonomy",
    "values": "Literal",
}


class Watcher(pickle.Unpickler):
    """Notes the names that a pickle imports."""

    def __init__(self, data):
        super().__init__(io.BytesIO(data))
        self.names = set()

    def find_class(self, module, name):
        self.names.add((module, name))
        return super().find_class(module, name)


def holds(now, then):
    """Whether `now` has all that `then` has."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return all(map(holds, now, then)) and len(now) >= len(then)
    return now == then


@pytest.fixture
def fresh(examples, monkeypatch):
    monkeypatch.chdir(examples.parent)
    return results()


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_stored_results_say_what_they_said(path):
    for result, then in pickle.loads(path.read_bytes()):
        assert type(result) is getattr(owl_alc, then["class"])
        assert holds(said(result), then)
        assert said(pickle.loads(pickle.dumps(result))) == said(result)


def test_every_format_is_stored():
    assert [p.stem for p in STORED] == [f"version-{n + 1}" for n in range(plain_data.VERSION)]


def test_the_names_that_version_1_needs_are_listed():
    watcher = Watcher(STORED[0].read_bytes())
    watcher.load()
    needed = {(m, name) for m, name in watcher.names if m not in ("builtins", "owl_alc.errors")}
    listed = VERSION_1_NAMES.items()
    assert needed == {(f"owl_alc.{m}", name) for m, names in listed for name in names.split()}


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_a_new_pickle_names_public_classes_only(fresh, protocol):
    stream = io.BytesIO()
    pickler = pickle.Pickler(stream, protocol, fix_imports=False)
    pickler.dispatch_table = {}  # importing Dask registers a way of its own for every error
    pickler.dump(fresh)
    watcher = Watcher(stream.getvalue())
    assert list(map(said, watcher.load())) == list(map(said, fresh))
    assert watcher.names - {("owl_alc", n) for n in owl_alc.__all__} == {("builtins", "getattr")}


def test_results_can_be_copied(fresh):
    assert list(map(said, copy.deepcopy(fresh))) == list(map(said, fresh))


def test_a_later_format_is_refused_by_name(monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(plain_data, "VERSION", 99)
        data = pickle.dumps(owl_alc.Limits())
    with pytest.raises(pickle.UnpicklingError, match=r"Limits .* format 99.* upgrade"):
        pickle.loads(data)
