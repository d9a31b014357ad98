"""Answers as sets of facts, so that two reasoners' can be compared.

A class stands for its whole group of equivalents, which is named by its least member.
"""

from collections.abc import Callable, Iterable
from typing import Any

THING, NOTHING = (f"http://www.w3.org/2002/07/owl#{name}" for name in ("Thing", "Nothing"))

Fact = tuple[str, ...]
Judge = Callable[[set[Fact], set[Fact]], str]  # the verdict on our facts and a peer's
INCONSISTENT: Fact = ("inconsistent",)
AGREE = "agree"


def facts(
    groups: Iterable[list[str]],
    parents: Iterable[tuple[str, str]],
    types: Iterable[tuple[str, str]],
) -> set[Fact]:
    """From groups of equivalents, direct parents, and all of each individual's types."""
    leader: dict[str, str] = {}
    for group in groups:
        least = THING if THING in group else NOTHING if NOTHING in group else min(group)
        leader |= dict.fromkeys(group, least)
    found: set[Fact] = {("equivalent", c, least) for c, least in leader.items() if c != least}
    found |= {("parent", leader.get(c, c), leader.get(parent, parent)) for c, parent in parents}
    found |= {("type", individual, leader.get(c, c)) for individual, c in types}
    return {f for f in found if f[0] == "equivalent" or (f[1] != NOTHING and f[2] != THING)}


def our_facts(answer: dict[str, Any]) -> set[Fact]:
    """From what `classify --json` prints."""
    if not answer["consistent"]:
        return {INCONSISTENT}
    parents: dict[str, list[str]] = answer["parents"]
    closures: dict[tuple[str, ...], set[str]] = {}

    def closure(direct: tuple[str, ...]) -> set[str]:
        if direct not in closures:
            found, pending = set(direct), list(direct)
            while pending:
                new = set(parents[pending.pop()]) - found
                found |= new
                pending += new
            closures[direct] = found
        return closures[direct]

    return facts(
        [*answer["equivalent"], [NOTHING, *answer["unsatisfiable"]]],
        ((c, parent) for c, direct in parents.items() for parent in direct),
        ((a, c) for a, direct in answer["types"].items() for c in closure(tuple(direct))),
    )


def verdict(ours: set[Fact], theirs: set[Fact]) -> str:
    if ours == theirs:
        return AGREE
    extra, missing = ours - theirs, theirs - ours
    example = " ".join(min(missing or extra))
    return f"DIFFER: {len(extra)} only ours, {len(missing)} only theirs, such as {example}"
