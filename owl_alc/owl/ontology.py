"""What a reader returns."""

from owl_alc.owl.terms import Axiom, Term


class Omission:
    """Something in the source that is not used in full, and why.

    `subject` is an axiom, or a description of what could not become one: a missing import or
    malformed triples. A warning counts those with one `cause` together, if they have any.
    """

    def __init__(
        self, subject: Axiom | str, reason: str, location: str | None = None, cause: str = ""
    ) -> None:
        self.subject = subject
        self.reason = reason
        self.location = subject.location if isinstance(subject, Axiom) else location
        self.cause = cause

    def __reduce__(self) -> tuple[object, ...]:
        return Omission, (self.subject, self.reason, self.location, self.cause)


class Ontology:
    """One document, or several merged."""

    def __init__(self) -> None:
        self.iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[str] = []
        self.prefixes: dict[str, str] = {}  # prefix name, without its colon, to namespace
        self.annotations: list[Term] = []  # of the ontology itself
        self.axioms: list[Axiom] = []  # declarations and logical axioms
        self.guessed: list[Term] = []  # entities whose declaration the reader made up
        self.annotation_axioms: list[Axiom] = []  # filled only if the reader is asked to
        self.labels: dict[str, list[Term]] = {}  # IRI to its rdfs:label literals
        self.preferred_labels: dict[str, list[Term]] = {}  # likewise, of skos:prefLabel
        self.omissions: list[Omission] = []
        # Of a question alone: the triples that say nothing, as their property is not declared.
        self.undeclared: list[Omission] = []
        self.draft_words: list[Omission] = []  # read as the standard's, though no part of OWL 2
        self.notes: list[str] = []  # where imports were found, if that is not plain to see
        # With the annotations, what only RDF can say: the triples that are part of no axiom, as
        # IRIs, anonymous individuals and literals; and the IRIs of nodes that stand for axioms.
        self.other_triples: list[tuple[Term, Term, Term]] = []
        self.axiom_names: dict[Term, str] = {}
