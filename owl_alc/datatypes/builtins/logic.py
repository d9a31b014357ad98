"""Comparisons and Boolean negation."""

from owl_alc.datatypes.builtins.forms import Builtin, Function, Predicate, require
from owl_alc.datatypes.builtins.order import compare, equal
from owl_alc.datatypes.values import FALSE, TRUE, Value


def _comparison(*outcomes: int | None) -> Builtin:
    return Predicate(lambda left, right: compare(left, right) in outcomes, 2)


def _itself(value: Value) -> Value:
    require(equal(value, value))  # NaN is not
    return value


def _opposite(value: Value) -> Value:
    require(value in (TRUE, FALSE))
    return FALSE if value == TRUE else TRUE


BUILTINS: dict[str, Builtin] = {
    "equal": Function(_itself, 2, inverse=lambda value: [_itself(value)]),
    "notEqual": _comparison(-1, 1, None),
    "lessThan": _comparison(-1),
    "lessThanOrEqual": _comparison(-1, 0),
    "greaterThan": _comparison(1),
    "greaterThanOrEqual": _comparison(1, 0),
    "booleanNot": Function(_opposite, 2, inverse=lambda value: [_opposite(value)]),
}
