"""The axioms that a world has gained and lost, read from just the rows that have changed.

The subjects of those rows are mapped twice, as they were and as they are, each with the blank
nodes below it and the declarations of the names that it uses. That gives the same axioms as a
reading of the whole world, unless a changed row can alter how others are read: then it gives up.
"""

from collections.abc import Callable, Iterable

from owl_alc.adapters.owlready.host import WorldHost
from owl_alc.adapters.owlready.reader import BUILT_IN_ANNOTATIONS, sql_list
from owl_alc.adapters.owlready.tracking import ABSENT, LINK, Report, Row, Tracker, object_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, subterms
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, SWRL

_TYPE = RDF + "type"
_RESERVED = (RDF, RDFS, OWL, SWRL)
_CLASS_LINKS = (_TYPE, RDFS + "subClassOf", OWL + "equivalentClass")
_PROPERTY_TYPES = [OWL + sort + "Property" for sort in ("Object", "Datatype", "Annotation")]
_EMPTY_LIST = (RDF + "first", RDF + "nil")  # as owlready2 writes it
_PLAIN_TYPES = (OWL + "NamedIndividual", OWL + "Thing", OWL + "Nothing")
_FIRST_NAMED = (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES, k.DECLARATION)
_ASSERTIONS = (k.CLASS_ASSERTION, k.OBJECT_PROPERTY_ASSERTION, k.DATA_PROPERTY_ASSERTION)
# An `only` can decide how a property's numbers are read, and a blank node's label is not stable.
_NOT_LOCAL = (k.DATA_ALL_VALUES_FROM, k.ANONYMOUS_INDIVIDUAL)


class NotLocalError(Exception):
    """The whole world must be read again."""


