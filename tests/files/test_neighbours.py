"""Imports that lie elsewhere in a download."""

import os
from collections import Counter
from pathlib import Path

import pytest

from owl_alc.files import headers, neighbours
from tests.files.test_imports import MAIN, PART, complete, read, turtle, write
from tests.syntax.rdf.snippets import XML_HEAD


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_the_nearest_file_wins_and_is_named():
    Path("repo/.git").mkdir(parents=True)
    write("repo/src/top/main.ttl", turtle("main", "urn:o:part"))
    places = [
        "src/top/z/p.ttl",
        "src/top/a/b/part.ttl",
        "src/p.ttl",
        "src/x/p.ttl",
        "p.ttl",
        "y/p.ttl",
    ]
    for place in places:
        write(f"repo/{place}", turtle("part"))
    write("part.ttl", turtle("part"))
    for place in places:
        ontology, path = read("repo/src/top/main.ttl"), os.path.normpath(f"repo/{place}")
        assert complete(ontology) == [MAIN, PART]
        assert ontology.notes == [f"the import <urn:o:part> is read from {path}"]
        os.unlink(path)
    assert "was not found" in read("repo/src/top/main.ttl").omissions[0].reason


def test_the_search_goes_up_from_the_working_directory_too(monkeypatch):
    write(".git", "gitdir: elsewhere")
    write("a/main.ttl", turtle("main", "urn:o:part"))
    write("b/p.ttl", turtle("part"))
    monkeypatch.chdir("a")
    assert read().notes == [
        f"the import <urn:o:part> is read from {os.path.join('..', 'b', 'p.ttl')}"
    ]


def test_outside_a_repository_and_in_hidden_folders_nothing_is_looked_for():
    write("in/main.ttl", turtle("main", "urn:o:part"))
    write("part.ttl", turtle("part"))
    write("in/.old/part.ttl", turtle("part"))
    assert len(read("in/main.ttl").omissions) == 1


@pytest.mark.parametrize("bound", ["MOST_FOLDERS", "MOST_FILES", "MOST_BYTES"])
def test_the_search_has_bounds_and_says_so(monkeypatch, bound):
    write("main.ttl", turtle("main", "urn:o:part"))
    for name in "abc":
        write(f"{name}/x.ttl", turtle(name))
    write("d/x.ttl", turtle("part"))
    monkeypatch.setattr(neighbours, bound, 2)
    assert "reached its bound" in read().omissions[0].reason


def test_each_header_is_read_once_however_many_imports_there_are(monkeypatch):
    opened, start_of = Counter(), headers.start_of
    monkeypatch.setattr(
        headers, "start_of", lambda path, control: opened.update([path]) or start_of(path, control)
    )
    names = [f"m{number}" for number in range(40)]
    write("main.ttl", turtle("main", *(f"urn:o:{name}" for name in [*names, "gone", "lost"])))
    for number, name in enumerate(names):
        write(f"{number % 3}/{number}.ttl", turtle(name))
    ontology = read()
    assert (len(ontology.axioms), len(ontology.omissions), max(opened.values())) == (41, 2, 1)


@pytest.mark.parametrize(
    "text",
    [
        turtle("other") + "\n<urn:o:part> a owl:Ontology .\n:Part rdfs:subClassOf :X .",
        "<t:a> <t:b> '''not the <t:Ontology>.\n''' . " + turtle("part").replace("urn:v", "urn:w"),
        turtle("part") + "\n<t:a> <t:b> '''an owl:Ontology.\nOf parts.''' .",
        f'{XML_HEAD}<rdf:Description rdf:about="urn:o:part"><rdf:type rdf:resource='
        '"http://www.w3.org/2002/07/owl#Ontology"/></rdf:Description>'
        '<owl:Class rdf:about="t:Part"><rdfs:subClassOf rdf:resource="t:X"/></owl:Class></rdf:RDF>',
    ],
    ids=["second", "late", "in a string", "description"],
)
def test_a_header_of_an_unusual_shape(text):
    write("main.ttl", turtle("main", "urn:o:part"))
    write("x.owl", text)
    assert PART in complete(read())


@pytest.mark.parametrize("catalog", ["", " \n", "<catalog><uri", "<html/>\0"])
def test_a_broken_catalog_gives_a_warning(catalog):
    write("main.ttl", turtle("main", "urn:o:part"))
    write("part.ttl", turtle("part"))
    write("catalog-v001.xml", catalog)
    warnings = []
    assert complete(read(warn=warnings.append)) == [MAIN, PART]
    assert len(warnings) == 1 and "catalog-v001.xml:1" in warnings[0]
