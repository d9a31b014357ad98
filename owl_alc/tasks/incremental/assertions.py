"""The assertions, by the individuals that they are about."""

from typing import Final

from owl_alc.fragment.global_restrictions import Role, role_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.tasks.incremental.inclusions import membership

# An individual's assertions are grouped by role. These stand in for the role of the others.
OWN: Final[Role] = ("", False)
SAME: Final[Role] = (" same", False)
DIFFERENT: Final[Role] = (" different", False)

EQUALITY: Final = Term(k.SAME_INDIVIDUAL)

Groups = dict[Role, dict[Axiom, str]]  # each assertion, with the individual at its other end


class Assertions:
    """Grouping costs more than listing, so an individual is grouped when it is first visited."""

    def __init__(self) -> None:
        self.axioms: dict[Axiom, None] = {}
        self.predicates: dict[Term, int] = {}  # how many assertions have each
        self._listed: dict[str, list[Axiom]] = {}
        self._grouped: dict[str, Groups] = {}
        self._crowded: dict[frozenset[Role], set[str]] = {}

    def change(self, axiom: Axiom, is_added: bool) -> None:
        if (said := predicate(axiom)) is not None:
            self.predicates[said] = count = self.predicates.get(said, 0) + (1 if is_added else -1)
            if not count:
                del self.predicates[said]
        if is_added:
            self.axioms[axiom] = None
        else:
            del self.axioms[axiom]
        for individual in subjects(axiom):
            if is_added and individual not in self._grouped:
                self._listed.setdefault(individual, []).append(axiom)
            else:
                self._regroup(individual, axiom, is_added)
            for roles, crowded in self._crowded.items():
                if len(self.neighbours(individual, roles)) > 1:
                    crowded.add(individual)
                else:
                    crowded.discard(individual)

    def about(self, individual: str) -> Groups:
        if individual in self._listed:
            groups: Groups = {}
            for axiom in self._listed[individual]:
                for role, other in ends(axiom, individual):
                    groups.setdefault(role, {})[axiom] = other
            self._grouped[individual] = groups
            del self._listed[individual]
        return self._grouped.get(individual, {})

    def neighbours(self, individual: str, roles: frozenset[Role]) -> set[str]:
        groups = self.about(individual)
        return {other for role in roles if role in groups for other in groups[role].values()}

    def has_crowd(self, roles: frozenset[Role]) -> bool:
        """Whether an individual has two neighbours along these roles."""
        if roles not in self._crowded:
            first: dict[str, str] = {}
            crowded: set[str] = set()
            names = {name for name, _ in roles}
            for axiom in self.axioms:
                if axiom.kind == k.OBJECT_PROPERTY_ASSERTION and role_of(axiom.args[0])[0] in names:
                    for individual in subjects(axiom):
                        for role, other in ends(axiom, individual):
                            if role in roles and first.setdefault(individual, other) != other:
                                crowded.add(individual)
            self._crowded[roles] = crowded
        return bool(self._crowded[roles])

    def _regroup(self, individual: str, axiom: Axiom, is_added: bool) -> None:
        groups = self.about(individual)
        for role, other in ends(axiom, individual):
            if is_added:
                groups.setdefault(role, {})[axiom] = other
            elif len(groups[role]) > 1:
                del groups[role][axiom]
            else:
                del groups[role]
        if not groups:
            del self._grouped[individual]


def predicate(axiom: Axiom) -> Term | None:
    """The class or property that the assertion fills. An inequality fills none."""
    kind = axiom.kind
    if kind in (k.CLASS_ASSERTION, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION):
        return axiom.args[0]
    if kind == k.DIFFERENT_INDIVIDUALS:
        return None
    return EQUALITY if kind == k.SAME_INDIVIDUAL else membership(axiom)[1]


def subjects(axiom: Axiom) -> list[str]:
    """The individuals under which the assertion is filed, each once."""
    if axiom.kind <= k.DIFFERENT_INDIVIDUALS:
        return list({arg.text: None for arg in axiom.args})
    subject = axiom.args[1].text
    if axiom.kind == k.OBJECT_PROPERTY_ASSERTION and axiom.args[2].text != subject:
        return [subject, axiom.args[2].text]
    return [subject]


def ends(axiom: Axiom, individual: str) -> list[tuple[Role, str]]:
    """Where the assertion leads from one of its subjects. A loop leads both ways."""
    if axiom.kind == k.OBJECT_PROPERTY_ASSERTION:
        role, source, target = role_of(axiom.args[0]), axiom.args[1].text, axiom.args[2].text
        found = [(role, target)] if source == individual else []
        return [*found, (opposite(role), source)] if target == individual else found
    if axiom.kind == k.SAME_INDIVIDUAL:  # around the circle of its members
        members = subjects(axiom)
        return [(SAME, members[members.index(individual) - 1])]
    return [(DIFFERENT if axiom.kind == k.DIFFERENT_INDIVIDUALS else OWN, individual)]


def opposite(role: Role) -> Role:
    return role[0], not role[1]
