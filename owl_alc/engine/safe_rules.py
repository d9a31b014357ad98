"""DL-safe rules over integers. Keys are such rules too."""

from collections.abc import Callable
from typing import Final, final

from librt.vecs import vec
from mypy_extensions import i64

from owl_alc.datatypes.values import Value

# Kinds of atom. A variable is a slot, which holds a node or the data range of one value.
INSTANCE: Final = 0  # predicate(left): in a body a primitive atom or a nominal, in a head any
LINK: Final = 1  # predicate(left, right) for an object role
VALUE: Final = 2  # likewise for a data role
EQUAL: Final = 3  # only in heads
UNEQUAL: Final = 4
IN_RANGE: Final = 5  # the value `left` is in the data range `predicate`


@final
class Atom:
    def __init__(self, kind: i64, predicate: i64, left: i64, right: i64) -> None:
        self.kind: Final = kind
        self.predicate: Final = predicate
        self.left: Final = left
        self.right: Final = right  # `left` again if it takes one argument


@final
class Call:
    """A built-in. `solve` completes a list of arguments, of which None are unbound."""

    def __init__(
        self,
        slots: vec[i64],
        can_run: Callable[[list[bool]], bool],
        solve: Callable[[list[Value | None]], list[list[Value]]],
    ) -> None:
        self.name = ""  # its local name, if it is one of SWRL's own
        self.slots: Final = slots
        self.can_run: Final = can_run
        self.solve: Final = solve


@final
class Rule:
    def __init__(self, source: i64) -> None:
        self.source: Final = source
        self.slots = vec[i64]()  # each `NONE`, or a constant value
        self.body: list[Atom] = []  # INSTANCE, LINK and VALUE, which facts match
        self.conditions: list[Atom] = []  # UNEQUAL and IN_RANGE
        self.calls: list[Call] = []
        self.head: list[Atom] = []  # if it is empty, the body must not hold


class InventionError(Exception):
    """Built-ins made too many values, or one too large: the rule's `source`, and why if large."""
