"""A triple store indexed by subject, with its lists."""

from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.errors import ParseError
from owl_alc.owl.vocabulary import RDF, STANDARD_PREFIXES, SWRL
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.triples import NONE, Triples

POLL_MASK: Final = 1023  # a loop over triples polls when these bits of the triple are zero


class MalformedError(Exception):
    """Triples that fit no pattern of the mapping. They are left out, with this reason."""


class UnknownWordError(MalformedError):
    """A node that an axiom needs is described with a word that we do not know."""


@final
class Graph:
    """Each subject's triples are chained in document order, from `firsts` through `nexts`."""

    def __init__(self, triples: Triples, source: str) -> None:
        self.triples = triples
        self.source = source
        self.size: i64 = len(triples.subjects)
        self.node_count: i64 = len(triples.forms)
        self.firsts = vec[i64]([NONE] * self.node_count)
        self.nexts = vec[i64]([NONE] * self.size)
        self.walked = vec[i64]([0] * self.node_count)  # by list cell: the last walk to pass it
        self._walks: i64 = 0
        self.cells_reread: i64 = 0  # since lists share them
        # By node, why it cannot be read: it has, or is, an unknown word. And those that were met.
        self.flaws: dict[int, str] = {}
        self.has_flaws = False
        self.flaws_met: set[int] = set()
        for triple in range(self.size - 1, -1, -1):
            subject = triples.subjects[triple]
            self.nexts[triple] = self.firsts[subject]
            self.firsts[subject] = triple

    def about(self, subject: i64) -> vec[i64]:
        """The triples with this subject."""
        found = vec[i64]()
        triple = self.firsts[subject]
        while triple != NONE:
            found = append(found, triple)
            triple = self.nexts[triple]
        return found

    def any_value(self, subject: i64, predicate: i64) -> i64:
        """The subject's first value for the predicate, or NONE."""
        triple = self.firsts[subject]
        while triple != NONE:
            if self.triples.predicates[triple] == predicate:
                return self.triples.objects[triple]
            triple = self.nexts[triple]
        return NONE

    def optional_value(self, subject: i64, predicate: i64) -> i64:
        """The subject's one value for the predicate, or NONE."""
        found: i64 = NONE
        triple = self.firsts[subject]
        while triple != NONE:
            if self.triples.predicates[triple] == predicate:
                value = self.triples.objects[triple]
                if found != NONE and not self.triples.same(found, value):
                    raise MalformedError(f"a node has more than one {self.show(predicate)}")
                found = value
            triple = self.nexts[triple]
        return found

    def value(self, subject: i64, predicate: i64) -> i64:
        """The subject's one value for the predicate."""
        found = self.optional_value(subject, predicate)
        if found == NONE:
            self.require_no_flaw(subject)
            raise MalformedError(f"a node lacks its {self.show(predicate)}")
        return found

    def require_no_flaw(self, node: i64) -> None:
        """What is left of a node without one of its triples may say more than the whole."""
        if self.has_flaws and node in self.flaws:
            self.flaws_met.add(node)
            raise UnknownWordError(self.flaws[node])

    def members(self, head: i64, owner: i64) -> vec[i64]:
        """The members of the list at `head`, which `owner` refers to."""
        if not (self.triples.is_blank(head) or self.is_list(head)):
            self.require_no_flaw(head)
            raise MalformedError(f"{self.show(head)} stands where a list is needed")
        return self._walk(head, owner, False)

    def unread_members(self, cell: i64) -> vec[i64]:
        """The members of a list from any of its cells, up to one that has been read before."""
        try:
            return self._walk(cell, cell, True)
        except UnknownWordError:  # the axiom that has the list reports it
            return vec[i64]()

    def _walk(self, head: i64, owner: i64, new_cells_only: bool) -> vec[i64]:
        found = vec[i64]()
        self._walks += 1
        cell = head
        while not self.is_end(cell):
            if self.walked[cell] == self._walks:
                cause = "an RDF list is cyclic: its rdf:rest never reaches rdf:nil"
                raise ParseError(self.source, self.line(owner) or None, cause)
            if self.walked[cell]:
                if new_cells_only:
                    break
                self.cells_reread += 1
            self.walked[cell] = self._walks
            try:
                found = append(found, self.value(cell, w.FIRST))
                owner, cell = cell, self.value(cell, w.REST)
            except UnknownWordError:
                raise
            except MalformedError as fault:
                cause = f"an RDF list is unfinished or forked: {fault}"
                raise ParseError(self.source, self.line(cell, owner) or None, cause) from None
        return found

    def is_end(self, cell: i64) -> bool:
        """Any other word of RDF's own in the place of rdf:nil is a misspelling of it."""
        if not self.triples.is_iri(cell):
            return False
        return cell == w.NIL or (
            self.triples.texts[cell].startswith(RDF) and not self.is_list(cell)
        )

    def is_list(self, node: i64) -> bool:
        if node == w.NIL or self.triples.is_literal(node):
            return node == w.NIL
        return self.any_value(node, w.FIRST) != NONE or self.any_value(node, w.REST) != NONE

    def line(self, node: i64, otherwise: i64 = NONE) -> i64:
        """Where the node is first described, or else where `otherwise` is; 0 if unknown."""
        triple = self.firsts[node]
        if triple != NONE:
            return self.triples.lines[triple]
        return 0 if otherwise == NONE else self.line(otherwise)

    def show(self, node: i64) -> str:
        """The node for a message."""
        text = self.triples.texts[node]
        if self.triples.is_blank(node):
            return "[]"
        if self.triples.is_literal(node):
            return repr(text if len(text) <= 40 else text[:40] + "...")
        for prefix, namespace in [*STANDARD_PREFIXES.items(), ("swrl", SWRL)]:
            if text.startswith(namespace):
                return f"{prefix}:{text[len(namespace) :]}"
        return f"<{text}>"

    def place(self, triple: i64) -> str | None:
        line = self.triples.lines[triple]
        return f"{self.source}:{line}" if self.source and line else self.source or None

    def show_triple(self, triple: i64) -> str:
        subject = self.show(self.triples.subjects[triple])
        predicate = self.show(self.triples.predicates[triple])
        return f"{subject} {predicate} {self.show(self.triples.objects[triple])}"
