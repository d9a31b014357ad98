import subprocess
import sys
from datetime import date, timedelta
from random import Random

import pytest

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.known_datatypes import DatatypeError
from owl_alc.datatypes.literals import literal_of, value_of
from owl_alc.datatypes.timeline import calendar_date, day_number
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import STANDARD_PREFIXES

MANY = 10**30


def iri(name):
    prefix, _, local = name.rpartition(":")
    return STANDARD_PREFIXES[prefix or "xsd"] + local


def literal(text):
    """From `lexical^type` or `text@tag`."""
    if "^" not in text:
        return tagged_literal(*text.split("@"))
    lexical, _, name = text.rpartition("^")
    return typed_literal(lexical, iri(name))


def of(name, **facets):
    base = named(k.DATATYPE, iri(name))
    limits = [
        Term(k.FACET, (literal(value),), iri("rdf:" * (facet == "langRange") + facet))
        for facet, value in facets.items()
    ]
    return Term(k.DATATYPE_RESTRICTION, (base, *limits)) if facets else base


def span(name, least, greatest, kind=None):
    kind = kind or name
    return of(name, minInclusive=f"{least}^{kind}", maxInclusive=f"{greatest}^{kind}")


def both(*ranges):
    return Term(k.DATA_INTERSECTION_OF, ranges)


def outside(data_range):
    return Term(k.DATA_COMPLEMENT_OF, (data_range,))


def one_of(*texts):
    return Term(k.DATA_ONE_OF, tuple(map(literal, texts)))


def value_set(data_range):
    return DataRanges([]).value_set(data_range)


# The literals in one row have one value, and those in different rows different values.
VALUES = [
    ["1^integer", "+01^byte", "1.0^decimal", "2/2^owl:rational", " 1\n^int", "1.^decimal"],
    ["0^integer", "-0^nonNegativeInteger", "-.0^decimal"],
    ["-0.5^decimal", "-.50^decimal", "-1/2^owl:rational"],
    ["1/3^owl:rational", "2/6^owl:rational"],
    ["300^short"],
    ["9" * 5000 + "^integer", "9" * 5000 + ".0^decimal"],
    ["1^float", "1.00000001^float", "1.000000059604644775390625^float"],
    ["1.0000001^float", "1.00000005960464477539062500001^float"],
    ["3.4028235e38^float", "340282356779733661637539395458142568447^float"],
    ["INF^float", "+INF^float", "1e39^float", "340282356779733661637539395458142568448^float"],
    ["0^float", "1e-60^float"],
    ["-0^float", "-1e-60^float"],
    ["NaN^float"],
    ["NaN^double"],
    ["-INF^double"],
    ["1^double", ".1E1^double"],
    ["true^boolean", "1^boolean"],
    ["false^boolean", "0^boolean"],
    ["1^string", "1^token", "1^NMTOKEN", "1@^rdf:PlainLiteral"],
    ["^string"],
    ["ab^string", "ab^language", "ab^NCName"],
    ["a  b^normalizedString"],
    ["a:b^Name"],
    ["ab@en-GB", "ab@en-gb", "ab@EN-GB^rdf:PlainLiteral"],
    ["ab@en"],
    ["b@eng"],
    ["ab^anyURI"],
    ["6162^hexBinary"],
    ["0a^hexBinary", "0A^hexBinary"],
    ["YWI=^base64Binary", "YW I=^base64Binary"],
    ["<a y='1' x='2'/>^rdf:XMLLiteral", '<a x="2" y="1"></a>^rdf:XMLLiteral'],
    ["2000-03-01T00:00:00Z^dateTime", "2000-02-29T24:00:00.0-00:00^dateTimeStamp"],
    ["2000-03-01T01:00:00+01:00^dateTime"],
    ["2000-03-01T00:00:00^dateTime"],
    ["-0044-03-15T11:59:59.125-00:30^dateTime"],
    ["2000-03-01^date"],
    ["12000-03-01+14:00^date"],
    ["00:00:00^time", "24:00:00^time"],
    ["23:30:00-05:00^time"],
    ["2000^gYear"],
    ["0000Z^gYear"],
    ["P1D^duration", "PT24H^dayTimeDuration", "PT1439M60.0S^duration"],
    ["P1Y^duration", "P12M^yearMonthDuration"],
    ["-P1Y2M3DT4H5M6.5S^duration"],
    ["P0D^dayTimeDuration", "-P0Y^yearMonthDuration"],
    ["---01^gDay"],
    ["--01^gMonth", "--01--^gMonth"],
    ["--01-01^gMonthDay"],
    ["1972-01^gYearMonth"],
]


def test_literals_are_compared_by_value():
    rows = [{value_of(literal(text)) for text in row} for row in VALUES]
    assert [len(row) for row in rows] == [1] * len(rows)
    assert len(set().union(*rows)) == len(rows)


