"""OWL to RDF, as trees that each writer spells: tables 1 and 2 of the Mapping to RDF Graphs."""

from collections.abc import Iterator
from itertools import pairwise

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, subterms, typed_literal
from owl_alc.owl.vocabulary import ANY_LITERAL, OWL, RDF, RDFS, SWRL, THING, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.writing import polled
from owl_alc.syntax.rdf.node_kinds import is_builtin_datatype

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"


class Node:
    """A blank node that only one triple refers to, or none, so that it needs no label."""

    __slots__ = ("pairs",)

    def __init__(self, *pairs: "Pair") -> None:
        self.pairs = list(pairs)


# An IRI, the number of a labelled blank node, a literal, a nested node, or a list.
Value = str | int | Term | Node | list["Value"]
Pair = tuple[str, Value]
Subject = str | int | Node

_DECLARATIONS = {
    k.CLASS: OWL + "Class",
    k.OBJECT_PROPERTY: OWL + "ObjectProperty",
    k.DATA_PROPERTY: OWL + "DatatypeProperty",
    k.ANNOTATION_PROPERTY: OWL + "AnnotationProperty",
    k.NAMED_INDIVIDUAL: OWL + "NamedIndividual",
    k.DATATYPE: RDFS + "Datatype",
}
_CHARACTERISTICS = {
    k.FUNCTIONAL_OBJECT_PROPERTY: OWL + "FunctionalProperty",
    k.FUNCTIONAL_DATA_PROPERTY: OWL + "FunctionalProperty",
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY: OWL + "InverseFunctionalProperty",
    k.REFLEXIVE_OBJECT_PROPERTY: OWL + "ReflexiveProperty",
    k.IRREFLEXIVE_OBJECT_PROPERTY: OWL + "IrreflexiveProperty",
    k.SYMMETRIC_OBJECT_PROPERTY: OWL + "SymmetricProperty",
    k.ASYMMETRIC_OBJECT_PROPERTY: OWL + "AsymmetricProperty",
    k.TRANSITIVE_OBJECT_PROPERTY: OWL + "TransitiveProperty",
}
# One triple between each argument and the next.
_RELATIONS = {
    k.SUB_CLASS_OF: RDFS + "subClassOf",
    k.EQUIVALENT_CLASSES: OWL + "equivalentClass",
    k.DATATYPE_DEFINITION: OWL + "equivalentClass",
    k.DISJOINT_CLASSES: OWL + "disjointWith",
    k.SUB_OBJECT_PROPERTY_OF: RDFS + "subPropertyOf",
    k.SUB_DATA_PROPERTY_OF: RDFS + "subPropertyOf",
    k.SUB_ANNOTATION_PROPERTY_OF: RDFS + "subPropertyOf",
    k.EQUIVALENT_OBJECT_PROPERTIES: OWL + "equivalentProperty",
    k.EQUIVALENT_DATA_PROPERTIES: OWL + "equivalentProperty",
    k.DISJOINT_OBJECT_PROPERTIES: OWL + "propertyDisjointWith",
    k.DISJOINT_DATA_PROPERTIES: OWL + "propertyDisjointWith",
    k.INVERSE_OBJECT_PROPERTIES: OWL + "inverseOf",
    k.OBJECT_PROPERTY_DOMAIN: RDFS + "domain",
    k.DATA_PROPERTY_DOMAIN: RDFS + "domain",
    k.ANNOTATION_PROPERTY_DOMAIN: RDFS + "domain",
    k.OBJECT_PROPERTY_RANGE: RDFS + "range",
    k.DATA_PROPERTY_RANGE: RDFS + "range",
    k.ANNOTATION_PROPERTY_RANGE: RDFS + "range",
    k.SAME_INDIVIDUAL: OWL + "sameAs",
    k.DIFFERENT_INDIVIDUALS: OWL + "differentFrom",
}
# Instead, when there are more than two arguments.
_GROUPS = {
    k.DISJOINT_CLASSES: OWL + "AllDisjointClasses",
    k.DISJOINT_OBJECT_PROPERTIES: OWL + "AllDisjointProperties",
    k.DISJOINT_DATA_PROPERTIES: OWL + "AllDisjointProperties",
    k.DIFFERENT_INDIVIDUALS: OWL + "AllDifferent",
}
_CONNECTIVES = {
    k.OBJECT_INTERSECTION_OF: OWL + "intersectionOf",
    k.OBJECT_UNION_OF: OWL + "unionOf",
    k.OBJECT_ONE_OF: OWL + "oneOf",
    k.OBJECT_COMPLEMENT_OF: OWL + "complementOf",
    k.DATA_INTERSECTION_OF: OWL + "intersectionOf",
    k.DATA_UNION_OF: OWL + "unionOf",
    k.DATA_ONE_OF: OWL + "oneOf",
    k.DATA_COMPLEMENT_OF: OWL + "datatypeComplementOf",
}
_RESTRICTIONS = {
    k.OBJECT_SOME_VALUES_FROM: OWL + "someValuesFrom",
    k.OBJECT_ALL_VALUES_FROM: OWL + "allValuesFrom",
    k.OBJECT_HAS_VALUE: OWL + "hasValue",
    k.DATA_SOME_VALUES_FROM: OWL + "someValuesFrom",
    k.DATA_ALL_VALUES_FROM: OWL + "allValuesFrom",
    k.DATA_HAS_VALUE: OWL + "hasValue",
}
_CARDINALITIES = ("minCardinality", "maxCardinality", "cardinality")
_QUALIFIED = ("minQualifiedCardinality", "maxQualifiedCardinality", "qualifiedCardinality")
# An atom's type, and the predicate of each of its arguments.
_ATOMS = {
    k.CLASS_ATOM: ("ClassAtom", "classPredicate", "argument1"),
    k.DATA_RANGE_ATOM: ("DataRangeAtom", "dataRange", "argument1"),
    k.OBJECT_PROPERTY_ATOM: (
        "IndividualPropertyAtom",
        "propertyPredicate",
        "argument1",
        "argument2",
    ),
    k.DATA_PROPERTY_ATOM: ("DatavaluedPropertyAtom", "propertyPredicate", "argument1", "argument2"),
    k.SAME_INDIVIDUAL_ATOM: ("SameIndividualAtom", "argument1", "argument2"),
    k.DIFFERENT_INDIVIDUALS_ATOM: ("DifferentIndividualsAtom", "argument1", "argument2"),
}


