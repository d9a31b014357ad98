"""A report as one page that needs nothing else. Its parts are in page/.

Jinja escapes all that the template is given, and the script writes only text nodes. Should either
slip, the page's security policy still lets no other script run, and nothing be fetched.
"""

import json
from base64 import b64encode
from collections import Counter
from hashlib import sha256
from importlib.resources import files
from typing import NamedTuple

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from owl_alc import __version__
from owl_alc.evidence.explanation import Justification
from owl_alc.reports import difference
from owl_alc.reports.browsing import Browser, row
from owl_alc.reports.changes import Change
from owl_alc.reports.checking import Check
from owl_alc.reports.findings import TITLES, Report
from owl_alc.reports.plain_text import plain

MOST_ROWS = 500  # of one list
MOST_EFFECTS = 2_000  # of all causes together

_SCRIPTS = ("elements", "hierarchy", "tree", "panel", "main")
_TILE_LABELS = {"equivalence": "equivalent", "profile": "outside the profile"}
_IN_SCRIPT = str.maketrans({"<": "\\u003c", ">": "\\u003e", "&": "\\u0026"})


class Tile(NamedTuple):
    number: int
    label: str
    section: str
    tone: str = ""


def page(report: Report, check: Check | None) -> str:
    listed = _listed_effects(report)
    found = {} if check is None else _justified(report, listed, check)
    browser = None
    if check is not None and check.session.kernel.is_consistent():
        if report.command == "diff":
            check.contradictions()
            check.add_evidence()
        browser = Browser(check, report, found)
    style, script = _part("style.css"), "\n".join(_part(f"{name}.js") for name in _SCRIPTS)
    data = json.dumps(browser and browser.data(), ensure_ascii=False, separators=(",", ":"))
    environment = Environment(
        autoescape=True,
        undefined=StrictUndefined,
        finalize=_finish,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"counted": "{:,}".format, "row": row}
    left_out = [item for part in report.parts or [report] for item in part.left_out]
    template = environment.from_string(_part("page.html"))
    text = template.render(
        report=report,
        tiles=_tiles(report, browser, len(left_out)),
        causes=list(zip(report.causes, listed, strict=False)),
        found=found,
        browser=browser,
        budget=check and check.budget,
        left_out=left_out,
        titles=TITLES,
        most=MOST_ROWS,
        difference=difference,
        version=__version__,
        style=Markup(style),
        script=Markup(script),
        data=Markup(data.translate(_IN_SCRIPT)),
        policy=f"default-src 'none'; style-src {_hash(style)}; script-src {_hash(script)}; "
        "img-src data:; base-uri 'none'; form-action 'none'",
    )
    return text.lstrip() + "\n"


def _listed_effects(report: Report) -> list[int]:
    """For each cause that is shown, how many of its effects are."""
    causes, room, counts = report.causes[:MOST_ROWS], MOST_EFFECTS, []
    for place, cause in enumerate(causes):
        counts.append(min(len(cause.effects), MOST_ROWS, room - (len(causes) - place - 1)))
        room -= counts[-1]
    return counts


def _justified(report: Report, listed: list[int], check: Check) -> dict[Change, Justification]:
    found = {}
    for cause, count in zip(report.causes, listed, strict=False):
        for change, known in cause.effects[:count]:
            justification = known or check.budget.spend(change.justification)
            if justification is not None:
                found[change] = justification
    return found


def _tiles(report: Report, browser: Browser | None, left_out: int) -> list[Tile]:
    """Those that would show 0 are left out."""
    changes: Counter[bool] = Counter()
    for cause in report.causes:
        changes[cause.is_gain] += len(cause.effects)
    outcomes = Counter(part.outcome for part in report.parts)
    tiles = [
        Tile(changes[True], "gained", "changes", "gain"),
        Tile(changes[False], "lost", "changes", "bad"),
        Tile(outcomes["failed"], "failed", "files", "bad"),
        Tile(outcomes["error"], "with no answer", "files", "warn"),
        Tile(outcomes["passed"], "passed", "files", "good"),
    ]
    for kind, findings in report.sections().items():
        tiles.append(Tile(len(findings), _TILE_LABELS.get(kind, kind), kind, "bad"))
    if browser is not None:
        inferred = 0 if report.command == "diff" else browser.new_count
        tiles += [
            Tile(browser.class_count, "class" + "es" * (browser.class_count != 1), "hierarchy"),
            Tile(
                browser.individual_count,
                "individual" + "s" * (browser.individual_count != 1),
                "hierarchy",
            ),
            Tile(inferred, "inferred", "hierarchy", "new"),
        ]
    return [
        tile for tile in (*tiles, Tile(left_out, "left out", "left-out", "warn")) if tile.number
    ]


def _finish(value: object) -> object:
    return plain(value) if type(value) is str else value


def _part(name: str) -> str:
    return (files("owl_alc.reports") / "page" / name).read_text(encoding="utf-8")


def _hash(text: str) -> str:
    return f"'sha256-{b64encode(sha256(text.encode()).digest()).decode()}'"
