"""Room in the interpreter for one call: deep recursion, and few garbage collections.

The recursion limit and the collector's thresholds belong to the whole process. The first call in
any thread raises them, and the last one to end puts them back.
"""

import gc
import sys
from _thread import allocate_lock
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from owl_alc.owl.limits import Limits

Result = TypeVar("Result")

_FRAMES_PER_LEVEL = 12  # Python frames that one level of a nested expression may take
_STACK_PER_LEVEL = 4096  # bytes of C stack, likewise
_PATIENCE = 0.4  # seconds to wait for cancelled work, which may be blocked on its input
_MEBIBYTE = 1 << 20
_LARGEST_STACK = 255 * _MEBIBYTE if sys.platform == "win32" else 8192 * _MEBIBYTE

# Loading makes millions of objects and no cycles, so collecting as usual can double its time.
# A high threshold saves that and, unlike switching the collector off, still serves other threads.
_RARE_COLLECTIONS = (2_000_000, 1_000, 1_000)


class _Headroom:
    def __init__(self) -> None:
        self.lock = allocate_lock()
        self._nestings: list[int] = []  # one for each call under way
        self._recursion_limit = 0
        self._thresholds = gc.get_threshold()

    def take(self, nesting: int) -> None:
        with self.lock:
            if not self._nestings:
                self._recursion_limit = sys.getrecursionlimit()
                self._thresholds = gc.get_threshold()
                if self._thresholds[0]:  # zero means that the user switched collection off
                    gc.set_threshold(*_RARE_COLLECTIONS)
            self._nestings.append(nesting)
            self._set_recursion_limit()

    def give_back(self, nesting: int) -> None:
        with self.lock:
            self._nestings.remove(nesting)
            self._set_recursion_limit()
            if not self._nestings:
                gc.set_threshold(*self._thresholds)

    def _set_recursion_limit(self) -> None:
        frames = max(self._nestings, default=0) * _FRAMES_PER_LEVEL
        sys.setrecursionlimit(min(self._recursion_limit + frames, 2**31 - 1))


_HEADROOM = _Headroom()


@contextmanager
def headroom(nesting: int) -> Iterator[None]:
    """Allow recursion over expressions `nesting` deep, and collect garbage only rarely."""
    _HEADROOM.take(nesting)
    try:
        yield
    finally:
        _HEADROOM.give_back(nesting)


def with_stack_for(nesting: int, work: Callable[[], Result], cancel: Callable[[], None]) -> Result:
    """Do `work` on a C stack that holds expressions `nesting` deep.

    An ordinary stack holds the default limit. Beyond it the work moves to a thread with a larger
    one. Only the main thread sees Ctrl-C, so it passes that on by calling `cancel`.
    """
    if nesting <= Limits().nesting:
        return work()

    import threading
    from concurrent.futures import ThreadPoolExecutor, wait

    size = (16 + nesting * _STACK_PER_LEVEL // _MEBIBYTE) * _MEBIBYTE
    pool = ThreadPoolExecutor(1)
    with _HEADROOM.lock:  # the stack size of new threads is one setting for the process
        usual = threading.stack_size(min(size, _LARGEST_STACK))
        try:
            future = pool.submit(work)
        finally:
            threading.stack_size(usual)
    try:
        return future.result()
    finally:
        if not future.done():
            cancel()
            wait([future], _PATIENCE)
        pool.shutdown(wait=False)
