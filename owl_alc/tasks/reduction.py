"""From all the subsumers of each name to the direct ones."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, filled
from owl_alc.runtime.control import Control
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


@final
class Subsumers:
    """Names are numbers, and name 0 is the top.

    A name has either its whole set `above`, with itself and the top, or one `parent`, which says
    that its set is the parent's and itself. A name with neither is empty.
    """

    def __init__(self, count: i64) -> None:
        self.above = vec[vec[i64]]([vec[i64]()] * count)
        self.parent = filled(count, NONE)
        self.by_parent = vec[i64]()  # the names that have one, each after it

    def set_parent(self, name: i64, parent: i64) -> None:
        self.parent[name] = parent
        self.by_parent = append(self.by_parent, name)


@final
class Reducer:
    """Picks the lowest nodes of an upward-closed set: those that are no member's direct parent."""

    def __init__(self, node_of: vec[i64], only_parent: vec[i64], count: i64) -> None:
        self.node_of = node_of  # by name
        self.parents = vec[vec[i64]]([vec[i64]()] * count)
        self._only_parent = only_parent
        self._marks = filled(count, 0)
        self._round: i64 = 0

    def is_searched(self, name: i64) -> bool:
        """Whether the name had a set of subsumers of its own."""
        return self._only_parent[name] == NONE

    def lowest(self, names: vec[i64], but: i64) -> vec[i64]:
        self._round += 1
        marks, node_of = self._marks, self.node_of
        for name in names:
            if node_of[name] != but:
                for parent in self.parents[node_of[name]]:
                    marks[parent] = self._round
        found = vec[i64]()
        for name in names:
            node = node_of[name]
            if node != but and marks[node] != self._round:
                marks[node] = self._round
                found = append(found, node)
        return found


def reduce(subsumers: Subsumers, control: Control) -> Reducer:
    """Group the equivalent names, and link each group to those directly above it."""
    above = subsumers.above
    node_of = filled(len(above), BOTTOM)
    leaders = vec[i64]([0, NONE])  # by node
    for name in range(len(above)):
        if len(above[name]) == 0 or node_of[name] != BOTTOM:
            continue
        node: i64 = TOP if name == 0 else len(leaders)
        if name != 0:
            leaders = append(leaders, name)
        for other in above[name]:
            if len(above[other]) == len(above[name]):
                node_of[other] = node
        if name & 1023 == 0:
            control.poll()
    searched: i64 = len(leaders)
    cyclic = _equivalent_to_ancestor(subsumers)
    for name in subsumers.by_parent:
        parent = node_of[subsumers.parent[name]]
        if parent == BOTTOM or cyclic[name]:
            node_of[name] = parent
        else:
            node_of[name] = len(leaders)
            leaders = append(leaders, name)
    reducer = Reducer(node_of, subsumers.parent, len(leaders))
    for node in range(searched, len(leaders)):
        reducer.parents[node] = vec[i64]([node_of[subsumers.parent[leaders[node]]]])
    by_size = sorted([len(above[leaders[node]]) << 30 | node for node in range(2, searched)])
    for packed in by_size:
        node = packed & 0x3FFFFFFF
        reducer.parents[node] = reducer.lowest(above[leaders[node]], node)
        if node & 1023 == 0:
            control.poll()
    return reducer


def _equivalent_to_ancestor(subsumers: Subsumers) -> vec[bool]:
    """By name: whether it is above its first ancestor that has a set of its own."""
    count: i64 = len(subsumers.above)
    anchor = filled(count, NONE)
    is_anchor = vec[bool]([False] * count)
    for name in subsumers.by_parent:
        parent = subsumers.parent[name]
        anchor[name] = parent if anchor[parent] == NONE else anchor[parent]
        is_anchor[anchor[name]] = True
    cyclic = vec[bool]([False] * count)
    for name in range(count):
        if is_anchor[name]:
            for other in subsumers.above[name]:
                cyclic[other] = cyclic[other] or anchor[other] == name
    return cyclic


def name_taxonomy(reducer: Reducer, names: list[str], bottom: str) -> Taxonomy:
    groups: list[list[str]] = [[] for _ in range(len(reducer.parents))]
    groups[BOTTOM].append(bottom)
    for name in range(len(reducer.node_of)):
        groups[reducer.node_of[name]].append(names[name])
    for group in groups:
        if len(group) > 1:
            group.sort()
    return Taxonomy(groups, [[int(parent) for parent in parents] for parents in reducer.parents])
