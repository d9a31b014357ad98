"""What a pickle holds: a public class, a version, and plain data.

A pickle thus depends on no module's path and no private class. Those of version 1 have no number,
and name modules and attributes; `tests/test_pickles.py` lists the names that they need.
"""

from typing import Any, TypeVar

from owl_alc.owl import kinds as k
from owl_alc.owl.terms import Axiom, Term, subterms

VERSION = 2

Public = TypeVar("Public", bound=type)


def stored(cls: Public) -> Public:
    """Make a class that `owl_alc` exports pickle through its `_to_plain` and `_from_plain`."""
    members = {"__module__": "owl_alc", "__reduce__": _reduce, "_restore": classmethod(_restore)}
    for name, member in members.items():
        setattr(cls, name, member)
    return cls


def _reduce(self: Any) -> tuple[object, ...]:
    return type(self)._restore, (VERSION, self._to_plain())


def _restore(cls: Any, version: int, data: Any) -> object:
    if version > VERSION:
        from pickle import UnpicklingError

        raise UnpicklingError(
            f"this {cls.__name__} is stored in format {version}, and this owl-alc reads formats up "
            f"to {VERSION}; upgrade owl-alc"
        )
    return cls._from_plain(data)


class TermTable:
    """Terms as rows of a constructor's name, a text, and the numbers of earlier rows.

    The row of an axiom also has the rows of its annotations, its file and its line.
    """

    def __init__(self) -> None:
        self.rows: list[tuple[Any, ...]] = []
        self._numbers: dict[tuple[int, str, tuple[int, ...]], int] = {}

    def number(self, term: Term | None) -> int | None:
        if term is None:
            return None
        if not isinstance(term, Axiom):
            return self._intern(term)
        args, notes = (list(map(self._intern, own)) for own in (term.args, term.annotations))
        self.rows.append((k.NAMES[term.kind], "", args, notes, term.source, term.line))
        return len(self.rows) - 1

    def _intern(self, term: Term) -> int:
        """Comparing terms would recurse, so equal parts are found by their arguments' rows."""
        rows: dict[int, int] = {}  # by identity
        for part in reversed(subterms(term)):
            args = tuple(rows[id(arg)] for arg in part.args)
            row = self._numbers.setdefault((part.kind, part.text, args), len(self.rows))
            if row == len(self.rows):
                self.rows.append((k.NAMES[part.kind], part.text, args))
            rows[id(part)] = row
        return rows[id(term)]


def terms_of(rows: list[tuple[Any, ...]]) -> dict[int | None, Any]:
    """What each number of a `TermTable` stood for."""
    kinds = {name: kind for kind, name in k.NAMES.items()}
    terms: dict[int | None, Any] = {None: None}
    for number, (name, text, numbers, *place) in enumerate(rows):
        args = tuple(terms[each] for each in numbers)
        if place:
            notes, source, line = place
            terms[number] = Axiom(kinds[name], args, tuple(terms[n] for n in notes), source, line)
        else:
            terms[number] = Term(kinds[name], args, text)
    return terms
