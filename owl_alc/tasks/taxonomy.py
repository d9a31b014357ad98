"""A hierarchy: groups of equivalent names, each with the groups directly above it."""

from typing import Final, final

TOP: Final = 0
BOTTOM: Final = 1


@final
class Taxonomy:
    """Nodes are numbers. `TOP` holds owl:Thing (or the top property), `BOTTOM` the empty names.

    `groups[node]` is the sorted IRIs of a node, and `parents[node]` its direct parents: `[TOP]`
    where there is no other. `TOP` and `BOTTOM` have no parents, and `BOTTOM` is no one's child.
    """

    def __init__(self, groups: list[list[str]], parents: list[list[int]]) -> None:
        self.groups = groups
        self.parents = parents
        self.node_of = {iri: node for node, group in enumerate(groups) for iri in group}
        self._children: list[list[int]] = []

    def __reduce__(self) -> tuple[object, ...]:
        return Taxonomy, (self.groups, self.parents)

    @property
    def children(self) -> list[list[int]]:
        if not self._children:
            children: list[list[int]] = [[] for _ in self.groups]
            for node, parents in enumerate(self.parents):
                for parent in parents:
                    children[parent].append(node)
            self._children = children
        return self._children

    def position(self, node: int) -> "Position":
        if node != BOTTOM:
            return Position(node, self.parents[node], self.children[node])
        leaves = [each for each, below in enumerate(self.children) if not below and each != BOTTOM]
        return Position(BOTTOM, leaves, [])

    def above(self, nodes: list[int]) -> set[int]:
        """The nodes and their ancestors."""
        return _reach(nodes, self.parents)

    def below(self, nodes: list[int]) -> set[int]:
        """The nodes and their descendants."""
        return _reach(nodes, self.children)


@final
class Position:
    """Where a class expression stands in a taxonomy.

    `node` is the node that it is equivalent to, or -1. `parents` and `children` are direct and
    strict. An unsatisfiable expression has the leaves as parents; `BOTTOM` is never a child.
    """

    def __init__(self, node: int, parents: list[int], children: list[int]) -> None:
        self.node = node
        self.parents = parents
        self.children = children


def _reach(start: list[int], links: list[list[int]]) -> set[int]:
    found = set(start)
    todo = list(found)
    while todo:
        for node in links[todo.pop()]:
            if node not in found:
                found.add(node)
                todo.append(node)
    return found
