"""An EL terminology in the shape of SNOMED CT. It holds nothing of SNOMED CT's content.

A class repeats its parent's role groups, with a value narrowed or an attribute added. A defined
class names only its nearest primitive ancestors, so that its parents must be inferred.
"""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from benchmarks.generators import owl
from benchmarks.generators.owl import Node
from benchmarks.generators.tree import Tree


class Hierarchy(NamedTuple):
    share: float  # of all classes
    defined: float = 0.0  # of its own classes that have a description of their own
    attributes: str = ""


HIERARCHIES = {
    "Finding": Hierarchy(0.33, 0.6, "site morphology agent occurrence interprets dueTo after"),
    "Procedure": Hierarchy(0.165, 0.55, "method directSite indirectSite device substance focus"),
    "Anatomy": Hierarchy(0.115),
    "Organism": Hierarchy(0.095),
    "Substance": Hierarchy(0.077),
    "Product": Hierarchy(0.07, 0.85, "ingredient preciseIngredient doseForm"),
    "Object": Hierarchy(0.04),
    "Qualifier": Hierarchy(0.03),
    "Observable": Hierarchy(0.028, 0.2, "component scale"),
    "Situation": Hierarchy(0.014, 0.8, "associatedFinding associatedProcedure subject"),
    "Social": Hierarchy(0.012),
    "Event": Hierarchy(0.005, 0.2, "agent occurrence"),
    "Environment": Hierarchy(0.005),
    "Specimen": Hierarchy(0.005, 0.85, "sourceSite sourceProcedure"),
    "Scale": Hierarchy(0.004),
    "Metadata": Hierarchy(0.002),
    "Record": Hierarchy(0.0015),
    "Special": Hierarchy(0.001),
    "Force": Hierarchy(0.0005),
}
RANGES = {
    attribute: hierarchy
    for hierarchy, attributes in {
        "Anatomy": "site morphology directSite indirectSite sourceSite",
        "Organism": "agent",
        "Substance": "substance ingredient preciseIngredient component",
        "Qualifier": "occurrence method doseForm",
        "Observable": "interprets",
        "Finding": "dueTo after focus associatedFinding",
        "Procedure": "associatedProcedure sourceProcedure",
        "Object": "device",
        "Scale": "scale",
        "Social": "subject",
    }.items()
    for attribute in attributes.split()
}
SUPERROLES = {
    "agent": "associatedWith",
    "dueTo": "associatedWith",
    "after": "associatedWith",
    "directSite": "procedureSite",
    "indirectSite": "procedureSite",
    "preciseIngredient": "ingredient",
}
LINKS = {"Anatomy": ("partOf", 0.3), "Substance": ("modificationOf", 0.15)}  # transitive roles
CHAINS = {"ingredient": "modificationOf", "substance": "modificationOf", "site": "partOf"}
GROUP = owl.role("roleGroup")
DEPTH = 13
SECOND_PARENT = 0.6
MAX_GROUPS = 3
ATTEMPTS = 3  # to find a description that is new

Group = tuple[tuple[str, int], ...]  # attributes, each with its value's number


def snomed(size: int, random: Random) -> Iterator[Node]:
    trees = {
        name: Tree(name, round(size * hierarchy.share), DEPTH, random)
        for name, hierarchy in HIERARCHIES.items()
    }
    for role, superrole in SUPERROLES.items():
        yield owl.subrole(owl.role(role), owl.role(superrole))
    for role, link in CHAINS.items():
        yield owl.subrole(owl.chain(owl.role(role), owl.role(link)), owl.role(role))
    for name, tree in trees.items():
        yield owl.subclass(tree[0], owl.cls("Concept"))
        yield from (
            _described(tree, trees, random)
            if HIERARCHIES[name].attributes
            else _plain(tree, random)
        )


def _parents(tree: Tree, c: int, random: Random) -> list[int]:
    aunt = tree.aunt(c) if random.random() < SECOND_PARENT else None
    return [tree.parent[c]] if aunt is None else [tree.parent[c], aunt]


def _plain(tree: Tree, random: Random) -> Iterator[Node]:
    link, share = LINKS.get(tree.name, ("", 0.0))
    if link:
        yield owl.transitive(owl.role(link))
    for c in range(1, tree.size):
        conjuncts = [tree[parent] for parent in _parents(tree, c, random)]
        if random.random() < share and (whole := tree.aunt(c)) is not None:
            conjuncts.append(owl.some(owl.role(link), tree[whole]))
        yield owl.subclass(tree[c], owl.and_(*conjuncts))


def _described(tree: Tree, trees: dict[str, Tree], random: Random) -> Iterator[Node]:
    hierarchy = HIERARCHIES[tree.name]
    descriptions: list[tuple[Group, ...]] = [()]
    genus = [0]  # each class's nearest primitive ancestor, or itself
    taken: set[tuple[int, tuple[Group, ...]]] = set()  # no two classes get the same definition
    for c in range(1, tree.size):
        parent = tree.parent[c]
        for _ in range(ATTEMPTS):
            groups = _refined(descriptions[parent], hierarchy.attributes.split(), trees, random)
            if is_new := groups != descriptions[parent] and (genus[parent], groups) not in taken:
                break
        descriptions.append(groups)
        restrictions = [_restriction(group, trees) for group in groups]
        if is_new and random.random() < hierarchy.defined:
            taken.add((genus[parent], groups))
            genus.append(genus[parent])
            yield owl.equivalent(tree[c], owl.and_(tree[genus[c]], *restrictions))
        else:
            genus.append(c)
            parents = [tree[p] for p in _parents(tree, c, random)]
            yield owl.subclass(tree[c], owl.and_(*parents, *restrictions))


def _refined(
    inherited: tuple[Group, ...], attributes: list[str], trees: dict[str, Tree], random: Random
) -> tuple[Group, ...]:
    """Mostly narrow one value. Otherwise add an attribute to a group, or as a group."""
    groups = [dict(group) for group in inherited]
    roll = random.random()
    if not groups or (roll < 0.04 and len(groups) < MAX_GROUPS):
        groups.append({})
    group = groups[-1] if not groups[-1] else random.choice(groups)
    if not group or (roll < 0.3 and len(group) < 3):  # the first attributes are the commonest
        attribute = random.choices(attributes, [1 / n**2 for n in range(1, len(attributes) + 1)])[0]
    else:
        attribute = random.choice(list(group))
    values = trees[RANGES[attribute]]
    group[attribute] = (
        values.below(group[attribute]) if attribute in group else values.pick(random.randint(2, 5))
    )
    return tuple(sorted(tuple(sorted(group.items())) for group in groups))


def _restriction(group: Group, trees: dict[str, Tree]) -> Node:
    pairs = (owl.some(owl.role(name), trees[RANGES[name]][value]) for name, value in group)
    return owl.some(GROUP, owl.and_(*pairs))
