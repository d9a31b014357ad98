"""The SWRL built-ins. Those for lists are missing, since OWL DL has no lists."""

from functools import cache

from owl_alc.datatypes.builtins.forms import Builtin
from owl_alc.owl.vocabulary import SWRLB

__all__ = ["BoundName", "Builtin", "builtin"]

# Protégé's library of mathematics.
SWRLM = "http://swrl.stanford.edu/ontologies/built-ins/3.4/swrlm.owl#"


class BoundName(str):
    """The IRI of a user's built-in, with its meaning.

    As the text of an atom, it goes wherever the rule does: into modules, proofs and checkers.
    """

    builtin: Builtin

    def __reduce__(self) -> tuple[object, ...]:
        return str, (str(self),)  # a function does not pickle


def builtin(iri: str) -> Builtin | None:
    return iri.builtin if isinstance(iri, BoundName) else _standard(iri)


@cache
def _standard(iri: str) -> Builtin | None:
    """Each family loads only if those before it lack the name."""
    if iri.startswith(SWRLM):
        from owl_alc.datatypes.builtins.arithmetic import PROTEGE_BUILTINS

        return PROTEGE_BUILTINS.get(iri.removeprefix(SWRLM))
    if not iri.startswith(SWRLB):
        return None
    name = iri.removeprefix(SWRLB)
    from owl_alc.datatypes.builtins import arithmetic, logic

    if found := logic.BUILTINS.get(name) or arithmetic.BUILTINS.get(name):
        return found
    from owl_alc.datatypes.builtins import strings, times

    return strings.BUILTINS.get(name) or times.BUILTINS.get(name)
