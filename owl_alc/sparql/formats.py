"""A query's result as text: the W3C's formats, and a table for people."""

import json
from typing import Any

from rdflib import BNode, Literal, Variable
from rdflib.query import Result

from owl_alc.datatypes.known_datatypes import INTEGER_TYPES
from owl_alc.owl.vocabulary import XSD
from owl_alc.runtime.control import Control
from owl_alc.runtime.text import printable
from owl_alc.syntax.naming.names import Names

__all__ = ["Result", "as_document", "as_json", "as_table"]

_PLAIN = {*INTEGER_TYPES, *(XSD + name for name in ("decimal", "double", "float", "boolean"))}
_WIDEST = 60  # a longer cell pushes its own row out, and not its whole column
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\t": "\\t", "\n": "\\n", "\r": "\\r"})
_IN_IRI = {code: f"\\u{code:04X}" for code in (*range(0x21), *b'<>"{}|^`\\')}


def as_json(result: Result) -> dict[str, Any]:
    data: dict[str, Any] = json.loads(_rows(result).serialize(format="json") or "")
    return data


def as_document(result: Result, form: str) -> str:
    """`form` is csv, tsv or xml; or turtle, for a graph."""
    if result.graph is not None and form == "turtle":
        return result.graph.serialize(format="turtle")
    if result.type == "ASK" and form != "xml":
        return "true\n" if result.askAnswer else "false\n"
    result = _rows(result)
    if form != "tsv":
        return (result.serialize(format=form) or b"").decode() + "\n" * (form == "xml")
    variables = result.vars or []  # rdflib only reads this format
    rows = [[f"?{variable}" for variable in variables]]
    rows += [[_as_turtle(row.get(variable)) for variable in variables] for row in result.bindings]
    return "".join(["\t".join(row) + "\n" for row in rows])


def as_table(result: Result, names: Names, control: Control) -> list[str]:
    """A line of variables, a rule, and a line for each solution, with labels for IRIs."""
    from rich.cells import cell_len

    result = _rows(result)
    variables = result.vars or []
    rows = [[str(variable) for variable in variables]]
    for solution in result.bindings:
        control.poll()
        rows.append([printable(_shown(solution.get(variable), names)) for variable in variables])
    widths = [min(_WIDEST, max(map(cell_len, column))) for column in zip(*rows, strict=True)]
    rows.insert(1, ["─" * width for width in widths])
    return [
        "  ".join(
            cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)
        ).rstrip()
        for row in rows
    ]


def _rows(result: Result) -> Result:
    """A graph as the solutions of three variables."""
    if result.graph is None:
        return result
    rows = Result("SELECT")
    rows.vars = variables = [Variable(name) for name in ("subject", "predicate", "object")]
    triples: list[Any] = sorted(result.graph, key=lambda triple: list(map(str, triple)))
    rows.bindings = [dict(zip(variables, triple, strict=True)) for triple in triples]
    return rows


def _as_turtle(term: Any) -> str:
    if not isinstance(term, Literal):
        escaped = "" if term is None else str(term).translate(_IN_IRI)
        return f"_:{escaped}" if isinstance(term, BNode) else escaped and f"<{escaped}>"
    text = f'"{term.translate(_ESCAPES)}"'
    if term.language:
        return f"{text}@{term.language}"
    return f"{text}^^{_as_turtle(term.datatype)}" if term.datatype else text


def _shown(term: Any, names: Names) -> str:
    if term is None or isinstance(term, BNode):
        return _as_turtle(term)
    if not isinstance(term, Literal):
        return names.display(str(term))
    if term.datatype is None or str(term.datatype) == XSD + "string":
        return _as_turtle(Literal(str(term), lang=term.language))
    if str(term.datatype) in _PLAIN:
        return str(term)
    return f"{_as_turtle(Literal(str(term)))}^^{names.display(str(term.datatype))}"
