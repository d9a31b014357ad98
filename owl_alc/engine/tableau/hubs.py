"""A node's edges along a role, remembered where many ∀ would each walk many other edges."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.graph import EDGES, Graph
from owl_alc.engine.tables import NONE

_MANY_EDGES: Final = 48


@final
class Hubs:
    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self._found: dict[int, vec[i64]] = {}  # by role << 31 | the node's latest edge
        self._backtracks: i64 = 0

    def edges_along(self, node: i64, role: i64) -> vec[i64]:
        """Newest first. They may lead to nodes that are gone."""
        graph, trail = self.graph, self.graph.trail
        if self._backtracks != graph.backtracks and self._found:
            self._found = {}
        self._backtracks = graph.backtracks
        latest = edge = graph.get(node, EDGES)
        if self._found and (role << 31 | latest) in self._found:
            return self._found[role << 31 | latest]
        found = vec[i64]()
        others: i64 = 0
        while edge != NONE:
            if graph.roles.includes(trail.what(edge), role):
                found = append(found, edge)
            else:
                others += 1
            edge = trail.previous(edge)
        if others > _MANY_EDGES:
            self._found[role << 31 | latest] = found
        return found
