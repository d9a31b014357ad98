"""The files of `--expect` and `--forbid`: an ontology, or one Manchester axiom to a line.

Whatever cannot be read, or names something that the checked ontology lacks, is an error: a test
that is dropped, or that is about a misspelt name, would pass for ever.
"""

import re

from owl_alc.errors import ParseError, UnknownNameError
from owl_alc.files.decoding import decode
from owl_alc.files.locations import is_url, printable
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, XSD
from owl_alc.session import user_terms
from owl_alc.session.left_out import placed
from owl_alc.session.reading import read
from owl_alc.session.session import Session

Expectation = list[Axiom]  # several only if they share an anonymous individual

# How a document begins, in a way that no axiom does. Turtle with no prefixes is told by its stops.
_DOCUMENT = re.compile(
    r"""(?x) <[?!] | <[\w.:-]+(\s+[\w.:-]+\s*=|\s*$) | <(rdf:RDF|Ontology)> | @ | \[
    | \{\s*("|$) | (Prefix|Ontology)\s*[(:] | Import: | (?i:prefix|base)\s[^<]*<[^>]*>\s*(\#.*)?$
    | [a-z][a-z_-]+:\s | .*[\s>"][.;,]\s*(\#[^<>"']*)?$"""
)


def read_expectations(session: Session, path: str) -> list[Expectation]:
    source = printable(path)
    if not is_url(path):
        with open(path, "rb") as file:
            text = decode(file.read(), source, session.limits, session.control)
        lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
        lines = [(number, line) for number, line in lines if line and not line.startswith("#")]
        if not lines or not _DOCUMENT.match(lines[0][1]):
            return [[_sentence(session, line, source, number)] for number, line in lines]
    return _of_ontology(session, path)


def _sentence(session: Session, text: str, source: str, line: int) -> Axiom:
    session.control.poll()
    try:
        axiom = user_terms.axiom(session, text)
    except ParseError as error:
        raise ParseError(source, line, error.cause) from None
    except UnknownNameError as error:
        raise UnknownNameError(f"{source}:{line}: {error}") from None
    if not k.is_logical_axiom(axiom.kind):
        raise ParseError(source, line, "a declaration or an annotation cannot be tested")
    return Axiom(axiom.kind, axiom.args, (), source, line)


def _of_ontology(session: Session, path: str) -> list[Expectation]:
    """Its imports lend their declarations, and their axioms are not tested."""
    from copy import copy

    options = copy(session.options)
    options.annotations = True
    reading = read(path, options, session.control, session.ontology)
    for omission in reading.ontology.omissions:
        cause = placed(f"{omission.subject}: {omission.reason}", omission.location)
        raise ParseError(printable(path), None, f"a part of it cannot be read: {cause}")
    axioms = [axiom for axiom in reading.own.axioms if k.is_logical_axiom(axiom.kind)]
    _check_names(session, axioms, reading.own)
    if not axioms:
        raise ParseError(printable(path), None, "it states no logical axiom to test")
    return _joined(axioms)


def _check_names(session: Session, axioms: list[Axiom], asked: Ontology) -> None:
    """RDF takes a triple with a misspelt property for an annotation, so those are looked at too."""
    known = {each.args[0] for each in asked.axioms if each.kind == k.DECLARATION}
    known = {entity for entity in known if entity.kind == k.ANNOTATION_PROPERTY}
    for axiom in axioms + asked.annotation_axioms:
        session.control.poll()
        is_logical = k.is_logical_axiom(axiom.kind)
        for name in subterms(axiom) if is_logical else axiom.args[:1]:
            if k.is_entity(name.kind) and name not in known:
                _check_name(session, name, axiom)
                known.add(name)


def _check_name(session: Session, name: Term, axiom: Axiom) -> None:
    is_annotation = name.kind == k.ANNOTATION_PROPERTY
    if name.kind == k.DATATYPE and name.text.startswith((XSD, RDF, RDFS, OWL)):
        return  # the reasoner refuses one that it does not know
    kinds = (k.OBJECT_PROPERTY, k.DATA_PROPERTY, name.kind) if is_annotation else (name.kind,)
    try:
        found = session.names.resolve(f"<{name.text}>", kinds[::-1])
    except UnknownNameError as error:
        advice = " (if it is an annotation property, declare it)" * is_annotation
        raise UnknownNameError(f"{axiom.location}: {error}{advice}") from None
    if found.text != name.text or found.kind != name.kind:
        cause = f"<{name.text}> is not used here as the ontology uses it"
        raise UnknownNameError(f"{axiom.location}: {cause}")


def _joined(axioms: list[Axiom]) -> list[Expectation]:
    """An anonymous individual stands for one and the same thing in all the axioms that have it."""
    groups: list[Expectation] = []
    group_of: dict[Term, Expectation] = {}
    for axiom in dict.fromkeys(axioms):
        group = [axiom]
        for part in subterms(axiom):
            earlier = group_of.get(part, [])
            if earlier is not group:
                group[:0] = earlier
                earlier.clear()
        for member in group:
            anonymous = [p for p in subterms(member) if p.kind == k.ANONYMOUS_INDIVIDUAL]
            group_of |= dict.fromkeys(anonymous, group)
        groups.append(group)
    return [group for group in groups if group]
