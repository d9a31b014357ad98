"""Firing one rule: join a new fact with the older ones, and add the head for each match."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.values import Value
from owl_alc.engine.concepts import BOTTOM, TOP
from owl_alc.engine.number_bounds import NOWHERE, NumberBounds, place_of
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
from owl_alc.engine.tableau.relations import BY_LEFT, WHOLLY, Ordered, Relations
from owl_alc.engine.tableau.text_joins import agreements
from owl_alc.engine.tableau.trail import GROUP, NAMED_RULE
from owl_alc.engine.tables import NONE, filled
from owl_alc.errors import LimitError
from owl_alc.runtime.control import Control

_BY_PLACE: Final = WHOLLY + 1


@final
class Join:
    """The join of one rule. At each step it goes on with the atom that has the fewest rows."""

    def __init__(
        self, graph: Graph, relations: Relations, rule: Rule, is_selective: bool, control: Control
    ) -> None:
        self.graph: Final = graph
        self.relations: Final = relations
        self.rule: Final = rule
        self.control: Final = control
        self.atoms: Final = rule.body
        self.calls: Final = _in_call_order(rule)
        self.undecided = vec[i64]()  # two nodes: a match holds unless they are the same
        self.tries: i64 = 0
        self._is_selective: Final = is_selective
        self._slots: Final = rule.slots[:]
        self._rows: Final = filled(len(rule.body), NONE)  # by atom
        self._bounds: Final = NumberBounds(rule.calls if is_selective else [], len(rule.slots))
        self._places: Final = vec[float]([NOWHERE] * len(rule.slots))
        if self._bounds.is_useful:
            for slot in range(len(rule.slots)):
                if rule.slots[slot] != NONE:
                    self._places[slot] = place_of(graph.concepts.only_value(rule.slots[slot]))
            for atom in rule.body:
                if atom.kind == VALUE:
                    relations.ordered.setdefault(predicate_of(atom), Ordered())
        self._agreements: Final = agreements(graph.concepts, rule) if is_selective else []
        for _, sought in self._agreements:
            indexed = relations.derivations.setdefault(predicate_of(rule.body[sought.atom]), [])
            if sought not in indexed:
                indexed.append(sought)

    def run(self, seed: i64, row: i64) -> None:
        """Find the matches in which a row stands for the atom at that place in the body."""
        self._try(len(self.atoms), seed, row)

    def _try(self, left_to_match: i64, number: i64, row: i64) -> None:
        atom, slots = self.atoms[number], self._slots
        left, right = self.relations.left[row], self.relations.right[row]
        self.tries += 1
        if self.tries & 1023 == 0:
            self.control.poll()
        if not self.graph.is_alive(left) or (atom.kind == LINK and not self.graph.is_alive(right)):
            return
        old_left, old_right = slots[atom.left], slots[atom.right]
        if old_left in (NONE, left):
            slots[atom.left] = left
            if slots[atom.right] in (NONE, right):
                slots[atom.right] = right
                if old_right == NONE:
                    self._places[atom.right] = self.relations.place[row]
                self._rows[number] = row
                self._extend(left_to_match - 1)
                self._rows[number] = NONE
        slots[atom.left], slots[atom.right] = old_left, old_right
        if old_right == NONE:
            self._places[atom.right] = NOWHERE

    def _extend(self, left_to_match: i64) -> None:
        if self._bounds.is_useful and not self._bounds.narrow(self._places):
            return
        if left_to_match == 0:
            self._call(0)
            return
        number, index = self._next_atom()
        atom = self.atoms[number]
        if self._agreements and self._extend_by_text(left_to_match, self._count(atom, index)):
            return
        if index == _BY_PLACE:
            low, high = self._bounds.low[atom.right], self._bounds.high[atom.right]
            for each in self.relations.ordered[predicate_of(atom)].between(low, high):
                if not self.graph.clashed:
                    self._try(left_to_match, number, each)
            return
        row = self.relations.first(predicate_of(atom), index, self._key(atom, index))
        while row != NONE and not self.graph.clashed:
            self._try(left_to_match, number, row)
            row = self.relations.next(row, index)

    def _extend_by_text(self, left_to_match: i64, fewest: i64) -> bool:
        """Go on with the rows that give a known text, if they are fewer. Say whether they were."""
        for known, sought in self._agreements:
            value = self._slots[self.atoms[known.atom].right]
            text = known.text(value) if value != NONE and self._rows[sought.atom] == NONE else None
            if text is not None and sought.count(text) < fewest:
                for row in sought.rows(text):
                    if not self.graph.clashed:
                        self._try(left_to_match, sought.atom, row)
                return True
        return False

    def _key(self, atom: Atom, index: i64) -> i64:
        if index == WHOLLY:
            return 0
        return self._slots[atom.left if index == BY_LEFT else atom.right]

    def _next_atom(self) -> tuple[i64, i64]:
        """Its place in the body, and the index to read it by."""
        best: i64 = NONE
        best_index: i64 = WHOLLY
        fewest: i64 = 1 << 60
        for index in range(_BY_PLACE + 1 if self._is_selective else WHOLLY + 1):
            for number in range(len(self.atoms)):
                count = (
                    self._count(self.atoms[number], index) if self._rows[number] == NONE else NONE
                )
                if count != NONE and count < fewest:
                    best, best_index, fewest = number, index, count
                    if count <= 1 or not self._is_selective:
                        return best, best_index
        return best, best_index

    def _count(self, atom: Atom, index: i64) -> i64:
        """How many rows an index has for the atom; `NONE` if it does not apply."""
        if index != _BY_PLACE:
            key = self._key(atom, index)
            return NONE if key == NONE else self.relations.count(predicate_of(atom), index, key)
        if atom.kind != VALUE or not self._bounds.is_useful:
            return NONE
        low, high = self._bounds.low[atom.right], self._bounds.high[atom.right]
        return self.relations.ordered[predicate_of(atom)].count_between(low, high)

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
