"""Draw our time and memory against Konclude's, from the JSON that `benchmarks.run` writes."""

import argparse
import json
from pathlib import Path
from typing import Any

from benchmarks.rows.context import GENERATED, ONTOLOGIES

PANELS = {"s": "Whole process, seconds", "MiB": "Peak memory, MiB"}
MARKS = {ONTOLOGIES: ("o", "#1f77b4"), GENERATED: ("s", "#d95f02")}


def plot(tables: dict[str, list[dict[str, Any]]], target: Path) -> bool:
    """Whether there was anything to draw."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    measured = {
        title: [row for row in tables.get(title, []) if row["Time ratio"]] for title in MARKS
    }
    if not any(measured.values()):
        return False
    figure = Figure(figsize=(9, 4.5), layout="constrained")
    for n, (unit, title) in enumerate(PANELS.items(), 1):
        axes = figure.add_subplot(1, len(PANELS), n, title=title, xscale="log", yscale="log")
        points: dict[str, tuple[float, float]] = {}
        for table, rows in measured.items():
            new = {r["Ontology"]: (r[f"Konclude, {unit}"], r[f"Ours, {unit}"]) for r in rows}
            points |= new
            if new:
                xs, ys = zip(*new.values(), strict=True)
                marker, colour = MARKS[table]
                axes.plot(xs, ys, marker, color=colour, alpha=0.75, label=table)
        worst = max(points, key=lambda name: points[name][1] / points[name][0])
        line = {"arrowstyle": "-", "color": "grey"}
        axes.annotate(
            f"worst: {worst}",
            points[worst],
            (0.03, 0.7),
            textcoords="axes fraction",
            arrowprops=line,
            parse_math=False,
        )
        values = [value for point in points.values() for value in point]
        span = min(values) / 2, max(values) * 2
        axes.plot(span, span, color="grey", linewidth=1, label="Equal; below it, owl-alc wins")
        axes.set(xlim=span, ylim=span, xlabel="Konclude", ylabel="owl-alc")
        axes.minorticks_off()
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
    axes.legend(loc="upper left", frameon=False)
    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "owl-alc"}):  # small, and repeatable
        figure.savefig(target, metadata={"Date": None})
    return True


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.plot", description=__doc__)
    parser.add_argument("results", type=Path, nargs="+", help="JSON files, whose rows are joined")
    parser.add_argument("-o", "--output", type=Path, required=True, help="an .svg or .png file")
    given = parser.parse_args()
    try:
        parts = [json.loads(path.read_bytes()) for path in given.results]
        tables = {title: [row for part in parts for row in part.get(title, [])] for title in MARKS}
        if not plot(tables, given.output):
            parser.error("the results hold no comparison with Konclude")
    except (OSError, ValueError, ModuleNotFoundError) as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
