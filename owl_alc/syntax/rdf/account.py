"""Accounts for every triple: it is in an axiom, is an annotation, is harmless, or is reported.

An expression, a list or an atom that no axiom uses is harmless, however it is formed.
"""

from typing import TYPE_CHECKING, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL
from owl_alc.runtime.control import Control
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.graph import POLL_MASK, Graph
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE, Triples
from owl_alc.syntax.structural.leaves import may_be_reserved

if TYPE_CHECKING:  # most files have no unknown word, and start sooner without
    from owl_alc.syntax.rdf.unknown_words import UnknownWords


def doubtful_words(triples: Triples) -> list[int]:
    """The nodes that are no words of the mapping, but may be meant as such."""
    for tag in triples.tags:  # a literal's datatype has no node otherwise
        if tag.kind == k.DATATYPE and may_be_reserved(tag.text):
            triples.iri(tag.text)
    known = len(w.IRIS)
    return [node for iri, node in triples.iris.items() if node >= known and may_be_reserved(iri)]


@final
class Account:
    """Made once the declarations are known, and settled once the axioms are read."""

    def __init__(self, roles: Roles, ontology: Ontology, doubtful: list[int]) -> None:
        self.roles = roles
        self.graph: Graph = roles.graph
        self.triples: Triples = roles.triples
        self.ontology = ontology
        self._omitted: set[int] = set()
        self._mentioned: set[int] | None = None
        self._unknown: UnknownWords | None = None
        if doubtful:
            from owl_alc.syntax.rdf.unknown_words import unknown_words

            self._unknown = unknown_words(roles, doubtful)

    def omit(self, triple: i64, reason: str, cause: str = "") -> None:
        """Report a triple, once."""
        if triple not in self._omitted:
            self._omitted.add(triple)
            text, place = self.graph.show_triple(triple), self.graph.place(triple)
            self.ontology.omissions.append(Omission(text, reason, place, cause))

    def settle(self, terms: Expressions, has_company: bool, control: Control) -> None:
        """Report what no axiom has used in full. `has_company` if there are other documents."""
        if self._unknown is not None:
            for found, slip in self._unknown.unreported(terms):
                self.omit(found, slip.reason, slip.cause)
        triples = self.triples
        for triple in range(self.graph.size):
            if triple & POLL_MASK == 0:
                control.poll()
            predicate = triples.predicates[triple]
            if w.is_reserved_predicate(predicate) and not self._is_plain(triple, predicate):
                self._check(terms, triple, has_company)
        for node in dict.fromkeys(terms.overloaded):
            reason = "one blank node describes several expressions; their intersection is used"
            self.omit(self.graph.firsts[node], f"malformed: {reason}")
        for part in terms.surplus:
            word = self.graph.show(triples.predicates[part])
            self.omit(part, f"malformed: an expression has an {word} that it has no place for")

    def _is_plain(self, triple: i64, predicate: i64) -> bool:
        """A quick test that passes most triples of a large ontology, and none that is at fault."""
        value = self.triples.objects[triple]
        if predicate == w.TYPE:
            return value != w.FUNCTIONAL_PROPERTY
        if predicate == w.SUB_CLASS_OF or w.ON_PROPERTY <= predicate <= w.REST:
            subject = self.triples.subjects[triple]
            is_word = value <= w.TRANSITIVE_PROPERTY
            return not is_word and (predicate == w.SUB_CLASS_OF or self.triples.is_blank(subject))
        return w.is_constructor(predicate) or w.ANNOTATED_SOURCE <= predicate <= w.ANNOTATED_TARGET

    def _check(self, terms: Expressions, triple: i64, has_company: bool) -> None:
        predicate = self.triples.predicates[triple]
        subject, value = self.triples.subjects[triple], self.triples.objects[triple]
        fault = ""
        if predicate == w.TYPE:
            if value == w.FUNCTIONAL_PROPERTY and self._has_two_annotations(subject):
                fault = "an annotation property cannot be functional in OWL 2 DL"
        elif predicate == w.SUB_CLASS_OF or predicate == w.EQUIVALENT_CLASS:
            if w.is_characteristic(value) and not self._is_reserved(subject):
                fault = f"only OWL Full has subclasses of {self.graph.show(value)}"
        elif predicate == w.SUB_PROPERTY_OF and _states(value):
            if not self._is_reserved(subject) and (has_company or self._is_mentioned(subject)):
                fault = self._as_property(value)
        elif predicate == w.ON_PROPERTY:
            if _states(value) and (terms.visited[subject] or self.triples.is_iri(subject)):
                fault = self._as_property(value)
        elif predicate <= w.INVERSE_OF:
            fault = self._fault_of_schema(subject, predicate, value, has_company)
        elif predicate == w.PROPERTY_PREDICATE or predicate == w.ASSERTION_PROPERTY:
            is_equality = value == w.SAME_AS or value == w.DIFFERENT_FROM
            if _states(value) and not (is_equality and predicate == w.PROPERTY_PREDICATE):
                fault = self._as_property(value)
        elif w.MEMBERS <= predicate <= w.TARGET_VALUE or w.BODY <= predicate <= w.HEAD:
            if not self._is_typed_for(subject, predicate) and not self._has_unknown_type(subject):
                fault = "malformed: the node lacks the rdf:type that says which axiom it stands for"
        elif subject == w.NIL and (predicate == w.FIRST or predicate == w.REST):
            fault = "malformed: rdf:nil is the empty list"
        elif predicate == w.FIRST and _states(value) and self.graph.walked[subject]:
            fault = self._as_property(value)  # in a chain or a key
        if (
            not fault
            and w.ON_PROPERTY <= predicate <= w.LANG_RANGE
            and self.triples.is_iri(subject)
        ):
            fault = self._fault_of_named_part(subject, predicate)
        if fault:
            self.omit(triple, fault)

    def _fault_of_schema(self, subject: i64, predicate: i64, value: i64, has_company: bool) -> str:
        """What OWL Full would infer from an axiom about properties, and the mapping cannot."""
        if predicate == w.DISJOINT_WITH or predicate == w.DISJOINT_UNION_OF:
            return ""
        if _states(subject) or _states(value):
            if self._is_reserved(subject) and self._is_reserved(value):
                return ""  # a copy of the vocabulary's own description
            return self._as_property(subject if _states(subject) else value)
        roles = self.roles
        if predicate == w.SUB_PROPERTY_OF or predicate == w.EQUIVALENT_PROPERTY:
            is_note = roles.is_annotation_property(subject)
            if is_note == roles.is_annotation_property(value):
                return ""
            if predicate == w.EQUIVALENT_PROPERTY or (
                is_note and (has_company or self._is_mentioned(subject))
            ):
                note, other = (subject, value) if is_note else (value, subject)
                return (
                    f"{self.graph.show(note)} is an annotation property, so its triples imply "
                    f"nothing about {self.graph.show(other)}"
                )
        return ""

    def _fault_of_named_part(self, name: i64, part: i64) -> str:
        """A name that carries a part of an expression must carry its constructor, too."""
        if w.is_facet(part) and not self.roles.has(name, r.DATATYPE):
            return ""  # an annotation, as in SHACL's forerunners
        for triple in self.graph.about(name):
            if w.is_constructor(self.triples.predicates[triple]):
                return ""
        if part >= w.WITH_RESTRICTIONS:
            return "malformed: a datatype has facets but no owl:onDatatype"
        return "malformed: a restriction has no filler or cardinality"

    def _as_property(self, word: i64) -> str:
        from owl_alc.syntax.common.reserved_names import full_reason

        return full_reason(self.triples.texts[word])

    def _is_reserved(self, node: i64) -> bool:
        return self.triples.texts[node].startswith((OWL, RDF, RDFS, SWRL))

    def _has_unknown_type(self, node: i64) -> bool:
        """One that is reported, as it may be that of an axiom."""
        rdf_type = self.graph.any_value(node, w.TYPE)
        return rdf_type != NONE and self.roles.has(rdf_type, r.UNKNOWN)

    def _is_typed_for(self, node: i64, predicate: i64) -> bool:
        first, last = w.ALL_DIFFERENT, w.ALL_DISJOINT_PROPERTIES
        if predicate >= w.SOURCE_INDIVIDUAL:
            first = last = w.IMP if predicate >= w.BODY else w.NEGATIVE_PROPERTY_ASSERTION
        for triple in self.graph.about(node):
            is_type = self.triples.predicates[triple] == w.TYPE
            if is_type and first <= self.triples.objects[triple] <= last:
                return True
        return predicate == w.DISTINCT_MEMBERS

    def _is_mentioned(self, prop: i64) -> bool:
        """Whether some triple has this property, or may imply one that does."""
        if self._mentioned is None:
            triples = self.triples
            self._mentioned = set()
            for triple in range(self.graph.size):
                predicate = triples.predicates[triple]
                self._mentioned.add(predicate)
                if w.SUB_PROPERTY_OF <= predicate <= w.PROPERTY_PREDICATE:
                    self._mentioned.add(triples.objects[triple])
                if w.EQUIVALENT_PROPERTY <= predicate <= w.INVERSE_OF:
                    self._mentioned.add(triples.subjects[triple])
        return prop in self._mentioned

    def _has_two_annotations(self, prop: i64) -> bool:
        """Whether an annotation property gives some subject two values."""
        if not self.roles.is_annotation_property(prop):
            return False
        triples = self.triples
        for triple in range(self.graph.size):
            if triples.predicates[triple] == prop:
                first = self.graph.any_value(triples.subjects[triple], prop)
                if not triples.same(first, triples.objects[triple]):
                    return True
        return False

    def list_undeclared(self) -> None:
        """In a question, a triple that passes for an annotation would count as entailed."""
        triples, roles = self.triples, self.roles
        for triple in range(self.graph.size):
            subject, predicate = triples.subjects[triple], triples.predicates[triple]
            prop: i64 = NONE
            if w.SUB_PROPERTY_OF <= predicate <= w.RANGE:
                prop = subject
            elif not (w.is_reserved_predicate(predicate) or roles.has(subject, r.STATEMENT)):
                prop = NONE if roles.has(subject, r.ONTOLOGY) else predicate
            if prop == NONE or triple in self._omitted or not triples.is_iri(prop):
                continue
            is_dropped = roles.is_annotation_property(prop) or roles.has(prop, r.ANNOTATION)
            if is_dropped and (roles.has(prop, r.GUESSED) or not roles.has(prop, r.PROPERTY)):
                cause = "the question has a property that is not declared"
                reason = f"{self.graph.show(prop)} is not declared, so this was not tested"
                text, place = self.graph.show_triple(triple), self.graph.place(triple)
                self.ontology.undeclared.append(Omission(text, reason, place, cause))


def _states(word: i64) -> bool:
    """Whether a triple with this predicate states an axiom or builds a class."""
    return word <= w.ONE_OF
