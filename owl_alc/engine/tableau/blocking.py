"""Anywhere blocking: a node is not expanded if an earlier or a cached node fits its place.

A blocker is looked for once, before a node's first choice or successor. Labels change afterwards,
so `review` checks every block again before a graph counts as complete.

Termination: on an endless branch, nodes are opened with the same label without end. Such nodes call
for a review, and wait for it, which blocks any node that equals an earlier one pairwise (its label,
its parent's label and the edges between), even if it has been expanded. There are finitely many
such pairs.
"""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.control import Control
from owl_alc.engine.tableau.cache import Cache
from owl_alc.engine.tableau.fitting import fits, upward_roles
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    BLOCKABLE,
    BLOCKED,
    BLOCKER,
    CHECKED,
    DORMANT,
    EARLIER,
    EXAMINED,
    HASH,
    KEY,
    LAST_MERGE,
    LEANS_ON_PARENT,
    OPEN,
    PARENT,
    POSTPONED,
    RANK,
    REVIEWED,
    SEED,
    SIZE,
    STATUS,
    TWINS,
    WANTS_PAIRS,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.open_nodes import OpenNodes
from owl_alc.engine.tableau.restarts import Restarts
from owl_alc.engine.tables import NONE, PairMap, mix, padded

_RECENT: Final = 4  # open nodes tried for each key
_TWINS_TO_POSTPONE: Final = 2
_HASH_MASK: Final = (1 << 30) - 1


