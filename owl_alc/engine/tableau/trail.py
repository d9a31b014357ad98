"""The facts of a completion graph in the order in which they came, each with its reason."""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i32, i64

from owl_alc.engine.tables import FREE, NONE, mix, padded

# The forms of a fact. `other` holds the form, or for an edge its target.
CONCEPT: Final = -1  # node : what
GROUP: Final = -2  # node is in the group `what`, whose members are pairwise different
SAME: Final = -3  # node = what
FAILED: Final = -4  # node : what was tried in vain (only without semantic branching)
PART: Final = -5  # node has a neighbour of some kind: the node `what`, or a new one
EMPTY_PART: Final = -6  # node has no neighbour of the kind in the record `what`
UNNAMED: Final = -7  # node is none of the individuals that its parent's plan knows

# The rule that gave a fact.
ASSERTED: Final = 0  # by the ABox
ASSUMED: Final = 1  # by the question
CHOICE: Final = 2
UNFOLDING: Final = 3  # a rule of the TBox, or a lemma from saturation
AND_RULE: Final = 4
OR_RULE: Final = 5  # all other disjuncts are refuted
SOME_RULE: Final = 6
ALL_RULE: Final = 7
EDGE_RULE: Final = 8  # a domain or a range
SELF_RULE: Final = 9
NOMINAL_RULE: Final = 10
AT_MOST_RULE: Final = 11
MERGE_RULE: Final = 12
REFUTATION: Final = 13  # the opposite led to a clash
BOTTOM_SET: Final = 14  # a stored ⊥-set lacks only the opposite
ACTIVATION: Final = 15  # a passive fact is now needed
NAMED_RULE: Final = 16  # a key or a DL-safe rule
VALUE_RULE: Final = 17  # a data value lies in a watched range
PART_RULE: Final = 18  # one of the things that make up the kind of a PART
APART_RULE: Final = 19  # x ≠ a gives x : ¬{a}
RULE_MASK: Final = 31

CERTAIN: Final = 32  # it depends on no choice
PASSIVE: Final = 64  # it is known to hold, and so can clash, but no rule expands it


# The fields of a fact's record.
_NODE: Final = 0
_WHAT: Final = 1
_OTHER: Final = 2
_FLAGS: Final = 3
_LEVEL: Final = 4
_FIRST: Final = 5
_SECOND: Final = 6
_PREVIOUS: Final = 7
_IN_BUCKET: Final = 8  # the next fact there
_DISPLACED: Final = 9  # what `_highest` held before it
_FIELDS: Final = 10

_BLANK_RECORDS: Final = vec[i32]([0] * (256 * _FIELDS))
_LOW: Final = (1 << 31) - 1


