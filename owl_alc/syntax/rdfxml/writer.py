"""Writes RDF/XML, nested as ontology editors write it."""

import re
from itertools import count

from owl_alc.errors import OwlAlcError
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STRING, SWRL
from owl_alc.runtime.control import Control
from owl_alc.syntax.rdf.descriptions import (
    FIRST,
    NIL,
    REST,
    TYPE,
    Node,
    Pair,
    Subject,
    Value,
    describe,
)
from owl_alc.syntax.rdfxml.xml_literal import escape_attribute, escape_text, is_content
from owl_alc.syntax.turtle.writer import prefixes_for
from owl_alc.syntax.xml.safe_expat import is_name

_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]"
_MAX_INDENT = 20  # levels; more would make the size of a deep expression quadratic
_XML_NAMESPACES = ("", "http://www.w3.org/XML/1998/namespace", "http://www.w3.org/2000/xmlns/")
_SYNTAX_NAMES = "RDF Description ID about parseType resource nodeID datatype li bagID"
_ADVICE = "write Turtle or the functional syntax instead"


def write_rdfxml(ontology: Ontology, control: Control | None = None) -> str:
    writer = _Writer(prefixes_for(ontology))
    for subject, pairs in describe(ontology, control):
        writer.lines.append("")
        writer.node(subject, pairs, 1)
    root = [f"<{writer.rdf}:RDF"]
    for prefix, namespace in writer.prefixes.items():
        root.append(f'xmlns{":" if prefix else ""}{prefix}="{escape_attribute(namespace)}"')
    head = ['<?xml version="1.0" encoding="UTF-8"?>', "\n    ".join(root) + ">"]
    document = "\n".join([*head, *writer.lines, "", f"</{writer.rdf}:RDF>", ""])
    if found := re.search(_NOT_XML, document):
        context = document[max(found.start() - 20, 0) : found.end() + 20]
        code = f"U+{ord(found[0]):04X}"
        raise OwlAlcError(f"XML cannot hold the character {code} in {context!r}; {_ADVICE}")
    return document


class _Writer:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self.prefixes = {
            prefix: namespace
            for prefix, namespace in prefixes.items()
            if namespace not in _XML_NAMESPACES and prefix not in ("xml", "xmlns")
            if not prefix or is_name(prefix)
        }
        self.lines: list[str] = []
        self._by_namespace = {
            iri: prefix for prefix, iri in reversed(self.prefixes.items()) if prefix
        }
        self._names: dict[str, str] = {}
        self._numbers = count(1)
        self.rdf = self._prefix(RDF)

    def node(self, subject: Subject, pairs: list[Pair], depth: int) -> None:
        name = f"{self.rdf}:Description"
        if pairs and pairs[0][0] == TYPE:
            sort = pairs[0][1]
            if isinstance(sort, str) and sort.startswith((OWL, RDFS, SWRL)) and _split(sort)[1]:
                name, pairs = self._name(sort), pairs[1:]
        identity = "" if isinstance(subject, Node) else self._reference("about", subject)
        self._line(depth, f"<{name}{identity}{'>' if pairs else '/>'}")
        if pairs:
            for predicate, value in pairs:
                self._property(self._name(predicate), value, depth + 1)
            self._line(depth, f"</{name}>")

    def _property(self, name: str, value: Value, depth: int) -> None:
        if isinstance(value, str | int):
            self._line(depth, f"<{name}{self._reference('resource', value)}/>")
        elif isinstance(value, Term) and _is_markup(value):
            self._markup(name, value.text, depth)
        elif isinstance(value, Term):
            text = escape_text(value.text)
            self._line(depth, f"<{name}{self._qualifier(value.args[0])}>{text}</{name}>")
        elif isinstance(value, Node):
            self._line(depth, f"<{name}>")
            self.node(value, value.pairs, depth + 1)
            self._line(depth, f"</{name}>")
        elif not value:
            self._property(name, NIL, depth)
        elif any(isinstance(member, Term) for member in value):
            self._cells(name, value, depth)
        else:
            self._line(depth, f'<{name} {self.rdf}:parseType="Collection">')
            for member in value:
                assert isinstance(member, str | int | Node)
                self.node(member, member.pairs if isinstance(member, Node) else [], depth + 1)
            self._line(depth, f"</{name}>")

    def _markup(self, name: str, text: str, depth: int) -> None:
        """Its elements must not fall into the document's default namespace."""
        reset = ""
        if "" in self.prefixes:
            name = name if ":" in name else f"{self._prefix(self.prefixes[''])}:{name}"
            reset = ' xmlns=""'
        self._line(depth, f'<{name}{reset} {self.rdf}:parseType="Literal">{text}</{name}>')

    def _cells(self, name: str, members: list[Value], depth: int) -> None:
        """A collection cannot hold literals, so each cell is an element inside the one before."""
        names = [name] + [self._name(REST)] * (len(members) - 1)
        for level, (holder, member) in enumerate(zip(names, members, strict=True), depth):
            self._line(level, f'<{holder} {self.rdf}:parseType="Resource">')
            self._property(self._name(FIRST), member, level + 1)
        self._property(self._name(REST), NIL, depth + len(members))
        for level, holder in reversed(list(enumerate(names, depth))):
            self._line(level, f"</{holder}>")

    def _line(self, depth: int, text: str) -> None:
        self.lines.append("  " * min(depth, _MAX_INDENT) + text)

    def _reference(self, attribute: str, target: str | int) -> str:
        if isinstance(target, int):
            return f' {self.rdf}:nodeID="b{target}"'
        return f' {self.rdf}:{attribute}="{escape_attribute(target)}"'

    def _qualifier(self, tag: Term) -> str:
        if tag.kind == k.LANGUAGE:
            return f' xml:lang="{escape_attribute(tag.text)}"'
        return "" if tag == STRING else self._reference("datatype", tag.text)

    def _name(self, iri: str) -> str:
        if iri not in self._names:
            namespace, local = _split(iri)
            is_syntax = namespace == RDF and local in _SYNTAX_NAMES.split()
            if not local or namespace in _XML_NAMESPACES or is_syntax:
                raise OwlAlcError(f"RDF/XML has no way to name the property <{iri}>; {_ADVICE}")
            is_default = self.prefixes.get("") == namespace and namespace not in self._by_namespace
            self._names[iri] = local if is_default else f"{self._prefix(namespace)}:{local}"
        return self._names[iri]

    def _prefix(self, namespace: str) -> str:
        while namespace not in self._by_namespace:
            prefix = f"ns{next(self._numbers)}"
            if prefix not in self.prefixes:
                self.prefixes[prefix] = namespace
                self._by_namespace[namespace] = prefix
        return self._by_namespace[namespace]


def _is_markup(literal: Term) -> bool:
    """Whether it is XML that keeps its value in place. Escaped, the OWL API misreads it."""
    has_marks = "<" in literal.text or "&" in literal.text
    return has_marks and literal.args[0].text == RDF + "XMLLiteral" and is_content(literal.text)


def _split(iri: str) -> tuple[str, str]:
    """Into a namespace and the longest ending that is an XML name, which may be empty."""
    start = len(iri)
    while start > 0 and is_name("a" + iri[start - 1]):
        start -= 1
    while start < len(iri) and not is_name(iri[start]):
        start += 1
    return iri[:start], iri[start:]
