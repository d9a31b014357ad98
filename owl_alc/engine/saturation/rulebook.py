"""The rules of each concept in one record, since saturation's time goes on waiting for memory."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from owl_alc.engine.concepts import ALL
from owl_alc.engine.knowledge import FINAL_STATE, KnowledgeBase
from owl_alc.engine.tables import FREE, NONE

# A record is this header and then three runs, each of which ends where the header says.
KIND: Final = 0
PARTNERS: Final = 1  # how many it has
IMPLIED_END: Final = 2  # concepts that it implies, but for each ∀ that stays out of labels
UPWARD_END: Final = 3  # role, filler, ... of each ∀ that it implies
PAIRS_END: Final = 4  # partner, conclusion, ... for each partner, or if many for those with more
LOOKS_DOWN: Final = 5  # the `role_bit`s of those ∀, if a successor can be along their role
HEADER: Final = 6

FEW_PARTNERS: Final = 3


def role_bit(role: i64) -> i64:
    """A role in a one-word Bloom filter."""
    bit: i64 = 1
    return bit << role % 31


@final
class Rulebook:
    """Records are written on first use, which keeps those that are used together close."""

    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb: Final = kb
        self._cells = vec[i32]()
        self._record_of = vec[i32]()  # by concept
        self._generated_roles: i64 = 0

    def refresh(self) -> None:
        """Start anew if a question has asked for edges that a ∀ may now look down."""
        if self._generated_roles != self.kb.generated_roles:
            self._generated_roles = self.kb.generated_roles
            self._cells, self._record_of = vec[i32](), vec[i32]()

    def get(self, place: i64) -> i64:
        return i64(self._cells[place])

    def record(self, concept: i64) -> i64:
        if concept < len(self._record_of) and self._record_of[concept] != FREE:
            return i64(self._record_of[concept])
        return self._write(concept)

    def _write(self, concept: i64) -> i64:
        kb, concepts = self.kb, self.kb.concepts
        while len(self._record_of) < len(concepts.kind):
            self._record_of = append(self._record_of, FREE)
        record: i64 = len(self._cells)
        self._record_of[concept] = i32(record)
        self._put(concepts.kind[concept])
        self._put(kb.partner_count(concept))
        for _ in range(IMPLIED_END, HEADER):
            self._put(0)
        implied = kb.implied.items(concept)
        for conclusion in implied:
            if not self._stays_out(conclusion):
                self._put(conclusion)
        self._cells[record + IMPLIED_END] = i32(len(self._cells))
        for conclusion in implied:
            if concepts.kind[conclusion] == ALL:
                self._put(concepts.role[conclusion])
                self._put(concepts.filler[conclusion])
                self._cells[record + LOOKS_DOWN] |= i32(self.looks_down(conclusion))
        self._cells[record + UPWARD_END] = i32(len(self._cells))
        count = kb.partner_count(concept)
        for partner in kb.partners.items(concept):
            if (
                count <= FEW_PARTNERS
                or kb.partner_count(partner) << 30 | partner > count << 30 | concept
            ):
                self._put(partner)
                self._put(kb.conclusion(concept, partner))
        self._cells[record + PAIRS_END] = i32(len(self._cells))
        return record

    def _put(self, value: i64) -> None:
        self._cells = append(self._cells, i32(value))

    def looks_down(self, forall: i64) -> i64:
        role = self.kb.concepts.role[forall]
        if self.kb.roles.is_data[role] or not self.kb.is_generated(role):
            return 0
        return role_bit(role)

    def _stays_out(self, concept: i64) -> bool:
        """Whether it is a ∀ that only carries a trigger or looks up, which its record can do."""
        kb, concepts = self.kb, self.kb.concepts
        if concepts.kind[concept] != ALL or kb.implied.first(concept) != NONE:
            return False
        is_trigger = kb.has_flag(concepts.filler[concept], FINAL_STATE)
        return is_trigger or not kb.is_generated(concepts.role[concept])
