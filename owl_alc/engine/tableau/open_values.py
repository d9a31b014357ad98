"""The choice of a value, for an individual's data node that a rule reads and that has only a few.

It comes after all other work, when the values that are forced are known. A shared value is what
makes a key fire, so one that no one has is tried first. Where that keeps failing, the individuals
that a key and a group keep apart get their values by matching. The cell of a value is chosen
before the value, so that one clash refutes all that fire the same triggers. If values are still
refuted over and over, the choices are *grounded*: they move to the individuals, where nogoods are.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.safe_rules import VALUE, SimpleKey, simple_keys
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.data_nodes import cell_around, common_values, data_children, range_facts
from owl_alc.engine.tableau.graph import (
    EDGES,
    GROUPS,
    LABEL,
    OPEN_VALUES,
    PARENT,
    WEIGHT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.hall import Claim, match
from owl_alc.engine.tableau.merging import members, regenerate
from owl_alc.engine.tableau.relations import BY_RIGHT, Relations
from owl_alc.engine.tableau.trail import CHOICE, GROUP, REFUTATION, VALUE_RULE
from owl_alc.engine.tables import NONE, Lists, PairMap

_LARGEST_MATCHING: Final = 2_000
_MOST_CASES: Final = 32
_PATIENCE: Final = 200  # choices for nodes that have had a value refuted


@final
class OpenValues:
    def __init__(self, graph: Graph, choices: Choices, relations: Relations, above: Lists) -> None:
        """`above` has, by role, the predicates that its edges match."""
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.choices: Final = choices
        self._relations: Final = relations
        self._above: Final = above
        self._keys: Final = simple_keys(graph.kb.rules, VALUE)
        self._favourites: Final = PairMap()  # by individual and role
        self._taken: i64 = 0  # how often every value was someone's
        self._next_matching: i64 = 1
        self._retries: i64 = 0

    def choose(self) -> bool:
        """Say whether there was a node to choose for."""
        graph = self.graph
        while graph.get(WHOLE, OPEN_VALUES) != NONE:
            node = graph.item[graph.get(WHOLE, OPEN_VALUES)]
            if graph.is_alive(node) and common_values(graph, range_facts(graph, node)).count(2) > 1:
                if not (self._is_stuck(node) and self._ground_all(node)):
                    self._choose_for(node)
                return True
            graph.drop(WHOLE, OPEN_VALUES)
        return False

    def _is_stuck(self, node: i64) -> bool:
        settings = self.choices.settings
        if self.trail.rule(self.graph.get(node, LABEL)) == REFUTATION:
            self._retries += 1
        return settings.grounding and (self._retries > _PATIENCE or settings.eager)

    def _ground_all(self, first: i64) -> bool:
        """Say whether that was news. A matching may show at once that it is in vain."""
        graph, size = self.graph, self.trail.size
        if not self._ground(first):
            return False
        for node in graph.stack(WHOLE, OPEN_VALUES):
            if graph.is_alive(node):
                self._ground(node)
        self._is_overbooked(graph.get(first, PARENT))
        return self.trail.size > size

    def _ground(self, node: i64) -> bool:
        """P(a, v), with v one of v₁ … vₙ, gives a : ∃P.{v₁} ⊔ … ⊔ ∃P.{vₙ}."""
        graph, concepts, size = self.graph, self.graph.concepts, self.trail.size
        facts = vec[i64]([fact for fact in range_facts(graph, node) if not self._is_tried(fact)])
        values, edge = common_values(graph, facts), graph.get(node, EDGES)
        if 1 < values.count(_MOST_CASES + 1) <= _MOST_CASES:
            role = self.trail.what(edge) ^ 1
            cases = [concepts.some(role, concepts.value(member)) for member in values.members()]
            disjunction = concepts.disjunction(vec[i64](cases))
            graph.kb.admit(disjunction)
            reason = self.trail.citation(append(facts, edge))
            graph.add(graph.get(node, PARENT), disjunction, VALUE_RULE, reason, NONE)
        return self.trail.size > size

    def _choose_for(self, node: i64) -> None:
        graph, concepts = self.graph, self.graph.concepts
        parent = graph.get(node, PARENT)
        if graph.get(node, WEIGHT) > 1:
            graph.set(node, WEIGHT, 1)
            regenerate(graph, parent)
            return
        predicates = vec[i64]()
        for edge in graph.edges(node):
            predicates = extend(predicates, self._above.items(self.trail.what(edge) ^ 1))
        values = common_values(graph, range_facts(graph, node))
        best = self._favourites.get(parent, predicates[0] >> 1)
        if best == NONE or not values.contains(concepts.only_value(best)):
            best = NONE
            for member in values.members():
                value = concepts.value(member)
                if all(self._relations.first(each, BY_RIGHT, value) == NONE for each in predicates):
                    best = value
                    break
        if best == NONE:
            self._taken += 1
            if self._taken >= self._next_matching and self._is_overbooked(parent):
                return
            best = concepts.value(values.values(1)[0])
        cell = cell_around(graph, node, best)
        self.choices.decide_either(node, best if cell == TOP else cell, 0)

    def _is_overbooked(self, individual: i64) -> bool:
        """Match the members of its groups, less and less often for as long as they fit."""
        graph = self.graph
        fact = graph.get(individual, GROUPS) if self.choices.settings.all_different else NONE
        while fact != NONE:
            for key in self._keys:
                claims = self._claims(key, self.trail.what(fact))
                room = {place: 1 for claim in claims for place in claim.cases}
                if match(graph, claims, room, {}, self._favourites):
                    return True
            fact = self.trail.previous(fact)
        self._next_matching = self._taken + 1 + self._taken // 4
        return False

    def _claims(self, key: SimpleKey, group: i64) -> list[Claim]:
        """A value that has been chosen is left out of account, since it can be chosen anew."""
        graph, trail = self.graph, self.trail
        role, wanted = key.role, key.of_owner
        claims: list[Claim] = []
        for node in members(graph, group, _LARGEST_MATCHING):
            reasons = append(
                vec[i64]([graph.fact(node, c) for c in wanted]), trail.find(node, group, GROUP)
            )
            for child in data_children(graph, node) if NONE not in reasons else vec[i64]():
                edge = graph.edge_between(node, role, child)
                facts = vec[i64]([f for f in range_facts(graph, child) if not self._is_tried(f)])
                values = common_values(graph, facts)
                if edge != NONE and values.count(_LARGEST_MATCHING + 1) <= _LARGEST_MATCHING:
                    claim = Claim(node, role)
                    numbers = [int(graph.concepts.value(member)) for member in values.members()]
                    claim.cases = dict(zip(numbers, numbers, strict=True))
                    claim.reasons = extend(append(reasons, edge), facts)
                    claims.append(claim)
                    break
        return claims

    def _is_tried(self, fact: i64) -> bool:
        trail = self.trail
        return (
            trail.rule(fact) in (CHOICE, REFUTATION)
            and self.graph.concepts.is_one_value(trail.what(fact) & ~1)
            and not trail.is_certain(fact)
        )
