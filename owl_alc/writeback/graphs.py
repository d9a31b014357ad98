"""`infer`: write what follows from an rdflib graph back into it."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from owl_alc.adapters.inferences import Inferences
from owl_alc.errors import InconsistentOntologyError
from owl_alc.results.inferences.kinds import USUAL, chosen_kinds
from owl_alc.runtime.headroom import headroom
from owl_alc.session.session import Session
from owl_alc.writeback.kinds import inferences_of

if TYPE_CHECKING:
    from owl_alc.adapters.graph import Graph


def infer(
    graph: "Graph",
    *,
    into: "Graph | None" = None,
    direct: bool = True,
    property_values: bool = False,
    retract: bool = False,
    kinds: str | Iterable[str] = USUAL,
    **options: Any,
) -> "Graph":
    """Add the inferred triples that are not yet there to `into`, or else to `graph`.

    They are `rdfs:subClassOf`, `owl:equivalentClass` and `rdf:type` triples: the direct ones, or
    with `direct=False` the whole closure. `kinds` chooses others, from classes, types, properties,
    values, same, disjoint, domains and relations. `property_values` adds values and same.
    `options` are those of `Reasoner`.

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
    try:
        chosen = chosen_kinds(kinds) + (("values", "same") if property_values else ())
    except ValueError as error:
        raise ValueError(f"kinds takes {error}, not {kinds!r}") from None
    session = Session(graph, **options)

    def compare() -> GraphDifference:
        inferences = _inferences(session, chosen, direct)
        return GraphDifference(inferences, graph, target, retract, session.control)

    with headroom(0):
        difference = session.run(compare)
        difference.apply()
    return difference.new


def _inferences(session: Session, kinds: tuple[str, ...], direct: bool) -> Inferences:
    if not session.kernel.is_consistent():
        from owl_alc.evidence.inconsistency import why_inconsistent

        raise InconsistentOntologyError(why_inconsistent(session))
    return inferences_of(session, kinds, direct)
