"""Downloads, with time-outs and a cache. Nothing else in the package touches the network."""

import contextlib
import hashlib
import json
import os
import sys
import threading
import time
import urllib.request
from http.client import HTTPException, HTTPResponse
from typing import NamedTuple
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from owl_alc.errors import ParseError
from owl_alc.files.atomic import replace_file
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.refusals import limit_error

SILENCE = 20.0  # seconds that a server may say nothing
DURATION = 900.0  # seconds that one download may take
FRESHNESS = 24 * 3600.0  # seconds for which a cached copy is used without asking the server

_ACCEPT = (
    "application/rdf+xml, application/owl+xml;q=0.9, text/turtle;q=0.9, text/owl-functional;q=0.9, "
    "application/n-triples;q=0.8, application/ld+json;q=0.5, */*;q=0.1"
)


class Download(NamedTuple):
    data: bytes
    url: str  # after redirects
    validators: dict[str, str]  # the headers that ask whether it has changed since


def fetch(url: str, limits: Limits, control: Control) -> Download:
    """From the cache while it is fresh, or when the server is out of reach."""
    path = _cache_path(url)
    cached, age = _cached(path)
    if cached is not None and age < FRESHNESS:
        return cached
    try:
        download = _Transfer(url, cached.validators if cached else {}, limits).wait(control)
    except HTTPError as error:
        error.close()
        if cached is None or not (error.code == 304 or error.code >= 500):
            raise ParseError(url, None, f"the server says {error.code} {error.reason}") from None
        download = cached
    except (OSError, HTTPException, ValueError) as error:
        if cached is not None:
            return cached
        cause = error.reason if isinstance(error, URLError) else error
        raise ParseError(url, None, f"the download failed: {cause}") from None
    with contextlib.suppress(OSError):  # without a cache we only download more often
        os.makedirs(os.path.dirname(path), exist_ok=True)
        header = json.dumps([download.url, download.validators])
        replace_file(path, header.encode() + b"\n" + download.data)
    return download


def forget(url: str) -> None:
    """Drop the cached copy of what has turned out to be unreadable."""
    with contextlib.suppress(OSError):
        os.unlink(_cache_path(url))


def _cache_path(url: str) -> str:
    folder = os.environ.get("OWL_ALC_CACHE")
    if not folder:
        usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
        parent = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
        folder = os.path.join(parent or os.path.expanduser(usual), "owl-alc")
    return os.path.join(folder, hashlib.sha256(ascii(url).encode()).hexdigest())


def _cached(path: str) -> tuple[Download | None, float]:
    """With its age in seconds."""
    try:
        with open(path, "rb") as file:
            url, validators = json.loads(file.readline())
            age = time.time() - os.path.getmtime(path)
            return Download(file.read(), str(url), dict(validators)), age
    except (OSError, ValueError, TypeError):
        return None, 0.0


def _opener() -> urllib.request.OpenerDirector:
    """One that speaks HTTP alone, so that no redirect leads to a file or another protocol."""
    opener = urllib.request.OpenerDirector()
    for handler in (
        urllib.request.ProxyHandler(),
        urllib.request.UnknownHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPRedirectHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPErrorProcessor(),
    ):
        opener.add_handler(handler)
    return opener


class _Transfer(threading.Thread):
    """Runs beside the caller, whose deadline must hold while a socket or a name server blocks."""

    def __init__(self, url: str, validators: dict[str, str], limits: Limits) -> None:
        super().__init__(daemon=True)
        self.url = url
        self.headers = {"Accept": _ACCEPT, "Accept-Encoding": "gzip", "User-Agent": "owl-alc"}
        self.headers |= validators
        self.limits = limits
        self.received = 0
        self.expected = 0
        self.is_wanted = True
        self.outcome: Download | Exception = TimeoutError(f"it took over {DURATION:g} s")

    def wait(self, control: Control) -> Download:
        self.start()
        end = time.monotonic() + DURATION
        try:
            while self.is_alive() and time.monotonic() < end:
                control.done, control.total = self.received, self.expected
                control.poll()
                self.join(0.05)
            outcome = self.outcome
        finally:
            self.is_wanted = False
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def run(self) -> None:
        try:
            parts = urlsplit(self.url)
            path, query = (quote(part, safe="%/:=&?~+!$,;'@()*[]") for part in parts[2:4])
            url = parts._replace(path=path, query=query, fragment="").geturl()
            request = urllib.request.Request(url, headers=self.headers)
            with _opener().open(request, timeout=SILENCE) as response:
                self.outcome = self._receive(response)
        except Exception as error:  # raised again by `wait`
            self.outcome = error

    def _receive(self, response: HTTPResponse) -> Download:
        self.expected = response.length or 0
        pieces: list[bytes] = []
        while self.is_wanted:
            if max(self.received, self.expected) > self.limits.decompressed_size:
                what = "the download is too large"
                raise limit_error(self.url, 0, what, "decompressed_size", self.limits)
            piece = response.read1(1 << 20)
            if not piece:
                break
            pieces.append(piece)
            self.received += len(piece)
        if self.received < self.expected:
            raise ConnectionError(f"it broke off at {self.received} of {self.expected} bytes")
        asked_by = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}
        validators = {
            ask: response.headers[n] for n, ask in asked_by.items() if n in response.headers
        }
        return Download(b"".join(pieces), response.url, validators)
