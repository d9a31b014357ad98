"""A world's triples, read by SQL: twenty times as fast as through its entities."""

from typing import Any, Final, final

from mypy_extensions import i64

from owl_alc.adapters.owlready.literals import from_stored
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SKOS, SWRL
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf.triples import Triples

_BATCH: Final = 4096
_OWLREADY: Final = "http://www.lesfleursdunormal.fr/static/_downloads/owlready_ontology.owl#"
_USES: Final = (OWL + "onProperty", SWRL + "propertyPredicate")
BUILT_IN_ANNOTATIONS: Final = (
    *[RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")],
    *[OWL + name for name in ("versionInfo", "deprecated")],
    *[_OWLREADY + name for name in ("python_name", "python_module")],
    *[_OWLREADY + name for name in ("class_property_type", "defined_class")],
    RDF + "reifies",
)


def read_world(
    graph: Any,
    iris: dict[int, str],
    contexts: list[int] | None,
    options: LoadOptions,
    control: Control,
    conditions: list[str],
) -> Triples:
    """The triples of some of a quadstore's ontologies, given by number, or of all.

    The rows of `objs` must meet the first of the SQL conditions, and those of `datas` the second.
    """
    control.enter("read")
    reader = _Reader(graph, iris, control)
    scope = "1" if contexts is None else f"+c IN ({sql_list(contexts)})"
    if not options.annotations:
        scope += " AND " + reader.without_annotations(options.labels)
    reader.read_links(f"{scope} AND {conditions[0]}")
    reader.read_values(f"{scope} AND {conditions[1]}")
    return reader.triples


def read_rows(rows: list[Any], link: str, iris: dict[int, str], control: Control) -> Triples:
    """The triples of rows (s, p, o, d, ...), of which those of `objs` have `link` as their d."""
    reader = _Reader(None, iris, control)
    for row in rows:
        value = reader.node(row[2]) if row[3] == link else reader.literal(row[2], row[3])
        reader.triples.add(reader.node(row[0]), reader.node(row[1]), value)
    return reader.triples


def sql_list(numbers: list[int]) -> str:
    return ",".join([str(number) for number in numbers])


@final
class _Reader:
    def __init__(self, graph: Any, iris: dict[int, str], control: Control) -> None:
        self.graph = graph
        self.control = control
        self.triples = Triples()
        self.iris = iris  # by storid
        self.nodes: dict[int, int] = {}  # by storid; those of blank nodes are negative

    def without_annotations(self, keep_labels: bool) -> str:
        """A condition that leaves out annotations, which are most of a large ontology.

        A unary plus keeps SQLite from choosing an index where one scan is faster.
        """
        declaration = self.storid(OWL + "AnnotationProperty")
        skipped = {
            prop
            for prop in self.subjects(RDF + "type", [declaration])
            if not self.iris.get(prop, OWL).startswith((RDF, RDFS, OWL, SWRL))
        }
        skipped.update([self.storid(iri) for iri in BUILT_IN_ANNOTATIONS])
        # Real files also use some of these as object or data properties.
        listed = sql_list(list(skipped))
        logical = self.graph.execute(
            f"SELECT s FROM objs WHERE s IN ({listed}) AND p=? AND o<>?"
            f" UNION SELECT o FROM objs WHERE o IN ({listed}) AND p IN (?, ?)",
            [self.storid(RDF + "type"), declaration, *[self.storid(iri) for iri in _USES]],
        )
        skipped.difference_update([row[0] for row in logical])
        about_skipped = self.subjects(OWL + "annotatedProperty", list(skipped))
        if keep_labels:
            skipped.discard(self.storid(RDFS + "label"))
            skipped.discard(self.storid(SKOS + "prefLabel"))
        condition = f"+p NOT IN ({sql_list(list(skipped))})"
        if about_skipped:
            condition += f" AND +s NOT IN ({sql_list(list(about_skipped))})"
        return condition

    def storid(self, iri: str) -> int:
        return self.graph._abbreviate(iri, False) or 0

    def subjects(self, predicate: str, objects: list[int]) -> set[int]:
        query = f"SELECT s FROM objs WHERE o IN ({sql_list(objects)}) AND p=?"
        return {row[0] for row in self.graph.execute(query, (self.storid(predicate),))}

    def read_links(self, scope: str) -> None:
        # owlready2 writes an empty list as a cell whose first is rdf:nil.
        empty_lists = self.subjects(RDF + "first", [self.storid(RDF + "nil")])
        for cell in empty_lists:
            self.nodes[cell] = self.triples.iri(RDF + "nil")
        if empty_lists:
            scope += f" AND +s NOT IN ({sql_list(list(empty_lists))})"
        cursor = self.graph.execute(f"SELECT s, p, o FROM objs WHERE {scope}")
        while rows := self.next_rows(cursor):
            for row in rows:
                self.triples.add(self.node(row[0]), self.node(row[1]), self.node(row[2]))

    def read_values(self, scope: str) -> None:
        cursor = self.graph.execute(f"SELECT s, p, o, d FROM datas WHERE {scope}")
        while rows := self.next_rows(cursor):
            for row in rows:
                self.triples.add(self.node(row[0]), self.node(row[1]), self.literal(row[2], row[3]))

    def next_rows(self, cursor: Any) -> list[tuple[Any, ...]]:
        self.control.poll()
        rows: list[tuple[Any, ...]] = cursor.fetchmany(_BATCH)
        self.control.done += len(rows)
        return rows

    def node(self, storid: Any) -> i64:
        node = self.nodes.get(storid)
        if node is None:
            iri = self.iris.get(storid)
            node = self.triples.blank(str(storid)) if iri is None else self.triples.iri(iri)
            self.nodes[storid] = node
        return node

    def literal(self, value: object, tag: Any) -> i64:
        """The tag is a datatype's storid, or `@` and a language, or else empty or 0."""
        if isinstance(tag, str):
            return self.triples.literal(str(value), "", tag[1:])
        lexical, datatype = from_stored(value, self.iris.get(tag, ""))
        return self.triples.literal(lexical, datatype, "")
