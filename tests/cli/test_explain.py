"""`owl-alc explain`."""

import pytest

from owl_alc.evidence.models import finder

AXIOMS = [
    "SubClassOf(:A :B)",
    "SubClassOf(:B ObjectIntersectionOf(:C ObjectSomeValuesFrom(:r :C)))",
    "SubClassOf(:A :C)",
]


@pytest.fixture
def file(ofn):
    return ofn(*AXIOMS).name


def test_what_follows_has_justifications(cli, file):
    done = cli("explain", file, "A SubClassOf B", "--json")
    assert done.status == 0
    assert done.json == {
        "entailed": True,
        "justifications": [[{"axiom": "SubClassOf(<t:A> <t:B>)", "location": "test.ofn:2"}]],
        "model": None,
        "complete": True,
        "left_out": [],
    }
    found = cli("explain", file, "A SubClassOf C", "-n", 5, "--json").json["justifications"]
    assert [len(each) for each in found] == [1, 2]


def test_what_does_not_follow_has_a_counter_model(cli, file):
    done = cli("explain", file, "C SubClassOf A", "--json")
    assert (done.status, done.json["entailed"], done.json["justifications"]) == (1, False, [])
    assert done.json["model"] == {
        "elements": [0],
        "individuals": {},
        "classes": {"t:A": [], "t:B": [], "t:C": [0]},
        "properties": {"t:r": []},
        "witness": 0,
        "data": {},
        "anonymous": {},
    }
    assert "#0 (witness)\n    Types: C" in cli("explain", file, "C SubClassOf A").out


def test_a_proof_is_printed_or_given_as_json(cli, file):
    assert "denial of the claim" in cli("explain", file, "A SubClassOf B", "--proof").out
    proof = cli("explain", file, "A SubClassOf B", "--proof", "--json").json["proof"]
    assert [step["rule"] for step in proof["steps"]] == ["denial", "denial", "axiom", "opposites"]
    assert [each["location"] for each in proof["axioms"]] == ["test.ofn:2"]
    assert cli("explain", file, "B SubClassOf A", "--proof", "--json").json["proof"] is None


def test_the_output_of_dot_is_always_a_graph(cli, file):
    drawn = cli("explain", file, "B SubClassOf A", "--dot")
    assert drawn.status == 1 and drawn.out.startswith("digraph {") and '[label="r"]' in drawn.out
    *comments, graph = cli("explain", file, "A SubClassOf B", "--dot").out.splitlines()
    assert graph == "digraph {}" and all(line.startswith("//") for line in comments)


def test_with_no_axiom_the_status_says_whether_the_ontology_is_consistent(cli, ofn):
    sound = cli("explain", ofn(*AXIOMS))
    assert sound.status == 0 and "0 unsatisfiable classes" in sound.out

    broken = [*AXIOMS, "DisjointClasses(:B :C)"]
    done = cli("explain", ofn(*broken), "--json", "--proof")
    assert (done.status, done.json["entailed"], done.json["derived"]) == (0, False, ["t:A"])
    assert list(done.json["roots"]) == list(done.json["root_proofs"]) == ["t:B"]

    done = cli("explain", ofn(*broken, "ClassAssertion(:B :b)"), "--json")
    assert (done.status, done.json["entailed"]) == (1, True)
    assert [len(each) for each in done.json["justifications"]] == [3]


def test_the_answer_stands_where_there_is_no_finite_model(cli, ofn, monkeypatch):
    monkeypatch.setattr(finder, "LARGEST_SEARCHED", 2)
    path = ofn(
        "InverseFunctionalObjectProperty(:r)", "SubClassOf(:A ObjectMinCardinality(2 :r :A))"
    )
    done = cli("explain", path, "A SubClassOf Nothing", "--json")
    assert (done.status, done.json["model"]) == (1, None) and "infinite" in done.json["no_evidence"]
    assert "No counter-model is shown" in cli("explain", path, "A SubClassOf Nothing").out


def test_labels_are_read_even_for_json(cli, ofn):
    path = ofn(*AXIOMS, 'AnnotationAssertion(rdfs:label :A "first class")')
    assert cli("explain", path, "'first class' SubClassOf B", "--json").status == 0


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["A SubClassOf B", "-n", "0"], "a whole number from 1"),
        (["--dot"], "needs an AXIOM"),
        (["B SubClassOf A", "--dot", "--json"], "neither --json"),
        (["A SubClassOf Absent"], "Absent"),
    ],
)
def test_bad_usage(cli, file, words, error):
    done = cli("explain", file, *words)
    assert done.status == 2 and error in done.error


def test_a_time_out_is_no_answer(cli, pigeonhole):
    done = cli("explain", pigeonhole, "Crowded SubClassOf Nothing", "--timeout", 0.3)
    assert done.status == 4 and "no answer in 0.3 s" in done.error
