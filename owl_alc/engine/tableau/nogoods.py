"""Learnt clauses over individuals: sets of assertions a : C that cannot all hold.

Individuals are in every graph, so an assertion is a Boolean variable, as in a SAT solver. Each set
follows from the knowledge base, has two of its members watched, and is kept from test to test.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.tableau.bottom_sets import passivity
from owl_alc.engine.tableau.graph import Graph
from owl_alc.engine.tableau.trail import ASSUMED, BOTTOM_SET, CHOICE, CONCEPT, REFUTATION, SAME
from owl_alc.engine.tables import NONE, PairMap, filled, padded

# A set in the pool is a header and then its members, of which the first two are watched.
_NEXT: Final = 0  # and 1: the next set that watches the same member
_SIZE: Final = 2
_USED: Final = 3  # the clock when it last propagated
_MEMBERS: Final = 4

NO_ASSUMPTION: Final[i64] = 1 << 60

_LONGEST: Final = 300
_FIRST_BOUND: Final = 8_000
_DECAY: Final = 1.05


@final
class Nogoods:
    """A literal is an individual with a concept; `literal ^ 1` has the concept's negation."""

    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.learnt: i64 = 0  # ever
        self.assumed_from = NO_ASSUMPTION  # the first fact that may rest on the question
        self.nodes = vec[i64]()  # by literal >> 1
        self.latest = vec[i64]()  # the literals of the last set that was learnt
        self._concepts = vec[i64]()
        self._activity = vec[float]()
        self._bump = 1.0
        self._variables: Final = PairMap()  # node, concept >> 1
        self._is_watched = vec[i64]()  # by node
        self._watchers = vec[i64]()  # by literal: the first set that watches it
        self._pool = vec[i64]()
        self._long: i64 = 0
        self._bound: i64 = _FIRST_BOUND
        self._units = vec[i64]()  # sets of one, not yet at level 0

    def literal(self, node: i64, concept: i64) -> i64:
        variable = self._variables.get(node, concept >> 1)
        if variable == NONE:
            variable = len(self.nodes)
            self._variables.put(node, concept >> 1, variable)
            self.nodes, self._concepts = (
                append(self.nodes, node),
                append(self._concepts, concept & ~1),
            )
            self._activity = append(self._activity, 0.0)
            self._watchers = append(append(self._watchers, NONE), NONE)
            self._is_watched = padded(self._is_watched, node + 1, 0)
            self._is_watched[node] = 1
        return 2 * variable + (concept & 1)

    def _concept(self, literal: i64) -> i64:
        return self._concepts[literal >> 1] | (literal & 1)

    def _fact(self, literal: i64) -> i64:
        return self.graph.known(self.nodes[literal >> 1], self._concept(literal))

    def activity(self, node: i64, concept: i64) -> float:
        """Its recent share in clashes, where the latest counts for one."""
        variable = self._variables.get(node, concept >> 1)
        return 0.0 if variable == NONE else self._activity[variable] / self._bump

    def note_involved(self, node: i64, concept: i64) -> None:
        variable = self.literal(node, concept) >> 1
        self._activity[variable] += self._bump

    def learn(self, culprit: i64, cut: vec[i64]) -> bool:
        """Keep facts that cannot all hold, if they trace back to assertions alone."""
        trail = self.trail
        first = self._as_literal(culprit)
        if first == NONE:
            return False
        members, latest = vec[i64]([first]), NONE
        todo, seen = cut[:], PairMap()
        while len(todo) > 0:
            todo, fact = pop(todo)
            if seen.get(fact, 0) != NONE or self._is_given(fact):
                continue
            seen.put(fact, 0, 1)
            literal = self._as_literal(fact)
            if literal == NONE and trail.rule(fact) in (CHOICE, ASSUMED):
                return False
            if literal == NONE:
                todo = trail.expand(trail.second(fact), trail.expand(trail.first(fact), todo))
            elif literal not in members:
                members = append(members, literal)
                if fact > latest:
                    latest = fact
                    members[len(members) - 1], members[1] = members[1], literal
            if len(members) > _LONGEST:
                return False
        self.learnt += 1
        self.latest = members
        self._decay()
        for literal in members:
            self._activity[literal >> 1] += self._bump
        if len(members) == 1:
            self._units = append(self._units, first)
        else:
            self._long += 1 if len(members) > 2 else 0
            self._write(members, self.learnt)
        return True

    def _is_given(self, fact: i64) -> bool:
        trail = self.trail
        if trail.what(fact) == TOP and trail.other(fact) == CONCEPT:
            return True
        return fact < self.assumed_from and trail.is_certain(fact)

    def _as_literal(self, fact: i64) -> i64:
        graph, trail = self.graph, self.trail
        node, what = trail.node(fact), trail.what(fact)
        if node > graph.individuals:
            return NONE
        if trail.other(fact) == CONCEPT:
            return self.literal(node, what)
        if trail.other(fact) == SAME and trail.rule(fact) == CHOICE and what <= graph.individuals:
            return self.literal(min(node, what), graph.kb.nominals[max(node, what) - 1])
        return NONE

    def _decay(self) -> None:
        self._bump *= _DECAY
        if self._bump > 1e100:
            for variable in range(len(self._activity)):
                self._activity[variable] /= self._bump
            self._bump = 1.0

    def exclude(self, first: i64, second: i64) -> None:
        """Keep a set of two literals, and use it at once."""
        start: i64 = len(self._pool)
        self._write(vec[i64]([first, second]), 0)
        if self._fact(first) != NONE:
            self._conclude(start, second)
        elif self._fact(second) != NONE:
            self._conclude(start, first)

    def settle_units(self) -> None:
        """At level 0: add the negation of each set of one."""
        graph = self.graph
        for literal in self._units:
            node, concept = (
                graph.representative(self.nodes[literal >> 1]),
                self._concept(literal ^ 1),
            )
            graph.add(node, concept, REFUTATION | passivity(graph, concept), NONE, NONE)
        self._units = vec[i64]()

    def propagate(self, node: i64, concept: i64) -> None:
        """The node has just got the concept. A set that lacks one member gives its negation."""
        if node >= len(self._is_watched) or self._is_watched[node] == 0:
            return
        variable = self._variables.get(node, concept >> 1)
        if variable == NONE:
            return
        literal, pool = 2 * variable + (concept & 1), self._pool
        link: i64 = NONE  # the place in the pool that points at `current`
        current = self._watchers[literal]
        while current != NONE and not self.graph.clashed:
            side: i64 = 0 if pool[current + _MEMBERS] == literal else 1
            following = pool[current + _NEXT + side]
            other = pool[current + _MEMBERS + 1 - side]
            if self._fact(other ^ 1) != NONE:
                link = current + _NEXT + side
            elif not self._move_watch(current, side):
                link = current + _NEXT + side
                self._conclude(current, other)
            elif link == NONE:
                self._watchers[literal] = following
            else:
                pool[link] = following
            current = following

    def _move_watch(self, current: i64, side: i64) -> bool:
        pool, members = self._pool, current + _MEMBERS
        for index in range(members + 2, members + pool[current + _SIZE]):
            member = pool[index]
            if self._fact(member) == NONE:
                pool[index] = pool[members + side]
                pool[members + side] = member
                pool[current + _NEXT + side] = self._watchers[member]
                self._watchers[member] = current
                return True
        return False

    def _conclude(self, current: i64, last: i64) -> None:
        graph, trail, pool = self.graph, self.trail, self._pool
        node, is_full = self.nodes[last >> 1], self._fact(last) != NONE
        if not is_full and not graph.is_alive(node):
            return
        pool[current + _USED] = self.learnt
        citation = trail.begin_citation()
        for index in range(current + _MEMBERS, current + _MEMBERS + pool[current + _SIZE]):
            trail.cite(self._fact(pool[index]))
        trail.end_citation()
        if is_full:
            graph.clash(citation, NONE)
        else:
            concept = self._concept(last ^ 1)
            graph.add(node, concept, BOTTOM_SET | passivity(graph, concept), citation, NONE)

    def forget_if_full(self) -> None:
        """Drop the half of the long sets that are worth least. The bound grows."""
        if self._long <= self._bound:
            return
        old, starts = self._pool, vec[i64]([0])
        while (start := starts[len(starts) - 1]) < len(old):
            starts = append(starts, start + _MEMBERS + old[start + _SIZE])
        starts, _ = pop(starts)
        worths = sorted([int(_worth(old, start)) for start in starts if old[start + _SIZE] > 2])
        self._pool, self._watchers = vec[i64](), filled(len(self._watchers), NONE)
        self._long = 0
        for start in starts:
            size = old[start + _SIZE]
            if size == 2 or _worth(old, start) >= worths[len(worths) // 2]:
                self._write(old[start + _MEMBERS : start + _MEMBERS + size], old[start + _USED])
                self._long += 1 if size > 2 else 0
        self._bound = max(self._bound + self._bound // 10, self._long + _FIRST_BOUND // 2)

    def _write(self, members: vec[i64], used: i64) -> None:
        start: i64 = len(self._pool)
        pool = append(append(self._pool, self._watchers[members[0]]), self._watchers[members[1]])
        pool = append(append(pool, len(members)), used)
        for member in members:
            pool = append(pool, member)
        self._pool = pool
        self._watchers[members[0]] = start
        self._watchers[members[1]] = start


def _worth(pool: vec[i64], start: i64) -> i64:
    """Recent use counts for a set, and its length against it."""
    return pool[start + _USED] + 100_000 // (pool[start + _SIZE] * pool[start + _SIZE])
