"""The label of the witness that is being solved: its context's, and a stack of facts on top.

Each fact has its *grounds*, a set held as an integer: `GUESS`, a bit for each input, and above
those a bit for each decision. A fact with no grounds follows from the context and what is given.
"""

from typing import Final, final

from librt.vecs import append, extend, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import ALL, AND, AT_LEAST, AT_MOST, BOTTOM, NOMINAL, OR, SELF, SOME
from owl_alc.engine.saturation.rulebook import (
    FEW_PARTNERS,
    HEADER,
    IMPLIED_END,
    KIND,
    PAIRS_END,
    PARTNERS,
    UPWARD_END,
)
from owl_alc.engine.saturation.saturation import Saturation
from owl_alc.engine.sharing.edges import Edge
from owl_alc.engine.sharing.witness import Witness
from owl_alc.engine.tables import FREE, NONE, padded, truncated

GUESS: Final = 1  # it is not known to follow; as a conflict, it is giving up


@final
class Label:
    def __init__(self, saturation: Saturation, witness: Witness) -> None:
        closure = saturation.closure
        self.saturation: Final = saturation
        self.kb: Final = closure.kb
        self.concepts: Final = closure.concepts
        self.rules: Final = closure.rules
        self.witness = witness
        self.context = witness.context
        self.facts = vec[i64]()
        self.grounds: list[int] = []  # of each of those
        self.generators = vec[i64]()
        self.constraints = vec[i64]()  # its ⊔, ≤ and Self concepts
        self.sends = vec[i64]()
        self.send_grounds: list[int] = []
        self.conflict: int | None = None  # its grounds
        self.inputs = 0  # the bits of the inputs, once they are in
        self.culprits = 0  # those that have turned out hot
        self.first_late_decision = 0  # the bit of the first decision after the inputs came in
        self.work: i64 = 0
        self._foralls = vec[i64]()  # role, filler, fact, ...
        self._expanded: i64 = 0
        self._place = vec[i64]()  # by concept: where in `facts` it is, if it is there
        self._sent_in = vec[i64]()  # by concept: the last round in which it is known to be sent
        self._round: i64 = 0
        self._told_foralls = vec[i64]()  # role, filler, ... of the context
        self._told_for: i64 = NONE
        self._demands: dict[int, tuple[int, int]] = {}  # by edge: `_foralls` seen, and demands

    def begin(self, witness: Witness, generators: vec[i64]) -> None:
        self.undo(vec[i64]([0] * 5))
        self.witness, self.context = witness, witness.context
        self.generators = extend(self.generators, generators)
        self.constraints = extend(self.constraints, self.context.constraints)
        self.culprits = 0
        self.drop_inputs()

    def drop_inputs(self) -> None:
        """Go back to what the witness was known to send before `allow_sends`."""
        witness = self.witness
        self.inputs = 0
        self._round += 1
        for role in witness.edge.roles:
            self._note_sent(self.saturation.port(self.context, role).sent)
        self._note_sent(witness.lemmas)
        self._note_sent(witness.wishes)

    def _note_sent(self, sends: vec[i64]) -> None:
        self._sent_in = padded(self._sent_in, len(self.concepts.kind), 0)
        for concept in sends:
            self._sent_in[concept] = self._round

    def mark(self) -> vec[i64]:
        """All facts so far must have been expanded."""
        lists = [self.facts, self.generators, self.constraints, self._foralls, self.sends]
        return vec[i64]([len(each) for each in lists])

    def undo(self, mark: vec[i64]) -> None:
        self.facts, self._expanded = truncated(self.facts, mark[0]), mark[0]
        self.generators = truncated(self.generators, mark[1])
        self.constraints = truncated(self.constraints, mark[2])
        self._foralls = truncated(self._foralls, mark[3])
        self.sends = truncated(self.sends, mark[4])
        del self.grounds[mark[0] :]
        del self.send_grounds[mark[4] :]
        self.conflict = None
        self._demands.clear()

    def _find(self, concept: i64) -> i64:
        place = self._place[concept] if concept < len(self._place) else NONE
        is_there = place != NONE and place < len(self.facts) and self.facts[place] == concept
        return place if is_there else NONE

    def has(self, concept: i64) -> bool:
        return self._find(concept) != NONE or self.context.has(concept)

    def why(self, concept: i64) -> int:
        """The grounds of a concept that it has."""
        place = self._find(concept)
        return 0 if place == NONE else self.grounds[place]

    def add(self, concept: i64, grounds: int) -> None:
        if self.has(concept):
            return
        if concept == BOTTOM:
            self.fail(grounds)
        elif self.has(concept ^ 1):
            self.fail(grounds | self.why(concept ^ 1))
        elif self.context.is_individual or self.concepts.kind[concept] == NOMINAL:
            self.fail(grounds | GUESS)  # an individual is not ours to change
        else:
            if concept >= len(self._place):
                self._place = padded(self._place, len(self.concepts.kind), NONE)
            self._place[concept] = len(self.facts)
            self.facts = append(self.facts, concept)
            self.grounds.append(grounds)

    def fail(self, grounds: int) -> None:
        """A conflict that is due to inputs makes one of them hot, and the search goes on."""
        blamed = grounds & self.inputs
        if blamed != 0 and grounds < self.first_late_decision:
            if blamed & self.culprits == 0:
                self.culprits |= 1 << (blamed.bit_length() - 1)  # the latest is the rarest
        elif self.conflict is None:
            self.conflict = grounds

    def send(self, concept: i64, grounds: int) -> None:
        """The predecessor must have the concept."""
        is_known = concept < len(self._sent_in) and self._sent_in[concept] == self._round
        if concept in self.witness.barred or (not is_known and grounds & self.inputs != 0):
            self.fail(grounds | GUESS)
        elif not is_known or (grounds == 0 and concept in self.witness.wishes):
            self.sends = append(self.sends, concept)
            self.send_grounds.append(grounds)

    def allow_sends(self) -> None:
        """What it sends without its inputs, they may send too."""
        self._note_sent(self.sends)

    def close(self) -> bool:
        """Apply the rules that need no choice, and say whether there is no conflict."""
        while self._expanded < len(self.facts) and self.conflict is None:
            self._expanded += 1
            self.work += 1
            self._expand(self._expanded - 1)
        return self.conflict is None

    def _expand(self, fact: i64) -> None:
        rules, concepts = self.rules, self.concepts
        concept, grounds = self.facts[fact], self.grounds[fact]
        record = rules.record(concept)
        for place in range(record + HEADER, rules.get(record + IMPLIED_END)):
            self.add(rules.get(place), grounds)
        for place in range(rules.get(record + IMPLIED_END), rules.get(record + UPWARD_END), 2):
            self._note_forall(rules.get(place), rules.get(place + 1), fact)
        if rules.get(record + PARTNERS) > 0:
            self._pair(concept, record, grounds)
        kind = rules.get(record + KIND)
        if kind == AND:
            for index in range(concepts.start(concept), concepts.end(concept)):
                self.add(concepts.operands[index], grounds)
        elif kind == ALL:
            self._note_forall(concepts.role[concept], concepts.filler[concept], fact)
        elif kind in (OR, AT_MOST, SELF):
            self.constraints = append(self.constraints, concept)
            for lemma in self.saturation.common_subsumers(concept) if kind == OR else vec[i64]():
                self.add(lemma, grounds)
        elif kind in (SOME, AT_LEAST):
            self.generators = append(self.generators, concept)
            self.trigger(concepts.role[concept], grounds)
            if not self.kb.roles.is_data[concepts.role[concept]]:
                for lemma in self.saturation.successor(concept).sent:
                    self.add(lemma, grounds)

    def trigger(self, role: i64, grounds: int) -> None:
        on_edge = self.kb.on_edge
        entry = on_edge.first(role)
        while entry != NONE:
            self.add(on_edge.item[entry], grounds)
            entry = on_edge.next[entry]

    def _note_forall(self, role: i64, filler: i64, fact: i64) -> None:
        if self.kb.is_generated(role):
            self._foralls = append(append(append(self._foralls, role), filler), fact)
        if self.witness.edge.leads_back_along(role):
            self.send(filler, self.grounds[fact])

    def _pair(self, concept: i64, record: i64, grounds: int) -> None:
        rules, kb = self.rules, self.kb
        partners = rules.get(record + PARTNERS)
        if partners <= FEW_PARTNERS:
            for place in range(rules.get(record + UPWARD_END), rules.get(record + PAIRS_END), 2):
                if self.has(rules.get(place)):
                    self.add(rules.get(place + 1), grounds | self.why(rules.get(place)))
            return
        if partners <= self.context.size + len(self.facts):
            others = kb.partners.items(concept)
        else:
            others = extend(self.context.concepts(), self.facts)
        for other in others:
            if self.has(other) and kb.conclusion(concept, other) != NONE:
                self.add(kb.conclusion(concept, other), grounds | self.why(other))

    def demands(self, edge: Edge) -> int:
        """The fillers of the ∀ that reach along an edge."""
        known = self._demands.get(edge.number)
        seen, demands = (0, self._told_demands(edge)) if known is None else known
        foralls = self._foralls
        if known is None or seen < len(foralls):
            fillers = vec[i64]()
            for place in range(i64(seen), len(foralls), 3):
                if edge.is_along(foralls[place]):
                    fillers = append(fillers, foralls[place + 1])
            if len(fillers) > 0:
                demands |= edge.encode(fillers)
            self._demands[edge.number] = (len(foralls), demands)
        return demands

    def why_demanded(self, edge: Edge, concept: i64) -> int:
        """The grounds of the first ∀ that makes a demand."""
        if (self._told_demands(edge) >> int(edge.bit(concept))) & 1 == 0:
            foralls = self._foralls
            for place in range(0, len(foralls), 3):
                if foralls[place + 1] == concept and edge.is_along(foralls[place]):
                    return self.grounds[foralls[place + 2]]
        return 0

    def _told_demands(self, edge: Edge) -> int:
        demands = edge.demands_of.get(self.context.number)
        if demands is None:
            told, fillers = self._foralls_of_context(), vec[i64]()
            for place in range(0, len(told), 2):
                if edge.is_along(told[place]):
                    fillers = append(fillers, told[place + 1])
            demands = edge.demands_of[self.context.number] = edge.encode(fillers)
        return demands

    def _foralls_of_context(self) -> vec[i64]:
        """Those along which a successor can lie."""
        kb, rules = self.kb, self.rules
        state = self.context.number << 20 | kb.generated_roles
        if self._told_for != state:
            told = vec[i64](capacity=len(self._told_foralls))
            for held in self.context.label:
                if held == FREE:
                    continue
                concept = i64(held)
                record = rules.record(concept)
                for place in range(
                    rules.get(record + IMPLIED_END), rules.get(record + UPWARD_END), 2
                ):
                    if kb.is_generated(rules.get(place)):
                        told = append(append(told, rules.get(place)), rules.get(place + 1))
                if rules.get(record + KIND) == ALL and kb.is_generated(self.concepts.role[concept]):
                    told = append(told, self.concepts.role[concept])
                    told = append(told, self.concepts.filler[concept])
            self._told_foralls, self._told_for = told, state
        return self._told_foralls
