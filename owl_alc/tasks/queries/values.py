"""The pairs of a data property. A literal matches every other that has its value."""

from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING

from owl_alc.datatypes.literals import literal_of, try_value_of
from owl_alc.datatypes.values import Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.tasks.data_values import entailed_values
from owl_alc.tasks.queries.relation import SUBJECT, Matches, Pair, Relation
from owl_alc.tasks.queries.vocabulary import Node, node_of

if TYPE_CHECKING:
    from owl_alc.tasks.queries.entailments import Entailments


class Values(Relation):
    """A value is spelt as it is stated for its subject, or else as the ontology first has it."""

    def __init__(self, source: "Entailments", prop: Term) -> None:
        super().__init__(source, k.DATA_PROPERTY_ASSERTION, (k.NAMED_INDIVIDUAL, k.LITERAL))
        self._property = prop

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        if end == SUBJECT:
            return 1
        if not may_scan and "_holders" not in vars(self):
            return inf
        return sum(len(self._holders.get(_value(node), ())) for node in nodes) / len(nodes)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end != SUBJECT:
            return {literal: self._holders.get(_value(literal), ()) for literal in nodes}
        with self.kernel:
            numbering = self.source.numbering(self._property)
            translator = numbering.oracle.translator
            role = translator.role(self._property)
            entailed = entailed_values(numbering.oracle, role, numbering.numbers(nodes))
        found: dict[Node, list[Node]] = {}
        for number, values in entailed.items():
            subject = numbering.name_of[number]
            stated = {_value(literal): literal for literal in self._stated.get(subject, ())}
            found[subject] = [
                stated.get(value) or translator.literals.get(value) or literal_of(value)
                for value in values
            ]
        return found

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        found = self.lookup(SUBJECT, dict.fromkeys(subject for subject, _ in pairs))
        return {pair for pair in pairs if _value(pair[1]) in map(_value, found[pair[0]])}

    @cached_property
    def _stated(self) -> dict[Node, list[Term]]:
        stated: dict[Node, list[Term]] = {}
        for axiom in reversed(self.source.vocabulary.data_assertions.get(self._property.text, [])):
            stated.setdefault(node_of(axiom.args[1]), []).append(axiom.args[2])
        return stated

    @cached_property
    def _holders(self) -> dict[Value | None, list[Node]]:
        subjects = self.names(SUBJECT)
        found, holders = self.lookup(SUBJECT, subjects), defaultdict(list)
        for subject in subjects:
            for literal in found[subject]:
                holders[_value(literal)].append(subject)
        return holders


def _value(literal: Node) -> Value | None:
    assert isinstance(literal, Term)
    return try_value_of(literal)
