"""Rewrites the triples of OWL 1.1, and of the drafts of OWL 2, as the standard has them.

The synonyms are those that the OWL API knows.
"""

from owl_alc.owl.reserved_words import DRAFTS, split
from owl_alc.owl.vocabulary import OWL, RDF, SWRL, XSD
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.graph import Graph
from owl_alc.syntax.rdf.triples import NONE, Triples

_SYNONYMS = {
    name: word
    for word, names in [
        (w.TYPE, "declaredAs"),
        (w.ON_CLASS, "valuesFrom cardinalityType"),
        (w.DATATYPE_COMPLEMENT_OF, "dataComplementOf"),
        (w.INVERSE_OF, "inverseObjectPropertyExpression"),
        (w.SUB_PROPERTY_OF, "subObjectPropertyOf subDataPropertyOf"),
        (w.DOMAIN, "objectPropertyDomain dataPropertyDomain"),
        (w.RANGE, "objectPropertyRange dataPropertyRange"),
        (w.PROPERTY_DISJOINT_WITH, "disjointObjectProperties disjointDataProperties"),
        (w.EQUIVALENT_PROPERTY, "equivalentObjectProperty equivalentDataProperty"),
        (w.ASYMMETRIC_PROPERTY, "AntisymmetricProperty"),
        (w.FUNCTIONAL_PROPERTY, "FunctionalObjectProperty FunctionalDataProperty"),
        (w.RESTRICTION, "ObjectRestriction DataRestriction"),
        (w.NEGATIVE_PROPERTY_ASSERTION, "NegativeObjectPropertyAssertion"),
        (w.NEGATIVE_PROPERTY_ASSERTION, "NegativeDataPropertyAssertion"),
        (w.ANNOTATED_SOURCE, "subject"),
        (w.ANNOTATED_PROPERTY, "predicate"),
        (w.ANNOTATED_TARGET, "object"),
    ]
    for name in names.split()
}
_SELF, _CHAIN = "SelfRestriction", "propertyChain"  # these had another shape, too
_REIFYING = {"subject": 0, "predicate": 1, "object": 2}
_RESHAPED = {w.AXIOM, w.NEGATIVE_PROPERTY_ASSERTION, w.ON_DATA_RANGE, w.SUB_PROPERTY_OF}

# The drafts' namespaces had every word, and OWL's own had the facets. Of namesakes, OWL's wins.
_STANDARD = {
    split(iri)[1]: word
    for word, iri in sorted(enumerate(w.IRIS), key=lambda item: item[1].startswith(OWL))
    if not iri.startswith(SWRL) and word != w.PREFERRED_LABEL
}


def modernise(triples: Triples, doubtful: list[int]) -> dict[str, int]:
    """`doubtful` has all the nodes that may be words of a draft. Returns those, with a line."""
    words: dict[int, int] = {}
    shapes: dict[int, str] = {}
    for node in doubtful:
        namespace, local = split(triples.texts[node])
        if namespace != OWL and namespace not in DRAFTS:
            continue
        word = _SYNONYMS.get(local, _STANDARD.get(local, NONE))
        if local in (_SELF, _CHAIN):
            shapes[node] = local
        elif word != NONE and (namespace in DRAFTS or local in _SYNONYMS or w.is_facet(word)):
            words[node] = word
    drafted = words.keys() | shapes.keys()
    lines: dict[str, int] = {}
    if drafted:
        for triple in triples.mentioning(drafted):
            for node in sorted(drafted & {triples.predicates[triple], triples.objects[triple]}):
                lines.setdefault(triples.texts[node], triples.lines[triple])
        _rename(triples, words, shapes)
    if drafted or RDF + "subject" in triples.iris or triples.has_blank_subject(w.SUB_PROPERTY_OF):
        _reshape(triples, {node for node in shapes if shapes[node] == _CHAIN})
    return lines


def _rename(triples: Triples, words: dict[int, int], shapes: dict[int, str]) -> None:
    for triple in triples.mentioning(words.keys() | shapes.keys()):
        predicate, value = triples.predicates[triple], triples.objects[triple]
        predicate = triples.predicates[triple] = words.get(predicate, predicate)
        if predicate == w.TYPE and shapes.get(value) == _SELF:
            triples.predicates[triple] = w.HAS_SELF
            triples.objects[triple] = triples.literal("true", XSD + "boolean")
        elif w.is_reserved_predicate(predicate):  # an annotation's value stays as it is
            subject = triples.subjects[triple]
            triples.subjects[triple] = (
                subject if predicate == w.TYPE else words.get(subject, subject)
            )
            triples.objects[triple] = words.get(value, value)


def _reshape(triples: Triples, chain_words: set[int]) -> None:
    graph = Graph(triples, "")
    reifying = {triples.iris.get(RDF + name, NONE): place for name, place in _REIFYING.items()}
    reifying |= {w.ANNOTATED_SOURCE + place: place for place in _REIFYING.values()}
    for triple in triples.mentioning(_RESHAPED):
        subject, predicate = triples.subjects[triple], triples.predicates[triple]
        value = triples.objects[triple]
        if predicate == w.TYPE and value in (w.AXIOM, w.NEGATIVE_PROPERTY_ASSERTION):
            first = w.ANNOTATED_SOURCE if value == w.AXIOM else w.SOURCE_INDIVIDUAL
            for part in graph.about(subject):
                if triples.predicates[part] in reifying:
                    word = first + reifying[triples.predicates[part]]
                    is_data = word == w.TARGET_INDIVIDUAL and triples.is_literal(
                        triples.objects[part]
                    )
                    triples.predicates[part] = w.TARGET_VALUE if is_data else word
        elif predicate == w.ON_DATA_RANGE:
            parts = [triples.predicates[part] for part in graph.about(subject)]
            if w.ON_PROPERTY not in parts and any(map(w.is_facet, parts)):
                triples.predicates[triple] = w.ON_DATATYPE
        elif predicate == w.SUB_PROPERTY_OF and triples.is_blank(subject):
            _reshape_chain(graph, triple, chain_words)


def _reshape_chain(graph: Graph, triple: int, chain_words: set[int]) -> None:
    """The chain was the subproperty: the list itself, or a node with the list as its chain."""
    triples = graph.triples
    head, sup = triples.subjects[triple], triples.objects[triple]
    for part in graph.about(head):
        if triples.predicates[part] in chain_words:
            head = triples.objects[part]
    if graph.is_list(head):
        triples.subjects[triple], triples.objects[triple] = sup, head
        triples.predicates[triple] = w.PROPERTY_CHAIN_AXIOM
