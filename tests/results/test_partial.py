"""Classifications that are cut short. The time runs out at a chosen poll, never by the clock."""

import json
import pickle
from itertools import count

import pytest

from owl_alc import IncompleteWarning, Reasoner, ReasoningTimeoutError
from owl_alc.cli.main import main
from owl_alc.owl.vocabulary import NOTHING, THING
from owl_alc.runtime.control import Control
from tests.support import notation as n
from tests.support.generators import ontology

pytestmark = pytest.mark.filterwarnings("ignore::owl_alc.IncompleteWarning")

AMPLE = 600  # seconds
# Saturation finds that a Punt is Crewed. It takes cases to see that a Barge or `ark` is a Boat.
HARBOUR = [
    "SubClassOf(:Punt ObjectSomeValuesFrom(:crew :Poler)) SubClassOf(:Poler :Sailor)",
    "EquivalentClasses(:Crewed ObjectSomeValuesFrom(:crew :Sailor))",
    "SubClassOf(:Barge ObjectUnionOf(:Punt :Tug)) SubClassOf(:Punt :Boat) SubClassOf(:Tug :Boat)",
    "SubClassOf(:Wreck ObjectIntersectionOf(:Barge ObjectAllValuesFrom(:crew owl:Nothing)))",
    "DisjointClasses(:Wreck :Tug) ClassAssertion(:Punt :lily)",
    "ClassAssertion(ObjectUnionOf(:Punt :Tug) :ark)",
]


class Clock:
    """Counts the polls of calls that have a deadline, and ends the time when `is_due` says so."""

    def __init__(self):
        self.stop_when(lambda phase: False)

    def stop_when(self, is_due):
        self.is_due, self.phases = is_due, []

    def stop_at(self, poll):
        polls = count()
        self.stop_when(lambda phase: next(polls) == poll)

    def read(self, path):
        """A reasoner that has had the time to read its file."""
        self.stop_when(lambda phase: False)
        reasoner = Reasoner(path, timeout=AMPLE)
        self.phases = []
        return reasoner


@pytest.fixture
def clock(monkeypatch):
    clock, usual = Clock(), Control.poll

    def poll(control):
        if control.timeout == AMPLE:
            clock.phases.append(control.phase)
            if clock.is_due(control.phase):
                control.start(-1)
        usual(control)

    monkeypatch.setattr(Control, "poll", poll)
    return clock


@pytest.fixture
def harbour(ofn):
    return ofn(*HARBOUR)


def above(result):
    """For each class and individual, all the classes that it is said to be below or in."""
    steps = result.parents | result.types
    for group in result.equivalent:
        steps |= {cls: steps.get(cls, []) + group for cls in group}
    found = {}
    for name in steps.keys() - {THING.text}:
        found[name], fresh = set(), {name, THING.text}
        while fresh:
            found[name] |= fresh
            fresh = {cls for each in fresh for cls in steps.get(each, [])} - found[name]
    everything = {*result.parents, *result.unsatisfiable, THING.text, NOTHING.text}
    return found | dict.fromkeys(result.unsatisfiable, everything)


def holds(result, other):
    """Whether a result says all that another does."""
    if not (result.consistent and other.consistent):
        return not result.consistent
    found = above(result)
    return all(classes <= found.get(name, set()) for name, classes in above(other).items())


def is_late(result):
    return any("the time ran out" in row.reason for row in result.left_out)


