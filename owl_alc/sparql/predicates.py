"""The relation that each predicate of the entailed graph stands for."""

from collections.abc import Callable, Collection, Iterable
from functools import cached_property

from owl_alc.datatypes.known_datatypes import KNOWN_DATATYPES
from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import LABEL, TOP_DATA_PROPERTY
from owl_alc.sparql import words as w
from owl_alc.sparql.stated import Stated, StatedTriples
from owl_alc.tasks.queries.entailments import Entailments
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Matches, Pair, Relation
from owl_alc.tasks.queries.union import Union
from owl_alc.tasks.queries.vocabulary import BLANK, BUILT_IN_PROPERTIES, Node, sort_of, term_of

_PROPERTIES = (k.OBJECT_PROPERTY, k.DATA_PROPERTY)
_UNREAD = 10_000  # pairs that reading the annotations is taken to be worth


class Predicates:
    """`annotated` gives the ontology with its annotations, which may mean reading it again."""

    def __init__(
        self, source: Entailments, ontology: Ontology, annotated: Callable[[], Ontology]
    ) -> None:
        self.source = source
        self.ontology = ontology
        self._annotated = annotated
        self._relations: dict[tuple[Node, bool], Relation] = {}

    @cached_property
    def stated(self) -> StatedTriples:
        return StatedTriples(self._annotated(), self.source.kernel.control)

    def all(self) -> list[Node]:
        """Every predicate that a triple between names can have."""
        names = [name for sort in _PROPERTIES for name in self.source.names(sort)]
        return list(dict.fromkeys([w.TYPE, *names, *self.stated.pairs, *w.AXIOMS]))

    def nodes(self) -> list[Node]:
        """Every subject and object."""
        own = [*self.source.vocabulary.names, self.source.names(k.LITERAL)]
        stated = [node for pairs in self.stated.pairs.values() for pair in pairs for node in pair]
        return list(dict.fromkeys([*(node for names in own for node in names), *stated]))

    def relation(self, predicate: Node, lists_all: bool = False) -> Relation:
        """That of an IRI; of a property, as a term; or of `P some Thing`, for C ⊑ ∃P.D.

        The types of something are its classes, and with `lists_all` also what it is declared as.
        """
        key = predicate, lists_all and predicate == w.TYPE
        if key not in self._relations:
            parts = self._parts(*key)
            self._relations[key] = parts[0] if len(parts) == 1 else Union(self.source, parts)
        return self._relations[key]

    def _parts(self, predicate: Node, lists_all: bool) -> list[Relation]:
        source = self.source
        if isinstance(predicate, Term):
            if predicate.kind == k.OBJECT_SOME_VALUES_FROM:
                return [source.existentials(predicate.args[0])]
            return [] if predicate.kind == k.LITERAL else [source.assertions(predicate)]
        if predicate == w.TYPE:
            return [source.relation(k.CLASS_ASSERTION), _Declared(self, lists_all)]
        if predicate in w.AXIOMS:
            return [self._axioms(predicate, kind) for kind in w.AXIOMS[predicate]]
        if predicate in w.LIST_AXIOMS:
            kind, sort = w.LIST_AXIOMS[predicate]
            return [_WithList(source, kind, (sort, k.OBJECT_PROPERTY_CHAIN))]
        parts = [
            source.assertions(named(sort, predicate))
            for sort in _PROPERTIES
            if predicate in source.names(sort) or BUILT_IN_PROPERTIES.get(predicate) == sort
            if predicate != TOP_DATA_PROPERTY.text
        ]
        if not parts or predicate in source.names(k.ANNOTATION_PROPERTY):
            parts.append(_Annotations(self, predicate))
        return parts

    def _axioms(self, predicate: str, kind: int) -> Relation:
        if kind == k.DATATYPE_DEFINITION:
            return _Definitions(self.source, kind, (k.DATATYPE, k.DATATYPE))
        if k.is_logical_axiom(kind):
            return self.source.relation(kind)
        return _Annotations(self, predicate)


class _Annotations(Relation):
    """The stated triples of a predicate. They are not read for what cannot be among them."""

    def __init__(self, predicates: Predicates, predicate: str) -> None:
        super().__init__(predicates.source, k.ANNOTATION_ASSERTION, (k.IRI, k.IRI))
        self._predicates = predicates
        self._predicate = predicate

    @cached_property
    def _table(self) -> Stated:
        return Stated(self.source, self._predicates.stated.pairs.get(self._predicate, ()))

    def names(self, end: int) -> Collection[Node]:
        return self._table.names(end)

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        fit: list[Node] = [n for n in nodes if isinstance(n, str) or n.kind == k.LITERAL]
        if self._predicate not in w.AXIOMS or end == OBJECT:
            return fit
        annotating = self.source.names(k.ANNOTATION_PROPERTY)
        return [node for node in fit if node in annotating or not self._is_entity(node)]

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        return 1 if end == SUBJECT else self._table.fan_out(end, nodes, may_scan)

    def size(self) -> float:
        """Until the annotations are read, a guess that puts that off."""
        if "stated" in vars(self._predicates):
            return self._table.size()
        return _UNREAD + 2 * sum(map(len, self.source.vocabulary.names))

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == SUBJECT and self._predicate == LABEL.text and all(map(self._is_entity, nodes)):
            labels = self._predicates.ontology.labels  # they are always kept
            return {node: dict.fromkeys(labels.get(str(node), ())) for node in nodes}
        return self._table.lookup(end, nodes)

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        return self._table.holding(pairs)

    def _is_entity(self, node: Node) -> bool:
        is_iri = isinstance(node, str) and not node.startswith(BLANK)
        return is_iri and any(node in names for names in self.source.vocabulary.names)


