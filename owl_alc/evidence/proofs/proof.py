"""What `prove` returns."""

from collections.abc import Callable
from typing import Any

from owl_alc.evidence.checking.proofs import Step, proof_fault
from owl_alc.evidence.checking.rules import Rule
from owl_alc.evidence.datatype_map import DatatypeMap
from owl_alc.owl import kinds as k
from owl_alc.owl.plain_data import TermTable, stored, terms_of
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import NOTHING
from owl_alc.results.display import Shown, columns, html_block, html_table, html_text
from owl_alc.runtime.headroom import headroom
from owl_alc.runtime.text import counted, printable


@stored
class Proof(Shown):
    """A refutation: the claim is denied, and every branch ends in a clash.

    Each of `steps` has a `number`, a `depth`, a `rule`, a `statement` (None for a clash), the
    numbers of its `premises` and the `axioms` that it uses. `claim` is None for inconsistency.
    """

    def __init__(
        self,
        claim: Axiom | None,
        axioms: list[Axiom],
        steps: list[Step],
        render: Callable[[Term], str],
        nesting: int,
    ) -> None:
        self.claim = claim
        self.axioms = axioms
        self.steps = steps
        self._nesting = nesting
        terms = [claim, *axioms, *(t for step in steps for t in (step.statement, *step.axioms))]
        self._texts = {term: render(term) for term in dict.fromkeys(terms) if term is not None}

    def check(self) -> bool:
        """Whether every step follows by its rule, by a checker that is apart from the tableau."""
        return self.fault() is None

    def fault(self) -> str | None:
        """Why the proof does not check; None if it does."""
        with headroom(self._nesting):
            return proof_fault(self.steps, self.claim, self.axioms, DatatypeMap(self.axioms))

    def to_dict(self) -> dict[str, Any]:
        """The `proof` of `owl-alc explain --proof --json`. A step's `axioms` count from 1."""
        from owl_alc.syntax.functional.writer import functional

        numbers = self._axiom_numbers()
        return {
            "axioms": [{"axiom": functional(each), "location": each.location} for each in numbers],
            "steps": [
                {
                    "number": step.number,
                    "depth": step.depth,
                    "rule": step.rule.value,
                    "statement": step.statement and functional(step.statement),
                    "premises": list(step.premises),
                    "axioms": [numbers[axiom] for axiom in step.axioms],
                }
                for step in self.steps
            ],
        }

    def __repr__(self) -> str:
        return printable(f"<Proof that {self._claim_text()}: {counted(len(self.steps), 'step')}>")

    def lines(self) -> list[str]:
        axioms = columns(self._axiom_rows())
        return [self._heading(), *axioms, *([""] if axioms else []), *columns(self._step_rows())]

    def _repr_html_(self) -> str:
        tables = [html_table(rows) for rows in (self._axiom_rows(), self._step_rows()) if rows]
        return html_block([html_text(self._heading()), *tables])

    def _to_plain(self) -> dict[str, Any]:
        table = TermTable()
        return {
            "claim": table.number(self.claim),
            "axioms": [table.number(axiom) for axiom in self.axioms],
            "steps": self.steps,
            "texts": {table.number(term): text for term, text in self._texts.items()},
            "nesting": self._nesting,
            "terms": table.rows,
        }

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Proof":
        terms, nesting = terms_of(data["terms"]), data["nesting"]
        axioms = [terms[number] for number in data["axioms"]]
        with headroom(nesting):
            texts = {terms[number]: text for number, text in data["texts"].items()}
            return cls(
                terms[data["claim"]], axioms, data["steps"], lambda t: texts.get(t, ""), nesting
            )

    def _text(self, term: Axiom) -> str:
        return self._texts.get(term) or repr(term)

    def _claim_text(self) -> str:
        return "the ontology is inconsistent" if self.claim is None else self._text(self.claim)

    def _heading(self) -> str:
        count = len(self._axiom_numbers())
        return f"Proof that {self._claim_text()}, from {counted(count, 'axiom')}:"

    def _axiom_numbers(self) -> dict[Axiom, int]:
        """In order of use. A datatype's definition is used without being cited."""
        cited = [axiom for step in self.steps for axiom in step.axioms]
        cited += [axiom for axiom in self.axioms if axiom.kind == k.DATATYPE_DEFINITION]
        return {axiom: number for number, axiom in enumerate(dict.fromkeys(cited), 1)}

    def _axiom_rows(self) -> list[tuple[str, str, str]]:
        given = set(self.axioms)
        return [
            (f"A{number}", self._text(each), (each.location or "") if each in given else "built in")
            for each, number in self._axiom_numbers().items()
        ]

    def _step_rows(self) -> list[tuple[str, str, str]]:
        numbers, width = self._axiom_numbers(), len(str(len(self.steps)))
        opened: list[int] = []
        spans: dict[int, str] = {}  # by the clash that closes a branch
        rows = []
        for step in self.steps:
            text = "clash" if step.statement is None else self._text(step.statement)
            if step.statement is not None and _is_clash(step):
                text = f"clash: {text}"
            if step.rule == Rule.SUPPOSE:
                opened.append(step.number)
            if _is_clash(step) and opened:
                spans[step.number] = f"{opened.pop()}-{step.number}"
            cited = [spans.get(premise, str(premise)) for premise in step.premises]
            cited += [f"A{numbers[axiom]}" for axiom in step.axioms]
            rows.append(
                (f"{step.number:>{width}}.", "│ " * step.depth + text, _reason(step, cited))
            )
        return rows


def _is_clash(step: Step) -> bool:
    return step.statement is None or step.statement.args[0] == NOTHING


def _reason(step: Step, cited: list[str]) -> str:
    if step.rule == Rule.DENIAL:
        return "denial of the claim"
    if step.rule == Rule.SUPPOSE and cited:
        return f"suppose: a case of {cited[0]}"
    return f"{step.rule}: {', '.join(cited)}" if cited else step.rule.value
