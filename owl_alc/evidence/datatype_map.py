"""The datatype map, in the form that the checkers ask for."""

from functools import reduce

from owl_alc.datatypes.builtins import builtin
from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.literals import value_of
from owl_alc.datatypes.sets import ALL, Value, ValueSet
from owl_alc.datatypes.solver import conflict
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term


class DatatypeMap:
    """The standard datatypes, and those that some axioms define."""

    def __init__(self, axioms: list[Axiom]) -> None:
        self._ranges = DataRanges([each for each in axioms if each.kind == k.DATATYPE_DEFINITION])

    def value_set(self, data_range: Term) -> ValueSet:
        return self._ranges.value_set(data_range)

    def value(self, literal: Term) -> Value:
        return value_of(literal)

    def contains(self, data_range: Term, value: Value) -> bool:
        return self.value_set(data_range).contains(value)

    def only_value(self, ranges: list[Term]) -> Value | None:
        values = self._common(ranges).values(2)
        return values[0] if len(values) == 1 else None

    def can_choose(
        self, ranges: list[list[Term]], counts: list[int], unequal: list[tuple[int, int]]
    ) -> bool:
        return conflict([self._common(own) for own in ranges], counts, unequal) is None

    def solve(self, iri: str, arguments: list[Value | None]) -> list[list[Value]] | None:
        relation = builtin(iri)
        if relation is None or not relation.can_run([each is not None for each in arguments]):
            return None
        return relation.solve(arguments)

    def _common(self, ranges: list[Term]) -> ValueSet:
        return reduce(ValueSet.intersection, map(self.value_set, ranges), ALL)
