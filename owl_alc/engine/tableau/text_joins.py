"""Joins through built-ins on strings, by an index of the texts that they compute.

A *derivation* takes the value of one atom of a body through some built-ins to a text. Where two end
in the same variable, a match needs them to give the same text. A value that is not a string, or
that gives no single string, is taken to agree with anything.
"""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.datatypes.values import Value
from owl_alc.engine.concepts import Concepts
from owl_alc.engine.safe_rules import VALUE, Call, Rule
from owl_alc.engine.tables import NONE
from owl_alc.errors import LimitError

_FUNCTIONS: Final = (
    "lowerCase",
    "normalizeSpace",
    "replace",
    "stringConcat",
    "substring",
    "substringAfter",
    "substringBefore",
    "translate",
    "upperCase",
)
_IGNORES_CASE: Final = "stringEqualIgnoreCase"
_EQUALITIES: Final = ("equal", _IGNORES_CASE)
_NO_ROWS: Final[list[int]] = []


@final
class Derivation:
    def __init__(self, concepts: Concepts, rule: Rule, atom: i64, calls: list[Call]) -> None:
        self.concepts: Final = concepts
        self.rule: Final = rule
        self.atom: Final = atom  # its place in the body
        self.calls: Final = calls
        self._texts: Final[dict[int, str | None]] = {}  # by value
        self._rows: Final[dict[str | None, list[int]]] = {}

    def then(self, call: Call) -> "Derivation":
        return Derivation(self.concepts, self.rule, self.atom, [*self.calls, call])

    def text(self, value: i64) -> str | None:
        if value not in self._texts:
            first = self.concepts.only_value(value)
            text = first if isinstance(first, str) else None
            for call in self.calls:
                text = None if text is None else self._apply(call, text)
            self._texts[value] = text
        return self._texts[value]

    def _apply(self, call: Call, text: str) -> str | None:
        if call.name not in _FUNCTIONS:
            return text.casefold() if call.name == _IGNORES_CASE else text
        arguments: list[Value | None] = [None]
        for slot in call.slots[1:]:
            constant = self.rule.slots[slot]
            arguments.append(text if constant == NONE else self.concepts.only_value(constant))
        try:
            solutions = call.solve(arguments)
        except LimitError:
            return None
        result = solutions[0][0] if len(solutions) == 1 else None
        return result if isinstance(result, str) else None

    def add(self, value: i64, row: i64) -> None:
        self._rows.setdefault(self.text(value), []).append(row)

    def drop_latest(self, value: i64) -> None:
        self._rows[self.text(value)].pop()

    def count(self, text: str) -> i64:
        return len(self._rows.get(text, _NO_ROWS)) + len(self._rows.get(None, _NO_ROWS))

    def rows(self, text: str) -> list[int]:
        return self._rows.get(text, _NO_ROWS) + self._rows.get(None, _NO_ROWS)


def agreements(concepts: Concepts, rule: Rule) -> list[tuple[Derivation, Derivation]]:
    """The pairs of derivations from different atoms that must give the same text, each way."""
    if not any(call.name in _FUNCTIONS + _EQUALITIES for call in rule.calls):
        return []
    by_slot: dict[int, list[Derivation]] = {}
    for number, atom in enumerate(rule.body):
        if atom.kind == VALUE:
            by_slot.setdefault(atom.right, []).append(Derivation(concepts, rule, number, []))
    left = [call for call in rule.calls if call.name in _FUNCTIONS]
    while ready := [call for call in left if _only_variable(rule, call) in by_slot]:
        left.remove(ready[0])
        longer = by_slot[_only_variable(rule, ready[0])][0].then(ready[0])
        by_slot.setdefault(ready[0].slots[0], []).append(longer)
    groups = list(by_slot.values())
    for call in rule.calls:
        if call.name in _EQUALITIES:
            groups.append([by_slot[slot][0].then(call) for slot in call.slots if slot in by_slot])
    return [
        (known, sought)
        for group in groups
        for known in group
        for sought in group
        if known.atom != sought.atom and known.calls + sought.calls
    ]


def _only_variable(rule: Rule, call: Call) -> int:
    """The slot from which alone a function computes its result, or `NONE`."""
    variables = {int(slot) for slot in call.slots[1:] if rule.slots[slot] == NONE}
    return variables.pop() if len(variables) == 1 else int(NONE)
