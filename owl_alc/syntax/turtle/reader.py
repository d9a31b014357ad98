"""Reads Turtle, N-Triples, TriG and N-Quads, as one grammar. Named graphs are merged.

Ours rather than pyoxigraph's, which has no lines to give and, as it makes Python objects for
each triple, takes several times as long.
"""

from typing import Final, final

from librt.vecs import append, pop, vec
from mypy_extensions import i64

from owl_alc.owl.vocabulary import STANDARD_PREFIXES, XSD
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.relative_iris import resolve
from owl_alc.syntax.rdf import keywords as w
from owl_alc.syntax.rdf.triples import NONE, Triples
from owl_alc.syntax.turtle.tokens import END, Tokens

# What comes next in a statement.
_NODE: Final = 0
_VERB: Final = 1
_PUNCTUATION: Final = 2
_NOTHING: Final = 3

_DIRECTIVES: Final = ("prefix", "base", "version")


def read_turtle(text: str, source: str, base: str, control: Control) -> Triples:
    parser = _Parser(Tokens(text, source), base, control)
    parser.document()
    return parser.triples


@final
class _Parser:
    """Open brackets are on a stack of our own, since lists can nest without end."""

    def __init__(self, tokens: Tokens, base: str, control: Control) -> None:
        self.tokens = tokens
        self.base = base
        self.control = control
        self.triples = Triples()
        self.names: dict[str, int] = {}  # prefixed names and labels, as they are written
        self.in_graph = False
        self.subject: i64 = NONE  # in a list, the last cell
        self.predicate: i64 = NONE
        self.closer: i64 = ord(".")
        self.outer = vec[i64]()  # those three, for each open bracket
        self.first_triple: i64 = 0  # of the statement
        self.next_poll: i64 = 0

    def document(self) -> None:
        tokens = self.tokens
        self.control.total = tokens.size
        while tokens.peek() != END:
            self.poll()
            if tokens.accept(ord("}") if self.in_graph else ord("{")):
                self.in_graph = not self.in_graph
            elif not self.directive():
                self.statement()
        if self.in_graph:
            raise tokens.cut_short()

    def poll(self) -> None:
        if self.tokens.at >= self.next_poll:
            self.next_poll = self.tokens.at + (1 << 16)
            self.control.done = self.tokens.at
            self.control.poll()

    def directive(self) -> bool:
        """Read one, or the GRAPH before a graph's name, if that is what comes."""
        tokens = self.tokens
        start = tokens.at
        if tokens.peek() == ord("<"):
            return False
        has_sign = tokens.accept(ord("@"))
        keyword = tokens.language() if has_sign else tokens.word()
        keyword = "" if len(keyword) > len("version") else keyword.lower()
        if keyword == "graph" and not has_sign:
            return True
        if keyword not in _DIRECTIVES:
            tokens.at = start
            return False
        if keyword == "prefix":
            self.prefix()
        elif keyword == "base":
            self.base = self.full_iri()
        else:
            self.term("a version")
        if not tokens.accept(ord(".")) and has_sign:
            raise tokens.unexpected("'.'")
        return True

    def prefix(self) -> None:
        self.tokens.peek()
        start = self.tokens.at
        name = self.tokens.word()
        if not name.endswith(":"):
            self.tokens.at = start
            raise self.tokens.unexpected("a prefix and its colon")
        if name[:-1] in self.triples.prefixes:
            self.names.clear()
        self.triples.prefixes[name[:-1]] = self.full_iri()

    def statement(self) -> None:
        self.subject = self.predicate = NONE
        self.first_triple = len(self.triples.subjects)
        state = self.node()
        while state != _NOTHING:
            if state == _PUNCTUATION:
                state = self.in_list() if self.closer == ord(")") else self.punctuation()
            elif state == _VERB:
                self.verb()
                state = _NODE
            else:
                self.poll()
                state = self.node()

    def node(self) -> i64:
        """Read a subject, an object or a member, or else the bracket that opens it."""
        tokens = self.tokens
        char, line = tokens.peek(), tokens.line
        if char != ord("[") and char != ord("("):
            self.place(self.term("a subject" if self.subject == NONE else "an object"), line)
            return _PUNCTUATION
        tokens.at += 1
        is_list = char == ord("(")
        closer: i64 = ord(")") if is_list else ord("]")
        if tokens.accept(closer):
            self.place(w.NIL if is_list else self.triples.fresh_blank(), line)
            return _PUNCTUATION
        blank = self.triples.fresh_blank()
        self.place(blank, line)
        self.outer = append(append(append(self.outer, self.subject), self.predicate), self.closer)
        self.subject, self.predicate, self.closer = blank, w.FIRST, closer
        return _NODE if is_list else _VERB

    def place(self, node: i64, line: i64) -> None:
        if self.subject != NONE:
            self.triples.add(self.subject, self.predicate, node, line)
        elif self.triples.is_literal(node):
            raise self.tokens.error("a literal cannot be a subject")
        else:
            self.subject = node

    def verb(self) -> None:
        char, start = self.tokens.peek(), self.tokens.at
        if char == ord("a") and self.tokens.word() == "a":
            self.predicate = w.TYPE
            return
        self.tokens.at = start
        self.predicate = self.term("a predicate")
        if not self.triples.is_iri(self.predicate):
            raise self.tokens.error("a predicate must be an IRI")

    def in_list(self) -> i64:
        is_last = self.tokens.accept(ord(")"))
        rest = w.NIL if is_last else self.triples.fresh_blank()
        self.triples.add(self.subject, w.REST, rest, self.tokens.line)
        self.subject = rest
        return self.close_bracket() if is_last else _NODE

    def punctuation(self) -> i64:
        tokens = self.tokens
        stated = len(self.triples.subjects) - self.first_triple
        if self.predicate == NONE:  # there is only a subject so far
            if not (stated or self.in_graph) and tokens.peek() == ord("{"):
                return _NOTHING  # it was the name of a graph
            if not (stated and self.is_at_closer()):
                return _VERB
        elif tokens.accept(ord(",")):
            return _NODE
        elif tokens.peek() == ord(";"):
            while tokens.accept(ord(";")):
                pass
            if not self.is_at_closer():
                return _VERB
        elif stated == 1 and not (self.outer or self.triples.prefixes):
            self.graph_of_quad()
        if not self.is_at_closer():
            raise tokens.unexpected(f"',', ';' or '{chr(self.closer)}'")
        tokens.accept(self.closer)
        return self.close_bracket() if self.outer else _NOTHING

    def graph_of_quad(self) -> None:
        line, char = self.tokens.line, self.tokens.peek()
        if char == ord("<") or char == ord("_"):
            self.term("a graph")
            if self.tokens.peek() != ord(".") and self.tokens.peek() != END:
                self.tokens.line = line
                raise self.tokens.error("a statement lacks its '.'")

    def is_at_closer(self) -> bool:
        """The last statement of a graph needs no dot."""
        char = self.tokens.peek()
        return char == self.closer or (char == ord("}") and self.in_graph and not self.outer)

    def close_bracket(self) -> i64:
        self.outer, self.closer = pop(self.outer)
        self.outer, self.predicate = pop(self.outer)
        self.outer, self.subject = pop(self.outer)
        return _PUNCTUATION

    def term(self, wanted: str) -> i64:
        tokens = self.tokens
        char = tokens.peek()
        if char == ord('"') or char == ord("'"):
            return self.literal()
        if ord("+") <= char <= ord("9"):
            lexical, datatype = tokens.number()
            if not lexical:
                raise tokens.unexpected(wanted)
            return self.triples.literal(lexical, datatype, "")
        return self.name(wanted)

    def name(self, wanted: str) -> i64:
        tokens, triples = self.tokens, self.triples
        if tokens.peek() == ord("<"):
            text = tokens.bracketed()
            node = triples.iris.get(text)
            return triples.iri(resolve(self.base, tokens.iri(text))) if node is None else node
        start, word = tokens.at, tokens.word()
        node = self.names.get(word)
        if node is not None:
            return node
        if word == "true" or word == "false":
            return triples.literal(word, XSD + "boolean", "")
        prefix, colon, local = word.partition(":")
        if not colon:
            if tokens.at < tokens.size:
                tokens.at = start
            raise tokens.unexpected(wanted)
        if prefix == "_" and local:
            node = triples.blank(local)
        elif prefix in triples.prefixes:
            node = triples.iri(triples.prefixes[prefix] + local.replace("\\", ""))
        elif prefix in STANDARD_PREFIXES:  # as in the OWL API
            triples.prefixes[prefix] = STANDARD_PREFIXES[prefix]
            node = triples.iri(STANDARD_PREFIXES[prefix] + local.replace("\\", ""))
        else:
            raise tokens.error(f"the prefix {prefix[:40]}: is not declared")
        self.names[word] = node
        return node

    def literal(self) -> i64:
        tokens = self.tokens
        lexical = tokens.string()
        if tokens.accept(ord("@")):
            return self.triples.literal(lexical, "", tokens.language())
        if tokens.peek() != ord("^") or tokens.ahead(1) != ord("^"):
            return self.triples.literal(lexical, "", "")
        tokens.at += 2
        datatype = self.name("a datatype")
        if not self.triples.is_iri(datatype):
            raise tokens.error("a datatype must be an IRI")
        return self.triples.literal(lexical, self.triples.texts[datatype], "")

    def full_iri(self) -> str:
        if self.tokens.peek() != ord("<"):
            raise self.tokens.unexpected("an IRI in angle brackets")
        return resolve(self.base, self.tokens.iri(self.tokens.bracketed()))
