"""The files that `--report` writes."""

import os

from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.files.atomic import replace_file
from owl_alc.reports.checking import Check
from owl_alc.reports.findings import Report
from owl_alc.session.session import Session

_FORMATS = {".html": "html", ".htm": "html", ".md": "markdown", ".xml": "junit"}


def prepare(session: Session | None, arguments: Arguments, inputs: list[str]) -> None:
    """Refuse now what would otherwise fail only after all the reasoning. Reports show labels."""
    taken = [*inputs, *(path for _, path in arguments.imports), vars(arguments).get("output")]
    for path in arguments.reports:
        folder, has_junit = os.path.dirname(path) or os.curdir, "profile" in vars(arguments)
        if _format(path) not in ("html", "markdown", "junit" if has_junit else "html"):
            choices = ".html, .md or .xml" if has_junit else ".html or .md"
            raise UsageError(f"cannot write {path}: the name of this report ends in {choices}")
        if not os.path.isdir(folder):
            raise UsageError(f"cannot write {path}: there is no folder {folder}")
        if os.path.isdir(path):
            raise UsageError(f"cannot write {path}: it is a folder")
        if os.path.realpath(path) in map(os.path.realpath, filter(None, taken)):
            raise UsageError(f"cannot write {path}: the command uses that file for something else")
    if session is not None and arguments.reports:
        session.options.labels = True


def write_reports(arguments: Arguments, report: Report, check: Check | None = None) -> None:
    """All are made before any is written. `check` has the ontology that the page draws."""
    kinds = dict.fromkeys(map(_format, arguments.reports))
    texts = {kind: _text(kind, report, check) for kind in kinds}
    for path in arguments.reports:
        try:
            replace_file(path, texts[_format(path)].encode("utf-8"))
        except OSError as error:
            raise OSError(error.errno, error.strerror, path) from None


def report_classification(session: Session, arguments: Arguments, summary: str) -> None:
    report = Report("classify", arguments.files, summary)
    report.left_out = session.left_out
    check = Check(session, report, arguments.budget)
    check.contradictions()
    check.add_evidence()
    check.list_inferences()
    write_reports(arguments, report, check)


def _format(path: str) -> str:
    return _FORMATS.get(os.path.splitext(path)[1].lower(), "")


def _text(kind: str, report: Report, check: Check | None) -> str:
    if kind == "markdown":
        from owl_alc.reports.markdown import markdown

        return markdown(report)
    if kind == "junit":
        from owl_alc.reports.junit import junit

        return junit(report)
    from owl_alc.reports.html import page

    return page(report, check)
