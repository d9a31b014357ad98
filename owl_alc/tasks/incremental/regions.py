"""The individuals that an edit can reach, and the assertions on which some individuals depend.

Both are walks along the asserted edges, in step with the graph of `flows`: forwards from an edit,
and backwards from a question. A walk's state is the set of messages that can still matter.

An edge is a *tie* if its two ends can constrain each other: if a message on it can rest on a
choice, if its ends can be merged with others, or if a rule can relate individuals across it.
Ties are always crossed, both ways. What is left crosses no choice, so the models of each group of
tied individuals depend only on the facts that all models share.
"""

from collections.abc import Iterable

from owl_alc.fragment.global_restrictions import Role
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.runtime.control import Control
from owl_alc.tasks.incremental.assertions import (
    DIFFERENT,
    OWN,
    SAME,
    Assertions,
    ends,
    opposite,
    predicate,
    subjects,
)
from owl_alc.tasks.incremental.flows import ALWAYS, Flows, Node, entry, reach
from owl_alc.tasks.incremental.statements import Changes

State = frozenset[int]


class Regions:
    """`may_merge` is whether two elements can become one. Most bounds never have two to count."""

    def __init__(self, flows: Flows, may_merge: bool) -> None:
        self._arcs = flows.arcs
        self._reversed: dict[Node, list[Node]] = {}
        for source, targets in flows.arcs.items():
            for target in targets:
                self._reversed.setdefault(target, []).append(source)
        live = reach([ALWAYS], flows.arcs)
        self.is_bounded = live.isdisjoint(flows.unbounded)
        self.counted = {links for given, links, _ in flows.bounds if given in live}
        counted = {role for links in self.counted for role in links}
        self.may_merge = (
            may_merge
            or not live.isdisjoint(flows.equalities)
            or any(given in live and role in counted for given, role in flows.new_edges)
        )
        merges = [merge for given, _, merge in flows.bounds if given in live] + flows.equalities
        idle = set() if self.may_merge else {m for _, _, m in flows.bounds if m not in flows.arcs}
        chosen = reach([c for c in flows.choices if c in live and c not in idle], flows.arcs)
        if self.may_merge and not chosen.isdisjoint(merges):
            chosen = live
        self._messages = [message for message in flows.messages if message.source in live]
        self._all = frozenset(range(len(self._messages)))
        self._by_link: dict[Role, list[int]] = {}
        ties = {SAME, *counted} if self.may_merge else set()
        ties.update(role for fired, links in flows.joins if fired in live for role in links)
        for number, message in enumerate(self._messages):
            for link in message.links:
                self._by_link.setdefault(link, []).append(number)
            if message.source in chosen:
                ties |= message.links
        self._ties = ties | {opposite(role) for role in ties}
        self._steps: dict[tuple[State, Role, bool], State | None] = {}
        self._starts: dict[Term, State] = {}

    def affected(
        self, changes: Changes, assertions: Assertions, limit: int, control: Control
    ) -> set[str] | None:
        """Those of whom more or less may follow, given changed assertions. None if too many."""
        todo: list[tuple[str, State]] = []
        for axiom in changes.axioms():
            state = self._start(predicate(axiom))
            for individual in subjects(axiom):
                for role, _ in ends(axiom, individual):
                    if role in self._ties:
                        todo.append((individual, self._all))
                    elif self._notices(individual, role, assertions, changes):
                        todo.append((individual, state))
        walk = self._walk(todo, True, assertions, limit, control)
        return None if walk is None else set(walk[0])

    def _notices(
        self, individual: str, role: Role, assertions: Assertions, changes: Changes
    ) -> bool:
        """One edge more or less tells nothing, if it carries nothing and another like it stays."""
        if role in (OWN, DIFFERENT) or role in self._by_link:
            return True
        return all(edge in changes.added for edge in assertions.about(individual).get(role, {}))

    def premises(
        self, individuals: Iterable[str], assertions: Assertions, limit: int, control: Control
    ) -> list[Axiom] | None:
        """Assertions from which all follows that follows of the individuals. None if too many."""
        todo = [(individual, self._all) for individual in sorted(individuals)]
        walk = self._walk(todo, False, assertions, limit, control)
        if walk is None:
            return None
        visited, found = walk
        inequalities: dict[Axiom, str] = {}
        for individual in visited:
            for role, group in assertions.about(individual).items():
                if role == OWN:
                    found |= group
                elif role == DIFFERENT:
                    inequalities |= group
                else:
                    found[next(iter(group))] = ""
        axioms = list(found)
        for axiom in inequalities:
            members = tuple([member for member in axiom.args if member.text in visited])
            axioms += [Axiom(k.DIFFERENT_INDIVIDUALS, members)] if members[1:] else []
        return axioms if len(axioms) <= limit else None

    def _walk(
        self,
        todo: list[tuple[str, State]],
        is_forward: bool,
        assertions: Assertions,
        limit: int,
        control: Control,
    ) -> tuple[dict[str, State], dict[Axiom, str]] | None:
        """The individuals that are visited, and the edges that are crossed."""
        visited: dict[str, State] = {}
        crossed: dict[Axiom, str] = {}
        while todo:
            individual, state = todo.pop()
            known = visited.get(individual)
            if known is not None and state <= known:
                continue
            visited[individual] = state if known is None else state | known
            for role, group in assertions.about(individual).items():
                if (beyond := self._step(state, role, is_forward)) is not None:
                    crossed |= group
                    todo += [(other, beyond) for other in group.values()]
            if len(visited) + len(crossed) > limit:
                return None
            if len(visited) & 255 == 0:
                control.poll()
        return visited, crossed

    def _step(self, state: State, role: Role, is_forward: bool) -> State | None:
        """The state at the other end of an edge, or None if nothing that matters crosses it."""
        if role in self._ties:
            return self._all
        key = (state, role, is_forward)
        if key not in self._steps:
            on_edge = self._by_link.get(opposite(role) if is_forward else role, [])
            crossing = [self._messages[number] for number in on_edge if number in state]
            if not crossing or self.may_merge:  # a merge can give any fact
                self._steps[key] = self._all if crossing else None
            elif is_forward:
                self._steps[key] = self._sent_after([message.target for message in crossing])
            else:
                causes = reach([message.source for message in crossing], self._reversed)
                needed = [n for n, message in enumerate(self._messages) if message.target in causes]
                self._steps[key] = frozenset(needed)
        return self._steps[key]

    def _start(self, said: Term | None) -> State:
        if self.may_merge:
            return self._all
        if said is None:
            return frozenset()
        if said not in self._starts:
            self._starts[said] = self._sent_after([entry(said)])
        return self._starts[said]

    def _sent_after(self, nodes: list[Node]) -> State:
        effects = reach(nodes, self._arcs)
        return frozenset(n for n, message in enumerate(self._messages) if message.source in effects)
