"""Property axioms outside the logic, by way of the class axioms that they imply."""

from collections.abc import Sequence
from itertools import permutations

from owl_alc.fragment.weakening import reasons
from owl_alc.fragment.weakening.classes import (
    BOTTOM_PROPERTIES,
    TOP_PROPERTIES,
    at_least,
    inverse,
    plain,
)
from owl_alc.fragment.weakening.inclusions import Consequences
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING


def weaken_property_axiom(axiom: Term, out: Consequences) -> None:
    kind, first = axiom.kind, plain(axiom.args[0])
    if kind in (k.OBJECT_PROPERTY_DOMAIN, k.DATA_PROPERTY_DOMAIN):
        _domain(first, axiom.args[1], out)
    elif kind == k.OBJECT_PROPERTY_RANGE:
        _domain(inverse(first), axiom.args[1], out)
    elif kind == k.DATA_PROPERTY_RANGE:
        _data_range(axiom, out)
    elif kind in (k.DISJOINT_OBJECT_PROPERTIES, k.DISJOINT_DATA_PROPERTIES):
        _disjointness(axiom, out)
    elif kind in (k.REFLEXIVE_OBJECT_PROPERTY, k.IRREFLEXIVE_OBJECT_PROPERTY):
        loop = Term(k.OBJECT_HAS_SELF, (first,))
        sub, sup = (THING, loop) if kind == k.REFLEXIVE_OBJECT_PROPERTY else (loop, NOTHING)
        _by_inclusion(axiom, sub, sup, out)
    elif kind == k.FUNCTIONAL_DATA_PROPERTY:
        _by_inclusion(axiom, THING, cardinality(k.DATA_MAX_CARDINALITY, 1, first, ANY_LITERAL), out)
    elif kind in (k.FUNCTIONAL_OBJECT_PROPERTY, k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY):
        _by_inclusion(axiom, THING, cardinality(k.OBJECT_MAX_CARDINALITY, 1, first, THING), out)
    elif kind == k.ASYMMETRIC_OBJECT_PROPERTY:
        _by_inclusion(axiom, Term(k.OBJECT_HAS_SELF, (first,)), NOTHING, out)
    else:
        if kind == k.EQUIVALENT_DATA_PROPERTIES and not out.classes.is_alc:
            _keep_several(kind, [prop for prop in axiom.args if prop not in TOP_PROPERTIES], out)
        for chain, sup in _as_inclusions(axiom):
            _sub_property(axiom, chain, sup, out)


def _cause(axiom: Term, prop: Term, out: Consequences) -> str:
    if out.classes.is_alc:
        return reasons.beyond_alc(axiom.kind)
    if prop.kind == k.DATA_PROPERTY:
        return "owl:topDataProperty cannot be below another property"
    if axiom in out.classes.roles.irregular:
        return reasons.irregular(axiom, out.classes.roles)
    return reasons.not_simple(axiom.kind, prop, out.classes.roles)


def _by_inclusion(axiom: Term, sub: Term, sup: Term, out: Consequences) -> None:
    """Any loss is put down to the axiom as it was written."""
    out.inclusion(sub, sup)
    if out.causes:
        out.causes = [_cause(axiom, axiom.args[0], out)]


def _starts(chain: Sequence[Term]) -> Term:
    """Whatever a path along these properties starts from."""
    cls = ANY_LITERAL if chain[0].kind == k.DATA_PROPERTY else THING
    for prop in reversed(chain):
        cls = at_least(1, prop, cls)
    return cls


