"""Stored ⊥-sets: sets of concepts that no element can have all of.

Each is a clause that holds on every node. Two of its members are watched, as in a SAT solver, and
all nodes share the watches. A watch that moved for one node may miss a propagation on another;
that loses time and nothing else, because every set follows from the knowledge base.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ATOM, DATA, NOT_ATOM, NOT_DATA
from owl_alc.engine.knowledge import DEFINED
from owl_alc.engine.tableau.graph import DATA_VALUE, LABEL, Graph
from owl_alc.engine.tableau.trail import BOTTOM_SET, OR_RULE, PASSIVE
from owl_alc.engine.tables import NONE, filled, padded

# A set in the pool is a header and then its members, of which the first two are watched.
_NEXT: Final = 0  # and 1: the next set that watches the same concept
_SIZE: Final = 2
_USED: Final = 3  # the clock when it last propagated
_DISJUNCTION: Final = 4  # D, if the set is {D, ¬D₁, …, ¬Dₙ} for D = D₁ ⊔ … ⊔ Dₙ; else `NONE`
_MEMBERS: Final = 5

_FIRST_BOUND: Final = 6_000
_EMPTY: Final = 1
_WATCHED: Final = 2


def passivity(graph: Graph, concept: i64) -> i64:
    """`PASSIVE`, unless the concept is a literal that asks for nothing more."""
    kind = graph.concepts.kind[concept]
    if kind in (ATOM, DATA, NOT_DATA) or (
        kind == NOT_ATOM and not graph.kb.has_flag(concept ^ 1, DEFINED)
    ):
        return 0
    return PASSIVE


@final
class BottomSets:
    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self.learnt: i64 = 0  # ever
        self.clock: i64 = 0
        self._kept: i64 = 0
        self._bound: i64 = _FIRST_BOUND
        self._pool = vec[i64]()
        self._watchers = vec[i64]()  # by concept: the first set that watches it
        self._flags = vec[i64]()  # by concept

    def is_empty(self, concept: i64) -> bool:
        """Whether the concept alone is a stored ⊥-set."""
        return concept < len(self._flags) and self._flags[concept] & _EMPTY != 0

    def store(self, members: vec[i64]) -> None:
        """Keep a ⊥-set. The members that came last should be first."""
        self.learnt += 1
        if len(members) == 1:
            self._flag(members[0], _EMPTY)
        elif len(members) > 1:
            self._kept += 1
            self._write(members, NONE, self.clock)

    def watch_disjunction(self, disjunction: i64) -> bool:
        """Boolean constraint propagation: D₁ ⊔ … ⊔ Dₙ excludes ¬D₁ ⊓ … ⊓ ¬Dₙ. True if it is new."""
        if disjunction < len(self._flags) and self._flags[disjunction] & _WATCHED != 0:
            return False
        self._flag(disjunction, _WATCHED)
        members = vec[i64]([disjunction])
        for negated in self.graph.concepts.parts(disjunction ^ 1):
            members = append(members, negated)
        self._write(members, disjunction, 0)
        return True

    def propagate(self, node: i64, concept: i64, fact: i64) -> None:
        """The node has just got the concept. A set that lacks one member gives its negation."""
        if concept >= len(self._watchers):
            return
        graph, pool = self.graph, self._pool
        if self._flags[concept] & _EMPTY != 0:
            graph.clash(fact, NONE)
        link: i64 = NONE  # the place in the pool that points at `current`
        current = self._watchers[concept]
        while current != NONE and not graph.clashed:
            side: i64 = 0 if pool[current + _MEMBERS] == concept else 1
            following = pool[current + _NEXT + side]
            other = pool[current + _MEMBERS + 1 - side]
            if graph.known(node, other ^ 1) != NONE:
                link = current + _NEXT + side
            elif not self._move_watch(node, current, side):
                link = current + _NEXT + side
                self._conclude(node, current, other)
            elif link == NONE:
                self._watchers[concept] = following
            else:
                pool[link] = following
            current = following

    def recheck(self, node: i64) -> bool:
        """Find, without fail, a set that is all in the label. Say whether anything was done."""
        graph, trail = self.graph, self.graph.trail
        if self._kept == 0 or graph.has_trait(node, DATA_VALUE):
            return False
        size = trail.size
        fact = graph.get(node, LABEL)
        while fact != NONE and not graph.clashed:
            self.propagate(node, trail.what(fact), fact)
            fact = trail.previous(fact)
        return graph.clashed or trail.size > size

    def _move_watch(self, node: i64, current: i64, side: i64) -> bool:
        pool = self._pool
        members = current + _MEMBERS
        for index in range(members + 2, members + pool[current + _SIZE]):
            member = pool[index]
            if self.graph.known(node, member) == NONE:
                pool[index] = pool[members + side]
                pool[members + side] = member
                pool[current + _NEXT + side] = self._watchers[member]
                self._watchers[member] = current
                return True
        return False

    def _conclude(self, node: i64, current: i64, last: i64) -> None:
        graph, trail, pool = self.graph, self.graph.trail, self._pool
        disjunction = pool[current + _DISJUNCTION]
        held = graph.known(node, last)
        if last == disjunction and held == NONE:
            return
        pool[current + _USED] = self.clock
        citation = trail.begin_citation()
        for index in range(current + _MEMBERS, current + _MEMBERS + pool[current + _SIZE]):
            trail.cite(graph.known(node, pool[index]))
        trail.end_citation()
        if held != NONE:
            graph.clash(citation, NONE)
        elif disjunction != NONE and graph.has(node, disjunction):
            graph.add(node, last ^ 1, OR_RULE, citation, NONE)
        else:
            graph.add(node, last ^ 1, BOTTOM_SET | passivity(graph, last ^ 1), citation, NONE)

    def forget_if_full(self) -> None:
        """Drop the half of the long learnt sets that went unused for longest. The bound grows."""
        if self._kept <= self._bound:
            return
        old = self._pool
        ages: list[int] = []
        start: i64 = 0
        while start < len(old):
            if old[start + _DISJUNCTION] == NONE:
                ages.append(_worth(old, start))
            start += _MEMBERS + old[start + _SIZE]
        median: i64 = sorted(ages)[len(ages) // 2]
        self._pool = vec[i64]()
        self._watchers = filled(len(self._watchers), NONE)
        self._kept = 0
        start = 0
        while start < len(old):
            end = start + _MEMBERS + old[start + _SIZE]
            disjunction = old[start + _DISJUNCTION]
            if disjunction != NONE or _worth(old, start) >= median:
                self._write(old[start + _MEMBERS : end], disjunction, old[start + _USED])
                self._kept += 1 if disjunction == NONE else 0
            start = end
        self._bound = max(self._bound + self._bound // 10, self._kept + _FIRST_BOUND // 2)

    def _write(self, members: vec[i64], disjunction: i64, used: i64) -> None:
        self._flag(0, 0)
        start: i64 = len(self._pool)
        pool = append(append(self._pool, self._watchers[members[0]]), self._watchers[members[1]])
        pool = append(append(append(pool, len(members)), used), disjunction)
        for member in members:
            pool = append(pool, member)
        self._pool = pool
        self._watchers[members[0]] = start
        self._watchers[members[1]] = start

    def _flag(self, concept: i64, flag: i64) -> None:
        count: i64 = len(self.graph.concepts.kind)
        self._flags = padded(self._flags, count, 0)
        self._watchers = padded(self._watchers, count, NONE)
        self._flags[concept] |= flag


def _worth(pool: vec[i64], start: i64) -> i64:
    """Recent use counts for a set, and its length against it."""
    return pool[start + _USED] + 100_000 // (pool[start + _SIZE] * pool[start + _SIZE])
