"""Which parts of a classification are new, and which the ontology states in so many words."""

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.results.tree import Marks
from owl_alc.tasks import hierarchy
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


class Novelty:
    """A classification, less the axioms between names that its ontology holds."""

    def __init__(
        self, axioms: list[Axiom], taxonomy: Taxonomy, types: dict[str, list[int]]
    ) -> None:
        self._taxonomy = taxonomy
        self._types = types
        self._stated_links: set[tuple[str, str]] = set()
        self._stated_types: set[tuple[str, str]] = set()
        self._stated_equivalences: dict[str, set[int]] = {}  # class to the axioms that name it
        for number, axiom in enumerate(axioms):
            kind, args = axiom.kind, axiom.args
            if kind == k.SUB_CLASS_OF and args[0].kind == args[1].kind == k.CLASS:
                self._stated_links.add((args[0].text, args[1].text))
            elif kind == k.CLASS_ASSERTION and args[0].kind == k.CLASS:
                self._stated_types.add((args[1].text, args[0].text))
            elif kind == k.EQUIVALENT_CLASSES:
                for cls in args:
                    if cls.kind == k.CLASS:
                        self._stated_equivalences.setdefault(cls.text, set()).add(number)

    def marks(self) -> Marks:
        """A link between groups of equivalent classes is new if it is stated for no members."""
        node_of = self._taxonomy.node_of
        links = {
            (node, parent)
            for node, parents in enumerate(self._taxonomy.parents)
            for parent in parents
            if parent != TOP
        }
        links -= {(node_of.get(sub), node_of.get(sup)) for sub, sup in self._stated_links}
        types = {(a, node) for a, nodes in self._types.items() for node in nodes if node != TOP}
        types -= {(individual, node_of.get(cls)) for individual, cls in self._stated_types}
        classes = {cls for cls, _ in self._equivalences()}
        return Marks(links, types, classes)

    def axioms(self) -> list[Axiom]:
        """The new direct subsumptions, equivalences and direct types, sorted within each kind."""
        axioms = [
            Axiom(k.SUB_CLASS_OF, (named(k.CLASS, cls), named(k.CLASS, parent)))
            for cls, parents in sorted(hierarchy.direct_parents(self._taxonomy).items())
            for parent in parents
            if (cls, parent) not in self._stated_links
        ]
        axioms += [
            Axiom(k.EQUIVALENT_CLASSES, (named(k.CLASS, cls), named(k.CLASS, other)))
            for cls, other in sorted(self._equivalences())
        ]
        axioms += [
            Axiom(k.CLASS_ASSERTION, (named(k.CLASS, cls), named(k.NAMED_INDIVIDUAL, individual)))
            for individual, nodes in sorted(self._types.items())
            for cls in hierarchy.members(self._taxonomy, nodes)
            if (individual, cls) not in self._stated_types
        ]
        return axioms

    def _equivalences(self) -> list[tuple[str, str]]:
        """Pairs that, with the stated ones, join up each group, and each empty class to Nothing."""
        pairs = [
            (cls, NOTHING.text)
            for cls in hierarchy.unsatisfiable(self._taxonomy)
            if not self._stated_equivalent(cls, NOTHING.text)
            and (cls, NOTHING.text) not in self._stated_links
        ]
        for node, group in enumerate(self._taxonomy.groups):
            if len(group) > 1 and node != BOTTOM:
                pairs += [(group[0], cls) for cls in self._unjoined(group)]
        return pairs

    def _stated_equivalent(self, cls: str, other: str) -> bool:
        stated = self._stated_equivalences
        return cls in stated and not stated[cls].isdisjoint(stated.get(other, ()))

    def _unjoined(self, group: list[str]) -> list[str]:
        """The first member of each part of the group that no stated equivalences join up.

        The part of the group's own first member is left out.
        """
        members_of: dict[int, list[str]] = {}
        for cls in group:
            for number in self._stated_equivalences.get(cls, ()):
                members_of.setdefault(number, []).append(cls)
        firsts: list[str] = []
        seen: set[str] = set()
        for first in group:
            if first in seen:
                continue
            firsts.append(first)
            part = [first]
            for cls in part:
                if cls not in seen:
                    seen.add(cls)
                    for number in self._stated_equivalences.get(cls, ()):
                        part += members_of.pop(number, [])
        return firsts[1:]
