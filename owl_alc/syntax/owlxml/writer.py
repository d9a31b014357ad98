"""Writes OWL/XML."""

import re

from owl_alc.errors import OwlAlcError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, STRING
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.writing import Spelling, annotations_of, polled, written_arguments
from owl_alc.syntax.structural.builder import excerpt

_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_IN_ATTRIBUTE = _IN_TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_MAX_INDENT = 20  # levels; more would make the size of a deep expression quadratic


def write_owlxml(ontology: Ontology, control: Control | None = None) -> str:
    writer = _Writer(Spelling(ontology.prefixes))
    root = f'<Ontology xmlns="{OWL}"'
    if ontology.iri:
        root += _attribute("ontologyIRI", ontology.iri)
        if ontology.version_iri:
            root += _attribute("versionIRI", ontology.version_iri)
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', root + ">"]
    for name, iri in writer.spelling.prefixes.items():
        lines.append(f"  <Prefix{_attribute('name', name)}{_attribute('IRI', iri)}/>")
    lines += [f"  <Import>{iri.translate(_IN_TEXT)}</Import>" for iri in ontology.imports]
    for terms in (ontology.annotations, ontology.axioms, ontology.annotation_axioms):
        lines += map(writer.element, polled(terms, control))
    lines.append("</Ontology>\n")
    document = "\n".join(lines)
    if found := re.search(_NOT_XML, document):
        context = excerpt(document[max(found.start() - 20, 0) : found.end() + 20])
        raise OwlAlcError(
            f"XML cannot hold the character U+{ord(found[0]):04X} in {context}; "
            "write Turtle or the functional syntax instead"
        )
    return document


def _attribute(name: str, value: str) -> str:
    return f' {name}="{value.translate(_IN_ATTRIBUTE)}"'


class _Writer:
    def __init__(self, spelling: Spelling) -> None:
        self.spelling = spelling
        self.references: dict[str, str] = {}

    def element(self, root: Term) -> str:
        lines: list[str] = []
        pending: list[tuple[Term | str, int]] = [(root, 1)]
        while pending:
            item, depth = pending.pop()
            if isinstance(item, str):
                line = item
            elif item.kind <= k.LITERAL:
                line = self.leaf(item)
            else:
                name = "FacetRestriction" if item.kind == k.FACET else k.NAMES[item.kind]
                line = f"<{name}{self.attributes(item)}>"
                pending.append((f"</{name}>", depth))
                children = annotations_of(item) + written_arguments(item)
                pending += [(child, depth + 1) for child in reversed(children)]
            lines.append("  " * min(depth, _MAX_INDENT) + line)
        return "\n".join(lines)

    def attributes(self, term: Term) -> str:
        if term.kind == k.BUILT_IN_ATOM:
            return self.reference(term.text)
        if term.kind == k.FACET:
            return _attribute("facet", term.text)
        return _attribute("cardinality", term.text) if term.text else ""

    def leaf(self, term: Term) -> str:
        if term.kind == k.LITERAL:
            qualifier = term.args[0]
            name = "xml:lang" if qualifier.kind == k.LANGUAGE else "datatypeIRI"
            attribute = "" if qualifier == STRING else _attribute(name, qualifier.text)
            return f"<Literal{attribute}>{term.text.translate(_IN_TEXT)}</Literal>"
        if term.kind == k.IRI:
            return f"<IRI>{term.text.translate(_IN_TEXT)}</IRI>"
        if term.kind == k.ANONYMOUS_INDIVIDUAL:
            return f'<AnonymousIndividual nodeID="{self.spelling.node_id(term)}"/>'
        return f"<{k.NAMES[term.kind]}{self.reference(term.text)}/>"

    def reference(self, iri: str) -> str:
        reference = self.references.get(iri)
        if reference is None:
            short = self.spelling.abbreviate(iri)
            reference = _attribute("abbreviatedIRI", short) if short else _attribute("IRI", iri)
            self.references[iri] = reference
        return reference
