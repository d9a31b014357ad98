"""The fillers of classes: a lower and an upper bound, and a test of what lies between them."""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, filled
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.queries.existentials import Fillers
from owl_alc.tasks.queries.existentials.antichains import Antichains
from owl_alc.tasks.queries.existentials.automaton import STUCK, Automaton
from owl_alc.tasks.queries.existentials.elements import Elements
from owl_alc.tasks.queries.existentials.paths import Paths
from owl_alc.tasks.queries.existentials.trees import Trees
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy

_NO_NODES: Final = vec[i64]()


@final
class FillerSearch:
    """Classes are nodes of the taxonomy."""

    def __init__(self, oracle: Oracle, taxonomy: Taxonomy, properties: list[Term]) -> None:
        self.oracle: Final = oracle
        self.taxonomy: Final = taxonomy
        self.antichains: Final = Antichains(taxonomy)
        self._roles: Final = vec[i64]([oracle.translator.role(prop) for prop in properties])
        self._automata: Final = [Automaton(oracle.kb, role) for role in self._roles]
        self._begun_by: Final[dict[int, vec[i64]]] = {}  # by role: the properties' places
        names = oracle.translator.class_names
        self._node_of: Final = vec[i64]([taxonomy.node_of.get(name, NONE) for name in names])
        self._concept_of: Final = filled(len(taxonomy.groups), NONE)

    def of(self, classes: list[int]) -> dict[int, Fillers]:
        """Those of some satisfiable classes, of which each comes after its parents."""
        oracle = self.oracle
        oracle.control.enter("relations", len(classes))
        concepts = vec[i64]([self._concept(cls) for cls in classes])
        roots = vec[i64]()
        for concept in concepts:
            oracle.kb.admit(concept)
            context = oracle.context(concept)
            roots = append(roots, NONE if context is None else context.number)
        elements = self._elements(False)
        found = dict(zip(classes, self._bounds(elements, roots), strict=True))
        if elements is not None and elements.is_exact and NONE not in roots:
            return found
        upper, hard = self._upper_bounds(concepts, roots)
        self._bound_by_tableau(hard, classes, found, upper)
        for place in range(len(classes)):
            oracle.control.done = place
            oracle.control.poll()
            self._close_gaps(classes[place], upper[place], found)
        return found

    def _concept(self, cls: i64) -> i64:
        if self._concept_of[cls] == NONE:
            term = named(k.CLASS, self.taxonomy.groups[cls][0])
            self._concept_of[cls] = self.oracle.translator.concept(term)
        return self._concept_of[cls]

    # Bounds

    def _elements(self, is_upper: bool) -> Elements | None:
        saturation = self.oracle.class_saturation()
        if saturation is None:
            return None
        return Elements(self.oracle, saturation, self._node_of, self.antichains, is_upper)

    def _upper_bounds(
        self, concepts: vec[i64], contexts: vec[i64]
    ) -> tuple[list[Fillers], list[int]]:
        """With the places of the concepts that have no shared model, and so no bound."""
        places = [place for place in range(len(concepts)) if self._is_open(concepts[place])]
        witnesses = self.oracle.witnesses(vec[i64]([concepts[place] for place in places]))
        elements, roots = self._elements(True), contexts[:]
        for place, witness in zip(places, witnesses, strict=True):
            roots[place] = NONE
            if witness is not None and elements is not None:
                roots[place] = elements.number(witness)
        found = self._bounds(elements, roots)
        hard = [place for place in places if roots[place] == NONE]
        for place in hard:
            found[place] = self._anything()
        return found, hard

    def _anything(self) -> Fillers:
        return {prop: vec[i64]([BOTTOM]) for prop in range(len(self._roles))}

    def _bound_by_tableau(
        self, places: list[int], classes: list[int], found: dict[int, Fillers], upper: list[Fillers]
    ) -> None:
        saturation = self.oracle.saturation
        if not places or saturation is None:
            return
        concepts = vec[i64]([self._concept(classes[place]) for place in places])
        roots = Trees(self.oracle, saturation).of(concepts)
        for is_upper in (False, True):
            elements = Elements(self.oracle, saturation, self._node_of, self.antichains, is_upper)
            bounds = self._bounds(elements, vec[i64]([elements.number(root) for root in roots]))
            for place, root, bound in zip(places, roots, bounds, strict=True):
                if not is_upper:
                    for prop, nodes in bound.items():
                        self._learn(found[classes[place]], prop, nodes)
                elif not root.is_unknown:
                    upper[place] = bound

    def _is_open(self, concept: i64) -> bool:
        context = self.oracle.context(concept)
        return context is None or context.insufficient

    def _bounds(self, elements: Elements | None, roots: vec[i64]) -> list[Fillers]:
        found: list[Fillers] = [{} for _ in range(len(roots))]
        if elements is None:
            return found
        askers = self._askers(elements, roots)
        for prop in range(len(self._roles)):
            places = askers[prop]
            if len(places) > 0:
                paths = Paths(elements, self._automata[prop])
                fillers = paths.fillers(vec[i64]([roots[place] for place in places]))
                for index in range(len(places)):
                    if len(fillers[index]) > 0:
                        found[places[index]][prop] = fillers[index]
        return found

    def _askers(self, elements: Elements, roots: vec[i64]) -> vec[vec[i64]]:
        """By property: the places of the roots at which one of its paths begins."""
        askers = vec[vec[i64]]([vec[i64]() for _ in range(len(self._roles))])
        last = filled(len(self._roles), NONE)
        for place in range(len(roots)):
            if roots[place] == NONE:
                continue
            element = elements.get(roots[place])
            roles = element.loops[:]
            for index in range(0, len(element.edges), 2):
                roles = append(roles, element.edges[index])
            for role in roles:
                for prop in self._properties_begun_by(role):
                    if last[prop] != place:
                        last[prop], askers[prop] = place, append(askers[prop], place)
            if place & 1023 == 0:
                self.oracle.control.poll()
        return askers

    def _properties_begun_by(self, role: i64) -> vec[i64]:
        if role not in self._begun_by:
            steps = [automaton.step(automaton.start, role) for automaton in self._automata]
            self._begun_by[role] = vec[i64]([n for n in range(len(steps)) if steps[n] != STUCK])
        return self._begun_by[role]

    # Tests

    def _close_gaps(self, cls: i64, upper: Fillers, found: dict[int, Fillers]) -> None:
        """Test what the upper bound adds. Where there is none, go down the hierarchy instead."""
        known = found[cls]
        gaps: Fillers = {}
        unbounded: list[int] = []
        for prop, nodes in upper.items():
            if len(self._gap(prop, nodes, known)) == 0:
                continue
            for parent in self.taxonomy.parents[cls]:
                if parent in found and prop in found[parent]:
                    self._learn(known, prop, found[parent][prop])
            if nodes[0] == BOTTOM:
                unbounded.append(prop)
            else:
                gaps[prop] = nodes
        self._test_between(cls, gaps, known)
        tried: dict[int, set[int]] = {prop: set() for prop in unbounded}
        while tried:
            asked = {
                prop: self._frontier(known.get(prop, _NO_NODES), tried[prop]) for prop in tried
            }
            self._test(cls, asked, known)
            tried = {prop: tried[prop] for prop in tried if len(asked[prop]) > 0}

    def _test_between(self, cls: i64, upper: Fillers, known: Fillers) -> None:
        """First the lowest fillers of the lowest properties, as they settle all above them."""
        first: Fillers = {}
        for prop, nodes in upper.items():
            below = [sub for sub in upper if self._is_below(sub, prop)]
            below = [sub for sub in below if not self._is_below(prop, sub)]
            first[prop] = vec[i64]()
            for node in self._gap(prop, nodes, known):
                if node in nodes and not any(node in upper[sub] for sub in below):
                    first[prop] = append(first[prop], node)
        self._test(cls, first, known)
        rest: Fillers = {}
        for prop, nodes in upper.items():
            for sub in upper:
                if sub != prop and sub in known and self._is_below(sub, prop):
                    self._learn(known, prop, known[sub])
            gap = self._gap(prop, nodes, known)
            rest[prop] = vec[i64]([node for node in gap if node not in first[prop]])
        self._test(cls, rest, known)

    def _is_below(self, sub: int, sup: int) -> bool:
        return self.oracle.kb.roles.includes(self._roles[sub], self._roles[sup])

    def _gap(self, prop: int, upper: vec[i64], known: Fillers) -> vec[i64]:
        return self.antichains.beyond(upper, known.get(prop, _NO_NODES))

    def _frontier(self, lowest: vec[i64], tried: set[int]) -> vec[i64]:
        """The highest classes that are neither known nor tried. They count as tried from now."""
        taxonomy = self.taxonomy
        known = {int(node) for node in self.antichains.beyond(lowest, _NO_NODES)}
        below = {child for node in known for child in taxonomy.children[node]} | {TOP}
        new = [node for node in below - known - tried if known.issuperset(taxonomy.parents[node])]
        tried.update(new)
        return vec[i64](sorted(new))

    def _test(self, cls: i64, asked: Fillers, known: Fillers) -> None:
        meant: dict[int, tuple[int, int]] = {}
        for prop, nodes in asked.items():
            for node in nodes:
                candidate = self.oracle.kb.concepts.some(self._roles[prop], self._concept(node))
                meant[candidate] = prop, node
        if meant:
            for entailed in self.oracle.subsumers_among(self._concept(cls), vec[i64](list(meant))):
                prop, filler = meant[entailed]
                self._learn(known, prop, vec[i64]([filler]))

    def _learn(self, known: Fillers, prop: int, nodes: vec[i64]) -> None:
        known[prop] = self.antichains.lowest(extend(known.get(prop, _NO_NODES)[:], nodes))
