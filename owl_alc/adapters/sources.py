"""Sources that are live objects of another library, and that library's names for things.

Neither library is imported here unless the caller has loaded it: until then, none of its objects
can exist.
"""

import sys
from typing import Protocol

from owl_alc.control import Control
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.syntax.options import LoadOptions


class Host(Protocol):
    """A snapshot of a graph or a world."""

    ontology: Ontology

    def entity(self, term: Term) -> object:
        """An entity or a literal, as the library's own kind of object."""


def read_host(
    source: object, options: LoadOptions, control: Control, known: Ontology | None = None
) -> Host | None:
    """Read a graph, dataset, world or owlready2 ontology. Anything else gives None."""
    rdflib = sys.modules.get("rdflib")
    if rdflib is not None and isinstance(source, rdflib.Graph):
        from owl_alc.adapters.graph import GraphHost

        return GraphHost(source, options, control, known)
    owlready2 = sys.modules.get("owlready2")
    if owlready2 is not None and isinstance(source, (owlready2.World, owlready2.Ontology)):
        from owl_alc.adapters.owlready.host import WorldHost

        return WorldHost.of(source, options, control, known)
    return None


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
