"""Witnesses: the elements of a shared model.

A witness is a context of the saturation, below one kind of edge, with some concepts *given* on top.
Many predecessors use it, and it takes the demands of them all as its *inputs*. That harms none of
them unless an input leads to a clash, or makes it send something new up to them. Such an input is
*hot*: from then on, whoever demands it uses another witness, to which it is given. So only the
demands that matter tell witnesses apart, which is abstraction refinement.
"""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i32, i64

from owl_alc.engine.concepts import BOTTOM, NOMINAL, OR, TOP
from owl_alc.engine.saturation.context import Context
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.edges import Edge, Edges
from owl_alc.engine.tables import NONE, PairMap, is_among_sorted, sorted_set

NOTHING: Final = vec[i64]()

_NO_FACTS: Final = vec[i32]()
_FEW_GENERATORS: Final = 3
_MOST_STAND_INS: Final = 16
_SPARE_VARIANTS: Final = 3000
_VARIANTS_PER_CONTEXT: Final = 4


@final
class Witness:
    """Until it is solved it is taken to exist and to send nothing, so that cycles can close."""

    def __init__(self, context: Context, edge: Edge, given: vec[i64], barred: vec[i64]) -> None:
        self.context: Final = context
        self.edge: Final = edge
        self.given: Final = given
        self.barred: Final = barred  # what it must not send
        self.inputs = 0
        self.hot = 0
        self.users: dict[Witness, int] = {}  # with their demands
        self.lemmas = NOTHING  # what any such successor sends, beyond what its ports do
        self.wishes = NOTHING  # what else this one sends
        self.certain = _NO_FACTS  # what follows from the context and what is given, beyond them
        self.chosen = _NO_FACTS  # the rest of its label
        self.successors = vec[Witness]()  # but for the sufficient contexts of single generators
        self.most_generators: i64 = 0  # that its label has had
        self.growths: i64 = 0  # how often that has risen
        self.failed = context.clashed  # no model was found
        self.refuted = context.clashed  # there is none, even with nothing barred
        self.is_started = False
        self.is_queued = False
        self.is_final = False  # a root that has been answered

    def is_given(self, concept: i64) -> bool:
        return is_among_sorted(concept, self.given, 0, len(self.given))


