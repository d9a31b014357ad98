"""Rules as owlready2 writes them, and the Python values that they compute."""

from datetime import date, datetime, timedelta

import pytest
from owlready2 import ConstrainedDatatype, DataProperty, Imp

import owl_alc
from owl_alc import Reasoner, sync_reasoner_pellet


@pytest.fixture
def apply_rule(world, farm, new):
    """Gives dolly two values, which are `?a` and `?b` in the rule, and reasons."""

    def apply(rule, first, second=0):
        with farm:
            for name in ("left", "right", "result"):
                new(name, DataProperty)
            farm.dolly.left, farm.dolly.right = [first], [second]
            Imp().set_as_rule(f"left(?x, ?a), right(?x, ?b), {rule}")
        sync_reasoner_pellet(world, infer_data_property_values=True, debug=0, strict=True)
        return farm.dolly

    return apply


@pytest.mark.parametrize(
    ("builtin", "first", "second", "result"),
    [
        ("add", 0.1, 0.2, 0.3),
        ("pow", 2, 100, 2**100),
        ("stringConcat", "é", '"', 'é"'),
        ("subtractDates", date(2000, 1, 5), date(2000, 1, 1), timedelta(4)),
        ("addDayTimeDurationToDate", date(2000, 1, 5), timedelta(3), date(2000, 1, 8)),
        ("addDayTimeDurations", timedelta(1, 5), timedelta(0, 0.5), timedelta(1, 5.5)),
        (
            "subtractDateTimesYieldingDayTimeDuration",
            datetime(2000, 1, 1, 3, 5),
            datetime(2000, 1, 1, 2),
            timedelta(minutes=65),
        ),
    ],
)
def test_a_computed_value_reads_back_and_is_added_once(
    builtin, first, second, result, apply_rule, world
):
    dolly = apply_rule(f"{builtin}(?c, ?a, ?b) -> result(?x, ?c)", first, second)
    assert dolly.result == [result]
    size = len(world.graph)
    sync_reasoner_pellet(world, infer_data_property_values=True, debug=0, strict=True)
    assert len(world.graph) == size


def test_a_negative_duration_keeps_its_sign(apply_rule, world, farm):
    rule = "subtractDates(?c, ?a, ?b) -> result(?x, ?c)"
    dolly = apply_rule(rule, date(2000, 1, 1), date(2000, 1, 5))
    assert Reasoner(world).property_values(dolly, farm.result) == [timedelta(-4)]


@pytest.mark.parametrize(("value", "result"), [(3, [3]), ("3", [])])
def test_a_data_range_that_owlready2_does_not_store_still_counts(value, result, apply_rule):
    assert apply_rule("int(?a) -> result(?x, ?a)", value).result == result


def test_a_rule_that_never_stops_is_named_and_changes_nothing(world, farm, new, state):
    with farm:
        new("age", DataProperty)
        farm.dolly.age = [1]
        Imp().set_as_rule("age(?x, ?a), add(?b, ?a, 1) -> age(?x, ?b)")
    before = state()
    with pytest.raises(owl_alc.LimitError, match=r"in the rule age\(\?x, \?a\).*invented_values"):
        sync_reasoner_pellet(world, debug=0, limits=owl_alc.Limits(invented_values=50))
    assert state() == before


def test_a_rule_that_only_a_clash_stops_is_an_inconsistency(world, farm, new):
    with farm:
        new("age", DataProperty, range=[ConstrainedDatatype(int, max_inclusive=5)])
        farm.dolly.age = [1]
        Imp().set_as_rule("age(?x, ?a), add(?b, ?a, 1) -> age(?x, ?b)")
    with pytest.raises(owl_alc.InconsistentOntologyError):
        sync_reasoner_pellet(world, debug=0, limits=owl_alc.Limits(invented_values=50))
