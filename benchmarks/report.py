"""Results as Markdown and as JSON. Both files are whole after every addition."""

import json
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from benchmarks.process import Series

Cell = str | int | float | None


@dataclass(frozen=True)
class Cost:
    """The medians of a series, or the reason why there are none."""

    outcome: str
    seconds: float | None = None
    mebibytes: float | None = None
    runs: int = 0

    @staticmethod
    def of(series: Series) -> "Cost":
        return Cost(series.outcome, series.seconds, series.mebibytes, len(series.runs))

    @property
    def time(self) -> Cell:
        return self.outcome if self.seconds is None else self.seconds


def ratio(ours: float | None, theirs: float | None) -> float | None:
    return ours / theirs if ours is not None and theirs else None


def shown(cell: Cell) -> str:
    """Three significant digits, and text that cannot break out of its cell."""
    if cell is None:
        return "–"
    if isinstance(cell, str):
        return " ".join(cell.split()).replace("|", "\\|").replace("<", "&lt;")
    return f"{cell:,.0f}" if isinstance(cell, int) or cell >= 100 else f"{cell:.3g}"


def tally(verdicts: list[str]) -> str:
    counts = Counter(verdict.partition(":")[0] for verdict in verdicts)
    if len(verdicts) == 1:
        return verdicts[0]
    return "; ".join(f"{count} × {verdict}" for verdict, count in counts.most_common())


class Report:
    """Tables under titles. Rows are printed as they come, and saved as STEM.md and STEM.json."""

    def __init__(self, stem: Path, titles: list[str]) -> None:
        self.stem = stem
        self.tables: dict[str, list[dict[str, Cell]]] = {title: [] for title in titles}
        self._last_title = ""
        stem.parent.mkdir(parents=True, exist_ok=True)

    def path(self, suffix: str) -> Path:
        return self.stem.with_name(self.stem.name + suffix)

    def add(self, title: str, row: dict[str, Cell]) -> None:
        self.tables.setdefault(title, []).append(row)
        if title != self._last_title:
            print(f"\n{_heading(title, row)}")
        print(_line(row), flush=True)
        self._last_title = title
        tables = {title: rows for title, rows in self.tables.items() if rows}
        pages = ["\n".join([_heading(t, rows[0]), *map(_line, rows)]) for t, rows in tables.items()]
        self.path(".md").write_text("\n\n".join(pages) + "\n", encoding="utf-8")
        self.path(".json").write_text(json.dumps(tables, indent=1), encoding="utf-8")

    def has_disagreement(self) -> bool:
        rows = (row for rows in self.tables.values() for row in rows)
        return any("DIFFER" in str(row.get("Answers")) for row in rows)


def _heading(title: str, row: dict[str, Any]) -> str:
    return f"### {title}\n\n| {' | '.join(row)} |\n|{' --- |' * len(row)}"


def _line(row: dict[str, Cell]) -> str:
    return f"| {' | '.join(map(shown, row.values()))} |"
