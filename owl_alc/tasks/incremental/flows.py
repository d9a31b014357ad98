"""What can follow from what, among the facts about individuals.

Think of a hypertableau: clauses fire on facts that are there, and add facts or choose among them.
The graph has a node for each kind of fact, and an arc wherever one kind can give another, be it at
an individual or at one of its anonymous successors. An arc that can also cross from one named
individual to another is a *message*: ∃r.C on the left of an inclusion fetches C from the
r-neighbours, and ∀r.C on the right sends C to them. A domain or a range needs no message, as it
asks only whether there is an edge.

This is the idea of ABox islands (Wandelt and Möller, Artificial Intelligence 2012), with a
direction: where no choice is involved, the sender of a message does not depend on its receiver.
"""

from collections.abc import Hashable, Iterable
from typing import Final, NamedTuple, TypeVar

from owl_alc.fragment.global_restrictions import Role, role_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING
from owl_alc.tasks.incremental.assertions import EQUALITY, opposite
from owl_alc.tasks.incremental.inclusions import MARK, both, inclusions, inverse
from owl_alc.tasks.incremental.observation import as_bound, is_observable
from owl_alc.tasks.incremental.open_values import OpenValues
from owl_alc.tasks.incremental.rule_trees import RuleTrees

Node = Hashable
Literal = tuple[Term, bool]  # a class, or if False its complement

Vertex = TypeVar("Vertex")

ALWAYS: Final[Node] = "always"


class Message(NamedTuple):
    links: frozenset[Role]  # that it can travel against: from the receiver to the sender
    source: Node
    target: Node


