"""`install` and `uninstall`: this reasoner in the place of owlready2's own."""

import sys
from collections.abc import Callable, Iterator
from functools import partial, update_wrapper
from types import FunctionType, ModuleType
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from owl_alc.writeback.java_checks import WaivedChecks

_NAMES = ("sync_reasoner_hermit", "sync_reasoner_pellet")  # `sync_reasoner` is the first again


class _Replacement:
    """One of owlready2's functions, replaced by one of ours.

    A module's variable that holds it is given ours. A reference held anywhere else, as in a
    dictionary, a default argument or a `partial`, cannot be found; for those, the function's own
    code is swapped for code that forwards the call.
    """

    def __init__(self, stock: FunctionType, ours: Callable[..., None]) -> None:
        self._stock, self._ours = stock, ours
        self._body = (stock.__code__, stock.__defaults__, stock.__kwdefaults__)
        self._ours_before = [(id(namespace), name) for namespace, name in _variables(ours)]
        if stock.__module__ == "owlready2.reasoning" and not stock.__closure__:  # not patched yet
            stock.__code__, stock.__defaults__ = _forward.__code__, None
            stock.__kwdefaults__ = {"_to": ours}
        for namespace, name in _variables(stock):
            namespace[name] = ours

    def undo(self) -> None:
        """Modules that imported the function from owlready2 meanwhile get the stock one too."""
        self._stock.__code__, self._stock.__defaults__, self._stock.__kwdefaults__ = self._body
        for namespace, name in _variables(self._ours):
            if (id(namespace), name) not in self._ours_before:
                namespace[name] = self._stock


_replacements: list["_Replacement | WaivedChecks"] = []
_retracts = False


def install(retract: bool = False) -> None:
    """Make owlready2's `sync_reasoner` functions use this reasoner, however they are imported.

    It may be called before or after owlready2 is imported, and more than once. `retract` becomes
    the default of those functions.
    """
    global _retracts
    from owl_alc.adapters.owlready.call import stock_function
    from owl_alc.writeback import worlds
    from owl_alc.writeback.java_checks import WaivedChecks

    if _retracts != bool(retract):
        uninstall()
    if not _replacements:
        _retracts = bool(retract)
        for name in _NAMES:
            ours = getattr(worlds, name)
            if retract:
                ours = update_wrapper(partial(ours, retract=True), ours)
            _replacements.append(_Replacement(stock_function(name), ours))
        _replacements.append(WaivedChecks())


def uninstall() -> None:
    """Undo `install`, if it is in force."""
    while _replacements:
        _replacements.pop().undo()


def _forward(*arguments: Any, _to: Callable[..., None], **keywords: Any) -> None:
    _to(*arguments, **keywords)


def _variables(value: object) -> Iterator[tuple[dict[str, Any], str]]:
    """Each variable that holds the value, in any module but those of this package."""
    for module_name, module in list(sys.modules.items()):
        if issubclass(type(module), ModuleType) and module_name.partition(".")[0] != "owl_alc":
            namespace = object.__getattribute__(module, "__dict__")  # a lazy module stays lazy
            yield from [
                (namespace, name) for name, held in namespace.copy().items() if held is value
            ]
