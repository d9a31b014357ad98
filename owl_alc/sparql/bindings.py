"""The values that a caller gives to a query's variables, as terms."""

from collections.abc import Mapping

from rdflib import BNode, Literal, URIRef, Variable
from rdflib.term import Identifier

from owl_alc.adapters.sources import host_term
from owl_alc.owl import kinds as k
from owl_alc.owl.literal import Literal as OwnLiteral
from owl_alc.owl.terms import typed_literal
from owl_alc.owl.vocabulary import OWL
from owl_alc.session.session import Session
from owl_alc.sparql import words as w
from owl_alc.sparql.expressions import PARTS
from owl_alc.sparql.matching import Matcher
from owl_alc.sparql.terms import rdf_literal
from owl_alc.tasks.queries.vocabulary import Vocabulary

_ENTITIES = (k.CLASS, k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY, k.NAMED_INDIVIDUAL)
_MAY_TAKE_LITERALS = (w.FIRST, OWL + "hasValue")


def as_terms(
    bindings: Mapping[str, object], matchers: list[Matcher], names: Vocabulary, session: Session
) -> dict[str, Identifier]:
    """A plain string is a name if it is an entity's IRI, or if no literal could stand there."""
    if not isinstance(bindings, Mapping):
        raise TypeError(f"bindings map variables to values, unlike {type(bindings).__name__}")
    terms: dict[str, Identifier] = {}
    for name, value in bindings.items():
        variable = Variable(str(name).lstrip("?$"))
        if type(value) is not str:
            terms[variable] = _term(variable, value)
        elif _needs_name(variable, matchers, names):
            terms[variable] = URIRef(session.names.iri(value))
        else:
            is_entity = any(value in each for each in names.names)
            terms[variable] = URIRef(value) if is_entity else Literal(value)
    return terms


def _needs_name(variable: Variable, matchers: list[Matcher], names: Vocabulary) -> bool:
    for subject, predicate, value in (triple for each in matchers for triple in each.triples):
        iri = str(predicate)
        relates_names = iri in names.names[k.OBJECT_PROPERTY] or iri in w.AXIOMS
        is_filler = iri in PARTS and iri not in _MAY_TAKE_LITERALS
        if variable in (subject, predicate) or (variable == value and (relates_names or is_filler)):
            return True
    return False


def _term(variable: Variable, value: object) -> Identifier:
    if isinstance(value, URIRef | BNode | Literal):
        return value
    if isinstance(value, OwnLiteral) and not value.language:
        return rdf_literal(typed_literal(str(value), value.datatype))
    if isinstance(value, str) and not isinstance(value, Identifier):
        language = getattr(value, "language", None) or getattr(value, "lang", None)
        return Literal(str(value), lang=language or None)
    if (entity := host_term(value, _ENTITIES)) is not None and k.is_entity(entity.kind):
        return URIRef(entity.text)
    literal = Literal(value)
    if literal.datatype is None:
        raise TypeError(f"?{variable} is given {value!r}, which is no name and no data value")
    return literal
