"""The grammars of OWL 2 EL, QL and RL: sections 2.2, 3.2 and 4.2 of the W3C's Profiles.

A grammar says, for each kind of place, which constructors may stand there and what places their
arguments are. Of a list of places, the last one serves all further arguments.
"""

from collections.abc import Iterator

from owl_alc.fragment.profiles.fault import Show
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import OWL, THING

Grammar = dict[str, dict[int, list[str]]]

# Each place is named by how a message ends: "ObjectUnionOf is not allowed as a superclass".
_ANY = ""
_SUB = " as a subclass"
_SUPER = " as a superclass"
_EQUIVALENT = " in an equivalence"
_DISJOINT = " in a disjointness"
_NAME = " where a named class is needed"
_THING = " where owl:Thing is needed"
_FILLER = " as a filler of this kind"  # a subclass, or owl:Thing


def _free(*kinds: int) -> dict[int, list[str]]:
    return {kind: [_ANY] for kind in kinds}


_IN_ALL = _free(
    *range(k.OBJECT_PROPERTY, k.ANONYMOUS_INDIVIDUAL),
    k.LANGUAGE,
    k.LITERAL,
    k.DATA_INTERSECTION_OF,
    k.SUB_OBJECT_PROPERTY_OF,
    k.EQUIVALENT_OBJECT_PROPERTIES,
    k.SUB_DATA_PROPERTY_OF,
    k.EQUIVALENT_DATA_PROPERTIES,
    k.DATA_PROPERTY_RANGE,
    k.DATATYPE_DEFINITION,
    k.DIFFERENT_INDIVIDUALS,
    k.OBJECT_PROPERTY_ASSERTION,
    k.DATA_PROPERTY_ASSERTION,
)
_IN_EL_AND_RL = _free(
    k.OBJECT_PROPERTY_CHAIN,
    k.TRANSITIVE_OBJECT_PROPERTY,
    k.FUNCTIONAL_DATA_PROPERTY,
    k.SAME_INDIVIDUAL,
    k.NEGATIVE_OBJECT_PROPERTY_ASSERTION,
    k.NEGATIVE_DATA_PROPERTY_ASSERTION,
)
_DOMAINS = (k.OBJECT_PROPERTY_DOMAIN, k.OBJECT_PROPERTY_RANGE, k.DATA_PROPERTY_DOMAIN)
# QL's overview has irreflexive properties, which its grammar omits. The OWL API allows them too.
_IN_QL_AND_RL = {
    **_free(
        k.OBJECT_INVERSE_OF,
        k.INVERSE_OBJECT_PROPERTIES,
        k.DISJOINT_OBJECT_PROPERTIES,
        k.DISJOINT_DATA_PROPERTIES,
        k.IRREFLEXIVE_OBJECT_PROPERTY,
        k.SYMMETRIC_OBJECT_PROPERTY,
        k.ASYMMETRIC_OBJECT_PROPERTY,
    ),
    **{kind: [_ANY, _SUPER] for kind in _DOMAINS},
    k.SUB_CLASS_OF: [_SUB, _SUPER],
    k.DISJOINT_CLASSES: [_DISJOINT],
    k.EQUIVALENT_CLASSES: [_EQUIVALENT],
}

_EL: Grammar = {
    _ANY: _IN_ALL
    | _IN_EL_AND_RL
    | _free(
        *(k.CLASS, k.OBJECT_INTERSECTION_OF, k.OBJECT_ONE_OF, k.DATA_ONE_OF),
        *(k.OBJECT_SOME_VALUES_FROM, k.OBJECT_HAS_VALUE, k.OBJECT_HAS_SELF),
        *(k.DATA_SOME_VALUES_FROM, k.DATA_HAS_VALUE),
        *(k.SUB_CLASS_OF, k.EQUIVALENT_CLASSES, k.DISJOINT_CLASSES, *_DOMAINS),
        *(k.REFLEXIVE_OBJECT_PROPERTY, k.HAS_KEY, k.CLASS_ASSERTION),
    )
}

