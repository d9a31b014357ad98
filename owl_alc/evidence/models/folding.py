"""A complete graph to a finite one, whose elements are copies of its nodes.

A root is one element. Each child that an element needs is an element that exists already, if one
can take the place, and otherwise a new copy: of the child, or of its blocker. With inverses and
counting that can go on for ever, so it stops at a bound.
"""

from collections import Counter, defaultdict
from itertools import chain
from typing import Final

from owl_alc.engine.concepts import AT_MOST, NOMINAL, SOME
from owl_alc.engine.tableau.fitting import fits
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    BLOCKED,
    BLOCKER,
    DATA_VALUE,
    EDGES,
    PARENT,
    STATUS,
    WEIGHT,
    Graph,
)
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control

MOST_COPIES: Final = 20_000

_COPIES_TRIED: Final = 64  # of one node, the latest first


class TooLargeError(Exception):
    """The folding did not close within its bound."""


class Folding:
    """`is_strict` allows no new loop and no second link between two elements.

    Disjoint properties, irreflexivity and counting can forbid those. Where nothing does, they make
    the model smaller.
    """

    def __init__(self, graph: Graph, is_strict: bool, control: Control) -> None:
        self.nodes: list[int] = []  # by element: the node that it is a copy of
        self.edges: list[tuple[int, int, int]] = []  # element, role, element
        self._graph = graph
        self._is_strict = is_strict
        self._control = control
        self._copies: dict[int, list[int]] = defaultdict(list)  # by node
        self._neighbours: dict[int, set[int]] = defaultdict(set)  # by element
        self._counted: Counter[tuple[int, int]] = Counter()  # parents, by element and ≤ concept
        self._links: dict[int, dict[int, list[int]]] = {}
        self._rooms: dict[tuple[int, int], dict[int, int]] = {}

        live = [node for node in range(1, graph.node_count) if graph.is_alive(node)]
        roots = [node for node in live if not graph.has_trait(node, BLOCKABLE)]
        weights = sum(graph.get(node, WEIGHT) for node in live)
        self._bound = min(4 * weights + 200, len(live) + MOST_COPIES)
        for root in roots:
            self._new_element(root)
        for element in range(len(roots)):
            self._link_to_roots(element)
        element = 0
        while element < len(self.nodes):
            self._give_children(element)
            element += 1

    def element_of(self, individual: int) -> int:
        return self._copies[self._graph.representative(individual + 1)][0]

    def _links_of(self, node: int) -> dict[int, list[int]]:
        """The roles of the edges to each live neighbour that is no data value, oldest first."""
        if node not in self._links:
            graph, trail = self._graph, self._graph.trail
            links: dict[int, list[int]] = defaultdict(list)
            edge = graph.get(node, EDGES)
            while edge != NONE:
                target = trail.other(edge)
                if graph.is_alive(target) and not graph.has_trait(target, DATA_VALUE):
                    links[target].append(trail.what(edge))
                edge = trail.previous(edge)
            self._links[node] = dict(sorted(links.items()))
        return self._links[node]

    def _new_element(self, node: int) -> int:
        if len(self.nodes) >= self._bound:
            raise TooLargeError
        self._copies[node].append(len(self.nodes))
        self.nodes.append(node)
        return len(self.nodes) - 1

    def _link(self, source: int, roles: list[int], target: int) -> None:
        self.edges += [(source, role, target) for role in roles]
        self._neighbours[source].add(target)
        self._neighbours[target].add(source)

    def _link_to_roots(self, element: int) -> None:
        """The edges that every copy of a node has: its loops, and those to roots."""
        graph, concepts, node = self._graph, self._graph.concepts, self.nodes[element]
        for target, roles in self._links_of(node).items():
            if target == node:
                self._link(element, roles, element)
            elif not graph.has_trait(target, BLOCKABLE) and target != graph.get(node, PARENT):
                self._link(element, roles, self._copies[target][0])
        for concept in graph.label(node):
            if concepts.kind[concept] == SOME:
                filler = concepts.filler[concept]
                if concepts.kind[filler] == NOMINAL:
                    individual = self.element_of(concepts.number[filler])
                    self._link(element, [concepts.role[concept]], individual)

    def _give_children(self, element: int) -> None:
        graph, node = self._graph, self.nodes[element]
        taken: set[int] = set()
        for child, roles in self._links_of(node).items():
            if graph.get(child, PARENT) != node:
                continue
            for _ in range(graph.get(child, WEIGHT)):
                self._control.poll()
                chosen = self._element_for(element, child, taken)
                taken.add(chosen)
                self._link(element, roles, chosen)
                for limit in self._room(self.nodes[chosen], child):
                    self._counted[chosen, limit] += 1

    def _element_for(self, parent: int, child: int, taken: set[int]) -> int:
        graph = self._graph
        is_blocked = graph.get(child, STATUS) == BLOCKED
        node = graph.get(child, BLOCKER) if is_blocked else child
        copies = self._copies[node][-_COPIES_TRIED:]
        # If counting leaves no room at any copy, a cycle may still close at another node.
        others = range(min(len(self.nodes), _COPIES_TRIED) if copies and self._is_strict else 0)
        fitting = (other for other in others if fits(graph, child, self.nodes[other]))
        for candidate in chain(copies, fitting):
            if candidate not in taken and self._has_room(candidate, parent, child):
                return candidate
        element = self._new_element(node)
        self._link_to_roots(element)
        return element

    def _has_room(self, element: int, parent: int, child: int) -> bool:
        """Whether the element can be that child of the parent, beside all that it is already."""
        if self._is_strict and (element == parent or element in self._neighbours[parent]):
            return False
        room = self._room(self.nodes[element], child)
        return all(self._counted[element, limit] < free for limit, free in room.items())

    def _room(self, node: int, child: int) -> dict[int, int]:
        """The node's ≤ concepts that would count the parent, were it in the child's place.

        With each, how many parents it allows.
        """
        if (node, child) not in self._rooms:
            graph, concepts = self._graph, self._graph.concepts
            parent = graph.get(child, PARENT)
            upward = self._links_of(child)[parent]
            self._rooms[node, child] = {
                limit: concepts.number[limit] - self._count_below(node, limit)
                for limit in graph.label(node)
                if concepts.kind[limit] == AT_MOST and self._counts(limit, upward, parent)
            }
        return self._rooms[node, child]

    def _count_below(self, node: int, limit: int) -> int:
        graph = self._graph
        return sum(
            graph.get(target, WEIGHT) if graph.get(target, PARENT) == node else 1
            for target, roles in self._links_of(node).items()
            if target != graph.get(node, PARENT) and self._counts(limit, roles, target)
        )

    def _counts(self, limit: int, roles: list[int], neighbour: int) -> bool:
        graph, filler = self._graph, self._graph.concepts.filler[limit]
        if not any(graph.roles.includes(role, graph.concepts.role[limit]) for role in roles):
            return False
        if graph.kb.is_primitive(filler):
            return graph.has(neighbour, filler)
        return not graph.has(neighbour, filler ^ 1)
