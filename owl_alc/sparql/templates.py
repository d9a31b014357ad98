"""A basic graph pattern as the axioms that it asks for, with variables in the place of names.

Triples that spell an expression are no patterns of their own: they go to the mapping from RDF,
once for each way to give their variables a sort.
"""

from collections.abc import Iterator
from itertools import combinations, count

from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, THING
from owl_alc.sparql import words as w
from owl_alc.sparql.expressions import PARTS, Triple, read_ends, refusal
from owl_alc.sparql.joins import VARIABLE, Atom, is_variable
from owl_alc.sparql.patterns import Link, Pattern, Readings, is_placeholder
from owl_alc.sparql.predicates import Predicates
from owl_alc.tasks.queries.vocabulary import BLANK, Node

UNNAMED = VARIABLE + BLANK  # a blank node of the query is a variable that is never shown

_RESTRICTION = OWL + "Restriction"
_NEGATIVE = OWL + "NegativePropertyAssertion"
_GROUPS = {
    OWL + "AllDisjointClasses": OWL + "disjointWith",
    OWL + "AllDisjointProperties": OWL + "propertyDisjointWith",
    OWL + "AllDifferent": OWL + "differentFrom",
}
_MEMBERS = (OWL + "members", OWL + "distinctMembers")
_TARGETS = (OWL + "targetIndividual", OWL + "targetValue")
_STATEMENT_PARTS = (*_MEMBERS, *_TARGETS, OWL + "sourceIndividual", OWL + "assertionProperty")
_STRUCTURE_TYPES = (
    _RESTRICTION,
    OWL + "Class",
    RDFS + "Class",
    RDFS + "Datatype",
    OWL + "ObjectProperty",
    RDF + "List",
)


class Template:
    """`atoms` are to be joined. `expressions` has the variables that stand for a spelt expression,
    each with the variables within it."""

    def __init__(self, triples: list[Triple], predicates: Predicates, limits: Limits) -> None:
        self._predicates = predicates
        self._limits = limits
        self._fresh = (f"{UNNAMED}{number} more" for number in count())
        self._parts: dict[Node, list[Triple]] = {}  # by the node of an expression or a list
        self._used: set[Node] = set()
        patterns = self._set_parts_aside(self._without_statements(list(dict.fromkeys(triples))))
        self.atoms: list[Atom] = [self._atom(triple) for triple in patterns]
        for node, parts in self._parts.items():
            if node not in self._used:
                self.atoms += [self._plain(triple) for triple in parts]
        self.expressions = {
            node: [n for _, _, n in self._within(node) if is_variable(n) and n not in self._parts]
            for node in self._parts
            if node in self._used and not _is_unnamed(node)
        }

    def _without_statements(self, triples: list[Triple]) -> list[Triple]:
        """A node that stands for an axiom, as plain triples that say the same."""
        for node, predicate, sort in list(triples):
            if predicate != w.TYPE or (sort != _NEGATIVE and sort not in _GROUPS):
                continue
            said = {p: value for subject, p, value in triples if subject == node}
            if not _is_unnamed(node) or any(p not in (w.TYPE, *_STATEMENT_PARTS) for p in said):
                raise refusal(sort, "needs a blank node that only spells the axiom")
            triples = [triple for triple in triples if triple[0] != node]
            if sort == _NEGATIVE:
                triples += self._denial(said)
            else:
                members = _take_list(said.get(_MEMBERS[0]) or said.get(_MEMBERS[1]), triples)
                triples += [(a, _GROUPS[str(sort)], b) for a, b in combinations(members, 2)]
        return triples

    def _denial(self, said: dict[Node, Node]) -> list[Triple]:
        subject, prop = said.get(OWL + "sourceIndividual"), said.get(OWL + "assertionProperty")
        target = said.get(_TARGETS[0]) or said.get(_TARGETS[1])
        if subject is None or prop is None or target is None:
            raise refusal(_NEGATIVE, "needs its source, its property and its target")
        outer, inner = next(self._fresh), next(self._fresh)
        return [
            (subject, w.TYPE, outer),
            (outer, OWL + "complementOf", inner),
            (inner, w.ON_PROPERTY, prop),
            (inner, OWL + "hasValue", target),
        ]

    def _set_parts_aside(self, triples: list[Triple]) -> list[Triple]:
        """Fill `_parts`, and return the other triples."""
        spelt = {subject for subject, predicate, _ in triples if predicate in PARTS}
        spelt |= {
            subject
            for subject, predicate, _ in triples
            if predicate == w.INVERSE_OF and _is_unnamed(subject)
            if sum(subject in triple for triple in triples) > 1
        }
        anonymous = {value for _, _, value in triples}
        anonymous |= {s for s, predicate, _ in triples if predicate in (w.ON_PROPERTY, w.FIRST)}
        patterns: list[Triple] = []
        defined: dict[Node, Node] = {}  # OWL 1 lets a name carry the triples of its definition
        for subject, predicate, value in triples:
            is_node = _is_unnamed(subject) or (is_variable(subject) and subject in anonymous)
            is_part = predicate in PARTS or (predicate == w.TYPE and value in _STRUCTURE_TYPES)
            if predicate == w.INVERSE_OF:  # the first builds the expression, and others ask of it
                is_part = all(part[1] != predicate for part in self._parts.get(subject, ()))
            if subject not in spelt:
                patterns.append((subject, predicate, value))
            elif is_node and is_part:
                self._parts.setdefault(subject, []).append((subject, predicate, value))
            elif (
                predicate in PARTS and predicate not in (w.FIRST, w.REST)
            ) or value == _RESTRICTION:
                if subject not in defined:
                    defined[subject] = next(self._fresh)
                    patterns.append((subject, w.EQUIVALENT_CLASS, defined[subject]))
                node = defined[subject]
                self._parts.setdefault(node, []).append((node, predicate, value))
            else:
                patterns.append((subject, predicate, value))
        return patterns

    def _atom(self, triple: Triple) -> Atom:
        subject, predicate, value = triple
        takes_expressions = is_variable(predicate) or predicate in (*w.AXIOMS, *w.LIST_AXIOMS)
        if not takes_expressions or (subject not in self._parts and value not in self._parts):
            return self._plain(triple)
        parts = list(dict.fromkeys([*self._within(subject), *self._within(value)]))
        self._used.update(node for node, _, _ in parts)
        patterns = [
            Pattern(self._predicates, *_simplified(left, predicate, right))
            for left, right in read_ends(triple, parts, self._predicates.source, self._limits)
        ]
        return patterns[0] if len(patterns) == 1 else Readings(patterns)

    def _plain(self, triple: Triple) -> Atom:
        subject, predicate, value = triple
        if is_variable(predicate):
            return Pattern(self._predicates, *triple)
        if predicate == w.TYPE and value == _RESTRICTION:
            raise refusal(value, _STRAY)
        check_predicate(predicate, self._predicates)
        return Link(self._predicates.relation(predicate), (subject, value))

    def _within(self, node: Node) -> Iterator[Triple]:
        """The triples that spell a node, each after the one that refers to its subject."""
        nodes = [node]
        for each in nodes:
            for triple in self._parts.get(each, ()):
                yield triple
                if triple[2] not in nodes:
                    nodes.append(triple[2])


