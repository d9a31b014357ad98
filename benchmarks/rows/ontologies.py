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
        context.target(work, konclude.NAME, large.time, 0.2, large.verdict, lost)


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
    """Each OWL/XML file against its own axioms as RDF/XML, and against the folder's RDF/XML."""
    entries = [entry for entry in context.entries if OWL_XML in entry.files]
    if not entries:
        context.skip("RDF/XML", OWL_XML, "no ontology is there in OWL/XML")
        return
    whole, reading, given, verdicts = {}, {}, {}, []
    for entry in entries:
        name, source = entry.name, entry.files[OWL_XML]
        written = context.bench.scratch / f"converted-{name}.owl"
        context.bench.run(probe("convert", source, written))
        paths = [source, written, *([entry.files[RDF_XML]] if RDF_XML in entry.files else [])]
        owl, rdf, *other = context.bench.race(*(classify(path, "--stats") for path in paths))
        whole[name] = ratio(rdf.seconds, owl.seconds)
        reading[name] = ratio(_reading(rdf), _reading(owl))
        given[name] = ratio(other[0].seconds, owl.seconds) if other else None
        verdicts.append(_agreement(owl, [rdf, *other]))
        row: dict[str, Cell] = {"Ontology": name, "OWL/XML, s": Cost.of(owl).time}
        row |= {"Same axioms": whole[name], "Reading alone": reading[name]}
        row |= {"The folder's file": given[name]}
        row["Its size"] = ratio(paths[-1].stat().st_size, source.stat().st_size) if other else None
        context.report.add("RDF/XML, as a multiple of OWL/XML", row | {"Answers": verdicts[-1]})
    outcome = tally(verdicts), verdicts.count("unchecked")
    context.spread("`classify`, the same axioms in RDF/XML", OWL_XML, whole, (1.5, 1.5), *outcome)
    context.spread("reading alone, the same axioms", OWL_XML, reading, (1.5, None), *outcome)
    if any(given.values()):
        context.spread("`classify`, the folder's RDF/XML", OWL_XML, given, (1.5, 1.5), *outcome)


def _agreement(first: Series, others: list[Series]) -> str:
    if not all(series.done for series in (first, *others)):
        return "unchecked"
    expected, *found = (answers.our_facts(series.runs[0].json()) for series in (first, *others))
    return "; ".join(sorted({answers.verdict(facts, expected) for facts in found}))


def _reading(series: Series) -> float | None:
    """Up to the axioms, so with the mapping from triples."""
    if not series.done:
        return None
    phases = [run.json()["statistics"]["seconds"] for run in series.runs]
    return float(median(seconds["read"] + seconds.get("map", 0) for seconds in phases))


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
