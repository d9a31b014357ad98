"""Deterministic finite automata over characters: products, complements, counts and words.

Written here because greenery takes 2 s to build the automaton of `[a-z]{1,64}`, and more than
10 s for `.{1,255}`.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TypeVar

from owl_alc.errors import LimitError

Ranges = list[tuple[int, int]]  # of code points, each without its end
State = TypeVar("State", bound=Hashable)

END_OF_UNICODE = 0x110000
MOST_STATES = 50_000

# XML 1.1's characters, which strings are made of, with the readable ones first.
_CHARACTERS: Ranges = [
    (0x61, 0x7F),
    (0x21, 0x61),
    (0x7F, 0xD800),
    (0xE000, 0xFFFE),
    (0x10000, END_OF_UNICODE),
    (0x01, 0x21),
]


class Automaton:
    """Starts in state 0. In state s, characters from `starts[s][i]` on lead to `targets[s][i]`."""

    def __init__(self, starts: list[list[int]], targets: list[list[int]], final: list[bool]):
        self.starts = starts
        self.targets = targets
        self.final = final

    def step(self, state: int, character: int) -> int:
        return self.targets[state][bisect_right(self.starts[state], character) - 1]

    def accepts(self, text: str) -> bool:
        if len(self.final) == 1:
            return self.final[0]
        state = 0
        for character in text:
            state = self.step(state, ord(character))
        return self.final[state]

    def complement(self) -> "Automaton":
        if len(self.final) == 1:
            return NO_WORD if self.final[0] else ANY_WORD
        return Automaton(self.starts, self.targets, [not final for final in self.final])

    def intersection(self, other: "Automaton") -> "Automaton":
        if other is ANY_WORD or other is self or self is NO_WORD:
            return self
        if self is ANY_WORD or other is NO_WORD:
            return other

        def moves(pair: tuple[int, int]) -> list[tuple[int, tuple[int, int]]]:
            starts = sorted({*self.starts[pair[0]], *other.starts[pair[1]]})
            return [(at, (self.step(pair[0], at), other.step(pair[1], at))) for at in starts]

        product = explore((0, 0), moves, lambda pair: self.final[pair[0]] and other.final[pair[1]])
        return NO_WORD if product.is_empty() else product

    def is_empty(self) -> bool:
        return 0 not in self._widths

    def count(self, shortest: int, end: int | None, cap: int) -> int:
        """How many words have a length from `shortest` up to but not `end`; at most `cap`."""
        if len(self.final) == 1 and shortest > cap.bit_length():
            return cap if self.final[0] else 0
        if end is None and self._is_infinite:
            return cap
        found, length = 0, shortest
        paths = self._paths_of_length(shortest, cap)
        while paths and length != end and found < cap:
            found += sum(number for state, number in paths.items() if self.final[state])
            paths, length = self._extend(paths, cap), length + 1
        return min(found, cap)

    def words(self, shortest: int, end: int | None) -> Iterator[str]:
        """The words with such a length, shortest first."""
        # finishing[n] holds the states from which exactly n characters can reach a final state.
        finishing = [frozenset(state for state in self._widths if self.final[state])]
        known: dict[frozenset[int], frozenset[int]] = {}
        while finishing[-1] and len(finishing) - 1 != end:
            last = finishing[-1]
            if len(finishing) > shortest and 0 in last:
                yield from self._words_through(finishing)
            if last not in known:
                known[last] = frozenset(s for s, to in self._widths.items() if last & to.keys())
            finishing.append(known[last])

    def _words_through(self, finishing: list[frozenset[int]]) -> Iterator[str]:
        length = len(finishing) - 1
        if length == 0:
            yield ""
            return
        word = [""] * length
        choices = [self._steps(0, finishing[length - 1])]
        while choices:
            step = next(choices[-1], None)
            if step is None:
                choices.pop()
                continue
            word[len(choices) - 1] = step[0]
            if len(choices) == length:
                yield "".join(word)
            else:
                choices.append(self._steps(step[1], finishing[length - len(choices) - 1]))

    def _steps(self, state: int, allowed: frozenset[int]) -> Iterator[tuple[str, int]]:
        for start, end, target in self._edges(state):
            if target in allowed:
                yield from ((chr(character), target) for character in range(start, end))

    def _edges(self, state: int) -> Iterator[tuple[int, int, int]]:
        starts = self.starts[state]
        edges = list(zip(starts, [*starts[1:], END_OF_UNICODE], self.targets[state], strict=True))
        for low, high in _CHARACTERS:
            for start, end, target in edges:
                if start < high and low < end:
                    yield max(start, low), min(end, high), target

    @cached_property
    def _widths(self) -> dict[int, dict[int, int]]:
        """For the states that lie on the path of some word: how many characters join each two."""
        widths: dict[int, dict[int, int]] = {0: {}}
        sources: dict[int, set[int]] = {}
        reached = [0]
        for state in reached:
            for start, end, target in self._edges(state):
                widths[state][target] = widths[state].get(target, 0) + end - start
                sources.setdefault(target, set()).add(state)
                if target not in widths:
                    widths[target] = {}
                    reached.append(target)
        todo = [state for state in reached if self.final[state]]
        live = set(todo)
        while todo:
            new = sources.get(todo.pop(), set()) - live
            live |= new
            todo += new
        return {s: {t: width for t, width in widths[s].items() if t in live} for s in live}

    @cached_property
    def _is_infinite(self) -> bool:
        """Whether the useful states have a cycle, which a topological sort then leaves over."""
        incoming = dict.fromkeys(self._widths, 0)
        for targets in self._widths.values():
            for target in targets:
                incoming[target] += 1
        ordered = [state for state, number in incoming.items() if not number]
        for state in ordered:
            for target in self._widths[state]:
                incoming[target] -= 1
                if not incoming[target]:
                    ordered.append(target)
        return len(ordered) < len(incoming)

    def _extend(self, paths: dict[int, int], cap: int) -> dict[int, int]:
        longer: dict[int, int] = {}
        for state, number in paths.items():
            for target, width in self._widths[state].items():
                longer[target] = min(cap, longer.get(target, 0) + number * width)
        return longer

    def _paths_of_length(self, length: int, cap: int) -> dict[int, int]:
        """How many lead to each state. Capped counts come to repeat, which bounds the work."""
        paths = {} if self.is_empty() else {0: 1}
        mark, marked_at, done = paths, 0, 0
        while done < length:
            paths, done = self._extend(paths, cap), done + 1
            if paths == mark:
                length = done + (length - done) % (done - marked_at)
            if done >= 2 * marked_at:
                mark, marked_at = paths, done
        return paths


ANY_WORD = Automaton([[0]], [[0]], [True])
NO_WORD = Automaton([[0]], [[0]], [False])


def explore(
    initial: State,
    moves: Callable[[State], list[tuple[int, State]]],
    is_final: Callable[[State], bool],
) -> Automaton:
    """The automaton of the states in reach. `moves` gives where each range starts and leads."""
    states, numbers = [initial], {initial: 0}
    starts: list[list[int]] = []
    targets: list[list[int]] = []
    for state in states:
        starts.append([])
        targets.append([])
        for start, target in moves(state):
            number = numbers.setdefault(target, len(states))
            if number == len(states):
                states.append(target)
            if targets[-1][-1:] != [number]:
                starts[-1].append(start)
                targets[-1].append(number)
        check_size(len(states))
    return Automaton(starts, targets, [is_final(state) for state in states])


def check_size(states: int) -> None:
    if states > MOST_STATES:
        raise LimitError(
            f"xsd:pattern needs an automaton of more than {MOST_STATES:,} states; "
            "simplify the patterns, or bound lengths with xsd:minLength and xsd:maxLength"
        )
