"""Triples to annotations: table 10 of the W3C's Mapping to RDF Graphs."""

from typing import final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.syntax.common.refusals import limit_error
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.triples import NONE


@final
class Annotations:
    def __init__(self, terms: Expressions) -> None:
        self.terms = terms
        self.graph = terms.graph
        self.triples = terms.triples
        # By annotated subject and property, the nodes that annotate such an annotation.
        self._reifiers: dict[tuple[int, int], list[int]] = {}
        self._read: dict[int, tuple[Term, ...]] = {}
        self._depth = 0
        reifiers: set[int] = set()  # each counts once, so that they form trees
        for triple in range(self.graph.size):
            if self.triples.predicates[triple] == w.ANNOTATED_SOURCE:
                node, source = self.triples.subjects[triple], self.triples.objects[triple]
                if terms.roles.has(source, r.STATEMENT | r.ONTOLOGY) and node not in reifiers:
                    reifiers.add(node)
                    prop = self.graph.any_value(node, w.ANNOTATED_PROPERTY)
                    self._reifiers.setdefault((source, prop), []).append(node)

    def of(self, node: i64) -> tuple[Term, ...]:
        """The annotations of the ontology, axiom or annotation that `node` stands for."""
        if node in self._read:
            return self._read[node]
        if self._depth > self.terms.limits.nesting:
            what, line = "annotations are nested too deeply", self.graph.line(node)
            raise limit_error(self.graph.source, line, what, "nesting", self.terms.limits)
        self._read[node] = ()  # for a node that annotates itself
        self._depth += 1
        found: dict[Term, None] = {}
        for triple in self.graph.about(node):
            prop, value = self.triples.predicates[triple], self.triples.objects[triple]
            if self._annotates(node, prop, value):
                parts = [self.terms.entity(k.ANNOTATION_PROPERTY, prop), self.value(value)]
                for reifier in self._reifiers.get((node, prop), []):
                    target = self.graph.any_value(reifier, w.ANNOTATED_TARGET)
                    if target != NONE and self.triples.same(target, value):
                        parts += self.of(reifier)
                found[Term(k.ANNOTATION, tuple(parts))] = None
        self._depth -= 1
        self._read[node] = tuple(found)
        return self._read[node]

    def _annotates(self, node: i64, prop: i64, value: i64) -> bool:
        roles = self.terms.roles
        if w.is_reserved_predicate(prop) or not self.triples.is_iri(prop):
            return False
        if roles.has(node, r.ONTOLOGY) and self.triples.is_iri(node):
            return roles.has(prop, r.ANNOTATION) or not roles.is_said_of_ontology(prop, value)
        return True

    def value(self, node: i64) -> Term:
        if self.triples.is_literal(node):
            return self.triples.literal_term(node)
        if self.triples.is_blank(node):
            return self.terms.anonymous(node)
        return self.terms.entity(k.IRI, node)
