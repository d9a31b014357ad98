"""Nodes to entities and expressions: tables 11 to 15 of the W3C's Mapping to RDF Graphs."""

import itertools
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.limits import Limits
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import ANY_LITERAL, NOTHING, THING, XSD
from owl_alc.syntax.common.refusals import limit_error
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.graph import Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles
from owl_alc.syntax.rdf.parts import require_unqualified, surplus
from owl_alc.syntax.rdf.triples import NONE, Triples

# What a term would take to write out, on average. Reusing a blank node adds text much as an XML
# entity does, and everything that walks the axioms pays for it, so the same limit applies.
_CHARACTERS_PER_TERM: Final = 50

_UNNAMED_GRAPHS: Final = itertools.count(1)  # keeps their anonymous individuals apart

_OPEN: Final = -1  # the height of an expression that is being built


@final
class Expressions:
    """Each node is built once, whatever number of axioms or expressions share it."""

    def __init__(self, roles: Roles, limits: Limits) -> None:
        self.roles = roles
        self.graph: Graph = roles.graph
        self.triples: Triples = roles.triples
        self.limits = limits
        self._document = self.graph.source or f"graph{next(_UNNAMED_GRAPHS)}"
        count = self.graph.node_count
        self.visited = vec[bool]([False] * count)  # nodes whose expression triples were read
        self.overloaded: list[int] = []  # nodes with the triples of several expressions
        self.surplus: list[int] = []  # triples that the expression of their node has no place for
        self._terms: list[Term | None] = [None] * count  # by node, in its first role
        self._punned: dict[int, Term] = {}  # by node and kind, in its other roles
        self._anonymous: dict[int, Term] = {}
        self._heights = vec[i64]([0] * count)
        self._sizes = vec[i64]([0] * count)
        self._nesting: i64 = min(limits.nesting, 1 << 60)
        self._most_reused: i64 = min(limits.entity_expansion // _CHARACTERS_PER_TERM, 1 << 60)
        self._depth: i64 = 0
        self._deepest: i64 = 0  # below the expression that is being built
        self._built: i64 = 0  # terms so far, a shared one as often as it is used
        self._reused: i64 = 0

    def entity(self, kind: i64, node: i64) -> Term:
        """The IRI at `node` as a leaf of this kind."""
        self._built += 1
        term = self._terms[node]
        if term is not None and term.kind == kind:
            return term
        if not self.triples.is_iri(node):
            raise self.misplaced(node, f"the IRI of a {k.NAMES[kind]}")
        if term is None:
            term = self._terms[node] = Term(kind, (), self.triples.texts[node])
            return term
        key = node * 16 + kind
        if key not in self._punned:
            self._punned[key] = Term(kind, (), self.triples.texts[node])
        return self._punned[key]

    def individual(self, node: i64) -> Term:
        if self.triples.is_iri(node):
            return self.entity(k.NAMED_INDIVIDUAL, node)
        if self.triples.is_literal(node):
            raise self.misplaced(node, "an individual")
        return self.anonymous(node)

    def anonymous(self, node: i64) -> Term:
        """Numbered by first use, since the labels that parsers invent differ from run to run."""
        term = self._anonymous.get(node)
        if term is None:
            label = f"b{len(self._anonymous) + 1}@{self._document}"
            term = self._anonymous[node] = Term(k.ANONYMOUS_INDIVIDUAL, (), label)
        return term

    def is_used_as_individual(self, node: i64) -> bool:
        return node in self._anonymous

    def literal(self, node: i64) -> Term:
        if not self.triples.is_literal(node):
            raise self.misplaced(node, "a literal")
        self._built += 1
        return self.triples.literal_term(node)

    def object_property(self, node: i64) -> Term:
        if self.roles.has(node, r.DATA) and not self.roles.has(node, r.OBJECT):
            raise self._missorted(node, "data", "an object")
        if not self.triples.is_blank(node):
            return self.entity(k.OBJECT_PROPERTY, node)
        inverted = True
        for _ in range(self._nesting):
            node = self.inverted(node)
            if not self.triples.is_blank(node):
                prop = self.object_property(node)
                return Term(k.OBJECT_INVERSE_OF, (prop,)) if inverted else prop
            inverted = not inverted
        raise MalformedError("an inverse property never reaches a named one")

    def inverted(self, node: i64) -> i64:
        """The property whose inverse a blank node stands for: a named one, if there is a choice."""
        found: i64 = NONE
        for triple in self.graph.about(node):
            if self.triples.predicates[triple] == w.INVERSE_OF:
                found = self.triples.objects[triple]
                if self.triples.is_iri(found):
                    break
        self.graph.require_no_flaw(node)
        if found == NONE:
            raise self.misplaced(node, "a property")
        return found

    def data_property(self, node: i64) -> Term:
        if self.roles.has(node, r.OBJECT) and not self.roles.has(node, r.DATA):
            raise self._missorted(node, "object", "a data")
        return self.entity(k.DATA_PROPERTY, node)

    def is_data_property(self, node: i64) -> bool:
        return self.roles.has(node, r.DATA) and not self.roles.has(node, r.OBJECT)

    def property(self, node: i64) -> Term:
        if self.is_data_property(node):
            return self.data_property(node)
        return self.object_property(node)

    def class_expression(self, node: i64) -> Term:
        if self.triples.is_iri(node):
            return self.entity(k.CLASS, node)
        return self._nested(node, False)

    def data_range(self, node: i64) -> Term:
        if not self.triples.is_iri(node):
            return self._nested(node, True)
        if not self.roles.has(node, r.DATATYPE):
            if self.roles.has(node, r.CLASS) and not self.roles.is_data_range(node):
                raise MalformedError(f"the class {self.graph.show(node)} is used as a datatype")
            if not r.is_builtin_datatype(self.triples.texts[node]):
                self.roles.bits[node] |= r.DATATYPE | r.GUESSED
        return self.entity(k.DATATYPE, node)

    def members(self, head: i64, owner: i64) -> vec[i64]:
        members = self.graph.members(head, owner)
        self._check_reuse(owner)
        return members

    def class_expressions(self, head: i64, owner: i64) -> list[Term]:
        return [self.class_expression(member) for member in self.members(head, owner)]

    def misplaced(self, node: i64, needed: str) -> MalformedError:
        shown = "a blank node" if self.triples.is_blank(node) else self.graph.show(node)
        return MalformedError(f"{shown} stands where {needed} is needed")

    def _missorted(self, prop: i64, sort: str, used_as: str) -> MalformedError:
        reason = f"the {sort} property {self.graph.show(prop)} is used as {used_as} property"
        if self.roles.has(prop, r.GUESSED):
            reason += " (it has no declaration, so its other uses gave it its kind)"
        return MalformedError(reason)

    def _nested(self, node: i64, is_data: bool) -> Term:
        """The expression of a blank node."""
        if self.triples.is_literal(node):
            raise self.misplaced(node, "a data range" if is_data else "a class")
        if self._heights[node] == _OPEN:
            raise MalformedError("an expression contains itself")
        term = self._terms[node]
        if term is not None and _is_data_range(term) == is_data:
            self._built += self._sizes[node]
            self._reused += self._sizes[node]
            self._check_reuse(node)
            self._reach(self._depth + self._heights[node], node)
            return term
        if self.visited[node]:  # a faulty one, which is read again for each of its uses
            self._reused += 1
            self._check_reuse(node)
        depth, deepest, built = self._depth, self._deepest, self._built
        self._depth = self._deepest = depth + 1
        self._reach(self._depth, node)
        self._heights[node] = _OPEN
        try:
            term = self._terms[node] = self._sole_expression(node, is_data)
        finally:
            self._built += 1
            self._sizes[node] = self._built - built
            self._heights[node] = self._deepest - depth
            self._depth, self._deepest = depth, max(deepest, self._deepest)
        return term

    def _reach(self, depth: i64, node: i64) -> None:
        if depth > self._deepest:
            self._deepest = depth
        if depth > self._nesting:
            what = "an expression is nested too deeply"
            raise limit_error(
                self.graph.source, self.graph.line(node), what, "nesting", self.limits
            )

    def _check_reuse(self, node: i64) -> None:
        if self._reused + self.graph.cells_reread > self._most_reused:
            what = "shared blank nodes add too many characters when they are written out"
            line = self.graph.line(node)
            raise limit_error(self.graph.source, line, what, "entity_expansion", self.limits)

    def _sole_expression(self, node: i64, is_data: bool) -> Term:
        """A node with several constructors equals each of them, and so their intersection."""
        self.visited[node] = True
        self.graph.require_no_flaw(node)
        found: Term | None = None
        others: list[Term] | None = None
        word: i64 = NONE
        has_property = has_parts = False
        triple = self.graph.firsts[node]
        while triple != NONE:
            predicate = self.triples.predicates[triple]
            if w.ON_PROPERTIES <= predicate <= w.LANG_RANGE:
                has_parts = True
            elif predicate == w.ON_PROPERTY:
                has_property = True
            elif w.is_constructor(predicate):
                word = predicate
                term = self.constructed(triple, is_data)
                if found is None:
                    found = term
                elif term != found:
                    others = others or []
                    others.append(term)
            triple = self.graph.nexts[triple]
        if found is None:
            if self.graph.any_value(node, w.ON_PROPERTY) != NONE:
                raise MalformedError("a restriction has a property but no filler or cardinality")
            raise MalformedError("a blank node stands for an expression but describes none")
        if others is None:
            if has_parts or (has_property and word < w.SOME_VALUES_FROM):
                self.surplus += surplus(self.graph, node, word)
            return found
        self.overloaded.append(node)
        kind = k.DATA_INTERSECTION_OF if is_data else k.OBJECT_INTERSECTION_OF
        return Term(kind, (found, *others))

    def constructed(self, triple: i64, is_data: bool) -> Term:
        """The expression that a triple with a constructor for its predicate describes."""
        node, value = self.triples.subjects[triple], self.triples.objects[triple]
        word = self.triples.predicates[triple]
        if is_data:
            return self._constructed_range(node, word, value)
        if word >= w.SOME_VALUES_FROM:
            return self._restriction(node, word, value)
        if word == w.INTERSECTION_OF:
            return _junction(k.OBJECT_INTERSECTION_OF, self.class_expressions(value, node), THING)
        if word == w.UNION_OF:
            return _junction(k.OBJECT_UNION_OF, self.class_expressions(value, node), NOTHING)
        if word == w.COMPLEMENT_OF:
            return Term(k.OBJECT_COMPLEMENT_OF, (self.class_expression(value),))
        if word == w.ONE_OF:
            members = [self.individual(member) for member in self.members(value, node)]
            return Term(k.OBJECT_ONE_OF, tuple(members)) if members else NOTHING
        raise MalformedError("a data range stands where a class is needed")

    def _constructed_range(self, node: i64, word: i64, value: i64) -> Term:
        if word == w.ON_DATATYPE:
            return self._datatype_restriction(node, value)
        if word == w.DATATYPE_COMPLEMENT_OF or word == w.COMPLEMENT_OF:
            return Term(k.DATA_COMPLEMENT_OF, (self.data_range(value),))
        if word >= w.SOME_VALUES_FROM:
            raise MalformedError("a restriction stands where a data range is needed")
        members = self.members(value, node)
        empty = Term(k.DATA_COMPLEMENT_OF, (ANY_LITERAL,))
        if word == w.ONE_OF:
            literals = [self.literal(member) for member in members]
            return Term(k.DATA_ONE_OF, tuple(literals)) if literals else empty
        ranges = [self.data_range(member) for member in members]
        if word == w.UNION_OF:
            return _junction(k.DATA_UNION_OF, ranges, empty)
        return _junction(k.DATA_INTERSECTION_OF, ranges, ANY_LITERAL)

    def _datatype_restriction(self, node: i64, datatype: i64) -> Term:
        base = self.data_range(datatype)
        if base.kind != k.DATATYPE:
            raise self.misplaced(datatype, "a datatype")
        self.graph.require_no_flaw(node)
        parts = [base, *self._facets(node, False)]  # where the drafts of OWL 2 had them
        head = self.graph.optional_value(node, w.WITH_RESTRICTIONS)
        if head == NONE and len(parts) == 1:
            raise MalformedError("a node lacks its owl:withRestrictions")
        for holder in self.members(w.NIL if head == NONE else head, node):
            self.visited[holder] = True
            self.graph.require_no_flaw(holder)
            facets = self._facets(holder, True)
            if not facets:
                raise MalformedError("a member of owl:withRestrictions has no facet")
            parts += facets
        return Term(k.DATATYPE_RESTRICTION, tuple(parts)) if len(parts) > 1 else base

    def _facets(self, node: i64, unknown_too: bool) -> list[Term]:
        found: list[Term] = []
        for triple in self.graph.about(node):
            facet = self.triples.predicates[triple]
            is_other = facet != w.TYPE and not w.is_builtin_annotation(facet)
            if w.is_facet(facet) or (is_other and (unknown_too or self._is_of_xsd(facet))):
                bound = self.literal(self.triples.objects[triple])
                found.append(Term(k.FACET, (bound,), self.triples.texts[facet]))
        return found

    def _is_of_xsd(self, node: i64) -> bool:
        return self.triples.texts[node].startswith(XSD)

    def _restriction(self, node: i64, word: i64, value: i64) -> Term:
        self.graph.require_no_flaw(node)
        prop = self.graph.optional_value(node, w.ON_PROPERTY)
        if prop == NONE:
            return self._restriction_on_several(node, word, value)
        if word >= w.MIN_CARDINALITY:
            return self._cardinality(node, prop, word, value)
        if word == w.HAS_SELF:
            if self.literal(value).text.strip() not in ("true", "1"):
                raise MalformedError("owl:hasSelf takes only the value true")
            return Term(k.OBJECT_HAS_SELF, (self.object_property(prop),))
        if word == w.HAS_VALUE:
            if self.triples.is_literal(value):
                return Term(k.DATA_HAS_VALUE, (self.data_property(prop), self.literal(value)))
            return Term(k.OBJECT_HAS_VALUE, (self.object_property(prop), self.individual(value)))
        some = word == w.SOME_VALUES_FROM
        if self.takes_data(prop, value):
            kind = k.DATA_SOME_VALUES_FROM if some else k.DATA_ALL_VALUES_FROM
            return Term(kind, (self.data_property(prop), self.data_range(value)))
        kind = k.OBJECT_SOME_VALUES_FROM if some else k.OBJECT_ALL_VALUES_FROM
        return Term(kind, (self.object_property(prop), self.class_expression(value)))

    def takes_data(self, prop: i64, filler: i64) -> bool:
        """Whether `prop` is meant as a data property, given this filler or range."""
        sorts = self.roles.bits[prop] & (r.OBJECT | r.DATA)
        if sorts == r.DATA or (sorts == r.OBJECT and self.roles.has(filler, r.CLASS)):
            return sorts == r.DATA
        return self.roles.is_data_range(filler)

    def _restriction_on_several(self, node: i64, word: i64, value: i64) -> Term:
        head = self.graph.optional_value(node, w.ON_PROPERTIES)
        if head == NONE or word > w.ALL_VALUES_FROM:
            raise MalformedError("a restriction lacks its owl:onProperty")
        parts = [self.data_property(member) for member in self.members(head, node)]
        if not parts:
            raise MalformedError("owl:onProperties is empty")
        kind = k.DATA_SOME_VALUES_FROM if word == w.SOME_VALUES_FROM else k.DATA_ALL_VALUES_FROM
        return Term(kind, (*parts, self.data_range(value)))

    def _cardinality(self, node: i64, prop: i64, word: i64, value: i64) -> Term:
        digits = self.literal(value).text.strip().removeprefix("+")
        if not (digits.isascii() and digits.isdigit()):
            raise self.misplaced(value, "a non-negative integer")
        digits = digits.lstrip("0") or "0"
        # Drafts of OWL 2 qualified the plain cardinalities, and files from then remain.
        filler = self.graph.optional_value(node, w.ON_CLASS)
        data_range = self.graph.optional_value(node, w.ON_DATA_RANGE)
        if filler == NONE:
            filler = data_range
        elif data_range != NONE and data_range != filler:
            raise MalformedError("a cardinality has both owl:onClass and owl:onDataRange")
        if filler == NONE:
            require_unqualified(self.roles, node)
        if filler == NONE and word >= w.MIN_QUALIFIED_CARDINALITY:
            raise MalformedError("a qualified cardinality lacks its owl:onClass or owl:onDataRange")
        bound = (word - w.MIN_CARDINALITY) % 3  # min, max, exact: the order of the kinds too
        if self.is_data_property(prop) if filler == NONE else self.takes_data(prop, filler):
            values = ANY_LITERAL if filler == NONE else self.data_range(filler)
            return Term(k.DATA_MIN_CARDINALITY + bound, (self.data_property(prop), values), digits)
        cls = THING if filler == NONE else self.class_expression(filler)
        return Term(k.OBJECT_MIN_CARDINALITY + bound, (self.object_property(prop), cls), digits)


def _is_data_range(term: Term) -> bool:
    return term.kind == k.DATATYPE or k.DATA_INTERSECTION_OF <= term.kind <= k.DATATYPE_RESTRICTION


def _junction(kind: i64, operands: list[Term], neutral: Term) -> Term:
    """OWL 1 allowed fewer than two operands."""
    if len(operands) > 1:
        return Term(kind, tuple(operands))
    return operands[0] if operands else neutral
