"""The classes whose superclasses an edit can change, and the hierarchy with those replaced.

A class keeps its superclasses if its models need not fill a guard of any changed axiom: such a
model of the unchanged axioms is one of the old ontology and of the new (Cuenca Grau,
Halaschek-Wiener, Kazakov and Suntisrivaraporn, JAR 2010). Two walks back from the guards find the
other classes.

- The syntactic one follows every inclusion that can fill a name. It holds for any logic, but a
  definition with several conditions counts as met as soon as one of them is.
- In EL, each element of a class's canonical model is the typical instance of a named class. So the
  old hierarchy tells which elements meet a definition, and the walk goes down that instead.

The second holds for a class unless its model comes upon an axiom beyond EL, which the same walk
finds out. So the first is needed for those classes only, and for the unsatisfiable ones.
"""

from owl_alc.owl import kinds as k
from owl_alc.tasks.incremental.inclusions import is_assertion, is_for_named
from owl_alc.tasks.incremental.statements import Changes
from owl_alc.tasks.incremental.terminology import EVERYTHING, Terminology, first_guards
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy


def affected_classes(changes: Changes, terminology: Terminology, old: Taxonomy) -> set[str] | None:
    """Names that include all classes whose superclasses may differ. None for every class.

    Through a nominal a class depends on the assertions, and so on whatever those depend on.
    """
    changed = [a for a in changes.axioms() if not is_assertion(a) and not is_for_named(a)]
    seeds = first_guards([*changed, *terminology.with_nominals])
    found = _walk(seeds, terminology, old)
    if found is None:
        return None
    if seeds and (terminology.beyond_el or len(old.groups[BOTTOM]) > 1):
        by_syntax = _walk(seeds, terminology, None)
        beyond_el = _walk(first_guards(terminology.beyond_el), terminology, old)
        if beyond_el is not None:
            beyond_el.update(old.groups[BOTTOM])
            found |= beyond_el if by_syntax is None else beyond_el & by_syntax
        elif by_syntax is not None:
            found |= by_syntax
        else:
            return None
    return found | {name.text for name in changes.names if name.kind == k.CLASS}


def _walk(seeds: list[str], terminology: Terminology, old: Taxonomy | None) -> set[str] | None:
    """The names from which a model can come to fill one of the seeds; None if it can from any."""
    found = set(seeds)
    todo = list(found)
    while todo:
        name = todo.pop()
        if name == EVERYTHING:
            return None
        sources = terminology.on_others.get(name, [])
        if old is None:
            sources = sources + terminology.on_self.get(name, [])
        elif (node := old.node_of.get(name, BOTTOM)) != BOTTOM:
            below = [old.groups[child][0] for child in old.children[node]]
            sources = sources + old.groups[node] + below
        for source in sources:
            if source not in found:
                found.add(source)
                todo.append(source)
    return found


def patched(old: Taxonomy, part: Taxonomy, gone: set[str]) -> Taxonomy:
    """The old hierarchy, but without the names that are gone, and as `part` has it where it can.

    `part` has every class whose superclasses have changed, with all its superclasses. If nothing
    differs, the result is `old`.
    """
    groups, parents = list(old.groups), list(old.parents)
    number = [TOP, BOTTOM]  # by node of the part
    for group in part.groups[2:]:
        node = old.node_of.get(group[0], TOP)
        number.append(node if node > BOTTOM and old.groups[node] == group else -1)
    names = [name for name in [*part.node_of, *gone] if name in old.node_of]
    free = sorted({old.node_of[name] for name in names}.difference(number), reverse=True)
    for node, group in enumerate(part.groups):
        if number[node] < 0:
            number[node] = free.pop() if free else len(groups)
            if number[node] == len(groups):
                groups.append([])
                parents.append([])
        groups[number[node]] = group
    still_empty = [name for name in old.groups[BOTTOM] if name not in part.node_of]
    groups[BOTTOM] = sorted(part.groups[BOTTOM] + [n for n in still_empty if n not in gone])
    moved: list[int] = []
    for node, above in enumerate(part.parents):
        if {number[parent] for parent in above} != set(parents[number[node]]):
            parents[number[node]] = [number[parent] for parent in above]
            moved.append(number[node])
    if free:
        return _without(set(free), groups, parents)
    if groups != old.groups:
        return Taxonomy(groups, parents)
    return _rewired(old, parents, moved) if moved else old


def _rewired(old: Taxonomy, parents: list[list[int]], moved: list[int]) -> Taxonomy:
    """The same groups, some with other parents. What is unchanged is shared, not built again."""
    children = list(old.children)
    for node in moved:
        for parent in old.parents[node]:
            children[parent] = [child for child in children[parent] if child != node]
        for parent in parents[node]:
            children[parent] = [*children[parent], node]
    new = Taxonomy([], parents)
    new.groups, new.node_of, new._children = old.groups, old.node_of, children
    return new


def _without(holes: set[int], groups: list[list[str]], parents: list[list[int]]) -> Taxonomy:
    kept = [node for node in range(len(groups)) if node not in holes]
    number = {node: index for index, node in enumerate(kept)}
    return Taxonomy([groups[n] for n in kept], [[number[p] for p in parents[n]] for n in kept])


def renumbered(nodes: list[int], theirs: Taxonomy, ours: Taxonomy) -> list[int]:
    """Nodes of one hierarchy as those of another."""
    return [ours.node_of.get(theirs.groups[node][0], TOP) for node in nodes]
