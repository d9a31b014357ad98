"""The exports, and the list of modules that the build compiles."""

import ast
import importlib
from pathlib import Path

import pytest

import owl_alc

ROOT = Path(__file__).resolve().parent.parent


def build_setting(name):
    for statement in ast.parse((ROOT / "setup.py").read_text()).body:
        if isinstance(statement, ast.Assign) and statement.targets[0].id == name:
            return ast.literal_eval(statement.value)
    raise LookupError(name)


def compiled_patterns():
    folders = build_setting("COMPILED").items()
    return [f"{folder}/{name}.py" for folder, names in folders for name in names.split()]


def matching(patterns):
    paths = {path for pattern in patterns for path in (ROOT / "owl_alc").glob(pattern)}
    return {path for path in paths if path.stem != "__init__"}


def test_type_checkers_see_the_names_that_python_exports():
    tree = ast.parse(Path(owl_alc.__file__).read_text())
    imports = [node for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)]
    seen = {alias.asname: node.module for node in imports for alias in node.names}
    assert set(seen) == set(owl_alc.__all__) <= set(dir(owl_alc))
    for name, module in seen.items():
        assert getattr(owl_alc, name) is getattr(importlib.import_module(module), name)
    with pytest.raises(AttributeError):
        _ = owl_alc.Resoner


def test_importing_the_package_imports_nothing_else(python_process):
    script = "import sys; old = set(sys.modules); import owl_alc; print(*set(sys.modules) - old)"
    assert python_process("-c", script).stdout == "owl_alc\n"


def test_the_package_is_marked_as_typed():
    assert (Path(owl_alc.__file__).parent / "py.typed").exists()


def test_every_pattern_of_the_build_matches_a_module():
    patterns = compiled_patterns()
    assert [pattern for pattern in patterns if not matching([pattern])] == []


def test_the_listed_modules_are_all_compiled_or_none_is():
    listed = matching(compiled_patterns())
    names = {".".join(path.relative_to(ROOT).with_suffix("").parts) for path in listed}
    assert names.isdisjoint(
        {"owl_alc.runtime.control", "owl_alc.errors"}
    )  # they must stay interpreted
    plain = {name for name in names if importlib.import_module(name).__file__.endswith(".py")}
    assert plain == (set() if owl_alc.COMPILED else names)


def test_every_folder_says_its_job():
    folders = {path.parent for path in (ROOT / "owl_alc").rglob("*.py")}
    assert all(ast.get_docstring(ast.parse((f / "__init__.py").read_text())) for f in folders)
