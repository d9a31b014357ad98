"""What each node stands for: by declaration where there is one, and otherwise by its use."""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.signature import Signature
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.graph import POLL_MASK, Graph
from owl_alc.syntax.rdf.triples import NONE, Triples

# A node's roles are a set of bits, since a name may be punned. An entity's bit is 1 << kind.
CLASS: Final = 1 << k.CLASS
OBJECT: Final = 1 << k.OBJECT_PROPERTY
DATA: Final = 1 << k.DATA_PROPERTY
ANNOTATION: Final = 1 << k.ANNOTATION_PROPERTY
INDIVIDUAL: Final = 1 << k.NAMED_INDIVIDUAL
DATATYPE: Final = 1 << k.DATATYPE
ONTOLOGY: Final = 1 << 6
VARIABLE: Final = 1 << 7
STATEMENT: Final = 1 << 8  # stands for an axiom, an atom or an annotation
EXPRESSION: Final = 1 << 9  # has triples that build an expression
UNSORTED: Final = 1 << 10  # is used as a property, of a sort that its schema does not tell
LOGICAL: Final = 1 << 11  # is used where an annotation property is not to be expected
GUESSED: Final = 1 << 12  # is a property or a datatype with no declaration
CHARACTERISED: Final = 1 << 13  # has a type that only object properties have, such as transitive
REMARK: Final = 1 << 14  # is a blank node with no type, inside an annotation
UNKNOWN: Final = 1 << 15  # is in or near a reserved namespace, and is no word that we know

PROPERTY: Final = OBJECT | DATA | ANNOTATION
ENTITY: Final = PROPERTY | CLASS | INDIVIDUAL | DATATYPE

