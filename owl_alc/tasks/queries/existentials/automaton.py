"""The paths that imply a role, as a deterministic automaton that is built as it is used."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.tables import NONE, PairMap

STUCK: Final[i64] = 0  # the state with no way on


@final
class Automaton:
    """A state is a set of the concepts that ∀R.M unfolds to. It is final if it has M."""

    def __init__(self, kb: KnowledgeBase, role: i64) -> None:
        self.kb: Final = kb
        self.is_final = vec[bool]()
        self._marker: Final = kb.concepts.new_atom()
        self._foralls: list[vec[i64]] = []  # by state
        self._numbers: dict[tuple[int, ...], int] = {}
        self._steps: Final = PairMap()
        forall = kb.concepts.all(role, self._marker)
        kb.admit(forall)
        self._state([])
        self.start: Final = self._state([forall])

    def step(self, state: i64, role: i64) -> i64:
        """Where an edge of the role leads."""
        following = self._steps.get(state, role)
        if following == NONE:
            concepts = self.kb.concepts
            fillers = vec[i64]()
            for forall in self._foralls[state]:
                if self.kb.roles.includes(role, concepts.role[forall]):
                    fillers = append(fillers, concepts.filler[forall])
            if len(fillers) == 0:
                return STUCK
            following = self._state([int(filler) for filler in fillers])
            self._steps.put(state, role, following)
        return following

    def _state(self, concepts: list[int]) -> i64:
        held = set(concepts)
        for concept in concepts:
            for implied in self.kb.implied.items(concept):
                if implied not in held:
                    held.add(implied)
                    concepts.append(implied)
        foralls = sorted([each for each in held if self.kb.concepts.kind[each] == ALL])
        key = (int(self._marker in held), *foralls)
        if key not in self._numbers:
            self._numbers[key] = len(self._foralls)
            self._foralls.append(vec[i64](foralls))
            self.is_final = append(self.is_final, self._marker in held)
        return self._numbers[key]