_QL_SUB = _free(k.CLASS, k.DATA_SOME_VALUES_FROM) | {k.OBJECT_SOME_VALUES_FROM: [_ANY, _THING]}
_QL: Grammar = {
    _ANY: {
        **_IN_ALL,
        **_IN_QL_AND_RL,
        **_free(k.REFLEXIVE_OBJECT_PROPERTY),
        k.CLASS_ASSERTION: [_NAME, _ANY],
    },
    **dict.fromkeys([_SUB, _EQUIVALENT, _DISJOINT], _QL_SUB),
    _SUPER: {
        **_free(k.CLASS, k.DATA_SOME_VALUES_FROM),
        k.OBJECT_INTERSECTION_OF: [_SUPER],
        k.OBJECT_COMPLEMENT_OF: [_SUB],
        k.OBJECT_SOME_VALUES_FROM: [_ANY, _NAME],
    },
    **dict.fromkeys([_NAME, _THING], _free(k.CLASS)),
}

_RL_CLASSES = _free(k.CLASS, k.OBJECT_HAS_VALUE, k.DATA_HAS_VALUE)
_RL_SUB = {
    **_RL_CLASSES,
    **_free(k.OBJECT_ONE_OF, k.DATA_SOME_VALUES_FROM),
    k.OBJECT_INTERSECTION_OF: [_SUB],
    k.OBJECT_UNION_OF: [_SUB],
    k.OBJECT_SOME_VALUES_FROM: [_ANY, _FILLER],
}
_RL: Grammar = {
    _ANY: {
        **_IN_ALL,
        **_IN_EL_AND_RL,
        **_IN_QL_AND_RL,
        **_free(k.FUNCTIONAL_OBJECT_PROPERTY, k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY),
        **_free(k.ANONYMOUS_INDIVIDUAL),
        k.CLASS_ASSERTION: [_SUPER, _ANY],
        k.HAS_KEY: [_SUB, _ANY],
    },
    **dict.fromkeys([_SUB, _DISJOINT, _FILLER], _RL_SUB),
    _SUPER: {
        **_RL_CLASSES,
        **_free(k.DATA_ALL_VALUES_FROM, k.DATA_MAX_CARDINALITY),
        k.OBJECT_INTERSECTION_OF: [_SUPER],
        k.OBJECT_COMPLEMENT_OF: [_SUB],
        k.OBJECT_ALL_VALUES_FROM: [_ANY, _SUPER],
        k.OBJECT_MAX_CARDINALITY: [_ANY, _FILLER],
    },
    _EQUIVALENT: _RL_CLASSES | {k.OBJECT_INTERSECTION_OF: [_EQUIVALENT]},
}

GRAMMARS = {"EL": _EL, "QL": _QL, "RL": _RL}


def grammar_faults(axiom: Term, profile: str, show: Show) -> Iterator[str]:
    """Of a logical axiom. What lies inside a constructor that is refused is not looked at."""
    grammar = GRAMMARS[profile]
    todo = [(axiom, _ANY)]
    for term, place in todo:
        places = grammar[place].get(term.kind)
        refused = k.NAMES[term.kind] if places is None else _refused(term, place, profile, show)
        if refused:
            is_known = any(term.kind in kinds for kinds in grammar.values())
            yield f"OWL 2 {profile} does not allow {refused}{place if is_known else ''}"
        elif places is not None and term.args:
            todo += zip(term.args, places + places[-1:] * len(term.args), strict=False)


def _refused(term: Term, place: str, profile: str, show: Show) -> str:
    """The conditions that the tables cannot state."""
    kind = term.kind
    if profile == "EL" and kind in (k.OBJECT_ONE_OF, k.DATA_ONE_OF) and len(term.args) > 1:
        return f"{k.NAMES[kind]} with more than one member"
    if place == _THING and term != THING:
        return show(term)
    if profile != "RL":
        return ""
    if kind == k.CLASS and term == THING and place != _FILLER:
        return "owl:Thing"
    if kind in (k.OBJECT_PROPERTY, k.DATA_PROPERTY) and term.text.startswith(OWL):
        return "owl:" + term.text.removeprefix(OWL)
    if kind in (k.OBJECT_MAX_CARDINALITY, k.DATA_MAX_CARDINALITY):
        return "" if term.text.lstrip("0") in ("", "1") else f"{k.NAMES[kind]} above 1"
    return ""
