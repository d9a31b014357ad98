"""The expressions that a query spells with blank nodes, read by the one mapping from RDF."""

from itertools import product

from owl_alc.datatypes.known_datatypes import short_name
from owl_alc.errors import ParseError, UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Term, subterms
from owl_alc.owl.vocabulary import OWL
from owl_alc.sparql import words as w
from owl_alc.sparql.joins import VARIABLE, is_variable
from owl_alc.syntax.rdf import keywords
from owl_alc.syntax.rdf.expressions import Expressions
from owl_alc.syntax.rdf.graph import Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.triples import NONE, Triples
from owl_alc.tasks.queries.entailments import Entailments
from owl_alc.tasks.queries.relation import Pair
from owl_alc.tasks.queries.vocabulary import Node

Triple = tuple[Node, Node, Node]

# The predicates of expressions, facets and lists.
PARTS = frozenset(keywords.IRIS[keywords.INTERSECTION_OF : keywords.REST + 1])

_PROPERTY = (k.OBJECT_PROPERTY, k.DATA_PROPERTY)
_SET = (k.CLASS, k.DATATYPE)
_MEMBER = (k.NAMED_INDIVIDUAL, k.LITERAL)
# What a variable can be as the object of each predicate, or as a member of the list there.
_SORTS: dict[Node, tuple[int, ...]] = {
    OWL + word: sorts
    for words, sorts in [
        ("onProperty hasKey", _PROPERTY),
        ("inverseOf propertyChainAxiom", (k.OBJECT_PROPERTY,)),
        ("someValuesFrom allValuesFrom intersectionOf unionOf", _SET),
        ("onClass complementOf disjointUnionOf", (k.CLASS,)),
        ("onDataRange onDatatype datatypeComplementOf", (k.DATATYPE,)),
        ("hasValue oneOf", _MEMBER),
    ]
    for word in words.split()
}
_TAKES_LIST = (*w.LIST_AXIOMS, *(OWL + word for word in ("intersectionOf", "unionOf", "oneOf")))


def refusal(word: Node, reason: str) -> UnsupportedAxiomError:
    return UnsupportedAxiomError(f"the query cannot be answered: {short_name(str(word))} {reason}")


def read_ends(
    triple: Triple, parts: list[Triple], source: Entailments, limits: Limits
) -> list[Pair]:
    """The triple's subject and object, for each way to sort the variables in their `parts`."""
    choices = _choices(triple, parts)
    found: dict[Pair, None] = {}
    faults: list[str] = []
    for sorts in product(*choices.values()):
        source.kernel.control.poll()
        reader = _Reader(parts, dict(zip(choices, sorts, strict=True)), source, limits)
        try:
            found[reader.end(triple[0], triple[1]), reader.end(triple[2], triple[1])] = None
        except (MalformedError, ParseError) as fault:
            faults.append(str(fault).replace(f"<{VARIABLE}", "<?"))
    if not found:
        raise UnsupportedAxiomError(
            f"the query cannot be answered: an expression in it is malformed: {faults[0]}"
        )
    return list(found)


def _choices(triple: Triple, parts: list[Triple]) -> dict[Node, tuple[int, ...]]:
    spelt = {subject for subject, _, _ in parts}
    owner: dict[Node, Node] = {triple[2]: triple[1]}  # of a list's cell: the predicate before it
    choices: dict[Node, tuple[int, ...]] = {}
    for subject, predicate, value in parts:
        place = owner.get(subject, predicate) if predicate in (w.FIRST, w.REST) else predicate
        owner[value] = place
        if is_variable(value) and value not in spelt:
            if predicate in _TAKES_LIST or predicate == w.REST:
                raise refusal(place, "needs its list spelt out, as in (?a ?b)")
            if place not in _SORTS:
                raise refusal(place, "takes no variable")
            sorts = _SORTS[place]
            choices[value] = tuple(sort for sort in choices.get(value, sorts) if sort in sorts)
            if not choices[value]:
                raise refusal(place, f"needs ?{str(value)[len(VARIABLE) :]} to be of another sort")
    return choices


class _Reader:
    def __init__(
        self, parts: list[Triple], sorts: dict[Node, int], source: Entailments, limits: Limits
    ) -> None:
        self._sorts = sorts
        self._spelt = {subject for subject, _, _ in parts}
        self._triples = Triples()
        for subject, predicate, value in parts:
            self._triples.add(self._number(subject), self._number(predicate), self._number(value))
        self._roles = Roles(Graph(self._triples, ""))
        tables = list(enumerate(source.vocabulary.names))
        signature = {
            iri: sum(1 << sort for sort, names in tables if iri in names)
            for iri in self._triples.iris
        }
        self._roles.borrow(signature | {str(v): 1 << s for v, s in sorts.items() if s != k.LITERAL})
        self._terms = Expressions(self._roles, limits)

    def end(self, node: Node, predicate: Node) -> Node:
        if node not in self._spelt:
            return node
        term = _with_literal_variables(self._expression(self._number(node), predicate))
        if self._terms.overloaded:
            raise MalformedError("one blank node describes several expressions")
        for part in subterms(term):
            if not part.args and self._sorts.get(part.text, part.kind) != part.kind:
                raise MalformedError(f"<{part.text}> stands for entities of two sorts")
        return term

    def _expression(self, node: int, predicate: Node) -> Term:
        terms, graph = self._terms, self._roles.graph
        if graph.is_list(node):
            if predicate not in w.LIST_AXIOMS:
                raise MalformedError("a list stands where none is needed")
            is_classes = _SORTS[predicate] == (k.CLASS,)
            read = terms.property if _SORTS[predicate] == _PROPERTY else terms.object_property
            members = terms.members(node, node)
            found = [terms.class_expression(each) if is_classes else read(each) for each in members]
            return Term(k.OBJECT_PROPERTY_CHAIN, tuple(found))
        if graph.any_value(node, keywords.INVERSE_OF) != NONE:
            return terms.object_property(node)
        if self._roles.is_data_range(node):
            return terms.data_range(node)
        return terms.class_expression(node)

    def _number(self, node: Node) -> int:
        if isinstance(node, Term):
            tag = node.args[0]
            if tag.kind == k.LANGUAGE:
                return self._triples.literal(node.text, "", tag.text)
            return self._triples.literal(node.text, tag.text, "")
        if self._sorts.get(node) == k.LITERAL:
            return self._triples.literal(node, VARIABLE, "")
        return self._triples.blank(node) if node in self._spelt else self._triples.iri(node)


def _with_literal_variables(term: Term) -> Term:
    if term.kind == k.LITERAL and term.args[0].text == VARIABLE:
        return Term(k.LITERAL, (), term.text)
    return Term(term.kind, tuple(map(_with_literal_variables, term.args)), term.text)
