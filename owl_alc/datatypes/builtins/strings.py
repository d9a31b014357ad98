"""Strings and URIs. As in Pellet, any value stands for its text."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from owl_alc.datatypes import values as v
from owl_alc.datatypes.builtins.arithmetic import exact, round_half_up
from owl_alc.datatypes.builtins.forms import (
    ANY_NUMBER,
    Builtin,
    Function,
    Predicate,
    UndefinedError,
    require,
)
from owl_alc.datatypes.canonical_forms import lexical_form
from owl_alc.datatypes.values import Value
from owl_alc.errors import LimitError

# A rule that lengthens a string for ever would fill the memory long before it had made many values.
MOST_CHARACTERS = 30_000

_FLAGS = {"s": re.DOTALL, "m": re.MULTILINE, "i": re.IGNORECASE, "x": re.VERBOSE}
_ONLY_IN_XPATH = r"\\[pPiIcC]|-\["
_URI_PARTS = (
    r"(?s)(?:([^:/?#]+):)?(?://([^/?#]*?)(?::([0-9]*))?(?![^/?#]))?([^?#]*)\??([^#]*)#?(.*)"
)


@lru_cache(maxsize=256)
def regex(pattern: str, letters: str = "") -> re.Pattern[str]:
    """Python reads most expressions as XPath does. elementpath, slow to load, has the rest."""
    require(set(letters) <= _FLAGS.keys())
    flags = sum(_FLAGS[letter] for letter in set(letters))
    if re.search(_ONLY_IN_XPATH, pattern):
        from elementpath.regex import RegexError, translate_pattern

        try:
            pattern = translate_pattern(pattern, flags)
        except RegexError:
            raise UndefinedError from None
    try:
        return re.compile(pattern, flags)
    except (re.error, OverflowError, RecursionError):
        raise UndefinedError from None


def _checked(result: str, *sources: str) -> str:
    if len(result) > max(MOST_CHARACTERS, *map(len, sources)):
        raise LimitError(
            f"a built-in would compute a string of over {MOST_CHARACTERS:,} characters"
        )
    return result


def _substring(text: Value, start: Value, length: Value | None = None) -> str:
    """Positions count from 1."""
    first = round_half_up(Fraction(exact(start))) - 1
    end = None if length is None else max(0, first + round_half_up(Fraction(exact(length))))
    return lexical_form(text)[max(0, first) : end]


def _translate(text: str, old: str, new: str) -> str:
    table = {ord(old[index]): new[index : index + 1] for index in reversed(range(len(old)))}
    return text.translate(table)


def _before(text: str, mark: str) -> str:
    return text[: max(0, text.find(mark))]


def _after(text: str, mark: str) -> str:
    return text.partition(mark)[2] if mark else text


def _matches(text: str, pattern: str, flags: str = "") -> bool:
    """The whole text must match, as in Pellet; XPath would be content with a part."""
    return regex(pattern, flags).fullmatch(text) is not None


def _separator(pattern: str, flags: str) -> re.Pattern[str]:
    require(regex(pattern, flags).match("") is None)
    return regex(pattern, flags)


def _replace(text: str, pattern: str, replacement: str, flags: str = "") -> str:
    """In the replacement, $1 is the first group, and a backslash escapes $ and itself."""
    pieces = re.findall(r"\\[\\$]|\$[0-9]|[^\\$]+", replacement)
    require("".join(pieces) == replacement)

    def fill(match: re.Match[str]) -> str:
        groups = dict(enumerate([match[0], *match.groups("")]))
        return "".join(
            groups.get(int(piece[1]), "") if piece[0] == "$" else piece.removeprefix("\\")
            for piece in pieces
        )

    return _checked(_separator(pattern, flags).sub(fill, text), text)


def _tokenize(text: str, pattern: str, flags: str = "") -> list[Value]:
    separator = _separator(pattern, flags)
    return list(separator.split(text)[:: separator.groups + 1]) if text else []


def _resolve_uri(relative: str, base: str) -> Value:
    from urllib.parse import urljoin

    try:
        return v.URI, _checked(urljoin(base, relative), base, relative)
    except ValueError:
        raise UndefinedError from None


def _join_uri(*parts: Value) -> Value:
    texts = [lexical_form(part) for part in parts]
    if (texts[1] or texts[2]) and texts[3] and not texts[3].startswith("/"):
        texts[3] = "/" + texts[3]  # after a host, a path begins with a slash
    forms = ("{}:", "//{}", ":{}", "{}", "?{}", "#{}")
    joined = "".join(form.format(text) for form, text in zip(forms, texts, strict=True) if text)
    return v.URI, _checked(joined, *texts)


def _split_uri(uri: Value) -> list[Value]:
    """Scheme, host, port, path, query and fragment. A missing one is the empty string."""
    match = re.fullmatch(_URI_PARTS, lexical_form(uri))
    if match is None or v.space_of(uri) != v.URI:
        raise UndefinedError
    return list(match.groups(""))


def _function(
    compute: Callable[..., Value | list[Value]], least: int, most: int | None = None
) -> Builtin:
    return Function(lambda *values: compute(*map(lexical_form, values)), least, most)


def _predicate(holds: Callable[..., bool], most: int = 2) -> Builtin:
    return Predicate(lambda *values: holds(*map(lexical_form, values)), 2, most)


BUILTINS: dict[str, Builtin] = {
    "stringEqualIgnoreCase": _predicate(lambda left, right: left.casefold() == right.casefold()),
    "contains": _predicate(lambda text, part: part in text),
    "containsIgnoreCase": _predicate(lambda text, part: part.casefold() in text.casefold()),
    "startsWith": _predicate(str.startswith),
    "endsWith": _predicate(str.endswith),
    "matches": _predicate(_matches, 3),
    "stringConcat": _function(lambda *texts: _checked("".join(texts), *texts), 2, ANY_NUMBER),
    "substring": Function(_substring, 3, 4),
    "stringLength": _function(len, 2),
    "normalizeSpace": _function(lambda text: " ".join(re.findall(r"[^ \t\n\r]+", text)), 2),
    "upperCase": _function(str.upper, 2),
    "lowerCase": _function(str.lower, 2),
    "translate": _function(_translate, 4),
    "substringBefore": _function(_before, 3),
    "substringAfter": _function(_after, 3),
    "replace": _function(_replace, 4, 5),
    "tokenize": _function(_tokenize, 3, 4),
    "resolveURI": _function(_resolve_uri, 3),
    "anyURI": Function(_join_uri, 7, inverse=_split_uri),
}
