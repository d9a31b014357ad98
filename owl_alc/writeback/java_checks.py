"""Libraries that look for Java before they call owlready2's reasoners, which then need none."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType
from typing import Any

_CHECKS = {"ontopy.exceptions": "_require_java"}  # EMMOntoPy's


class WaivedChecks:
    """Switches the checks off, in the modules that are loaded and in those that will be."""

    def __init__(self) -> None:
        self._stock: list[tuple[ModuleType, str, Any]] = []
        for name in _CHECKS:
            if name in sys.modules:
                self._waive(sys.modules[name])
        sys.meta_path.insert(0, self)

    def undo(self) -> None:
        if self in sys.meta_path:
            sys.meta_path.remove(self)
        for module, name, check in self._stock:
            setattr(module, name, check)

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        spec = PathFinder.find_spec(name, path, target) if name in _CHECKS else None
        loader: Any = spec and spec.loader
        if loader is not None:
            execute = loader.exec_module

            def execute_and_waive(module: ModuleType) -> None:
                execute(module)
                self._waive(module)

            loader.exec_module = execute_and_waive
        return spec

    def _waive(self, module: ModuleType) -> None:
        name = _CHECKS.get(module.__name__, "")
        if hasattr(module, name):
            self._stock.append((module, name, getattr(module, name)))
            setattr(module, name, lambda: None)
