"""Justifications: minimal sets of source axioms from which a goal follows.

The search is black-box (Kalyanpur, Parsia, Horridge and Sirin, ISWC 2007): it expands a set of
axioms until the goal follows, contracts it again, and finds further sets with a hitting-set tree.
Every set is cut down to its module before the reasoner sees it.
"""

from collections import deque
from typing import Final, final

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.evidence.locality import Premise, star_module
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named, subterms
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.prepare.fragment import question
from owl_alc.tasks.kernel import Kernel

CONTRADICTION: Final = Axiom(k.SUB_CLASS_OF, (THING, NOTHING))

_FIRST_EXPANSION: Final = 16
_GROWTH: Final = 4
_UNORDERED: Final = frozenset(
    [
        k.EQUIVALENT_CLASSES,
        k.DISJOINT_CLASSES,
        k.EQUIVALENT_OBJECT_PROPERTIES,
        k.DISJOINT_OBJECT_PROPERTIES,
        k.INVERSE_OBJECT_PROPERTIES,
        k.EQUIVALENT_DATA_PROPERTIES,
        k.DISJOINT_DATA_PROPERTIES,
        k.SAME_INDIVIDUAL,
        k.DIFFERENT_INDIVIDUALS,
    ]
)


def justifications(kernel: Kernel, goal: Axiom | None, limit: int) -> list[list[Axiom]]:
    """Up to `limit` of them, of inconsistency if there is no goal; none if it does not follow."""
    found = Justifier(kernel).justify(goal, limit)
    return [[premise.source for premise in premises] for premises in found]


@final
class Justifier:
    """Works on the axioms in use, so that a subset is weakened just as the whole ontology is."""

    def __init__(self, kernel: Kernel) -> None:
        self.kernel: Final = kernel
        self.premises: Final[list[Premise]] = []
        self._individuals: dict[str, None] | None = None
        by_source: dict[object, Premise] = {}
        for used in kernel.fragment.axioms:
            if used.kind < k.SUB_CLASS_OF:
                continue
            source = kernel.fragment.origin(used)
            key = _identity(source)
            premise = by_source.get(key)
            if premise is None:
                premise = by_source[key] = Premise(source)
                self.premises.append(premise)
            if premise.source is source:
                premise.add(used)

    def goal(self, axiom: Axiom | None) -> Premise:
        """A claim, with its parts in the logic in use."""
        goal = Premise(CONTRADICTION if axiom is None else axiom)
        for part in question([goal.source], self.kernel.fragment, self.kernel.logic):
            goal.add(part)
        return goal

    def justify(self, axiom: Axiom | None, limit: int) -> list[list[Premise]]:
        """Reiter's hitting-set tree, breadth first: each path names the premises to do without."""
        goal = self.goal(axiom)
        module = self.module(self.premises, goal)
        found: list[list[Premise]] = []
        dead_ends: list[frozenset[Premise]] = []
        seen: set[frozenset[Premise]] = set()
        paths: deque[frozenset[Premise]] = deque([frozenset()])
        while paths and len(found) < limit:
            self.kernel.control.poll()
            path = paths.popleft()
            if any(dead_end <= path for dead_end in dead_ends):
                continue
            label = next((known for known in found if path.isdisjoint(known)), None)
            if label is None:
                rest = [premise for premise in module if premise not in path]
                label = self.find_one(self.module(rest, goal) if path else module, goal)
                if label is None:
                    dead_ends.append(path)
                    continue
                found.append(label)
            for premise in label:
                longer = path | {premise}
                if longer not in seen:
                    seen.add(longer)
                    paths.append(longer)
        return sorted(found, key=len)

    def is_contradictory(self, premises: list[Premise]) -> bool:
        return self._follows(premises, self.goal(None))

    def module(self, premises: list[Premise], goal: Premise) -> list[Premise]:
        return star_module(premises, goal, self.kernel.control)

    def axioms_of(self, premises: list[Premise], goal: Premise) -> list[Axiom]:
        """Their parts, and declarations of the individuals that keys and rules must still see."""
        axioms = [part for premise in premises for part in premise.parts]
        if any(axiom.kind == k.HAS_KEY or axiom.kind == k.RULE for axiom in axioms):
            known = self._named_individuals()
            # Individuals that these axioms do not mention are all alike, so one will do.
            for iri in [*goal.individuals, next(iter(known), "")]:
                if iri in known:
                    axioms.append(Axiom(k.DECLARATION, (named(k.NAMED_INDIVIDUAL, iri),)))
        return axioms

    def _named_individuals(self) -> dict[str, None]:
        if self._individuals is None:
            self._individuals = {
                part.text: None
                for axiom in self.kernel.fragment.axioms
                for part in subterms(axiom)
                if part.kind == k.NAMED_INDIVIDUAL
            }
        return self._individuals

    def find_one(self, module: list[Premise], goal: Premise) -> list[Premise] | None:
        """Expand: try ever more of the premises nearest to the goal."""
        size = _FIRST_EXPANSION
        while size * 2 < len(module):
            nearest = self.module(module[:size], goal)
            if self._follows(nearest, goal):
                return self._contract(nearest, goal)
            size *= _GROWTH
        return self._contract(module, goal) if self._follows(module, goal) else None

    def _contract(self, premises: list[Premise], goal: Premise) -> list[Premise]:
        """Drop runs of premises, the farthest first, and halve each run that cannot go whole."""
        runs = [premises]
        while runs:
            present = set(premises)
            run = [premise for premise in runs.pop() if premise in present]
            if not run:
                continue
            present.difference_update(run)
            rest = self.module([premise for premise in premises if premise in present], goal)
            if self._follows(rest, goal):
                premises = rest
            elif len(run) > 1:
                middle = len(run) // 2
                runs += [run[:middle], run[middle:]]
        return premises

    def _follows(self, premises: list[Premise], goal: Premise) -> bool:
        whole = self.kernel
        whole.control.poll()
        axioms = self.axioms_of(premises, goal)
        part = Kernel(axioms, "full", whole.control, whole.settings, whole.limits)
        try:
            return part.entails(goal.parts)
        except UnsupportedAxiomError:  # the goal has a datatype whose definition is not among them
            return not part.is_consistent()


def _identity(axiom: Axiom) -> object:
    """An axiom said twice is one premise, also if its members come in another order."""
    if axiom.kind in _UNORDERED and len(members := frozenset(axiom.args)) == len(axiom.args):
        return axiom.kind, members
    return axiom
