"""`install` reaches owlready2's functions however they are held; `uninstall` undoes it."""

import functools
import importlib
import inspect
import os
import subprocess
import sys
from types import ModuleType

import owlready2
import pytest

import owl_alc

NAMES = ["sync_reasoner", "sync_reasoner_hermit", "sync_reasoner_pellet"]


@pytest.fixture(autouse=True)
def without_java(monkeypatch):
    monkeypatch.setattr(owlready2, "JAVA_EXE", "no-such-java")
    yield
    owl_alc.uninstall()


@pytest.fixture
def library(monkeypatch):
    def load(name, source):
        module = ModuleType(name)
        monkeypatch.setitem(sys.modules, name, module)
        exec(source, vars(module))
        return module

    return load


def test_every_variable_is_replaced_and_restored(library):
    stock = [getattr(owlready2, name) for name in NAMES]
    signature = inspect.signature(stock[0])
    early = library("early", "from owlready2 import *")
    renamed = library("renamed", "from owlready2.reasoning import sync_reasoner_pellet as go")
    direct = library("direct", "from owl_alc import sync_reasoner")
    owl_alc.install()
    owl_alc.install()
    late = library("late", "from owlready2 import *")
    modules = [owlready2, owlready2.reasoning, early, late]
    for module in modules:
        assert [getattr(module, n) for n in NAMES] == [getattr(owl_alc, n) for n in NAMES]
    assert renamed.go is owl_alc.sync_reasoner_pellet

    owl_alc.uninstall()
    for module in modules:
        assert [getattr(module, name) for name in NAMES] == stock
    assert (renamed.go, direct.sync_reasoner) == (stock[2], owl_alc.sync_reasoner)
    assert inspect.signature(stock[0]) == signature
    assert owl_alc.sync_reasoner not in stock


def test_a_function_that_was_put_away_earlier_is_reached(world, farm, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))  # the stock call leaves its file
    call = functools.partial(owlready2.sync_reasoner_pellet, world, debug=0)
    owl_alc.install()
    call(timeout=60)
    assert farm.dolly.is_a == [farm.Grazer]
    owl_alc.uninstall()
    with pytest.raises(FileNotFoundError):
        call()


def test_it_works_before_owlready2_is_imported_and_imports_no_rdflib():
    script = """
import sys, owl_alc
owl_alc.install()
from owlready2 import *
with get_ontology("http://example.org/o#"):
    class A(Thing): pass
    class B(Thing): is_a = [A & Thing]
    sync_reasoner(debug=0)
print(B.__bases__, "rdflib" in sys.modules)
"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "PATH": ""}
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, env=environment)
    assert done.stdout.strip() == b"(o.A,) False", done.stderr


def test_installing_over_a_patch_made_by_hand(world, farm, monkeypatch):
    monkeypatch.setattr(owlready2.reasoning, "sync_reasoner_hermit", owl_alc.sync_reasoner)
    owl_alc.install()
    owlready2.reasoning.sync_reasoner_hermit(world, debug=0)
    assert farm.dolly.is_a == [farm.Grazer]


def test_retraction_can_be_the_default(world, farm):
    owl_alc.install()
    owl_alc.install(retract=True)
    owlready2.sync_reasoner(world, debug=0)
    farm.dolly.eats = []
    owlready2.sync_reasoner_pellet(world, debug=0, retract=False)
    assert farm.dolly.is_a == [farm.Grazer]
    owlready2.reasoning.sync_reasoner(world, debug=0)
    assert farm.dolly.is_a == [farm.Animal]
    owl_alc.uninstall()
    assert owlready2.sync_reasoner.__module__ == "owlready2.reasoning"


@pytest.mark.parametrize("is_loaded", [False, True])
def test_a_librarys_own_check_for_java_is_waived(is_loaded, tmp_path, monkeypatch):
    (tmp_path / "ontopy").mkdir()
    (tmp_path / "ontopy" / "__init__.py").touch()
    (tmp_path / "ontopy" / "exceptions.py").write_text("def _require_java(): raise OSError")
    monkeypatch.syspath_prepend(tmp_path)
    try:
        if is_loaded:
            importlib.import_module("ontopy.exceptions")
        owl_alc.install()
        importlib.import_module("ontopy.exceptions")._require_java()
        owl_alc.uninstall()
        with pytest.raises(OSError):
            sys.modules["ontopy.exceptions"]._require_java()
    finally:
        sys.modules.pop("ontopy", None)
        sys.modules.pop("ontopy.exceptions", None)
