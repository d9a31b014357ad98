"""The pairs that any of several relations has."""

from collections.abc import Collection, Iterable
from typing import TYPE_CHECKING

from owl_alc.owl import kinds as k
from owl_alc.tasks.queries.relation import Matches, Pair, Relation
from owl_alc.tasks.queries.vocabulary import Node

if TYPE_CHECKING:
    from owl_alc.tasks.queries.entailments import Entailments


class Union(Relation):
    def __init__(self, source: "Entailments", parts: list[Relation]) -> None:
        super().__init__(source, k.IRI, (k.IRI, k.IRI))
        self._parts = parts

    def names(self, end: int) -> Collection[Node]:
        return {name: None for part in self._parts for name in part.names(end)}

    def lookup(self, end: int, nodes: Collection[Node]) -> Matches:
        found: dict[Node, Collection[Node]] = {}
        for part in self._parts:
            matches = part.lookup(end, nodes)
            for node in nodes:
                if others := matches.get(node):
                    earlier = found.get(node)
                    found[node] = dict.fromkeys([*earlier, *others]) if earlier else others
        return found

    def holding(self, pairs: Collection[Pair]) -> set[Pair]:
        return {pair for part in self._parts for pair in part.holding(pairs)}

    def has_doubts(self) -> bool:
        return any(part.has_doubts() for part in self._parts)

    def refuted(self, pairs: Iterable[Pair]) -> set[Pair]:
        doubtful = [part for part in self._parts if part.has_doubts()]
        asked = list(pairs) if doubtful else []
        wrong: set[Pair] = set()
        for part in doubtful:
            refuted = part.refuted(asked)
            for other in self._parts:  # a punned name may have the pair in its other role
                if other is not part and refuted:
                    held = other.holding(refuted)
                    refuted -= held - other.refuted(held)
            wrong |= refuted
        return wrong

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        fits = [(part, part.fitting(end, nodes)) for part in self._parts]
        return sum(part.fan_out(end, fit, may_scan) for part, fit in fits if fit)

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        return list(nodes)

    def size(self) -> float:
        return sum(part.size() for part in self._parts)
