"""`add`, `remove`, `assuming` and `refresh`, as users call them."""

import io
import pickle
import sys
import warnings

import owlready2
import pytest
import rdflib

from owl_alc import (
    IncompleteWarning,
    InconsistentOntologyError,
    ParseError,
    Reasoner,
    ReasoningTimeoutError,
    UnknownNameError,
    UnsupportedAxiomError,
)
from owl_alc.session.edit_matching import Matcher
from owl_alc.tasks.incremental.statements import Changes
from tests.support import notation as n
from tests.support.edits import random_edit, reachable, start

ZOO = [
    "SubClassOf(:Cat :Animal)",
    "DisjointClasses(:Cat :Dog)",
    "EquivalentClasses(:Keeper ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:feeds :Animal)))",
    "ClassAssertion(:Person :ida)",
    "ObjectPropertyAssertion(:feeds :ida :rex)",
]
OUTSIDE_DL = ["Transitive: feeds", "Functional: feeds"]


@pytest.fixture
def zoo(ofn):
    reasoner = Reasoner(ofn(*ZOO))
    reasoner.classify()
    return reasoner


def test_an_edit_changes_the_answers_and_not_the_source(zoo, tmp_path):
    text, before = (tmp_path / "test.ofn").read_text(), zoo.classify()
    zoo.add("rex Type Cat")
    assert zoo.instances("Keeper") == ["t:ida"]
    assert zoo.classify().types["t:ida"] == ["t:Keeper"]
    zoo.remove("Cat SubClassOf Animal")
    assert zoo.instances("Keeper") == []
    assert before.types == {"t:ida": ["t:Person"], "t:rex": []}
    assert (tmp_path / "test.ofn").read_text() == text


def test_a_classification_outlives_later_edits(zoo):
    zoo.add("rex Type Cat")
    earlier = zoo.classify()
    zoo.remove("rex Type Cat")
    assert zoo.classify().types["t:rex"] == []
    assert pickle.loads(pickle.dumps(earlier)).types["t:rex"] == ["t:Cat"]


@pytest.mark.parametrize(
    ("text", "question"),
    [
        (":tom Type Cat", "tom Type Animal"),
        ("<t:tom> Type Cat", "tom Type Animal"),
        ("http://example.org/tom Type Cat", "tom Type Animal"),
        (":Lion SubClassOf Cat", "Lion SubClassOf Animal"),
        ("ida :likes :tom", "ida Type likes some Thing"),
        ("ida :age 31", "ida Type age some integer"),
        (":age Range xsd:integer", "Thing SubClassOf age only decimal"),
        (":tends SubPropertyOf feeds", "tends some Cat SubClassOf feeds some Animal"),
        (":tends EquivalentTo feeds", "ida tends rex"),
        (":Cat Type :Species", "Cat Type Species"),
        ("feeds(?x, ?y) -> :Fed(?y)", "rex Type Fed"),
        ([":tom Type Cat", "ida feeds tom"], "ida Type Keeper"),
        ([":Fed(?x) -> Cat(?x)", "rex Type Fed"], "ida Type Keeper"),
    ],
)
def test_a_name_that_is_spelt_out_may_be_new(zoo, text, question):
    zoo.add(text)
    assert zoo.entails(question)


@pytest.mark.parametrize(
    "text", ["tom Type Cat", "zoo:tom Type Cat", "rex Type owl:Thng", "rex Type :feeds"]
)
def test_any_other_unknown_name_is_refused(zoo, text):
    with pytest.raises(UnknownNameError):
        zoo.add(text)


def test_a_name_goes_with_its_last_axiom(zoo):
    zoo.add("<u:rex> Type Cat")
    with pytest.raises(UnknownNameError, match="u:rex"):
        zoo.types("rex")
    zoo.remove("<u:rex> Type Cat")
    assert zoo.types("rex") == []
    with pytest.raises(UnknownNameError):
        zoo.types("<u:rex>")


@pytest.mark.parametrize(
    "text", ["Dog DisjointWith Cat", "feeds some Animal and Person EquivalentTo Keeper"]
)
def test_the_order_within_a_set_does_not_matter(zoo, text):
    zoo.add(["Class: Dog", "Class: Keeper", text])
    zoo.remove(text)
    assert not zoo.entails(text)


