"""The row of `sync_reasoner()` beside owlready2's own call, which `stock.py` measures."""

from importlib.util import find_spec

from benchmarks import stock
from benchmarks.folder import OWL_XML, RDF_XML
from benchmarks.report import Cell, tally
from benchmarks.rows.context import Context

WORK, PEER = "`sync_reasoner()`", "owlready2's"


def sync_reasoner(context: Context) -> None:
    if not stock.has_java() or find_spec("owlready2") is None:
        context.skip(WORK, PEER, "the stock call needs Java and owlready2; one is not installed")
        return
    plan = stock.Plan(context.bench.repeats, context.stock_timeout, cache=context.stock_cache)
    ratios, verdicts, lost = {}, [], 0
    for entry in context.entries:
        if (path := entry.files.get(RDF_XML) or entry.files.get(OWL_XML)) is None:
            continue
        result = stock.compare(path, plan)
        ratios[entry.name] = result.ratio
        lost += result.stock_seconds is not None and result.our_seconds is None
        verdicts.append(_verdict(result))
        row: dict[str, Cell] = {"Ontology": entry.name}
        row["Ours, s"] = result.our_seconds or _untimed(result.our_outcome)
        row["Stock, s"] = result.stock_seconds or _untimed(result.stock_outcome)
        row |= {"Time ratio": result.ratio, "Answers": verdicts[-1]}
        context.report.add("The call from owlready2", row)
    context.spread(WORK, PEER, ratios, (1 / 25, 1 / 4), tally(verdicts), lost)


def _untimed(outcome: str) -> str:
    return "no answer in a timed run" if outcome in stock.ANSWERS else outcome


def _verdict(result: stock.Comparison) -> str:
    if result.stock_outcome not in stock.ANSWERS:
        return "unchecked"
    if result.unexplained:
        return f"DIFFER: in {len(result.unexplained)}, such as {result.unexplained[0].what}"
    return "agree, but for known differences" if result.differences else "agree"
