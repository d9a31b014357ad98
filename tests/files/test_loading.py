"""Files as people have them: any syntax, any encoding, and broken."""

import gzip
import io
import json
import os
import sys
from contextlib import suppress

import pytest

from owl_alc.errors import LimitError, ParseError, ReasoningTimeoutError
from owl_alc.files import archives
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.saving import FORMATS, serialize
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from tests.syntax.random_terms import Generator
from tests.syntax.rdf.snippets import TURTLE_HEAD, XML_HEAD, logical
from tests.syntax.rdf.test_writers import random_ontology

SUB = "http://www.w3.org/2000/01/rdf-schema#subClassOf"
SAMPLES = {
    "rdfxml": f'<?xml version="1.0" encoding="UTF-8"?>\n{XML_HEAD}\n'
    '<owl:Class rdf:about="t:Café">\n'
    '<rdfs:subClassOf rdf:resource="t:B"/></owl:Class>\n</rdf:RDF>\n',
    "turtle": f"# A comment\n{TURTLE_HEAD}\n\n:Café rdfs:subClassOf :B .\n",
    "ntriples": f"\n\n\n<t:Café> <{SUB}> <t:B> .\n",
    "nquads": f"<t:a> <t:p> <t:b> .\n\n\n<t:Café> <{SUB}> <t:B> <t:graph> .\n",
    "trig": f"PREFIX : <t:>\n:graph {{\n\n:Café <{SUB}> :B }}\n",
    "jsonld": f'{{\n"@id": "t:Café",\n"{SUB}": {{"@id": "t:B"}}\n}}\n',
    "owlxml": '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n\n\n<SubClassOf>'
    '<Class IRI="t:Café"/><Class IRI="t:B"/></SubClassOf></Ontology>\n',
    "functional": "Prefix(:=<t:>)\nOntology(\n\nSubClassOf(:Café :B))\n",
    "manchester": "Prefix: : <t:>\nOntology:\nClass: :Café\n  SubClassOf: :B\n",
    "obo": "idspace: T t:\n[Term]\nid: T:Café\nis_a: T:B\n",
}
CHAINED_CONTEXT = json.dumps({"@context": {f"a{i}": f"a{i + 1}:x" for i in range(20_000)}})
AXIOMS = ["SubClassOf(:Café :B)"]
AS_SAVED = {
    "clean": str.encode,
    "mark": lambda text: text.encode("utf-8-sig"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "latin-1": lambda text: text.encode("latin-1"),
    "declared latin-1": lambda text: text.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "wrongly declared": lambda text: text.replace("UTF-8", "windows-1252").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip in members": lambda text: b"".join(gzip.compress(c.encode()) for c in text),
}


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def write_and_load(data, name="f.owl", **options):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
        return load([name], LoadOptions(**options), Control())

    return write_and_load


@pytest.mark.parametrize("saved", AS_SAVED)
@pytest.mark.parametrize("syntax", SAMPLES)
def test_the_content_decides_and_the_way_of_saving_changes_nothing(read, syntax, saved):
    ontology = read(AS_SAVED[saved](SAMPLES[syntax]))
    assert (logical(ontology), ontology.omissions) == (AXIOMS, [])
    assert ontology.axioms[-1].location == ("f.owl" if syntax == "jsonld" else "f.owl:4")


@pytest.mark.parametrize("syntax", SAMPLES)
def test_blank_lines_may_come_first(read, syntax):
    assert logical(read("\n \n" + SAMPLES[syntax])) == AXIOMS


def test_a_declared_encoding_is_obeyed(read):
    text = SAMPLES["rdfxml"].replace("Café", "日本").replace("UTF-8", "Shift_JIS")
    assert logical(read(text.encode("shift_jis"))) == ["SubClassOf(:日本 :B)"]


@pytest.mark.parametrize("name", ["a b#%é [1].ttl", "-x", "file:x"][: 2 if os.name == "nt" else 3])
def test_relative_iris_are_resolved_against_the_file_whatever_its_name(read, name, tmp_path):
    axiom = read(f"<#A> <{SUB}> <b c> .", name).axioms[0]
    assert axiom.args[0].text == (tmp_path / name).as_uri().replace("%3A", ":") + "#A"
    assert axiom.args[1].text == tmp_path.as_uri() + "/b c"


def test_malformed_language_tags_in_turtle(read):
    labels = read(f'{TURTLE_HEAD} :A rdfs:label "a"@en_US, "b"@, "c"@1234567890, "@x_y" .').labels
    tags = [(label.text, label.args[0].text) for label in labels["t:A"]]
    assert tags[0] == ("a", "en-us") and tags[2] == ("c", "x-12345678-90") and tags[3][0] == "@x_y"


def test_standard_input(monkeypatch):
    data = gzip.compress(SAMPLES["turtle"].encode())
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert load(["-"], LoadOptions(), Control()).axioms[0].location == "<stdin>:4"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", ":1: the file is empty"),
        ("\n# nothing\n", ":1: the file is empty, but for comments"),
        ("\n<!DOCTYPE html>\n<html><body>Not found", ":1: this is an HTML page"),
        ('<?xml version="1.0"?><!-- x --><html lang="en"/>', ":1: this is an HTML page"),
        ("version https://git-lfs.github.com/spec/v1\nsize 1\n", ":1: this is a Git LFS pointer"),
        ("404: Not Found", ":1: "),
        ("Hello there", ":1: this is in no syntax"),
        ("name: project\nversion: 1\n", ":1: this is in no syntax"),
        ('<?xml version="1.0"?>\n<svg width="1"/>', ":2: this XML is neither"),
        ('{"message": "Not Found"}', ":1: this JSON holds no triples"),
        ('{"@context": "context.jsonld"}', ": a remote JSON-LD @context is never fetched"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", ":1: this is a binary file"),
        (b"PK\x03\x04", ": the zip archive is damaged or truncated"),
        (b"(\xb5/\xfd", ":1: this is a zstd archive"),
        (b'<?xml version="1.0" encoding="hex"?>\xe9', ":1: the encoding 'hex' is unknown"),
        ("a\nb".encode("utf-16")[:-1], ":2: the text is not utf-16"),
        (gzip.compress(b"<t:a> <t:b> <t:c> .")[:-4], ": the gzip data ends early"),
        (b"\x1f\x8bnot really", ": the gzip data is damaged"),
        (f"{TURTLE_HEAD}\n:A a\n", ":2: the file ends inside a statement"),
        (f"{TURTLE_HEAD}\n\n:A a x:B .", ":3: the prefix x: is not declared"),
        ("<t:a> <t:b> <t:c> <t:g> .\n<t:a> <t:b> .", ":2: "),
        ("<t:a> <t:b> <<( <t:a> <t:b> <t:c> )>> .", ":1: OWL has no reading"),
    ],
)
def test_a_broken_file_gets_its_place_and_cause(read, data, message):
    with pytest.raises(ParseError) as raised:
        read(data)
    assert str(raised.value).startswith("f.owl" + message)


