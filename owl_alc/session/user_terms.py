"""Names, expressions and axioms as users give them, read into terms."""

import os

from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission
from owl_alc.owl.terms import Axiom, Term
from owl_alc.session.left_out import summary
from owl_alc.session.reading import read_question
from owl_alc.session.session import Session


def class_expression(session: Session, value: object) -> Term:
    """A class's name, a Manchester-syntax expression, or an owlready2 class or construct."""
    if not _is_manchester(value):
        return _as_source_means(session, _entity(session, value, (k.CLASS,), "a class"))
    from owl_alc.syntax.manchester.parser import parse_class

    return _as_source_means(session, parse_class(str(value), session.names, session.limits))


def property_expression(session: Session, value: object) -> Term:
    """An object or data property, or `inverse` of an object property."""
    if not _is_manchester(value):
        return _entity(session, value, (k.OBJECT_PROPERTY, k.DATA_PROPERTY), "a property")
    from owl_alc.syntax.manchester.parser import parse_property

    return parse_property(str(value), session.names, session.limits)


def individual(session: Session, value: object) -> Term:
    return _entity(session, value, (k.NAMED_INDIVIDUAL,), "an individual")


def axiom(session: Session, text: str) -> Axiom:
    from owl_alc.syntax.manchester.parser import parse_axiom

    asked = parse_axiom(text, session.names, session.limits)
    return Axiom(asked.kind, _as_source_means(session, asked).args)


def entails(session: Session, question: object) -> bool:
    """Whether one axiom as text, a list of those, or all the axioms of a source follow."""
    if isinstance(question, str):
        return session.kernel.entails([axiom(session, question)])
    if isinstance(question, list | tuple) and all(map(_is_axiom_text, question)):
        return session.kernel.entails([axiom(session, text) for text in question])
    return entails_source(session, question)[0]


def entails_source(session: Session, source: object) -> tuple[bool, list[Omission]]:
    """Whether all the axioms of a source follow, and its triples that a "yes" does not cover.

    It is read with the session's declarations.
    """
    asked = read_question(source, session.options, session.control, session.ontology)
    entailed = session.kernel.entails(asked.axioms)
    # A "no" for a part of the question stands for the whole of it; a "yes" does not.
    if not (entailed and (asked.omissions or asked.undeclared) and session.kernel.is_consistent()):
        return entailed, []
    if asked.omissions:
        raise UnsupportedAxiomError(f"the question is not read in full: {summary(asked.omissions)}")
    session.tell_of(asked.undeclared, "a part of the question is not tested")
    return True, asked.undeclared


def _as_source_means(session: Session, term: Term) -> Term:
    """A world reads Python's numbers by the range of their property, and so must a question."""
    retype = getattr(session.host, "question", None)
    return term if retype is None else retype(term)


def _is_axiom_text(value: object) -> bool:
    return isinstance(value, str) and len(value.split()) > 1 and not os.path.isfile(value)


def _is_manchester(value: object) -> bool:
    """A URIRef is a string too, but always a name."""
    return isinstance(value, str) and not hasattr(value, "n3")


def _entity(session: Session, value: object, kinds: tuple[int, ...], wanted: str) -> Term:
    if isinstance(value, str):
        return session.names.resolve(str(value).strip(), kinds)
    from owl_alc.adapters.sources import host_term

    term = host_term(value, kinds)
    if term is None:
        raise TypeError(f"expected {wanted}, as text or from owlready2, not {value!r}")
    return term
