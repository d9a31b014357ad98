"""The rows on SPARQL and relations, at tiny sizes."""

import json
import sys

from benchmarks import run
from benchmarks.queries.lubm import NAMESPACE

CAMPUS = f"""Prefix(:=<{NAMESPACE}>) Ontology(
SubClassOf(:GraduateStudent :Student) ClassAssertion(:GraduateStudent :ann)
SubClassOf(:Student ObjectSomeValuesFrom(:takesCourse :Course)))"""


def test_the_rows_check_their_answers(tmp_path, monkeypatch, programs):
    (tmp_path / "in").mkdir()
    (tmp_path / "in/campus.ofn").write_text(CAMPUS)
    words = f"--rows lubm relations --repeats 1 -o {tmp_path / 'out'}".split()
    monkeypatch.setattr(sys, "argv", ["", str(tmp_path / "in"), *words])
    assert run.main() == 0
    tables = json.loads((tmp_path / "out.json").read_text())
    assert tables["Targets"][0]["Ratio"] > 0
    assert [tables["Relations"][0][key] for key in ("Relations", "Answers")] == [
        2,
        "a sample of 2 agrees",
    ]