def test_values_are_written_so_that_they_read_back():
    for row in VALUES:
        value = value_of(literal(row[0]))
        assert value_of(literal_of(value)) == value
    assert literal_of(value_of(literal("0.1^float"))) == literal("0.1^float")
    assert literal_of(value_of(literal("-00.050^decimal"))) == literal("-0.05^decimal")


@pytest.mark.parametrize(
    "text",
    [
        *("^integer", "1.0^integer", "1_0^integer", "٣^integer", "128^byte", "0^positiveInteger"),
        *(".^decimal", "1e3^decimal", ".-5^decimal", "1.2.3^decimal", "1^owl:real"),
        *("1/0^owl:rational", "1/-2^owl:rational", "1^owl:rational", "a^rdfs:Literal"),
        *("inf^double", "-NaN^float", "1f^float", "True^boolean", "a\0^string", "\ud800^string"),
        *(" a^token", "a:b^NCName", "1^Name", "a_b^language", "a@en_GB", "a^rdf:PlainLiteral"),
        *("A^hexBinary", "0a 0b^hexBinary", "YWJ=^base64Binary", "YWI^base64Binary"),
        *("<a>^rdf:XMLLiteral", "</x><x>^rdf:XMLLiteral", "1900-02-29^date", "2000-13-01^date"),
        *("2000-01-01^dateTime", "2000-01-01T00:00:00^dateTimeStamp", "24:00:01^time"),
        *("10:00:00+14:01^time", "99^gYear", "02000^gYear"),
        *("P^duration", "P1DT^duration", "P1D5S^duration", "P1M^dayTimeDuration"),
    ],
    ids=ascii,
)
def test_ill_typed(text):
    with pytest.raises(DatatypeError, match="is not a"):
        value_of(literal(text))


NOON = "2000-03-01T12:00:00"
SIZES = [
    (of("boolean"), 2),
    (of("byte"), 256),
    (both(of("nonNegativeInteger"), of("nonPositiveInteger")), 1),
    (both(of("unsignedByte"), outside(of("byte")), outside(one_of("200^int", "1^int"))), 127),
    (span("integer", "0.5", "3.5", "decimal"), 3),
    (of("integer", minExclusive="1^int", maxExclusive="2^int"), 0),
    (of("decimal", minExclusive="1^int", maxExclusive="2^int"), MANY),
    (span("decimal", "1/3", "1/3", "owl:rational"), 0),
    (span("owl:real", "1/3", "1/3", "owl:rational"), 1),
    (both(span("owl:real", -2, -1, "int"), outside(of("owl:rational"))), MANY),
    (both(span("owl:rational", 0, 1, "int"), outside(of("decimal"))), MANY),
    (both(of("float"), of("double")), 0),
    (of("float"), 2**32 - 2**24 + 3),
    (span("float", 0, 0), 2),
    (span("float", 1, 2), 2**23 + 1),
    (of("float", minExclusive="-0^float", maxExclusive="1.4e-45^float"), 0),
    (both(of("double"), outside(span("double", "-INF", "INF"))), 1),
    (of("double", maxInclusive="NaN^double"), 0),
    (of("string", length="0^int"), 1),
    (of("string", length="1^int"), 1_112_061),
    (of("string", pattern="a(b|c)^string"), 2),
    (of("string", pattern="[01]*^string", maxLength="10^int"), 2047),
    (of("string", pattern="(aa)*^string", length="1000000001^long"), 0),
    (of("string", pattern="(aa)*^string", length="1000^long"), 1),
    (both(of("NCName"), outside(of("token"))), 0),
    (both(of("Name", length="1^int"), outside(of("NCName"))), 1),
    (of("language", maxLength="1^int"), 52),
    (of("anyURI", pattern="x?^string"), 2),
    (of("rdf:PlainLiteral", length="0^int"), MANY),
    (both(of("rdf:PlainLiteral", langRange="en^string"), of("string")), 0),
    (
        both(
            of("rdf:PlainLiteral", langRange="en-GB^string"),
            outside(of("rdf:PlainLiteral", langRange="en^string")),
        ),
        0,
    ),
    (
        both(
            of("rdf:PlainLiteral", langRange="en^string"),
            outside(of("rdf:PlainLiteral", langRange="en-GB^string")),
        ),
        MANY,
    ),
    (of("hexBinary", maxLength="1^int"), 257),
    (of("base64Binary", minLength="2^int", maxLength="2^int"), 65536),
    (span("dateTime", NOON, NOON), 1),
    (span("dateTime", NOON + "Z", NOON + "Z"), 1681),
    (both(span("dateTime", NOON + "Z", "2000-03-02T16:00:00Z"), outside(of("dateTimeStamp"))), 0),
    (
        both(span("dateTime", NOON + "Z", "2000-03-02T16:00:01Z"), outside(of("dateTimeStamp"))),
        MANY,
    ),
    (span("date", "2000-02-28", "2000-02-29"), 2),
    (span("date", "2000-03-01+12:00", "2000-03-01+12:00"), 2),
    (span("gYear", 2000, 2001), 2),
    (span("gYear", 2000, 2002), 3 + 1681),
    (span("time", "00:00:00Z", "00:00:00Z"), 841),
    (of("time", maxInclusive="00:00:00+14:00^time"), 1),
    (of("rdf:XMLLiteral"), MANY),
    (both(of("duration"), outside(of("dayTimeDuration"))), MANY),
    (both(of("yearMonthDuration"), of("dayTimeDuration")), 1),
    (both(of("gMonth"), outside(of("gDay"))), 12 * 1682),
    (outside(of("rdfs:Literal")), 0),
]


