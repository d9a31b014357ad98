import pickle
import warnings
from random import Random

import pytest
import rdflib

import owl_alc
from owl_alc import Reasoner, diff
from owl_alc.evidence.justification import Justifier
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.reports.difference import IN_JSON
from tests.support import notation as n
from tests.support.answers import kernel_for
from tests.support.generators import generate

PROFILES = ["alc", "el", "el_plus_plus", "shiq", "sroiq", "sroiq_d", "definitions"]


def texts(changes):
    return [change.text for change in changes]


def links(reasoner):
    """By their definition, from the public answer."""
    result = reasoner.classify()
    pairs = [(cls, NOTHING.text) for cls in result.unsatisfiable]
    pairs += [(a, b) for group in result.equivalent for a in group for b in group if a != b]
    pairs += [(cls, parent) for cls, parents in result.parents.items() for parent in parents]
    found = [f"SubClassOf(<{a}> <{b}>)" for a, b in pairs]
    found += [f"ClassAssertion(<{c}> <{a}>)" for a, types in result.types.items() for c in types]
    return found if result.consistent else [f"SubClassOf(<{THING.text}> <{NOTHING.text}>)"]


@pytest.mark.filterwarnings("ignore::owl_alc.IncompleteWarning")
@pytest.mark.parametrize("profile", PROFILES)
def test_a_difference_is_what_entailment_says_and_is_justified(profile, ofn):
    seen = 0
    for seed in range(8):
        old, grammar = generate(profile, seed)
        new = Random(seed).sample(old, len(old) - seed % 3) + grammar.axioms(seed % 2, 2)
        paths = [ofn(n.show(*axioms), name=f"{name}.ofn") for name, axioms in enumerate([old, new])]
        reasoners = list(map(Reasoner, paths))
        found = diff(*(reasoners if seed % 2 else paths))
        sides = [(found.gained, 1, new, old), (found.lost, 0, old, new)]
        for changes, side, own, other in sides:
            kernel, case = kernel_for(other), n.show(*old) + "\n--\n" + n.show(*new)
            expected = [
                each for each in links(reasoners[side]) if not kernel.entails(n.parse(each))
            ]
            assert sorted(change.axiom for change in changes) == sorted(expected), case
            for change in changes[:3] if found.complete else []:
                justification = change.justification()
                cited = {
                    own[int(a.location.rpartition(":")[2]) - 2]: a.changed for a in justification
                }
                assert kernel_for(list(cited)).entails(n.parse(change.axiom)), case
                assert any(cited.values()), case
                assert all(cited[axiom] == (axiom not in other) for axiom in cited), case
            seen += len(changes)
        grouped = [change for cause in found._causes for change, _ in cause.effects]
        assert sorted(texts(grouped)) == sorted(texts(found.gained + found.lost))
    assert seen


def test_a_class_in_the_middle_loses_nothing(ofn):
    old = ofn("SubClassOf(:A :C)", name="old.ofn")
    found = diff(old, ofn("SubClassOf(:A :B) SubClassOf(:B :C)"))
    assert (texts(found.gained), found.lost) == (["A SubClassOf B", "B SubClassOf C"], [])
    assert found and not diff(old, old)


def test_contradictions_and_equivalences_come_first(ofn):
    kept = ["SubClassOf(:Y :X)", "SubClassOf(:Z :Y)", "SubClassOf(:M :N)"]
    added = ["ClassAssertion(:A :a)", "SubClassOf(:A :B)", "SubClassOf(:N :M)"]
    found = diff(ofn(*kept, name="old.ofn"), ofn(*kept, *added, "DisjointClasses(:X :Y)"))
    kinds = ["unsatisfiable", "unsatisfiable", "equivalence", "subclass", "type"]
    assert [change.kind for change in found.gained] == kinds
    headings = [line.split("  ")[0] for line in str(found).splitlines() if line.startswith("+")]
    assert headings[:2] == ["+ X DisjointWith Y", "+ N SubClassOf M"]
    assert found.summary().endswith("2 classes are now unsatisfiable; 2 classes are now equivalent")


def test_an_inconsistent_side_is_one_change(ofn):
    good = ofn("ClassAssertion(:A :a) SubClassOf(:A :B)", name="good.ofn")
    bad = ofn("ClassAssertion(:A :a)", "SubClassOf(:A owl:Nothing)")
    broken, mended = diff(good, bad), diff(bad, good)
    assert texts(broken.gained) == texts(mended.lost) == ["Thing SubClassOf Nothing"]
    assert broken.lost == mended.gained == []
    assert {str(a): a.changed for a in broken.gained[0].justification()} == {
        "a Type A": False,
        "A SubClassOf Nothing": True,
    }
    assert not diff(bad, bad) and "both versions are inconsistent" in str(diff(bad, bad))


