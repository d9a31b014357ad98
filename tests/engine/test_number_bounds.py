"""The bounds that narrow a join never lose a match that the built-ins accept."""

from random import Random

import pytest

from owl_alc import Reasoner
from tests.support import notation as n
from tests.support.answers import kernel_for

SWRLB = "http://www.w3.org/2003/11/swrlb#"
VALUES = [
    *(f'"{number}"^^xsd:integer' for number in (-2, 0, 1, 2, 3, 16777217, 10**40)),
    *(f'"{number}"^^xsd:decimal' for number in (0.1, 1.1, 2.5)),
    *(f'"{number}"^^xsd:float' for number in (1, 1.1, 16777216, "INF", "NaN")),
    *(f'"{number}"^^xsd:double' for number in (2, -0.0, 1e-320, 1e308, "-INF")),
    *(f'"2030-01-0{day}T00:00:00{zone}"^^xsd:dateTime' for day in (1, 3) for zone in ("", "Z")),
    '"2"',
]
ORDERS = ["equal", "lessThan", "lessThanOrEqual", "greaterThan", "greaterThanOrEqual"]
FUNCTIONS = {"add": 2, "subtract": 2, "multiply": 2, "abs": 1, "unaryMinus": 1, "unaryPlus": 1}


def rule_over(values, calls):
    atoms = [f"DataPropertyAtom(:p Variable(:{x}) Variable(:{v}))" for x, v in ("xu", "yv")]
    atoms += [f"BuiltInAtom(<{SWRLB}{name}> {' '.join(arguments)})" for name, arguments in calls]
    head = "ObjectPropertyAtom(:r Variable(:x) Variable(:y))"
    facts = [f"DataPropertyAssertion(:p :i{place} {value})" for place, value in enumerate(values)]
    return [*facts, f"DLSafeRule(Body({' '.join(atoms)}) Head({head}))"]


@pytest.mark.parametrize("seed", range(40))
def test_a_narrowed_join_finds_what_all_pairs_do(seed):
    rng, bound, calls = Random(seed), ["Variable(:u)", "Variable(:v)"], []
    for result in ("Variable(:d)", "Variable(:e)")[: rng.randrange(3)]:
        name = rng.choice(list(FUNCTIONS))
        calls.append((name, [result, *rng.sample([*bound, rng.choice(VALUES)], FUNCTIONS[name])]))
        bound.append(result)
    for _ in range(rng.randint(1, 2)):
        calls.append((rng.choice(ORDERS), rng.sample([*bound[-3:], rng.choice(VALUES)], 2)))
    axioms = " ".join(rule_over(rng.sample(VALUES, 12), calls))
    narrowed, plain = kernel_for(axioms), kernel_for(axioms, ["selective_joins"])
    assert narrowed.object_values(n.role("r")) == plain.object_values(n.role("r")), calls


def test_a_user_s_function_in_the_place_of_a_built_in_is_not_bounded(ofn):
    call = ("add", ["Variable(:v)", "Variable(:u)", '"1"^^xsd:integer'])
    path = ofn(*rule_over(['"1"^^xsd:integer', '"100"^^xsd:integer'], [call]))
    reasoner = Reasoner(path, builtins={f"{SWRLB}add": lambda number, _: 100 * number})
    assert reasoner.property_values("i0", "r") == ["t:i1"]
