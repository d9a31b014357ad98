"""`owl-alc run`: a script as `python SCRIPT` runs it, but with this reasoner in owlready2."""

import builtins
import gc
import os
import sys
from importlib.machinery import SourceFileLoader
from types import ModuleType
from typing import NoReturn

from owl_alc.writeback.installation import install


class Script:
    """`runpy` would hide the script's module again before its threads and exit handlers end."""

    def __init__(self, path: str, arguments: list[str], retract: bool = False) -> None:
        self._retract = retract
        self._argv = [path, *arguments]
        self._path = os.path.abspath(path)
        with open(path, "rb") as file:
            self._source = file.read()

    def run(self) -> NoReturn:
        """Run the script, and exit with its status."""
        gc.enable()
        sys.argv[:] = self._argv
        if not sys.flags.safe_path:
            sys.path[0] = os.path.dirname(os.path.realpath(self._path))
        install(self._retract)
        module = sys.modules["__main__"] = ModuleType("__main__")
        module.__dict__["__builtins__"] = builtins
        module.__file__ = self._path
        module.__loader__ = SourceFileLoader("__main__", self._path)
        try:
            exec(compile(self._source, self._path, "exec", dont_inherit=True), module.__dict__)
        except (Exception, KeyboardInterrupt) as error:
            below = error.__traceback__ and error.__traceback__.tb_next  # without this frame
            sys.excepthook(type(error), error.with_traceback(below), below)
            sys.exit(130 if isinstance(error, KeyboardInterrupt) else 1)
        sys.exit(0)
