"""The relations between classes, and the one between individuals that is tested as they are."""

from collections.abc import Collection
from functools import cached_property
from typing import TYPE_CHECKING

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.queries.exclusion import Differences, Exclusions
from owl_alc.tasks.queries.existentials import Fillers
from owl_alc.tasks.queries.existentials.antichains import top_down
from owl_alc.tasks.queries.existentials.search import FillerSearch
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Matches, Pair, Relation, SchemaRelation
from owl_alc.tasks.queries.vocabulary import Node, term_of
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy

if TYPE_CHECKING:
    from owl_alc.tasks.queries.entailments import Entailments

_CLASSES = (k.CLASS, k.CLASS)
_MANY = 16  # classes, for which it pays to classify them all


class Subclasses(SchemaRelation):
    """Not strict: a class is below itself, above owl:Nothing, and below owl:Thing."""

    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.SUB_CLASS_OF, _CLASSES)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end != SUBJECT:
            return {cls: self._below(cls) for cls in nodes}
        return {cls: self._above(cls, len(nodes) > _MANY) for cls in nodes}

    def _above(self, cls: Node, classifies: bool) -> Collection[Node]:
        self.kernel.control.poll()
        everything = self.names(SUBJECT)
        if classifies and isinstance(cls, str):
            taxonomy = self.kernel.taxonomy()
            node = taxonomy.node_of[cls]
            return everything if node == BOTTOM else names_in(taxonomy, taxonomy.above([node]))
        return superclasses(self.source, self.source.class_in_logic(cls))

    def _below(self, cls: Node) -> Collection[Node]:
        self.kernel.control.poll()
        taxonomy, place = self.kernel.taxonomy(), self.kernel.locate(term_of(cls, k.CLASS))
        highest = [place.node] if place.node >= 0 else place.children
        return names_in(taxonomy, taxonomy.below(highest) | {BOTTOM})


class EquivalentClasses(SchemaRelation):
    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.EQUIVALENT_CLASSES, _CLASSES)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        taxonomy, found = self.kernel.taxonomy(), {}
        for cls in nodes:
            self.kernel.control.poll()
            is_name = isinstance(cls, str)
            node = (
                taxonomy.node_of[str(cls)] if is_name else self.kernel.locate(term_of(cls, 0)).node
            )
            found[cls] = taxonomy.groups[node] if node >= 0 else []
        return found


class DisjointClasses(SchemaRelation):
    """An unsatisfiable class is disjoint from every class, itself included."""

    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.DISJOINT_CLASSES, _CLASSES)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        taxonomy, order = self.kernel.taxonomy(), self._order
        index_of = {node: index for index, node in enumerate(order)}
        named = {cls: taxonomy.node_of[cls] for cls in nodes if isinstance(cls, str)}
        excluded = self._exclusions.of_members(
            [index_of[node] for node in set(named.values()) - {TOP, BOTTOM}]
        )
        found: dict[Node, Collection[Node]] = dict.fromkeys(nodes, self.names(SUBJECT))
        for cls in nodes:
            if isinstance(cls, str) and named[cls] != BOTTOM:
                indices = excluded.get(index_of[named[cls]], [])
            elif isinstance(cls, Term) and self.kernel.is_satisfiable(cls):
                indices = self._exclusions.of(self.source.class_in_logic(cls))
            else:
                continue
            found[cls] = names_in(taxonomy, [BOTTOM, *(order[index] for index in indices)])
        return found

    def pairs(self, direct: bool) -> list[tuple[str, str]]:
        """Of satisfiable classes, sorted. If `direct`, those that no higher pair implies."""
        groups = [self.kernel.taxonomy().groups[node] for node in self._order]
        below_top = list(range(1, len(groups)))
        if direct:
            found = self._exclusions.highest_pairs(below_top)
        else:
            excluded = self._exclusions.of_members(below_top)
            found = [(index, other) for index in below_top for other in excluded[index]]
        return sorted((a, b) for left, right in found for a in groups[left] for b in groups[right])

    @cached_property
    def _order(self) -> list[int]:
        return top_down(self.kernel.taxonomy())

    @cached_property
    def _exclusions(self) -> Exclusions:
        taxonomy = self.kernel.taxonomy()
        index_of = {node: index for index, node in enumerate(self._order)}
        classes = [term_of(taxonomy.groups[node][0], k.CLASS) for node in self._order]
        parents = [[index_of[above] for above in taxonomy.parents[node]] for node in self._order]
        return Exclusions(self.kernel, classes, parents)


