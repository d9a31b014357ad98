import shlex
from datetime import datetime, timedelta
from itertools import product
from random import Random

import pytest

from owl_alc.datatypes.builtins import arithmetic, builtin, logic, strings, times
from owl_alc.datatypes.literals import value_of
from owl_alc.errors import LimitError
from owl_alc.owl.terms import typed_literal
from owl_alc.owl.vocabulary import OWL, SWRLB, XSD

GUESSES = ("integer", "decimal", "double", "dateTime", "date", "time", "duration")


def value(word):
    """`text^type`, or text of the first type that it fits."""
    text, _, name = word.partition("^")
    for guess in [name] if name else GUESSES:
        try:
            return value_of(typed_literal(text, (OWL if guess == "rational" else XSD) + guess))
        except ValueError:
            continue
    return word


def call(line):
    name, *words = shlex.split(line)
    return builtin(SWRLB + name), [None if word == "?" else value(word) for word in words]


FUNCTIONS = r"""
equal 2 2
booleanNot false^boolean 1^boolean
add 6 1 2 3
add 0.3 0.1 0.2
add 0.30000000000000004e0 0.1e0 0.2
add 1.5^float 1 0.5^float
add 2/3^rational 1/3^rational 1/3^rational
subtract -1 1 2
multiply 5 2.5 2
divide 2.5 5 2
divide 0.3333333333333333333333333333333333 1 3
divide -INF 1e0 -0e0
divide NaN 0e0 0
integerDivide -2 -5 2
integerDivide 2 5e0 2
mod -1 -5 2
mod 0.5 4.5 2
mod NaN 1e0 0
pow 1024 2 10
pow 0.25 2 -2
pow 3 9 0.5
pow 8e0 2e0 3
unaryPlus 1 1
unaryMinus -0e0 0e0
abs 1.5 -1.5
ceiling -0e0 -0.5e0
floor -2 -1.5
round -2 -2.5
round 3e0 2.5e0
round INF INF
roundHalfToEven 2 2.5
roundHalfToEven 0.12 0.125 2
roundHalfToEven 1200 1250 -2
sin 0 0
cos 1e0 0e0
tan NaN INF
stringConcat ab7 a b 7
substring wl owls 2 2
substring ls owls 3
substring ow owls 0 3
stringLength 2 é🦉
normalizeSpace 'a b' ' a   b '
upperCase OWL owl
lowerCase owl OWL
translate xbx abca aac x
substringBefore a a-b-c -
substringBefore '' abc -
substringAfter b-c a-b-c -
replace 'b$a' ab (a)(b) '$2\$$1'
replace _b_ AbÉ '\p{Lu}' _
resolveURI http://example.org/a/c^anyURI c http://example.org/a/b
anyURI http://example.org:80/a?b#c^anyURI http example.org 80^string /a b c
yearMonthDuration P14M 1 2
dayTimeDuration -P1DT2H3M4.5S -1 -2 -3 -4.5
dateTime 2024-02-29T23:59:01.5-05:00 2024 2 29 23 59 1.5 -05:00
date 2024-02-29 2024 2 29
time 01:02:03Z 1 2 3 Z
addYearMonthDurations P2Y P1Y P6M P6M
subtractYearMonthDurations P0M P1Y P12M
multiplyYearMonthDuration P2M P1M 1.5
divideYearMonthDurations P4M P1Y 3
addDayTimeDurations P1D PT1H PT23H
subtractDayTimeDurations -PT1H PT1H PT2H
multiplyDayTimeDurations PT30M PT1H 0.5
divideDayTimeDuration PT0.25S PT1S 4
subtractDates P2D 2024-03-01 2024-02-28
subtractTimes PT1H 12:00:00Z 12:00:00+01:00
addYearMonthDurationToDateTime 2024-02-29T10:00:00Z 2024-01-31T10:00:00Z P1M
subtractYearMonthDurationFromDateTime 2023-02-28T10:00:00 2024-02-29T10:00:00 P1Y
addYearMonthDurationToDate 2025-01-15 2024-12-15 P1M
subtractYearMonthDurationFromDate 2023-12-15 2024-01-15 P1M
addDayTimeDurationToDate 2024-01-02 2024-01-01 PT47H
subtractDayTimeDurationFromDate 2023-12-31Z 2024-01-01Z PT1H
addDayTimeDurationToTime 01:00:00 23:00:00 PT2H
subtractDayTimeDurationFromTime 23:00:00+02:00 01:00:00+02:00 PT2H
subtractDateTimesYieldingYearMonthDuration P17Y11M 2024-06-14T00:00:00 2006-06-15T00:00:00
subtractDateTimesYieldingYearMonthDuration -P18Y 2006-06-15T00:00:00 2024-06-15T00:00:00
"""


@pytest.mark.parametrize("line", FUNCTIONS.strip().splitlines())
def test_the_first_argument_is_computed_or_checked(line):
    function, arguments = call(line)
    assert function.can_run([False] + [True] * (len(arguments) - 1))
    assert function.solve([None, *arguments[1:]]) == [arguments]
    assert function.solve(arguments) == [arguments]
    assert function.solve(["wrong", *arguments[1:]]) == []


