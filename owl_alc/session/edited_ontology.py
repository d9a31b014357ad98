"""An ontology whose axioms are those of a revision."""

from copy import copy

from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom
from owl_alc.tasks.incremental.revision import Revision


class EditedOntology(Ontology):
    """Its list of axioms is made only when it is asked for."""

    def __init__(self, source: Ontology, revision: Revision) -> None:
        fields = vars(source)
        vars(self).update({name: copy(fields[name]) for name in fields if name != "axioms"})
        self._revision = revision

    @property
    def axioms(self) -> list[Axiom]:  # type: ignore[override]
        return self._revision.statements.axioms()
