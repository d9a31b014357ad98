"""A finite interpretation, and what expressions denote in it under the Direct Semantics."""

from collections import defaultdict
from collections.abc import Mapping, Set
from dataclasses import dataclass, field

from owl_alc.evidence.checking.datatypes import Datatypes, Value
from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as owl
from owl_alc.owl.terms import Term

Relation = Mapping[int, Set[Value]]  # by element, its elements or values; absent if it has none

_LOWER_BOUNDS = (k.OBJECT_MIN_CARDINALITY, k.DATA_MIN_CARDINALITY)
_UPPER_BOUNDS = (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY)


@dataclass
class Interpretation:
    """Elements are numbers, and names are IRIs. A class or property that is not listed is empty."""

    elements: list[int]
    individuals: dict[str, int] = field(default_factory=dict)
    anonymous: dict[str, int] = field(default_factory=dict)  # by node id
    classes: dict[str, list[int]] = field(default_factory=dict)
    properties: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    data: dict[str, list[tuple[int, Term]]] = field(default_factory=dict)  # with literals

    def elements_used(self) -> set[int]:
        used = {*self.individuals.values(), *self.anonymous.values()}
        used.update(element for members in self.classes.values() for element in members)
        used.update(end for pairs in self.properties.values() for pair in pairs for end in pair)
        used.update(element for pairs in self.data.values() for element, _ in pairs)
        return used


class UninterpretedError(Exception):
    """An individual that denotes no element. The argument is its name."""


class Denotations:
    def __init__(self, interpretation: Interpretation, datatypes: Datatypes) -> None:
        self.domain = frozenset(interpretation.elements)
        self.named = frozenset(interpretation.individuals.values())
        self.datatypes = datatypes
        self._interpretation = interpretation
        self._instances: dict[Term, frozenset[int]] = {
            owl.THING: self.domain,
            owl.NOTHING: frozenset(),
        }
        self._relations: dict[Term, Relation] = {
            owl.TOP_OBJECT_PROPERTY: dict.fromkeys(self.domain, self.domain),
            owl.BOTTOM_OBJECT_PROPERTY: {},
            owl.BOTTOM_DATA_PROPERTY: {},
        }

    def of(self, term: Term) -> Value:
        """The element of an individual, or the value of a literal."""
        if term.kind == k.LITERAL:
            return self.datatypes.value(term)
        is_named = term.kind == k.NAMED_INDIVIDUAL
        known = self._interpretation.individuals if is_named else self._interpretation.anonymous
        if term.text not in known:
            raise UninterpretedError(term.text)
        return known[term.text]

    def relation(self, prop: Term) -> Relation:
        if prop not in self._relations:
            related: dict[int, set[Value]] = defaultdict(set)
            for source, target in self._pairs(prop):
                related[source].add(target)
            self._relations[prop] = dict(related)
        return self._relations[prop]

    def targets(self, prop: Term, source: int) -> Set[Value]:
        return self.relation(prop).get(source, frozenset())

    def _pairs(self, prop: Term) -> list[tuple[int, Value]]:
        if prop.kind == k.OBJECT_PROPERTY:
            return self._interpretation.properties.get(prop.text, [])
        if prop.kind == k.DATA_PROPERTY:
            pairs = self._interpretation.data.get(prop.text, [])
            return [(source, self.of(literal)) for source, literal in pairs]
        first = self.relation(prop.args[0]).items()
        if prop.kind == k.OBJECT_INVERSE_OF:  # of a data property too, to find who has a value
            return [(target, source) for source, targets in first for target in targets]
        paths = []
        for source, ends in first:
            for link in prop.args[1:]:
                ends = set().union(*(self.targets(link, end) for end in ends))
            paths += [(source, end) for end in ends]
        return paths

    def differ(self, left: int, right: int) -> bool:
        return left != right

    def is_instance(self, element: int, cls: Term) -> bool:
        return element in self.instances(cls)

    def instances(self, cls: Term) -> frozenset[int]:
        if cls not in self._instances:
            self._instances[cls] = frozenset(self._evaluate(cls))
        return self._instances[cls]

    def _evaluate(self, cls: Term) -> Set[int]:
        kind, args = cls.kind, cls.args
        if kind == k.CLASS:
            return frozenset(self._interpretation.classes.get(cls.text, ()))
        if kind == k.OBJECT_INTERSECTION_OF:
            return self.domain.intersection(*[self.instances(arg) for arg in args])
        if kind == k.OBJECT_UNION_OF:
            return frozenset().union(*[self.instances(arg) for arg in args])
        if kind == k.OBJECT_COMPLEMENT_OF:
            return self.domain - self.instances(args[0])
        if kind == k.OBJECT_ONE_OF:
            return {self.of(arg) for arg in args}
        related = self.relation(args[0]).items()
        if kind == k.OBJECT_HAS_SELF:
            return {source for source, targets in related if source in targets}
        if kind in (k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE):
            value = self.of(args[1])
            return {source for source, targets in related if value in targets}
        return self._counted(cls)

    def _counted(self, restriction: Term) -> Set[int]:
        kind, (prop, filler) = restriction.kind, restriction.args
        related = self.relation(prop)
        if prop.kind == k.DATA_PROPERTY:
            values = set().union(*related.values())
            fitting = frozenset(v for v in values if self.datatypes.contains(filler, v))
        else:
            fitting = self.instances(filler)
        if kind in (k.OBJECT_SOME_VALUES_FROM, k.DATA_SOME_VALUES_FROM):
            return {source for source, ends in related.items() if not fitting.isdisjoint(ends)}
        if kind in (k.OBJECT_ALL_VALUES_FROM, k.DATA_ALL_VALUES_FROM):
            return self.domain - {source for source, ends in related.items() if not ends <= fitting}
        least = 0 if kind in _UPPER_BOUNDS else int(restriction.text)
        most = len(fitting) if kind in _LOWER_BOUNDS else int(restriction.text)
        return {x for x in self.domain if least <= len(fitting & self.targets(prop, x)) <= most}
