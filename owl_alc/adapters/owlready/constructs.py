"""owlready2's entities and constructs as terms. A construct need not belong to any ontology."""

from typing import Any

import owlready2
from owlready2.base import _universal_abbrev_2_iri, _universal_datatype_2_abbrev
from owlready2.class_construct import _PY_FACETS

from owl_alc.adapters.owlready.literals import from_stored
from owl_alc.errors import UnknownNameError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, cardinality, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import ANY_LITERAL

_QUANTIFIERS = {  # on an object property, and on a data property
    owlready2.SOME: (k.OBJECT_SOME_VALUES_FROM, k.DATA_SOME_VALUES_FROM),
    owlready2.ONLY: (k.OBJECT_ALL_VALUES_FROM, k.DATA_ALL_VALUES_FROM),
    owlready2.MIN: (k.OBJECT_MIN_CARDINALITY, k.DATA_MIN_CARDINALITY),
    owlready2.MAX: (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY),
    owlready2.EXACTLY: (k.OBJECT_EXACT_CARDINALITY, k.DATA_EXACT_CARDINALITY),
}
_NO_DATATYPES = (owlready2.ThingClass, owlready2.PropertyClass)
_WANTED = {
    k.CLASS: "a class",
    k.OBJECT_PROPERTY: "an object property",
    k.DATA_PROPERTY: "a data property",
    k.NAMED_INDIVIDUAL: "a named individual",
}


def term_of(value: Any, kinds: tuple[int, ...]) -> Term:
    """The value as one of the kinds of entity, or as an expression that can stand for one."""
    if k.CLASS in kinds and _is_class(value):
        return _class(value)
    if k.OBJECT_PROPERTY in kinds:
        if isinstance(value, owlready2.ObjectPropertyClass):
            return named(k.OBJECT_PROPERTY, value.iri)
        if isinstance(value, owlready2.Inverse):
            return Term(k.OBJECT_INVERSE_OF, (term_of(value.property, (k.OBJECT_PROPERTY,)),))
    if k.DATA_PROPERTY in kinds and isinstance(value, owlready2.DataPropertyClass):
        return named(k.DATA_PROPERTY, value.iri)
    if k.NAMED_INDIVIDUAL in kinds and _is_individual(value):
        return named(k.NAMED_INDIVIDUAL, value.iri)
    wanted = " or ".join(_WANTED[kind] for kind in kinds if kind in _WANTED)
    raise UnknownNameError(f"{value!r} is not {wanted}")


def _is_class(value: Any) -> bool:
    if isinstance(value, (owlready2.Inverse, owlready2.ConstrainedDatatype)):
        return False
    return isinstance(value, (owlready2.ThingClass, owlready2.ClassConstruct))


def _is_individual(value: Any) -> bool:
    """A class counts if it is punned: owlready2 has one object for both."""
    if not isinstance(value, owlready2.ThingClass):
        return isinstance(value, owlready2.Thing) and bool(value.storid > 0)
    world = value.namespace.world
    types = world._get_obj_triples_sp_o(value.storid, owlready2.rdf_type)
    return any(storid != owlready2.owl_class for storid in types)


def _class(value: Any) -> Term:
    if isinstance(value, owlready2.ThingClass):
        if vars(value).get("_is_fusion_class") or isinstance(value, owlready2.FusionClass):
            return _junction(k.OBJECT_INTERSECTION_OF, [_class(base) for base in value.__bases__])
        return named(k.CLASS, value.iri)
    if isinstance(value, owlready2.Restriction):
        return _restriction(value)
    if isinstance(value, owlready2.Not):
        return Term(k.OBJECT_COMPLEMENT_OF, (term_of(value.Class, (k.CLASS,)),))
    if isinstance(value, owlready2.OneOf):
        members = (term_of(member, (k.NAMED_INDIVIDUAL,)) for member in value.instances)
        return Term(k.OBJECT_ONE_OF, tuple(members))
    kind = k.OBJECT_UNION_OF if isinstance(value, owlready2.Or) else k.OBJECT_INTERSECTION_OF
    return _junction(kind, [term_of(operand, (k.CLASS,)) for operand in value.Classes])


def _junction(kind: int, operands: list[Term]) -> Term:
    return operands[0] if len(operands) == 1 else Term(kind, tuple(operands))


def _restriction(restriction: Any) -> Term:
    prop = term_of(restriction.property, (k.OBJECT_PROPERTY, k.DATA_PROPERTY))
    on_data = prop.kind == k.DATA_PROPERTY
    if restriction.type == owlready2.HAS_SELF:
        return Term(k.OBJECT_HAS_SELF, (term_of(restriction.property, (k.OBJECT_PROPERTY,)),))
    value = restriction.value
    if restriction.type == owlready2.VALUE:
        if on_data:
            return Term(k.DATA_HAS_VALUE, (prop, _literal(value)))
        return Term(k.OBJECT_HAS_VALUE, (prop, term_of(value, (k.NAMED_INDIVIDUAL,))))
    kind = _QUANTIFIERS[restriction.type][on_data]
    filler = _data_range(value) if on_data else term_of(value, (k.CLASS,))
    if restriction.cardinality is None:
        return Term(kind, (prop, filler))
    return cardinality(kind, restriction.cardinality, prop, filler)


def _data_range(value: Any) -> Term:
    if value is owlready2.Thing:  # what an unqualified cardinality is given
        return ANY_LITERAL
    if isinstance(value, owlready2.ConstrainedDatatype):
        facets = [
            Term(k.FACET, (_literal(bound),), _universal_abbrev_2_iri[storid])
            for name, (storid, *_) in _PY_FACETS.items()
            if (bound := getattr(value, name, None)) is not None
        ]
        return Term(k.DATATYPE_RESTRICTION, (_data_range(value.base_datatype), *facets))
    if isinstance(value, owlready2.Not):
        return Term(k.DATA_COMPLEMENT_OF, (_data_range(value.Class),))
    if isinstance(value, owlready2.OneOf):
        return Term(k.DATA_ONE_OF, tuple(_literal(member) for member in value.instances))
    if isinstance(value, owlready2.LogicalClassConstruct):
        kind = k.DATA_UNION_OF if isinstance(value, owlready2.Or) else k.DATA_INTERSECTION_OF
        return _junction(kind, [_data_range(operand) for operand in value.Classes])
    if isinstance(value, owlready2.EntityClass) and not isinstance(value, _NO_DATATYPES):
        return named(k.DATATYPE, value.iri)
    if isinstance(value, type) and value in _universal_datatype_2_abbrev:
        return named(k.DATATYPE, _universal_abbrev_2_iri[_universal_datatype_2_abbrev[value]])
    if isinstance(value, str):  # how owlready2 gives a datatype that it has no type for
        return named(k.DATATYPE, value)
    raise UnknownNameError(f"{value!r} is not a datatype")


def _literal(value: Any) -> Term:
    try:
        stored, tag = owlready2.to_literal(value)
    except ValueError:
        raise UnknownNameError(f"{value!r} is not a data value that owlready2 can store") from None
    if isinstance(tag, str):
        return tagged_literal(stored, tag[1:])
    return typed_literal(*from_stored(stored, _universal_abbrev_2_iri[tag]))
