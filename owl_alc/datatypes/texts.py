"""The parts of the spaces of strings, URIs and strings with a language tag."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import Any

from owl_alc.datatypes import values as v
from owl_alc.datatypes.automata import ANY_WORD, NO_WORD, Automaton
from owl_alc.datatypes.patterns import compile_pattern
from owl_alc.datatypes.sets import Part, ValueSet, of_parts, whole_spaces
from owl_alc.datatypes.values import Value

_SUBTAGS = "(-[a-z0-9]{1,8})*"
_ANY_TAG = "[a-z]{1,8}" + _SUBTAGS


class Texts:
    """Strings or URIs. From each length in `starts` to the next, one automaton decides.

    Lengths stay out of the automata, so that a bound of a million costs no more than one of ten.
    """

    def __init__(self, space: int, starts: list[int], automata: list[Automaton]) -> None:
        self.space = space
        self.starts = starts
        self.automata = automata

    def intersection(self, other: "Texts") -> "Texts":
        starts = sorted({*self.starts, *other.starts})
        automata = [self._at(start).intersection(other._at(start)) for start in starts]
        return Texts(self.space, starts, automata)

    def complement(self) -> "Texts":
        return Texts(self.space, self.starts, [each.complement() for each in self.automata])

    def contains(self, value: Any) -> bool:
        text = value if isinstance(value, str) else value[1]
        return self._at(len(text)).accepts(text)

    def count(self, cap: int) -> int:
        found = 0
        for automaton, start, end in self._stretches():
            if found < cap:
                found += automaton.count(start, end, cap - found)
        return found

    def members(self) -> Iterator[Value]:
        for automaton, start, end in self._stretches():
            for word in automaton.words(start, end):
                yield word if self.space == v.STRING else (self.space, word)

    def _at(self, length: int) -> Automaton:
        return self.automata[bisect_right(self.starts, length) - 1]

    def _stretches(self) -> Iterator[tuple[Automaton, int, int | None]]:
        return zip(self.automata, self.starts, [*self.starts[1:], None], strict=True)


class TaggedTexts:
    """Strings with a tag. The cases divide the tags, and each gives the strings that go with its.

    Any tag can be lengthened without changing which language ranges it matches. So a case has
    infinitely many tags, and any of its strings makes it infinite.
    """

    def __init__(self, cases: list[tuple[Automaton, Texts]]) -> None:
        self.cases = [(tags, texts) for tags, texts in cases if not tags.is_empty()]

    def intersection(self, other: "TaggedTexts") -> "TaggedTexts":
        return TaggedTexts(
            [
                (tags.intersection(other_tags), texts.intersection(other_texts))
                for tags, texts in self.cases
                for other_tags, other_texts in other.cases
            ]
        )

    def complement(self) -> "TaggedTexts":
        return TaggedTexts([(tags, texts.complement()) for tags, texts in self.cases])

    def contains(self, value: tuple[Any, ...]) -> bool:
        return any(
            tags.accepts(value[2]) and texts.contains(value[1]) for tags, texts in self.cases
        )

    def count(self, cap: int) -> int:
        return cap if any(texts.count(1) for _, texts in self.cases) else 0

    def members(self) -> Iterator[Value]:
        for tags, texts in self.cases:
            if texts.count(1):
                for tag in tags.words(0, None):
                    yield from ((v.TAGGED, text, tag) for text in texts.members())


def matching(spaces: set[int], pattern: str) -> ValueSet:
    return _texts(spaces, [0], [compile_pattern(pattern)])


def at_least(spaces: set[int], length: int) -> ValueSet:
    return _texts(spaces, [0, length], [NO_WORD, ANY_WORD]) if length else whole_spaces(*spaces)


def in_language(language_range: str) -> ValueSet:
    """The strings whose tag passes the basic filtering of RFC 4647."""
    tags = compile_pattern(_ANY_TAG if language_range == "*" else language_range + _SUBTAGS)
    others = compile_pattern(_ANY_TAG).intersection(tags.complement())
    everything = Texts(v.STRING, [0], [ANY_WORD])
    cases = [(tags, everything), (others, everything.complement())]
    return of_parts({v.TAGGED: TaggedTexts(cases)})


def _texts(spaces: set[int], starts: list[int], automata: list[Automaton]) -> ValueSet:
    parts: dict[int, Part] = {space: Texts(space, starts, automata) for space in spaces}
    if v.TAGGED in spaces:
        strings = Texts(v.STRING, starts, automata)
        parts[v.TAGGED] = TaggedTexts([(compile_pattern(_ANY_TAG), strings)])
    return of_parts(parts)
