"""`owl-alc diff`."""

from owl_alc.cli.answer import Answer
from owl_alc.cli.commands import COMMANDS
from owl_alc.cli.console import tell
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.cli.reasoning import open_session
from owl_alc.evidence.budget import Budget
from owl_alc.reports.comparing import Comparison, Side
from owl_alc.reports.difference import Difference
from owl_alc.session.session import Session


def answer(whole: Session, arguments: Arguments) -> Answer:
    """`whole` reads nothing: it keeps the deadline for the sessions of the two versions."""
    paths = [arguments.old, arguments.files]
    if paths == ["-", "-"]:
        raise UsageError("only one of OLD and NEW can be standard input")
    command = next(command for command in COMMANDS if command.name == "diff")
    old, new = (open_session(command, Arguments(**vars(arguments) | {"files": p})) for p in paths)
    for session in (old, new):
        session.join(whole)
        if arguments.reports:
            from owl_alc.cli.reporting import prepare

            prepare(session, arguments, paths)
    for session in (old, new):  # a mistake in either file shows before any reasoning
        _ = session.ontology
        for note in [] if arguments.json else session.notes:
            tell(note)

    is_read = not arguments.json or bool(arguments.reports)  # by people, who need names
    budget = Budget(whole.control, arguments.budget)
    sides = Side(old, whole, is_read), Side(new, whole, is_read)
    difference = Comparison(whole, *sides).difference(budget)
    data = difference.to_dict() if arguments.json else {}
    if arguments.reports:
        _write_reports(difference, new, budget, arguments)
    return Answer(not difference, data, [] if arguments.json else difference.lines())


def _write_reports(
    difference: Difference, new: Session, budget: Budget, arguments: Arguments
) -> None:
    from owl_alc.cli.reporting import write_reports
    from owl_alc.reports.checking import Check
    from owl_alc.reports.findings import Report

    report = Report("diff", [arguments.old, arguments.files], difference.summary())
    report.causes, report.left_out = difference._causes, difference.left_out
    check = Check(new, report, arguments.budget)
    check.budget = budget
    write_reports(arguments, report, check)