@pytest.mark.parametrize(("data_range", "size"), SIZES)
def test_sizes_and_members(data_range, size):
    values = value_set(data_range)
    assert values.count(MANY) == size
    assert values.is_empty() == (size == 0)
    members = values.values(300)
    assert len(set(members)) == min(size, 300)
    assert all(map(values.contains, members))


def test_a_local_time_is_ordered_only_beyond_every_zone():
    after = value_set(of("dateTime", minInclusive=f"{NOON}Z^dateTime"))
    assert after.contains(value_of(literal("2000-03-01T13:00:00+01:00^dateTime")))
    assert not after.contains(value_of(literal("2000-03-02T02:00:00^dateTime")))
    assert after.contains(value_of(literal("2000-03-02T02:00:01^dateTime")))


def test_the_algebra_agrees_with_membership():
    random = Random(3)
    atoms = [value_set(data_range) for data_range, _ in SIZES[:22] + SIZES[24:]]
    atoms += [value_set(one_of(*(row[0] for row in random.sample(VALUES, 5)))) for _ in range(8)]
    atoms += [value_set(of(name)) for name in ("string", "owl:real", "date", "rdf:PlainLiteral")]
    probes = {value_of(literal(row[0])) for row in VALUES}
    probes |= {value for atom in atoms for value in atom.values(4)}
    pool = [(atom, set(filter(atom.contains, probes))) for atom in atoms]
    for _ in range(600):
        (left, in_left), (right, in_right) = random.choice(pool), random.choice(pool)
        result, expected = random.choice(
            [
                (left.complement(), probes - in_left),
                (left.intersection(right), in_left & in_right),
                (left.union(right), in_left | in_right),
            ]
        )
        assert set(filter(result.contains, probes)) == expected
        members = result.values(12)
        assert len(set(members)) == result.count(12) >= min(12, len(expected))
        assert all(map(result.contains, members))
        assert result.is_empty() == (not members)
        assert result.intersection(result.complement()).is_empty()
        pool += [(result, expected)] * bool(members)


@pytest.mark.parametrize(
    ("data_range", "cause"),
    [
        (of("integer", length="1^int"), "no such facet"),
        (of("decimal", totalDigits="1^int"), "no such facet"),
        (of("boolean", pattern="true^string"), "no such facet"),
        (of("double", minInclusive="1^int"), "another datatype"),
        (of("date", minInclusive="2000^gYear"), "another datatype"),
        (of("integer", minInclusive="one^int"), "not a valid xsd:int"),
        (of("string", length="-1^int"), "non-negative"),
        (of("string", pattern="(a^string"), "is no pattern"),
        (of("string", pattern="a{99999999}^string"), "states"),
        (of("rdf:PlainLiteral", langRange="e|n^string"), "language range"),
        (of("duration", minInclusive="P1D^duration"), "no such facet"),
        (of("QName", minLength="1^integer"), "no facets"),
    ],
)
def test_bad_facets(data_range, cause):
    with pytest.raises(DatatypeError, match=cause):
        value_set(data_range)


def test_a_long_chain_of_definitions():
    names = [named(k.DATATYPE, f"urn:t{index}") for index in range(3000)] + [of("byte")]
    definitions = [Axiom(k.DATATYPE_DEFINITION, tuple(names[i : i + 2])) for i in range(3000)]
    assert DataRanges(definitions).value_set(names[0]).count(MANY) == 256


def test_the_calendar_agrees_with_datetime():
    for number in range(-719_162, 2_900_000, 997):
        day = date(1970, 1, 1) + timedelta(number)
        assert calendar_date(number) == (day.year, day.month, day.day)
        assert day_number(day.year, day.month, day.day) == number


def test_common_literals_load_no_other_space():
    script = """
import sys
from owl_alc.owl.terms import typed_literal
from owl_alc.owl.vocabulary import XSD
from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.literals import value_of
for text, name in (("a", "string"), ("1", "integer"), ("1.5", "decimal"), ("1", "boolean")):
    literal = typed_literal(text, XSD + name)
    assert DataRanges([]).value_set(literal.args[0]).contains(value_of(literal))
print(*(name.rpartition(".")[2] for name in sys.modules))
"""
    done = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert not {"fractions", "decimal", "datetime", "lexical", "facets"} & set(done.stdout.split())
