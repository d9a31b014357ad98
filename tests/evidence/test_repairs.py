import pickle
from itertools import combinations, product
from random import Random

import pytest

import owl_alc
from owl_alc import Reasoner
from owl_alc.evidence import repair_search
from owl_alc.evidence.repair_sets import HittingSets
from owl_alc.owl import kinds as k
from owl_alc.owl.equivalence import structure
from owl_alc.runtime.control import Control
from tests.support import notation as n
from tests.support.answers import kernel_for
from tests.support.generators import generate


def texts(repairs):
    return [[str(axiom) for axiom in repair] for repair in repairs]


def is_faulty(axioms, claim):
    kernel = kernel_for(axioms)
    if claim is not None:
        return kernel.entails([claim])
    return not kernel.is_consistent() or bool(kernel.unsatisfiable_classes())


def a_claim(reasoner, axioms):
    """A subsumption that follows and is not stated."""
    for sub, sup in product(n.names(axioms, k.CLASS), repeat=2):
        text = f"<{sub.text}> SubClassOf <{sup.text}>"
        if sub != sup and n.subclass(sub, sup) not in axioms and reasoner.entails(text):
            return n.subclass(sub, sup), text
    return None, None


@pytest.mark.filterwarnings("ignore::owl_alc.IncompleteWarning")
@pytest.mark.parametrize("profile", ["alc", "el", "shiq", "sroiq", "sroiq_d"])
def test_repairs_are_sufficient_minimal_and_the_smallest(profile, ofn):
    mended = 0
    for seed in range(8):
        axioms = list({structure(each): each for each in generate(profile, seed)[0]}.values())
        reasoner = Reasoner(ofn(n.show(*axioms)))
        if not reasoner.complete:
            continue
        claim, text = a_claim(reasoner, axioms) if seed % 2 else (None, None)

        def mends(removed, axioms=axioms, claim=claim):
            return not is_faulty([each for each in axioms if each not in removed], claim)

        repairs = reasoner.repairs(text, limit=3)
        found = [{n.parse(each.axiom)[0] for each in repair} for repair in repairs]
        case = n.show(*axioms) + f"\n{text}"
        assert found and len(set(map(frozenset, found))) == len(found), case
        for removed in found:
            assert mends(removed) and not any(mends(removed - {each}) for each in removed), case
        ranks = [(len(repair), repair.lost, -repair.kept) for repair in repairs]
        assert ranks == sorted(ranks), case
        for size in range(min(len(found[-1]) + (len(found) < 3), 3)):  # none is passed over
            for removed in map(set, combinations(axioms, size)):
                assert any(each <= removed for each in found) or not mends(removed), case
        mended += bool(found[0])
    assert mended


def test_hitting_sets_are_those_of_a_search_of_all_sets():
    for seed in range(60):
        rng, sets = Random(seed), HittingSets(Control())
        sets.weights = [rng.choice([1, 1, 2]) for _ in range(6)]
        sets.conflicts = [rng.sample(range(6), rng.randint(1, 4)) for _ in range(rng.randint(1, 5))]
        subsets = [frozenset(each) for size in range(7) for each in combinations(range(6), size)]
        hitting = [each for each in subsets if all(map(each.intersection, sets.conflicts))]
        found, size = [], 0
        while size is not None:
            own = list(sets.of_size(size))
            assert all(sum(sets.weights[member] for member in each) == size for each in own)
            found, size = found + own, sets.next_size
        minimal = [each for each in hitting if not any(other < each for other in hitting)]
        assert sorted(map(sorted, found)) == sorted(map(sorted, minimal))


def test_of_one_size_the_repair_that_loses_least_is_first(ofn, tmp_path):
    axioms = ["SubClassOf(:A :B)", "SubClassOf(:B :C)", "SubClassOf(:A ObjectComplementOf(:C))"]
    path = ofn(*axioms)
    repairs = Reasoner(path).repairs()
    assert texts(repairs) == [["A SubClassOf not C"], ["A SubClassOf B"], ["B SubClassOf C"]]
    assert [(each.lost, each.kept) for each in repairs] == [(0, 3), (0, 1), (1, 1)]
    assert repairs[0][0].location == f"{path}:4"


