"""The literals of an ontology, by their values."""

from collections import Counter
from collections.abc import Iterable

from owl_alc.datatypes.literals import try_value_of
from owl_alc.datatypes.values import Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms


class Spellings:
    """A kernel gives a value as it has met it, so a small one can spell it otherwise."""

    def __init__(self, axioms: Iterable[Axiom]) -> None:
        self._by_value: dict[Value | None, Counter[Term]] = {}
        self.change(axioms, 1)

    def change(self, axioms: Iterable[Axiom], step: int) -> None:
        for axiom in axioms:
            for literal in subterms(axiom):
                if literal.kind == k.LITERAL:
                    value = try_value_of(literal)
                    counts = self._by_value.setdefault(value, Counter())
                    counts += Counter({literal: step})
                    if not counts:
                        del self._by_value[value]

    def is_sole(self, literal: Term) -> bool:
        return all(other == literal for other in self._by_value.get(try_value_of(literal), ()))
