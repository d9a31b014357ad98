"""Leaving a successor unmade, where a model of it is known that fits below the node.

It fits if it has every ∀ filler that reaches it, nothing here counts it, and the node has all that
it sends up. A later ∀ or ≤ recalls it.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import BOTTOM
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.models import SharedModels
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.graph import AT_MOSTS, DEFERRED, FORALLS, GENERATORS, Graph
from owl_alc.engine.tableau.trail import UNFOLDING, VALUE_RULE
from owl_alc.engine.tables import NONE, is_among_sorted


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
        """What the witness wishes of the node is a choice. Once refuted, it is barred."""
        graph, choices, shared = self.graph, self.choices, self.shared
        if shared is None:
            return False
        generator, demands, barred = self.trail.what(fact), self._fillers(foralls), vec[i64]()
        while True:
            witness = shared.successor(generator, demands, barred)
            if witness.refuted:
                graph.add(node, BOTTOM, UNFOLDING, fact, self._reason(witness, foralls))
            if witness.failed:
                return witness.refuted
            missing = vec[i64]([wish for wish in witness.wishes if not graph.has(node, wish)])
            refused = vec[i64]([wish for wish in missing if choices.is_refuted(node, wish)])
            if len(refused) == 0:
                break
            barred = extend(barred, refused)
        lemmas = vec[i64]([lemma for lemma in witness.lemmas if not graph.has(node, lemma)])
        graph.push(node, DEFERRED if len(missing) == 0 else GENERATORS, fact)
        if len(lemmas) > 0:
            reason = self._reason(witness, foralls)
            for lemma in lemmas:
                graph.add(node, lemma, UNFOLDING, fact, reason)
        elif len(missing) > 0:
            choices.decide_either(node, missing[0], generator)
        return True

    def _fillers(self, foralls: vec[i64]) -> vec[i64]:
        return vec[i64]([self.concepts.filler[self.trail.what(forall)] for forall in foralls])

    def _reason(self, witness: Witness, foralls: vec[i64]) -> i64:
        """The ∀ facts whose fillers the witness was given."""
        trail, given = self.trail, witness.given
        reason = trail.begin_citation()
        for forall in foralls:
            if is_among_sorted(self.concepts.filler[trail.what(forall)], given, 0, len(given)):
                trail.cite(forall)
        trail.end_citation()
        return reason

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
        for trigger in watch.implied(ranges):
            graph.add(node, trigger, VALUE_RULE, fact, reason)
        if count == 1:
            return True
        fired = watch.fired_by_some(ranges, wanted)
        return fired is not None and all(graph.has(node, trigger) for trigger in fired)
