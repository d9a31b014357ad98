"""The names and literals that an ontology uses: all that an answer can hold."""

from typing import Final, final

from owl_alc.owl import kinds as k
from owl_alc.owl import vocabulary as v
from owl_alc.owl.terms import Axiom, Term

# An IRI, an anonymous individual's label after `BLANK`, a literal, or an expression.
Node = str | Term

BLANK: Final = "_:"

THING: Final = v.THING.text
NOTHING: Final = v.NOTHING.text
BUILT_IN_PROPERTIES: Final = {
    v.TOP_OBJECT_PROPERTY.text: k.OBJECT_PROPERTY,
    v.BOTTOM_OBJECT_PROPERTY.text: k.OBJECT_PROPERTY,
    v.TOP_DATA_PROPERTY.text: k.DATA_PROPERTY,
    v.BOTTOM_DATA_PROPERTY.text: k.DATA_PROPERTY,
}


@final
class Vocabulary:
    """`names` has the entities by kind, in the order of their first use.

    The classes include owl:Thing and owl:Nothing, and the individuals the anonymous ones. The top
    and bottom properties are not listed, or every pair of individuals would be an answer.
    """

    def __init__(self, axioms: list[Axiom]) -> None:
        self.names: Final[list[dict[str, None]]] = [{} for _ in range(k.DATATYPE + 1)]
        self.literals: Final[list[Term]] = []  # those that are in no assertion
        self.values: Final[dict[str, dict[Node, list[Term]]]] = {}  # by property and subject
        self.restricted: Final[set[str]] = set()  # the data properties in restrictions and rules
        self.names[k.CLASS][THING] = None
        for axiom in axioms:
            if axiom.kind == k.DATA_PROPERTY_ASSERTION:
                self._add_value(axiom.args[0], axiom.args[1], axiom.args[2])
            else:
                self._add(axiom)
        self.names[k.CLASS][NOTHING] = None
        for iri, kind in BUILT_IN_PROPERTIES.items():
            self.names[kind].pop(iri, None)

    def _add(self, term: Term) -> None:
        if term.kind <= k.DATATYPE:
            self.names[term.kind][term.text] = None
        elif term.kind == k.ANONYMOUS_INDIVIDUAL:
            self.names[k.NAMED_INDIVIDUAL][BLANK + term.text] = None
        elif term.kind == k.LITERAL:
            self.literals.append(term)
        else:
            is_restriction = k.DATA_SOME_VALUES_FROM <= term.kind <= k.DATA_EXACT_CARDINALITY
            if is_restriction or term.kind == k.DATA_PROPERTY_ATOM:
                self.restricted.add(term.args[0].text)
            for arg in term.args:
                self._add(arg)

    def _add_value(self, prop: Term, subject: Term, literal: Term) -> None:
        if prop.text not in self.values:
            self.values[prop.text] = {}
            self._add(prop)
        self._add(subject)
        self.values[prop.text].setdefault(node_of(subject), []).append(literal)

    def own(self, kinds: tuple[int, ...]) -> list[Term]:
        """The entities of some kinds, sorted by IRI, without the built-in ones."""
        kind_of = {name: kind for kind in kinds for name in self.names[kind] if is_own(name)}
        return [Term(kind_of[name], (), name) for name in sorted(kind_of)]


def is_own(name: str) -> bool:
    return name != THING and name != NOTHING and not name.startswith(BLANK)


def node_of(term: Term) -> Node:
    if term.kind == k.ANONYMOUS_INDIVIDUAL:
        return BLANK + term.text
    return term.text if term.kind < k.LITERAL else term


def term_of(node: Node, kind: int) -> Term:
    """The node as a term, of this kind if it is an IRI."""
    if isinstance(node, Term):
        return node
    if node.startswith(BLANK):
        return Term(k.ANONYMOUS_INDIVIDUAL, (), node[len(BLANK) :])
    return Term(kind, (), node)


def sort_of(term: Term) -> int:
    """The kind of entity that could stand in the place of an expression, or `LITERAL`."""
    if k.OBJECT_INTERSECTION_OF <= term.kind <= k.DATA_EXACT_CARDINALITY:
        return k.CLASS
    if k.DATA_INTERSECTION_OF <= term.kind <= k.DATATYPE_RESTRICTION:
        return k.DATATYPE
    return k.OBJECT_PROPERTY if term.kind == k.OBJECT_INVERSE_OF else term.kind
