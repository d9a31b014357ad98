"""What one classified ontology says and another does not."""

from typing import NamedTuple

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.runtime.control import Control
from owl_alc.tasks.hierarchy import members, unsatisfiable
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy

# The kinds of link, the gravest first.
INCONSISTENT, UNSATISFIABLE, EQUIVALENCE, SUBCLASS, TYPE = range(5)

_UNKNOWN = -1  # the node of a name that the ontology does not have


class Link(NamedTuple):
    """That a class is below another, or that an individual is in one."""

    kind: int
    subject: str
    cls: str

    def axiom(self) -> Axiom:
        cls = named(k.CLASS, self.cls)
        if self.kind == TYPE:
            return Axiom(k.CLASS_ASSERTION, (cls, named(k.NAMED_INDIVIDUAL, self.subject)))
        return Axiom(k.SUB_CLASS_OF, (named(k.CLASS, self.subject), cls))


class Inferences:
    """An ontology's hierarchy and types, which decide every link with no further reasoning.

    Of a name that it does not have, it entails only what holds of owl:Thing.
    """

    def __init__(self, kernel: Kernel) -> None:
        self.consistent = kernel.is_consistent()
        self.taxonomy = kernel.taxonomy() if self.consistent else Taxonomy([[], []], [[], []])
        self.types = dict(kernel.types()) if self.consistent else {}

    def beyond(self, other: "Inferences", control: Control) -> list[Link]:
        """The links of this ontology that the other does not entail, by kind and then by IRI.

        Of the unsatisfiable classes, those that the other has higher up come first.
        """
        if not other.consistent:
            return []
        if not self.consistent:
            return [Link(INCONSISTENT, THING.text, NOTHING.text)]
        own, node_of = self.taxonomy, other.taxonomy.node_of
        control.enter("compare")
        links: list[Link] = []
        for node in _moved(own, other.taxonomy):
            group, parents = own.groups[node], members(own, own.parents[node])
            for cls in group:
                control.poll()
                theirs = [node_of[cls]] if cls in node_of else []
                for sup in other._lacking(theirs, parents):
                    links.append(Link(SUBCLASS, cls, sup))
                if len(group) > 1:
                    lacking = other._lacking(theirs, group)
                    links += [Link(EQUIVALENCE, cls, sup) for sup in lacking if sup != cls]
        for individual, nodes in self.types.items():
            control.poll()
            lacking = other._lacking(other.types.get(individual, []), members(own, nodes))
            links += [Link(TYPE, individual, cls) for cls in lacking]
        empty = [cls for cls in unsatisfiable(own) if node_of.get(cls) != BOTTOM]
        empty.sort(key=lambda cls: other._depth(cls, control))
        return [Link(UNSATISFIABLE, cls, NOTHING.text) for cls in empty] + sorted(links)

    def entails(self, link: Link) -> bool:
        if link.kind == TYPE:
            nodes = self.types.get(link.subject, [])
        else:
            node = self.taxonomy.node_of.get(link.subject)
            nodes = [] if node is None else [node]
        return not self.consistent or not self._lacking(nodes, [link.cls])

    def count(self, control: Control) -> int:
        """How many subsumptions and types hold of satisfiable names, direct or not."""
        taxonomy, total = self.taxonomy, 0
        subjects = [([node], len(group)) for node, group in enumerate(taxonomy.groups)]
        for nodes, weight in subjects + [(nodes, 1) for nodes in self.types.values()]:
            control.poll()
            if nodes != [BOTTOM]:
                total += weight * sum(len(taxonomy.groups[node]) for node in taxonomy.above(nodes))
        own_and_thing = 2 * (len(taxonomy.node_of) - len(taxonomy.groups[BOTTOM])) - 1
        return total - own_and_thing - len(self.types)

    def _lacking(self, nodes: list[int], classes: list[str]) -> list[str]:
        """The classes that are above none of the nodes. Most are parents, which is quick to see."""
        taxonomy = self.taxonomy
        near = taxonomy.parents[nodes[0]] if len(nodes) == 1 else nodes
        lacking: list[str] = []
        above: set[int] | None = None
        for cls in classes:
            node = taxonomy.node_of.get(cls, _UNKNOWN)
            if node not in near and node not in nodes:
                above = above or taxonomy.above([*nodes, TOP])
                if node not in above and BOTTOM not in nodes:
                    lacking.append(cls)
        return lacking

    def _depth(self, cls: str, control: Control) -> int:
        control.poll()
        node = self.taxonomy.node_of.get(cls)
        return 0 if node is None else len(self.taxonomy.above([node]))


def _moved(own: Taxonomy, other: Taxonomy) -> list[int]:
    """The satisfiable nodes, less most of the lone classes that have the same parents in both."""
    find, parents = other.node_of.get, other.parents
    twins = [find(group[0], _UNKNOWN) if len(group) == 1 else _UNKNOWN for group in own.groups]
    twin_of = twins.__getitem__
    return [
        node
        for node, (twin, above) in enumerate(zip(twins, own.parents, strict=True))
        if node != BOTTOM and (twin == _UNKNOWN or [*map(twin_of, above)] != parents[twin])
    ]
