import pytest

from owl_alc import Reasoner
from owl_alc.files.loading import load
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.functional.writer import functional

THING = "http://www.w3.org/2002/07/owl#Thing"

EVERY_KIND = [
    "SubClassOf(:A ObjectIntersectionOf(:B :D))",
    "EquivalentClasses(:B :C)",
    "SubClassOf(:Empty ObjectIntersectionOf(:A ObjectComplementOf(:C)))",
    "SubClassOf(owl:Thing :All)",
    "ClassAssertion(ObjectUnionOf(:A :Empty) :a)",
    "Declaration(NamedIndividual(:b))",
]


def written(path):
    ontology = load([str(path)], LoadOptions(annotations=True), Control())
    lines = {functional(axiom) for axiom in ontology.axioms + ontology.annotation_axioms}
    return ontology, {line for line in lines if not line.startswith("Declaration")}


def test_json(cli, ofn):
    outcome = cli("classify", ofn(*EVERY_KIND), "--json")
    assert (outcome.status, outcome.err) == (0, "")
    assert outcome.json == {
        "consistent": True,
        "unsatisfiable": ["t:Empty"],
        "equivalent": [[THING, "t:All"], ["t:B", "t:C"]],
        "parents": {"t:A": ["t:B", "t:C", "t:D"], "t:All": [], "t:B": [], "t:C": [], "t:D": []},
        "types": {"t:a": ["t:A"], "t:b": []},
        "complete": True,
        "left_out": [],
        "undecided": [],
    }


def test_the_tree_marks_what_is_new(cli, ofn):
    labelled = ofn(*EVERY_KIND, 'AnnotationAssertion(rdfs:label :D "a label")', "SubClassOf(:A :C)")
    assert cli("classify", labelled).out.splitlines() == [
        "Thing = All *",
        "├── 'a label'",
        "│   └── A *",
        "│       └── • a *",
        "├── B = C",
        "│   └── A (see above)",
        "└── • b",
        "Nothing (unsatisfiable classes)",
        "└── Empty *",
        "",
        "consistent, 6 classes, 1 unsatisfiable, 2 individuals, 5 new inferences (marked *)",
    ]


def test_an_inconsistent_ontology_has_empty_lists_and_writes_nothing(cli, ofn, tmp_path):
    path = ofn("ClassAssertion(owl:Nothing :a)")
    outcome = cli("classify", path, "--json", "-o", "out.ttl")
    assert outcome.status == 1
    assert outcome.json["consistent"] is False
    assert not any(outcome.json[key] for key in ("unsatisfiable", "equivalent", "parents", "types"))
    assert "out.ttl is not written" in cli("classify", path, "-o", "out.ttl").out
    assert not (tmp_path / "out.ttl").exists()


def test_what_is_left_out_is_listed_and_warned_of_once(cli, ofn):
    ofn("SubClassOf(:A :B)", "TransitiveObjectProperty(:r)")
    outcome = cli("classify", "test.ofn", "--logic", "alc", "--json")
    (item,) = outcome.json["left_out"]
    assert (item["axiom"], item["location"]) == ("TransitiveObjectProperty(<t:r>)", "test.ofn:3")
    assert outcome.json["complete"] is False
    (warning,) = outcome.err.splitlines()
    assert "warning" in warning and item["reason"] in warning

    refused = cli("classify", "test.ofn", "--logic", "alc", "--json", "--strict")
    assert refused.status == 3
    assert "test.ofn:3" in refused.error


def test_a_missing_import_is_named_and_can_be_supplied(cli, ofn, tmp_path):
    ofn("Import(<t:other>)", "SubClassOf(:A :B)")
    assert "t:other" in cli("classify", "test.ofn").err
    (tmp_path / "elsewhere").mkdir()
    ofn("SubClassOf(:B :C)", name="elsewhere/b.ofn")
    answer = cli("classify", "test.ofn", "--import", "t:other=elsewhere/b.ofn", "--json").json
    assert answer["complete"] and answer["parents"]["t:B"] == ["t:C"]


@pytest.mark.parametrize("extension", ["owl", "rdf", "ttl", "nt", "owx", "ofn"])
def test_output_has_the_input_and_the_inferences(cli, examples, tmp_path, extension):
    source, target = examples / "bicycles.owl", tmp_path / f"out.{extension}"
    assert cli("classify", source, "-o", target).status == 0
    name = "<http://example.org/bicycles#{}>".format
    assert written(target)[1] == written(source)[1] | {
        f"SubClassOf({name('ElectricBicycle')} {name('Bicycle')})",
        f"ClassAssertion({name('ElectricBicycle')} {name('commuter')})",
    }
    assert "0 new inferences" in cli("classify", target).out


def test_output_keeps_imports_as_imports(cli, ofn, tmp_path):
    ofn("<t:other> SubClassOf(:B :C) EquivalentClasses(:D ObjectUnionOf(:B :E))", name="other.ofn")
    ofn("Import(<t:other>)", "SubClassOf(:A :B)")
    cli("classify", "test.ofn", "-o", "out.txt", "--format", "functional")
    text = (tmp_path / "out.txt").read_text()
    assert "Import(" in text and text.count("SubClassOf") == 3 and "Equivalent" not in text


def test_inferences_alone_give_the_same_classification_again(cli, ofn, tmp_path):
    path = ofn(*EVERY_KIND)
    cli("classify", path, "-o", "new.ofn", "--inferences-only")
    assert written(tmp_path / "new.ofn")[1] == {
        *(f"SubClassOf(<t:A> <t:{name}>)" for name in "BCD"),
        f"EquivalentClasses(<{THING}> <t:All>)",
        "EquivalentClasses(<t:Empty> <http://www.w3.org/2002/07/owl#Nothing>)",
        "ClassAssertion(<t:A> <t:a>)",
    }
    assert Reasoner([path, tmp_path / "new.ofn"]).classify() == Reasoner(path).classify()


def test_output_can_be_standard_output(cli, ofn):
    path = ofn("SubClassOf(:A ObjectIntersectionOf(:B :B))")
    outcome = cli("classify", path, "-o", "-", "--format", "ntriples", "--inferences-only")
    assert "<t:A> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <t:B> ." in outcome.out
    assert "1 new inference" in outcome.err and "inference" not in outcome.out


def test_stats_go_to_standard_error_and_into_the_json(cli, ofn):
    outcome = cli("classify", ofn(*EVERY_KIND), "--json", "--stats")
    statistics = outcome.json["statistics"]
    assert "read" in statistics["seconds"] and statistics["counts"]
    assert len(outcome.err.splitlines()) == sum(map(len, statistics.values())) + 1


def test_a_limit_can_be_lowered_and_raised(cli, ofn):
    path = ofn(f"SubClassOf(:A {'ObjectSomeValuesFrom(:r ' * 2500}:B{')' * 2500})")
    refused = cli("classify", path)
    assert refused.status == 2
    assert "--limit nesting=N" in refused.error
    assert cli("classify", path, "--json", "--limit", "nesting=3000").json["consistent"]
    assert cli("classify", ofn(*EVERY_KIND), "--limit", "nesting=1").status == 2
