"""What the two XML scanners share: XML's own references, and the way to give up."""

from typing import Final

PREDEFINED: Final = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


class IrregularError(Exception):
    """The document needs a whole XML parser."""


def character(reference: str) -> str:
    """The character of a numeric reference, given as it stands between `&` and `;`."""
    is_hexadecimal = reference.startswith("#x")
    digits = reference[2:] if is_hexadecimal else reference[1:]
    allowed = "0123456789abcdefABCDEF" if is_hexadecimal else "0123456789"
    if not reference.startswith("#") or not 0 < len(digits) < 8 or digits.strip(allowed):
        raise IrregularError
    code = int(digits, 16 if is_hexadecimal else 10)
    if code in (9, 10, 13) or 32 <= code < 0xD800 or 0xFFFF < code <= 0x10FFFF:
        return chr(code)
    raise IrregularError
