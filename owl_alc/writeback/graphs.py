"""`infer`: write what follows from an rdflib graph back into it."""

from typing import TYPE_CHECKING, Any

from owl_alc.adapters.inferences import EQUIVALENT_CLASS, SAME_AS, SUB_CLASS_OF, TYPE, Inferences
from owl_alc.errors import InconsistentOntologyError
from owl_alc.runtime.headroom import headroom
from owl_alc.session.session import Session
from owl_alc.writeback import links

if TYPE_CHECKING:
    from owl_alc.adapters.graph import Graph


def infer(
    graph: "Graph",
    *,
    into: "Graph | None" = None,
    direct: bool = True,
    property_values: bool = False,
    retract: bool = False,
    **options: Any,
) -> "Graph":
    """Add the inferred triples that are not yet there to `into`, or else to `graph`.

    They are `rdfs:subClassOf`, `owl:equivalentClass` and `rdf:type` triples: the direct ones, or
    with `direct=False` the whole closure. `property_values` adds the values of object and data
    properties, and `owl:sameAs`. `options` are those of `Reasoner`.

    With `retract`, a separate `into` is no premise, and loses all that is not inferred now.

    Returns a new graph of just the added triples. If anything goes wrong, nothing is written.
    """
    from owl_alc.adapters.graph import require_graph
    from owl_alc.adapters.graph_writing import GraphDifference, apart_from

    target = graph if into is None else into
    require_graph(graph, "graph")
    require_graph(target, "into")
    if retract:
        graph = apart_from(graph, target)
    session = Session(graph, **options)

    def compare() -> GraphDifference:
        inferences = _inferences(session, direct, property_values)
        return GraphDifference(inferences, graph, target, retract, session.control)

    with headroom(0):
        difference = session.run(compare)
        difference.apply()
    return difference.new


def _inferences(session: Session, direct: bool, property_values: bool) -> Inferences:
    kernel = session.kernel
    if not kernel.is_consistent():
        from owl_alc.evidence.inconsistency import why_inconsistent

        raise InconsistentOntologyError(why_inconsistent(session))
    inferences = Inferences()
    inferences.links = {
        SUB_CLASS_OF: links.superclasses(kernel.taxonomy(), direct),
        EQUIVALENT_CLASS: links.equivalent_classes(kernel.taxonomy()),
        TYPE: links.types(kernel, direct),
    }
    if property_values:
        inferences.links[SAME_AS] = links.equivalents(kernel.same_individuals())
        links.add_object_values(inferences, kernel)
        links.add_data_values(inferences, kernel)
    return inferences
