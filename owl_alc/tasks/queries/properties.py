"""The relations of properties: to each other, and to their domains and ranges."""

from collections.abc import Collection

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.engine.concepts import BOTTOM as NO_VALUE
from owl_alc.engine.concepts import TOP
from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import ANY_LITERAL, THING
from owl_alc.tasks.properties import inverse, property_position
from owl_alc.tasks.queries.classes import names_in, superclasses
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Matches, SchemaRelation
from owl_alc.tasks.queries.vocabulary import Node, node_of, term_of
from owl_alc.tasks.taxonomy import BOTTOM


class PropertyHierarchy(SchemaRelation):
    """Subproperties, which are not strict; equivalent properties; or inverse ones."""

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        return {prop: self._related(end, term_of(prop, self.sorts[end])) for prop in nodes}

    def _related(self, end: int, prop: Term) -> list[str]:
        if self.kind == k.INVERSE_OBJECT_PROPERTIES:
            prop = inverse(prop)
        taxonomy = self.kernel.property_taxonomy(self.sorts[end])
        place = property_position(taxonomy, prop, lambda: self.source.below_inverse)
        nodes = {place.node} if place.node >= 0 else set()
        if self.kind in (k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
            above, below = taxonomy.above(place.parents), taxonomy.below(place.children)
            nodes |= above if end == SUBJECT else below | {BOTTOM}
        return [name for name in names_in(taxonomy, nodes) if name in self.names(1 - end)]


class DisjointProperties(SchemaRelation):
    """P and Q are disjoint just if a fresh property below both is empty.

    One model tries to give an element a value of each of those, and so serves every Q.
    """

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        return {prop: self._disjoint_from(term_of(prop, self.sorts[end])) for prop in nodes}

    def _disjoint_from(self, prop: Term) -> list[Node]:
        sort = self.sorts[SUBJECT]
        inclusion = k.SUB_DATA_PROPERTY_OF if sort == k.DATA_PROPERTY else k.SUB_OBJECT_PROPERTY_OF
        shared, axioms = {}, []
        for name in self.names(OBJECT):
            other, shared[name] = term_of(name, sort), named(sort, f" shared with {name}")
            self.kernel.fragment.check_opaque(Axiom(self.kind, (prop, other)))
            axioms += [Axiom(inclusion, (shared[name], sup)) for sup in (prop, other)]
        with self.kernel:
            oracle = self.kernel.oracle_with(axioms)
            oracle.control.enter("search")
            oracle.is_consistent()
            concepts, role = oracle.kb.concepts, oracle.translator.role
            name_of = {concepts.all(role(both), NO_VALUE): name for name, both in shared.items()}
            empty = set(oracle.subsumers_among(TOP, vec[i64](list(name_of))))
        return [name for concept, name in name_of.items() if concept in empty]


class Domains(SchemaRelation):
    """The classes above ∃P.⊤; for the ranges of an object property, those above ∃P⁻.⊤."""

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == OBJECT:
            expressions: list[Node] = [node for node in nodes if isinstance(node, Term)]
            names: list[Node] = [node for node in nodes if isinstance(node, str)]
            return {**super()._find(end, expressions), **(self._invert(names) if names else {})}
        return {prop: self._classes(term_of(prop, self.sorts[SUBJECT])) for prop in nodes}

    def _classes(self, prop: Term) -> Collection[Node]:
        if prop.kind == k.DATA_PROPERTY:
            users = Term(k.DATA_SOME_VALUES_FROM, (prop, ANY_LITERAL))
        else:
            role = inverse(prop) if self.kind == k.OBJECT_PROPERTY_RANGE else prop
            users = Term(k.OBJECT_SOME_VALUES_FROM, (role, THING))
        return superclasses(self.source, users)


class DataRanges(SchemaRelation):
    """The datatypes that hold every value of a data property."""

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == OBJECT:
            return super()._find(end, nodes)
        return {prop: self._datatypes(term_of(prop, k.DATA_PROPERTY)) for prop in nodes}

    def _datatypes(self, prop: Term) -> list[Node]:
        known = [name for name in self.names(OBJECT) if self.source.is_understood(name)]
        with self.kernel:
            oracle = self.kernel.oracle(prop)
            translator, concepts = oracle.translator, oracle.kb.concepts
            role = translator.role(prop)
            bounds = [
                concepts.all(role, translator.data_range(term_of(name, k.DATATYPE)))
                for name in known
            ]
            entailed = {TOP, *oracle.subsumers_among(TOP, vec[i64](sorted(set(bounds) - {TOP})))}
        found = [name for name, bound in zip(known, bounds, strict=True) if bound in entailed]
        opaque = [name for name in self.names(OBJECT) if name not in known]
        return found + [name for name in opaque if self._entails((node_of(prop), name))]

    def _entails(self, pair: tuple[Node, Node]) -> bool:
        """What hangs on the meaning of an unknown datatype does not follow."""
        try:
            return super()._entails(pair)
        except UnsupportedAxiomError:
            if isinstance(pair[OBJECT], Term) or self.source.is_understood(pair[OBJECT]):
                raise
            return False
