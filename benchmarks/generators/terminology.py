"""An ALC terminology: facets that describe one another, in the style of hand-built ontologies.

Each facet is a tree whose restrictions range over earlier facets. A class narrows a restriction
that it inherits, or adds one. Siblings are often disjoint, and now and then cover their parent.
"""

from collections.abc import Iterator
from random import Random

from benchmarks.generators import owl
from benchmarks.generators.owl import Node
from benchmarks.generators.tree import Tree

FACETS = 10
PLAIN_FACETS = 3  # they have no restrictions, and only supply values
ROLES = 4  # for each of the others
DEPTH = 12

DEFINED = 0.35  # shares of the described classes
CLOSED = 0.05  # these also say "only"
VAGUE = 0.05  # these have a union as a filler
EXCLUDING = 0.04  # of the leaves that add a role, these are defined by what they lack
DISJOINT = 0.5  # shares of the sets of siblings
COVERING = 0.05
MISTAKEN = 0.01  # of the disjoint sets, these get an unsatisfiable class below two members


def terminology(size: int, random: Random) -> Iterator[Node]:
    facets = [Tree(f"Facet{chr(65 + n)}", size // FACETS, DEPTH, random) for n in range(FACETS)]
    yield owl.disjoint(*(facet[0] for facet in facets))
    for n, facet in enumerate(facets):
        defined: set[int] = set()
        if n < PLAIN_FACETS:
            yield from (
                owl.subclass(facet[c], facet[facet.parent[c]]) for c in range(1, facet.size)
            )
        else:
            ranges = {owl.role(f"has{n}_{r}"): random.choice(facets[:n]) for r in range(ROLES)}
            for role, values in ranges.items():
                yield owl.domain(role, facet[0])
                yield owl.range_(role, values[0])
            yield from _descriptions(facet, ranges, defined, random)
        yield from _partitions(facet, defined, random)


def _descriptions(
    facet: Tree, ranges: dict[Node, Tree], defined: set[int], random: Random
) -> Iterator[Node]:
    """The axioms of each class. Adds to `defined` those that get a definition."""
    fillers: list[dict[Node, int]] = [{}]
    for c in range(1, facet.size):
        name, genus, inherited = facet[c], facet[facet.parent[c]], fillers[facet.parent[c]]
        role = random.choice(list(ranges))
        values = ranges[role]
        value = values.below(inherited[role]) if role in inherited else values.pick(3)
        fillers.append(inherited | {role: value})
        filler = values[value]
        sibling = random.choice(values.children[values.parent[value]])
        if sibling != value and random.random() < VAGUE:
            filler = owl.or_(filler, values[sibling])
        differentia = owl.some(role, filler)
        if role not in inherited and not facet.children[c] and random.random() < EXCLUDING:
            defined.add(c)
            yield owl.equivalent(name, owl.and_(genus, owl.not_(differentia)))
        elif value != inherited.get(role) and random.random() < DEFINED:
            defined.add(c)
            yield owl.equivalent(name, owl.and_(genus, differentia))
        else:
            yield owl.subclass(name, genus)
            yield owl.subclass(name, differentia)
            if random.random() < CLOSED:
                yield owl.subclass(name, owl.only(role, filler))


def _partitions(facet: Tree, defined: set[int], random: Random) -> Iterator[Node]:
    for parent, children in enumerate(facet.children):
        siblings = [facet[child] for child in children if child not in defined]
        if len(siblings) < 2:
            continue
        if random.random() < COVERING and len(siblings) == len(children) <= 5:
            yield owl.subclass(facet[parent], owl.or_(*siblings))
        if random.random() < DISJOINT:
            yield owl.disjoint(*siblings)
            if random.random() < MISTAKEN:
                yield owl.subclass(owl.cls(f"Mistaken{facet[parent][1]}"), owl.and_(*siblings[:2]))
