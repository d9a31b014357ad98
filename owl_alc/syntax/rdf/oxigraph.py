"""Turtle, TriG, N-Triples, N-Quads and JSON-LD, read by pyoxigraph. Named graphs are merged."""

import io
import re
from typing import IO, cast

import pyoxigraph
from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat

from owl_alc.control import Control
from owl_alc.errors import ParseError
from owl_alc.owl.limits import Limits
from owl_alc.syntax.rdf.triples import Triples, well_formed_tag
from owl_alc.syntax.refusals import limit_error

_STRING = r'"(?:[^"\\\n]++|\\.)*+"'
_ANY_STRING = (
    r'"""(?:[^"\\]++|\\.|"(?!""))*+"""'
    r"|'''(?:[^'\\]++|\\.|'(?!''))*+'''"
    rf"|{_STRING}|'(?:[^'\\\n]++|\\.)*+'"
)
_TAGGED = rf"(?s)<[^<>\n]*+>|#[^\n]*+|\\.|({_ANY_STRING})(?:@([\w-]*+))?"


def read_turtle(text: str, source: str, base: str, limits: Limits, control: Control) -> Triples:
    """TriG takes in Turtle and N-Triples, which leaves N-Quads as the one other reading."""
    if "<<" in text:
        _check_nesting(text, rf"(?s)(<<)|(>>)|<[^<>\n]*+>|#[^\n]*+|{_ANY_STRING}", source, limits)
    try:
        return _read_trig_or_quads(text, source, base, control)
    except ParseError:
        repaired = re.sub(_TAGGED, _with_well_formed_tag, text)
        if repaired == text:
            raise
    return _read_trig_or_quads(repaired, source, base, control)


def read_jsonld(text: str, source: str, base: str, limits: Limits, control: Control) -> Triples:
    _check_nesting(text, rf"([\[{{])|([\]}}])|{_STRING}", source, limits)
    triples = _read(text, RdfFormat.JSON_LD, source, base, control)
    if not triples.subjects:
        raise ParseError(source, 1, "this JSON holds no triples: is it JSON-LD, with a @context?")
    return triples


def _read_trig_or_quads(text: str, source: str, base: str, control: Control) -> Triples:
    try:
        return _read(text, RdfFormat.TRIG, source, base, control)
    except ParseError as error:
        as_trig = error
    try:
        return _read(text, RdfFormat.N_QUADS, source, base, control)
    except ParseError as as_quads:
        raise as_quads if (as_quads.line or 0) > (as_trig.line or 0) else as_trig from None


def _with_well_formed_tag(token: re.Match[str]) -> str:
    if token[2] is None:
        return token[0]
    tag = well_formed_tag(token[2])
    return f"{token[1]}@{tag}" if tag else token[1]


def _check_nesting(text: str, tokens: str, source: str, limits: Limits) -> None:
    """pyoxigraph recurses over these brackets. `tokens` has a group for each of the two."""
    depth = 0
    for token in re.finditer(tokens, text):
        if token.lastindex:
            depth += 1 if token.lastindex == 1 else -1
            if depth > limits.nesting:
                line = text.count("\n", 0, token.start()) + 1
                raise limit_error(source, line, "brackets nest too deeply", "nesting", limits)


class _LineFeed:
    """A stream that gives a line at a time, so that the line of each triple is known."""

    def __init__(self, text: str, control: Control) -> None:
        data = text.encode("utf-8", "replace")
        self.stream = io.BytesIO(data)
        self.control = control
        self.line = 0  # the last one handed out
        self.last_fruitful = 0  # the last line that completed a triple
        self._at_line_start = True
        self._reads = 0
        control.total = len(data)

    def read(self, size: int) -> bytes:
        self._reads += 1
        if self._reads % 256 == 0:
            self.control.done = self.stream.tell()
            self.control.poll()
        # The parser scans an unfinished token anew after each read: hurry through a long one.
        is_stalled = self.line - self.last_fruitful > 2000
        data = self.stream.read(size) if is_stalled else self.stream.readline(size)
        if data:
            self.line += self._at_line_start + (data.count(b"\n", 0, -1) if is_stalled else 0)
            self._at_line_start = data.endswith(b"\n")
        return data


def _read(text: str, syntax: RdfFormat, source: str, base: str, control: Control) -> Triples:
    triples = Triples()
    feed = _LineFeed(text, control)
    is_json = syntax == RdfFormat.JSON_LD  # whose objects are read whole, which blurs the lines

    def node(term: object) -> int:
        if isinstance(term, NamedNode):
            return triples.iri(term.value)
        if isinstance(term, BlankNode):
            return triples.blank(term.value)
        if isinstance(term, Literal):
            return triples.literal(term.value, term.datatype.value, term.language)
        raise ParseError(source, feed.line, "OWL has no reading for the triple terms of RDF 1.2")

    try:
        quads = pyoxigraph.parse(cast(IO[bytes], feed), syntax, base_iri=base or None, lenient=True)
        for subject, predicate, value, _graph in quads:
            line = feed.last_fruitful = feed.line
            if not is_json:
                triples.add(node(subject), node(predicate), node(value), line)
            elif ":" in predicate.value:  # a lenient parser keeps the keys that mean nothing
                triples.add(node(subject), node(predicate), node(value), 0)
            if len(triples.subjects) % 1024 == 0:
                control.poll()
    except SyntaxError as error:
        raise ParseError(source, min(error.lineno or feed.line, feed.line), _cause(error)) from None
    except (ValueError, MemoryError) as error:  # a bad base, or a token past the parser's buffer
        raise ParseError(source, feed.line or None, str(error)) from None
    triples.prefixes = dict(sorted(quads.prefixes.items()))
    return triples


def _cause(error: SyntaxError) -> str:
    cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg)
    if "LoadDocumentCallback" in cause:
        return "a remote JSON-LD @context is never fetched: put the context in the file"
    if cause.startswith("Unexpected end"):
        return "the file ends inside a statement: it is truncated"
    return " ".join(cause.split())[:200]
