"""The datatypes of each profile, and OWL 2 DL's rules on literals, facets and definitions.

These are sections 4, 5.2, 5.7, 7.5 and 11.2 of the Structural Specification. The reasoner knows
more datatypes than they allow, such as xsd:date.
"""

from collections.abc import Iterator

from owl_alc.datatypes.facets import restriction_set
from owl_alc.datatypes.known_datatypes import DatatypeError, short_name
from owl_alc.datatypes.literals import describe_ill_typed, try_value_of
from owl_alc.fragment.profiles.fault import Fault, Show
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import OWL, RDF, RDFS, STANDARD_PREFIXES, XSD


def _xsd(names: str) -> set[str]:
    return {XSD + name for name in names.split()}


_REALS = {OWL + "real", OWL + "rational"}
_TEXTS = _xsd("string normalizedString token Name NCName NMTOKEN anyURI") | {RDF + "PlainLiteral"}
_IN_EL = _REALS | _TEXTS | {RDF + "XMLLiteral", RDFS + "Literal"}
_IN_EL |= _xsd("decimal integer nonNegativeInteger hexBinary base64Binary dateTime dateTimeStamp")

DATATYPE_MAP = _IN_EL | _xsd(
    "double float nonPositiveInteger positiveInteger negativeInteger long int short byte "
    "unsignedLong unsignedInt unsignedShort unsignedByte language boolean"
)
_OF_PROFILE = {"DL": DATATYPE_MAP, "EL": _IN_EL, "QL": _IN_EL, "RL": DATATYPE_MAP - _REALS}
_PATTERN = XSD + "pattern"


class DatatypeRules:
    """The rules for one profile, given the ontology's definitions of datatypes."""

    def __init__(self, axioms: list[Axiom], profile: str, show: Show) -> None:
        self._profile = profile
        self._show = show
        self._definitions = [axiom for axiom in axioms if axiom.kind == k.DATATYPE_DEFINITION]
        self._first = {axiom.args[0]: axiom for axiom in reversed(self._definitions)}

    def datatype_fault(self, datatype: Term) -> str:
        iri = datatype.text
        if iri in _OF_PROFILE[self._profile]:
            return ""
        if iri in DATATYPE_MAP:
            return f"{short_name(iri)} is not a datatype of OWL 2 {self._profile}"
        if iri.startswith(tuple(STANDARD_PREFIXES.values())):
            return f"{short_name(iri)} is not in the OWL 2 datatype map"
        if datatype in self._first:
            return ""
        return f"the datatype {self._show(datatype)} has no definition"

    def literal_fault(self, literal: Term) -> str:
        datatype = literal.args[0]
        if datatype.kind == k.LANGUAGE or datatype.text in DATATYPE_MAP:
            return describe_ill_typed(literal) if try_value_of(literal) is None else ""
        if datatype in self._first:
            return f"{self._show(datatype)} is a defined datatype, which has no literals"
        return ""

    def restriction_fault(self, restriction: Term) -> str:
        """A pattern is not compiled, so one that is too large for the reasoner is still allowed."""
        base, *facets = restriction.args
        if base.text not in DATATYPE_MAP:
            is_defined = base in self._first
            return f"{self._show(base)} is a defined datatype, which has no facets" * is_defined
        patterns = [facet for facet in facets if facet.text == _PATTERN]
        if patterns and base.text not in _TEXTS | {XSD + "language"}:
            return f"{short_name(base.text)} has no facet xsd:pattern"
        if not all(isinstance(try_value_of(facet.args[0]), str) for facet in patterns):
            return "the value of xsd:pattern must be a string"
        others = [facet for facet in facets if facet.text != _PATTERN]
        try:
            restriction_set(Term(k.DATATYPE_RESTRICTION, (base, *others)))
        except DatatypeError as error:
            return str(error)
        return ""

    def definition_faults(self) -> Iterator[Fault]:
        for axiom in self._definitions:
            datatype = axiom.args[0]
            name, first = self._show(datatype), self._first[datatype]
            if datatype.text in DATATYPE_MAP:
                yield axiom, f"{name} is built in and cannot be defined"
            elif first != axiom:
                place = f", at {first.location}" if first.location else ""
                yield axiom, f"{name} has a definition already{place}"
            elif self._is_circular(axiom):
                yield axiom, f"{name} is defined in terms of itself"

    def _is_circular(self, definition: Axiom) -> bool:
        reached: set[Term] = set()
        todo = [definition]
        while todo:
            new = {part for part in subterms(todo.pop().args[1]) if part in self._first} - reached
            reached |= new
            todo += [self._first[datatype] for datatype in new]
        return definition.args[0] in reached
