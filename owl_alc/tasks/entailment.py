"""An axiom follows if no counter-example to it can be added to the ontology."""

from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, cardinality, named, subterms
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING, TOP_DATA_PROPERTY
from owl_alc.tasks.representatives import representatives

# A class that must have no instance, or axioms that must make the ontology inconsistent.
CounterExample = Term | list[Axiom]

# No IRI begins with a space.
_MARKER = named(k.CLASS, " marker")
_LEFT = named(k.NAMED_INDIVIDUAL, " left")
_RIGHT = named(k.NAMED_INDIVIDUAL, " right")
_HERE = named(k.ANONYMOUS_INDIVIDUAL, " here")  # keys and rules do not apply to these two
_THERE = named(k.ANONYMOUS_INDIVIDUAL, " there")
_OTHER = named(k.OBJECT_PROPERTY, " other")
_WITHIN = named(k.DATA_PROPERTY, " within")
_ANY = named(k.DATA_PROPERTY, " any")


def counter_examples(
    axioms: list[Axiom], ontology: Sequence[Axiom] = ()
) -> Iterator[CounterExample]:
    """All must be impossible for the axioms to follow. Only keys look at the `ontology`."""
    open_ended = []
    for axiom in axioms:
        if any(part.kind == k.ANONYMOUS_INDIVIDUAL for part in subterms(axiom)):
            open_ended.append(axiom)
        elif axiom.kind == k.HAS_KEY:
            yield _against_key(axiom, ontology)
        else:
            yield from against(axiom)
    if open_ended:
        from owl_alc.tasks.rolling_up import roll_up

        for individual, cls in roll_up(open_ended):
            if individual is None:
                yield [Axiom(k.SUB_CLASS_OF, (cls, NOTHING))]
            else:
                yield _both(_just(individual), _not(cls))


def against(axiom: Axiom) -> Iterator[CounterExample]:
    """Those of one axiom that is no key, in which every individual is a constant."""
    kind, args = axiom.kind, axiom.args
    if kind == k.SUB_CLASS_OF:
        yield _both(args[0], _not(args[1]))
    elif kind == k.EQUIVALENT_CLASSES:
        for index, cls in enumerate(args):
            yield _both(args[index - 1], _not(cls))
    elif kind == k.DISJOINT_CLASSES:
        yield from (_both(left, right) for left, right in combinations(args, 2))
    elif kind == k.DISJOINT_UNION:
        union = Term(k.OBJECT_UNION_OF, args[1:])
        yield from against(Axiom(k.EQUIVALENT_CLASSES, (args[0], union)))
        yield from against(Axiom(k.DISJOINT_CLASSES, args[1:]))
    elif kind <= k.TRANSITIVE_OBJECT_PROPERTY:
        yield from _against_object_property_axiom(kind, args)
    elif kind <= k.DATATYPE_DEFINITION:
        yield from _against_data_axiom(kind, args)
    elif kind == k.RULE:
        raise UnsupportedAxiomError("the question cannot be decided: it is a rule")
    else:
        yield from _against_assertion(kind, args)


def _against_object_property_axiom(kind: int, args: tuple[Term, ...]) -> Iterator[CounterExample]:
    prop = args[0]
    if kind == k.SUB_OBJECT_PROPERTY_OF:
        yield _path_without(prop.args if prop.kind == k.OBJECT_PROPERTY_CHAIN else (prop,), args[1])
    elif kind == k.EQUIVALENT_OBJECT_PROPERTIES:
        yield from (_path_without((args[index - 1],), sup) for index, sup in enumerate(args))
    elif kind == k.DISJOINT_OBJECT_PROPERTIES:
        for left, right in combinations(args, 2):
            yield [_edge(left, _HERE, _THERE), _edge(right, _HERE, _THERE)]
    elif kind == k.INVERSE_OBJECT_PROPERTIES:
        yield from (_path_without((sub,), _inverse(sup)) for sub, sup in permutations(args))
    elif kind == k.OBJECT_PROPERTY_DOMAIN:
        yield _both(_some(prop, THING), _not(args[1]))
    elif kind == k.OBJECT_PROPERTY_RANGE:
        yield _some(prop, _not(args[1]))
    elif kind in (k.FUNCTIONAL_OBJECT_PROPERTY, k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY):
        role = prop if kind == k.FUNCTIONAL_OBJECT_PROPERTY else _inverse(prop)
        yield _both(_some(role, _MARKER), _some(role, _not(_MARKER)))
    elif kind == k.REFLEXIVE_OBJECT_PROPERTY:
        yield _path_without((), prop)
    elif kind == k.IRREFLEXIVE_OBJECT_PROPERTY:
        yield [_edge(prop, _HERE, _HERE)]
    elif kind == k.SYMMETRIC_OBJECT_PROPERTY:
        yield _path_without((prop,), _inverse(prop))
    elif kind == k.ASYMMETRIC_OBJECT_PROPERTY:
        yield [_edge(prop, _HERE, _THERE), _edge(prop, _THERE, _HERE)]
    else:
        yield _path_without((prop, prop), prop)


