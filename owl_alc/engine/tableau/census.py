"""A node's number restrictions and neighbours as a counting problem (Faddoul and Haarslev, 2010).

The atoms are the roles and the fillers of the restrictions. Sort 0 is for elements that the node
does not know yet. The other sorts are its parent, the roots beside it, and the individuals that a
new neighbour may have to be; those of which the same is known share a sort.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AT_MOST, TOP
from owl_alc.engine.tableau.graph import FATE, GROUPS, PARENT, PLANS, SERIAL, Graph
from owl_alc.engine.tables import NONE

Cube = tuple[int, int]


@final
class EmptyPart:
    """No neighbour has all these roles and concepts: none at all, or not this `node`."""

    def __init__(self, node: i64) -> None:
        self.node: Final = node
        self.roles = vec[i64]()
        self.concepts = vec[i64]()
        self.is_unnamed = False  # unless it is an individual that the plan knows


@final
class Sort:
    def __init__(self, nogoods: tuple[Cube, ...], is_neighbour: bool, is_apart: bool) -> None:
        self.nogoods: Final = nogoods
        self.is_neighbour: Final = is_neighbour
        self.is_apart: Final = is_apart  # known to differ from all others that are
        self.nodes = vec[i64]()
        self.reasons = vec[i64]()


@final
class Census:
    """It takes in the restrictions that are linked to a first one through their roles."""

    def __init__(self, graph: Graph, node: i64, first: i64) -> None:
        self.graph: Final = graph
        self.trail: Final = graph.trail
        self.concepts: Final = graph.concepts
        self.node: Final = node
        self.roles = vec[i64]([graph.concepts.role[first]])  # the first atoms
        self.fillers = vec[i64]()  # the others, each without its negation
        self.restrictions = vec[i64]()
        self.nogoods: list[Cube] = []
        self.reasons = vec[i64]()  # for those
        self.sorts: list[Sort] = []
        self._gather()

    def _gather(self) -> None:
        graph, concepts = self.graph, self.concepts
        left = vec[i64]([each for each in graph.label(self.node) if self._is_counting(each)])
        while True:
            linked = vec[i64]([each for each in left if self._is_linked(each)])
            if len(linked) == 0:
                return
            left = vec[i64]([each for each in left if not self._is_linked(each)])
            self.restrictions = extend(self.restrictions, linked)
            for restriction in linked:
                if concepts.role[restriction] not in self.roles:
                    self.roles = append(self.roles, concepts.role[restriction])
                filler = concepts.filler[restriction] & ~1
                if filler != TOP and filler not in self.fillers:
                    self.fillers = append(self.fillers, filler)

    def _is_counting(self, concept: i64) -> bool:
        """∃R.{a} has its edge already, and a weaker bound of the same kind adds nothing."""
        concepts = self.concepts
        if concepts.generates(concept):
            if concepts.number[concept] == 1 and self._has_named_witness(concept):
                return False
        elif concepts.kind[concept] != AT_MOST:
            return False
        return not self.graph.has_stronger(self.node, concept)

    def _has_named_witness(self, generator: i64) -> bool:
        graph, concepts = self.graph, self.concepts
        nominal = concepts.nominal_in(concepts.filler[generator])
        if nominal == NONE:
            return False
        target = graph.representative(concepts.number[nominal] + 1)
        is_linked = graph.edge_between(self.node, concepts.role[generator], target) != NONE
        return is_linked and graph.has(target, concepts.filler[generator])

    def _is_linked(self, restriction: i64) -> bool:
        roles, own = self.graph.roles, self.concepts.role[restriction]
        return any(roles.includes(own, role) or roles.includes(role, own) for role in self.roles)

    def cube(self, roles: vec[i64], concepts: vec[i64]) -> Cube | None:
        """None if one of them is no atom here."""
        true, false = 0, 0
        for role in roles:
            if role not in self.roles:
                return None
            true |= 1 << _index(self.roles, role)
        for concept in concepts:
            if concept == TOP:
                continue
            if concept & ~1 not in self.fillers:
                return None
            atom = 1 << (len(self.roles) + _index(self.fillers, concept & ~1))
            true, false = (true, false | atom) if concept & 1 == 1 else (true | atom, false)
        return true, false

    def cube_of(self, restriction: i64) -> Cube:
        role, filler = self.concepts.role[restriction], self.concepts.filler[restriction]
        cube = self.cube(vec[i64]([role]), vec[i64]([filler]))
        assert cube is not None
        return cube

    def edges(self) -> vec[i64]:
        """The node's edges that any of the restrictions may count."""
        graph = self.graph
        return vec[i64](
            [e for e in graph.edges(self.node) if any(graph.leads_along(e, r) for r in self.roles)]
        )

    def sort_neighbours(self, empty_parts: list[EmptyPart]) -> None:
        """Fill `nogoods` and `sorts`. The node's children do not take part."""
        graph, trail = self.graph, self.trail
        for sub in range(len(self.roles)):
            for sup in range(len(self.roles)):
                if sub != sup and graph.roles.includes(self.roles[sub], self.roles[sup]):
                    self.nogoods.append((1 << int(sub), 1 << int(sup)))
        unnamed: list[Cube] = []
        barred: dict[int, list[tuple[Cube, int]]] = {}  # by node: each cube with its fact
        for fact in graph.stack(self.node, PLANS):
            part = empty_parts[trail.what(fact)] if fact > NONE else None
            cube = None if part is None else self.cube(part.roles, part.concepts)
            if part is None or cube is None:
                continue
            if part.node != NONE:
                barred.setdefault(part.node, []).append((cube, fact))
            else:
                (unnamed if part.is_unnamed else self.nogoods).append(cube)
                self.reasons = append(self.reasons, fact)
        self.sorts = [Sort(tuple(unnamed), False, False)]
        neighbours: dict[int, None] = {}
        for edge in self.edges():
            if graph.get(trail.other(edge), PARENT) != self.node:
                neighbours[trail.other(edge)] = None
        apart = self._apart(vec[i64](list(neighbours)))
        sorts: dict[tuple[tuple[Cube, ...], bool, bool], Sort] = {}
        for node in neighbours | (self._named() if unnamed else {}):
            nogoods, reasons = self._known_of(node)
            for own, why in barred.get(node, []):
                nogoods.append(own)
                reasons = append(reasons, why)
            key = (tuple(sorted(nogoods)), node in neighbours, node in apart)
            if key not in sorts:
                sorts[key] = Sort(*key)
            sort = sorts[key]
            sort.nodes = append(sort.nodes, node)
            sort.reasons = extend(sort.reasons, reasons)
            if node in apart:
                sort.reasons = extend(sort.reasons, apart[node])
        self.sorts += sorts.values()

    def _named(self) -> dict[int, None]:
        """The individuals that the plan knows, as they are after any merges."""
        graph = self.graph
        found: dict[int, None] = {}
        for individual in graph.named_for.get(graph.get(self.node, SERIAL), {}):
            node: i64 = individual
            while not graph.is_alive(node):
                self.reasons = append(self.reasons, graph.get(node, FATE))
                node = graph.survivor(graph.get(node, FATE), node)
            found[node] = None
        return found

    def _known_of(self, node: i64) -> tuple[list[Cube], vec[i64]]:
        """The opposite of each atom that is known of a node, and the facts."""
        graph = self.graph
        nogoods: list[Cube] = []
        reasons = vec[i64]()
        for index in range(len(self.roles)):
            edge = graph.edge_between(self.node, self.roles[index], node)
            if edge != NONE:
                nogoods.append((0, 1 << int(index)))
                reasons = append(reasons, edge)
        for index in range(len(self.fillers)):
            atom = 1 << int(len(self.roles) + index)
            for negated in range(2):
                fact = graph.known(node, self.fillers[index] ^ negated)
                if fact != NONE:
                    nogoods.append((atom, 0) if negated == 1 else (0, atom))
                    reasons = append(reasons, fact)
        return nogoods, reasons

    def _apart(self, nodes: vec[i64]) -> dict[int, vec[i64]]:
        """Nodes that are pairwise different, with the facts: a group, and more where they fit."""
        graph, trail = self.graph, self.trail
        groups: dict[int, list[int]] = {}  # the GROUP facts of the nodes in each
        for node in nodes:
            fact = graph.get(node, GROUPS)
            while fact != NONE:
                groups.setdefault(trail.what(fact), []).append(fact)
                fact = trail.previous(fact)
        found: dict[int, vec[i64]] = {}
        for member in max(groups.values(), key=len) if groups else []:
            found[trail.node(member)] = vec[i64]([member])
        for other in vec[i64]([node for node in nodes if node not in found]):
            reasons, met = vec[i64](), set[int]()
            fact = graph.get(other, GROUPS)
            while fact != NONE:
                for member in groups[trail.what(fact)]:
                    if trail.node(member) in found and trail.node(member) not in met:
                        met.add(trail.node(member))
                        reasons = append(append(reasons, fact), member)
                fact = trail.previous(fact)
            if len(met) == len(found):
                found[other] = reasons
        return found


def _index(items: vec[i64], wanted: i64) -> int:
    index = 0
    while items[index] != wanted:
        index += 1
    return index
