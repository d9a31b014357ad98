"""Entities, expressions and axioms: one immutable tree type, told apart by `kinds`."""

from typing import Final, final

from mypy_extensions import i64

from owl_alc.owl import kinds as k

_HASH_MASK: Final = (1 << 40) - 1


class Term:
    """A constructor applied to arguments. Terms with the same structure are equal."""

    __slots__ = ("_hash", "args", "kind", "text")

    def __init__(self, kind: i64, args: "tuple[Term, ...]" = (), text: str = "") -> None:
        self.kind: Final = kind
        self.args: Final = args
        self.text: Final = text
        mixed: i64 = (hash(text) & _HASH_MASK) + kind
        for arg in args:
            mixed = (mixed * 1000003 + arg._hash) & _HASH_MASK
        self._hash: i64 = mixed

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Term) and same_structure(self, other)

    def __reduce__(self) -> tuple[object, ...]:
        return _unflatten, (_flatten(self),)

    def __repr__(self) -> str:
        parts = [repr(self.text)] if self.text else []
        parts += [repr(arg) for arg in self.args]
        return f"{k.NAMES[self.kind]}({' '.join(parts)})"


@final
class Axiom(Term):
    """A term with its annotations and its place, none of which counts for equality."""

    __slots__ = ("annotations", "line", "source")

    def __init__(
        self,
        kind: i64,
        args: tuple[Term, ...],
        annotations: tuple[Term, ...] = (),
        source: str = "",
        line: i64 = 0,
    ) -> None:
        super().__init__(kind, args, "")
        self.annotations: Final = annotations
        self.source: Final = source
        self.line: Final = line

    def __reduce__(self) -> tuple[object, ...]:
        return Axiom, (self.kind, self.args, self.annotations, self.source, self.line)

    @property
    def location(self) -> str | None:
        """`file:line`, the file alone, or None for an axiom that came from neither."""
        return f"{self.source}:{self.line}" if self.source and self.line else self.source or None


def same_structure(left: Term, right: Term) -> bool:
    if left is right:
        return True
    if left._hash != right._hash or left.kind != right.kind or left.text != right.text:
        return False
    if len(left.args) != len(right.args):
        return False
    for index in range(len(left.args)):
        if not same_structure(left.args[index], right.args[index]):
            return False
    return True


def subterms(term: Term) -> list[Term]:
    """The term and all that it contains, each before its own arguments."""
    found = [term]
    for current in found:
        found.extend(current.args)
    return found


def _flatten(term: Term) -> list[tuple[int, int, str]]:
    """A form that pickles without recursion."""
    return [(part.kind, len(part.args), part.text) for part in subterms(term)]


def _unflatten(parts: list[tuple[int, int, str]]) -> Term:
    built: list[Term] = []  # last part first
    used = 0
    for kind, count, text in reversed(parts):
        args = tuple(reversed(built[used : used + count]))
        used += count
        built.append(Term(kind, args, text))
    return built[-1]


def named(kind: i64, iri: str) -> Term:
    return Term(kind, (), iri)


def typed_literal(lexical: str, datatype: str) -> Term:
    return Term(k.LITERAL, (Term(k.DATATYPE, (), datatype),), lexical)


def tagged_literal(lexical: str, language: str) -> Term:
    return Term(k.LITERAL, (Term(k.LANGUAGE, (), language),), lexical)


def cardinality(kind: i64, number: int, prop: Term, filler: Term) -> Term:
    return Term(kind, (prop, filler), str(number))