def describe(ontology: Ontology, control: Control | None) -> Iterator[tuple[Subject, list[Pair]]]:
    """What the graph says of each subject, in an order that depends on the ontology alone."""
    mapper = _Mapper()
    mapper.header(ontology)
    missing = _missing_declarations(ontology, control)
    for axiom in polled([*ontology.axioms, *missing, *ontology.annotation_axioms], control):
        mapper.axiom(axiom, ontology.axiom_names.get(axiom))
    for triple in polled(ontology.other_triples, control):
        mapper.triple(*triple)
    for subject, pairs in polled(mapper.subjects.items(), control):
        yield subject, _distinct(pairs)


def _distinct(pairs: list[Pair]) -> list[Pair]:
    """Types first, and no triple twice."""
    once = {(p, id(value) if isinstance(value, list) else value): value for p, value in pairs}
    return sorted(((p, value) for (p, _), value in once.items()), key=lambda pair: pair[0] != TYPE)


def _missing_declarations(ontology: Ontology, control: Control | None) -> list[Axiom]:
    """Without these, triples would not say whether they are about objects, data or neither."""
    declared = {axiom.args[0] for axiom in ontology.axioms if axiom.kind == k.DECLARATION}
    used = dict.fromkeys(
        term
        for axiom in polled(ontology.axioms, control)
        for term in subterms(axiom)
        if term.kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.DATATYPE)
    )
    punned = {term.text for term in used}
    for axiom in ontology.annotation_axioms:
        if axiom.kind != k.ANNOTATION_ASSERTION or axiom.args[0].text in punned:
            used |= dict.fromkeys(arg for arg in axiom.args if arg.kind == k.ANNOTATION_PROPERTY)
    return [
        Axiom(k.DECLARATION, (term,))
        for term in used
        if not (
            term in declared or term.text.startswith((OWL, RDFS)) or is_builtin_datatype(term.text)
        )
    ]


