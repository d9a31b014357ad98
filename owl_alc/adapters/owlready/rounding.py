"""Inferred values that the store has rounded. As premises they would contradict the exact ones."""

from typing import Any

from owl_alc.adapters.owlready.literals import DECIMAL, from_stored, to_stored
from owl_alc.adapters.owlready.tracking import ROUNDED, TABLES, Row, Tracker
from owl_alc.datatypes.literals import try_value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, typed_literal

INFERENCES_IRI = "http://inferrences/"  # owlready2's spelling
ATTRIBUTE = "_owl_alc"  # of a world, for its follower

_SURE_DIGITS = 12


def is_rounded(literal: Term) -> bool:
    """Whether it would be read back from the store as another value."""
    tag = literal.args[0]
    if tag.kind == k.LANGUAGE:
        return False
    back = typed_literal(*from_stored(*to_stored(literal.text, tag.text)))
    return back != literal and try_value_of(back) != try_value_of(literal)


def rounded_earlier(world: Any) -> dict[Row, int]:
    """Another process cannot say which of its values it rounded, but those have many digits."""
    if (inferences := world.ontologies.get(INFERENCES_IRI)) is None:
        return {}
    rows = world.graph.execute(
        "SELECT s, p, o, d, c FROM datas INDEXED BY index_datas_c"
        " WHERE c=? AND typeof(o)='real' AND d=?",
        (inferences.graph.c, world._abbreviate(DECIMAL)),
    )
    return {row: ROUNDED for row in rows if float(f"{row[2]:.{_SURE_DIGITS}g}") != row[2]}


def without_rounded(world: Any) -> list[str]:
    """For each table, an SQL condition that leaves them out. It changes nothing in the world."""
    tracker = Tracker(world.graph)
    if (follower := vars(world).get(ATTRIBUTE)) is None:
        tracker.assume(rounded_earlier(world))
    else:
        tracker.succeed(follower.tracker, ROUNDED)
    return [tracker.other_than(ROUNDED, table) for table in TABLES]
