"""Inferences into a world's quadstore."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import owlready2

from owl_alc.adapters.inferences import Inferences, Links
from owl_alc.adapters.owlready.literals import Stored, to_stored
from owl_alc.adapters.owlready.reader import sql_list
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import XSD

Triple = tuple[int, int, int]
DataTriple = tuple[int, int, Stored, int | str]  # the last is a datatype, or `@` and a language

_STALE_STATISTICS = 1000  # after adding this many triples, owlready2 refreshes SQLite's statistics


class Additions:
    """The inferences that no ontology of the world has, as triples of storids."""

    def __init__(self, world: Any, inferences: Inferences, iris: dict[int, str]) -> None:
        self.world = world
        self.iris = iris
        self.storids = dict(zip(iris.values(), iris, strict=True))
        self._data_values = inferences.data_values
        inverses = {iri: self._inverse(iri) for iri in inferences.object_values}
        predicates = [self.storids[iri] for iri in (*inferences.links, *inferences.object_values)]
        predicates += inverses.values()
        # Class expressions, whose ids are negative, are never inferred.
        query = f"SELECT s, p, o FROM objs WHERE +o>0 AND +p IN ({sql_list(predicates)})"
        self.stored: set[Triple] = set(world.graph.execute(query))

        self.links: list[Triple] = []
        for iri, links in inferences.links.items():
            self.links += self._new(iri, links)
        # owlready2 shows a value through the declared inverse too, so once is enough.
        self.object_values: list[Triple] = [
            (s, p, o)
            for iri, links in inferences.object_values.items()
            for s, p, o in self._new(iri, links)
            if (o, inverses[iri], s) not in self.stored
        ]
        self.data_values: list[DataTriple] = []  # known after `add_to`: a datatype may be new

    def add_to(self, ontology: Any) -> None:
        for iri, values in self._data_values.items():
            self.data_values += self._new_data(iri, values)
        triples = self.links + self.object_values
        if _is_watched(ontology):
            for triple in triples:
                ontology._add_obj_triple_spo(*triple)
            for data_triple in self.data_values:
                ontology._add_data_triple_spod(*data_triple)
            return
        graph, context = self.world.graph, ontology.graph.c
        if triples:
            graph.db.executemany(f"INSERT OR IGNORE INTO objs VALUES ({context},?,?,?)", triples)
        if self.data_values:
            insert = f"INSERT OR IGNORE INTO datas VALUES ({context},?,?,?,?)"
            graph.db.executemany(insert, self.data_values)
        if len(triples) + len(self.data_values) > _STALE_STATISTICS:
            graph.analyze()

    def _inverse(self, iri: str) -> int:
        """The storid of the property that owlready2 takes for the inverse, or 0."""
        prop = self.world._get_by_storid(self.storids[iri])
        is_declared = isinstance(prop, owlready2.ObjectPropertyClass) and prop._inverse_property
        return prop._inverse_storid if is_declared else 0

    def _new(self, iri: str, links: Links) -> list[Triple]:
        storids, stored, predicate = self.storids, self.stored, self.storids[iri]
        return [
            triple
            for subject, objects in links.items()
            for value in objects
            if (triple := (storids[subject], predicate, storids[value])) not in stored
        ]

    def _new_data(self, iri: str, values: dict[str, list[Term]]) -> list[DataTriple]:
        if not any(values.values()):
            return []
        predicate, boolean = self.storids[iri], self.storids[XSD + "boolean"]

        def key(subject: int, value: Stored, tag: int | str) -> tuple[object, ...]:
            """Equal numbers of different datatypes are one value in Python, though not in OWL."""
            is_number = isinstance(value, int | float) and tag != boolean
            return (subject, value) if is_number else (subject, value, tag)

        rows = self.world.graph.execute("SELECT s, o, d FROM datas WHERE +p=?", (predicate,))
        seen = {key(*row) for row in rows}
        new: list[DataTriple] = []
        for name, literals in values.items():
            subject = self.storids[name]
            for value, tag in map(self._stored, literals):
                if key(subject, value, tag) not in seen:
                    seen.add(key(subject, value, tag))
                    new.append((subject, predicate, value, tag))
        return new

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


def _is_watched(ontology: Any) -> bool:
    """Whether `owlready2.observe` or the log wants to see each triple that is added."""
    is_wrapped = ontology._add_obj_triple_raw_spo != ontology.graph._add_obj_triple_raw_spo
    return bool(is_wrapped or owlready2.namespace._LOG_LEVEL > 1)