def check_stops(path, clock, most):
    """Stop at up to `most` polls, evenly spread. Give the phases in which that was."""
    right, bounded = Reasoner(path).classify(), Reasoner(path, logic="el").classify()
    clock.read(path).classify(partial=True)
    total, phases = len(clock.phases), set()
    for poll in range(total - 1, -1, -(total // most + 1)):
        reasoner = clock.read(path)
        clock.stop_at(poll)
        result, where = reasoner.classify(partial=True), f"poll {poll} of {path.read_text()}"
        phases.add(clock.phases[-1])
        assert holds(right, result), where
        assert is_late(result) or result == right, where
        if right.consistent:
            found = above(result)
            lacking = {name for name, classes in above(right).items() if found[name] != classes}
            assert lacking <= set(result.undecided), where
        if poll == total - 1 and bounded.consistent:
            assert holds(result, bounded), where
        assert reasoner.classify() == right, where
    return phases


def test_a_stop_in_any_phase_is_sound_and_names_all_that_is_undecided(harbour, clock):
    assert check_stops(harbour, clock, 200) >= {"saturate", "search", "realise"}


@pytest.mark.parametrize(
    "profile", ["alc", "sroiq_d", "keys_and_rules", "saved_models", "witnesses", "puzzles"]
)
def test_so_is_one_in_a_generated_ontology(profile, ofn, clock):
    for seed in range(3):
        assert check_stops(ofn(n.show(*ontology(profile, seed))), clock, 6)


def test_with_time_enough_it_is_the_usual_answer(harbour):
    right = Reasoner(harbour).classify()
    assert right.complete and right.undecided == [] and right.unsatisfiable == ["t:Wreck"]
    for timeout in (None, AMPLE):
        assert Reasoner(harbour, timeout=timeout).classify(partial=True) == right


@pytest.fixture
def hard(pigeonhole, ofn, clock):
    """The harbour beside a class that takes too long. The time ends well into that search."""
    searching = count()
    clock.stop_when(lambda phase: phase == "search" and next(searching) == 4)
    return [ofn(*HARBOUR), pigeonhole]


def test_it_holds_the_answer_of_el_and_says_what_is_missing(hard):
    with pytest.warns(IncompleteWarning, match="the time ran out"):
        result = Reasoner(hard, timeout=AMPLE).classify(partial=True)
    assert holds(result, Reasoner(hard, logic="el").classify())
    assert result.parents["t:Punt"] == ["t:Boat", "t:Crewed"]
    assert "t:Crowded" in result.undecided and "t:Poler" not in result.undecided
    assert is_late(result) and not result.complete
    assert f"{len(result.undecided)} undecided" in result.summary()


def test_it_pickles(hard):
    result = Reasoner(hard, timeout=AMPLE).classify(partial=True)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result and str(copy) == str(result)
    assert copy.undecided == result.undecided != []


def test_the_reasoner_does_not_stay_partial(hard):
    reasoner = Reasoner(hard, timeout=AMPLE)
    assert not reasoner.classify(partial=True).complete
    assert reasoner.complete and reasoner.left_out == []


def test_strict_mode_gives_no_partial_answer(hard):
    with pytest.raises(ReasoningTimeoutError):
        Reasoner(hard, timeout=AMPLE, strict=True).classify(partial=True)


def test_a_time_out_names_both_ways_out(hard):
    with pytest.raises(ReasoningTimeoutError, match=r"--logic el.*--partial"):
        Reasoner(hard, timeout=AMPLE).classify()


def command(files, *options):
    return main(["classify", *map(str, [*files, "--partial", "--timeout", AMPLE, *options])])


def test_the_command_prints_the_tree_and_still_fails(hard, capsys):
    assert command(hard) == 4
    printed = capsys.readouterr()
    assert "Crewed" in printed.out and "undecided" in printed.out
    assert "partial" in printed.err


def test_the_command_prints_json(hard, capsys):
    assert command(hard, "--json") == 4
    answer = json.loads(capsys.readouterr().out)
    assert answer["parents"]["t:Punt"] == ["t:Boat", "t:Crewed"]
    assert "t:Crowded" in answer["undecided"] and not answer["complete"]
    assert "the time ran out" in answer["left_out"][-1]["reason"]


def test_the_command_writes_what_it_has(hard, tmp_path):
    assert command(hard, "-o", tmp_path / "out.ofn", "--inferences-only") == 4
    assert "t:Crewed" in Reasoner(tmp_path / "out.ofn").superclasses("<t:Punt>")


def test_a_file_that_was_not_read_in_time_replaces_nothing(harbour, clock, tmp_path):
    (target := tmp_path / "out.ofn").write_text("kept")
    clock.stop_at(0)
    assert command([harbour], "-o", target) == 4
    assert target.read_text() == "kept"


def test_the_command_succeeds_when_there_was_time(harbour, capsys):
    status = command([harbour], "--json")
    printed = capsys.readouterr().out
    assert status == main(["classify", str(harbour), "--json"]) != 4
    assert printed == capsys.readouterr().out
