"""Repairs: minimal sets of source axioms without which a fault is gone.

A repair is a minimal hitting set of the fault's justifications, which may be far too many to list.
So the smallest hitting sets of those known so far are each tried on a fresh reasoner. One that
leaves the fault yields further justifications. One that does not is a repair, and is minimal, as
each of its members is alone in breaking some justification. These are implicit hitting sets.
"""

from collections import defaultdict
from collections.abc import Hashable
from itertools import islice
from typing import NamedTuple

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.evidence.justification import Justifier
from owl_alc.evidence.locality import Extraction, Premise
from owl_alc.evidence.repair_sets import HittingSets
from owl_alc.evidence.roots import emptiness, find_roots
from owl_alc.owl import kinds as k
from owl_alc.owl.equivalence import structure
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.session.session import Session
from owl_alc.tasks.comparison import UNSATISFIABLE, Inferences
from owl_alc.tasks.kernel import Kernel

MOST_COMPARED = 100  # repairs of one size; each takes a classification

Removal = frozenset[int]


class Cost(NamedTuple):
    """Repairs are ranked by this."""

    size: int
    lost: int  # links, apart from the faults
    negated_kept: int  # subsumptions and types, direct or not


class RepairSearch:
    """The fault is the claim, or with none an inconsistency or any unsatisfiable class.

    An axiom that is stated several times is one member, whose weight is their number.
    """

    def __init__(self, session: Session, claim: Axiom | None) -> None:
        self._whole = session.kernel
        self._axioms = session.ontology.axioms
        self._new_kernel = session.new_kernel
        self._tiers = [self._axioms]  # what a removal is tried on, in turn; the last is all
        self._claim = claim
        self._sets = HittingSets(session.control)
        self._numbers: dict[Hashable, int] = {}
        self._statements: list[list[Axiom]] = []
        self._by_hash: dict[int, list[Axiom]] = defaultdict(list)
        self._costs: dict[Removal, Cost] = {}

    def best(self, limit: int) -> list[tuple[list[Axiom], Cost]]:
        whole = self._whole
        if self._claim is not None:
            whole.entails([self._claim])  # which refuses what the logic cannot ask
        if not self._is_faulty(whole):
            return [([], Cost(0, 0, -Inferences(whole).count(whole.control)))]
        for axiom in self._axioms:
            if k.is_logical_axiom(axiom.kind):
                self._by_hash[_orderless_hash(axiom)].append(axiom)
        self._focus()
        self._learn(frozenset(), whole, self._tiers[0])
        size: int | None = 0
        while size is not None and len(self._costs) < limit:
            size = self._try_size(size, limit)
        ranked = sorted(self._costs, key=self._costs.__getitem__)[:limit]
        return [(self._removed(removal), self._costs[removal]) for removal in ranked]

    def _focus(self) -> None:
        """The faults' module has all their justifications, and is often far smaller.

        If something is left out, a module may bring it into use, and so have faults of its own.
        """
        whole = self._whole
        if whole.is_consistent() and not whole.fragment.omissions:
            claims = (
                [self._claim]
                if self._claim
                else list(map(emptiness, whole.unsatisfiable_classes()))
            )
            extraction = Extraction(
                Justifier(whole).index, Premise(claims[0], claims), whole.control
            )
            module = [premise.source for premise in extraction.whole()]
            if 2 * len(module) < len(self._axioms):
                self._tiers.insert(0, module)

    def _try_size(self, size: int, limit: int) -> int | None:
        """Confirm the repairs of this size, or enough of them, and give the next size to try."""
        most = max(limit, MOST_COMPARED)
        while True:
            fresh = next(
                (each for each in self._sets.of_size(size) if each not in self._costs), None
            )
            if fresh is None:
                return self._sets.next_size
            if not self._confirm(fresh):  # most fail, so the others are listed only after a success
                continue
            candidates = list(islice(self._sets.of_size(size), most + 1))
            if len(candidates) <= most:
                if all(map(self._confirm, candidates)):
                    return self._sets.next_size
            elif self._confirm(candidates[0]) and self._improve(candidates[0]):
                untried = [each for each in candidates if each not in self._costs]
                if all(map(self._confirm, untried[: max(limit - len(self._costs), 0)])):
                    return None

    def _improve(self, best: Removal) -> bool:
        """Where repairs are too many to compare, swap one member at a time for its best rival.

        That finds the best of all if the faults are independent. False if a swap is no repair.
        """
        enough, start = len(self._costs) + MOST_COMPARED, Removal()
        while best != start:
            start = best
            for member in sorted(start):
                untried = [
                    each for each in self._sets.swaps(best, member) if each not in self._costs
                ]
                rivals = untried[: enough - len(self._costs)]
                if not all(map(self._confirm, rivals)):
                    return False
                best = min([best, *rivals], key=self._costs.__getitem__)
        return True

    def _confirm(self, removal: Removal) -> bool:
        if removal in self._costs:
            return True
        for axioms in self._tiers:
            kernel = self._without(removal, axioms)
            if self._is_faulty(kernel):
                self._learn(removal, kernel, axioms)
                return False
        control = self._whole.control
        after = Inferences(kernel)
        lost = sum(
            link.kind > UNSATISFIABLE for link in Inferences(self._whole).beyond(after, control)
        )
        self._costs[removal] = Cost(len(self._removed(removal)), lost, -after.count(control))
        return True

    def _learn(self, removal: Removal, kernel: Kernel, axioms: list[Axiom]) -> None:
        """Add justifications that the removal leaves, then others that share nothing with them."""
        while True:
            justifier = Justifier(kernel)
            if self._claim is None and kernel.is_consistent():
                found = list(find_roots(justifier).values())
            else:
                found = justifier.justify(self._claim, 1)
            conflicts = [[self._number(premise.source) for premise in each] for each in found]
            self._sets.conflicts += [list(dict.fromkeys(conflict)) for conflict in conflicts]
            if not all(conflicts):  # it follows from no axioms at all
                return
            removal = removal.union(*conflicts)
            kernel = self._without(removal, axioms)
            if not self._is_faulty(kernel):
                return

    def _is_faulty(self, kernel: Kernel) -> bool:
        if not kernel.is_consistent():
            return True
        if self._claim is None:
            return bool(kernel.unsatisfiable_classes())
        try:
            return kernel.entails([self._claim])
        except UnsupportedAxiomError:  # the definition of one of its datatypes is removed
            return False

    def _without(self, removal: Removal, axioms: list[Axiom]) -> Kernel:
        gone = set(self._removed(removal))
        return self._new_kernel([axiom for axiom in axioms if axiom not in gone])

    def _removed(self, removal: Removal) -> list[Axiom]:
        axioms = [axiom for member in removal for axiom in self._statements[member]]
        return sorted(axioms, key=lambda axiom: (axiom.source, axiom.line))

    def _number(self, axiom: Axiom) -> int:
        identity = _identity(axiom)
        if identity not in self._numbers:
            self._numbers[identity] = len(self._statements)
            alike = self._by_hash[_orderless_hash(axiom)]
            self._statements.append([each for each in alike if _identity(each) == identity])
            self._sets.weights.append(len(self._statements[-1]))
        return self._numbers[identity]


def _identity(axiom: Axiom) -> Hashable:
    anonymous = [part for part in subterms(axiom) if part.kind == k.ANONYMOUS_INDIVIDUAL]
    return axiom if anonymous else structure(axiom)


def _orderless_hash(term: Term) -> int:
    """Equal for equivalent terms, and much quicker than `structure`."""
    return sum(map(_orderless_hash, term.args)) if term.args else hash(term)
