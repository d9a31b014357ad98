"""Downloads, from a server of the test's own."""

import base64
import os
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from owl_alc.errors import LimitError, ParseError, ReasoningTimeoutError
from owl_alc.files import fetching
from owl_alc.files.loading import LoadOptions, load
from owl_alc.files.locations import split_credentials
from owl_alc.owl.limits import Limits
from owl_alc.runtime.control import Control
from tests.files.test_imports import MAIN, PART, complete, read, turtle, write
from tests.syntax.rdf.snippets import logical

DAY = 86_400


class Handler(BaseHTTPRequestHandler):
    """A page is a body, headers and a status."""

    def do_GET(self):
        self.server.requests.append((self.path, self.headers))
        if self.path == "/silent":
            self.server.closing.wait()
            return
        body, headers, status = self.server.pages.get(self.path, (b"", {}, 404))
        if "ETag" in headers and self.headers["If-None-Match"] == headers["ETag"]:
            body, status = b"", 304
        self.send_response(status)
        for header in ({"Content-Length": len(body)} | headers).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


class Server(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.requests, self.pages, self.closing = [], {}, threading.Event()
        self.serve("/part", turtle("part"))
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def serve(self, path, body="", headers=(), status=200):
        self.pages[path] = (body.encode() if isinstance(body, str) else body, dict(headers), status)
        return self.url + path

    def __exit__(self, *_):
        self.closing.set()
        self.shutdown()
        self.server_close()


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OWL_ALC_CACHE", "cache")
    monkeypatch.setenv("no_proxy", "*")
    with Server() as server:
        yield server


def let_pass(seconds):
    for entry in os.scandir("cache"):
        os.utime(entry, (0, entry.stat().st_mtime - seconds))


def test_nothing_is_fetched_unless_asked_for(server):
    write("main.ttl", turtle("main", server.url + "/part"))
    assert "--fetch-imports" in read().omissions[0].reason
    write("context.json", f'{{"@context": "{server.url}/part"}}')
    write("entity.xml", f'<!DOCTYPE RDF SYSTEM "{server.url}/part"><RDF/>')
    for path in ("context.json", "entity.xml"):
        with pytest.raises(ParseError):
            read(path, fetch_imports=True)
    assert server.requests == []
    assert complete(read(fetch_imports=True)) == [MAIN, PART]


@pytest.mark.parametrize(
    ("headers", "seconds"),
    [
        ({}, DAY),
        ({"Cache-Control": "public, max-age=600"}, 600),
        ({"Cache-Control": f'MAX-AGE="{9 * DAY}"', "Expires": "0"}, 9 * DAY),
        ({"Cache-Control": "max-age=600", "Age": "400"}, 200),
        ({"Expires": 3000}, 3000),
        ({"Last-Modified": -5000}, 500),
        ({"Last-Modified": -900 * DAY}, DAY),
        ({"Expires": "0"}, 0),
        ({"Cache-Control": "max-age=soon"}, 0),
        ({"Cache-Control": "no-cache, max-age=600"}, 0),
        ({"Cache-Control": "no-store"}, 0),
        ({"Vary": "*"}, 0),
    ],
)
def test_a_copy_is_fresh_for_as_long_as_the_server_says(server, headers, seconds):
    dated = {
        name: formatdate(time.time() + value, usegmt=True) if isinstance(value, int) else value
        for name, value in headers.items()
    }
    url = server.serve("/o", turtle("part"), dated)
    read(url)
    server.serve("/o", turtle("main"))
    if seconds:
        let_pass(seconds - 60)
        assert (logical(read(url)), len(server.requests)) == ([PART], 1)
        let_pass(120)
    assert logical(read(url)) == [MAIN]


def test_an_unchanged_document_is_not_sent_again_and_is_fresh_anew(server):
    url = server.serve("/o", turtle("part"), {"ETag": '"1"', "Cache-Control": "no-cache"})
    read(url)
    server.serve("/o", "not sent", {"ETag": '"1"', "Cache-Control": "max-age=600"})
    assert [logical(read(url)), logical(read(url)), len(server.requests)] == [[PART], [PART], 2]


def test_a_temporary_redirect_is_followed_again_and_another_target_is_not_asked_about_the_old(
    server,
):
    server.serve("/1", turtle("part"), {"ETag": '"same"'})
    server.serve("/2", turtle("main"), {"ETag": '"same"'})
    url = server.serve("/latest", "", {"Location": "/1"}, 302)
    assert logical(read(url)) == logical(read(url)) == [PART]
    assert server.requests[-1][1]["If-None-Match"] == '"same"'
    server.serve("/latest", "", {"Location": "/2"}, 301)
    assert logical(read(url)) == logical(read(url)) == [MAIN] and len(server.requests) == 6


@pytest.mark.parametrize("failure", [503, 429, "cut"])
def test_an_old_copy_stands_in_for_a_failing_server_with_a_warning(server, failure):
    url = server.url + "/part"
    read(url)
    let_pass(2 * DAY)
    if failure == "cut":
        server.serve("/part", "half", {"Content-Length": 99})
    else:
        server.serve("/part", status=failure)
    warnings = []
    for _ in range(2):
        assert logical(read(url, warn=warnings.append)) == [PART]
    assert len(warnings) == 2 and url in warnings[0] and "old copy" in warnings[0]


@pytest.mark.parametrize(
    ("body", "status"),
    [("", 404), ("", 403), ("<html>", 200), (turtle("x", more=":A owl:unionOf [] ."), 200)],
    ids=["404", "403", "page", "broken list"],
)
def test_no_failure_destroys_the_copy(server, body, status):
    url = server.url + "/part"
    read(url)
    let_pass(2 * DAY)
    server.serve("/part", body, status=status)
    with pytest.raises(ParseError):
        read(url)
    server.serve("/part", status=500)
    assert logical(read(url)) == [PART]


def test_a_copy_that_must_be_revalidated_never_stands_in(server):
    url = server.serve("/o", turtle("part"), {"Cache-Control": "max-age=0, must-revalidate"})
    read(url)
    server.serve("/o", status=503)
    with pytest.raises(ParseError, match="503"):
        read(url)
    assert len(os.listdir("cache")) == 1


@pytest.mark.parametrize(
    ("charset", "encoding"),
    [
        ("KOI8-R", "koi8-r"),
        ('"windows-1251"', "cp1251"),
        ("ISO-8859-1", "utf-8"),
        ("binary", "utf-8"),
    ],
)
def test_the_charset_of_the_reply_counts_unless_the_bytes_know_better(server, charset, encoding):
    text = turtle("part", more=":Part rdfs:label 'часть' .").encode(encoding)
    url = server.serve("/o", text, {"Content-Type": f"text/turtle; charset={charset}"})
    assert [read(url).labels["t:Part"][0].text for _ in range(2)] == ["часть"] * 2


def test_a_password_goes_to_its_own_server_alone_and_into_no_message(server):
    with Server() as other:
        server.serve("/away", "", {"Location": other.url + "/part"}, 302)
        server.serve("/main", turtle("main", "away", "gone", more=":a a <Relative> ."))
        url = server.url.replace("//", "//ann:s%40cret@")
        ontology = read(url + "/main", fetch_imports=True)
    pair = "Basic " + base64.b64encode(b"ann:s@cret").decode()
    assert [headers["Authorization"] for _, headers in server.requests] == [pair] * 3
    assert [headers["Authorization"] for _, headers in other.requests] == [None]
    with pytest.raises(ParseError, match="404") as raised:
        read(url + "/gone")
    write("main.ttl", turtle("main", url + "/part"))
    omissions = ontology.omissions + read().omissions
    said = [raised.value, *map(vars, omissions), *((a, a.source) for a in ontology.axioms)]
    assert PART in logical(ontology) and len(omissions) == 2 and "cret" not in str(said)


@pytest.mark.parametrize(
    ("url", "credentials"),
    [
        ("http://{}h/x", "a:b@c"),
        ("https://{}h:1/x", "a:b/c#d"),
        ("http://{}h:80/a@b", ""),
        ("{}a@b", ""),
    ],
)
def test_credentials_are_told_from_the_rest(url, credentials):
    whole = url.format(credentials and credentials + "@")
    assert split_credentials(whole) == (url.format(""), credentials)


def test_a_url_is_a_source_but_cannot_import_local_files(server, tmp_path):
    write("part.ttl", turtle("part"))
    url = server.serve("/main", turtle("main", (tmp_path / "part.ttl").as_uri()))
    ontology = read(url, fetch_imports=True)
    assert logical(ontology) == [MAIN] and len(ontology.omissions) == 1


@pytest.mark.parametrize(
    ("path", "cause"),
    [("/absent", "404"), ("/cut", "broke off"), ("/page", "HTML page"), ("/silent", "timed out")],
)
def test_a_failed_download(server, monkeypatch, tmp_path, path, cause):
    server.serve("/cut", "half", {"Content-Length": 99})
    server.serve("/page", "<html>")
    if path == "/silent":
        monkeypatch.setattr(fetching, "SILENCE", 0.05)
    with pytest.raises(ParseError, match=cause):
        read(server.url + path)
    write("main.ttl", turtle("main", server.url + path))
    assert cause in read(fetch_imports=True).omissions[0].reason
    assert not list(tmp_path.glob("cache/*"))


def test_a_download_obeys_the_deadline_and_the_size_limit(server):
    control = Control()
    control.start(0.05)
    with pytest.raises(ReasoningTimeoutError):
        load([server.url + "/silent"], LoadOptions(), control)
    with pytest.raises(LimitError, match="decompressed_size"):
        read(server.url + "/part", limits=Limits(decompressed_size=10))
