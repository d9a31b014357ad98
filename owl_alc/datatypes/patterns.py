r"""XML Schema's regular expressions, as automata by Thompson's and the subset construction.

elementpath supplies Unicode's categories and blocks. Its translation of whole expressions is not
exact enough for sets: it gives `\w` and `\s` Python's meaning, and reads `[\S\D]` as `[^\s\d]`.
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple, NoReturn

from owl_alc.datatypes.automata import END_OF_UNICODE, Automaton, Ranges, check_size, explore

_DEEPEST = 100
_SINGLE_ESCAPES = {"n": "\n", "r": "\r", "t": "\t"} | {c: c for c in "\\|.-^?*+{}()[]"}
_QUANTIFIERS: dict[str, tuple[int, int | None]] = {"?": (0, 1), "*": (0, None), "+": (1, None)}

# The first and last of each range in XML's NameStartChar, and of those that NameChar adds.
_NAME_START = (
    "::AZ__az\xc0\xd6\xd8\xf6\xf8\u02ff\u0370\u037d\u037f\u1fff\u200c\u200d\u2070\u218f"
    "\u2c00\u2fef\u3001\ud7ff\uf900\ufdcf\ufdf0\ufffd\U00010000\U000effff"
)
_NAME_REST = "-.09\xb7\xb7\u0300\u036f\u203f\u2040"


class PatternError(ValueError):
    """Not a regular expression of XML Schema."""


class _Piece(NamedTuple):
    """A character class or a group of branches, repeated."""

    characters: Ranges | None
    branches: "list[list[_Piece]]"
    least: int
    most: int | None


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> Automaton:
    """The automaton of the strings that match as a whole."""
    graph = _Graph()
    return graph.determinise(graph.add_branches(_Parser(pattern).parse(), 0))


class _Parser:
    def __init__(self, pattern: str) -> None:
        self.pattern = pattern
        self.at = 0

    def parse(self) -> list[list[_Piece]]:
        branches = self._branches(0)
        if self._take(")"):
            self._fail("')' closes nothing")
        return branches

    def _branches(self, depth: int) -> list[list[_Piece]]:
        branches: list[list[_Piece]] = [[]]
        while self.pattern[self.at : self.at + 1] not in ("", ")"):
            if self._take("|"):
                branches.append([])
            elif self._take("("):
                group = self._branches(self._deeper(depth))
                self._expect(")")
                branches[-1].append(_Piece(None, group, *self._quantifier()))
            else:
                branches[-1].append(_Piece(self._atom(depth), [], *self._quantifier()))
        return branches

    def _atom(self, depth: int) -> Ranges:
        character = self._next()
        if character in "?*+{}]":
            self._fail(f"'{character}' is out of place")
        if character == "[":
            return self._bracket(depth)
        if character == ".":
            return _negate(_ranges("\n\n\r\r"))
        return self._escape() if character == "\\" else _ranges(character * 2)

    def _quantifier(self) -> tuple[int, int | None]:
        for symbol, bounds in _QUANTIFIERS.items():
            if self._take(symbol):
                return bounds
        match = re.compile(r"\{([0-9]{1,99})(,([0-9]{0,99}))?\}").match(self.pattern, self.at)
        if match is None:
            return 1, 1
        self.at = match.end()
        least = int(match[1])
        most = least if match[2] is None else int(match[3]) if match[3] else None
        if most is not None and most < least:
            self._fail(f"{match[0]} counts backwards")
        return least, most

    def _bracket(self, depth: int) -> Ranges:
        """A group of characters, perhaps negated, perhaps less another group."""
        negated = self._take("^")
        ranges = self._range()
        while not self.pattern.startswith(("]", "-["), self.at):
            ranges = ranges + self._range()
        unwanted = ranges if negated else _negate(ranges)
        if self._take("-["):
            unwanted = unwanted + self._bracket(self._deeper(depth))
        self._expect("]")
        return _negate(unwanted)

    def _range(self) -> Ranges:
        first = self._member()
        if self.pattern.startswith(("-]", "-[", "--["), self.at) or not _is_single(first):
            return first
        if not self._take("-"):
            return first
        last = self._member()
        if not _is_single(last) or last[0][0] < first[0][0]:
            self._fail("a range has a wrong end")
        return [(first[0][0], last[0][1])]

    def _member(self) -> Ranges:
        character = self._next()
        if character in "[]":
            self._fail(f"'{character}' is out of place")
        return self._escape() if character == "\\" else _ranges(character * 2)

    def _escape(self) -> Ranges:
        letter = self._next()
        if letter in _SINGLE_ESCAPES:
            return _ranges(_SINGLE_ESCAPES[letter] * 2)
        if letter in "pP":
            self._expect("{")
            name = ""
            while not self._take("}"):
                name += self._next()
            ranges = _property(name)
        elif letter in "sSiIcCdDwW":
            ranges = _shorthand(letter.lower())
        else:
            self._fail(f"'\\{letter}' is no escape")
        return _negate(ranges) if letter.isupper() else ranges

    def _deeper(self, depth: int) -> int:
        if depth == _DEEPEST:
            self._fail(f"brackets nest more than {_DEEPEST} deep")
        return depth + 1

    def _next(self) -> str:
        if self.at == len(self.pattern):
            self._fail("it ends too soon")
        self.at += 1
        return self.pattern[self.at - 1]

    def _take(self, text: str) -> bool:
        found = self.pattern.startswith(text, self.at)
        self.at += len(text) * found
        return found

    def _expect(self, text: str) -> None:
        if not self._take(text):
            self._fail(f"'{text}' is missing")

    def _fail(self, cause: str) -> NoReturn:
        raise PatternError(f"{cause}, at character {self.at}")


class _Graph:
    """A nondeterministic automaton. Each `add` starts from a state and returns the end state."""

    def __init__(self) -> None:
        self.jumps: list[list[int]] = [[]]  # moves that read nothing
        self.reads: list[list[tuple[Ranges, int]]] = [[]]

    def add_branches(self, branches: list[list[_Piece]], start: int) -> int:
        end = self._state()
        for branch in branches:
            state = start
            for piece in branch:
                state = self._add_repeats(piece, state)
            self.jumps[state].append(end)
        return end

    def _add_repeats(self, piece: _Piece, state: int) -> int:
        for _ in range(piece.least):
            state = self._add_once(piece, state)
        if piece.least == piece.most:
            return state
        end = self._state()
        if piece.most is None:
            self.jumps[self._add_once(piece, end)].append(end)
        else:
            for _ in range(piece.most - piece.least):
                self.jumps[state].append(end)
                state = self._add_once(piece, state)
        self.jumps[state].append(end)
        return end

    def _add_once(self, piece: _Piece, start: int) -> int:
        if piece.characters is None:
            return self.add_branches(piece.branches, start)
        end = self._state()
        self.reads[start].append((piece.characters, end))
        return end

    def _state(self) -> int:
        check_size(len(self.jumps))
        self.jumps.append([])
        self.reads.append([])
        return len(self.jumps) - 1

    def determinise(self, final: int) -> Automaton:
        @cache
        def closure(states: frozenset[int]) -> frozenset[int]:
            found, todo = set(states), list(states)
            while todo:
                new = set(self.jumps[todo.pop()]) - found
                found |= new
                todo += new
            return frozenset(state for state in found if self.reads[state] or state == final)

        def moves(states: frozenset[int]) -> list[tuple[int, frozenset[int]]]:
            # Each state is entered by one class of disjoint ranges, so a range's ends toggle it.
            toggles: dict[int, set[int]] = {0: set()}
            for state in states:
                for ranges, target in self.reads[state]:
                    for ends in ranges:
                        for point in ends:
                            toggles.setdefault(point, set()).symmetric_difference_update([target])
            active: frozenset[int] = frozenset()
            found = []
            for point in sorted(toggles.keys() - {END_OF_UNICODE}):
                active ^= toggles[point]
                found.append((point, closure(active)))
            return found

        return explore(closure(frozenset([0])), moves, lambda states: final in states)


def _ranges(ends: str) -> Ranges:
    return [(ord(first), ord(last) + 1) for first, last in zip(ends[::2], ends[1::2], strict=True)]


def _is_single(ranges: Ranges) -> bool:
    return len(ranges) == 1 and ranges[0][1] - ranges[0][0] == 1


def _negate(ranges: Ranges) -> Ranges:
    gaps, reached = [], 0
    for start, end in [*sorted(ranges), (END_OF_UNICODE, END_OF_UNICODE)]:
        if reached < start:
            gaps.append((reached, start))
        reached = max(reached, end)
    return gaps


@cache
def _shorthand(letter: str) -> Ranges:
    if letter == "d":
        return _property("Nd")
    if letter == "w":
        return _negate(_property("P") + _property("Z") + _property("C"))
    return _ranges({"s": "\t\n\r\r  ", "i": _NAME_START, "c": _NAME_START + _NAME_REST}[letter])


def _property(name: str) -> Ranges:
    from elementpath.regex import RegexError, unicode_subset

    try:
        points = unicode_subset(name).codepoints
    except RegexError:
        raise PatternError(f"'{name}' is no category or block of Unicode") from None
    return _negate(_negate([(at, at + 1) if isinstance(at, int) else at for at in points]))
