"""Sources that are live objects of another library, and that library's names for things.

Neither library is imported here unless the caller has loaded it: until then, none of its objects
can exist.
"""

import sys
from typing import Any, Protocol

from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions


class Host(Protocol):
    """A snapshot of a graph or a world."""

    ontology: Ontology

    def entity(self, term: Term) -> object:
        """An entity or a literal, as the library's own kind of object."""

    def question(self, term: Term) -> Term:
        """A term that is asked about, with its literals read as those of the source are."""


def read_host(
    source: object, options: LoadOptions, control: Control, known: Ontology | None = None
) -> Host | None:
    """Read graphs and datasets, or a world or ontologies of one world: one of them, or a list.

    Anything else gives None.
    """
    parts: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    rdflib = sys.modules.get("rdflib")
    if rdflib is not None and all(isinstance(part, rdflib.Graph) for part in parts):
        from owl_alc.adapters.graph import GraphHost

        return GraphHost(parts, options, control, known)

    owlready2 = sys.modules.get("owlready2")
    if owlready2 is None:
        return None
    from owl_alc.adapters.owlready.host import WorldHost, with_imports

    if not all(isinstance(part, owlready2.World | owlready2.Ontology) for part in parts):
        return None
    world = parts[0].world
    if any(part.world is not world for part in parts):
        return None
    return WorldHost(
        world, None if world in parts else with_imports(parts), options, control, known
    )


def host_term(value: object, kinds: tuple[int, ...]) -> Term | None:
    """An owlready2 entity or construct as a term of one of the kinds. Anything else gives None.

    A class expression counts as a class, and an inverse as an object property. An entity of
    another kind raises `UnknownNameError`.
    """
    owlready2 = sys.modules.get("owlready2")
    if owlready2 is None:
        return None
    if not isinstance(value, (owlready2.EntityClass, owlready2.Thing, owlready2.Construct)):
        return None
    from owl_alc.adapters.owlready.constructs import term_of

    return term_of(value, kinds)
