"""A derivation before it is laid out: lines that point at the lines that they come from."""

from owl_alc.evidence.checking.facts import Fact
from owl_alc.evidence.checking.meaning import Meaning
from owl_alc.evidence.checking.rules import Rule
from owl_alc.owl.terms import Term


class Line:
    """A fact, or with None a clash. `serial` is greater than that of every premise."""

    def __init__(
        self, serial: int, rule: Rule, fact: Fact | None, premises: tuple["Line", ...]
    ) -> None:
        self.serial = serial
        self.rule = rule
        self.fact = fact
        self.premises = premises
        self.axioms: list[Meaning] = []
        self.witness: Term | None = None  # the variable that it introduces


class Branch(Line):
    """A supposition and its clash, which are its premises. Its fact is the opposite."""


def needed_for(last: Line) -> list[Line]:
    """The line and all that it comes from, premises first."""
    found, todo = {last}, [last]
    while todo:
        fresh = set(todo.pop().premises) - found
        found |= fresh
        todo += fresh
    return sorted(found, key=lambda line: line.serial)
