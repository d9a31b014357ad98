"""Time-outs, interrupts, progress, threads and processes."""

import gc
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import owl_alc
from owl_alc import Limits, Reasoner, ReasoningTimeoutError
from owl_alc.runtime import progress
from owl_alc.runtime.headroom import headroom


def interpreter_settings():
    return sys.getrecursionlimit(), gc.get_threshold(), gc.isenabled(), threading.stack_size()


def nested(depth):
    return f"{'ObjectSomeValuesFrom(:r ' * depth}:B{')' * depth}"


def test_a_time_out_names_the_class_and_the_axioms_and_leaves_the_reasoner_usable(pigeonhole):
    reasoner, before = Reasoner(pigeonhole), interpreter_settings()
    assert reasoner.is_consistent()
    reasoner.timeout = 1
    with pytest.raises(ReasoningTimeoutError) as caught:
        reasoner.is_satisfiable("Crowded")
    message = str(caught.value)
    assert "no answer in 1 s" in message and "while testing Crowded" in message
    assert "most choices came from Crowded SubClassOf" in message and f"({pigeonhole}:" in message
    assert str(pickle.loads(pickle.dumps(caught.value))) == message
    assert interpreter_settings() == before

    reasoner.timeout = None
    assert not reasoner.is_satisfiable("P0H0 and P1H0")
    assert reasoner.is_satisfiable("P0H0 and P1H1")


def test_a_time_out_holds_while_reading(ofn):
    path = ofn(*(f"SubClassOf(:C{n} :D)" for n in range(20_000)))
    with pytest.raises(ReasoningTimeoutError, match="read"):
        Reasoner(path, timeout=0)


def test_an_interrupt_is_no_answer_and_leaves_the_reasoner_usable(pigeonhole):
    armed = []

    def interrupt(phase, done, total):
        if armed:
            raise armed.pop()

    reasoner = Reasoner(pigeonhole, progress=interrupt)
    assert reasoner.is_consistent()
    armed.append(KeyboardInterrupt())
    with pytest.raises(KeyboardInterrupt):
        reasoner.classify()
    assert reasoner.is_subclass("P0H0", "not P1H0")


@pytest.mark.parametrize(("choice", "shown"), [(None, False), (False, False), (True, True)])
def test_progress_goes_into_a_pipe_only_when_asked(pigeonhole, capsys, monkeypatch, choice, shown):
    monkeypatch.setattr(progress, "DELAY", 0)
    reasoner = Reasoner(pigeonhole, progress=choice)
    reasoner.timeout = 0.2
    with pytest.raises(ReasoningTimeoutError):
        reasoner.classify()
    out, err = capsys.readouterr()
    assert out == "" and bool(err) == shown and "\x1b" not in err


def test_a_short_call_shows_no_progress(capsys, monkeypatch):
    monkeypatch.setattr(progress, "DELAY", 3600)
    bar = progress.ProgressBar()
    bar.begin()
    bar("classify", 1, 2)
    assert capsys.readouterr() == ("", "")


def test_reasoners_work_in_threads(examples, ofn):
    deep = ofn(f"SubClassOf(:A {nested(1900)})", f"SubClassOf({nested(1900)} :C)")
    paths = [deep, *sorted(examples.iterdir())] * 2
    before = interpreter_settings()
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda path: Reasoner(path).classify(), paths))
    assert interpreter_settings() == before
    assert results[0].parents["t:A"] == ["t:C"]
    assert results == [Reasoner(path).classify() for path in paths[: len(paths) // 2]] * 2


def test_threads_can_share_a_reasoner(examples):
    reasoner = Reasoner(examples / "pets.ofn")
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(reasoner.instances, ["owns some Dog"] * 16))
    assert found == [["http://example.org/pets#ben"]] * 16


def test_headroom_lasts_until_the_last_call_ends():
    before = interpreter_settings()
    first, second = headroom(10), headroom(5000)
    first.__enter__()
    second.__enter__()
    raised = interpreter_settings()
    first.__exit__(None, None, None)
    assert interpreter_settings() == raised != before
    second.__exit__(None, None, None)
    assert interpreter_settings() == before


def test_a_raised_nesting_limit_gets_a_stack_to_match(ofn):
    path = ofn(f"SubClassOf(:A {nested(30_000)})", "ObjectPropertyDomain(:r :C)")
    with pytest.raises(owl_alc.LimitError):
        Reasoner(path)
    assert Reasoner(path, limits=Limits(nesting=40_000)).is_subclass("A", "C")


@pytest.mark.filterwarnings("ignore::owl_alc.IncompleteWarning")
def test_a_classification_pickles_without_its_reasoner(examples):
    result = Reasoner(examples / "bicycles.owl", logic="alc").classify()
    data = pickle.dumps(result)
    copy = pickle.loads(data)
    assert copy == result and copy.left_out == result.left_out != []
    assert str(copy) == str(result) and "'electric bicycle'" in str(copy)
    assert b"session" not in data
    assert pickle.loads(pickle.dumps(copy)) == result


def test_errors_pickle(tmp_path):
    (tmp_path / "cut.ofn").write_text("Ontology(\nSubClassOf(")
    with pytest.raises(owl_alc.ParseError) as caught:
        Reasoner(tmp_path / "cut.ofn")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.file, copy.line, str(copy)) == (str(tmp_path / "cut.ofn"), 2, str(caught.value))
