"""The further tests of `check`, and `--each`."""

import os
import sys

import pytest

from owl_alc.collection import worker

TURTLE = "@prefix : <http://example.org/pets#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
PETS = "http://example.org/pets#"


@pytest.fixture
def check(cli, examples, tmp_path):
    """Checks pets.ofn with one option that takes a file."""

    def run(option, text, *more, name="asked.txt", encoding="utf-8"):
        (tmp_path / name).write_text(text, encoding=encoding, newline="")
        return cli("check", examples / "pets.ofn", option, name, *more)

    return run


def found(outcome):
    return [(each["kind"], each["location"].split(os.sep)[-1]) for each in outcome.json["findings"]]


def test_a_missing_inference_has_its_line_and_a_counter_model(check):
    text = "# must hold\n\nCatPurist SubClassOf CatOwner  # it does\nPetOwner SubClassOf CatOwner\n"
    outcome = check("--expect", text, "--json")
    assert (outcome.status, found(outcome)) == (1, [("missing", "asked.txt:4")])
    model = outcome.json["findings"][0]["model"]
    assert model["witness"] in model["classes"][PETS + "PetOwner"]
    assert model["witness"] not in model["classes"][PETS + "CatOwner"]
    out = check("--expect", text).out
    assert "asked.txt:4: PetOwner SubClassOf CatOwner does not follow" in out
    assert "(witness)" in out and "rex" not in out


def test_each_forbidden_axiom_is_tested_alone_and_justified(check):
    outcome = check("--forbid", "Cat SubClassOf Dog\nben Type DogOwner", "--json")
    assert (outcome.status, found(outcome)) == (1, [("forbidden", "asked.txt:2")])
    assert len(outcome.json["findings"][0]["justification"]) == 3


@pytest.mark.parametrize(
    "text",
    [
        "miso Type Cat",
        ":miso Type :Cat\r\nada owns miso\r\n",
        f"<{PETS}miso> Type <{PETS}Cat>  # as stated in 1.2.",
        "Class: CatPurist SubClassOf: CatOwner",
        "DisjointClasses: Cat, Dog, Person",
        "{miso} SubClassOf Cat",
        TURTLE + ":miso a :Cat .",
        TURTLE + ":ben :owns [ a :Dog ] .",
        f"<{PETS}ada> <{PETS}owns> <{PETS}miso> .",
        f"# a comment\nOntology(ClassAssertion(<{PETS}Cat> <{PETS}miso>))",
        f"Prefix: : <{PETS}>\nOntology:\nIndividual: miso Types: Cat",
        f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="{PETS}">'
        f'<Cat rdf:about="{PETS}miso"/></rdf:RDF>',
        f'{{"@id": "{PETS}miso", "@type": "{PETS}Cat"}}',
    ],
)
def test_text_and_every_syntax_are_told_apart_by_their_content(check, text):
    assert check("--expect", text, name="asked.omn").status == 0
    assert check("--forbid", text, encoding="utf-8-sig").status == 1


def test_lines_may_come_from_a_pipe(python_process, examples):
    words = ["-m", "owl_alc", "check", examples / "pets.ofn", "--expect", "-"]
    assert "<stdin>:2: ada Type Dog" in python_process(*words, input="\nada Type Dog").stdout
    assert "not an ontology" in python_process(*words, input=TURTLE + ":ada a :Dog .").stderr


def test_axioms_that_share_an_anonymous_individual_are_one_test(check):
    outcome = check("--expect", TURTLE + ":ada :owns [ a :Dog ] .", "--json")
    assert found(outcome) == [("missing", "asked.txt:2")]


@pytest.mark.parametrize("option", ["--expect", "--forbid"])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("miso Type Cat\nmiso Type Kat", "asked.txt:2: the ontology has no class named 'Kat'"),
        (":Kat SubClassOf Thing", "asked.txt:1: the ontology has no class"),
        ("\nCat SubClasOf Dog", "asked.txt:2: "),
        ("Class: Cat", "cannot be tested"),
        (TURTLE + ":Kat a owl:Class .\n:miso a :Kat .", "asked.txt:3: the ontology has no class"),
        (TURTLE + ":miso a :Cat .\n:ada :own :miso .", "asked.txt:3: "),
        (TURTLE + ":miso a :Cat .\n:Cat owl:disjointwith :Dog .", "asked.txt:3"),
        (TURTLE + ":Cat a owl:Class .", "no logical axiom"),
    ],
)
def test_a_slip_in_an_expectation_is_an_error(check, option, text, message):
    outcome = check(option, text)
    assert outcome.status == 2 and message in outcome.error


def test_the_imports_of_an_expectation_are_not_tested(cli, ofn):
    ofn("<t:base>", "SubClassOf(:A :B)", name="base.ofn")
    asked = ofn("Import(<t:base>)", "SubClassOf(:B :A)", name="asked.ofn")
    assert cli("check", ofn("Import(<t:base>)"), "--forbid", asked).status == 0


