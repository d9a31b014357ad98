"""The knowledge base as the engine sees it: triggered rules and assertions over integers."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.engine.concepts import (
    ALL,
    AND,
    AT_MOST,
    ATOM,
    NOMINAL,
    NOT_SELF,
    OR,
    SELF,
    SOME,
    TOP,
    Concepts,
)
from owl_alc.engine.roles import Chain, Roles
from owl_alc.engine.safe_rules import Rule
from owl_alc.engine.tables import NONE, Lists, PairMap, padded
from owl_alc.engine.value_triggers import ValueTriggers

# What is known of a concept.
ADMITTED: Final = 1  # it may come into a label
DEFINED: Final = 2  # an atom that unfolds both ways, so it can hold without being in a label
QUALIFIER: Final = 4  # the filler of an at-most restriction
JOINT: Final = 8  # a fresh atom that stands for all the conclusions of one pair
FINAL_STATE: Final = 16  # a fresh atom that serves as the final state of its role's automaton
MARKED: Final = 32  # a defined atom with a *mark*: a primitive atom that holds just where it does

_FLAG_BITS: Final = 8


@final
class KnowledgeBase:
    """The TBox is four kinds of rule, none of which holds a choice:

    - `implied`: C ⊑ D fires when C comes into a label. Those of ⊤ fire on every node.
    - pairs: C₁ ⊓ C₂ ⊑ D fires when the second of the two comes.
    - `on_edge`: ∃R.⊤ ⊑ D fires when a node gets an edge of R, or must have one.
    - `on_value`: ∃P.W ⊑ D fires when a node has a value in the data range W.
    """

    def __init__(self) -> None:
        self.concepts = Concepts()
        self.roles = Roles()
        self.implied = Lists()
        self.partners = Lists()
        self.on_edge = Lists()  # closed under sub-roles
        self.on_value = ValueTriggers(self.concepts, self.roles)
        self.loops = Lists()  # by role: the Self concepts that a loop of it makes true
        self.stronger = PairMap()  # by ≥ or ≤, and 0: the next tighter one that implies it
        self.nominals = vec[i64]()  # by individual
        self.class_assertions = vec[i64]()  # individual, concept, ...
        self.role_assertions = vec[i64]()  # subject, role, object, ...
        self.equalities = vec[i64]()  # individual, individual, ...
        self.inequalities: list[vec[i64]] = []  # groups of pairwise different individuals
        self.rules: list[Rule] = []
        self.rule_roles: set[int] = set()  # the data roles that some rule reads
        self.inventions_left: i64 = 0  # how many more new values rules may assert
        self.has_nominals = False  # a label can name an individual
        self.source: i64 = 0  # the number of the axiom being added, from 1
        self.generated_roles: i64 = 0  # it grows whenever `is_generated` changes
        self._has_counting = False
        self._pairs = PairMap()
        self._partner_count = vec[i64]()
        self._flags = vec[i64]()  # and above them, the source that admitted the concept
        self._unadmitted = vec[i64]()
        self._generated = vec[i64]()

    def new_individual(self) -> i64:
        individual: i64 = len(self.nominals)
        self.nominals = append(self.nominals, self.concepts.new_nominal(individual))
        return individual

    def has_flag(self, concept: i64, flag: i64) -> bool:
        return concept < len(self._flags) and self._flags[concept] & flag != 0

    def set_flag(self, concept: i64, flag: i64) -> None:
        if concept >= len(self._flags):
            self._flags = padded(self._flags, len(self.concepts.kind), 0)
        self._flags[concept] |= flag

    def source_of(self, concept: i64) -> i64:
        return self._flags[concept] >> _FLAG_BITS if concept < len(self._flags) else 0

    def is_primitive(self, concept: i64) -> bool:
        """Whether, in the model of a complete graph, it holds just where it is in the label."""
        return self.concepts.kind[concept] == ATOM and not self.has_flag(concept, DEFINED)

    def give_mark(self, atom: i64) -> i64:
        """A new mark for a defined atom."""
        mark = self.concepts.new_atom()
        self.set_flag(atom, DEFINED | MARKED)
        self.concepts.filler[atom] = mark
        return mark

    def shown(self, concept: i64) -> i64:
        """The mark of a concept that has one, and otherwise the concept."""
        return self.concepts.filler[concept] if self.has_flag(concept, MARKED) else concept

    def is_generated(self, role: i64) -> bool:
        """Whether some admitted concept asks for an edge of this role or of a sub-role."""
        return role < len(self._generated) and self._generated[role] == 1

    def can_merge(self) -> bool:
        return self.has_nominals or self._has_counting

    def can_imply_edges(self) -> bool:
        """Whether anything but an inclusion of roles can put an edge beside another."""
        return self.can_merge() or len(self.loops.item) + len(self.roles.chains) > 0

    def is_read_by_rules(self, role: i64) -> bool:
        return len(self.rule_roles) > 0 and role in self.rule_roles

    def partner_count(self, concept: i64) -> i64:
        if concept >= len(self._partner_count):
            return 0
        return self._partner_count[concept]

    def conclusion(self, left: i64, right: i64) -> i64:
        """What the pair gives, or `NONE`."""
        return self._pairs.get(left, right) if left < right else self._pairs.get(right, left)

    def add_rule(self, trigger: i64, conclusion: i64) -> None:
        if conclusion != TOP and conclusion != trigger:
            self._imply(trigger, conclusion)
            self._admit_all()

    def add_pair_rule(self, left: i64, right: i64, conclusion: i64) -> None:
        known = self.conclusion(left, right)
        if left == right:
            self.add_rule(left, conclusion)
        elif known == NONE:
            self._partner_count = padded(self._partner_count, max(left, right) + 1, 0)
            self._partner_count[left] += 1
            self._partner_count[right] += 1
            self.partners.add(left, right)
            self.partners.add(right, left)
            self._pairs.put(min(left, right), max(left, right), conclusion)
            self.admit(conclusion)
        elif known != conclusion:
            self.add_rule(self.joint(left, right), conclusion)

    def joint(self, left: i64, right: i64) -> i64:
        """An atom that comes into every label that has both."""
        known = self.conclusion(left, right)
        if known != NONE and self.has_flag(known, JOINT):
            return known
        joint = self.concepts.new_atom()
        self.set_flag(joint, JOINT)
        if known == NONE:
            self.add_pair_rule(left, right, joint)
        else:
            self._pairs.put(min(left, right), max(left, right), joint)
            self.add_rule(joint, known)
        return joint

    def add_edge_rule(self, role: i64, conclusion: i64) -> None:
        for sub in self.roles.subs.items(role):
            self.on_edge.add(sub, conclusion)
        self.admit(conclusion)

    def assert_class(self, individual: i64, concept: i64) -> None:
        self.class_assertions = append(append(self.class_assertions, individual), concept)
        self.admit(concept)

    def assert_role(self, subject: i64, role: i64, target: i64) -> None:
        self.role_assertions = append(append(self.role_assertions, subject), role)
        self.role_assertions = append(self.role_assertions, target)

    def admit(self, concept: i64) -> None:
        """Make ready a concept that may come into a label, and all that it may bring.

        Rules are added only to concepts that were not admitted before, so what the engine has
        already worked out stays true.
        """
        if not self.has_flag(concept, ADMITTED):
            self._unadmitted = append(self._unadmitted, concept)
            self._admit_all()

    def admit_value(self, value: i64) -> bool:
        """Admit a value that a rule asserts, unless it is new and one too many."""
        if not self.has_flag(value, ADMITTED):
            self.inventions_left -= 1
            self.admit(value)
        return self.inventions_left >= 0

    def _imply(self, trigger: i64, conclusion: i64) -> None:
        if self.concepts.kind[conclusion] == AND:
            for index in range(self.concepts.start(conclusion), self.concepts.end(conclusion)):
                self._imply(trigger, self.concepts.operands[index])
        else:
            self.implied.add(trigger, conclusion)
            self._unadmitted = append(self._unadmitted, conclusion)

    def _admit_all(self) -> None:
        concepts = self.concepts
        while len(self._unadmitted) > 0:
            self._unadmitted, concept = pop(self._unadmitted)
            if self.has_flag(concept, ADMITTED):
                continue
            self.set_flag(concept, ADMITTED | self.source << _FLAG_BITS)
            kind = concepts.kind[concept]
            if kind in (AND, OR):
                for index in range(concepts.start(concept), concepts.end(concept)):
                    self._unadmitted = append(self._unadmitted, concepts.operands[index])
            elif SOME <= kind <= AT_MOST:
                self._admit_restriction(concept)
            elif kind == NOMINAL:
                self.has_nominals = True
            elif kind == SELF:
                self.watch_loops(concept)
                self._mark_generated(concepts.role[concept])
                self._mark_generated(concepts.role[concept] ^ 1)
            elif kind == NOT_SELF:
                self.watch_loops(concept ^ 1)

    def watch_loops(self, has_self: i64) -> None:
        """Have the concept ∃R.Self come to every node with a loop of R."""
        role = self.concepts.role[has_self]
        for sub in self.roles.subs.items(role):
            if has_self not in self.loops.items(sub):
                self.loops.add(sub, has_self)

    def _admit_restriction(self, concept: i64) -> None:
        kind = self.concepts.kind[concept]
        filler = self.concepts.filler[concept]
        self._unadmitted = append(self._unadmitted, filler)
        if kind == AT_MOST:
            self._has_counting = True
            self.set_flag(filler, QUALIFIER)
            self._unadmitted = append(self._unadmitted, filler ^ 1)
        elif kind != ALL:
            self._mark_generated(self.concepts.role[concept])
        elif not self.roles.is_simple[self.concepts.role[concept]]:
            self._unfold_automaton(concept)

    def _mark_generated(self, role: i64) -> None:
        if not self.is_generated(role):
            self.generated_roles += 1
            self._generated = padded(self._generated, self.roles.count, 0)
            for sup in self.roles.supers.items(role):
                self._generated[sup] = 1

    def _unfold_automaton(self, initial: i64) -> None:
        """Make ∀R.C follow every path that implies R (Simančík, DL 2012).

        ∀R.C is the initial state I of R's automaton, and F ⊑ C its final state:

            always              I ⊑ ∀R.F, along single edges
            R ∘ R ⊑ R           F ⊑ I
            R ∘ S₁ … Sₙ ⊑ R     F ⊑ ∀S₁ … ∀Sₙ.F
            S₁ … Sₙ ∘ R ⊑ R     I ⊑ ∀S₁ … ∀Sₙ.I
            S₁ … Sₙ ⊑ R         I ⊑ ∀S₁ … ∀Sₙ.F

        Each ∀Sᵢ is unfolded in its turn, which ends because the role box is regular.
        """
        concepts, roles = self.concepts, self.roles
        role, final_state = concepts.role[initial], concepts.filler[initial]
        chains: list[Chain] = roles.chains.get(role, [])
        returns = False
        for chain in chains:
            returns = returns or roles.equivalent(chain.links[0], role)
        if returns and not self._is_final_state(final_state, role):
            final_state = concepts.new_atom()
            self._imply(final_state, concepts.filler[initial])
            step = concepts.all(role, final_state)
            self.set_flag(step, ADMITTED)
            self.implied.add(initial, step)
        for chain in chains:
            links = chain.links
            last: i64 = len(links) - 1
            if not roles.equivalent(links[0], role):
                if roles.equivalent(links[last], role):
                    self._imply(initial, self._along(links[:last], initial))
                else:
                    self._imply(initial, self._along(links, final_state))
            elif last == 1 and roles.equivalent(links[1], role):
                self._imply(final_state, initial)
            else:
                self._imply(final_state, self._along(links[1:], final_state))
        for sub in roles.nested(role):
            self._imply(initial, concepts.all(sub, final_state))

    def mark_final_state(self, atom: i64, role: i64) -> None:
        """Say that a fresh atom stands for ∃role⁻.C: it is then closed as a final state must be."""
        self.set_flag(atom, FINAL_STATE)
        self.concepts.role[atom] = role

    def _is_final_state(self, concept: i64, role: i64) -> bool:
        return self.has_flag(concept, FINAL_STATE) and self.concepts.role[concept] == role

    def _along(self, links: vec[i64], state: i64) -> i64:
        for index in range(len(links) - 1, -1, -1):
            state = self.concepts.all(links[index], state)
        return state
