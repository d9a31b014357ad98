"""Copies the derivation of each clash off the trail, before the search undoes it."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Final, NamedTuple

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine import concepts
from owl_alc.engine.tableau import trail as tags
from owl_alc.engine.tableau.graph import DATA_VALUE, WEIGHT, Graph
from owl_alc.engine.tables import NONE
from owl_alc.errors import NoEvidenceError
from owl_alc.evidence.checking.facts import Different, Fact, Member, Same, edge, negation, variable
from owl_alc.evidence.checking.forms import TOP, AtLeast
from owl_alc.evidence.checking.rules import Rule
from owl_alc.evidence.proofs.knowledge import PlainKnowledge
from owl_alc.evidence.proofs.lines import Branch, Line
from owl_alc.owl.terms import Term

MOST_CLASHES: Final = 20_000

_RULES: Final = {
    tags.ASSERTED: Rule.AXIOM,
    tags.CHOICE: Rule.SUPPOSE,
    tags.UNFOLDING: Rule.AXIOM,
    tags.AND_RULE: Rule.AND,
    tags.OR_RULE: Rule.OR,
    tags.BOTTOM_SET: Rule.OR,  # with no learning, the only stored sets are disjunctions
    tags.SOME_RULE: Rule.VALUE,
    tags.ALL_RULE: Rule.ONLY,
    tags.EDGE_RULE: Rule.AXIOM,
    tags.SELF_RULE: Rule.SELF,
    tags.NOMINAL_RULE: Rule.NOMINAL,
    tags.AT_MOST_RULE: Rule.MAX,
    tags.MERGE_RULE: Rule.SAME,
    tags.NAMED_RULE: Rule.MATCH,
}


class _State(NamedTuple):
    """A state of a role's automaton: an ∀ fact, and the edges and equalities followed since."""

    forall: Line
    path: tuple[Line, ...]


class _Membership(NamedTuple):
    """A node is in a group of different nodes: why one first was, and the equalities since."""

    origin: Line
    path: tuple[Line, ...]


_Reading = Line | _State | _Membership | None  # None for what goes without saying


