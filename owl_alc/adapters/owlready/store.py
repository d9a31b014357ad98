"""Inferences into a world's quadstore, and those that no longer follow out of it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import owlready2

from owl_alc.adapters import inferences as words
from owl_alc.adapters.inferences import TYPE, Inferences, Links
from owl_alc.adapters.owlready.follower import Follower
from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.adapters.owlready.literals import Stored, to_stored
from owl_alc.adapters.owlready.reader import BUILT_IN_ANNOTATIONS, sql_list
from owl_alc.adapters.owlready.rounding import is_rounded
from owl_alc.adapters.owlready.tracking import LINK, ROUNDED, STATED, WRITTEN, Row, object_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL, THING, XSD

Triple = tuple[int, int, int]
DataTriple = tuple[int, int, Stored, int | str]  # the last is a datatype, or `@` and a language

_STALE_STATISTICS = 1000  # after adding this many triples, owlready2 refreshes SQLite's statistics
_HIERARCHIES = (
    words.SUB_CLASS_OF,
    words.SUB_PROPERTY_OF,
    words.EQUIVALENT_CLASS,
    words.EQUIVALENT_PROPERTY,
)
_RESERVED = (RDF, RDFS, OWL, SWRL)


class Difference:
    """The inferences that no ontology of the world has, and with `retract` the earlier ones to go.

    `subjects` are the storids that the inferences are about, or None for all.
    """

    def __init__(
        self,
        follower: Follower,
        host: WorldHost,
        inferences: Inferences,
        subjects: set[int] | None,
        retract: bool,
    ) -> None:
        self.world = follower.world
        self.iris, self.storids = host.iris, host.storids
        self._follower = follower
        self._data_values = inferences.data_values
        self._scope = "1" if subjects is None else f"s IN ({sql_list(list(subjects))})"
        self._conditions = follower.conditions() if retract else ["1", "1"]
        self._earlier = self._earlier_inferences(subjects) if retract else {}
        self._rounded: set[DataTriple] = set()
        inverses = {iri: self._inverse(iri) for iri in inferences.object_values}
        predicates = [self.storids[iri] for iri in (*inferences.links, *inferences.object_values)]
        self._stated = self._links(self._scope, [*predicates, *inverses.values()])
        if subjects is not None and any(inverses.values()):
            self._stated |= self._links("o" + self._scope[1:], [*inverses.values()])

        links = [t for iri, found in inferences.links.items() for t in self._new(iri, found)]
        # owlready2 shows a value through the declared inverse too, so once is enough.
        object_values = [
            (s, p, o)
            for iri, found in inferences.object_values.items()
            for s, p, o in self._new(iri, found)
            if (o, inverses[iri], s) not in self._stated
        ]
        self.links, self.object_values = self._not_yet(links), self._not_yet(object_values)
        # These are known after `apply`: a datatype may be new.
        self.data_values: list[DataTriple] = []
        self.deleted: list[Row] = []

    def apply(self, ontology: Any) -> list[Row]:
        """Returns the rows that it has added."""
        for iri, values in self._data_values.items():
            self.data_values += self._new_data(iri, values)
        self.deleted = [row for rows in self._earlier.values() for row in rows]
        context, triples = ontology.graph.c, self.links + self.object_values
        if is_watched(self.world):
            self._write_one_by_one(ontology, triples)
        else:
            self._write_in_bulk(context, triples)
        added: list[Row] = [(s, p, o, LINK, context) for s, p, o in triples]
        added += [(*triple, context) for triple in self.data_values]
        if added or self.deleted:
            is_apart = context == self._follower.inferences_context()
            written = dict.fromkeys(() if is_apart else added, WRITTEN)
            written |= {(*triple, context): ROUNDED for triple in self._rounded}
            self._follower.tracker.record(written, self.deleted)
        return added

    def _write_one_by_one(self, ontology: Any, triples: list[Triple]) -> None:
        for s, p, o, d, c in self.deleted:
            holder = self.world.graph.context_2_user_context(c)
            if d == LINK:
                holder._del_obj_triple_spo(s, p, o)
            else:
                holder._del_data_triple_spod(s, p, o, d)
        for triple in triples:
            ontology._add_obj_triple_spo(*triple)
        for data_triple in self.data_values:
            ontology._add_data_triple_spod(*data_triple)

    def _write_in_bulk(self, context: int, triples: list[Triple]) -> None:
        graph = self.world.graph
        links = [(s, p, o, c) for s, p, o, d, c in self.deleted if d == LINK]
        values = [row for row in self.deleted if row[3] != LINK]
        statements: list[tuple[str, list[Any]]] = [
            ("DELETE FROM objs WHERE s=? AND p=? AND o=? AND c=?", links),
            ("DELETE FROM datas WHERE s=? AND p=? AND o IS ? AND d IS ? AND c=?", values),
            (f"INSERT OR IGNORE INTO objs VALUES ({context},?,?,?)", triples),
            (f"INSERT OR IGNORE INTO datas VALUES ({context},?,?,?,?)", self.data_values),
        ]
        for statement, rows in statements:
            if rows:
                graph.db.executemany(statement, rows)
        if len(triples) + len(self.data_values) > _STALE_STATISTICS:
            graph.analyze()

    def _earlier_inferences(self, subjects: set[int] | None) -> dict[object, list[Row]]:
        """By triple. The declarations and annotations in `http://inferrences/` are the user's."""
        follower = self._follower
        if subjects is None:
            query = f"SELECT s, p, o, coalesce(d, '{LINK}'), c FROM quads WHERE c=?"
            found = self.world.graph.execute(query, (follower.inferences_context(),))
            rows = dict.fromkeys(found, STATED) | follower.tracker.written()
        else:
            rows = follower.tracker.rows("s", subjects)
        is_inference = self._inference_test()
        earlier: dict[object, list[Row]] = {}
        for row, status in rows.items():
            if status > STATED or (follower.is_inferred(row, status) and is_inference(row)):
                key = row[:3] if row[3] == LINK else self._key(row[:4])
                earlier.setdefault(key, []).append(row)
        return earlier

    def _inference_test(self) -> Callable[[Row], bool]:
        annotations = set(
            self.world._get_obj_triples_po_s(owlready2.rdf_type, owlready2.owl_annotation_property)
        )

        def is_inference(row: Row) -> bool:
            s, p, predicate = row[0], row[1], self.iris.get(row[1], "")
            value = self.iris.get(object_of(row)) if row[3] == LINK else ""
            if s < 0 or value is None or p in annotations or predicate in BUILT_IN_ANNOTATIONS:
                return False
            if predicate == TYPE:
                return value == THING.text or not value.startswith(_RESERVED)
            return predicate in _HIERARCHIES or not predicate.startswith(_RESERVED)

        return is_inference

    def _links(self, scope: str, predicates: list[int]) -> set[Triple]:
        """Class expressions, whose ids are negative, are never inferred."""
        query = (
            f"SELECT s, p, o FROM objs WHERE {scope} AND +o>0 AND +p IN ({sql_list(predicates)})"
        )
        return set(self.world.graph.execute(f"{query} AND {self._conditions[0]}"))

    def _inverse(self, iri: str) -> int:
        """The storid of the property that owlready2 takes for the inverse, or 0."""
        prop = self.world._get_by_storid(self.storids[iri])
        is_declared = isinstance(prop, owlready2.ObjectPropertyClass) and prop._inverse_property
        return prop._inverse_storid if is_declared else 0

    def _new(self, iri: str, links: Links) -> list[Triple]:
        storids, stated, predicate = self.storids, self._stated, self.storids[iri]
        return [
            triple
            for subject, objects in links.items()
            for value in objects
            if (triple := (storids[subject], predicate, storids[value])) not in stated
        ]

    def _not_yet(self, triples: list[Triple]) -> list[Triple]:
        """Those that no earlier call has written. The others are saved from deletion."""
        earlier = self._earlier
        return [each for each in triples if not earlier.pop(each, None)] if earlier else triples

    def _new_data(self, iri: str, values: dict[str, list[Term]]) -> list[DataTriple]:
        if not any(values.values()):
            return []
        predicate = self.storids[iri]
        query = (
            f"SELECT s, p, o, d FROM datas WHERE {self._scope} AND +p=? AND {self._conditions[1]}"
        )
        seen = {self._key(row) for row in self.world.graph.execute(query, (predicate,))}
        new: list[DataTriple] = []
        for name, literals in values.items():
            for literal in literals:
                triple = (self.storids[name], predicate, *self._stored(literal))
                if (key := self._key(triple)) not in seen and not self._earlier.pop(key, None):
                    new.append(triple)
                    if is_rounded(literal):
                        self._rounded.add(triple)
                seen.add(key)
        return new

    def _key(self, triple: DataTriple) -> tuple[object, ...]:
        """Equal numbers of different datatypes are one value in Python, though not in OWL."""
        s, p, value, tag = triple
        is_number = isinstance(value, int | float) and tag != self.storids[XSD + "boolean"]
        return s, p, value, None if is_number else tag

    def _stored(self, literal: Term) -> tuple[Stored, int | str]:
        tag = literal.args[0]
        if tag.kind == k.LANGUAGE:
            return literal.text, "@" + tag.text
        value, datatype = to_stored(literal.text, tag.text)
        return value, self.storids.get(datatype) or self.world._abbreviate(datatype)


@contextmanager
def savepoint(db: Any) -> Iterator[None]:
    """Undo the block's writes if it raises. Commit nothing: that is for `World.save`."""
    began, changes = not db.in_transaction, db.total_changes
    if began:
        db.execute("BEGIN")  # or else releasing the savepoint would commit
    db.execute("SAVEPOINT inferences")
    try:
        yield
    except BaseException:
        if began:
            db.rollback()
        elif db.in_transaction:  # after some errors SQLite has rolled back by itself
            db.execute("ROLLBACK TO inferences")
            db.execute("RELEASE inferences")
        raise
    if began and db.total_changes == changes:
        db.rollback()  # so as to hold no lock on a file that others share
    elif db.in_transaction:  # an observer may have saved the world
        db.execute("RELEASE inferences")


def is_watched(world: Any) -> bool:
    """Whether `owlready2.observe` or the log wants to see each triple that is added or deleted."""
    return owlready2.namespace._LOG_LEVEL > 1 or any(
        ontology._add_obj_triple_raw_spo != ontology.graph._add_obj_triple_raw_spo
        for ontology in world.ontologies.values()
    )
