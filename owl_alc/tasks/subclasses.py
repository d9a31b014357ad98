"""The place of a class expression in the taxonomy."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.knowledge import ADMITTED
from owl_alc.engine.saturation.evaluation import Evaluation
from owl_alc.engine.tables import NONE, Lists, filled
from owl_alc.tasks.classification import Classifier
from owl_alc.tasks.reduction import Reducer
from owl_alc.tasks.taxonomy import BOTTOM, Position, Taxonomy

# What is known of a node.
_OUTSIDE: Final = 0
_OPEN: Final = 1
_BELOW: Final = 2


@final
class Locator:
    """Only a node below all of an expression's parents can be below it. Saturation's models settle
    most of those, and each that the tableau decides settles its ancestors or its descendants."""

    def __init__(self, classifier: Classifier, reducer: Reducer, taxonomy: Taxonomy) -> None:
        self.classifier: Final = classifier
        self.oracle: Final = classifier.oracle
        self.reducer: Final = reducer
        self.taxonomy: Final = taxonomy
        self._children: Final = Lists()
        self._concept_of: Final = filled(len(reducer.parents), NONE)  # by node
        for node in range(len(reducer.parents)):
            for parent in reducer.parents[node]:
                self._children.add(parent, node)
        for name in range(len(reducer.node_of)):
            node = reducer.node_of[name]
            if self._concept_of[node] == NONE or reducer.is_searched(name):
                self._concept_of[node] = self.oracle.translator.class_concepts[name]

    def locate(self, concept: i64) -> Position:
        above = self.classifier.named_subsumers(concept)
        if len(above) == 0:
            return self.taxonomy.position(BOTTOM)
        self.oracle.kb.admit(concept ^ 1)
        parents = self.reducer.lowest(above, NONE)
        candidates = self._below_all(parents)
        state = filled(len(self._concept_of), _OUTSIDE)
        for node in candidates:
            state[node] = _OPEN
        self._settle_by_saturation(concept, candidates, state)
        for index in range(len(candidates) - 1, -1, -1):
            node = candidates[index]
            if state[node] == _OPEN and not self._is_plain(node):
                self.oracle.control.poll()
                subsumers = self.oracle.subsumers_among(self._concept_of[node], vec[i64]([concept]))
                self._settle(node, _BELOW if len(subsumers) > 0 else _OUTSIDE, state)
        if state[parents[0]] == _BELOW:
            return self.taxonomy.position(parents[0])
        highest = [int(node) for node in candidates if self._is_highest(node, state)]
        return Position(NONE, [int(node) for node in parents], sorted(highest))

    def _is_highest(self, node: i64, state: vec[i64]) -> bool:
        return state[node] == _BELOW and all(
            state[parent] != _BELOW for parent in self.reducer.parents[node]
        )

    def _is_plain(self, node: i64) -> bool:
        """Whether the node is below the expression only if its parent is: see `Classifier`."""
        atom = self._concept_of[node]
        name = self.oracle.translator.class_number(atom)
        return not (self.reducer.is_searched(name) or self.oracle.kb.has_flag(atom ^ 1, ADMITTED))

    def _below_all(self, parents: vec[i64]) -> vec[i64]:
        reached = filled(len(self._concept_of), 0)  # from how many of the parents
        found = vec[i64]()
        for count in range(len(parents)):
            found = vec[i64]()
            todo = vec[i64]([parents[count]])
            seen = vec[bool]([False] * len(reached))
            while len(todo) > 0:
                todo, node = pop(todo)
                reached[node] += 1
                if reached[node] == count + 1:
                    found = append(found, node)
                entry = self._children.first(node)
                while entry != NONE:
                    if not seen[self._children.item[entry]]:
                        seen[self._children.item[entry]] = True
                        todo = append(todo, self._children.item[entry])
                    entry = self._children.next[entry]
        return found

    def _settle_by_saturation(self, concept: i64, candidates: vec[i64], state: vec[i64]) -> None:
        saturation = self.oracle.class_saturation()
        if saturation is None:
            return
        searched = vec[i64]([node for node in candidates if not self._is_plain(node)])
        for node in searched:
            saturation.context(self._concept_of[node])
        surely = Evaluation(saturation.closure, False).of(concept, True)
        possibly = Evaluation(saturation.closure, True).of(concept, True)
        for node in searched:
            context = saturation.context(self._concept_of[node])
            if surely[context.number]:
                self._settle(node, _BELOW, state)
            elif not (context.insufficient or possibly[context.number]):
                self._settle(node, _OUTSIDE, state)

    def _settle(self, start: i64, verdict: i64, state: vec[i64]) -> None:
        """What is below a subclass is one too, and what is above any other class is none."""
        if state[start] != _OPEN:
            return
        state[start] = verdict
        todo = vec[i64]([start])
        while len(todo) > 0:
            todo, node = pop(todo)
            others = self._children.items(node) if verdict == _BELOW else self.reducer.parents[node]
            for other in others:
                if state[other] == _OPEN:
                    state[other] = verdict
                    todo = append(todo, other)
