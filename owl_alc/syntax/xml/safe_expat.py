"""expat, set up so that a document can neither reach outside itself nor expand without bound."""

import re
from collections.abc import Iterator
from pyexpat import ErrorString, ExpatError, ParserCreate, XMLParserType, errors

from owl_alc.errors import LimitError, ParseError
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.refusals import limit_error
from owl_alc.syntax.xml.references import PREDEFINED

_CHUNK = 1 << 18  # characters between two polls
_REFERENCE = r"(?s)<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|&([^\s&;#<>\"']+);"
_CUT_SHORT = (
    errors.XML_ERROR_NO_ELEMENTS,
    errors.XML_ERROR_UNCLOSED_TOKEN,
    errors.XML_ERROR_PARTIAL_CHAR,
    errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
)


def new_parser(namespace_separator: str | None = None) -> XMLParserType:
    """A parser for `parse_xml`, which awaits its content handlers."""
    parser = ParserCreate("utf-8", namespace_separator)
    parser.buffer_text = True
    return parser


def parse_xml(
    parser: XMLParserType, text: str, source: str, limits: Limits, control: Control
) -> None:
    """Feed the whole of the decoded `text` to `parser`, or raise one of our errors."""
    _EntityGuard(parser, text, source, limits)
    text = _without_declaration(text)
    control.total = len(text)
    try:
        for start in range(0, len(text), _CHUNK):
            control.done = start
            control.poll()
            parser.Parse(text[start : start + _CHUNK].encode("utf-8", "surrogatepass"), False)
        parser.Parse(b"", True)
    except ExpatError as error:
        raise _translated(error, source) from None


def is_name(word: str) -> bool:
    """Whether it is an XML name with no colon, by expat's rules, which are the narrowest in use."""
    if word.isascii():
        return re.fullmatch(r"[A-Za-z_][\w.-]*", word) is not None
    names: list[str] = []
    parser = new_parser(" ")
    parser.StartElementHandler = lambda name, _attributes: names.append(name)
    try:
        parser.Parse(f"<{word}/>".encode("utf-8", "replace"), True)
    except ExpatError:
        return False
    return names == [word]


def _without_declaration(text: str) -> str:
    """XML allows nothing before the declaration, yet people leave blank lines there.

    The text is decoded already, so the declaration has nothing more to say.
    """
    start = text.find("<")
    if start <= 0 or not text.startswith("<?xml", start) or not text[:start].isspace():
        return text
    return text[:start] + "<?was" + text[start + len("<?xml") :]


def _translated(error: ExpatError, source: str) -> ParseError | LimitError:
    cause = ErrorString(error.code)
    if "amplification" in cause:
        return LimitError(
            f"{source}:{error.lineno}: entities make the document over a hundred times its size, "
            "which is past the XML parser's own entity_expansion limit; to get round it, "
            "write the entities out (xmllint --noent --huge)"
        )
    if cause in _CUT_SHORT:
        return ParseError(source, error.lineno, "the XML ends early: the file is truncated")
    return ParseError(source, error.lineno, f"malformed XML at column {error.offset + 1}: {cause}")


def _references(text: str) -> Iterator[re.Match[str]]:
    """The references to entities that a document must declare."""
    for match in re.finditer(_REFERENCE, text):
        if match[1] is not None and match[1] not in PREDEFINED:
            yield match


class _EntityGuard:
    """Works out from the DTD what the document would expand to, before it is expanded."""

    def __init__(self, parser: XMLParserType, text: str, source: str, limits: Limits) -> None:
        self.parser = parser
        self.text = text
        self.source = source
        self.limits = limits
        self.values: dict[str, str] = {}
        self.nested = 0  # entities that refer to others
        self.by_defaults = 0  # characters that default attribute values may add
        self.partly_read = False
        parser.EntityDeclHandler = self.declare_entity
        parser.AttlistDeclHandler = self.declare_attribute
        parser.NotStandaloneHandler = self.note_outside_declarations
        parser.EndDoctypeDeclHandler = self.check
        parser.ExternalEntityRefHandler = self.refuse_external

    def declare_entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter or value is None:
            return
        self.values[name] = value
        # expat recurses along a chain of entities, which is no longer than this count.
        self.nested += any(_references(value)) if "&" in value else 0
        if self.nested > self.limits.nesting:
            raise self.refusal("nesting", "too many XML entities refer to other entities")

    def declare_attribute(
        self, _element: str, _name: str, _type: str, default: str | None, _required: bool
    ) -> None:
        self.by_defaults += len(default or "")

    def note_outside_declarations(self) -> int:
        self.partly_read = True
        return 1

    def refuse_external(self, _context: str, _base: object, address: object, _id: object) -> int:
        cause = f"the external entity {address!r} is never read: put its text in the file"
        raise ParseError(self.source, self.parser.CurrentLineNumber, cause)

    def check(self) -> None:
        limit = self.limits.entity_expansion
        sizes = self.expanded_sizes()
        added = self.by_defaults and self.by_defaults * self.text.count("<")
        most = added + max(sizes.values(), default=0) * self.text.count("&")
        if most <= limit and not self.partly_read:
            return
        for match in _references(self.text):
            # With a DTD that it has not read in full, expat drops unknown entities in silence.
            if self.partly_read and match[1] not in sizes:
                line = self.text.count("\n", 0, match.start()) + 1
                cause = f"the entity {match[0]} is not declared, and an external DTD is never read"
                raise ParseError(self.source, line, cause)
            added += sizes.get(match[1], 0)
            if added > limit:
                break
        if added > limit:
            raise self.refusal("entity_expansion", "XML entities add too many characters")

    def expanded_sizes(self) -> dict[str, int]:
        """By entity. One that refers to itself is expat's to refuse."""
        sizes: dict[str, int] = {}
        inner: dict[str, list[str]] = {}
        pending = list(self.values)
        while pending:
            name = pending.pop()
            value = self.values[name]
            if name in inner:
                size = len(value) + sum(sizes.get(other, 0) for other in inner[name])
                sizes[name] = min(size, self.limits.entity_expansion + 1)
            else:
                inner[name] = [match[1] for match in _references(value)] if "&" in value else []
                pending.append(name)
                pending += [n for n in inner[name] if n in self.values and n not in inner]
        return sizes

    def refusal(self, limit: str, what: str) -> LimitError:
        return limit_error(self.source, self.parser.CurrentLineNumber, what, limit, self.limits)
