"""What `repairs` returns."""

from collections.abc import Iterable
from typing import Any

from owl_alc.evidence.citations import Citations
from owl_alc.evidence.explanation import SourceAxiom
from owl_alc.evidence.repair_search import RepairSearch
from owl_alc.owl.plain_data import stored
from owl_alc.owl.terms import Axiom
from owl_alc.results.display import Shown, columns, html_block, html_table
from owl_alc.session.session import Session
from owl_alc.syntax.manchester.renderer import render


@stored
class Repair(Shown, list[SourceAxiom]):
    """Axioms to remove. With any one of them left in, the fault stays.

    `lost` counts the links that a `diff` would then show as lost, apart from unsatisfiable classes
    and inconsistency. `kept` counts the subsumptions and types that remain, direct or not.
    """

    def __init__(self, axioms: Iterable[SourceAxiom], lost: int, kept: int) -> None:
        super().__init__(axioms)
        self.lost = lost
        self.kept = kept

    def lines(self) -> list[str]:
        return columns([(axiom.text, axiom.location or "") for axiom in self])

    def _repr_html_(self) -> str:
        return html_block([html_table((axiom.text, axiom.location or "") for axiom in self)])

    def _to_plain(self) -> dict[str, Any]:
        return {"axioms": list(self), "lost": self.lost, "kept": self.kept}

    @classmethod
    def _from_plain(cls, data: dict[str, Any]) -> "Repair":
        return cls(**data)


def repairs(session: Session, claim: Axiom | None, limit: int) -> list[Repair]:
    """Inside a call of the session. With nothing to mend, the one repair is empty."""
    if isinstance(limit, bool) or not isinstance(limit, int) or limit < 1:
        raise ValueError(f"limit is a whole number from 1, not {limit!r}")
    cite = Citations(session.kernel, lambda term: render(term, session.names)).cite
    found = RepairSearch(session, claim).best(limit)
    return [Repair(map(cite, axioms), cost.lost, -cost.negated_kept) for axioms, cost in found]
