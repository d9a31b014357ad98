from benchmarks.folder import entries
from benchmarks.process import Bench
from benchmarks.report import Report
from benchmarks.rows.context import Context
from benchmarks.rows.differences import EDITS, differences, edited

AXIOMS = [f"SubClassOf(:C{i} :C{i // 2})" for i in range(1, 40)]


def test_so_many_axioms_are_edited():
    assert sum(a != b for a, b in zip(AXIOMS, edited(AXIOMS), strict=True)) == EDITS


def test_the_row_checks_the_difference_that_it_times(ofn, tmp_path):
    folder = ofn(*AXIOMS, "ClassAssertion(:C39 :a)").parent
    report, bench = Report(tmp_path / "out", []), Bench(tmp_path, repeats=1)
    differences(Context(bench, report, entries([folder]), False, 1.0, [], 1.0, None, None))
    assert [(row["Answers"], row["Lost"] > 0) for row in report.tables["Differences"]] == [
        ("agree", True)
    ] * 2
