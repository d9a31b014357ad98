"""What the rows share: the options, and the tables that they add to."""

from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from benchmarks.answers import Judge, verdict
from benchmarks.duel import Duel, duel
from benchmarks.folder import Entry
from benchmarks.process import Bench
from benchmarks.report import Cell, Report, shown

TARGETS = "Targets"
ONTOLOGIES = "Ontologies"
GENERATED = "Generated ontologies"


@dataclass
class Context:
    bench: Bench
    report: Report
    entries: list[Entry]
    has_konclude: bool
    scale: float
    queried: list[str]
    stock_timeout: float
    stock_cache: Path | None
    elk: Path | None

    def duel(self, table: str, name: str, path: Path, judge: Judge = verdict) -> Duel:
        result = duel(name, path, self.bench, judge, with_peer=self.has_konclude)
        self.record(table, result)
        return result

    def record(self, table: str, result: Duel) -> None:
        ours, peer = result.ours, result.peer
        row: dict[str, Cell] = {"Ontology": result.name}
        row |= {"Ours, s": ours.time, "Konclude, s": peer.time, "Time ratio": result.time}
        row |= {"Ours, MiB": ours.mebibytes, "Konclude, MiB": peer.mebibytes}
        row |= {"Memory ratio": result.memory, "Runs": f"{ours.runs}, {peer.runs}"}
        self.report.add(table, row | {"Answers": result.verdict})

    def target(
        self, work: str, peer: str, ratio: float | None, bound: float, answers: str, lost: int = 0
    ) -> None:
        """A row of the table. `lost` counts inputs on which we gave no answer: they miss it."""
        met = "no" if lost else None if ratio is None else "yes" if ratio <= bound else "no"
        limit = f"1/{1 / bound:.0f}" if bound < 0.5 else shown(bound)
        row: dict[str, Cell] = {"Work": work, "Peer": peer, "Ratio": ratio, "Target": f"≤ {limit}"}
        answers = f"{answers}; we gave none on {lost:d}" if lost else answers
        self.report.add(TARGETS, row | {"Met": met, "Answers": answers})

    def spread(
        self,
        work: str,
        peer: str,
        ratios: dict[str, float | None],
        bounds: tuple[float, float | None],
        answers: str,
        lost: int,
    ) -> None:
        """Rows for the geometric mean of the ratios, and for the worst if that has a bound."""
        known = {name: ratio for name, ratio in ratios.items() if ratio is not None}
        mean = geometric_mean(known.values()) if known else None
        self.target(f"{work}, geometric mean of {len(known)}", peer, mean, bounds[0], answers, lost)
        if known and bounds[1] is not None:
            worst = max(known, key=known.__getitem__)
            self.target(f"{work}, worst ({worst})", peer, known[worst], bounds[1], "", lost)

    def skip(self, work: str, peer: str, reason: str) -> None:
        row: dict[str, Cell] = {"Work": work, "Peer": peer, "Ratio": None, "Target": None}
        self.report.add(TARGETS, row | {"Met": "skipped", "Answers": reason})
