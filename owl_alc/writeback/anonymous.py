"""The types of anonymous individuals, which owlready2's objects for them take on."""

from owl_alc.adapters.inferences import Links
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named
from owl_alc.session.session import Session
from owl_alc.writeback.links import types

_FRESH = "urn:owl-alc:anonymous:"
_FOR_NAMED_ONLY = (k.RULE, k.HAS_KEY)


def anonymous_types(
    session: Session, host: WorldHost, conditions: list[str], storids: set[int]
) -> Links:
    """The most specific types of these blank nodes, by their storids as text.

    They are those of a fresh name in the node's place. Rules and keys would apply to such a name,
    though not to the node, so the types of the named individuals stand in for them.
    """
    fresh = {storid: f"{_FRESH}{-storid}" for storid in storids}
    stated = host.read(host.iris | fresh, None, conditions).axioms
    axioms = [axiom for axiom in stated if axiom.kind not in _FOR_NAMED_ONLY]
    if len(axioms) < len(stated):
        axioms += [
            Axiom(k.CLASS_ASSERTION, (named(k.CLASS, cls), named(k.NAMED_INDIVIDUAL, individual)))
            for individual, classes in types(session.kernel).items()
            for cls in classes
        ]
    found = types(session.new_kernel(axioms))
    return {str(storid): found[iri] for storid, iri in fresh.items() if iri in found}
