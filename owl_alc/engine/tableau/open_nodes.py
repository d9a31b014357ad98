"""An index of the nodes that were opened, which is where blockers are looked for."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.graph import KEY, OPENED, SEED, WHOLE, Graph
from owl_alc.engine.tables import NONE, PairMap, padded, truncated

# The fields of an entry.
_NODE: Final = 0
_SEED: Final = 1
_KEY: Final = 2
_SAME_SEED: Final = 3  # the entry before it
_SAME_KEY: Final = 4
_FIELDS: Final = 5


@final
class OpenNodes:
    """The graph holds the number of entries, so `catch_up` knows which have been undone."""

    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self._entries = vec[i64]()
        self._by_seed = PairMap()
        self._by_key = vec[i64]()

    def catch_up(self) -> None:
        entries, kept = self._entries, self.graph.get(WHOLE, OPENED)
        for entry in range(len(entries) - _FIELDS, kept - 1, -_FIELDS):
            self._by_seed.put(entries[entry + _SEED], 0, entries[entry + _SAME_SEED])
            self._by_key[entries[entry + _KEY]] = entries[entry + _SAME_KEY]
        self._entries = entries = truncated(entries, kept)
        if self._by_seed.size > kept + 100_000:  # most of its slots are those of undone nodes
            self._by_seed = PairMap()
            for entry in range(0, kept, _FIELDS):
                self._by_seed.put(entries[entry + _SEED], 0, entry)

    def add(self, node: i64) -> None:
        seed, key = self.graph.get(node, SEED), self.graph.get(node, KEY)
        entry: i64 = len(self._entries)
        self._by_key = padded(self._by_key, key + 1, NONE)
        entries = append(append(append(self._entries, node), seed), key)
        self._entries = append(append(entries, self._by_seed.get(seed, 0)), self._by_key[key])
        self._by_seed.put(seed, 0, entry)
        self._by_key[key] = entry
        self.graph.set(WHOLE, OPENED, entry + _FIELDS)

    def latest_with_seed(self, seed: i64) -> i64:
        """A node, or `NONE`."""
        entry = self._by_seed.get(seed, 0)
        return NONE if entry == NONE else self._entries[entry + _NODE]

    def with_key(self, key: i64, later: i64) -> i64:
        """The node that was opened for a filler before `later` others, or `NONE`."""
        entry = self._by_key[key] if key < len(self._by_key) else NONE
        while entry != NONE and later > 0:
            entry = self._entries[entry + _SAME_KEY]
            later -= 1
        return NONE if entry == NONE else self._entries[entry + _NODE]
