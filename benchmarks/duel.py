"""`classify` beside Konclude on one file, with the answers compared."""

import filecmp
from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import ParseError

from benchmarks import answers, konclude
from benchmarks.process import DONE, Bench, Series, classify
from benchmarks.report import Cost, ratio

RULES_ADD = "agree, but for what the rules add"
SECOND_LOOK = 10.0  # seconds; after a longer realisation, the peer's hierarchy is not asked for


@dataclass(frozen=True)
class Duel:
    name: str
    ours: Cost
    peer: Cost
    verdict: str

    @property
    def time(self) -> float | None:
        return ratio(self.ours.seconds, self.peer.seconds)

    @property
    def memory(self) -> float | None:
        return ratio(self.ours.mebibytes, self.peer.mebibytes)


def duel(name: str, path: Path, bench: Bench, judge: answers.Judge, *, with_peer: bool) -> Duel:
    if not with_peer:
        (ours,) = bench.race(classify(path))
        return Duel(name, Cost.of(ours), Cost("not installed"), "unchecked")
    realise = konclude.has_individuals(path)
    ours, peer = bench.race(classify(path), konclude.program(path, realise=realise))
    try:
        verdict = _verdict(path, ours, peer, bench, judge, realise=realise)
    except (OSError, ParseError):
        return Duel(name, Cost.of(ours), Cost("wrote no answer"), "unchecked")
    return Duel(name, Cost.of(ours), Cost.of(peer), verdict)


def is_steady(series: Series) -> bool:
    """Whether all runs printed the same."""
    first, *others = (run.output for run in series.runs)
    return all(filecmp.cmp(first, other, shallow=False) for other in others)


def _verdict(
    path: Path, ours: Series, peer: Series, bench: Bench, judge: answers.Judge, *, realise: bool
) -> str:
    if not (ours.done and peer.done):
        return "unchecked"
    if not is_steady(ours):
        return "DIFFER: between our own runs"
    answer = ours.runs[0].json()
    runs, notes = peer.runs[:1], [] if answer["complete"] else ["we left axioms out"]
    if realise and runs[0].seconds < SECOND_LOOK:
        runs.append(bench.run(konclude.program(path, realise=False)))
    runs = [run for run in runs if run.outcome == DONE]
    mine, theirs = answers.our_facts(answer), konclude.facts(path, runs)
    if realise and len(runs) == 1:
        notes.append("types only")
        mine, theirs = (_types(found, answer["equivalent"]) for found in (mine, theirs))
    verdict = RULES_ADD if mine > theirs and konclude.ignores_part(path) else judge(mine, theirs)
    return "; ".join([verdict, *notes])


def _types(facts: set[answers.Fact], groups: list[list[str]]) -> set[answers.Fact]:
    types = [(fact[1], fact[2]) for fact in facts if fact[0] == "type"]
    return answers.facts(groups, [], types) | (facts & {answers.INCONSISTENT})
