"""The tests of `owl-alc check`. Their verdicts come first, and their evidence as time allows."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named, subterms
from owl_alc.reports.findings import Finding, Report
from owl_alc.runtime.text import alphabetical
from owl_alc.session.left_out import excerpt
from owl_alc.session.session import Session

if TYPE_CHECKING:
    from owl_alc.evidence.budget import Budget
    from owl_alc.evidence.citations import Citations
    from owl_alc.reports.expectations import Expectation

_CONSISTENCY = "the ontology is consistent"
_COHERENCE = "every class is satisfiable"
_LISTED = 100  # new inferences


class Check:
    """Fills a report, inside a call of the session. `seconds` is the budget for evidence."""

    def __init__(self, session: Session, report: Report, seconds: float | None) -> None:
        self.session = session
        self._report = report
        self._source = report.sources[-1 if report.command == "diff" else 0]  # for what has no line
        self._seconds = seconds
        self._claims: dict[Finding, Axiom | None] = {}  # for which there can be evidence

    @cached_property
    def citations(self) -> "Citations":
        from owl_alc.evidence.citations import Citations

        return Citations(self.session.kernel, self._show)

    @cached_property
    def budget(self) -> "Budget":
        from owl_alc.evidence.budget import Budget

        return Budget(self.session.control, self._seconds)

    def contradictions(self) -> None:
        session, report = self.session, self._report
        if not session.kernel.is_consistent():
            text = "the ontology is inconsistent"
            self._add(Finding("inconsistent", _CONSISTENCY, text, self._source), None)
            report.skipped.append(("unsatisfiable", _COHERENCE))
            return
        report.passed.append(("inconsistent", _CONSISTENCY))
        classes = session.kernel.unsatisfiable_classes()
        if not classes:
            report.passed.append(("unsatisfiable", _COHERENCE))
            return
        places, display = self._places(classes), session.names.display
        for iri in sorted(classes, key=lambda iri: alphabetical(display(iri))):
            text = f"{display(iri)} is unsatisfiable"
            report.findings.append(Finding("unsatisfiable", display(iri), text, places[iri], iri))

    def expectations(self, expectations: list["Expectation"], must_follow: bool) -> None:
        """Everything follows from an inconsistent ontology, so there they are skipped."""
        kernel, kind = self.session.kernel, "missing" if must_follow else "forbidden"
        for axioms in expectations:
            name = "; ".join(map(self._show, axioms))
            if not kernel.is_consistent():
                self._report.skipped.append((kind, name))
            elif kernel.entails(axioms) == must_follow:
                self._report.passed.append((kind, name))
            else:
                text = f"{name} {'does not follow' if must_follow else 'follows'}"
                finding = Finding(kind, name, text, axioms[0].location)
                self._report.findings.append(finding)
                if len(axioms) == 1:
                    self._claims[finding] = axioms[0]

    def equivalences(self, allows_asserted: bool) -> None:
        """Of a group of n equivalent classes, at most n - 1 pairs are findings."""
        from owl_alc.results.novelty import Novelty
        from owl_alc.tasks.taxonomy import BOTTOM

        session, report = self.session, self._report
        name = f"no {'inferred ' * allows_asserted}equivalence between named classes"
        if not session.kernel.is_consistent():
            report.skipped.append(("equivalence", name))
            return
        taxonomy, stated = session.kernel.taxonomy(), session.ontology.axioms
        claims = [
            axiom
            for axiom in Novelty(stated if allows_asserted else [], taxonomy, {}).axioms()
            if axiom.kind == k.EQUIVALENT_CLASSES and taxonomy.node_of[axiom.args[0].text] != BOTTOM
        ]
        if not claims:
            report.passed.append(("equivalence", name))
        places = self._places([claim.args[0].text for claim in claims])
        for claim in claims:
            shown, iri = self._show(claim), claim.args[0].text
            text = f"{shown} follows{', and is not asserted' * allows_asserted}"
            self._add(Finding("equivalence", shown, text, places[iri], iri), claim)

    def profile(self, profile: str) -> bool:
        from owl_alc.fragment.profiles.membership import violations

        session = self.session
        found = violations(
            session.ontology, session.reading.own, profile, self._show, session.control
        )
        for item in found:
            subject = item.subject
            name = excerpt(subject if isinstance(subject, str) else self._show(subject))
            text, location = f"{name}: {item.reason}", item.location or self._source
            self._report.findings.append(Finding("profile", name, text, location))
        if not found:
            self._report.passed.append(("profile", f"the ontology is in OWL 2 {profile}"))
        return not found

    def list_inferences(self) -> None:
        from owl_alc.results.novelty import Novelty

        kernel = self.session.kernel
        if kernel.is_consistent():
            axioms = Novelty(
                self.session.ontology.axioms, kernel.taxonomy(), kernel.types()
            ).axioms()
            self._report.inference_count = len(axioms)
            self._report.inferences = sorted(map(self._show, axioms[:_LISTED]), key=alphabetical)

    def add_evidence(self) -> None:
        budget = self.budget
        empty = self._report.sections().get("unsatisfiable")
        if empty and not budget.spend(self._add_roots):
            empty[0].remark = "There was no time to find the root causes; --budget gives more."
        for finding, claim in self._claims.items():
            if not budget.spend(self._evidence_for(finding, claim)):
                finding.remark = "There was no time for its evidence; --budget gives more."

    def _add(self, finding: Finding, claim: Axiom | None) -> None:
        self._report.findings.append(finding)
        self._claims[finding] = claim

    def _evidence_for(self, finding: Finding, claim: Axiom | None) -> Callable[[], bool]:
        from owl_alc.errors import NoEvidenceError

        def work() -> bool:
            if finding.kind == "missing" and claim is not None:
                try:
                    finding.model = self.citations.counter_model(claim)
                except NoEvidenceError as error:
                    finding.remark = f"No counter-model is shown: {error}."
                return True
            axioms = finding.justification = self.citations.justification(claim)
            if not axioms:
                finding.remark = "It follows whatever the axioms are."
            elif finding.kind != "forbidden":
                finding.location = axioms[0].location or finding.location
            return True

        return work

    def _add_roots(self) -> bool:
        """The roots come first, as the other classes may well be mended with them."""
        from owl_alc.evidence.explanation import Justification
        from owl_alc.evidence.roots import find_roots

        citations, findings = self.citations, self._report.findings
        roots = {
            iri: Justification(citations.cite(premise.source) for premise in premises)
            for iri, premises in find_roots(citations.justifier).items()
        }
        for finding in findings:
            if finding.kind == "unsatisfiable":
                finding.justification = roots.get(finding.subject)
                finding.text += "" if finding.subject in roots else ", because a root is"
        findings.sort(key=lambda each: each.kind == "unsatisfiable" and each.subject not in roots)
        return True

    def _places(self, iris: list[str]) -> dict[str, str]:
        """For each class, the first axiom that defines it, or else the first that has it."""
        places: dict[str, str] = {}
        lacking = {named(k.CLASS, iri) for iri in iris}
        for is_defining in (True, False):
            for axiom in self.session.ontology.axioms if lacking else []:
                if not is_defining or axiom.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES):
                    self.session.control.poll()
                    for cls in lacking.intersection(
                        axiom.args[:1] if is_defining else subterms(axiom)
                    ):
                        places[cls.text] = axiom.location or self._source
                        lacking.remove(cls)
        return dict.fromkeys(iris, self._source) | places

    def _show(self, term: Term) -> str:
        from owl_alc.syntax.manchester.renderer import render

        self.session.control.poll()
        return render(term, self.session.names)
