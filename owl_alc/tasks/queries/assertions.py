"""The relations of individuals: their classes, their neighbours, and which are the same."""

from collections.abc import Collection
from math import inf
from typing import TYPE_CHECKING

from owl_alc.engine.tables import sorted_set
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.tasks import individuals
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Matches, Pair, Relation, oriented
from owl_alc.tasks.queries.vocabulary import Node

if TYPE_CHECKING:
    from owl_alc.tasks.queries.entailments import Entailments

_INDIVIDUALS = (k.NAMED_INDIVIDUAL, k.NAMED_INDIVIDUAL)


class Types(Relation):
    """An individual and a class that it belongs to."""

    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.CLASS_ASSERTION, (k.NAMED_INDIVIDUAL, k.CLASS))

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        """The size of a class may take a look at every individual."""
        if end == OBJECT and any(node not in self._found[OBJECT] for node in nodes):
            if not may_scan:
                return inf
            self.lookup(OBJECT, nodes)
        return super().fan_out(end, nodes, may_scan)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == OBJECT:
            return {cls: self._members(cls, None) for cls in nodes}
        found: dict[Node, dict[Node, None]] = {}
        with self.kernel:
            numbering = self.source.numbering()
            names, own = numbering.oracle.translator.class_names, self.names(OBJECT)
            for individual in nodes:
                self.kernel.control.poll()
                types = found[individual] = {}
                for number in numbering.bounds.types(numbering.number_of[individual]):
                    cls = names[max(number, ~number)]
                    if cls in own:
                        types[cls] = None
                        if number < 0:
                            self._doubt((individual, cls))
        return found

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        return {
            (member, cls)
            for cls, asked in _by_object(pairs).items()
            for member in self._members(cls, asked)
        }

    def _members(self, cls: Node, among: list[Node] | None) -> Collection[Node]:
        term = self.source.class_in_logic(cls)
        self.kernel.control.poll()
        with self.kernel:
            numbering = self.source.numbering(term)
            concept, bounds = numbering.oracle.concept(term), numbering.bounds
            asked = (
                bounds.candidates(concept, numbering.everyone)
                if among is None
                else numbering.numbers(among)
            )
            found, possible = numbering.split(bounds.members(concept, asked))
        for member in possible:
            self._doubt((member, cls))
        return found

    def _decide(self, pairs: list[Pair]) -> set[Pair]:
        entailed: set[Pair] = set()
        for cls, asked in _by_object(pairs).items():
            term = self.source.class_in_logic(cls)
            with self.kernel:
                numbering = self.source.numbering(term)
                oracle = numbering.oracle
                numbers = sorted_set(numbering.numbers(asked))
                found = individuals.instances(oracle, oracle.concept(term), numbers)
            entailed.update((numbering.name_of[number], cls) for number in found)
        return entailed


class _BetweenIndividuals(Relation):
    def _check(self, pairs: list[Pair]) -> set[Pair]:
        return self._check_by_lookup(pairs)

    def _matches(self, end: int, nodes: list[Node], lists: list[list[int]]) -> Matches:
        """From what `Bounds` gave for each node."""
        numbering, found = self.source.numbering(), {}
        for node, numbers in zip(nodes, lists, strict=True):
            if numbers:
                found[node], possible = numbering.split(numbers)
                for other in possible:
                    self._doubt(oriented(end, node, other))
        return found


class Links(_BetweenIndividuals):
    """The pairs of one object property."""

    def __init__(self, source: "Entailments", prop: Term) -> None:
        super().__init__(source, k.OBJECT_PROPERTY_ASSERTION, _INDIVIDUALS)
        self._property = prop
        self.is_cheap = source.is_simple(prop)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if not self.is_cheap:  # a path may lead through what the model leaves unmade
            found: dict[Node, dict[Node, None]] = {}
            for node, other in self._related(end, nodes, None):
                found.setdefault(node, {})[other] = None
            return found
        with self.kernel:
            numbering = self.source.numbering(self._property)
            role = numbering.oracle.translator.role(self._property) ^ end
            lists = numbering.bounds.neighbours(role, numbering.numbers(nodes))
            return self._matches(end, nodes, lists)

    def _decide(self, pairs: list[Pair]) -> set[Pair]:
        subjects, objects = ([*dict.fromkeys(ends)] for ends in zip(*pairs, strict=True))
        return set(self._related(SUBJECT, subjects, objects))

    def _related(self, end: int, nodes: list[Node], among: list[Node] | None) -> list[Pair]:
        with self.kernel:
            numbering = self.source.numbering(self._property)
            role = numbering.oracle.translator.role(self._property) ^ end
            others = numbering.everyone if among is None else sorted_set(numbering.numbers(among))
            found = individuals.related(numbering.oracle, role, numbering.numbers(nodes), others)
        names = [numbering.name_of[number] for number in found]
        return list(zip(names[::2], names[1::2], strict=True))


class Same(_BetweenIndividuals):
    """Every individual is the same as itself."""

    is_cheap = True

    def __init__(self, source: "Entailments") -> None:
        super().__init__(source, k.SAME_INDIVIDUAL, _INDIVIDUALS)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        with self.kernel:
            numbering = self.source.numbering()
            return self._matches(end, nodes, numbering.bounds.same(numbering.numbers(nodes)))

    def _decide(self, pairs: list[Pair]) -> set[Pair]:
        with self.kernel:
            numbering = self.source.numbering()
            asked = numbering.numbers([*dict.fromkeys(node for pair in pairs for node in pair)])
            groups = individuals.same_groups(numbering.oracle, asked)
        first = {numbering.name_of[number]: group[0] for group in groups for number in group}
        return {(a, b) for a, b in pairs if a in first and first[a] == first.get(b)}


def _by_object(pairs: list[Pair]) -> dict[Node, list[Node]]:
    groups: dict[Node, list[Node]] = {}
    for subject, value in pairs:
        groups.setdefault(value, []).append(subject)
    return groups
