"""The triples on the node of an expression that its constructor does not call for."""

from typing import Final

from mypy_extensions import i64

from owl_alc.owl.vocabulary import OWL
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf import node_kinds as r
from owl_alc.syntax.rdf.graph import Graph, MalformedError
from owl_alc.syntax.rdf.node_kinds import Roles

_QUALIFIERS: Final = (OWL + "onClass", OWL + "onDataRange")


def surplus(graph: Graph, node: i64, constructor: i64) -> list[int]:
    """The triples that would be part of another kind of expression, and add something."""
    found: list[int] = []
    filler = graph.any_value(node, constructor)
    for triple in graph.about(node):
        part = graph.triples.predicates[triple]
        is_part = w.ON_PROPERTY <= part <= w.LANG_RANGE
        if is_part and not _takes(constructor, part) and graph.triples.objects[triple] != filler:
            found.append(triple)
    return found


def _takes(constructor: i64, part: i64) -> bool:
    if part <= w.ON_PROPERTIES:
        return constructor >= w.SOME_VALUES_FROM
    if part <= w.ON_DATA_RANGE:
        return constructor >= w.MIN_CARDINALITY
    return constructor == w.ON_DATATYPE


def require_unqualified(roles: Roles, node: i64) -> None:
    """Without its qualifier, "at most 1 Engine" would say "at most 1"."""
    triples = roles.triples
    for triple in roles.graph.about(node):
        word, value = triples.predicates[triple], triples.objects[triple]
        if w.is_reserved_predicate(word) or roles.has(word, r.PROPERTY):
            continue
        is_class = roles.has(value, r.CLASS | r.DATATYPE | r.EXPRESSION)
        if (is_class and triples.is_blank(node)) or _word_like(triples.texts[word]) in _QUALIFIERS:
            raise MalformedError(
                f"a cardinality has the undeclared {roles.graph.show(word)}; "
                "is owl:onClass or owl:onDataRange meant?"
            )


def _word_like(iri: str) -> str:
    from owl_alc.owl.reserved_words import nearest, split

    return nearest(split(iri)[1], OWL, 0.8)
