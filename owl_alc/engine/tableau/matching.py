"""Keys and DL-safe rules in the tableau. What they add has reasons, like any other fact.

Each new fact about individuals is joined with those before it, so no match is found twice. Where a
match depends on something that the graph leaves open, that becomes a choice: whether two
individuals are the same, or which of a few values a data node has. A node with many values to
choose from can take one that is no one else's, and matches nothing.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.engine.number_bounds import NOWHERE, place_of
from owl_alc.engine.safe_rules import INSTANCE
from owl_alc.engine.tableau.choices import Choices
from owl_alc.engine.tableau.data_nodes import common_values, few_values, range_facts
from owl_alc.engine.tableau.graph import (
    DATA_VALUE,
    EDGES,
    LABEL,
    MATCHED,
    OPEN_VALUES,
    PARENT,
    WHOLE,
    Graph,
)
from owl_alc.engine.tableau.joins import Join, predicate_of
from owl_alc.engine.tableau.open_values import OpenValues
from owl_alc.engine.tableau.relations import Relations
from owl_alc.engine.tableau.trail import CONCEPT, PASSIVE
from owl_alc.engine.tables import NONE, Lists
from owl_alc.runtime.control import Control


@final
class Matching:
    def __init__(self, graph: Graph, choices: Choices, control: Control) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.choices: Final = choices
        self.control: Final = control
        self._relations: Final = Relations()
        self.joins: Final[list[Join]] = []
        self._joins: dict[int, list[tuple[Join, i64]]] = {}  # by predicate, with its atom's place
        self._above: Final = Lists()  # by role: the predicates that its edges match
        self.open_values: Final = OpenValues(graph, choices, self._relations, self._above)
        self._open_left: i64 = NONE  # one of two individuals that need a choice
        self._open_right: i64 = NONE
        for rule in graph.kb.rules:
            join = Join(graph, self._relations, rule, choices.settings.selective_joins, control)
            self.joins.append(join)
            for number, atom in enumerate(rule.body):
                predicate = predicate_of(atom)
                if predicate not in self._joins and atom.kind != INSTANCE:
                    for sub in graph.roles.subs.items(atom.predicate):
                        self._above.add(sub, predicate)
                self._joins.setdefault(predicate, []).append((join, number))

    def apply(self, may_choose: bool) -> bool:
        """Match the new facts of a fully expanded graph. Say whether that changed anything."""
        graph, trail = self.graph, self.trail
        place, end = max(0, graph.get(WHOLE, MATCHED)), trail.size
        if place == end:
            return False
        self._relations.forget_from(place)
        self._open_left = NONE
        while place < end and not graph.clashed:
            self._match(place)
            if self._open_left != NONE:
                break
            place += 1
            if place & 1023 == 0:
                self.control.poll()
        graph.set(WHOLE, MATCHED, place)
        if trail.size > end or graph.clashed:
            return True
        if self._open_left != NONE and may_choose:
            self.choices.decide_same(self._open_left, self._open_right, 0)
        return self._open_left != NONE and may_choose

    def _match(self, fact: i64) -> None:
        graph, trail = self.graph, self.trail
        node, what, form = trail.node(fact), trail.what(fact), trail.other(fact)
        if not graph.is_alive(node) or trail.flags(fact) & PASSIVE != 0:
            return
        if graph.has_trait(node, DATA_VALUE):
            if fact == max(graph.get(node, LABEL), graph.get(node, EDGES)):
                self._match_value(node, fact)
        elif node > graph.individuals:
            return
        elif form == CONCEPT:
            if 2 * what in self._joins:
                self._add_row(2 * what, node, node, fact, fact)
        elif 0 <= form <= graph.individuals:
            entry = self._above.first(what)
            while entry != NONE:
                self._add_row(self._above.item[entry], node, form, fact, fact)
                entry = self._above.next[entry]

    def _match_value(self, child: i64, place: i64) -> None:
        graph, trail = self.graph, self.trail
        parent = graph.get(child, PARENT)
        edge = graph.get(child, EDGES) if parent <= graph.individuals else NONE
        while edge != NONE:
            for predicate in self._above.items(trail.what(edge) ^ 1):
                values = common_values(graph, range_facts(graph, child))
                if values.count(2) == 1:
                    value = graph.concepts.value(values.values(1)[0])
                    downward = trail.find(parent, trail.what(edge) ^ 1, child)
                    self._add_row(predicate, parent, value, downward, place)
                elif few_values(graph, values):
                    graph.push(WHOLE, OPEN_VALUES, child)
            edge = trail.previous(edge)

    def _add_row(self, predicate: i64, left: i64, right: i64, fact: i64, place: i64) -> None:
        relations, value_place = self._relations, NOWHERE
        if relations.ordered and predicate in relations.ordered:
            value_place = place_of(self.graph.concepts.only_value(right))
        row = relations.add(predicate, left, right, fact, place, value_place)
        for join, number in self._joins[predicate]:
            join.run(number, row)
            if len(join.undecided) > 0:
                self._open_left, self._open_right = join.undecided[0], join.undecided[1]
                join.undecided = join.undecided[:0]
