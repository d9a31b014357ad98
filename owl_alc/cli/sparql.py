"""`owl-alc sparql`."""

import logging
import sys
from typing import TYPE_CHECKING

from owl_alc.cli.answer import Answer, caveat
from owl_alc.cli.parsing import Arguments, UsageError
from owl_alc.errors import InconsistentOntologyError, ParseError
from owl_alc.runtime.text import counted
from owl_alc.session.annotations import Annotations
from owl_alc.session.session import Session

if TYPE_CHECKING:
    from owl_alc.sparql.formats import Result


def answer(session: Session, arguments: Arguments) -> Answer:
    if (arguments.query is None) == (arguments.query_file is None):
        raise UsageError("sparql needs either a QUERY or --from FILE")
    if arguments.json and arguments.results:
        raise UsageError("--json and --format do not go together")
    if arguments.query_file == arguments.files == "-":
        raise UsageError("standard input cannot hold both the ontology and the query")
    text, file = (arguments.query, "query") if arguments.query is not None else _read(arguments)

    from owl_alc.sparql import formats
    from owl_alc.sparql.answering import Answering

    # It would log a traceback for each literal that Python has no value for.
    logging.getLogger("rdflib").addHandler(logging.NullHandler())
    answering = Answering(session, Annotations(arguments.files, session.options))
    try:
        result = answering.query(text, None, None, file=file)
    except InconsistentOntologyError as error:  # further lines of a message are indented
        raise InconsistentOntologyError(str(error).replace("\n", "\n  ")) from None
    yes = result.askAnswer is not False
    session.control.enter("write")
    if arguments.json:
        return Answer(yes, formats.as_json(result), [])
    if arguments.results in ("csv", "tsv", "xml"):
        return Answer(yes, {}, [], document=formats.as_document(result, arguments.results))
    if result.graph is not None and not arguments.results:
        return Answer(yes, {}, [], document=formats.as_document(result, "turtle"))
    return Answer(yes, {}, _lines(session, result))


def _lines(session: Session, result: "Result") -> list[str]:
    from owl_alc.sparql.formats import as_table

    if result.type == "ASK":
        return ["yes" if result.askAnswer else f"no{caveat(session)}"]
    lines = as_table(result, session.names, session.control)
    return [*lines, "", counted(len(lines) - 2, "row") + caveat(session)]


def _read(arguments: Arguments) -> tuple[str, str]:
    path = arguments.query_file
    if path == "-":
        data, path = sys.stdin.buffer.read(), "<stdin>"
    else:
        with open(path, "rb") as file:
            data = file.read()
    try:
        is_utf16 = data[:2] in (b"\xff\xfe", b"\xfe\xff")  # as Windows PowerShell writes it
        return data.decode("utf-16" if is_utf16 else "utf-8-sig"), path
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise ParseError(path, line, "the query is not in UTF-8") from None
