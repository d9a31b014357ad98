"""The one mapping from RDF to OWL, after the W3C's Mapping to RDF Graphs."""

from typing import final

from mypy_extensions import i64

from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.signature import Signature, add_entities
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.account import Account, doubtful_words
from owl_alc.syntax.rdf.axioms import AxiomReader
from owl_alc.syntax.rdf.graph import POLL_MASK, Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE, Triples


def read_triples(
    triples: Triples,
    source: str,
    options: LoadOptions,
    control: Control,
    known: Ontology | None = None,
) -> Ontology:
    """The ontology of a graph. Imports are listed, and it is the caller who follows them."""
    document = RdfDocument(triples, source)
    signature: Signature = {}
    if known is not None:
        add_entities(known, signature)
    document.map(signature, options, control)
    return document.ontology


@final
class RdfDocument:
    """A graph whose header and declarations are read, and whose axioms wait for `map`.

    What a triple means depends on the declarations of every document in the imports closure.
    """

    def __init__(self, triples: Triples, source: str) -> None:
        self.triples = triples
        self.ontology = Ontology()
        self._doubtful = doubtful_words(triples)
        if self._doubtful or triples.has_blank_subject(w.SUB_PROPERTY_OF):
            from owl_alc.syntax.rdf.drafts import modernise

            for iri, line in modernise(triples, self._doubtful).items():
                place = f"{source}:{line}" if source and line else source or None
                word = Omission(f"<{iri}>", "a word of a draft of OWL 2", place)
                self.ontology.draft_words.append(word)
        self.graph = Graph(triples, source)
        self.roles = Roles(self.graph)
        self.ontology.prefixes = triples.prefixes
        self.names: list[str] = []  # the IRIs and version IRIs of all ontologies in the graph
        self._headers: list[int] = []
        self._read_header()

    def _read_header(self) -> None:
        """A graph may describe several ontologies. Its own is the first that none refers to."""
        triples, graph = self.triples, self.graph
        headers: dict[int, None] = {}
        for subject in triples.subjects:
            if self.roles.has(subject, r.ONTOLOGY):
                headers[subject] = None
        referred: set[int] = set()
        imports: dict[str, None] = {}
        for node in headers:
            for triple in graph.about(node):
                predicate, value = triples.predicates[triple], triples.objects[triple]
                if value != node:
                    referred.add(value)
                if predicate == w.IMPORTS and not triples.is_blank(value):
                    imports[triples.texts[value].strip()] = None
        self.ontology.imports = list(imports)
        self._headers = sorted(headers, key=referred.__contains__)
        for node in self._headers:
            version = graph.any_value(node, w.VERSION_IRI)
            names = [triples.texts[n] for n in (node, version) if n != NONE and triples.is_iri(n)]
            is_main = node == self._headers[0]
            if is_main and triples.is_iri(node):
                self.ontology.iri = names[0]
                self.ontology.version_iri = names[1] if len(names) > 1 else None
            # OWL 1 typed the IRIs that it imported, which does not put their axioms here.
            if is_main or node not in referred or len(graph.about(node)) > 1:
                self.names += names

    def map(self, signature: Signature, options: LoadOptions, control: Control) -> None:
        """Fill `ontology`, given the entities of other documents."""
        control.enter("map", self.graph.size)
        if signature:
            self.roles.borrow(signature)
        account = Account(self.roles, self.ontology, self._doubtful)
        self.roles.guess(control)
        header = i64(self._headers[0]) if self._headers else NONE
        reader = AxiomReader(self.roles, options, self.ontology, header)
        # Only a writer needs to know which triples it would lose.
        states = [False] * self.graph.size if options.annotations else []
        for triple in range(self.graph.size):
            if triple & POLL_MASK == 0:
                control.done = triple
                control.poll()
            before = reader.added
            try:
                reader.read(triple)
                if states:
                    states[triple] = reader.added > before
            except MalformedError as fault:
                account.omit(triple, f"malformed: {fault}")
        account.settle(reader.terms, bool(signature), control)
        if options.is_question:
            account.list_undeclared()
        if reader.annotations is not None:
            from owl_alc.syntax.rdf.remainder import keep_remainder

            if header != NONE:
                self.ontology.annotations += reader.annotations.of(header)
            keep_remainder(reader, reader.annotations, states, control)
        reader.declare_guessed()
