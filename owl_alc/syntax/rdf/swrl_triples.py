"""SWRL rules from their RDF form."""

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.graph import MalformedError
from owl_alc.syntax.rdf.triples import NONE


def rule_parts(terms: Expressions, rule: i64) -> tuple[Term, Term]:
    """The Body and the Head of a swrl:Imp."""
    return Term(k.BODY, _atoms(terms, rule, w.BODY)), Term(k.HEAD, _atoms(terms, rule, w.HEAD))


def _atoms(terms: Expressions, rule: i64, side: i64) -> tuple[Term, ...]:
    members = terms.members(terms.graph.value(rule, side), rule)
    return tuple([_atom(terms, member) for member in members])


def _atom(terms: Expressions, node: i64) -> Term:
    graph = terms.graph
    form = _atom_type(terms, node)
    if form == w.BUILTIN_ATOM:
        builtin = terms.entity(k.IRI, graph.value(node, w.BUILTIN))
        members = terms.members(graph.value(node, w.ARGUMENTS), node)
        arguments = [_value(terms, member) for member in members]
        return Term(k.BUILT_IN_ATOM, tuple(arguments), builtin.text)
    first = graph.value(node, w.ARGUMENT_1)
    if form == w.DATA_RANGE_ATOM:
        data_range = terms.data_range(graph.value(node, w.ATOM_DATA_RANGE))
        return Term(k.DATA_RANGE_ATOM, (data_range, _value(terms, first)))
    subject = _individual(terms, first)
    if form == w.CLASS_ATOM:
        cls = terms.class_expression(graph.value(node, w.CLASS_PREDICATE))
        return Term(k.CLASS_ATOM, (cls, subject))
    second = graph.value(node, w.ARGUMENT_2)
    prop = graph.any_value(node, w.PROPERTY_PREDICATE)
    if form == w.SAME_INDIVIDUAL_ATOM or prop == w.SAME_AS:
        return Term(k.SAME_INDIVIDUAL_ATOM, (subject, _individual(terms, second)))
    if form == w.DIFFERENT_INDIVIDUALS_ATOM or prop == w.DIFFERENT_FROM:
        return Term(k.DIFFERENT_INDIVIDUALS_ATOM, (subject, _individual(terms, second)))
    prop = graph.value(node, w.PROPERTY_PREDICATE)
    if form == w.DATAVALUED_PROPERTY_ATOM:
        parts = (terms.data_property(prop), subject, _value(terms, second))
        return Term(k.DATA_PROPERTY_ATOM, parts)
    parts = (terms.object_property(prop), subject, _individual(terms, second))
    return Term(k.OBJECT_PROPERTY_ATOM, parts)


def _atom_type(terms: Expressions, node: i64) -> i64:
    form: i64 = NONE
    for triple in terms.graph.about(node):
        value = terms.triples.objects[triple]
        if terms.triples.predicates[triple] == w.TYPE and w.is_atom_type(value):
            if form != NONE and form != value:
                raise MalformedError("an atom of a rule has two types")
            form = value
    if form == NONE:
        terms.graph.require_no_flaw(node)
        raise MalformedError("an atom of a rule lacks its type")
    return form


def _individual(terms: Expressions, node: i64) -> Term:
    return _variable(terms, node) if _is_variable(terms, node) else terms.individual(node)


def _value(terms: Expressions, node: i64) -> Term:
    return _variable(terms, node) if _is_variable(terms, node) else terms.literal(node)


def _is_variable(terms: Expressions, node: i64) -> bool:
    if not terms.roles.has(node, r.VARIABLE | r.INDIVIDUAL):
        terms.graph.require_no_flaw(node)  # its misspelt type may be that of a variable
    return terms.roles.has(node, r.VARIABLE)


def _variable(terms: Expressions, node: i64) -> Term:
    if terms.triples.is_blank(node):
        return Term(k.VARIABLE, (), "urn:swrl:var#" + terms.anonymous(node).text.partition("@")[0])
    return terms.entity(k.VARIABLE, node)
