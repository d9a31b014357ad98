"""The part of an ontology that a logic can use, and what that leaves out.

Nearly every axiom passes a quick screen as it is. The rest go to `weakening`, which loads only
then, and puts in their place what they imply within the logic.
"""

from collections.abc import Callable
from typing import TYPE_CHECKING, Final, final

from mypy_extensions import i64

from owl_alc.datatypes.known_datatypes import KNOWN_DATATYPES, DatatypeError
from owl_alc.datatypes.literals import try_value_of
from owl_alc.errors import UnsupportedAxiomError
from owl_alc.fragment.global_restrictions import LONGEST_COUNT, RoleStructure, shapes_roles
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Omission
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import (
    BOTTOM_DATA_PROPERTY,
    BOTTOM_OBJECT_PROPERTY,
    NOTHING,
    THING,
    TOP_DATA_PROPERTY,
    TOP_OBJECT_PROPERTY,
)
from owl_alc.runtime.control import Control

if TYPE_CHECKING:
    from owl_alc.fragment.weakening.axioms import Weakener

_POLL_INTERVAL: Final = 4096
_BUILT_IN: Final = frozenset(
    [
        THING,
        NOTHING,
        TOP_OBJECT_PROPERTY,
        BOTTOM_OBJECT_PROPERTY,
        TOP_DATA_PROPERTY,
        BOTTOM_DATA_PROPERTY,
    ]
)
_TOP_DATA: Final = TOP_DATA_PROPERTY.text
_TOP_OBJECT: Final = TOP_OBJECT_PROPERTY.text
_BOTTOM_OBJECT: Final = BOTTOM_OBJECT_PROPERTY.text


@final
class Fragment:
    """The axioms in use, and the source axioms that are not used in full.

    Declarations pass through, and a name that weakening removes from an axiom gets one.
    """

    def __init__(self, source: list[Axiom], logic: str, control: Control) -> None:
        self.axioms: list[Axiom] = []
        self.omissions: list[Omission] = []
        self._source = source
        self._is_alc = logic == "alc"
        self._in_el: Callable[[Term], bool] | None = None
        if logic == "el":
            from owl_alc.fragment.el import in_el

            self._in_el = in_el
        shaping = [] if self._is_alc else [axiom for axiom in source if shapes_roles(axiom.kind)]
        self._roles = RoleStructure(shaping, control)
        self._weakener: Weakener | None = None
        self._origins: dict[int, Axiom] = {}  # by identity, since equal axioms may differ in place
        self._declared: set[Term] = set()
        self._defined: set[str] = set()
        if not self._is_alc and any(axiom.kind == k.DATATYPE_DEFINITION for axiom in source):
            self._defined = self.weakener().defined_datatypes()

    def origin(self, used: Axiom) -> Axiom:
        """The source axiom behind one of `axioms`."""
        return self._origins.get(id(used), used)

    def passes(self, term: Term) -> bool:
        """Whether the logic surely has an axiom or expression as it stands."""
        if self._is_alc:
            return _in_alc(term)
        return self._in_owl_dl(term) and (self._in_el is None or self._in_el(term))

    def _in_owl_dl(self, term: Term) -> bool:
        return _in_owl_dl(term, self._roles, self._defined)

    def rewrite(self, axiom: Axiom, is_question: bool) -> tuple[list[Term], str]:
        """What an axiom implies within the logic, and why that is less, if it is."""
        weakener = self.weakener()
        parts: list[Term] = [axiom]
        reason = ""
        if self._in_el is None or not self._in_owl_dl(axiom):
            parts, reason = (
                weakener.rewrite_question(axiom) if is_question else weakener.weaken(axiom)
            )
        if self._in_el is None:
            return parts, reason
        from owl_alc.fragment.el import to_el

        within = [to_el(part) for part in parts]
        reasons = [why for why in [reason, *(why for _, why in within)] if why]
        return [each for own, _ in within for each in own], reasons[0] if reasons else ""

    def rewrite_class(self, cls: Term) -> tuple[Term, str]:
        """An equivalent class within the logic, or why there is none."""
        cls, reason = self.weakener().rewrite_class(cls)
        if self._in_el is None or reason:
            return cls, reason
        from owl_alc.fragment.el import why_not_el

        return cls, why_not_el(cls)

    def weakener(self) -> "Weakener":
        if self._weakener is None:
            from owl_alc.fragment.weakening.axioms import Weakener

            self._weakener = Weakener(self._source, self._is_alc, self._roles)
            self._declared = {each.args[0] for each in self._source if each.kind == k.DECLARATION}
        return self._weakener

    def add_weakened(self, axiom: Axiom) -> None:
        parts, reason = self.rewrite(axiom, False)
        if reason:
            self.omissions.append(Omission(axiom, reason))
        if len(parts) == 1 and parts[0] == axiom:
            self.axioms.append(axiom)
            return
        kept = {term for part in parts for term in subterms(part)}
        for term in subterms(axiom):
            is_lost = term.kind < k.DATATYPE and term not in kept and term not in self._declared
            if is_lost and term not in _BUILT_IN:
                self._declared.add(term)
                parts.append(Term(k.DECLARATION, (term,)))
        for part in parts:
            annotations = () if reason or part.kind == k.DECLARATION else axiom.annotations
            used = Axiom(part.kind, part.args, annotations, axiom.source, axiom.line)
            self.axioms.append(used)
            self._origins[id(used)] = axiom

    def check_opaque(self, question: Term) -> None:
        """Refuse a question that would make an opaque datatype matter."""
        if self._weakener is not None and not self._is_alc:
            _refuse(self._weakener.why_undecided(question, self.axioms))


