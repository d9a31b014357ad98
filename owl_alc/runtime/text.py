"""Small helpers for text that people read."""

from owl_alc.owl.escapes import printable as printable


def counted(number: int, singular: str, plural: str = "") -> str:
    return f"{number:,} {singular if number == 1 else plural or singular + 's'}"


def alphabetical(name: str) -> tuple[str, str]:
    """A sort key for names as they are displayed, which ignores case and quotes."""
    return name.lstrip("'").casefold(), name
