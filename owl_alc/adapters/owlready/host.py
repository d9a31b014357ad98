"""A world, or some of its ontologies, as a source."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import owlready2
from owlready2.base import _universal_datatype_2_abbrev

from owl_alc.adapters.imports import bare, missing_imports
from owl_alc.adapters.owlready.literals import FLOATING, LANGUAGE_STRING, to_stored
from owl_alc.adapters.owlready.reader import read_rows, read_world, sql_list
from owl_alc.adapters.owlready.rounding import without_rounded
from owl_alc.adapters.owlready.tracking import LINK, Row
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import OWL, RDF, STRING, SWRL, XSD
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
        conditions: Sequence[str] = (),
    ) -> None:
        self.world = world
        self.iris: dict[int, str] = dict(world.graph.execute("SELECT storid, iri FROM resources"))
        self._contexts = None if ontologies is None else [onto.graph.c for onto in ontologies]
        self._options = options
        self._control = control
        self._floats: FloatRanges | None = None
        self.ontology = self.read(self.iris, known, conditions or without_rounded(world))
        self._malformed = self.ontology.omissions
        self.check_imports()

    @cached_property
    def storids(self) -> dict[str, int]:
        return dict(zip(self.iris.values(), self.iris, strict=True))

    def rename(self, storid: int, iri: str | None) -> None:
        """Follow the store, in which a name has come or gone."""
        if iri is None:
            del self.storids[self.iris.pop(storid)]
        else:
            self.iris[storid], self.storids[iri] = iri, storid

    def use(self, options: LoadOptions, control: Control) -> None:
        """Go on in another call."""
        self._options, self._control = options, control

    def check_imports(self) -> None:
        imported = _imports(self.world, self._contexts)
        missing = missing_imports(imported, _held(self.world), "world") if imported else []
        self.ontology.omissions = self._malformed + missing

    def read(
        self, iris: dict[int, str], known: Ontology | None, conditions: Sequence[str]
    ) -> Ontology:
        """The ontology, with these IRIs for its storids. A storid without one is a blank node."""
        world, options, control = self.world, self._options, self._control
        triples = read_world(world.graph, iris, self._contexts, options, control, [*conditions])
        self._add_unstored_data_ranges(triples)
        triples.prefixes = {onto.name: onto.base_iri for onto in world.ontologies.values()}
        ontology = read_triples(triples, "", options, control, known)
        if self._is_used(*FLOATING):
            from owl_alc.adapters.owlready.floats import FloatRanges

            floats = FloatRanges(ontology.axioms)
            self._floats = floats if floats.types else None
        if self._floats is not None or self._is_used(LANGUAGE_STRING):
            ontology.axioms = [self._as_meant(axiom) for axiom in ontology.axioms]
        if ontology.omissions:
            from owl_alc.adapters.owlready.broken_rules import name_broken_rules

            name_broken_rules(ontology.omissions, world, self._contexts, self.read_rows)
        return ontology

    def read_rows(self, rows: list[Row]) -> Ontology:
        """The ontology of these rows alone."""
        triples = read_rows(rows, LINK, self.iris, self._control)
        ontology = read_triples(triples, "", self._options, self._control)
        ontology.axioms = [self._as_meant(axiom) for axiom in ontology.axioms]
        return ontology

    def _is_used(self, *datatypes: str) -> bool:
        storids = [self.world._abbreviate(iri, False) for iri in datatypes]
        return any(storid and self.world._has_obj_triple_spo(o=storid) for storid in storids)

    def _as_meant(self, axiom: Axiom) -> Axiom:
        meant = self.question(axiom)
        if meant is axiom:
            return axiom
        return Axiom(axiom.kind, meant.args, axiom.annotations, axiom.source, axiom.line)

    def live_anonymous_individuals(self, among: Iterable[int] | None) -> set[int]:
        """The storids of the loaded blank nodes that are individuals, and not parts of rules."""
        entities = self.world._entities
        return {
            storid
            for storid in (list(entities.data) if among is None else among)
            if isinstance(storid, int)  # that of a fusion class is text
            and storid < 0
            and (entity := entities.get(storid)) is not None
            and not isinstance(entity, type)
            and type(entity).namespace is not owlready2.swrl
        }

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
        """A term of a question, with its Python values read as those of the world are."""
        return _with_plain_strings(term if self._floats is None else self._floats.retype(term))

    def labels(self, iri: str) -> dict[str, list[Term]]:
        """The values of a labelling property, for a snapshot that was taken without them."""
        rows = self.world.graph.execute(
            "SELECT iri, o, d FROM datas JOIN resources ON storid=s WHERE p=?",
            (self.world._abbreviate(iri, False),),
        )
        labels: dict[str, list[Term]] = {}
        for name, text, tag in rows:
            if tag and isinstance(tag, str):
                label = tagged_literal(str(text), tag[1:])
            else:
                label = typed_literal(str(text), STRING.text)
            labels.setdefault(name, []).append(label)
        return labels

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


def _with_plain_strings(term: Term) -> Term:
    """A range of `locstr` takes a `str` too, as it does for owlready2's HermiT."""
    if term.kind in (k.DATA_PROPERTY_RANGE, k.DATA_ALL_VALUES_FROM):
        if term.args[1].text != LANGUAGE_STRING:
            return term
        return Term(term.kind, (term.args[0], named(k.DATATYPE, RDF + "PlainLiteral")))
    args = tuple(_with_plain_strings(arg) if arg.args else arg for arg in term.args)
    return term if args == term.args else Term(term.kind, args, term.text)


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
