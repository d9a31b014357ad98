"""Feeds any RDF/XML document to the grammar, with expat."""

from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.rdfxml.grammar import RdfXml
from owl_alc.syntax.xml.safe_expat import new_parser, parse_xml


def feed(text: str, grammar: RdfXml, limits: Limits, control: Control) -> None:
    parser = new_parser()
    parser.ordered_attributes = True

    def start(name: str, attributes: list[str]) -> None:
        grammar.line = parser.CurrentLineNumber
        grammar.start(name, attributes)

    def characters(data: str) -> None:
        grammar.line = parser.CurrentLineNumber - data.lstrip().count("\n")
        grammar.characters(data)

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _name: grammar.end()
    parser.CharacterDataHandler = characters
    parse_xml(parser, text, grammar.source, limits, control)
