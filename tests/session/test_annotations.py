"""A large file's annotations are read when a query needs them."""

import pytest

from owl_alc import OwlAlcError, Reasoner
from owl_alc.session import annotations

TURTLE = """
@prefix : <t:> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Boat rdfs:label "boat" ; rdfs:seeAlso [ rdfs:comment "aside" ] ; rdfs:subClassOf :Craft .
[] a :Boat ; rdfs:comment "nameless" .
[] a :Raft ; rdfs:comment "adrift" .
[] a owl:Axiom ; owl:annotatedSource :Boat ; owl:annotatedProperty rdfs:subClassOf ;
    owl:annotatedTarget :Craft ; rdfs:comment "obvious" .
"""
COMMENTS = "SELECT ?text { [] a :Craft ; rdfs:comment ?text }"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "boats.ttl").write_text(TURTLE)
    return tmp_path / "boats.ttl"


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setattr(annotations, "LARGE", 10)


def texts(reasoner, query):
    return [str(text) for (text,) in reasoner.sparql(query)]


def test_a_small_file_is_not_read_again(path):
    reasoner = Reasoner(path)
    path.unlink()
    assert texts(reasoner, COMMENTS) == ["nameless"]


def test_a_large_file_gives_the_same_answers_from_any_folder(path, large, monkeypatch):
    monkeypatch.chdir(path.parent)
    reasoner = Reasoner(path.name)
    monkeypatch.chdir(path.parent.parent)
    assert texts(reasoner, COMMENTS) == ["nameless"]
    assert texts(reasoner, "SELECT ?t { [] owl:annotatedSource :Boat ; rdfs:comment ?t }") == [
        "obvious"
    ]


def test_a_changed_file_is_not_mixed_with_the_snapshot(path, large):
    reasoner = Reasoner(path)
    path.write_text(TURTLE.replace("nameless", "newly named"))
    assert texts(reasoner, "SELECT ?t { ?c rdfs:subClassOf :Craft ; rdfs:label ?t }") == ["boat"]
    with pytest.raises(OwlAlcError, match=r"boats\.ttl has changed since it was read"):
        reasoner.sparql(COMMENTS)
    reasoner.refresh()
    reasoner.add(":Raft SubClassOf :Craft")
    assert sorted(texts(reasoner, COMMENTS)) == ["adrift", "newly named"]
