"""Measure the table of targets, on the generators and on any folders of ontologies.

Writes STEM.md, STEM.json and STEM.svg. The exit status is 1 if an answer differs from a peer's.
"""

import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import konclude, setting
from benchmarks.plot import plot
from benchmarks.process import Bench
from benchmarks.report import Report
from benchmarks.rows import cliffs, differences, drop_in, edits, generated, ontologies, queries
from benchmarks.rows.context import TARGETS, Context

ROWS = {  # the quick ones first
    "startup": generated.startup,
    "corpus": ontologies.corpus,
    "query": ontologies.queries,
    "edits": edits.edits,
    "syntax": ontologies.syntaxes,
    "diff": differences.differences,
    "rules": generated.rule_join,
    "lubm": queries.lubm,
    "relations": queries.relations,
    "few": queries.few_answers,
    "el": cliffs.el,
    "cliffs": cliffs.kinds,
    "terminology": generated.terminology,
    "assertions": generated.assertions,
    "snomed": generated.snomed,
    "stock": drop_in.sync_reasoner,
}
NEED_A_FOLDER = {"corpus", "diff", "el", "query", "syntax", "lubm", "relations", "stock"}


def main() -> int:
    parser = setting.new_parser("run", __doc__, Bench.repeats)
    add, seconds = parser.add_argument, setting.positive
    add("--rows", nargs="+", choices=ROWS, default=list(ROWS), help="all by default")
    add("--timeout", type=seconds, default=Bench.timeout, help="for a process (%(default)s s)")
    add("--long", type=seconds, default=Bench.long, help="do not repeat a run above these seconds")
    add("--query", action="append", default=[], metavar="NAME", help="an ontology to query")
    add("--stock-timeout", type=seconds, default=30.0, help="for that call (%(default)s s)")
    add("--stock-cache", type=Path, metavar="FOLDER", help="keeps owlready2's results for reuse")
    add("--elk", type=Path, metavar="FOLDER", help="has the jars of ELK and the OWL API")
    given = parser.parse_args()
    entries = setting.ontologies(parser, given)
    if unknown := set(given.query) - {entry.name for entry in entries}:
        parser.error(f"--query: no ontology is named {min(unknown)}")

    report = Report(given.output, [setting.SETTING, TARGETS])
    peer = konclude.version()
    with TemporaryDirectory(prefix="owl-alc-benchmarks-") as scratch:
        bench = Bench(Path(scratch), given.repeats, given.timeout, given.long)
        host = version("owlready2") if find_spec("owlready2") else "not installed"
        setting.describe(bench, report, {"Konclude": peer or "not installed", "owlready2": host})
        context = Context(
            bench,
            report,
            entries,
            has_konclude=peer is not None,
            scale=given.scale,
            queried=given.query,
            stock_timeout=given.stock_timeout,
            stock_cache=given.stock_cache,
            elk=given.elk,
        )
        for name in given.rows:
            if name in NEED_A_FOLDER and not entries:
                context.skip(f"the row `{name}`", "", "no folder was given")
            else:
                ROWS[name](context)
    if find_spec("matplotlib") is None:
        print("\nno plot: matplotlib is not installed")
    elif plot(report.tables, report.path(".svg")):
        print(f"\nplot: {report.path('.svg')}")
    print(f"\ntables: {report.path('.md')}")
    return int(report.has_disagreement())


if __name__ == "__main__":
    sys.exit(main())
