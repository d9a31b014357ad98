"""Classification from models rather than by pairs (Glimm, Horrocks, Motik, Shearer, Stoilos 2012).

One model of a class bounds its subsumers: they are in the root's label, or unfold both ways and
have their guard there. Those that came without a choice are known, and only the rest are tested.
"""

from typing import Final, final

from librt.vecs import append, extend, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import TOP
from owl_alc.engine.knowledge import ADMITTED, MARKED
from owl_alc.engine.saturation.context import Context
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tableau.graph import LABEL, Graph
from owl_alc.engine.tables import FREE, NONE, Lists, filled, sorted_set
from owl_alc.tasks.oracle import Oracle
from owl_alc.tasks.reduction import Reducer, Subsumers, reduce

_UNSEEN: Final = -2


@final
class Classifier:
    def __init__(self, oracle: Oracle, count: i64) -> None:
        """`count` is the number of the ontology's own classes; questions may add others."""
        self.oracle: Final = oracle
        self.kb: Final = oracle.kb
        self.translator: Final = oracle.translator
        self.count: Final = count
        self.subsumers: Final = Subsumers(count)
        self.is_decided: Final = vec[bool]([False] * count)  # by name: its subsumers are all there
        self.keeps_progress = False
        self.settled_types: dict[int, vec[i64]] = {}  # by individual, while others need tests
        self.left_open: i64 = 0  # classes that needed the tableau
        self._marks = filled(count, 0)
        self._round: i64 = 0

    def classify(self) -> Reducer:
        control, concepts = self.oracle.control, self.translator.class_concepts
        control.enter("saturate", self.count)
        self._skip_plain_classes()
        left = vec[i64]()
        order = self._depth_first()
        for position in range(len(order)):
            name = order[position]
            control.done = position
            if self.subsumers.parent[name] != NONE:
                continue
            context = self.oracle.context(concepts[name])
            if context is None:
                left = append(left, name)
            elif context.clashed:
                self.is_decided[name] = True
            elif context.insufficient or self._has_guards(context):
                left = append(left, name)
            else:
                self.subsumers.above[name] = self._named(context)
                self.is_decided[name] = True
            if position & 255 == 0:
                control.poll()
        control.enter("search", len(left))
        witnesses = self.oracle.witnesses(vec[i64]([concepts[name] for name in left]))
        for index in range(len(left)):
            name = left[index]
            tests = self.oracle.tests()
            self.subsumers.above[name] = self._subsumers(concepts[name], witnesses[index])
            self.is_decided[name] = True
            self.left_open += 1 if self.oracle.tests() > tests else 0
            control.done += 1
            control.poll()
        control.enter("hierarchy")
        return reduce(self.subsumers, control)

    def named_subsumers(self, concept: i64) -> vec[i64]:
        """The numbers of all the classes above a concept; none if it is unsatisfiable."""
        context = self.oracle.context(concept)
        is_open = context is not None and context.insufficient
        return self._subsumers(
            concept, self.oracle.witnesses(vec[i64]([concept]))[0] if is_open else None
        )

    def _subsumers(self, concept: i64, witness: Witness | None) -> vec[i64]:
        oracle = self.oracle
        context = oracle.context(concept)
        known, possible = vec[i64](), vec[i64]()
        if context is not None:
            if context.clashed or (witness is not None and witness.refuted):
                return known
            known, possible = self._named(context), self._guarded(context, context.concepts())
        if witness is not None:
            certain = vec[i64]([i64(held) for held in witness.certain])
            chosen = vec[i64]([i64(held) for held in witness.chosen])
            for held in certain:
                if self._is_class(held):
                    known = append(known, self.translator.class_number(held))
            possible = extend(possible, vec[i64]([held for held in chosen if self._is_class(held)]))
            added = extend(certain, chosen)
            possible = extend(possible, self._guarded(witness.context, added))
            possible = vec[i64]([each for each in sorted_set(possible) if each ^ 1 not in added])
        elif context is None or context.insufficient:
            oracle.testing = concept
            tableau = oracle.tableau()
            if not tableau.model_concept(concept, vec[i64]([each ^ 1 for each in possible]), True):
                return vec[i64]()
            possible = vec[i64]()
            for candidate in self.possible_at(tableau.graph, tableau.root):
                if tableau.graph.is_certain(tableau.root, candidate):
                    known = append(known, self.translator.class_number(candidate))
                else:
                    possible = append(possible, candidate)
        known = self._close(append(known, 0), len(possible) > 0)
        undecided = vec[i64]()
        for candidate in possible:
            if self._marks[self.translator.class_number(candidate)] != self._round:
                undecided = append(undecided, candidate)
        if len(undecided) > 0:
            for candidate in oracle.subsumers_among(concept, undecided):
                known = append(known, self.translator.class_number(candidate))
        return known

    def possible_at(self, graph: Graph, node: i64) -> vec[i64]:
        """The classes, as concepts, that may hold at a node in the model of a complete graph."""
        node = graph.representative(node)
        candidates = self.oracle.candidates
        found = vec[i64]()
        fact = graph.get(node, LABEL)
        while fact != NONE:
            concept = graph.trail.what(fact)
            if self._is_class(concept):
                found = append(found, concept)
            entry = candidates.first(concept)
            while entry != NONE:
                atom = candidates.item[entry]
                if self._is_class(atom) and not (
                    graph.has(node, atom) or graph.has(node, atom ^ 1)
                ):
                    found = append(found, atom)
                entry = candidates.next[entry]
            fact = graph.trail.previous(fact)
        return found

    def _is_class(self, concept: i64) -> bool:
        """Whether it is what shows a class in a label: its mark, if it has one."""
        return self._is_name(concept) and not self.kb.has_flag(concept, MARKED)

    def _is_name(self, concept: i64) -> bool:
        return 0 <= self.translator.class_number(concept) < self.count

    def _named(self, context: Context) -> vec[i64]:
        found = vec[i64]()
        for held in context.label:
            if held != FREE and self._is_class(i64(held)):
                found = append(found, self.translator.class_number(i64(held)))
        return found

    def _has_guards(self, context: Context) -> bool:
        has_any = len(self.oracle.candidates.item) > 0
        return has_any and len(self._guarded(context, context.concepts())) > 0

    def _guarded(self, context: Context, guards: vec[i64]) -> vec[i64]:
        """The classes that may hold where these concepts are, and that the context leaves open."""
        candidates = self.oracle.candidates
        found = vec[i64]()
        for concept in guards:
            entry = candidates.first(concept)
            while entry != NONE:
                atom = candidates.item[entry]
                if self._is_class(atom) and not (context.has(atom) or context.has(atom ^ 1)):
                    found = append(found, atom)
                entry = candidates.next[entry]
        return found

    def _close(self, names: vec[i64], inherit: bool) -> vec[i64]:
        """The distinct names, marked; with `inherit`, also all that is known to be above them."""
        self._round += 1
        marks, found = self._marks, vec[i64]()
        for name in names:
            if marks[name] == self._round:
                continue
            for other in self.subsumers.above[name] if inherit else vec[i64]():
                if marks[other] != self._round:
                    marks[other] = self._round
                    found = append(found, other)
            if marks[name] != self._round:
                marks[name] = self._round
                found = append(found, name)
        return found

    def _depth_first(self) -> vec[i64]:
        """All names, each after a told parent, while its rules are in the processor's cache."""
        children, pending = Lists(), vec[i64]()
        for name in range(self.count):
            children.add(self._told_parent(name), name)
        order, is_listed = vec[i64](), vec[bool]([False] * self.count)
        for start in range(self.count):  # a cycle of told parents is not below the top
            pending = append(pending, start)
            while len(pending) > 0:
                pending, name = pop(pending)
                if not is_listed[name]:
                    is_listed[name] = True
                    order = append(order, name)
                    pending = extend(pending, children.items(name))
        return order

    def _told_parent(self, name: i64) -> i64:
        implied = self.kb.implied
        entry = implied.first(self.translator.class_concepts[name])
        while entry != NONE:
            parent = self.translator.class_number(implied.item[entry])
            if parent != name and self._is_name(implied.item[entry]):
                return parent
            entry = implied.next[entry]
        return 0

    def _skip_plain_classes(self) -> None:
        """A class whose only negative use is A ⊑ B has the subsumers of B, and itself.

        Any instance of B can be put into A without harm to a model. Listing the subsumers of such
        classes would make a deep hierarchy cost the square of its size.
        """
        state = filled(self.count, _UNSEEN)
        state[0] = NONE
        for start in range(1, self.count):
            path = vec[i64]()
            name = start
            while name != NONE and state[name] == _UNSEEN:
                state[name] = self._only_parent(self.translator.class_concepts[name])
                path = append(path, name)
                name = state[name]
            if name != NONE and name in path:
                state[name] = NONE  # a cycle needs one member with a set of its own
            while len(path) > 0:
                path, name = pop(path)
                if state[name] != NONE:
                    self.subsumers.set_parent(name, state[name])

    def _only_parent(self, atom: i64) -> i64:
        kb = self.kb
        if (
            not kb.is_primitive(atom)
            or kb.has_flag(atom ^ 1, ADMITTED)
            or kb.partner_count(atom) > 0
            or self.oracle.candidates.first(atom) != NONE
        ):
            return NONE
        entry = kb.implied.first(atom)
        if entry == NONE:
            return self.translator.class_number(TOP)
        if kb.implied.next[entry] != NONE or not self._is_name(kb.implied.item[entry]):
            return NONE
        return self.translator.class_number(kb.implied.item[entry])
