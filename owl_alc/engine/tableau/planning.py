"""Counting by arithmetic: the algebraic tableau (Haarslev, Timmann and Möller, DL 2001).

An integer program says how many neighbours of each kind a node is to have. If it has no solution,
the node clashes. Otherwise the node's children are replaced by one for each kind, with that weight,
and its other neighbours are given their kinds. Each such *part* is a choice. When it fails, the
things about it that the clash needed are an empty part from then on, and a new plan is made.

A plan assumes nothing but those choices: that its parts are different elements is only how the
graph is read. If that is upset and the same plan comes round again, the node counts by merging.
"""

from typing import TYPE_CHECKING, Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AT_MOST, TOP
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.tableau.census import Census, Cube, EmptyPart
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.generation import is_safe
from owl_alc.engine.tableau.graph import (
    BLOCKABLE,
    HAS_NO_PLAN,
    PARENT,
    PLANNING,
    PLANS,
    WEIGHT,
    Graph,
)
from owl_alc.engine.tableau.merging import prune, regenerate
from owl_alc.engine.tableau.trail import CONCEPT, EMPTY_PART, PART_RULE, REFUTATION, UNNAMED
from owl_alc.engine.tableau.trial_merges import TrialMerges
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control

if TYPE_CHECKING:
    from owl_alc.engine.arithmetic.problem import Outcome, Problem

_MOST_BOUNDS: Final = 150
_MOST_PAIRED: Final = 160  # roles and fillers that are tried two at a time by saturation
_MOST_REMEMBERED: Final = 10_000


@final
class _Part:
    def __init__(self, node: i64, roles: vec[i64], concepts: vec[i64], weight: i64) -> None:
        self.node: Final = node  # `NONE` for a new child
        self.roles: Final = roles
        self.concepts: Final = concepts
        self.weight: Final = weight


