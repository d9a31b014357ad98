"""Finds the axioms that a graph states twice."""

from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.owl.terms import Axiom, same_structure

_FREE: Final = -1
_HASH_BITS: Final = 31
_HASH_MASK: Final = (1 << _HASH_BITS) - 1


@final
class DistinctAxioms:
    """A list of axioms, with a hash table of their positions that holds no Python objects."""

    def __init__(self, axioms: list[Axiom], expected: int = 0) -> None:
        """`axioms` is the empty list to fill, with about so many."""
        self.axioms = axioms
        # Open addressing. A slot has the hash beside the position, to spare a look at the axiom.
        size: i64 = 1 << max((2 * expected).bit_length(), 10)
        self._slots = vec[i64]([_FREE] * size)
        self._annotated: set[tuple[Axiom, object]] = set()

    def add(self, axiom: Axiom) -> None:
        if axiom.annotations:
            if (axiom, axiom.annotations) in self._annotated:
                return
            self._annotated.add((axiom, axiom.annotations))
        if 2 * len(self.axioms) > len(self._slots):
            self._grow()
        key = axiom._hash & _HASH_MASK
        mask = len(self._slots) - 1
        slot = key & mask
        while self._slots[slot] != _FREE:
            entry = self._slots[slot]
            if entry & _HASH_MASK == key and same_structure(
                self.axioms[entry >> _HASH_BITS], axiom
            ):
                self._add_again(axiom, entry >> _HASH_BITS)
                return
            slot = (slot + 1) & mask
        position: i64 = len(self.axioms)
        self._slots[slot] = position << _HASH_BITS | key
        self.axioms.append(axiom)

    def _add_again(self, axiom: Axiom, position: i64) -> None:
        """An annotated axiom takes the place of the bare one that its main triple gives."""
        earlier = self.axioms[position]
        if axiom.annotations and earlier.annotations:
            self.axioms.append(axiom)
        elif axiom.annotations:
            annotated = Axiom(axiom.kind, axiom.args, axiom.annotations, axiom.source, earlier.line)
            self.axioms[position] = annotated

    def _grow(self) -> None:
        slots = vec[i64]([_FREE] * (4 * len(self._slots)))
        mask = len(slots) - 1
        for entry in self._slots:
            if entry != _FREE:
                slot = entry & _HASH_MASK & mask
                while slots[slot] != _FREE:
                    slot = (slot + 1) & mask
                slots[slot] = entry
        self._slots = slots
