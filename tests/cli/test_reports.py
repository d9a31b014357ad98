"""Markdown and JUnit, and how all reports are written. The page has tests in a browser."""

import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from markdown_it import MarkdownIt

from owl_alc.reports.markdown import MOST_BYTES

LABEL = "</pre>]]>``` ```` <b>x</b> [a](b) @all #1 | &amp; $x$"


@pytest.fixture
def labelled(ofn):
    """Unsatisfiable classes, with mark-up in a label and what XML cannot hold in an IRI."""
    axioms = ["SubClassOf(:A :B)", "DisjointClasses(:A :B)", "SubClassOf(<t:\ufffe\x01> :A)"]
    return ofn(*axioms, f'AnnotationAssertion(rdfs:label :A "{LABEL}")', name="`a` & *b*.ofn").name


def prose_and_code(path):
    tokens = MarkdownIt("commonmark").enable("table").parse(Path(path).read_text(encoding="utf-8"))
    tokens = [part for token in tokens for part in token.children or [token]]
    parts = {True: "", False: ""}
    for token in tokens:
        parts[token.type in ("fence", "code_inline")] += token.content + "\n"
    return parts[False], parts[True]


@pytest.mark.parametrize("words", [["classify"], ["check", "--profile", "EL"], ["diff", "old.ofn"]])
def test_in_markdown_the_users_text_is_only_ever_code(cli, ofn, labelled, words):
    ofn(name="old.ofn")
    usual = cli(*words, labelled)
    assert cli(*words, labelled, "--report", "out.md") == usual
    prose, code = prose_and_code("out.md")
    assert LABEL in code and labelled in code
    assert not any(piece in prose for piece in ("@all", "<b>x", "*b*", ".ofn", "&amp;"))


def test_markdown_stays_short_and_says_what_it_omits(cli, ofn):
    new = ofn(*(f"SubClassOf(:{'Ä' * 60}{i} :B)" for i in range(600)))
    cli("diff", ofn(name="old.ofn"), new, "--report", "diff.md")
    cli("check", new, "--profile", "DL", "--report", "check.md")
    for name in ("diff.md", "check.md"):
        assert MOST_BYTES / 2 < os.path.getsize(name) <= MOST_BYTES
        assert re.search(r"And \d+ more", prose_and_code(name)[0])


def test_junit_has_a_case_for_each_test(cli, labelled):
    Path("asked").write_text("B SubClassOf B\nB SubClassOf B\nB SubClassOf Nothing")
    assert cli("check", labelled, "--expect", "asked", "--report", "out.xml", "--json").status == 1
    root = ElementTree.parse("out.xml").getroot()
    assert [root.get(key) for key in ("tests", "failures", "errors")] == ["6", "3", "0"]
    cases = {case.get("name"): case for case in root.iter("testcase")}
    assert len(cases) == 6
    assert "DisjointWith" in cases[f"'{LABEL}'"].find("failure").text
    missing = cases["B SubClassOf Nothing"]
    assert (missing.get("file"), missing.get("line"), missing[0].get("type")) == (
        "asked",
        "3",
        "missing",
    )


def test_the_reports_of_a_collection_have_every_file(cli, ofn):
    files = [ofn("ClassAssertion(owl:Nothing :a)").name, ofn(name="fine.ofn").name, "absent.owl"]
    reports = [word for end in ("xml", "md", "html") for word in ("--report", f"out.{end}")]
    assert cli("check", "--each", *files, *reports).status == 2
    keys = ("name", "failures", "errors", "skipped")
    suites = [[suite.get(key) for key in keys] for suite in ElementTree.parse("out.xml").getroot()]
    assert suites == [[files[0], *"101"], [files[1], *"000"], [files[2], *"010"]]
    assert "1 passed, 1 failed, 1 with no answer" in prose_and_code("out.md")[0]
    assert all(name in Path("out.html").read_text(encoding="utf-8") for name in files)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("classify a --report b.xml", "ends in .html or .md"),
        ("diff a b --report c.xml", "ends in .html or .md"),
        ("check a --report b.txt", "ends in .html, .md or .xml"),
        ("check a --report absent/b.md", "there is no folder absent"),
        ("check a.xml --report ./a.xml", "uses that file"),
        ("check --each a --expect b.md --report b.md", "uses that file"),
    ],
)
def test_a_bad_target_is_refused_before_any_work(cli, words, message):
    outcome = cli(*words.split())
    assert outcome.status == 2 and message in outcome.error


def test_a_report_replaces_its_target_whole_or_not_at_all(cli, ofn, pigeonhole, monkeypatch):
    Path("out.html").write_text("before")
    path, listed = ofn(), {"out.html", "pigeons.ofn", "test.ofn"}
    assert cli("check", pigeonhole, "--timeout", 0.1, "--report", "out.html").status == 4

    def full(descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    assert "out.html" in cli("classify", path, "--report", "out.html").error
    assert (Path("out.html").read_text(), set(os.listdir())) == ("before", listed)