def test_another_order_of_operands_is_no_edit(ofn):
    old = ofn("EquivalentClasses(:A ObjectIntersectionOf(:B :C)) SubClassOf(:D :B)", name="o.ofn")
    new = ofn(
        "EquivalentClasses(ObjectIntersectionOf(:C :B) :A) SubClassOf(:D :B) SubClassOf(:D :C)"
    )
    (change,) = diff(old, new).gained
    assert [str(each) for each in change.justification() if each.changed] == ["D SubClassOf C"]


@pytest.fixture
def many_effects(ofn):
    users = [f"SubClassOf(:C{i} ObjectSomeValuesFrom(:{'rs'[i % 2]} :B))" for i in range(300)]
    edits = ["ObjectPropertyDomain(:r :R)", "ObjectPropertyDomain(:s :S)"]
    return ofn(*users, name="old.ofn"), ofn(*users, *edits)


def test_one_edit_with_many_effects_reads_as_one_and_takes_few_searches(many_effects, monkeypatch):
    searches, justify = [], Justifier.justify
    monkeypatch.setattr(
        "owl_alc.evidence.citations.Citations.premises",
        lambda self, claim: (
            searches.append(claim) or [each.source for each in justify(self.justifier, claim, 1)[0]]
        ),
    )
    lines = str(diff(*many_effects)).splitlines()
    assert lines.count("150 inferences gained by adding 1 axiom:") == 2
    assert lines.count("  and 130 more") == 2
    assert len(searches) == 10


def test_json_justifies_the_first_hundred(many_effects):
    gained = diff(*many_effects).to_dict()["gained"]
    assert [bool(each["justification"]) for each in gained] == [True] * IN_JSON + [False] * 200
    assert set(gained[0]["justification"][0]) == {"axiom", "location", "changed"}


def test_a_difference_pickles_by_public_names(examples, ofn):
    found = diff(examples / "pets.ofn", examples / "menu.omn")
    data = pickle.dumps(found)
    again = pickle.loads(data)
    assert (again, again.to_dict(), str(again)) == (found, found.to_dict(), str(found))
    assert b"owl_alc." not in data


def test_a_notebook_shows_labels_as_text(ofn):
    label = 'AnnotationAssertion(rdfs:label :A "<img src=x>")'
    page = diff(ofn(name="old.ofn"), ofn("SubClassOf(:A :B)", label))._repr_html_()
    assert "&lt;img src=x&gt;" in page and "<img" not in page


def test_a_reasoner_may_be_edited_afterwards(examples):
    before, after = Reasoner(examples / "pets.ofn"), Reasoner(examples / "pets.ofn")
    with after.assuming(add="ben owns miso"):
        found = diff(before, after)
    assert texts(found.gained) == ["ben Type CatOwner"]
    assert [str(a) for a in found.gained[0].justification() if a.changed] == ["ben owns miso"]


def test_a_graph_and_its_file_do_not_differ(examples):
    assert not diff(examples / "family.ttl", rdflib.Graph().parse(examples / "family.ttl"))


def test_what_is_left_out_is_said(ofn):
    old, new = ofn(name="old.ofn"), ofn("TransitiveObjectProperty(:r)")
    with pytest.warns(owl_alc.IncompleteWarning) as caught:
        found = diff(old, new, logic="alc")
    assert [each.filename for each in caught] == [__file__]
    assert not found.complete and "from the axioms in use" in str(found)
    with pytest.raises(owl_alc.UnsupportedAxiomError):
        diff(old, new, logic="alc", strict=True)


def test_an_edit_that_brings_another_axiom_into_use_is_no_cause_by_itself(ofn):
    axioms = ["FunctionalObjectProperty(:r)", "SubClassOf(:A ObjectMinCardinality(2 :s))"]
    axioms += ["SubObjectPropertyOf(:s :r)"]
    with warnings.catch_warnings(action="ignore"):
        found = diff(ofn(*axioms, "TransitiveObjectProperty(:r)", name="old.ofn"), ofn(*axioms))
    assert "1 inference gained through a change in what is left out" in str(found)


def test_the_time_out_covers_both_sides(pigeonhole, ofn):
    with pytest.raises(owl_alc.ReasoningTimeoutError, match=r"no answer in 0\.2 s") as caught:
        diff(ofn(), pigeonhole, timeout=0.2)
    assert str(caught.value).count("while testing") <= 1


def test_two_reasoners_take_no_options(ofn):
    with pytest.raises(TypeError, match="their own options"):
        diff(Reasoner(ofn()), Reasoner(ofn()), logic="alc")
