"""A process that does jobs for its parent, and that may hang or die without harm to it.

It is started with `subprocess`, which unlike `multiprocessing` works in a daemonic process, such as
a worker of Dask's, and does not import the user's main module again.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from queue import SimpleQueue
from typing import IO, Any

from owl_alc.errors import OwlAlcError, ReasoningTimeoutError

GRACE = 1.0  # seconds past a job's time-out, for it to stop by itself and say where the time went

_START = f"import sys; sys.path[:] = sys.argv[1:]; from {__name__} import serve; serve()"


class Worker:
    """The process starts with the first job, and anew after each that it does not survive."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._is_closed = False
        self._lock = threading.Lock()

    def run(self, job: bytes, timeout: float | None) -> Any:
        """What a pickled function returns, or an `OwlAlcError` that says why there is nothing."""
        is_late = threading.Event()
        with self._lock:
            if self._is_closed:
                return OwlAlcError("it was cancelled")
            process = self._process = self._process or _start()
        assert process.stdin is not None and process.stdout is not None

        def stop() -> None:
            is_late.set()
            process.kill()

        limit = (
            threading.TIMEOUT_MAX
            if timeout is None
            else min(timeout + GRACE, threading.TIMEOUT_MAX)
        )
        timer = threading.Timer(limit, stop)
        timer.daemon = True
        try:
            _send(process.stdin, job)
            pickle.load(process.stdout)  # it has the job, so start-up does not count as its time
            timer.start()
            pickle.load(process.stdout)  # it is done, and nor does pickling the outcome
            timer.cancel()
            reply = pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            reply = None
        finally:
            timer.cancel()
        if reply is not None and not is_late.is_set():
            return pickle.loads(reply)
        status = self._discard(process)
        if is_late.is_set():
            return ReasoningTimeoutError(f"no answer in {timeout:g} s, and its process was stopped")
        return OwlAlcError(f"its process {_ending(status)}")

    def close(self) -> None:
        """From any thread. A job that is under way fails."""
        with self._lock:
            self._is_closed, process = True, self._process
        if process is not None:
            process.kill()
            self._discard(process)

    def _discard(self, process: "subprocess.Popen[bytes]") -> int:
        self._process = None
        for pipe in (process.stdin, process.stdout):
            with suppress(OSError):
                assert pipe is not None
                pipe.close()
        try:
            return process.wait(GRACE)
        except subprocess.TimeoutExpired:
            process.kill()
            return process.wait()


def run_alone(job: bytes, timeout: float | None) -> Any:
    worker = Worker()
    try:
        return worker.run(job, timeout)
    finally:
        worker.close()


def _start() -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-c", _START, *map(os.path.abspath, sys.path)]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _send(pipe: IO[bytes], value: object) -> None:
    pickle.dump(value, pipe)
    pipe.flush()


def _ending(status: int) -> str:
    if status >= 0:
        return f"ended with status {status} before it had an answer"
    hint = ", perhaps for lack of memory" if status == -9 else ""
    return f"was killed by signal {-status}{hint}"


# In the worker


def serve() -> None:
    """Standard input and output are the parent's pipes, so the jobs get others."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests, jobs), daemon=True).start()
    while True:
        work = _attempt(partial(pickle.loads, jobs.get()))
        _send(replies, None)
        outcome = work if isinstance(work, OwlAlcError) else _attempt(work)
        _send(replies, None)
        reply = _attempt(partial(pickle.dumps, outcome))
        _send(replies, pickle.dumps(reply) if isinstance(reply, OwlAlcError) else reply)
        del work, outcome, reply
        gc.collect()  # a reasoner has cycles, and a call seldom collects


def _listen(requests: IO[bytes], jobs: "SimpleQueue[bytes]") -> None:
    """The pipe ends when the parent does, however it does, and then so does any job."""
    try:
        while True:
            jobs.put(pickle.load(requests))
    finally:
        os._exit(0)


def _attempt(step: Callable[[], Any]) -> Any:
    try:
        return step()
    except OwlAlcError as error:
        return error
    except MemoryError:
        return OwlAlcError("out of memory")
    except Exception as error:
        return OwlAlcError(f"{type(error).__name__}: {error}")
