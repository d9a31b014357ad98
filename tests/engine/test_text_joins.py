"""Rules that join through built-ins on strings."""

from random import Random

import pytest

from tests.support import notation as n
from tests.support.answers import kernel_for

SWRLB = "http://www.w3.org/2003/11/swrlb#"
LITERALS = ['"a"', '"A"', '" a"', '"a1"', '"1"', '"11"', '"b"', '"1"^^xsd:integer', '"a"@en']
CONDITIONS = [
    [("stringConcat", "?v", "?u", '"1"')],
    [("stringConcat", "?v", "?u", "?u")],
    [("stringEqualIgnoreCase", "?u", "?v")],
    [("equal", "?u", "?v")],
    [("lowerCase", "?k", "?u"), ("lowerCase", "?k", "?v")],
    [("normalizeSpace", "?k", "?u"), ("upperCase", "?l", "?k"), ("equal", "?l", "?v")],
    [("substring", "?u", "?v", '"2"^^xsd:integer')],
]


def joining(calls):
    atoms = " ".join(f"BuiltInAtom(<{SWRLB}{name}> {' '.join(args)})" for name, *args in calls)
    text = f"""DLSafeRule(Body(DataPropertyAtom(:p ?x ?u) DataPropertyAtom(:q ?y ?v) {atoms})
        Head(ObjectPropertyAtom(:r ?x ?y)))"""
    for name in "klxyuv":
        text = text.replace(f"?{name}", f"Variable(:{name})")
    return text


@pytest.mark.parametrize("calls", CONDITIONS, ids=lambda calls: "-".join(c[0] for c in calls))
def test_the_index_loses_no_match_when_choices_are_undone(calls):
    matches = 0
    for seed in range(12):
        rng = Random(seed)

        def value(rng=rng):
            return f"DataHasValue(:{rng.choice('pq')} {rng.choice(LITERALS)})"

        facts = [f"ClassAssertion({value()} :i{rng.randrange(6)})" for _ in range(9)]
        facts += [f"ClassAssertion(ObjectUnionOf({value()} {value()}) :i{i})" for i in range(3)]
        text = " ".join([joining(calls), *facts])
        found = kernel_for(text).object_values(n.role("r"))
        expected = kernel_for(text, ["selective_joins"]).object_values(n.role("r"))
        assert {x: sorted(ys) for x, ys in found.items()} == {
            x: sorted(ys) for x, ys in expected.items()
        }, text
        matches += len(found)
    assert matches > 0


@pytest.mark.parametrize(("calls", "form"), [(CONDITIONS[0], "n{}-1"), (CONDITIONS[4], "N{}-")])
def test_ten_times_the_values_cost_ten_times_the_rows(calls, form):
    def rows(size):
        facts = [
            f"""DataPropertyAssertion(:p :a{i} "n{i}-")
            DataPropertyAssertion(:q :b{i} "{form.format(i)}")"""
            for i in range(size)
        ]
        kernel = kernel_for(" ".join([joining(calls), *facts]))
        assert kernel.object_values(n.role("r")) == {f"t:a{i}": [f"t:b{i}"] for i in range(size)}
        return kernel.statistics()["rows_joined"]

    assert rows(200) <= 11 * rows(20)
