import pytest

from owl_alc.session.session import Session
from tests.support import notation as n

WORKSHOP = """
SubClassOf(:Saw :Tool) SubClassOf(:Fretsaw :Saw) SubClassOf(:Blade :Part)
SubClassOf(:Tool ObjectComplementOf(:Part))
SubClassOf(:Saw ObjectSomeValuesFrom(:holds :Blade))
SubObjectPropertyOf(ObjectInverseOf(:heldBy) :holds)
SubObjectPropertyOf(:holds ObjectInverseOf(:heldBy))
ObjectPropertyDomain(:holds :Tool) FunctionalObjectProperty(:heldBy)
ObjectPropertyAssertion(:holds :old :blade) ObjectPropertyAssertion(:heldBy :blade :mine)
SubDataPropertyOf(:teeth :count) DataPropertyAssertion(:teeth :blade "24"^^xsd:integer)
DataPropertyAssertion(:teeth :spare "9"^^xsd:integer)
DataPropertyAssertion(:count :spare "09"^^xsd:int)
"""


def written(cli, ofn, *options):
    assert (
        cli("classify", ofn(WORKSHOP), "-o", "new.ofn", "--inferences-only", *options).status == 0
    )
    lines = n.show(*Session("new.ofn").ontology.axioms).splitlines()
    return sorted(line for line in lines if not line.startswith("Declaration"))


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--infer classes", []),
        ("--infer classes --all", ["SubClassOf(:Fretsaw :Tool)"]),
        ("--infer types", ["ClassAssertion(:Tool :mine)", "ClassAssertion(:Tool :old)"]),
        ("--infer properties", ["InverseObjectProperties(:heldBy :holds)"]),
        ("--infer same,disjoint", ["DisjointClasses(:Part :Tool)", "SameIndividual(:mine :old)"]),
        ("--infer domains", ["ObjectPropertyRange(:heldBy :Tool)"]),
        ("--infer relations", ["SubClassOf(:Fretsaw ObjectSomeValuesFrom(:holds :Blade))"]),
        (
            "--infer values",
            [
                'DataPropertyAssertion(:count :blade "24"^^xsd:integer)',
                "ObjectPropertyAssertion(:heldBy :blade :old)",
                "ObjectPropertyAssertion(:holds :mine :blade)",
            ],
        ),
        ("--infer none", []),
    ],
)
def test_each_kind(cli, ofn, options, expected):
    assert written(cli, ofn, *options.split()) == expected


def test_the_default_is_classes_and_types_and_all_adds_the_indirect(cli, ofn):
    assert written(cli, ofn) == written(cli, ofn, "--infer", "types,classes") != []
    assert len(written(cli, ofn, "--infer", "disjoint", "--all")) == 3 * 2
    assert len(written(cli, ofn, "--infer", "relations", "--all")) == 3


@pytest.mark.parametrize("out", ["all.owl", "all.ttl", "all.owx"])
def test_every_kind_reads_back_and_leaves_nothing_new(cli, ofn, out):
    kinds = "--infer=classes,types,properties,values,same,disjoint,domains,relations"
    assert cli("classify", ofn(WORKSHOP), "-o", out, kinds, "--all").status == 0
    assert cli("entails", ofn(WORKSHOP), "--from", out).out == "yes\n"
    assert ", 0 new inferences" in cli("classify", out, "-o", "again.ofn", kinds, "--all").out


def test_none_converts_without_reasoning(cli, ofn, pigeonhole):
    for path in (pigeonhole, ofn("ClassAssertion(owl:Nothing :a)")):
        assert cli("classify", path, "-o", "plain.owx", "--infer", "none").status == 0
        assert set(Session(path).ontology.axioms) <= set(Session("plain.owx").ontology.axioms)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--infer types", "--infer needs -o OUT"),
        ("--all", "--all needs -o OUT"),
        ("-o out.ofn --infer tpyes", "--infer takes any of classes, types, properties"),
        ("-o out.ofn --infer none,types", "or else none"),
    ],
)
def test_wrong_options(cli, ofn, options, message):
    outcome = cli("classify", ofn(WORKSHOP), *options.split())
    assert outcome.status == 2 and message in outcome.error
