"""Grounding: a : ∃R.C, where an R-successor in C must be one of b₁ … bₙ, gives
a : ∃R.({b₁} ⊓ C) ⊔ … ⊔ ∃R.({bₙ} ⊓ C).

No node is made and merged, so the whole search is over assertions, and nogoods can hold it.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import NOMINAL, OR, SOME, TOP, Concepts
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.tableau.graph import AT_MOSTS, FORALLS, Graph
from owl_alc.engine.tableau.merging import difference
from owl_alc.engine.tableau.nogoods import Nogoods
from owl_alc.engine.tableau.trail import PASSIVE, UNFOLDING
from owl_alc.engine.tables import NONE, PairMap

_MOST_CASES: Final = 512
_MOST_EXCLUSIVE: Final = 24  # cases that are worth a nogood for each pair
_NO_ROLES: Final[list[int]] = []


@final
class Grounding:
    def __init__(self, graph: Graph, saturation: Saturation, nogoods: Nogoods) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.saturation: Final = saturation
        self.nogoods: Final = nogoods
        self._cases: Final = PairMap()  # by generator and listing: its disjunction, or ⊤
        self._roles: Final[dict[int, list[int]]] = {}  # by individual: those ever grounded there
        self._encoded: Final = PairMap()  # individual, concept
        self._partners: Final[dict[tuple[int, int], list[int]]] = {}  # by individual and role

    def apply(self, node: i64, generator: i64, fact: i64) -> bool:
        """Say whether the disjunction has taken the place of the generator."""
        graph = self.graph
        cases = self._cases_among(generator, TOP)
        if cases == TOP:
            return False
        role, cause = self.concepts.role[generator], NONE
        shortest = _length(self.concepts, cases)
        for forall in graph.reaching(node, FORALLS, role):  # it may list fewer
            listing = self.concepts.filler[self.trail.what(forall)]
            if _length(self.concepts, listing) < shortest and _lists(self.concepts, listing):
                cases, cause = self._cases_among(generator, listing), forall
                shortest = _length(self.concepts, listing)
        graph.add(node, cases, UNFOLDING, fact, cause)
        if role not in self._roles.setdefault(node, []):
            self._roles[node].append(role)
        for edge in graph.edges(node):
            self._note_link(node, role, edge)
        return True

    def note_edge(self, node: i64, edge: i64) -> None:
        for role in self._roles.get(node, _NO_ROLES):
            self._note_link(node, role, edge)

    def _note_link(self, node: i64, role: i64, edge: i64) -> None:
        """R(a, b) gives a : ∃R.{b}, which may be one of the cases."""
        graph, target = self.graph, self.trail.other(edge)
        if target <= graph.individuals and graph.leads_along(edge, role):
            graph.add(node, self._link(role, target), UNFOLDING | PASSIVE, edge, NONE)

    def _link(self, role: i64, target: i64) -> i64:
        return self.concepts.some(role, self.graph.kb.nominals[target - 1])

    def _cases_among(self, generator: i64, listing: i64) -> i64:
        """Among the individuals of an enumeration; for ⊤, among those that saturation finds."""
        if self._cases.get(generator, listing) == NONE:
            nominals = (
                self.saturation.named_successors(generator)
                if listing == TOP
                else _disjuncts(self.concepts, listing)
            )
            self._cases.put(generator, listing, self._disjunction(generator, nominals))
        return self._cases.get(generator, listing)

    def _disjunction(self, generator: i64, fewest: vec[i64]) -> i64:
        graph, concepts = self.graph, self.concepts
        if not 0 < len(fewest) <= _MOST_CASES:
            return TOP
        role, filler = concepts.role[generator], concepts.filler[generator]
        cases = vec[i64]()
        for nominal in fewest:
            known = graph.known(concepts.number[nominal] + 1, filler)
            has_it = (
                known != NONE
                and self.trail.level(known) == 0
                and graph.has(concepts.number[nominal] + 1, filler)
            )
            cases = append(
                cases, concepts.some(role, nominal if has_it else concepts.both(nominal, filler))
            )
        disjunction = concepts.disjunction(cases)
        graph.kb.admit(disjunction)
        return disjunction

    def encode(self, node: i64) -> None:
        """Give the cases at an individual the nogoods that would take a clash each to learn."""
        concepts = self.concepts
        for held in self.graph.label(node):
            if concepts.kind[held] == OR and self._encoded.get(node, held) == NONE:
                self._encoded.put(node, held, 1)
                cases = concepts.parts(held)
                for case in cases if len(cases) <= _MOST_EXCLUSIVE else cases[:0]:
                    if target_of(self.graph, case) != NONE:
                        self._encode_case(node, case)

    def _encode_case(self, node: i64, case: i64) -> None:
        """∃R.({b} ⊓ C) at a gives a : ∃R.{b}, which is b : ∃R⁻.{a}, and b : C."""
        concepts, nogoods = self.concepts, self.nogoods
        role, filler, target = (
            concepts.role[case],
            concepts.filler[case],
            target_of(self.graph, case),
        )
        forwards = nogoods.literal(node, self._link(role, target))
        if concepts.kind[filler] != NOMINAL:
            own = nogoods.literal(node, case)
            nogoods.exclude(own, forwards ^ 1)
            for part in concepts.parts(filler):
                if concepts.kind[part] != NOMINAL and (target, part) != (node, case):
                    nogoods.exclude(own, nogoods.literal(target, part ^ 1))
        if target not in self._partners.get((node, role), []):
            backwards = nogoods.literal(target, self._link(role ^ 1, node))
            nogoods.exclude(forwards, backwards ^ 1)
            nogoods.exclude(backwards, forwards ^ 1)
            self._add_partner(node, role, target)
            self._add_partner(target, role ^ 1, node)

    def _add_partner(self, node: i64, role: i64, target: i64) -> None:
        """≤1 R.⊤ keeps an individual from having two different R-neighbours."""
        graph, trail, nogoods = self.graph, self.trail, self.nogoods
        partners = self._partners.setdefault((node, role), [])
        at_most = capacity(graph, node, role, vec[i64]())
        is_single = (
            at_most != NONE
            and trail.level(at_most) == 0
            and self.concepts.number[trail.what(at_most)] == 1
        )
        for other in partners if is_single and len(partners) <= _MOST_EXCLUSIVE else []:
            if other != target and self._always_differ(other, target):
                first = nogoods.literal(node, self._link(role, other))
                nogoods.exclude(first, nogoods.literal(node, self._link(role, target)))
        partners.append(target)

    def _always_differ(self, left: i64, right: i64) -> bool:
        graph = self.graph
        own, other = difference(graph, left, right), difference(graph, right, left)
        if own == NONE or self.trail.what(own) != self.trail.what(other):
            return False
        return self.trail.level(own) == 0 and self.trail.level(other) == 0


def _length(concepts: Concepts, concept: i64) -> i64:
    return concepts.end(concept) - concepts.start(concept) if concepts.kind[concept] == OR else 1


def _disjuncts(concepts: Concepts, concept: i64) -> vec[i64]:
    return concepts.parts(concept) if concepts.kind[concept] == OR else vec[i64]([concept])


def _lists(concepts: Concepts, concept: i64) -> bool:
    return all(concepts.kind[part] == NOMINAL for part in _disjuncts(concepts, concept))


def target_of(graph: Graph, concept: i64) -> i64:
    """For ∃R.{b} and ∃R.({b} ⊓ C) the node of b, and otherwise `NONE`."""
    concepts = graph.concepts
    nominal = (
        concepts.nominal_in(concepts.filler[concept]) if concepts.kind[concept] == SOME else NONE
    )
    return NONE if nominal == NONE else concepts.number[nominal] + 1


def capacity(graph: Graph, node: i64, role: i64, others: vec[i64]) -> i64:
    """The fact with the tightest ≤ that would count each of some nodes, along a role."""
    concepts, trail = graph.concepts, graph.trail
    best: i64 = NONE
    for fact in graph.reaching(node, AT_MOSTS, role):
        is_tighter = (
            best == NONE or concepts.number[trail.what(fact)] < concepts.number[trail.what(best)]
        )
        filler = concepts.filler[trail.what(fact)]
        if is_tighter and (filler == TOP or _all_have(graph, others, filler)):
            best = fact
    return best


def _all_have(graph: Graph, nodes: vec[i64], concept: i64) -> bool:
    return len(nodes) > 0 and all(graph.has(node, concept) for node in nodes)
