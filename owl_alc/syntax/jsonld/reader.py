"""JSON-LD, read by pyoxigraph, which has no means to fetch a context. Named graphs are merged."""

import contextlib
import json
import re

import pyoxigraph
from pyoxigraph import BlankNode, Literal, RdfFormat

from owl_alc.errors import ParseError
from owl_alc.owl.limits import Limits
from owl_alc.owl.reserved_words import slip
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.refusals import limit_error
from owl_alc.syntax.rdf.triples import Triples

_BRACKET = r'([\[{])|([\]}])|"(?:[^"\\]++|\\.)*+"?'


def read_jsonld(text: str, source: str, base: str, limits: Limits, control: Control) -> Triples:
    _check_brackets(text, source, limits, control)
    _check_contexts(text, source, limits, control)
    triples = Triples()

    def node(term: object) -> int:
        if isinstance(term, Literal):
            return triples.literal(term.value, term.datatype.value, term.language)
        name = str(getattr(term, "value", ""))
        return triples.blank(name) if isinstance(term, BlankNode) else triples.iri(name)

    try:
        # Lenient, for the IRIs and language tags of real files. It then keeps unmapped keys too.
        quads = pyoxigraph.parse(text, RdfFormat.JSON_LD, base_iri=base or None, lenient=True)
        for count, (subject, predicate, value, _graph) in enumerate(quads):
            if count % 1024 == 0:
                control.poll()
            if ":" in predicate.value or slip(predicate.value):  # which the mapping reports
                triples.add(node(subject), node(predicate), node(value))
    except SyntaxError as error:
        raise ParseError(source, error.lineno, _cause(error)) from None
    except (ValueError, MemoryError) as error:  # a bad base, or a token past the parser's buffer
        raise ParseError(source, None, str(error)) from None
    if not triples.subjects:
        raise ParseError(source, 1, "this JSON holds no triples: is it JSON-LD, with a @context?")
    prefixes = sorted(quads.prefixes.items())
    triples.prefixes = {name: iri for name, iri in prefixes if iri.endswith(("#", "/", ":", "_"))}
    return triples


def _cause(error: SyntaxError) -> str:
    cause = re.sub(r"^Parser error (at|between) [^:]*: ", "", error.msg)
    if "LoadDocumentCallback" in cause:
        return "a remote JSON-LD @context is never fetched: put the context in the file"
    if cause.startswith("Unexpected end"):
        return "the JSON ends early: the file is truncated"
    return " ".join(cause.split())[:200]


# pyoxigraph recurses over brackets and over the terms of a context, and dies if they go too deep.


def _check_brackets(text: str, source: str, limits: Limits, control: Control) -> None:
    depth = 0
    for count, token in enumerate(re.finditer(_BRACKET, text)):
        if count % 8192 == 0:
            control.poll()
        if token.lastindex:
            depth += 1 if token.lastindex == 1 else -1
            if depth > limits.nesting:
                line = text.count("\n", 0, token.start()) + 1
                raise limit_error(source, line, "brackets nest too deeply", "nesting", limits)


def _check_contexts(text: str, source: str, limits: Limits, control: Control) -> None:
    def check(members: dict[str, object]) -> object:
        control.poll()
        if len(members) > limits.nesting and _inner_terms(members) > limits.nesting:
            what = "too many terms of a context are defined by other terms"
            raise limit_error(source, 0, what, "nesting", limits)
        return [value for value in members.values() if isinstance(value, str)]

    with contextlib.suppress(ValueError, RecursionError):  # pyoxigraph will say what is wrong
        json.loads(text, object_hook=check)


def _inner_terms(context: dict[str, object]) -> int:
    """How many terms another's definition mentions, which no chain of definitions can exceed."""
    mentions = [name.partition(":")[0] for name in context if ":" in name]
    for definition in context.values():
        for part in definition if isinstance(definition, list) else [definition]:
            if isinstance(part, str):
                mentions += [part, part.partition(":")[0]]
    return len(context.keys() & mentions)
