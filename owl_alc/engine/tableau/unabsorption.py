"""Undoing absorption for the triggers that keep taking part in clashes.

∃R.P ⊑ T is absorbed as P ⊑ ∀R⁻.T, which sends T up to a parent. A clash that comes of this spans
several labels, so it leaves no ⊥-set, and can recur on exponentially many paths. With T ⊔ ∀R.¬P in
each label before it has successors, nothing new comes up, and the successors fail on their own.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.tableau.graph import LABEL, PARENT, Graph
from owl_alc.engine.tableau.trail import ALL_RULE, UNFOLDING
from owl_alc.engine.tables import NONE, PairMap


@final
class Unabsorption:
    def __init__(self, graph: Graph) -> None:
        self.graph: Final = graph
        self.sightings: i64 = 0  # of triggers in clashes
        self._rules = vec[i64]()  # P, ∀R⁻.T, ... of those seen in this test
        self._is_seen = PairMap()
        self._disjunctions = vec[i64]()  # for as many of them as are undone

    def reset(self) -> None:
        if len(self._rules) > 0:
            self._rules, self._disjunctions, self._is_seen = vec[i64](), vec[i64](), PairMap()

    def note(self, fact: i64) -> None:
        """A clash may be due to this conclusion of the ∀ rule."""
        graph, trail = self.graph, self.graph.trail
        sent = trail.first(fact)
        if graph.get(trail.node(sent), PARENT) != trail.node(fact):
            return
        if trail.rule(sent) != UNFOLDING or trail.second(sent) != NONE:
            return
        atom, forall = trail.what(trail.first(sent)), trail.what(sent)
        if graph.kb.is_primitive(atom) and graph.roles.is_simple[graph.concepts.role[forall]]:
            self.sightings += 1
            if self._is_seen.get(atom, forall) == NONE:
                self._is_seen.put(atom, forall, 1)
                self._rules = append(append(self._rules, atom), forall)

    def note_label(self, node: i64) -> None:
        """A choice here has failed. A trigger may have called for it after the successors' own."""
        trail = self.graph.trail
        fact = self.graph.get(node, LABEL)
        while fact != NONE:
            if trail.rule(fact) == ALL_RULE:
                self.note(fact)
            fact = trail.previous(fact)

    def undo_noted(self) -> bool:
        """Say whether there was any more to undo."""
        concepts = self.graph.concepts
        start: i64 = 2 * len(self._disjunctions)
        for index in range(start, len(self._rules), 2):
            atom, forall = self._rules[index], self._rules[index + 1]
            downward = concepts.all(concepts.role[forall] ^ 1, atom ^ 1)
            disjunction = concepts.disjunction(vec[i64]([concepts.filler[forall], downward]))
            self.graph.kb.admit(disjunction)
            self._disjunctions = append(self._disjunctions, disjunction)
        return start < len(self._rules)

    def add_to(self, node: i64) -> bool:
        """Give the disjunctions to a node that is about to make successors, if it lacks any."""
        graph = self.graph
        size = graph.trail.size
        for disjunction in self._disjunctions:
            graph.add(node, disjunction, UNFOLDING, graph.fact(node, TOP), NONE)
        return graph.trail.size > size
