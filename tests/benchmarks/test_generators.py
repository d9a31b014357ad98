import pytest

from benchmarks import generate
from benchmarks.generators import owl, rules
from owl_alc import Reasoner


def classified(kind, size, path, **options):
    owl.write(generate.axioms(kind, size), path)
    return Reasoner(path, strict=True, **options).classify()


@pytest.mark.parametrize("kind", generate.GENERATORS)
def test_both_syntaxes_say_the_same(kind, tmp_path):
    size = 200 if kind in generate.REFERENCE_SIZES else generate.SMALLEST
    functional = classified(kind, size, tmp_path / "a.ofn")
    assert functional.consistent and functional.parents
    assert functional == classified(kind, size, tmp_path / "a.owx")


@pytest.mark.parametrize("kind", generate.REFERENCE_SIZES)
def test_the_seed_decides(kind):
    first, again, other = (list(generate.axioms(kind, 300, seed)) for seed in (1, 1, 2))
    assert first == again != other


def test_the_terminology_is_alc_and_mostly_satisfiable(tmp_path):
    result = classified("terminology", 1000, tmp_path / "a.ofn", logic="alc")
    assert len(result.parents) == 1000
    assert all("Mistaken" in iri for iri in result.unsatisfiable)


def test_a_third_of_the_medical_terminology_is_defined():
    kinds = [axiom[0] for axiom in generate.axioms("snomed", 20_000)]
    assert 0.28 < kinds.count("EquivalentClasses") / 20_000 < 0.38


@pytest.mark.parametrize("kind", ["assertions", "rules"])
def test_the_size_counts_assertions(kind):
    assert sum(axiom[0].endswith("Assertion") for axiom in generate.axioms(kind, 1234)) == 1234


def test_the_rule_selects_some_people_and_not_all(tmp_path):
    types = classified("rules", 300, tmp_path / "a.ofn").types
    local = {iri for iri, classes in types.items() if classes}
    assert local == rules.local_people(generate.axioms("rules", 300))
    assert 0 < len(local) < sum("person" in iri for iri in types)


@pytest.mark.parametrize(
    ("kind", "name", "satisfiable"),
    [
        ("pigeonhole", "Goal", False),
        ("thrashing", "Goal", False),
        ("failing-chain", "L0", False),
        ("binary-tree", "L0", True),
    ],
)
def test_the_hard_problems_have_their_answers(kind, name, satisfiable, tmp_path):
    assert Reasoner(generate.generate(kind, 4, tmp_path)).is_satisfiable(name) is satisfiable
