import sys

import pytest

from benchmarks.process import DONE, Bench, Program


def python(code, **options):
    return Program([sys.executable, "-S", "-c", code], **options)


def test_peak_memory_is_the_child_s_own(tmp_path):
    ballast = b"x" * (200 * 2**20)
    small, large = Bench(tmp_path, repeats=1).race(python("pass"), python("b'x' * (100 * 2**20)"))
    assert small.mebibytes < 100 < large.mebibytes < len(ballast) / 2**20


def test_a_time_out_is_not_repeated(tmp_path):
    (series,) = Bench(tmp_path, timeout=0.2).race(python("while True: pass", attempts=3))
    assert (series.outcome, series.seconds) == ("timed out", None)
    assert len(list(tmp_path.iterdir())) == 1


def test_only_long_runs_are_not_repeated(tmp_path):
    assert len(Bench(tmp_path).race(python("pass"))[0].runs) == 3
    assert len(Bench(tmp_path, long=1e-9).race(python("pass"))[0].runs) == 1


def test_a_failure_names_its_cause(tmp_path):
    run = Bench(tmp_path).run(python("raise SystemExit('no room')"))
    assert run.outcome == "failed with status 1 no room"


@pytest.mark.skipif(sys.platform != "linux", reason="a hang is seen through /proc")
def test_a_program_that_hangs_is_started_again(tmp_path):
    hangs_once = "import os, time; len(os.listdir('..')) == 1 and time.sleep(60)"
    assert Bench(tmp_path).run(python(hangs_once, attempts=2)).outcome == DONE
    assert len(list(tmp_path.iterdir())) == 2