class Rereading:
    """`is_premise` tells by a row and its status whether the reasoner reads it."""

    def __init__(
        self,
        host: WorldHost,
        tracker: Tracker,
        report: Report,
        is_premise: Callable[[Row, int], bool],
    ) -> None:
        self._host = host
        self._tracker = tracker
        self._report = report
        self._is_premise = is_premise
        self._old: dict[int, list[Row]] = {}  # by subject
        self._new: dict[int, list[Row]] = {}
        self._reported: dict[int, list[Row]] = {}
        for row in report.rows:
            self._reported.setdefault(row[0], []).append(row)

    def difference(self) -> tuple[list[Axiom], list[Axiom]]:
        """The added axioms and the removed ones. The host's names are brought up to date."""
        gone = self._learn_names()
        self._fetch(self._reported)
        changed = [row for s in self._reported for row in set(self._old[s]) ^ set(self._new[s])]
        self._fetch(row[1] for row in changed)
        self._check_unused(gone)
        changed = [row for row in changed if self._matters(row)]
        scope = self._described(self._roots(changed))
        used = self._used(scope)
        old, new = self._axioms(self._old, scope, used), self._axioms(self._new, scope, used)
        added, removed = [a for a in new if a not in old], [a for a in old if a not in new]
        for axiom in added + removed:
            is_own = axiom.kind in _FIRST_NAMED and not axiom.args[0].args
            if not (is_own or axiom.kind in _ASSERTIONS):
                raise NotLocalError
            if any(part.kind in _NOT_LOCAL for part in subterms(axiom)):
                raise NotLocalError
        for storid in gone:
            self._host.rename(storid, None)
        return added, removed

    def _learn_names(self) -> set[int]:
        """Take in the new names. Returns those that are gone."""
        host, names = self._host, self._report.names
        query = f"SELECT storid, iri FROM resources WHERE storid IN ({sql_list(list(names))})"
        present = dict(self._tracker.graph.execute(query)) if names else {}
        for storid, iri in present.items():
            if host.iris.get(storid, iri) != iri or host.storids.get(iri, storid) != storid:
                raise NotLocalError
            host.rename(storid, iri)
        return {storid for storid in names if storid not in present and storid in host.iris}

    def _fetch(self, subjects: Iterable[int]) -> None:
        wanted = {s for s in subjects if s not in self._new}
        for s in wanted:
            rows = [(row, self._report.rows[row]) for row in self._reported.get(s, [])]
            self._old[s] = [r for r, was in rows if was != ABSENT and self._is_premise(r, was)]
            self._new[s] = []
        for row, status in self._tracker.rows("s", wanted).items() if wanted else ():
            if self._is_premise(row, status):
                self._new[row[0]].append(row)
                if row not in self._report.rows:
                    self._old[row[0]].append(row)

    def _check_unused(self, storids: set[int]) -> None:
        """Without its IRI, a node would be a blank one."""
        if storids and (self._tracker.rows("s", storids) or self._tracker.rows("o", storids)):
            raise NotLocalError

    def _matters(self, row: Row) -> bool:
        """Whether a changed row is more than an annotation. It must bear on its subject alone."""
        s, p, o = row[0], row[1], object_of(row)
        predicate = self._iri(p)
        if predicate in BUILT_IN_ANNOTATIONS and not self._types(p):
            return False
        if not predicate.startswith(_RESERVED):
            return self._is_logical(p)
        if s < 0:
            return True
        if predicate not in _CLASS_LINKS or not o:
            raise NotLocalError
        if predicate == _TYPE and self._iri(o) == OWL + "Class":
            if any(user not in self._report.rows for user in self._tracker.rows("o", [s])):
                raise NotLocalError
        elif predicate == _TYPE and _is_special(self._iri(o)):
            raise NotLocalError
        return True

    def _is_logical(self, prop: int) -> bool:
        """The sort of a property without one declaration is guessed, from all its uses."""
        sorts = self._types(prop).intersection(_PROPERTY_TYPES)
        if len(sorts) != 1:
            raise NotLocalError
        if OWL + "AnnotationProperty" not in sorts:
            return True
        if self._types(prop) - sorts or self._tracker.rows("o", [prop]):
            raise NotLocalError
        return False

    def _roots(self, changed: list[Row]) -> set[int]:
        """The names that the changed rows describe, be it through blank nodes."""
        tops = {(row[0], row[1]) for row in changed if row[0] > 0}
        blanks = list({row[0] for row in changed if row[0] < 0})
        reported: dict[object, list[Row]] = {}
        for row in self._report.rows if blanks else ():
            reported.setdefault((row[2], row[3]), []).append(row)
        seen = set(blanks)
        while blanks:
            blank = blanks.pop()
            users = [*self._tracker.rows("o", [blank]), *reported.get((blank, LINK), [])]
            if not users or any(s > 0 and self._iri(p) not in _CLASS_LINKS for s, p, *_ in users):
                raise NotLocalError
            tops.update((s, p) for s, p, *_ in users if s > 0)
            blanks += [s for s, *_ in users if s < 0 and s not in seen]
            seen.update(blanks)
        if seen and not tops:
            raise NotLocalError
        self._check_not_reified(tops)
        return {s for s, _ in tops} | seen

    def _check_not_reified(self, statements: set[tuple[int, int]]) -> None:
        """An owl:Axiom states its triple once more."""
        source, prop = (
            self._host.storids.get(OWL + f"annotated{w}") for w in ("Source", "Property")
        )
        listed = sql_list([s for s, _ in statements])
        query = (
            "SELECT a.o, b.o FROM objs a INDEXED BY index_objs_op"
            " JOIN objs b INDEXED BY index_objs_sp ON b.s=a.s AND b.p=?"
            f" WHERE a.o IN ({listed}) AND a.p=?"
        )
        if not statements.isdisjoint(self._tracker.graph.execute(query, (prop, source))):
            raise NotLocalError

    def _described(self, roots: set[int]) -> set[int]:
        scope, fresh = set(), roots
        while fresh:
            scope |= fresh
            self._fetch(fresh)
            rows = [row for s in fresh for row in self._old[s] + self._new[s]]
            if any((self._iri(row[1]), self._iri(object_of(row))) == _EMPTY_LIST for row in rows):
                raise NotLocalError
            fresh = {node for node in map(object_of, rows) if node < 0} - scope
        return scope

    def _used(self, scope: set[int]) -> list[int]:
        """The other names that the subjects use, or used."""
        rows = [row for s in scope for row in self._old[s] + self._new[s]]
        used = {row[1] for row in rows} | {object_of(row) for row in rows}
        names = sorted(filter(self._is_users, used - scope))
        self._fetch(names)
        for row in rows:
            if self._iri(row[1]) == OWL + "onProperty" and self._is_users(object_of(row)):
                self._is_logical(object_of(row))
        return names

    def _axioms(
        self, state: dict[int, list[Row]], scope: set[int], used: list[int]
    ) -> dict[Axiom, None]:
        rows = [row for s in sorted(scope) for row in state[s]]
        rows += [
            row
            for name in used
            for row in state[name]
            if self._iri(row[1]) == _TYPE and self._iri(object_of(row)).startswith(_RESERVED)
        ]
        ontology = self._host.read_rows(rows)
        if ontology.omissions:
            raise NotLocalError
        return dict.fromkeys(ontology.axioms)

    def _types(self, storid: int) -> set[str]:
        self._fetch([storid])
        return {
            self._iri(object_of(row)) for row in self._new[storid] if self._iri(row[1]) == _TYPE
        }

    def _is_users(self, storid: int) -> bool:
        return not (self._iri(storid) or OWL).startswith(_RESERVED)

    def _iri(self, storid: int) -> str:
        return self._host.iris.get(storid, "")


def _is_special(rdf_type: str) -> bool:
    return rdf_type.startswith(_RESERVED) and rdf_type not in _PLAIN_TYPES
