"""Firing one rule: join a new fact with the older ones, and add the head for each match."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.values import Value
from owl_alc.engine.concepts import BOTTOM, TOP
from owl_alc.engine.safe_rules import (
    EQUAL,
    IN_RANGE,
    INSTANCE,
    LINK,
    UNEQUAL,
    VALUE,
    Atom,
    Call,
    InventionError,
    Rule,
)
from owl_alc.engine.tableau.data_nodes import range_facts
from owl_alc.engine.tableau.graph import Graph
from owl_alc.engine.tableau.merging import difference, set_apart
from owl_alc.engine.tableau.relations import BY_LEFT, BY_RIGHT, WHOLLY, Relations
from owl_alc.engine.tableau.trail import GROUP, NAMED_RULE
from owl_alc.engine.tables import NONE, filled
from owl_alc.errors import LimitError
from owl_alc.runtime.control import Control


@final
class Join:
    """The join of one rule, begun at one atom of its body."""

    def __init__(
        self, graph: Graph, relations: Relations, rule: Rule, seed: Atom, control: Control
    ) -> None:
        self.graph: Final = graph
        self.relations: Final = relations
        self.rule: Final = rule
        self.control: Final = control
        self.atoms: Final = _in_join_order(rule, seed)
        self.calls: Final = _in_call_order(rule)
        self.undecided = vec[i64]()  # two nodes: a match holds unless they are the same
        self._slots: Final = rule.slots[:]
        self._rows: Final = filled(len(rule.body), NONE)
        self._tries: i64 = 0

    def run(self, row: i64) -> None:
        self._try(0, row)

    def _try(self, step: i64, row: i64) -> None:
        atom, slots = self.atoms[step], self._slots
        left, right = self.relations.left[row], self.relations.right[row]
        if not self.graph.is_alive(left) or (atom.kind == LINK and not self.graph.is_alive(right)):
            return
        old_left, old_right = slots[atom.left], slots[atom.right]
        if old_left in (NONE, left):
            slots[atom.left] = left
            if slots[atom.right] in (NONE, right):
                slots[atom.right] = right
                self._rows[step] = row
                self._extend(step + 1)
        slots[atom.left], slots[atom.right] = old_left, old_right

    def _extend(self, step: i64) -> None:
        if step == len(self.atoms):
            self._call(0)
            return
        atom = self.atoms[step]
        index, key = BY_LEFT, self._slots[atom.left]
        if key == NONE:
            index, key = BY_RIGHT, self._slots[atom.right]
        if key == NONE:
            index, key = WHOLLY, 0
        row = self.relations.first(predicate_of(atom), index, key)
        while row != NONE and not self.graph.clashed:
            self._try(step, row)
            row = self.relations.next(row, index)
            self._tries += 1
            if self._tries & 1023 == 0:
                self.control.poll()

    def _call(self, step: i64) -> None:
        if step == len(self.calls):
            self._conclude()
            return
        call, slots, concepts = self.calls[step], self._slots, self.graph.concepts
        before = slots[:]
        arguments: list[Value | None] = [
            None if slots[slot] == NONE else concepts.only_value(slots[slot]) for slot in call.slots
        ]
        try:
            solutions = call.solve(arguments)
        except LimitError as error:
            raise InventionError(int(self.rule.source), str(error)) from None
        for solution in solutions:
            agrees = True
            for place in range(len(solution)):
                slot = call.slots[place]
                if before[slot] == NONE:
                    value = concepts.value(solution[place])
                    agrees = agrees and slots[slot] in (NONE, value)
                    slots[slot] = value
            if agrees:
                self._call(step + 1)
            for slot in call.slots:
                slots[slot] = before[slot]

    def _conclude(self) -> None:
        graph = self.graph
        for condition in self.rule.conditions:
            if condition.kind == IN_RANGE and not self._holds(condition):
                return
            if condition.kind == UNEQUAL and self._left(condition) == self._right(condition):
                return
        missing = [atom for atom in self.rule.head if not self._holds(atom)]
        if self.rule.head and not missing:
            return
        reasons = self._matched_facts()
        for condition in self.rule.conditions:
            if condition.kind == UNEQUAL:
                member = difference(graph, self._left(condition), self._right(condition))
                if member == NONE:
                    self.undecided = vec[i64]([self._left(condition), self._right(condition)])
                    return
                other = graph.trail.find(self._right(condition), graph.trail.what(member), GROUP)
                reasons = append(append(reasons, member), other)
        reason = graph.trail.citation(reasons)
        if not missing:
            graph.clash(reason, NONE)
        for atom in missing:
            self._add(atom, reason)

    def _left(self, atom: Atom) -> i64:
        return self._slots[atom.left]

    def _right(self, atom: Atom) -> i64:
        return self._slots[atom.right]

    def _matched_facts(self) -> vec[i64]:
        trail = self.graph.trail
        facts = vec[i64]()
        for step in range(len(self.atoms)):
            fact = self.relations.fact[self._rows[step]]
            facts = append(facts, fact)
            if self.atoms[step].kind == VALUE:
                for data in range_facts(self.graph, trail.other(fact)):
                    facts = append(facts, data)
        return facts

    def _holds(self, atom: Atom) -> bool:
        graph, left, right = self.graph, self._left(atom), self._right(atom)
        if atom.kind == INSTANCE:
            return graph.has(left, atom.predicate)
        if atom.kind == LINK:
            return graph.trail.find(left, atom.predicate, right) != NONE
        if atom.kind == VALUE:
            return graph.has(left, graph.concepts.some(atom.predicate, right))
        if atom.kind == EQUAL:
            return left == right
        if atom.kind == UNEQUAL:
            return left != right and difference(graph, left, right) != NONE
        if atom.predicate in (TOP, BOTTOM):
            return atom.predicate == TOP
        return graph.concepts.values(atom.predicate).contains(graph.concepts.only_value(left))

    def _add(self, atom: Atom, reason: i64) -> None:
        graph, left, right = self.graph, self._left(atom), self._right(atom)
        if atom.kind == INSTANCE:
            graph.add(left, atom.predicate, NAMED_RULE, reason, NONE)
        elif atom.kind == LINK:
            graph.add_edge(left, atom.predicate, right, NAMED_RULE, reason, NONE)
        elif atom.kind == VALUE:
            if not graph.kb.admit_value(right):
                raise InventionError(int(self.rule.source), "")
            has_value = graph.concepts.some(atom.predicate, right)
            graph.kb.admit(has_value)
            graph.add(left, has_value, NAMED_RULE, reason, NONE)
        elif atom.kind == EQUAL:
            graph.add_same(left, right, NAMED_RULE, reason, NONE)
        elif atom.kind == UNEQUAL:
            set_apart(graph, vec[i64]([left, right]), NAMED_RULE, reason)
        else:
            graph.clash(reason, NONE)


def predicate_of(atom: Atom) -> i64:
    """One numbering for the concepts and the roles of bodies."""
    return 2 * atom.predicate + (0 if atom.kind == INSTANCE else 1)


def _in_join_order(rule: Rule, seed: Atom) -> list[Atom]:
    """After the seed, always an atom with most of its variables bound."""
    bound = vec[bool]([slot != NONE for slot in rule.slots])
    ordered: list[Atom] = []
    left = list(rule.body)
    best = seed
    while True:
        left.remove(best)
        ordered.append(best)
        bound[best.left] = bound[best.right] = True
        if not left:
            return ordered
        best = left[0]
        for atom in left:
            if _merit(rule, bound, atom) > _merit(rule, bound, best):
                best = atom


def _merit(rule: Rule, bound: vec[bool], atom: Atom) -> i64:
    """A test comes first, and a constant value, which many may share, after a bound individual."""
    if bound[atom.left]:
        return 4 if bound[atom.right] else 3
    if bound[atom.right]:
        return 2 if rule.slots[atom.right] == NONE else 1
    return 0


def _in_call_order(rule: Rule) -> list[Call]:
    bound = vec[bool]([slot != NONE for slot in rule.slots])
    for atom in rule.body:
        bound[atom.right] = True
    ordered: list[Call] = []
    left = list(rule.calls)
    while left:
        ready = [call for call in left if call.can_run([bound[slot] for slot in call.slots])]
        left.remove(ready[0])
        ordered.append(ready[0])
        for slot in ready[0].slots:
            bound[slot] = True
    return ordered
