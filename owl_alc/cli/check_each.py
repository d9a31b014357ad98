"""`owl-alc check --each`."""

from contextlib import closing
from functools import partial
from typing import NamedTuple

from owl_alc.cli.check import Checked
from owl_alc.cli.commands import COMMANDS
from owl_alc.cli.console import tell, write_json, write_lines
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.cli.reasoning import open_session
from owl_alc.cli.reporting import prepare, write_reports
from owl_alc.cli.statuses import NO, YES, failure
from owl_alc.collection.running import run_each
from owl_alc.reports.expectations import is_stream
from owl_alc.reports.findings import Report
from owl_alc.results.display import columns
from owl_alc.runtime.text import counted


class Row(NamedTuple):
    status: int
    data: dict[str, object]
    report: Report
    warnings: list[str]


def respond_each(arguments: Arguments) -> int:
    """The rows come in the order of the files, and the status is the highest of theirs."""
    paths = list(dict.fromkeys(arguments.files))
    if "-" in paths or any(map(is_stream, arguments.expect + arguments.forbid)):
        raise UsageError("--each cannot read standard input, nor its expectations from a pipe")
    prepare(None, arguments, [*paths, *arguments.expect, *arguments.forbid])
    jobs = [partial(_check, Arguments(**vars(arguments) | {"files": [path]})) for path in paths]
    done: dict[int, Row] = {}
    with closing(run_each(jobs, arguments.timeout, size=arguments.jobs)) as outcomes:
        for number, outcome in outcomes:
            done[number] = outcome if isinstance(outcome, Row) else _failed(paths[number], outcome)
            for message in done[number].warnings:
                tell(f"{done[number].report.title}: {message}")
    rows = [done[number] for number in range(len(paths))]

    report = Report("check", [])
    report.title = counted(len(rows), "file")
    report.parts = [row.report for row in rows]
    passed, failed, errors = map(
        [part.outcome for part in report.parts].count, ("passed", "failed", "error")
    )
    report.summary = f"{passed:,} passed, {failed:,} failed, {errors:,} with no answer"
    write_reports(arguments, report)
    if arguments.json:
        left_out = [item.to_dict() for part in report.parts for item in part.left_out]
        files = {row.report.title: row.data for row in rows}
        write_json({"files": files, "complete": not (left_out or errors), "left_out": left_out})
    else:
        table = columns([(part.outcome, part.title, part.summary) for part in report.parts])
        write_lines([*(line.lstrip() for line in table), f"{report.title}: {report.summary}"])
    return max(row.status for row in rows)


def _check(arguments: Arguments) -> Row:
    """In a worker, whose warnings and progress would mingle with those of the others."""
    warnings: list[str] = []
    command = next(command for command in COMMANDS if command.name == "check")
    session = open_session(command, arguments, warnings)
    session.options.labels |= bool(arguments.reports)

    def work() -> Row:
        checked = Checked(session, arguments)
        report, data = checked.report, checked.answer.data
        report.left_out = session.left_out
        data |= {
            "complete": not report.left_out,
            "left_out": [item.to_dict() for item in report.left_out],
        }
        data |= {"statistics": session.statistics()} if arguments.stats else {}
        return Row(YES if checked.answer.yes else NO, data, report, warnings)

    try:
        return session.run(work)
    except Exception as error:
        return _failed(arguments.files[0], error)


def _failed(path: str, error: Exception) -> Row:
    status, message = failure(error)
    report = Report("check", [path], message.removeprefix("error: "))
    report.is_error = True
    return Row(status, {"error": report.summary}, report, [])
