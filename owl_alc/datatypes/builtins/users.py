"""Built-ins that users write as Python functions."""

from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real

from owl_alc.datatypes import values as v
from owl_alc.datatypes.builtins.forms import ANY_NUMBER, Function
from owl_alc.datatypes.floats import from_float
from owl_alc.datatypes.literals import describe_ill_typed, literal_of, try_value_of
from owl_alc.datatypes.values import Value
from owl_alc.owl.literal import python_value
from owl_alc.owl.terms import tagged_literal, typed_literal
from owl_alc.owl.vocabulary import XSD

_TIMES: dict[int, type[datetime | date | time]] = {
    v.DATE_TIME: datetime,
    v.ZONED_DATE_TIME: datetime,
    v.DATE: date,
    v.TIME: time,
    v.ZONED_TIME: time,
}
_MICROSECONDS = 1_000_000


Results = dict[tuple[Value, ...], list[Value]]  # by the arguments after the first


class UserFunction(Function):
    """`failure` makes the error to raise, from the function's arguments and its own exception.

    The function is called once for each list of arguments. A search comes back to the same match,
    and a second result would make its answers disagree.
    """

    def __init__(
        self,
        function: Callable[..., object],
        results: Results,
        failure: Callable[[list[object], Exception], Exception],
    ) -> None:
        super().__init__(self._call, 1, ANY_NUMBER)
        self._function = function
        self._results = results
        self._failure = failure

    def _call(self, *arguments: Value) -> list[Value]:
        if arguments not in self._results:
            given = [to_python(argument) for argument in arguments]
            try:
                result = self._function(*given)
                self._results[arguments] = [] if result is None else [from_python(result)]
            except Exception as error:
                raise self._failure(given, error) from error
        return self._results[arguments]


def to_python(value: Value) -> object:
    """The value as an object of Python's own, if one is exactly it, or else as a `Literal`."""
    space = v.space_of(value)
    if space == v.RATIONAL:
        return Fraction(*v.ratio(value))
    literal = literal_of(value)
    try:
        if space in _TIMES:
            found: object = _TIMES[space].fromisoformat(literal.text)
        elif space in (v.NO_DURATION, v.DAY_TIME_DURATION):
            found = timedelta(microseconds=round(Fraction(*v.ratio(value)) * _MICROSECONDS))
        else:
            return python_value(literal)
    except (ValueError, OverflowError):  # such as a year before 1
        return python_value(literal)
    return found if from_python(found) == value else python_value(literal)


def from_python(value: object) -> Value:
    if isinstance(value, bool):
        return v.TRUE if value else v.FALSE
    if isinstance(value, Decimal) and not value.is_finite():
        raise ValueError(f"{value!r} is no decimal number")
    if isinstance(value, Rational | Decimal):
        exact = Fraction(value)
        return v.rational(int(exact.numerator), int(exact.denominator))
    if isinstance(value, Real):
        return from_float(v.DOUBLE, float(value))
    if isinstance(value, timedelta):
        return v.duration(0, value // timedelta(microseconds=1), _MICROSECONDS)
    if isinstance(value, bytes):
        return (v.BASE64, value)
    if isinstance(value, date | time):
        name = (
            "dateTime"
            if isinstance(value, datetime)
            else "date"
            if isinstance(value, date)
            else "time"
        )
        literal = typed_literal(value.isoformat(), XSD + name)
    elif not isinstance(value, str):
        raise TypeError(f"it returned {value!r}, which is no data value")
    elif language := getattr(value, "language", None) or getattr(value, "lang", None):
        literal = tagged_literal(str(value), language)
    else:  # our literals and rdflib's have a datatype
        literal = typed_literal(str(value), str(getattr(value, "datatype", None) or XSD + "string"))
    found = try_value_of(literal)
    if found is None:
        raise ValueError(describe_ill_typed(literal))
    return found
