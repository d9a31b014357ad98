"""The rules for ≤n R.C: choose, NI and merge (Horrocks, Kutz and Sattler, KR 2006)."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.data_nodes import clash_by_values, may_be_equal
from owl_alc.engine.tableau.generation import calls_for_a_plan, is_safe
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    BLOCKABLE,
    EDGES,
    LABEL,
    PLANNING,
    WEIGHT,
    Graph,
)
from owl_alc.engine.tableau.merging import difference, make_root, regenerate
from owl_alc.engine.tableau.outnumbering import clash_by_example, clash_plainly
from owl_alc.engine.tableau.trail import AT_MOST_RULE, GROUP
from owl_alc.engine.tables import NONE, padded

_FEW_TO_PEEL: Final = 8
_FEW_TO_COMPARE: Final = 5


@final
class Counting:
    def __init__(self, graph: Graph, choices: Choices) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.choices: Final = choices
        self._seen = vec[i64]()  # by node: the last round that met it
        self._round: i64 = 0
        self._at_ease = vec[i64]()  # by leader: its state and the backtracks when it needed no plan

    def apply(self, node: i64) -> bool:
        """Apply one rule to an at-most restriction of the node, and say whether there was one."""
        graph = self.graph
        entry = graph.get(node, AT_MOSTS)
        while entry != NONE:
            if self._apply_to(node, graph.item[entry]):
                return True
            entry = graph.below[entry]
        return False

    def lead(self, node: i64) -> bool:
        """Ask for a plan if a neighbour that may count is still undecided, primitive or not."""
        graph = self.graph
        state = graph.get(node, AT_MOSTS) + graph.get(node, EDGES)  # both only grow
        self._at_ease = padded(self._at_ease, 2 * node + 2, NONE)
        if self._at_ease[2 * node] == state and self._at_ease[2 * node + 1] == graph.backtracks:
            return False  # since the last look its neighbours can only have become more decided
        for fact in graph.stack(node, AT_MOSTS):
            at_most = self.trail.what(fact)
            edges = self._edges_to_neighbours(node, self.concepts.role[at_most])
            if self._asks_for_plan(node, at_most, edges, False):
                return True
        self._at_ease[2 * node], self._at_ease[2 * node + 1] = state, graph.backtracks
        return False

    def _asks_for_plan(
        self, node: i64, at_most: i64, edges: vec[i64], trusts_absence: bool
    ) -> bool:
        graph, filler = self.graph, self.concepts.filler[at_most]
        bound = self.concepts.number[at_most]
        is_closed = trusts_absence and graph.kb.is_primitive(filler)
        possible: i64 = 0
        for edge in edges:
            neighbour = self.trail.other(edge)
            if graph.has(neighbour, filler) or not (is_closed or graph.has(neighbour, filler ^ 1)):
                possible += graph.weight(node, neighbour)
        if possible <= bound or (bound == 1 and possible == len(edges)):
            return False
        if not calls_for_a_plan(
            graph, node, self.concepts.role[at_most], possible, self.choices.settings
        ):
            return False
        graph.set(node, PLANNING, at_most)
        graph.wake(node)
        return True

    def _apply_to(self, node: i64, fact: i64) -> bool:
        graph, trail = self.graph, self.trail
        at_most = trail.what(fact)
        bound, filler = self.concepts.number[at_most], self.concepts.filler[at_most]
        if graph.has_stronger(node, at_most):
            return False
        edges = self._edges_to_neighbours(node, self.concepts.role[at_most])
        if len(edges) > 0 and self._asks_for_plan(node, at_most, edges, True):
            return True
        counted = vec[i64]()  # edges, newest first
        total: i64 = 0
        promoted = False
        for edge in edges:
            neighbour = trail.other(edge)
            if graph.has(neighbour, filler):
                if not is_safe(graph, node, neighbour):
                    if self._try_as_root(node, at_most, neighbour):
                        return True
                    make_root(graph, neighbour)
                    promoted = True
                counted = append(counted, edge)
                total += self.graph.weight(node, neighbour)
            elif self._choose(neighbour, filler, at_most):
                return True
        if total <= bound:
            return promoted
        if clash_plainly(graph, fact):
            return True
        if bound > 1 and self._counts_values(at_most) and self._apply_to_values(fact, counted):
            return True
        if total > len(counted) + _FEW_TO_PEEL and self._spare_peeling(node, fact, counted):
            return True
        if total > len(counted):
            return self._peel(node, counted)
        if bound == 1:
            self._merge_all(fact, counted)
            return True
        return self._merge_two(fact, counted)

    def _counts_values(self, at_most: i64) -> bool:
        is_data = self.graph.roles.is_data[self.concepts.role[at_most]]
        return is_data and self.choices.settings.arithmetic

    def _apply_to_values(self, fact: i64, counted: vec[i64]) -> bool:
        """Values with no member in common differ. So clash, or merge two that may be equal."""
        graph, trail = self.graph, self.trail
        if clash_by_values(graph, fact, counted, self._why_counted(fact, counted)):
            return True
        nodes = vec[i64]([trail.other(edge) for edge in counted])
        if any(graph.get(node, WEIGHT) > 1 for node in nodes):
            return False
        pair = may_be_equal(graph, nodes)
        if len(pair) > 0:
            self.choices.decide_same(pair[0], pair[1], trail.what(fact))
        return len(pair) > 0

    def _try_as_root(self, node: i64, at_most: i64, neighbour: i64) -> bool:
        """The NI rule makes a new root only of a node that differs from the roots counted so far.

        Otherwise new roots could merge with one another, and so make room for more, for ever.
        """
        graph, concepts = self.graph, self.concepts
        for edge in self._edges_to_neighbours(node, concepts.role[at_most]):
            root = self.trail.other(edge)
            if (
                not graph.has_trait(root, BLOCKABLE)
                and graph.has(root, concepts.filler[at_most])
                and difference(graph, root, neighbour) == NONE
            ):
                self.choices.decide_same(neighbour, root, at_most)
                return True
        return False

    def _edges_to_neighbours(self, node: i64, role: i64) -> vec[i64]:
        """One edge for each neighbour along the role."""
        graph, trail = self.graph, self.trail
        self._round += 1
        self._seen = padded(self._seen, graph.node_count, 0)
        edges = vec[i64]()
        edge = graph.get(node, EDGES)
        while edge != NONE:
            if graph.leads_along(edge, role) and self._seen[trail.other(edge)] != self._round:
                self._seen[trail.other(edge)] = self._round
                edges = append(edges, edge)
            edge = trail.previous(edge)
        return edges

    def _choose(self, neighbour: i64, filler: i64, at_most: i64) -> bool:
        """A neighbour is C or ¬C. A primitive C needs no choice: it is false where it is absent."""
        if self.graph.kb.is_primitive(filler) or self.graph.has(neighbour, filler ^ 1):
            return False
        self.choices.decide_either(neighbour, self.choices.preferred(filler ^ 1), at_most)
        return True

    def _spare_peeling(self, node: i64, fact: i64, counted: vec[i64]) -> bool:
        """Clash, or try a merge of the newest real neighbour, before more members are made real."""
        graph = self.graph
        newest: i64 = NONE
        for edge in counted:
            neighbour = self.trail.other(edge)
            if self.graph.weight(node, neighbour) > 1:
                if clash_by_example(graph, fact, neighbour):
                    return True
            elif newest == NONE:
                newest = neighbour
            elif difference(graph, newest, neighbour) == NONE:
                self.choices.decide_same(newest, neighbour, self.trail.what(fact))
                return True
        return False

    def _peel(self, node: i64, counted: vec[i64]) -> bool:
        """Only real nodes can merge, so a child that stands for others stops doing so."""
        for edge in counted:
            if self.graph.weight(node, self.trail.other(edge)) > 1:
                self.graph.set(self.trail.other(edge), WEIGHT, 1)
        regenerate(self.graph, node)
        return True

    def _merge_all(self, fact: i64, counted: vec[i64]) -> None:
        """x : ≤1 R.C with R-neighbours y : C and z : C gives y = z."""
        trail = self.trail
        oldest = counted[len(counted) - 1]
        for index in range(len(counted) - 1):
            reason = trail.citation(self._why_counted(fact, vec[i64]([oldest, counted[index]])))
            self.graph.add_same(
                trail.other(counted[index]), trail.other(oldest), AT_MOST_RULE, fact, reason
            )

    def _merge_two(self, fact: i64, counted: vec[i64]) -> bool:
        """Of n + 1 counted neighbours two are the same. If all are known to differ, clash."""
        graph, trail = self.graph, self.trail
        at_most = trail.what(fact)
        apart = counted[: self.concepts.number[at_most] + 1]
        if len(apart) <= _FEW_TO_COMPARE and self._merge_most_alike(at_most, apart):
            return True
        reasons = self._why_counted(fact, apart)
        for index in range(len(apart)):
            left = trail.other(apart[index])
            cited: i64 = NONE
            for later in range(len(apart) - 1, index, -1):
                right = trail.other(apart[later])
                member = difference(graph, left, right)
                if member == NONE:
                    self.choices.decide_same(left, right, at_most)
                    return True
                if member != cited:
                    cited = member
                    reasons = append(reasons, member)
                reasons = append(reasons, trail.find(right, trail.what(member), GROUP))
        graph.clash(fact, trail.citation(reasons))
        return True

    def _merge_most_alike(self, at_most: i64, edges: vec[i64]) -> bool:
        """A merge that brings the older node little that is new is cheap, and seldom fails."""
        graph, trail = self.graph, self.trail
        best = vec[i64]()
        fewest: i64 = trail.size
        for index in range(len(edges) - 1 if self.choices.settings.ordering else 0):
            left = trail.other(edges[index])
            for later in range(len(edges) - 1, index, -1):
                right = trail.other(edges[later])
                if difference(graph, left, right) == NONE:
                    news = self._news(max(left, right), min(left, right), fewest)
                    if news < fewest:
                        best, fewest = vec[i64]([left, right]), news
        if len(best) > 0:
            self.choices.decide_same(best[0], best[1], at_most)
        return len(best) > 0

    def _news(self, node: i64, other: i64, enough: i64) -> i64:
        """How many of a node's concepts the other lacks."""
        count: i64 = 0
        fact = self.graph.get(node, LABEL)
        while fact != NONE and count < enough:
            if not self.graph.has(other, self.trail.what(fact)):
                count += 1
            fact = self.trail.previous(fact)
        return count

    def _why_counted(self, fact: i64, edges: vec[i64]) -> vec[i64]:
        filler = self.concepts.filler[self.trail.what(fact)]
        reasons = vec[i64]()
        for edge in edges:
            reasons = append(append(reasons, edge), self.graph.fact(self.trail.other(edge), filler))
        return reasons
