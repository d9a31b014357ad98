"""The rows on hard kinds of modelling and on the logic "el", at tiny sizes."""

import json
import sys

import pytest

from benchmarks import elk, run
from benchmarks.answers import INCONSISTENT, NOTHING, THING
from benchmarks.generators import cliffs, owl
from benchmarks.generators.cliffs.problem import Problem, Question
from benchmarks.rows import cliffs as rows
from owl_alc import Reasoner

A, B, C = map(owl.cls, "ABC")
ANN = owl.individual("ann")


@pytest.fixture
def command(tmp_path, monkeypatch, programs):
    def call(*arguments):
        words = [*arguments, "--repeats", "1", "-o", tmp_path / "out"]
        monkeypatch.setattr(sys, "argv", ["", *map(str, words)])
        return run.main(), json.loads((tmp_path / "out.json").read_text())

    return call


def chain():
    problem = Problem()
    problem.place(A, B, C)
    problem.place(B, C)
    problem.place(ANN, B)
    return problem


def test_the_known_answer_has_direct_parents_and_all_types():
    a, b, c, ann = map(owl.iri, [A, B, C, ANN])
    parents, types = {("parent", a, b), ("parent", b, c)}, {("type", ann, b), ("type", ann, c)}
    assert chain().facts() == parents | types


@pytest.mark.parametrize("fault", [None, "type", "instance"])
def test_an_answer_is_checked(fault, command, monkeypatch):
    problem = chain()
    problem.questions.append(Question(":C", C, [] if fault == "instance" else [ANN]))
    if fault == "type":
        problem.expect(ANN, A)
    monkeypatch.setattr(rows, "SIZES", {"chain": 3})
    monkeypatch.setitem(cliffs.KINDS, "chain", lambda size, random: problem)
    status, tables = command("--rows", "cliffs")
    assert status == (fault is not None)
    assert [row["Ontology"] for row in tables[rows.TABLE]] == ["chain-3", "chain-30"]
    assert tables[rows.TABLE][0]["Answers"].startswith("DIFFER" if fault else "as expected")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    owl.write(chain().axioms, tmp_path / "in/chain.ofn")
    return tmp_path / "in"


def test_elk_is_skipped_by_name(command, folder, tmp_path):
    def reason(*options):
        (row,) = command(folder, "--rows", "el", *options)[1]["Targets"]
        assert (row["Peer"], row["Met"]) == ("ELK", "skipped")
        return row["Answers"]

    assert "--elk" in reason()
    assert "no elk-reasoner jar" in reason("--elk", tmp_path)
    (tmp_path / "elk-reasoner-1.jar").touch()
    assert "JDK" in reason("--elk", tmp_path)


@pytest.mark.parametrize(("kind", "status"), [("parent", 0), ("equivalent", 1)])
def test_elk_s_answer_is_compared(kind, status, command, folder, programs):
    """Scripts play the compiler and the peer."""
    line = "\t".join([kind, owl.iri(A), owl.iri(C)])
    for name, script in [("javac", ""), ("java", f"echo '{line}'")]:
        (programs / name).write_text(f"#!/bin/sh\n{script}\n")
        (programs / name).chmod(0o755)
    (programs / "elk-reasoner-1.jar").touch()
    found, tables = command(folder, "--rows", "el", "--elk", programs)
    assert found == status and tables["Targets"][0]["Ratio"] > 0


def test_the_peer_is_given_no_imports(ofn, tmp_path):
    with pytest.raises(ValueError, match="imports"):
        elk.program(ofn("Import(<t:other>)"), tmp_path, tmp_path)


@pytest.mark.parametrize(
    ("link", "is_implied"),
    [
        (("parent", "t:A", "t:Twin"), True),
        (("parent", "t:Twin", "t:B"), True),
        (("parent", "t:B", THING), True),
        (("parent", "t:Empty", NOTHING), True),
        (("type", "t:a", "t:Twin"), True),
        (("parent", "t:B", "t:A"), False),
        (("parent", "t:A", NOTHING), False),
        (("type", "t:a", "t:Empty"), False),
        (INCONSISTENT, False),
    ],
)
def test_which_links_an_answer_implies(link, is_implied, ofn):
    path = ofn(
        "SubClassOf(:A :B) EquivalentClasses(:B :Twin) ClassAssertion(:A :a)",
        "SubClassOf(:Empty owl:Nothing)",
    )
    verdict = elk.verdict(Reasoner(path).classify().to_dict(), [link])
    assert verdict.startswith(elk.IMPLIED if is_implied else "DIFFER")
