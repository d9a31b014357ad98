"""Writing to standard output and standard error, whatever their encoding and wherever they lead."""

import os
import sys
from _json import encode_basestring_ascii, make_encoder
from collections.abc import Iterable
from typing import TextIO

from owl_alc.runtime.text import printable

_ASCII_BRANCHES = str.maketrans("├└│─•", "|`|--")


def write_json(data: dict[str, object]) -> None:
    """Print the data as one line of ASCII, which every console passes on unharmed.

    This is the C encoder behind `json.dumps`. The package around it takes 2 ms to import.
    """
    encode = make_encoder(None, str, encode_basestring_ascii, None, ": ", ", ", False, False, False)
    _write(sys.stdout, "".join([*encode(data, 0), "\n"]))


def write_lines(lines: Iterable[str]) -> None:
    _write(sys.stdout, "".join([printable(line) + "\n" for line in lines]))


def tell(message: str) -> None:
    """Print a message on standard error. Only before an indented line may it have a line break."""
    text = "\n  ".join(map(printable, message.split("\n  ")))
    try:
        _write(sys.stderr, f"owl-alc: {text}\n")
    except OSError:
        _discard(sys.stderr)  # there is nowhere left to say so


def _write(stream: TextIO | None, text: str) -> None:
    if stream is None:
        return
    if not text.isascii():
        encoding = stream.encoding or "utf-8"
        if b"?" in "├•".encode(encoding, "replace"):
            text = text.translate(_ASCII_BRANCHES)
        text = text.encode(encoding, "backslashreplace").decode(encoding)
    try:
        stream.write(text)
        stream.flush()
    except BrokenPipeError:
        _discard(stream)  # the reader has seen enough, as `head` does, and the answer stands
    except OSError:
        _discard(stream)
        raise


def _discard(stream: TextIO) -> None:
    """Point the stream at nothing, so that what it still holds cannot fail again at exit."""
    nothing = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nothing, stream.fileno())
    os.close(nothing)