def select(axioms: list[Axiom], logic: str, control: Control) -> Fragment:
    """What `logic`, "el", "alc" or "full", can use of these axioms."""
    fragment = Fragment(axioms, logic, control)
    until_poll: i64 = _POLL_INTERVAL
    for axiom in axioms:
        if axiom.kind < k.SUB_CLASS_OF or fragment.passes(axiom):
            fragment.axioms.append(axiom)
            until_poll -= 1
        else:
            fragment.add_weakened(axiom)
            until_poll -= 64
        if until_poll <= 0:
            until_poll = _POLL_INTERVAL
            control.poll()
    return fragment


def question(axioms: list[Axiom], fragment: Fragment, logic: str) -> list[Axiom]:
    """The logical axioms, as equivalent ones within the logic, or `UnsupportedAxiomError`."""
    asked: list[Axiom] = []
    for axiom in axioms:
        if axiom.kind < k.SUB_CLASS_OF:
            continue
        if fragment.passes(axiom) or (logic == "full" and _is_put_to_individuals(axiom.kind)):
            asked.append(axiom)
        else:
            parts, reason = fragment.rewrite(axiom, True)
            _refuse(reason, axiom.location)
            asked += [Axiom(part.kind, part.args, (), axiom.source, axiom.line) for part in parts]
    for axiom in asked:
        fragment.check_opaque(axiom)
    return asked


def question_class(cls: Term, fragment: Fragment, logic: str) -> Term:
    """An equivalent class within the fragment's logic, or `UnsupportedAxiomError`."""
    if not fragment.passes(cls):
        cls, reason = fragment.rewrite_class(cls)
        _refuse(reason)
    fragment.check_opaque(cls)
    return cls


def _refuse(reason: str, location: str | None = None) -> None:
    if reason:
        place = f"{location}: " if location else ""
        raise UnsupportedAxiomError(f"{place}the question cannot be decided: {reason}")


def _is_put_to_individuals(kind: i64) -> bool:
    """Questions of these kinds are tested on fresh individuals, so no restriction applies."""
    return kind == k.SUB_OBJECT_PROPERTY_OF or _needs_simple_roles(kind)


def _needs_simple_roles(kind: i64) -> bool:
    return kind in (
        k.FUNCTIONAL_OBJECT_PROPERTY,
        k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
        k.IRREFLEXIVE_OBJECT_PROPERTY,
        k.ASYMMETRIC_OBJECT_PROPERTY,
        k.DISJOINT_OBJECT_PROPERTIES,
    )


def _in_alc(term: Term) -> bool:
    kind = term.kind
    if kind in (k.CLASS, k.NAMED_INDIVIDUAL, k.ANONYMOUS_INDIVIDUAL):
        return True
    if kind == k.OBJECT_PROPERTY:
        return term.text not in (_TOP_OBJECT, _BOTTOM_OBJECT)
    if kind not in (
        k.SUB_CLASS_OF,
        k.OBJECT_SOME_VALUES_FROM,
        k.OBJECT_INTERSECTION_OF,
        k.CLASS_ASSERTION,
        k.OBJECT_PROPERTY_ASSERTION,
        k.OBJECT_ALL_VALUES_FROM,
        k.OBJECT_UNION_OF,
        k.OBJECT_COMPLEMENT_OF,
        k.EQUIVALENT_CLASSES,
        k.DISJOINT_CLASSES,
        k.DISJOINT_UNION,
        k.OBJECT_PROPERTY_DOMAIN,
        k.OBJECT_PROPERTY_RANGE,
    ):
        return False
    return all(_in_alc(arg) for arg in term.args)


def _in_owl_dl(term: Term, roles: RoleStructure, defined: set[str]) -> bool:
    kind = term.kind
    if kind == k.DATA_PROPERTY:
        return term.text != _TOP_DATA
    if kind == k.DATATYPE:
        return term.text in KNOWN_DATATYPES or term.text in defined
    if kind < k.LITERAL:
        return True
    if kind == k.LITERAL:
        is_known = term.args[0].kind == k.LANGUAGE or term.args[0].text in KNOWN_DATATYPES
        return is_known and try_value_of(term) is not None
    if kind == k.SUB_DATA_PROPERTY_OF:
        return term.args[0].text != _TOP_DATA
    return all(_in_owl_dl(arg, roles, defined) for arg in term.args) and _is_allowed(term, roles)


def _is_allowed(term: Term, roles: RoleStructure) -> bool:
    """The conditions on one constructor, whose arguments are in order."""
    kind = term.kind
    if kind == k.OBJECT_HAS_SELF or _needs_simple_roles(kind):
        return all(roles.is_simple(prop) for prop in term.args)
    if k.OBJECT_MIN_CARDINALITY <= kind <= k.OBJECT_EXACT_CARDINALITY:
        return roles.is_simple(term.args[0]) and len(term.text) <= LONGEST_COUNT
    if k.DATA_SOME_VALUES_FROM <= kind <= k.DATA_EXACT_CARDINALITY:
        return len(term.args) == 2 and len(term.text) <= LONGEST_COUNT
    if kind == k.SUB_OBJECT_PROPERTY_OF and term.args[0].kind == k.OBJECT_PROPERTY_CHAIN:
        return term not in roles.irregular
    if kind == k.DATATYPE_RESTRICTION:
        from owl_alc.datatypes.facets import restriction_set

        try:
            restriction_set(term)
        except DatatypeError:
            return False
    return kind not in (k.DATATYPE_DEFINITION, k.RULE)
