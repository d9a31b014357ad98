"""The rows on a folder's ontologies: beside Konclude, by syntax, and queries."""

from pathlib import Path
from statistics import median

from benchmarks import answers, konclude
from benchmarks.duel import Duel
from benchmarks.folder import OWL_XML, RDF_XML, Entry
from benchmarks.process import DONE, Series, classify, probe
from benchmarks.report import Cell, Cost, ratio, tally
from benchmarks.rows.context import ONTOLOGIES, Context

LARGEST = 2  # files that have a target of their own
QUERIED = 3  # ontologies, unless they are named


def corpus(context: Context) -> None:
    duels = [_duel(context, entry) for entry in context.entries]
    if not context.has_konclude:
        context.skip("`classify` on the folder", konclude.NAME, "Konclude is not installed")
        return
    outcome = tally([d.verdict for d in duels]), sum(d.ours.seconds is None for d in duels)
    times, memories = {d.name: d.time for d in duels}, {d.name: d.memory for d in duels}
    context.spread("`classify`, time", konclude.NAME, times, (1.0, 3.0), *outcome)
    context.spread("`classify`, memory", konclude.NAME, memories, (0.7, None), *outcome)
    sizes = {entry.name: entry.path.stat().st_size for entry in context.entries}
    for large in sorted(duels, key=lambda d: -sizes[d.name])[:LARGEST]:
        work, lost = f"`classify` on {large.name}, time", large.ours.seconds is None
        context.target(work, konclude.NAME, large.time, 0.6, large.verdict, lost)


def _duel(context: Context, entry: Entry) -> Duel:
    """Both sides get the same file. If Konclude cannot have the original, we write it one."""
    path = entry.path
    if context.has_konclude and not konclude.can_read(path):
        path = context.bench.scratch / f"converted-{entry.name}.owx"
        outcome = context.bench.run(probe("convert", entry.path, path)).outcome
        if outcome != DONE or not konclude.can_read(path):
            (ours,) = context.bench.race(classify(entry.path))
            result = Duel(entry.name, Cost.of(ours), Cost("cannot be given it"), "unchecked")
            context.record(ONTOLOGIES, result)
            return result
    return context.duel(ONTOLOGIES, entry.name, path)


def syntaxes(context: Context) -> None:
    pairs = [entry for entry in context.entries if {RDF_XML, OWL_XML} <= entry.files.keys()]
    if not pairs:
        context.skip("RDF/XML", OWL_XML, "no ontology is there in both syntaxes")
        return
    whole, reading, verdicts, lost = {}, {}, [], 0
    for entry in pairs:
        paths = entry.files[RDF_XML], entry.files[OWL_XML]
        rdf, owl = context.bench.race(*(classify(path, "--stats") for path in paths))
        whole[entry.name] = ratio(rdf.seconds, owl.seconds)
        reading[entry.name] = ratio(_reading(rdf), _reading(owl))
        if rdf.done and owl.done:
            verdicts.append(
                answers.verdict(*(answers.our_facts(s.runs[0].json()) for s in (rdf, owl)))
            )
        else:
            verdicts.append("unchecked")
            lost += 1
        row: dict[str, Cell] = {"Ontology": entry.name}
        row["Size ratio"] = ratio(*(path.stat().st_size for path in paths))
        row |= {"RDF/XML, s": Cost.of(rdf).time, "OWL/XML, s": Cost.of(owl).time}
        row |= {"Time ratio": whole[entry.name], "Reading alone": reading[entry.name]}
        context.report.add("Syntaxes", row | {"Answers": verdicts[-1]})
    context.spread("`classify` from RDF/XML", OWL_XML, whole, (1.5, 1.5), tally(verdicts), lost)
    context.spread("reading RDF/XML", OWL_XML, reading, (1.5, None), "", lost)


def _reading(series: Series) -> float | None:
    if not series.done:
        return None
    phases = [run.json()["statistics"]["seconds"] for run in series.runs]
    return float(median(seconds["read"] for seconds in phases))


def queries(context: Context) -> None:
    chosen = [entry for entry in context.entries if entry.name in context.queried]
    for entry in chosen or sorted(context.entries, key=lambda e: -_definitions(e.path))[:QUERIED]:
        work, peer = f"a query on {entry.name}", "our classification"
        (series,) = context.bench.race(probe("query", entry.path))
        results = [run.json() for run in series.runs] if series.done else []
        if not results or not results[0]["queries"]:
            context.skip(work, peer, "it has no ∃ to ask about" if results else series.outcome)
            continue
        classification = median(result["classification"] for result in results)
        seconds = [median(runs) for runs in zip(*(r["queries"] for r in results), strict=True)]
        wrong = max(result["wrong"] for result in results)
        verdict = f"DIFFER: on {wrong} of {len(seconds)}" if wrong else answers.AGREE
        row: dict[str, Cell] = {"Ontology": entry.name, "Classification, ms": 1e3 * classification}
        row |= {"First query, ms": 1e3 * seconds[0], "Median query, ms": 1e3 * median(seconds)}
        row |= {"Slowest query, ms": 1e3 * max(seconds), "Answers": verdict}
        context.report.add("Queries", row)
        work = f"{work}, median of {len(seconds)}"
        context.target(work, peer, median(seconds) / classification, 1 / 50, verdict)


def _definitions(path: Path) -> int:
    return path.read_bytes().count(b"quivalentClass")  # as OWL and RDF both spell it
