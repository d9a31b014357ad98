"""The facts of a completion graph in the order in which they came, each with its reason."""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, filled, mix

# The forms of a fact. `other` holds the form, or for an edge its target.
CONCEPT: Final = -1  # node : what
GROUP: Final = -2  # node is in the group `what`, whose members are pairwise different
SAME: Final = -3  # node = what
FAILED: Final = -4  # node : what was tried in vain (only without semantic branching)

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
INVERSE_RULE: Final = 9
SELF_RULE: Final = 10
NOMINAL_RULE: Final = 11
AT_MOST_RULE: Final = 12
MERGE_RULE: Final = 13
REFUTATION: Final = 14  # the opposite led to a clash
BOTTOM_SET: Final = 15  # a stored ⊥-set lacks only the opposite
ACTIVATION: Final = 16  # a passive fact is now needed
NAMED_RULE: Final = 17  # a key or a DL-safe rule
RULE_MASK: Final = 31

CERTAIN: Final = 32  # it depends on no choice
PASSIVE: Final = 64  # it is known to hold, and so can clash, but no rule expands it


@final
class Trail:
    """A fact is an index into the parallel arrays.

    Its premises are `first` and `second`. Each is `NONE`, a fact, or a *citation*: a number below
    `NONE` that stands for a list of facts.
    """

    def __init__(self) -> None:
        self.size: i64 = 0
        self.node = filled(256, 0)
        self.what = filled(256, 0)  # a concept, role, group or node
        self.other = filled(256, 0)
        self.flags = filled(256, 0)
        self.level = filled(256, 0)
        self.first = filled(256, 0)
        self.second = filled(256, 0)
        self.previous = filled(256, 0)  # in its node's list of the same form
        self.cited = filled(256, 0)  # lists of facts, each ended by `NONE`
        self.cited_size: i64 = 0
        self._links = filled(512, 0)  # for each fact: its key, and the next in its bucket
        self._buckets = filled(512, NONE)
        self._mask: i64 = 511

    def find(self, node: i64, what: i64, other: i64) -> i64:
        """The latest such fact, or `NONE`."""
        key = node << 30 | what
        bucket = self._bucket(node, what, other)
        fact = self._buckets[bucket]
        while fact != NONE and (self._links[2 * fact] != key or self.other[fact] != other):
            fact = self._links[2 * fact + 1]
        return fact

    def push(
        self, node: i64, what: i64, other: i64, flags: i64, level: i64, first: i64, second: i64
    ) -> i64:
        fact = self.size
        if fact == len(self.node):
            self._grow()
        if flags & RULE_MASK != CHOICE and self.is_certain(first) and self.is_certain(second):
            flags |= CERTAIN
        self.size = fact + 1
        self.node[fact] = node
        self.what[fact] = what
        self.other[fact] = other
        self.flags[fact] = flags
        self.level[fact] = level
        self.first[fact] = first
        self.second[fact] = second
        self._link(fact)
        return fact

    def pop(self) -> i64:
        self.size -= 1
        fact = self.size
        bucket = self._bucket(self.node[fact], self.what[fact], self.other[fact])
        self._buckets[bucket] = self._links[2 * fact + 1]
        return fact

    def rule(self, fact: i64) -> i64:
        return self.flags[fact] & RULE_MASK

    def is_certain(self, premise: i64) -> bool:
        if premise >= NONE:
            return premise == NONE or self.flags[premise] & CERTAIN != 0
        index = -2 - premise
        while (fact := self.cited[index]) != NONE:
            if self.flags[fact] & CERTAIN == 0:
                return False
            index += 1
        return True

    def begin_citation(self) -> i64:
        """A citation of the facts given to `cite` from now until `end_citation`."""
        return -2 - self.cited_size

    def cite(self, fact: i64) -> None:
        if fact != NONE:
            self._write(fact)

    def end_citation(self) -> None:
        self._write(NONE)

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
        return self.expand(self.second[fact], self.expand(self.first[fact], vec[i64]()))

    def _write(self, item: i64) -> None:
        if self.cited_size == len(self.cited):
            self.cited = _doubled(self.cited)
        self.cited[self.cited_size] = item
        self.cited_size += 1

    def _bucket(self, node: i64, what: i64, other: i64) -> i64:
        """The concepts of one node lie close together, for the sake of the processor's cache."""
        return (mix(node, other & 0xFFFFFF) + what) & self._mask

    def _link(self, fact: i64) -> None:
        bucket = self._bucket(self.node[fact], self.what[fact], self.other[fact])
        self._links[2 * fact] = self.node[fact] << 30 | self.what[fact]
        self._links[2 * fact + 1] = self._buckets[bucket]
        self._buckets[bucket] = fact

    def _grow(self) -> None:
        self.node = _doubled(self.node)
        self.what = _doubled(self.what)
        self.other = _doubled(self.other)
        self.flags = _doubled(self.flags)
        self.level = _doubled(self.level)
        self.first = _doubled(self.first)
        self.second = _doubled(self.second)
        self.previous = _doubled(self.previous)
        self._links = _doubled(self._links)
        self._buckets = filled(2 * len(self.node), NONE)
        self._mask = len(self._buckets) - 1
        for fact in range(self.size):
            self._link(fact)


def _doubled(items: vec[i64]) -> vec[i64]:
    return extend(items, items[:])