class _Declared(Relation):
    """The types that are no classes: sorts of entity, and characteristics of properties."""

    def __init__(self, predicates: Predicates, lists_all: bool) -> None:
        super().__init__(predicates.source, k.DECLARATION, (k.IRI, k.IRI))
        self._predicates = predicates
        self._listed = [*w.DECLARATIONS, *w.STATED_TYPES, *w.CHARACTERISTICS] if lists_all else []

    def names(self, end: int) -> Collection[Node]:
        if end == OBJECT:
            return self._listed
        types = [each for each in self._listed if each not in w.CHARACTERISTICS]
        return {name: None for each in types for name in self._members(each)}

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        if end == SUBJECT:
            return list(nodes)
        tables = (w.DECLARATIONS, w.RDFS_TYPES, w.STATED_TYPES, w.CHARACTERISTICS)
        return [node for node in nodes if any(node in table for table in tables)]

    def fan_out(self, end: int, nodes: Collection[Node], may_scan: bool) -> float:
        if end == SUBJECT:
            return bool(self._listed)
        return max(len(self._candidates(str(node))) for node in nodes)

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == OBJECT:
            return {each: self._members(str(each)) for each in nodes}
        held = self._check([(node, each) for node in nodes for each in self._listed])
        return {node: [each for each in self._listed if (node, each) in held] for node in nodes}

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        candidates = {each: self._candidates(str(each)) for each in {each for _, each in pairs}}
        return {
            (node, each)
            for node, each in pairs
            if node in candidates[each] or (isinstance(node, Term) and each in w.CHARACTERISTICS)
            if self._has(node, str(each))
        }

    def _members(self, rdf_type: str) -> list[Node]:
        return [node for node in self._candidates(rdf_type) if self._has(node, rdf_type)]

    def _candidates(self, rdf_type: str) -> Collection[Node]:
        if rdf_type in w.STATED_TYPES:
            typed = self._predicates.stated.pairs[w.TYPE]
            return {node: None for node, each in typed if each == rdf_type}
        sorts = w.CHARACTERISTICS.get(rdf_type) or w.RDFS_TYPES.get(rdf_type)
        tables: list[Collection[Node]] = []
        for sort in sorts or [w.DECLARATIONS[rdf_type]]:
            tables.append(self.source.vocabulary.names[sort])
            if sort == k.ANNOTATION_PROPERTY:
                tables.append(self._predicates.stated.properties)
        return tables[0] if len(tables) == 1 else {n: None for table in tables for n in table}

    def _has(self, node: Node, rdf_type: str) -> bool:
        if rdf_type not in w.CHARACTERISTICS:
            return rdf_type in w.STATED_TYPES or not str(node).startswith(BLANK)
        self.kernel.control.poll()
        try:
            return any(
                self.kernel.entails([Axiom(kind, (term_of(node, sort),))])
                for sort, kind in w.CHARACTERISTICS[rdf_type].items()
                if (
                    sort_of(node) == sort
                    if isinstance(node, Term)
                    else node in self.source.names(sort)
                )
            )
        except UnsupportedAxiomError:  # a list of all triples lacks what the logic cannot say
            if not self._listed:
                raise
            return False


class _Definitions(Relation):
    """Datatypes with the same values, of which only the ontology's own are listed."""

    def names(self, end: int) -> Collection[Node]:
        own = self.source.vocabulary.names[k.DATATYPE]
        return [n for n in own if n not in KNOWN_DATATYPES and self.source.is_understood(n)]

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        fit = super().fitting(end, nodes)
        return [n for n in fit if isinstance(n, Term) or self.source.is_understood(n)]


class _WithList(Relation):
    """Chains, keys and disjoint unions. The list is a term that only holds its members."""

    def _axiom(self, subject: Term, value: Term) -> Axiom:
        if self.kind != k.SUB_OBJECT_PROPERTY_OF:
            return Axiom(self.kind, (subject, *value.args))
        return Axiom(self.kind, (value if value.args[1:] else value.args[0], subject))