INVERTIBLE = (
    "equal",
    "booleanNot",
    "anyURI",
    "yearMonthDuration",
    "dayTimeDuration",
    "dateTime",
    "date",
    "time",
)


@pytest.mark.parametrize("line", FUNCTIONS.strip().splitlines())
def test_some_run_backwards(line):
    function, arguments = call(line)
    unbound = [None] * (len(arguments) - 1)
    assert function.can_run([True, *map(bool, unbound)]) == (line.split()[0] in INVERTIBLE)
    if line.split()[0] in INVERTIBLE:
        assert function.solve([arguments[0], *unbound]) == [arguments]


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("equal 1 1e0", True),
        ("equal 0e0 -0e0", True),
        ("equal NaN NaN", False),
        ("equal 1 true^boolean", False),
        ("equal 1 1^string", False),
        ("equal 12:00:00Z 13:00:00+01:00", True),
        ("notEqual NaN NaN", True),
        ("notEqual a 1", True),
        ("lessThan 0.5 2/3^rational", True),
        ("lessThan Z a", True),
        ("lessThan 1 a", False),
        ("lessThan PT23H P1D", True),
        ("lessThan P1D P1M", False),
        ("lessThan 2024-01-01 2024-01-02Z", True),
        ("lessThan 2024-01-01T00:00:00 2024-01-01T14:00:00Z", False),
        ("lessThanOrEqual 0.1 0.1^float", True),
        ("greaterThan P1Y P11M", True),
        ("greaterThanOrEqual NaN 1", False),
        ("add 3e0 1 2", True),
        ("add ? 1 a", False),
        ("divide ? 1 0", False),
        ("mod ? 1 0", False),
        ("pow ? 0 -1", False),
        ("date ? 2023 2 29", False),
        ("date 2024-01-02Z ? 1 ?", True),
        ("date 2024-01-02Z ? 2 ?", False),
        ("subtractDates ? 2024-01-02Z 2024-01-01", False),
        ("stringEqualIgnoreCase Owl oWL", True),
        ("contains owl W", False),
        ("containsIgnoreCase owl W", True),
        ("startsWith owl ow", True),
        ("endsWith owl ow", False),
        ("matches owl o.*", True),
        ("matches owl o", False),
        ("matches OWL o.* i", True),
        ("matches owl (", False),
        ("replace ? owl x* y", False),
    ],
)
def test_holds(line, holds):
    predicate, arguments = call(line)
    assert bool(predicate.solve(arguments)) == holds


def test_tokenize_gives_each_token_once():
    tokenize, arguments = call("tokenize ? 'a, b,a' '(,) ?'")
    assert [solution[0] for solution in tokenize.solve(arguments)] == ["a", "b"]


def test_time_arithmetic_agrees_with_datetime():
    random = Random(1)
    for _ in range(200):
        start = datetime(1600, 1, 1) + timedelta(seconds=random.randrange(10**10))
        seconds = random.randrange(10**9)
        first, last = start.isoformat(), (start + timedelta(seconds=seconds)).isoformat()
        for line in (
            f"addDayTimeDurationToDateTime {last} {first} PT{seconds}S",
            f"subtractDayTimeDurationFromDateTime {first} {last} PT{seconds}S",
            f"subtractDateTimesYieldingDayTimeDuration PT{seconds}S {last} {first}",
        ):
            function, arguments = call(line)
            assert function.solve([None, *arguments[1:]]) == [arguments]


def test_arguments_of_any_type_give_solutions_or_none():
    random = Random(2)
    words = "0 -1 2.5 1/3^rational NaN INF 1e308 1^float a ( 1^boolean P1D P1M 12:00:00 2024-01-01Z"
    values = [*map(value, words.split()), "", value("2024-01-01T00:00:00"), value("a^anyURI")]
    functions = logic.BUILTINS | arithmetic.BUILTINS | strings.BUILTINS | times.BUILTINS
    solved = 0
    for function, size in product(functions.values(), range(1, 9)):
        for _ in range(150 if function.can_run([True] * size) else 0):
            arguments = random.choices([None, None, *values], k=size)
            if function.can_run([argument is not None for argument in arguments]):
                for solution in function.solve(arguments):
                    assert function.solve(solution) == [solution]
                    solved += 1
    assert solved > 300


@pytest.mark.parametrize(
    "line",
    [
        "pow ? 10 1000000000000",
        f"multiply ? {10**2000} {10**2000}",
        "stringConcat ? " + f"{'a' * 20_000} " * 2,
    ],
    ids=lambda line: line[:8],
)
def test_values_cannot_grow_without_limit(line):
    function, arguments = call(line)
    with pytest.raises(LimitError):
        function.solve(arguments)


def test_unknown_names():
    assert builtin(SWRLB + "listConcat") is None
    assert builtin("urn:add") is None


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ("https cafe.example '' menu", "https://cafe.example/menu"),
        ("https cafe.example 8080^string menu", "https://cafe.example:8080/menu"),
        ("https cafe.example '' /menu", "https://cafe.example/menu"),
        ("mailto '' '' a@b.example", "mailto:a@b.example"),
    ],
)
def test_a_path_after_a_host_begins_with_one_slash(parts, expected):
    function, arguments = call(f"anyURI ? {parts} '' ''")
    assert [solution[0] for solution in function.solve(arguments)] == [value(f"{expected}^anyURI")]
