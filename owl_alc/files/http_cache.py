"""Copies of downloads, kept by the rules of RFC 9111 for a private cache."""

import contextlib
import hashlib
import json
import os
import re
import sys
import time
from email.utils import mktime_tz, parsedate_tz
from typing import NamedTuple

from owl_alc.files.atomic import replace_file

FRESHNESS = 24 * 3600.0  # the most seconds that a copy is fresh for, if the server names none

Headers = dict[str, str]  # by name in lower case

KEPT_HEADERS = (
    "cache-control",
    "expires",
    "etag",
    "last-modified",
    "content-type",
    "vary",
    "pragma",
)
_LONGEST = 2**31  # seconds


class Copy(NamedTuple):
    data: bytes
    url: str  # after redirects
    headers: Headers
    lifetime: float  # seconds for which it was fresh when it came, its redirects included
    age: float = 0.0  # seconds since then

    @property
    def is_fresh(self) -> bool:
        return 0 <= self.age < self.lifetime

    @property
    def may_be_stale(self) -> bool:
        """Whether it may stand in for a server that fails."""
        return "must-revalidate" not in _directives(self.headers)

    @property
    def conditions(self) -> Headers:
        """The headers that ask whether it has changed."""
        asked_by = {"etag": "If-None-Match", "last-modified": "If-Modified-Since"}
        return {ask: self.headers[name] for name, ask in asked_by.items() if name in self.headers}

    @property
    def charset(self) -> str:
        found = re.search(
            r'(?i);\s*charset\s*=\s*"?([^\s";]+)', self.headers.get("content-type", "")
        )
        return found[1] if found else ""


def lifetime(status: int, headers: Headers) -> float:
    """For how many more seconds a response that has just come is fresh: section 4.2."""
    directives = _directives(headers)
    is_uncached = "cache-control" not in headers and "no-cache" in headers.get("pragma", "")
    if (
        {"no-cache", "no-store"} & directives.keys()
        or "*" in headers.get("vary", "")
        or is_uncached
    ):
        return 0.0
    now = time.time()
    date = _instant(headers.get("date")) or now
    if "max-age" in directives:
        whole = _seconds(directives["max-age"])
    elif "expires" in headers:
        whole = (_instant(headers["expires"]) or date) - date
    elif status in (302, 303, 307):  # a temporary redirect is not guessed at
        whole = 0.0
    elif modified := _instant(headers.get("last-modified")):
        whole = min((date - modified) / 10, FRESHNESS)
    else:
        whole = FRESHNESS
    return whole - max(_seconds(headers.get("age", "")), now - date - 1)  # dates are whole seconds


def _directives(headers: Headers) -> dict[str, str]:
    """Of two with one name, the first counts."""
    pairs = re.findall(r'([\w-]+)\s*(?:=\s*("[^"]*"|[^,\s]*))?', headers.get("cache-control", ""))
    return {name.lower(): value.strip('"') for name, value in reversed(pairs)}


def _seconds(text: str) -> float:
    return min(float(text), _LONGEST) if re.fullmatch(r"\s*[0-9]+\s*", text) else 0.0


def _instant(date: str | None) -> float | None:
    try:
        parts = parsedate_tz(date)
        return None if parts is None else mktime_tz(parts)
    except (ValueError, OverflowError):
        return None


def recall(url: str) -> Copy | None:
    try:
        with open(_path(url), "rb") as file:
            address, headers, seconds = json.loads(file.readline())
            age = time.time() - os.fstat(file.fileno()).st_mtime
            return Copy(file.read(), str(address), dict(headers), float(seconds), age)
    except (OSError, ValueError, TypeError):
        return None


def store(url: str, copy: Copy) -> None:
    path = _path(url)
    with contextlib.suppress(OSError):  # without a cache we only download more often
        os.makedirs(os.path.dirname(path), 0o700, exist_ok=True)
        header = json.dumps([copy.url, copy.headers, copy.lifetime])
        replace_file(path, header.encode() + b"\n" + copy.data)


def forget(url: str) -> None:
    with contextlib.suppress(OSError):
        os.unlink(_path(url))


def _path(url: str) -> str:
    folder = os.environ.get("OWL_ALC_CACHE")
    if not folder:
        usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
        parent = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        folder = os.path.join(parent or os.path.expanduser(usual), "owl-alc")
    return os.path.join(folder, hashlib.sha256(ascii(url).encode()).hexdigest())
