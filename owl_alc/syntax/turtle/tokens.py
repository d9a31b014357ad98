"""The tokens of Turtle and its kin."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.errors import ParseError
from owl_alc.owl.vocabulary import XSD

END: Final = -1

_SPACE: Final = 32
_NEWLINE: Final = 10
_BACKSLASH: Final = 92
_IS_WORD_CHARACTER: Final = bytes(chr(c).isalnum() or chr(c) in "_:.-%" for c in range(128))
_ESCAPES: Final = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


@final
class Tokens:
    """`peek` moves to the next token. The methods that read one expect to stand at its start."""

    def __init__(self, text: str, source: str) -> None:
        self.text = text
        self.source = source
        self.size: i64 = len(text)
        self.at: i64 = 0
        self.line: i64 = 1

    def peek(self) -> i64:
        """The first character of the next token, or END."""
        text, at, size = self.text, self.at, self.size
        while at < size:
            char: i64 = ord(text[at])
            if char == _NEWLINE:
                self.line += 1
            elif char == ord("#"):
                end: i64 = text.find("\n", at)
                at = size if end < 0 else end - 1
            elif char > _SPACE or char == 0:
                self.at = at
                return char
            at += 1
        self.at = size
        return END

    def accept(self, mark: i64) -> bool:
        if self.peek() != mark:
            return False
        self.at += 1
        return True

    def ahead(self, distance: i64) -> i64:
        return ord(self.text[self.at + distance]) if self.at + distance < self.size else END

    def word(self) -> str:
        """A prefixed name, a blank node's label or a keyword, with its escapes. May be empty."""
        text, start, size = self.text, self.at, self.size
        at = end = start
        while at < size:
            char: i64 = ord(text[at])
            if char == _BACKSLASH and at + 1 < size and ord(text[at + 1]) > _SPACE:
                at += 1
            elif char < 128:
                if not _IS_WORD_CHARACTER[char]:
                    break
            elif text[at].isspace():
                break
            at += 1
            if char != ord("."):  # a last dot ends the statement
                end = at
        self.at = end
        return text[start:end]

    def language(self) -> str:
        """What follows an `@`, even if it is malformed, without a direction such as `--ltr`."""
        start = self.at
        while _is_tag_character(self.ahead(0)):
            self.at += 1
        tag = self.text[start : self.at]
        return tag.partition("--")[0] if "--" in tag else tag

    def bracketed(self) -> str:
        """The text between `<` and `>`, for `iri` to check."""
        start = self.at + 1
        end: i64 = self.text.find(">", start)
        if end < 0:
            raise self.cut_short()
        self.at = end + 1
        return self.text[start:end]

    def iri(self, bracketed: str) -> str:
        """Spaces pass, since real files have them. The marks of a lost `>` do not."""
        if bracketed.startswith("<"):
            raise self.error("OWL has no reading for the triple terms of RDF 1.2")
        if "\n" in bracketed or "<" in bracketed:
            raise self.error(f"the IRI <{bracketed.split('<')[0].strip()[:60]} is never closed")
        return self._unescaped(bracketed.strip())

    def string(self) -> str:
        text, quote = self.text, self.ahead(0)
        is_long = self.ahead(1) == quote and self.ahead(2) == quote
        width: i64 = 3 if is_long else 1
        start = self.at + width
        delimiter = text[self.at : start]
        end: i64 = text.find(delimiter, start)
        while end >= 0 and self._is_escaped(end):
            end = text.find(delimiter, end + 1)
        if not is_long and text.find("\n", start, self.size - 1 if end < 0 else end) >= 0:
            raise self.error("a string is not closed on its line")
        if end < 0:
            raise self.cut_short()
        content = text[start:end]
        value = self._unescaped(content)
        if is_long:
            self.line += content.count("\n")
        self.at = end + width
        return value

    def number(self) -> tuple[str, str]:
        """Its lexical form, which is empty if there is no number here, and its datatype."""
        start, datatype = self.at, XSD + "integer"
        if self._is_sign(0):
            self.at += 1
        digits = self._digits()
        if self.ahead(0) == ord(".") and (_is_digit(self.ahead(1)) or self._is_exponent(1)):
            self.at += 1
            digits += self._digits()
            datatype = XSD + "decimal"
        if self._is_exponent(0):
            self.at += 2
            self._digits()
            datatype = XSD + "double"
        if not digits:
            self.at = start
        return self.text[start : self.at], datatype

    def unexpected(self, wanted: str) -> ParseError:
        if self.peek() == END:
            return self.cut_short()
        found = self.text[self.at : self.at + 40].split(" ")[0].split("\n")[0]
        return self.error(f"expected {wanted}, not {found!r}")

    def cut_short(self) -> ParseError:
        last = self.text.count("\n", 0, len(self.text.rstrip())) + 1
        cause = "the file ends inside a statement: it is truncated"
        return ParseError(self.source, min(self.line, last), cause)

    def error(self, cause: str) -> ParseError:
        return ParseError(self.source, self.line, cause)

    def _digits(self) -> i64:
        start = self.at
        while _is_digit(self.ahead(0)):
            self.at += 1
        return self.at - start

    def _is_sign(self, distance: i64) -> bool:
        return self.ahead(distance) == ord("+") or self.ahead(distance) == ord("-")

    def _is_exponent(self, distance: i64) -> bool:
        if self.ahead(distance) != ord("e") and self.ahead(distance) != ord("E"):
            return False
        return _is_digit(self.ahead(distance + (2 if self._is_sign(distance + 1) else 1)))

    def _is_escaped(self, at: i64) -> bool:
        first = at
        while ord(self.text[first - 1]) == _BACKSLASH:
            first -= 1
        return (at - first) % 2 == 1

    def _unescaped(self, text: str) -> str:
        at = text.find("\\")
        if at < 0:
            return text
        parts: list[str] = []
        start = 0
        while at >= 0:
            letter = text[at + 1 : at + 2]
            parts.append(text[start:at])
            start = at + (6 if letter == "u" else 10 if letter == "U" else 2)
            parts.append(_ESCAPES.get(letter) or self._character(text[at:start], start - at))
            at = text.find("\\", start)
        value = "".join(parts) + text[start:]
        try:  # Java writes a character beyond U+FFFF as two escapes
            return value.encode("utf-16", "surrogatepass").decode("utf-16")
        except UnicodeDecodeError:
            raise self.error("an escape stands for half of a character") from None

    def _character(self, escape: str, length: int) -> str:
        digits = escape[2:]
        is_number = bool(digits) and not digits.strip("0123456789abcdefABCDEF")
        if len(escape) != length or not is_number or int(digits, 16) > 0x10FFFF:
            raise self.error(f"{escape!r} is not an escape; a backslash is written twice")
        return chr(int(digits, 16))


def _is_digit(char: i64) -> bool:
    return ord("0") <= char <= ord("9")


def _is_tag_character(char: i64) -> bool:
    is_letter = ord("a") <= char | 32 <= ord("z")
    return is_letter or _is_digit(char) or char == ord("-") or char == ord("_")
