"""The data from which the page's script draws the hierarchy. Names and axioms are numbered."""

from collections import Counter
from functools import partial
from typing import Any

from owl_alc.evidence.explanation import Justification, SourceAxiom
from owl_alc.owl import kinds as k
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.reports.changes import Change
from owl_alc.reports.checking import Check
from owl_alc.reports.findings import Report
from owl_alc.reports.plain_text import plain
from owl_alc.results.novelty import Novelty
from owl_alc.syntax.naming.quoting import unescape
from owl_alc.tasks.taxonomy import TOP

_CHANGES_OF_A_NAME = 50  # that its panel lists


class Browser:
    """A fact is [subject, class, status, justification, text], for each link that is marked."""

    def __init__(self, check: Check, report: Report, found: dict[Change, Justification]) -> None:
        self._session = session = check.session
        self._check = check
        self._taxonomy, self._types = session.kernel.taxonomy(), session.kernel.types()
        self._iris = [*self._taxonomy.node_of, *self._types]
        self._class_ids = {iri: place for place, iri in enumerate(self._taxonomy.node_of)}
        first = len(self._class_ids)  # a name may be both a class and an individual
        self._individual_ids = {iri: place for place, iri in enumerate(self._types, first)}
        self._axioms: dict[tuple[str, str, str], int] = {}
        self._facts: list[list[Any]] = []
        self.class_count = first - 2
        self.individual_count = len(self._types)
        self.new_count = self.justified_count = 0
        self._add_changes(report, found)
        self._add_inferences(report)

    def data(self) -> dict[str, Any]:
        taxonomy, names = self._taxonomy, [self._name(iri) for iri in self._iris]
        labels = map(self._other_labels, self._iris, names)
        return {
            "names": names,
            "iris": list(map(plain, self._iris)),
            "labels": {place: own for place, own in enumerate(labels) if own},
            "groups": [[self._class_ids[iri] for iri in group] for group in taxonomy.groups],
            "parents": taxonomy.parents,
            "types": [nodes or [TOP] for nodes in self._types.values()],
            "axioms": list(self._axioms),
            "facts": self._facts,
        }

    def number(self, iri: str, is_individual: bool = False) -> int | None:
        return (self._individual_ids if is_individual else self._class_ids).get(iri)

    def _add_changes(self, report: Report, found: dict[Change, Justification]) -> None:
        listed: Counter[int] = Counter()
        for cause in report.causes:
            for change, _ in cause.effects:
                subject = self.number(change.subject, change.kind == "type")
                if subject is not None and listed[subject] < _CHANGES_OF_A_NAME:
                    listed[subject] += 1
                    status = "gained" if cause.is_gain else "lost"
                    fact = [
                        subject,
                        self.number(change._link.cls),
                        status,
                        self._numbered(found.get(change)),
                    ]
                    self._facts.append(fact if cause.is_gain else [*fact, plain(change.text)])

    def _add_inferences(self, report: Report) -> None:
        """Those nearest to the top are justified first, as they are seen first."""
        check, node_of = self._check, self._taxonomy.node_of
        axioms = Novelty(self._session.ontology.axioms, self._taxonomy, self._types).axioms()
        depths = self._depths()
        roots = {finding.subject: finding.justification for finding in report.findings}
        axioms.sort(
            key=lambda axiom: (axiom.kind == k.CLASS_ASSERTION, depths[node_of[axiom.args[0].text]])
        )
        self._session.control.poll()
        for axiom in axioms:
            first, second = (arg.text for arg in axiom.args)
            ends = [self.number(first), self.number(second)]
            if axiom.kind == k.CLASS_ASSERTION:
                ends = [self.number(second, is_individual=True), ends[0]]
            why = roots.get(first) if second == NOTHING.text else None
            if check.citations.told(axiom):
                why = check.citations.justification(axiom)
            why = why or check.budget.spend(partial(check.citations.justification, axiom))
            self._facts.append([*ends, "new", self._numbered(why)])
            self.new_count += 1
            self.justified_count += why is not None

    def _depths(self) -> list[int]:
        depths, order = [0] * len(self._taxonomy.groups), [TOP]
        for node in order:
            for child in self._taxonomy.children[node]:
                if not depths[child]:
                    depths[child] = depths[node] + 1
                    order.append(child)
        return depths

    def _numbered(self, justification: Justification | None) -> list[int] | None:
        if justification is None:
            return None
        return [self._axioms.setdefault(row(each), len(self._axioms)) for each in justification]

    def _other_labels(self, iri: str, name: str) -> list[str]:
        ontology = self._session.ontology
        labels = ontology.labels.get(iri, []) + ontology.preferred_labels.get(iri, [])
        return [text for text in dict.fromkeys(plain(each.text) for each in labels) if text != name]

    def _name(self, iri: str) -> str:
        self._session.control.poll()
        name = self._session.names.display(iri)
        return plain(unescape(name[1:-1], "'") if name.startswith("'") else name)


def row(axiom: SourceAxiom) -> tuple[str, str, str]:
    """An axiom's text, its place, and its mark if it has changed."""
    return plain(axiom.text), plain(axiom.cells()[1]), getattr(axiom, "mark", "").strip()
