"""Where it matters which data value an element is given.

∃p.D leaves the value open, which is a disjunction in disguise. It is a harmless one if every range
that p's values are tested against holds all of D or none of it.
"""

from collections.abc import Hashable

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.sets import ValueSet
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.tasks.incremental.inclusions import SOME_VALUE


class OpenValues:
    """Properties that any axiom relates to others are taken for one."""

    def __init__(self, axioms: list[Axiom]) -> None:
        self._ranges = DataRanges([each for each in axioms if each.kind == k.DATATYPE_DEFINITION])
        self._related = {
            prop.text
            for axiom in axioms
            if k.SUB_DATA_PROPERTY_OF <= axiom.kind <= k.DISJOINT_DATA_PROPERTIES
            for prop in axiom.args
        }
        self._tests: dict[str, set[Term]] = {}
        self._calls: list[tuple[Term, Hashable]] = []

    def test(self, restriction: Term) -> None:
        """A premise asks for a value in the restriction's range."""
        tested = restriction.args[1]
        if tested.kind == k.LITERAL:
            tested = Term(k.DATA_ONE_OF, (tested,))
        self._tests.setdefault(self._family(restriction), set()).add(tested)

    def call_for(self, restriction: Term, node: Hashable) -> None:
        """The node makes the restriction hold, or if it is a ∀ or a ≤, fail."""
        self._calls.append((restriction, node))

    def choices(self) -> list[Hashable]:
        return [node for restriction, node in self._calls if self._is_split(restriction)]

    def _is_split(self, restriction: Term) -> bool:
        tests = self._tests.get(self._family(restriction), set())
        if SOME_VALUE in tests:
            return True
        values = self._ranges.value_set(restriction.args[1])
        if restriction.kind == k.DATA_ALL_VALUES_FROM:
            values = values.complement()
        return any(_splits(self._ranges.value_set(test), values) for test in tests)

    def _family(self, restriction: Term) -> str:
        name = restriction.args[0].text
        return "" if name in self._related else name


def _splits(test: ValueSet, values: ValueSet) -> bool:
    return not any(values.intersection(side).is_empty() for side in (test, test.complement()))