def _against_data_axiom(kind: int, args: tuple[Term, ...]) -> Iterator[CounterExample]:
    prop = args[0]
    if kind == k.SUB_DATA_PROPERTY_OF:
        if args[1] != TOP_DATA_PROPERTY:
            yield _value_within((prop,), [Axiom(k.DISJOINT_DATA_PROPERTIES, (_WITHIN, args[1]))])
    elif kind == k.EQUIVALENT_DATA_PROPERTIES:
        for index, sup in enumerate(args):
            yield from _against_data_axiom(k.SUB_DATA_PROPERTY_OF, (args[index - 1], sup))
    elif kind == k.DISJOINT_DATA_PROPERTIES:
        yield from (_value_within(pair, []) for pair in combinations(args, 2))
    elif kind == k.DATA_PROPERTY_DOMAIN:
        yield _both(_some_value(prop, ANY_LITERAL), _not(args[1]))
    elif kind == k.DATA_PROPERTY_RANGE:
        yield _some_value(prop, Term(k.DATA_COMPLEMENT_OF, (args[1],)))
    elif kind == k.FUNCTIONAL_DATA_PROPERTY:
        yield cardinality(k.DATA_MIN_CARDINALITY, 2, prop, ANY_LITERAL)
    else:
        for inside, outside in permutations(args):
            rest = Term(k.DATA_COMPLEMENT_OF, (outside,))
            yield _some_value(_ANY, Term(k.DATA_INTERSECTION_OF, (inside, rest)))


def _against_assertion(kind: int, args: tuple[Term, ...]) -> Iterator[CounterExample]:
    if kind == k.SAME_INDIVIDUAL:
        yield from (_both(_just(args[0]), _not(_just(other))) for other in args[1:])
    elif kind == k.DIFFERENT_INDIVIDUALS:
        yield from (_both(_just(left), _just(right)) for left, right in combinations(args, 2))
    elif kind == k.CLASS_ASSERTION:
        yield _both(_just(args[1]), _not(args[0]))
    else:
        is_data = kind in (k.DATA_PROPERTY_ASSERTION, k.NEGATIVE_DATA_PROPERTY_ASSERTION)
        has = Term(k.DATA_HAS_VALUE if is_data else k.OBJECT_HAS_VALUE, (args[0], args[2]))
        is_positive = kind in (k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
        yield _both(_just(args[1]), _not(has) if is_positive else has)


def _against_key(key: Axiom, ontology: Sequence[Axiom]) -> list[Axiom]:
    """Two different named instances that share a value of each property."""
    axioms = [Axiom(k.DIFFERENT_INDIVIDUALS, (_LEFT, _RIGHT)), _edge(_OTHER, _LEFT, _RIGHT)]
    axioms += [Axiom(k.CLASS_ASSERTION, (key.args[0], each)) for each in (_LEFT, _RIGHT)]
    for index, prop in enumerate(key.args[1:]):
        if prop.kind != k.DATA_PROPERTY:
            shared = named(k.NAMED_INDIVIDUAL, f" shared {index}")
            axioms += [_edge(prop, _LEFT, shared), _edge(prop, _RIGHT, shared)]
            continue
        values = [
            Term(k.DATA_HAS_VALUE, (prop, literal))
            for literal in representatives([*ontology, key], len(key.args))
        ]
        cases = tuple(_both(has, Term(k.OBJECT_ALL_VALUES_FROM, (_OTHER, has))) for has in values)
        axioms.append(Axiom(k.CLASS_ASSERTION, (Term(k.OBJECT_UNION_OF, cases), _LEFT)))
    return axioms


def _path_without(links: tuple[Term, ...], prop: Term) -> Term:
    """The start of a path whose end is marked, though no neighbour along the property is."""
    path = _MARKER
    for link in reversed(links):
        path = _some(link, path)
    return _both(path, _not(_some(prop, _MARKER)))


def _value_within(properties: tuple[Term, ...], more: list[Axiom]) -> list[Axiom]:
    """Something has a value that is a value of all the properties."""
    return [
        *(Axiom(k.SUB_DATA_PROPERTY_OF, (_WITHIN, prop)) for prop in properties),
        Axiom(k.CLASS_ASSERTION, (_some_value(_WITHIN, ANY_LITERAL), _HERE)),
        *more,
    ]


def _edge(prop: Term, source: Term, target: Term) -> Axiom:
    return Axiom(k.OBJECT_PROPERTY_ASSERTION, (prop, source, target))


def _both(left: Term, right: Term) -> Term:
    return Term(k.OBJECT_INTERSECTION_OF, (left, right))


def _not(cls: Term) -> Term:
    return Term(k.OBJECT_COMPLEMENT_OF, (cls,))


def _just(individual: Term) -> Term:
    return Term(k.OBJECT_ONE_OF, (individual,))


def _some(prop: Term, cls: Term) -> Term:
    return Term(k.OBJECT_SOME_VALUES_FROM, (prop, cls))


def _some_value(prop: Term, data_range: Term) -> Term:
    return Term(k.DATA_SOME_VALUES_FROM, (prop, data_range))


def _inverse(prop: Term) -> Term:
    return prop.args[0] if prop.kind == k.OBJECT_INVERSE_OF else Term(k.OBJECT_INVERSE_OF, (prop,))
