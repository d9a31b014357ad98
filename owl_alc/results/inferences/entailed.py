"""The axioms of each kind that follow, whether or not they are stated.

With `direct`, those go that a hierarchy gives from the others. What is empty is said to be so
under `classes` or `properties`, and appears nowhere else. A symmetric axiom comes both ways round.
"""

from collections.abc import Callable, Iterator
from itertools import permutations

from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as v
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.tasks.hierarchy import members
from owl_alc.tasks.queries.answers import Answers
from owl_alc.tasks.queries.classes import DisjointClasses
from owl_alc.tasks.queries.entailments import Entailments
from owl_alc.tasks.taxonomy import BOTTOM, Taxonomy

Axioms = Iterator[Axiom]

# Of each sort of property: the bottom one, and the kinds of inclusion, equivalence and assertion.
_PROPERTIES = {
    k.OBJECT_PROPERTY: (
        v.BOTTOM_OBJECT_PROPERTY,
        k.SUB_OBJECT_PROPERTY_OF,
        k.EQUIVALENT_OBJECT_PROPERTIES,
        k.OBJECT_PROPERTY_ASSERTION,
    ),
    k.DATA_PROPERTY: (
        v.BOTTOM_DATA_PROPERTY,
        k.SUB_DATA_PROPERTY_OF,
        k.EQUIVALENT_DATA_PROPERTIES,
        k.DATA_PROPERTY_ASSERTION,
    ),
}


def entailed(source: Entailments, kind: str, direct: bool) -> Axioms:
    for count, axiom in enumerate(_FINDERS[kind](source, direct)):
        yield axiom
        if count % 1024 == 0:
            source.kernel.control.poll()


def _classes(source: Entailments, direct: bool) -> Axioms:
    taxonomy = source.kernel.taxonomy()
    return _hierarchy(taxonomy, v.NOTHING, k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES, direct)


def _hierarchy(
    taxonomy: Taxonomy, bottom: Term, inclusion: int, equivalence: int, direct: bool
) -> Axioms:
    for name, node in sorted(taxonomy.node_of.items()):
        parents = taxonomy.parents[node]
        for above in members(taxonomy, parents if direct else [*taxonomy.above(parents)]):
            yield _between(inclusion, bottom.kind, name, above)
    for node, group in enumerate(taxonomy.groups):
        if node == BOTTOM:
            pairs = [(name, bottom.text) for name in group if name != bottom.text]
        else:
            pairs = list(permutations(group, 2))
        yield from (_between(equivalence, bottom.kind, *pair) for pair in pairs)


def _types(source: Entailments, direct: bool) -> Axioms:
    taxonomy = source.kernel.taxonomy()
    for individual, nodes in sorted(source.kernel.types().items()):
        for cls in members(taxonomy, nodes if direct else [*taxonomy.above(nodes)]):
            yield Axiom(
                k.CLASS_ASSERTION, (named(k.CLASS, cls), named(k.NAMED_INDIVIDUAL, individual))
            )


def _properties(source: Entailments, direct: bool) -> Axioms:
    for sort, (bottom, inclusion, equivalence, _) in _PROPERTIES.items():
        taxonomy = source.kernel.property_taxonomy(sort)
        yield from _hierarchy(taxonomy, bottom, inclusion, equivalence, direct)
    for prop in _usable(source, k.OBJECT_PROPERTY):
        for other in Answers(source).inverse_properties(prop):
            yield _between(k.INVERSE_OBJECT_PROPERTIES, prop.kind, prop.text, other)


def _values(source: Entailments, direct: bool) -> Axioms:
    for sort, (*_, assertion) in _PROPERTIES.items():
        for prop in _usable(source, sort):
            for pair in Answers(source).property_pairs(prop):
                yield Axiom(assertion, (prop, *pair))


def _same(source: Entailments, direct: bool) -> Axioms:
    for group in source.kernel.same_individuals():
        for pair in permutations(group, 2):
            yield _between(k.SAME_INDIVIDUAL, k.NAMED_INDIVIDUAL, *pair)


def _disjoint(source: Entailments, direct: bool) -> Axioms:
    for pair in DisjointClasses(source).pairs(direct):
        yield _between(k.DISJOINT_CLASSES, k.CLASS, *pair)


def _domains(source: Entailments, direct: bool) -> Axioms:
    answers = Answers(source)
    for sort, domain, range_, values in (
        (k.OBJECT_PROPERTY, k.OBJECT_PROPERTY_DOMAIN, k.OBJECT_PROPERTY_RANGE, k.CLASS),
        (k.DATA_PROPERTY, k.DATA_PROPERTY_DOMAIN, k.DATA_PROPERTY_RANGE, k.DATATYPE),
    ):
        for prop in _usable(source, sort):
            for cls in answers.domains(prop, direct):
                yield Axiom(domain, (prop, named(k.CLASS, cls)))
            for name in answers.ranges(prop, direct):
                yield Axiom(range_, (prop, named(values, name)))


def _relations(source: Entailments, direct: bool) -> Axioms:
    properties = source.vocabulary.own((k.OBJECT_PROPERTY,))
    classes = {name: named(k.CLASS, name) for name in source.vocabulary.names[k.CLASS]}
    for cls, prop, filler in Answers(source).relations(properties, properties, direct):
        restriction = Term(k.OBJECT_SOME_VALUES_FROM, (prop, classes[filler]))
        yield Axiom(k.SUB_CLASS_OF, (classes[cls], restriction))


def _usable(source: Entailments, sort: int) -> list[Term]:
    """The ontology's own properties that can have values."""
    node_of = source.kernel.property_taxonomy(sort).node_of
    return [prop for prop in source.vocabulary.own((sort,)) if node_of[prop.text] != BOTTOM]


def _between(kind: int, sort: int, left: str, right: str) -> Axiom:
    return Axiom(kind, (named(sort, left), named(sort, right)))


_FINDERS: dict[str, Callable[[Entailments, bool], Axioms]] = {
    "classes": _classes,
    "types": _types,
    "properties": _properties,
    "values": _values,
    "same": _same,
    "disjoint": _disjoint,
    "domains": _domains,
    "relations": _relations,
}
