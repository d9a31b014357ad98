"""The chosen kinds of inference, as what `infer` writes."""

from hashlib import blake2b

from owl_alc.adapters import inferences as i
from owl_alc.adapters.inferences import Inferences
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom
from owl_alc.owl.vocabulary import OWL, RDFS
from owl_alc.session.session import Session
from owl_alc.writeback import links

_PREDICATES = {
    k.SUB_OBJECT_PROPERTY_OF: i.SUB_PROPERTY_OF,
    k.SUB_DATA_PROPERTY_OF: i.SUB_PROPERTY_OF,
    k.EQUIVALENT_OBJECT_PROPERTIES: i.EQUIVALENT_PROPERTY,
    k.EQUIVALENT_DATA_PROPERTIES: i.EQUIVALENT_PROPERTY,
    k.INVERSE_OBJECT_PROPERTIES: OWL + "inverseOf",
    k.DISJOINT_CLASSES: OWL + "disjointWith",
    k.OBJECT_PROPERTY_DOMAIN: RDFS + "domain",
    k.DATA_PROPERTY_DOMAIN: RDFS + "domain",
    k.OBJECT_PROPERTY_RANGE: RDFS + "range",
    k.DATA_PROPERTY_RANGE: RDFS + "range",
}


def inferences_of(session: Session, kinds: tuple[str, ...], direct: bool) -> Inferences:
    kernel, found = session.kernel, Inferences()
    if "classes" in kinds:
        found.links[i.SUB_CLASS_OF] = links.superclasses(kernel.taxonomy(), direct)
        found.links[i.EQUIVALENT_CLASS] = links.equivalent_classes(kernel.taxonomy())
    if "types" in kinds:
        found.links[i.TYPE] = links.types(kernel, direct)
    if "same" in kinds:
        found.links[i.SAME_AS] = links.equivalents(kernel.same_individuals())
    if "values" in kinds:
        links.add_object_values(found, kernel)
        links.add_data_values(found, kernel)
    for kind in kinds:
        if kind not in ("classes", "types", "same", "values"):
            _add_axioms(found, session, kind, direct)
    return found


def _add_axioms(found: Inferences, session: Session, kind: str, direct: bool) -> None:
    from owl_alc.results.inferences.entailed import entailed
    from owl_alc.results.inferences.unstated import unstated

    axioms = entailed(session.entailments, kind, direct)
    if kind == "relations":  # the graph's own restrictions have other blank nodes
        for axiom in unstated(axioms, session.ontology.axioms):
            _add_restriction(found, axiom)
        return
    for axiom in axioms:
        _link(found, axiom.args[0].text, _PREDICATES[axiom.kind], axiom.args[1].text)


def _add_restriction(found: Inferences, axiom: Axiom) -> None:
    """Its blank node depends on the three names alone, so that a second call adds nothing."""
    cls, (prop, filler) = axiom.args[0].text, (term.text for term in axiom.args[1].args)
    node = i.BLANK + "r" + blake2b(ascii((cls, prop, filler)).encode(), digest_size=12).hexdigest()
    _link(found, cls, i.SUB_CLASS_OF, node)
    _link(found, node, i.TYPE, OWL + "Restriction")
    _link(found, node, OWL + "onProperty", prop)
    _link(found, node, OWL + "someValuesFrom", filler)


def _link(found: Inferences, subject: str, predicate: str, value: str) -> None:
    objects = found.links.setdefault(predicate, {})
    objects[subject] = [*objects.get(subject, ()), value]  # equivalent classes share one list