@final
class Planner:
    def __init__(
        self, graph: Graph, choices: Choices, saturation: Saturation | None, control: Control
    ) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.choices: Final = choices
        self.saturation: Final = saturation
        self.control: Final = control
        self.plans: i64 = 0
        # Individuals whose neighbours' own choices have broken a bound. They plan before those.
        self.leaders = vec[i64]()
        self.wants_restart = False
        self._empty_parts: Final[list[EmptyPart]] = []
        self._outcomes: dict[object, object] = {}
        self._parts: list[_Part] = []  # what is left of the latest plan, the next one last
        self._planned: tuple[int, int, int] = (NONE, 0, 0)  # its node and restriction; backtracks
        self._hash: i64 = 0
        self.merges: Final = TrialMerges(graph, choices)

    def step(self, node: i64) -> None:
        """For a node that waits for a plan: make one, or carry out its next part."""
        graph = self.graph
        first = graph.get(node, PLANNING)
        if self._planned != (node, first, graph.backtracks):
            if not self.merges.go_on(node, first):
                self._plan(node, first)
        elif self._parts:
            level = graph.level
            self._carry_out(node, self._parts.pop(), first)
            if graph.level > level:
                self._note_plan(node)
        else:
            self._note_plan(node)
            self._finish(node)

    def under_way(self) -> i64:
        """The node whose plan has parts left, or `NONE`. They are all made before any is expanded.

        Otherwise a clash in one would undo the later ones, and the next plan would prune it.
        """
        graph, node = self.graph, i64(self._planned[0])
        if node == NONE or self._planned[2] != graph.backtracks or not graph.is_alive(node):
            return NONE
        return node if graph.get(node, PLANNING) == self._planned[1] else NONE

    def _note_plan(self, node: i64) -> None:
        """For as long as a part of it stands, the same plan is not made again."""
        if self._hash != NONE:
            self.graph.push(node, PLANS, self._hash)
            self._hash = NONE

    def _finish(self, node: i64) -> None:
        self._planned = (NONE, 0, 0)
        self.graph.set(node, PLANNING, 0)
        self.graph.wake_to_count(node)

    def _give_up(self, node: i64) -> None:
        self.graph.give_trait(node, HAS_NO_PLAN)
        regenerate(self.graph, node)  # a ≥ that asked for the plan has no successors yet
        self._finish(node)

    def _plan(self, node: i64, first: i64) -> None:
        graph, trail = self.graph, self.trail
        self.plans += 1
        census = Census(graph, node, first)
        edges = census.edges()
        if not all(is_safe(graph, node, trail.other(edge)) for edge in edges):
            self._give_up(node)  # the NI rule must come first
            return
        census.sort_neighbours(self._empty_parts)
        if len(census.restrictions) + 2 * len(census.sorts) > _MOST_BOUNDS:
            self._give_up(node)
            return
        self._add_plain_nogoods(census)
        problem = self._problem(census, False)
        self._hash = -2 - (hash(problem) & 0xFFFFFFFFFFF)
        counts = self._solve(problem).counts
        if counts is None:
            self._refute(census, first)
        elif self._hash in graph.stack(node, PLANS):
            self._give_up(node)
        else:
            for edge in edges:
                if graph.get(trail.other(edge), PARENT) == node:
                    prune(graph, trail.other(edge))
            regenerate(graph, node)
            self._parts = self._parts_of(census, [(k.sort, k.true, n) for k, n in counts.items()])
            self._planned = (node, first, graph.backtracks)

    def _add_plain_nogoods(self, census: Census) -> None:
        """What saturation shows that no neighbour can be, which spares a clash for each."""
        saturation, concepts = self.saturation, self.concepts
        if saturation is None:
            return
        literals: dict[Cube, int] = {}
        for restriction in census.restrictions:
            role, filler = concepts.role[restriction], concepts.filler[restriction]
            ranges = concepts.conjunction(self.graph.kb.on_edge.items(role ^ 1))
            literals[census.cube(vec[i64]([role]), vec[i64]()) or (0, 0)] = ranges
            for negated in range(2 if concepts.kind[restriction] == AT_MOST else 1):
                cube = census.cube(vec[i64](), vec[i64]([filler ^ negated]))
                if cube is not None:
                    literals[cube] = filler ^ negated
        pairs = [(cube, concept) for cube, concept in literals.items() if concept != TOP]
        for index, (left, first) in enumerate(pairs[:_MOST_PAIRED]):
            for right, second in pairs[: index + 1]:
                true, false = left[0] | right[0], left[1] | right[1]
                if true & false == 0 and saturation.context(concepts.both(first, second)).clashed:
                    census.nogoods.append((true, false))

    def _problem(self, census: Census, may_merge: bool) -> "Problem":
        """The bounds of the restrictions, and then two for each sort but the first."""
        from owl_alc.engine.arithmetic.problem import ANY_SORT, Bound, Problem

        concepts = self.concepts
        bounds = [
            Bound(
                ANY_SORT,
                census.cube_of(each),
                concepts.kind[each] == AT_MOST,
                concepts.number[each],
            )
            for each in census.restrictions
        ]
        for number in range(1, len(census.sorts)):
            sort = census.sorts[number]
            is_needed = sort.is_apart if may_merge else sort.is_neighbour
            bounds.append(Bound(number, (0, 0), False, len(sort.nodes) if is_needed else 0))
            bounds.append(Bound(number, (0, 0), True, len(sort.nodes)))
        sorts = tuple([sort.nogoods for sort in census.sorts])
        return Problem(tuple(bounds), tuple(census.nogoods), sorts)

    def _solve(self, problem: "Problem") -> "Outcome":
        from owl_alc.engine.arithmetic.problem import Outcome
        from owl_alc.engine.arithmetic.program import solve

        if len(self._outcomes) > _MOST_REMEMBERED:
            self._outcomes = {}
        outcome = self._outcomes.get(problem)
        if not isinstance(outcome, Outcome):
            outcome = self._outcomes[problem] = solve(problem, self.control.poll)
        return outcome

    def _refute(self, census: Census, first: i64) -> None:
        """Clash, unless it would help to merge neighbours that are not known to differ."""
        graph, node = self.graph, census.node
        core = self._solve(self._problem(census, True)).core
        if core is None:
            if not self.merges.begin(census, first):
                self._give_up(node)
            return
        count = len(census.restrictions)
        reasons = vec[i64]()
        for number in range(1, len(census.sorts)):
            row = count + 2 * (number - 1)
            if row in core or row + 1 in core or census.sorts[0].nogoods:
                reasons = extend(reasons, census.sorts[number].reasons)
        if node <= graph.individuals and node not in self.leaders:
            chosen = [
                f for f in reasons if self.trail.node(f) != node and not self.trail.is_certain(f)
            ]
            if len(chosen) > 2:
                self.leaders, self.wants_restart = append(self.leaders, node), True
        for row in range(count):
            if row in core:
                reasons = append(reasons, graph.fact(node, census.restrictions[row]))
        graph.clash(self.trail.citation(extend(reasons, census.reasons)), NONE)

    def _parts_of(self, census: Census, counts: list[tuple[int, int, int]]) -> list[_Part]:
        """A part has the fillers that it counts for, and lacks the qualifiers that it must."""
        concepts = self.concepts
        parts: list[_Part] = []
        used = [0] * len(census.sorts)
        for sort, true, count in sorted(counts):
            roles, fillers = vec[i64](), vec[i64]()
            for restriction in census.restrictions:
                role, filler = concepts.role[restriction], concepts.filler[restriction]
                cube, along = census.cube_of(restriction), census.cube(vec[i64]([role]), vec[i64]())
                if along is None or along[0] & true == 0:
                    continue
                is_counted = cube[0] & true == cube[0] and cube[1] & true == 0
                if concepts.kind[restriction] == AT_MOST:
                    fillers = fillers if is_counted else append(fillers, filler ^ 1)
                elif is_counted:
                    roles, fillers = append(roles, role), append(fillers, filler)
            if sort == 0:
                parts += [_Part(NONE, roles, fillers, count)] if len(roles) > 0 else []
                continue
            for node in census.sorts[sort].nodes[used[sort] : used[sort] + count]:
                if len(roles) > 0 or census.sorts[sort].is_neighbour:
                    parts.append(_Part(node, roles, fillers, 1))
            used[sort] += count
        return parts[::-1]

    def _carry_out(self, node: i64, part: _Part, cause: i64) -> None:
        graph, target = self.graph, part.node
        roles, concepts = part.roles, part.concepts
        if target != NONE:
            if not graph.is_alive(target):
                return
            roles = vec[i64]([r for r in roles if graph.edge_between(node, r, target) == NONE])
            concepts = vec[i64]([concept for concept in concepts if not graph.has(target, concept)])
            if len(roles) + len(concepts) == 0:
                return
        choice = self.choices.decide_part(node, max(target, 0), cause)
        if target == NONE:
            target = graph.new_node(node, BLOCKABLE, TOP)
            graph.set(target, WEIGHT, part.weight)
            self.trail.push(target, 0, UNNAMED, PART_RULE, graph.level, choice, NONE)
        for role in roles:
            graph.add_edge(node, role, target, PART_RULE, choice, NONE)
        for concept in concepts:
            graph.add(target, concept, PART_RULE, choice, NONE)

    def empty_part(self, choice: i64, facts: vec[i64]) -> i64:
        """The record of a failed part, from those of its facts that the clash needed."""
        trail = self.trail
        part = EmptyPart(NONE if trail.what(choice) == 0 else trail.what(choice))
        for fact in facts:
            if trail.other(fact) == CONCEPT:
                part.concepts = append(part.concepts, trail.what(fact))
            elif trail.other(fact) == UNNAMED:
                part.is_unnamed = True
            else:  # an edge is two facts, the one that leads away from the node first
                is_back = trail.other(fact - 1) >= 0 and self._is_first_of_edge(choice, fact - 1)
                part.roles = append(part.roles, trail.what(fact) ^ (1 if is_back else 0))
        self._empty_parts.append(part)
        return len(self._empty_parts) - 1

    def _is_first_of_edge(self, choice: i64, fact: i64) -> bool:
        start = fact
        while start - 1 > choice and self.trail.other(start - 1) >= 0:
            start -= 1
        return (fact - start) % 2 == 0

    def exclude(self, node: i64, record: i64, reason: i64) -> None:
        graph = self.graph
        fact = self.trail.push(node, record, EMPTY_PART, REFUTATION, graph.level, reason, NONE)
        graph.push(node, PLANS, fact)
