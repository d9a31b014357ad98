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
from owl_alc.tasks.queries.vocabulary import Node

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
        if self._told is not None:
            return self._told_values(nodes, self._told)
        with self.kernel:
            numbering = self.source.numbering(self._property)
            translator = numbering.oracle.translator
            role = translator.role(self._property)
            entailed = entailed_values(numbering.oracle, role, numbering.numbers(nodes))
        own = self.source.vocabulary.values.get(self._property.text, {})
        found: dict[Node, list[Node]] = {}
        for number, values in entailed.items():
            subject = numbering.name_of[number]
            stated = _by_value(own.get(subject, []))
            found[subject] = [
                stated.get(value) or translator.literals.get(value) or literal_of(value)
                for value in values
            ]
        return found

    @cached_property
    def _told(self) -> list[dict[Node, list[Term]]] | None:
        """The assertions of the property and of those below it, if nothing else gives it values.

        Unless a restriction or a rule speaks of one of them, a model stays one when they lose all
        their other values.
        """
        vocabulary, name = self.source.vocabulary, self._property.text
        with self.kernel:
            oracle = self.kernel.oracle()
            roles = oracle.translator.data_properties
            if name not in roles:
                return None
            below = [sub for sub in roles if oracle.kb.roles.includes(roles[sub], roles[name])]
        if not vocabulary.restricted.isdisjoint(below):
            return None
        return [
            vocabulary.values[sub]
            for sub in {name: None} | dict.fromkeys(below)
            if sub in vocabulary.values
        ]

    def _told_values(self, subjects: list[Node], tables: list[dict[Node, list[Term]]]) -> Matches:
        with self.kernel:
            has_merges = self.source.numbering().bounds.has_merges()
        same = (
            self.source.relation(k.SAME_INDIVIDUAL).exactly(SUBJECT, subjects) if has_merges else {}
        )
        found: dict[Node, Collection[Node]] = {}
        for subject in subjects:
            names = same.get(subject) or (subject,)
            literals = [each for name in names for table in tables for each in table.get(name, ())]
            found[subject] = list(_by_value(literals).values()) if literals[1:] else literals
        return found

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        found = self.lookup(SUBJECT, dict.fromkeys(subject for subject, _ in pairs))
        return {pair for pair in pairs if _value(pair[1]) in map(_value, found[pair[0]])}

    @cached_property
    def _holders(self) -> dict[Value | None, list[Node]]:
        subjects = self.names(SUBJECT)
        found, holders = self.lookup(SUBJECT, subjects), defaultdict(list)
        for subject in subjects:
            for literal in found[subject]:
                holders[_value(literal)].append(subject)
        return holders


def _by_value(literals: list[Term]) -> dict[Value | None, Term]:
    """The first spelling of each."""
    found: dict[Value | None, Term] = {}
    for literal in literals:
        found.setdefault(try_value_of(literal), literal)
    return found


def _value(literal: Node) -> Value | None:
    assert isinstance(literal, Term)
    return try_value_of(literal)
