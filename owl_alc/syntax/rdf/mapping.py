"""The one mapping from RDF to OWL, after the W3C's Mapping to RDF Graphs."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.errors import ParseError
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.vocabulary import OWL, RDF, RDFS
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.common.signature import Signature, add_entities
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.axioms import AxiomReader
from owl_alc.syntax.rdf.graph import POLL_MASK, Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE, Triples

# A predicate in a standard namespace that differs from one of these only in its namespace or its
# case is a slip, which would otherwise pass for an annotation.
_AXIOM_WORDS: Final = {
    iri.rpartition("#")[2].lower(): word
    for word, iri in enumerate(w.IRIS[: w.WITH_RESTRICTIONS + 1])
}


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
        self.graph = Graph(triples, source)
        self.roles = Roles(self.graph)
        self.ontology = Ontology()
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
        self.roles.guess(control)
        reader = AxiomReader(self.roles, options, self.ontology)
        for triple in range(self.graph.size):
            if triple & POLL_MASK == 0:
                control.done = triple
                control.poll()
            try:
                reader.read(triple)
            except MalformedError as fault:
                self._omit(triple, str(fault))
        if reader.annotations is not None:
            for header in self._headers:
                self.ontology.annotations += reader.annotations.of(header)
        self._check_leftovers(reader, control)
        reader.declare_guessed()

    def _omit(self, triple: i64, reason: str) -> None:
        source, line = self.graph.source, self.triples.lines[triple]
        location = f"{source}:{line}" if source and line else source or None
        omission = Omission(self.graph.show_triple(triple), f"malformed: {reason}", location)
        self.ontology.omissions.append(omission)

    def _check_leftovers(self, reader: AxiomReader, control: Control) -> None:
        """Name the triples that no axiom has used, unless they are well formed by themselves."""
        terms, triples = reader.terms, self.triples
        slips = self._slips()
        for triple in range(self.graph.size):
            subject, predicate = triples.subjects[triple], triples.predicates[triple]
            if triple & POLL_MASK == 0:
                control.poll()
            try:
                if w.is_expression_part(predicate):
                    if not terms.visited[subject]:
                        self._check_expression(reader, subject)
                elif predicate == w.FIRST or predicate == w.REST:
                    self._check_cell(reader, triple)
                elif w.MEMBERS <= predicate <= w.TARGET_VALUE or w.BODY <= predicate <= w.HEAD:
                    self._check_typed(subject, predicate)
                elif slips and predicate in slips:
                    meant = self.graph.show(slips[predicate])
                    raise MalformedError(f"this predicate is no part of OWL; is {meant} meant?")
            except MalformedError as fault:
                self._omit(triple, str(fault))
        for node in dict.fromkeys(terms.overloaded):
            reason = "one blank node describes several expressions; their intersection is used"
            self._omit(self.graph.firsts[node], reason)

    def _slips(self) -> dict[int, int]:
        slips: dict[int, int] = {}
        for iri, node in self.triples.iris.items():
            if iri.startswith((OWL, RDF, RDFS)) and node >= len(w.IRIS):
                meant = _AXIOM_WORDS.get(iri.rpartition("#")[2].lower())
                if meant is not None and not self.roles.has(node, r.PROPERTY):
                    slips[node] = meant
        return slips

    def _check_expression(self, reader: AxiomReader, node: i64) -> None:
        reader.terms.visited[node] = True
        if self.triples.is_iri(node):
            for triple in self.graph.about(node):
                if w.is_constructor(self.triples.predicates[triple]):
                    return
            raise MalformedError("a restriction has no filler or cardinality")
        if self.roles.is_data_range(node):
            reader.terms.data_range(node)
        else:
            reader.terms.class_expression(node)

    def _check_cell(self, reader: AxiomReader, triple: i64) -> None:
        cell = self.triples.subjects[triple]
        if cell == w.NIL:
            raise MalformedError("rdf:nil is the empty list")
        if not self.graph.walked[cell]:
            try:
                self.graph.unread_members(cell)
            except ParseError as error:
                raise MalformedError(error.cause) from None
        # OWL has no lists, so one that is the value of an annotation is kept cell by cell.
        if reader.annotations is not None and reader.terms.is_used_as_individual(cell):
            reader.annotate(triple)

    def _check_typed(self, node: i64, predicate: i64) -> None:
        if predicate == w.DISTINCT_MEMBERS:
            return
        for triple in self.graph.about(node):
            if self.triples.predicates[triple] == w.TYPE and w.is_axiom_type(
                self.triples.objects[triple]
            ):
                return
        raise MalformedError("the node lacks the rdf:type that says which axiom it stands for")
