"""A check as JUnit XML: a suite for each file, and a case for each test."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from owl_alc.reports.findings import Finding, Report
from owl_alc.reports.plain_text import plain

_TALLIES = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}


def junit(report: Report) -> str:
    root = Element("testsuites", name="owl-alc check")
    root.extend(map(_suite, report.parts or [report]))
    for element in (root, *root):
        for name, tag in _TALLIES.items():
            element.set(name, str(len(element.findall(f".//{tag}"))))
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, "unicode")}\n'


def _suite(report: Report) -> Element:
    suite = Element("testsuite", name=plain(report.title))
    seen: dict[tuple[str, str], int] = {}

    def case(kind: str, name: str) -> Element:
        """CI servers tell cases apart by their class and name alone."""
        count = seen[kind, name] = seen.get((kind, name), 0) + 1
        name += f" ({count})" * (count > 1)
        return SubElement(
            suite, "testcase", classname=plain(f"{report.title}.{kind}"), name=plain(name)
        )

    if report.is_error:
        SubElement(
            case("answer", "the check gives an answer"), "error", message=plain(report.summary)
        )
    for finding in report.findings:
        _fail(case(finding.kind, finding.name), finding)
    for kind, name in report.passed:
        case(kind, name)
    for kind, name in report.skipped:
        SubElement(case(kind, name), "skipped", message="the ontology is inconsistent")
    notes = [report.summary, *(f"left out: {item}" for item in report.left_out)]
    SubElement(suite, "system-out").text = "\n".join(map(plain, notes))
    return suite


def _fail(case: Element, finding: Finding) -> None:
    file, _, line = (finding.location or "").rpartition(":")
    if file and line.isdecimal():
        case.attrib |= {"file": plain(file), "line": line}
    elif finding.location:
        case.set("file", plain(finding.location))
    failure = SubElement(case, "failure", type=finding.kind, message=plain(finding.text))
    failure.text = "\n".join(map(plain, finding.lines()))
