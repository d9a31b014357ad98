import pytest

import owl_alc
from owl_alc.cli.commands import COMMANDS
from owl_alc.cli.parsing import parse


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("", "a command is needed"),
        ("clasify a", "unknown command 'clasify'"),
        ("classify", "classify needs its FILE"),
        ("classify a --jsn", "no option --jsn; did you mean --json?"),
        ("classify a -x", "no option -x"),
        ("classify a --json=1", "--json takes no value"),
        ("classify a --logic", "--logic needs a value"),
        ("classify a -o --json", "--output needs a value"),
        ("classify a --logic rl", "--logic takes one of full, alc, el, not 'rl'"),
        ("classify a --timeout soon", "a number of seconds"),
        ("classify a --timeout -1", "a number of seconds"),
        ("classify a --timeout nan", "a number of seconds"),
        ("classify a --import b.owl", "IRI=FILE"),
        ("classify a --limit depth=3", "NAME is one of nesting"),
        ("classify a --limit nesting=deep", "NAME=N"),
        ("classify a --format turtle", "--format needs -o"),
        ("classify a --inferences-only", "--inferences-only needs -o"),
        ("classify a -o absent/b.ttl", "there is no folder absent"),
        ("classify a -o .", "it is a folder"),
        ("classify a -o -", "needs --format"),
        ("classify a -o b.docx", "b.docx"),
        ("entails a", "either an AXIOM or --from"),
        ("entails a b --from c", "either an AXIOM or --from"),
        ("entails a A SubClassOf B", "put the whole AXIOM in quotes"),
        ("query a", "query needs its EXPRESSION"),
        ("run", "run needs its SCRIPT"),
        ("run absent.py", "absent.py: No such file"),
        ("check absent.owl", "absent.owl: no such file"),
    ],
)
def test_a_mistake_gets_one_line_and_status_2(cli, words, message):
    outcome = cli(*words.split())
    assert outcome.status == 2
    assert message in outcome.error


def test_options_go_anywhere_and_take_either_spelling():
    line = "classify --limit entity-expansion=1_000 --logic=alc a -oout.ttl - --timeout 2.5"
    _, arguments = parse([*line.split(), "--import", "x?y=1=f", "--", "--json"])
    assert arguments.files == ["a", "-", "--json"]
    assert (arguments.logic, arguments.output, arguments.timeout) == ("alc", "out.ttl", 2.5)
    assert arguments.imports == [("x?y=1", "f")]
    assert arguments.limits == [("entity_expansion", 1000)]
    assert not arguments.json


def test_all_after_the_script_belongs_to_the_script():
    _, arguments = parse(["run", "script.py", "--help", "--", "-x"])
    assert arguments.script_arguments == ["--help", "--", "-x"]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda command: command.name)
def test_help_names_every_command_and_option(cli, command):
    assert command.name in cli("--help").out
    outcome = cli(command.name, "--help")
    assert outcome.status == 0
    assert outcome.out.startswith(f"usage: owl-alc {command.name}")
    assert all(flag in outcome.out for option in command.options for flag in option.flags)


def test_version_says_which_engine_runs(cli):
    engine = "(compiled" if owl_alc.COMPILED else "(not compiled"
    assert cli("--version").out.startswith(f"owl-alc {owl_alc.__version__} {engine}")


def test_a_fault_of_ours_is_not_taken_for_a_no(cli, ofn, monkeypatch):
    monkeypatch.setattr("owl_alc.cli.check.answer", lambda *arguments: 1 // 0)
    outcome = cli("check", ofn())
    assert outcome.status == 70
    assert "internal error: ZeroDivisionError" in outcome.error
