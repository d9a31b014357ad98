"""What a reader returns."""

from owl_alc.owl.terms import Axiom, Term


class Omission:
    """Something in the source that is not used in full, and why.

    `subject` is an axiom, or a description of what could not become one: a missing import or
    malformed triples.
    """

    def __init__(self, subject: Axiom | str, reason: str, location: str | None = None) -> None:
        self.subject = subject
        self.reason = reason
        self.location = subject.location if isinstance(subject, Axiom) else location

    def __reduce__(self) -> tuple[object, ...]:
        return Omission, (self.subject, self.reason, self.location)


class Ontology:
    """One document, or several merged."""

    def __init__(self) -> None:
        self.iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[str] = []
        self.prefixes: dict[str, str] = {}  # prefix name, without its colon, to namespace
        self.annotations: list[Term] = []  # of the ontology itself
        self.axioms: list[Axiom] = []  # declarations and logical axioms
        self.annotation_axioms: list[Axiom] = []  # filled only if the reader is asked to
        self.labels: dict[str, list[Term]] = {}  # IRI to its rdfs:label literals
        self.omissions: list[Omission] = []
