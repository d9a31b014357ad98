"""Parses what follows an axiom's keyword. Documents and typed axioms share it."""

from collections.abc import Callable

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.syntax.manchester.expressions import PROPERTIES, Expressions
from owl_alc.syntax.naming.quoting import CHARACTERISTICS

_OBJECT, _DATA, _ANNOTATION = k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY

# By keyword and the subject's kind: the axiom, and the kind of its other side.
BINARY = {
    ("SubClassOf", k.CLASS): (k.SUB_CLASS_OF, k.CLASS),
    ("EquivalentTo", k.CLASS): (k.EQUIVALENT_CLASSES, k.CLASS),
    ("DisjointWith", k.CLASS): (k.DISJOINT_CLASSES, k.CLASS),
    ("Individuals", k.CLASS): (k.CLASS_ASSERTION, k.NAMED_INDIVIDUAL),
    ("SubPropertyOf", _OBJECT): (k.SUB_OBJECT_PROPERTY_OF, _OBJECT),
    ("EquivalentTo", _OBJECT): (k.EQUIVALENT_OBJECT_PROPERTIES, _OBJECT),
    ("DisjointWith", _OBJECT): (k.DISJOINT_OBJECT_PROPERTIES, _OBJECT),
    ("InverseOf", _OBJECT): (k.INVERSE_OBJECT_PROPERTIES, _OBJECT),
    ("Domain", _OBJECT): (k.OBJECT_PROPERTY_DOMAIN, k.CLASS),
    ("Range", _OBJECT): (k.OBJECT_PROPERTY_RANGE, k.CLASS),
    ("SubPropertyOf", _DATA): (k.SUB_DATA_PROPERTY_OF, _DATA),
    ("EquivalentTo", _DATA): (k.EQUIVALENT_DATA_PROPERTIES, _DATA),
    ("DisjointWith", _DATA): (k.DISJOINT_DATA_PROPERTIES, _DATA),
    ("Domain", _DATA): (k.DATA_PROPERTY_DOMAIN, k.CLASS),
    ("Range", _DATA): (k.DATA_PROPERTY_RANGE, k.DATATYPE),
    ("SubPropertyOf", _ANNOTATION): (k.SUB_ANNOTATION_PROPERTY_OF, _ANNOTATION),
    ("Domain", _ANNOTATION): (k.ANNOTATION_PROPERTY_DOMAIN, k.IRI),
    ("Range", _ANNOTATION): (k.ANNOTATION_PROPERTY_RANGE, k.IRI),
    ("EquivalentTo", k.DATATYPE): (k.DATATYPE_DEFINITION, k.DATATYPE),
    ("SameAs", k.NAMED_INDIVIDUAL): (k.SAME_INDIVIDUAL, k.NAMED_INDIVIDUAL),
    ("DifferentFrom", k.NAMED_INDIVIDUAL): (k.DIFFERENT_INDIVIDUALS, k.NAMED_INDIVIDUAL),
}
# Likewise, with the subject as the axiom's last argument.
_CONVERSE = {
    ("SuperClassOf", k.CLASS): (k.SUB_CLASS_OF, k.CLASS),
    ("SuperPropertyOf", _OBJECT): (k.SUB_OBJECT_PROPERTY_OF, _OBJECT),
    ("SuperPropertyOf", _DATA): (k.SUB_DATA_PROPERTY_OF, _DATA),
    ("Type", k.NAMED_INDIVIDUAL): (k.CLASS_ASSERTION, k.CLASS),
    ("Types", k.NAMED_INDIVIDUAL): (k.CLASS_ASSERTION, k.CLASS),
}
_OTHERS = [
    ("DisjointUnionOf", k.CLASS),
    ("HasKey", k.CLASS),
    ("SubPropertyChain", _OBJECT),
    ("Characteristics", _OBJECT),
    ("Characteristics", _DATA),
    ("Facts", k.NAMED_INDIVIDUAL),
    *(("Annotations", kind) for kind in range(k.DATATYPE + 1)),
]
# The axioms that have no subject: by keyword, the axiom for each kind of operand.
LISTS = {
    "EquivalentClasses:": {k.CLASS: k.EQUIVALENT_CLASSES},
    "DisjointClasses:": {k.CLASS: k.DISJOINT_CLASSES},
    "EquivalentProperties:": {
        _OBJECT: k.EQUIVALENT_OBJECT_PROPERTIES,
        _DATA: k.EQUIVALENT_DATA_PROPERTIES,
    },
    "DisjointProperties:": {
        _OBJECT: k.DISJOINT_OBJECT_PROPERTIES,
        _DATA: k.DISJOINT_DATA_PROPERTIES,
    },
    "SameIndividual:": {k.NAMED_INDIVIDUAL: k.SAME_INDIVIDUAL},
    "DifferentIndividuals:": {k.NAMED_INDIVIDUAL: k.DIFFERENT_INDIVIDUALS},
}

