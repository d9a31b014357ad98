"""An RDF graph as columns of integers, with no Python object per triple."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import STRING
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.structural.leaves import PLAIN_LITERAL, language_tag

NONE: Final[i64] = -1  # no node, or no triple

# A node's form. That of a literal is the index of its datatype or language in `Triples.tags`.
_IRI: Final = -1
_BLANK: Final = -2
_PLAIN: Final = 0


@final
class Triples:
    """Nodes and triples are numbered in the order in which they come. Triples may repeat."""

    def __init__(self) -> None:
        self.prefixes: dict[str, str] = {}
        self.subjects = vec[i64]()
        self.predicates = vec[i64]()
        self.objects = vec[i64]()
        self.lines = vec[i64]()
        self.texts: list[str] = list(w.IRIS)  # by node: its IRI, label or lexical form
        self.forms = vec[i64]([_IRI] * len(w.IRIS))
        self.tags: list[Term] = [STRING]
        self.iris: dict[str, int] = {iri: node for node, iri in enumerate(w.IRIS)}
        self._blanks: dict[str, int] = {}
        self._datatypes: dict[str, int] = {STRING.text: _PLAIN}
        self._languages: dict[str, int] = {}

    def iri(self, iri: str) -> i64:
        node = self.iris.get(iri)
        if node is None:
            node = self.iris[iri] = self._new_node(iri, _IRI)
        return node

    def blank(self, label: str) -> i64:
        node = self._blanks.get(label)
        if node is None:
            node = self._blanks[label] = self._new_node(label, _BLANK)
        return node

    def fresh_blank(self) -> i64:
        return self._new_node("", _BLANK)

    def literal(self, lexical: str, datatype: str | None = "", language: str | None = "") -> i64:
        """A new node each time: few literals repeat, so interning them costs more than it saves."""
        if language:
            return self._new_node(lexical, self._tag(self._languages, k.LANGUAGE, language))
        if datatype == PLAIN_LITERAL:
            text, at, tag = lexical.rpartition("@")
            return self.literal(text if at else lexical, "", tag if at else "")
        if datatype:
            return self._new_node(lexical, self._tag(self._datatypes, k.DATATYPE, datatype))
        return self._new_node(lexical, _PLAIN)

    def add(self, subject: i64, predicate: i64, value: i64, line: i64 = 0) -> None:
        self.subjects = append(self.subjects, subject)
        self.predicates = append(self.predicates, predicate)
        self.objects = append(self.objects, value)
        self.lines = append(self.lines, line)

    def is_iri(self, node: i64) -> bool:
        return self.forms[node] == _IRI

    def is_blank(self, node: i64) -> bool:
        return self.forms[node] == _BLANK

    def is_literal(self, node: i64) -> bool:
        return self.forms[node] >= _PLAIN

    def literal_term(self, node: i64) -> Term:
        return Term(k.LITERAL, (self.tags[self.forms[node]],), self.texts[node])

    def same(self, left: i64, right: i64) -> bool:
        """Whether the nodes are one, or are equal literals."""
        return left == right or (
            self.is_literal(left)
            and self.is_literal(right)
            and self.tags[self.forms[left]] == self.tags[self.forms[right]]
            and self.texts[left] == self.texts[right]
        )

    def literals_of(self, datatype: str) -> list[int]:
        tag = self._datatypes.get(datatype)
        if tag is None:
            return []
        form: i64 = tag
        return [node for node in range(len(self.forms)) if self.forms[node] == form]

    def has_blank_subject(self, predicate: i64) -> bool:
        for triple in range(len(self.predicates)):
            if self.predicates[triple] == predicate and self.is_blank(self.subjects[triple]):
                return True
        return False

    def mentioning(self, nodes: set[int]) -> list[int]:
        """The triples that have one of these nodes in any place."""
        marks = vec[bool]([False] * len(self.forms))
        for node in nodes:
            marks[node] = True
        found: list[int] = []
        for triple in range(len(self.subjects)):
            is_end = marks[self.subjects[triple]] or marks[self.objects[triple]]
            if is_end or marks[self.predicates[triple]]:
                found.append(triple)
        return found

    def _new_node(self, text: str, form: i64) -> i64:
        self.texts.append(text)
        self.forms = append(self.forms, form)
        return len(self.forms) - 1

    def _tag(self, known: dict[str, int], kind: i64, text: str) -> i64:
        tag = known.get(text)
        if tag is None:
            tag = known[text] = len(self.tags)
            normal = language_tag(text) if kind == k.LANGUAGE else text
            self.tags.append(Term(kind, (), normal) if normal else STRING)
        return tag