def test_a_rule_is_found_by_the_short_names_of_its_variables(ofn):
    x = "Variable(<u:x>)"
    rule = f"DLSafeRule(Body(ClassAtom(:A {x}) ClassAtom(:B {x})) Head(ClassAtom(:C {x})))"
    reasoner = Reasoner(ofn(rule, "ClassAssertion(:A :a)", "ClassAssertion(:B :a)"))
    reasoner.remove("B(?x), A(?x) -> C(?x)")
    assert reasoner.types("a") == ["t:A", "t:B"]


@pytest.mark.parametrize(
    ("edit", "error"),
    [
        ({"remove": ["Cat SubClassOf Animal", "Keeper SubClassOf Person"]}, ValueError),
        ({"add": [":tom Type Cat", "tom Type ("]}, ParseError),
        ({"add": 12}, TypeError),
        ({"remove": "Cat SubClassOf Animal", "add": "no Type Cat"}, UnknownNameError),
    ],
)
def test_an_edit_that_fails_changes_nothing(zoo, edit, error):
    before = zoo.classify()
    with pytest.raises(error), zoo.assuming(**edit):
        pass
    assert zoo.classify() == before


@pytest.mark.parametrize(("owner", "name"), [(Changes, "note"), (Matcher, "follow")])
def test_nor_does_one_that_is_interrupted(zoo, monkeypatch, owner, name):
    zoo.add("rex Type Cat")
    before, real = zoo.classify(), getattr(owner, name)

    def interrupt(*_):
        monkeypatch.setattr(owner, name, real)
        raise KeyboardInterrupt

    monkeypatch.setattr(owner, name, interrupt)
    with pytest.raises(KeyboardInterrupt):
        zoo.add([":tom Type Cat", "Dog SubClassOf Person"])
    assert zoo.classify() == before
    zoo.add(":tom Type Dog")
    assert zoo.types("tom") == ["t:Dog"]


def test_assumptions_nest_and_are_undone_however_the_block_ends(zoo):
    before = zoo.classify()
    with zoo.assuming(add=["rex Type Cat", "ida Type Person"]):
        with pytest.raises(InconsistentOntologyError), zoo.assuming(add="rex Type Dog"):
            zoo.types("rex")
        with zoo.assuming(remove="Cat SubClassOf Animal"):
            assert not zoo.is_instance("ida", "Keeper")
        assert zoo.is_instance("ida", "Keeper")
    assert zoo.classify() == before
    assert zoo.statistics()["counts"]["rebuilds"] == 0


def test_an_assumption_is_undone_after_a_time_out(pigeonhole):
    reasoner = Reasoner(pigeonhole)
    assert reasoner.is_consistent()
    with pytest.raises(ReasoningTimeoutError), reasoner.assuming(add=":loft Type Crowded"):
        reasoner.timeout = 0
        reasoner.is_consistent()
    reasoner.timeout = None
    assert reasoner.is_consistent()


def test_justifications_are_of_the_edited_ontology(zoo):
    assert not zoo.explain("ida Type Keeper")
    with zoo.assuming(add="rex Type Cat"):
        [found] = zoo.explain("ida Type Keeper")
        assert [axiom.location for axiom in found].count(None) == 1 and len(found) == 5
        zoo.prove("ida Type Keeper").check()
    zoo.counter_model("ida Type Keeper").check()


def test_a_source_comes_and_goes_with_its_labels_and_anonymous_individuals(ofn):
    reasoner = Reasoner(ofn(*ZOO, "ClassAssertion(:Dog _:x)"))
    more = ofn(
        'Declaration(Class(:C7)) AnnotationAssertion(rdfs:label :C7 "lion")',
        "SubClassOf(:C7 :Cat) ClassAssertion(:C7 _:x) ObjectPropertyAssertion(:feeds :ida _:x)",
        name="more.ofn",
    )
    reasoner.add(more)
    assert reasoner.is_subclass("lion", "Cat") and reasoner.is_instance("ida", "Keeper")
    reasoner.remove(more)
    assert not reasoner.is_instance("ida", "Keeper") and reasoner.superclasses("C7") == []
    with pytest.raises(ValueError, match=r"not stated: C7 SubClassOf Cat \(.*more.ofn:3\)"):
        reasoner.remove(more)


def test_what_is_left_out_follows_the_edits(zoo, ofn):
    with zoo.assuming(add=OUTSIDE_DL), pytest.warns(IncompleteWarning, match="Functional"):
        assert not zoo.complete
    assert zoo.complete
    lacking = ofn("Import(<t:absent>)", name="lacking.ofn")
    with zoo.assuming(add=lacking), pytest.warns(IncompleteWarning, match="absent"):
        assert len(zoo.left_out) == 1
    assert zoo.complete
    with pytest.raises(UnsupportedAxiomError, match="not read in full"):
        zoo.remove(lacking)


