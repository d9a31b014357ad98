"""A few data values that stand for all: the ontology cannot tell any other from one of these."""

from owl_alc.datatypes.data_ranges import DataRanges
from owl_alc.datatypes.literals import literal_of, try_value_of
from owl_alc.datatypes.sets import ALL
from owl_alc.errors import UnsupportedAxiomError
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms


def representatives(axioms: list[Axiom], each: int) -> list[Term]:
    """The literals of the axioms, and `each` others from every part that their ranges cut out."""
    terms = {term: None for axiom in axioms for term in subterms(axiom)}
    if any(term.kind == k.BUILT_IN_ATOM for term in terms):
        raise UnsupportedAxiomError(
            "the question cannot be decided: it is a key on data, and a rule has a built-in"
        )
    ranges = DataRanges([axiom for axiom in axioms if axiom.kind == k.DATATYPE_DEFINITION])
    literals = [term for term in terms if term.kind == k.LITERAL and try_value_of(term) is not None]
    told = ranges.value_set(Term(k.DATA_ONE_OF, tuple(literals)))
    parts = [ALL.intersection(told.complement())]
    for term in terms:
        if term.kind in (k.DATATYPE, k.DATATYPE_RESTRICTION):
            inside = ranges.value_set(term)
            halves = [
                part.intersection(by) for part in parts for by in (inside, inside.complement())
            ]
            parts = [part for part in halves if not part.is_empty()]
    return literals + [literal_of(value) for part in parts for value in part.values(each)]
