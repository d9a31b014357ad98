"""The kinds of edge from an element to a successor, and the *demands* that ∀ makes along them."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.roles import Roles
from owl_alc.engine.tables import NONE, PairMap


@final
class Edge:
    """A set of roles. A set of demands along it is an integer, with a bit for each concept."""

    def __init__(self, number: i64, own: vec[i64], roles: Roles) -> None:
        self.number: Final = number
        self.roles: Final = own
        self.demands_of: Final[dict[int, int]] = {}  # by context
        self._along: Final = vec[bool]([False] * roles.count)
        for role in own:
            for sup in roles.supers.items(role):
                self._along[sup] = True
        self._bit_of: Final = PairMap()
        self._concept_at = vec[i64]()

    def is_along(self, role: i64) -> bool:
        """Whether the successor is a neighbour along the role."""
        return self._along[role]

    def leads_back_along(self, role: i64) -> bool:
        """Whether, seen from the successor, its predecessor is."""
        return self._along[role ^ 1]

    def bit(self, concept: i64) -> i64:
        bit = self._bit_of.get(concept, 0)
        if bit == NONE:
            bit = len(self._concept_at)
            self._bit_of.put(concept, 0, bit)
            self._concept_at = append(self._concept_at, concept)
        return bit

    def concept_at(self, bit: i64) -> i64:
        return self._concept_at[bit]

    def encode(self, concepts: vec[i64]) -> int:
        if len(concepts) == 0:
            return 0
        bits = vec[i64]([self.bit(concept) for concept in concepts])
        octets = vec[i64]([0] * ((len(self._concept_at) >> 3) + 1))
        for bit in bits:
            octets[bit >> 3] |= 1 << (bit & 7)
        return int.from_bytes(bytes([octet for octet in octets]), "little")  # noqa: C416

    def decode(self, demands: int) -> vec[i64]:
        return vec[i64]([self._concept_at[bit] for bit in bits_of(demands)])


def bits_of(number: int) -> vec[i64]:
    """The places of the ones, in ascending order."""
    found = vec[i64]()
    octets = number.to_bytes((number.bit_length() + 7) >> 3, "little")
    for place in range(len(octets)):
        octet: i64 = octets[place]
        bit: i64 = 8 * place
        while octet != 0:
            if octet & 1 == 1:
                found = append(found, bit)
            octet >>= 1
            bit += 1
    return found


@final
class Edges:
    def __init__(self, roles: Roles) -> None:
        self._roles: Final = roles
        self._by_roles: Final[dict[tuple[int, ...], Edge]] = {}
        self._by_role: Final = vec[Edge | None]([None] * roles.count)
        self.none: Final = self.of(vec[i64]())  # a root has no predecessor

    def of(self, roles: vec[i64]) -> Edge:
        key = tuple(sorted({int(role) for role in roles}))
        if key not in self._by_roles:
            self._by_roles[key] = Edge(len(self._by_roles), vec[i64](key), self._roles)
        return self._by_roles[key]

    def single(self, role: i64) -> Edge:
        edge = self._by_role[role]
        if edge is None:
            edge = self.of(vec[i64]([role]))
            self._by_role[role] = edge
        return edge
