"""Switch off each optimisation in turn, and the compilation, and show what each buys.

Writes STEM.md and STEM.json. The exit status is 1 if a switch changes an answer.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory

from benchmarks import generate, setting
from benchmarks.process import Bench, probe
from benchmarks.report import Cell, Report, shown

PROBLEMS = {
    "pigeonhole": 7,
    "cnf": 90,
    "modal-cnf": 120,
    "thrashing": 200,
    "failing-chain": 200,
    "binary-tree": 200,
    "inclusions": 300,
    "alternatives": 200,
    "terminology": 5000,
    "snomed": 3000,
    "assertions": 30_000,
    "anatomy": 1000,
    "counting": 30,
    "puzzle": 90,
    "data": 500,
    "joins": 1000,
}
GAINS, RATIOS = "What each optimisation buys", "Time without each, as a multiple"
COMPILATION = "compilation"
PLAIN_PATIENCE = 4  # times the limit, for the uncompiled engine
GRACE = 15.0  # seconds to start and to read, before a process is ended from outside
WORK = ("unabsorbed", "tests", "nodes", "facts", "branches")
FLOOR = 0.002  # seconds; differences below it are noise


@dataclass(frozen=True)
class Trial:
    """The processor time of reasoning alone. Without an answer it is a lower bound."""

    seconds: float
    answer: str | None
    counts: dict[str, int]
    failure: str = ""


@dataclass(frozen=True)
class Effect:
    problem: str
    on: Trial
    off: Trial

    @property
    def ratio(self) -> float:
        return max(self.off.seconds, FLOOR) / max(self.on.seconds, FLOOR)

    @property
    def differs(self) -> bool:
        return self.off.answer not in (None, self.on.answer)

    @property
    def cell(self) -> Cell:
        if self.differs or self.off.failure:
            return self.off.failure or "DIFFER"
        return self.ratio if self.off.answer else f"> {shown(self.ratio)}"

    @property
    def work(self) -> str:
        """The two counts that grew most."""
        on, off = self.on.counts, self.off.counts
        grown = [name for name in WORK if off.get(name, 0) > on.get(name, 0)]
        grown.sort(key=lambda name: (on[name] + 1) / (off[name] + 1))
        return "; ".join(f"{name} {on[name]:,} → {off[name]:,}" for name in grown[:2])


def trial(bench: Bench, path: Path, limit: float, switch: str = "") -> Trial:
    """`switch` is one name, or several joined by +."""
    if switch == COMPILATION:
        limit *= PLAIN_PATIENCE
        program = probe("reason", path, limit, compiled=False)
    else:
        program = probe("reason", path, limit, *filter(None, switch.split("+")))
    (series,) = replace(bench, timeout=limit + GRACE, long=limit).race(program)
    if not series.done:
        return Trial(limit, None, {}, "" if series.outcome == "timed out" else series.outcome)
    results = [run.json() for run in series.runs]
    seconds = median(result["seconds"] for result in results)
    return Trial(seconds, results[0]["answer"], results[0]["counts"])


def summary(switch: str, effects: list[Effect]) -> dict[str, Cell]:
    effects = [effect for effect in effects if not effect.off.failure]
    row: dict[str, Cell] = {"Without": switch}
    if not effects:
        return row | {"Geometric mean": "every run failed"}
    least, *_, most = sorted(effects * 2, key=lambda effect: effect.ratio)
    wrong = [effect.problem for effect in effects if effect.differs]
    return row | {
        "Geometric mean": geometric_mean(effect.ratio for effect in effects),
        "Time-outs": f"{sum(effect.off.answer is None for effect in effects)} of {len(effects)}",
        "Most": f"{shown(most.cell)} on {most.problem}",
        "Work there": most.work,
        "Least": f"{shown(least.cell)} on {least.problem}",
        "Answers": f"DIFFER: on {', '.join(wrong)}" if wrong else "agree",
    }


def hardest(bench: Bench, paths: dict[str, Path], limit: float, count: int) -> dict[str, Path]:
    """The slowest of those that leave room, under the limit, for a fivefold loss."""
    trials = {name: trial(bench, path, limit / 5) for name, path in paths.items()}
    solved = [name for name in paths if trials[name].answer]
    return {name: paths[name] for name in sorted(solved, key=lambda n: -trials[n].seconds)[:count]}


def ablate(
    bench: Bench, report: Report, problems: dict[str, Path], switches: list[str], limit: float
) -> None:
    effects: dict[str, list[Effect]] = {switch: [] for switch in switches}
    for name, path in problems.items():
        on = trial(replace(bench, repeats=max(bench.repeats, 3)), path, limit)
        row: dict[str, Cell] = {"Problem": name}
        row["All on, s"] = on.seconds if on.answer else on.failure or "timed out"
        row |= dict.fromkeys(switches)
        for switch in switches if on.answer else []:
            effects[switch].append(Effect(name, on, trial(bench, path, limit, switch)))
            row[switch] = effects[switch][-1].cell
        report.add(RATIOS, row)
    for switch in switches:
        report.add(GAINS, summary(switch, effects[switch]))


def main() -> int:
    parser = setting.new_parser("ablation", __doc__, repeats=1)
    add = parser.add_argument
    add("--timeout", type=setting.positive, default=2.0, help="of reasoning (%(default)s s)")
    add("--off", nargs="+", metavar="SWITCH", help="only these; A+B switches off two at once")
    add("--problems", nargs="*", choices=PROBLEMS, default=list(PROBLEMS), help="all by default")
    add("--ontologies", type=int, default=10, help="how many of the folders' (%(default)s)")
    given = parser.parse_args()
    paths = {entry.name: entry.path for entry in setting.ontologies(parser, given)}

    report = Report(given.output, [setting.SETTING, GAINS, RATIOS])
    with TemporaryDirectory(prefix="owl-alc-benchmarks-") as scratch:
        bench = Bench(Path(scratch), given.repeats)
        about = setting.describe(bench, report, {"Time limit": f"{given.timeout:g} s"})
        known = about["switches"] + [COMPILATION] * about["compiled"]
        for switch in given.off or []:
            if switch not in known and not set(switch.split("+")) <= set(about["switches"]):
                parser.error(f"--off: {switch} is not one of {', '.join(known)}")
        problems = {}
        for kind in given.problems:
            size = max(round(PROBLEMS[kind] * given.scale), generate.SMALLEST)
            problems[f"{kind}-{size}"] = generate.generate(kind, size, bench.scratch)
        problems |= hardest(bench, paths, given.timeout, given.ontologies)
        ablate(bench, report, problems, given.off or known, given.timeout)
    print(f"\ntables: {report.path('.md')}")
    return int(report.has_disagreement())


if __name__ == "__main__":
    sys.exit(main())
