"""Names and expressions to the engine's integers."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.literals import value_of
from owl_alc.datatypes.sets import ValueSet
from owl_alc.engine.concepts import BOTTOM, TOP
from owl_alc.engine.knowledge import KnowledgeBase
from owl_alc.engine.tables import NONE, padded
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import NOTHING, THING


@final
class Translator:
    """Classes are numbered as they come, from owl:Thing as 0. A name is made when first met."""

    def __init__(self, kb: KnowledgeBase, definitions: list[Axiom]) -> None:
        self.kb: Final = kb
        self.concepts: Final = kb.concepts
        self.class_names = [THING.text]
        self.class_concepts = vec[i64]([TOP])
        self.individual_names: list[str] = []  # "" for one without a name
        self.object_properties: dict[str, int] = {}  # to its role
        self.data_properties: dict[str, int] = {}
        self.restricted: set[int] = set()  # the data roles that some restriction is about
        self.literals: dict[object, Term] = {}  # by value: as the source first spelt it
        self.ranges: Final = DataRanges(definitions)
        self._classes: dict[str, int] = {THING.text: TOP, NOTHING.text: BOTTOM}
        self._class_number = vec[i64]([0])  # by concept
        self._individuals: dict[str, int] = {}
        self._anonymous: dict[str, int] = {}
        self._data: dict[Term, int] = {}

    def class_number(self, concept: i64) -> i64:
        """`NONE` for a concept that is no named class."""
        return self._class_number[concept] if concept < len(self._class_number) else NONE

    def number_marks(self) -> None:
        """Let the mark of a class have its number too."""
        self._class_number = padded(self._class_number, len(self.concepts.kind), NONE)
        for number in range(len(self.class_concepts)):
            self._class_number[self.kb.shown(self.class_concepts[number])] = number

    def knows(self, name: Term) -> bool:
        """Whether a property or an individual has its number. Other names can come at any time."""
        if name.kind == k.OBJECT_PROPERTY:
            return name.text in self.object_properties
        if name.kind == k.DATA_PROPERTY:
            return name.text in self.data_properties
        if name.kind == k.NAMED_INDIVIDUAL:
            return name.text in self._individuals
        return name.kind != k.ANONYMOUS_INDIVIDUAL or name.text in self._anonymous

    def introduce(self, name: Term) -> None:
        """Number a name of a question. Keys and rules do not apply to such an individual."""
        if name.kind == k.OBJECT_PROPERTY or name.kind == k.DATA_PROPERTY:
            self.role(name)
        elif not self.knows(name):
            self.individual(name)
            self.individual_names[-1] = ""

    def individual(self, term: Term) -> i64:
        is_named = term.kind == k.NAMED_INDIVIDUAL
        known = self._individuals if is_named else self._anonymous
        number = known.get(term.text)
        if number is None:
            number = known[term.text] = self.kb.new_individual()
            self.individual_names.append(term.text if is_named else "")
        return number

    def nominal(self, term: Term) -> i64:
        individual = self.individual(term)
        return self.kb.nominals[individual]

    def role(self, term: Term) -> i64:
        if term.kind == k.OBJECT_INVERSE_OF:
            return self.role(term.args[0]) ^ 1
        is_data = term.kind == k.DATA_PROPERTY
        known = self.data_properties if is_data else self.object_properties
        role = known.get(term.text)
        if role is None:
            role = known[term.text] = self.kb.roles.new(is_data)
        return role

    def concept(self, term: Term) -> i64:
        kind, args, concepts = term.kind, term.args, self.concepts
        if kind == k.CLASS:
            known = self._classes.get(term.text)
            return self._new_class(term.text) if known is None else known
        if kind == k.OBJECT_SOME_VALUES_FROM:
            return concepts.some(self.role(args[0]), self.concept(args[1]))
        if kind == k.OBJECT_INTERSECTION_OF:
            return concepts.conjunction(self.each(args))
        if kind == k.OBJECT_UNION_OF:
            return concepts.disjunction(self.each(args))
        if kind == k.OBJECT_COMPLEMENT_OF:
            return self.concept(args[0]) ^ 1
        if kind == k.OBJECT_ALL_VALUES_FROM:
            return concepts.all(self.role(args[0]), self.concept(args[1]))
        if kind == k.OBJECT_ONE_OF:
            return concepts.disjunction(vec[i64]([self.nominal(arg) for arg in args]))
        role = self.role(args[0])
        if kind == k.OBJECT_HAS_VALUE:
            return concepts.some(role, self.nominal(args[1]))
        if kind == k.OBJECT_HAS_SELF:
            return concepts.has_self(role)
        if kind <= k.OBJECT_EXACT_CARDINALITY:
            return self._cardinality(term, kind - k.OBJECT_MIN_CARDINALITY, self.concept(args[1]))
        self.restricted.add(role)
        filler = self.value(args[1]) if kind == k.DATA_HAS_VALUE else self.data_range(args[1])
        if kind == k.DATA_ALL_VALUES_FROM:
            return concepts.all(role, filler)
        if kind < k.DATA_MIN_CARDINALITY:
            return concepts.some(role, filler)
        return self._cardinality(term, kind - k.DATA_MIN_CARDINALITY, filler)

    def each(self, terms: tuple[Term, ...]) -> vec[i64]:
        found = vec[i64]()
        for term in terms:
            found = append(found, self.concept(term))
        return found

    def value(self, literal: Term) -> i64:
        """The data range of just this value."""
        value = value_of(literal)
        self.literals.setdefault(value, literal)
        return self.concepts.value(value)

    def data_range(self, term: Term) -> i64:
        known = self._data.get(term)
        if known is None:
            known = self._data[term] = self._data_concept(self.ranges.value_set(term))
        return known

    def _data_concept(self, values: ValueSet) -> i64:
        if values.is_empty():
            return BOTTOM
        return TOP if values.complement().is_empty() else self.concepts.new_data(values)

    def _cardinality(self, term: Term, which: i64, filler: i64) -> i64:
        """`which` is 0 for a minimum, 1 for a maximum and 2 for both."""
        number, role = i64(int(term.text)), self.role(term.args[0])
        least = TOP if which == 1 else self.concepts.at_least(number, role, filler)
        most = TOP if which == 0 else self.concepts.at_most(number, role, filler)
        return self.concepts.both(least, most)

    def _new_class(self, iri: str) -> i64:
        concept = self.concepts.new_atom()
        self._classes[iri] = concept
        self._class_number = append(
            padded(self._class_number, concept, NONE), len(self.class_names)
        )
        self.class_names.append(iri)
        self.class_concepts = append(self.class_concepts, concept)
        return concept
