"""The triples that mean nothing to the logic, and so match as they are stated."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable

from owl_alc.datatypes.literals import try_value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term
from owl_alc.owl.vocabulary import OWL
from owl_alc.runtime.control import Control
from owl_alc.sparql import words as w
from owl_alc.tasks.queries.entailments import Entailments
from owl_alc.tasks.queries.relation import OBJECT, SUBJECT, Matches, Pair, Relation
from owl_alc.tasks.queries.vocabulary import BLANK, Node, node_of

_ASSERTIONS = (k.ANNOTATION_ASSERTION, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
_DECLARED_AS = {kind: iri for iri, kind in w.DECLARATIONS.items()}
_CHARACTERISED_AS = {kind: iri for iri, of in w.CHARACTERISTICS.items() for kind in of.values()}


class StatedTriples:
    """An ontology's header, its annotations, and those of its axioms."""

    def __init__(self, ontology: Ontology, control: Control) -> None:
        self.pairs: dict[str, list[Pair]] = defaultdict(list)  # by predicate
        self.properties: dict[Node, None] = {}  # the annotation properties in use
        self._blanks = 0
        header = ontology.iri or self._blank()
        self.pairs[w.TYPE].append((header, OWL + "Ontology"))
        if ontology.version_iri:
            self.pairs[OWL + "versionIRI"].append((header, ontology.version_iri))
        self.pairs[OWL + "imports"] += [(header, iri) for iri in ontology.imports]
        self._annotate(header, ontology.annotations)
        for count, axiom in enumerate(ontology.annotation_axioms):
            subject, predicate, value = self._triple(axiom) or ("", "", "")
            self.pairs[predicate].append((subject, value))
            self.properties[axiom.args[0].text] = None
            self._reify("Axiom", (subject, predicate, value), axiom.annotations)
            if count % 4096 == 0:
                control.poll()
        for axiom in ontology.axioms:
            if axiom.annotations:
                self._reify("Axiom", self._triple(axiom), axiom.annotations)

    def _triple(self, axiom: Axiom) -> tuple[Node, str, Node] | None:
        """The axiom's one main triple, if it has one. An expression is a bare blank node."""
        kind = axiom.kind
        ends = [node_of(arg) if arg.kind <= k.LITERAL else self._blank() for arg in axiom.args]
        if kind in _ASSERTIONS:
            return (ends[1], axiom.args[0].text, ends[2]) if axiom.args[0].text else None
        if kind == k.CLASS_ASSERTION:
            return ends[1], w.TYPE, ends[0]
        if kind == k.DECLARATION:
            return ends[0], w.TYPE, _DECLARED_AS[axiom.args[0].kind]
        if kind in _CHARACTERISED_AS:
            return ends[0], w.TYPE, _CHARACTERISED_AS[kind]
        if axiom.args[0].kind == k.OBJECT_PROPERTY_CHAIN:
            return ends[1], OWL + "propertyChainAxiom", ends[0]
        is_binary = kind in w.PREDICATE_OF and len(ends) == 2
        return (ends[0], w.PREDICATE_OF[kind], ends[1]) if is_binary else None

    def _annotate(self, subject: Node, annotations: Iterable[Term]) -> None:
        for annotation in annotations:
            prop, value = annotation.args[0].text, node_of(annotation.args[1])
            self.pairs[prop].append((subject, value))
            self.properties[prop] = None
            self._reify("Annotation", (subject, prop, value), annotation.args[2:])

    def _reify(
        self, sort: str, triple: tuple[Node, str, Node] | None, annotations: tuple[Term, ...]
    ) -> None:
        if not annotations:
            return
        node = self._blank()
        self.pairs[w.TYPE].append((node, OWL + sort))
        for part, value in zip(("Source", "Property", "Target"), triple or (), strict=False):
            self.pairs[f"{OWL}annotated{part}"].append((node, value))
        self._annotate(node, annotations)

    def _blank(self) -> str:
        self._blanks += 1
        return f"{BLANK}stated {self._blanks}"


class Stated(Relation):
    """A table of pairs. Literals match if they have one datatype and one value."""

    is_cheap = True

    def __init__(self, source: Entailments, pairs: Iterable[Pair]) -> None:
        super().__init__(source, k.ANNOTATION_ASSERTION, (k.IRI, k.IRI))
        self._objects: dict[Node, dict[Node, None]] = {}
        self._subjects: dict[Hashable, dict[Node, None]] = {}
        for subject, value in pairs:
            self._objects.setdefault(subject, {})[value] = None

    def names(self, end: int) -> Collection[Node]:
        if end == SUBJECT:
            return self._objects
        return {value: None for values in self._objects.values() for value in values}

    def fitting(self, end: int, nodes: Iterable[Node]) -> list[Node]:
        return [node for node in nodes if isinstance(node, str) or node.kind == k.LITERAL]

    def _find(self, end: int, nodes: list[Node]) -> Matches:
        if end == SUBJECT:
            return self._objects
        if not self._subjects:
            index: dict[Hashable, dict[Node, None]] = {}
            for subject, values in self._objects.items():
                for value in values:
                    index.setdefault(_key(value), {})[subject] = None
            self._subjects = index
        return {node: self._subjects.get(_key(node), ()) for node in nodes}

    def _check(self, pairs: list[Pair]) -> set[Pair]:
        objects = self._objects
        return {p for p in pairs if _key(p[OBJECT]) in map(_key, objects.get(p[SUBJECT], ()))}


def _key(node: Node) -> Hashable:
    """rdflib normalises the spelling of a query's literals."""
    if isinstance(node, str):
        return node
    value = try_value_of(node)
    return node if value is None else (node.args[0].text.lower(), value)
