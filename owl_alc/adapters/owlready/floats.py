"""Python numbers under a range of xsd:float or xsd:double.

owlready2 stores a `float` as xsd:decimal and an `int` as xsd:integer. In OWL 2 neither is a
floating-point number, so such a range would make the world inconsistent; but owlready2's HermiT
accepts them, and scripts rely on it. They are read as the range's type.
"""

from owl_alc.adapters.owlready.literals import DECIMAL, FLOATING, INTEGER
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, named, subterms, typed_literal
from owl_alc.owl.vocabulary import ANY_LITERAL

_NUMBER_TYPES = (DECIMAL, INTEGER)
_ON_A_DATA_PROPERTY = {
    k.DATA_SOME_VALUES_FROM,
    k.DATA_ALL_VALUES_FROM,
    k.DATA_HAS_VALUE,
    k.DATA_MIN_CARDINALITY,
    k.DATA_MAX_CARDINALITY,
    k.DATA_EXACT_CARDINALITY,
    k.DATA_PROPERTY_ASSERTION,
    k.NEGATIVE_DATA_PROPERTY_ASSERTION,
    k.DATA_PROPERTY_ATOM,
}


class FloatRanges:
    """Which data properties take floating-point numbers, and of which type."""

    def __init__(self, axioms: list[Axiom]) -> None:
        self.types: dict[str, str] = {}  # property to xsd:float or xsd:double
        self._definitions = {
            axiom.args[0].text: axiom.args[1]
            for axiom in axioms
            if axiom.kind == k.DATATYPE_DEFINITION
        }
        ranges = [axiom for axiom in axioms if axiom.kind == k.DATA_PROPERTY_RANGE]
        local_ranges: list[Term] = [
            part
            for axiom in axioms
            if axiom.kind in (k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES, k.CLASS_ASSERTION)
            for part in subterms(axiom)
            if part.kind == k.DATA_ALL_VALUES_FROM
        ]
        # A property's own range outweighs the `only` restrictions on it.
        found = self._datatypes_by_property(local_ranges) | self._datatypes_by_property([*ranges])
        for prop, datatypes in found.items():
            if len(datatypes) == 1 and datatypes <= FLOATING:
                self.types[prop] = datatypes.pop()
        self._inherit(axioms)

    def retype(self, term: Term) -> Term:
        """The term, with the numbers that stand under such properties given their type."""
        if term.kind in _ON_A_DATA_PROPERTY:
            datatype = self.types.get(term.args[0].text)
            if datatype is None:
                return term
            return _with_args(term, (*term.args[:-1], _as_floating(term.args[-1], datatype)))
        return _with_args(term, tuple(self.retype(arg) for arg in term.args))

    def _datatypes_by_property(self, ranges: list[Term]) -> dict[str, set[str]]:
        found: dict[str, set[str]] = {}
        for term in ranges:
            if datatypes := self._datatypes(term.args[-1]):
                found.setdefault(term.args[0].text, set()).update(datatypes)
        return found

    def _datatypes(self, data_range: Term) -> set[str]:
        """The datatypes that a range draws its values from. rdfs:Literal says nothing."""
        seen: set[str] = set()
        todo = [data_range]
        while todo:
            part = todo.pop()
            if part.kind == k.DATATYPE and part.text not in seen:
                seen.add(part.text)
                if part.text in self._definitions:
                    todo.append(self._definitions[part.text])
            elif part.kind not in (k.FACET, k.DATA_COMPLEMENT_OF):
                todo.extend(part.args)
        return seen - self._definitions.keys() - {ANY_LITERAL.text}

    def _inherit(self, axioms: list[Axiom]) -> None:
        """A property's range holds for those below it, too."""
        below: dict[str, list[str]] = {}
        for axiom in axioms:
            if axiom.kind == k.SUB_DATA_PROPERTY_OF:
                below.setdefault(axiom.args[1].text, []).append(axiom.args[0].text)
            elif axiom.kind == k.EQUIVALENT_DATA_PROPERTIES:
                for prop in axiom.args:
                    below.setdefault(prop.text, []).extend(other.text for other in axiom.args)
        todo = list(self.types)
        while todo:
            parent = todo.pop()
            for child in below.get(parent, ()):
                if child not in self.types:
                    self.types[child] = self.types[parent]
                    todo.append(child)


def _as_floating(term: Term, datatype: str) -> Term:
    """A literal or a data range, moved from Python's number types to the floating one."""
    if term.kind == k.LITERAL:
        return typed_literal(term.text, datatype) if term.args[0].text in _NUMBER_TYPES else term
    if term.kind == k.DATATYPE:
        return named(k.DATATYPE, datatype) if term.text == DECIMAL else term
    if term.kind == k.DATATYPE_RESTRICTION and term.args[0].text not in (DECIMAL, datatype):
        return term
    return _with_args(term, tuple(_as_floating(arg, datatype) for arg in term.args))


def _with_args(term: Term, args: tuple[Term, ...]) -> Term:
    return term if args == term.args else Term(term.kind, args, term.text)
