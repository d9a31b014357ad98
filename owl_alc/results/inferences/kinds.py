"""The names of the kinds."""

from collections.abc import Iterable

KINDS = ("classes", "types", "properties", "values", "same", "disjoint", "domains", "relations")
USUAL = ("classes", "types")


def chosen_kinds(kinds: str | Iterable[str]) -> tuple[str, ...]:
    """Those of a list, or of a text with commas. The ValueError says what was expected."""
    given = [kind.strip() for kind in kinds.split(",")] if isinstance(kinds, str) else list(kinds)
    if given != ["none"] and any(kind not in KINDS for kind in given):
        raise ValueError(f"any of {', '.join(KINDS)}, or else none")
    return tuple(kind for kind in KINDS if kind in given)
