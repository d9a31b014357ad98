"""Replaces a file whole, or not at all."""

import contextlib
import os
import re
import signal
import stat
import sys
from collections.abc import Iterator

_MOST_LINKS = 40


def replace_file(path: str, data: bytes) -> None:
    """The target keeps its permissions, and a symbolic link stays one."""
    descriptor = open_descriptor(path)
    mode = os.stat(path).st_mode if descriptor is None and os.path.exists(path) else None
    if descriptor is not None or (mode is not None and not stat.S_ISREG(mode)):
        # A pipe or a device cannot be replaced, and a file that the shell has opened must not be.
        if sys.stdout is not None:
            sys.stdout.flush()
        with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
            stream.write(data)
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".owl-alc-{os.urandom(8).hex()}.tmp")
    with _removed_at_the_end(draft):
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)


def open_descriptor(path: str) -> int | None:
    """The number of the open file that a path such as `/dev/stdout` or `/dev/fd/3` stands for."""
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(os.path.abspath(path))
        path = os.path.join(os.path.realpath(folder), name)
        if found := re.fullmatch(
            rf"/(?:dev|proc/{os.getpid()}(?:/task/\d+)?)/fd/(\d{{1,9}})", path
        ):
            return int(found[1])
        if not os.path.islink(path):
            break
        path = os.path.join(os.path.dirname(path), os.readlink(path))
    return None


def is_standard_output(path: str) -> bool:
    return path == "-" or open_descriptor(path) == 1


@contextlib.contextmanager
def _removed_at_the_end(draft: str) -> Iterator[None]:
    """Also if a signal ends the process, which it then still does."""

    def remove() -> None:
        with contextlib.suppress(FileNotFoundError):
            os.unlink(draft)

    def end(number: int, frame: object) -> None:
        remove()
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    caught = []
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            with contextlib.suppress(ValueError):  # only the main thread may set a handler
                signal.signal(getattr(signal, name), end)
                caught.append(getattr(signal, name))
    try:
        yield
    finally:
        remove()
        for number in caught:
            signal.signal(number, signal.SIG_DFL)