@final
class Trail:
    """A fact is a number.

    Its premises are `first` and `second`. Each is `NONE`, a fact, or a *citation*: a number below
    `NONE` that stands for a list of facts.
    """

    def __init__(self) -> None:
        self.size: i64 = 0
        self.cited = vec[i64]()  # lists of facts, each ended by `NONE`
        self._records = vec[i32]()
        self._buckets = vec[i32]([FREE] * 512)
        self._highest = vec[i64]()  # by concept: node << 31 | fact, for the last node that has it

    def node(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _NODE])

    def what(self, fact: i64) -> i64:
        """A concept, role, group or node."""
        return i64(self._records[fact * _FIELDS + _WHAT])

    def other(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _OTHER])

    def flags(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _FLAGS])

    def rule(self, fact: i64) -> i64:
        return self.flags(fact) & RULE_MASK

    def level(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _LEVEL])

    def first(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _FIRST])

    def second(self, fact: i64) -> i64:
        return i64(self._records[fact * _FIELDS + _SECOND])

    def previous(self, fact: i64) -> i64:
        """The fact before it in its node's list of the same form."""
        return i64(self._records[fact * _FIELDS + _PREVIOUS])

    def set_previous(self, fact: i64, previous: i64) -> None:
        self._records[fact * _FIELDS + _PREVIOUS] = i32(previous)

    def find(self, node: i64, what: i64, other: i64) -> i64:
        """The latest such fact, or `NONE`."""
        records = self._records
        fact = i64(self._buckets[self._bucket(node, what, other)])
        while fact != NONE:
            at = fact * _FIELDS
            if (
                i64(records[at + _WHAT]) == what
                and i64(records[at + _NODE]) == node
                and i64(records[at + _OTHER]) == other
            ):
                break
            fact = i64(records[at + _IN_BUCKET])
        return fact

    def find_concept(self, node: i64, concept: i64) -> i64:
        """Like `find`. Most work is at the newest nodes, and for them it needs no hashing."""
        highest = self._highest[concept] if concept < len(self._highest) else NONE
        if highest >> 31 > node:
            return self.find(node, concept, CONCEPT)
        return highest & _LOW if highest >> 31 == node else NONE

    def push(
        self, node: i64, what: i64, other: i64, flags: i64, level: i64, first: i64, second: i64
    ) -> i64:
        fact = self.size
        at = fact * _FIELDS
        if at == len(self._records):
            self._grow()
        if flags & RULE_MASK != CHOICE and self.is_certain(first) and self.is_certain(second):
            flags |= CERTAIN
        self.size = fact + 1
        records = self._records
        records[at + _NODE] = i32(node)
        records[at + _WHAT] = i32(what)
        records[at + _OTHER] = i32(other)
        records[at + _FLAGS] = i32(flags)
        records[at + _LEVEL] = i32(level)
        records[at + _FIRST] = i32(first)
        records[at + _SECOND] = i32(second)
        self._link(fact, self._bucket(node, what, other))
        if other == CONCEPT:
            if what >= len(self._highest):
                self._highest = padded(self._highest, what + 1, NONE)
            highest = self._highest[what]
            if highest >> 31 <= node:
                records[at + _DISPLACED] = i32(NONE if highest == NONE else highest & _LOW)
                self._highest[what] = node << 31 | fact
        return fact

    def pop(self) -> i64:
        self.size -= 1
        fact = self.size
        node, what, other = self.node(fact), self.what(fact), self.other(fact)
        self._buckets[self._bucket(node, what, other)] = self._records[fact * _FIELDS + _IN_BUCKET]
        if other == CONCEPT and self._highest[what] == node << 31 | fact:
            earlier = i64(self._records[fact * _FIELDS + _DISPLACED])
            self._highest[what] = NONE if earlier == NONE else self.node(earlier) << 31 | earlier
        return fact

    def is_certain(self, premise: i64) -> bool:
        if premise >= NONE:
            return premise == NONE or self.flags(premise) & CERTAIN != 0
        index = -2 - premise
        while (fact := self.cited[index]) != NONE:
            if self.flags(fact) & CERTAIN == 0:
                return False
            index += 1
        return True

    def begin_citation(self) -> i64:
        """A citation of the facts given to `cite` from now until `end_citation`."""
        return -2 - len(self.cited)

    def cite(self, fact: i64) -> None:
        if fact != NONE:
            self.cited = append(self.cited, fact)

    def end_citation(self) -> None:
        self.cited = append(self.cited, NONE)

    def citation(self, facts: vec[i64]) -> i64:
        citation = self.begin_citation()
        for fact in facts:
            self.cite(fact)
        self.end_citation()
        return citation

    def expand(self, premise: i64, into: vec[i64]) -> vec[i64]:
        """`into`, with the facts that a premise stands for."""
        if premise >= NONE:
            return into if premise == NONE else append(into, premise)
        index = -2 - premise
        while self.cited[index] != NONE:
            into = append(into, self.cited[index])
            index += 1
        return into

    def premises(self, fact: i64) -> vec[i64]:
        return self.expand(self.second(fact), self.expand(self.first(fact), vec[i64]()))

    def _bucket(self, node: i64, what: i64, other: i64) -> i64:
        """The concepts of one node lie close together, for the sake of the processor's cache."""
        return (mix(node, other & 0xFFFFFF) + what) & (len(self._buckets) - 1)

    def _link(self, fact: i64, bucket: i64) -> None:
        self._records[fact * _FIELDS + _IN_BUCKET] = self._buckets[bucket]
        self._buckets[bucket] = i32(fact)

    def _grow(self) -> None:
        self._records = extend(self._records, _BLANK_RECORDS)
        if self.size >= len(self._buckets):
            self._buckets = vec[i32]([FREE] * (4 * len(self._buckets)))
            for fact in range(self.size):
                self._link(fact, self._bucket(self.node(fact), self.what(fact), self.other(fact)))
