"""Decides the facts on which two reasoners differ, for the `snomed` generator.

Its terminology is acyclic EL, so subsumption is structural: C ⊑ D if, with all names unfolded,
each conjunct of D is matched by one of C. None of the reasoner's code is used.
"""

from collections.abc import Iterable
from functools import cache

from benchmarks import answers
from benchmarks.answers import Fact
from benchmarks.generators import owl, snomed
from benchmarks.generators.owl import Node

PEER_ERRS = "agree, but for errors of the peer"

_CONTINUED_BY = snomed.CHAINS | {link: link for link, _ in snomed.LINKS.values()}  # r ∘ s ⊑ r


class Referee:
    def __init__(self, axioms: Iterable[Node]) -> None:
        self._told: dict[Node, Node] = {}
        self._defined: set[Node] = set()
        for kind, name, *description in axioms:
            if kind in ("SubClassOf", "EquivalentClasses"):
                self._told[name] = description[0]
            if kind == "EquivalentClasses":
                self._defined.add(name)
        self._conjuncts = cache(self._unfold)
        self._is_below = cache(self._match)

    def verdict(self, ours: set[Fact], theirs: set[Fact]) -> str:
        """We are right if all that only we say holds, and we imply all that holds of the rest."""
        links: dict[str, list[str]] = {}
        for fact in ours:
            for lower, upper in _subsumptions(fact):
                links.setdefault(lower, []).append(upper)
        wrong = {fact for fact in ours - theirs if not self.holds(fact)}
        missed = {
            fact
            for fact in theirs - ours
            if self.holds(fact) and not all(_reaches(links, *s) for s in _subsumptions(fact))
        }
        return answers.verdict(wrong, missed) if wrong or missed else PEER_ERRS

    def holds(self, fact: Fact) -> bool:
        pairs = [[owl.cls(iri.partition("#")[2]) for iri in pair] for pair in _subsumptions(fact)]
        return bool(pairs) and all(self._is_below(*pair) for pair in pairs)

    def _unfold(self, concept: Node) -> frozenset[Node]:
        if concept[0] == "ObjectIntersectionOf":
            return frozenset().union(*map(self._conjuncts, concept[1:]))
        told = self._told.get(concept)
        return frozenset([concept, *(self._conjuncts(told) if told else ())])

    def _match(self, lower: Node, upper: Node) -> bool:
        if upper in self._conjuncts(lower):
            return True
        if upper[0] == "Class":
            return upper in self._defined and self._is_below(lower, self._told[upper])
        if upper[0] == "ObjectIntersectionOf":
            return all(self._is_below(lower, part) for part in upper[1:])
        _, (_, role), filler = upper
        fillers = [filler]
        if role in _CONTINUED_BY:
            fillers.append(owl.some(owl.role(_CONTINUED_BY[role]), filler))
        return any(
            self._is_below(part[2], wanted)
            for part in self._conjuncts(lower)
            if part[0] == "ObjectSomeValuesFrom"
            and role in (part[1][1], snomed.SUPERROLES.get(part[1][1]))
            for wanted in fillers
        )


def _subsumptions(fact: Fact) -> list[tuple[str, str]]:
    if fact[0] == "equivalent":
        return [(fact[1], fact[2]), (fact[2], fact[1])]
    return [(fact[1], fact[2])] if fact[0] == "parent" else []


def _reaches(links: dict[str, list[str]], lower: str, upper: str) -> bool:
    seen, pending = {lower}, [lower]
    while pending:
        new = set(links.get(pending.pop(), ())) - seen
        seen |= new
        pending += new
    return upper in seen
