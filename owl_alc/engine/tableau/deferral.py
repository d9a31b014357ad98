"""Leaving a successor unmade, where a model of it is known that fits below the node.

It fits if it has every ∀ filler that reaches it, nothing here counts it, and the node has all that
it sends up. A later ∀ or ≤ recalls it. A successor that is counted has to be made, but a witness
with its label can block it.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import BOTTOM
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.fitting import counted_atoms
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    DEFERRED,
    FORALLS,
    GENERATORS,
    HAS_NO_WITNESS,
    KEY,
    PARENT,
    Graph,
)
from owl_alc.engine.tableau.trail import UNFOLDING, VALUE_RULE
from owl_alc.engine.tables import NONE, sorted_set

FAILS: Final = 0
MAY_FIT: Final = 1  # the parent has got new facts, and then it is worth another look
FITS: Final = 2


@final
class Deferral:
    def __init__(
        self, graph: Graph, choices: Choices, saturation: Saturation, shared: SharedModels | None
    ) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.choices: Final = choices
        self.saturation: Final = saturation
        self.shared: Final = shared

    def apply(self, node: i64, fact: i64) -> bool:
        """Say whether the generator has been seen to, for now."""
        generator = self.trail.what(fact)
        role = self.concepts.role[generator]
        if len(self.graph.reaching(node, AT_MOSTS, role)) > 0:
            return False
        foralls = self.graph.reaching(node, FORALLS, role)
        if self.graph.roles.is_data[role]:
            if not self._has_free_values(node, fact, foralls):
                return False
        elif len(foralls) > 0 or not self.saturation.is_model(self.saturation.successor(generator)):
            return self._use_witness(node, fact, foralls)
        self.graph.push(node, DEFERRED, fact)
        return True

    def _use_witness(self, node: i64, fact: i64, foralls: vec[i64]) -> bool:
        graph, shared = self.graph, self.shared
        if shared is None or shared.pool.is_swamped():
            return False
        generator = self.trail.what(fact)
        first = shared.pool.of_generator(generator)
        witness = self._find(shared, first, self._fillers(foralls), node)
        if witness.failed and not witness.refuted:
            return False
        lemmas = vec[i64]([BOTTOM]) if witness.refuted else self._lacks(node, witness.lemmas)
        wishes = self._lacks(node, witness.wishes)
        graph.push(node, DEFERRED if len(wishes) == 0 else GENERATORS, fact)
        if len(lemmas) > 0:
            given = vec[i64]([f for f in foralls if witness.is_given(self._filler(f))])
            self._add_lemmas(node, lemmas, fact, given)
        elif len(wishes) > 0:
            self.choices.decide_either(node, wishes[0], generator)
        return True

    def block(self, node: i64) -> i64:
        """Try a witness in the place of a counted node that has no neighbour but its parent."""
        graph, shared = self.graph, self.shared
        parent = graph.get(node, PARENT)
        if shared is None or parent == NONE or graph.get(parent, AT_MOSTS) == NONE:
            return FAILS
        if graph.has_trait(node, HAS_NO_WITNESS):
            return FAILS
        outcome = self._block(shared, node, parent, graph.edges(node))
        if outcome == FAILS:
            graph.give_trait(node, HAS_NO_WITNESS)
        return outcome

    def _block(self, shared: SharedModels, node: i64, parent: i64, edges: vec[i64]) -> i64:
        graph, trail, key = self.graph, self.trail, self.graph.get(node, KEY)
        if any(trail.other(edge) != parent for edge in edges):
            return FAILS
        roles = sorted_set(vec[i64]([trail.what(edge) ^ 1 for edge in edges]))
        first = shared.pool.of_filler(key, roles)
        if first is None:
            return FAILS
        absent = vec[i64]([atom ^ 1 for atom in counted_atoms(graph, node)])
        witness = self._find(shared, first, extend(graph.label(node), absent), parent)
        if witness.failed:
            return FAILS
        lemmas, wishes = witness.lemmas[:], witness.wishes[:]
        for role in roles:
            lemmas = extend(lemmas, self.saturation.port(witness.context, role).sent)
        if any(witness.is_given(concept) for concept in absent):
            lemmas, wishes = vec[i64](), extend(wishes, lemmas)
        lemmas, wishes = self._lacks(parent, lemmas), self._lacks(parent, wishes)
        if len(lemmas) > 0:
            given = vec[i64]([graph.fact(node, c) for c in append(witness.given[:], key)])
            self._add_lemmas(parent, lemmas, edges[0], extend(given, edges))
        elif len(wishes) == 0:
            return FITS
        elif self.choices.is_refuted(parent, wishes[0]):
            return FAILS
        else:
            self.choices.decide_either(parent, wishes[0], key)
        return MAY_FIT

    def _find(self, shared: SharedModels, first: Witness, demands: vec[i64], node: i64) -> Witness:
        """What a witness wishes of the node above is a choice there. Once refuted, it is barred."""
        while True:
            witness = shared.with_demands(first, demands)
            if witness.failed:
                return witness
            wishes = self._lacks(node, witness.wishes)
            refused = vec[i64]([wish for wish in wishes if self.choices.is_refuted(node, wish)])
            if len(refused) == 0:
                return witness
            first = shared.pool.without(first, refused)

    def _lacks(self, node: i64, concepts: vec[i64]) -> vec[i64]:
        return vec[i64]([concept for concept in concepts if not self.graph.has(node, concept)])

    def _add_lemmas(self, node: i64, lemmas: vec[i64], first: i64, others: vec[i64]) -> None:
        reason = self.trail.citation(others)
        for lemma in lemmas:
            self.graph.add(node, lemma, UNFOLDING, first, reason)

    def _filler(self, fact: i64) -> i64:
        return self.concepts.filler[self.trail.what(fact)]

    def _fillers(self, foralls: vec[i64]) -> vec[i64]:
        return vec[i64]([self._filler(forall) for forall in foralls])

    def _has_free_values(self, node: i64, fact: i64, foralls: vec[i64]) -> bool:
        """Whether there are enough values, and no other property or rule cares which are taken."""
        graph, concepts, kb = self.graph, self.concepts, self.graph.kb
        generator = self.trail.what(fact)
        role, wanted = concepts.role[generator], concepts.number[generator]
        if graph.roles.disjoint.first(role) != NONE or kb.is_read_by_rules(role):
            return False
        ranges = extend(self._fillers(foralls), kb.on_edge.items(role ^ 1))
        ranges = append(ranges, concepts.filler[generator])
        count = concepts.common_values(ranges).count(wanted + 1)
        if count < wanted or not kb.on_value.is_watched(role):
            return count >= wanted
        watch = kb.on_value.on(vec[i64]([role]))
        assert watch is not None
        reason = self.trail.citation(foralls) if len(foralls) > 0 else NONE
        for trigger in watch.implied(ranges, wanted):
            graph.add(node, trigger, VALUE_RULE, fact, reason)
        if count == 1:
            return True
        fired = watch.fired_by_some(ranges, wanted)
        return fired is not None and all(graph.has(node, trigger) for trigger in fired)
