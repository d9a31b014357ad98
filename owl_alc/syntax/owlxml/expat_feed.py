"""Finds the elements of any OWL/XML document with expat."""

from owl_alc.owl.limits import Limits
from owl_alc.owl.vocabulary import OWL
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.owlxml.elements import COMPOUND, Elements, Tag
from owl_alc.syntax.structural.builder import excerpt
from owl_alc.syntax.xml.safe_expat import new_parser, parse_xml

_XML = "http://www.w3.org/XML/1998/namespace "


def read_elements(text: str, elements: Elements, limits: Limits, control: Control) -> None:
    parse_xml(_Handler(elements).parser, text, elements.builder.source, limits, control)


class _Handler:
    def __init__(self, elements: Elements) -> None:
        self.elements = elements
        self.builder = elements.builder
        self.bases: list[str] = []  # the base outside each open element
        self.childless: Tag | None = None  # the open element, if it is not compound
        self.pieces: list[str] = []  # of its text
        self.parser = new_parser(" ")
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters

    def start(self, qualified_name: str, attributes: dict[str, str]) -> None:
        builder, elements = self.builder, self.elements
        builder.line = self.parser.CurrentLineNumber
        namespace, _, name = qualified_name.rpartition(" ")
        if namespace and namespace != OWL:
            raise builder.error(f"<{name}> is of {excerpt(namespace)}, not of OWL's namespace")
        if self.childless is not None:
            raise builder.error(f"<{self.childless.name}> holds no elements, but has <{name}>")
        for key in ("base", "lang"):
            if _XML + key in attributes:
                attributes["xml:" + key] = attributes[_XML + key]
        self.bases.append(elements.base)
        if len(self.bases) == 1:
            elements.root(name, attributes)
            return
        if "xml:base" in attributes:
            elements.base = resolve(elements.base, attributes["xml:base"])
        tag = elements.tag(name, attributes)
        if tag.role == COMPOUND:
            builder.open(tag.constructor, tag.text)
        else:
            self.childless = tag

    def end(self, _name: str) -> None:
        self.builder.line = self.parser.CurrentLineNumber
        if self.childless is not None:
            self.elements.childless(self.childless, "".join(self.pieces))
            self.childless = None
            self.pieces.clear()
        elif self.builder.depth:
            self.builder.close()
        self.elements.base = self.bases.pop()

    def characters(self, text: str) -> None:
        if self.childless is not None:
            self.pieces.append(text)
        elif not text.isspace():
            # expat hands over text when it meets the next tag.
            self.builder.line = self.parser.CurrentLineNumber - text.lstrip().count("\n")
            self.elements.no_text(self.builder.frame.constructor.name, text)
