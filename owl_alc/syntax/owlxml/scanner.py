"""Scans the plain XML that tools write as OWL/XML, several times faster than expat calls back.

The gain is that a start tag is taken apart once, and from then on known by its text. The
scanner gives up on all else that XML allows (CDATA, prefixed elements, most DTDs) and on malformed
XML, so that expat has the last word on both.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL
from owl_alc.syntax.common.constructors import NAMED_LEAVES
from owl_alc.syntax.owlxml.elements import COMPOUND, IMPORT, LEAF, PREFIX, Elements, Tag
from owl_alc.syntax.xml.references import PREDEFINED, IrregularError, character

_NEWLINE: Final = ord("\n")
_SPACE: Final = ord(" ")
_SLASH: Final = ord("/")
_LESS: Final = ord("<")
_BANG: Final = ord("!")
_QUESTION: Final = ord("?")

_USUAL_ATTRIBUTES: Final = frozenset(
    ["IRI", "abbreviatedIRI", "cardinality", "datatypeIRI", "facet", "name", "nodeID", "xml:lang"]
)
_ENTITY_OPENINGS: Final = {f'{name} IRI="': kind for name, kind in NAMED_LEAVES.items()}

# The DTD that Protégé 4 writes: a list of entities, each for a namespace.
_ENTITY: Final = r"""<!ENTITY\s+([A-Za-z_][\w.-]*)\s+"([^"<&%\s]*)"\s*>\s*"""
_DOCTYPE: Final = rf"(?a)<!DOCTYPE\s+Ontology\s*\[\s*(?:{_ENTITY})*+\]\s*>"


