"""The rule of inference for DL-safe rules and keys."""

from collections.abc import Set

from owl_alc.evidence.checking.datatypes import Value
from owl_alc.evidence.checking.dl_safe import Binding, arguments_of, body_and_head, holds, matches
from owl_alc.evidence.checking.facts import Different, Edge, Fact, Member, Same, edge
from owl_alc.evidence.checking.forms import TOP, AtLeast, Nominal, Role, Sort, role_of
from owl_alc.evidence.checking.premises import Premises
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term


def is_match(given: Premises, conclusion: Fact | None) -> bool:
    """Where the body of a rule holds of named individuals, so does its head."""
    world = _Cited(given, conclusion)
    for meaning in given.axioms:
        if meaning.axiom.kind in (k.HAS_KEY, k.RULE):
            _, head = body_and_head(meaning.axiom)
            for binding in matches(meaning.axiom, world):
                if not head or any(world.gives(atom, binding, conclusion) for atom in head):
                    return True
    return False


class _Cited:
    """The premises as a world to match in. Its elements are their nodes."""

    def __init__(self, given: Premises, conclusion: Fact | None) -> None:
        nominals = [(member.node, given.forms.shape(member.form)) for member in given.members]
        equal: list[Fact] = [Same(x, n.individual) for x, n in nominals if isinstance(n, Nominal)]
        self._given = given = given.with_facts(equal)
        self._nodes = {node for fact in [*given.facts, conclusion] for node in _nodes_of(fact)}
        self.datatypes = given.datatypes
        self.named = {given.one(node) for node in self._nodes if node.kind == k.NAMED_INDIVIDUAL}

    def of(self, term: Term) -> Value:
        return self.datatypes.value(term) if term.kind == k.LITERAL else self._given.one(term)

    def is_instance(self, element: Term, cls: Term) -> bool:
        return self._given.holds(Member(element, self._given.forms.of(cls)))

    def differ(self, left: Term, right: Term) -> bool:
        return self._given.differ([left, right])

    def targets(self, prop: Term, source: Value) -> Set[Value]:
        role = role_of(prop)
        if not role.is_data:
            return self._given.neighbours(source, role)
        if role.is_inverse:
            owners = map(self._given.one, self._nodes)
            return {owner for owner in owners if source in self.targets(role.name, owner)}
        nodes = self._given.neighbours(source, role)
        labels = [
            [member.form for member in self._given.members if self._given.are_same(member.node, v)]
            for v in nodes
        ]
        return {self._only_value(label) for label in labels} - {None}

    def _only_value(self, forms: list[int]) -> Value | None:
        ranges = [self._given.forms.term(form, Sort.VALUE) for form in forms if form != TOP]
        return self.datatypes.only_value(ranges)

    def gives(self, atom: Term, binding: Binding, conclusion: Fact | None) -> bool:
        """Whether an atom of the head is the conclusion, or is false outright."""
        given, values = self._given, [binding[term] for term in arguments_of(atom)]
        if atom.kind in (k.DATA_RANGE_ATOM, k.BUILT_IN_ATOM):
            return not holds(atom, binding, self)
        if conclusion is None:
            return False
        if atom.kind == k.DATA_PROPERTY_ATOM:
            return self._is_value(conclusion, values[0], Role(atom.args[0]), values[1])
        if atom.kind == k.CLASS_ATOM:
            fact: Fact = Member(values[0], given.forms.of(atom.args[0]))
        elif atom.kind == k.OBJECT_PROPERTY_ATOM:
            fact = edge(values[0], role_of(atom.args[0]), values[1])
        else:
            fact = Same(*values) if atom.kind == k.SAME_INDIVIDUAL_ATOM else Different((*values,))
        if isinstance(conclusion, Different):  # even of one node twice, which then is a clash
            return fact == Different(tuple(map(given.one, conclusion.nodes)))
        return given.with_facts([fact]).holds(conclusion)

    def _is_value(self, conclusion: Fact, owner: Term, role: Role, value: Value) -> bool:
        if not isinstance(conclusion, Member) or not self._given.are_same(conclusion.node, owner):
            return False
        some = self._given.forms.shape(conclusion.form)
        return (
            isinstance(some, AtLeast)
            and (some.number, some.role) == (1, role)
            and self._only_value([some.filler]) == value
        )


def _nodes_of(fact: Fact | None) -> tuple[Term, ...]:
    if isinstance(fact, Member):
        return (fact.node,)
    if isinstance(fact, Edge):
        return fact.source, fact.target
    if isinstance(fact, Same):
        return fact.left, fact.right
    return () if fact is None else fact.nodes
