"""The rows on SPARQL and on `relations`."""

import json
import sys
from pathlib import Path
from statistics import median
from xml.etree.ElementTree import fromstring

from benchmarks import answers, generate, konclude
from benchmarks.generators import owl
from benchmarks.process import DONE, HERE, Program, Run, Series, classify
from benchmarks.queries.lubm import NAMESPACE, QUERIES
from benchmarks.report import Cell, Cost, ratio
from benchmarks.rows.context import Context

CLASSIFYING = "our classification"
RELATED = ("galen", "gene-ontology")  # unless the folder has neither; then its largest file
_RESULTS = "{http://www.w3.org/2005/sparql-results#}"


def lubm(context: Context) -> None:
    """Whole processes, which read the file and write all the rows."""
    entries = [entry for entry in context.entries if NAMESPACE.encode() in entry.path.read_bytes()]
    if not entries:
        context.skip("LUBM's queries", CLASSIFYING, "the folder has no LUBM data")
    scratch = context.bench.scratch
    (scratch / "lubm.json").write_text(json.dumps(QUERIES), encoding="utf-8")
    (scratch / "lubm.rq").write_text("\n".join(QUERIES), encoding="utf-8")
    for entry in entries:
        programs = [_probe("answers", entry.path, scratch / "lubm.json"), classify(entry.path)]
        if context.has_konclude and konclude.can_read(entry.path):
            options = ["-w", "2", "-s", str(scratch / "lubm.rq"), "-i", str(entry.path)]
            command = [konclude.NAME, "sparqlfile", *options, "-o", konclude.OUTPUT]
            programs.append(Program(command, attempts=konclude.ATTEMPTS))
        ours, classifying, *peer = context.bench.race(*programs)
        verdict = _same_rows(ours, peer[0]) if peer else "unchecked"
        work = f"reading {entry.name} and answering {len(QUERIES)} queries"
        slowdown = ratio(ours.seconds, classifying.seconds)
        context.target(work, CLASSIFYING, slowdown, 3.0, verdict, not ours.done)
        if peer:
            context.target(work, konclude.NAME, ratio(ours.seconds, peer[0].seconds), 1.0, verdict)
        else:
            context.skip(work, konclude.NAME, "Konclude is not installed, or cannot read the file")


def _same_rows(ours: Series, peer: Series) -> str:
    if not (ours.done and peer.done):
        return "unchecked"
    mine, theirs = [sorted(rows) for rows in ours.runs[0].json()], _rows_of_peer(peer.runs[0])
    differing = [str(n + 1) for n in range(len(mine)) if mine[n : n + 1] != theirs[n : n + 1]]
    return f"DIFFER: on {', '.join(differing)}" if differing else answers.AGREE


def _rows_of_peer(run: Run) -> list[list[list[str]]]:
    """It writes one document after another."""
    tables = []
    for document in (run.folder / konclude.OUTPUT).read_bytes().split(b"<?xml")[1:]:
        root = fromstring(b"<?xml" + document)
        names = [variable.get("name") for variable in root.iter(_RESULTS + "variable")]
        rows = [{b.get("name"): b[0].text for b in row} for row in root.iter(_RESULTS + "result")]
        tables.append(sorted([row[name] for name in names] for row in rows))
    return tables


def few_answers(context: Context) -> None:
    """The larger file begins with the smaller, so that the same queries have the same answers."""
    size = max(round(generate.REFERENCE_SIZES["assertions"] * context.scale / 10), 1_000)
    paths = [generate.generate("assertions", n, context.bench.scratch) for n in (size, 10 * size)]
    namespace = owl.iri(owl.individual(""))
    small, large = context.bench.race(*(_probe("few", path, namespace) for path in paths))
    peer = f"ours on {paths[0].stem}"
    if not (small.done and large.done):
        context.target(f"a query on {paths[1].stem}", peer, None, 2.0, "unchecked", 1)
        return
    results = [[run.json() for run in series.runs] for series in (small, large)]
    is_wrong = any(result["wrong"] for runs in results for result in runs)
    verdict = "DIFFER: from `instances`" if is_wrong else answers.AGREE
    for name in results[0][0]["seconds"]:
        times = [median(median(result["seconds"][name]) for result in runs) for runs in results]
        work = f"a query for a unit's {name} on {paths[1].stem} ({1e3 * times[1]:.2g} ms)"
        context.target(work, peer, ratio(times[1], times[0]), 2.0, verdict)


def relations(context: Context) -> None:
    chosen = [entry for entry in context.entries if entry.name in RELATED]
    for entry in chosen or [max(context.entries, key=lambda entry: entry.path.stat().st_size)]:
        ours, classifying = context.bench.race(
            _probe("relations", entry.path), classify(entry.path)
        )
        verdict = _sampled(context, entry.path) if ours.done else "unchecked"
        row: dict[str, Cell] = {"Ontology": entry.name}
        row["Relations"] = ours.runs[0].json() if ours.done else None
        row |= {"Ours, s": Cost.of(ours).time, "Classifying, s": Cost.of(classifying).time}
        row |= {"Ours, MiB": ours.mebibytes, "Classifying, MiB": classifying.mebibytes}
        context.report.add("Relations", row | {"Answers": verdict})
        work, outcome = f"`relations` of {entry.name}", (verdict, not ours.done)
        time = ratio(ours.seconds, classifying.seconds)
        memory = ratio(ours.mebibytes, classifying.mebibytes)
        context.target(f"{work}, time", CLASSIFYING, time, 5.0, *outcome)
        context.target(f"{work}, memory", CLASSIFYING, memory, 3.0, *outcome)


def _sampled(context: Context, path: Path) -> str:
    run = context.bench.run(_probe("check_relations", path))
    if run.outcome != DONE or not run.json()["checked"]:
        return "unchecked"
    checked, wrong = run.json()["checked"], run.json()["wrong"]
    return f"DIFFER: on {wrong} of {checked}" if wrong else f"a sample of {checked} agrees"


def _probe(task: str, *arguments: object) -> Program:
    script = HERE / "queries" / "probe.py"
    return Program([sys.executable, "-P", str(script), task, *map(str, arguments)])
