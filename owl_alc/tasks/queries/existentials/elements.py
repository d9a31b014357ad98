"""Contexts, shared witnesses and nodes of the tableau, as one graph that unravels into trees.

As a lower bound, all that the tree below a context shows follows for its concept, and so does what
is certain below the root of a tableau. As an upper bound, the tree below a sufficient context, a
solved witness or such a root holds all that some model of the concept does, but for what lies at or
beyond an individual: there anything may hold.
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
from owl_alc.tasks.queries.existentials.trees import TreeNode
from owl_alc.tasks.taxonomy import BOTTOM


@final
class Element:
    def __init__(self, source: Context | Witness | TreeNode) -> None:
        self.source: Final = source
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
        self._numbers: Final[dict[Witness | TreeNode, int]] = {}
        self._links: Final = Lists()  # by context: successor << 30 | role
        for context in saturation.closure.contexts:
            self._all.append(Element(context))
            for port in context.ports:
                for predecessor in port.predecessors:
                    self._links.add(predecessor, context.number << 30 | port.role)

    def number(self, source: Witness | TreeNode) -> i64:
        if self.is_upper and isinstance(source, TreeNode) and source.stand_in is not None:
            source = source.stand_in
        if source not in self._numbers:
            self._numbers[source] = len(self._all)
            self._all.append(Element(source))
        return self._numbers[source]

    def get(self, number: i64) -> Element:
        element = self._all[number]
        if not element.is_read:
            element.is_read = True
            source = element.source
            if isinstance(source, TreeNode):
                self._read_node(number, source)
            elif isinstance(source, Context):
                self._read(number, source, vec[i64](), vec[i64]())
            else:
                self._read_witness(number, source)
        return element

    def _read_witness(self, number: i64, witness: Witness) -> None:
        added = vec[i64]([i64(held) for held in witness.certain])
        added = extend(added, vec[i64]([i64(held) for held in witness.chosen]))
        links = vec[i64]()
        for successor in witness.successors:
            for role in successor.edge.roles:
                links = append(links, self.number(successor) << 30 | role)
        self._read(number, witness.context, added, links)

    def _read_node(self, number: i64, node: TreeNode) -> None:
        element, links = self._all[number], vec[i64]()
        for index in range(len(node.roles) if self.is_upper else node.roles_sure):
            if node.successors[index] is node:
                element.loops = append(element.loops, node.roles[index])
            else:
                links = append(links, self.number(node.successors[index]) << 30 | node.roles[index])
        element.is_anything = node.is_unknown and self.is_upper
        self._read(
            number, None, node.label if self.is_upper else node.label[: node.label_sure], links
        )

    def _read(self, number: i64, context: Context | None, added: vec[i64], links: vec[i64]) -> None:
        """The element is a context, if any, with some more concepts and links."""
        element, concepts = self._all[number], self.concepts
        label, constraints, counts = added, added, context is None
        if context is not None:
            self.is_exact = self.is_exact and not (context.is_individual or context.insufficient)
            element.is_anything = context.is_individual and self.is_upper
            label = extend(context.concepts(), added)
            constraints = extend(context.constraints[:], added)
            links = extend(links, self._links.items(context.number))
        if element.is_anything:
            element.classes = vec[i64]([BOTTOM])
            return
        element.classes = self._classes(label)
        for concept in constraints:
            role = concepts.role[concept]
            counts = counts or concepts.kind[concept] == AT_MOST
            if concepts.kind[concept] == SELF:
                element.loops = append(append(element.loops, role), role ^ 1)
            elif concepts.generates(concept) and not self.oracle.kb.roles.is_data[role]:
                links = append(links, self.saturation.successor(concept).context << 30 | role)
        for link in sorted_set(links):
            element.edges = append(append(element.edges, link & 0x3FFFFFFF), link >> 30)
        if counts:
            self._note_parallel(number, element.edges)

    def _note_parallel(self, number: i64, edges: vec[i64]) -> None:
        """Counting may have merged two edges, so that a path can go down one and up the other."""
        for index in range(2, len(edges), 2):
            if edges[index + 1] == edges[index - 1]:
                self.is_exact = False
                key = (int(number), int(edges[index + 1]))
                if self.is_upper:
                    roles = self.parallel.get(key, vec[i64]([edges[index - 2]]))
                    self.parallel[key] = append(roles, edges[index])

    def _classes(self, label: vec[i64]) -> vec[i64]:
        """A class that unfolds both ways may hold wherever its guard does."""
        candidates, nodes = self.oracle.candidates, vec[i64]()
        for concept in label:
            if self._node(concept) != NONE:
                nodes = append(nodes, self._node(concept))
            entry = candidates.first(concept)
            while entry != NONE:
                atom = candidates.item[entry]
                if self._node(atom) != NONE and atom not in label and atom ^ 1 not in label:
                    self.is_exact = False
                    if self.is_upper:
                        nodes = append(nodes, self._node(atom))
                entry = candidates.next[entry]
        return self.antichains.lowest(nodes)

    def _node(self, concept: i64) -> i64:
        """That of a satisfiable class of the ontology."""
        number = self.oracle.translator.class_number(concept)
        node = self._node_of[number] if 0 <= number < len(self._node_of) else NONE
        return NONE if node == BOTTOM else node