@final
class Scanner:
    def __init__(self, text: str, elements: Elements) -> None:
        self.text = text
        self.size: i64 = len(text)
        self.at: i64 = 0
        self.elements = elements
        self.builder = elements.builder
        # Both by the text between a start tag's angle brackets.
        self.leaves: dict[str, Term] = {}
        self.tags: dict[str, Tag] = {}
        self.entities = dict(PREDEFINED)

    def document(self) -> None:
        if not self.next_tag():
            raise IrregularError
        inside = self.inside_tag()
        attributes: dict[str, str] = {}
        name = self.take_apart(inside, attributes)
        if name != "Ontology" or attributes.get("xmlns", OWL) != OWL:
            raise IrregularError
        self.elements.root(name, attributes)
        self.builder.line += inside.count("\n")
        if not inside.endswith("/"):
            self.contents()
        if self.next_tag():
            raise IrregularError

    def contents(self) -> None:
        """Read up to the end tag of the root."""
        builder, text = self.builder, self.text
        while self.next_tag():
            if self.at >= builder.next_poll:
                builder.poll(self.at, self.size)
            if ord(text[self.at + 1]) == _SLASH:
                self.end_tag(builder.frame.constructor.name)
                if builder.depth == 0:
                    return
                builder.close()
                continue
            inside = self.inside_tag()
            empty = ord(text[self.at - 2]) == _SLASH
            if empty:
                leaf = self.leaves.get(inside)
                if leaf is None:
                    leaf = self.new_entity(inside)
                if leaf is not None:
                    builder.add(leaf)
                    continue
            tag = self.tags.get(inside)
            if tag is None:
                self.new_element(inside, empty)
            else:
                self.element(tag, empty)
        raise IrregularError

    def new_entity(self, inside: str) -> Term | None:
        """A short cut for the commonest new tag, `Kind IRI="..."/`. None for any other."""
        quote: i64 = inside.find('"')
        kind = _ENTITY_OPENINGS.get(inside[: quote + 1])
        if kind is None or inside.find('"', quote + 1) != len(inside) - 2:
            return None
        iri = self.elements.iri(self.attribute_value(inside[quote + 1 : -2]))
        leaf = self.leaves[inside] = self.builder.leaves.named(kind, iri)
        return leaf

    def new_element(self, inside: str, empty: bool) -> None:
        attributes: dict[str, str] = {}
        name = self.take_apart(inside, attributes)
        if ":" in name or not _USUAL_ATTRIBUTES.issuperset(attributes):
            raise IrregularError
        tag = self.elements.tag(name, attributes)
        if tag.role == PREFIX:
            self.leaves.clear()
            self.tags.clear()
        self.element(tag, empty)
        if "\n" in inside:
            self.builder.line += inside.count("\n")
        elif tag.role == LEAF and empty:
            self.leaves[inside] = tag.leaf
        elif tag.role != PREFIX and tag.role != IMPORT:
            self.tags[inside] = tag

    def element(self, tag: Tag, empty: bool) -> None:
        if tag.role == COMPOUND:
            self.builder.open(tag.constructor, tag.text)
            if empty:
                self.builder.close()
        elif empty:
            self.elements.childless(tag, "")
        else:
            end: i64 = self.text.find("<", self.at)
            if end < 0:
                raise IrregularError
            content = self.text[self.at : end]
            self.at = end
            self.end_tag(tag.name)
            if "\n" in content:
                self.builder.line += content.count("\n")
            if "\r" in content:
                content = content.replace("\r\n", "\n").replace("\r", "\n")
            self.elements.childless(tag, self.unescaped(content))

    def next_tag(self) -> bool:
        """Move to the next tag, past white space, comments and processing instructions."""
        text, at, size = self.text, self.at, self.size
        while at < size:
            char: i64 = ord(text[at])
            if char == _SPACE:
                at += 1
            elif char == _NEWLINE:
                self.builder.line += 1
                at += 1
            elif char == _LESS and at + 1 < size:
                char = ord(text[at + 1])
                if char != _BANG and char != _QUESTION:
                    self.at = at
                    return True
                at = self.past_remark(at)
            elif char == ord("\t") or char == ord("\r"):
                at += 1
            else:
                raise IrregularError
        return False

    def past_remark(self, start: i64) -> i64:
        text = self.text
        if self.at == 0 and text[start : start + 9] == "<!DOCTYPE":
            return self.past_doctype(start)
        is_comment = text[start : start + 4] == "<!--"
        ending = "-->" if is_comment else "?>"
        end: i64 = text.find(ending, start + 4)
        if end < 0 or not (is_comment or ord(text[start + 1]) == _QUESTION):
            raise IrregularError
        self.builder.line += text.count("\n", start, end)
        return end + len(ending)

    def past_doctype(self, start: i64) -> i64:
        import re

        doctype = re.compile(_DOCTYPE).match(self.text, start)
        if doctype is None or len(self.entities) > len(PREDEFINED):
            raise IrregularError
        for name, value in re.findall(_ENTITY, doctype[0]):
            self.entities.setdefault(name, value)
        longest = max([len(value) for value in self.entities.values()])
        if longest * self.text.count("&") > self.builder.limits.entity_expansion:
            raise IrregularError
        self.builder.line += doctype[0].count("\n")
        return doctype.end()

    def inside_tag(self) -> str:
        start = self.at + 1
        end: i64 = self.text.find(">", start)
        if end < 0:
            raise IrregularError
        self.at = end + 1
        return self.text[start:end]

    def end_tag(self, name: str) -> None:
        text, start = self.text, self.at + 2
        end = start + len(name)
        if end >= self.size or ord(text[start - 1]) != _SLASH or ord(text[end]) != ord(">"):
            raise IrregularError
        if text[start:end] != name:
            raise IrregularError
        self.at = end + 1

    def take_apart(self, inside: str, attributes: dict[str, str]) -> str:
        """Fill in the attributes of a start tag, and return its name."""
        size: i64 = len(inside) - inside.endswith("/")
        at: i64 = 0
        while at < size and ord(inside[at]) > _SPACE:
            at += 1
        name = inside[:at]
        while at < size:
            if ord(inside[at]) > _SPACE:
                raise IrregularError
            at += 1
            if at == size or ord(inside[at]) <= _SPACE:
                continue
            equals: i64 = inside.find("=", at)
            if equals < 0 or equals + 1 >= size or inside[equals + 1] not in "\"'":
                raise IrregularError
            end: i64 = inside.find(inside[equals + 1], equals + 2)
            attribute, value = inside[at:equals], inside[equals + 2 : end]
            if end < 0 or attribute in attributes or not _is_name(attribute):
                raise IrregularError
            attributes[attribute] = self.attribute_value(value)
            at = end + 1
        return name

    def attribute_value(self, written: str) -> str:
        if "<" in written or "\n" in written or "\t" in written or "\r" in written:
            raise IrregularError
        return self.unescaped(written)

    def unescaped(self, text: str) -> str:
        if "&" not in text:
            return text
        parts = text.split("&")
        for index in range(1, len(parts)):
            name, semicolon, rest = parts[index].partition(";")
            if not semicolon:
                raise IrregularError
            parts[index] = (self.entities.get(name) or character(name)) + rest
        return "".join(parts)


def _is_name(word: str) -> bool:
    return word.replace(":", "_").replace("-", "_").isidentifier()