def test_a_question_beyond_the_logic_is_refused_with_its_line(check):
    outcome = check("--expect", "ada Type owns min 2 Cat", "--logic", "alc")
    assert outcome.status == 3 and "asked.txt:1" in outcome.error


def test_an_inconsistency_is_the_one_finding(cli, ofn, tmp_path):
    (tmp_path / "asked").write_text("A SubClassOf B")
    path = ofn("SubClassOf(:B :A)", "SubClassOf(:A owl:Nothing) ClassAssertion(:A :a)")
    outcome = cli("check", path, "--forbid", "asked", "--equivalences", "none", "--json")
    assert found(outcome) == found(cli("check", path, "--json")) == [("inconsistent", "test.ofn:3")]


def test_root_causes_come_first(cli, ofn):
    path = ofn("SubClassOf(:A :Z)", "SubClassOf(:Z :B)", "DisjointClasses(:Z :B)")
    outcome = cli("check", path, "--equivalences", "none", "--json")
    assert found(outcome) == [("unsatisfiable", "test.ofn:3"), ("unsatisfiable", "test.ofn:2")]
    assert ["justification" in each for each in outcome.json["findings"]] == [True, False]


def test_equivalences(cli, ofn):
    asserted = ["EquivalentClasses(:A :B)", "EquivalentClasses(:B :C)"]
    assert cli("check", ofn(*asserted), "--equivalences", "asserted").status == 0
    outcome = cli("check", ofn(*asserted), "--equivalences", "none", "--json")
    assert [kind for kind, _ in found(outcome)] == ["equivalence"] * 2
    path = ofn(*asserted, "SubClassOf(:D :E) SubClassOf(:E :D)")
    outcome = cli("check", path, "--equivalences", "asserted", "--json")
    assert (outcome.status, found(outcome)) == (1, [("equivalence", "test.ofn:4")])
    assert cli("check", path).status == 0


def test_a_profile(cli, examples):
    inside, outside = (
        cli("check", examples / "pets.ofn", "--profile", p, "--json") for p in ("DL", "el")
    )
    assert (inside.status, inside.json["in_profile"], found(inside)) == (0, True, [])
    assert (outside.status, outside.json["in_profile"]) == (1, False)
    assert found(outside) == [("profile", "pets.ofn:29")]


def test_a_finding_stands_when_there_is_no_time_for_its_evidence(check, cli, examples):
    outcome = check("--forbid", "ben Type DogOwner\nmiso Type Cat", "--budget", "1e-9")
    assert outcome.status == 1
    assert outcome.out.count("no time for its evidence") == 2
    outcome = cli("check", examples / "menu.omn", "--profile", "DL", "--budget", "1e-9")
    assert outcome.status == 1 and "no time to find the root causes" in outcome.out


def test_each_file_gets_its_own_answer_and_the_worst_status_counts(cli, examples, pigeonhole):
    files = [str(examples / "pets.ofn"), str(examples / "menu.omn"), "absent.owl", str(pigeonhole)]
    outcome = cli("check", "--each", *files, "--timeout", 2, "--jobs", 2, "--json")
    rows = outcome.json["files"]
    assert (outcome.status, list(rows), outcome.json["complete"]) == (4, files, False)
    assert [rows[path] for path in files[:2]] == [cli("check", p, "--json").json for p in files[:2]]
    assert rows["absent.owl"] == {"error": "absent.owl: no such file"}
    assert rows[files[3]]["error"].startswith("no answer in 2 s")


@pytest.mark.skipif(sys.platform == "win32", reason="it needs a named pipe")
def test_a_file_that_never_ends_costs_only_its_row(cli, ofn, tmp_path, monkeypatch):
    monkeypatch.setattr(worker, "GRACE", 0.1)
    os.mkfifo(tmp_path / "silent.owl")
    path = ofn("TransitiveObjectProperty(:r)")
    outcome = cli(
        "check", "--each", "silent.owl", path, "--jobs", 1, "--timeout", 1.5, "--logic", "alc"
    )
    assert [line.split()[0] for line in outcome.out.splitlines()] == ["error", "passed", "2"]
    assert outcome.status == 4 and f"{path}: warning: " in outcome.err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("a --jobs 2", "--jobs needs --each"),
        ("--each a -", "standard input"),
        ("--each a --forbid -", "standard input"),
        ("- --expect -", "only once"),
        ("a --profile Full", "one of DL, EL, QL, RL"),
        ("a --expect absent.txt", "absent.txt: No such file"),
    ],
)
def test_a_mistake_in_the_options(cli, words, message):
    outcome = cli("check", *words.split())
    assert outcome.status == 2 and message in outcome.error
