import pytest

from benchmarks import answers, generate
from benchmarks.referee import PEER_ERRS, Referee
from owl_alc import Reasoner

SIZE = 600


@pytest.fixture(scope="module")
def reasoner(tmp_path_factory):
    return Reasoner(generate.generate("snomed", SIZE, tmp_path_factory.mktemp("snomed")))


@pytest.fixture(scope="module")
def referee():
    return Referee(generate.axioms("snomed", SIZE))


def test_it_finds_the_reasoner_s_subsumptions(reasoner, referee):
    names = [iri for iri in reasoner.classify().parents if "#Finding" in iri or "#Product" in iri]
    for name in names[::3]:
        above = {name, *reasoner.superclasses(name), *reasoner.equivalents(name)}
        found = {other for other in names if referee.holds(("parent", name, other))}
        assert found == above & set(names)


def test_it_blames_the_side_that_is_wrong(reasoner, referee):
    right = answers.our_facts(reasoner.classify().to_dict())
    _, child, parent = link = min(fact for fact in right if fact[0] == "parent")
    for wrong in (right - {link}, right | {("equivalent", child, parent)}):
        assert referee.verdict(right, wrong) == PEER_ERRS
        assert referee.verdict(wrong, right).startswith("DIFFER")
