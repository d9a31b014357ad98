"""What the command line says about its input, and does with odd outputs."""

import os
import subprocess
import sys

import pytest

from tests.syntax.rdf.snippets import TURTLE_HEAD

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/stdout and /dev/full")


def test_an_import_from_another_folder_is_named(cli, ofn, tmp_path):
    (tmp_path / "parts").mkdir()
    ofn("<urn:part> SubClassOf(:A :B)", name="parts/p.ofn")
    ofn("Import(<urn:part>)")
    note = f"the import <urn:part> is read from {os.path.join('parts', 'p.ofn')}"
    assert cli("check", "test.ofn", "--strict").out.splitlines()[0] == note
    assert cli("entails", "test.ofn", "A SubClassOf B")[:] == (0, "yes\n", f"owl-alc: {note}\n")


def test_warnings_about_reading_and_writing_reach_the_user(cli, ofn, tmp_path):
    (tmp_path / "catalog-v001.xml").touch()
    ofn("<urn:part>", name="p.ofn")
    ofn("Import(<urn:part>) SubClassOf(<t:a b> :B)")
    outcome = cli("classify", "test.ofn", "--strict", "-o", "out.ttl")
    catalog, iri = outcome.err.splitlines()
    assert outcome.status == 0 and "the file is empty" in catalog and "<t:a b>" in iri


def test_an_untested_part_of_a_question(cli, ofn, tmp_path):
    (tmp_path / "q.ttl").write_text(f"{TURTLE_HEAD} :a :knows :b .")
    words = ["entails", ofn(), "--from", "q.ttl"]
    assert "1 statement that could not be tested" in cli(*words).out
    assert cli(*words, "--json").json["complete"] is False and cli(*words, "--strict").status == 3


def test_explain_says_a_clash_of_values_in_plain_words(cli, ofn):
    source = ofn('DataPropertyRange(:age xsd:integer) DataPropertyAssertion(:age :ann "old")')
    last = cli("explain", source).out.splitlines()[-1]
    assert last.startswith("In short") and "'old'" in last and "xsd:integer" in last


def in_shell(folder, words):
    command = ["sh", "-c", f'"$0" -m owl_alc {words}', sys.executable]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)


@linux
@pytest.mark.parametrize("target", ["/dev/stdout >> log", "/dev/fd/3 3>> log"])
def test_a_file_that_the_shell_has_opened_is_appended_to(ofn, tmp_path, target):
    ofn("SubClassOf(:A :B)")
    (tmp_path / "log").write_text("earlier\n")
    assert in_shell(tmp_path, f"classify test.ofn --format functional -o {target}").returncode == 0
    text = (tmp_path / "log").read_text()
    assert text.startswith("earlier\nPrefix(") and text.endswith("SubClassOf(:A :B)\n)\n")


@linux
@pytest.mark.parametrize(
    "words",
    [
        "--help > /dev/full",
        "check test.ofn > /dev/full",
        "classify test.ofn --format turtle -o - >&-",
        "classify test.ofn --format turtle -o - > /dev/full",
    ],
)
def test_an_output_that_takes_nothing_is_an_error_of_one_line(ofn, tmp_path, words):
    ofn()
    done = in_shell(tmp_path, words)
    [line] = done.stderr.splitlines()
    assert done.returncode == 2 and line.startswith("owl-alc: error:")
