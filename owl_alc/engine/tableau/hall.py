"""Different things among few places, by bipartite matching (Régin, AAAI 1994).

Members of a group may each have to be one of some individuals, which have room for one; or to be
linked to one of some individuals, whose ≤ or key gives their room; or to have a key's values.
By Hall's theorem they all fit, unless some of them have too few places between them. Those then
clash.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import AT_MOST, NOMINAL, OR, TOP
from owl_alc.engine.safe_rules import LINK, SimpleKey, simple_keys
from owl_alc.engine.tableau.graph import FORALLS, Graph
from owl_alc.engine.tableau.grounding import capacity, target_of
from owl_alc.engine.tableau.merging import members
from owl_alc.engine.tableau.trail import GROUP
from owl_alc.engine.tables import NONE, PairMap

_LARGEST_GROUP: Final = 2_000
_ITSELF: Final = -2  # in the place of a role: the member is the place


@final
class Claim:
    """One member's need of a place."""

    def __init__(self, node: i64, disjunction: i64) -> None:
        self.node: Final = node
        self.disjunction: Final = disjunction
        self.cases: dict[int, int] = {}  # by place: the disjunct
        self.reasons = vec[i64]()
        self.place: i64 = NONE


def check_group(graph: Graph, group: i64, favourites: PairMap, claimants: list[int]) -> bool:
    """Clash and say so, or else note a matching as the favourite disjunct of each claimant."""
    claims: dict[int, dict[int, Claim]] = {}  # by role and member
    for node in members(graph, group, _LARGEST_GROUP):
        for held in graph.label(node):
            role = _role_of(graph, held) if graph.concepts.kind[held] == OR else NONE
            if role == NONE or graph.trail.find(node, group, GROUP) == NONE:
                continue
            claim, own = _claim(graph, node, held, group), claims.setdefault(role, {})
            claimants.append(node)
            if node not in own or len(claim.cases) < len(own[node].cases):
                own[node] = claim
    return any(
        _match_individuals(graph, role, list(own.values()), favourites)
        for role, own in claims.items()
    )


def _role_of(graph: Graph, disjunction: i64) -> i64:
    """How its disjuncts lead to individuals, if they all do, and in one way."""
    concepts = graph.concepts
    found: i64 = NONE
    for index in range(concepts.start(disjunction), concepts.end(disjunction)):
        case, role = concepts.operands[index], NONE
        if concepts.kind[case] == NOMINAL:
            role = _ITSELF
        elif target_of(graph, case) != NONE:
            role = concepts.role[case]
        if role == NONE or found not in (NONE, role):
            return NONE
        found = role
    return found


def _claim(graph: Graph, node: i64, disjunction: i64, group: i64) -> Claim:
    concepts, claim = graph.concepts, Claim(node, disjunction)
    claim.reasons = vec[i64]([graph.trail.find(node, group, GROUP), graph.fact(node, disjunction)])
    for case in concepts.parts(disjunction):
        place = (
            concepts.number[case] + 1 if concepts.kind[case] == NOMINAL else target_of(graph, case)
        )
        if graph.known(node, case) != NONE:
            claim.cases = {place: case}
            claim.reasons = vec[i64]([claim.reasons[0], graph.known(node, case)])
            break
        if graph.known(node, case ^ 1) != NONE:
            claim.reasons = append(claim.reasons, graph.known(node, case ^ 1))
        elif not _is_turned_away(graph, claim, case, place):
            claim.cases[place] = case
    return claim


def _is_turned_away(graph: Graph, claim: Claim, case: i64, place: i64) -> bool:
    """a : ∃R.{b} is refuted by a ∀ at either end whose filler is false at the other.

    If so, those two facts join the claim's reasons.
    """
    role = graph.concepts.role[case]
    return graph.concepts.kind[case] != NOMINAL and (
        _forbids(graph, place, role ^ 1, claim.node, claim)
        or _forbids(graph, claim.node, role, place, claim)
    )


def _forbids(graph: Graph, node: i64, role: i64, other: i64, claim: Claim) -> bool:
    for fact in graph.reaching(node, FORALLS, role):
        held = graph.known(other, graph.concepts.filler[graph.trail.what(fact)] ^ 1)
        if held != NONE:
            claim.reasons = append(append(claim.reasons, fact), held)
            return True
    return False


