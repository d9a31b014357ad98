"""The lines of an OBO file, grouped into stanzas."""

import re
from typing import NamedTuple

from owl_alc.errors import ParseError
from owl_alc.runtime.control import Control

_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_QUALIFIER = rf'([^\s=,{{}}]++)\s*+=\s*+({_QUOTED}|[^\s,"{{}}]*+)'
_TRAILER = re.compile(rf"(?:\{{((?:\s*+{_QUALIFIER}\s*+,?+)*+)\s*+}}\s*+)?(?:!|$)")
_MARKS = re.compile(rf"{_QUOTED}|\\.|[{{!]")
_WORD = re.compile(
    rf'{_QUOTED}|\[(?:{_QUOTED}|\\.|[^]"\\])*+]|(?:\\.|[^\s"\[\\])(?:\\.|[^\s\\])*+|\S'
)
_REFERENCE = re.compile(rf'((?:\\.|[^\s,"\\])++)\s*+(?:{_QUOTED})?\s*+(?:\{{[^}}]*+}})?')
_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_TAGS_OF_NAMES = (
    "format-version ontology import default-namespace id alt_id namespace subset replaced_by "
    "consider intersection_of union_of equivalent_to disjoint_from relationship instance_of domain "
    "range inverse_of transitive_over holds_over_chain equivalent_to_chain disjoint_over builtin"
)
_NOT_TEXT = frozenset([*_TAGS_OF_NAMES.split(), "def", "synonym"])  # whose text is in quotes


class Clause(NamedTuple):
    tag: str
    value: str  # still escaped
    qualifiers: list[tuple[str, str]]
    line: int


class Stanza(NamedTuple):
    kind: str  # empty for the header
    clauses: list[Clause]
    line: int

    def values(self, tag: str) -> list[str]:
        return [clause.value for clause in self.clauses if clause.tag == tag]


def read_stanzas(text: str, source: str, control: Control) -> list[Stanza]:
    """The header comes first."""
    stanzas = [Stanza("", [], 1)]
    lines = text.split("\n")
    control.total = len(lines)
    for number, line in enumerate(map(str.strip, lines), 1):
        if number % 4096 == 0:
            control.done = number
            control.poll()
        if not line or line[0] in "!#":
            continue
        if line[0] == "[" and (kind := line.partition("!")[0].rstrip()).endswith("]"):
            stanzas.append(Stanza(kind[1:-1], [], number))
            continue
        tag, colon, value = line.partition(":")
        if not colon or not tag or " " in tag:
            raise ParseError(
                source, number, f"expected `tag: value` or `[Term]`, not {line[:40]!r}"
            )
        stanzas[-1].clauses.append(_clause(tag, value.lstrip(), number))
    return stanzas


def _clause(tag: str, value: str, line: int) -> Clause:
    """The value ends at its qualifiers or at a comment, outside quotes.

    In free text, a `!` that follows a word is taken for an exclamation mark.
    """
    if "{" in value or "!" in value:
        is_text = tag not in _NOT_TEXT and not tag.startswith("is_")
        for mark in _MARKS.finditer(value):
            at = mark.start()
            is_set_off = at == 0 or value[at - 1].isspace() or mark[0] == "{" or not is_text
            trailer = _TRAILER.match(value, at) if is_set_off else None
            if trailer is not None:
                pairs = re.findall(_QUALIFIER, trailer[1]) if trailer[1] else []
                return Clause(tag, value[:at].rstrip(), [(n, plain(v)) for n, v in pairs], line)
    return Clause(tag, value, [], line)


def words(value: str) -> list[str]:
    """Identifiers, quoted strings and bracketed lists. A lone quote or bracket is unclosed."""
    return _WORD.findall(value)


def references(bracketed: str) -> list[str]:
    return [unescaped(name) for name in _REFERENCE.findall(bracketed[1:-1])]


def plain(word: str) -> str:
    """Without its quotes and escapes."""
    return unescaped(word[1:-1] if word.startswith('"') else word)


def unescaped(text: str) -> str:
    if "\\" not in text:
        return text
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[1]), text)
