"""What a complete graph of the ABox says of a concept, with no search (Kollia and Glimm, 2013).

An individual is a *known* instance if facts that need no choice make it one. It is a *possible*
one unless the concept is false of it in the graph's model. Only what lies between needs a test.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.datatypes.value_index import ValueIndex
from owl_alc.engine.concepts import AND, ATOM, BOTTOM, NOMINAL, OR, SOME
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.tableau.data_nodes import range_facts
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    DATA_VALUE,
    DEFERRED,
    FORALLS,
    OPEN,
    STATUS,
    Graph,
)
from owl_alc.engine.tables import NONE, Lists, PairMap, sorted_set

_MOST_REMEMBERED: Final = 500_000
_MOST_PATHS: Final = 32


@final
class SavedModel:
    """It holds for as long as the graph is at that model whenever it is asked."""

    def __init__(self, graph: Graph, saturation: Saturation | None) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.roles: Final = graph.roles
        self.saturation: Final = saturation
        self._holders: Lists | None = None  # by atom or nominal: the roots that have it
        self._with_unnamed: Final = Lists()  # by role: the roots with such a successor, made or not
        self._blockable = vec[i64]()  # the living nodes that are neither roots nor values
        self._values: Final[dict[int, tuple[ValueIndex, set[int]]]] = {}  # by data role
        self._known = PairMap()  # by node and ∃
        self._most = PairMap()  # likewise: how many neighbours may count
        self._paths: dict[int, set[int]] = {}  # by 2 · ∃R.C + whether they are known

    def begin_question(self) -> None:
        """Forget what was worked out for earlier ones, once it is much."""
        if self._known.size + self._most.size > _MOST_REMEMBERED or len(self._paths) > _MOST_PATHS:
            self._known, self._most, self._paths = PairMap(), PairMap(), {}

    def is_known(self, node: i64, concept: i64) -> bool:
        graph, concepts = self.graph, self.concepts
        kind, node = concepts.kind[concept], graph.certain_representative(node)
        if graph.is_certain(node, graph.kb.shown(concept)):
            return True
        if kind == AND:
            return all(self.is_known(node, part) for part in concepts.parts(concept))
        if kind == OR:
            return any(self.is_known(node, part) for part in concepts.parts(concept))
        if kind != SOME:
            return False
        role, filler = concepts.role[concept], concepts.filler[concept]
        if self.roles.is_data[role]:
            return any(self._implies_value(node, held, concept) for held in graph.label(node))
        if self.roles.is_transitive(role):
            return node in self._starts_of_paths(concept, True)
        if self._known.get(node, concept) == NONE:
            has_one = any(
                self._is_sure_edge(edge, role) and self.is_known(self.trail.other(edge), filler)
                for edge in graph.edges(node)
            )
            self._known.put(node, concept, 1 if has_one else 0)
        return self._known.get(node, concept) == 1

    def _is_sure_edge(self, edge: i64, role: i64) -> bool:
        return self.roles.includes(self.trail.what(edge), role) and self.trail.is_certain(edge)

    def _implies_value(self, node: i64, held: i64, wanted: i64) -> bool:
        concepts = self.concepts
        if not concepts.generates(held) or not self.graph.is_certain(node, held):
            return False
        beyond = vec[i64]([concepts.filler[held], concepts.filler[wanted] ^ 1])
        is_along = self.roles.includes(concepts.role[held], concepts.role[wanted])
        return is_along and concepts.common_values(beyond).is_empty()

    def is_possible(self, node: i64, concept: i64) -> bool:
        """For a living node. What is not seen to be false is possible."""
        graph, concepts = self.graph, self.concepts
        kind, concept = concepts.kind[concept], graph.kb.shown(concept)
        if concept == BOTTOM:
            return False
        if self._is_vague(node):
            return True
        if graph.kb.is_primitive(concept) or kind == NOMINAL:
            return graph.has(node, concept)
        if graph.has(node, concept ^ 1):
            return False
        if kind == AND:
            return all(self.is_possible(node, part) for part in concepts.parts(concept))
        if kind == OR:
            return any(self.is_possible(node, part) for part in concepts.parts(concept))
        if not concepts.generates(concept):
            return True
        if not self.roles.is_simple[concepts.role[concept]]:
            return node in self._starts_of_paths(concept, False)
        if self._most.get(node, concept) == NONE:
            most = self._most_neighbours(node, concept)
            self._most.put(node, concept, most)
        return self._most.get(node, concept) >= concepts.number[concept]

    def _is_vague(self, node: i64) -> bool:
        """Whether the model has another node in its place, or copies of it beside a root."""
        graph = self.graph
        return graph.has_trait(node, BLOCKABLE) and (
            graph.get(node, STATUS) != OPEN or graph.kb.has_nominals
        )

    def _most_neighbours(self, node: i64, generator: i64) -> i64:
        graph, concepts = self.graph, self.concepts
        role, filler = concepts.role[generator], concepts.filler[generator]
        wanted = concepts.number[generator]
        count: i64 = 0
        for edge in graph.edges(node):
            target = self.trail.other(edge)
            if count >= wanted or not graph.leads_along(edge, role):
                continue
            if self.roles.is_data[role]:
                ranges = vec[i64]([self.trail.what(fact) for fact in range_facts(graph, target)])
                if not concepts.common_values(append(ranges, filler)).is_empty():
                    count += graph.weight(node, target)
            elif graph.kb.has_nominals and graph.has_trait(target, BLOCKABLE):
                count = wanted
            elif self.is_possible(target, filler):
                count += graph.weight(node, target)
        for unmade in self._deferred(node):
            is_along = count < wanted and self.roles.includes(concepts.role[unmade], role)
            if is_along and self._may_have(node, unmade, filler):
                count += concepts.number[unmade]
        return count

    def _deferred(self, node: i64) -> vec[i64]:
        return vec[i64]([self.trail.what(fact) for fact in self.graph.stack(node, DEFERRED)])

    def _may_have(self, node: i64, generator: i64, concept: i64) -> bool:
        """Whether a successor that was left unmade may be an instance."""
        graph, concepts, saturation = self.graph, self.concepts, self.saturation
        role, concept = concepts.role[generator], graph.kb.shown(concept)
        if self.roles.is_data[role]:
            ranges = vec[i64]([concepts.filler[generator], concept])
            return not concepts.common_values(ranges).is_empty()
        if concepts.kind[concept] == NOMINAL:
            return False
        if concepts.kind[concept] == AND:
            return all(self._may_have(node, generator, part) for part in concepts.parts(concept))
        if saturation is None or not graph.kb.is_primitive(concept):
            return True
        port = saturation.successor(generator)
        is_plain = saturation.is_model(port) and len(graph.reaching(node, FORALLS, role)) == 0
        return not is_plain or saturation.target(port).has(concept)

    def _starts_of_paths(self, generator: i64, is_known: bool) -> set[int]:
        """For ∃R.C: the nodes with a sure path of R's to a known C, or any that may imply R."""
        key = 2 * generator + (1 if is_known else 0)
        if key in self._paths:
            return self._paths[key]
        graph, role, filler = (
            self.graph,
            self.concepts.role[generator],
            self.concepts.filler[generator],
        )
        links = self.roles.in_paths_of(role)
        starts: set[int] = set()
        todo = vec[i64]()
        for node in self._ends_of_paths(filler, links):
            if is_known:
                if self.is_known(node, filler):
                    todo = append(todo, node)
            elif self._is_vague(node) or any(
                self.concepts.role[unmade] in links for unmade in self._deferred(node)
            ):
                starts.add(node)
                todo = append(todo, node)
            elif self.is_possible(node, filler):
                todo = append(todo, node)
        index: i64 = 0
        while index < len(todo):
            for edge in graph.edges(todo[index]):
                source = self.trail.other(edge)
                is_step = (
                    self._is_sure_edge(edge, role ^ 1)
                    if is_known
                    else self.trail.what(edge) ^ 1 in links
                )
                if is_step and source not in starts:
                    starts.add(source)
                    todo = append(todo, source)
            index += 1
        self._paths[key] = starts
        return starts

    def _ends_of_paths(self, filler: i64, links: set[int]) -> vec[i64]:
        """Living nodes, among them all where the filler is possible or a path leaves the graph."""
        graph, ends = self.graph, self.candidates(filler)
        if ends is None:
            return vec[i64]([node for node in range(1, graph.node_count) if graph.is_alive(node)])
        self._index()
        for link in links:
            ends.update([int(node) for node in self._with_unnamed.items(link)])
        return extend(vec[i64](sorted(ends)), self._blockable)

    def candidates(self, concept: i64) -> set[int] | None:
        """Roots, among them all at which the concept is possible; None for all of them."""
        graph, concepts = self.graph, self.concepts
        kind, concept = concepts.kind[concept], graph.kb.shown(concept)
        if graph.kb.is_primitive(concept) or kind == NOMINAL:
            return {int(node) for node in self._index().items(concept)}
        if kind == AND:
            return self._fewest_candidates(concepts.parts(concept))
        found: set[int] = set()
        if kind == OR:
            for part in concepts.parts(concept):
                own = self.candidates(part)
                if own is None:
                    return None
                found |= own
            return found
        role = concepts.role[concept]
        if not concepts.generates(concept):
            return None
        if self.roles.is_data[role]:
            return self._with_values(role, concepts.filler[concept])
        if not self.roles.is_simple[role]:
            starts = self._starts_of_paths(concept, False)
            return {node for node in starts if not graph.has_trait(node, BLOCKABLE)}
        ends = self.candidates(concepts.filler[concept])
        if ends is None:
            return None
        for end in ends:
            for edge in graph.edges(end):
                if graph.leads_along(edge, role ^ 1):
                    found.add(self.trail.other(edge))
        for sub in self.roles.subs.items(role):
            found.update([int(node) for node in self._with_unnamed.items(sub)])
        return found

    def _with_values(self, role: i64, wanted: i64) -> set[int]:
        """The roots with a value in the range, or with one that is not known."""
        if role not in self._values:
            self._values[role] = self._index_values(role)
        known, vague = self._values[role]
        return vague.union(known.within(self.concepts.common_values(vec[i64]([wanted]))))

    def _index_values(self, role: i64) -> tuple[ValueIndex, set[int]]:
        concepts = self.concepts
        known, vague = ValueIndex(), set[int]()
        self._index()
        for sub in self.roles.subs.items(role):
            for node in sorted_set(self._with_unnamed.items(sub)):
                for ranges in self._ranges_along(node, sub):
                    single = vec[i64]([data for data in ranges if concepts.is_value(data)])
                    if len(single) > 0:
                        known.add(concepts.only_value(single[0]), node)
                    else:
                        vague.add(node)
        return known, vague

    def _ranges_along(self, node: i64, role: i64) -> list[vec[i64]]:
        """For each value along just this role, made or not, the ranges that it lies in."""
        graph, trail, concepts = self.graph, self.trail, self.concepts
        found = [
            vec[i64]([trail.what(fact) for fact in range_facts(graph, trail.other(edge))])
            for edge in graph.edges(node)
            if trail.what(edge) == role and graph.is_alive(trail.other(edge))
        ]
        unmade = vec[i64]([each for each in self._deferred(node) if concepts.role[each] == role])
        return found + [vec[i64]([concepts.filler[each]]) for each in unmade]

    def _fewest_candidates(self, conjuncts: vec[i64]) -> set[int] | None:
        fewest: set[int] | None = None
        for part in conjuncts:
            own = self.candidates(part)
            if own is not None and (fewest is None or len(own) < len(fewest)):
                fewest = own
        return fewest

    def _index(self) -> Lists:
        if self._holders is None:
            graph, kinds = self.graph, self.concepts.kind
            self._holders = Lists()
            for node in range(1, graph.node_count):
                if not graph.is_alive(node):
                    continue
                if graph.has_trait(node, BLOCKABLE):
                    if not graph.has_trait(node, DATA_VALUE):
                        self._blockable = append(self._blockable, node)
                    continue
                for concept in graph.label(node):
                    if kinds[concept] in (ATOM, NOMINAL):
                        self._holders.add(concept, node)
                for unmade in self._deferred(node):
                    self._with_unnamed.add(self.concepts.role[unmade], node)
                for edge in graph.edges(node):
                    if graph.has_trait(self.trail.other(edge), BLOCKABLE):
                        self._with_unnamed.add(self.trail.what(edge), node)
        return self._holders