def _domain(prop: Term, cls: Term, out: Consequences) -> None:
    is_data = prop.kind == k.DATA_PROPERTY
    if prop in TOP_PROPERTIES + BOTTOM_PROPERTIES or (is_data and out.classes.is_alc):
        out.inclusion(THING if prop in TOP_PROPERTIES else _starts([prop]), cls)
        if out.causes and prop not in TOP_PROPERTIES:
            out.causes = [reasons.beyond_alc(k.DATA_PROPERTY_DOMAIN)]
    elif (upper := out.upper(out.classes.of(cls))) != THING:
        if prop.kind == k.OBJECT_INVERSE_OF:
            out.keep(k.OBJECT_PROPERTY_RANGE, prop.args[0], upper)
        else:
            out.keep(k.DATA_PROPERTY_DOMAIN if is_data else k.OBJECT_PROPERTY_DOMAIN, prop, upper)


def _data_range(axiom: Term, out: Consequences) -> None:
    prop, data_range = axiom.args
    only = Term(k.DATA_ALL_VALUES_FROM, axiom.args)
    if out.classes.is_alc:
        _by_inclusion(axiom, THING, only, out)
    elif prop in TOP_PROPERTIES + BOTTOM_PROPERTIES:
        out.inclusion(THING, only)
    else:
        upper = out.upper(out.classes.ranges.of(data_range, out.classes.keeps_opaque(prop)))
        if upper != ANY_LITERAL:
            out.keep(axiom.kind, prop, upper)


def _disjointness(axiom: Term, out: Consequences) -> None:
    props = [p for p in dict.fromkeys(map(plain, axiom.args)) if p not in BOTTOM_PROPERTIES]
    ordinary = [prop for prop in props if prop not in TOP_PROPERTIES]
    if ordinary != props:
        for prop in ordinary:
            _domain(prop, NOTHING, out)
    elif len(props) > 1:
        classes = out.classes
        simple = [] if classes.is_alc else list(filter(classes.roles.is_simple, props))
        out.causes += [_cause(axiom, prop, out) for prop in props if prop not in simple]
        _keep_several(axiom.kind, simple, out)


def _keep_several(kind: int, props: list[Term], out: Consequences) -> None:
    if len(props) > 1:
        out.keep(kind, *props)


def _as_inclusions(axiom: Term) -> list[tuple[list[Term], Term]]:
    """Each is a chain of one or more properties, and the property above it."""
    first, last = plain(axiom.args[0]), plain(axiom.args[-1])
    if first.kind == k.OBJECT_PROPERTY_CHAIN:
        return [([plain(prop) for prop in first.args], last)]
    if axiom.kind == k.TRANSITIVE_OBJECT_PROPERTY:
        return [([first, first], first)]
    if axiom.kind in (k.SYMMETRIC_OBJECT_PROPERTY, k.INVERSE_OBJECT_PROPERTIES):
        return [([first], inverse(last)), ([inverse(last)], first)]
    if axiom.kind in (k.SUB_OBJECT_PROPERTY_OF, k.SUB_DATA_PROPERTY_OF):
        return [([first], last)]
    return [([sub], sup) for sub, sup in permutations(map(plain, axiom.args), 2)]


def _sub_property(axiom: Term, chain: list[Term], sup: Term, out: Consequences) -> None:
    """Where a path along the chain starts and ends, an edge of `sup` starts and ends."""
    if chain == [sup] or sup in TOP_PROPERTIES or any(prop in BOTTOM_PROPERTIES for prop in chain):
        return
    is_data = sup.kind == k.DATA_PROPERTY
    if is_data and not out.classes.is_alc and chain[0] not in TOP_PROPERTIES:
        return  # the equivalence of the ordinary properties is kept
    ends = Consequences(out.classes)
    if chain[0] != sup or sup in BOTTOM_PROPERTIES:
        ends.inclusion(_starts(chain), _starts([sup]))
    if not is_data and chain[-1] != sup and sup not in BOTTOM_PROPERTIES:
        ends.inclusion(_starts([inverse(prop) for prop in chain[::-1]]), _starts([inverse(sup)]))
    out.parts += ends.parts
    if ends.causes or sup not in BOTTOM_PROPERTIES:
        out.causes.append(_cause(axiom, sup, out))
