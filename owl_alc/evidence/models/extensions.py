"""The extensions of classes and properties over a folded graph."""

from collections import defaultdict
from collections.abc import Iterable

from owl_alc.datatypes.sets import Value
from owl_alc.datatypes.solver import assign
from owl_alc.engine import concepts as c
from owl_alc.engine.knowledge import DEFINED
from owl_alc.engine.tableau.data_nodes import (
    common_values,
    data_children,
    range_facts,
    unequal_pairs,
)
from owl_alc.engine.tableau.graph import EDGES, WEIGHT, Graph
from owl_alc.engine.tables import NONE
from owl_alc.evidence.models.folding import MOST_COPIES, Folding, TooLargeError
from owl_alc.runtime.control import Control

Relation = dict[int, set[int]]


class Extensions:
    """Roles are closed under the role box. A primitive atom holds where it is in the label."""

    def __init__(
        self, graph: Graph, folding: Folding, definitions: dict[int, int], control: Control
    ) -> None:
        """`definitions` has the atoms that unfold both ways, each after those that it uses."""
        self.related: dict[int, Relation] = defaultdict(lambda: defaultdict(set))  # by role
        self.values: dict[int, dict[int, list[Value]]] = defaultdict(lambda: defaultdict(list))
        self.instances: dict[int, set[int]] = defaultdict(set)  # by atom
        self._graph = graph
        self._folding = folding
        self._control = control
        self._domain = set(range(len(folding.nodes)))
        for source, role, target in folding.edges:
            self._relate(source, role, [target])
        self._follow_chains()
        self._choose_values()
        for element, node in enumerate(folding.nodes):
            for concept in graph.label(node):
                if graph.kb.is_primitive(concept):
                    self.instances[concept].add(element)
        for atom, definition in definitions.items():
            control.poll()
            if graph.kb.has_flag(atom, DEFINED):
                self.instances[atom] = self._evaluate(definition)

    def _relate(self, source: int, role: int, targets: Iterable[int]) -> None:
        for sup in self._graph.roles.supers.items(role):
            self.related[sup][source].update(targets)
            for target in targets:
                self.related[sup ^ 1][target].add(source)

    def _follow_chains(self) -> None:
        chains = {chain: None for own in self._graph.roles.chains.values() for chain in own}
        has_grown = True
        while has_grown:
            has_grown = False
            for chain in chains:
                for source in list(self.related[chain.links[0]]):
                    self._control.poll()
                    ends = {source}
                    for link in chain.links:
                        ends = set().union(*(self.related[link].get(end, ()) for end in ends))
                    if missing := ends - self.related[chain.role][source]:
                        self._relate(source, chain.role, missing)
                        has_grown = True

    def _choose_values(self) -> None:
        """All at once, so that keys and rules see no value shared that need not be."""
        graph = self._graph
        children: list[int] = []
        unequal: list[tuple[int, int]] = []
        places: dict[int, range] = {}  # by node
        for node in dict.fromkeys(self._folding.nodes):
            own, start = data_children(graph, node), len(children)
            unequal += [(start + left, start + right) for left, right in unequal_pairs(graph, own)]
            children += list(own)
            places[node] = range(start, len(children))
        sets = [common_values(graph, range_facts(graph, child)) for child in children]
        counts = [int(graph.get(child, WEIGHT)) for child in children]
        if sum(counts) > len(counts) + MOST_COPIES:
            raise TooLargeError
        chosen = assign(sets, counts, unequal, self._control.poll)
        for element, node in enumerate(self._folding.nodes):
            for place in places[node]:
                for role in self._roles_into(children[place]):
                    self.values[role][element] += chosen[place]

    def _roles_into(self, child: int) -> set[int]:
        graph, roles = self._graph, set[int]()
        edge = graph.get(child, EDGES)
        while edge != NONE:
            roles.update(graph.roles.supers.items(graph.trail.what(edge) ^ 1))
            edge = graph.trail.previous(edge)
        return roles

    def _evaluate(self, concept: int) -> set[int]:
        table = self._graph.concepts
        kind = table.kind[concept]
        if kind & 1:  # the complement of a kind is the next one
            return self._domain - self._evaluate(concept ^ 1)
        if kind == c.TOP:
            return self._domain
        if kind == c.ATOM:
            return self.instances[concept]
        if kind == c.AND:
            return set.intersection(*[self._evaluate(part) for part in table.parts(concept)])
        if kind == c.NOMINAL:
            return {self._folding.element_of(table.number[concept])}
        role, filler, number = table.role[concept], table.filler[concept], table.number[concept]
        if kind == c.SELF:
            return {source for source, ends in self.related[role].items() if source in ends}
        if not self._graph.roles.is_data[role]:
            fitting = self._evaluate(filler)
            return {x for x, ends in self.related[role].items() if len(ends & fitting) >= number}
        return {
            element
            for element, values in self.values[role].items()
            if sum(filler == c.TOP or table.values(filler).contains(v) for v in set(values))
            >= number
        }
