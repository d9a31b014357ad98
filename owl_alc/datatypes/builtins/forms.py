"""The forms that a built-in takes, which differ in the arguments that they can bind."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

from owl_alc.datatypes.builtins.order import equal
from owl_alc.datatypes.values import Value

ANY_NUMBER = 1 << 30  # of arguments


class UndefinedError(Exception):
    """The arguments are of the wrong type or out of range, so the built-in does not hold."""


class Builtin(ABC):
    """A relation among `least` to `most` data values."""

    def __init__(self, least: int, most: int | None = None) -> None:
        self._arities = range(least, (most or least) + 1)

    def can_run(self, bound: list[bool]) -> bool:
        """Whether `solve` takes this many arguments, with just these bound."""
        return len(bound) in self._arities and self._can_bind(bound)

    def solve(self, arguments: list[Value | None]) -> list[list[Value]]:
        """Each way to fill in the None arguments so that the built-in holds.

        A bound argument need only equal what would be computed for it, as 3 equals 3.0e0.
        """
        try:
            candidates = self._candidates(arguments)
        except UndefinedError:
            return []
        solutions: dict[tuple[Value, ...], None] = {}
        for candidate in candidates:
            pairs = list(zip(arguments, candidate, strict=True))
            if all(
                given is None or given == found or equal(given, found) for given, found in pairs
            ):
                solutions[tuple(found if given is None else given for given, found in pairs)] = None
        return [list(solution) for solution in solutions]

    @abstractmethod
    def _can_bind(self, bound: list[bool]) -> bool: ...

    @abstractmethod
    def _candidates(self, arguments: list[Value | None]) -> list[Sequence[Value]]: ...


class Predicate(Builtin):
    """Binds nothing."""

    def __init__(self, holds: Callable[..., bool], least: int, most: int | None = None) -> None:
        super().__init__(least, most)
        self._holds = holds

    def _can_bind(self, bound: list[bool]) -> bool:
        return all(bound)

    def _candidates(self, arguments: list[Value | None]) -> list[Sequence[Value]]:
        return [_present(arguments)] if self._holds(*arguments) else []


class Function(Builtin):
    """The first argument is computed from the rest: one value, or any of a list.

    With an `inverse`, the rest can be computed from the first too. It may give more values than
    the call has places for, since the last arguments of some built-ins are optional.
    """

    def __init__(
        self,
        compute: Callable[..., Value | list[Value]],
        least: int,
        most: int | None = None,
        inverse: Callable[[Value], Sequence[Value]] | None = None,
    ) -> None:
        super().__init__(least, most)
        self._compute = compute
        self._inverse = inverse

    def _can_bind(self, bound: list[bool]) -> bool:
        return all(bound[1:]) or (bound[0] and self._inverse is not None)

    def _candidates(self, arguments: list[Value | None]) -> list[Sequence[Value]]:
        first, *rest = arguments
        candidates: list[Sequence[Value]] = []
        if first is not None and self._inverse is not None:
            candidates.append([first, *self._inverse(first)][: len(arguments)])
        if None not in rest:
            results = self._compute(*rest)
            for result in results if isinstance(results, list) else [results]:
                candidates.append([result, *_present(rest)])
        return candidates


def require(condition: object) -> None:
    if not condition:
        raise UndefinedError


def _present(arguments: list[Value | None]) -> list[Value]:
    return [argument for argument in arguments if argument is not None]
