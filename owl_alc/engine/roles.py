"""The role box. Roles are integers, and `r ^ 1` is the inverse of `r`."""

from typing import final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.tables import NONE, Lists, PairMap, filled


@final
class Chain:
    """links[0] ∘ … ∘ links[-1] ⊑ role"""

    def __init__(self, links: vec[i64], role: i64) -> None:
        self.links = links
        self.role = role


@final
class Roles:
    """Add the roles and their axioms, then `close` the box. Data properties are roles too."""

    def __init__(self) -> None:
        self.count: i64 = 0
        self.is_data = vec[bool]()
        self.supers = Lists()  # reflexive and transitive, once closed
        self.subs = Lists()  # likewise
        self.disjoint = Lists()  # what an edge of this role excludes between the same two nodes
        self.chains: dict[int, list[Chain]] = {}  # by every role equivalent to their right side
        self.is_simple = vec[bool]()  # no chain implies it
        self._told = Lists()
        self._told_disjoint = Lists()
        self._told_chains: list[Chain] = []
        self._row = vec[i64]()  # where a role's super-roles start in `_bits`, if it has any
        self._bits = vec[i64]()
        self._is_trimmed = False
        self._nested: dict[int, vec[i64]] = {}

    def new(self, is_data: bool) -> i64:
        self.is_data = append(append(self.is_data, is_data), is_data)
        self.count += 2
        return self.count - 2

    def add_inclusion(self, sub: i64, sup: i64) -> None:
        self._told.add(sub, sup)
        self._told.add(sub ^ 1, sup ^ 1)

    def add_chain(self, links: vec[i64], role: i64) -> None:
        mirrored = vec[i64]([links[len(links) - 1 - index] ^ 1 for index in range(len(links))])
        self._told_chains.append(Chain(links, role))
        self._told_chains.append(Chain(mirrored, role ^ 1))

    def add_disjoint(self, left: i64, right: i64) -> None:
        for inverse in range(2):
            self._told_disjoint.add(left ^ inverse, right ^ inverse)
            self._told_disjoint.add(right ^ inverse, left ^ inverse)

    def includes(self, sub: i64, sup: i64) -> bool:
        """Whether sub ⊑ sup follows from the told inclusions."""
        if sub == sup:
            return True
        row = self._row[sub]
        return row != NONE and (self._bits[row + (sup >> 5)] >> (sup & 31)) & 1 == 1

    def equivalent(self, left: i64, right: i64) -> bool:
        return self.includes(left, right) and self.includes(right, left)

    def excludes(self, left: i64, right: i64) -> bool:
        """Whether no pair can be in both roles."""
        entry = self.disjoint.first(left)
        while entry != NONE:
            if self.includes(right, self.disjoint.item[entry]):
                return True
            entry = self.disjoint.next[entry]
        return False

    def in_paths_of(self, role: i64) -> set[int]:
        """The roles of the edges that a path which implies this one can have."""
        found: set[int] = set()
        todo = [int(role)]
        while todo:
            for sub in self.subs.items(todo.pop()):
                if sub not in found:
                    found.add(sub)
                    todo += [
                        int(link) for chain in self.chains.get(sub, []) for link in chain.links
                    ]
        return found

    def is_transitive(self, role: i64) -> bool:
        return any(self._squares(chain) for chain in self.chains.get(role, []))

    def is_only_transitive(self, role: i64) -> bool:
        """Whether R ∘ R ⊑ R is the only kind of chain told of the role."""
        return all(self._squares(chain) for chain in self.chains.get(role, []))

    def _squares(self, chain: Chain) -> bool:
        return (
            len(chain.links) == 2
            and self.equivalent(chain.links[0], chain.role)
            and self.equivalent(chain.links[1], chain.role)
        )

    def close(self) -> None:
        self._row = filled(self.count, NONE)
        self.is_simple = vec[bool]([True] * self.count)
        for role in range(self.count):
            self._close_above(role)
        for chain in self._told_chains:
            for sup in self.supers.items(chain.role):
                self.is_simple[sup] = False
                if self.includes(sup, chain.role):
                    self.chains.setdefault(sup, []).append(chain)

    def trim(self) -> None:
        """Say each thing about paths once, in a closed box: every repeat multiplies the automata.

        A link is spelt as the least of its equivalent roles, and a chain goes if another has a
        super-role in each place.
        """
        self._is_trimmed = True
        for chain in self._told_chains:
            chain.links = vec[i64]([self._least_equivalent(link) for link in chain.links])
        for role, chains in self.chains.items():
            kept: list[Chain] = []
            for chain in chains:
                if not any(self._follows(chain, other) for other in kept):
                    kept = [other for other in kept if not self._follows(other, chain)] + [chain]
            self.chains[role] = kept

    def _least_equivalent(self, role: i64) -> i64:
        least = role
        for sup in self.supers.items(role):
            if sup < least and self.includes(sup, role):
                least = sup
        return least

    def _follows(self, chain: Chain, other: Chain) -> bool:
        own, wider = chain.links, other.links
        return len(own) == len(wider) and all(
            self.includes(own[index], wider[index]) for index in range(len(own))
        )

    def nested(self, role: i64) -> vec[i64]:
        """The sub-roles whose automata are part of this role's, which has all their paths."""
        if role not in self._nested:
            found = vec[i64](
                [s for s in self.subs.items(role) if s in self.chains and self._is_new(s, role)]
            )
            if self._is_trimmed:
                least = vec[i64]([sub for sub in found if sub == self._least_equivalent(sub)])
                found = vec[i64](
                    [s for s in least if not any(s != t and self.includes(s, t) for t in least)]
                )
            self._nested[role] = found
        return self._nested[role]

    def _is_new(self, sub: i64, role: i64) -> bool:
        """Whether a sub-role has paths that the role's own chains do not follow."""
        if self.includes(role, sub):
            return False
        return not (self.is_transitive(role) and self.is_only_transitive(sub))

    def _close_above(self, role: i64) -> None:
        found = vec[i64]([role])
        if self._told.first(role) != NONE:
            row: i64 = len(self._bits)
            self._row[role] = row
            for _ in range((self.count >> 5) + 1):
                self._bits = append(self._bits, 0)
            index: i64 = 0
            while index < len(found):
                for sup in self._told.items(found[index]):
                    if not self.includes(role, sup):
                        self._bits[row + (sup >> 5)] |= 1 << (sup & 31)
                        found = append(found, sup)
                index += 1
        excluded = PairMap()
        for sup in found:
            self.supers.add(role, sup)
            self.subs.add(sup, role)
            for other in self._told_disjoint.items(sup):
                if excluded.get(other, 0) == NONE:
                    excluded.put(other, 0, 1)
                    self.disjoint.add(role, other)