def test_among_very_many_repairs_the_best_is_found_with_few_tests(ofn, monkeypatch):
    monkeypatch.setattr(repair_search, "MOST_COMPARED", 20)
    fault = "SubClassOf(:B# :C#) SubClassOf(:A# :B#) DisjointClasses(:A# :C#)"
    tests, confirm = set(), repair_search.RepairSearch._confirm
    monkeypatch.setattr(
        repair_search.RepairSearch,
        "_confirm",
        lambda own, each: tests.add(each) or confirm(own, each),
    )
    repairs = Reasoner(ofn(*(fault.replace("#", str(i)) for i in range(6)))).repairs()
    assert texts(repairs)[0] == [f"A{i} DisjointWith C{i}" for i in range(6)]
    assert len(repairs) == 3 and len(tests) <= 21  # of 729


def test_only_a_repair_that_mends_the_module_is_tried_on_the_whole(ofn, monkeypatch):
    ways = [f"SubClassOf(:A :B{i}) SubClassOf(:B{i} :C)" for i in range(2)]
    reasoner = Reasoner(ofn(*ways, *(f"SubClassOf(:X{i} :A)" for i in range(20))))
    sizes, make = [], reasoner._session.new_kernel
    assert reasoner.is_consistent()
    monkeypatch.setattr(
        reasoner._session, "new_kernel", lambda own: sizes.append(len(own)) or make(own)
    )
    assert list(map(len, reasoner.repairs("A SubClassOf C", limit=9))) == [2] * 4
    assert [size for size in sizes if size > 4] == [22] * 4


def test_an_axiom_goes_from_every_place_that_states_it(ofn):
    axioms = ["DisjointClasses(:A :B)", "DisjointClasses(:B :A)", "SubClassOf(:A :B)"]
    repairs = Reasoner(ofn(*axioms)).repairs()
    assert texts(repairs) == [["A SubClassOf B"], ["A DisjointWith B", "B DisjointWith A"]]


def test_mending_an_inconsistency_must_leave_no_unsatisfiable_class(ofn):
    reasoner = Reasoner(ofn("SubClassOf(:A owl:Nothing)", "ClassAssertion(:A :a)"))
    assert texts(reasoner.repairs()) == [["A SubClassOf Nothing"]]


def test_a_removal_that_brings_an_axiom_into_use_is_not_taken_for_a_repair(ofn):
    axioms = ["TransitiveObjectProperty(:r)", "IrreflexiveObjectProperty(:r)"]
    axioms += ["SubClassOf(:A ObjectHasSelf(:r))", "SubClassOf(:B ObjectSomeValuesFrom(:r :C))"]
    axioms += ["SubClassOf(:C ObjectSomeValuesFrom(:r :D))"]
    axioms += ["DisjointClasses(:B ObjectSomeValuesFrom(:r :D))"]
    with pytest.warns(owl_alc.IncompleteWarning):
        found = texts(Reasoner(ofn(*axioms)).repairs(limit=9))
    assert [len(each) for each in found if "Transitive: r" in each] == [2, 2]


def test_nothing_to_mend_and_no_way_to_mend(examples):
    reasoner = Reasoner(examples / "pets.ofn")
    assert reasoner.repairs() == reasoner.repairs("Cat SubClassOf Dog") == [[]]
    assert reasoner.repairs("Cat SubClassOf Cat or Dog") == []
    with pytest.raises(ValueError, match="whole number"):
        reasoner.repairs(limit=0)


def test_a_repair_pickles_and_can_be_applied(examples):
    reasoner = Reasoner(examples / "menu.omn")
    (repair,) = reasoner.repairs(limit=1)
    again = pickle.loads(pickle.dumps(repair))
    assert (again, again.kept, str(again)) == (repair, repair.kept, str(repair))
    reasoner.remove([axiom.text for axiom in repair])
    assert reasoner.unsatisfiable_classes() == []


def test_the_search_obeys_the_time_out(pigeonhole):
    with pytest.raises(owl_alc.ReasoningTimeoutError):
        Reasoner(pigeonhole, timeout=0.2).repairs()
