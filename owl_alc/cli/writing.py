"""The files that `-o` writes."""

import os
from copy import copy

from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.files.saving import format_for, save
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, subterms
from owl_alc.session.session import Session
from owl_alc.syntax.naming.names import BUILT_IN


def check_target(arguments: Arguments) -> None:
    """Refuse now what would otherwise fail only after all the reasoning."""
    if not arguments.output:
        raise UsageError("--format needs -o OUT")
    if arguments.output == "-":
        if arguments.json or not arguments.format:
            raise UsageError("-o - writes to standard output, so it needs --format and no --json")
        return
    folder = os.path.dirname(arguments.output) or os.curdir
    if not os.path.isdir(folder):
        raise UsageError(f"cannot write {arguments.output}: there is no folder {folder}")
    if os.path.isdir(arguments.output):
        raise UsageError(f"cannot write {arguments.output}: it is a folder")
    if not arguments.format:
        format_for(arguments.output)


def write_inferences(session: Session, inferences: list[Axiom], arguments: Arguments) -> None:
    if arguments.inferences_only:
        ontology = Ontology()
        ontology.prefixes = session.ontology.prefixes
        parts = dict.fromkeys(part for axiom in inferences for part in subterms(axiom))
        entities = [part for part in parts if k.is_entity(part.kind)]
        declared = [entity for entity in entities if entity.text not in BUILT_IN]
        ontology.axioms = [Axiom(k.DECLARATION, (entity,)) for entity in declared]
    else:
        ontology = copy(session.reading.own)
    ontology.axioms = ontology.axioms + inferences
    _save(session, ontology, arguments)


def write_fragment(session: Session, axioms: list[Axiom], arguments: Arguments) -> None:
    """The fragment stands alone: it holds its imports' share, and the rest must not come back."""
    session.control.enter("write")
    ontology = copy(session.ontology)
    ontology.axioms = axioms
    ontology.imports = []
    _save(session, ontology, arguments)


def _save(session: Session, ontology: Ontology, arguments: Arguments) -> None:
    for warning in save(ontology, arguments.output, arguments.format, session.control):
        session.warn(warning)
