"""Keeps users' text from driving a terminal."""

# C0 and C1 controls can drive a terminal, and the others can break or reorder a line.
_UNPRINTABLE = [*range(0x20), *range(0x7F, 0xA0), *range(0x2028, 0x202F), *range(0x2066, 0x206A)]
_ESCAPES = {code: ascii(chr(code))[1:-1] for code in _UNPRINTABLE}


def printable(line: str) -> str:
    """The line with its control characters written as Python escapes them."""
    return line if line.isprintable() else line.translate(_ESCAPES)


def printable_lines(message: str) -> str:
    return "\n".join(map(printable, message.split("\n")))
