"""The files of `--expect` and `--forbid`: an ontology, or one Manchester axiom to a line.

Whatever cannot be read, or names something that the checked ontology lacks, is an error: a test
that is dropped, or that is about a misspelt name, would pass for ever.
"""

import os
import re

from owl_alc.errors import ParseError, UnknownNameError
from owl_alc.files.decoding import decode
from owl_alc.files.locations import STDIN, is_url, local_path, printable
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, XSD
from owl_alc.session import user_terms
from owl_alc.session.left_out import left_out
from owl_alc.session.reading import read_question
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
    if is_url(path):
        return _of_ontology(session, path)
    file = local_path(path)
    with open(0 if path == STDIN else file, "rb", closefd=path != STDIN) as stream:
        text = decode(stream.read(), source, session.limits, session.control)
    lines = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in lines if line and not line.startswith("#")]
    if not lines or not _DOCUMENT.match(lines[0][1]):
        return [[_sentence(session, line, source, number)] for number, line in lines]
    if is_stream(path):
        raise ParseError(
            source, None, "a pipe can bring axioms as lines of text, but not an ontology"
        )
    return _of_ontology(session, path)


def is_stream(path: str) -> bool:
    """Whether it can be read only once."""
    file = local_path(path)
    return path == STDIN or (
        os.path.exists(file) and not (os.path.isfile(file) or os.path.isdir(file))
    )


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
    """RDF takes a triple with a misspelt property for an annotation, which `undeclared` lists."""
    source = printable(path)
    asked = read_question(path, session.options, session.control, session.ontology)
    for item in asked.undeclared:
        cause = "the ontology has no such property; if it is for annotations, declare it"
        raise UnknownNameError(f"{item.location or source}: {item.subject}: {cause}")
    for item in asked.omissions:
        raise ParseError(source, None, f"a part of it cannot be read: {left_out(item)}")
    own = printable(local_path(path))  # its imports only lend their declarations
    axioms = [each for each in asked.axioms if k.is_logical_axiom(each.kind) and each.source == own]
    if not axioms:
        raise ParseError(source, None, "it states no logical axiom to test")
    known: set[Term] = set()
    for axiom in axioms:
        session.control.poll()
        for name in subterms(axiom):
            if k.is_entity(name.kind) and name not in known:
                _check_name(session, name, axiom)
                known.add(name)
    return _joined(axioms)


def _check_name(session: Session, name: Term, axiom: Axiom) -> None:
    if name.kind == k.DATATYPE and name.text.startswith((XSD, RDF, RDFS, OWL)):
        return  # the reasoner refuses one that it does not know
    try:
        found = session.names.resolve(f"<{name.text}>", (name.kind,))
    except UnknownNameError as error:
        raise UnknownNameError(f"{axiom.location}: {error}") from None
    if found != name:  # a label that looks like this IRI
        raise UnknownNameError(f"{axiom.location}: the ontology has no <{name.text}>")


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
