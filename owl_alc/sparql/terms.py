"""Nodes as rdflib's terms, and back."""

from hashlib import blake2b

from rdflib import BNode, Literal, URIRef
from rdflib.term import Identifier

from owl_alc.datatypes.literals import try_value_of
from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term, tagged_literal, typed_literal
from owl_alc.owl.vocabulary import STRING
from owl_alc.tasks.queries.vocabulary import BLANK, Node


class RdfTerms(dict[Node, Identifier]):
    """Gives each node's term. That of an anonymous individual depends on its label alone."""

    def __init__(self) -> None:
        self._blanks: dict[object, str] = {}

    def __missing__(self, node: Node) -> Identifier:
        term: Identifier
        if isinstance(node, Term):
            term = rdf_literal(node)
        elif node.startswith(BLANK):
            term = BNode("b" + blake2b(ascii(node).encode(), digest_size=8).hexdigest())
            self._blanks[term] = node
        else:
            term = URIRef(node)
        self[node] = term
        return term

    def node(self, term: object) -> Node:
        if isinstance(term, Literal):
            return _literal(term)
        if isinstance(term, BNode):
            return self._blanks.get(term) or f"{BLANK}foreign {term}"
        return str(term)


def rdf_literal(literal: Term) -> Literal:
    """Spelt as rdflib's readers would spell it, unless that changes its value."""
    tag = literal.args[0]
    if tag.kind == k.LANGUAGE:
        return Literal(literal.text, lang=tag.text)
    if tag == STRING:
        return Literal(literal.text)
    normal = Literal(literal.text, datatype=tag.text)
    if str(normal) == literal.text or try_value_of(_literal(normal)) == try_value_of(literal):
        return normal
    return Literal(literal.text, datatype=tag.text, normalize=False)


def _literal(literal: Literal) -> Term:
    if literal.language:
        return tagged_literal(str(literal), literal.language.lower())
    return typed_literal(str(literal), str(literal.datatype or STRING.text))
