"""OWL 2 DL's global restrictions on object properties: which are simple, which chains regular."""

from typing import Final, final

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import (
    TOP_OBJECT_PROPERTY,
)
from owl_alc.runtime.control import Control

Role = tuple[str, bool]  # a property's IRI, and whether it is inverted

# For each property reached, the property before it and the axiom that leads from there.
Trail = dict[str, tuple[str, Axiom] | None]

_TOP: Final = TOP_OBJECT_PROPERTY.text


def role_of(prop: Term) -> Role:
    inverted = False
    while prop.kind == k.OBJECT_INVERSE_OF:
        prop, inverted = prop.args[0], not inverted
    return prop.text, inverted


def shapes_roles(kind: int) -> bool:
    """Whether `RoleStructure` needs axioms of this kind."""
    return kind in (
        k.SUB_OBJECT_PROPERTY_OF,
        k.EQUIVALENT_OBJECT_PROPERTIES,
        k.INVERSE_OBJECT_PROPERTIES,
        k.SYMMETRIC_OBJECT_PROPERTY,
        k.TRANSITIVE_OBJECT_PROPERTY,
    )


@final
class RoleStructure:
    """Chains are admitted in the order given, unless they would close a cycle of dependencies.

    `irregular` has each other chain, with the axioms on its cycle. All is below the top property,
    so saying so makes no dependency.
    """

    def __init__(self, axioms: list[Axiom], control: Control) -> None:
        self.irregular: dict[Term, list[Axiom]] = {}
        self._supers: dict[Role, list[Role]] = {}
        self._subs: dict[Role, list[Role]] = {}
        self._parents: dict[str, list[tuple[str, Axiom]]] = {}  # inverses aside
        self._users: dict[str, list[tuple[str, Axiom]]] = {}  # the same, and through chains
        self._composite: dict[str, Axiom | None] = {_TOP: None}
        chains = [axiom for axiom in axioms if not self._add_hierarchy(axiom)]
        for chain in chains:
            control.poll()
            self._add_chain(chain)
        self._non_simple = _reach(list(self._composite), self._parents)

    def is_simple(self, prop: Term) -> bool:
        while prop.kind == k.OBJECT_INVERSE_OF:
            prop = prop.args[0]
        return prop.text not in self._non_simple

    def why_not_simple(self, prop: Term) -> list[Axiom]:
        """A chain or transitivity axiom, and the inclusions that lead up from it."""
        origin, path = _trace(self._non_simple, role_of(prop)[0])
        composite = self._composite[origin]
        return path if composite is None else [composite, *path]

    def _add_hierarchy(self, axiom: Axiom) -> bool:
        """Take in any axiom but a true chain."""
        kind, first, last = axiom.kind, axiom.args[0], role_of(axiom.args[-1])
        if first.kind == k.OBJECT_PROPERTY_CHAIN:
            if len(first.args) != 1:
                return False
            first = first.args[0]
        if kind == k.SUB_OBJECT_PROPERTY_OF:
            self._include(role_of(first), last, axiom)
        elif kind == k.TRANSITIVE_OBJECT_PROPERTY:
            self._composite.setdefault(last[0], axiom)
        else:
            other = last if kind == k.EQUIVALENT_OBJECT_PROPERTIES else _inverse(last)
            for prop in axiom.args[: max(1, len(axiom.args) - 1)]:
                self._include(role_of(prop), other, axiom)
                self._include(other, role_of(prop), axiom)
        return True

    def _include(self, sub: Role, sup: Role, axiom: Axiom) -> None:
        if sup[0] != _TOP:
            for below, above in [(sub, sup), (_inverse(sub), _inverse(sup))]:
                self._supers.setdefault(below, []).append(above)
                self._subs.setdefault(above, []).append(below)
            self._parents.setdefault(sub[0], []).append((sup[0], axiom))
            self._users.setdefault(sub[0], []).append((sup[0], axiom))

    def _add_chain(self, axiom: Axiom) -> None:
        """r∘r ⊑ r, r∘s₁…sₙ ⊑ r, s₁…sₙ∘r ⊑ r and s₁…sₙ ⊑ r are regular if no sᵢ depends on r."""
        sup = role_of(axiom.args[1])
        if sup[0] == _TOP:
            return
        links = [role_of(prop) for prop in axiom.args[0].args]
        same = _closure(sup, self._supers) & _closure(sup, self._subs)
        if links and links[0] in same:
            links = [] if len(links) == 2 and links[1] in same else links[1:]
        elif links and links[-1] in same:
            links.pop()
        dependants = _reach([sup[0]], self._users)
        for name, _ in links:
            if name in dependants:
                self.irregular[axiom] = _trace(dependants, name)[1]
                return
        for name, _ in links:
            self._users.setdefault(name, []).append((sup[0], axiom))
        self._composite.setdefault(sup[0], axiom)


def _inverse(role: Role) -> Role:
    return role[0], not role[1]


def _closure(role: Role, edges: dict[Role, list[Role]]) -> set[Role]:
    found, todo = {role}, [role]
    while todo:
        for other in edges.get(todo.pop(), []):
            if other not in found:
                found.add(other)
                todo.append(other)
    return found


def _reach(names: list[str], edges: dict[str, list[tuple[str, Axiom]]]) -> Trail:
    trail: Trail = dict.fromkeys(names)
    for name in names:
        for other, axiom in edges.get(name, []):
            if other not in trail:
                trail[other] = (name, axiom)
                names.append(other)
    return trail


def _trace(trail: Trail, name: str) -> tuple[str, list[Axiom]]:
    """Where the path to a property starts, and its axioms."""
    path: list[Axiom] = []
    while (step := trail[name]) is not None:
        name = step[0]
        path.append(step[1])
    return name, path[::-1]


LONGEST_COUNT: Final = 15  # digits of a cardinality