def test_strict_mode_refuses_an_edit_that_it_cannot_use(ofn):
    reasoner = Reasoner(ofn(*ZOO), strict=True)
    with pytest.raises(UnsupportedAxiomError):
        reasoner.add(OUTSIDE_DL)
    ofn("TransitiveObjectProperty(:feeds)", "FunctionalObjectProperty(:feeds)")
    with pytest.raises(UnsupportedAxiomError):
        reasoner.refresh()
    assert reasoner.complete and reasoner.types("ida") == ["t:Person"]


def test_refresh_reads_the_file_again_and_drops_the_edits(zoo, ofn):
    zoo.add(":tom Type Cat")
    ofn("ClassAssertion(:Cat :rex)", *ZOO)
    with zoo.assuming(add="rex Type Cat"):
        zoo.refresh()
    assert zoo.classify().types == {"t:ida": ["t:Keeper"], "t:rex": ["t:Cat"]}
    assert zoo.statistics()["counts"]["rebuilds"] == 0
    [found] = zoo.explain("Cat SubClassOf Animal")
    assert [axiom.location[-2:] for axiom in found] == [":3"]
    ofn("SubClassOf(")
    with pytest.raises(ParseError):
        zoo.refresh()
    assert zoo.instances("Keeper") == ["t:ida"]


def test_standard_input_cannot_be_refreshed(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"Ontology()")))
    with pytest.raises(ValueError, match="standard input"):
        Reasoner("-").refresh()


def test_graphs_as_source_and_as_edit():
    def graph(text):
        return rdflib.Graph().parse(data=f"@prefix : <t:> . @prefix s: <{rdflib.RDFS}> . {text}")

    source = graph(":feeds s:domain :Keeper ; s:range :Animal .")
    reasoner, fact = Reasoner(source), graph(":ida :feeds :rex .")
    with reasoner.assuming(add=fact):
        assert reasoner.instances("Keeper") == [rdflib.URIRef("t:ida")]
    assert reasoner.instances("Keeper") == []
    source += fact
    reasoner.refresh()
    assert reasoner.instances("Animal") == [rdflib.URIRef("t:rex")]


def test_a_world_as_source():
    world = owlready2.World()
    with world.get_ontology("http://example.org/farm#"):

        class Sheep(owlready2.Thing):
            pass

    reasoner = Reasoner(world)
    reasoner.add("farm:dolly Type Sheep")
    assert reasoner.instances(Sheep) == ["http://example.org/farm#dolly"]
    polly = Sheep("polly")
    reasoner.refresh()
    assert reasoner.instances(Sheep) == [polly]


@pytest.mark.parametrize("profile", ["sparse sroiq", "sparse rules", "sroiq_d"])
def test_edits_from_files_agree_with_a_fresh_reasoner(profile, ofn):
    def written(axioms, name):
        return ofn(n.show(*axioms), name=name)

    def is_usable(axiom):
        return not n.show(axiom).startswith("Declaration") and "_:" not in n.show(axiom)

    axioms, g = start(profile, 1)
    reasoner = Reasoner(written(axioms, "source.ofn"))
    with warnings.catch_warnings(action="ignore", category=IncompleteWarning):
        for _ in range(25):
            added, removed = random_edit(g, axioms, reasoner.is_consistent())
            added, removed = [*filter(is_usable, added)], [*filter(is_usable, removed)]
            axioms = [axiom for axiom in axioms if axiom not in removed] + added
            if g.chance(0.2):
                written(axioms, "source.ofn")
                reasoner.refresh()
            else:
                reasoner.remove(written(removed, "edit.ofn"))
                reasoner.add(written(added, "edit.ofn"))
            fresh = Reasoner(written(axioms, "fresh.ofn"))
            assert str(reasoner.classify()) == str(fresh.classify())
            assert reasoner.complete == fresh.complete


def test_memory_stays_level(zoo):
    def size_after(numbers):
        for name in (f":n{number}" for number in numbers):
            with zoo.assuming(add=[f"{name} Type {name}C", f"{name}C SubClassOf Cat"]):
                assert "t:Animal" in zoo.types(name)
        return len(reachable(zoo))

    assert size_after(range(10)) >= size_after(range(10, 90)) - 10
