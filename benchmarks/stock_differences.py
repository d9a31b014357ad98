"""What differs between the effects of the stock call and ours, and why.

A cause is given only where the two results themselves show it; all else is `UNEXPLAINED`.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

OWL = "http://www.w3.org/2002/07/owl#"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
BELOW = tuple(f"http://www.w3.org/2000/01/rdf-schema#sub{of}Of" for of in ("Class", "Property"))
EQUIVALENT = (OWL + "equivalentClass", OWL + "equivalentProperty")
BOTTOM_PROPERTIES = {OWL + "bottomObjectProperty", OWL + "bottomDataProperty"}
ROOTS = {OWL + name for name in ("Thing", "ObjectProperty", "DatatypeProperty")}
INDIVIDUAL_TYPES = {OWL + "NamedIndividual", OWL + "Thing"}
DECLARATIONS = {OWL + name for name in ("Class", "ObjectProperty", "DatatypeProperty")}

UNEXPLAINED = "unexplained"
MEMBER = "free choice: which member of a group is linked"
INFERRED_NOTHING = "stock fault: it inferred nothing at all"
TYPED_THING = "stock fault: typed owl:Thing"
PUNNING = "stock fault: punning"
BOTTOM = "stock fault: loses the bottom property"
PAIR = "stock fault: misses a pair of equivalents"
INVERSE = "stock fault: loses the parents of a property with an inverse"
CHARACTERISTIC = "stock fault: drops a characteristic"
VALUE = "stock fault: misses a property value"
INDIRECT = "stock fault: a type that is not most specific"

Triple = tuple[str, str, str]


class Difference(NamedTuple):
    what: str
    cause: str


class Effects:
    """One side's result."""

    def __init__(self, result: dict[str, Any]) -> None:
        self.live: dict[str, dict[str, list[str]]] = {
            name: result[name] for name in ("is_a", "equivalent_to")
        }
        self.added = {(s, p, o) for s, p, o in result["added"] if o != OWL + "Ontology"}
        self.stated = {(s, p, o) for s, p, o in result["stated"]}
        self.objects: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        self._groups: dict[str, frozenset[str]] = {}
        for s, p, o in self.stated | self.added:
            self.objects[s, p].add(o)
            if p in EQUIVALENT and o not in self.group(s):
                merged = self.group(s) | self.group(o)
                self._groups |= dict.fromkeys(merged, merged)

    def group(self, name: str) -> frozenset[str]:
        return self._groups.get(name) or frozenset([name])

    def links_groups(self, s: str, p: str, o: str) -> bool:
        return any(self.objects[member, p] & self.group(o) for member in self.group(s))

    def above(self, names: Iterable[str]) -> set[str]:
        """The names, their equivalents and all their ancestors."""
        found, todo = set(), list(names)
        while todo:
            if (name := todo.pop()) not in found:
                found.add(name)
                todo += self.group(name).union(*(self.objects[name, p] for p in BELOW))
        return found

    @cached_property
    def implied_values(self) -> set[Triple]:
        """What subproperties, inverses, symmetry and transitivity make of the triples."""
        inverses = defaultdict(set)
        for s, p, o in self.stated:
            if p == OWL + "inverseOf":
                inverses[s].add(o)
                inverses[o].add(s)
            elif o == OWL + "SymmetricProperty":
                inverses[s].add(s)
        found: set[Triple] = set()
        after, before = defaultdict(set), defaultdict(set)
        todo = [triple for triple in self.stated | self.added if self.objects[triple[1], TYPE]]
        while todo:
            s, p, o = triple = todo.pop()
            if triple not in found:
                found.add(triple)
                todo += [(s, q, o) for q in self.above([p])] + [(o, q, s) for q in inverses[p]]
                if OWL + "TransitiveProperty" in self.objects[p, TYPE]:
                    after[s, p].add(o)
                    before[p, o].add(s)
                    todo += [(s, p, z) for z in after[o, p]] + [(z, p, o) for z in before[p, s]]
        return found


def differences(stock: dict[str, Any], ours: dict[str, Any]) -> list[Difference]:
    """Every triple, `is_a` entry and `equivalent_to` entry that only one side has."""
    if stock["outcome"] != ours["outcome"]:
        what = f"stock: {stock['outcome']}; ours: {ours['outcome']} {ours.get('detail', '')}"
        return [Difference(what, UNEXPLAINED)]
    if stock["outcome"] != "done":
        return []
    return _Judge(Effects(stock), Effects(ours)).differences()


