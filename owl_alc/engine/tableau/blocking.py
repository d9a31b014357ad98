"""Anywhere blocking: a node is not expanded if an earlier or a cached node fits its place.

A blocker is looked for once, before a node's first choice or successor. Labels change afterwards,
so `review` checks every block again before a graph counts as complete.

Termination: on an endless branch a first label recurs without end. Such nodes are postponed to a
review, which blocks any node that equals an earlier one pairwise (its label, its parent's label and
the edges between), even if it has been expanded. There are finitely many such pairs.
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
    EDGES,
    EXAMINED,
    HAS_POSTPONED,
    HASH,
    KEY,
    LABEL,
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
    WHOLE,
    Graph,
)
from owl_alc.engine.tables import NONE, PairMap, mix, padded

_RECENT: Final = 4  # open nodes remembered for each key
_TWINS_TO_POSTPONE: Final = 2
_HASH_MASK: Final = (1 << 30) - 1


@final
class Blocking:
    """The indexes are never undone. What they give is checked, so a stale entry does no harm."""

    def __init__(self, graph: Graph, cache: Cache | None, control: Control) -> None:
        self.graph: Final = graph
        self.cache: Final = cache
        self.control: Final = control
        self._by_rank = vec[i64]()
        self._by_seed = PairMap()
        self._by_key = PairMap()  # (key, 0 to `_RECENT` - 1, newest first) to node

    def examine(self, node: i64) -> None:
        """Give a fresh node its status."""
        graph = self.graph
        self._rank(node)
        if graph.get(graph.get(node, PARENT), STATUS) != OPEN:
            graph.set(node, STATUS, DORMANT)
            return
        seed = graph.get(node, HASH)
        graph.set(node, SEED, seed)
        if self._block(node):
            return
        twin = self._by_seed.get(seed, 0)
        if self._is_earlier(twin, node) and graph.get(twin, SEED) == seed:
            graph.set(node, TWINS, graph.get(twin, TWINS) + 1)
        if graph.get(node, TWINS) >= _TWINS_TO_POSTPONE:
            graph.set(node, STATUS, POSTPONED)
            graph.set(WHOLE, HAS_POSTPONED, 1)
        else:
            self._open(node)

    def open_root(self, root: i64) -> None:
        self._rank(root)
        self._open(root)

    def _rank(self, node: i64) -> None:
        rank = self.graph.get(WHOLE, EXAMINED) + 1
        self.graph.set(WHOLE, EXAMINED, rank)
        self.graph.set(node, RANK, rank)
        self._by_rank = padded(self._by_rank, rank + 1, NONE)
        self._by_rank[rank] = node

    def _is_earlier(self, other: i64, node: i64) -> bool:
        graph = self.graph
        return 0 < other < graph.node_count and 0 < graph.get(other, RANK) < graph.get(node, RANK)

    def _open(self, node: i64) -> None:
        graph = self.graph
        graph.set(node, STATUS, OPEN)
        if self._by_seed.size > 4 * graph.node_count + 100_000:
            self._by_seed = PairMap()
        self._by_seed.put(graph.get(node, SEED), 0, node)
        key, newer = graph.get(node, KEY), node
        for place in range(_RECENT):
            older = self._by_key.get(key, place)
            self._by_key.put(key, place, newer)
            if not self._is_earlier(older, node):
                break
            newer = older

    def _block(self, node: i64) -> bool:
        graph = self.graph
        if self._block_by(node, self._by_seed.get(graph.get(node, HASH), 0)):
            return True
        if self.cache is not None:
            entry = self.cache.find(node, graph.get(node, HASH))
            if entry != NONE:
                self._mark_blocked(node, entry)
                return True
        for place in range(_RECENT):
            if self._block_by(node, self._by_key.get(graph.get(node, KEY), place)):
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
            self._is_earlier(blocker, node)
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
        pairs = PairMap() if graph.get(WHOLE, HAS_POSTPONED) == 1 else None
        first = self._first_changed()
        if pairs is not None:
            first = min(first, graph.get(WHOLE, EARLIER) + 1)
            graph.set(WHOLE, HAS_POSTPONED, 0)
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
            node = trail.node[fact]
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

    def _is_still_blocked(self, node: i64) -> bool:
        graph = self.graph
        blocker, checked = graph.get(node, BLOCKER), graph.get(node, CHECKED)
        unchanged = (
            max(self._last_change(node), self._last_change(graph.get(node, PARENT))) < checked
        )
        if blocker < NONE:
            return unchanged or (self.cache is not None and self.cache.fits(node, blocker))
        if not self._may_block(node, blocker):
            return False
        if (
            unchanged
            and max(self._last_change(blocker), graph.get(WHOLE, LAST_MERGE)) < checked
            and graph.get(blocker, AT_MOSTS) == NONE
            and not graph.has_trait(blocker, LEANS_ON_PARENT)
        ):
            return True
        return self._block_by(node, blocker)

    def _last_change(self, node: i64) -> i64:
        return max(self.graph.get(node, LABEL), self.graph.get(node, EDGES))

    def _pair_hash(self, node: i64) -> i64:
        graph = self.graph
        hashed = mix(graph.get(node, HASH), graph.get(graph.get(node, PARENT), HASH))
        for role in upward_roles(graph, node):
            hashed ^= mix(role, 1)
        return hashed & _HASH_MASK
