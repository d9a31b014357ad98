"""Any axiom, as axioms within the logic that it implies."""

from functools import cached_property

from owl_alc.datatypes.known_datatypes import short_name
from owl_alc.fragment.global_restrictions import RoleStructure
from owl_alc.fragment.weakening import reasons
from owl_alc.fragment.weakening.bounds import CLASSES, exactly
from owl_alc.fragment.weakening.classes import BOTTOM_PROPERTIES, TOP_PROPERTIES, ClassBounds, plain
from owl_alc.fragment.weakening.inclusions import Consequences
from owl_alc.fragment.weakening.opacity import Opacity
from owl_alc.fragment.weakening.properties import weaken_property_axiom
from owl_alc.fragment.weakening.ranges import RangeBounds
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms
from owl_alc.owl.vocabulary import NOTHING, TOP_DATA_PROPERTY

_MOST_CAUSES = 3


class Weakener:
    """Weakens in the context of an ontology. A reason is empty if nothing is lost."""

    def __init__(self, axioms: list[Axiom], is_alc: bool, roles: RoleStructure) -> None:
        self._axioms = axioms
        definitions = [] if is_alc else [a for a in axioms if a.kind == k.DATATYPE_DEFINITION]
        self._ranges = RangeBounds(definitions)
        self._classes = ClassBounds(is_alc, roles, self._ranges, self._keeps_opaque)
        self._has_opaque = False

    def defined_datatypes(self) -> set[str]:
        """The IRIs of those whose definitions are in use."""
        return self._ranges.defined()

    def weaken(self, axiom: Axiom) -> tuple[list[Term], str]:
        self._watch_for_opaque(axiom)
        out = Consequences(self._classes)
        _weaken(axiom, out)
        return list(dict.fromkeys(out.parts)), _reason(out.causes)

    def rewrite_question(self, axiom: Axiom) -> tuple[list[Term], str]:
        if axiom.kind == k.RULE:
            return [], "the entailment of rules is not supported"
        if axiom.kind == k.DATATYPE_DEFINITION and not self._classes.is_alc:
            causes = [cause for side in axiom.args for cause in self._ranges.of(side, False).causes]
            return [axiom], _reason(causes)
        return self.weaken(axiom)

    def rewrite_class(self, cls: Term) -> tuple[Term, str]:
        self._watch_for_opaque(cls)
        bounds = self._classes.of(cls)
        return bounds.upper, _reason(list(bounds.causes))

    def why_undecided(self, question: Term, in_use: list[Axiom]) -> str:
        """Why the answer, about an axiom or a class, may hang on what an opaque datatype means."""
        if not self._has_opaque or all(part.kind != k.DATA_PROPERTY for part in subterms(question)):
            return ""
        if question in in_use:
            return ""
        opacity = Opacity(self._ranges.is_opaque)
        opacity.add(in_use)
        opacity.add([question], (False,) if k.is_logical_axiom(question.kind) else (True, False))
        at_stake = {short_name(datatype.text) for datatype in opacity.sensitive().values()}
        return _reason(
            [f"the values of the datatype {name} are not known" for name in sorted(at_stake)]
        )

    def _watch_for_opaque(self, term: Term) -> None:
        """Most ontologies have no opaque datatype, and are spared the analysis."""
        if not self._has_opaque and not self._classes.is_alc:
            self._has_opaque = any(map(self._ranges.is_opaque, subterms(term)))

    def _keeps_opaque(self, prop: Term) -> bool:
        return self._has_opaque and prop != TOP_DATA_PROPERTY and prop not in self._sensitive

    @cached_property
    def _sensitive(self) -> dict[Term, Term]:
        opacity = Opacity(self._ranges.is_opaque)
        opacity.add(axiom for axiom in self._axioms if k.is_logical_axiom(axiom.kind))
        return opacity.sensitive()


def _reason(causes: list[str]) -> str:
    return "; ".join(list(dict.fromkeys(causes))[:_MOST_CAUSES])


def _weaken(axiom: Axiom, out: Consequences) -> None:
    kind, args = axiom.kind, axiom.args
    if kind <= k.DISJOINT_UNION:
        _class_axiom(axiom, out)
    elif kind <= k.FUNCTIONAL_DATA_PROPERTY:
        weaken_property_axiom(axiom, out)
    elif kind == k.CLASS_ASSERTION:
        out.membership(*args)
    elif kind == k.OBJECT_PROPERTY_ASSERTION:
        out.edge(*args)
    elif kind in (k.DATA_PROPERTY_ASSERTION, k.NEGATIVE_DATA_PROPERTY_ASSERTION):
        _data_assertion(axiom, out)
    elif out.classes.is_alc:
        _beyond_alc(axiom, out)
    elif kind == k.RULE:
        from owl_alc.fragment.weakening.swrl import weaken_rule

        weaken_rule(axiom, out)
    elif kind == k.HAS_KEY:
        # All individuals share the values of the top data property, so it tells none apart.
        if (cls := out.lower(out.classes.of(args[0]))) != NOTHING:
            out.keep(kind, cls, *(prop for prop in args[1:] if prop != TOP_DATA_PROPERTY))
    elif fault := out.classes.ranges.definition_fault(axiom):
        out.causes.append(fault)
    else:
        out.parts.append(axiom)


def _class_axiom(axiom: Axiom, out: Consequences) -> None:
    bounds = [out.classes.of(cls) for cls in axiom.args]
    forms = [each.upper for each in bounds]
    if axiom.kind == k.SUB_CLASS_OF:
        out.inclusion(*axiom.args)
    elif not any(each.causes for each in bounds) and len(set(forms)) == len(forms):
        out.keep(axiom.kind, *forms)
    elif axiom.kind == k.EQUIVALENT_CLASSES:
        out.equivalence(axiom.args)
    elif axiom.kind == k.DISJOINT_CLASSES:
        out.disjointness(axiom.args)
    else:
        out.equivalence([axiom.args[0], CLASSES.disjunction(axiom.args[1:])])
        out.disjointness(axiom.args[1:])


def _data_assertion(axiom: Axiom, out: Consequences) -> None:
    prop, subject, literal = axiom.args
    if out.classes.is_alc and prop not in TOP_PROPERTIES + BOTTOM_PROPERTIES:
        out.causes.append(reasons.beyond_alc(axiom.kind))
        return
    has_value = Term(k.DATA_HAS_VALUE, (prop, literal))
    if out.classes.of(has_value) == exactly(has_value):
        out.parts.append(axiom)
    elif axiom.kind == k.DATA_PROPERTY_ASSERTION:
        out.membership(has_value, subject)
    else:
        out.membership(CLASSES.negation(has_value), subject)


def _beyond_alc(axiom: Axiom, out: Consequences) -> None:
    """Identity, keys, rules and the like give ALC nothing, unless they are trivial."""
    kind, first = axiom.kind, plain(axiom.args[0])
    is_negative = kind == k.NEGATIVE_OBJECT_PROPERTY_ASSERTION
    if is_negative and first in TOP_PROPERTIES:
        out.membership(NOTHING, axiom.args[1])
        return
    is_trivial = (
        (is_negative and first in BOTTOM_PROPERTIES)
        or (kind == k.SAME_INDIVIDUAL and len(set(axiom.args)) == 1)
        or (kind == k.DIFFERENT_INDIVIDUALS and len(axiom.args) == 1)
        or (kind == k.HAS_KEY and out.classes.of(first).upper == NOTHING)
    )
    if not is_trivial:
        out.causes.append(reasons.beyond_alc(kind))
