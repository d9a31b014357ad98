"""What takes a real process: pipes, consoles, signals and start-up."""

import contextlib
import json
import os
import signal
import subprocess
import sys

import pytest

COMMAND = ["-m", "owl_alc"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


@pytest.fixture
def start(tmp_path):
    """Starts a command without waiting for it, and ends it after the test."""
    with contextlib.ExitStack() as stack:

        def started(*words, **streams):
            command = [sys.executable, *COMMAND, *map(str, words)]
            streams = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE) | streams
            env = os.environ | {"TERM": "xterm", "PYTHONIOENCODING": "utf-8"}
            process = subprocess.Popen(command, cwd=tmp_path, env=env, **streams)
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield started


def test_standard_input(python_process, ofn):
    text = ofn("SubClassOf(:A :B)").read_text()
    done = python_process(*COMMAND, "classify", "-", "--json", input=text)
    assert (done.returncode, done.stderr) == (0, "")
    assert json.loads(done.stdout)["parents"] == {"t:A": ["t:B"], "t:B": []}


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_console_that_is_not_utf8(python_process, ofn, encoding):
    options = {"env": {"PYTHONIOENCODING": encoding}, "encoding": encoding}
    path = ofn("SubClassOf(<t:猫> :B)")
    tree = python_process(*COMMAND, "classify", path, **options)
    assert tree.stdout.splitlines()[:3] == ["Thing", "`-- B", "    `-- \\u732b"]
    answer = python_process(*COMMAND, "classify", path, "--json", **options)
    assert json.loads(answer.stdout)["parents"]["t:猫"] == ["t:B"]


def test_the_input_cannot_drive_the_terminal(cli, ofn):
    path = ofn(
        "Import(<t:\x1b[2J>) SubClassOf(<t:\x9b1m> :B)",
        'AnnotationAssertion(rdfs:label :B "\x1b]0;title\x07\nforged")',
    )
    outcome = cli("classify", path)
    assert outcome.status == 0
    assert (outcome.out + outcome.err).replace("\n", "").isprintable()
    assert "\nforged" not in outcome.out


@pytest.mark.parametrize("options", [[], ["--json"]])
def test_a_closed_pipe_is_no_error(start, ofn, options):
    process = start("classify", "-", *options)
    process.stdout.close()
    process.stdin.write(ofn("SubClassOf(:A :B)").read_bytes())
    process.stdin.close()
    assert (process.stderr.read(), process.wait(60)) == (b"", 0)


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_an_error(start, ofn):
    with open("/dev/full", "wb") as full:
        process = start("classify", ofn(), stdout=full)
    assert process.stderr.read() == b"owl-alc: error: No space left on device\n"
    assert process.wait(60) == 2


def test_a_time_out_says_where_the_time_went(python_process, pigeonhole):
    done = python_process(*COMMAND, "check", pigeonhole.name, "--timeout", "2", "--json")
    assert (done.returncode, done.stdout) == (4, "")
    (line,) = done.stderr.splitlines()
    assert "while testing Crowded" in line and "(pigeons.ofn:" in line


@posix
def test_a_time_out_holds_while_the_input_is_silent(start):
    process = start("classify", "-", "--timeout", "0.1")
    assert process.wait(60) == 4
    assert b"no answer in 0.1 s" in process.stderr.read()


@posix
@pytest.mark.parametrize("options", [[], ["--limit", "nesting=5000"]])
def test_a_terminal_shows_progress_until_ctrl_c(start, pigeonhole, options):
    screen, terminal = os.openpty()
    process = start("check", pigeonhole, *options, stderr=terminal)
    os.close(terminal)
    shown = b""
    while "━".encode() not in shown:
        shown += os.read(screen, 4096)
    process.send_signal(signal.SIGINT)
    while b"owl-alc: interrupted" not in shown:
        shown += os.read(screen, 4096)
    os.close(screen)
    assert (process.wait(60), process.stdout.read()) == (130, b"")
    assert shown.rindex(b"\x1b[?25h") > shown.rindex(b"\x1b[?25l")  # the cursor is back


@pytest.mark.parametrize("example", ["pets.ofn", "bicycles.owl"])
def test_classifying_imports_no_slow_module(python_process, examples, example):
    script = (
        "import sys; before = set(sys.modules); from owl_alc.cli.main import main\n"
        f"assert main(['classify', {str(examples / example)!r}, '--json']) == 0\n"
        "print(*set(sys.modules) - before, file=sys.stderr)"
    )
    done = python_process("-c", script, check=True)
    slow = {"argparse", "json", "pathlib", "dataclasses", "decimal", "fractions", "datetime"}
    slow |= {"logging", "urllib", "gzip", "threading", "rich", "rdflib", "owlready2", "pyoxigraph"}
    assert slow.isdisjoint(done.stderr.split())
