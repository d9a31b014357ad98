"""The data properties on which it matters what an opaque datatype means.

The engine takes such a datatype to be infinite and apart from all others, and each of its
spellings to be another value. We know only that it has some values and not all, and that its
literals are among them. On most properties, both views give the same answers.

Of rdf:JSON and rdf:HTML the engine's view is right, but for the spellings. xsd:anyType and its kin
hold every value, and only their literals are opaque.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable

from owl_alc.datatypes.known_datatypes import DOCUMENTS, UNIVERSAL
from owl_alc.datatypes.lexical_basics import read_integer
from owl_alc.fragment.weakening.bounds import RANGES, flatten
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, subterms
from owl_alc.owl.vocabulary import ANY_LITERAL, TOP_DATA_PROPERTY

_POSITIVE, _NEGATIVE = (True,), (False,)
_BOTH = _POSITIVE + _NEGATIVE

_MAY_EQUATE = {
    k.SAME_INDIVIDUAL,
    k.FUNCTIONAL_OBJECT_PROPERTY,
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
    k.OBJECT_ONE_OF,
    k.OBJECT_HAS_VALUE,
    k.OBJECT_MIN_CARDINALITY,
    k.OBJECT_MAX_CARDINALITY,
    k.OBJECT_EXACT_CARDINALITY,
    k.SAME_INDIVIDUAL_ATOM,
    k.HAS_KEY,
}
_ALL_BOTH_WAYS = (k.EQUIVALENT_CLASSES, k.DISJOINT_UNION)
_ALL_REVERSED = (
    k.OBJECT_COMPLEMENT_OF,
    k.OBJECT_MAX_CARDINALITY,
    k.DISJOINT_CLASSES,
    k.BODY,
    k.HAS_KEY,
)


class _Uses:
    """What the axioms do with the values of one or more properties."""

    def __init__(self) -> None:
        self.wanted: set[Term] = set()  # ranges that a value must exist in; or restrictions ≥2
        self.given: set[tuple[Term | None, Term]] = set()  # subject, if known, and literal
        self.tested: set[Term] = set()  # ranges that a value's membership of has consequences
        self.is_counted = False  # there is an upper limit
        self.is_compared = False  # by a key, a rule or disjointness

    def add_limits(self, other: "_Uses") -> None:
        self.tested |= other.tested
        self.is_counted |= other.is_counted
        self.is_compared |= other.is_compared


class Opacity:
    def __init__(self, is_opaque: Callable[[Term], bool]) -> None:
        self._is_opaque = is_opaque
        self._uses: dict[Term, _Uses] = defaultdict(_Uses)
        self._parents: dict[Term, set[Term]] = defaultdict(set)
        self._may_equate = False
        self._documents: set[Term] = set()  # all the literals of rdf:JSON and rdf:HTML

    def add(self, terms: Iterable[Term], signs: tuple[bool, ...] = _POSITIVE) -> None:
        """Take in axioms that hold, or with other signs, questions."""
        todo = [(term, signs) for term in terms if term.args]
        while todo:
            term, signs = todo.pop()
            kind = term.kind
            self._may_equate |= kind in _MAY_EQUATE
            for is_positive in signs if any(a.kind == k.DATA_PROPERTY for a in term.args) else ():
                self._note(term, is_positive)
            reversed_signs = tuple(not sign for sign in signs)
            for index, arg in enumerate(term.args):
                if arg.kind <= k.FACET:
                    if arg.kind >= k.LITERAL:
                        self._documents.update(filter(_is_document, subterms(arg)))
                    continue
                if kind in _ALL_BOTH_WAYS or kind == k.OBJECT_EXACT_CARDINALITY:
                    todo.append((arg, _BOTH))
                elif kind in _ALL_REVERSED or (kind == k.SUB_CLASS_OF and index == 0):
                    todo.append((arg, reversed_signs))
                else:
                    todo.append((arg, signs))

    def sensitive(self) -> dict[Term, Term]:
        """Each property that must not keep opaque datatypes, with one of those at stake."""
        found: dict[Term, Term] = {}
        for members, above in self._clusters():
            uses = _Uses()
            for prop in above:
                uses.add_limits(self._uses[prop])
            for prop in members:
                uses.wanted |= self._uses[prop].wanted
                uses.given |= self._uses[prop].given
            mentioned = [
                *uses.wanted,
                *uses.tested,
                *{literal.args[0] for _, literal in uses.given},
            ]
            opaque = [datatype for term in mentioned for datatype in self._opaque_in(term)]
            is_known = all(datatype.text in DOCUMENTS for datatype in opaque)
            if not (self._compares_no_spellings(uses) if is_known else self._is_harmless(uses)):
                found |= dict.fromkeys(above, min(opaque, key=lambda datatype: datatype.text))
        return found

    def _note(self, term: Term, is_positive: bool) -> None:
        kind, args = term.kind, term.args
        if kind in (k.HAS_KEY, k.DISJOINT_DATA_PROPERTIES, k.DATA_PROPERTY_ATOM):
            for prop in args:
                self._uses[prop].is_compared |= prop.kind == k.DATA_PROPERTY
        elif kind in (k.SUB_DATA_PROPERTY_OF, k.EQUIVALENT_DATA_PROPERTIES):
            for sub in args[:1] if kind == k.SUB_DATA_PROPERTY_OF else args:
                self._parents[sub] |= set(args) - {TOP_DATA_PROPERTY} if is_positive else set()
        elif args[-1].kind == k.LITERAL:
            if is_positive == (kind != k.NEGATIVE_DATA_PROPERTY_ASSERTION):
                subject = args[1] if kind == k.DATA_PROPERTY_ASSERTION else None
                self._uses[args[0]].given.add((subject, args[-1]))
            else:
                self._uses[args[0]].tested.add(Term(k.DATA_ONE_OF, args[-1:]))
        elif kind in (k.DATA_ALL_VALUES_FROM, k.DATA_PROPERTY_RANGE):
            self._note_at_least(1, args[0], RANGES.negation(args[-1]), not is_positive)
        elif kind == k.FUNCTIONAL_DATA_PROPERTY:
            self._note_at_least(2, args[0], ANY_LITERAL, not is_positive)
        elif k.DATA_SOME_VALUES_FROM <= kind <= k.DATA_EXACT_CARDINALITY:
            number = read_integer(term.text or "1") or 0
            if kind != k.DATA_MAX_CARDINALITY and number:
                self._note_at_least(number, args[0], args[-1], is_positive)
            if kind in (k.DATA_MAX_CARDINALITY, k.DATA_EXACT_CARDINALITY):
                self._note_at_least(number + 1, args[0], args[-1], not is_positive)

    def _note_at_least(self, number: int, prop: Term, filler: Term, is_positive: bool) -> None:
        uses, filler = self._uses[prop], _without_universal(filler)
        if is_positive:
            uses.wanted.add(filler if number == 1 else Term(k.DATA_MIN_CARDINALITY, (prop, filler)))
        else:
            uses.tested.add(filler)
            uses.is_counted |= number > 1

    def _clusters(self) -> list[tuple[set[Term], set[Term]]]:
        """The properties whose values can meet under a limit, and all the properties above them."""
        above = {prop: self._above(prop) for prop in [*self._uses, *self._parents]}
        cluster = {prop: {prop} for prop in above}
        for prop, supers in above.items():
            for other in supers:
                limits = self._uses[other]
                if (limits.is_counted or limits.is_compared) and other not in cluster[prop]:
                    merged = cluster[prop] | cluster[other]
                    cluster |= dict.fromkeys(merged, merged)
        distinct = {id(members): members for members in cluster.values()}.values()
        return [(members, set().union(*(above[prop] for prop in members))) for members in distinct]

    def _above(self, prop: Term) -> set[Term]:
        found, todo = {prop}, [prop]
        while todo:
            new = self._parents.get(todo.pop(), set()) - found
            found |= new
            todo += new
        return found

    def _is_harmless(self, uses: _Uses) -> bool:
        if uses.is_compared:
            return False
        # Nothing looks at the values, so it is enough that they exist.
        is_free = not uses.is_counted and uses.tested <= {RANGES.top, RANGES.bottom}
        if is_free and all(_datatypes(term) or not self._opaque_in(term) for term in uses.wanted):
            return True
        # There is one line, between a union of datatypes and the rest, and one value on each side
        # serves for all.
        lines = {
            term.args[0] if term.kind == k.DATA_COMPLEMENT_OF else term
            for term in uses.wanted | uses.tested
        } - {ANY_LITERAL}
        if len(lines) > 1:
            return False
        for line in lines:
            inside = _datatypes(line)
            if not inside or any(literal.args[0] not in inside for _, literal in uses.given):
                return False
        return not uses.is_counted or self._has_one_literal_each(uses)

    def _compares_no_spellings(self, uses: _Uses) -> bool:
        """For values whose only opaque literals are documents."""
        given = {literal for _, literal in uses.given if _is_document(literal)}
        listed = {part for term in uses.wanted | uses.tested for part in subterms(term)}
        listed = set(filter(_is_document, listed))
        spellings = given | listed
        if uses.is_compared and spellings:  # perhaps with those of other properties
            spellings = self._documents
        if len(spellings) == len({literal.args[0] for literal in spellings}):
            return True
        if uses.is_compared or listed:
            return False
        return not uses.is_counted or self._has_one_literal_each(uses)

    def _has_one_literal_each(self, uses: _Uses) -> bool:
        if len({literal for _, literal in uses.given}) <= 1:
            return True
        subjects = {subject for subject, _ in uses.given}
        return not self._may_equate and None not in subjects and len(subjects) == len(uses.given)

    def _opaque_in(self, term: Term) -> list[Term]:
        return [part for part in subterms(term) if self._is_opaque(part)]


def _is_document(term: Term) -> bool:
    return term.kind == k.LITERAL and term.args[0].text in DOCUMENTS


def _without_universal(data_range: Term) -> Term:
    """The same range, with rdfs:Literal for the other datatypes that hold every value."""
    if data_range.kind == k.DATATYPE:
        return ANY_LITERAL if data_range.text in UNIVERSAL else data_range
    if data_range.kind not in (k.DATA_COMPLEMENT_OF, k.DATA_UNION_OF, k.DATA_INTERSECTION_OF):
        return data_range
    return Term(data_range.kind, tuple([_without_universal(arg) for arg in data_range.args]))


def _datatypes(data_range: Term) -> set[Term]:
    """The members of a union of datatypes; none, if it is another range."""
    members = set(flatten(k.DATA_UNION_OF, data_range))
    return members if all(member.kind == k.DATATYPE for member in members) else set()
