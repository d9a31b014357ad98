"""Runs the examples of the README and of every page in docs/.

A page's blocks run in order, in one process, in a folder that holds a copy of ontologies/:

- `python` is executed, and `pycon` is checked as a doctest, in one namespace;
- `console` runs each `$ owl-alc ...` or `$ python ...`, and compares its standard output;
- a block with `title="NAME"` is saved under that name, whatever its language.

In expected output, `...` stands for any text. Other blocks, such as `sh` and `text`, are not run.
"""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
PROGRAMS = {"owl-alc": [sys.executable, "-m", "owl_alc"], "python": [sys.executable]}


def text_of(page):
    return page.read_text(encoding="utf-8")


def has_examples(page):
    return any(
        block[1] in ("python", "pycon", "console") for block in BLOCK.finditer(text_of(page))
    )


def run_page(page):
    text, namespace = text_of(page), {"__name__": "manual"}
    for block in BLOCK.finditer(text):
        language, title, body = block.groups()
        line = text.count("\n", 0, block.start(3))
        if title:
            Path(title).write_text(body, encoding="utf-8")
        elif language == "python":
            exec(compile("\n" * line + body, page, "exec"), namespace)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, namespace, page.name, str(page), line)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert not runner.run(test, out=sys.stderr.write, clear_globs=False).failed
            namespace = test.globs
        elif language == "console":
            for session in re.split(r"^\$ ", body, flags=re.MULTILINE)[1:]:
                run_command(*session.split("\n", 1))


def run_command(command, expected):
    program, *words = shlex.split(command, comments=True)
    done = subprocess.run([*PROGRAMS[program], *words], capture_output=True, encoding="utf-8")
    matches = doctest.OutputChecker().check_output(expected, done.stdout, doctest.ELLIPSIS)
    assert matches and done.returncode in (0, 1), f"$ {command}\n{done.stdout}{done.stderr}"


def anchors(page):
    headings = re.findall(r"^#+ (.+)$", BLOCK.sub("", text_of(page)), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", list(filter(has_examples, PAGES)), ids=lambda page: page.name)
def test_the_examples_run(page, examples, tmp_path, python_process):
    shutil.copytree(examples, tmp_path / "ontologies")
    done = python_process(__file__, page, env={"PYTHONIOENCODING": "utf-8"})
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    "block",
    ["python\nassert False", "pycon\n>>> 1\n2", "console\n$ owl-alc --version\nanother program"],
)
def test_a_wrong_example_is_noticed(block, tmp_path, python_process):
    (tmp_path / "page.md").write_text(f"```{block}\n```\n")
    assert "AssertionError" in python_process(__file__, "page.md").stderr


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", BLOCK.sub("", text_of(page))):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists() and (not anchor or anchor in anchors(target)), link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_paths_of_source_files_exist(page):
    """A path may start at any folder of the project."""
    folders = ("owl_alc", "tests", "benchmarks")
    paths = [*ROOT.glob("*.py"), *(path for name in folders for path in (ROOT / name).rglob("*"))]
    known = [path.as_posix() + "/" * path.is_dir() for path in paths]
    known += [f"/{name}/" for name in (*folders, "docs", "ontologies")]
    own = [block[2] for block in BLOCK.finditer(text_of(page))]
    named = re.findall(r"`([a-z_/]+(?:\.py|/))`", BLOCK.sub("", text_of(page)))
    lost = [name for name in named if not any(path.endswith(f"/{name}") for path in known)]
    assert [name for name in lost if name not in own] == []


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in text_of(PAGES[0])] == []


if __name__ == "__main__":
    run_page(Path(sys.argv[1]))