def test_what_is_no_file(tmp_path):
    for path, cause in ((tmp_path / "absent", "no such file"), (tmp_path, "this is a folder")):
        with pytest.raises(ParseError, match=cause):
            load([str(path)], LoadOptions(), Control())


@pytest.mark.parametrize("syntax", sorted(set(SAMPLES) - {"manchester", "obo"}))
def test_a_file_cut_inside_its_last_statement_gives_no_answer(read, syntax):
    text = SAMPLES[syntax].rstrip()
    for end in range(text.index("Café"), len(text)):
        with pytest.raises(ParseError):
            read(text[:end])


def test_decompression_is_limited(read, monkeypatch):
    data = gzip.compress((SAMPLES["turtle"] + " " * 100_000).encode())
    with pytest.raises(LimitError, match="--limit decompressed_size=N"):
        read(data, limits=Limits(decompressed_size=100_000))
    monkeypatch.setattr(archives, "_TRUSTED_SIZE", 10)
    assert logical(read(data)) == AXIOMS


def test_a_bomb_is_refused_long_before_it_has_gone_off(tmp_path):
    (tmp_path / "bomb").write_bytes(gzip.compress(b" " * 10_000_000) * 1000)
    polls = []
    control = Control()
    control.poll = lambda: polls.append(None)
    with pytest.raises(LimitError, match="decompressed_size"):
        load([str(tmp_path / "bomb")], LoadOptions(), control)
    assert len(polls) < 200  # of some 3000 pieces


@pytest.mark.parametrize(
    "text", ['{"t:p":' * 100_000 + "1" + "}" * 100_000, CHAINED_CONTEXT], ids=len
)
def test_json_nests_up_to_a_limit(read, text):
    with pytest.raises(LimitError, match="nesting"):
        read(text)


@pytest.mark.parametrize("syntax", ["rdfxml", "turtle", "obo"])
def test_reading_obeys_the_deadline(tmp_path, syntax):
    (tmp_path / "f").write_text(SAMPLES[syntax].replace("\n", "\n" * 5000, 2), encoding="utf-8")
    control = Control()
    control.start(-1)
    with pytest.raises(ReasoningTimeoutError, match="read"):
        load([str(tmp_path / "f")], LoadOptions(), control)


MARKS = [*"()[]<>{}\"'#@^\\:=/&;.,\n\0 ", "_:b1", " rdf:nil ", "&#0;", "<!--", "owl:Class"]


@pytest.mark.parametrize("syntax", FORMATS[:3])
def test_damaged_text_gives_an_answer_or_one_of_our_errors(read, syntax):
    text, answers = serialize(random_ontology(1), syntax), 0
    for seed in range(100):
        with suppress(ParseError, LimitError):
            answers += bool(read(Generator(seed).damaged(text, MARKS), annotations=True).axioms)
    assert 0 < answers < 100


@pytest.mark.parametrize("saved", ["clean", "utf-16", "gzip"])
def test_damaged_bytes_do_too(read, saved):
    outcomes = set()
    for seed in range(300):
        generator = Generator(seed)
        data = AS_SAVED[saved](generator.random.choice(list(SAMPLES.values())))
        damaged = generator.damaged(data.decode("latin-1"), [*MARKS, "\xff", "\xd8"])
        try:
            outcomes.add(type(read(damaged.encode("latin-1"))))
        except ParseError:
            outcomes.add(ParseError)
    assert len(outcomes) == 2
