"""The rows that need no folder: start-up, and each generator at two sizes."""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

from benchmarks import answers, generate, konclude
from benchmarks.duel import Duel, is_steady
from benchmarks.generators import owl, rules
from benchmarks.process import Program, classify
from benchmarks.referee import Referee
from benchmarks.report import Cost, ratio, shown, tally
from benchmarks.rows.context import GENERATED, Context

START_UP_RUNS = 7  # times the usual number, as they are short and noisy


def startup(context: Context) -> None:
    """Ten axioms: a chain of classes, and a definition that puts the last below `Defined`."""
    names = [owl.cls(f"C{n}") for n in range(9)]
    defined, part = owl.cls("Defined"), owl.some(owl.role("r"), names[0])
    axioms = [owl.subclass(names[n + 1], names[n]) for n in range(8)]
    axioms += [owl.subclass(names[8], part), owl.equivalent(defined, owl.and_(names[0], part))]
    path = context.bench.scratch / "ten.owx"
    owl.write(axioms, path)
    bench = replace(context.bench, repeats=context.bench.repeats * START_UP_RUNS)
    ours, bare = bench.race(classify(path), Program([sys.executable, "-c", "pass"]))
    verdict = ours.outcome
    if ours.done:
        found = ours.runs[0].json()["parents"][owl.iri(names[8])]
        is_right = found == [owl.iri(names[7]), owl.iri(defined)] and is_steady(ours)
        verdict = "as expected" if is_right else "DIFFER: from the known answer"
    work = f"`classify` on ten axioms ({shown(ours.seconds)} s)"
    slowdown = ratio(ours.seconds, bare.seconds)
    context.target(work, "`python -c pass`", slowdown, 4.0, verdict, not ours.done)


def terminology(context: Context) -> None:
    _beside_konclude(context, "terminology", time_bound=3.0, memory_bound=None)


def snomed(context: Context) -> None:
    _beside_konclude(context, "snomed", time_bound=1.0, memory_bound=1.0)


def assertions(context: Context) -> None:
    _beside_konclude(context, "assertions", time_bound=1.0, memory_bound=1.0)


def rule_join(context: Context) -> None:
    """Konclude ignores rules, so the answer is checked against the join done directly."""
    results, files = [], _files(context, "rules")
    for size, path in files.items():
        (ours,) = context.bench.race(classify(path))
        verdict = "unchecked"
        if ours.done:
            people = rules.local_people(generate.axioms("rules", size))
            expected = answers.facts([], [], [(iri, owl.iri(rules.LOCAL)) for iri in people])
            verdicts = {answers.verdict(answers.our_facts(r.json()), expected) for r in ours.runs}
            verdict = "; ".join(sorted(verdicts))
        results.append(Duel(path.stem, Cost.of(ours), Cost("ignores rules"), verdict))
        context.record(GENERATED, results[-1])
    _growth(context, files, results)


def _files(context: Context, kind: str) -> dict[int, Path]:
    """By size: a tenth of the reference, and then the whole."""
    tenth = max(round(generate.REFERENCE_SIZES[kind] * context.scale / 10), generate.SMALLEST)
    return {n: generate.generate(kind, n, context.bench.scratch) for n in (tenth, 10 * tenth)}


def _beside_konclude(
    context: Context, kind: str, time_bound: float, memory_bound: float | None
) -> None:
    files = _files(context, kind)
    small, large = (_duel(context, kind, size, path) for size, path in files.items())
    outcome = large.verdict, large.ours.seconds is None
    if not context.has_konclude:
        context.skip(large.name, konclude.NAME, "Konclude is not installed")
    else:
        context.target(f"{large.name}, time", konclude.NAME, large.time, time_bound, *outcome)
        if memory_bound is not None:
            context.target(
                f"{large.name}, memory", konclude.NAME, large.memory, memory_bound, *outcome
            )
    _growth(context, files, [small, large])


def _duel(context: Context, kind: str, size: int, path: Path) -> Duel:
    judge = partial(_refereed, size) if kind == "snomed" else answers.verdict
    return context.duel(GENERATED, path.stem, path, judge)


def _refereed(size: int, ours: set[answers.Fact], theirs: set[answers.Fact]) -> str:
    if ours == theirs:
        return answers.AGREE
    return Referee(generate.axioms("snomed", size)).verdict(ours, theirs)


def _growth(context: Context, files: dict[int, Path], duels: list[Duel]) -> None:
    """The two sizes run again, in turns: their duels are minutes apart, and a machine drifts."""
    small, large = context.bench.race(*map(classify, files.values()))
    outcome = tally([duel.verdict for duel in duels]), not large.done
    name, peer = duels[1].name, f"ours on {duels[0].name}"
    time, memory = ratio(large.seconds, small.seconds), ratio(large.mebibytes, small.mebibytes)
    context.target(f"{name}, time", peer, time, 12.0, *outcome)
    context.target(f"{name}, memory", peer, memory, 12.0, *outcome)
