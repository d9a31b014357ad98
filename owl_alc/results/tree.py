"""A class hierarchy with its individuals, drawn as lines of text."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from owl_alc.owl.vocabulary import THING
from owl_alc.runtime.text import alphabetical
from owl_alc.tasks.hierarchy import unsatisfiable
from owl_alc.tasks.taxonomy import TOP, Taxonomy

NEW = " *"
_DEEPEST_INDENT = 24  # below it a line shows its depth, or the text would grow quadratically
_LEAF = -1


class Marks(NamedTuple):
    """What is inferred rather than stated."""

    links: set[tuple[int, int]]  # (node, parent node)
    types: set[tuple[str, int]]  # (individual, node)
    classes: set[str]  # those whose equivalence, or unsatisfiability, is new


class Tree:
    """A class appears under each of its parents, and what is below it only the first time."""

    def __init__(
        self,
        taxonomy: Taxonomy,
        types: dict[str, list[int]],
        display: Callable[[str], str],
        marks: Marks | None = None,
    ) -> None:
        self._taxonomy = taxonomy
        self._display = display
        self._marks = marks or Marks(set(), set(), set())
        self._titles = [self._title(group) for group in taxonomy.groups]
        self._individuals: dict[int, list[str]] = {}
        for individual, nodes in types.items():
            for node in nodes:
                self._individuals.setdefault(node, []).append(individual)

    def lines(self) -> Iterator[str]:
        yield self._titles[TOP]
        yield from self._branches(self._entries(TOP))
        empty = [self._marked(iri) for iri in unsatisfiable(self._taxonomy)]
        if empty:
            yield "Nothing (unsatisfiable classes)"
            yield from self._branches([(name, _LEAF) for name in sorted(empty, key=alphabetical)])

    def _branches(self, entries: list[tuple[str, int]]) -> Iterator[str]:
        opened = {_LEAF}
        stack = [("", entries[::-1])]
        while stack:
            indent, waiting = stack[-1]
            if not waiting:
                stack.pop()
                continue
            text, node = waiting.pop()
            if len(stack) > _DEEPEST_INDENT:
                line, deeper = f"{indent}[{len(stack)}] {text}", indent
            elif waiting:
                line, deeper = f"{indent}├── {text}", f"{indent}│   "
            else:
                line, deeper = f"{indent}└── {text}", f"{indent}    "
            if node not in opened:
                opened.add(node)
                stack.append((deeper, self._entries(node)[::-1]))
            elif node != _LEAF and (self._taxonomy.children[node] or node in self._individuals):
                line += " (see above)"
            yield line

    def _entries(self, node: int) -> list[tuple[str, int]]:
        """The text and the node of what is directly below a node: individuals, then classes.

        Those with no type come last, or in a large ontology they would bury the classes.
        """
        marks, titles = self._marks, self._titles
        individuals = [
            self._display(individual) + (NEW if (individual, node) in marks.types else "")
            for individual in self._individuals.get(node, [])
        ]
        leaves = [(f"• {text}", _LEAF) for text in sorted(individuals, key=alphabetical)]
        entries = []
        for child in sorted(self._taxonomy.children[node], key=lambda c: alphabetical(titles[c])):
            is_new = (child, node) in marks.links and not titles[child].endswith(NEW)
            entries.append((titles[child] + (NEW if is_new else ""), child))
        return entries + leaves if node == TOP else leaves + entries

    def _title(self, group: list[str]) -> str:
        names = sorted((self._display(iri) for iri in group if iri != THING.text), key=alphabetical)
        title = " = ".join(["Thing", *names] if THING.text in group else names)
        return title if self._marks.classes.isdisjoint(group) else title + NEW

    def _marked(self, iri: str) -> str:
        return self._display(iri) + (NEW if iri in self._marks.classes else "")
