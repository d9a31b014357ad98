"""The inferences of some kinds that an ontology does not state in so many words."""

from collections.abc import Hashable, Iterable, Iterator

from owl_alc.datatypes.literals import try_value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term
from owl_alc.results.inferences.kinds import USUAL
from owl_alc.results.novelty import Novelty
from owl_alc.session.session import Session

_SYMMETRIC = (
    k.EQUIVALENT_CLASSES,
    k.DISJOINT_CLASSES,
    k.EQUIVALENT_OBJECT_PROPERTIES,
    k.EQUIVALENT_DATA_PROPERTIES,
    k.INVERSE_OBJECT_PROPERTIES,
    k.SAME_INDIVIDUAL,
)


def new_axioms(session: Session, kinds: tuple[str, ...], direct: bool) -> list[Axiom]:
    """Each once, by kind. Of the direct hierarchy, they are those that the tree marks."""
    found: list[Axiom] = []
    kernel, stated = session.kernel, session.ontology.axioms
    if direct and (usual := [kind for kind in kinds if kind in USUAL]):
        hierarchy = Novelty(stated, kernel.taxonomy(), kernel.types()).axioms()
        found += [a for a in hierarchy if USUAL[a.kind == k.CLASS_ASSERTION] in usual]
        kinds = tuple(kind for kind in kinds if kind not in USUAL)
    if kinds:
        from owl_alc.results.inferences.entailed import entailed

        axioms = (axiom for kind in kinds for axiom in entailed(session.entailments, kind, direct))
        found += unstated(axioms, stated)
    return found


def unstated(axioms: Iterable[Axiom], stated: list[Axiom]) -> Iterator[Axiom]:
    """A symmetric axiom is given one way round."""
    known: set[Hashable] = set()
    groups: dict[tuple[int, Term], set[int]] = {}  # the stated symmetric axioms that have a member
    for number, axiom in enumerate(stated):
        if axiom.kind in _SYMMETRIC:
            for member in axiom.args:
                groups.setdefault((axiom.kind, member), set()).add(number)
        known.add(_key(axiom))
    for axiom in axioms:
        key = _key(axiom)
        if axiom.kind in _SYMMETRIC and axiom.args[0] != axiom.args[1]:
            left, right = (groups.get((axiom.kind, member), set()) for member in axiom.args)
            if not left.isdisjoint(right):
                continue
        if key not in known:
            known.add(key)
            yield axiom


def _key(axiom: Axiom) -> Hashable:
    if axiom.kind == k.DATA_PROPERTY_ASSERTION:  # 1, 01 and 1.0 are one value
        return axiom.args[0], axiom.args[1], try_value_of(axiom.args[2])
    return (axiom.kind, frozenset(axiom.args)) if axiom.kind in _SYMMETRIC else axiom
