"""Which literal to write for an inferred data value.

`1`, `01` and `1.0` are one value. An inferred one is written as its source has it, so that a
Python float stays a float, and is not written at all if it is asserted in any form.
"""

from owl_alc.datatypes.literals import value_of
from owl_alc.datatypes.values import Value
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms, typed_literal
from owl_alc.owl.vocabulary import XSD

_DECIMAL = XSD + "decimal"
_INTEGER = XSD + "integer"


class LiteralForms:
    """The literals of an ontology, by their values and by where they stand."""

    def __init__(self, axioms: list[Axiom]) -> None:
        self._asserted: set[tuple[str, str, Value]] = set()  # subject, property, value
        self._of_subject: dict[tuple[str, Value], Term] = {}
        self._of_property: dict[tuple[str, Value], Term] = {}
        self._anywhere: dict[Value, Term] = {}
        self._decimal_properties: set[str] = set()
        for axiom in axioms:
            if axiom.kind == k.DATA_PROPERTY_ASSERTION:
                prop, subject, literal = axiom.args
                value = value_of(literal)
                self._asserted.add((subject.text, prop.text, value))
                self._of_subject.setdefault((subject.text, value), literal)
                self._note(prop, literal)
            elif axiom.kind == k.DATA_PROPERTY_RANGE and axiom.args[1].text == _DECIMAL:
                self._decimal_properties.add(axiom.args[0].text)
            elif axiom.kind not in (k.DECLARATION, k.OBJECT_PROPERTY_ASSERTION):
                for part in subterms(axiom):
                    if part.kind in (k.DATA_HAS_VALUE, k.DATA_PROPERTY_ATOM):
                        self._note(part.args[0], part.args[-1])

    def unasserted(self, subject: str, prop: str, literals: list[Term]) -> list[Term]:
        """The literals whose values the subject is not said to have, each in its nearest form."""
        found = []
        for literal in literals:
            value = value_of(literal)
            if (subject, prop, value) not in self._asserted:
                found.append(self._nearest(subject, prop, value, literal))
        return found

    def _note(self, prop: Term, literal: Term) -> None:
        if literal.kind == k.LITERAL:  # in a rule it may be a variable
            value = value_of(literal)
            self._of_property.setdefault((prop.text, value), literal)
            self._anywhere.setdefault(value, literal)

    def _nearest(self, subject: str, prop: str, value: Value, literal: Term) -> Term:
        form = (
            self._of_property.get((prop, value))
            or self._of_subject.get((subject, value))
            or self._anywhere.get(value, literal)
        )
        if prop in self._decimal_properties and form.args[0].text == _INTEGER:
            return typed_literal(form.text, _DECIMAL)
        return form
