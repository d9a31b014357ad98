"""Manchester text as a sequence of tokens, each told by its first character."""

import re
from collections.abc import Callable

from owl_alc.errors import ParseError
from owl_alc.owl import kinds as k
from owl_alc.syntax.structural.builder import excerpt

END = ""
_POLL_INTERVAL = 4096  # tokens
_TOKEN = re.compile(
    r"""(?:\s|\#.*)*+(
        \??<(?![\s=\d"+-])[^<>\n]*+>        # an IRI or a variable; otherwise < is a facet
      | "(?:[^"\\]|\\[\s\S])*+"(?:@[\w-]*)?
      | '(?:[^'\\\n]|\\.)*+'
      | [<>]= | -> | \^\^
      | [^\s,()\[\]{}<>"'^][^\s,()\[\]{}<>"^]*+
      | \S | \Z
    )""",
    re.VERBOSE,
)

# The words that open a frame. They take a colon.
FRAMES = {
    "Class:": k.CLASS,
    "ObjectProperty:": k.OBJECT_PROPERTY,
    "DataProperty:": k.DATA_PROPERTY,
    "AnnotationProperty:": k.ANNOTATION_PROPERTY,
    "Individual:": k.NAMED_INDIVIDUAL,
    "Datatype:": k.DATATYPE,
}


class Tokens:
    """`source` is None for text that a user has typed."""

    def __init__(
        self, text: str, source: str | None, poll: Callable[[], None] | None = None
    ) -> None:
        self.text = text
        self.source = source
        self.words: list[str] = []
        self.starts: list[int] = []
        self.at = 0
        self._known_line = (0, 1)  # an offset and its line
        for match in _TOKEN.finditer(text):
            if match[1] == END:
                break
            self.words.append(match[1])
            self.starts.append(match.start(1))
            if poll and len(self.words) % _POLL_INTERVAL == 0:
                poll()
        for mark in "\"'":
            if mark in self.words:
                self.at = self.words.index(mark)
                raise self.error(f"the quotation mark {mark} is never closed")

    def peek(self, ahead: int = 0) -> str:
        at = self.at + ahead
        return self.words[at] if at < len(self.words) else END

    def take(self) -> str:
        word = self.peek()
        self.at += 1
        return word

    def accept(self, word: str) -> bool:
        found = self.peek() == word
        self.at += found
        return found

    def expect(self, word: str) -> None:
        if not self.accept(word):
            raise self.unexpected(f"'{word}'")

    def line(self) -> int:
        """That of the next token, or of the last if there is none."""
        start = self.starts[min(self.at, len(self.starts) - 1)] if self.starts else 0
        offset, line = self._known_line if self._known_line[0] <= start else (0, 1)
        self._known_line = (start, line + self.text.count("\n", offset, start))
        return self._known_line[1]

    def unexpected(self, wanted: str) -> ParseError:
        found = self.peek()
        ending = "the text ends" if self.source is None else "the file ends"
        return self.error(
            f"expected {wanted}, " + (f"not {excerpt(found)}" if found else f"but {ending}")
        )

    def error(self, cause: str) -> ParseError:
        if self.source is not None:
            return ParseError(self.source, self.line(), cause)
        place = f"at character {self.starts[self.at] + 1} of" if self.peek() else "in"
        return ParseError(None, None, f"{place} {excerpt(self.text)}: {cause}")
