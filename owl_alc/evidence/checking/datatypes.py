"""What the checkers are told about data values, which they do not work out themselves."""

from typing import Any, Protocol

from owl_alc.owl.terms import Term

Value = Any  # hashable, and otherwise opaque


class Datatypes(Protocol):
    def value(self, literal: Term) -> Value:
        """Equal for two literals just if they denote the same value."""

    def contains(self, data_range: Term, value: Value) -> bool: ...

    def only_value(self, ranges: list[Term]) -> Value | None:
        """The value that is in all the ranges, if there is just one."""

    def can_choose(
        self, ranges: list[list[Term]], counts: list[int], unequal: list[tuple[int, int]]
    ) -> bool:
        """Whether each variable can have its count of values from all of its ranges at once,
        with no value shared by an `unequal` pair of variables."""

    def solve(self, iri: str, arguments: list[Value | None]) -> list[list[Value]] | None:
        """The ways to fill in the None arguments; None if that built-in needs more of them."""