class _Judge:
    def __init__(self, stock: Effects, ours: Effects) -> None:
        self.stock, self.ours = stock, ours
        self.causes: dict[Triple, str] = {}
        types = [(s, o) for s, p, o in ours.stated | ours.added if p == TYPE]
        self.punned = {s for s, o in types if o in DECLARATIONS} & {
            s for s, o in types if not o.startswith(OWL) or o in INDIVIDUAL_TYPES
        }
        self.with_inverse = {s for s, o in types if o == OWL + "SymmetricProperty"}.union(
            *((s, o) for s, p, o in ours.stated if p == OWL + "inverseOf")
        )
        # Had it read the ontology, it would have taken the root out of a subproperty's `is_a`.
        self.stock_was_idle = not stock.added and any(
            OWL + "ObjectProperty" in stock.live["is_a"].get(s, ())
            for s, p, _ in stock.stated
            if p == BELOW[1] and not ours.group(s) & self.with_inverse
        )

    def differences(self) -> list[Difference]:
        found = []
        for triple in sorted(self.stock.added ^ self.ours.added):
            cause = self.causes[triple] = self._cause(triple)
            side = "stock" if triple in self.stock.added else "ours"
            found.append(Difference(f"only {side} adds {' '.join(triple)}", cause))
        for attribute, lists in self.stock.live.items():
            for name, theirs in lists.items():
                for entry in sorted(set(theirs) ^ set(self.ours.live[attribute][name])):
                    side = "stock" if entry in theirs else "ours"
                    what = f"only {side} has {entry} in the {attribute} of {name}"
                    found.append(Difference(what, self._live_cause(name, attribute, entry)))
        return found

    def _cause(self, triple: Triple) -> str:
        s, p, o = triple
        is_stocks = triple in self.stock.added
        if self.stock_was_idle:
            return INFERRED_NOTHING
        if p in BELOW and (self.ours if is_stocks else self.stock).links_groups(s, p, o):
            return MEMBER
        if s in self.punned and self._mistakes_equivalence(s, p, o):
            return PUNNING
        if is_stocks:
            if p == TYPE and o == OWL + "Thing":
                return TYPED_THING
            if p == TYPE and o in self.ours.above(self.ours.objects[s, TYPE]):
                return INDIRECT
            if s in self.punned and o in self.ours.above([s, *self.ours.objects[s, TYPE]]):
                return PUNNING
        elif p in EQUIVALENT and o in self.stock.group(s):
            return PAIR
        elif p == EQUIVALENT[1] and self.ours.group(s) & BOTTOM_PROPERTIES:
            return BOTTOM
        elif p in (BELOW[1], EQUIVALENT[1]) and self.ours.group(s) & self.with_inverse:
            return INVERSE
        elif triple in self.stock.implied_values:
            return VALUE
        return UNEXPLAINED

    def _mistakes_equivalence(self, s: str, p: str, o: str) -> bool:
        """Whether the stock call wrote `owl:sameAs` where we wrote `owl:equivalentClass`."""
        theirs, ours = (s, OWL + "sameAs", o), (s, EQUIVALENT[0], o)
        return p in (theirs[1], ours[1]) and theirs in self.stock.added and ours in self.ours.added

    def _live_cause(self, name: str, attribute: str, entry: str) -> str:
        if self.stock_was_idle:
            return INFERRED_NOTHING
        for predicate in (*BELOW, TYPE) if attribute == "is_a" else EQUIVALENT:
            if cause := self.causes.get((name, predicate, entry)):
                return cause
        if attribute != "is_a":
            return UNEXPLAINED
        if name in self.punned:
            return PUNNING
        types = self.ours.objects[name, TYPE]
        is_ours = entry in self.ours.live["is_a"][name]
        if is_ours and entry in types and entry.startswith(OWL) and entry not in ROOTS:
            return CHARACTERISTIC

        # What is left must be true for both sides, and differ only in how specific it is.
        if entry in ROOTS or all(entry in side.above([name]) for side in (self.stock, self.ours)):
            if len(self.ours.group(name)) > 1 or len(self.ours.group(entry)) > 1:
                return MEMBER
            if self.ours.group(name) & self.with_inverse:
                return INVERSE
        if not is_ours and entry in self.ours.above(types) - ROOTS:
            return INDIRECT
        return UNEXPLAINED