SUBJECT_KINDS: dict[str, tuple[int, ...]] = {}  # by keyword
for _keyword, _kind in [*BINARY, *_CONVERSE, *_OTHERS]:
    SUBJECT_KINDS[_keyword] = (*SUBJECT_KINDS.get(_keyword, ()), _kind)


def entity_kind(term: Term) -> int:
    """The kind of entity that could stand in this term's place."""
    if term.kind == k.OBJECT_INVERSE_OF:
        return _OBJECT
    if term.kind == k.ANONYMOUS_INDIVIDUAL:
        return k.NAMED_INDIVIDUAL
    return term.kind if k.is_entity(term.kind) else k.CLASS


class Sections(Expressions):
    """Each method gives an axiom as a plain term."""

    def operand(self, kind: int) -> Term:
        """An entity of this kind, or whatever may stand in its place."""
        parsers: dict[int, Callable[[], Term]] = {
            k.CLASS: self.class_expression,
            k.DATATYPE: self.data_range,
            k.NAMED_INDIVIDUAL: self.individual,
            k.IRI: self.iri,
        }
        return parsers[kind]() if kind in parsers else self.property((kind,))

    def iri(self) -> Term:
        return self.leaves.named(k.IRI, self.names.iri(self.name("an IRI")))

    def item(self, keyword: str, subject: Term) -> Term:
        """One item of a section whose keyword fits the subject."""
        key = (keyword, entity_kind(subject))
        if key in BINARY:
            return Term(BINARY[key][0], (subject, self.operand(BINARY[key][1])))
        if key in _CONVERSE:
            return Term(_CONVERSE[key][0], (self.operand(_CONVERSE[key][1]), subject))
        if keyword == "Facts":
            return self.fact(subject, negative=self.tokens.accept("not"))
        if keyword == "Characteristics":
            if self.tokens.peek() not in CHARACTERISTICS:
                raise self.tokens.unexpected("one of " + ", ".join(CHARACTERISTICS))
            return self.characteristic(self.tokens.take(), subject)
        if keyword == "SubPropertyChain":
            return Term(k.SUB_OBJECT_PROPERTY_OF, (self.chain(), subject))
        if keyword == "HasKey":
            return Term(k.HAS_KEY, (subject, *self.keys()))
        if subject.kind > k.IRI:
            raise self.tokens.error(f"{keyword} needs a name before it, not an expression")
        if keyword == "DisjointUnionOf":
            return Term(k.DISJOINT_UNION, (subject, *self.listed(self.class_expression)))
        prop, value = self.annotation()
        if subject.kind != k.ANONYMOUS_INDIVIDUAL:
            subject = self.leaves.named(k.IRI, subject.text)
        return Term(k.ANNOTATION_ASSERTION, (prop, subject, value))

    def list_axiom(self, keyword: str) -> Term:
        axioms = LISTS[keyword]
        kind = next(iter(axioms))
        if (
            len(axioms) > 1
            and self.at_name()
            and kind not in self.names.kinds_of(self.tokens.peek())
        ):
            kind = _DATA if _DATA in self.names.kinds_of(self.tokens.peek()) else kind
        return Term(axioms[kind], tuple(self.listed(lambda: self.operand(kind))))

    def fact(self, subject: Term, negative: bool) -> Term:
        prop = self.property_before(1)
        if prop.kind == _DATA:
            kind = k.NEGATIVE_DATA_PROPERTY_ASSERTION if negative else k.DATA_PROPERTY_ASSERTION
            return Term(kind, (prop, subject, self.literal()))
        kind = k.NEGATIVE_OBJECT_PROPERTY_ASSERTION if negative else k.OBJECT_PROPERTY_ASSERTION
        return Term(kind, (prop, subject, self.individual()))

    def characteristic(self, name: str, prop: Term) -> Term:
        if prop.kind != _DATA:
            return Term(k.FUNCTIONAL_OBJECT_PROPERTY + CHARACTERISTICS.index(name), (prop,))
        if name != "Functional":
            raise self.tokens.error(f"a data property can be Functional, but not {name}")
        return Term(k.FUNCTIONAL_DATA_PROPERTY, (prop,))

    def chain(self) -> Term:
        return Term(k.OBJECT_PROPERTY_CHAIN, tuple(self.listed(self.object_property, "o")))

    def keys(self) -> list[Term]:
        """The standard parts them with spaces, Protégé with commas. Object properties go first."""
        keys = [self.property(PROPERTIES)]
        while self.tokens.accept(",") or self.at_name() or self.tokens.peek() == "inverse":
            keys.append(self.property(PROPERTIES))
        return sorted(keys, key=lambda key: key.kind == _DATA)

    def annotation(self) -> tuple[Term, Term]:
        prop = self.property((_ANNOTATION,))
        if self.at_literal():
            return prop, self.literal()
        return prop, self.individual() if self.tokens.peek().startswith("_:") else self.iri()