class Recorder:
    """The observer of a search. The same derivation always gives the same line."""

    def __init__(self, graph: Graph, knowledge: PlainKnowledge) -> None:
        self.last: Line | None = None  # the clash that depends on no choice
        self._graph = graph
        self._trail = graph.trail
        self._knowledge = knowledge
        self._numbering = knowledge.numbering
        self._clashes = 0
        self._lines: dict[object, Line] = {}
        self._witnesses: dict[tuple[Line, int], Term] = {}  # by their cause, and rank
        self._refutations: dict[tuple[int, int, int], Line] = {}  # by the choice, as on the trail
        self._read: dict[int, _Reading] = {}  # by fact, for the clash at hand
        self._names: dict[int, Term] = {}  # by node, likewise

    def observe(self, culprit: int) -> None:
        self._clashes += 1
        if self._clashes > MOST_CLASHES:
            raise NoEvidenceError(f"the search for a proof met more than {MOST_CLASHES:,} clashes")
        clash = self._clash()
        if culprit == NONE:
            self.last = clash
            return
        supposed = self._read_all([culprit])[0]
        assert isinstance(supposed, Line) and isinstance(supposed.fact, Member | Same)
        opposite = negation(supposed.fact)
        branch = self._line(Rule.SUPPOSE, opposite, (supposed, clash), Branch)
        trail = self._trail
        choice = trail.node(culprit), trail.what(culprit), trail.other(culprit)
        self._refutations[choice] = self._line(Rule.REFUTED, opposite, (branch,))

    def _line(
        self, rule: Rule, fact: Fact | None, premises: Iterable[Line], kind: type[Line] = Line
    ) -> Line:
        key = rule, fact, tuple(dict.fromkeys(premises))
        if key not in self._lines:
            self._lines[key] = kind(len(self._lines), *key)
        return self._lines[key]

    # A clash

    def _clash(self) -> Line:
        graph, trail = self._graph, self._trail
        reasons = graph.clash_first, graph.clash_second
        for fact in range(graph.expanded, trail.size):
            is_bottom = (trail.what(fact), trail.other(fact)) == (concepts.BOTTOM, tags.CONCEPT)
            if is_bottom and (trail.first(fact), trail.second(fact)) == reasons:
                return self._cite(self._read_all([fact]))[0]
        facts = list(trail.expand(reasons[1], trail.expand(reasons[0], vec[i64]())))
        return self._line(Rule.OPPOSITES, None, self._cite(self._read_all(self._in_general(facts))))

    def _in_general(self, facts: list[int]) -> list[int]:
        """A data node that stands for many is argued about through its parent's restrictions."""
        graph, trail = self._graph, self._trail
        many = {
            trail.node(fact)
            for fact in facts
            if trail.other(fact) == tags.GROUP
            and graph.has_trait(trail.node(fact), DATA_VALUE)
            and graph.get(trail.node(fact), WEIGHT) > 1
        }
        return [trail.first(fact) if trail.node(fact) in many else fact for fact in facts]

    def _cite(self, readings: list[_Reading]) -> list[Line]:
        """The lines to cite for them. Witnesses of one restriction get a line that they differ."""
        lines = [reading for reading in readings if isinstance(reading, Line)]
        siblings: dict[Line, dict[Line, Term]] = defaultdict(dict)
        for reading in readings:
            if isinstance(reading, _Membership):
                lines += reading.path
                if reading.origin.witness is None:
                    lines.append(reading.origin)
                else:
                    siblings[reading.origin.premises[0]][reading.origin] = reading.origin.witness
        for group in siblings.values():
            if len(group) > 1:
                origins = sorted(group, key=lambda line: line.serial)
                different = Different(tuple(group[origin] for origin in origins))
                lines.append(self._line(Rule.WITNESS, different, origins))
        return lines

    # The facts behind it

    def _read_all(self, facts: list[int]) -> list[_Reading]:
        trail = self._trail
        needed, todo = set(facts), list(facts)
        while todo:
            fact = todo.pop()
            if trail.rule(fact) == tags.REFUTATION:
                continue
            nodes = [trail.node(fact), trail.other(fact)]
            nodes += [trail.what(fact)] if trail.other(fact) == tags.SAME else []
            births = [self._birth(node) for node in nodes if node > self._graph.individuals]
            fresh = {*trail.premises(fact), *births} - needed
            needed |= fresh
            todo += fresh
        self._read, self._names = {}, {}
        for fact in sorted(needed):
            self._read[fact] = self._reading(fact)
        return [self._read[fact] for fact in facts]

    def _birth(self, node: int) -> int:
        """The edge that a node was made with. It comes straight after the node's ⊤."""
        return self._graph.known(node, concepts.TOP) + 1

    def _name(self, node: int) -> Term:
        is_individual = node <= self._graph.individuals
        return self._numbering.individuals[node - 1] if is_individual else self._names[node]

    def _reading(self, fact: int) -> _Reading:
        trail = self._trail
        tag, node, what, other = (
            trail.rule(fact),
            trail.node(fact),
            trail.what(fact),
            trail.other(fact),
        )
        if other == tags.CONCEPT and what in (concepts.TOP, self._knowledge.rules.is_named):
            return None
        if other == tags.GROUP:
            return self._membership(fact)
        if tag == tags.REFUTATION:
            return self._refutations[node, what ^ 1, other]
        premises = [self._read[premise] for premise in trail.premises(fact)]
        if tag == tags.ACTIVATION:
            return premises[0]
        if tag not in _RULES:
            raise NoEvidenceError("the proof needs a step that has no checker")
        if other == tags.CONCEPT:
            return self._member(fact, premises)
        if other == tags.SAME:
            return self._derived(tag, Same(self._name(node), self._name(what)), premises)
        if other > self._graph.individuals and fact == self._birth(other):
            return self._introduction(fact, self._cite(premises)[0])
        if node > self._graph.individuals and fact == self._birth(node) + 1:
            return self._read[fact - 1]
        link = edge(self._name(node), self._numbering.role(what), self._name(other))
        return self._derived(tag, link, premises)

    def _derived(self, tag: int, fact: Fact, premises: list[_Reading]) -> Line:
        is_denial = tag == tags.ASSERTED and fact in self._knowledge.denial
        return self._line(Rule.DENIAL if is_denial else _RULES[tag], fact, self._cite(premises))

    def _introduction(self, fact: int, cause: Line) -> Line:
        trail = self._trail
        rank, earlier = 0, trail.previous(fact)
        while earlier != NONE:
            is_sibling = trail.first(earlier) == trail.first(fact)
            rank += is_sibling and trail.rule(earlier) == tags.SOME_RULE
            earlier = trail.previous(earlier)
        role = self._numbering.role(trail.what(fact))
        name = variable(f"{'v' if role.is_data else 'y'}{len(self._witnesses) + 1}")
        witness = self._names[trail.other(fact)] = self._witnesses.setdefault((cause, rank), name)
        line = self._line(Rule.SOME, edge(self._name(trail.node(fact)), role, witness), [cause])
        line.witness = witness
        return line

    def _member(self, fact: int, premises: list[_Reading]) -> _Reading:
        trail, forms = self._trail, self._knowledge.forms
        tag, node = trail.rule(fact), trail.node(fact)
        form = self._numbering.form(trail.what(fact))
        first = premises[0] if premises else None
        if form is None:
            if isinstance(first, _State):
                return _State(first.forall, (*first.path, *self._cite(premises)))
            return _State(self._cite(premises)[0], ())
        member = Member(self._name(node), form)
        if form in (TOP, forms.nominal(member.node)):
            return None
        if isinstance(first, _State):
            return self._line(Rule.ONLY, member, [first.forall, self._shortcut(first, member.node)])
        if tag == tags.SOME_RULE:
            return self._line(Rule.WITNESS, member, self._cite([self._read[self._birth(node)]]))
        return self._derived(tag, member, premises)

    def _shortcut(self, state: _State, end: Term) -> Line:
        """The one edge that the path of an automaton's run implies."""
        if len(state.path) == 1:
            return state.path[0]
        forall = state.forall.fact
        assert isinstance(forall, Member)
        shape = self._knowledge.forms.shape(-forall.form)
        assert isinstance(shape, AtLeast)
        return self._line(Rule.PROPERTY, edge(forall.node, shape.role, end), state.path)

    def _membership(self, fact: int) -> _Membership:
        trail = self._trail
        tag, group = trail.rule(fact), trail.what(fact)
        if tag == tags.REFUTATION:
            choice = trail.node(group), trail.node(group + 1), tags.SAME
            return _Membership(self._refutations[choice], ())
        if tag == tags.SOME_RULE:
            return _Membership(self._cite([self._read[self._birth(trail.node(fact))]])[0], ())
        if tag in (tags.ASSERTED, tags.NAMED_RULE):
            end = group
            while end < trail.size and (trail.what(end), trail.other(end)) == (group, tags.GROUP):
                if trail.rule(end) != tag:
                    break
                end += 1
            nodes = tuple(self._name(trail.node(member)) for member in range(group, end))
            premises = [self._read[premise] for premise in trail.premises(fact)]
            return _Membership(self._derived(tag, Different(nodes), premises), ())
        earlier = self._read[trail.first(fact)]
        assert isinstance(earlier, _Membership)
        same = self._cite([self._read[trail.second(fact)]])
        return _Membership(earlier.origin, (*earlier.path, *same))
