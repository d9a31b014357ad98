"""Which of many classes can share no instance, from few models.

Each model is asked for one element in as many of the classes as it can manage. Any two that the
element has are compatible, and one that it is certain to lack excludes the class that it began
with. The search goes down the hierarchy, since what excludes a class excludes its subclasses.

Many classes on one element can be hard to satisfy, though any two are easy. Such a model is given
up, and fewer are asked for.
"""

from math import ceil

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.queries.attempts import Attempts

# The wanted classes that one model gives an instance of the subject, and those that none can;
# None if that model was too hard to find.
Outcome = tuple[list[int], list[int]] | None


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
        self._batch = 256  # the most goals for one model
        self._growth = 2.0
        self._attempts: Attempts | None = None

    def of_members(self, indices: list[int]) -> dict[int, list[int]]:
        """The classes that exclude each of these."""
        self._complete(indices)
        return {index: _members(self._excluded[index]) for index in indices}

    def highest_pairs(self, indices: list[int]) -> list[tuple[int, int]]:
        """Those in which neither class has a parent that excludes the other."""
        self._complete(indices)
        pairs = []
        for index in indices:
            own = new = self._excluded[index]
            for parent in self._parents[index]:
                new &= ~self._excluded[parent]
            others = _members(new) if new else []
            pairs += [(index, n) for n in others if not any(own >> p & 1 for p in self._parents[n])]
        return pairs

    def _complete(self, indices: list[int]) -> None:
        """What the models of one class show serves the later ones."""
        alike: dict[int, int] = {}  # most classes exclude just what their parents do
        for index in sorted(indices):
            excluded, compatible = self._excluded[index], 1 << index
            for parent in self._parents[index]:
                excluded |= self._excluded[parent]
            for clique in self._cliques[index]:
                compatible |= clique
            self._kernel.control.poll()
            excluded = self._search(self._classes[index], index, excluded, compatible, len(indices))
            self._excluded[index] = alike.setdefault(excluded, excluded)

    def of(self, cls: Term) -> list[int]:
        """The classes that exclude a satisfiable expression."""
        return _members(self._search(cls, None, 0, 0, 1))

    def _search(
        self, cls: Term, index: int | None, excluded: int, compatible: int, askers: int
    ) -> int:
        everything = (1 << len(self._classes)) - 1
        company: list[int] = []  # later subjects, for which the same models may serve
        while waiting := _members(everything & ~(excluded | compatible)):
            is_waiting = set(waiting)
            frontier = [each for each in waiting if is_waiting.isdisjoint(self._parents[each])]
            while frontier:
                half = max(self._batch // 2, 1)
                asked, frontier = frontier[:half], frontier[half:]
                cliques, lacking = self._settle(cls, asked, company[:half])
                for clique in cliques:
                    compatible |= _mask(clique)
                    if index is not None:
                        self._note_clique([index, *clique])
                for other in lacking:
                    excluded |= self._with_subclasses(other)
                    if index is not None:
                        self._excluded[other] |= self._with_subclasses(index)
                if index is not None and askers > 1:
                    company += sorted(each for each in set(asked) - set(lacking) if each > index)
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
                wanted = [asked[0], *company, *asked[1:]][: self._batch]
                found = self._model(oracle, cls, wanted, on_saved)
                if found is None:
                    self._batch, self._growth = len(wanted) // 2, 1.02
                    company = company[: self._batch // 2]
                    continue
                if 2 * len(wanted) >= self._batch:
                    self._batch = ceil(self._batch * self._growth)
                cliques.append(found[0])
                lacking += found[1]
                settled = {*found[0], *found[1]}
                left = [each for each in asked if each not in settled]
                on_saved = on_saved and len(left) < len(asked)
                asked, company = left, []
        return cliques, lacking

    def _model(self, oracle: Oracle, cls: Term, wanted: list[int], on_saved: bool) -> Outcome:
        oracle.testing = concept = oracle.concept(cls)
        goals = {each: oracle.concept(self._classes[each]) for each in wanted}
        asked = vec[i64](list(goals.values()))
        if _has_shared_model(oracle, concept, asked):
            return wanted, []
        attempts = self._attempts_on(oracle)
        if not attempts.attempt(lambda t: t.model_concept(concept, asked, on_saved), len(wanted)):
            return None
        graph, root = attempts.tableau.graph, attempts.tableau.root
        node = graph.representative(root)
        return (
            [each for each in wanted if graph.has(node, goals[each])],
            [each for each in wanted if graph.is_certain(root, goals[each] ^ 1)],
        )

    def _attempts_on(self, oracle: Oracle) -> Attempts:
        """Unless a label can name one, the individuals have no bearing on classes."""
        known, needed = self._attempts, oracle.kb.has_nominals
        if known is None or known.oracle is not oracle or known.with_individuals != needed:
            known = self._attempts = Attempts(oracle, needed)
        return known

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
        self._batch = 2 * len(nominals)  # a model costs the whole ABox anyway

    def _model(self, oracle: Oracle, cls: Term, wanted: list[int], on_saved: bool) -> Outcome:
        nominal, number_of = oracle.concept(cls), oracle.translator.individual
        numbers = {each: number_of(self._classes[each].args[0]) for each in wanted}
        goals = vec[i64]([part for number in numbers.values() for part in (number, nominal)])
        attempts = self._attempts_on(oracle)
        if not attempts.attempt(lambda t: t.model_individuals(vec[i64](), goals), len(wanted)):
            return None
        graph, node_of = attempts.tableau.graph, attempts.tableau.node_of
        return (
            [each for each in wanted if graph.has(node_of(numbers[each]), nominal)],
            [each for each in wanted if graph.is_certain(numbers[each] + 1, nominal ^ 1)],
        )


def _has_shared_model(oracle: Oracle, concept: i64, others: vec[i64]) -> bool:
    """This takes no search, and time only in step with the number of classes."""
    root, saturation = oracle.witnesses(vec[i64]([concept]))[0], oracle.class_saturation()
    if root is None or saturation is None:
        return False
    shared = oracle.shared[saturation]
    root = shared.root(root.context, others)
    shared.settle()
    return not root.failed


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