class _Mapper:
    def __init__(self) -> None:
        self.subjects: dict[Subject, list[Pair]] = {}
        self._labels: dict[object, int] = {}

    def header(self, ontology: Ontology) -> None:
        name = ontology.iri or self._label(Node())
        self._say(name, TYPE, OWL + "Ontology")
        if ontology.iri and ontology.version_iri:
            self._say(name, OWL + "versionIRI", ontology.version_iri)
        for iri in ontology.imports:
            self._say(name, OWL + "imports", iri)
        self._annotate(name, tuple(ontology.annotations))

    def triple(self, subject: Term, predicate: Term, value: Term) -> None:
        self._say(self._value(subject), predicate.text, self._value(value))

    def axiom(self, axiom: Axiom, name: str | None) -> None:
        """`name` is the IRI of the node that stood for it."""
        node = self._axiom_node(axiom, name is not None)
        if node is not None and name is not None:
            for predicate, value in node.pairs:
                self._say(name, predicate, value)
            self._annotate(name, axiom.annotations)
            return
        if node is not None:
            self._stand_alone(node, axiom.annotations)
            return
        for subject, predicate, value in self._main_triples(axiom):
            if axiom.annotations:
                subject, value = self._shared(subject), self._shared(value)
                self._say(subject, predicate, value)
                self._reify("Axiom", subject, predicate, value, axiom.annotations)
            else:
                self._say(subject, predicate, value)

    def _main_triples(self, axiom: Axiom) -> list[tuple[Value, str, Value]]:
        kind, args, value = axiom.kind, axiom.args, self._value
        if kind == k.DECLARATION:
            return [(args[0].text, TYPE, _DECLARATIONS[args[0].kind])]
        if kind == k.CLASS_ASSERTION:
            return [(value(args[1]), TYPE, value(args[0]))]
        if kind in _CHARACTERISTICS:
            return [(value(args[0]), TYPE, _CHARACTERISTICS[kind])]
        if args[0].kind == k.OBJECT_PROPERTY_CHAIN:
            return [(value(args[1]), OWL + "propertyChainAxiom", self._values(args[0].args))]
        if kind in _RELATIONS:
            return [(value(a), _RELATIONS[kind], value(b)) for a, b in pairwise(args)]
        if kind in (k.DISJOINT_UNION, k.HAS_KEY):
            predicate = OWL + ("hasKey" if kind == k.HAS_KEY else "disjointUnionOf")
            return [(value(args[0]), predicate, self._values(args[1:]))]
        prop, subject, target = args
        while prop.kind == k.OBJECT_INVERSE_OF:
            prop, subject, target = prop.args[0], target, subject
        return [(value(subject), prop.text, value(target))]

    def _axiom_node(self, axiom: Axiom, is_named: bool) -> Node | None:
        """For an axiom that a blank node stands for."""
        kind, args = axiom.kind, axiom.args
        if kind in _GROUPS and (len(args) > 2 or is_named):
            members = "distinctMembers" if kind == k.DIFFERENT_INDIVIDUALS else "members"
            return Node((TYPE, _GROUPS[kind]), (OWL + members, self._values(args)))
        if kind in (k.NEGATIVE_OBJECT_PROPERTY_ASSERTION, k.NEGATIVE_DATA_PROPERTY_ASSERTION):
            target = "targetValue" if args[2].kind == k.LITERAL else "targetIndividual"
            return Node(
                (TYPE, OWL + "NegativePropertyAssertion"),
                (OWL + "sourceIndividual", self._value(args[1])),
                (OWL + "assertionProperty", self._value(args[0])),
                (OWL + target, self._value(args[2])),
            )
        if kind == k.RULE:
            body, head = ([self._atom(atom) for atom in side.args] for side in args)
            return Node((TYPE, SWRL + "Imp"), (SWRL + "body", body), (SWRL + "head", head))
        return None

    def _atom(self, atom: Term) -> Value:
        if atom.kind == k.BUILT_IN_ATOM:
            return Node(
                (TYPE, SWRL + "BuiltinAtom"),
                (SWRL + "builtin", atom.text),
                (SWRL + "arguments", self._values(atom.args)),
            )
        name, *predicates = (SWRL + word for word in _ATOMS[atom.kind])
        return Node((TYPE, name), *zip(predicates, self._values(atom.args), strict=True))

    # Annotations

    def _stand_alone(self, node: Node, annotations: tuple[Term, ...]) -> None:
        is_referred_to = any(len(annotation.args) > 2 for annotation in annotations)
        subject: Subject = self._label(node) if is_referred_to else node
        self.subjects[subject] = node.pairs
        self._annotate(subject, annotations)

    def _annotate(self, subject: Subject, annotations: tuple[Term, ...]) -> None:
        for annotation in annotations:
            prop, value = annotation.args[0].text, self._value(annotation.args[1])
            self._say(subject, prop, value)
            if len(annotation.args) > 2:
                self._reify("Annotation", subject, prop, value, annotation.args[2:])

    def _reify(
        self, sort: str, subject: Value, predicate: str, value: Value, annotations: tuple[Term, ...]
    ) -> None:
        node = Node(
            (TYPE, OWL + sort),
            (OWL + "annotatedSource", subject),
            (OWL + "annotatedProperty", predicate),
            (OWL + "annotatedTarget", value),
        )
        self._stand_alone(node, annotations)

    def _shared(self, value: Value) -> Value:
        """The value in a form that two triples can refer to."""
        if isinstance(value, list):
            value = Node((FIRST, value[0]), (REST, value[1:])) if value else NIL
        if not isinstance(value, Node):
            return value
        label = self._label(value)
        self.subjects[label] = value.pairs
        return label

    def _say(self, subject: Value, predicate: str, value: Value) -> None:
        assert isinstance(subject, str | int | Node)
        if subject not in self.subjects:
            self.subjects[subject] = subject.pairs if isinstance(subject, Node) else []
        self.subjects[subject].append((predicate, value))

    def _label(self, key: object) -> int:
        return self._labels.setdefault(key, len(self._labels) + 1)

    # Expressions

    def _values(self, terms: tuple[Term, ...]) -> list[Value]:
        return [self._value(term) for term in terms]

    def _value(self, term: Term) -> Value:
        kind = term.kind
        if kind == k.LITERAL:
            return term
        if kind == k.ANONYMOUS_INDIVIDUAL:
            return self._label(term)
        if kind == k.VARIABLE:
            self._say(term.text, TYPE, SWRL + "Variable")
        if kind < k.LITERAL:
            return term.text
        if kind == k.OBJECT_INVERSE_OF:
            return Node((OWL + "inverseOf", self._value(term.args[0])))
        if kind == k.FACET:
            return Node((term.text, term.args[0]))
        parts = self._values(term.args)
        if kind == k.DATATYPE_RESTRICTION:
            return Node(
                (TYPE, RDFS + "Datatype"),
                (OWL + "onDatatype", parts[0]),
                (OWL + "withRestrictions", parts[1:]),
            )
        if kind in _CONNECTIVES:
            sort = _DECLARATIONS[k.CLASS if kind >= k.OBJECT_INTERSECTION_OF else k.DATATYPE]
            is_unary = kind in (k.OBJECT_COMPLEMENT_OF, k.DATA_COMPLEMENT_OF)
            return Node((TYPE, sort), (_CONNECTIVES[kind], parts[0] if is_unary else parts))
        on = (
            (OWL + "onProperties", parts[:-1]) if len(parts) > 2 else (OWL + "onProperty", parts[0])
        )
        return Node((TYPE, OWL + "Restriction"), on, *_constraint(term, parts[-1]))


def _constraint(restriction: Term, filler: Value) -> list[Pair]:
    kind = restriction.kind
    if kind in _RESTRICTIONS:
        return [(_RESTRICTIONS[kind], filler)]
    if kind == k.OBJECT_HAS_SELF:
        return [(OWL + "hasSelf", typed_literal("true", XSD + "boolean"))]
    is_data = kind >= k.DATA_MIN_CARDINALITY
    bound = kind - (k.DATA_MIN_CARDINALITY if is_data else k.OBJECT_MIN_CARDINALITY)
    number = typed_literal(restriction.text, XSD + "nonNegativeInteger")
    if restriction.args[1] in (THING, ANY_LITERAL):
        return [(OWL + _CARDINALITIES[bound], number)]
    qualifier = OWL + ("onDataRange" if is_data else "onClass")
    return [(OWL + _QUALIFIED[bound], number), (qualifier, filler)]
