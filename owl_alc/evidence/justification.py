"""Justifications: minimal sets of source axioms from which a goal follows.

The search is black-box (Kalyanpur, Parsia, Horridge and Sirin, ISWC 2007): it expands a set of
axioms until the goal follows, contracts it again, and finds further sets with a hitting-set tree.
Every set is cut down to its module before the reasoner sees it.

A few axioms can be far harder than the ontology that they come from. So a test has a ration of
work, and one that runs out is put off until the others have made the set smaller.
"""

from collections import deque
from typing import Final, final

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.evidence.locality import Extraction, Index, Premise, star_module
from owl_alc.evidence.suspects import suspects
from owl_alc.evidence.work_budget import OutOfWorkError, Ration
from owl_alc.fragment.selection import question
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, named, subterms
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.tasks.kernel import Kernel

CONTRADICTION: Final = Axiom(k.SUB_CLASS_OF, (THING, NOTHING))

_FIRST_EXPANSION: Final = 16
_LARGEST_GUESS: Final = 256  # premises tried before the goal is known to follow
_FIRST_RATION: Final = 64.0  # polls
_UNLIMITED: Final = float("inf")
_GROWTH: Final = 4
_REMEMBERED: Final = 64  # sets of premises that were too few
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
        self._individuals: dict[str, None] | None = None
        self.index: Final = Index(_premises(kernel))

    def goal(self, axiom: Axiom | None) -> Premise:
        """A claim, with its parts in the logic in use."""
        claim = CONTRADICTION if axiom is None else axiom
        return Premise(claim, question([claim], self.kernel.fragment, self.kernel.logic))

    def justify(self, axiom: Axiom | None, limit: int) -> list[list[Premise]]:
        self.kernel.control.enter("explain")
        search = _Search(self, self.goal(axiom))
        first = search.find_first()
        if first is None:
            return []
        return [first] if limit == 1 else search.find_more(first, limit)

    def within(self, premises: list[Premise], axiom: Axiom | None) -> list[Premise] | None:
        """A justification among these premises, if they have one."""
        return _Search(self, self.goal(axiom)).find_among(premises)

    def axioms_of(self, premises: list[Premise], goal: Premise) -> list[Axiom]:
        """Their parts, and declarations of the individuals that keys and rules must still see."""
        axioms = [part for premise in premises for part in premise.parts]
        if any(axiom.kind == k.HAS_KEY or axiom.kind == k.RULE for axiom in axioms):
            known = self._named_individuals()
            # Individuals that these axioms do not mention are all alike, so one will do.
            for iri in [*(entity.text for entity in goal.entities()), next(iter(known), "")]:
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


@final
class _Search:
    """The search for the justifications of one goal."""

    def __init__(self, justifier: Justifier, goal: Premise) -> None:
        self._justifier: Final = justifier
        self._whole: Final = justifier.kernel
        self._goal: Final = goal
        self._ration = _FIRST_RATION
        self._too_few: Final[deque[set[Premise]]] = deque(maxlen=_REMEMBERED)
        if goal.source is CONTRADICTION:
            self._too_few.append(set())

    def find_first(self) -> list[Premise] | None:
        """Expand: try ever more of the premises nearest to the goal."""
        extraction, size = self._extraction(), _FIRST_EXPANSION
        is_entailed = False
        while True:
            module = self._module(extraction.nearest(size))
            if extraction.is_finished and is_entailed:
                return self._contract(module)
            follows = self._follows(module, self._ration)
            if follows:
                return self._contract(module)
            if extraction.is_finished and follows is not None:
                return None
            size *= _GROWTH
            # Before the sets grow large, ask the reasoner that keeps its work.
            if not is_entailed and (extraction.is_finished or size > _LARGEST_GUESS):
                is_entailed = self._whole.entails(self._goal.parts)
                self._whole.control.enter("explain")
                if not is_entailed:
                    return None
                if not extraction.is_finished and not self._whole.is_consistent():
                    extraction, size = self._extraction(), _FIRST_EXPANSION
                    extraction.reach(suspects(self._whole))

    def find_among(self, premises: list[Premise]) -> list[Premise] | None:
        module = self._module(premises)
        size = _FIRST_EXPANSION
        while size * 2 < len(module):
            nearest = self._module(module[:size])
            if self._follows(nearest, self._ration):
                return self._contract(nearest)
            size *= _GROWTH
        return self._contract(module) if self._follows(module, _UNLIMITED) else None

    def find_more(self, first: list[Premise], limit: int) -> list[list[Premise]]:
        """Reiter's hitting-set tree, breadth first: each path names the premises to do without."""
        module = self._module(self._extraction().whole())
        found = [first]
        dead_ends: list[frozenset[Premise]] = []
        seen: set[frozenset[Premise]] = set()
        paths: deque[frozenset[Premise]] = deque([frozenset()])
        while paths and len(found) < limit:
            self._whole.control.poll()
            path = paths.popleft()
            if any(dead_end <= path for dead_end in dead_ends):
                continue
            label = next((known for known in found if path.isdisjoint(known)), None)
            if label is None:
                label = self.find_among([premise for premise in module if premise not in path])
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

    def _contract(self, premises: list[Premise]) -> list[Premise]:
        """Drop runs of premises, the farthest first, and halve each run that cannot go whole."""
        runs = [premises]
        put_off: list[list[Premise]] = []
        while runs or put_off:
            if not runs:
                runs, put_off = put_off, []
                self._ration *= _GROWTH
            present = set(premises)
            run = [premise for premise in runs.pop() if premise in present]
            if not run:
                continue
            present.difference_update(run)
            rest = self._module([premise for premise in premises if premise in present])
            follows = self._follows(rest, self._ration)
            if follows:
                premises = rest
            elif len(run) > 1:
                middle = len(run) // 2
                runs += [run[:middle], run[middle:]]
            elif follows is None:
                put_off.append(run)
        return premises

    def _extraction(self) -> Extraction:
        return Extraction(self._justifier.index, self._goal, self._whole.control)

    def _module(self, premises: list[Premise]) -> list[Premise]:
        return star_module(premises, self._goal, self._whole.control)

    def _follows(self, premises: list[Premise], polls: float) -> bool | None:
        """None if so many polls are not enough to tell."""
        whole, tried = self._whole, set(premises)
        whole.control.poll()
        if any(tried <= known for known in self._too_few):
            return False
        axioms = self._justifier.axioms_of(premises, self._goal)
        control = Ration(whole.control, polls + len(axioms))
        try:
            follows = _entails(
                Kernel(axioms, "full", control, whole.settings, whole.limits), self._goal
            )
        except OutOfWorkError:
            return None
        if not follows:
            self._too_few.append(tried)
        return follows


def _entails(part: Kernel, goal: Premise) -> bool:
    try:
        return part.entails(goal.parts)
    except UnsupportedAxiomError:  # the goal has a datatype whose definition is not in this part
        return not part.is_consistent()


def _premises(kernel: Kernel) -> list[Premise]:
    fragment = kernel.fragment
    by_source: dict[object, Premise] = {}
    for used in fragment.axioms:
        if used.kind >= k.SUB_CLASS_OF:
            source = fragment.origin(used)
            fresh = Premise(source, [used])
            premise = by_source.setdefault(_identity(source), fresh)
            if premise is not fresh and premise.source is source:
                premise.parts.append(used)
    return list(by_source.values())


def _identity(axiom: Axiom) -> object:
    """An axiom said twice is one premise, also if its members come in another order."""
    if axiom.kind in _UNORDERED and len(members := frozenset(axiom.args)) == len(axiom.args):
        return axiom.kind, members
    return axiom
