"""`diff` against a copy with ten edited axioms, as a multiple of one `classify`."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.answers import NOTHING, THING, Fact, verdict
from benchmarks.process import DONE, Program, classify, probe
from benchmarks.report import Cell, Cost, ratio
from benchmarks.rows.context import Context

EDITS = 10

_PEER = "our `classify`"
_NAME = re.compile(r"[^\s()]+(?=\)+$)")  # the last one of an axiom


def differences(context: Context) -> None:
    """On the ontology with most subclass axioms, as JSON and as text."""
    entry = max(context.entries, key=lambda each: each.path.read_bytes().count(b"ubClassOf"))
    work = f"`diff` on {entry.name}, {EDITS} axioms edited"
    paths = _versions(context, entry.path)
    if paths is None:
        context.skip(work, _PEER, "it cannot be converted, or has too few class axioms")
        return
    old, new = map(str, paths)
    start = classify(paths[0]).command[:-3]
    commands = [["classify", old], ["diff", old, new]]
    commands += [[*words, "--json"] for words in commands]
    programs = [Program([*start, *words], statuses=(0, 1)) for words in commands]
    tree, text, before, data = context.bench.race(*programs)
    after = context.bench.run(classify(paths[1]))
    answers, counts = "unchecked", {}
    if before.done and data.done and after.outcome == DONE:
        found, sides = data.runs[0].json(), (before.runs[0].json(), after.json())
        ours = {(key, each["axiom"]) for key in ("gained", "lost") for each in found[key]}
        answers = verdict(ours, {*_beyond("lost", *sides), *_beyond("gained", *sides[::-1])})
        counts = {key.title(): len(found[key]) for key in ("gained", "lost")}
    for form, one, both in [("JSON", before, data), ("text", tree, text)]:
        row: dict[str, Cell] = {"Ontology": entry.name, "Output": form}
        row |= {"`classify`, s": Cost.of(one).time, "`diff`, s": Cost.of(both).time}
        context.report.add("Differences", row | counts | {"Answers": answers})
        lost = both.seconds is None
        context.target(
            f"{work}, {form}", _PEER, ratio(both.seconds, one.seconds), 2.5, answers, lost
        )


def _versions(context: Context, source: Path) -> list[Path] | None:
    """We write both, in the source's syntax if we can, so that they read equally fast."""
    scratch, run = context.bench.scratch, context.bench.run
    drafts = [scratch / f"draft-{name}.ofn" for name in ("old", "new")]
    if run(probe("convert", source, drafts[0])).outcome != DONE:
        return None
    lines = edited(drafts[0].read_text(encoding="utf-8").split("\n"))
    if lines is None:
        return None
    drafts[1].write_text("\n".join(lines), encoding="utf-8")
    suffix = source.suffix if source.suffix in (".owl", ".owx", ".ttl") else ".ofn"
    paths = [scratch / f"{name}{suffix}" for name in ("old", "new")]
    outcomes = {run(probe("convert", *pair)).outcome for pair in zip(drafts, paths, strict=True)}
    return paths if outcomes == {DONE} else None


def edited(lines: list[str]) -> list[str] | None:
    """Class axioms drawn at random. Half go, and half end in the last name of an earlier one.

    Half are definitions, if there are enough, as their effects are inferred and need justifying.
    """
    kinds = ("SubClassOf(", "EquivalentClasses(")
    places = [n for n, line in enumerate(lines) if line.startswith(kinds) and '"' not in line]
    if len(places) <= EDITS:
        return None
    result, drawn = list(lines), Random(0).sample(range(1, len(places)), len(places) - 1)
    definitions = [n for n in drawn if lines[places[n]].startswith(kinds[1])][: EDITS // 2]
    drawn = list(dict.fromkeys(definitions + drawn))[:EDITS]
    for number, chosen in enumerate(drawn):
        place = places[chosen]
        own = _NAME.findall(lines[place])[0]
        names = (_NAME.findall(lines[earlier])[0] for earlier in reversed(places[:chosen]))
        other = next((name for name in names if name != own), None) if number % 2 else None
        head, _, tail = lines[place].rpartition(own)
        result[place] = head + other + tail if other else ""
    return result


def _beyond(key: str, own: dict[str, Any], other: dict[str, Any]) -> Iterator[Fact]:
    """By the definition, from what `classify --json` prints for each version."""
    if not (own["consistent"] and other["consistent"]):
        yield from [(key, f"SubClassOf(<{THING}> <{NOTHING}>)")] * other["consistent"]
        return
    groups = {cls: group for group in other["equivalent"] for cls in group}

    @cache
    def above(cls: str) -> set[str]:
        higher = [*other["parents"].get(cls, []), *[THING] * (cls != THING)]
        return {cls, *groups.get(cls, [])}.union(*map(above, higher))

    pairs = [(cls, NOTHING) for cls in own["unsatisfiable"]]
    pairs += [(a, b) for group in own["equivalent"] for a in group for b in group]
    pairs += [(cls, parent) for cls, parents in own["parents"].items() for parent in parents]
    empty = set(other["unsatisfiable"])
    for a, b in pairs:
        if a not in empty and b not in above(a):
            yield key, f"SubClassOf(<{a}> <{b}>)"
    for name, types in own["types"].items():
        known = above(THING).union(*map(above, other["types"].get(name, [])))
        yield from ((key, f"ClassAssertion(<{cls}> <{name}>)") for cls in types if cls not in known)
