"""Triples to axioms: tables 7 and 16 to 18 of the W3C's Mapping to RDF Graphs.

Where the standard gives no reading, because a declaration is missing or a name is punned, this
follows the OWL API.
"""

from typing import TYPE_CHECKING, Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, typed_literal
from owl_alc.owl.vocabulary import OWL, THING, XSD
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.distinct import DistinctAxioms
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.graph import Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE, Triples
from owl_alc.syntax.structural.leaves import add_label

if TYPE_CHECKING:  # most runs need neither annotations nor rules, and start sooner without
    from owl_alc.syntax.rdf.annotations import Annotations

_DEPRECATED: Final = Term(k.ANNOTATION_PROPERTY, (), OWL + "deprecated")
_TRUE: Final = typed_literal("true", XSD + "boolean")


@final
class AxiomReader:
    """Adds the axiom of each triple to `ontology`, once."""

    def __init__(self, roles: Roles, options: LoadOptions, ontology: Ontology, header: i64) -> None:
        """`header` is the node of the ontology itself, or NONE."""
        self.header = header
        self.roles = roles
        self.graph: Graph = roles.graph
        self.triples: Triples = roles.triples
        self.terms = Expressions(roles, options.limits)
        self.annotations: Annotations | None = None
        if options.annotations:
            from owl_alc.syntax.rdf import annotations

            self.annotations = annotations.Annotations(self.terms)
        self.ontology = ontology
        self.keeps_labels = options.labels or options.annotations
        self._axioms = DistinctAxioms(ontology.axioms, self.graph.size // 3)
        self._annotation_axioms = DistinctAxioms(ontology.annotation_axioms)
        self.added: i64 = 0  # axioms so far, with those that were there already
        self._line: i64 = 0  # of the axiom that is being read
        self._notes: tuple[Term, ...] = ()  # its annotations
        self._name = ""  # the IRI of the node that stands for it, if the annotations are kept

    def read(self, triple: i64) -> None:
        """Raises MalformedError if the triple is meant to state an axiom and does not."""
        subject, predicate = self.triples.subjects[triple], self.triples.predicates[triple]
        self._line = self.triples.lines[triple]
        if self.annotations is not None:
            self._notes, self._name = (), ""
        if self.triples.is_literal(subject):
            raise MalformedError("a literal cannot be the subject of a triple")
        if w.is_constructor(predicate):
            if self.triples.is_iri(subject):
                self._definition(triple)
        else:
            self._statement(subject, predicate, self.triples.objects[triple])

    def declare_guessed(self) -> None:
        """Record the guesses, so that whatever is written from here reads back the same."""
        self._line, self._notes, self._name = 0, (), ""
        for node in range(self.graph.node_count):
            if not (self.roles.has(node, r.GUESSED) and self.triples.is_iri(node)):
                continue
            if self.roles.has(node, r.OBJECT | r.DATA | r.DATATYPE):
                for kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY, k.DATATYPE):
                    if self.roles.has(node, 1 << kind):
                        self._declare(kind, node)
                        self.ontology.guessed.append(self.terms.entity(kind, node))

    def annotate(self, triple: i64) -> None:
        """Keep the triple as an annotation, whatever its predicate."""
        self._line, self._notes, self._name = self.triples.lines[triple], (), ""
        subject, value = self.triples.subjects[triple], self.triples.objects[triple]
        self._annotation(subject, self.triples.predicates[triple], value)

    def _add(self, kind: i64, args: tuple[Term, ...]) -> None:
        is_annotation = k.DECLARATION < kind < k.SUB_CLASS_OF
        axioms = self._annotation_axioms if is_annotation else self._axioms
        self.added += 1
        axiom = Axiom(kind, args, self._notes, self.graph.source, self._line)
        axioms.add(axiom)
        if self.annotations is not None and self._name:
            self.ontology.axiom_names.setdefault(axiom, self._name)

    def _statement(self, subject: i64, predicate: i64, value: i64) -> None:
        if predicate == w.TYPE:
            self._typing(subject, value)
        elif predicate == w.SUB_CLASS_OF:
            self._classes(k.SUB_CLASS_OF, subject, value)
        elif not w.is_reserved_predicate(predicate):
            self._assertion(subject, predicate, value)
        elif predicate <= w.DIFFERENT_FROM:
            self._schema(subject, predicate, value)
        elif predicate == w.DISTINCT_MEMBERS:
            self._annotate_with(subject)
            self._all_different(subject, value)

    def _schema(self, subject: i64, predicate: i64, value: i64) -> None:
        terms = self.terms
        if predicate == w.EQUIVALENT_CLASS:
            self._equivalence(subject, value)
        elif predicate == w.DISJOINT_WITH:
            self._classes(k.DISJOINT_CLASSES, subject, value)
        elif predicate == w.SUB_PROPERTY_OF:
            self._subproperty(subject, value)
        elif predicate == w.DOMAIN:
            self._domain(subject, value)
        elif predicate == w.RANGE:
            self._range(subject, value)
        elif predicate == w.EQUIVALENT_PROPERTY:
            kinds = k.EQUIVALENT_OBJECT_PROPERTIES, k.EQUIVALENT_DATA_PROPERTIES
            if not (
                self.roles.is_annotation_property(subject)
                or self.roles.is_annotation_property(value)
            ):
                self._properties(kinds, [subject, value])
        elif predicate == w.PROPERTY_DISJOINT_WITH:
            kinds = k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES
            self._properties(kinds, [subject, value])
        elif predicate == w.INVERSE_OF:
            self._inverse(subject, value)
        elif predicate == w.PROPERTY_CHAIN_AXIOM:
            self._chain(subject, value)
        elif predicate == w.DISJOINT_UNION_OF:
            self._disjoint_union(subject, value)
        elif predicate == w.HAS_KEY:
            keys = [terms.property(member) for member in terms.members(value, subject)]
            objects = [key for key in keys if key.kind != k.DATA_PROPERTY]
            data = [key for key in keys if key.kind == k.DATA_PROPERTY]
            self._add(k.HAS_KEY, (terms.class_expression(subject), *objects, *data))
        else:
            kind = k.SAME_INDIVIDUAL if predicate == w.SAME_AS else k.DIFFERENT_INDIVIDUALS
            self._add(kind, (terms.individual(subject), terms.individual(value)))

    # Types

    def _typing(self, subject: i64, rdf_type: i64) -> None:
        if not w.is_reserved_type(rdf_type):
            if not (self.roles.has(subject, r.STATEMENT) or self.roles.has(rdf_type, r.UNKNOWN)):
                cls = self.terms.class_expression(rdf_type)
                self._add(k.CLASS_ASSERTION, (cls, self.terms.individual(subject)))
        elif w.is_axiom_type(rdf_type):
            self._axiom_node(subject, rdf_type)
        elif w.is_characteristic(rdf_type):
            self._characteristic(subject, rdf_type)
        elif self.triples.is_iri(subject):
            self._declaration(subject, rdf_type)

    def _declaration(self, subject: i64, rdf_type: i64) -> None:
        kind = r.declared_kind(rdf_type)
        # RDFS calls a datatype a class too.
        if kind != NONE and not (rdf_type == w.RDFS_CLASS and self.roles.is_data_range(subject)):
            self._declare(kind, subject)
        is_deprecated = rdf_type == w.DEPRECATED_CLASS or rdf_type == w.DEPRECATED_PROPERTY
        if is_deprecated and self.annotations is not None:
            name = self.terms.entity(k.IRI, subject)
            self._add(k.ANNOTATION_ASSERTION, (_DEPRECATED, name, _TRUE))

    def _declare(self, kind: i64, node: i64) -> None:
        self._add(k.DECLARATION, (self.terms.entity(kind, node),))

    def _characteristic(self, prop: i64, rdf_type: i64) -> None:
        if rdf_type == w.FUNCTIONAL_PROPERTY and self.roles.has(prop, r.DATA):
            self._add(k.FUNCTIONAL_DATA_PROPERTY, (self.terms.data_property(prop),))
            if not self.roles.has(prop, r.OBJECT):
                return
        if rdf_type == w.INVERSE_FUNCTIONAL_PROPERTY and self.roles.has(prop, r.DATA):
            self._inverse_functional_data(prop)
        if rdf_type != w.FUNCTIONAL_PROPERTY or not self.roles.is_annotation_property(prop):
            kind = k.FUNCTIONAL_OBJECT_PROPERTY + rdf_type - w.FUNCTIONAL_PROPERTY  # in one order
            self._add(kind, (self.terms.object_property(prop),))

    def _inverse_functional_data(self, prop: i64) -> None:
        """It implies a key: named individuals that share a value are the same."""
        self._add(k.HAS_KEY, (THING, self.terms.data_property(prop)))
        if self.roles.has(prop, r.OBJECT):
            self._add(k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY, (self.terms.object_property(prop),))
        raise MalformedError(
            f"the data property {self.graph.show(prop)} cannot be inverse functional in "
            "OWL 2 DL; it is used as an owl:hasKey, for named individuals only"
        )

    # Nodes that stand for an axiom

    def _axiom_node(self, node: i64, rdf_type: i64) -> None:
        if rdf_type == w.AXIOM or rdf_type == w.ANNOTATION:
            self._reified(node)
            return
        self._annotate_with(node)
        if rdf_type == w.IMP:
            from owl_alc.syntax.rdf.swrl_triples import rule_parts

            self._add(k.RULE, rule_parts(self.terms, node))
        elif rdf_type == w.NEGATIVE_PROPERTY_ASSERTION:
            self._negative_assertion(node)
        elif self.graph.any_value(node, w.MEMBERS) == NONE:
            return  # it has owl:distinctMembers, or else says nothing
        elif rdf_type == w.ALL_DIFFERENT:
            self._all_different(node, self.graph.value(node, w.MEMBERS))
        elif rdf_type == w.ALL_DISJOINT_CLASSES:
            classes = self.terms.class_expressions(self.graph.value(node, w.MEMBERS), node)
            if len(classes) > 1:
                self._add(k.DISJOINT_CLASSES, tuple(classes))
        else:
            members = list(self.terms.members(self.graph.value(node, w.MEMBERS), node))
            if len(members) > 1:
                kinds = k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES
                self._properties(kinds, members)

    def _annotate_with(self, node: i64) -> None:
        if self.annotations is not None:
            self._notes = self.annotations.of(node)
            self._name = self.triples.texts[node] if self.triples.is_iri(node) else ""

    def _reified(self, node: i64) -> None:
        """An owl:Axiom states its triple even where the graph does not repeat it."""
        subject = self.graph.any_value(node, w.ANNOTATED_SOURCE)
        predicate = self.graph.any_value(node, w.ANNOTATED_PROPERTY)
        value = self.graph.any_value(node, w.ANNOTATED_TARGET)
        if subject == NONE or predicate == NONE or value == NONE:
            return
        if self.triples.is_literal(subject) or not self.triples.is_iri(predicate):
            return
        if predicate == w.TYPE and w.is_axiom_type(value):
            return
        self._annotate_with(node)
        self._name = ""  # the axiom is the triple, and not this node
        self._statement(subject, predicate, value)

    def _all_different(self, node: i64, head: i64) -> None:
        members = [self.terms.individual(member) for member in self.terms.members(head, node)]
        if len(members) > 1:
            self._add(k.DIFFERENT_INDIVIDUALS, tuple(members))

    def _negative_assertion(self, node: i64) -> None:
        terms = self.terms
        subject = terms.individual(self.graph.value(node, w.SOURCE_INDIVIDUAL))
        prop = self.graph.value(node, w.ASSERTION_PROPERTY)
        target = self.graph.optional_value(node, w.TARGET_VALUE)
        if target == NONE:
            target = self.graph.value(node, w.TARGET_INDIVIDUAL)
        elif self.graph.any_value(node, w.TARGET_INDIVIDUAL) != NONE:
            raise MalformedError("a node has both owl:targetValue and owl:targetIndividual")
        if self.triples.is_literal(target):
            args = (terms.data_property(prop), subject, terms.literal(target))
            self._add(k.NEGATIVE_DATA_PROPERTY_ASSERTION, args)
        else:
            args = (terms.object_property(prop), subject, terms.individual(target))
            self._add(k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, args)

    # Classes and datatypes

    def _classes(self, kind: i64, left: i64, right: i64) -> None:
        self._add(kind, (self.terms.class_expression(left), self.terms.class_expression(right)))

    def _equivalence(self, left: i64, right: i64) -> None:
        roles = self.roles
        if roles.has(left, r.CLASS) and not roles.has(left, r.DATATYPE):
            is_data = self.triples.is_blank(right) and roles.has(right, r.DATATYPE)
        else:
            is_data = roles.is_data_range(left) or roles.is_data_range(right)
        if not is_data:
            self._classes(k.EQUIVALENT_CLASSES, left, right)
            return
        if self.triples.is_blank(left):
            left, right = right, left
        if not self.triples.is_iri(left):
            raise self.terms.misplaced(left, "a datatype")
        parts = (self.terms.data_range(left), self.terms.data_range(right))
        self._add(k.DATATYPE_DEFINITION, parts)

    def _definition(self, triple: i64) -> None:
        """OWL 1 let a name carry the triples of the expression that it is equivalent to."""
        name = self.triples.subjects[triple]
        if self.roles.is_data_range(name):
            parts = (self.terms.data_range(name), self.terms.constructed(triple, True))
            self._add(k.DATATYPE_DEFINITION, parts)
        else:
            parts = (self.terms.class_expression(name), self.terms.constructed(triple, False))
            self._add(k.EQUIVALENT_CLASSES, parts)

    def _disjoint_union(self, name: i64, head: i64) -> None:
        cls = self.terms.entity(k.CLASS, name)
        parts = self.terms.class_expressions(head, name)
        if len(parts) > 1:
            self._add(k.DISJOINT_UNION, (cls, *parts))
        else:
            sole = parts[0] if parts else self.terms.class_expression(w.NOTHING)
            self._add(k.EQUIVALENT_CLASSES, (cls, sole))

    # Properties

    def _properties(self, kinds: tuple[int, int], nodes: list[i64]) -> None:
        """An axiom of the first kind over object properties, or of the second over data ones."""
        is_data = any(self.terms.is_data_property(node) for node in nodes)
        if is_data or all(self.roles.has(node, r.DATA) for node in nodes):  # which may be puns
            self._add(kinds[1], tuple([self.terms.data_property(node) for node in nodes]))
        if not is_data:
            self._add(kinds[0], tuple([self.terms.object_property(node) for node in nodes]))

    def _subproperty(self, sub: i64, sup: i64) -> None:
        if not (self.roles.is_annotation_property(sub) or self.roles.is_annotation_property(sup)):
            self._properties((k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF), [sub, sup])
        else:
            self._annotation_schema(k.SUB_ANNOTATION_PROPERTY_OF, sub, k.ANNOTATION_PROPERTY, sup)

    def _domain(self, prop: i64, domain: i64) -> None:
        if self.roles.is_annotation_property(prop):
            self._annotation_schema(k.ANNOTATION_PROPERTY_DOMAIN, prop, k.IRI, domain)
            return
        cls = self.terms.class_expression(domain)
        if self.roles.has(prop, r.DATA):
            self._add(k.DATA_PROPERTY_DOMAIN, (self.terms.data_property(prop), cls))
        if not self.terms.is_data_property(prop):
            self._add(k.OBJECT_PROPERTY_DOMAIN, (self.terms.object_property(prop), cls))

    def _range(self, prop: i64, values: i64) -> None:
        terms = self.terms
        if self.roles.is_annotation_property(prop):
            self._annotation_schema(k.ANNOTATION_PROPERTY_RANGE, prop, k.IRI, values)
        elif terms.takes_data(prop, values):
            self._add(k.DATA_PROPERTY_RANGE, (terms.data_property(prop), terms.data_range(values)))
        else:
            args = (terms.object_property(prop), terms.class_expression(values))
            self._add(k.OBJECT_PROPERTY_RANGE, args)

    def _inverse(self, left: i64, right: i64) -> None:
        """On a blank node, the first owl:inverseOf builds the expression and states nothing."""
        if self.triples.is_blank(left) and self.terms.inverted(left) == right:
            return
        args = (self.terms.object_property(left), self.terms.object_property(right))
        self._add(k.INVERSE_OBJECT_PROPERTIES, args)

    def _chain(self, prop: i64, head: i64) -> None:
        links = [self.terms.object_property(link) for link in self.terms.members(head, prop)]
        if not links:
            raise MalformedError("a property chain is empty")
        chain = Term(k.OBJECT_PROPERTY_CHAIN, tuple(links)) if len(links) > 1 else links[0]
        self._add(k.SUB_OBJECT_PROPERTY_OF, (chain, self.terms.object_property(prop)))

    # Assertions

    def _assertion(self, subject: i64, prop: i64, value: i64) -> None:
        roles, terms = self.roles, self.terms
        if roles.has(subject, r.STATEMENT):
            return  # read along with that axiom
        if self.roles.is_annotation_property(prop) or self._annotates(subject, prop, value):
            if subject != self.header or roles.has(subject, r.INDIVIDUAL):
                self._annotation(subject, prop, value)
        elif self.triples.is_literal(value):
            if prop == w.PREFERRED_LABEL and self.keeps_labels:  # some declare it a data property
                self._label(subject, prop, value)
            args = (terms.data_property(prop), terms.individual(subject), terms.literal(value))
            self._add(k.DATA_PROPERTY_ASSERTION, args)
        else:
            args = (terms.object_property(prop), terms.individual(subject), terms.individual(value))
            self._add(k.OBJECT_PROPERTY_ASSERTION, args)

    def _annotates(self, subject: i64, prop: i64, value: i64) -> bool:
        """Whether an object or data property is used as an annotation property here."""
        roles = self.roles
        fits = roles.has(prop, r.DATA if self.triples.is_literal(value) else r.OBJECT)
        if roles.is_individual(subject):
            return not fits and roles.has(prop, r.ANNOTATION)
        if roles.has(subject, r.ONTOLOGY):
            return not roles.is_said_of_ontology(prop, value)
        if not roles.may_annotate(prop):
            return False
        roles.bits[prop] |= r.ANNOTATION
        return True

    # Annotations

    def _annotation(self, subject: i64, prop: i64, value: i64) -> None:
        if (prop == w.LABEL or prop == w.PREFERRED_LABEL) and self.keeps_labels:
            self._label(subject, prop, value)
        if self.annotations is not None:
            name = self.terms.entity(k.ANNOTATION_PROPERTY, prop)
            args = (name, self.annotations.value(subject), self.annotations.value(value))
            self._add(k.ANNOTATION_ASSERTION, args)

    def _label(self, subject: i64, prop: i64, value: i64) -> None:
        if self.triples.is_iri(subject) and self.triples.is_literal(value):
            labels = self.ontology.labels if prop == w.LABEL else self.ontology.preferred_labels
            add_label(labels, self.triples.texts[subject], self.triples.literal_term(value))

    def _annotation_schema(self, kind: i64, prop: i64, value_kind: i64, value: i64) -> None:
        is_named = self.triples.is_iri(prop) and self.triples.is_iri(value)
        if is_named and self.annotations is not None:
            name = self.terms.entity(k.ANNOTATION_PROPERTY, prop)
            self._add(kind, (name, self.terms.entity(value_kind, value)))
