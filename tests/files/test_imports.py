import gzip
import os
from pathlib import Path

import pytest

from owl_alc.errors import ParseError
from owl_alc.files import headers, imports
from owl_alc.files.loading import LoadOptions, load, load_with_main
from owl_alc.runtime.control import Control
from tests.syntax.rdf.snippets import TURTLE_HEAD, XML_HEAD, logical

MAIN, PART = "SubClassOf(:Main :X)", "SubClassOf(:Part :X)"


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OWL_ALC_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("no_proxy", "*")


def turtle(name, *imports, more=""):
    header = f"<urn:o:{name}> a owl:Ontology; owl:versionIRI <urn:v:{name}>"
    header += "".join(f"; owl:imports <{iri}>" for iri in imports)
    body = f":{name.title()} rdfs:subClassOf :X . {more}"
    return f"{TURTLE_HEAD} {header} . {body}"


def write(path, text):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_text(text, encoding="utf-8")


def read(*sources, **options):
    return load(list(sources or ["main.ttl"]), LoadOptions(**options), Control())


def complete(ontology):
    assert ontology.omissions == []
    return logical(ontology)


@pytest.mark.parametrize("iri", ["urn:o:part", "urn:v:part", "urn:o:part#"])
def test_a_file_in_the_same_folder_is_found_by_its_iri(iri):
    write("in/main.ttl", turtle("main", iri))
    write("in/broken.owl", "<owl:Ontology part")
    write("in/other.owl", turtle("other", "urn:o:part"))
    Path("in/renamed.gz").write_bytes(gzip.compress(turtle("part").encode("utf-16")))
    ontology = read("in/main.ttl")
    assert complete(ontology) == [MAIN, PART]
    assert ontology.axioms[1].source == os.path.join("in", "renamed.gz")


PURL = "http://purl.obolibrary.org/obo/"
PADDING = "part " * 400
LONG_FILES = {
    "obo": f"ontology: NAME\n\n[Term]\nid: t:Part\nis_a: t:X\ncomment: {PADDING}\n",
    "manchester": f"Ontology: <{PURL}NAME.owl>\nClass: <t:Part> SubClassOf: <t:X>\n# {PADDING}",
    "functional": f"Ontology(<{PURL}NAME.owl>\nDeclaration(Class(<t:X>))\n"
    f"SubClassOf(<t:Part> <t:X>))\n# {PADDING}",
    "owlxml": f'<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="{PURL}NAME.owl">'
    '<Declaration><Class IRI="t:X"/></Declaration><SubClassOf><Class IRI="t:Part"/>'
    f'<Class IRI="t:X"/></SubClassOf></Ontology><!-- {PADDING} -->',
    "rdfxml": f'{XML_HEAD}<owl:Ontology rdf:about="{PURL}NAME.owl"/><!-- {PADDING} -->'
    '<owl:Class rdf:about="t:Part"><rdfs:subClassOf rdf:resource="t:X"/></owl:Class></rdf:RDF>',
    "turtle": f"{TURTLE_HEAD} <{PURL}NAME.owl> a owl:Ontology .\n# {PADDING}\n"
    ":Part rdfs:subClassOf :X .",
}


@pytest.mark.parametrize("syntax", LONG_FILES)
def test_only_the_header_of_another_ontology_in_the_folder_is_read(syntax, monkeypatch):
    read_whole = []

    class Watched(imports.Document):
        def _local_bytes(self):
            read_whole.append(self.location)
            return super()._local_bytes()

    monkeypatch.setattr(imports, "Document", Watched)
    monkeypatch.setattr(headers, "SEARCHED", 1500)
    write("main.ttl", turtle("main", f"{PURL}part.owl"))
    write("a.txt", LONG_FILES[syntax].replace("NAME", "whole"))
    write("b.txt", LONG_FILES[syntax].replace("NAME", "part"))
    assert len(complete(read())) == 2 and read_whole == ["b.txt"]


def test_a_long_graph_whose_header_comes_late_is_read_to_its_end(monkeypatch):
    monkeypatch.setattr(headers, "SEARCHED", 1500)
    write("main.ttl", turtle("main", "urn:o:part"))
    write("late.ttl", f"<t:a> <t:b> 'an ontology' .\n# {PADDING}\n{turtle('part')}")
    assert complete(read()) == [MAIN, PART]


