"""Which of many classes can share no instance, from few models.

Each model is asked for one element in as many of the classes as it can manage. Any two that the
element has are compatible, and one that it is certain to lack excludes the class that it began
with. The search goes down the hierarchy, since what excludes a class excludes its subclasses.
"""

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.oracle import Oracle


class Exclusions:
    """Over satisfiable classes, each listed after its `parents`. A set of them is a bit mask."""

    def __init__(self, kernel: Kernel, classes: list[Term], parents: list[list[int]]) -> None:
        self._kernel = kernel
        self._classes = classes
        self._parents = parents
        self._children: list[list[int]] = [[] for _ in classes]
        for child, above in enumerate(parents):
            for parent in above:
                self._children[parent].append(child)
        self._cliques: list[list[int]] = [[] for _ in classes]  # of each: sets with one instance
        self._excluded = [0] * len(classes)  # so far
        self._below: dict[int, int] = {}

    def of_members(self, indices: list[int]) -> dict[int, list[int]]:
        """The classes that exclude each of these. What one's models show serves the others."""
        found = {}
        for index in sorted(indices):
            excluded, compatible = self._excluded[index], 1 << index
            for parent in self._parents[index]:
                excluded |= self._excluded[parent]
            for clique in self._cliques[index]:
                compatible |= clique
            self._kernel.control.poll()
            excluded = self._search(self._classes[index], index, excluded, compatible, len(indices))
            self._excluded[index] = excluded
            found[index] = _members(excluded)
        return found

    def of(self, cls: Term) -> list[int]:
        """The classes that exclude a satisfiable expression."""
        return _members(self._search(cls, None, 0, 0, 1))

    def _search(
        self, cls: Term, index: int | None, excluded: int, compatible: int, askers: int
    ) -> int:
        everything = (1 << len(self._classes)) - 1
        company: list[int] = []  # found compatible here; with them a model tells of more pairs
        while waiting := _members(everything & ~(excluded | compatible)):
            is_waiting = set(waiting)
            frontier = [each for each in waiting if is_waiting.isdisjoint(self._parents[each])]
            cliques, lacking = self._settle(cls, frontier, company)
            for clique in cliques:
                compatible |= _mask(clique)
                if index is not None:
                    self._note_clique([index, *clique])
            for other in lacking:
                excluded |= self._with_subclasses(other)
                if index is not None:
                    self._excluded[other] |= self._with_subclasses(index)
            if askers > 1:
                company += set(frontier).difference(lacking)
        return excluded

    def _settle(
        self, cls: Term, asked: list[int], company: list[int]
    ) -> tuple[list[list[int]], list[int]]:
        """Sets of classes that share an instance with `cls`, and the asked ones that cannot.

        The first goal of a model cannot stay undecided (see `Search.add_goal`).
        """
        cliques: list[list[int]] = []
        lacking: list[int] = []
        with self._kernel:
            oracle, on_saved = self._kernel.oracle(cls), True
            while asked:
                oracle.control.poll()
                held, refused = self._model(oracle, cls, [asked[0], *company, *asked[1:]], on_saved)
                cliques.append(held)
                lacking += refused
                settled = {*held, *refused}
                left = [each for each in asked if each not in settled]
                on_saved = on_saved and len(left) < len(asked)
                asked, company = left, []
        return cliques, lacking

    def _model(
        self, oracle: Oracle, cls: Term, wanted: list[int], on_saved: bool
    ) -> tuple[list[int], list[int]]:
        """The wanted classes that one model gives an instance of `cls`, and those that none can."""
        oracle.testing = concept = oracle.concept(cls)
        goals = {each: oracle.concept(self._classes[each]) for each in wanted}
        tableau = oracle.tableau()
        tableau.model_concept(concept, vec[i64](list(goals.values())), on_saved)
        graph, root = tableau.graph, tableau.graph.representative(tableau.root)
        return (
            [each for each in wanted if graph.has(root, goals[each])],
            [each for each in wanted if graph.is_certain(tableau.root, goals[each] ^ 1)],
        )

    def _note_clique(self, members: list[int]) -> None:
        mask = _mask(members)
        for member in members:
            self._cliques[member].append(mask)

    def _with_subclasses(self, index: int) -> int:
        if index not in self._below:
            found, todo = {index}, [index]
            while todo:
                new = set(self._children[todo.pop()]) - found
                found |= new
                todo += new
            self._below[index] = _mask(list(found))
        return self._below[index]


class Differences(Exclusions):
    """Over the classes {a} of some individuals.

    A node that is merged away loses its goals, so each individual gets the goal to be the subject.
    """

    def __init__(self, kernel: Kernel, individuals: list[Term]) -> None:
        nominals = [Term(k.OBJECT_ONE_OF, (each,)) for each in individuals]
        super().__init__(kernel, nominals, [[] for _ in nominals])

    def _model(
        self, oracle: Oracle, cls: Term, wanted: list[int], on_saved: bool
    ) -> tuple[list[int], list[int]]:
        nominal, tableau = oracle.concept(cls), oracle.abox()
        numbers = {
            each: oracle.translator.individual(self._classes[each].args[0]) for each in wanted
        }
        goals = [part for number in numbers.values() for part in (number, nominal)]
        tableau.model_individuals(vec[i64](), vec[i64](goals))
        graph = tableau.graph
        return (
            [each for each in wanted if graph.has(tableau.node_of(numbers[each]), nominal)],
            [each for each in wanted if graph.is_certain(numbers[each] + 1, nominal ^ 1)],
        )


def _mask(members: list[int]) -> int:
    bits = bytearray(max(members, default=0) // 8 + 1)
    for member in members:
        bits[member >> 3] |= 1 << (member & 7)
    return int.from_bytes(bits, "little")


def _members(mask: int) -> list[int]:
    digits, found = f"{mask:b}"[::-1], []
    place = digits.find("1")
    while place >= 0:
        found.append(place)
        place = digits.find("1", place + 1)
    return found
