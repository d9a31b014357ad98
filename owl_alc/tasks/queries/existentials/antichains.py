"""Upward-closed sets of a taxonomy's nodes, each held as its lowest members."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.tables import filled, sorted_set
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


def top_down(taxonomy: Taxonomy) -> list[int]:
    """The nodes but `BOTTOM`, each after its parents."""
    waiting = [len(parents) for parents in taxonomy.parents]
    order = [TOP]
    for node in order:
        for child in taxonomy.children[node]:
            waiting[child] -= 1
            if waiting[child] == 0:
                order.append(child)
    return order


@final
class Antichains:
    """`BOTTOM` is below every node, so it stands for the set of them all."""

    def __init__(self, taxonomy: Taxonomy) -> None:
        self._parents: Final = vec[vec[i64]]([vec[i64](above) for above in taxonomy.parents])
        self._marks: Final = filled(len(taxonomy.parents), 0)
        self._round: i64 = 0

    def lowest(self, nodes: vec[i64]) -> vec[i64]:
        """Sorted."""
        if len(nodes) < 2:
            return nodes
        if BOTTOM in nodes:
            return vec[i64]([BOTTOM])
        self._strictly_above(nodes)
        found = vec[i64]()
        for node in nodes:
            if self._marks[node] != self._round:
                self._marks[node] = self._round
                found = append(found, node)
        return sorted_set(found)

    def beyond(self, nodes: vec[i64], known: vec[i64]) -> vec[i64]:
        """The members of one set that another lacks."""
        self._strictly_above(known)
        for node in known:
            self._marks[node] = self._round
        found, todo = vec[i64](), nodes[:]
        while len(todo) > 0:
            todo, node = pop(todo)
            if self._marks[node] != self._round:
                self._marks[node] = self._round
                found = append(found, node)
                for parent in self._parents[node]:
                    todo = append(todo, parent)
        return found

    def _strictly_above(self, nodes: vec[i64]) -> None:
        """Mark those, in a new round."""
        self._round += 1
        marks, todo = self._marks, nodes[:]
        while len(todo) > 0:
            todo, node = pop(todo)
            for parent in self._parents[node]:
                if marks[parent] != self._round:
                    marks[parent] = self._round
                    todo = append(todo, parent)
