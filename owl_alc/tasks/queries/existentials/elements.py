"""The saturation's contexts and the shared witnesses, as one graph that unravels into trees.

As a lower bound, all that the tree below a context shows follows for that context's concept. As
an upper bound, the tree below a sufficient context or a solved witness holds all that some model
of the concept does, but for what lies at or beyond an individual: there anything may hold.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AT_MOST, SELF
from owl_alc.engine.saturation.context import Context
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tables import NONE, Lists, sorted_set
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.queries.existentials.antichains import Antichains
from owl_alc.tasks.taxonomy import BOTTOM


@final
class Element:
    def __init__(self, number: i64, context: Context, witness: Witness | None) -> None:
        self.number: Final = number
        self.context: Final = context
        self.witness: Final = witness
        self.is_read = False
        self.is_anything = False
        self.classes = vec[i64]()  # the lowest, as nodes of the taxonomy
        self.loops = vec[i64]()  # roles
        self.edges = vec[i64]()  # role, successor, ...; see `Elements.parallel`


@final
class Elements:
    """Make it once all the contexts and witnesses are there, and use it before any other test."""

    def __init__(
        self,
        oracle: Oracle,
        saturation: Saturation,
        node_of: vec[i64],
        antichains: Antichains,
        is_upper: bool,
    ) -> None:
        """`node_of` has the taxonomy's node for each class of the ontology, by its number."""
        self.oracle: Final = oracle
        self.concepts: Final = oracle.kb.concepts
        self.saturation: Final = saturation
        self.antichains: Final = antichains
        self.is_upper: Final = is_upper
        self.is_exact = True  # the two bounds agree on all the elements that have been read
        # In the upper bound, by element and successor: all the roles between them, if several.
        self.parallel: Final[dict[tuple[int, int], vec[i64]]] = {}
        self._node_of: Final = node_of
        self._all: Final[list[Element]] = []  # the contexts first, by their numbers
        self._of_witness: Final[dict[Witness, Element]] = {}
        self._links: Final = Lists()  # by context: successor << 30 | role
        for context in saturation.closure.contexts:
            self._all.append(Element(context.number, context, None))
            for port in context.ports:
                for predecessor in port.predecessors:
                    self._links.add(predecessor, context.number << 30 | port.role)

    def of_witness(self, witness: Witness) -> i64:
        element = self._of_witness.get(witness)
        if element is None:
            element = self._of_witness[witness] = Element(len(self._all), witness.context, witness)
            self._all.append(element)
        return element.number

    def get(self, number: i64) -> Element:
        element = self._all[number]
        if not element.is_read:
            element.is_read = True
            self._read(element)
        return element

    def _read(self, element: Element) -> None:
        context, witness = element.context, element.witness
        if context.is_individual or context.insufficient:
            self.is_exact = False
        if context.is_individual and self.is_upper:
            element.is_anything, element.classes = True, vec[i64]([BOTTOM])
            return
        added = vec[i64]()
        if witness is not None:
            added = vec[i64]([i64(held) for held in witness.certain])
            added = extend(added, vec[i64]([i64(held) for held in witness.chosen]))
        element.classes = self._classes(extend(context.concepts(), added), context)
        counts = False
        for concept in extend(context.constraints[:], added):
            counts = counts or self.concepts.kind[concept] == AT_MOST
            if self.concepts.kind[concept] == SELF:
                role = self.concepts.role[concept]
                element.loops = append(append(element.loops, role), role ^ 1)
        links = self._links.items(context.number)
        if witness is not None:
            links = extend(links, self._own_links(witness, added))
        for link in sorted_set(links):
            element.edges = append(append(element.edges, link & 0x3FFFFFFF), link >> 30)
        if counts:
            self._note_parallel(element)

    def _own_links(self, witness: Witness, added: vec[i64]) -> vec[i64]:
        links = vec[i64]()
        for concept in added:
            role = self.concepts.role[concept]
            if self.concepts.generates(concept) and not self.oracle.kb.roles.is_data[role]:
                links = append(links, self.saturation.successor(concept).context << 30 | role)
        for successor in witness.successors:
            for role in successor.edge.roles:
                links = append(links, self.of_witness(successor) << 30 | role)
        return links

    def _note_parallel(self, element: Element) -> None:
        """Counting may have merged two edges, so that a path can go down one and up the other."""
        edges = element.edges
        for index in range(2, len(edges), 2):
            if edges[index + 1] == edges[index - 1]:
                self.is_exact = False
                key = (int(element.number), int(edges[index + 1]))
                if self.is_upper:
                    roles = self.parallel.get(key, vec[i64]([edges[index - 2]]))
                    self.parallel[key] = append(roles, edges[index])

    def _classes(self, label: vec[i64], context: Context) -> vec[i64]:
        """A class that unfolds both ways may hold wherever its guard does."""
        candidates, nodes = self.oracle.candidates, vec[i64]()
        for concept in label:
            if self._node(concept) != NONE:
                nodes = append(nodes, self._node(concept))
            entry = candidates.first(concept)
            while entry != NONE:
                atom = candidates.item[entry]
                is_open = not (context.has(atom) or context.has(atom ^ 1))
                if is_open and self._node(atom) != NONE and self._node(atom) != BOTTOM:
                    self.is_exact = False
                    if self.is_upper:
                        nodes = append(nodes, self._node(atom))
                entry = candidates.next[entry]
        return self.antichains.lowest(nodes)

    def _node(self, concept: i64) -> i64:
        number = self.oracle.translator.class_number(concept)
        return self._node_of[number] if 0 <= number < len(self._node_of) else NONE
