"""Questions of disjointness, inverses, domains and ranges, answered as sorted IRIs."""

from collections.abc import Sequence
from typing import TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, named
from owl_alc.owl.vocabulary import ANY_LITERAL
from owl_alc.tasks.queries.classes import lowest_fillers
from owl_alc.tasks.queries.entailments import Entailments
from owl_alc.tasks.queries.existentials.listing import triples
from owl_alc.tasks.queries.relation import SUBJECT
from owl_alc.tasks.queries.vocabulary import NOTHING, THING, is_own, node_of

Shown = TypeVar("Shown")


class Answers:
    def __init__(self, source: Entailments) -> None:
        self._source = source
        self._kernel = source.kernel

    def disjoint_classes(self, cls: Term) -> list[str]:
        unlisted = {THING, NOTHING, *self._kernel.unsatisfiable_classes()}
        return [iri for iri in self._related(k.DISJOINT_CLASSES, cls) if iri not in unlisted]

    def disjoint_properties(self, prop: Term) -> list[str]:
        if prop.kind == k.DATA_PROPERTY:
            return self._related(k.DISJOINT_DATA_PROPERTIES, prop)
        return self._related(k.DISJOINT_OBJECT_PROPERTIES, prop)

    def inverse_properties(self, prop: Term) -> list[str]:
        return self._related(k.INVERSE_OBJECT_PROPERTIES, prop)

    def different_individuals(self, individual: Term) -> list[str]:
        return list(filter(is_own, self._related(k.DIFFERENT_INDIVIDUALS, individual)))

    def domains(self, prop: Term, direct: bool) -> list[str]:
        kind = k.DATA_PROPERTY_DOMAIN if prop.kind == k.DATA_PROPERTY else k.OBJECT_PROPERTY_DOMAIN
        return self._classes(self._related(kind, prop), direct)

    def ranges(self, prop: Term, direct: bool) -> list[str]:
        if prop.kind != k.DATA_PROPERTY:
            return self._classes(self._related(k.OBJECT_PROPERTY_RANGE, prop), direct)
        found = self._related(k.DATA_PROPERTY_RANGE, prop)
        found = [iri for iri in found if iri != ANY_LITERAL.text]
        return self._narrowest(found) if direct else found

    def property_pairs(self, prop: Term) -> list[tuple[Term, Term]]:
        if prop.kind == k.DATA_PROPERTY:
            values = self._kernel.data_values(prop)
        else:
            values = {
                subject: [named(k.NAMED_INDIVIDUAL, iri) for iri in objects]
                for subject, objects in self._kernel.object_values(prop).items()
            }
        return [
            (named(k.NAMED_INDIVIDUAL, subject), value)
            for subject in sorted(values)
            for value in sorted(values[subject], key=_value_order)
        ]

    def relations(
        self, properties: list[Term], shown: Sequence[Shown], direct: bool
    ) -> list[tuple[str, Shown, str]]:
        """Each C, P, D with C ⊑ ∃P.D, where `shown` has what to give for each property."""
        taxonomy = self._kernel.taxonomy()
        found = lowest_fillers(self._kernel, properties, range(len(taxonomy.groups)))
        return triples(taxonomy, found, list(shown), direct, self._kernel.control)

    def _related(self, kind: int, subject: Term) -> list[str]:
        """The names that make an axiom of this kind follow, as its second argument."""
        node = node_of(subject)
        return sorted(map(str, self._source.relation(kind).exactly(SUBJECT, [node])[node]))

    def _classes(self, found: list[str], direct: bool) -> list[str]:
        """From a list that has all the superclasses of its members."""
        if direct and NOTHING in found:
            return sorted([NOTHING, *self._kernel.unsatisfiable_classes()])
        if direct:
            above = self._source.relation(k.SUB_CLASS_OF).lookup(SUBJECT, found)
            supers = {iri: set(map(str, above[iri])) for iri in found}
            higher = {sup for iri in found for sup in supers[iri] if iri not in supers[sup]}
            found = [iri for iri in found if iri not in higher]
        return [iri for iri in found if iri != THING]

    def _narrowest(self, datatypes: list[str]) -> list[str]:
        with self._kernel:
            value_set = self._kernel.oracle().translator.ranges.value_set
            values = {iri: value_set(named(k.DATATYPE, iri)) for iri in datatypes}

        def is_within(inner: str, outer: str) -> bool:
            return values[inner].intersection(values[outer].complement()).is_empty()

        return [
            iri
            for iri in datatypes
            if not any(is_within(other, iri) and not is_within(iri, other) for other in datatypes)
        ]


def _value_order(value: Term) -> tuple[str, str]:
    return value.args[0].text if value.args else "", value.text
