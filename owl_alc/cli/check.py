"""`owl-alc check`."""

from owl_alc.cli.answer import Answer, caveat, inconsistent, listing
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.reports.checking import Check
from owl_alc.reports.findings import TITLES, Report
from owl_alc.runtime.text import counted
from owl_alc.session.session import Session
from owl_alc.tasks.questions import empty_properties

_OUTCOMES = {"missing": "expected missing", "forbidden": "forbidden found"}
_FURTHER_TESTS = ("expect", "forbid", "equivalences", "profile")


def answer(session: Session, arguments: Arguments) -> Answer:
    if arguments.jobs:
        raise UsageError("--jobs needs --each")
    if not arguments.reports:
        return Checked(session, arguments).answer
    from owl_alc.cli.reporting import prepare, write_reports

    prepare(session, arguments, [*arguments.files, *arguments.expect, *arguments.forbid])
    checked = Checked(session, arguments)
    write_reports(arguments, checked.report, checked.check)
    return checked.answer


class Checked:
    """The tests that the arguments ask for. An empty property is listed, but is no finding."""

    def __init__(self, session: Session, arguments: Arguments) -> None:
        self._session = session
        self._arguments = arguments
        self._asks_more = any(vars(arguments)[key] for key in _FURTHER_TESTS)
        self._data: dict[str, object] = {}
        self._counts: list[str] = []
        self.report = Report("check", arguments.files)
        self.check = Check(session, self.report, arguments.budget)
        session.options.labels |= self._asks_more
        session.options.annotations |= bool(arguments.profile)
        self._run_tests()
        self._add_evidence()
        self.report.left_out = session.left_out if arguments.reports else []
        self.report.summary = ", ".join(self._counts) + caveat(session)
        self._data["findings"] = [finding.to_dict() for finding in self.report.findings]
        self.answer = Answer(not self.report.findings, self._data, self._lines())

    def _run_tests(self) -> None:
        session, arguments, check = self._session, self._arguments, self.check
        asked = {}
        if ("-" in arguments.files) + (arguments.expect + arguments.forbid).count("-") > 1:
            raise UsageError("standard input can be read only once")
        if arguments.expect or arguments.forbid:  # a mistake in them shows before any reasoning
            from owl_alc.reports.expectations import read_expectations

            for kind, paths in (("missing", arguments.expect), ("forbidden", arguments.forbid)):
                if paths:
                    asked[kind] = [each for p in paths for each in read_expectations(session, p)]
        self._test_contradictions()
        if arguments.equivalences:
            check.equivalences(arguments.equivalences == "asserted")
            self._count(
                "equivalence", "inferred " * (arguments.equivalences == "asserted") + "equivalence"
            )
        for kind, expectations in asked.items():
            check.expectations(expectations, kind == "missing")
            total = f"of {len(expectations):,} {_OUTCOMES[kind]}"
            self._count(kind, total, total)
        if arguments.profile:
            self._data["in_profile"] = is_in = check.profile(arguments.profile)
            self._counts.append(f"{'in' if is_in else 'not in'} OWL 2 {arguments.profile}")

    def _test_contradictions(self) -> None:
        kernel = self._session.kernel
        self._consistent = kernel.is_consistent()
        self._classes = sorted(kernel.unsatisfiable_classes()) if self._consistent else []
        self._properties = empty_properties(kernel) if self._consistent else []
        self._data["consistent"] = self._consistent
        self._data["unsatisfiable"] = self._classes
        self._data["empty_properties"] = self._properties
        self.check.contradictions()
        self._counts.append("consistent" if self._consistent else "inconsistent")
        self._count("unsatisfiable", "unsatisfiable class", "unsatisfiable classes")
        if self._consistent:
            self._counts.append(
                counted(len(self._properties), "empty property", "empty properties")
            )
        if self._properties:
            self.report.empty_properties = list(map(self._session.names.display, self._properties))

    def _count(self, kind: str, singular: str, plural: str = "") -> None:
        if self._consistent:
            count = sum(finding.kind == kind for finding in self.report.findings)
            self._counts.append(counted(count, singular, plural))

    def _add_evidence(self) -> None:
        """A bare check stays quick: only its JSON needs evidence, to place an inconsistency."""
        is_wanted = self._asks_more or bool(self._arguments.reports)
        if self.report.findings and (is_wanted or (self._arguments.json and not self._consistent)):
            self.check.add_evidence()

    def _lines(self) -> list[str]:
        session = self._session
        if self._arguments.json:
            return []
        if not (self._consistent or self._asks_more):
            return inconsistent(self._arguments)
        lines: list[str] = []
        if self._asks_more:
            for kind, findings in self.report.sections().items():
                lines.append(f"{TITLES[kind]} ({len(findings):,})")
                lines += [f"  {line}" for finding in findings for line in finding.lines()]
        elif self._classes:
            lines += listing(session, TITLES["unsatisfiable"], self._classes)
        lines += listing(session, "Empty properties", self._properties) if self._properties else []
        return [*lines, self.report.summary]
