"""OWL 2 DL's rules on names: sections 5.1 to 5.6 and 5.8.1 of the Structural Specification."""

from collections.abc import Iterator

from owl_alc.datatypes.known_datatypes import short_name
from owl_alc.fragment.profiles.datatypes import DATATYPE_MAP
from owl_alc.fragment.profiles.fault import Fault, Show
from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Axiom, Term, named
from owl_alc.owl.vocabulary import OWL, RDFS, STANDARD_PREFIXES

RESERVED = tuple(STANDARD_PREFIXES.values())

_BUILT_IN = {named(k.DATATYPE, iri) for iri in DATATYPE_MAP} | {
    named(kind, namespace + name)
    for kind, namespace, names in [
        (k.CLASS, OWL, "Thing Nothing"),
        (k.OBJECT_PROPERTY, OWL, "topObjectProperty bottomObjectProperty"),
        (k.DATA_PROPERTY, OWL, "topDataProperty bottomDataProperty"),
        (k.ANNOTATION_PROPERTY, RDFS, "label comment seeAlso isDefinedBy"),
        (k.ANNOTATION_PROPERTY, OWL, "deprecated versionInfo priorVersion"),
        (k.ANNOTATION_PROPERTY, OWL, "backwardCompatibleWith incompatibleWith"),
    ]
    for name in names.split()
}
_KINDS = {
    k.CLASS: "a class",
    k.OBJECT_PROPERTY: "an object property",
    k.DATA_PROPERTY: "a data property",
    k.ANNOTATION_PROPERTY: "an annotation property",
    k.NAMED_INDIVIDUAL: "an individual",
    k.DATATYPE: "a datatype",
}
# One name may have at most one kind of each of these.
_RIVALS = [(k.CLASS, k.DATATYPE), (k.OBJECT_PROPERTY, k.DATA_PROPERTY, k.ANNOTATION_PROPERTY)]
# In RDF these types declare an object property too (table 6 of the Mapping to RDF Graphs).
_DECLARING = (
    k.INVERSE_FUNCTIONAL_OBJECT_PROPERTY,
    k.TRANSITIVE_OBJECT_PROPERTY,
    k.SYMMETRIC_OBJECT_PROPERTY,
)


def declarations(ontology: Ontology) -> dict[Term, Axiom]:
    """Each entity that the source itself declares, with its first declaration."""
    guessed = set(ontology.guessed)
    declared: dict[Term, Axiom] = {}
    for axiom in ontology.axioms:
        if axiom.kind in (_DECLARING if axiom.args[0] in guessed else (k.DECLARATION,)):
            declared.setdefault(axiom.args[0], axiom)
    return declared


def entity_faults(
    first_uses: dict[Term, Axiom], declared: dict[Term, Axiom], show: Show, doubt: str
) -> Iterator[Fault]:
    """One fault for each name, since one edit mends it. `doubt` goes after "not declared"."""
    seen: dict[str, list[Term]] = {}
    for entity, axiom in (declared | first_uses | declared).items():  # the declared ones first
        if entity in _BUILT_IN:
            continue
        kind = _KINDS[entity.kind]
        if entity.text.startswith(RESERVED):
            if entity.kind != k.DATATYPE:  # which has a fault of its own, wherever it is used
                yield (
                    axiom,
                    f"{short_name(entity.text)} is reserved vocabulary, and cannot be {kind}",
                )
            continue
        others = seen.setdefault(entity.text, [])
        rival = next((other for other in others if _are_rivals(entity, other)), None)
        if rival is not None:
            place = (declared.get(rival) or first_uses[rival]).location
            other = _KINDS[rival.kind] + (f" ({place})" if place else "")
            yield axiom, f"{show(entity)} cannot be both {kind} and {other}"
        elif entity not in declared and entity.kind != k.NAMED_INDIVIDUAL:
            yield axiom, f"{show(entity)} is not declared as {kind}{doubt}"
        others.append(entity)


def _are_rivals(entity: Term, other: Term) -> bool:
    return any(entity.kind in kinds and other.kind in kinds for kinds in _RIVALS)