class Existentials(SchemaRelation):
    """The pairs C, D with C ⊑ ∃P.D."""

    def __init__(self, source: "Entailments", prop: Term) -> None:
        super().__init__(source, k.SUB_CLASS_OF, _CLASSES)
        self._property = prop

    def _axiom(self, subject: Term, value: Term) -> Axiom:
        return Axiom(self.kind, (subject, self._restriction(value)))

    def _restriction(self, filler: Node) -> Term:
        return Term(k.OBJECT_SOME_VALUES_FROM, (self._property, term_of(filler, k.CLASS)))

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        names: list[Node] = [node for node in nodes if isinstance(node, str)]
        if end == OBJECT:
            found = dict(self._invert(names)) if len(names) > _MANY else {}
            subclasses = self.source.relation(k.SUB_CLASS_OF)
            for filler in nodes:
                if filler not in found:
                    restriction = self._restriction(filler)
                    found[filler] = subclasses.lookup(OBJECT, [restriction])[restriction]
            return found
        found = dict(super()._find(end, [node for node in nodes if isinstance(node, Term)]))
        taxonomy = self.kernel.taxonomy()
        node_of = {cls: taxonomy.node_of[str(cls)] for cls in names}
        fillers = lowest_fillers(self.kernel, [self._property], set(node_of.values()))
        for cls, node in node_of.items():
            if node == BOTTOM:
                found[cls] = self.names(OBJECT)
            elif lowest := fillers[node].get(0):
                found[cls] = names_in(taxonomy, taxonomy.above(list(lowest)))
        return found


class Different(Relation):
    """Two individuals are different if the classes {a} and {b} are disjoint."""

    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.DIFFERENT_INDIVIDUALS, (k.NAMED_INDIVIDUAL, k.NAMED_INDIVIDUAL))
        self._individuals = list(self.names(SUBJECT))
        self._index_of = {name: index for index, name in enumerate(self._individuals)}
        self._exclusions = self._among(self._individuals)

    def _among(self, names: list[Node]) -> Differences:
        return Differences(self.kernel, [term_of(name, k.NAMED_INDIVIDUAL) for name in names])

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        excluded = self._exclusions.of_members([self._index_of[name] for name in nodes])
        names = self._individuals
        return {names[index]: [names[n] for n in others] for index, others in excluded.items()}

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        """Only the individuals of these pairs are merged."""
        names = [*dict.fromkeys(name for pair in pairs for name in pair)]
        index_of = {name: index for index, name in enumerate(names)}
        found = self._among(names).of_members([*{index_of[subject] for subject, _ in pairs}])
        excluded = {index: set(others) for index, others in found.items()}
        return {(a, b) for a, b in pairs if index_of[b] in excluded[index_of[a]]}


def superclasses(source: "Entailments", cls: Term) -> Collection[Node]:
    """Not strict, and found without classifying."""
    kernel, everything = source.kernel, source.names(k.CLASS)
    kernel.control.poll()
    with kernel:
        oracle = kernel.oracle(cls)
        numbers = kernel.classifier().named_subsumers(oracle.concept(cls))
        names = sorted({oracle.translator.class_names[number] for number in numbers})
    return [name for name in names if name in everything] or everything


def lowest_fillers(
    kernel: Kernel, properties: list[Term], nodes: Collection[int]
) -> dict[int, Fillers]:
    """Those of the satisfiable ones among some nodes of the kernel's taxonomy."""
    taxonomy = kernel.taxonomy()
    with kernel:
        search = FillerSearch(kernel.oracle(*properties), taxonomy, properties)
        return search.of([node for node in top_down(taxonomy) if node in nodes])


def names_in(taxonomy: Taxonomy, nodes: Collection[int]) -> list[str]:
    return [name for node in sorted(nodes) for name in taxonomy.groups[node]]