def test_a_missing_import_is_named_once():
    write("main.ttl", turtle("main", "urn:o:part", "urn:o:absent"))
    write("part.ttl", turtle("part", "urn:o:absent"))
    [omission] = read().omissions
    assert "urn:o:absent was not found" in omission.reason and omission.location == "main.ttl"


def test_a_broken_file_of_the_imports_name_is_mentioned():
    write("main.ttl", turtle("main", "urn:o:part"))
    write("part.ttl", "")
    assert "part.ttl:1: the file is empty" in read().omissions[0].reason


def test_cycles_and_files_given_twice_are_read_once():
    write("main.ttl", turtle("main", "urn:o:part", "http://www.w3.org/2002/07/owl"))
    write("far/p.ttl", turtle("part", "urn:o:main", "urn:o:part"))
    assert complete(read("main.ttl", "far/p.ttl", "./main.ttl")) == [MAIN, PART]


def test_the_mapping_comes_first():
    write("main.ttl", turtle("main", "urn:o:other"))
    write("other.ttl", turtle("other"))
    write("far/p.ttl", turtle("part"))
    assert complete(read(imports={"urn:o:other": "far/p.ttl"})) == [MAIN, PART]
    with pytest.raises(ParseError, match=r"absent\.ttl: no such file"):
        read(imports={"urn:o:other": "absent.ttl"})


@pytest.mark.parametrize(
    "entries",
    [
        '<uri name="urn:x:p.ttl" uri="far%20off/p.ttl"/>',
        '<uri name="urn:x:p.ttl" uri="gone.ttl"/>'
        '<uri name="duplicate:urn:x:p.ttl" uri="far off/p.ttl"/>',
        '<group xml:base="far%20off/"><uri name="urn:x:p.ttl" uri="p.ttl"/></group>',
        '<rewriteURI uriStartString="urn:x:" rewritePrefix="far%20off/"/>',
        '<nextCatalog catalog="catalog-v001.xml"/><nextCatalog catalog="far%20off/more.xml"/>',
    ],
)
def test_a_catalog(entries):
    catalog = '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{}</catalog>'.format
    write("main.ttl", turtle("main", "urn:x:p.ttl"))
    write("catalog-v001.xml", catalog(entries))
    write("far off/more.xml", catalog('<uri name="urn:x:p.ttl" uri="p.ttl"/>'))
    write("far off/p.ttl", turtle("part"))
    ontology = read()
    assert complete(ontology) == [MAIN, PART]
    assert ontology.axioms[1].source == os.path.join("far off", "p.ttl")


def test_an_import_by_relative_path():
    write("main.ttl", turtle("main", "far/p.ttl"))
    write("far/p.ttl", turtle("part"))
    assert complete(read()) == [MAIN, PART]


@pytest.mark.parametrize(
    "main",
    [
        turtle("main", "urn:o:part", more=":a :p 1 ."),
        "Prefix: : <t:> Ontology: Import: <urn:o:part> Class: :A SubClassOf: :p max 1",
    ],
    ids=["turtle", "manchester"],
)
def test_declarations_count_across_documents_and_syntaxes(main):
    write("main.ttl", main)
    write("part.ofn", "Ontology(<urn:o:part> Declaration(DataProperty(<t:p>)))")
    assert "Data" in complete(read())[-1]


def test_anonymous_individuals_of_different_documents_stay_apart():
    write("main.ttl", f"{TURTLE_HEAD} _:x a :A .")
    write("part.ttl", f"{TURTLE_HEAD} _:x a :A .")
    assert len(set(read("main.ttl", "part.ttl").axioms)) == 2


def test_the_main_documents_come_without_their_imports():
    write("main.ttl", turtle("main", "urn:o:part"))
    write("part.ttl", turtle("part"))
    whole, main = load_with_main(["main.ttl"], LoadOptions(), Control())
    assert (logical(whole), logical(main), main.imports) == ([MAIN, PART], [MAIN], ["urn:o:part"])
