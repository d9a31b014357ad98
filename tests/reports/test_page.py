"""The HTML report, in Chromium."""

import shutil
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from owl_alc.cli.main import main

QUIET = [  # Chromium calls home unless it is told not to
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium") or shutil.which("chromium-browser")
    if program is None:
        pytest.skip("tests/reports/test_page.py needs chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=QUIET)


@pytest.fixture
def report(browser, tmp_path):
    """Opens the report of a command from disk. No page may fail, or ask for anything but itself."""
    path, troubles = tmp_path / "report.html", []
    page = browser.new_page()
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("console", lambda message: troubles.append(message.text))
    page.on("request", lambda asked: asked.url == path.as_uri() or troubles.append(asked.url))

    def show(*words):
        assert main([*map(str, words), "--report", str(path)]) in (0, 1)
        page.goto(path.as_uri())
        return page

    yield show
    page.close()
    assert troubles == []


def rows(page):
    return page.locator("#tree .title").all_text_contents()


def row(page, name):
    return page.get_by_role("treeitem").filter(has=page.get_by_text(name, exact=True)).first


def selected(page):
    return page.locator("#panel h3").text_content()


def test_folding_and_the_justification_of_an_inference(report, examples):
    page = report("classify", examples / "pets.ofn")
    assert {"Cat", "miso", "CatPurist"} <= set(rows(page))
    row(page, "Person").locator(".twist").click()
    assert "CatPurist" not in rows(page) and "Person" in rows(page)
    page.get_by_role("button", name="Fold", exact=True).click()
    assert rows(page) == ["Thing", "Animal", "Person"]
    page.get_by_role("button", name="Unfold").click()
    assert [row(page, name).locator(".badge").count() for name in ("miso", "rex")] == [1, 0]
    row(page, "miso").click()
    panel = page.locator("#panel").text_content()
    assert "ada owns miso" in panel and "pets.ofn:32" in panel
    page.locator("#panel").get_by_role("button", name="Cat").click()
    assert selected(page) == "Cat"
    assert page.locator("#panel .name").all_text_contents() == ["Animal", "miso"]
    assert "all 6 were justified within the budget of 10 s" in page.text_content("#hierarchy")


def test_search_and_the_keyboard_in_a_wide_hierarchy(report, ofn):
    wide = [f"SubClassOf(:X_{i} :Wide)" for i in range(450)]
    label = 'AnnotationAssertion(rdfs:label :X_449 "Last Leaf")'
    page = report("classify", ofn(*wide, label, "EquivalentClasses(:Wide :Broad)"))
    page.keyboard.press("/")
    for text, found in [("t leaf", ["Last Leaf"]), ("X:449", ["Last Leaf"]), ("nowhere", [])]:
        page.keyboard.press("ControlOrMeta+a")
        page.keyboard.type(text)
        assert rows(page) == found
    page.fill("#search", "t:X_399")
    page.keyboard.press("Enter")  # which finds it beyond the rows that were drawn at first
    assert page.locator(":focus .title").text_content() == selected(page) == "X_399"
    for key, name in [("ArrowUp", "X_398"), ("ArrowLeft", "Broad"), ("ArrowLeft", "Broad")]:
        page.keyboard.press(key)
        assert selected(page) == name
    assert rows(page) == ["Thing", "Broad ≡ Wide"]
    for key in ("ArrowRight", "End", "Enter", "End", "Enter", "End"):
        page.keyboard.press(key)
    assert (selected(page), len(rows(page))) == ("X_448", 452)


def test_a_difference_shows_its_causes_in_the_dark_too(report, ofn):
    kept = ["SubClassOf(:A ObjectSomeValuesFrom(:r :B))", "SubClassOf(:Void owl:Nothing)"]
    old = ofn(*kept, "SubClassOf(:B :C)", name="old.ofn")
    page = report("diff", old, ofn(*kept, "ObjectPropertyDomain(:r :D)"))
    assert page.locator(".cause > .axioms code").all_text_contents() == [
        "r Domain D",
        "B SubClassOf C",
    ]
    assert "Void is unsatisfiable" in page.text_content("#unsatisfiable")
    page.get_by_label("Changed only").check()
    assert rows(page) == ["A", "B"]
    page.locator(".cause .locate").first.click()
    assert (selected(page), page.text_content("#panel .added code")) == ("A", "r Domain D")
    shades = []
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        colour = page.evaluate("getComputedStyle(document.body).backgroundColor")
        shades.append(int(colour.removeprefix("rgb(").partition(",")[0]))
    assert shades[0] > 200 > 50 > shades[1]


def test_what_is_missing_is_said(report, examples, ofn):
    page = report("classify", examples / "bicycles.owl", "--logic", "alc")
    assert "TransitiveObjectProperty is outside ALC" in page.text_content("#left-out")
    page = report("classify", examples / "pets.ofn", "--budget", "1e-9")
    assert "was enough to justify 1 of the 6" in page.text_content("#hierarchy")
    page = report("check", ofn("ClassAssertion(owl:Nothing :a)"))
    assert "a Type Nothing" in page.text_content("#inconsistent")


@pytest.fixture
def listener():
    """The address of a server on this machine, and the paths that it has been asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


def test_a_hostile_label_stays_text_and_no_link_runs_a_script(report, ofn, listener):
    address, asked = listener
    label = f"</script><!--<script><img src={address}/a onerror=window.ran=1> {{{{7*7}}}} &lt;"
    script, web = "<javascript:window.ran=1>", f"<{address}/b>"
    axioms = [f"SubClassOf({script} {web})", f"EquivalentClasses(:C ObjectUnionOf({script} :B))"]
    axioms += [f'AnnotationAssertion(rdfs:label {script} "{label}")', f"SubClassOf(:D {script})"]
    path = ofn(*axioms, f"DisjointClasses(:D {web})", name="a&lt;{{7}}.ofn")
    for words in (["check", path, "--profile", "EL"], ["diff", ofn(name="old.ofn"), path]):
        page = report(*words)
        assert path.name in page.text_content("h1")
        assert label in page.text_content("#unsatisfiable")
        page.fill("#search", "onerror")
        assert rows(page) == [label] == [selected(page)]
        assert page.text_content("#panel .iri") == script[1:-1]
        assert page.locator("img, a:not([href^='#'])").count() == 0
        page.fill("#search", web[1:-1])
        assert page.locator("#panel a").get_attribute("href") == web[1:-1]
        assert page.evaluate("[window.ran, document.scripts.length]") == [None, 2]
    assert asked == []
