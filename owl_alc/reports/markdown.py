"""A report as Markdown, short enough for a comment on a pull request.

Users' text stands only in code spans and fenced blocks, where no mark-up, mention or link is read.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import islice

from owl_alc.reports.findings import TITLES, Report
from owl_alc.reports.plain_text import plain
from owl_alc.session.left_out import excerpt

MOST_BYTES = 30_000  # GitHub takes 65,536 characters, so two reports fit in one comment

_LONGEST_LINE = 400  # characters
_LONGEST_ITEM = 60  # lines
_LISTED = 10  # effects of one cause
_OPEN_LINES = 40  # a longer block is folded

Item = list[str]  # lines that are shown together or not at all
Section = tuple[str, int, Iterable[Item], str]  # title, count, items, the block's language


def markdown(report: Report) -> str:
    verdict = "" if report.command == "classify" else f": {report.outcome}"
    parts = [
        f"### owl-alc {report.command}{verdict}",
        f"{_span(report.title)}: {report.summary}.",
    ]
    sections = [section for section in _sections(report) if section[1]]
    room = MOST_BYTES - _size(parts)
    for place, section in enumerate(sections):
        parts.append(_section(section, room // (len(sections) - place)))
        room -= _size(parts[-1:])
    return "\n\n".join(parts) + "\n"


def _sections(report: Report) -> Iterator[Section]:
    if report.causes:
        from owl_alc.reports.difference import cause_lines

        causes = ([*cause_lines(cause, _LISTED), ""] for cause in report.causes)
        yield "Changes, by cause", len(report.causes), causes, "diff"
    failing = [part for part in report.parts if part.outcome != "passed"]
    yield "Files that do not pass", len(failing), map(_failing_file, failing), "text"
    for kind, findings in report.sections().items():
        yield TITLES[kind], len(findings), (finding.lines() for finding in findings), "text"
    left_out = [item for part in report.parts or [report] for item in part.left_out]
    yield "Left out", len(left_out), ([str(item)] for item in left_out), "text"
    empty = report.empty_properties
    yield "Empty properties", len(empty), ([name] for name in empty), "text"
    yield "New inferences", report.inference_count, ([text] for text in report.inferences), "text"


def _failing_file(part: Report) -> Item:
    findings = [f"  {finding.headline()}" for finding in part.findings[:_LISTED]]
    more = len(part.findings) - len(findings)
    return [f"{part.title}: {part.summary}", *findings, *[f"  and {more:,} more"] * (more > 0)]


def _section(section: Section, room: int) -> str:
    title, count, items, language = section
    lines: list[str] = []
    shown = 0
    room -= 300 + 2 * _LONGEST_LINE  # for the frame, whose fences may be as long as a line
    for item in items:
        own = [excerpt(plain(line), _LONGEST_LINE) for line in islice(item, _LONGEST_ITEM)]
        own += ["  ..."] * (len(item) > _LONGEST_ITEM)
        while not shown and own and _size(own) > room:
            own.pop()
        if not own or _size(own) > room:
            break
        room -= _size(own)
        lines += own
        shown += 1
    body = "\n".join(lines).rstrip()
    fence = _ticks(body, 3)
    block = f"{fence}{language}\n{body}\n{fence}"
    if shown < count:
        block += f"\n\nAnd {count - shown:,} more."
    if len(lines) > _OPEN_LINES and language != "diff":
        return f"<details><summary><b>{title} ({count:,})</b></summary>\n\n{block}\n\n</details>"
    return f"**{title} ({count:,})**\n\n{block}"


def _span(text: str) -> str:
    text = excerpt(plain(text), _LONGEST_LINE)
    ticks, space = _ticks(text, 1), " " * ("`" in text)
    return f"{ticks}{space}{text}{space}{ticks}"


def _ticks(text: str, least: int) -> str:
    """More backticks in a row than the text has."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _size(lines: list[str]) -> int:
    return sum(len(line.encode()) + 2 for line in lines)
