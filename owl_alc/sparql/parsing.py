"""The text of a query to rdflib's algebra, with errors that say where and why."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any, SupportsIndex

from pyparsing import ParseBaseException
from rdflib import URIRef, Variable
from rdflib.plugins.sparql import parser
from rdflib.plugins.sparql.algebra import translateQuery, traverse
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Query

from owl_alc.errors import ParseError, UnsupportedAxiomError
from owl_alc.owl.terms import typed_literal
from owl_alc.sparql.terms import rdf_literal
from owl_alc.syntax.common.relative_iris import resolve

_UPDATE = re.compile(r"(INSERT|DELETE|LOAD|CLEAR|DROP|CREATE|ADD|MOVE|COPY|WITH)\b", re.IGNORECASE)
_REFUSED = {
    "ServiceGraphPattern": "SERVICE is refused: a query is answered from the ontology alone",
    "DatasetClause": "FROM is refused: a query is answered from the ontology alone",
    "GraphGraphPattern": "GRAPH is refused: the ontology is one graph, which has no name",
}
_UNBOUND = Variable(" unbound")
# What can hide a prefixed name, or else one.
_TOKEN = re.compile(
    r"""#.*|<[^<>\s]*>|"{3}[\s\S]*?"{3}|'{3}[\s\S]*?'{3}|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'"""
    r"|[?$]\w+|(?P<prefix>(?:\w[\w.-]*)?):[\w:-]*"
)


class _Text(str):
    """pyparsing would turn tabs into spaces, even those in a literal."""

    def expandtabs(self, tabsize: SupportsIndex = 8) -> str:
        return self


class _Probe(_Text):
    """Notes the last token that the parser looked at. Its errors name only the clause around it."""

    furthest = 0

    def __getitem__(self, key: SupportsIndex | slice) -> str:
        if isinstance(key, slice) and key.start:
            self.furthest = max(self.furthest, key.start)
        return super().__getitem__(key)


def parse(
    text: str, prefixes: Mapping[str, str], file: str, base: str
) -> tuple[Query, dict[str, str]]:
    """The query, and all its prefixes. `file` is what an error calls the text."""
    try:
        text = parser.expandUnicodeEscapes(text.removeprefix("\ufeff"))
        tree = parser.Query.parse_string(_Text(text), parse_all=True)
    except ParseBaseException as error:
        raise _syntax_error(text, error.loc, file) from None
    except ValueError as error:  # an escape or a literal
        raise ParseError(file, None, str(error)) from None
    names = _Names(text, file, prefixes, base)
    for declaration in tree[0]:
        names.declare(declaration)
    variables: dict[Variable, None] = {}

    def visit(node: Any) -> Any:
        if isinstance(node, Variable):
            variables[node] = None
        elif isinstance(node, CompValue) and node.name in _REFUSED:
            raise UnsupportedAxiomError(_REFUSED[node.name])
        return names.resolved(node)

    body = traverse(tree[1], visitPost=visit)
    if body.name == "ConstructQuery" and not body.template:  # rdflib would take it from the algebra
        is_short = body.where is not None and body.where.name == "FakeGroupGraphPatten"
        blocks = body.where.part if is_short else []
        body["template"] = [list(t) for block in blocks for t in block.triples] or [[_UNBOUND] * 3]
    selects_all = body.name == "SelectQuery" and not body.projection
    try:
        query: Query = translateQuery([[], body], names.base)  # type: ignore[arg-type]
    except RecursionError:
        raise
    except Exception as error:  # rdflib has no class of its own for them
        raise ParseError(file, None, f"rdflib cannot translate the query: {error}") from None
    if selects_all:  # rdflib's order differs from run to run
        query.algebra.PV.sort(key=list(variables).index)
    return query, names.prefixes


class _Names:
    """rdflib would forget one of two prefixes for a namespace, and keep the escapes in a name."""

    def __init__(self, text: str, file: str, prefixes: Mapping[str, str], base: str) -> None:
        self._text = text
        self._file = file
        self.prefixes = dict(prefixes)
        self.base = base

    def declare(self, declaration: CompValue) -> None:
        if declaration.name == "Base":
            self.base = self._absolute(declaration.iri)
        else:
            self.prefixes[declaration.prefix or ""] = self._absolute(declaration.iri)

    def resolved(self, node: Any) -> Any:
        if isinstance(node, URIRef):
            return URIRef(self._absolute(node))
        if isinstance(node, CompValue) and node.name == "pname":
            local = re.sub(r"\\(.)", r"\1", node.localname or "")
            return URIRef(self._namespace(node.prefix or "") + local)
        if isinstance(node, CompValue) and node.name == "literal" and node.datatype:
            return rdf_literal(typed_literal(str(node.string), str(node.datatype)))
        return None

    def _absolute(self, iri: str) -> str:
        return resolve(self.base, str(iri)) if self.base else str(iri)

    def _namespace(self, prefix: str) -> str:
        if prefix not in self.prefixes:
            uses = (use.start() for use in _TOKEN.finditer(self._text) if use["prefix"] == prefix)
            cause = f"the prefix {prefix}: is not declared, in the query or in the ontology"
            raise _error(self._text, next(uses, 0), self._file, cause)
        return self.prefixes[prefix]


def _syntax_error(text: str, clause: int, file: str) -> Exception:
    probe = _Probe(text)
    with suppress(ParseBaseException):
        parser.Query.try_parse(probe, 0)
    rest = text[max(clause, probe.furthest) :].lstrip()
    start = parser.Prologue.try_parse(_Text(text), 0)
    if update := _UPDATE.match(re.sub(r"(\s|#.*)*", "", text[start:], count=1)):
        word = update[1].upper()
        return UnsupportedAxiomError(f"{word} is refused: it is an update, and not a query")
    found = f"unexpected {rest.split()[0][:40]!r}" if rest else "the query ends too soon"
    place = len(text) - len(rest) if rest else len(text.rstrip())
    return _error(text, place, file, f"syntax error: {found}")


def _error(text: str, place: int, file: str, cause: str) -> ParseError:
    line, column = text.count("\n", 0, place) + 1, place - text.rfind("\n", 0, place)
    return ParseError(file, line, f"{cause} (line {line}, column {column})")
