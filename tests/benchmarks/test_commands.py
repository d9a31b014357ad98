"""The two commands at tiny sizes. A script that gives a prepared answer plays Konclude."""

import json
import sys

import pytest

from benchmarks import ablation, konclude, run
from benchmarks.generators import owl

A, B, C, D = map(owl.cls, "ABCD")
ANN, R = owl.individual("ann"), owl.role("r")
AXIOMS = [
    owl.subclass(A, owl.and_(B, owl.some(R, C))),
    owl.equivalent(C, D),
    owl.subclass(C, B),
    owl.instance(A, ANN),
]
ANSWER = [
    owl.subclass(A, B),
    owl.equivalent(D, C),
    owl.subclass(D, B),
    owl.instance(A, ANN),
    owl.instance(B, ANN),
]


@pytest.fixture
def command(tmp_path, monkeypatch, programs):
    """Runs a module's `main`, and returns its status and its tables."""

    def call(module, *arguments):
        words = [*arguments, "--repeats", "1", "-o", tmp_path / "out"]
        monkeypatch.setattr(sys, "argv", ["", *map(str, words)])
        return module.main(), json.loads((tmp_path / "out.json").read_text())

    return call


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in/deep").mkdir(parents=True)
    owl.write(AXIOMS, tmp_path / "in/deep/tiny.owx")
    return tmp_path / "in"


@pytest.fixture
def peer(programs):
    """Installs a Konclude that writes the given axioms, and keeps a copy of its input."""

    def install(answer):
        owl.write(answer, programs / "answer.owx")
        (programs / "Konclude").write_text(
            f"#!/bin/sh\n[ $1 = -h ] || /bin/cp $5 {programs}/input\n"
            f"[ $1 = -h ] || /bin/cp {programs}/answer.owx $7\n"
        )
        (programs / "Konclude").chmod(0o755)

    return install


def test_missing_peers_are_skipped_by_name(command, folder, tmp_path):
    status, tables = command(run, folder, "--scale", "0.001")
    skipped = [row["Answers"] for row in tables["Targets"] if row["Met"] == "skipped"]
    assert status == 0
    assert skipped.count("Konclude is not installed") == 4
    assert any("Java" in reason for reason in skipped)
    answers = {row["Ontology"]: row["Answers"] for row in tables["Generated ontologies"]}
    assert (answers["rules-100"], answers["snomed-350"]) == ("agree", "unchecked")
    assert tables["Queries"][0]["Answers"] == "agree"
    assert "| `classify` on ten axioms" in (tmp_path / "out.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("lost", [None, 0, 1, 4])
def test_a_disagreement_shows_in_the_row(lost, command, folder, peer):
    peer([axiom for n, axiom in enumerate(ANSWER) if n != lost])
    status, tables = command(run, folder, "--rows", "corpus")
    verdict = "agree" if lost is None else "DIFFER"
    assert status == (lost is not None)
    assert tables["Ontologies"][0]["Answers"].startswith(verdict)
    assert tables["Targets"][0]["Answers"].startswith(verdict)


def test_the_peer_never_sees_an_import(command, folder, peer, programs):
    peer(ANSWER)
    importer = folder / "importer.ofn"
    importer.write_text("Ontology(<t:o> Import(<t:missing>) SubClassOf(<t:X> <t:Y>))")
    with pytest.raises(ValueError, match="imports"):
        konclude.program(importer, realise=False)
    command(run, folder, "--rows", "corpus", "--only", "importer")
    given = (programs / "input").read_text()
    assert "t:X" in given and "t:missing" not in given


def test_the_plot_names_the_worst_point(command, folder, peer, tmp_path):
    pytest.importorskip("matplotlib")
    peer(ANSWER)
    command(run, folder, "--rows", "corpus")
    assert ">worst: tiny<" in (tmp_path / "out.svg").read_text(encoding="utf-8")


def test_two_syntaxes_are_compared(command, tmp_path, examples, python_process):
    (tmp_path / "both").mkdir()
    for name in ("pets.owl", "pets.owx"):
        python_process("-m", "owl_alc", "classify", examples / "pets.ofn", "-o", f"both/{name}")
    _, tables = command(run, tmp_path / "both", "--rows", "syntax")
    (row,) = tables["RDF/XML, as a multiple of OWL/XML"]
    assert (row["Ontology"], row["Answers"]) == ("pets", "agree")
    assert row["Same axioms"] > 0 and row["The folder's file"] > 0


def test_the_ablation_switches_something_off(command, folder):
    options = ["--problems", "inclusions", "--scale", "0.02", "--timeout", "30"]
    status, tables = command(ablation, folder, *options, "--off", "absorption+saturation")
    assert status == 0
    assert [row["Problem"] for row in tables[ablation.RATIOS]] == ["inclusions-6", "tiny"]
    assert tables[ablation.GAINS][0]["Answers"] == "agree"
    assert "→" in tables[ablation.GAINS][0]["Work there"]


def test_the_ablation_reports_a_changed_answer():
    effect = ablation.Effect("p", ablation.Trial(1, "one", {}), ablation.Trial(1, "other", {}))
    assert ablation.summary("learning", [effect])["Answers"] == "DIFFER: on p"


@pytest.mark.parametrize(
    ("module", "words", "cause"),
    [
        (run, ["nowhere"], "nowhere is not a folder"),
        (run, ["--query", "absent"], "no ontology is named absent"),
        (ablation, ["--off", "gravity"], "gravity is not one of"),
    ],
)
def test_bad_arguments_are_named(module, words, cause, command, capsys):
    with pytest.raises(SystemExit):
        command(module, *words)
    assert cause in capsys.readouterr().err