@final
class Blocking:
    def __init__(
        self, graph: Graph, cache: Cache | None, attempts: Restarts, control: Control
    ) -> None:
        self.graph: Final = graph
        self.cache: Final = cache
        self.attempts: Final = attempts
        self.control: Final = control
        self.breadth_first = False  # every node waits for a review
        self._by_rank = vec[i64]()
        self._open_nodes: Final = OpenNodes(graph)

    def examine(self, node: i64) -> None:
        """Give a fresh node its status."""
        graph = self.graph
        self._rank(node)
        if graph.get(graph.get(node, PARENT), STATUS) != OPEN:
            graph.set(node, STATUS, DORMANT)
        elif self._block(node):
            return
        elif self.breadth_first or self._twins(node) >= _TWINS_TO_POSTPONE:
            graph.set(node, STATUS, POSTPONED)
            graph.set(WHOLE, WANTS_PAIRS, 1)
        else:
            self._open(node)

    def open_root(self, root: i64) -> None:
        self._rank(root)
        self._open(root)

    def _rank(self, node: i64) -> None:
        self._open_nodes.catch_up()
        rank = self.graph.get(WHOLE, EXAMINED) + 1
        self.graph.set(WHOLE, EXAMINED, rank)
        self.graph.set(node, RANK, rank)
        self._by_rank = padded(self._by_rank, rank + 1, NONE)
        self._by_rank[rank] = node

    def _twins(self, node: i64) -> i64:
        twin = self._open_nodes.latest_with_seed(self.graph.get(node, HASH))
        if twin == NONE:
            return 0
        return self.graph.get(twin, TWINS) + 1

    def _open(self, node: i64) -> None:
        graph = self.graph
        graph.set(node, STATUS, OPEN)
        graph.set(node, TWINS, self._twins(node))
        graph.set(node, SEED, graph.get(node, HASH))
        self._open_nodes.add(node)

    def _block(self, node: i64) -> bool:
        graph = self.graph
        if self._block_by(node, self._open_nodes.latest_with_seed(graph.get(node, HASH))):
            return True
        if self.cache is not None:
            entry = self.cache.find(node, graph.get(node, HASH))
            if entry != NONE:
                self._mark_blocked(node, entry)
                return True
        for later in range(_RECENT):
            if self._block_by(node, self._open_nodes.with_key(graph.get(node, KEY), later)):
                return True
        return False

    def _block_by(self, node: i64, blocker: i64) -> bool:
        if not self._may_block(node, blocker) or not fits(self.graph, node, blocker):
            return False
        self._mark_blocked(node, blocker)
        return True

    def _may_block(self, node: i64, blocker: i64) -> bool:
        graph = self.graph
        return (
            blocker != NONE
            and graph.get(blocker, RANK) < graph.get(node, RANK)
            and graph.get(blocker, STATUS) == OPEN
            and graph.has_trait(blocker, BLOCKABLE)
            and graph.is_alive(blocker)
        )

    def _mark_blocked(self, node: i64, blocker: i64) -> None:
        self.graph.set(node, STATUS, BLOCKED)
        self.graph.set(node, BLOCKER, blocker)
        self.graph.set(node, CHECKED, self.graph.trail.size)

    def review(self) -> None:
        """Settle the status of every node that may have changed, by rank. Open ones wake."""
        graph = self.graph
        self._open_nodes.catch_up()
        pairs = PairMap() if graph.get(WHOLE, WANTS_PAIRS) == 1 else None
        first = self._first_changed()
        if pairs is not None:
            first = min(first, graph.get(WHOLE, EARLIER) + 1)
            graph.set(WHOLE, WANTS_PAIRS, 0)
        graph.set(WHOLE, REVIEWED, graph.trail.size)
        for rank in range(first, graph.get(WHOLE, EXAMINED) + 1):
            node = self._by_rank[rank]
            if graph.get(node, PARENT) != NONE and graph.is_alive(node):
                self._review(node, pairs)
            if rank & 1023 == 0:
                self.control.poll()

    def _first_changed(self) -> i64:
        """The least rank of a node that, or whose child, has a new fact since the last review."""
        graph, trail = self.graph, self.graph.trail
        reviewed = max(0, graph.get(WHOLE, REVIEWED))
        if graph.get(WHOLE, LAST_MERGE) >= reviewed and graph.kb.has_nominals:
            return 1
        first = graph.get(WHOLE, EXAMINED) + 1
        fact = reviewed
        while fact < trail.size and first > 1:
            node = trail.node(fact)
            parent = graph.get(node, PARENT)
            first = min(first, graph.get(node if parent == NONE else parent, RANK))
            fact += 1
        return max(first, 1)

    def _review(self, node: i64, pairs: PairMap | None) -> None:
        graph = self.graph
        status = graph.get(node, STATUS)
        if graph.get(graph.get(node, PARENT), STATUS) != OPEN:
            if status != DORMANT:
                graph.set(node, STATUS, DORMANT)
            return
        if (status == BLOCKED and self._is_still_blocked(node)) or (
            status == OPEN and pairs is None
        ):
            return
        if pairs is not None:
            pair = self._pair_hash(node)
            if self._block_by(node, pairs.get(pair, graph.get(node, SIZE))) or self._block(node):
                return
            pairs.put(pair, graph.get(node, SIZE), node)
        elif self._block(node):
            return
        if status != OPEN:
            self._open(node)
            graph.wake(node)
            if graph.get(node, TWINS) >= _TWINS_TO_POSTPONE:
                graph.set(WHOLE, WANTS_PAIRS, 1)
                self.attempts.troubles += 1

    def _is_still_blocked(self, node: i64) -> bool:
        graph = self.graph
        blocker, checked = graph.get(node, BLOCKER), graph.get(node, CHECKED)
        unchanged = (
            max(graph.last_change(node), graph.last_change(graph.get(node, PARENT))) < checked
        )
        if blocker < NONE:
            return unchanged or (self.cache is not None and self.cache.fits(node, blocker))
        if not self._may_block(node, blocker):
            return False
        if (
            unchanged
            and max(graph.last_change(blocker), graph.get(WHOLE, LAST_MERGE)) < checked
            and graph.get(blocker, AT_MOSTS) == NONE
            and not graph.has_trait(blocker, LEANS_ON_PARENT)
        ):
            return True
        return self._block_by(node, blocker)

    def _pair_hash(self, node: i64) -> i64:
        graph = self.graph
        hashed = mix(graph.get(node, HASH), graph.get(graph.get(node, PARENT), HASH))
        for role in upward_roles(graph, node):
            hashed ^= mix(role, 1)
        return hashed & _HASH_MASK
