"""An ontology's axioms and entities under edits, and the net effect of several edits."""

from collections.abc import Collection, Iterable

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term


class Changes:
    """An edit and its undoing cancel. `names` has the entities that have come or gone."""

    def __init__(self) -> None:
        self.added: dict[Axiom, None] = {}
        self.removed: dict[Axiom, None] = {}
        self.names: set[Term] = set()

    def note(self, added: Iterable[Axiom], removed: Iterable[Axiom], names: set[Term]) -> None:
        _note(removed, self.removed, self.added)
        _note(added, self.added, self.removed)
        self.names ^= names

    def axioms(self) -> list[Axiom]:
        return [*self.added, *self.removed]

    def is_empty(self) -> bool:
        return not (self.added or self.removed or self.names)


def _note(axioms: Iterable[Axiom], own: dict[Axiom, None], opposite: dict[Axiom, None]) -> None:
    for axiom in axioms:
        if axiom in opposite:
            del opposite[axiom]
        else:
            own[axiom] = None


class Statements:
    """The source's list is never changed, so an axiom that comes back has its old place."""

    def __init__(self, source: list[Axiom]) -> None:
        self._source = source
        self._gone: set[Axiom] = set()
        self._new: dict[Axiom, None] = {}
        self._listed: list[Axiom] | None = source
        self._in_source: set[Axiom] | None = None
        self._uses: dict[Term, int] | None = None  # how often the axioms mention each entity

    def has(self, axiom: Axiom) -> bool:
        return axiom in self._new or (axiom in self._distinct() and axiom not in self._gone)

    def axioms(self) -> list[Axiom]:
        if self._listed is None:
            gone = self._gone
            kept = [axiom for axiom in self._source if axiom not in gone] if gone else self._source
            self._listed = kept + list(self._new)
        return self._listed

    def entities(self) -> Collection[Term]:
        return self._counted().keys()

    def change(self, added: list[Axiom], removed: list[Axiom]) -> set[Term]:
        """Add distinct axioms that are not stated, and remove distinct ones that are.

        Returns the entities that have come or gone. If it is interrupted, nothing has changed.
        """
        uses = self._counted()
        try:
            self._apply(added, removed)
            return _recount(uses, added, removed)
        except BaseException:
            self._uses = None
            self._apply(removed, added)
            raise

    def replace(self, source: list[Axiom]) -> Changes:
        """Go over to a new reading of the source."""
        present, uses = set(source), self._counted()
        changes = Changes()
        changes.added = {axiom: None for axiom in source if not self.has(axiom)}
        changes.removed = {axiom: None for axiom in self.axioms() if axiom not in present}
        self._uses = None
        changes.names = _recount(uses, list(changes.added), list(changes.removed))
        self._source, self._listed, self._in_source = source, source, present
        self._gone, self._new, self._uses = set(), {}, uses
        return changes

    def _apply(self, added: list[Axiom], removed: list[Axiom]) -> None:
        self._listed = None
        in_source = self._distinct()
        for axiom in removed:
            if axiom in in_source:
                self._gone.add(axiom)
            self._new.pop(axiom, None)
        for axiom in added:
            if axiom not in in_source:
                self._new[axiom] = None
            self._gone.discard(axiom)

    def _distinct(self) -> set[Axiom]:
        if self._in_source is None:
            self._in_source = set(self._source)
        return self._in_source

    def _counted(self) -> dict[Term, int]:
        if self._uses is None:
            uses: dict[Term, int] = {}
            _recount(uses, list(dict.fromkeys(self.axioms())), [])
            self._uses = uses
        return self._uses


def _recount(uses: dict[Term, int], added: list[Axiom], removed: list[Axiom]) -> set[Term]:
    come_or_gone: set[Term] = set()
    for entity in entities_in(added):
        count = uses.get(entity, 0)
        uses[entity] = count + 1
        if not count:
            come_or_gone.add(entity)
    for entity in entities_in(removed):
        uses[entity] -= 1
        if not uses[entity]:
            del uses[entity]
            come_or_gone.add(entity)
    return come_or_gone


def entities_in(terms: Iterable[Term]) -> list[Term]:
    """Each entity and anonymous individual, as often as it occurs."""
    found: list[Term] = []
    todo = list(terms)
    while todo:
        for arg in todo.pop().args:
            if arg.args:
                todo.append(arg)
            elif arg.kind <= k.ANONYMOUS_INDIVIDUAL:
                found.append(arg)
    return found
