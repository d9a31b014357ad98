import os
import signal

import pyoxigraph
import pytest

from owl_alc.errors import OwlAlcError, ReasoningTimeoutError
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.saving import FORMATS, format_for, save
from owl_alc.runtime.control import Control
from tests.syntax.rdf.snippets import TURTLE_HEAD, from_turtle, logical

ONTOLOGY = from_turtle(":A rdfs:subClassOf :B .")


def test_the_extension_names_the_format():
    paths = ["a.OWL", "a.ttl.gz", "a.b.nt", "a.owx", "a.ofn"]
    assert tuple(map(format_for, paths)) == FORMATS
    with pytest.raises(OwlAlcError, match="--format"):
        format_for("a.txt")


@pytest.mark.parametrize("name", ["a.owl", "a.ttl.gz", "a.nt", "a.owx", "a.ofn"])
def test_what_is_saved_reads_back(tmp_path, name):
    save(ONTOLOGY, str(tmp_path / name), None)
    assert load([str(tmp_path / name)], LoadOptions(), Control()).axioms == ONTOLOGY.axioms
    assert os.listdir(tmp_path) == [name]


def test_the_same_input_gives_the_same_bytes_in_every_process(tmp_path, python_process):
    body = ":A rdfs:subClassOf [owl:unionOf (:B :C)] . [] a :A; :p [:q 1] . :p rdfs:domain :B ."
    (tmp_path / "in.ttl").write_text(TURTLE_HEAD + body)
    program = """if True:
        from owl_alc.runtime.control import Control
        from owl_alc.files import loading, saving
        ontology = loading.load(["in.ttl"], loading.LoadOptions(annotations=True), Control())
        for name in saving.FORMATS:
            saving.save(ontology, "-", name)"""
    outputs = {python_process("-c", program, env={"PYTHONHASHSEED": seed}).stdout for seed in "123"}
    assert len(outputs) == 1 and "unionOf" in outputs.pop()


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def disk_full(_descriptor):
        raise OSError(28, "No space left on device")

    (target := tmp_path / "a.ttl").write_text("old")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OwlAlcError, match=r"cannot write .*a\.ttl: No space left"):
        save(ONTOLOGY, str(target), None)
    assert (os.listdir(tmp_path), target.read_text()) == (["a.ttl"], "old")


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX permissions and links")
def test_permissions_and_links_survive(tmp_path):
    (target := tmp_path / "a.ttl").touch(0o600)
    (link := tmp_path / "link.ttl").symlink_to(target)
    save(ONTOLOGY, str(link), None)
    assert link.is_symlink() and target.stat().st_mode & 0o777 == 0o600
    assert "subClassOf" in target.read_text()


@pytest.mark.parametrize("syntax", FORMATS)
def test_writing_obeys_the_deadline_and_leaves_no_file(tmp_path, syntax):
    control = Control()
    control.start(-1)
    with pytest.raises(ReasoningTimeoutError):
        save(ONTOLOGY, str(tmp_path / "out"), syntax, control)
    assert os.listdir(tmp_path) == []


@pytest.mark.parametrize("name", ["a.owl", "a.ttl", "a.nt"])
def test_invalid_iris_are_encoded_so_that_other_tools_read_them(tmp_path, name):
    body = "<t:a b> rdfs:subClassOf <t:c#d#50%>, <t:ü%20> . <t:a b> rdfs:label 'a b' ."
    [warning] = save(from_turtle(body, annotations=True), str(tmp_path / name), None)
    syntax = pyoxigraph.RdfFormat.from_extension(name[2:].replace("owl", "rdf"))
    quads = list(pyoxigraph.parse(path=tmp_path / name, format=syntax))
    values = {quad.object.value for quad in quads if quad.subject.value == "t:a%20b"}
    assert values == {"t:c#d%2350%25", "t:ü%20", "a b"} and "2 invalid IRIs" in warning


@pytest.mark.parametrize(
    ("body", "name", "said"),
    [
        ("<t:a b> rdfs:subClassOf <t:a%20b>", "a.ttl", "keeps 1 invalid IRI"),
        (":o owl:imports :i . <t:a b> rdfs:subClassOf :B", "a.ttl", "keeps 1 invalid IRI"),
        (":A rdfs:subClassOf <http://h:port/>", "a.owx", "keeps 1 invalid IRI"),
        (":A rdfs:label 'a'@e", "a.ttl", "@e is no valid language tag"),
        (":A a rdfs:Class . :p a rdf:Property", "a.ofn", "no form for 1 triple"),
        (":r a swrl:Imp; swrl:body (); swrl:head ()", "a.owx", "the IRIs of 1 rule"),
        (":r a swrl:Imp; swrl:body (); swrl:head ()", "a.ttl", "the OWL API misreads"),
    ],
)
def test_what_cannot_be_mended_is_written_with_a_warning(tmp_path, body, name, said):
    ontology = from_turtle(body + " .", annotations=True)
    [warning] = save(ontology, str(tmp_path / name), None)
    written = load([str(tmp_path / name)], LoadOptions(), Control())
    assert said in warning and written.axioms == ontology.axioms


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_signal_that_ends_the_process_leaves_the_old_file_and_nothing_else(
    tmp_path, python_process
):
    (tmp_path / "a").write_text("old")
    program = """if True:
        import os, signal
        from owl_alc.files.atomic import replace_file
        os.fsync = lambda descriptor: signal.raise_signal(signal.SIGTERM)
        replace_file("a", b"new")"""
    assert python_process("-c", program).returncode == -signal.SIGTERM
    assert (os.listdir(tmp_path), (tmp_path / "a").read_text()) == (["a"], "old")


def test_in_owl_xml_an_empty_body_gets_an_atom_that_always_holds(tmp_path):
    atom = "[a swrl:ClassAtom; swrl:classPredicate :A; swrl:argument1 :a]"
    ontology = from_turtle(f"[] a swrl:Imp; swrl:body (); swrl:head ({atom}) .")
    assert save(ontology, str(tmp_path / "a.owx"), None) == []
    written = load([str(tmp_path / "a.owx")], LoadOptions(), Control())
    assert logical(written) == ["DLSafeRule(Body(ClassAtom(owl:Thing :a)) Head(ClassAtom(:A :a)))"]
