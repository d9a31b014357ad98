"""Data ranges as sets of values."""

from owl_alc.datatypes.literals import value_of
from owl_alc.datatypes.sets import ALL, EMPTY, ValueSet, finite
from owl_alc.datatypes.value_spaces import datatype_set
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term


class DataRanges:
    """The value sets of data ranges, given datatype definitions that have no cycle."""

    def __init__(self, definitions: list[Axiom]) -> None:
        self._definitions = {axiom.args[0]: axiom.args[1] for axiom in definitions}
        self._sets: dict[Term, ValueSet] = {}

    def value_set(self, data_range: Term) -> ValueSet:
        known = self._sets.get(data_range)
        if known is not None:
            return known
        todo = [data_range]  # a loop, since definitions can form a chain of any length
        while todo:
            operands = self._operands(todo[-1])
            missing = [operand for operand in operands if operand not in self._sets]
            if missing:
                todo.extend(missing)
            elif (term := todo.pop()) not in self._sets:
                self._sets[term] = _evaluate(term, [self._sets[operand] for operand in operands])
        return self._sets[data_range]

    def _operands(self, data_range: Term) -> tuple[Term, ...]:
        if data_range in self._definitions:
            return (self._definitions[data_range],)
        return () if data_range.kind in (k.DATA_ONE_OF, k.DATATYPE_RESTRICTION) else data_range.args


def _evaluate(data_range: Term, operands: list[ValueSet]) -> ValueSet:
    kind = data_range.kind
    if kind == k.DATATYPE:
        return operands[0] if operands else datatype_set(data_range.text)
    if kind == k.DATA_ONE_OF:
        return finite([value_of(literal) for literal in data_range.args])
    if kind == k.DATA_COMPLEMENT_OF:
        return operands[0].complement()
    if kind == k.DATATYPE_RESTRICTION:
        from owl_alc.datatypes import facets

        return facets.restriction_set(data_range)
    result = ALL if kind == k.DATA_INTERSECTION_OF else EMPTY
    for operand in operands:
        result = result.union(operand) if kind == k.DATA_UNION_OF else result.intersection(operand)
    return result
