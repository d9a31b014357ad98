"""What differs between the effects of the stock call and ours, and why.

A cause is given only where the two results themselves show it; all else is `UNEXPLAINED`.
"""

from collections import defaultdict
from typing import Any, NamedTuple

OWL = "http://www.w3.org/2002/07/owl#"
TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type"
BELOW = tuple(f"http://www.w3.org/2000/01/rdf-schema#sub{of}Of" for of in ("Class", "Property"))
EQUIVALENT = (OWL + "equivalentClass", OWL + "equivalentProperty")
BOTTOM_PROPERTIES = {OWL + "bottomObjectProperty", OWL + "bottomDataProperty"}

UNEXPLAINED = "unexplained"
MEMBER = "free choice: which member of a group is linked"
INFERRED_NOTHING = "stock fault: it inferred nothing at all"
TYPED_THING = "stock fault: typed owl:Thing"
PUNNING = "stock fault: punning"
BOTTOM = "stock fault: loses the bottom property"
PAIR = "stock fault: misses a pair of equivalents"
INVERSE = "stock fault: loses a line that lists an inverse"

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
        other = self.ours if is_stocks else self.stock
        if p in BELOW and other.links_groups(s, p, o):
            return MEMBER
        if is_stocks:
            if p == TYPE and o == OWL + "Thing":
                return TYPED_THING
            return UNEXPLAINED
        if p in EQUIVALENT and o in self.stock.group(s):
            return PAIR
        if p in EQUIVALENT and self.ours.group(s) & BOTTOM_PROPERTIES:
            return BOTTOM
        return UNEXPLAINED

    def _live_cause(self, name: str, attribute: str, entry: str) -> str:
        for predicate in (*BELOW, TYPE) if attribute == "is_a" else EQUIVALENT:
            if cause := self.causes.get((name, predicate, entry)):
                return cause
        return UNEXPLAINED
