"""What the facts and axioms that one step cites say at a glance."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from owl_alc.evidence.checking.datatypes import Datatypes
from owl_alc.evidence.checking.facts import Different, Edge, Fact, Member, Same, variable
from owl_alc.evidence.checking.forms import TOP, And, AtLeast, Forms, Role
from owl_alc.evidence.checking.meaning import Meaning
from owl_alc.owl.terms import Term

Link = tuple[Term, Role, Term]

# No variable of a proof has a space in its name.
_START, _END = variable(" start"), variable(" end")


class Premises:
    """Nodes that the facts equate are taken as one."""

    def __init__(
        self, facts: list[Fact], axioms: list[Meaning], forms: Forms, datatypes: Datatypes
    ) -> None:
        self.facts = facts
        self.axioms = axioms
        self.forms = forms
        self.datatypes = datatypes
        self.members = [fact for fact in facts if isinstance(fact, Member)]
        self._equals: dict[Term, list[Term]] = {}
        for fact in facts:
            if isinstance(fact, Same) and not self.are_same(fact.left, fact.right):
                joined = self.equals(fact.left) + self.equals(fact.right)
                self._equals.update(dict.fromkeys(joined, joined))

    def with_facts(self, more: list[Fact]) -> "Premises":
        return Premises(self.facts + more, self.axioms, self.forms, self.datatypes)

    def holds(self, fact: Fact) -> bool:
        if isinstance(fact, Member):
            return self.truth(fact.node, fact.form) is True
        if isinstance(fact, Edge):
            return self.relates(fact.source, Role(fact.name), fact.target)
        if isinstance(fact, Same):
            return self.are_same(fact.left, fact.right)
        return self.differ(list(fact.nodes))

    # Identity

    def equals(self, node: Term) -> list[Term]:
        return self._equals.get(node, [node])

    def one(self, node: Term) -> Term:
        """The node that stands for all that equal this one."""
        return self.equals(node)[0]

    def are_same(self, left: Term, right: Term) -> bool:
        return self.one(left) == self.one(right)

    def differ(self, nodes: list[Term]) -> bool:
        """Whether each two of the nodes are among those that one fact keeps apart."""
        ones = [self.one(node) for node in nodes]
        return len(set(ones)) == len(ones) and all(
            not self._groups[left].isdisjoint(self._groups[right])
            for place, left in enumerate(ones)
            for right in ones[:place]
        )

    @cached_property
    def _groups(self) -> dict[Term, set[int]]:
        groups: dict[Term, set[int]] = defaultdict(set)
        for number, fact in enumerate(self.facts):
            for node in fact.nodes if isinstance(fact, Different) else ():
                groups[self.one(node)].add(number)
        return groups

    # Classes

    def label(self, node: Term) -> set[int]:
        """The node's forms, with their conjuncts, and its own nominals."""
        forms = [member.form for member in self.members if self.are_same(member.node, node)]
        forms += [part for form in forms for part in self.forms.conjuncts(form)]
        return {TOP, *forms, *map(self.forms.nominal, self.equals(node))}

    def truth(self, node: Term, form: int) -> bool | None:
        """Whether the node has the form, by the truth tables; None if they do not tell."""
        return self._truth(node, self.label(node), form)

    def _truth(self, node: Term, label: set[int], form: int) -> bool | None:
        if form in label or -form in label:
            return form in label
        shape = self.forms.shape(abs(form))
        if isinstance(shape, And):
            parts = [self._truth(node, label, part) for part in shape.parts]
            if False in parts or all(parts):
                return all(parts) == (form > 0)
        elif isinstance(shape, AtLeast) and (shape.number, shape.filler) == (1, TOP):
            asked = (self.forms.shape(each) for each in label)
            if self.neighbours(node, shape.role) or any(
                isinstance(each, AtLeast) and self.includes(each.role, shape.role) for each in asked
            ):
                return form > 0
        return None

    def restrictions(self, sign: int) -> Iterator[tuple[Term, AtLeast]]:
        """With sign 1 the facts x : ≥n R.C, and with -1 their complements: `max` and `only`."""
        for member in self.members:
            shape = self.forms.shape(sign * member.form)
            if isinstance(shape, AtLeast):
                yield member.node, shape

    def implies(self, sub: int, sup: int) -> bool:
        return set(self.forms.conjuncts(sup)) <= set(self.forms.conjuncts(sub))

    # Properties

    def relates(self, source: Term, role: Role, target: Term) -> bool:
        return self.one(target) in self.neighbours(source, role)

    def neighbours(self, node: Term, role: Role) -> set[Term]:
        return self._edges.get((self.one(node), role), set())

    def includes(self, sub: Role, sup: Role) -> bool:
        return sub == sup or _END in self._closed([(_START, sub, _END)]).get((_START, sup), ())

    def excludes(self, left: Role, right: Role) -> bool:
        """Whether no pair can be in both roles."""
        edges = self._closed([(_START, left, _END), (_START, right, _END)])
        return self._breaks_disjointness(edges)

    def has_excluded_edges(self) -> bool:
        return self._breaks_disjointness(self._edges)

    def _breaks_disjointness(self, edges: dict[tuple[Term, Role], set[Term]]) -> bool:
        return any(
            role == left and not targets.isdisjoint(edges.get((source, right), ()))
            for axiom in self.axioms
            for left, right in axiom.disjoint_roles
            for (source, role), targets in edges.items()
        )

    @cached_property
    def _edges(self) -> dict[tuple[Term, Role], set[Term]]:
        edges = [fact for fact in self.facts if isinstance(fact, Edge)]
        return self._closed([(self.one(e.source), Role(e.name), self.one(e.target)) for e in edges])

    def _closed(self, links: list[Link]) -> dict[tuple[Term, Role], set[Term]]:
        """The neighbours by node and role, once the links are closed under the cited axioms."""
        edges: dict[tuple[Term, Role], set[Term]] = {}
        chains = [chain for axiom in self.axioms for chain in axiom.chains]
        while links:
            for source, role, target in links:
                edges.setdefault((source, role), set()).add(target)
                edges.setdefault((target, role.inverse), set()).add(source)
            links = []
            for start in {source for source, _ in edges}:
                for path, role in chains:
                    ends = {start}
                    for link in path:
                        ends = {end for node in ends for end in edges.get((node, link), ())}
                    links += [(start, role, end) for end in ends - edges.get((start, role), set())]
        return edges
