"""Inconsistencies that come from data values, said in plain words."""

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.known_datatypes import DatatypeError, short_name
from owl_alc.datatypes.literals import value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.syntax.manchester.renderer import render
from owl_alc.syntax.naming.names import Names

_STATES_A_VALUE = (k.DATA_PROPERTY_ASSERTION, k.DATA_HAS_VALUE, k.DATA_PROPERTY_ATOM)
_STATES_A_RANGE = (k.DATA_PROPERTY_RANGE, k.DATA_ALL_VALUES_FROM)


def datatype_causes(axioms: list[Axiom], names: Names, is_minimal: bool) -> list[str]:
    """A clause for each value that its property cannot take.

    In a minimal inconsistent set every axiom plays a part, so the values and ranges inside its
    class expressions and rules count too. In any other set only assertions and ranges do.
    """
    terms = [part for axiom in axioms for part in subterms(axiom)] if is_minimal else [*axioms]
    ranges: dict[Term, list[Term]] = {}
    for term in terms:
        if term.kind in _STATES_A_RANGE:
            ranges.setdefault(term.args[0], []).append(term.args[-1])
    functional = {axiom.args[0] for axiom in axioms if axiom.kind == k.FUNCTIONAL_DATA_PROPERTY}
    sets = DataRanges([axiom for axiom in axioms if axiom.kind == k.DATATYPE_DEFINITION])
    above = _superproperties(axioms)

    causes: dict[str, None] = {}
    first_values: dict[tuple[Term, Term], Term] = {}  # by functional property and subject
    for term in terms:
        if term.kind not in _STATES_A_VALUE or term.args[-1].kind != k.LITERAL:
            continue
        literal = term.args[-1]
        try:
            value = value_of(literal)
            for prop in above.get(term.args[0], [term.args[0]]):
                for data_range in ranges.get(prop, ()):
                    if not sets.value_set(data_range).contains(value):
                        causes[_outside(literal, prop, data_range, names)] = None
                if prop in functional and term.kind == k.DATA_PROPERTY_ASSERTION:
                    first = first_values.setdefault((prop, term.args[1]), literal)
                    if value_of(first) != value:
                        causes[_two_values(prop, term.args[1], first, literal, names)] = None
        except DatatypeError:  # what is ill-formed was left out, and causes nothing
            continue
    return list(causes)


def _superproperties(axioms: list[Axiom]) -> dict[Term, list[Term]]:
    """For each data property that has any, itself and those above it."""
    parents: dict[Term, list[Term]] = {}
    for axiom in axioms:
        if axiom.kind == k.SUB_DATA_PROPERTY_OF:
            parents.setdefault(axiom.args[0], []).append(axiom.args[1])
        elif axiom.kind == k.EQUIVALENT_DATA_PROPERTIES:
            for prop in axiom.args:
                parents.setdefault(prop, []).extend(axiom.args)
    above = {prop: [prop] for prop in parents}
    for found in above.values():
        for prop in found:
            found += [parent for parent in parents.get(prop, ()) if parent not in found]
    return above


def _outside(literal: Term, prop: Term, data_range: Term, names: Names) -> str:
    takes = f"{render(prop, names)} takes {render(data_range, names)}"
    if data_range.kind == k.DATATYPE_RESTRICTION and data_range.args[0] == literal.args[0]:
        return f"the value {literal.text!r} is out of range: {takes}"
    return f"the value {literal.text!r} is {_type_of(literal)}, and {takes}"


def _two_values(prop: Term, subject: Term, first: Term, second: Term, names: Names) -> str:
    if second.text < first.text:
        first, second = second, first
    values = [repr(first.text), repr(second.text)]
    if first.args[0] != second.args[0]:
        values = [f"{values[0]} ({_type_of(first)})", f"{values[1]} ({_type_of(second)})"]
    return (
        f"{render(prop, names)} takes one value at most, "
        f"and {render(subject, names)} has both {values[0]} and {values[1]}"
    )


def _type_of(literal: Term) -> str:
    tag = literal.args[0]
    if tag.kind == k.LANGUAGE:
        return f"text in the language {tag.text!r}"
    return f"an {short_name(tag.text)}" if short_name(tag.text)[0] != "<" else f"a <{tag.text}>"
