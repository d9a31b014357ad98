"""The grammar of RDF/XML, from XML events to triples.

Ours rather than a library's, because it gives lines, makes no object per triple, takes the IRIs
and language tags that real files have, and refuses a truncated file.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.errors import ParseError
from owl_alc.owl.vocabulary import RDF
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.triples import NONE, Triples
from owl_alc.syntax.rdfxml.xml_literal import XmlLiteral

# What the name of an element or an attribute means. One that is a plain IRI is its node, >= 0.
_ABOUT: Final = -2
_RESOURCE: Final = -3
_NODE_ID: Final = -4
_ID: Final = -5
_DATATYPE: Final = -6
_PARSE_TYPE: Final = -7
_LANGUAGE: Final = -8
_IGNORED: Final = -9
_ROOT: Final = -10
_DESCRIPTION: Final = -11
_ITEM: Final = -12

_SYNTAX_NAMES: Final = {
    "about": _ABOUT,
    "resource": _RESOURCE,
    "nodeID": _NODE_ID,
    "ID": _ID,
    "datatype": _DATATYPE,
    "parseType": _PARSE_TYPE,
    "bagID": _IGNORED,
    "RDF": _ROOT,
    "Description": _DESCRIPTION,
    "li": _ITEM,
}

# What an open element may hold.
_NODES: Final = 0
_PROPERTIES: Final = 1
_VALUE: Final = 2  # text, or a node
_MORE_VALUES: Final = 3
_MEMBERS: Final = 4
_MARKUP: Final = 5
_NOTHING: Final = 6
_UNWANTED: Final = 7  # a value that is dropped if it is text


@final
class _Scope:
    """The namespaces and the base in force, with the names that have been looked up in them."""

    def __init__(self, namespaces: dict[str, str], base: str) -> None:
        self.namespaces = namespaces
        self.base = base
        self.elements: dict[str, int] = {}
        self.attributes: dict[str, int] = {}
        self.references: dict[str, int] = {}  # those that are not their own IRI


@final
class _Frame:
    """An open element. Frames are reused."""

    def __init__(self, scope: _Scope) -> None:
        self.scope = scope
        self.language = ""
        self.holds: i64 = _NODES
        self.line: i64 = 0
        self.subject: i64 = NONE  # in a collection with members, the last cell
        self.predicate: i64 = NONE
        self.statement: i64 = NONE  # the rdf:ID of a property element
        self.datatype = ""
        self.items: i64 = 0
        self.is_schema = False  # whether the subject is a class or an axiom


@final
class RdfXml:
    """Whoever calls `start`, `characters` and `end` keeps `line` up to date."""

    def __init__(self, source: str, base: str, options: LoadOptions) -> None:
        self.source = source
        self.triples = Triples()
        self.line: i64 = 1
        self._frame = _Frame(_Scope({}, base))
        self._frames = [self._frame]
        self._depth: i64 = 0
        self._text = ""
        self._more_text: list[str] = []
        self._markup: XmlLiteral | None = None
        self._options = options
        self._unwanted: set[int] = set()  # annotation properties, as far as they are declared yet
        for word in range(w.LABEL, w.INCOMPATIBLE_WITH + 1):
            self._note_annotation_property(word)

    def wants_spaces(self) -> bool:
        """Whether white space at this place may be part of a literal."""
        return self._frame.holds == _VALUE or self._frame.holds == _MARKUP

    def start(self, name: str, attributes: list[str]) -> None:
        """`attributes` alternates names and values. The caller may reuse the list."""
        if self._markup is not None:
            self._markup.start(name, attributes)
            return
        parent = self._frame
        self._depth += 1
        if self._depth == len(self._frames):
            self._frames.append(_Frame(parent.scope))
        frame = self._frame = self._frames[self._depth]
        frame.scope = self._scope(parent.scope, attributes)
        frame.language = parent.language
        frame.line = self.line
        frame.items = 0
        frame.is_schema = False
        meaning = frame.scope.elements.get(name)
        if meaning is None:
            meaning = frame.scope.elements[name] = self._element_meaning(name, frame.scope)
        if parent.holds == _PROPERTIES:
            self._property_element(parent, frame, name, meaning, attributes)
        elif parent.holds == _NOTHING:
            raise self._error(f"<{name}> is inside a property whose attributes give its value")
        else:
            self._node_element(parent, frame, name, meaning, attributes)

    def characters(self, text: str) -> None:
        if self._markup is not None:
            self._markup.characters(text)
        elif self._frame.holds != _VALUE:
            if self._frame.holds != _UNWANTED:
                self._refuse_text(text)
        elif self._text:
            self._more_text.append(text)
        else:
            self._text = text

    def end(self) -> None:
        frame = self._frame
        if self._markup is not None:
            if self._markup.end():
                return
            self._state(frame, self.triples.literal(self._markup.text(), RDF + "XMLLiteral", ""))
            self._markup = None
        elif frame.holds == _VALUE:
            language = "" if frame.datatype else frame.language
            self._state(frame, self.triples.literal(self._take_text(), frame.datatype, language))
        elif frame.holds == _MEMBERS:
            self._state(frame, w.NIL)
        self._depth -= 1
        self._frame = self._frames[self._depth]

    def _node_element(
        self, parent: _Frame, frame: _Frame, name: str, meaning: i64, attributes: list[str]
    ) -> None:
        node: i64 = NONE
        has_properties = False
        for index in range(0, len(attributes), 2):
            role = self._attribute(attributes[index], frame.scope)
            if role >= 0:
                has_properties = True
            elif role == _LANGUAGE:
                frame.language = attributes[index + 1]
            elif role >= _ID:  # rdf:resource for rdf:about is a common slip, with one reading
                if node != NONE:
                    raise self._error(f"<{name}> has more than one of rdf:about, ID and nodeID")
                node = self._node(role, attributes[index + 1], frame.scope)
            elif role != _IGNORED:
                raise self._error(f"{attributes[index]} cannot stand on the node <{name}>")
        if meaning == _ROOT and self._depth == 1:
            frame.holds = _NODES
            return
        if meaning < 0 and meaning != _DESCRIPTION:
            raise self._error(f"<{name}> stands where a node is expected")
        if node == NONE:
            node = self.triples.fresh_blank()
        self._attach(parent, node)
        frame.holds = _PROPERTIES
        frame.subject = node
        frame.is_schema = meaning == w.CLASS or meaning == w.AXIOM
        if meaning >= 0:
            self.triples.add(node, w.TYPE, meaning, self.line)
        if meaning == w.ANNOTATION_PROPERTY and not w.is_reserved_predicate(node):
            self._note_annotation_property(node)
        if has_properties:
            self._property_attributes(node, frame, attributes)

    def _note_annotation_property(self, node: i64) -> None:
        is_label = node == w.LABEL or node == w.PREFERRED_LABEL
        if not (self._options.annotations or (is_label and self._options.labels)):
            self._unwanted.add(node)

    def _attach(self, parent: _Frame, node: i64) -> None:
        if parent.holds == _MEMBERS:
            cell = self.triples.fresh_blank()
            self._state(parent, cell)
            self.triples.add(cell, w.FIRST, node, self.line)
            parent.subject, parent.predicate, parent.line = cell, w.REST, self.line
        elif parent.holds != _NODES:
            self._refuse_text(self._take_text())
            self._state(parent, node)
            parent.holds = _MORE_VALUES

    def _property_element(
        self, parent: _Frame, frame: _Frame, name: str, meaning: i64, attributes: list[str]
    ) -> None:
        if meaning == _ITEM:
            parent.items += 1
            meaning = self.triples.iri(f"{RDF}_{parent.items}")
        elif meaning < 0:
            raise self._error(f"<{name}> stands where a property is expected")
        frame.subject, frame.predicate, frame.statement = parent.subject, meaning, NONE
        frame.holds = _VALUE
        frame.datatype = ""
        value: i64 = NONE
        has_properties = False
        for index in range(0, len(attributes), 2):
            role, text = self._attribute(attributes[index], frame.scope), attributes[index + 1]
            if role >= 0:
                has_properties = True
            elif role >= _NODE_ID:  # rdf:about for rdf:resource is the opposite slip
                if value != NONE:
                    raise self._error(f"<{name}> has both rdf:resource and rdf:nodeID")
                value = self._node(role, text, frame.scope)
            elif role == _DATATYPE:
                frame.datatype = self.triples.texts[self._reference(text, frame.scope)]
            elif role == _LANGUAGE:
                frame.language = text
            elif role == _PARSE_TYPE:
                frame.holds = _parse_type(text)
            elif role == _ID:
                frame.statement = self._node(role, text, frame.scope)
            elif role != _IGNORED:
                raise self._error(f"{attributes[index]} cannot be an attribute")
        if value != NONE or has_properties or frame.holds == _PROPERTIES:
            if frame.holds == _MEMBERS or frame.holds == _MARKUP:
                raise self._error(f"<{name}> has both rdf:parseType and a value in its attributes")
            if value == NONE:
                value = self.triples.fresh_blank()
            self._state(frame, value)
            frame.subject = value
            if frame.holds == _VALUE:
                frame.holds = _NOTHING
            if has_properties:
                self._property_attributes(value, frame, attributes)
        elif frame.holds == _MARKUP:
            self._markup = XmlLiteral(frame.scope.namespaces)
        elif frame.holds == _VALUE and parent.is_schema and meaning in self._unwanted:
            # Such text is most of a large ontology, and here it can only be an annotation.
            frame.holds = _UNWANTED

    def _property_attributes(self, node: i64, frame: _Frame, attributes: list[str]) -> None:
        for index in range(0, len(attributes), 2):
            prop, text = self._attribute(attributes[index], frame.scope), attributes[index + 1]
            if prop == w.TYPE:
                self.triples.add(node, prop, self._reference(text, frame.scope), self.line)
            elif prop >= 0:
                value = self.triples.literal(text, "", frame.language)
                self.triples.add(node, prop, value, self.line)

    def _state(self, frame: _Frame, value: i64) -> None:
        """Add the triple of a property element."""
        triples = self.triples
        triples.add(frame.subject, frame.predicate, value, frame.line)
        if frame.statement != NONE:
            triples.add(frame.statement, w.TYPE, triples.iri(RDF + "Statement"), frame.line)
            parts = [("subject", frame.subject), ("predicate", frame.predicate), ("object", value)]
            for word, node in parts:
                triples.add(frame.statement, triples.iri(RDF + word), node, frame.line)
            frame.statement = NONE

    def _take_text(self) -> str:
        text, self._text = self._text, ""
        if self._more_text:
            text += "".join(self._more_text)
            self._more_text.clear()
        return text

    def _refuse_text(self, text: str) -> None:
        if text and not text.isspace():
            raise self._error(f"the text {text.strip()[:40]!r} stands where RDF/XML allows none")

    # Names

    def _node(self, role: i64, text: str, scope: _Scope) -> i64:
        if role == _NODE_ID:
            return self.triples.blank(text)
        return self._reference("#" + text if role == _ID else text, scope)

    def _reference(self, text: str, scope: _Scope) -> i64:
        node = self.triples.iris.get(text)
        if node is None:
            node = scope.references.get(text)
        if node is None:
            iri = resolve(scope.base, text.strip())
            node = self.triples.iri(iri)
            if iri != text:
                scope.references[text] = node
        return node

    def _scope(self, outer: _Scope, attributes: list[str]) -> _Scope:
        scope = outer
        for index in range(0, len(attributes), 2):
            name = attributes[index]
            if ord(name[0]) != ord("x"):
                continue
            if name == "xml:base":
                scope = _Scope(scope.namespaces, resolve(outer.base, attributes[index + 1].strip()))
            elif name == "xmlns" or name.startswith("xmlns:"):
                if scope.namespaces is outer.namespaces:
                    scope = _Scope(outer.namespaces.copy(), scope.base)
                scope.namespaces[name[len("xmlns:") :]] = attributes[index + 1].lstrip()
        if scope is not outer and self._depth == 1:
            for prefix, namespace in scope.namespaces.items():
                if namespace and prefix != "xml":
                    self.triples.prefixes[prefix] = resolve(scope.base, namespace)
        return scope

    def _element_meaning(self, name: str, scope: _Scope) -> i64:
        prefix, colon, local = name.partition(":")
        if not colon:
            prefix, local = "", name
        namespace = scope.namespaces.get(prefix)
        if not namespace:
            declaration = f"xmlns:{prefix}" if prefix else "xmlns"
            raise self._error(f"{name} has no namespace: {declaration} is not declared")
        if namespace == RDF and local in _SYNTAX_NAMES:
            return _SYNTAX_NAMES[local]
        return self.triples.iri(resolve(scope.base, namespace) + local)

    def _attribute(self, name: str, scope: _Scope) -> i64:
        meaning = scope.attributes.get(name)
        if meaning is None:
            meaning = scope.attributes[name] = self._attribute_meaning(name, scope)
        return meaning

    def _attribute_meaning(self, name: str, scope: _Scope) -> i64:
        if name == "xml:lang":
            return _LANGUAGE
        if name == "xmlns" or name.startswith(("xml:", "xmlns:")):
            return _IGNORED
        if ":" in name:
            return self._element_meaning(name, scope)
        # The first version of RDF/XML let its own attributes go without a prefix.
        return w.TYPE if name == "type" else _SYNTAX_NAMES.get(name, _IGNORED)

    def _error(self, cause: str) -> ParseError:
        namespace = self._frame.scope.namespaces.get("rdf", RDF)
        if namespace != RDF:
            cause += f" (the prefix rdf: stands for <{namespace}>, not for <{RDF}>)"
        return ParseError(self.source, self.line, cause)


def _parse_type(name: str) -> i64:
    if name == "Collection" or name == "daml:collection":
        return _MEMBERS
    return _PROPERTIES if name == "Resource" else _MARKUP
