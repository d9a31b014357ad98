"""The classes at the ends of all the paths that imply a role, in the trees of `Elements`.

A *visit* is an element in a state of the role's automaton. Its fillers are the element's classes
if the state is final, and those of the visits that follow it:

    down        an edge leads on to the successor
    loop        a loop leads on to the same element
    and back    if the visit to a successor is at it in a state that the edge's inverse leads on
                from, that leads on to the element itself

A shared successor has many predecessors, so no visit goes up; the last rule looks down instead.
"""

from typing import Final, final

from librt.vecs import append, extend, pop, vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, Lists, PairMap, filled
from owl_alc.tasks.queries.existentials.automaton import STUCK, Automaton
from owl_alc.tasks.queries.existentials.elements import Elements

_IN_PLACE: Final = -2  # in the place of a role: the next visit is to the same element


@final
class Paths:
    def __init__(self, elements: Elements, automaton: Automaton) -> None:
        self.elements: Final = elements
        self.automaton: Final = automaton
        self._number_of: Final = PairMap()
        self._element = vec[i64]()  # by visit
        self._state = vec[i64]()
        self._next: Final = Lists()
        self._earlier: Final = Lists()  # and beside each entry, in `_roles`, how it leads here
        self._roles = vec[i64]()
        self._is_joined: Final = PairMap()  # of the visits to one element
        self._later_states: Final = Lists()  # in which a visit comes to be at its element again
        self._has_state: Final = PairMap()
        self._returns = vec[i64]()  # visit, state, ... that the earlier visits are yet to hear of

    def fillers(self, roots: vec[i64]) -> vec[vec[i64]]:
        """For each element, the lowest classes that a path from it ends in."""
        starts = vec[i64]([self._visit(root, self.automaton.start) for root in roots])
        visit: i64 = 0
        while visit < len(self._element):
            self._go_on(visit)
            while len(self._returns) > 0:
                self._returns, state = pop(self._returns)
                self._returns, returned = pop(self._returns)
                self._tell_earlier(returned, state)
            visit += 1
            if visit & 1023 == 0:
                self.elements.oracle.control.poll()
        found = self._gather()
        return vec[vec[i64]]([found[start] for start in starts])

    def _visit(self, element: i64, state: i64) -> i64:
        visit = self._number_of.get(element, state)
        if visit == NONE:
            visit = len(self._element)
            self._number_of.put(element, state, visit)
            self._element, self._state = append(self._element, element), append(self._state, state)
        return visit

    def _go_on(self, visit: i64) -> None:
        element, state = self.elements.get(self._element[visit]), self._state[visit]
        for role in element.loops:
            self._stay(visit, self.automaton.step(state, role))
        edges = element.edges
        for index in range(0, len(edges), 2):
            following = self.automaton.step(state, edges[index])
            if following != STUCK:
                self._join(visit, edges[index], self._visit(edges[index + 1], following))

    def _stay(self, visit: i64, state: i64) -> None:
        if state != STUCK and state != self._state[visit]:
            following = self._visit(self._element[visit], state)
            if self._is_joined.get(visit, following) == NONE:
                self._is_joined.put(visit, following, 1)
                self._join(visit, _IN_PLACE, following)

    def _join(self, visit: i64, role: i64, following: i64) -> None:
        self._next.add(visit, following)
        self._earlier.add(following, visit)
        self._roles = append(self._roles, role)
        self._hear(visit, role, following, self._state[following])
        if self._later_states.first(following) != NONE:
            for state in self._later_states.items(following):
                self._hear(visit, role, following, state)

    def _tell_earlier(self, visit: i64, state: i64) -> None:
        entry = self._earlier.first(visit)
        while entry != NONE:
            self._hear(self._earlier.item[entry], self._roles[entry], visit, state)
            entry = self._earlier.next[entry]

    def _hear(self, visit: i64, role: i64, following: i64, state: i64) -> None:
        """The visit that follows along the role is at its element in this state."""
        if role == _IN_PLACE:
            if self._has_state.get(visit, state) == NONE:
                self._has_state.put(visit, state, 1)
                self._later_states.add(visit, state)
                self._returns = append(append(self._returns, visit), state)
            return
        self._stay(visit, self.automaton.step(state, role ^ 1))
        if len(self.elements.parallel) > 0:
            key = (int(self._element[visit]), int(self._element[following]))
            for other in self.elements.parallel.get(key, vec[i64]()):
                self._stay(visit, self.automaton.step(state, other ^ 1))

    def _gather(self) -> vec[vec[i64]]:
        """The least fixpoint. Without cycles, each visit is worked out once."""
        found = vec[vec[i64]]([vec[i64]()] * len(self._element))
        queue = self._post_order()
        is_queued = vec[bool]([True] * len(queue))
        place: i64 = 0
        while place < len(queue):
            visit = queue[place]
            is_queued[visit] = False
            fillers = self._fillers_of(visit, found)
            if not _are_equal(fillers, found[visit]):
                found[visit] = fillers
                entry = self._earlier.first(visit)
                while entry != NONE:
                    if not is_queued[self._earlier.item[entry]]:
                        is_queued[self._earlier.item[entry]] = True
                        queue = append(queue, self._earlier.item[entry])
                    entry = self._earlier.next[entry]
            place += 1
            if place & 1023 == 0:
                self.elements.oracle.control.poll()
        return found

    def _fillers_of(self, visit: i64, found: vec[vec[i64]]) -> vec[i64]:
        element = self.elements.get(self._element[visit])
        is_end = element.is_anything or self.automaton.is_final[self._state[visit]]
        entry = self._next.first(visit)
        if entry == NONE:
            return element.classes if is_end else found[visit]
        if not is_end and self._next.next[entry] == NONE:
            return found[self._next.item[entry]]
        nodes = element.classes[:] if is_end else vec[i64]()
        while entry != NONE:
            nodes = extend(nodes, found[self._next.item[entry]])
            entry = self._next.next[entry]
        return self.elements.antichains.lowest(nodes)

    def _post_order(self) -> vec[i64]:
        count: i64 = len(self._element)
        order, stack = vec[i64](), vec[i64]()
        entries = filled(count, _IN_PLACE)  # by visit: the next of its `_next` to follow
        for start in range(count):
            if entries[start] == _IN_PLACE:
                entries[start], stack = self._next.first(start), append(stack, start)
            while len(stack) > 0:
                visit = stack[len(stack) - 1]
                if entries[visit] == NONE:
                    stack, _ = pop(stack)
                    order = append(order, visit)
                    continue
                following = self._next.item[entries[visit]]
                entries[visit] = self._next.next[entries[visit]]
                if entries[following] == _IN_PLACE:
                    entries[following] = self._next.first(following)
                    stack = append(stack, following)
        return order


def _are_equal(left: vec[i64], right: vec[i64]) -> bool:
    return len(left) == len(right) and all(left[n] == right[n] for n in range(len(left)))
