"""The messages for names that stand for nothing, or for several things."""

from collections import Counter
from difflib import get_close_matches

from owl_alc.errors import UnknownNameError
from owl_alc.owl import kinds as k

KIND_NAMES = {
    k.CLASS: "class",
    k.OBJECT_PROPERTY: "object property",
    k.DATA_PROPERTY: "data property",
    k.ANNOTATION_PROPERTY: "annotation property",
    k.NAMED_INDIVIDUAL: "individual",
    k.DATATYPE: "datatype",
}
_SHOWN = 5
_SHORTLIST = 500  # difflib takes about ten microseconds a name
_PIECES = 8
_LONGEST = 200  # characters of a name that are compared and shown


def ambiguous(text: str, meanings: list[str]) -> UnknownNameError:
    more = f" and {len(meanings) - _SHOWN} more" if len(meanings) > _SHOWN else ""
    choices = ", ".join(meanings[:_SHOWN]) + more
    return UnknownNameError(f"the name {_cited(text)} is ambiguous: write one of {choices}")


def unknown(
    text: str, wanted: tuple[int, ...], actual: list[int], matches: list[str]
) -> UnknownNameError:
    if actual:
        message = f"{_cited(text)} is {_with_article(actual)}, not {_with_article(list(wanted))}"
    else:
        kinds = " or ".join(KIND_NAMES[kind] for kind in wanted) if len(wanted) < 3 else "entity"
        message = f"the ontology has no {kinds} named {_cited(text)}"
    if matches:
        message += f"; did you mean {' or '.join(dict.fromkeys(matches))}?"
    return UnknownNameError(message)


def nearest(sought: str, names: list[str]) -> list[str]:
    """The few names most like the one sought, in any case, best first."""
    sought = sought[:_LONGEST].lower()
    by_lower = {name.lower(): name for name in names}
    shortlist = list(by_lower) if len(by_lower) <= _SHORTLIST else _shortlist(sought, [*by_lower])
    close = get_close_matches(sought, shortlist, 3)
    if not close and len(sought) > 2:
        close = sorted((name for name in shortlist if sought in name), key=len)[:3]
    return [by_lower[name] for name in close]


def _shortlist(sought: str, names: list[str]) -> list[str]:
    """The names that hold most pieces of the one sought: a slip spoils only one or two."""
    width = max(-(-len(sought) // _PIECES), 2 if len(sought) > 3 else 1)
    hits: Counter[str] = Counter()
    for start in range(0, len(sought), width):
        piece = sought[start : start + width]
        hits.update([name for name in names if piece in name])
    best = [name for name, _ in hits.most_common(20 * _SHORTLIST)]
    best.sort(key=lambda name: abs(len(name) - len(sought)) - width * hits[name])
    return best[:_SHORTLIST]


def _with_article(kinds: list[int]) -> str:
    words = " or ".join(KIND_NAMES[kind] for kind in kinds)
    return f"an {words}" if words[0] in "aeiou" else f"a {words}"


def _cited(text: str) -> str:
    text = text if len(text) <= _LONGEST else text[:_LONGEST] + "..."
    return text if text.startswith(("'", "<")) and text.isprintable() else repr(text)
