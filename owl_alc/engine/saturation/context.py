"""A context holds what follows, without any choice, for every instance of one concept."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from owl_alc.engine.tables import FREE, NONE

_NOTHING: Final = vec[i64]()


@final
class Port:
    """A context in the place of a successor along one role."""

    def __init__(self, context: i64, role: i64) -> None:
        self.context: Final = context
        self.role: Final = role
        self.predecessors = _NOTHING  # contexts
        self.sent = _NOTHING  # the concepts that hold at every predecessor
        self.crowded = False  # with a predecessor, an at-most restriction may be broken


@final
class Context:
    def __init__(self, number: i64) -> None:
        self.number: Final = number
        self.size: i64 = 0
        self.label = vec[i32]([FREE] * 16)  # a hash set of concepts, and `FREE` slots
        self.ports = vec[Port]()
        self.generators = _NOTHING  # its ∃ and ≥ restrictions
        self.constraints = _NOTHING  # its ≤, ⊔, Self and nominal concepts, and each ∀ on data
        self.looks_down: i64 = 0  # the roles of its ∀, as a Bloom filter
        self.is_individual = False
        self.clashed = False
        self.insufficient = False  # the label is only a lower bound
        self.unpaired = False  # it waits for its pair rules
        self.unsettled = False  # it waits for `refine`

    def freeze(self, individual: "Context") -> None:
        """Stand for an individual in a model of the ABox, whose label needs no more rules.

        Any number of nodes may point to it, if it counts none and none asks anything new of it.
        """
        self.label, self.size, self.is_individual = individual.label, individual.size, True

    def has(self, concept: i64) -> bool:
        return i64(self.label[self._slot(concept)]) == concept

    def insert(self, concept: i64) -> bool:
        """Add a concept to the label, and say whether it is new."""
        slot = self._slot(concept)
        if i64(self.label[slot]) == concept:
            return False
        self.label[slot] = i32(concept)
        self.size += 1
        if self.size * 4 > len(self.label) * 3:
            self._grow()
        return True

    def concepts(self) -> vec[i64]:
        found = vec[i64](capacity=self.size)
        for concept in self.label:
            if concept != FREE:
                found = append(found, i64(concept))
        return found

    def _slot(self, concept: i64) -> i64:
        mask: i64 = len(self.label) - 1
        slot = (concept * 0x9E3779B1 >> 14) & mask
        while True:
            held = i64(self.label[slot])
            if held in (concept, NONE):
                return slot
            slot = (slot + 1) & mask

    def _grow(self) -> None:
        old = self.label
        self.label = vec[i32]([FREE] * (2 * len(old)))
        for concept in old:
            if concept != FREE:
                self.label[self._slot(i64(concept))] = concept
