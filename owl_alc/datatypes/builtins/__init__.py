"""The SWRL built-ins. Those for lists are missing, since OWL DL has no lists."""

from functools import cache

from owl_alc.datatypes.builtins.forms import Builtin
from owl_alc.owl.vocabulary import SWRLB

__all__ = ["Builtin", "builtin"]


@cache
def builtin(iri: str) -> Builtin | None:
    """Each family loads only if those before it lack the name."""
    if not iri.startswith(SWRLB):
        return None
    name = iri.removeprefix(SWRLB)
    from owl_alc.datatypes.builtins import arithmetic, logic

    if found := logic.BUILTINS.get(name) or arithmetic.BUILTINS.get(name):
        return found
    from owl_alc.datatypes.builtins import strings, times

    return strings.BUILTINS.get(name) or times.BUILTINS.get(name)
