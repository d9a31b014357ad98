"""The completion graph: nodes over a trail of facts. Backtracking undoes; nothing is copied."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import BOTTOM, TOP
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.tableau.trail import (
    ACTIVATION,
    ASSERTED,
    CONCEPT,
    GROUP,
    PASSIVE,
    SAME,
    Trail,
)
from owl_alc.engine.tables import NONE, mix, padded, truncated

# The cells of a node. These are the heads of its lists of facts, which `previous` links:
LABEL: Final = 0  # active concepts
EDGES: Final = 1  # every edge is kept at both ends
GROUPS: Final = 2
# These are stacks of facts:
FORALLS: Final = 3
AT_MOSTS: Final = 4
DISJUNCTIONS: Final = 5  # not yet seen to be satisfied
GENERATORS: Final = 6  # ∃ and ≥, likewise
DEFERRED: Final = 7  # ∃ and ≥ whose successor is known to exist, and so is not made
GOALS: Final = 8  # concepts, not facts: what the question would like to hold here
# The rest:
PARENT: Final = 9  # `NONE` for a root
QUEUED: Final = 10  # its entry on the agenda
FATE: Final = 11  # `NONE` while it lives; then `PRUNED`, or the SAME fact that merged it away
BLOCKER: Final = 12
KEY: Final = 13  # the filler that it was made for
STATUS: Final = 14
TRAITS: Final = 15
SIZE: Final = 16  # of the label
HASH: Final = 17  # of the label
WEIGHT: Final = 18  # how many alike children of its parent it stands for
BORN: Final = 19  # level
CHECKED: Final = 20  # the size of the trail when it was last compared with blockers
TWINS: Final = 21  # how many nodes in a row began with its label and could not block the next
SEED: Final = 22  # the hash of its label when it was opened
RANK: Final = 23  # its place, from 1, in the order in which nodes were examined
PLANNING: Final = 24  # a restriction whose neighbours wait for a plan, or 0
PLANS: Final = 25  # a stack: EMPTY_PART facts, and below `NONE` the hashes of plans carried out
SERIAL: Final = 26  # unlike its number, never used again
_CELLS: Final = 27

PRUNED: Final = -2
BY_WITNESS: Final = 0  # as a blocker: a witness in a shared model

# Status.
FRESH: Final = 0  # no one has looked for a blocker yet
OPEN: Final = 1
BLOCKED: Final = 2
DORMANT: Final = 3  # below a node that is not open
POSTPONED: Final = 4  # waits for the next review of blocking

# Traits.
BLOCKABLE: Final = 1
DATA_VALUE: Final = 2
LEANS_ON_PARENT: Final = 4  # its parent may be what satisfies one of its ∃ or ≥
HAS_UNEQUAL_VALUES: Final = 8  # some of its data values must differ
IS_URGENT: Final = 16
LED_THE_WAY: Final = 32  # its neighbours were moved up the agenda
HAS_WATCHED_VALUES: Final = 64  # one of its data values may not be in a cell yet
HAS_NO_WITNESS: Final = 128
LEANS_ON_NEIGHBOURS: Final = 256  # a ≥ is satisfied only for as long as they stay apart
HAS_NO_PLAN: Final = 512  # it counts by merging alone

# Node 0 is no node. Its cells hold the state of the whole graph, so that they are undone too.
WHOLE: Final[i64] = 0
AGENDA: Final = 3  # a stack of nodes
REVIEWED: Final = 4  # the size of the trail at the last review of blocking
LAST_MERGE: Final = 5  # a fact
MATCHED: Final = 6  # the size of the trail when keys and rules last saw it
WANTS_PAIRS: Final = 7  # 1 if the next review is to look for pairwise blocks
URGENT: Final = 8  # a stack of nodes whose at-most restrictions may have to come first
REOPENED: Final = 10  # the least rank that a review has opened since the last full one began
LAST_PROMOTION: Final = 12  # the size of the trail when a node last became a root
EXAMINED: Final = 14  # how many nodes have a rank
EARLIER: Final = 15  # how many had one when the current question began
OPENED: Final = 16  # the size of the index of open nodes
UNMADE: Final = 17  # at least as many as the successors that only a `WEIGHT` stands for
SETTLED: Final = 20  # how many nodes had a rank when the last individual was finished
OPEN_VALUES: Final = 25  # a stack of data nodes whose value a rule may need to know

_MARKS: Final = 5  # numbers saved for each level
_HASH_MASK: Final = (1 << 30) - 1


@final
class Graph:
    def __init__(self, kb: KnowledgeBase) -> None:
        self.kb: Final = kb
        self.concepts: Final = kb.concepts
        self.roles: Final = kb.roles
        self.trail: Final = Trail()
        self.node_count: i64 = 0
        self.individuals: i64 = 0  # individual i is node i + 1
        self.level: i64 = 0
        self.choices = vec[i64]([NONE])  # by level: the fact that began it, if any
        self.expanded: i64 = 0  # the rules have been applied to the facts before this one
        self.clashed = False
        self.clash_first: i64 = NONE
        self.clash_second: i64 = NONE
        self.item = vec[i64]()  # entries of all the stacks
        self.below = vec[i64]()
        self.nodes_made: i64 = 0
        self.backtracks: i64 = 0
        self.few_to_merge: i64 = 0  # more neighbours than this are counted by a plan
        self.named_for: dict[int, dict[int, None]] = {}  # by serial: the individuals in its plans
        self._cells = vec[i64]()
        self._log = vec[i64]()  # cell, old value, ...
        self._marks = vec[i64]([0] * _MARKS)
        self._old_cells: i64 = 0  # those that outlive this level
        self._old_entries: i64 = 0
        self._allocate(NONE, 0, TOP)
        self.set(WHOLE, EXAMINED, 0)

    # Nodes

    def get(self, node: i64, cell: i64) -> i64:
        return self._cells[node * _CELLS + cell]

    def set(self, node: i64, cell: i64, value: i64) -> None:
        index = node * _CELLS + cell
        if index < self._old_cells:
            self._log = append(append(self._log, index), self._cells[index])
        self._cells[index] = value

    def has_trait(self, node: i64, trait: i64) -> bool:
        return self.get(node, TRAITS) & trait != 0

    def give_trait(self, node: i64, trait: i64) -> None:
        if not self.has_trait(node, trait):
            self.set(node, TRAITS, self.get(node, TRAITS) | trait)

    def take_trait(self, node: i64, trait: i64) -> None:
        self.set(node, TRAITS, self.get(node, TRAITS) & ~trait)

    def is_alive(self, node: i64) -> bool:
        return self.get(node, FATE) == NONE

    def weight(self, node: i64, neighbour: i64) -> i64:
        """How many elements a neighbour counts for."""
        if self.get(neighbour, PARENT) == node:
            return self.get(neighbour, WEIGHT)
        return 1

    def representative(self, node: i64) -> i64:
        """The node that it was merged into, or itself."""
        while self.get(node, FATE) >= 0:
            node = self.survivor(self.get(node, FATE), node)
        return node

    def certain_representative(self, node: i64) -> i64:
        """Likewise, but only by merges that need no choice."""
        while self.get(node, FATE) >= 0 and self.trail.is_certain(self.get(node, FATE)):
            node = self.survivor(self.get(node, FATE), node)
        return node

    def survivor(self, same: i64, loser: i64) -> i64:
        return self.trail.what(same) if self.trail.node(same) == loser else self.trail.node(same)

    def new_node(self, parent: i64, traits: i64, key: i64) -> i64:
        node = self._allocate(parent, traits, key)
        self.nodes_made += 1
        self.add(node, TOP, ASSERTED, NONE, NONE)
        return node

    def _allocate(self, parent: i64, traits: i64, key: i64) -> i64:
        node = self.node_count
        self.node_count += 1
        base = node * _CELLS
        if base == len(self._cells):
            self._cells = padded(self._cells, base + _CELLS, 0)
        cells = self._cells
        for cell in range(base, base + STATUS):
            cells[cell] = NONE
        for cell in range(base + STATUS, base + _CELLS):
            cells[cell] = 0
        cells[base + PARENT] = parent
        cells[base + KEY] = key
        cells[base + STATUS] = OPEN if parent == NONE else FRESH
        cells[base + TRAITS] = traits
        cells[base + WEIGHT] = 1
        cells[base + BORN] = self.level
        cells[base + PLANS] = NONE
        cells[base + SERIAL] = self.nodes_made
        return node

    # Stacks

    def push(self, node: i64, stack: i64, item: i64) -> None:
        self.below = append(self.below, self.get(node, stack))
        self.set(node, stack, len(self.item))
        self.item = append(self.item, item)

    def drop(self, node: i64, stack: i64) -> None:
        entry = self.get(node, stack)
        self.set(node, stack, self.below[entry])

    def stack(self, node: i64, stack: i64) -> vec[i64]:
        """Its items, the top first."""
        found = vec[i64]()
        entry = self.get(node, stack)
        while entry != NONE:
            found = append(found, self.item[entry])
            entry = self.below[entry]
        return found

    def reaching(self, node: i64, stack: i64, role: i64) -> vec[i64]:
        """The restrictions on a stack that reach along an edge of the role."""
        found = vec[i64]()
        entry = self.get(node, stack)
        while entry != NONE:
            fact = self.item[entry]
            if self.roles.includes(role, self.concepts.role[self.trail.what(fact)]):
                found = append(found, fact)
            entry = self.below[entry]
        return found

    def wake(self, node: i64) -> None:
        """Put a node on the agenda. If it is there from an earlier level, it moves to the top."""
        if self.get(node, QUEUED) < self._old_entries:
            self.push(WHOLE, AGENDA, node)
            self.set(node, QUEUED, self.get(WHOLE, AGENDA))

    def review_from(self, node: i64) -> None:
        """Have the next review of blocking begin no later than at this node, if it has a rank."""
        rank = self.get(node, RANK)
        if rank > 0 and not NONE < self.get(WHOLE, REOPENED) < rank:
            self.set(WHOLE, REOPENED, rank)

    def wake_to_count(self, node: i64) -> None:
        """Wake a node whose at-most restrictions may have more to count."""
        self.wake(node)
        if not self.has_trait(node, IS_URGENT):
            self.give_trait(node, IS_URGENT)
            self.push(WHOLE, URGENT, node)

    def drop_urgent(self) -> None:
        self.take_trait(self.item[self.get(WHOLE, URGENT)], IS_URGENT)
        self.drop(WHOLE, URGENT)

    # Facts

    def known(self, node: i64, concept: i64) -> i64:
        """The fact node : concept, active or passive, or `NONE`."""
        return self.trail.find_concept(node, concept)

    def fact(self, node: i64, concept: i64) -> i64:
        """The fact that puts the concept in the node's label, or `NONE`."""
        fact = self.known(node, concept)
        return NONE if fact == NONE or self.trail.flags(fact) & PASSIVE != 0 else fact

    def has(self, node: i64, concept: i64) -> bool:
        return self.fact(node, concept) != NONE

    def has_stronger(self, node: i64, restriction: i64) -> bool:
        """Whether the label has a tighter bound on the same neighbours."""
        stronger = self.kb.stronger.get(restriction, 0)
        return stronger != NONE and self.has(node, stronger)

    def label(self, node: i64) -> vec[i64]:
        """The active concepts, newest first."""
        concepts = vec[i64](capacity=self.get(node, SIZE))
        fact = self.get(node, LABEL)
        while fact != NONE:
            concepts = append(concepts, self.trail.what(fact))
            fact = self.trail.previous(fact)
        return concepts

    def edges(self, node: i64) -> vec[i64]:
        """Its edge facts, newest first."""
        found = vec[i64]()
        edge = self.get(node, EDGES)
        while edge != NONE:
            found = append(found, edge)
            edge = self.trail.previous(edge)
        return found

    def last_change(self, node: i64) -> i64:
        """Its latest concept or edge."""
        return max(self.get(node, LABEL), self.get(node, EDGES))

    def is_certain(self, node: i64, concept: i64) -> bool:
        """Whether node : concept is known without any choice, merges included."""
        while True:
            fact, fate = self.known(node, concept), self.get(node, FATE)
            if fact != NONE and self.trail.is_certain(fact):
                return True
            if fate < 0 or not self.trail.is_certain(fate):
                return False
            node = self.survivor(fate, node)

    def add(self, node: i64, concept: i64, rule: i64, first: i64, second: i64) -> None:
        """Put a concept in a label. With `PASSIVE` in `rule`, only make it known."""
        trail = self.trail
        known = self.known(node, concept)
        if known != NONE:
            if trail.flags(known) & PASSIVE == 0 or rule & PASSIVE != 0:
                return
            rule, first, second = ACTIVATION, known, NONE
        fact = trail.push(node, concept, CONCEPT, rule, self.level, first, second)
        if rule & PASSIVE == 0:
            base = node * _CELLS
            trail.set_previous(fact, self._cells[base + LABEL])
            self._cells[base + LABEL] = fact
            self._cells[base + SIZE] += 1
            self._cells[base + HASH] ^= _scatter(concept)
        if concept == BOTTOM:
            self.clash(first, second)
        elif known == NONE and (opposite := self.known(node, concept ^ 1)) != NONE:
            self.clash(fact, opposite)

    def add_edge(
        self, source: i64, role: i64, target: i64, rule: i64, first: i64, second: i64
    ) -> None:
        if self.trail.find(source, role, target) == NONE:
            self._add_listed(source, role, target, EDGES, rule, first, second)
            self._add_listed(target, role ^ 1, source, EDGES, rule, first, second)

    def add_to_group(self, node: i64, group: i64, rule: i64, first: i64, second: i64) -> None:
        self._add_listed(node, group, GROUP, GROUPS, rule, first, second)

    def add_same(self, left: i64, right: i64, rule: i64, first: i64, second: i64) -> None:
        self.trail.push(left, right, SAME, rule, self.level, first, second)

    def _add_listed(
        self, node: i64, what: i64, other: i64, cell: i64, rule: i64, first: i64, second: i64
    ) -> None:
        fact = self.trail.push(node, what, other, rule, self.level, first, second)
        self.trail.set_previous(fact, self._cells[node * _CELLS + cell])
        self._cells[node * _CELLS + cell] = fact

    def leads_along(self, edge: i64, role: i64) -> bool:
        """Whether the edge makes its target a neighbour along the role."""
        return self.roles.includes(self.trail.what(edge), role) and self.is_alive(
            self.trail.other(edge)
        )

    def edge_between(self, source: i64, role: i64, target: i64) -> i64:
        """An edge that makes the target a neighbour along the role, or `NONE`."""
        subs = self.roles.subs
        entry = subs.first(role)
        while entry != NONE:
            edge = self.trail.find(source, subs.item[entry], target)
            if edge != NONE:
                return edge
            entry = subs.next[entry]
        return NONE

    def clash(self, first: i64, second: i64) -> None:
        """Record that these premises cannot both hold. The first clash counts."""
        if not self.clashed:
            self.clashed = True
            self.clash_first = first
            self.clash_second = second

    # Levels

    def begin_level(self) -> None:
        """Everything from here on can be undone. All facts so far must have been expanded."""
        marks = append(append(self._marks, self.trail.size), len(self.trail.cited))
        self._marks = append(append(append(marks, self.node_count), len(self.item)), len(self._log))
        self.level += 1
        self.choices = append(self.choices, NONE)
        self._old_cells = self.node_count * _CELLS
        self._old_entries = len(self.item)

    def begin_choice(self) -> None:
        """Begin a level whose next fact is a choice."""
        self.begin_level()
        self.choices[self.level] = self.trail.size

    def facts_through(self, level: i64) -> i64:
        return self.trail.size if level == self.level else self._marks[(level + 1) * _MARKS]

    def nodes_through(self, level: i64) -> i64:
        return self.node_count if level == self.level else self._marks[(level + 1) * _MARKS + 2]

    def backtrack(self, level: i64) -> None:
        """Undo all that came after the level."""
        self.clashed = False
        if level == self.level:
            return
        self.backtracks += 1
        mark = (level + 1) * _MARKS
        self.expanded = self._marks[mark]
        while self.trail.size > self.expanded:
            self._retract(self.trail.pop())
        self.trail.cited = truncated(self.trail.cited, self._marks[mark + 1])
        self.node_count = self._marks[mark + 2]
        self.item = truncated(self.item, self._marks[mark + 3])
        self.below = truncated(self.below, self._marks[mark + 3])
        while len(self._log) > self._marks[mark + 4]:
            self._log, value = pop(self._log)
            self._log, index = pop(self._log)
            self._cells[index] = value
        self._marks = truncated(self._marks, mark)
        self.choices = truncated(self.choices, level + 1)
        self.level = level
        self._old_cells = self._marks[level * _MARKS + 2] * _CELLS
        self._old_entries = self._marks[level * _MARKS + 3]

    def _retract(self, fact: i64) -> None:
        trail = self.trail
        base = trail.node(fact) * _CELLS
        form = trail.other(fact)
        if form >= 0:
            self._cells[base + EDGES] = trail.previous(fact)
        elif form == GROUP:
            self._cells[base + GROUPS] = trail.previous(fact)
        elif form == CONCEPT and trail.flags(fact) & PASSIVE == 0:
            self._cells[base + LABEL] = trail.previous(fact)
            self._cells[base + SIZE] -= 1
            self._cells[base + HASH] ^= _scatter(trail.what(fact))


def _scatter(concept: i64) -> i64:
    return mix(mix(concept, 1) & _HASH_MASK, concept) & _HASH_MASK