_STRAY = (
    "only serves to spell a whole expression, within the pattern that uses it, as in "
    "?c rdfs:subClassOf [ owl:onProperty ?p ; owl:someValuesFrom ?d ]"
)


def check_predicate(predicate: Node, predicates: Predicates) -> None:
    """Refuse one that would silently match nothing, since expressions are not in the graph."""
    if predicate in w.LIST_AXIOMS:
        raise refusal(predicate, "needs its list spelt out, as in (?a ?b)")
    is_list = predicate in (w.FIRST, w.REST)
    if is_list and predicates.stated.pairs.get(str(predicate)):  # an annotation's value
        return
    if predicate in PARTS or predicate in _STATEMENT_PARTS:
        raise refusal(predicate, _STRAY)


def _simplified(subject: Node, predicate: Node, value: Node) -> Triple:
    """x : ∃P.{y} and C ⊑ ∃P.D are relations of their own, so y and D need not be tried in turn."""
    if isinstance(value, Term) and len(value.args) == 2 and is_placeholder(value.args[1]):
        prop, filler = value.args
        if predicate == w.TYPE and value.kind in (k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE):
            return subject, prop, filler.text
        if predicate == w.SUB_CLASS_OF and value.kind == k.OBJECT_SOME_VALUES_FROM:
            return subject, Term(value.kind, (prop, THING)), filler.text
    return subject, predicate, value


def _take_list(head: Node | None, triples: list[Triple]) -> list[Node]:
    """The members of a list, whose triples are removed."""
    members = []
    while head != w.NIL:
        cell = {triple[1]: triple for triple in triples if triple[0] == head}
        if w.FIRST not in cell or w.REST not in cell:
            raise refusal(_MEMBERS[0], "needs its list spelt out, as in (?a ?b)")
        triples.remove(cell[w.FIRST])
        triples.remove(cell[w.REST])
        members.append(cell[w.FIRST][2])
        head = cell[w.REST][2]
    return members


def _is_unnamed(node: Node) -> bool:
    return isinstance(node, str) and node.startswith(UNNAMED)
