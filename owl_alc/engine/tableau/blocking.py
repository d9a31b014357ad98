"""Anywhere blocking: a node is not expanded if an older open node, or a cached one, fits its place.

A blocker is looked for once, before a node's first choice or successor. Labels change afterwards,
so `review` checks every block again before a graph counts as complete.

Termination: on an endless branch a first label recurs without end. Such nodes are postponed to a
review, which blocks any node that equals an older one pairwise (its label, its parent's label and
the edges between), even if it has been expanded. There are finitely many such pairs.
"""

from typing import Final, final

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
    DATA_VALUE,
    DORMANT,
    EDGES,
    FRESH,
    HAS_POSTPONED,
    HASH,
    KEY,
    LABEL,
    LAST_MERGE,
    LEANS_ON_PARENT,
    OPEN,
    PARENT,
    POSTPONED,
    REVIEWED,
    SEED,
    SIZE,
    STATUS,
    TWINS,
    WHOLE,
    YOUNG,
    Graph,
)
from owl_alc.engine.tables import NONE, PairMap, mix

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
        self._by_seed = PairMap()
        self._by_key = PairMap()  # (key, 0 to `_RECENT` - 1, newest first) to node

    def examine(self, node: i64) -> None:
        """Give a fresh node its status."""
        graph = self.graph
        if graph.get(graph.get(node, PARENT), STATUS) != OPEN:
            graph.set(node, STATUS, DORMANT)
            return
        seed = graph.get(node, HASH)
        graph.set(node, SEED, seed)
        if self._block(node):
            return
        twin = self._by_seed.get(seed, 0)
        if 0 < twin < node and graph.get(twin, SEED) == seed:
            graph.set(node, TWINS, graph.get(twin, TWINS) + 1)
        if graph.get(node, TWINS) >= _TWINS_TO_POSTPONE:
            graph.set(node, STATUS, POSTPONED)
            graph.set(WHOLE, HAS_POSTPONED, 1)
        else:
            self.open(node)

    def open(self, node: i64) -> None:
        graph = self.graph
        graph.set(node, STATUS, OPEN)
        if self._by_seed.size > 4 * graph.node_count + 100_000:
            self._by_seed = PairMap()
        self._by_seed.put(graph.get(node, SEED), 0, node)
        key, newer = graph.get(node, KEY), node
        for place in range(_RECENT):
            older = self._by_key.get(key, place)
            self._by_key.put(key, place, newer)
            if older == NONE or older >= node:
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
            0 < blocker < node
            and graph.get(blocker, STATUS) == OPEN
            and graph.has_trait(blocker, BLOCKABLE)
            and graph.is_alive(blocker)
        )

    def _mark_blocked(self, node: i64, blocker: i64) -> None:
        self.graph.set(node, STATUS, BLOCKED)
        self.graph.set(node, BLOCKER, blocker)
        self.graph.set(node, CHECKED, self.graph.trail.size)

    def review(self) -> None:
        """Settle the status of every node that may have changed, oldest first. Open ones wake."""
        graph = self.graph
        pairs = PairMap() if graph.get(WHOLE, HAS_POSTPONED) == 1 else None
        first = self._oldest_changed()
        if pairs is not None:
            first = min(first, graph.get(WHOLE, YOUNG))
            graph.set(WHOLE, HAS_POSTPONED, 0)
        graph.set(WHOLE, REVIEWED, graph.trail.size)
        for node in range(first, graph.node_count):
            if graph.get(node, PARENT) != NONE and graph.is_alive(node):
                self._review(node, pairs)
            if node & 1023 == 0:
                self.control.poll()

    def _oldest_changed(self) -> i64:
        graph, trail = self.graph, self.graph.trail
        reviewed = max(0, graph.get(WHOLE, REVIEWED))
        if graph.get(WHOLE, LAST_MERGE) >= reviewed and graph.kb.has_nominals:
            return 1
        oldest = graph.node_count
        for fact in range(reviewed, trail.size):
            node = trail.node[fact]
            parent = graph.get(node, PARENT)
            oldest = min(oldest, node if parent == NONE else parent)
        return oldest

    def _review(self, node: i64, pairs: PairMap | None) -> None:
        graph = self.graph
        status = graph.get(node, STATUS)
        if status == FRESH or graph.has_trait(node, DATA_VALUE):
            return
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
            self.open(node)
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
