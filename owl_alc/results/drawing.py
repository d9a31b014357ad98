"""Graphviz DOT. Whatever a label holds stays text."""

from collections.abc import Callable, Iterable

from owl_alc.owl.vocabulary import NOTHING
from owl_alc.runtime.text import printable
from owl_alc.tasks.taxonomy import BOTTOM, TOP, Taxonomy

MARKED = 'fillcolor="#ffe3b3", color="#b36b00", penwidth=2'

# Graphviz reads escapes after a backslash, and character entities after an ampersand.
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "&": "&amp;"})
_STYLE = [
    'node [shape=box, style="rounded,filled", fillcolor="#eef3f8", color="#5b7083", '
    'fontname="Helvetica", fontsize=11]',
    'edge [color="#5b7083", fontname="Helvetica", fontsize=10]',
]


def label(lines: Iterable[str]) -> str:
    return 'label="' + "\\n".join(printable(line).translate(_ESCAPES) for line in lines) + '"'


def digraph(direction: str, statements: Iterable[str]) -> str:
    body = [f"rankdir={direction}", *_STYLE, *statements]
    return "digraph {\n" + "".join(f"  {statement};\n" for statement in body) + "}\n"


def hierarchy_dot(
    taxonomy: Taxonomy, types: dict[str, list[int]], display: Callable[[str], str]
) -> str:
    """A box for each group of equivalent classes, and an arrow to each direct parent or type."""
    statements = []
    for node, group in enumerate(taxonomy.groups):
        names = sorted(display(iri) for iri in group if iri != NOTHING.text)
        if node == BOTTOM and names:
            statements.append(f"c{node} [{label(['unsatisfiable:', *names])}, {MARKED}]")
        elif names:
            statements.append(f"c{node} [{label([names[0], *(f'≡ {n}' for n in names[1:])])}]")
            statements += [f"c{node} -> c{parent}" for parent in taxonomy.parents[node]]
    for place, (iri, nodes) in enumerate(sorted(types.items())):
        statements.append(f"i{place} [{label([display(iri)])}, shape=ellipse, fillcolor=white]")
        statements += [f"i{place} -> c{node} [style=dashed]" for node in nodes or [TOP]]
    return digraph("BT", statements)