def _match_individuals(graph: Graph, role: i64, claims: list[Claim], favourites: PairMap) -> bool:
    bounds: dict[int, int] = {}  # by place: its ≤ fact
    room: dict[int, int] = {}
    anywhere = 1 if role == _ITSELF else _room_anywhere(graph, role ^ 1, len(claims))
    claimants, qualifiers = vec[i64]([claim.node for claim in claims]), set[int]()
    for place in {place for claim in claims for place in claim.cases}:
        bounds[place] = NONE if role == _ITSELF else capacity(graph, place, role ^ 1, claimants)
        if bounds[place] != NONE:
            room[place] = graph.concepts.number[graph.trail.what(bounds[place])]
            qualifiers.add(graph.concepts.filler[graph.trail.what(bounds[place])])
        else:
            room[place] = anywhere
    for claim in claims:
        for qualifier in qualifiers - {int(TOP)}:
            claim.reasons = append(claim.reasons, graph.fact(claim.node, qualifier))
    if match(graph, claims, room, bounds, favourites):
        return True
    keys = [] if role == _ITSELF else simple_keys(graph.kb.rules, LINK)
    return any(
        _match_by_key(graph, key, claims, favourites)
        for key in keys
        if graph.roles.includes(role, key.role)
    )


def _match_by_key(graph: Graph, key: SimpleKey, claims: list[Claim], favourites: PairMap) -> bool:
    """Two owners with the same value would be the same, so a value has room for one."""
    keyed: list[Claim] = []
    for claim in claims:
        facts = vec[i64]([graph.fact(claim.node, each) for each in key.of_owner])
        for place in claim.cases:
            facts = extend(facts, vec[i64]([graph.fact(place, each) for each in key.of_value]))
        if claim.node <= graph.individuals and NONE not in facts:
            own = Claim(claim.node, claim.disjunction)
            own.cases, own.reasons = claim.cases, extend(facts, claim.reasons)
            keyed.append(own)
    room = {place: 1 for claim in keyed for place in claim.cases}
    return match(graph, keyed, room, {}, favourites)


def _room_anywhere(graph: Graph, role: i64, most: i64) -> i64:
    """The tightest ≤n S.⊤ that the first edge of the role brings with it, as a functional one's."""
    concepts = graph.concepts
    for rule in graph.kb.on_edge.items(role):
        is_bound = concepts.kind[rule] == AT_MOST and concepts.filler[rule] == TOP
        if is_bound and graph.roles.includes(role, concepts.role[rule]):
            most = min(most, concepts.number[rule])
    return most


def match(
    graph: Graph,
    claims: list[Claim],
    room: dict[int, int],
    bounds: dict[int, int],
    favourites: PairMap,
) -> bool:
    """Clash and say so, or note the favourites. `bounds` has the fact behind a place's room."""
    seated: dict[int, list[Claim]] = {place: [] for place in room}
    for claim in claims:
        crowd = _seat(claim, seated, room, favourites.get(claim.node, claim.disjunction))
        if crowd:
            reasons = vec[i64](
                [bounds.get(place, NONE) for place in {p for c in crowd for p in c.cases}]
            )
            for member in crowd:
                reasons = extend(reasons, member.reasons)
            graph.clash(graph.trail.citation(reasons), NONE)
            return True
    for claim in claims:
        favourites.put(claim.node, claim.disjunction, claim.cases[claim.place])
    return False


def _seat(
    claim: Claim, seated: dict[int, list[Claim]], room: dict[int, int], favourite: i64
) -> list[Claim]:
    """Seat a claim along an augmenting path. If there is none, give those that it reached."""
    reached = [claim]
    came_from: dict[int, Claim] = {}  # by place
    for current in reached:
        liked = [place for place, case in current.cases.items() if case == favourite]
        for place in liked + list(current.cases):
            if place in came_from:
                continue
            came_from[place] = current
            if len(seated[place]) < room[place]:
                while place != NONE:
                    mover = came_from[place]
                    seated[place].append(mover)
                    left = int(mover.place)
                    mover.place, place = place, left
                    if place != NONE:
                        seated[place].remove(mover)
                return []
            reached += seated[place]
    return reached
