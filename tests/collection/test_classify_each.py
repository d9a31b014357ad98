"""Each source fails alone, on every kind of executor."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
import rdflib

import owl_alc
from owl_alc import Reasoner, classify_each
from owl_alc.collection import worker


def source_that(action):
    """A path that does something else when a worker opens it."""
    parent = os.getpid()

    class Trap(os.PathLike):
        def __fspath__(self):
            assert os.getpid() != parent
            return action()

    return Trap()


@pytest.fixture(params=["default", "processes", "dask"])
def executor(request, tmp_path):
    if request.param == "default":
        yield None
    elif request.param == "processes":
        with ProcessPoolExecutor(2, get_context("spawn")) as pool:
            yield pool
    else:
        distributed = pytest.importorskip("distributed")
        options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path}
        options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
        with (
            distributed.LocalCluster(n_workers=1, threads_per_worker=3, **options) as cluster,
            distributed.Client(cluster) as client,
        ):
            yield client.get_executor()


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(worker, "GRACE", 0.1)


def test_a_broken_a_hanging_and_a_crashing_source_cost_only_their_rows(
    executor, examples, tmp_path, monkeypatch, impatient
):
    monkeypatch.chdir(examples)  # after the executor's workers have started
    (tmp_path / "broken.ttl").write_text("@prefix : <t:> .\n:a :b")
    crashes, hangs = source_that(lambda: os._exit(9)), source_that(lambda: time.sleep(600))
    sources = [hangs, crashes, tmp_path / "broken.ttl", "pets.ofn", "menu.omn", "pets.ofn"]
    rows = list(classify_each(sources, executor=executor, timeout=2))
    results = dict(rows)
    assert len(rows) == len(sources)
    assert type(results[hangs]) is owl_alc.ReasoningTimeoutError
    assert "ended with status 9" in str(results[crashes])
    assert results[tmp_path / "broken.ttl"].line == 2
    for name in ("pets.ofn", "menu.omn"):
        expected = Reasoner(name).classify()
        assert (results[name], str(results[name])) == (expected, str(expected))


def test_the_work_of_a_broken_pool_is_still_done(examples):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        pool.submit(os._exit, 1)
        ((_, result),) = classify_each([examples / "pets.ofn"], executor=pool)
    assert result.consistent


def test_options_warnings_and_progress_come_through(examples):
    graph, steps = rdflib.Graph().parse(examples / "family.ttl"), []
    unsendable = (each for each in "")
    with pytest.warns(owl_alc.IncompleteWarning, match="source 0: inferences may be missing"):
        rows = classify_each([graph, unsendable], logic="alc", progress=lambda *s: steps.append(s))
        results = {id(source): result for source, result in rows}
    assert not results[id(graph)].complete
    assert "cannot be sent" in str(results[id(unsendable)])
    assert (steps[0], steps[-1]) == (("files", 0, 2), ("files", 2, 2))


def test_a_wrong_call_is_refused_at_once():
    for sources, options in [("a.owl", {}), ([], {"executor": 2}), ([], {"logik": "alc"})]:
        with pytest.raises(TypeError):
            classify_each(sources, **options)
    assert list(classify_each([])) == []


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


@pytest.mark.skipif(sys.platform == "win32", reason="it needs signals and ps")
@pytest.mark.parametrize("ending", ["SIGINT", "SIGKILL"])
def test_no_worker_outlives_its_parent(ending, tmp_path):
    (tmp_path / "script.py").write_text(  # which needs no guard around its main code
        "import os, time, owl_alc\n"
        "class Endless(os.PathLike):\n"
        "    def __fspath__(self):\n"
        "        print(os.getpid(), flush=True)\n"
        "        time.sleep(600)\n"
        "list(owl_alc.classify_each([Endless()]))\n"
    )
    command = [sys.executable, tmp_path / "script.py"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as parent:
        pid = int(parent.stderr.readline())
        assert is_running(pid)
        parent.send_signal(getattr(signal, ending))
        parent.communicate(timeout=60)  # the worker shares the pipe, so this waits for both
    assert parent.returncode != 0
    deadline = time.monotonic() + 30
    while is_running(pid):
        assert time.monotonic() < deadline