@final
class Pool:
    """The witnesses, by what they stand for."""

    def __init__(self, saturation: Saturation) -> None:
        self.saturation: Final = saturation
        self.edges: Final = Edges(saturation.closure.roles)
        self.variants: i64 = 0
        self._known: Final[dict[tuple[int, ...], Witness]] = {}
        self._needed: Final[dict[int, vec[i64]]] = {}  # by context
        self._stand_ins: Final = PairMap()  # by generator; ⊥ for none
        self._by_generator = vec[Witness | None]()

    def is_swamped(self) -> bool:
        """Whether a few contexts have spent all the spare variants: then little is being shared."""
        contexts: i64 = len(self.saturation.closure.contexts)
        return self.variants >= max(_SPARE_VARIANTS, 2 * _VARIANTS_PER_CONTEXT * contexts)

    def of_generator(self, generator: i64) -> Witness:
        while len(self._by_generator) <= generator:
            self._by_generator = append(self._by_generator, None)
        witness = self._by_generator[generator]
        if witness is None:
            port = self.saturation.successor(generator)
            witness = self.get(self.saturation.target(port), self.edges.single(port.role), NOTHING)
            self._by_generator[generator] = witness
        return witness

    def needed_generators(self, context: Context) -> vec[i64]:
        """Its ∃ and ≥, less each ∃R.C that the successor of another along R satisfies."""
        if len(context.generators) <= _FEW_GENERATORS:
            return context.generators
        if context.number not in self._needed:
            concepts, needed = self.saturation.closure.concepts, vec[i64]()
            by_role: dict[int, list[tuple[int, int]]] = {}
            for generator in context.generators:
                if self.saturation.closure.roles.is_data[concepts.role[generator]]:
                    needed = append(needed, generator)
                else:
                    rank = (-int(self.of_generator(generator).context.size), int(generator))
                    by_role.setdefault(concepts.role[generator], []).append(rank)
            for ranks in by_role.values():
                kept = vec[Context]()
                for _, each in sorted(ranks):
                    filler = concepts.filler[each]
                    if concepts.number[each] > 1 or not any(other.has(filler) for other in kept):
                        kept = append(kept, self.of_generator(each).context)
                        needed = append(needed, each)
            self._needed[context.number] = needed
        return self._needed[context.number]

    def stand_ins(self, generator: i64) -> i64:
        """For an ∃R.C whose successor must be named: ∃R.{b₁} ⊔ … for some bᵢ in C; else `NONE`."""
        known = self._stand_ins.get(generator, 0)
        if known == NONE:
            known = self._find_stand_ins(generator)
            self._stand_ins.put(generator, 0, known)
        return NONE if known == BOTTOM else known

    def _find_stand_ins(self, generator: i64) -> i64:
        saturation, kb = self.saturation, self.saturation.closure.kb
        concepts = kb.concepts
        role, filler = concepts.role[generator], concepts.filler[generator]
        if concepts.number[generator] > 1 or kb.roles.is_data[role]:
            return BOTTOM
        if concepts.kind[filler] == NOMINAL:
            return BOTTOM
        listed = concepts.parts(filler) if concepts.kind[filler] == OR else NOTHING
        cases = vec[i64]()
        for nominal in saturation.named_successors(generator)[:_MOST_STAND_INS]:
            if filler == TOP or nominal in listed or saturation.context(nominal).has(filler):
                cases = append(cases, concepts.some(role, nominal))
        disjunction = concepts.disjunction(cases)
        kb.admit(disjunction)
        return disjunction

    def of_filler(self, filler: i64, roles: vec[i64]) -> Witness | None:
        refinement = self.saturation.refinement
        core = refinement.merged_core(vec[i64]([filler]), roles)
        if core == NONE or refinement.may_break_disjointness(roles):
            return None
        return self.get(self.saturation.context(core), self.edges.of(roles), NOTHING)

    def get(self, context: Context, edge: Edge, given: vec[i64]) -> Witness:
        return self._intern(context, edge, sorted_set(given[:]), NOTHING)

    def for_demands(self, witness: Witness, demands: int) -> Witness:
        """The variant to which the hot ones among the demands are given."""
        while not witness.failed and witness.hot != 0 and demands & witness.hot != 0:
            given = witness.edge.decode(demands & witness.hot)
            for concept in witness.given:
                given = append(given, concept)
            given = sorted_set(given)
            if len(given) == len(witness.given):
                break
            witness = self._intern(witness.context, witness.edge, given, witness.barred)
        return witness

    def without(self, witness: Witness, sends: vec[i64]) -> Witness:
        """The variant that is barred from sending these too."""
        barred = sends[:]
        for concept in witness.barred:
            barred = append(barred, concept)
        return self._intern(witness.context, witness.edge, witness.given, sorted_set(barred))

    def _intern(self, context: Context, edge: Edge, given: vec[i64], barred: vec[i64]) -> Witness:
        parts = [int(context.number), int(edge.number)] + [int(concept) for concept in given]
        key = tuple(parts + [int(NONE)] + [int(concept) for concept in barred])
        witness = self._known.get(key)
        if witness is not None:
            return witness
        witness = Witness(context, edge, given, barred)
        if len(given) + len(barred) > 0:
            # Variants can be exponentially many, so they get a share of the whole.
            contexts: i64 = len(self.saturation.closure.contexts)
            if self.variants >= _SPARE_VARIANTS + _VARIANTS_PER_CONTEXT * contexts:
                witness.failed = True
                return witness
            self.variants += 1
        self._known[key] = witness
        return witness
