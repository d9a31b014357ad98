"""Jobs on an executor, with progress.

An executor cannot stop a task, and a process pool breaks as a whole if one of its workers dies. So
a task only looks after a process of ours, which does the job. The default is a pool of those.
"""

import os
import sys
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, ThreadPoolExecutor
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import Any

from owl_alc.collection.worker import Worker, run_alone
from owl_alc.errors import OwlAlcError
from owl_alc.runtime.control import ProgressCallback
from owl_alc.runtime.progress import ProgressBar, is_terminal

_TICK = 0.25  # seconds between reports of progress


class Pool:
    """Each of its threads takes an idle worker for a job."""

    def __init__(self, size: int) -> None:
        self._threads = ThreadPoolExecutor(size)
        self._workers = [Worker() for _ in range(size)]
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)

    def submit(self, job: bytes, timeout: float | None) -> "Future[Any]":
        return self._threads.submit(self._run, job, timeout)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _run(self, job: bytes, timeout: float | None) -> Any:
        worker = self._idle.get()
        try:
            return worker.run(job, timeout)
        finally:
            self._idle.put(worker)


def run_each(
    jobs: Sequence[Callable[[], object]],
    timeout: float | None,
    executor: Executor | None = None,
    size: int | None = None,
    progress: bool | ProgressCallback | None = None,
) -> Generator[tuple[int, Any], None, None]:
    """Yields each job's number with its result or an `OwlAlcError`, as it is done.

    The jobs of an executor that has broken go to the default pool.
    """
    shows_bar = progress is True or (progress is None and is_terminal(sys.stderr))
    bar = ProgressBar() if shows_bar else None
    report = progress if callable(progress) else bar or (lambda phase, done, total: None)
    pool = Pool(max(1, min(size or _cores(), len(jobs))))
    pending: dict[Future[Any], tuple[int, bytes]] = {}
    finished: SimpleQueue[Future[Any]] = SimpleQueue()

    def submit(number: int, job: bytes, executor: Executor | None) -> None:
        future = None
        with suppress(BrokenExecutor):
            future = executor and executor.submit(run_alone, job, timeout)
        future = future or pool.submit(job, timeout)
        pending[future] = number, job
        future.add_done_callback(finished.put)

    try:
        if bar is not None:
            bar.begin()
        for number, work in enumerate(jobs):
            submit(number, _pickled(work), executor)
        while pending:
            report("files", len(jobs) - len(pending), len(jobs))
            try:
                future = finished.get(timeout=_TICK)
            except Empty:
                continue
            number, job = pending.pop(future)
            if not future.cancelled() and isinstance(future.exception(), BrokenExecutor):
                submit(number, job, None)
                continue
            if bar is not None:
                bar.clear()  # the caller may print
            yield number, _result(future)
        report("files", len(jobs), len(jobs))
    finally:
        for future in pending:
            future.cancel()
        pool.close()
        if bar is not None:
            bar.clear()


def _pickled(work: Callable[[], object]) -> bytes:
    """With the working directory, which a worker that started earlier would not share.

    cloudpickle also takes the functions of the user's main module.
    """
    import cloudpickle

    try:
        return bytes(cloudpickle.dumps(partial(_in_folder, os.getcwd(), work)))
    except Exception as error:
        refusal = f"it cannot be sent to another process: {error}"
        return bytes(cloudpickle.dumps(partial(OwlAlcError, refusal)))


def _in_folder(folder: str, work: Callable[[], object]) -> object:
    with suppress(OSError):  # another machine may not have it
        os.chdir(folder)
    return work()


def _result(future: "Future[Any]") -> Any:
    if future.cancelled():
        return OwlAlcError("the executor cancelled it")
    error = future.exception()
    return future.result() if error is None else OwlAlcError(f"the executor failed: {error!r}")


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1
