"""Every relation over one kernel. Each is made when it is first asked for, and then kept."""

from collections.abc import Collection
from functools import cached_property

from owl_alc.datatypes.known_datatypes import KNOWN_DATATYPES
from owl_alc.datatypes.literals import try_value_of
from owl_alc.errors import InconsistentOntologyError
from owl_alc.fragment.selection import question_class
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import THING
from owl_alc.tasks.kernel import Kernel
from owl_alc.tasks.properties import below_inverse
from owl_alc.tasks.queries import assertions, classes, properties
from owl_alc.tasks.queries.numbering import Numbering
from owl_alc.tasks.queries.relation import Relation
from owl_alc.tasks.queries.values import Values
from owl_alc.tasks.queries.vocabulary import Node, Vocabulary, term_of

_OBJECT, _DATA = k.OBJECT_PROPERTY, k.DATA_PROPERTY

_OF_CLASSES_AND_INDIVIDUALS = {
    k.CLASS_ASSERTION: assertions.Types,
    k.SAME_INDIVIDUAL: assertions.Same,
    k.DIFFERENT_INDIVIDUALS: classes.Different,
    k.SUB_CLASS_OF: classes.Subclasses,
    k.EQUIVALENT_CLASSES: classes.EquivalentClasses,
    k.DISJOINT_CLASSES: classes.DisjointClasses,
}
_OTHERS: dict[int, tuple[type[Relation], int, int]] = {
    k.SUB_OBJECT_PROPERTY_OF: (properties.PropertyHierarchy, _OBJECT, _OBJECT),
    k.SUB_DATA_PROPERTY_OF: (properties.PropertyHierarchy, _DATA, _DATA),
    k.EQUIVALENT_OBJECT_PROPERTIES: (properties.PropertyHierarchy, _OBJECT, _OBJECT),
    k.EQUIVALENT_DATA_PROPERTIES: (properties.PropertyHierarchy, _DATA, _DATA),
    k.INVERSE_OBJECT_PROPERTIES: (properties.PropertyHierarchy, _OBJECT, _OBJECT),
    k.DISJOINT_OBJECT_PROPERTIES: (properties.DisjointProperties, _OBJECT, _OBJECT),
    k.DISJOINT_DATA_PROPERTIES: (properties.DisjointProperties, _DATA, _DATA),
    k.OBJECT_PROPERTY_DOMAIN: (properties.Domains, _OBJECT, k.CLASS),
    k.OBJECT_PROPERTY_RANGE: (properties.Domains, _OBJECT, k.CLASS),
    k.DATA_PROPERTY_DOMAIN: (properties.Domains, _DATA, k.CLASS),
    k.DATA_PROPERTY_RANGE: (properties.DataRanges, _DATA, k.DATATYPE),
}


class Entailments:
    """It is for a consistent ontology, and for as long as the kernel's axioms stay the same."""

    def __init__(self, kernel: Kernel) -> None:
        if not kernel.is_consistent():
            raise InconsistentOntologyError("the ontology is inconsistent; explain() says why")
        self.kernel = kernel
        self.vocabulary = Vocabulary(kernel.fragment.axioms)
        self._relations: dict[int | Term, Relation] = {}
        self._numbering: Numbering | None = None

    def relation(self, kind: int) -> Relation:
        """That of the axioms of one kind, between their two arguments."""
        if kind not in self._relations:
            if kind in _OTHERS:
                make, *sorts = _OTHERS[kind]
                self._relations[kind] = make(self, kind, (sorts[0], sorts[1]))
            else:
                self._relations[kind] = _OF_CLASSES_AND_INDIVIDUALS[kind](self)
        return self._relations[kind]

    def assertions(self, prop: Term) -> Relation:
        """The pairs of an object or data property."""
        if prop not in self._relations:
            make = Values if prop.kind == _DATA else assertions.Links
            self._relations[prop] = make(self, prop)
        return self._relations[prop]

    def existentials(self, prop: Term) -> Relation:
        """The pairs C, D with C ⊑ ∃P.D."""
        key = Term(k.OBJECT_SOME_VALUES_FROM, (prop, THING))
        if key not in self._relations:
            self._relations[key] = classes.Existentials(self, prop)
        return self._relations[key]

    def names(self, sort: int) -> Collection[Node]:
        """All that a variable of one sort can stand for."""
        if sort == k.LITERAL:
            return self._literals
        if sort > k.DATATYPE:
            return ()
        return self._datatypes if sort == k.DATATYPE else self.vocabulary.names[sort]

    @cached_property
    def _literals(self) -> list[Term]:
        """One for each value."""
        stated = [each for table in self.vocabulary.values.values() for each in table.values()]
        found = [literal for literals in stated for literal in literals] + self.vocabulary.literals
        return list({try_value_of(literal): literal for literal in reversed(found)}.values())

    @cached_property
    def _datatypes(self) -> dict[str, None]:
        return self.vocabulary.names[k.DATATYPE] | dict.fromkeys(sorted(KNOWN_DATATYPES))

    # What the relations share

    def numbering(self, *questions: Term) -> Numbering:
        """With an oracle that can be asked about these terms. Use it within `with kernel:`."""
        oracle = self.kernel.oracle(*questions)
        if self._numbering is None or self._numbering.oracle is not oracle:
            self._numbering = Numbering(self.kernel.classifier(), self.vocabulary)
        return self._numbering

    def class_in_logic(self, cls: Node) -> Term:
        return question_class(term_of(cls, k.CLASS), self.kernel.fragment, self.kernel.logic)

    def is_simple(self, prop: Term) -> bool:
        """Whether no chain implies the object property."""
        with self.kernel:
            oracle = self.kernel.oracle(prop)
            return bool(oracle.kb.roles.is_simple[oracle.translator.role(prop)])

    def is_understood(self, datatype: Node) -> bool:
        """Whether the values of a named datatype are known."""
        return datatype in KNOWN_DATATYPES or self.kernel.fragment.passes(
            term_of(datatype, k.DATATYPE)
        )

    @cached_property
    def below_inverse(self) -> dict[str, list[str]]:
        return below_inverse(self.kernel)
