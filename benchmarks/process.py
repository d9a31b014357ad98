"""The time and memory of whole processes."""

import json
import os
import subprocess
import sys
from dataclasses import dataclass, field
from math import inf
from pathlib import Path
from statistics import median
from tempfile import mkdtemp
from typing import Any

HERE = Path(__file__).resolve().parent
DONE = "done"


@dataclass(frozen=True)
class Program:
    """A command. `attempts` above one are for a program that now and then hangs or crashes."""

    command: list[str]
    statuses: tuple[int, ...] = (0,)  # the exit statuses that come with an answer
    attempts: int = 1
    environment: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Run:
    """One process. It ran in `folder`, where its output stays."""

    outcome: str
    seconds: float
    mebibytes: float
    folder: Path

    @property
    def output(self) -> Path:
        return self.folder / "stdout"

    def json(self) -> Any:
        return json.loads(self.output.read_bytes())


@dataclass
class Series:
    """The runs of one program. It ends with the first that gives no answer."""

    runs: list[Run] = field(default_factory=list)

    @property
    def outcome(self) -> str:
        return self.runs[-1].outcome

    @property
    def done(self) -> bool:
        return self.outcome == DONE

    @property
    def seconds(self) -> float | None:
        return median(run.seconds for run in self.runs) if self.done else None

    @property
    def mebibytes(self) -> float | None:
        return median(run.mebibytes for run in self.runs) if self.done else None


@dataclass(frozen=True)
class Bench:
    """How to measure. A run that takes more than `long` seconds is not repeated."""

    scratch: Path
    repeats: int = 3
    timeout: float = 300.0
    long: float = inf

    def run(self, program: Program) -> Run:
        for _ in range(program.attempts):
            run = self._launch(program)
            if run.outcome in (DONE, "timed out"):
                break
        return run

    def race(self, *programs: Program) -> list[Series]:
        """Repeat the programs in turns, so that a drift of the machine touches them alike."""
        results = [Series([self.run(program)]) for program in programs]
        for _ in range(self.repeats - 1):
            for program, series in zip(programs, results, strict=True):
                if series.done and series.runs[0].seconds <= self.long:
                    series.runs.append(self.run(program))
        return results

    def _launch(self, program: Program) -> Run:
        """In a new folder, so that Python finds the installed package and not the checkout."""
        folder = Path(mkdtemp(dir=self.scratch))
        launcher = [sys.executable, "-I", "-S", str(HERE / "launcher.py"), str(self.timeout)]
        printed = subprocess.check_output(
            [*launcher, "stdout", "stderr", *program.command],
            cwd=folder,
            env=os.environ | program.environment,
            stdin=subprocess.DEVNULL,
            text=True,
        )
        outcome, status, seconds, mebibytes = printed.split(",")
        if not outcome and int(status) not in program.statuses:
            complaint = (folder / "stderr").read_text(errors="replace").strip().rpartition("\n")[2]
            outcome = f"failed with status {status} {complaint[-120:]}".strip()
        return Run(outcome or DONE, float(seconds), float(mebibytes), folder)


def classify(path: Path, *options: str) -> Program:
    """`owl-alc classify PATH --json`, as installed for this Python."""
    script = Path(sys.executable).with_name("owl-alc")
    start = [str(script)] if script.exists() else [sys.executable, "-m", "owl_alc"]
    return Program([*start, "classify", str(path), "--json", *options], statuses=(0, 1))


def probe(task: str, *arguments: object, compiled: bool = True) -> Program:
    """A task of `probe.py`, on the installed package or else on the checkout's plain Python."""
    command = [sys.executable, "-P", str(HERE / "probe.py"), task, *map(str, arguments)]
    return Program(command, environment={} if compiled else {"PYTHONPATH": str(HERE.parent)})
