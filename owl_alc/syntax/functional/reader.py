"""Reads OWL 2's functional syntax, with SWRL rules."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.runtime.control import Control
from owl_alc.syntax.common import constructors as sorts
from owl_alc.syntax.common.constructors import CONSTRUCTORS, NAMED_LEAVES, is_cardinality
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.naming.quoting import unescape
from owl_alc.syntax.structural.builder import UNREAD_IRI, UNREAD_LITERAL, Builder, excerpt

_END: Final = -1
_NEWLINE: Final = ord("\n")
_SPACE: Final = ord(" ")
_QUOTE: Final = ord('"')
_HASH: Final = ord("#")
_OPEN: Final = ord("(")
_CLOSE: Final = ord(")")
_LESS: Final = ord("<")
_EQUALS: Final = ord("=")
_AT: Final = ord("@")
_BACKSLASH: Final = ord("\\")
_CARET: Final = ord("^")

_FACET: Final = CONSTRUCTORS["FacetRestriction"]


def read_functional(
    text: str, source: str, options: LoadOptions, control: Control, base: str = ""
) -> Ontology:
    return _Reader(text, Builder(source, options, control), base).document()


@final
class _Reader:
    def __init__(self, text: str, builder: Builder, base: str) -> None:
        self.text = text
        self.size: i64 = len(text)
        self.at: i64 = 0
        self.builder = builder
        self.base = base
        self.spellings: list[dict[str, Term]] = [{} for _ in range(k.VARIABLE + 1)]  # by kind
        # A line break in a string is the file's own, which an editor may have made CRLF.
        self.crlf = text.endswith("\r\n", 0, text.find("\n") + 1)
        self.key_groups: i64 = 0  # the brackets of the open HasKey's property lists, so far

    # The grammar.

    def document(self) -> Ontology:
        builder = self.builder
        while True:
            if self.peek() == _END:
                raise builder.error("the file ends before any 'Ontology('")
            word = self.token()
            if word not in ("Prefix", "Ontology"):
                raise builder.error(f"expected 'Prefix(' or 'Ontology(', not {excerpt(word)}")
            self.expect(_OPEN)
            if word == "Ontology":
                break
            self.prefix()
        self.header()
        self.contents()
        if self.peek() != _END:
            raise builder.error(f"{excerpt(self.token())} follows the ontology's closing bracket")
        return builder.finished()

    def prefix(self) -> None:
        name = "" if self.peek() == _EQUALS else self.token()
        if not name.endswith(":"):
            raise self.builder.error("a prefix is declared as in Prefix(name:=<IRI>)")
        self.expect(_EQUALS)
        self.builder.ontology.prefixes[name[:-1]] = self.unresolved_iri(self.token())
        self.expect(_CLOSE)

    def header(self) -> None:
        """The syntax has no base of its own, so the ontology's IRI serves if there is one."""
        ontology = self.builder.ontology
        ontology.iri = self.optional_iri()
        self.base = ontology.iri or self.base
        ontology.version_iri = self.optional_iri()
        for name, namespace in ontology.prefixes.items():
            ontology.prefixes[name] = resolve(self.base, namespace)

    def optional_iri(self) -> str | None:
        self.peek()
        start = self.at
        token = self.token()
        if token.startswith("<") or ":" in token:
            return self.iri(token)
        self.at = start
        return None

    def contents(self) -> None:
        """Read up to the bracket that closes the ontology."""
        builder = self.builder
        while True:
            if self.at >= builder.next_poll:
                builder.poll(self.at, self.size)
            char = self.peek()
            if char == _CLOSE:
                self.at += 1
                if builder.depth == 0:
                    return
                self.close()
            elif char == _QUOTE:
                builder.add(self.literal())
            elif char == _OPEN:
                self.open_key_group()
            else:
                token = self.token()
                if char != _LESS and self.is_keyword(token):
                    self.open(token)
                else:
                    self.argument(token)

    def is_keyword(self, word: str) -> bool:
        return self.peek() == _OPEN and (word in CONSTRUCTORS or ":" not in word)

    def open(self, keyword: str) -> None:
        builder = self.builder
        self.at += 1
        constructor = CONSTRUCTORS.get(keyword)
        if constructor is None:
            if keyword in NAMED_LEAVES:
                builder.add(self.leaf(NAMED_LEAVES[keyword], self.token()))
            elif keyword == "Import" and builder.depth == 0:
                builder.ontology.imports.append(self.iri(self.token()))
            else:
                raise builder.error(f"{excerpt(keyword)} is not a constructor that fits here")
            self.expect(_CLOSE)
        elif is_cardinality(constructor.kind):
            builder.open(constructor, builder.number(self.token()))
        elif constructor.kind == k.BUILT_IN_ATOM or constructor.kind == k.FACET:
            builder.open(constructor, self.iri(self.token()))
        else:
            builder.open(constructor, "")

    def close(self) -> None:
        if self.builder.frame.constructor.kind == k.HAS_KEY:
            if self.key_groups % 2:
                self.key_groups += 1
                return
            self.key_groups = 0
        self.builder.close()

    def open_key_group(self) -> None:
        """HasKey( class ( object properties ) ( data properties ) )."""
        frame = self.builder.frame
        if frame.constructor.kind != k.HAS_KEY or not frame.count or self.key_groups not in (0, 2):
            raise self.builder.error("'(' has no constructor before it")
        self.key_groups += 1
        self.at += 1

    def argument(self, token: str) -> None:
        """A bare name is of the kind that its place asks for."""
        builder = self.builder
        sort = builder.expected()
        if sort & (sorts.CLASS_EXPRESSION | sorts.CLASS):
            builder.add(self.leaf(k.CLASS, token))
        elif sort & sorts.INDIVIDUAL:
            builder.add(self.leaf(k.NAMED_INDIVIDUAL, token))
        elif sort & sorts.DATA_PROPERTY and sort & sorts.OBJECT_PROPERTY_EXPRESSION:
            if self.key_groups % 2 == 0:
                raise builder.error("HasKey lists its properties in two pairs of brackets")
            kind = k.OBJECT_PROPERTY if self.key_groups == 1 else k.DATA_PROPERTY
            builder.add(self.leaf(kind, token))
        elif sort & (sorts.OBJECT_PROPERTY_EXPRESSION | sorts.OBJECT_PROPERTY):
            builder.add(self.leaf(k.OBJECT_PROPERTY, token))
        elif sort & sorts.DATA_PROPERTY:
            builder.add(self.leaf(k.DATA_PROPERTY, token))
        elif sort & sorts.ANNOTATION_PROPERTY:
            builder.add(self.leaf(k.ANNOTATION_PROPERTY, token))
        elif sort & sorts.IRI:
            builder.add(self.leaf(k.IRI, token) if builder.frame.kept else UNREAD_IRI)
        elif sort & (sorts.DATA_RANGE | sorts.DATATYPE):
            builder.add(self.leaf(k.DATATYPE, token))
        elif sort & sorts.FACET:
            builder.open(_FACET, self.iri(token))
            if self.peek() != _QUOTE:
                raise builder.misplaced(excerpt(self.token()))
            builder.add(self.literal())
            builder.close()
        elif self.peek() == _END:
            raise builder.error(self.truncation())
        else:
            raise builder.misplaced(excerpt(token))

    def leaf(self, kind: i64, token: str) -> Term:
        known = self.spellings[kind]
        term = known.get(token)
        if term is None:
            if token.startswith("_:"):
                if kind != k.NAMED_INDIVIDUAL and kind != k.IRI:
                    raise self.builder.error(f"only individuals can be anonymous: {excerpt(token)}")
                term = self.builder.leaves.anonymous(token)
            else:
                term = self.builder.leaves.named(kind, self.iri(token))
            known[token] = term
        return term

    def iri(self, token: str) -> str:
        return resolve(self.base, self.unresolved_iri(token))

    def unresolved_iri(self, token: str) -> str:
        if token.startswith("<"):
            if "\n" in token or token.find("<", 1) >= 0:
                raise self.builder.error(f"the IRI {excerpt(token)} lacks its closing '>'")
            return token[1:-1]
        if ":" not in token:
            cause = f"expected an <IRI> or a prefixed name, not {excerpt(token)}"
            raise self.builder.error(cause if self.peek() != _END else self.truncation())
        return self.builder.expand(token)

    def literal(self) -> Term:
        kept = self.builder.frame.kept
        lexical = self.string(kept)
        char = self.peek()
        if char == _CARET:
            self.expect(_CARET)
            self.expect(_CARET)
            datatype = self.leaf(k.DATATYPE, self.token())
            return self.builder.leaves.typed(lexical, datatype.text) if kept else UNREAD_LITERAL
        tag = self.token()[1:] if char == _AT else ""
        return self.builder.leaves.tagged(lexical, tag) if kept else UNREAD_LITERAL

    # The tokens.

    def peek(self) -> i64:
        """The first character of the next token, past white space and comments."""
        text, at, size = self.text, self.at, self.size
        while at < size:
            char: i64 = ord(text[at])
            if char == _HASH:
                at = text.find("\n", at)
                if at < 0:
                    break
            elif char > _SPACE:
                self.at = at
                return char
            else:
                if char == _NEWLINE:
                    self.builder.line += 1
                at += 1
        self.at = size
        return _END

    def expect(self, char: i64) -> None:
        if self.peek() != char:
            raise self.builder.error(f"expected '{chr(char)}', not {excerpt(self.token())}")
        self.at += 1

    def token(self) -> str:
        """A word, an IRI with its angle brackets, or else one character."""
        first = self.peek()
        if first == _END:
            raise self.builder.error(self.truncation())
        text, start = self.text, self.at
        end = start + 1
        if first == _LESS:
            end = text.find(">", start) + 1
            if end == 0:
                raise self.builder.error("the file ends inside an IRI")
        elif not _ends_word(first):
            size = self.size
            while end < size and not _ends_word(ord(text[end])):
                end += 1
        self.at = end
        return text[start:end]

    def string(self, wanted: bool) -> str:
        text, size = self.text, self.size
        start = end = self.at + 1
        breaks: i64 = 0
        while True:
            if end >= size:
                raise self.builder.error("the file ends inside the string that starts here")
            char: i64 = ord(text[end])
            if char == _QUOTE:
                break
            if char == _NEWLINE:
                breaks += 1
            elif char == _BACKSLASH and text[end + 1 : end + 2] != "\n":
                end += 1
            end += 1
        self.at = end + 1
        self.builder.line += breaks
        if not wanted:
            return ""
        value = text[start:end]
        if breaks and self.crlf:
            value = value.replace("\r\n", "\n")
        return unescape(value, '"')

    def truncation(self) -> str:
        frame = self.builder.frame
        if self.builder.depth == 0:
            return "the file ends before the ontology's closing bracket"
        return f"the file ends inside the {frame.constructor.name} of line {frame.line}"


def _ends_word(char: i64) -> bool:
    if char > _EQUALS:
        return False
    return char <= _SPACE or _OPEN <= char <= _CLOSE or char >= _LESS or char == _QUOTE
