"""DL-safe rules over integers. Keys are such rules too."""

from collections.abc import Callable
from typing import Final, final

from librt.vecs import append, vec
from mypy_extensions import i64

from owl_alc.datatypes.values import Value
from owl_alc.engine.tables import NONE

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


@final
class SimpleKey:
    """C(x), C(y), P(x, v), P(y, v), D(v) → x = y, where C and D may be several atoms or none."""

    def __init__(self, role: i64) -> None:
        self.role: Final = role
        self.of_owner = vec[i64]()  # C
        self.of_value = vec[i64]()  # D


def simple_keys(rules: list[Rule], kind: i64) -> list[SimpleKey]:
    """The rules of that form whose P is a LINK, or is a VALUE."""
    keys: list[SimpleKey] = []
    for rule in rules:
        pairs = [atom for atom in rule.body if atom.kind != INSTANCE]
        if len(pairs) != 2 or len(rule.head) != 1 or rule.calls or rule.conditions:
            continue
        first, second, head = pairs[0], pairs[1], rule.head[0]
        owners = {int(first.left), int(second.left)}
        if (
            (first.kind, second.kind, head.kind) == (kind, kind, EQUAL)
            and (first.predicate, first.right) == (second.predicate, second.right)
            and rule.slots[first.right] == NONE
            and len(owners | {int(first.right)}) == 3
            and owners == {int(head.left), int(head.right)}
            and all(atom.left in owners or atom.left == first.right for atom in rule.body)
        ):
            key = SimpleKey(first.predicate)
            for atom in rule.body:
                if atom.kind == INSTANCE and atom.left in owners:
                    key.of_owner = append(key.of_owner, atom.predicate)
                elif atom.kind == INSTANCE:
                    key.of_value = append(key.of_value, atom.predicate)
            keys.append(key)
    return keys


class InventionError(Exception):
    """Built-ins made too many values, or one too large: the rule's `source`, and why if large."""
