"""Forms, roles and individuals to the engine's numbers, and back."""

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.datatypes.literals import literal_of
from owl_alc.engine import concepts
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.evidence.checking.forms import (
    BOTTOM,
    TOP,
    And,
    AtLeast,
    Forms,
    Loop,
    Name,
    Nominal,
    Role,
    Sort,
)
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term


class Numbering:
    """Every property must be among the `names`, since the role box is closed only once."""

    def __init__(
        self, kb: KnowledgeBase, names: list[Term], forms: Forms, datatypes: DatatypeMap
    ) -> None:
        self.kb = kb
        self.forms = forms
        self.individuals: list[Term] = []
        self._datatypes = datatypes
        self._individual_numbers: dict[Term, int] = {}
        self._properties: list[Term] = []
        self._role_numbers: dict[Term, int] = {}
        self._concepts: dict[int, int] = {TOP: concepts.TOP}  # by positive form
        self._forms: dict[int, int] = {concepts.TOP: TOP, concepts.BOTTOM: BOTTOM}
        for name in names:
            if name.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY):
                self._role_numbers[name] = kb.roles.new(name.kind == k.DATA_PROPERTY)
                self._properties.append(name)
            elif name.kind == k.NAMED_INDIVIDUAL:  # first, so that a merge keeps the name
                self.individual(name)

    def role_number(self, role: Role) -> int:
        return self._role_numbers[role.name] ^ role.is_inverse

    def role(self, number: int) -> Role:
        return Role(self._properties[number >> 1], number & 1 == 1)

    def individual(self, term: Term) -> int:
        if term not in self._individual_numbers:
            self._individual_numbers[term] = self.kb.new_individual()
            self.individuals.append(term)
        return self._individual_numbers[term]

    def concept(self, form: int) -> int:
        positive = abs(form)
        if positive not in self._concepts:
            concept = self._concepts[positive] = self._translate(positive)
            self._forms.update({concept: positive, concept ^ 1: -positive})
        return self._concepts[positive] ^ (form < 0)

    def form(self, concept: int) -> int | None:
        """None for a concept with a fresh atom in it, such as a state of a role's automaton."""
        positive = concept & ~1
        if concept not in self._forms and (form := self._made_by_engine(positive)) is not None:
            self._forms.update({positive: form, positive ^ 1: -form})
        return self._forms.get(concept)

    def is_class(self, form: int) -> bool:
        shape = self.forms.shape(form)
        return isinstance(shape, Name) and shape.term.kind == k.CLASS

    def _translate(self, form: int) -> int:
        table, shape = self.kb.concepts, self.forms.shape(form)
        if isinstance(shape, And):
            return table.conjunction(vec[i64]([self.concept(part) for part in shape.parts]))
        if isinstance(shape, AtLeast):
            filler = self.concept(shape.filler)
            return table.at_least(shape.number, self.role_number(shape.role), filler)
        if isinstance(shape, Loop):
            return table.has_self(self.role_number(shape.role))
        if isinstance(shape, Nominal):
            individual = self.individual(shape.individual)
            return self.kb.nominals[individual]
        if self.is_class(form):
            return table.new_atom()
        return table.new_data(self._datatypes.value_set(self.forms.term(form, Sort.VALUE)))

    def _made_by_engine(self, concept: int) -> int | None:
        """Chains make ∀ concepts, and rules make single values and ∃ concepts over them."""
        table = self.kb.concepts
        if table.kind[concept] == concepts.DATA:
            return self.forms.of(Term(k.DATA_ONE_OF, (literal_of(table.only_value(concept)),)))
        if table.kind[concept] != concepts.SOME:
            return None
        filler = self.form(table.filler[concept])
        return filler and self.forms.at_least(1, self.role(table.role[concept]), filler)
