"""The global restrictions on object properties: section 11 of the Structural Specification.

`global_restrictions` decides what the reasoner can use, which is not quite the same: it admits a
chain that begins with an equivalent of its own superproperty, and refuses some cycles that run
through both chains and the hierarchy. None of these rules tells a property from its inverse.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator

from owl_alc.fragment.global_restrictions import role_of
from owl_alc.fragment.profiles.fault import Fault, Show
from owl_alc.owl import kinds as k
from owl_alc.owl.equivalence import structure
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY
from owl_alc.runtime.control import Control

Edges = dict[str, list[str]]

NEED_SIMPLE_PROPERTIES = (
    k.OBJECT_MIN_CARDINALITY,
    k.OBJECT_MAX_CARDINALITY,
    k.OBJECT_EXACT_CARDINALITY,
    k.OBJECT_HAS_SELF,
    k.FUNCTIONAL_OBJECT_PROPERTY,
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
    k.IRREFLEXIVE_OBJECT_PROPERTY,
    k.ASYMMETRIC_OBJECT_PROPERTY,
    k.DISJOINT_OBJECT_PROPERTIES,
)


class PropertyRules:
    def __init__(self, axioms: list[Axiom], show: Show, control: Control) -> None:
        self._show = show
        self._control = control
        self._chains: list[Axiom] = []
        self._supers: Edges = defaultdict(list)  # the specification's →
        self._stated_supers: Edges = defaultdict(list)  # by SubObjectPropertyOf alone
        self._ranges: dict[str, list[Term]] = defaultdict(list)
        self._composite = {
            prop.text: "is built in" for prop in (TOP_OBJECT_PROPERTY, BOTTOM_OBJECT_PROPERTY)
        }
        for axiom in axioms:
            if k.SUB_OBJECT_PROPERTY_OF <= axiom.kind <= k.TRANSITIVE_OBJECT_PROPERTY:
                self._take(axiom)
        self._not_simple = _reach(self._composite, self._supers)

    def _take(self, axiom: Axiom) -> None:
        kind, names = axiom.kind, [_name(arg) for arg in axiom.args]
        place = f" ({axiom.location})" if axiom.location else ""
        if axiom.args[0].kind == k.OBJECT_PROPERTY_CHAIN:
            self._chains.append(axiom)
            self._composite.setdefault(names[1], f"is implied by a chain{place}")
        elif kind == k.TRANSITIVE_OBJECT_PROPERTY:
            self._composite.setdefault(names[0], f"is transitive{place}")
        elif kind == k.SUB_OBJECT_PROPERTY_OF:
            self._supers[names[0]].append(names[1])
            self._stated_supers[names[0]].append(names[1])
        elif kind in (k.EQUIVALENT_OBJECT_PROPERTIES, k.INVERSE_OBJECT_PROPERTIES):
            for name in names:
                self._supers[name] += names
        elif kind == k.OBJECT_PROPERTY_RANGE:
            self._ranges[names[0]].append(axiom.args[1])

    def simplicity_fault(self, term: Term) -> str:
        """Of one of `NEED_SIMPLE_PROPERTIES`."""
        for prop in term.args if term.kind == k.DISJOINT_OBJECT_PROPERTIES else term.args[:1]:
            name = _name(prop)
            cause = self._not_simple.get(name)
            if cause is not None:
                subject = self._shown(name)
                if cause != name:
                    subject += f" includes {self._shown(cause)}, or its inverse, which"
                need = f"{k.NAMES[term.kind]} needs a simple property"
                return f"{need}, but {subject} {self._composite[cause]}"
        return ""

    def irregular_chains(self) -> Iterator[Fault]:
        """The chains demand an order <, and p < q forbids that q is p or a subproperty of it."""
        greater: Edges = defaultdict(list)
        smaller: Edges = defaultdict(list)
        for chain in self._chains:
            for link in _smaller_links(chain):
                greater[link].append(_name(chain.args[1]))
                smaller[_name(chain.args[1])].append(link)
        for chain in self._chains:
            self._control.poll()
            sup = _name(chain.args[1])
            above = _reach(_reach([sup], greater), self._supers)
            below = _reach(_smaller_links(chain), smaller)
            link = next((below[name] for name in below if name in above), "")
            if link:
                cycle = f"{self._shown(link)} and {self._shown(sup)} are defined by each other"
                if link == sup:
                    cycle = f"{self._shown(sup)} may stand only at one end of its own chain"
                yield chain, f"the chain is not regular: {cycle}"

    def chains_that_lose_a_range(self) -> Iterator[Fault]:
        """In EL, the last link of a chain must have each range of the chain's superproperty."""
        for chain in self._chains:
            self._control.poll()
            last, sup = chain.args[0].args[-1], chain.args[1]
            imposed = self._imposed(last)
            for key, cls in self._imposed(sup).items():
                if key not in imposed:
                    show = self._show
                    lack = f"{show(last)} lacks the range {show(cls)} of {show(sup)}"
                    yield chain, f"{lack}, which OWL 2 EL demands of a chain's last link"

    def _imposed(self, prop: Term) -> dict[Hashable, Term]:
        supers = _reach([_name(prop)], self._stated_supers)
        return {structure(cls): cls for name in supers for cls in self._ranges.get(name, [])}

    def _shown(self, name: str) -> str:
        return self._show(named(k.OBJECT_PROPERTY, name))


def _name(prop: Term) -> str:
    return role_of(prop)[0]


def _smaller_links(chain: Axiom) -> list[str]:
    links, sup = chain.args[0].args, chain.args[1]
    if sup == TOP_OBJECT_PROPERTY or links == (sup, sup):
        return []
    if links[0] == sup:
        links = links[1:]
    elif links[-1] == sup:
        links = links[:-1]
    return [_name(link) for link in links]


def _reach(starts: Iterable[str], edges: Edges) -> dict[str, str]:
    """Each name that is reached, with the start that leads to it."""
    origins = {name: name for name in starts}
    todo = list(origins)
    for name in todo:
        for other in edges.get(name, []):
            if other not in origins:
                origins[other] = origins[name]
                todo.append(other)
    return origins
