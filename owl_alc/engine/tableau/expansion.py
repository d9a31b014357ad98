"""The rules that need no choice and make no node. Each new fact fires those that it can."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.engine.concepts import (
    ALL,
    AND,
    AT_LEAST,
    AT_MOST,
    DATA,
    NOMINAL,
    NOT_DATA,
    NOT_SELF,
    OR,
    SELF,
    SOME,
)
from owl_alc.engine.knowledge import QUALIFIER
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.settings import Settings
from owl_alc.engine.tableau.bottom_sets import BottomSets
from owl_alc.engine.tableau.data_nodes import check_value, fire_triggers
from owl_alc.engine.tableau.graph import (
    AT_MOSTS,
    DATA_VALUE,
    DEFERRED,
    DISJUNCTIONS,
    EDGES,
    FORALLS,
    GENERATORS,
    HAS_UNEQUAL_VALUES,
    LABEL,
    LEANS_ON_PARENT,
    PARENT,
    SIZE,
    Graph,
)
from owl_alc.engine.tableau.grounding import Grounding
from owl_alc.engine.tableau.hubs import Hubs
from owl_alc.engine.tableau.merging import merge, merge_with_individual
from owl_alc.engine.tableau.nogoods import Nogoods
from owl_alc.engine.tableau.trail import (
    ACTIVATION,
    ALL_RULE,
    AND_RULE,
    CONCEPT,
    EDGE_RULE,
    GROUP,
    PASSIVE,
    SAME,
    SELF_RULE,
    SOME_RULE,
    UNFOLDING,
)
from owl_alc.engine.tables import NONE
from owl_alc.runtime.control import Control

_POLL_MASK: Final = (1 << 12) - 1


@final
class Expansion:
    def __init__(
        self,
        graph: Graph,
        bottom_sets: BottomSets,
        saturation: Saturation | None,
        nogoods: Nogoods,
        settings: Settings,
        control: Control,
    ) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.kb: Final = graph.kb
        self.concepts: Final = graph.concepts
        self.roles: Final = graph.roles
        self.bottom_sets: Final = bottom_sets
        self.saturation: Final = saturation
        self.nogoods: Final = nogoods
        self.settings: Final = settings
        self.grounding: Final = (
            Grounding(graph, saturation, nogoods)
            if saturation is not None and settings.grounding
            else None
        )
        self.control: Final = control
        self.facts: i64 = 0  # ever expanded
        self._hubs: Final = Hubs(graph)

    def run(self) -> None:
        """Expand facts until none is left, or until a clash."""
        graph, trail = self.graph, self.trail
        while graph.expanded < trail.size and not graph.clashed:
            fact = graph.expanded
            graph.expanded += 1
            node, form = trail.node(fact), trail.other(fact)
            if form == SAME:
                merge(graph, fact, self.settings.all_different)
            elif not graph.is_alive(node):
                continue
            elif form == CONCEPT:
                self._expand_concept(node, trail.what(fact), fact)
            elif form >= 0 and graph.is_alive(form):
                self._expand_edge(node, trail.what(fact), form, fact)
            elif form == GROUP and graph.has_trait(node, DATA_VALUE):
                self._values_must_differ(graph.get(node, PARENT))
            self.facts += 1
            if self.facts & _POLL_MASK == 0:
                self.control.poll()

    def _expand_concept(self, node: i64, concept: i64, fact: i64) -> None:
        graph, concepts = self.graph, self.concepts
        kind = concepts.kind[concept]
        if graph.has_trait(node, DATA_VALUE):
            if kind in (DATA, NOT_DATA):
                check_value(graph, node, fact)
            return
        if self.trail.rule(fact) != ACTIVATION:
            self.bottom_sets.propagate(node, concept, fact)
            self.nogoods.propagate(node, concept)
        if self.trail.flags(fact) & PASSIVE != 0:
            return
        self._unfold(node, concept, fact)
        if kind == AND:
            for index in range(concepts.start(concept), concepts.end(concept)):
                graph.add(node, concepts.operands[index], AND_RULE, fact, NONE)
        elif kind == OR:
            self._note_disjunction(node, concept, fact)
        elif kind == ALL:
            self._apply_forall(node, concept, fact)
        elif kind in (SOME, AT_LEAST):
            self._note_generator(node, concept, fact)
        elif kind == AT_MOST:
            graph.push(node, AT_MOSTS, fact)
            self._recall_deferred(node, concepts.role[concept])
            graph.wake_to_count(node)
        elif kind == NOMINAL:
            merge_with_individual(graph, node, concepts.number[concept], fact)
        elif kind == SELF:
            graph.add_edge(node, concepts.role[concept], node, SELF_RULE, fact, NONE)
        elif kind == NOT_SELF:
            loop = graph.edge_between(node, concepts.role[concept], node)
            if loop != NONE:
                graph.clash(fact, loop)
        if self.kb.has_flag(concept, QUALIFIER) and self.kb.is_primitive(concept):
            self._wake_counters(node, concept)

    def _unfold(self, node: i64, concept: i64, fact: i64) -> None:
        """x : C and C ⊑ D give x : D. So do x : C₁, x : C₂ and C₁ ⊓ C₂ ⊑ D."""
        graph, kb = self.graph, self.kb
        entry = kb.implied.first(concept)
        while entry != NONE:
            graph.add(node, kb.implied.item[entry], UNFOLDING, fact, NONE)
            entry = kb.implied.next[entry]
        partners = kb.partner_count(concept)
        if partners == 0:
            return
        if partners <= graph.get(node, SIZE):
            entry = kb.partners.first(concept)
            while entry != NONE:
                partner = kb.partners.item[entry]
                other = graph.fact(node, partner)
                if other != NONE and other < fact:
                    graph.add(node, kb.conclusion(concept, partner), UNFOLDING, fact, other)
                entry = kb.partners.next[entry]
            return
        other = self.trail.previous(fact)
        while other != NONE:
            partner = self.trail.what(other)
            if kb.partner_count(partner) > 0 and kb.conclusion(concept, partner) != NONE:
                graph.add(node, kb.conclusion(concept, partner), UNFOLDING, fact, other)
            other = self.trail.previous(other)

    def _note_disjunction(self, node: i64, disjunction: i64, fact: i64) -> None:
        graph = self.graph
        graph.push(node, DISJUNCTIONS, fact)
        graph.wake(node)
        if self.saturation is not None:
            for lemma in self.saturation.common_subsumers(disjunction):
                graph.add(node, lemma, UNFOLDING, fact, NONE)
        if self.settings.propagation and self.bottom_sets.watch_disjunction(disjunction):
            self.bottom_sets.propagate(node, disjunction, fact)

    def _apply_forall(self, node: i64, forall: i64, fact: i64) -> None:
        """x : ∀R.C and R(x, y) give y : C. `_expand_edge` covers the edges that come later."""
        graph, trail = self.graph, self.trail
        role, filler = self.concepts.role[forall], self.concepts.filler[forall]
        graph.push(node, FORALLS, fact)
        for edge in self._hubs.edges_along(node, role):
            if edge < fact and graph.is_alive(trail.other(edge)):
                graph.add(trail.other(edge), filler, ALL_RULE, fact, edge)
        self._recall_deferred(node, role)

    def _note_generator(self, node: i64, generator: i64, fact: i64) -> None:
        """What x : ∃R.C gives at x itself is added now, whether or not a successor is made."""
        graph, concepts = self.graph, self.concepts
        role = concepts.role[generator]
        self._trigger(node, role, fact)
        if concepts.kind[generator] == SOME and self._needs_no_node(node, generator, fact):
            return
        graph.push(node, GENERATORS, fact)
        graph.wake(node)
        if self.saturation is not None and not self.roles.is_data[role]:
            for lemma in self.saturation.successor(generator).sent:
                graph.add(node, lemma, UNFOLDING, fact, NONE)

    def _needs_no_node(self, node: i64, generator: i64, fact: i64) -> bool:
        """x : ∃R.({a} ⊓ C) gives R(x, a) and a : C."""
        graph, concepts = self.graph, self.concepts
        role, filler = concepts.role[generator], concepts.filler[generator]
        if not self.kb.has_nominals or self.roles.is_data[role]:
            return False
        nominal = concepts.nominal_in(filler)
        if nominal == NONE or (nominal != filler and not self.settings.grounding):
            grounding = self.grounding if node <= graph.individuals else None
            return grounding is not None and grounding.apply(node, generator, fact)
        named = concepts.number[nominal] + 1
        target = graph.representative(named)
        identity = NONE if target == named else graph.fact(target, nominal)
        graph.add_edge(node, role, target, SOME_RULE, fact, identity)
        graph.add(target, filler, SOME_RULE, fact, identity)
        graph.give_trait(node, LEANS_ON_PARENT)  # the individual may be, or become, that
        return True

    def _recall_deferred(self, node: i64, role: i64) -> None:
        """A successor left unmade is looked at again if a new restriction reaches it."""
        graph = self.graph
        entry = graph.get(node, DEFERRED)
        while entry != NONE:
            generator = self.trail.what(graph.item[entry])
            if self.roles.includes(self.concepts.role[generator], role):
                break
            entry = graph.below[entry]
        if entry == NONE:
            return
        entry = graph.get(node, DEFERRED)
        while entry != NONE:
            graph.push(node, GENERATORS, graph.item[entry])
            entry = graph.below[entry]
        graph.set(node, DEFERRED, NONE)
        graph.wake(node)

    def _trigger(self, node: i64, role: i64, fact: i64) -> None:
        """R(x, y) and ∃R.⊤ ⊑ D give x : D."""
        on_edge = self.kb.on_edge
        entry = on_edge.first(role)
        while entry != NONE:
            self.graph.add(node, on_edge.item[entry], EDGE_RULE, fact, NONE)
            entry = on_edge.next[entry]

    def _expand_edge(self, node: i64, role: i64, target: i64, edge: i64) -> None:
        graph, concepts = self.graph, self.concepts
        self._trigger(node, role, edge)
        entry = graph.get(node, FORALLS)
        while entry != NONE:
            fact = graph.item[entry]
            forall = self.trail.what(fact)
            if self.roles.includes(role, concepts.role[forall]):
                graph.add(target, concepts.filler[forall], ALL_RULE, fact, edge)
            entry = graph.below[entry]
        if self.kb.has_nominals and self.grounding is not None:
            self.grounding.note_edge(node, edge)
        if self.kb.on_value.is_watched(role) and graph.get(target, LABEL) < edge:
            fire_triggers(graph, target)  # or else its last range does that
        if self._is_counted(node, role, NONE):
            graph.wake_to_count(node)
        if node == target:
            for has_self in self.kb.loops.items(role):
                graph.add(node, has_self, SELF_RULE, edge, NONE)
        if self.roles.disjoint.first(role) != NONE:
            for excluded in self.roles.disjoint.items(role):
                other = graph.edge_between(node, excluded, target)
                if other != NONE:
                    graph.clash(edge, other)
            if graph.has_trait(target, DATA_VALUE):
                self._values_must_differ(node)

    def _is_counted(self, node: i64, role: i64, qualifier: i64) -> bool:
        """Whether a ≤ with this qualifier, or with any for `NONE`, reaches along the role."""
        graph, concepts = self.graph, self.concepts
        entry = graph.get(node, AT_MOSTS)
        while entry != NONE:
            at_most = self.trail.what(graph.item[entry])
            is_meant = qualifier in (NONE, concepts.filler[at_most])
            if is_meant and self.roles.includes(role, concepts.role[at_most]):
                return True
            entry = graph.below[entry]
        return False

    def _values_must_differ(self, node: i64) -> None:
        self.graph.give_trait(node, HAS_UNEQUAL_VALUES)
        self.graph.wake(node)

    def _wake_counters(self, node: i64, qualifier: i64) -> None:
        """The node may now count for an at-most restriction of a neighbour."""
        graph = self.graph
        edge = graph.get(node, EDGES)
        while edge != NONE:
            neighbour = self.trail.other(edge)
            if self._is_counted(neighbour, self.trail.what(edge) ^ 1, qualifier):
                graph.wake_to_count(neighbour)
            edge = self.trail.previous(edge)
