"""Scans the XML that tools write as RDF/XML, several times faster than expat calls back.

The scanner gives up on what is rare (a DTD with more than simple entities, names beyond ASCII)
and on malformed markup, so that expat has the last word on both. It does not look for the
characters that XML forbids in text and in comments, which change nothing.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf.triples import Triples
from owl_alc.syntax.rdfxml.grammar import RdfXml
from owl_alc.syntax.xml.references import PREDEFINED, IrregularError, character

# Interpreted, a loop over characters is far slower than expat.
_IS_COMPILED: Final = not __file__.endswith(".py")

_SPACE: Final = 32
_NEWLINE: Final = 10
_TAB: Final = 9
_IS_NAME_CHARACTER: Final = bytes(chr(c).isalnum() or chr(c) in "_:.-" for c in range(128))


def read_rdfxml(
    text: str, source: str, base: str, options: LoadOptions, control: Control
) -> Triples:
    if _IS_COMPILED:
        grammar = RdfXml(source, base, options)
        try:
            Scanner(text, grammar, options.limits, control).document()
        except IrregularError:
            pass
        else:
            return grammar.triples

    from owl_alc.syntax.rdfxml.expat_feed import feed

    grammar = RdfXml(source, base, options)
    feed(text, grammar, options.limits, control)
    return grammar.triples


@final
class _Opening:
    """A start tag as far as its first attribute, whose value is replaced at each use."""

    def __init__(self, name: str, attributes: list[str], length: i64) -> None:
        self.name = name
        self.attributes = attributes
        self.length = length  # up to its `>` or `/>`, if it has no attribute


@final
class Scanner:
    def __init__(self, text: str, grammar: RdfXml, limits: Limits, control: Control) -> None:
        self.text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
        self.size: i64 = len(self.text)
        self.at: i64 = 0
        self.line: i64 = 1
        self.grammar = grammar
        self.control = control
        self.open: list[str] = []
        self.openings: dict[str, _Opening] = {}
        self.entities = dict(PREDEFINED)
        self.allowance = limits.entity_expansion

    def document(self) -> None:
        self.control.total = self.size
        self.past_remarks()
        if self.text.startswith("<!DOCTYPE", self.at):
            self.doctype()
            self.past_remarks()
        self.expect(ord("<"))
        self.start_tag()
        next_poll: i64 = 0
        while self.open:
            if self.at > next_poll:
                next_poll = self.at + (1 << 18)
                self.control.done = self.at
                self.control.poll()
            self.content()
        self.past_remarks()
        if self.at < self.size:
            raise IrregularError

    def content(self) -> None:
        """Read some text and the markup that follows it."""
        start = self.at
        self.past_spaces()
        if self.peek(0) != ord("<"):
            self.grammar.line = self.line
            self.grammar.characters(self.character_data(start))
        elif self.at > start and self.grammar.wants_spaces():
            self.grammar.characters(self.text[start : self.at])
        char = self.peek(1)
        if char == ord("/"):
            self.end_tag()
        elif char == ord("!") and self.peek(2) == ord("["):
            self.cdata()
        elif char == ord("!") or char == ord("?"):
            self.remark()
        else:
            self.at += 1
            self.start_tag()

    def start_tag(self) -> None:
        """Most tags are known by their text up to the first quote or `>`, and end right after."""
        text, start = self.text, self.at
        self.grammar.line = self.line
        end: i64 = text.find(">", start)
        if end < 0:
            raise IrregularError
        quote: i64 = text.find('"', start, end)
        key = text[start : end + 1 if quote < 0 else quote + 1]
        opening = self.openings.get(key)
        if opening is None:
            name = self.name()
            attributes: list[str] = []
            self.more_attributes(attributes)
            if "\n" not in key and "'" not in key:
                self.openings[key] = _Opening(name, attributes[:2], self.at - start)
        else:
            name, attributes = opening.name, opening.attributes
            if quote < 0:
                self.at += opening.length
            else:
                self.at = quote
                attributes[1] = self.quoted()
                if self.peek(0) != ord(">") and self.peek(0) != ord("/"):
                    attributes = attributes.copy()
                    self.more_attributes(attributes)
        is_empty = self.peek(0) == ord("/")
        if is_empty:
            self.at += 1
        self.expect(ord(">"))
        self.grammar.start(name, attributes)
        if is_empty:
            self.grammar.end()
        else:
            self.open.append(name)

    def more_attributes(self, attributes: list[str]) -> None:
        while True:
            before = self.at
            self.past_spaces()
            char = self.peek(0)
            if char == ord(">") or char == ord("/"):
                break
            if self.at == before:
                raise IrregularError
            attribute = self.name()
            for index in range(0, len(attributes), 2):
                if attributes[index] == attribute or index > 1000:
                    raise IrregularError
            self.past_spaces()
            self.expect(ord("="))
            self.past_spaces()
            attributes.append(attribute)
            attributes.append(self.quoted())

    def end_tag(self) -> None:
        name, text = self.open.pop(), self.text
        start = self.at + 2
        length: i64 = len(name)
        if start + length >= self.size:
            raise IrregularError
        for index in range(length):
            if ord(text[start + index]) != ord(name[index]):
                raise IrregularError
        self.at = start + length
        self.past_spaces()
        self.expect(ord(">"))
        self.grammar.end()

    def name(self) -> str:
        text, start, size = self.text, self.at, self.size
        at = start
        while at < size:
            char: i64 = ord(text[at])
            if char > 127 or not _IS_NAME_CHARACTER[char]:
                break
            at += 1
        if at == start or ord(text[start]) < ord("A"):
            raise IrregularError
        self.at = at
        return text[start:at]

    def quoted(self) -> str:
        quote = self.peek(0)
        if quote != ord('"') and quote != ord("'"):
            raise IrregularError
        text, start, size = self.text, self.at + 1, self.size
        at = start
        has_references = False
        while at < size:
            char: i64 = ord(text[at])
            if char == quote:
                self.at = at + 1
                return self.expanded(text[start:at]) if has_references else text[start:at]
            if char < _SPACE or char == ord("<"):
                break
            if char == ord("&"):
                has_references = True
            at += 1
        raise IrregularError

    def character_data(self, start: i64) -> str:
        """From `start` to the next markup. The lines before `at` are counted already."""
        end: i64 = self.text.find("<", self.at)
        if end < 0:
            raise IrregularError
        self.move_to(end)
        data = self.text[start:end]
        return self.expanded(data) if "&" in data else data

    def expanded(self, text: str) -> str:
        parts = text.split("&")
        for index in range(1, len(parts)):
            name, semicolon, rest = parts[index].partition(";")
            value = self.entities.get(name)
            if value is None:
                value = character(name)
            if name not in PREDEFINED and not name.startswith("#"):
                self.allowance -= len(value)
            if not semicolon or self.allowance < 0:
                raise IrregularError
            parts[index] = value + rest
        return "".join(parts)

    def cdata(self) -> None:
        start = self.at + len("<![CDATA[")
        if self.text[self.at : start] != "<![CDATA[":
            raise IrregularError
        self.grammar.line = self.line
        self.past("]]>", start)
        self.grammar.characters(self.text[start : self.at - len("]]>")])

    def remark(self) -> None:
        """Pass a comment or a processing instruction."""
        if self.peek(1) == ord("?"):
            self.past("?>", self.at + 2)
        elif self.peek(2) == ord("-") and self.peek(3) == ord("-"):
            self.past("-->", self.at + 4)
        else:
            raise IrregularError

    def past_remarks(self) -> None:
        self.past_spaces()
        while self.text[self.at : self.at + 4].startswith(("<?", "<!--")):
            self.remark()
            self.past_spaces()

    def doctype(self) -> None:
        """One that only gives names to namespaces."""
        self.at += len("<!DOCTYPE")
        self.spaced_name()
        if self.peek(0) == ord("["):
            self.at += 1
            self.past_remarks()
            while self.text[self.at : self.at + len("<!ENTITY")] == "<!ENTITY":
                self.at += len("<!ENTITY")
                self.entity()
                self.past_remarks()
            self.expect(ord("]"))
            self.past_spaces()
        self.expect(ord(">"))

    def entity(self) -> None:
        name = self.spaced_name()
        start = self.at
        value = self.quoted()
        if "&" in self.text[start : self.at] or "%" in value:
            raise IrregularError
        self.entities.setdefault(name, value)
        self.past_spaces()
        self.expect(ord(">"))

    def spaced_name(self) -> str:
        if self.peek(0) > _SPACE:
            raise IrregularError
        self.past_spaces()
        name = self.name()
        self.past_spaces()
        return name

    def past(self, ending: str, start: i64) -> None:
        end: i64 = self.text.find(ending, start)
        if end < 0:
            raise IrregularError
        self.move_to(end + len(ending))

    def move_to(self, end: i64) -> None:
        if self.text.find("\n", self.at, end) >= 0:
            self.line += self.text.count("\n", self.at, end)
        self.at = end

    def past_spaces(self) -> None:
        text, at, size = self.text, self.at, self.size
        while at < size:
            char: i64 = ord(text[at])
            if char == _NEWLINE:
                self.line += 1
            elif char != _SPACE and char != _TAB:
                break
            at += 1
        self.at = at

    def peek(self, ahead: i64) -> i64:
        if self.at + ahead >= self.size:
            raise IrregularError
        return ord(self.text[self.at + ahead])

    def expect(self, char: i64) -> None:
        if self.peek(0) != char:
            raise IrregularError
        self.at += 1
