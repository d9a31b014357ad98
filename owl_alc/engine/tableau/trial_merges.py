"""Merging the neighbours of a node that has too many, where they are not known to differ.

Each merge is a choice, and its refutation a new difference. One more difference seldom changes a
plan, so the next pair is tried at once, and the node plans again only after the last.
"""

from typing import Final, final

from librt.vecs import extend, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.census import Census
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.graph import SERIAL, Graph
from owl_alc.engine.tableau.merging import difference
from owl_alc.engine.tables import NONE


@final
class TrialMerges:
    def __init__(self, graph: Graph, choices: Choices) -> None:
        self.graph: Final = graph
        self.choices: Final = choices
        self._node: i64 = NONE
        self._cause: i64 = NONE
        self._level: i64 = NONE  # below the latest merge
        self._serial: i64 = 0  # of the newest node when the neighbours were listed
        self._neighbours = vec[i64]()  # first the loose ones, then those that are pairwise apart
        self._loose: i64 = 0
        self._left: i64 = 0  # the places of the latest pair
        self._right: i64 = 0

    def begin(self, census: Census, cause: i64) -> bool:
        """Say whether there was a pair to try."""
        loose, apart = vec[i64](), vec[i64]()
        for sort in census.sorts:
            if sort.is_neighbour and sort.is_apart:
                apart = extend(apart, sort.nodes)
            elif sort.is_neighbour:
                loose = extend(loose, sort.nodes)
        self._node, self._cause, self._serial = census.node, cause, self.graph.nodes_made
        self._loose, self._left, self._right = len(loose), 0, 0
        self._neighbours = extend(loose, apart)
        return self._try_next()

    def go_on(self, node: i64, cause: i64) -> bool:
        """Likewise, if the latest merge was for this restriction, and has just been undone."""
        graph = self.graph
        if node != self._node or cause != self._cause or graph.level != self._level:
            return False
        return self._is_there(node) and (self._try_pair() or self._try_next())

    def survivor(self, node: i64) -> i64:
        """The individual that the node's latest merge has left, while that stands; or `NONE`."""
        graph = self.graph
        if node != self._node:
            return NONE
        left, right = self._neighbours[self._left], self._neighbours[self._right]
        older, newer = min(left, right), max(left, right)
        is_merged = newer <= graph.individuals and graph.representative(newer) == older
        return older if is_merged else NONE

    def _try_next(self) -> bool:
        while True:
            self._right += 1
            if self._right >= len(self._neighbours):
                self._left, self._right = self._left + 1, self._left + 2
            if self._left >= self._loose or self._right >= len(self._neighbours):
                self._node = NONE
                return False
            if self._try_pair():
                return True

    def _try_pair(self) -> bool:
        left, right = self._neighbours[self._left], self._neighbours[self._right]
        are_there = self._is_there(left) and self._is_there(right)
        if not are_there or difference(self.graph, left, right) != NONE:
            return False
        self._level = self.graph.level
        self.choices.decide_same(left, right, self._cause)
        return True

    def _is_there(self, node: i64) -> bool:
        graph = self.graph
        is_old = node < graph.node_count and graph.get(node, SERIAL) <= self._serial
        return is_old and graph.is_alive(node)
