"""What a test has learnt about its first nodes for good: a SAT solver's unit clauses.

A SAT solver goes back to its first level to assert one. That would undo the work on every other
individual, so here it is asserted at the current level, and again whenever that level is undone.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.bottom_sets import passivity
from owl_alc.engine.tableau.graph import Graph
from owl_alc.engine.tableau.trail import REFUTATION
from owl_alc.engine.tables import NONE


@final
class _Unit:
    def __init__(self, node: i64, concept: i64, premises: vec[i64], level: i64) -> None:
        self.node: Final = node
        self.concept: Final = concept
        self.premises: Final = premises
        self.level = level  # where it was last asserted


@final
class Units:
    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self._units = vec[_Unit]()  # by level

    def reset(self) -> None:
        self._units = vec[_Unit]()

    def keep(self, node: i64, concept: i64, premises: vec[i64]) -> None:
        """node : concept has just been asserted. The test will not undo the node or a premise."""
        self._units = append(self._units, _Unit(node, concept, premises[:], self.graph.level))

    def restore(self) -> None:
        graph = self.graph
        for index in range(len(self._units) - 1, -1, -1):
            unit = self._units[index]
            if unit.level <= graph.level:
                break
            unit.level = graph.level
            rule = REFUTATION | passivity(graph, unit.concept)
            graph.add(unit.node, unit.concept, rule, graph.trail.citation(unit.premises), NONE)
