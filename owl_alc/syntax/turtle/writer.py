"""Writes Turtle and N-Triples.

pyoxigraph's serializer would neither nest blank nodes nor write lists, which is what makes OWL
in Turtle readable.
"""

import re
from itertools import count, groupby

from owl_alc.owl import kinds as k
from owl_alc.owl.ontology import Ontology
from owl_alc.owl.terms import Term
from owl_alc.owl.vocabulary import STANDARD_PREFIXES, STRING, SWRL
from owl_alc.runtime.control import Control
from owl_alc.syntax.common.relative_iris import is_absolute
from owl_alc.syntax.common.writing import Spelling
from owl_alc.syntax.rdf.descriptions import FIRST, NIL, REST, TYPE, Node, Pair, Value, describe
from owl_alc.syntax.structural.leaves import language_tag

_IN_IRI = r'[\x00-\x20<>"{}|^`\\]'
_IN_STRING = r'[\x00-\x1f\x7f"\\]'
_SHORT_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_MAX_INDENT = 20  # levels; more would make the size of a deep expression quadratic


def prefixes_for(ontology: Ontology) -> dict[str, str]:
    """The ontology's own, and the standard ones that it lacks."""
    standard = dict(STANDARD_PREFIXES)
    if any(axiom.kind == k.RULE for axiom in ontology.axioms):
        standard["swrl"] = SWRL
    own = {name: iri for name, iri in ontology.prefixes.items() if is_absolute(iri)}
    return own | {name: iri for name, iri in standard.items() if name not in own}


def write_turtle(ontology: Ontology, control: Control | None = None) -> str:
    names = _Names(prefixes_for(ontology))
    prefixes = names.spelling.prefixes.items()
    blocks = ["".join(f"@prefix {name}: {_full_iri(iri)} .\n" for name, iri in prefixes)]
    for subject, pairs in describe(ontology, control):
        head = "[]" if isinstance(subject, Node) else names.leaf(subject)
        parts = [head, " "]
        _add_pairs(parts, pairs, names, 1)
        blocks.append("".join(parts) + " .\n")
    return "\n".join(blocks)


def _add_pairs(parts: list[str], pairs: list[Pair], names: "_Names", depth: int) -> None:
    indent = "\n" + "    " * min(depth, _MAX_INDENT)
    for position, (predicate, group) in enumerate(groupby(pairs, key=lambda pair: pair[0])):
        parts += [" ;" + indent if position else "", names.predicate(predicate), " "]
        for index, (_, value) in enumerate(group):
            parts.append(" ," + indent + "    " if index else "")
            _add_value(parts, value, names, depth + 1)


def _add_value(parts: list[str], value: Value, names: "_Names", depth: int) -> None:
    if isinstance(value, Node):
        parts.append("[ ")
        _add_pairs(parts, value.pairs, names, depth)
        parts.append(" ]")
    elif isinstance(value, list):
        is_short = len(value) <= 4 and not any(isinstance(member, Node) for member in value)
        parts.append("(")
        for member in value:
            parts.append(" " if is_short else "\n" + "    " * min(depth, _MAX_INDENT))
            _add_value(parts, member, names, depth + 1)
        parts.append(" )")
    else:
        parts.append(names.leaf(value))


def write_ntriples(ontology: Ontology, control: Control | None = None) -> str:
    names = _Names({})
    fresh = (f"_:n{number}" for number in count(1))
    lines: list[str] = []
    pending: list[tuple[str, list[Pair]]] = []

    def spell(value: Value) -> str:
        if isinstance(value, Node):
            pending.append((next(fresh), value.pairs))
            return pending[-1][0]
        if not isinstance(value, list):
            return names.leaf(value)
        cells = [*(next(fresh) for _ in value), names.leaf(NIL)]
        for index in reversed(range(len(value))):
            pending.append((cells[index], [(FIRST, value[index])]))
        rest = names.leaf(REST)
        lines.extend(f"{cells[i]} {rest} {cells[i + 1]} .\n" for i in range(len(value)))
        return cells[0]

    for subject, pairs in describe(ontology, control):
        pending.append((next(fresh) if isinstance(subject, Node) else names.leaf(subject), pairs))
        while pending:
            name, pairs = pending.pop()
            for predicate, value in pairs:
                lines.append(f"{name} {names.leaf(predicate)} {spell(value)} .\n")
    return "".join(lines)


def _full_iri(iri: str) -> str:
    return "<" + re.sub(_IN_IRI, lambda found: f"\\u{ord(found[0]):04X}", iri) + ">"


def _escape(found: re.Match[str]) -> str:
    return _SHORT_ESCAPES.get(found[0]) or f"\\u{ord(found[0]):04X}"


class _Names:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self.spelling = Spelling(prefixes)
        self._iris: dict[str, str] = {}

    def predicate(self, iri: str) -> str:
        return "a" if iri == TYPE else self.leaf(iri)

    def leaf(self, value: str | int | Term) -> str:
        if isinstance(value, str):
            if value not in self._iris:
                self._iris[value] = self.spelling.abbreviate(value) or _full_iri(value)
            return self._iris[value]
        if isinstance(value, int):
            return f"_:b{value}"
        quoted, tag = '"' + re.sub(_IN_STRING, _escape, value.text) + '"', value.args[0]
        if tag.kind == k.LANGUAGE:
            return f"{quoted}@{language_tag(tag.text)}".removesuffix("@")
        return quoted if tag == STRING else f"{quoted}^^{self.leaf(tag.text)}"
