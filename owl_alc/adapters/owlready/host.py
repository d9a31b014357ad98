"""A world, or some of its ontologies, as a source."""

from typing import TYPE_CHECKING, Any

import owlready2
from owlready2.base import _universal_datatype_2_abbrev

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.adapters.owlready.literals import FLOATING, to_stored
from owl_alc.adapters.owlready.reader import read_world, sql_list
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STRING, SWRL, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.options import LoadOptions
from owl_alc.syntax.rdf.mapping import read_triples
from owl_alc.syntax.rdf.triples import Triples

if TYPE_CHECKING:
    from owl_alc.adapters.owlready.floats import FloatRanges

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
        self.iris: dict[int, str] = dict(world.graph.execute("SELECT storid, iri FROM resources"))
        self._contexts = None if ontologies is None else [onto.graph.c for onto in ontologies]
        self._options = options
        self._control = control
        self._floats: FloatRanges | None = None
        self.ontology = self.read(self.iris, known)
        if imported := _imports(world, self._contexts):
            self.ontology.omissions += missing_imports(imported, _held(world), "world")

    def read(self, iris: dict[int, str], known: Ontology | None = None) -> Ontology:
        """The ontology, with these IRIs for its storids. A storid without one is a blank node."""
        world = self.world
        triples = read_world(world.graph, iris, self._contexts, self._options, self._control)
        self._add_unstored_data_ranges(triples)
        triples.prefixes = {onto.name: onto.base_iri for onto in world.ontologies.values()}
        ontology = read_triples(triples, "", self._options, self._control, known)
        if any(world._has_obj_triple_spo(o=world._abbreviate(iri)) for iri in FLOATING):
            from owl_alc.adapters.owlready.floats import FloatRanges

            floats = FloatRanges(ontology.axioms)
            if floats.types:
                self._floats = floats
                ontology.axioms = [floats.retype_axiom(axiom) for axiom in ontology.axioms]
        return ontology

    def live_anonymous_individuals(self) -> list[int]:
        """The storids of the loaded blank nodes that are individuals, and not parts of rules."""
        return [
            storid
            for storid, entity in list(self.world._entities.items())
            if not isinstance(entity, type)
            and storid < 0
            and type(entity).namespace is not owlready2.swrl
        ]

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

    def _add_unstored_data_ranges(self, triples: Triples) -> None:
        """`set_as_rule` keeps the `int` of `int(?x)` in the atom's object, and stores no triple."""
        world = self.world
        for storid in world._get_obj_triples_po_s(
            owlready2.rdf_type, owlready2.swrl_datarange_atom
        ):
            atom = world._entities.get(storid)
            if atom is None or world._has_obj_triple_spo(storid, owlready2.swrl_datarange):
                continue
            datatype = _universal_datatype_2_abbrev.get(vars(atom).get("datarange"))
            context = atom.namespace.ontology.graph.c
            if datatype and (self._contexts is None or context in self._contexts):
                predicate, value = triples.iri(SWRL + "dataRange"), triples.iri(self.iris[datatype])
                triples.add(triples.blank(str(storid)), predicate, value)

    def _python_value(self, literal: Term) -> object:
        tag = literal.args[0]
        if tag.kind == k.LANGUAGE:
            return owlready2.locstr(literal.text, tag.text)
        value, datatype = to_stored(literal.text, tag.text)
        storid = self.world._abbreviate(datatype, False) or 0
        if datatype == XSD + "duration" and literal.text[:1] == "-":  # owlready2 refuses the sign
            return -owlready2.from_literal(str(value)[1:], storid)
        try:
            return owlready2.from_literal(value, storid)
        except ValueError:  # a datatype that owlready2 has no Python type for
            return value


def with_imports(ontologies: list[Any]) -> list[Any]:
    """The ontologies, and all that they import that their world holds."""
    world = ontologies[0].world
    held = _held(world)
    closure = list(ontologies)
    for importer in closure:
        for iri in _imports(world, [importer.graph.c]):
            imported = held.get(bare(iri))
            if imported is not None and imported not in closure:
                closure.append(imported)
    return closure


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
