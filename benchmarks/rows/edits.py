"""The rows of an edit and a question, beside a fresh reasoner; `edits/measure.py` takes them."""

import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from benchmarks import answers
from benchmarks.process import HERE, Program
from benchmarks.report import Cell
from benchmarks.rows.context import Context

EDITS = 300
INDIVIDUALS = 20_000
COPIES = 10
FRESH = "a fresh reasoner"


def edits(context: Context) -> None:
    """On the ontology with most definitions, on that with most individuals, and on a world."""
    count = max(round(EDITS * context.scale), 4)
    if not context.entries:
        context.skip("an edit of an ontology", FRESH, "no folder was given")
    else:
        name, path = _with_most(context, b"quivalentClass")
        _row(context, f"a class axiom of {name}", FRESH, 1 / 15, "terminology", path, count)
        name, path = _with_most(context, b"NamedIndividual")
        work = f"an assertion of {name}"
        small = _row(context, work, FRESH, 1 / 50, "assertions", path, count)
        work += f", with {COPIES} times the data"
        large = small and _measured(context, work, FRESH, "assertions", path, count, COPIES)
        if small and large:
            growth = large["median"] / small["median"]
            context.target(f"editing {work}", f"ours on {name}", growth, 2.0, _verdict(large))
    size = max(round(INDIVIDUALS * context.scale), 30)
    work, peer = f"a value among {size:,} individuals of a world", "the first call"
    if find_spec("owlready2") is None:
        context.skip(f"editing {work}", peer, "owlready2 is not installed")
    else:
        _row(context, work, peer, 1 / 20, "world", size, count)


def _with_most(context: Context, word: bytes) -> tuple[str, Path]:
    entry = max(context.entries, key=lambda each: each.path.read_bytes().count(word))
    return entry.name, entry.path


def _row(context: Context, work: str, peer: str, bound: float, *task: object) -> dict[str, Any]:
    if result := _measured(context, work, peer, *task):
        ratio = result["median"] / result["fresh"]
        context.target(f"editing {work}", peer, ratio, bound, _verdict(result))
    return result


def _measured(context: Context, work: str, peer: str, *task: object) -> dict[str, Any]:
    """One run is enough, as its figure is a median already."""
    script = HERE / "edits" / "measure.py"
    run = context.bench.run(Program([sys.executable, "-P", str(script), *map(str, task)]))
    result: dict[str, Any] = run.json() if run.outcome == "done" else {}
    if not result:
        reason = "it has no such axiom" if run.outcome == "done" else run.outcome
        context.skip(f"editing {work}", peer, reason)
        return result
    row: dict[str, Cell] = {"Edit": work}
    columns = {"Fresh": "fresh", "First edit": "first", "Median": "median", "9th decile": "slow"}
    row |= {f"{title}, ms": 1e3 * result[key] for title, key in columns.items()}
    context.report.add("Edits", row | {"Answers": _verdict(result)})
    return result


def _verdict(result: dict[str, Any]) -> str:
    return answers.AGREE if result["agree"] else "DIFFER: from a fresh reasoner"
