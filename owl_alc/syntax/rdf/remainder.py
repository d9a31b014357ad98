"""Keeps the triples that are part of no axiom, so that writing RDF loses none of them."""

from owl_alc.runtime.control import Control
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.annotations import Annotations
from owl_alc.syntax.rdf.axioms import AxiomReader
from owl_alc.syntax.rdf.graph import POLL_MASK
from owl_alc.syntax.rdf.triples import NONE

# Each of these declares an entity, which is written with OWL 2's own word.
_OLDER_TYPES = (w.RDFS_CLASS, w.DATA_RANGE, w.ONTOLOGY_PROPERTY, w.DEPRECATED_CLASS)


def keep_remainder(
    reader: AxiomReader, annotations: Annotations, states: list[bool], control: Control
) -> None:
    """`states` tells, by triple, whether it gave an axiom."""
    remainder = _Remainder(reader, states, control)
    triples = reader.triples
    others: list[int] = []
    for triple in remainder.find():
        is_cell = triples.predicates[triple] in (w.FIRST, w.REST)
        if is_cell and remainder.is_value(triples.subjects[triple]):
            reader.annotate(triple)  # cell by cell, a list can be written in any syntax
        else:
            others.append(triple)
    for triple in others:
        predicate = triples.predicates[triple]
        if triples.is_iri(predicate) and not triples.is_literal(triples.subjects[triple]):
            nodes = triples.subjects[triple], predicate, triples.objects[triple]
            subject, verb, value = map(annotations.value, nodes)
            reader.ontology.other_triples.append((subject, verb, value))


class _Remainder:
    def __init__(self, reader: AxiomReader, states: list[bool], control: Control) -> None:
        self.reader = reader
        self.graph = reader.graph
        self.triples = reader.triples
        self.states = states
        self.control = control
        self.spent: set[int] = set()  # the nodes that the writer makes anew from the axioms

    def find(self) -> list[int]:
        self._spend()
        kept = {triple for triple in range(self.graph.size) if self._is_lost(triple)}
        # What a kept triple or an annotation refers to is written again, apart from the axioms.
        pending = [n for t in kept for n in (self.triples.subjects[t], self.triples.objects[t])]
        pending += filter(self.reader.terms.is_used_as_individual, self.spent)
        seen: set[int] = set()
        while pending:
            node = pending.pop()
            if node in self.spent and node not in seen and self.triples.is_blank(node):
                seen.add(node)
                for triple in self.graph.about(node):
                    if self._describes(triple) and not self.states[triple]:
                        kept.add(triple)
                        pending.append(self.triples.objects[triple])
        return sorted(kept)

    def is_value(self, cell: int) -> bool:
        """Whether a cell belongs to a list that is the value of an annotation or an assertion."""
        return self.reader.terms.is_used_as_individual(cell) and cell not in self.spent

    def _spend(self) -> None:
        triples, roles = self.triples, self.reader.roles
        pending: list[int] = []
        for triple in range(self.graph.size):
            if triple & POLL_MASK == 0:
                self.control.poll()
            subject, predicate = triples.subjects[triple], triples.predicates[triple]
            value = triples.objects[triple]
            if predicate == w.TYPE and value == w.ANNOTATION:
                source = self.graph.any_value(subject, w.ANNOTATED_SOURCE)
                if source != NONE and roles.has(source, r.STATEMENT | r.ONTOLOGY):
                    pending.append(subject)  # read along with what it annotates
            if self.states[triple] and w.is_reserved_predicate(predicate):
                is_axiom = value != w.AXIOM and roles.has(subject, r.STATEMENT)
                if is_axiom or w.is_constructor(predicate) or triples.is_blank(subject):
                    pending.append(subject)
                if triples.is_blank(value):
                    pending.append(value)
        while pending:
            node = pending.pop()
            if node not in self.spent and self._is_rebuilt(node):
                self.spent.add(node)
                for triple in self.graph.about(node):
                    value = triples.objects[triple]
                    is_inner = triples.is_blank(value) or roles.has(value, r.STATEMENT)
                    if is_inner and self._describes(triple):
                        pending.append(value)

    def _is_rebuilt(self, node: int) -> bool:
        """As opposed to an anonymous individual, which is written as itself."""
        return not self.reader.terms.is_used_as_individual(node) or (
            self.reader.roles.has(node, r.EXPRESSION | r.STATEMENT) or self.graph.is_list(node)
        )

    def _describes(self, triple: int) -> bool:
        """Whether it says what its subject is made of."""
        subject, predicate = self.triples.subjects[triple], self.triples.predicates[triple]
        if predicate == w.TYPE:
            return w.is_reserved_type(self.triples.objects[triple])
        if predicate == w.INVERSE_OF:
            return self.triples.is_blank(subject)
        return w.INTERSECTION_OF <= predicate <= w.HEAD

    def _is_lost(self, triple: int) -> bool:
        subject, predicate = self.triples.subjects[triple], self.triples.predicates[triple]
        roles = self.reader.roles
        if self.states[triple]:
            is_named = predicate == w.TYPE and self.triples.is_iri(subject)
            return is_named and self.triples.objects[triple] in (*_OLDER_TYPES, w.AXIOM)
        if subject == self.reader.header:
            is_own = predicate == w.TYPE and self.triples.objects[triple] == w.ONTOLOGY
            return not is_own and predicate < w.IMPORTS
        if subject not in self.spent:
            return True
        is_note = roles.has(subject, r.STATEMENT) and not w.is_reserved_predicate(predicate)
        return not (is_note or self._describes(triple))