BUILTIN_DATATYPES: Final = frozenset(
    [RDFS + "Literal", OWL + "real", OWL + "rational"]
    + [RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")]
)


def is_builtin_datatype(iri: str) -> bool:
    return iri.startswith(XSD) or iri in BUILTIN_DATATYPES


def declared_kind(rdf_type: i64) -> i64:
    """The kind of entity that a type declares, or NONE."""
    if rdf_type == w.CLASS or rdf_type == w.RDFS_CLASS or rdf_type == w.DEPRECATED_CLASS:
        return k.CLASS
    if rdf_type == w.NAMED_INDIVIDUAL:
        return k.NAMED_INDIVIDUAL
    if rdf_type == w.OBJECT_PROPERTY:
        return k.OBJECT_PROPERTY
    if rdf_type == w.DATATYPE_PROPERTY:
        return k.DATA_PROPERTY
    if rdf_type == w.ANNOTATION_PROPERTY or rdf_type == w.ONTOLOGY_PROPERTY:
        return k.ANNOTATION_PROPERTY
    return k.DATATYPE if rdf_type == w.DATATYPE or rdf_type == w.DATA_RANGE else NONE


def _role_of_type(rdf_type: i64) -> i64:
    kind = declared_kind(rdf_type)
    if kind != NONE:
        return 1 << kind
    if rdf_type == w.RESTRICTION:
        return CLASS
    if rdf_type == w.ONTOLOGY:
        return ONTOLOGY
    if w.is_characteristic(rdf_type) and rdf_type != w.FUNCTIONAL_PROPERTY:
        return CHARACTERISED
    if rdf_type == w.VARIABLE:
        return VARIABLE
    return STATEMENT if w.is_axiom_type(rdf_type) or w.is_atom_type(rdf_type) else 0


@final
class Roles:
    """Starts from the graph's own declarations; `borrow` and then `guess` complete them."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.triples: Triples = graph.triples
        self.bits = vec[i64]([0] * graph.node_count)
        self._alike: dict[int, list[int]] = {}  # properties that an axiom makes of one sort
        self._unsorted = vec[i64]()
        for word in range(w.LABEL, w.INCOMPATIBLE_WITH + 1):
            self.bits[word] = ANNOTATION
        self.bits[w.THING] = self.bits[w.NOTHING] = CLASS
        self.bits[w.TOP_OBJECT_PROPERTY] = self.bits[w.BOTTOM_OBJECT_PROPERTY] = OBJECT
        self.bits[w.TOP_DATA_PROPERTY] = self.bits[w.BOTTOM_DATA_PROPERTY] = DATA
        for triple in range(graph.size):
            subject, predicate = self.triples.subjects[triple], self.triples.predicates[triple]
            if predicate == w.TYPE:
                self.bits[subject] |= _role_of_type(self.triples.objects[triple])
            elif w.is_expression_part(predicate):
                self.bits[subject] |= EXPRESSION
            elif predicate == w.IMPORTS:
                self.bits[subject] |= ONTOLOGY
            elif w.MEMBERS <= predicate <= w.HEAD:
                self.bits[subject] |= STATEMENT

    def has(self, node: i64, roles: i64) -> bool:
        return self.bits[node] & roles != 0

    def lend(self, signature: Signature) -> None:
        for iri, node in self.triples.iris.items():
            if self.has(node, ENTITY):
                signature[iri] = signature.get(iri, 0) | self.bits[node] & ENTITY

    def borrow(self, signature: Signature) -> None:
        for iri, node in self.triples.iris.items():
            self.bits[node] |= signature.get(iri, 0)

    def is_data_range(self, node: i64) -> bool:
        """Whether a node that could be a class expression is a data range instead."""
        for _ in range(64):  # unions that nest deeper with no type are taken for classes
            if self.triples.is_iri(node) and is_builtin_datatype(self.triples.texts[node]):
                return True
            if self.has(node, CLASS | DATATYPE):
                return self.has(node, DATATYPE)
            if self.triples.is_literal(node) or not self.has(node, EXPRESSION):
                return self.triples.is_literal(node)
            operands: i64 = NONE
            for triple in self.graph.about(node):
                predicate = self.triples.predicates[triple]
                if predicate == w.ON_DATATYPE or predicate == w.DATATYPE_COMPLEMENT_OF:
                    return True
                if w.INTERSECTION_OF <= predicate <= w.ONE_OF:
                    operands = self.triples.objects[triple]
            node = NONE if operands == NONE else self.graph.any_value(operands, w.FIRST)
            if node == NONE:
                break
        return False

    def guess(self, control: Control) -> None:
        """Give a sort to each undeclared property that the schema uses.

        The schema itself has the first say, then the values in assertions. A property that only
        assertions use stays without a sort, and so counts as an annotation property.
        """
        for triple in range(self.graph.size):
            if triple & POLL_MASK == 0:
                control.poll()
            self._guess_from_schema(triple)
        self._mark_remarks()
        if not self._unsorted:
            return
        self._spread()
        for triple in range(self.graph.size):
            predicate = self.triples.predicates[triple]
            if self.has(predicate, UNSORTED) and self.is_individual(self.triples.subjects[triple]):
                self._suggest(predicate, self._sort_of_value(self.triples.objects[triple]))
        self._spread()
        for node in self._unsorted:
            if self.has(node, LOGICAL):
                self._suggest(node, OBJECT)
        self._spread()

    def is_individual(self, node: i64) -> bool:
        """Whether nothing speaks against the node being an individual."""
        return self.has(node, INDIVIDUAL) or self.bits[node] & ~UNKNOWN == 0

    def is_annotation_property(self, node: i64) -> bool:
        """One that is nothing else; so is an undeclared name that has been given no sort."""
        if w.is_builtin_annotation(node):
            return True
        return self.triples.is_iri(node) and not self.has(node, OBJECT | DATA)

    def is_said_of_ontology(self, prop: i64, value: i64) -> bool:
        """Whether a triple of a header is an assertion: its property is declared, and fits."""
        return self.bits[prop] & (self._sort_of_value(value) | GUESSED) == self._sort_of_value(
            value
        )

    def may_annotate(self, prop: i64) -> bool:
        """Whether an object or data property is an annotation property on what is no individual."""
        return self.has(prop, ANNOTATION) or self.bits[prop] & (GUESSED | CHARACTERISED) == GUESSED

    def _mark_remarks(self) -> None:
        """Find what belongs to an annotation: the `[]` in `:Shape sh:property [sh:order 1]`."""
        pending = vec[i64]()
        for triple in range(self.graph.size):
            subject, predicate = self.triples.subjects[triple], self.triples.predicates[triple]
            if self.is_individual(subject) or w.is_reserved_predicate(predicate):
                continue
            if self.triples.is_blank(self.triples.objects[triple]):
                pending = append(pending, triple)
        while pending:
            pending, next_triple = pop(pending)
            value = self.triples.objects[next_triple]
            if self.bits[value] != 0 or not self.triples.is_blank(value):
                continue
            predicate = self.triples.predicates[next_triple]
            is_assertion = self.has(predicate, OBJECT) and not self.may_annotate(predicate)
            if not is_assertion and self.graph.any_value(value, w.TYPE) == NONE:
                self.bits[value] = REMARK
                for inner in self.graph.about(value):
                    pending = append(pending, inner)

    def _guess_from_schema(self, triple: i64) -> None:
        predicate = self.triples.predicates[triple]
        if predicate == w.SUB_CLASS_OF or not w.is_reserved_predicate(predicate):
            return
        subject, value = self.triples.subjects[triple], self.triples.objects[triple]
        if predicate == w.TYPE:
            if value == w.FUNCTIONAL_PROPERTY or value == w.INVERSE_FUNCTIONAL_PROPERTY:
                self._note(subject, LOGICAL)
            elif w.is_characteristic(value):
                self._suggest(subject, OBJECT)
        elif predicate == w.ON_PROPERTY:
            if not self.has(value, OBJECT | DATA):
                self._guess_from_restriction(subject, value)
        elif predicate == w.DOMAIN:
            self._note(subject, LOGICAL if self.triples.is_blank(value) else 0)
        elif predicate == w.RANGE:
            if self.is_data_range(value):
                self._suggest(subject, DATA)
            elif self.has(value, CLASS | EXPRESSION):
                self._suggest(subject, OBJECT)
            else:  # a class of another vocabulary, unless the values are literals
                self._note(subject, LOGICAL)
        elif predicate == w.SUB_PROPERTY_OF:
            self._link(subject, value, 0)
        elif predicate == w.EQUIVALENT_PROPERTY or predicate == w.PROPERTY_DISJOINT_WITH:
            self._link(subject, value, LOGICAL)
        elif predicate == w.INVERSE_OF:
            self._suggest(subject, OBJECT)
            self._suggest(value, OBJECT)
        elif predicate == w.PROPERTY_CHAIN_AXIOM or predicate == w.HAS_KEY:
            self._guess_from_list(subject, predicate, value)
        elif predicate == w.MEMBERS:
            if self.graph.any_value(subject, w.TYPE) == w.ALL_DISJOINT_PROPERTIES:
                self._guess_from_list(subject, predicate, value)
        elif predicate == w.ASSERTION_PROPERTY:
            is_data = self.graph.any_value(subject, w.TARGET_VALUE) != NONE
            self._suggest(value, DATA if is_data else OBJECT)
        elif predicate == w.PROPERTY_PREDICATE:
            is_data = self.graph.any_value(subject, w.TYPE) == w.DATAVALUED_PROPERTY_ATOM
            self._suggest(value, DATA if is_data else OBJECT)

    def _guess_from_restriction(self, restriction: i64, prop: i64) -> None:
        self._note(prop, LOGICAL)
        for triple in self.graph.about(restriction):
            predicate, value = self.triples.predicates[triple], self.triples.objects[triple]
            if predicate == w.ON_DATA_RANGE:
                self._suggest(prop, DATA)
            elif predicate == w.ON_CLASS or predicate == w.HAS_SELF:
                self._suggest(prop, OBJECT)
            elif w.SOME_VALUES_FROM <= predicate <= w.HAS_VALUE:
                self._suggest(prop, DATA if self.is_data_range(value) else OBJECT)

    def _guess_from_list(self, subject: i64, predicate: i64, head: i64) -> None:
        if not self.graph.is_list(head):
            return
        if predicate == w.PROPERTY_CHAIN_AXIOM:
            self._suggest(subject, OBJECT)
        members = self.graph.unread_members(head)
        for member in members:
            if predicate == w.PROPERTY_CHAIN_AXIOM:
                self._suggest(member, OBJECT)
            else:
                self._link(member, members[0] if predicate == w.MEMBERS else member, LOGICAL)

    def _sort_of_value(self, value: i64) -> i64:
        return DATA if self.triples.is_literal(value) else OBJECT

    def _suggest(self, node: i64, sort: i64) -> None:
        if not self.has(node, PROPERTY):
            self.bits[node] |= sort | GUESSED

    def _note(self, node: i64, mark: i64) -> None:
        if not self.has(node, PROPERTY):
            if not self.has(node, UNSORTED):
                self._unsorted = append(self._unsorted, node)
            self.bits[node] |= UNSORTED | mark

    def _link(self, left: i64, right: i64, mark: i64) -> None:
        if not (self.has(left, PROPERTY) and self.has(right, PROPERTY)):
            self._note(left, mark)
            self._note(right, mark)
            self._alike.setdefault(left, []).append(right)
            self._alike.setdefault(right, []).append(left)

    def _spread(self) -> None:
        pending = vec[i64]([node for node in self._alike if self.has(node, PROPERTY)])
        while pending:
            pending, node = pop(pending)
            for other in self._alike[node]:
                if not self.has(other, PROPERTY):
                    self._suggest(other, self.bits[node] & PROPERTY)
                    pending = append(pending, other)
