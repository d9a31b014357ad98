"""Says which rule is malformed: in a world it has no name and no line.

`destroy_entity` leaves such a rule behind, with a hole where the entity stood.
"""

from collections.abc import Callable
from typing import Any

from owl_alc.adapters.owlready.tracking import LINK, Row
from owl_alc.owl.ontology import Omission, Ontology
from owl_alc.owl.vocabulary import RDF, RDFS, SWRL
from owl_alc.syntax.naming.names import short_name

_NAMELESS = "[] rdf:type swrl:Imp"
_HOLE = "???"
_PREDICATES = ("classPredicate", "propertyPredicate", "dataRange", "builtin")
_OF_ONE = ("ClassAtom", "DataRangeAtom")
_IDENTITIES = {"SameIndividualAtom": "SameAs", "DifferentIndividualsAtom": "DifferentFrom"}


def name_broken_rules(
    omissions: list[Omission],
    world: Any,
    contexts: list[int] | None,
    read: Callable[[list[Row]], Ontology],
) -> None:
    """Each rule is read alone, and takes the omission that has the same reason."""
    nameless = [omission for omission in omissions if omission.subject == _NAMELESS]
    if not nameless:
        return
    query = "SELECT s, c FROM objs WHERE o=? AND p=? AND s<0 ORDER BY rowid"
    storids = [world._abbreviate(iri) for iri in (SWRL + "Imp", RDF + "type")]
    for node, context in world.graph.execute(query, storids).fetchall():
        if contexts is None or context in contexts:
            rule = _Rule(world, node)
            reasons = [
                each.reason for each in read(rule.rows).omissions if each.subject == _NAMELESS
            ]
            for omission in [each for each in nameless if each.reason in reasons][:1]:
                omission.subject = rule.text()
                nameless.remove(omission)


class _Rule:
    def __init__(self, world: Any, node: int) -> None:
        self._world = world
        self._node = node
        self._parts: dict[Any, dict[str, Row]] = {}  # by node and predicate
        self.rows: list[Row] = []
        todo: list[Any] = [node]
        query = f"SELECT s, p, o, coalesce(d, '{LINK}'), c FROM quads WHERE s=?"
        while todo:
            if (subject := todo.pop()) in self._parts:
                continue
            rows = world.graph.execute(query, (subject,)).fetchall()
            # Of a name, only what it is matters.
            rows = [row for row in rows if subject < 0 or self._iri(row[1]) == RDF + "type"]
            self._parts[subject] = {self._iri(row[1]): row for row in rows}
            self.rows += rows
            todo += [row[2] for row in rows if row[3] == LINK and subject < 0]

    def text(self) -> str:
        body, head = (
            ", ".join(self._atom(row[2]) for row in self._members(self._node, SWRL + part))
            for part in ("body", "head")
        )
        label = self._parts[self._node].get(RDFS + "label")
        return f"the rule {f'{label[2]!r}, ' if label else ''}{body} -> {head}"

    def _atom(self, node: Any) -> str:
        parts = self._parts.get(node, {})
        kind = self._term(parts.get(RDF + "type"))
        predicate = next((parts[SWRL + name] for name in _PREDICATES if SWRL + name in parts), None)
        arguments: list[Row | None] = [*self._members(node, SWRL + "arguments")]
        if kind != "BuiltinAtom":
            arguments = [
                parts.get(f"{SWRL}argument{n}") for n in ("1" if kind in _OF_ONE else "12")
            ]
        name = _IDENTITIES.get(kind) or self._term(predicate)
        return f"{name}({', '.join(map(self._term, arguments))})"

    def _members(self, node: Any, predicate: str) -> list[Row]:
        members: list[Row] = []
        link = self._parts.get(node, {}).get(predicate)
        while link is not None and len(members) <= len(self.rows):
            cell = self._parts.get(link[2], {})
            members += [cell[RDF + "first"]] if RDF + "first" in cell else []
            link = cell.get(RDF + "rest") if RDF + "first" in cell else None
        return members

    def _term(self, row: Row | None) -> str:
        if row is None:
            return _HOLE
        if row[3] != LINK:
            return repr(row[2])
        kind = self._parts.get(row[2], {}).get(RDF + "type")
        is_variable = kind is not None and self._iri(kind[2]) == SWRL + "Variable"
        return "?" * is_variable + (short_name(self._iri(row[2])) or "[]")

    def _iri(self, storid: Any) -> str:
        row = self._world.graph.execute("SELECT iri FROM resources WHERE storid=?", (storid,))
        return str((row.fetchone() or [""])[0])
