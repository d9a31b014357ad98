"""A world, or some of its ontologies, as a source."""

from typing import Any

import owlready2

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.adapters.owlready.literals import FLOATING, Stored, to_stored
from owl_alc.adapters.owlready.reader import read_world, sql_list
from owl_alc.control import Control
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STRING
from owl_alc.syntax.options import LoadOptions
from owl_alc.syntax.rdf.mapping import read_triples

_METACLASSES = {
    k.CLASS: owlready2.ThingClass,
    k.OBJECT_PROPERTY: owlready2.ObjectPropertyClass,
    k.DATA_PROPERTY: owlready2.DataPropertyClass,
    k.NAMED_INDIVIDUAL: owlready2.Thing,
}


class WorldHost:
    """A snapshot of the listed ontologies of a world, or of all of them if there is no list."""

    def __init__(
        self,
        world: Any,
        ontologies: list[Any] | None,
        options: LoadOptions,
        control: Control,
        known: Ontology | None = None,
    ) -> None:
        self.world = world
        contexts = None if ontologies is None else [onto.graph.c for onto in ontologies]
        triples = read_world(world.graph, contexts, options, control)
        triples.prefixes = {onto.name: onto.base_iri for onto in world.ontologies.values()}
        self.ontology = read_triples(triples, "", options, control, known)
        if imported := _imports(world, contexts):
            self.ontology.omissions += missing_imports(imported, _held(world), "world")

        self._floats = None
        if any(triples.iris.get(iri) in triples.objects for iri in FLOATING):
            from owl_alc.adapters.owlready.floats import FloatRanges

            self._floats = floats = FloatRanges(self.ontology.axioms)
            if floats.types:
                self.ontology.axioms = [floats.retype_axiom(a) for a in self.ontology.axioms]

    @classmethod
    def of(
        cls, source: Any, options: LoadOptions, control: Control, known: Ontology | None = None
    ) -> "WorldHost":
        """A whole world, or an ontology with those that it imports."""
        if isinstance(source, owlready2.World):
            return cls(source, None, options, control, known)
        return cls(source.world, _import_closure(source), options, control, known)

    def entity(self, term: Term) -> object:
        """A Python value or an entity; or the IRI, if owlready2 has no object for it."""
        if term.kind == k.LITERAL:
            return self._python_value(term)
        storid = self.world._abbreviate(term.text, False)
        if storid is None:
            return term.text
        found = self.world._get_by_storid(storid, term.text, _METACLASSES.get(term.kind))
        return term.text if found is None else found

    def question(self, term: Term) -> Term:
        """A term of a question, with its Python numbers read as those of the world are."""
        return term if self._floats is None else self._floats.retype(term)

    def read_labels(self) -> None:
        """Add the labels, for a snapshot that was taken without them."""
        rows = self.world.graph.execute(
            "SELECT iri, o, d FROM datas JOIN resources ON storid=s WHERE p=?",
            (self.world._abbreviate(RDFS + "label"),),
        )
        for iri, text, tag in rows:
            if tag and isinstance(tag, str):
                label = tagged_literal(str(text), tag[1:])
            else:
                label = typed_literal(str(text), STRING.text)
            self.ontology.labels.setdefault(iri, []).append(label)

    def _python_value(self, literal: Term) -> object:
        tag = literal.args[0]
        if tag.kind == k.LANGUAGE:
            return owlready2.locstr(literal.text, tag.text)
        value: Stored
        value, datatype = to_stored(literal.text, tag.text)
        try:
            return owlready2.from_literal(value, self.world._abbreviate(datatype, False) or 0)
        except ValueError:  # a datatype that owlready2 has no Python type for
            return value


def _imports(world: Any, contexts: list[int] | None) -> list[str]:
    scope = "" if contexts is None else f" AND c IN ({sql_list(contexts)})"
    # Asking by subject uses an index, where asking by predicate alone would read every triple.
    rows = world.graph.execute(
        "SELECT iri FROM objs JOIN resources ON storid=o"
        f" WHERE s IN (SELECT s FROM objs WHERE o=? AND p=?) AND p=?{scope}",
        [world._abbreviate(iri) for iri in (OWL + "Ontology", RDF + "type", OWL + "imports")],
    )
    return [iri for (iri,) in rows]


def _held(world: Any) -> dict[str, Any]:
    """The world's ontologies by every IRI that they go by. A mere mention holds nothing."""
    execute = world.graph.execute
    held = {
        bare(iri): onto
        for iri, onto in world.ontologies.items()
        if onto.loaded
        or execute("SELECT 1 FROM quads WHERE c=? LIMIT 1 OFFSET 1", (onto.graph.c,)).fetchone()
    }
    by_context = {onto.graph.c: onto for onto in held.values()}
    rows = execute(
        "SELECT header.c, name.iri, version.iri FROM objs header"
        " JOIN resources name ON name.storid=header.s"
        " LEFT JOIN objs link ON link.s=header.s AND link.p=?"
        " LEFT JOIN resources version ON version.storid=link.o"
        " WHERE header.o=? AND header.p=?",
        [
            world._abbreviate(iri, False)
            for iri in (OWL + "versionIRI", OWL + "Ontology", RDF + "type")
        ],
    )
    for context, *iris in rows:
        for iri in iris:
            if iri and context in by_context:
                held.setdefault(bare(iri), by_context[context])
    return held


def _import_closure(ontology: Any) -> list[Any]:
    held = _held(ontology.world)
    closure = [ontology]
    for importer in closure:
        for iri in _imports(ontology.world, [importer.graph.c]):
            imported = held.get(bare(iri))
            if imported is not None and imported not in closure:
                closure.append(imported)
    return closure
