"""Bounds on the values of a rule's variables, by interval propagation over its built-ins.

They are floats, widened by more than any rounding, so they only rule out what the built-ins would
refuse. Numbers and points in time have a place among the floats; any other value may be anywhere.
"""

from typing import Any, Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.datatypes import values as v
from owl_alc.datatypes.values import Value
from owl_alc.engine.safe_rules import Call

FAR: Final = 1e30  # no place lies beyond it, so that single precision never overflows
NOWHERE: Final = 2e30  # the place of a value that has none

_INFINITY: Final = float("inf")
_SLACK: Final = 1e-6
_TINY: Final = 1e-30
_ORDERS: Final = {  # the bounds of the first argument less the second
    "equal": (0.0, 0.0),
    "lessThan": (-_INFINITY, 0.0),
    "lessThanOrEqual": (-_INFINITY, 0.0),
    "greaterThan": (0.0, _INFINITY),
    "greaterThanOrEqual": (0.0, _INFINITY),
}


def place_of(value: Value) -> float:
    space = v.space_of(value)
    if space in (v.FLOAT, v.DOUBLE):
        from owl_alc.datatypes.floats import to_float

        place = to_float(value)
    elif space in (v.INTEGER, v.DECIMAL, v.RATIONAL) or v.DATE_TIME <= space <= v.ZONED_YEAR:
        ratio: Any = v.ratio(value)
        place = ratio[0] / ratio[1] if abs(ratio[0]) < ratio[1] * 10**30 else NOWHERE
    else:
        place = NOWHERE
    return place if -FAR < place < FAR else NOWHERE


@final
class _Sum:
    """low ≤ Σ factor · slot ≤ high. With `scale`, the last factor is times that slot's value."""

    def __init__(self, slots: vec[i64], factors: list[float], low: float, high: float) -> None:
        self.slots: Final = slots
        self.factors: Final = vec[float](factors)
        self.low: Final = low
        self.high: Final = high
        self.scale: i64 = -1


@final
class NumberBounds:
    def __init__(self, calls: list[Call], slot_count: i64) -> None:
        self.low: Final = vec[float]([0.0] * slot_count)
        self.high: Final = vec[float]([0.0] * slot_count)
        self._sums: Final[list[_Sum]] = []
        self._sizes: Final[list[vec[i64]]] = []  # the arguments of each `abs`
        for call in calls:
            self._read(call.name, call.slots)
        self.is_useful: Final = len(self._sums) > 0

    def _read(self, name: str, slots: vec[i64]) -> None:
        if name in _ORDERS:
            self._sums.append(_Sum(slots, [1.0, -1.0], _ORDERS[name][0], _ORDERS[name][1]))
        elif name in ("add", "unaryPlus"):
            self._sums.append(_Sum(slots, [1.0] + [-1.0] * (len(slots) - 1), 0.0, 0.0))
        elif name == "subtract":
            self._sums.append(_Sum(slots, [1.0, -1.0, 1.0], 0.0, 0.0))
        elif name == "unaryMinus":
            self._sums.append(_Sum(slots, [1.0, 1.0], 0.0, 0.0))
        elif name == "abs":
            self._sizes.append(slots)
        elif name == "multiply" and len(slots) == 3:
            for scale in range(1, 3):
                product = _Sum(vec[i64]([slots[0], slots[3 - scale]]), [1.0, -1.0], 0.0, 0.0)
                product.scale = slots[scale]
                self._sums.append(product)

    def narrow(self, places: vec[float]) -> bool:
        """Work the bounds out from the places of the slots. False if one has no room."""
        for slot in range(len(places)):
            is_known = places[slot] != NOWHERE
            self.low[slot] = places[slot] if is_known else -_INFINITY
            self.high[slot] = places[slot] if is_known else _INFINITY
        for _ in range(2 + len(self._sizes) + len(self._sums) // 2):
            for each in self._sums:
                if each.scale >= 0:
                    if places[each.scale] == NOWHERE or abs(places[each.scale]) < _SLACK:
                        continue
                    each.factors[1] = -places[each.scale]
                for index in range(len(each.slots)):
                    if not self._solve_for(each, index):
                        return False
            for pair in self._sizes:
                size, number = pair[0], pair[1]
                least = max(0.0, max(self.low[number], -self.high[number]))
                if not self._limit(size, least, max(-self.low[number], self.high[number]), 0.0):
                    return False
                if not self._limit(number, -self.high[size], self.high[size], 0.0):
                    return False
        return True

    def _solve_for(self, each: _Sum, wanted: i64) -> bool:
        low, high, size = each.low, each.high, 0.0
        for index in range(len(each.slots)):
            if index != wanted:
                first = each.factors[index] * self.low[each.slots[index]]
                second = each.factors[index] * self.high[each.slots[index]]
                low, high = low - max(first, second), high - min(first, second)
                size += _finite_size(first) + _finite_size(second)
        factor = each.factors[wanted]
        low, high = min(low / factor, high / factor), max(low / factor, high / factor)
        return self._limit(each.slots[wanted], low, high, (size * _SLACK + _TINY) / abs(factor))

    def _limit(self, slot: i64, low: float, high: float, slack: float) -> bool:
        """A bound that is far out is dropped, as the value may be infinite."""
        if -FAR < low < FAR:
            self.low[slot] = max(self.low[slot], low - slack)
        if -FAR < high < FAR:
            self.high[slot] = min(self.high[slot], high + slack)
        return self.low[slot] <= self.high[slot]


def _finite_size(number: float) -> float:
    return abs(number) if abs(number) < _INFINITY else 0.0
