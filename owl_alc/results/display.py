"""Tables as plain text and as HTML. Whatever a cell holds stays text."""

from collections.abc import Iterable, Sequence

from owl_alc.runtime.text import printable

_WIDEST_COLUMN = 64  # a longer cell pushes only its own row to the right
_CELL = "text-align:left;vertical-align:top;white-space:pre-wrap"
_NO_MATHS = "tex2jax_ignore mathjax_ignore"  # or a notebook would typeset what lies between two $


class Shown:
    """Prints as its `lines`."""

    def lines(self) -> list[str]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n".join(map(printable, self.lines()))


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows, indented, with their cells in line."""
    widths = [
        max((len(cell) for cell in column if len(cell) <= _WIDEST_COLUMN), default=0)
        for column in zip(*rows, strict=True)
    ]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def _escaped(text: str) -> str:
    from html import escape

    return escape(printable(text))


def html_text(text: str) -> str:
    return f"<p>{_escaped(text)}</p>"


def html_lines(lines: Iterable[str]) -> str:
    return "<pre>" + "\n".join(map(_escaped, lines)) + "</pre>"


def html_table(rows: Iterable[Sequence[str]], head: Sequence[str] = ()) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        inner = "".join(f'<{tag} style="{_CELL}">{_escaped(cell)}</{tag}>' for cell in cells)
        return f"<tr>{inner}</tr>" if cells else ""

    return f"<table>{row('th', head)}{''.join(row('td', cells) for cells in rows)}</table>"


def html_block(parts: Iterable[str]) -> str:
    return f'<div class="{_NO_MATHS}">{"".join(parts)}</div>'
