"""`classify_each`."""

import os
import warnings
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any, TypeVar

from owl_alc.collection.running import run_each
from owl_alc.errors import OwlAlcError
from owl_alc.files.locations import printable
from owl_alc.results.classification import Classification, classify
from owl_alc.session.session import Session

Source = TypeVar("Source")

_Warnings = list[tuple[str, type[Warning]]]


def classify_each(
    sources: Iterable[Source], *, executor: Executor | None = None, **options: Any
) -> Iterator[tuple[Source, Classification | OwlAlcError]]:
    """Classify each source alone, and yield it with its result or its error as soon as it is done.

    Each is classified in a separate process, so one that is broken, hangs past `timeout` or crashes
    costs only its own result.

    Args:
        sources: Each is what `Reasoner` takes, and must pickle: owlready2's objects do not.
        executor: Any `concurrent.futures.Executor`, such as a Dask client's `get_executor()`. The
            default is a pool with a process for each core.
        options: Those of `Reasoner`. `timeout` is for each source, and `progress` counts sources.
    """
    if isinstance(sources, str | bytes | os.PathLike):
        raise TypeError(f"sources is a list of sources, not the one path {sources!r}")
    if executor is not None and not isinstance(executor, Executor):
        raise TypeError(
            "executor is a concurrent.futures.Executor; of a Dask client, pass get_executor()"
        )
    Session(None, **options)  # which refuses a wrong option, now and not once for each source
    return _results(list(sources), executor, options)


def _results(
    sources: list[Source], executor: Executor | None, options: dict[str, Any]
) -> Iterator[tuple[Source, Classification | OwlAlcError]]:
    progress = options.pop("progress", None)
    jobs = [partial(_classify, source, options) for source in sources]
    with closing(run_each(jobs, options.get("timeout"), executor, None, progress)) as outcomes:
        for number, outcome in outcomes:
            source = sources[number]
            if isinstance(outcome, OwlAlcError):
                yield source, outcome
                continue
            result, warned = outcome
            for message, category in warned:
                name = (
                    os.fsdecode(source)
                    if isinstance(source, str | os.PathLike)
                    else f"source {number}"
                )
                warnings.warn(f"{printable(name)}: {message}", category, stacklevel=2)
            yield source, result


def _classify(source: object, options: dict[str, Any]) -> tuple[Classification, _Warnings]:
    warned: _Warnings = []
    session = Session(
        source, progress=False, warn=lambda *warning: warned.append(warning), **options
    )
    return session.run(lambda: classify(session)), warned
