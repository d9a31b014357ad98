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

from owl_alc.engine.tableau.cache import Cache
from owl_alc.engine.tableau.fitting import fits, upward_roles
from owl_alc.engine.tableau.graph import (
    AGENDA,
    BLOCKABLE,
    BLOCKED,
    BLOCKER,
    BY_WITNESS,
    CHECKED,
    DORMANT,
    EARLIER,
    EDGES,
    EXAMINED,
    FATE,
    HASH,
    KEY,
    LABEL,
    LAST_MERGE,
    LAST_PROMOTION,
    OPEN,
    PARENT,
    POSTPONED,
    QUEUED,
    RANK,
    REOPENED,
    REVIEWED,
    SEED,
    SETTLED,
    SIZE,
    STATUS,
    TWINS,
    WANTS_PAIRS,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.open_nodes import OpenNodes
from owl_alc.engine.tableau.restarts import Attempts
from owl_alc.engine.tables import NONE, PairMap, mix, padded
from owl_alc.runtime.control import Control

_RECENT: Final = 4  # open nodes tried for each key
_TWINS_TO_POSTPONE: Final = 2
_HASH_MASK: Final = (1 << 30) - 1


@final
class Blocking:
    def __init__(
        self, graph: Graph, cache: Cache | None, attempts: Attempts, control: Control
    ) -> None:
        self.graph: Final = graph
        self.cache: Final = cache
        self.attempts: Final = attempts
        self.control: Final = control
        self.breadth_first = False  # every node waits for a review
        self._by_rank = vec[i64]()
        self._by_pair = PairMap()  # never undone, so what it gives is checked
        self._reviews: i64 = 0
        self._changes = vec[i64]()  # by node: a review, and `_last_change_around` in it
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
        graph = self.graph
        graph.set(node, STATUS, BLOCKED)
        graph.set(node, BLOCKER, blocker)
        # A blocker with work left can come to lean on its parent without any new fact.
        is_busy = blocker > 0 and graph.get(blocker, QUEUED) != NONE
        graph.set(node, CHECKED, NONE if is_busy else graph.trail.size)

    def block_by_witness(self, node: i64) -> None:
        """The node is open, and may be blocking others."""
        self._mark_blocked(node, BY_WITNESS)
        self.graph.review_from(node)

    def review(self) -> None:
        """Settle the status of every node that may have changed. Open ones wake."""
        graph = self.graph
        first, by_pairs = self._first_changed(), graph.get(WHOLE, WANTS_PAIRS) == 1
        if by_pairs:
            first = min(first, graph.get(WHOLE, EARLIER) + 1)
            graph.set(WHOLE, WANTS_PAIRS, 0)
        graph.set(WHOLE, REVIEWED, graph.trail.size)
        graph.set(WHOLE, REOPENED, NONE)
        self._review_from(first, by_pairs)

    def review_recent(self) -> bool:
        """Review the nodes since the last individual was finished. Say whether any woke.

        A clash among them is then met before the choices for other individuals, and not after.
        """
        graph = self.graph
        settled = max(graph.get(WHOLE, SETTLED), graph.get(WHOLE, EARLIER))
        if settled == graph.get(WHOLE, EXAMINED) or self.breadth_first:
            return False
        agenda = graph.get(WHOLE, AGENDA)
        self._review_from(settled + 1, True)
        if graph.get(WHOLE, AGENDA) == agenda:
            graph.set(WHOLE, SETTLED, graph.get(WHOLE, EXAMINED))
        return graph.get(WHOLE, AGENDA) != agenda

    def _review_from(self, first: i64, by_pairs: bool) -> None:
        graph = self.graph
        self._open_nodes.catch_up()
        self._reviews += 1
        if self._by_pair.size > 4 * graph.node_count + 100_000:
            self._by_pair = PairMap()
        for rank in range(first, graph.get(WHOLE, EXAMINED) + 1):
            node = self._by_rank[rank]
            if graph.get(node, PARENT) != NONE and graph.is_alive(node):
                self._review(node, by_pairs)
            if rank & 1023 == 0:
                self.control.poll()

    def _first_changed(self) -> i64:
        """The least rank of a node that, or whose child, has a new fact since the last review."""
        graph, trail = self.graph, self.graph.trail
        reviewed = max(0, graph.get(WHOLE, REVIEWED))
        merged = max(graph.get(WHOLE, LAST_MERGE), graph.get(WHOLE, LAST_PROMOTION))
        if merged >= reviewed and graph.kb.has_nominals:
            return 1
        first = graph.get(WHOLE, REOPENED)
        if first == NONE:
            first = graph.get(WHOLE, EXAMINED) + 1
        fact = reviewed
        while fact < trail.size and first > 1:
            node = trail.node(fact)
            parent = graph.get(node, PARENT)
            if parent != NONE:
                first = min(first, graph.get(parent, RANK))
            elif graph.has_trait(node, BLOCKABLE):
                first = min(first, graph.get(node, RANK))
            elif trail.other(fact) < 0:  # any node may be a root's neighbour
                first = 1
            fact += 1
        return max(first, 1)

    def _review(self, node: i64, by_pairs: bool) -> None:
        graph = self.graph
        status = graph.get(node, STATUS)
        if graph.get(graph.get(node, PARENT), STATUS) != OPEN:
            if status != DORMANT:
                graph.set(node, STATUS, DORMANT)
            return
        if (status == BLOCKED and self._is_still_blocked(node)) or (
            status == OPEN and not by_pairs
        ):
            return
        pair = self._pair_hash(node) if by_pairs else NONE
        if by_pairs and self._block_by(node, self._by_pair.get(pair, graph.get(node, SIZE))):
            return
        if status != OPEN or self._has_changed(node):
            if self._block(node):
                return
            graph.set(node, CHECKED, graph.trail.size)
        if by_pairs:
            self._by_pair.put(pair, graph.get(node, SIZE), node)
        if status != OPEN:
            self._reopen(node)

    def _reopen(self, node: i64) -> None:
        graph = self.graph
        self._open(node)
        graph.wake(node)
        self.graph.review_from(node)
        if graph.get(node, TWINS) >= _TWINS_TO_POSTPONE:
            graph.set(WHOLE, WANTS_PAIRS, 1)
            self.attempts.troubles += 1

    def _is_still_blocked(self, node: i64) -> bool:
        blocker = self.graph.get(node, BLOCKER)
        if blocker == BY_WITNESS:
            return not self._has_changed(node)
        if blocker < NONE:
            return not self._has_changed(node) or (
                self.cache is not None and self.cache.fits(node, blocker)
            )
        if not self._may_block(node, blocker):
            return False
        if self._last_change_around(blocker) >= self.graph.get(node, CHECKED):
            return self._block_by(node, blocker)
        return not self._has_changed(node) or self._block_by(node, blocker)

    def _has_changed(self, node: i64) -> bool:
        """Whether its place has, since it was last compared with blockers."""
        graph = self.graph
        above = max(graph.get(graph.get(node, PARENT), LABEL), graph.get(WHOLE, LAST_PROMOTION))
        return max(graph.last_change(node), above) >= graph.get(node, CHECKED)

    def _last_change_around(self, blocker: i64) -> i64:
        """The latest fact that its demands depend on: its own, or a neighbour's label or fate."""
        graph = self.graph
        self._changes = changes = padded(self._changes, 2 * blocker + 2, 0)
        if changes[2 * blocker] != self._reviews:
            latest = graph.last_change(blocker)
            edge = graph.get(blocker, EDGES)
            while edge != NONE:
                neighbour = graph.trail.other(edge)
                latest = max(latest, max(graph.get(neighbour, LABEL), graph.get(neighbour, FATE)))
                edge = graph.trail.previous(edge)
            changes[2 * blocker], changes[2 * blocker + 1] = self._reviews, latest
        return changes[2 * blocker + 1]

    def _pair_hash(self, node: i64) -> i64:
        graph = self.graph
        hashed = mix(graph.get(node, HASH), graph.get(graph.get(node, PARENT), HASH))
        for role in upward_roles(graph, node):
            hashed ^= mix(role, 1)
        return hashed & _HASH_MASK
