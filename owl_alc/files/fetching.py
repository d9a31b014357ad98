"""Downloads, with time-outs and a cache. Nothing else in the package touches the network."""

import base64
import threading
import time
import urllib.request
from email.message import Message
from http.client import HTTPException, HTTPResponse
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.parse import quote, unquote_to_bytes, urlsplit

from owl_alc.errors import ParseError
from owl_alc.files import http_cache
from owl_alc.files.http_cache import KEPT_HEADERS, Copy, Headers, lifetime
from owl_alc.files.locations import origin, printable, split_credentials
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.refusals import limit_error

SILENCE = 20.0  # seconds that a server may say nothing
DURATION = 900.0  # seconds that one download may take

_ACCEPT = (
    "application/rdf+xml, application/owl+xml;q=0.9, text/turtle;q=0.9, text/owl-functional;q=0.9, "
    "application/n-triples;q=0.8, application/ld+json;q=0.5, */*;q=0.1"
)
_BUSY = (408, 425, 429)  # like the statuses from 500 on, these say nothing about the document


class Download:
    """A URL's document: from the cache while it is fresh, or if the server fails.

    What the server sends takes the place of the old copy only by `keep`, once it has been read.
    """

    def __init__(self, url: str, options: LoadOptions, control: Control) -> None:
        self._url = url
        self._is_new = False
        old = http_cache.recall(url)
        if old is not None and old.is_fresh:
            self.copy = old
            return
        try:
            self.copy = _Transfer(url, old, options.limits).wait(control)
            self._is_new = True
            return
        except HTTPError as error:
            error.close()
            cause = f"the server says {error.code} {error.reason}"
            is_passing = error.code >= 500 or error.code in _BUSY
        except (OSError, HTTPException, ValueError) as error:
            cause = f"the download failed: {error.reason if isinstance(error, URLError) else error}"
            is_passing = True
        if old is None or not (is_passing and old.may_be_stale):
            raise ParseError(printable(url), None, cause)
        since = time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime(max(time.time() - old.age, 0)))
        options.warn(f"{printable(url)}: {cause}; using the old copy in the cache, from {since}")
        self.copy = old

    def keep(self) -> None:
        if self._is_new:
            http_cache.store(self._url, self.copy)

    def reject(self) -> None:
        """It is unreadable. If it is the cached copy itself, that has been damaged."""
        old = http_cache.recall(self._url)
        if old is not None and old.data == self.copy.data:
            http_cache.forget(self._url)


def _headers(message: Message) -> Headers:
    return {name.lower(): ", ".join(map(str, message.get_all(name, []))) for name in message}


class _Hops(urllib.request.HTTPRedirectHandler):
    """Gives each request on a chain of redirects just the headers that are meant for it."""

    handler_order = 50  # before another handler copies the host from the URL

    def __init__(self, url: str, old: Copy | None) -> None:
        self.url = url
        self.old = old
        self.lifetime = float("inf")  # of the redirects so far

    def http_request(self, request: urllib.request.Request) -> urllib.request.Request:
        request.full_url, own = split_credentials(request.full_url)
        is_home = origin(request.full_url) == origin(self.url)
        if credentials := own or (split_credentials(self.url)[1] if is_home else ""):
            pair = unquote_to_bytes(credentials if ":" in credentials else credentials + ":")
            request.add_unredirected_header(
                "Authorization", f"Basic {base64.b64encode(pair).decode()}"
            )
        if self.old is not None and request.full_url == self.old.url:
            for name, value in self.old.conditions.items():
                request.add_unredirected_header(name, value)
        return request

    https_request = http_request

    def redirect_request(
        self, req: Any, fp: Any, code: int, msg: str, headers: Any, newurl: str
    ) -> urllib.request.Request | None:
        self.lifetime = min(self.lifetime, lifetime(code, _headers(headers)))
        return super().redirect_request(req, fp, code, msg, headers, newurl)


def _opener(hops: _Hops) -> urllib.request.OpenerDirector:
    """One that speaks HTTP alone, so that no redirect leads to a file or another protocol."""
    opener = urllib.request.OpenerDirector()
    for handler in (
        hops,
        urllib.request.ProxyHandler(),
        urllib.request.UnknownHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPErrorProcessor(),
    ):
        opener.add_handler(handler)
    return opener


class _Transfer(threading.Thread):
    """Runs beside the caller, whose deadline must hold while a socket or a name server blocks."""

    def __init__(self, url: str, old: Copy | None, limits: Limits) -> None:
        super().__init__(daemon=True)
        self.url = split_credentials(url)[0]
        self.old = old
        self.hops = _Hops(url, old)
        self.limits = limits
        self.received = 0
        self.expected = 0
        self.is_wanted = True
        self.outcome: Copy | Exception = TimeoutError(f"it took over {DURATION:g} s")

    def wait(self, control: Control) -> Copy:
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
            self.outcome = self._ask()
        except Exception as error:  # raised again by `wait`
            self.outcome = error

    def _ask(self) -> Copy:
        parts = urlsplit(self.url)
        path, query = (quote(part, safe="%/:=&?~+!$,;'@()*[]") for part in parts[2:4])
        url = parts._replace(path=path, query=query, fragment="").geturl()
        headers = {"Accept": _ACCEPT, "Accept-Encoding": "gzip", "User-Agent": "owl-alc"}
        request = urllib.request.Request(url, headers=headers)
        try:
            with _opener(self.hops).open(request, timeout=SILENCE) as response:
                return self._copy(self._receive(response), response.url, _headers(response.headers))
        except HTTPError as error:
            if error.code != 304 or self.old is None:
                raise
            error.close()
            return self._copy(
                self.old.data, self.old.url, self.old.headers | _headers(error.headers)
            )

    def _copy(self, data: bytes, url: str, headers: Headers) -> Copy:
        kept = {name: headers[name] for name in KEPT_HEADERS if name in headers}
        return Copy(data, url, kept, min(self.hops.lifetime, lifetime(200, headers)))

    def _receive(self, response: HTTPResponse) -> bytes:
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
        return b"".join(pieces)