class Flows:
    """The graph for some axioms, the predicates that are asserted, and classes that are asked of.

    The fields that list nodes matter only as far as those nodes can be reached from `ALWAYS`.
    """

    def __init__(self, axioms: list[Axiom], asserted: Iterable[Term], probes: Iterable[Term]):
        self.arcs: dict[Node, list[Node]] = {}
        self.messages: list[Message] = []
        self.choices: list[Node] = []
        self.new_edges: list[tuple[Node, Role]] = []  # to successors, or between individuals
        self.bounds: list[tuple[Node, frozenset[Role], Node]] = []  # ≤n, and the merges it makes
        self.joins: list[tuple[Node, frozenset[Role]]] = []  # along which rules relate individuals
        self.equalities: list[Node] = []
        self.unbounded: list[Node] = []  # can reach an individual to which no edge leads
        self._below: dict[Role, list[Role]] = {}
        self._chains: dict[Role, list[list[Role]]] = {}
        self._definitions: dict[Term, Term] = {}
        self._values = OpenValues(axioms)

        pairs = [pair for axiom in axioms for pair in self._take_in(axiom)]
        for cls, definition in self._definitions.items():
            self._include(definition, MARK, _holds(cls))
            self._assert(definition, True, _told(cls))
        for sub, sup in pairs:
            if not self._is_implied(sub, sup):
                self._include(sub, sup)
        for axiom in axioms:
            if axiom.kind == k.RULE:
                self._add_rule(RuleTrees(axiom))
        for probe in probes:
            self._include(probe, MARK)
        for said in asserted:
            self._arc(ALWAYS, entry(said))
            if said == EQUALITY:
                self.equalities.append(entry(said))
            elif said.kind in (k.OBJECT_PROPERTY, k.OBJECT_INVERSE_OF, k.DATA_PROPERTY):
                self._arc(entry(said), self._filled(said))
            else:
                self._assert(said, True, entry(said))
        self.choices += self._values.choices()

    def _take_in(self, axiom: Axiom) -> list[tuple[Term, Term]]:
        """Note the inclusions of properties and the definitions, and return the rest."""
        kind, args = axiom.kind, axiom.args
        if kind == k.HAS_KEY:
            self.unbounded.append(ALWAYS)
        if kind == k.HAS_KEY or kind == k.RULE:
            return []
        if kind == k.EQUIVALENT_CLASSES and len(args) == 2:
            cls, definition = args if args[1].args else args[::-1]
            is_name = cls.kind == k.CLASS and cls != THING and cls != NOTHING
            if is_name and cls not in self._definitions and is_observable(definition):
                self._definitions[cls] = definition
                self._arc(_told(cls), _holds(cls))
                return []
        if k.SUB_DATA_PROPERTY_OF <= kind <= k.DISJOINT_DATA_PROPERTIES:
            for index, prop in enumerate(args):
                self._arc(_values(args[index - 1]), _values(prop))
        pairs = inclusions(axiom)
        if not pairs or not k.OBJECT_PROPERTY <= pairs[0][1].kind <= k.OBJECT_INVERSE_OF:
            return pairs
        for sub, sup in pairs:
            links = sub.args if sub.kind == k.OBJECT_PROPERTY_CHAIN else (sub,)
            for link in links:
                self._arc(self._filled(link), self._filled(sup))
            roles, above = [role_of(link) for link in links], role_of(sup)
            for path, role in ((roles, above), ([*map(opposite, roles)], opposite(above))):
                self._below.setdefault(role, []).extend(path)
                if len(path) > 1:
                    self._chains.setdefault(role, []).append(path)
        return []

    def _is_implied(self, sub: Term, sup: Term) -> bool:
        definition = self._definitions.get(sub, THING)
        return definition.kind == k.OBJECT_INTERSECTION_OF and sup in definition.args

    def _add_rule(self, rule: RuleTrees) -> None:
        fired = object()
        if not rule.is_connected:
            self.unbounded.append(ALWAYS)
            return
        for body, head in rule.inclusions:
            self._include(body, head, fired)
        for prop in rule.new_edges:
            self._relate(fired, prop)
            self._relate(fired, inverse(prop))
        if rule.new_edges or rule.equates:
            self.joins += [(fired, self.links(prop)) for prop in rule.properties]
        if rule.equates:
            self.equalities.append(fired)
        if rule.chooses:
            self.choices.append(fired)

    def _include(self, sub: Term, sup: Term, then: Node | None = None) -> None:
        clause = self._clause([(sub, False), (sup, True)], None)
        if then is not None:
            self._arc(clause, then)

    def _clause(self, literals: list[Literal], given: Node | None) -> Node:
        """A disjunction. What it denies and can be observed is a premise; the rest is a choice."""
        clause = object()
        premises: list[Term] = []
        options: list[Literal] = []
        while literals:
            term, sign = literals.pop()
            if term.kind == k.OBJECT_COMPLEMENT_OF:
                literals.append((term.args[0], not sign))
            elif term.kind == (k.OBJECT_UNION_OF if sign else k.OBJECT_INTERSECTION_OF):
                literals += [(arg, sign) for arg in term.args]
            elif term == (NOTHING if sign else THING):
                continue
            elif not sign and is_observable(term):
                premises.append(term)
            else:
                options.append((term, sign))
        if given is not None or not premises:
            self._arc(ALWAYS if given is None else given, clause)
        for term in premises:
            self._observe(term, clause)
        for term, sign in options:
            self._assert(term, sign, clause)
        if len(options) > 1:
            self.choices.append(clause)
        return clause

    def _observe(self, term: Term, then: Node) -> None:
        """Whatever makes an element an instance of the observable class leads to `then`."""
        kind, args = term.kind, term.args
        if kind == k.CLASS or kind == k.OBJECT_ONE_OF:
            self._arc(_holds(term) if kind == k.CLASS and term != THING else ALWAYS, then)
            self._arc(_told(term), _holds(term))
        elif kind == k.OBJECT_INTERSECTION_OF or kind == k.OBJECT_UNION_OF:
            for arg in args or (THING,):
                self._observe(arg, then)
        elif kind >= k.DATA_SOME_VALUES_FROM:
            filled = self._filled(args[0])
            self._values.test(term)
            self._arc(filled if args[1] == ANY_LITERAL else _values(args[0]), then)
        elif args[-1] == THING and self._first_link_suffices(args[0]):
            self._arc(self._filled(args[0]), then)
        else:
            source = object()
            has_filler = kind != k.OBJECT_HAS_VALUE and kind != k.OBJECT_HAS_SELF
            self._observe(args[1] if has_filler else THING, source)
            self._arc(self._send(source, args[0]), then)

    def _assert(self, term: Term, sign: bool, given: Node) -> None:
        """`given` makes an element an instance of the class, or of its complement."""
        node = ("member", term, sign)
        self._arc(given, node)
        if node not in self.arcs:  # each class is gone through once, however often it is used
            self.arcs[node] = []
            self._unfold(term, sign, node)

    def _unfold(self, term: Term, sign: bool, given: Node) -> None:
        kind, args = term.kind, term.args
        if kind == k.CLASS:
            if sign:
                self._arc(given, _told(term))
        elif kind == k.OBJECT_COMPLEMENT_OF:
            self._assert(args[0], not sign, given)
        elif kind == (k.OBJECT_INTERSECTION_OF if sign else k.OBJECT_UNION_OF):
            for arg in args:
                self._assert(arg, sign, given)
        elif kind <= k.OBJECT_UNION_OF or (not sign and is_observable(term)):
            self._clause([(term, sign)], given)
        elif kind == k.OBJECT_ONE_OF or kind == k.OBJECT_HAS_VALUE:
            self.unbounded.append(given)
        elif kind == k.OBJECT_HAS_SELF:
            self._relate(given, args[0])
            self._relate(given, inverse(args[0]))
        elif kind == k.OBJECT_EXACT_CARDINALITY or kind == k.DATA_EXACT_CARDINALITY:
            halves = [Term(kind - 2, args, term.text), Term(kind - 1, args, term.text)]
            self._assert(both(halves), sign, given)
        elif kind >= k.DATA_SOME_VALUES_FROM:
            self._assert_data(term, sign, given)
        else:
            self._assert_restriction(*as_bound(term, sign), args[0], given)

    def _assert_restriction(
        self, is_most: bool, number: int, filler: Term, prop: Term, given: Node
    ) -> None:
        inner = object()
        self._arc(given, inner)
        if not is_most:
            self._relate(inner, prop)
            self._assert(filler, True, inner)
        elif number == 0:
            self._assert(filler, False, self._send(inner, inverse(prop)))
        else:
            self.bounds.append((given, self.links(prop), inner))
            self._arc(self._filled(prop), inner)
            if number > 1 or not is_observable(filler):
                self.choices.append(inner)
            if is_observable(filler):
                self._observe(filler, inner)
            else:
                self._assert(filler, True, inner)
                self._assert(filler, False, inner)

    def _assert_data(self, term: Term, sign: bool, given: Node) -> None:
        prop, inner = term.args[0], object()
        self._arc(given, inner)
        self._arc(inner, _values(prop))
        if sign != (term.kind in (k.DATA_ALL_VALUES_FROM, k.DATA_MAX_CARDINALITY)):
            self._arc(given, self._filled(prop))
            if term.kind != k.DATA_HAS_VALUE:
                self._values.call_for(term, inner)

    def _relate(self, given: Node, prop: Term) -> None:
        self.new_edges.append((given, role_of(prop)))
        self._arc(given, self._filled(prop))

    def _send(self, source: Node, prop: Term) -> Node:
        """A message that an element gets from its neighbours. Returns the node of its arrival."""
        message = Message(self.links(prop), source, object())
        self.messages.append(message)
        self._arc(source, message.target)
        self._arc(self._filled(prop), message.target)
        if any(link in self._chains for link in message.links):  # it is passed on
            self._arc(message.target, source)
        return message.target

    def links(self, prop: Term) -> frozenset[Role]:
        """The roles of which a path that implies the property can be made."""
        return frozenset(reach([role_of(prop)], self._below))

    def _first_link_suffices(self, prop: Term) -> bool:
        """Whether ∃r.⊤ follows from one edge if at all. Transitivity does not change that."""
        return all(
            set(path) == {role} for role in self.links(prop) for path in self._chains.get(role, [])
        )

    def _filled(self, prop: Term) -> Node:
        """That an element has an edge or a value, whichever it is."""
        node = ("filled", role_of(prop)[0])
        if prop.kind == k.DATA_PROPERTY:
            self._arc(node, _values(prop))
        return node

    def _arc(self, source: Node, target: Node) -> None:
        self.arcs.setdefault(source, []).append(target)


def entry(said: Term) -> Node:
    """Where an assertion with this predicate enters the graph."""
    return "asserted", said


def reach(start: Iterable[Vertex], arcs: dict[Vertex, list[Vertex]]) -> set[Vertex]:
    found = set(start)
    todo = list(found)
    while todo:
        for node in arcs.get(todo.pop(), []):
            if node not in found:
                found.add(node)
                todo.append(node)
    return found


def _told(cls: Term) -> Node:
    """Membership by any axiom but the class's definition.

    Only that calls for unfolding the definition: an element that has met it has nothing to gain.
    """
    return "told", cls


def _holds(cls: Term) -> Node:
    return "holds", cls


def _values(prop: Term) -> Node:
    return "values", prop.text
