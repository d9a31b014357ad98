"""Bounds of data ranges with ill-typed literals, bad facets or datatypes of unknown meaning."""

from graphlib import CycleError, TopologicalSorter

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.facets import restriction_set
from owl_alc.datatypes.known_datatypes import (
    DOCUMENTS,
    KNOWN_DATATYPES,
    UNIVERSAL,
    DatatypeError,
    short_name,
)
from owl_alc.datatypes.literals import describe_ill_typed, try_value_of
from owl_alc.fragment.weakening.bounds import NO_LITERAL, RANGES, Bounds, between, exactly
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import ANY_LITERAL

_BUILT_IN = KNOWN_DATATYPES | UNIVERSAL | DOCUMENTS


class RangeBounds:
    """A datatype's first definition counts, if it is no part of a cycle."""

    def __init__(self, definitions: list[Axiom]) -> None:
        self._first: dict[Term, Axiom] = {}
        for axiom in definitions:
            if axiom.args[0].text not in _BUILT_IN:
                self._first.setdefault(axiom.args[0], axiom)
        self._faults: dict[Term, str] = {}  # why a first definition is not in use
        partial = {}
        for datatype in self._order_definitions():
            if datatype not in self._faults:
                bounds = self.of(self._first[datatype].args[1], False, {})
                if bounds.causes:
                    self._faults[datatype] = bounds.causes[0]
                    partial[datatype] = bounds
        self._partial = partial
        self._sets = DataRanges([a for name, a in self._first.items() if name not in self._faults])

    def defined(self) -> set[str]:
        return {datatype.text for datatype in self._first if datatype not in self._faults}

    def is_opaque(self, term: Term) -> bool:
        """Whether it is a datatype of whose literals we do not know the values."""
        is_unknown = term.kind == k.DATATYPE and term.text not in KNOWN_DATATYPES
        return is_unknown and term not in self._first

    def definition_fault(self, axiom: Term) -> str:
        """Why a DatatypeDefinition is not in use, or the empty string."""
        datatype = axiom.args[0]
        if datatype not in self._first:
            return f"{short_name(datatype.text)} is built in and cannot be defined"
        first = self._first[datatype]
        if first != axiom:
            place = f", at {first.location}" if first.location else ""
            return f"{short_name(datatype.text)} has a definition already{place}"
        return self._faults.get(datatype, "")

    def literal_fault(self, literal: Term, keep_opaque: bool) -> str:
        """Why a literal has no known value, or the empty string."""
        datatype = literal.args[0]
        if datatype in self._first:
            return f"{short_name(datatype.text)} is a defined datatype, which has no literals"
        if self.is_opaque(datatype) and not keep_opaque:
            return _opaque(datatype)
        return describe_ill_typed(literal) if try_value_of(literal) is None else ""

    def count(self, bound: Term, cap: int) -> int:
        """The size, up to `cap`, of a bound that holds nothing opaque."""
        return self._sets.value_set(bound).count(cap)

    def of(
        self, data_range: Term, keep_opaque: bool, partial: dict[Term, Bounds] | None = None
    ) -> Bounds:
        """`partial` gives the bounds of datatypes whose definitions are not exact."""
        partial = self._partial if partial is None else partial
        if data_range in partial:
            return partial[data_range]
        if data_range in self._faults:
            return RANGES.unknown(self._faults[data_range])
        if data_range.kind == k.DATATYPE:
            if data_range.text in UNIVERSAL:
                return exactly(ANY_LITERAL)
            is_unknown = self.is_opaque(data_range) and not keep_opaque
            is_unknown &= data_range.text not in DOCUMENTS
            return RANGES.unknown(_opaque(data_range)) if is_unknown else exactly(data_range)
        if data_range.kind == k.DATA_ONE_OF:
            return self._enumeration(data_range, keep_opaque)
        if data_range.kind == k.DATATYPE_RESTRICTION:
            return self._restriction(data_range, partial)
        operands = [self.of(arg, keep_opaque, partial) for arg in data_range.args]
        if operands == [exactly(arg) for arg in data_range.args]:
            return exactly(data_range)
        return RANGES.connect(data_range.kind, operands)

    def _enumeration(self, one_of: Term, keep_opaque: bool) -> Bounds:
        faults = {literal: self.literal_fault(literal, keep_opaque) for literal in one_of.args}
        if not any(faults.values()):
            return exactly(one_of)
        known = tuple(literal for literal, fault in faults.items() if not fault)
        lower = Term(k.DATA_ONE_OF, known) if known else NO_LITERAL
        return between(lower, ANY_LITERAL, filter(None, faults.values()))

    def _restriction(self, restriction: Term, partial: dict[Term, Bounds]) -> Bounds:
        """The facets that have a meaning still bound it from above."""
        base, *facets = restriction.args
        faults = {facet: _facet_fault(base, (facet,)) for facet in facets}
        good = tuple(facet for facet, fault in faults.items() if not fault)
        causes = [fault for fault in faults.values() if fault]
        if together := _facet_fault(base, good):
            good, causes = (), [*causes, together]
        if not causes:
            return exactly(restriction)
        upper = (
            Term(restriction.kind, (base, *good)) if good else self.of(base, False, partial).upper
        )
        return between(NO_LITERAL, upper, causes)

    def _order_definitions(self) -> list[Term]:
        """Each defined datatype after those it uses. Those on a cycle get their fault."""
        uses = {
            datatype: [term for term in subterms(axiom.args[1]) if term in self._first]
            for datatype, axiom in self._first.items()
        }
        while True:
            try:
                return list(TopologicalSorter(uses).static_order())
            except CycleError as error:
                for datatype in error.args[1]:
                    self._faults[datatype] = (
                        f"the definition of {short_name(datatype.text)} is cyclic"
                    )
                    uses[datatype] = []


def _facet_fault(base: Term, facets: tuple[Term, ...]) -> str:
    try:
        restriction_set(Term(k.DATATYPE_RESTRICTION, (base, *facets)))
    except DatatypeError as error:
        return str(error)
    return ""


def _opaque(datatype: Term) -> str:
    if datatype.text in DOCUMENTS:
        return f"whether two spellings of {short_name(datatype.text)} are one value is not known"
    if datatype.text in UNIVERSAL:
        return f"a literal of {short_name(datatype.text)} may stand for a value of any datatype"
    return f"the values of the datatype {short_name(datatype.text)} are not known"
