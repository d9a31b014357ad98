"""`check`, `entails`, `query` and `fragment`."""

import pytest

INCONSISTENT = "SubClassOf(:A owl:Nothing) ClassAssertion(:A :a)"
BEYOND_ALC = "EquivalentClasses(:A ObjectIntersectionOf(:B ObjectMinCardinality(2 :r :C)))"


def test_check_fails_on_an_unsatisfiable_class(cli, examples):
    outcome = cli("check", examples / "menu.omn")
    assert outcome.status == 1
    assert outcome.out.splitlines() == [
        "Unsatisfiable classes (1)",
        "  GardenPesto",
        "consistent, 1 unsatisfiable class, 0 empty properties",
    ]


def test_check_lists_empty_properties_and_passes(cli, ofn):
    outcome = cli("check", ofn("ObjectPropertyRange(:r owl:Nothing)"), "--json")
    assert outcome.status == 0
    assert outcome.json["empty_properties"] == ["t:r"]
    assert outcome.json["consistent"] and outcome.json["complete"]
    assert outcome.json["unsatisfiable"] == outcome.json["left_out"] == []


@pytest.mark.parametrize("words", [["check"], ["classify"], ["query", "A"]])
def test_inconsistency_is_status_1_with_an_answer(cli, ofn, words):
    command = [words[0], ofn(INCONSISTENT), *words[1:]]
    outcome = cli(*command, "--json")
    assert (outcome.status, outcome.json["consistent"]) == (1, False)
    assert cli(*command).out.startswith("inconsistent")


def test_entails_says_yes_or_no(cli, examples):
    pets = examples / "pets.ofn"
    assert cli("entails", pets, "miso Type Cat") == (0, "yes\n", "")
    assert cli("entails", pets, "CatOwner SubClassOf CatPurist") == (1, "no\n", "")
    outcome = cli("entails", pets, "CatOwner SubClassOf CatPurist", "--json")
    assert (outcome.status, outcome.json["entailed"]) == (1, False)


def test_entails_finds_labels_with_json_too(cli, examples):
    question = "commuter Type 'electric bicycle'"
    assert cli("entails", examples / "bicycles.owl", question, "--json").json["entailed"]


def test_a_no_says_when_axioms_are_left_out(cli, ofn):
    outcome = cli("entails", ofn(BEYOND_ALC), "B SubClassOf A", "--logic", "alc")
    assert outcome.out == "no (from the axioms in use; 1 is left out)\n"


def test_a_yes_says_when_it_is_void(cli, ofn):
    assert "inconsistent" in cli("entails", ofn(INCONSISTENT), "Thing SubClassOf A").out


def test_a_question_beyond_the_logic_is_refused(cli, ofn):
    path = ofn("SubClassOf(:A ObjectSomeValuesFrom(:r :A))")
    assert cli("entails", path, "A SubClassOf r min 2 A", "--logic", "alc").status == 3


def test_an_unknown_name_gets_the_nearest(cli, examples):
    outcome = cli("query", examples / "pets.ofn", "owns some Kat")
    assert outcome.status == 2
    assert "Cat" in outcome.error


def test_from_reads_with_the_first_file_s_declarations(cli, ofn, tmp_path):
    path = ofn("SubObjectPropertyOf(:r :s) ObjectPropertyAssertion(:r :a :b)")
    (tmp_path / "yes.ttl").write_text("<t:a> <t:s> <t:b> .")
    (tmp_path / "no.ttl").write_text("<t:b> <t:s> <t:a> .")
    assert cli("entails", path, "--from", "yes.ttl").status == 0
    assert cli("entails", path, "--from", "no.ttl").status == 1


def test_a_question_that_is_read_in_part_never_gets_a_yes(cli, ofn):
    path = ofn("SubClassOf(:A :B)")
    held = ofn("Import(<t:absent>) SubClassOf(:A :B)", name="held.ofn")
    failed = ofn("Import(<t:absent>) SubClassOf(:B :A)", name="failed.ofn")
    assert cli("entails", path, "--from", held).status == 3
    assert cli("entails", path, "--from", failed).status == 1


def test_query_on_an_expression(cli, examples):
    pets, name = examples / "pets.ofn", "http://example.org/pets#{}".format
    answer = cli("query", pets, "owns some (Cat or Dog)", "--json").json
    assert answer["equivalents"] == []
    assert answer["superclasses"] == [name("Person"), name("PetOwner")]
    assert answer["subclasses"] == [name("CatOwner"), name("CatPurist"), name("DogOwner")]
    assert answer["instances"] == [name("ada"), name("ben")]
    assert cli("query", pets, "owns some Cat", "--direct").out.splitlines() == [
        *("Equivalents (1)", "  CatOwner", "Superclasses (1)", "  PetOwner"),
        *("Subclasses (1)", "  CatPurist", "Instances (0)"),
    ]
    assert cli("query", pets, "Cat and Dog").out.startswith("unsatisfiable")


def test_fragment_counts_and_shows_what_is_outside(cli, ofn):
    ofn("Declaration(Class(:A))", BEYOND_ALC, "SubClassOf(:C ObjectMinCardinality(1 :r))")
    answer = cli("fragment", "test.ofn", "--json").json
    assert (answer["axioms"], answer["in_alc"], answer["complete"]) == (2, 1, False)
    assert cli("fragment", "test.ofn").out.splitlines() == [
        f"{answer['left_out'][0]['reason']} (1)",
        "  A EquivalentTo B and r min 2 C (test.ofn:3)",
        "2 logical axioms: 1 in ALC, 1 outside",
    ]
    assert cli("fragment", "test.ofn", "--strict").status == 3


@pytest.mark.parametrize("target", ["alc.owl", "alc.ttl", "alc.ofn"])
def test_the_written_fragment_is_complete_and_gives_the_same_answer(cli, ofn, examples, target):
    files = [examples / "family.ttl", ofn("Import(<t:absent>)", BEYOND_ALC)]
    assert cli("fragment", *files, "-o", target).status == 0
    expected = cli("classify", *files, "--logic", "alc", "--json").json
    answer = cli("classify", target, "--logic", "alc", "--json").json
    assert answer == expected | {"complete": True, "left_out": []}
