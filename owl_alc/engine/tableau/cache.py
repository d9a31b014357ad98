"""The satisfiability cache: finished nodes, kept as blockers after their graph is undone.

A node is kept only with a *closed* set of nodes: each is finished and touches no root, its
children are in the set or blocked, and their blockers are in the set or in the cache. A result that
leans on a blocker higher up is thus provisional until that blocker is finished too, and is lost if
the blocker is undone first. An entry fits below a new parent on the same terms as a live blocker.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.fitting import counted_atoms, demands, fits, meets
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    BLOCKED,
    BLOCKER,
    BY_WITNESS,
    CHECKED,
    DATA_VALUE,
    EDGES,
    FATE,
    FRESH,
    GROUPS,
    HASH,
    KEY,
    LABEL,
    OPEN,
    PARENT,
    QUEUED,
    SEED,
    STATUS,
    Graph,
)
from owl_alc.engine.tables import NONE, Lists, PairMap, filled, is_among_sorted, sorted_set

_CAPACITY: Final = 8_000_000  # concepts in all labels; then no more is kept
_CANDIDATES: Final = 6


@final
class Entry:
    def __init__(self, label: vec[i64], wanted: vec[i64]) -> None:
        self.label: Final = label  # sorted
        self.demands: Final = wanted

    def has(self, concept: i64) -> bool:
        return is_among_sorted(concept, self.label, 0, len(self.label))

    def equals(self, other: "Entry") -> bool:
        return self.label == other.label and self.demands == other.demands


@final
class Cache:
    """As a blocker, entry i has the number -2 - i."""

    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self.entries = vec[Entry]()
        self.hits: i64 = 0
        self._size: i64 = 0
        self._by_key = Lists()
        self._by_seed = Lists()
        self._seeds = PairMap()  # the hash of a first label to its list in `_by_seed`
        self._by_labels = PairMap()  # the hashes of a first and a last label to an entry

    def find(self, node: i64, seed: i64) -> i64:
        """An entry that fits in the node's place, as a blocker; or `NONE`."""
        if len(self.entries) == 0:
            return NONE
        found: i64 = NONE
        if (known := self._seeds.get(seed, 0)) != NONE:
            # With counting, one first label can have too many entries to try them all.
            limit = _CANDIDATES if self.graph.kb.can_merge() else _CAPACITY
            found = self._first_fit(node, self._by_seed, known, limit)
        if found == NONE:
            found = self._first_fit(node, self._by_key, self.graph.get(node, KEY), _CANDIDATES)
        self.hits += 1 if found != NONE else 0
        return found

    def _first_fit(self, node: i64, lists: Lists, key: i64, limit: i64) -> i64:
        entry = lists.first(key)
        while entry != NONE and limit > 0:
            if self.fits(node, lists.item[entry]):
                return lists.item[entry]
            entry = lists.next[entry]
            limit -= 1
        return NONE

    def fits(self, node: i64, blocker: i64) -> bool:
        graph, entry = self.graph, self.entries[-2 - blocker]
        if not meets(graph, node, entry.demands):
            return False
        fact = graph.get(node, LABEL)
        while fact != NONE:
            concept = graph.trail.what(fact)
            if not entry.has(concept) and (
                not graph.kb.is_primitive(concept ^ 1) or entry.has(concept ^ 1)
            ):
                return False
            fact = graph.trail.previous(fact)
        return not any(entry.has(atom) for atom in counted_atoms(graph, node))

    def harvest(self, first: i64, stable: i64) -> None:
        """Keep what can be kept of the nodes from `first` on, which are about to be undone.

        The facts before `stable` have been expanded without a clash.
        """
        graph = self.graph
        count = graph.node_count - first
        if count == 0 or self._size > _CAPACITY:
            return
        spoilt = filled(count, 0)
        dependants = Lists()
        todo = vec[i64]()
        for node in range(first, graph.node_count):
            # A merge that has clashed may have left no trace on the parent, which lacks a child.
            if not graph.is_alive(node) and graph.get(node, FATE) < stable:
                continue
            if graph.get(node, PARENT) >= first:
                dependants.add(node - first, graph.get(node, PARENT) - first)
            if graph.get(node, STATUS) == BLOCKED and graph.get(node, BLOCKER) >= first:
                dependants.add(graph.get(node, BLOCKER) - first, node - first)
            if not (graph.is_alive(node) and self._is_finished(node, first, stable)):
                spoilt[node - first] = 1
                todo = append(todo, node - first)
        while len(todo) > 0:
            todo, index = pop(todo)
            entry = dependants.first(index)
            while entry != NONE:
                if spoilt[dependants.item[entry]] == 0:
                    spoilt[dependants.item[entry]] = 1
                    todo = append(todo, dependants.item[entry])
                entry = dependants.next[entry]
        for node in range(first, graph.node_count):
            if (
                spoilt[node - first] == 0
                and graph.is_alive(node)
                and graph.get(node, STATUS) == OPEN
            ):
                self._keep(node)

    def _is_finished(self, node: i64, first: i64, stable: i64) -> bool:
        graph = self.graph
        if graph.last_change(node) >= stable or graph.get(node, GROUPS) >= stable:
            return False
        if graph.has_trait(node, DATA_VALUE):
            return True
        if not graph.has_trait(node, BLOCKABLE) or graph.get(node, QUEUED) != NONE:
            return False
        edge = graph.get(node, EDGES)
        while edge != NONE:
            target = graph.trail.other(edge)
            if target != graph.get(node, PARENT) and not graph.has_trait(target, BLOCKABLE):
                return False
            edge = graph.trail.previous(edge)
        status, blocker = graph.get(node, STATUS), graph.get(node, BLOCKER)
        if status != BLOCKED:
            return status in (OPEN, FRESH)
        if blocker == BY_WITNESS:
            above = graph.get(graph.get(node, PARENT), LABEL)
            return max(graph.last_change(node), above) < graph.get(node, CHECKED)
        if blocker < NONE:
            return self.fits(node, blocker)
        return (
            blocker >= first
            and graph.is_alive(blocker)
            and graph.get(blocker, STATUS) == OPEN
            and fits(graph, node, blocker)
        )

    def _keep(self, node: i64) -> None:
        """Keep no copies: a node is built anew below each parent that lacks what it sends up."""
        graph = self.graph
        entry = Entry(sorted_set(graph.label(node)), sorted_set(demands(graph, node)))
        seed, last = graph.get(node, SEED), graph.get(node, HASH)
        twin = self._by_labels.get(seed, last)
        if twin != NONE and self.entries[twin].equals(entry):
            return
        self._by_labels.put(seed, last, len(self.entries))
        blocker: i64 = -2 - len(self.entries)
        self.entries = append(self.entries, entry)
        self._size += len(entry.label)
        self._by_key.add(graph.get(node, KEY), blocker)
        if self._seeds.get(seed, 0) == NONE:
            self._seeds.put(seed, 0, self._seeds.size)
        self._by_seed.add(self._seeds.get(seed, 0), blocker)
