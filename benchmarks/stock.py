"""Compare `sync_reasoner` with owlready2's own, in its effects and its time. Needs Java.

    python -m benchmarks.stock FOLDER [--runs 3] [--timeout 60] [--cache FOLDER]

Each call gets a freshly loaded world in a process of its own, and nothing is downloaded. One call
of each side is made with every entity loaded, and their new triples, `is_a` and `equivalent_to`
are compared. The others are timed, on the world as `load` leaves it; ours includes its import.
The exit status is 1 if a difference is not explained.
"""

import argparse
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from statistics import geometric_mean, median
from typing import Any

from benchmarks.stock_differences import UNEXPLAINED, Difference, differences

SUFFIXES = {".owl", ".rdf", ".owx", ".nt", ".xml"}  # what owlready2 can read
ANSWERS = {"done", "inconsistent"}
EXAMPLES = 5


@dataclass(frozen=True)
class Plan:
    """How to call the reasoners. `cache` keeps the stock results from one run to the next."""

    runs: int = 3
    timeout: float = 60.0
    variant: str = "hermit"
    property_values: bool = False
    cache: Path | None = None


@dataclass
class Comparison:
    """The two calls on one ontology. Seconds are medians, and None without an answer."""

    name: str
    stock_outcome: str
    our_outcome: str
    stock_seconds: float | None = None
    our_seconds: float | None = None
    differences: list[Difference] = field(default_factory=list)

    @property
    def ratio(self) -> float | None:
        if self.our_seconds is None or self.stock_seconds is None:
            return None
        return self.our_seconds / self.stock_seconds

    @property
    def unexplained(self) -> list[Difference]:
        return [difference for difference in self.differences if difference.cause == UNEXPLAINED]


def has_java() -> bool:
    return shutil.which("java") is not None


def ontologies(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix in SUFFIXES and path.is_file())


def compare(path: Path, plan: Plan) -> Comparison:
    """Run both sides on one file."""
    stock, ours = (_call(path, side, plan, None) for side in ("stock", "ours"))
    comparison = Comparison(path.stem, stock["outcome"], ours["outcome"])
    if stock["outcome"] in ANSWERS:
        comparison.differences = differences(stock, ours)
        comparison.stock_seconds = _median_seconds(path, "stock", plan)
    if ours["outcome"] in ANSWERS:
        comparison.our_seconds = _median_seconds(path, "ours", plan)
    return comparison


def _median_seconds(path: Path, side: str, plan: Plan) -> float | None:
    results = [_call(path, side, plan, run) for run in range(plan.runs)]
    if not results or any(result["outcome"] not in ANSWERS for result in results):
        return None
    return float(median(result["seconds"] for result in results))


def _call(path: Path, side: str, plan: Plan, run: int | None) -> dict[str, Any]:
    """A timed run, or without a number the one whose effects are compared."""
    request = {
        "side": side,
        "variant": plan.variant,
        "property_values": plan.property_values,
        "timeout": plan.timeout,
        "effects": run is None,
    }
    if side == "ours" or plan.cache is None:
        return _run(path, request)
    key = json.dumps([request, run, version("owlready2")]).encode() + path.read_bytes()
    kept = plan.cache / f"{path.stem}-{hashlib.sha256(key).hexdigest()[:16]}.json"
    if not kept.exists():
        plan.cache.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps(_run(path, request)))
    return dict(json.loads(kept.read_text()))


def _run(path: Path, request: dict[str, Any]) -> dict[str, Any]:
    script = Path(__file__).with_name("stock_call.py")
    command = [sys.executable, str(script), json.dumps(request | {"path": str(path)})]
    with tempfile.TemporaryDirectory() as scratch:  # a stock call that fails leaves its file
        environment = os.environ | {"TMPDIR": scratch}
        done = subprocess.run(command, capture_output=True, text=True, env=environment)
    if done.returncode:
        return {"outcome": "failed", "detail": done.stderr[-200:]}
    return dict(json.loads(done.stdout.splitlines()[-1]))


def _row(comparison: Comparison) -> str:
    def cost(outcome: str, seconds: float | None) -> str:
        if seconds is not None:
            return f"{seconds:.3f} s"
        return "no time" if outcome in ANSWERS else outcome

    stock = cost(comparison.stock_outcome, comparison.stock_seconds)
    ours = cost(comparison.our_outcome, comparison.our_seconds)
    ratio = f"1/{1 / comparison.ratio:.1f}" if comparison.ratio else ""
    causes = Counter(difference.cause for difference in comparison.differences)
    verdict = "; ".join(f"{count} {cause}" for cause, count in sorted(causes.items()))
    if not verdict and comparison.stock_outcome in ANSWERS:
        verdict = "equal" if comparison.stock_outcome == "done" else "both inconsistent"
    lines = [f"{comparison.name:24}{stock:>11}{ours:>11}{ratio:>9}  {verdict}"]
    return "\n".join(lines + [f"    {d.what}" for d in comparison.unexplained[:EXAMPLES]])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="searched at any depth for ontologies")
    parser.add_argument("--only", default="", metavar="REGEX", help="match the files' names")
    parser.add_argument("--runs", type=int, default=Plan.runs, help="timed calls of each side")
    parser.add_argument("--timeout", type=float, default=Plan.timeout, help="seconds for a call")
    parser.add_argument("--variant", choices=["hermit", "pellet"], default=Plan.variant)
    parser.add_argument("--property-values", action="store_true", help="infer them too")
    parser.add_argument("--cache", type=Path, help="keep the stock results in this folder")
    given = parser.parse_args()
    paths = [path for path in ontologies(given.folder) if re.search(given.only, path.stem)]
    if not paths:
        parser.error(f"no ontology that owlready2 can read is in {given.folder}")
    if not has_java():
        print("skipped: the stock reasoners need Java, which is not installed")
        return 0

    plan = Plan(given.runs, given.timeout, given.variant, given.property_values, given.cache)
    print(f"{'ontology':24}{'stock':>11}{'ours':>11}{'ratio':>9}  differences")
    comparisons = []
    for path in paths:
        comparisons.append(compare(path, plan))
        print(_row(comparisons[-1]), flush=True)
    if ratios := [comparison.ratio for comparison in comparisons if comparison.ratio]:
        mean, worst = 1 / geometric_mean(ratios), 1 / max(ratios)
        print(f"{len(ratios)} ratios: geometric mean 1/{mean:.1f}, worst 1/{worst:.1f}")
    return 1 if any(comparison.unexplained for comparison in comparisons) else 0


if __name__ == "__main__":
    sys.exit(main())
